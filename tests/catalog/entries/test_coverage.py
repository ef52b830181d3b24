"""`ybatlas new` says which entries cover its pair."""

import pytest

from samples import FAMILY, changed


@pytest.fixture
def notes(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "catalog").mkdir()
    (tmp_path / "catalog" / "mine.yaml").write_text(changed(FAMILY, "n: 4..,", "n: 4..9,"))
    (tmp_path / "catalog" / "broken.yaml").write_text("title: [")

    def notes(arguments):
        status, out, err = run("new", *arguments.split())
        assert status == 0
        assert (tmp_path / out.strip()).exists()
        return [line for line in err.splitlines() if line.startswith("note: ")]

    return notes


@pytest.mark.slow
@pytest.mark.parametrize("pair", ["D4 2w1 w1", "D4 w1 2w1", "so(10) 10 10"])
def test_a_listed_pair(notes, pair):
    assert "note: catalog/mine.yaml already covers this pair." in notes(pair)


def test_a_member_of_a_family_that_is_not_listed(notes):
    expected = "mine.yaml already covers this pair at n = 9, a = 7, b = 3, but does not list it."
    assert notes("D9 3w1 7w1")[0].endswith(expected)


def test_a_pair_outside_the_ranges_of_a_family(notes):
    assert not any("mine" in note for note in notes("D10 w1 w1"))


def test_an_entry_of_the_package(notes):
    assert notes("G2 7 7") == ["note: the package's entry g2-7 already covers this pair."]


def test_a_pair_that_nothing_covers(notes):
    assert notes("A3 w1+w2 0") == []
