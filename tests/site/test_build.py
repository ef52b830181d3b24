import os
import re
import shutil
import subprocess
import sys
from urllib.request import ProxyHandler, build_opener

import pytest

from samples import G2, ROOT, changed
from ybatlas.site.links import broken_links


@pytest.fixture
def catalog(tmp_path):
    (tmp_path / "entries").mkdir()
    (tmp_path / "entries" / "g2.yaml").write_text(G2)
    return tmp_path / "entries"


def contents(folder):
    return {
        path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


@pytest.mark.slow
def test_two_builds_give_the_same_bytes(catalog, tmp_path):
    for seed in "12":
        environment = os.environ | {
            "PYTHONHASHSEED": seed,
            "YBATLAS_CACHE": str(tmp_path / f"cache{seed}"),
        }
        command = [sys.executable, "-m", "ybatlas", "build", "--catalog", catalog, "--out", seed]
        subprocess.run(command, cwd=tmp_path, env=environment, check=True)
    assert contents(tmp_path / "1") == contents(tmp_path / "2")


@pytest.mark.slow
def test_a_rebuild_replaces_only_its_own_files_and_only_on_success(run, catalog, tmp_path):
    out = tmp_path / "out"
    assert run("build", "--catalog", catalog, "--out", out).status == 0
    for name in (mine := ["CNAME", "assets/mine/logo.png", "g2/notes.txt"]):
        (out / name).parent.mkdir(exist_ok=True)
        (out / name).write_text("mine")
    good = contents(out)
    (catalog / "g2.yaml").write_text(changed(G2, "<8>", "<6>"))
    assert run("build", "--catalog", catalog, "--out", out).status == 1
    assert contents(out) == good
    shutil.copy(ROOT / "catalog" / "f" / "f4-26.yaml", catalog / "g2.yaml")
    assert run("build", "--catalog", catalog, "--out", out).status == 0
    assert [(out / name).exists() for name in (*mine, "f4", "g2/w1-w1")] == [True] * 4 + [False]
    (out / "g2" / "index.html").write_text("mine")
    (catalog / "g2.yaml").write_text(G2)
    assert "is in the way" in run("build", "--catalog", catalog, "--out", out).err
    assert (out / "g2" / "index.html").read_text() == "mine"


@pytest.mark.parametrize("name", [".", "entries", "entries/g2.yaml", "other-site"])
def test_out_never_erases_what_it_did_not_make(run, catalog, tmp_path, name):
    (tmp_path / "other-site").mkdir()
    (tmp_path / "other-site" / "index.html").write_text("mine")
    before = contents(tmp_path)
    status, _, err = run("build", "--catalog", catalog, "--out", tmp_path / name)
    assert status == 2
    assert "--out" in err
    assert contents(tmp_path) == before


def test_a_matrix_that_fails_yang_baxter_is_not_published(run, catalog, tmp_path, monkeypatch):
    monkeypatch.setenv("YBATLAS_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(
        "ybatlas.operators.identities.r_matrices.yang_baxter_holds", lambda *_: False
    )
    status, _, err = run("build", "--catalog", catalog, "--out", tmp_path / "out")
    assert (status, (tmp_path / "out").exists()) == (1, False)
    assert "fails the Yang-Baxter equation" in err


def test_broken_links_are_found(tmp_path):
    good, bad = (
        ["#a", "./", "index.html#a", "https://example.org"],
        ["#b", "../", "/", "gone/", "javascript:x"],
    )
    (tmp_path / "index.html").write_text(
        '<p id="a">' + "".join(f'<a href="{link}">' for link in good + bad)
    )
    assert broken_links(tmp_path) == [f"index.html: {link}" for link in bad]


@pytest.mark.slow
def test_serve_rebuilds_after_a_change(catalog, tmp_path):
    """In a copy of the checkout, so that a template can change."""
    for name in ("generator", "site_templates", "docs", "catalog"):
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "mkdocs.yml", tmp_path)
    command = [
        sys.executable,
        "-m",
        "ybatlas",
        "serve",
        "--catalog",
        catalog / "g2.yaml",
        "--port",
        "0",
    ]
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
    with subprocess.Popen(command, cwd=tmp_path / "generator", **output) as server:

        def wait_for(pattern):
            return next(match[0] for line in server.stdout if (match := re.search(pattern, line)))

        def save(text):
            """As many editors do: into a new file, which then replaces the old one."""
            (tmp_path / "saved").write_text(text)
            (tmp_path / "saved").replace(catalog / "g2.yaml")

        def page():
            return build_opener(ProxyHandler({})).open(f"{address}entries/g2/").read().decode()

        try:
            address = wait_for(r"http://\S+")
            save(changed(G2, "<8>", "<6>"))
            wait_for("last good site")
            assert "The seven" in page()
            save(changed(G2, "The seven", "A new title"))
            wait_for("Wrote")
            assert "A new title" in page()
            template = tmp_path / "site_templates" / "pages" / "entry.html"
            template.write_bytes(template.read_bytes() + b"A new line")
            wait_for("Wrote")
            assert "A new line" in page()
        finally:
            server.terminate()
