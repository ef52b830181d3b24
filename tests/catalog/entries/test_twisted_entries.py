"""Entries for twisted algebras: those that ship, and faults planted in them."""

from dataclasses import replace
from itertools import combinations_with_replacement

import pytest

from samples import G2, ROOT, changed, disagreements
from ybatlas.catalog.checks import references
from ybatlas.catalog.checks.check import check_catalog
from ybatlas.catalog.entries.entry import read_entry
from ybatlas.catalog.entries.instances import instance, instances
from ybatlas.catalog.formulas.evaluation import Budget
from ybatlas.catalog.literature.bibliography import Library
from ybatlas.lie.pair import read_pair
from ybatlas.quantum.checks.verification import check_poles
from ybatlas.site.typeset.entry_formulas import display, series_latex
from ybatlas.site.typeset.mathml import math
from ybatlas.spectral.solution import solve

ENTRIES = {
    path.stem: read_entry(path, Library([], []), [])
    for path in sorted((ROOT / "catalog" / "twisted").glob("*-twisted.yaml"))
}
IZERGIN_KOREPIN = """\
title: Nineteen vertices
algebra: A2^(2)
left: 3
right: 3
references:
  - source: derived
    components:
      - {weight: [4], rho: 1}
      - {weight: [2], rho: <2>}
      - {weight: [0], rho: <3>^-}
"""


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("YBATLAS_CACHE", str(tmp_path / ".cache"))


def shortened(name):
    """A shipped entry, with its smallest pairs only."""
    return changed(ENTRIES[name].document.text, "..8", "..2").replace("a: 1..3", "a: 1..2")


def listed():
    return [at for entry in ENTRIES.values() for at in instances(entry, Budget())]


def test_the_pairs_up_to_rank_8_and_level_3_are_listed_once():
    modules = {f"A{2 * n}^(2)": [f"w{k}" for k in range(1, n)] + [f"2w{n}"] for n in range(1, 9)}
    for n in range(2, 9):
        modules[f"A{2 * n - 1}^(2)"] = [f"{m}w1" for m in (1, 2, 3)]
        modules[f"D{n + 1}^(2)"] = [f"{m}w{n}" for m in (1, 2, 3)]
    expected = [
        read_pair(algebra, *two)
        for algebra, names in modules.items()
        for two in combinations_with_replacement(names, 2)
    ]
    assert len(expected) == 204
    assert sorted(at.pair.ordered() for at in listed()) == sorted(expected)


def test_only_the_izergin_korepin_matrix_has_its_names():
    (at,) = [at for at in listed() if at.names]
    assert at.pair == read_pair("A2^(2)", 3, 3)
    assert at.names[0].text == "Izergin–Korepin model"
    assert all(name.source for name in at.names)


@pytest.mark.parametrize("name", ["a-odd-twisted", "d-twisted"])
@pytest.mark.parametrize("n", [2, 3, 4])
def test_closed_formulas_and_poles_at_level_5(name, n):
    """Ranks 9 and 10 are in test_catalog.py, with those of every other family."""
    entry = ENTRIES[name]
    for b in range(1, 6):
        at = instance(entry, {"n": n, "a": 5, "b": b}, Budget())
        solved = solve(at.pair)
        assert disagreements(at, entry.references[0], solved) == []
        assert check_poles(solved)


def test_every_check_is_run_on_a_twisted_pair(tmp_path):
    for name in ENTRIES:
        (tmp_path / f"{name}.yaml").write_text(shortened(name), encoding="utf-8")
    pairs = check_catalog([tmp_path]).pairs
    assert len(pairs) == 10
    assert all(checked.verification and not checked.not_run for checked in pairs.values())


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("a-even-twisted", "2j>^-", "2j>", "stored ⟨3⟩, computed ⟨3⟩⁻"),
        ("a-even-twisted", "<2n+1-r", "<2n-r", "stored ⟨2⟩⁻, computed ⟨3⟩⁻"),
        ("a-even-twisted", "0..k-c", "0..0", "the component [0] is missing"),
        ("a-odd-twisted", "2i>", "2i>^-", "stored ⟨2⟩⁻, computed ⟨2⟩"),
        ("a-odd-twisted", "2j>^-", "2j>'", "stored ⟨2⟩⟨4⟩′, computed ⟨2⟩⟨4⟩⁻"),
        ("d-twisted", "i even", "i odd", "stored ⟨1⟩⁻, computed ⟨1⟩"),
        ("d-twisted", "i even", "i+j odd", "a = 2, b = 2"),
    ],
)
def test_a_planted_fault_is_caught(check, name, old, new, message):
    status, _, err = check(changed(shortened(name), old, new))
    assert status == 1
    assert message in err


