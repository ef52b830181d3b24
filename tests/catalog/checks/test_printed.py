"""References as printed: blocks, determinants and denominators, right and with planted faults."""

import pytest

from samples import ROOT, changed
from ybatlas.catalog.checks.check import check_catalog
from ybatlas.catalog.files.problems import CatalogError
from ybatlas.site.pages.entries import entry_page
from ybatlas.site.typeset.mathml import pieces

ADJOINT = (ROOT / "catalog" / "g" / "g2-adjoint.yaml").read_text(encoding="utf-8")
HEAD = "title: T\nalgebra: {}\nleft: {}\nright: {}\nreferences:\n  - source: derived\n"
DETERMINANTS = (
    HEAD.format("G2", 15, 7)
    + """\
    components:
      - {weight: [1, 1], rho: 1}
      - {weight: [2, 0], rho: <7>}
      - {weight: [1, 0], determinant: <7><11>}
"""
)
DENOMINATOR = HEAD.format("G2", 14, 7) + "    denominator: (x - q^7)(x - q^11)\n"
SIX_VERTEX = (
    HEAD.format("A1", 2, 2)
    + """\
    components:
      - {weight: [2], rho: 1}
      - {weight: [0], rho: (1 - x q^2)/(x - q^2)}
"""
)
ADDITIVE = (
    HEAD.format("A1", 2, 2)
    + """\
    convention: x = exp(-2λ); q = exp(η)
    components:
      - {weight: [2], rho: sinh(η + λ)}
      - {weight: [0], rho: sinh(η - λ)}
"""
)
INVERTED = changed(SIX_VERTEX, "q^2)/(x - q^2)", "q^-2)/(x - q^-2)") + "    convention: q -> 1/q\n"
SINGLETS = ADJOINT[ADJOINT.index("          S = diag(Q^(12n)") :]
# The same operators on the two singlets, in the basis e1, e1 + e2.
REBASED = """\
          S = [[Q^(12n), Q^(12n) - 1], [0, 1]]
          U = [[d, d], [0, 0]]
          E = [[-d, 1 - d], [d, d]]
          O = [[0, -1], [0, 1]]
"""
RIGHT = {
    "blocks": ADJOINT,
    "another basis": changed(ADJOINT, SINGLETS, REBASED),
    "determinants": DETERMINANTS,
    "rational determinant": changed(
        DETERMINANTS, "<7><11>", "(1 - x q^7)(1 - x q^11)/((x - q^7)(x - q^11))"
    ),
    "overall factor": HEAD.format("G2", 15, 7)
    + """\
    components:
      - {weight: [1, 1], rho: <3>}
      - {weight: [2, 0], rho: <3><7>}
      - {weight: [1, 0], determinant: <3>^2<7><11>}
""",
    "denominator": DENOMINATOR,
    "scaled denominator": changed(DENOMINATOR, "(x - q^7)", "(q^-7 - 1/x)"),
    "rational": SIX_VERTEX,
    "additive": ADDITIVE,
    "inverted": INVERTED,
}


@pytest.fixture
def checked(tmp_path):
    def checked(text):
        (tmp_path / "entry.yaml").write_text(text, encoding="utf-8")
        return check_catalog([tmp_path / "entry.yaml"])

    return checked


@pytest.fixture
def problem(checked):
    def problem(text):
        with pytest.raises(CatalogError) as caught:
            checked(text)
        return caught.value.problems[0]

    return problem


@pytest.mark.parametrize("name", RIGHT)
def test_a_right_formula_passes_and_is_typeset(checked, name):
    (entry,) = checked(RIGHT[name]).entries
    (section,) = entry_page(entry).formulas
    for line in (section.formula.formula, *section.formula.weights):
        assert "<math" in pieces(line)


def test_the_typeset_definitions(checked):
    (section,) = entry_page(checked(ADJOINT).entries[0]).formulas
    lines = ["".join(line).replace(" ", "").replace("{}", "") for line in section.formula.weights]
    assert r"G=\dfrac{[2n][3n][n+1][y]}{[6n][2n+y]}" in lines
    assert "x={Q}^{-2y}" in lines


def test_a_wrong_block_with_the_right_determinant(problem):
    block = "[[(1 - x q^7)/(x - q^7), 0], [0, (1 - x q^11)/(x - q^11)]]"
    found = problem(changed(DETERMINANTS, "determinant: <7><11>", f"block: {block}"))
    assert (found.line, found.status) == (10, 1)
    assert "[1,0] has the right determinant but the wrong block" in found.cause


