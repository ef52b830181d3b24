"""Files as people save them, and files that cannot be used."""

import codecs
import re
from itertools import pairwise

import pytest

from samples import FAMILY, G2, changed
from ybatlas.catalog.checks.check import check_catalog

CLEAN = changed(FAMILY, "title: Symmetric", "title: Möbius – symmetric", "2n-2", "2*n-2")
PASTED = (
    CLEAN.replace("<", "⟨")
    .replace(">", "⟩")
    .replace("-2", "−2")
    .replace("*", "·")
    .replace(" w(", "\u00a0w(")
)
SAVED = {
    "byte-order mark": codecs.BOM_UTF8 + CLEAN.encode(),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-le"),
    "Windows-1252": CLEAN.replace("*", "·").encode("cp1252"),
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "CR": CLEAN.replace("\n", "\r").encode(),
    "document markers": f"---\n{CLEAN}...\n".encode(),
    "blank lines": ("\n\n" + CLEAN.replace("\n", "  \n\n")).encode(),
    "trailing tabs": CLEAN.replace("\n", "\t\n\t\n").encode(),
    "tabs after colons": CLEAN.replace(": ", ":\t").encode(),
    "no last newline": CLEAN.rstrip().encode(),
    "letter case": changed(
        CLEAN, "title", "Title", "D(n)", "d(N)", "delius", "Delius", "prod", "PROD"
    ).encode(),
    "in a code fence": f"```yaml\n{CLEAN}```\n".encode(),
    "full-width letters": changed(CLEAN, "title", "ｔｉｔｌｅ", "delius", "ｄｅｌｉｕｓ").encode(),
    "pasted": PASTED.encode(),
    "indented with non-breaking spaces": CLEAN.replace("  ", "\u00a0\u00a0").encode(),
    "a star between factors": changed(CLEAN, ") prod", ") * prod").encode(),
}


def outcome(folder, name, content):
    folder.mkdir()
    (folder / name).write_bytes(content)
    ((entry, instances, *_),), pairs, *_ = check_catalog([folder])
    # Only the parsed formulas are compared: `form` is the text as it was typed.
    return (
        entry.id,
        entry.title,
        tuple(r._replace(form=None) for r in entry.references),
        [at.values for at in instances],
        list(pairs),
    )


@pytest.mark.slow
@pytest.mark.parametrize("way", SAVED)
def test_however_it_was_saved(tmp_path, way):
    assert outcome(tmp_path / "a", "d.yaml", SAVED[way]) == outcome(
        tmp_path / "b", "d.yaml", CLEAN.encode()
    )


@pytest.mark.parametrize("name", ["d.yml", "D.YAML", "d.Yml"])
def test_whatever_its_suffix(tmp_path, name):
    assert outcome(tmp_path / "a", name, G2.encode()) == outcome(
        tmp_path / "b", "d.yaml", G2.encode()
    )


