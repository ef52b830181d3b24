"""What goes wrong around a build is one short line with its cause, and the last site stays."""

import errno
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from samples import G2, ROOT
from ybatlas import InputError
from ybatlas.cli import messages
from ybatlas.site import rendering
from ybatlas.site.output import replacing

FULL = OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def failing(error):
    def fail(*arguments, **options):
        raise error

    return fail


def publish(out, text):
    with replacing(out) as work:
        (work / "site").mkdir()
        for number in range(300):
            (work / "site" / f"{number}.html").write_bytes(text)


@pytest.mark.parametrize("variable", ["YBATLAS_SITE_URL", "YBATLAS_REPOSITORY"])
@pytest.mark.parametrize("address", ["example.org/atlas", "https://", "http://[", "localhost:80"])
def test_an_address_must_be_whole(run, tmp_path, monkeypatch, variable, address):
    (tmp_path / "g2.yaml").write_text(G2)
    monkeypatch.setenv(variable, address)
    status, _, err = run("build", "--catalog", tmp_path / "g2.yaml", "--out", tmp_path / "out")
    assert status == 2
    assert f"{variable} is {address!r}" in err


@pytest.mark.parametrize(
    "typo",
    ["{% fi %}", "{{ 1 +", "{{ titel }}", "{{ 1|maths }}", "{{ 1 + 'a' }}", "{% include 'gone' %}"],
)
def test_a_typo_in_a_template_is_told_with_its_line(tmp_path, monkeypatch, typo):
    (tmp_path / "site_templates").mkdir()
    (tmp_path / "site_templates" / "page.html").write_text("{% include 'part.html' %}")
    (tmp_path / "site_templates" / "part.html").write_text(f"<p>\n{typo}")
    monkeypatch.setattr(rendering, "DATA", tmp_path)
    monkeypatch.setattr(rendering, "_templates", rendering._templates.__wrapped__)
    with pytest.raises(InputError, match=r"part\.html:2: "):
        rendering.render("page.html")


@pytest.mark.slow
def test_serve_outlives_a_typo_in_a_template(tmp_path):
    for name in ("generator", "site_templates", "docs", "catalog"):
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "mkdocs.yml", tmp_path)
    (entry := tmp_path / "g2.yaml").write_text(G2)
    template = tmp_path / "site_templates" / "pages" / "entry.html"
    good = template.read_bytes()
    command = [sys.executable, "-m", "ybatlas", "serve", "--catalog", entry, "--port", "0"]
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
    with subprocess.Popen(command, cwd=tmp_path / "generator", **output) as server:
        try:
            assert any("Serving" in line for line in server.stdout)
            template.write_bytes(b"{% fi %}" + good)
            said = filter(str.strip, server.stdout)
            assert "entry.html:1: " in next(said)
            assert "last good site" in next(said)
            template.write_bytes(good)
            assert any("Wrote" in line for line in server.stdout)
        finally:
            server.terminate()


@pytest.mark.parametrize("step", ["copy", "record"])
def test_a_full_disk_is_named_and_the_last_site_stays(tmp_path, monkeypatch, step):
    def write_nothing(path, *arguments, **options):
        path.write_bytes(b"")
        raise FULL

    publish(tmp_path, b"old")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    if step == "copy":
        monkeypatch.setattr(os, "rename", failing(OSError(errno.EXDEV, "another file system")))
        monkeypatch.setattr(shutil, "copyfile", failing(FULL))
    else:
        monkeypatch.setattr(Path, "write_text", write_nothing)
    with pytest.raises(InputError) as caught:
        publish(tmp_path, b"new")
    assert str(caught.value).startswith(f"cannot write to {tmp_path}: {FULL.strerror}")
    assert len(str(caught.value)) < 300
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_full_temporary_folder_is_named(tmp_path):
    with pytest.raises(InputError, match="TMPDIR"), replacing(tmp_path):
        raise FULL


def test_a_failed_copy_is_one_short_line(tmp_path, capsys):
    publish(tmp_path / "site", b"text")
    refuse = failing(PermissionError(errno.EACCES, "Permission denied"))
    with pytest.raises(shutil.Error) as caught:
        shutil.copytree(tmp_path / "site", tmp_path / "copy", copy_function=refuse)
    assert messages.report(caught.value) == 2
    assert capsys.readouterr().err == (
        "error: 301 files could not be copied; the first: [Errno 13] Permission denied\n"
    )


def test_lack_of_memory_is_no_traceback(run, monkeypatch):
    monkeypatch.setattr("ybatlas.catalog.checks.check.check_catalog", failing(MemoryError()))
    status, _, err = run("check", "anything")
    assert (status, err.strip()) == (2, "error: the machine ran out of memory")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_output_to_a_full_disk_is_status_2():
    command = [sys.executable, "-m", "ybatlas", "show", "G2", "7", "7"]
    buffered = os.environ | {"PYTHONUNBUFFERED": ""}
    with Path("/dev/full").open("w") as full:
        show = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, env=buffered)
    assert (show.returncode, show.stderr) == (2, f"error: {FULL}\n")