def test_a_kind_of_bracket_that_the_entry_shares_with_a_faulty_solver(check, monkeypatch):
    def wrong(*arguments):
        solved = solve(*arguments)
        *others, last = solved.components
        return replace(solved, components=(*others, replace(last, brackets=(3,))))

    monkeypatch.setattr(references, "decomposition", wrong)
    status, _, err = check(changed(IZERGIN_KOREPIN, "<3>^-", "<3>"))
    assert status == 1
    assert "Fujita and Oh predict" in err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("middle", "last", "advice"),
    [
        ("<2>", "<3>", "not the kind of bracket"),
        ("<2>^-", "<3>", "not the kind of bracket"),
        ("-<2>^-", "-<3>", "right after x → −x:"),
        ("-<4>^-", "-<6>", "right after q → q^(1/2) and x → −x:"),
        ("<-2>", "<-3>^-", "right after q → 1/q:"),
        ("-<2>", "<3>^-", "right after ⟨a⟩ → −⟨a⟩:"),
        ("<2>", "<4>^-", "Compare with the source"),
    ],
)
def test_advice(check, middle, last, advice):
    status, _, err = check(changed(changed(IZERGIN_KOREPIN, "<3>^-", last), "<2>", middle))
    assert status == 1
    assert advice in err


def test_a_twisted_bracket_in_an_untwisted_entry(check):
    assert "Only a twisted algebra" in check(changed(G2, "<8>", "<8>^-")).err


@pytest.mark.parametrize(
    "series",
    ["A(2n-1)^(2)", "A2n-1^(2)", "A_{2n−1}^{(2)}", "A^{(2)}_{2n-1}", "a(2n-1)(2)", "A₂ₙ₋₁⁽²⁾"],
)
def test_a_series_as_people_type_it(tmp_path, series):
    path = tmp_path / "entry.yaml"
    path.write_text(changed(shortened("a-odd-twisted"), "A(2n-1)^(2)", series), encoding="utf-8")
    entry = read_entry(path, Library([], []), [])
    assert str(instances(entry, Budget())[0].pair.algebra) == "A3^(2)"
    assert series_latex(entry.algebra) == "A_{2 n-1}^{(2)}"


def test_a_series_that_does_not_exist(check):
    status, _, err = check(changed(shortened("d-twisted"), "D(n+1)^(2)", "B(n)^(2)"))
    assert status == 2
    assert "there is no affine algebra B2^(2)" in err


def test_a_page_explains_the_marks():
    entry = ENTRIES["d-twisted"]
    legend = display(
        entry.references[0].terms, instances(entry, Budget())[0].named, entry.references[0]
    ).legend
    assert any(r"\frac{1 + x q^{a}}{x + q^{a}}" in line for line in legend)
    assert any("if the condition holds" in line for line in legend)
    assert all(math(line).startswith("<math") for line in legend)


def test_a_new_entry_is_filled_in_and_passes(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "catalog").mkdir()
    status, out, err = run("new", "A2^(2)", 3, 3)
    path = tmp_path / out.strip()
    assert (status, path) == (0, tmp_path / "catalog" / "twisted" / "a2-2-2w1-2w1.yaml")
    assert "a-even-twisted already covers this pair." in err
    text = changed(path.read_text(encoding="utf-8"), "source: ", "source: derived")
    assert "<a>^- is (1 + x q^a)/(x + q^a)" in text
    path.write_text(text + IZERGIN_KOREPIN.partition("components:\n")[2], encoding="utf-8")
    assert run("check", path).status == 0


@pytest.mark.slow
def test_a_twisted_pair_that_is_covered_but_not_listed(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "catalog").mkdir()
    err = run("new", "A18^(2)", "w2", "2w9").err
    assert "a-even-twisted already covers this pair at n = 9, r = 9, k = 2" in err
