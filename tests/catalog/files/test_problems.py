"""One run reports every problem of an entry, and invents none."""

import re

import pytest

from samples import FAMILY, G2, changed

WRONG = changed(G2, "<8>", "<6>")


def causes(result):
    assert result.status == 2
    return re.findall(r"\.yaml:\d+: (.*)", result.err)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        (changed(WRONG, "title: The seven of G2\n", ""), "'title' is missing"),
        (changed(WRONG, "The seven of G2", "[a, b]"), "'title' must be one line"),
        (changed(WRONG, "The seven of G2", "x" * 999), "'title' is past the limit"),
        (changed(WRONG, "source: derived", "source:"), "'source' is missing"),
        (changed(WRONG, ", rho: <2>}", "}"), "'rho' is missing"),
        (changed(WRONG, "weight: [0, 1], ", ""), "'weight' is missing"),
        (changed(WRONG, "{weight: [0, 1], rho: <2>}", "text"), "an item of 'components' must be"),
        (changed(WRONG, "rho: <2>}", "rho: <k>, for: k}"), "'for' must be a mapping"),
        (changed(WRONG, "rho: <2>}", "rho: <k>, for: {k: [2, 2]}}"), "'k' must be one line"),
        (changed(WRONG, "rho: <2>}", "rho: <3>, when: [odd]}"), "'when' must be one line"),
        (changed(WRONG, "references:", "references:\n  - source: derived"), "not filled in"),
        (changed(WRONG, "references:", "references:\n  - text"), "an item of 'references' must"),
        (WRONG + "    misprint: text\n", "'misprint' must be a mapping"),
        (WRONG + "    misprint: {note: n}\n", "not filled in"),
        (WRONG + "    misprint: {note: n, components: []}\n", "'components' is empty"),
        (WRONG + "names: text\n", "'names' must be a list"),
        (WRONG + "names: [{source: derived}]\n", "'name' is missing"),
        (WRONG + "names: [{name: n, for: all}]\n", "'for' must be a mapping"),
    ],
)
def test_the_formula_is_compared_despite_a_fault_of_form(check, entry, cause):
    for _ in range(2):  # the second run meets whatever the first one cached
        found = causes(check(entry))
        assert len(found) == 2
        assert any(cause in text for text in found)
        assert any("stored ⟨6⟩, computed ⟨8⟩" in text for text in found)


@pytest.mark.parametrize("key", ["algebra", "left", "right"])
def test_the_formula_is_parsed_without_its_pair(check, key):
    entry = changed(G2, f"{key}:", "#", "derived", "nobody", "<8>", "<k>")
    assert causes(check(entry)) == [
        f"'{key}' is missing",
        "'nobody' is not a known source",
        "'k' is not a known variable",
    ]


def test_one_module_is_checked_without_the_other(check):
    missing, other = causes(check(changed(G2, "left:", "#", "right: [1, 0]", "right: [1, -1]")))
    assert (missing, "not dominant" in other) == ("'left' is missing", True)


def test_the_pair_is_checked_without_references(check):
    entry = changed(G2[: G2.index("references")], "left: [1, 0]", "left: [1, 1]")
    (cause,) = causes(check(entry))
    assert "outside the atlas" in cause


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("{n: 4.., a: 1.., b: 1..a}", "n", "'parameters' must be a mapping"),
        ("n: 4..,", "n: [4],", "'n' must be one line of text"),
        ("{n: 4..5, a: 1..2}", "all", "'listed' must be a list"),
        ("{n: 4..5, a: 1..2}", "[all]", "an item of 'listed' must be a mapping"),
        ("4..5", "[4, 5]", "'n' must be one line of text"),
    ],
)
def test_malformed_parameters_do_not_make_variables_unknown(check, old, new, cause):
    entry = changed(FAMILY, old, new, "delius-gould-zhang-1994", "nobody")
    assert causes(check(entry)) == [cause, "'nobody' is not a known source"]


def test_an_alias_may_be_wrong_in_two_ways(check):
    entry = G2[: G2.index("references")] + "parameters: &a {components: x}\nreferences: [*a]\n"
    assert "'components' must be a list" in causes(check(entry))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("bibliography", "cause"),
    [
        ("x: {authors: A, title: T}", "'year' is missing"),
        ("x: {authors: A, title: T, year: 2000, url: [a]}", "'url' must be one line"),
        ("x: text", "'x' must be a mapping"),
        ("x: [", "not YAML"),
    ],
)
def test_a_faulty_bibliography_hides_no_problem_of_an_entry(check, tmp_path, bibliography, cause):
    (tmp_path / "bibliography.yaml").write_text(bibliography)
    first, second = causes(check(changed(WRONG, "derived", "x")))
    assert cause in first
    assert "stored ⟨6⟩, computed ⟨8⟩" in second