@pytest.mark.parametrize("title", ["No", "null", "1e3", "2001-01-01", "0x10", "1:30"])
def test_yaml_traps_do_not_bite(tmp_path, title):
    entry = changed(FAMILY, "Symmetric traceless tensors of so(2n)", title, "4.49", "4.10")
    _, found, (reference,), _, _ = outcome(tmp_path / "a", "d.yaml", entry.encode())
    assert (found, reference.equation) == (title, "4.10")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("entry", "line", "cause"),
    [
        ("", 1, "the file is empty"),
        ("# a comment\n---\n", 1, "the file is empty"),
        ("- a\n- b\n", 1, "must be a mapping"),
        ("just text", 1, "must be a mapping"),
        (b"\x89PNG\r\n\x1a\n\x00\x81", 1, "not text"),
        (G2 + "---\n" + G2, 13, "second document"),
        (changed(G2, "left: [1, 0]", "left: [1, 0"), 4, "not YAML"),
        (changed(G2, "    components", "\tcomponents"), 7, "not YAML"),
        (changed(G2, "left: [1, 0]\n", ""), 1, "'left' is missing"),
        (G2[: G2.index("references")] + "references: derived\n", 5, "must be a list"),
        (changed(G2, "algebra:", "algbra:"), 2, "'algbra' is not a known key"),
        (changed(G2, "right:", "left:"), 4, "'left' is repeated"),
        (changed(G2, "derived", "nobody-2020"), 6, "'nobody-2020' is not a known source"),
        (changed(G2, "<8>", "<k>"), 10, "'k' is not a known variable"),
        ("\n```\n" + changed(G2, "<8>", "<k>") + "```", 12, "'k' is not a known variable"),
        (changed(G2, "<8>", "<8"), 10, "does not parse"),
        (changed(G2, "<8>", "<3.5.1>"), 10, "does not parse"),
        (changed(G2, "<8>", "__import__('os')"), 10, "does not parse"),
        (changed(G2, "<8>", "<8>+<2>-"), 10, "does not parse"),
        (changed(G2, "<8>", "<8/0>"), 10, "divides by zero"),
        (changed(G2, "<8>", "0"), 10, "cannot be zero"),
        (changed(G2, "<8>", "w(1)"), 10, "a weight has no meaning"),
        (changed(G2, "left: [1, 0]", "left: [1, -1]"), 3, "not dominant"),
        (changed(G2, "[0, 1]", "[0, 1, 0]"), 9, "needs 2 Dynkin labels"),
        (changed(G2, "left: [1, 0]", "left: [1, 1]"), 3, "outside the atlas"),
        (changed(G2, "algebra: G2", "algebra: G3"), 2, "no simple Lie algebra G3"),
        (changed(FAMILY, "4..5", "5..4"), 4, "the range 5..4 is empty"),
        (changed(FAMILY, "b: 1..a", "b: a+1..a"), 4, "the range is empty"),
        (changed(FAMILY, "c: 0..b", "c: b+1..b"), 11, "the range is empty"),
        (changed(FAMILY, ", a: 1..2", ""), 4, "a has no upper end"),
        (changed(FAMILY, "a: 1..2", "k: 1..2"), 4, "'k' is not a parameter"),
        (changed(FAMILY, "4..5", "3..5"), 4, "outside the range of n"),
        (changed(FAMILY, "a+b-2c", "a+b-3c"), 12, "not dominant"),
        (changed(FAMILY, "(c-d) w(2)", "c/2 w(2)"), 12, "an integer is needed"),
    ],
)
def test_bad_input_names_the_place_and_the_cause(check, entry, line, cause):
    status, out, err = check(entry)
    assert (status, out) == (2, "")
    rows = err.splitlines()
    (advice, *_) = [
        after for row, after in pairwise(rows) if f"entry.yaml:{line}: " in row and cause in row
    ]
    assert advice.startswith("    ")


def test_all_problems_come_at_once(run, tmp_path):
    (tmp_path / "a.yaml").write_text(
        changed(G2, "derived", "derivd", "<2>", "<2", "<8>", "<k>") + "titel: x\n"
    )
    (tmp_path / "b.yaml").write_text(changed(G2, "<8>", "<6>", "<12>", "<10>"))
    status, _, err = run("check", tmp_path)
    assert status == 2
    for place in ("a.yaml:6", "a.yaml:9", "a.yaml:10", "a.yaml:12", "b.yaml:10", "b.yaml:11"):
        assert f"{place}: " in err
    assert "Did you mean derived?" in err


def test_no_entry_is_passed_over_in_silence(run, tmp_path):
    (tmp_path / "g2.yaml").write_text(G2)
    (tmp_path / "mine.yaml.txt").write_text(G2)
    assert "rename it to mine.yaml" in run("check", tmp_path).err
    (tmp_path / "linked").symlink_to(tmp_path)
    assert "is a link to a folder" in run("check", tmp_path).err


@pytest.mark.parametrize("fault", ["rho: <2", "rho: <2>/0", "roh: <2>"])
def test_one_fault_neither_hides_another_nor_invents_one(check, fault):
    status, _, err = check(changed(G2, "rho: <2>", fault, "<8>", "<6>"))
    assert status == 2
    assert re.findall(r"entry.yaml:(\d+)", err) == ["9", "10"]


@pytest.mark.parametrize(
    "url", ["javascript:alert(1)", "data:text/html,x", "//example.org", 'https://a.org/" x="y']
)
def test_a_link_can_only_be_http(check, tmp_path, url):
    (tmp_path / "bibliography.yaml").write_text(
        f"x:\n  authors: A\n  title: T\n  year: 2000\n  url: {url}\n"
    )
    status, _, err = check(changed(G2, "derived", "x"))
    assert status == 2
    assert "bibliography.yaml:5: " in err


def test_two_entries_cannot_share_a_page(run, tmp_path):
    for name in ("g.yaml", "G.yml"):
        (tmp_path / name).write_text(G2)
    status, _, err = run("check", tmp_path)
    assert status == 2
    assert "same name" in err


def test_paths_that_hold_no_entry(run, tmp_path):
    assert "does not exist" in run("check", tmp_path / "missing.yaml").err
    assert "holds no entry" in run("check", tmp_path).err
    (tmp_path / "secret.txt").write_text("password: hunter2")
    (tmp_path / "link.yaml").symlink_to("secret.txt")
    status, _, err = run("check", tmp_path)
    assert status == 2
    assert "password" not in err