@pytest.mark.slow
def test_a_change_of_basis_that_depends_on_x(problem):
    """It keeps the eigenvalues at every x, so no trace or determinant can see it."""
    found = problem(changed(ADJOINT, "[[0, 1], [d, 0]]", "[[0, x], [d/x, 0]]"))
    assert "[0,0] has the right determinant but the wrong block" in found.cause


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "old", "new", "cause"),
    [
        (ADJOINT, "[5n-1]", "[5n+1]", "[0,0] has the wrong determinant"),
        (ADJOINT, "S = -1", "S = 1", "[3,0] has the wrong coefficient"),
        (ADJOINT, "Q^(-2y)", "Q^(2y)", "has the wrong"),
        (DETERMINANTS, "<7><11>", "<7><12>", "determinant: stored ⟨7⟩⟨12⟩, computed ⟨7⟩⟨11⟩"),
        (DETERMINANTS, "determinant", "rho", "has multiplicity 2"),
        (DETERMINANTS, "determinant", "block", "gives a 1 × 1 block"),
        (DETERMINANTS, "      - {weight: [2, 0], rho: <7>}\n", "", "[2,0] is missing"),
        (
            DETERMINANTS + "      - {weight: [0, 0], rho: 1}\n",
            "T",
            "U",
            "not in the tensor product",
        ),
        (DETERMINANTS + "      - {weight: [1, 1], rho: 1}\n", "T", "U", "is listed twice"),
        (DENOMINATOR, "q^11", "q^12", "the denominator is wrong"),
        (DENOMINATOR, "q^11)", "q^11)^2", "the denominator is wrong"),
        (DENOMINATOR, "(x - q^11)", "", "the denominator is wrong"),
        (DENOMINATOR, "(x - q^11)", "* 0", "the denominator is wrong"),
        (ADDITIVE, "η - λ", "λ - η", "has the wrong coefficient"),
        (INVERTED, "1/q", "q", "has the wrong coefficient"),
    ],
    ids=lambda value: value[-20:],
)
def test_a_wrong_formula_fails(problem, text, old, new, cause):
    found = problem(text.replace(old, new))
    assert cause in found.cause
    assert found.status == 1


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("n = 2/3", "n = m", "'m' is not a known variable"),
        ("n = 2/3", "n 2/3", "is not one definition"),
        ("n = 2/3", "2n = 4/3", "'2n' is not a name"),
        ("n = 2/3", "q = 2", "'q' has a meaning already"),
        ("n = 2/3", "n = 2/3; [j] = j", "has a meaning already"),
        ("n = 2/3", "n = 2/0", "divides by zero"),
        ("n = 2/3", "n = 2/7", "a power is not one of"),
        ("n = 2/3", "n = q", "is mixed with a function"),
        ("n = 2/3", "n = sin(2)", "sin is not a rational function"),
        ("n = 2/3", "n = (1 + q)^(1/2)", "only a power of x and q"),
        ("n = 2/3", "n = (1 + x + q)^100000", "past the limit"),
        ("n = 2/3", "n = " + "1+" * 5000 + "1", "past the limit of 10,000 characters"),
        ("n = 2/3", ";".join(f"a{k} = 1" for k in range(51)), "limit of 50 definitions"),
        ("Q^(-2y)", "Q^(y^2)", "cannot be solved for 'y'"),
        ("Q^(-2y)", "Q + y", "cannot be solved for 'y'"),
        ("S = -1", "S = y", "is mixed with a function"),
        ("diag(d, 0)", "diag(d, 0, 0)", "matrices of the sizes 2 and 3"),
        ("diag(Q^(12n), 1)", "diag(1, 0)", "singular matrix"),
        ("[[0, 1], [d, 0]]", "[[0, 1], [d]]", "not square"),
        ("diag(d, 0)", f"diag({'1,' * 12}1)", "diag cannot take 13 arguments"),
        ("where: S = -1", "rho: 1", "more than one value"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_input_is_named(problem, old, new, cause):
    found = problem(changed(ADJOINT, old, new))
    assert cause in found.cause
    assert found.status == 2


def test_a_fault_in_a_definition_has_its_own_line(problem):
    text = changed(ADJOINT, "[5n-1]", "[5n-1")
    assert "[5n-1" in text.splitlines()[problem(text).line - 1]


def test_a_misprinted_determinant_has_a_witness(checked):
    wrong = DETERMINANTS[DETERMINANTS.index("    components") :].replace("11", "12")
    text = (
        DETERMINANTS
        + "    misprint:\n      note: N\n"
        + wrong.replace("    ", "      ", 1).replace("      -", "        -")
    )
    (witness,) = checked(text).entries[0].witnesses
    assert [difference.weight for difference in witness.differences] == [(1, 0)]
