"""Each check that `ybatlas check` and the pages claim stops the command when a fault is planted."""

from dataclasses import replace

import pytest

from samples import FAMILY, G2, changed
from ybatlas import CheckError
from ybatlas.catalog.checks import references
from ybatlas.catalog.checks.check import check_catalog

A1 = """\
title: Six vertices
algebra: A1
left: [1]
right: [1]
references:
  - source: derived
    components:
      - {weight: [2], rho: 1}
      - {weight: [0], rho: <2>}
"""
TRUE_MISPRINT = """\
    misprint:
      note: It is no misprint, but only another normalisation.
      components: [{weight: [2], rho: <-2>}, {weight: [0], rho: 1}]
"""


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("YBATLAS_CACHE", str(tmp_path / ".cache"))


@pytest.fixture
def spoil_solver(monkeypatch):
    """Make the solver give its last component these wrong fields."""
    solve = references.decomposition

    def spoil(**fields):
        def wrong(*arguments):
            solved = solve(*arguments)
            *others, last = solved.components
            return replace(solved, components=(*others, replace(last, **fields)))

        monkeypatch.setattr(references, "decomposition", wrong)

    return spoil


@pytest.mark.parametrize(
    ("entry", "fields", "message"),
    [
        (changed(A1, "<2>", "<4>"), {"brackets": (4,)}, "Fujita and Oh predict"),
        (changed(G2, "<12>", "<10>"), {"brackets": (2, 10)}, "Jimbo equations do not give"),
        (changed(G2, "[0, 0]", "[3, 0]"), {"weight": (3, 0)}, "other components"),
        (A1, {"parity": 1}, "the parity of the component [0]"),
    ],
    ids=["poles", "coefficients", "components", "parities"],
)
def test_a_mistake_that_the_entry_shares_with_the_solver(
    check, spoil_solver, entry, fields, message
):
    spoil_solver(**fields)
    for _ in range(2):  # the second run meets whatever the first one cached
        status, out, err = check(entry)
        assert (status, out) == (1, "")
        assert "entry.yaml:3: " in err
        assert message in err


def test_a_mistake_of_the_solver_alone(check, spoil_solver):
    spoil_solver(brackets=(4,))
    status, _, err = check(A1)
    assert status == 1
    assert "stored ⟨2⟩, computed ⟨4⟩" in err


@pytest.mark.parametrize("step", ["references.decomposition", "check.solve_directly"])
def test_a_solver_that_finds_a_contradiction(check, monkeypatch, step):
    def contradict(*_):
        raise CheckError("a contradiction")

    monkeypatch.setattr(f"ybatlas.catalog.checks.{step}", contradict)
    status, out, err = check(A1)
    assert (status, out) == (1, "")
    assert "entry.yaml:3: a contradiction" in err


def test_a_formula_that_is_wrong_only_on_the_last_listed_pair(check):
    entry = changed(FAMILY, "2n-2", "2n-2+(n-4)(b-1)")
    status, _, err = check(entry)
    assert status == 1
    assert "for n = 5, a = 2, b = 2" in err
    assert check(changed(entry, "4..5", "4")).status == 0


def test_a_pass_is_not_remembered_after_an_edit(check):
    assert check(A1).status == 0
    assert check(changed(A1, "<2>", "<3>")).status == 1


def test_a_right_entry_does_not_excuse_a_wrong_one_for_its_pair(run, tmp_path):
    (tmp_path / "a.yaml").write_text(A1)
    (tmp_path / "b.yaml").write_text(changed(A1, "<2>", "<3>"))
    status, _, err = run("check", tmp_path)
    assert status == 1
    assert "b.yaml:9: " in err


@pytest.mark.parametrize(
    ("entry", "status", "message"),
    [
        (changed(A1, "<2>", "<3>"), 1, "stored ⟨3⟩, computed ⟨2⟩"),
        (A1 + TRUE_MISPRINT, 1, "marked as a misprint agrees"),
        (A1 + changed(TRUE_MISPRINT, "<-2>", "<2/0>"), 2, "divides by zero"),
        (changed(A1, "derived", "nobody"), 2, "not a known source"),
        (A1[: A1.index("    components")], 2, "the formula is not filled in"),
    ],
    ids=["formula", "misprint", "unusable misprint", "source", "no formula"],
)
def test_a_faulty_entry_is_not_published(run, tmp_path, entry, status, message):
    (tmp_path / "catalog").mkdir()
    (tmp_path / "catalog" / "a.yaml").write_text(entry)
    result = run("build", "--catalog", tmp_path / "catalog", "--out", tmp_path / "site")
    assert result.status == status
    assert message in result.err
    assert not (tmp_path / "site" / "index.html").exists()


def test_a_check_that_was_not_run_is_not_claimed(check, tmp_path, monkeypatch):
    """G2 has two short nodes here, so the formula for poles does not hold."""
    monkeypatch.setattr("ybatlas._limits.BUILD_DIRECT_DIMENSION", 6)
    assert "; 0 also solved directly" in check(G2).out
    (checked,) = check_catalog([tmp_path]).pairs.values()
    assert (checked.verification, set(checked.not_run)) == (None, {"poles", "direct"})


def test_a_term_counts_only_when_its_condition_holds(check):
    term = FAMILY[FAMILY.index("      - for") :]
    even, odd = (f"{term}        when: n {parity}\n" for parity in ("even", "odd"))
    assert check(changed(FAMILY, term, even + odd)).status == 0
    status, _, err = check(changed(FAMILY, term, even))
    assert status == 1
    assert "for n = 5, a = 1, b = 1" in err
    assert "for n = 4" not in err


def test_a_name_goes_only_to_the_pairs_in_its_ranges(tmp_path):
    (tmp_path / "d.yaml").write_text(FAMILY + "names: [{name: vector model, for: {a: 1}}]\n")
    (checked,) = check_catalog([tmp_path]).entries
    assert [str(at.pair) for at in checked.instances if at.names] == ["D4 ω1 ⊗ ω1", "D5 ω1 ⊗ ω1"]
