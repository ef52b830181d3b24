"""Which bibliography belongs to an entry."""

import pytest

from samples import FAMILY, G2, changed
from ybatlas.catalog.checks.check import check_catalog

OVERRIDE = "delius-gould-zhang-1994: {authors: Others, title: T, year: 2000}\n"
MINE = "mine:\n  authors: Mine\n  title: T\n  year: 2000\n"


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def authors(path):
    (checked,) = check_catalog([path]).entries
    return checked.entry.references[0].source.authors


@pytest.mark.parametrize("text", ["- a list", "a: [", "book: {isbn: 1}", "\0\1\2", OVERRIDE])
@pytest.mark.parametrize("folder", ["catalog/d", "work"])
def test_an_unrelated_file_higher_up_is_left_alone(tmp_path, text, folder):
    write(tmp_path / "bibliography.yaml", text)
    entry = write(tmp_path / folder / "d.yaml", FAMILY)
    assert "Delius" in authors(entry)
    assert "Delius" in authors(entry.parent)


def test_it_is_not_blamed_for_an_unknown_source(run, tmp_path):
    write(tmp_path / "bibliography.yaml", "book: {isbn: 1}")
    entry = write(tmp_path / "work" / "g.yaml", changed(G2, "derived", "mine"))
    status, _, err = run("check", entry)
    assert status == 2
    assert "'mine' is not a known source" in err
    assert "1 problem found" in err


@pytest.mark.parametrize(
    ("top", "given"), [("catalog", "catalog/d/d.yaml"), ("catalog", "catalog/d"), ("work", "work")]
)
def test_a_catalog_may_correct_a_source_of_the_package(tmp_path, top, given):
    write(tmp_path / top / "bibliography.yaml", OVERRIDE)
    write(tmp_path / top / "d" / "d.yaml", FAMILY)
    assert authors(tmp_path / given) == "Others"


def test_a_file_higher_up_counts_if_the_entry_cites_it(run, tmp_path):
    write(tmp_path / "bibliography.yaml", MINE)
    write(tmp_path / "work" / "bibliography.yaml", "book: {isbn: 1}")
    entry = write(tmp_path / "work" / "g" / "g.yaml", changed(G2, "derived", "Mine"))
    assert authors(entry) == "Mine"
    write(tmp_path / "bibliography.yaml", changed(MINE, "year", "# year"))
    assert "bibliography.yaml:1: 'year' is missing" in run("check", entry).err


def test_a_name_cannot_cite_an_unknown_source(check):
    status, _, err = check(G2 + "names: [{name: n, source: nobody}]\n")
    assert status == 2
    assert "entry.yaml:12: 'nobody' is not a known source" in err
