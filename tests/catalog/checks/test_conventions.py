"""Formulas pasted as papers print them, and the convention that the check offers for them."""

import re

import pytest

from ybatlas import _limits
from ybatlas.catalog.checks.check import check_catalog
from ybatlas.catalog.files.problems import CatalogError
from ybatlas.site.pages.entries import entry_page
from ybatlas.site.typeset.mathml import pieces

SOURCE = "  - source: derived\n"


def entry(algebra, module, components, convention=None):
    text = f"title: T\nalgebra: {algebra}\nleft: {module}\nright: {module}\nreferences:\n{SOURCE}"
    text += f"    convention: {convention}\n" if convention else ""
    rows = [f"      - {{weight: '{weight}', rho: '{rho}'}}\n" for weight, rho in components.items()]
    return text + "    components:\n" + "".join(rows)


def six_vertex(rho, convention=None):
    return entry("A1", 2, {"[2]": 1, "[0]": rho}, convention)


def family(rho):
    return f"""\
title: T
algebra: A2
parameters: {{a: 1..3}}
left: a λ1
right: a Λ_1
references:
{SOURCE}    components:
      - for: {{c: 0..a}}
        weight: (2a-2c)\\lambda_1 + c\\Lambda_{{2}}
        rho: {rho}
"""


@pytest.fixture
def checked(tmp_path):
    def checked(text):
        (tmp_path / "entry.yaml").write_text(text, encoding="utf-8")
        return check_catalog([tmp_path / "entry.yaml"]).entries[0]

    return checked


@pytest.fixture
def report(checked):
    def report(text):
        with pytest.raises(CatalogError) as caught:
            checked(text)
        return "\n".join(f"{p.cause} {p.suggestion}" for p in caught.value.problems)

    return report


@pytest.mark.slow
@pytest.mark.parametrize(
    "text",
    [
        six_vertex("(1-xq^2)/(x-q^2)"),
        six_vertex(r"\frac{1-xq^{2}}{x-q^{2}}\,,"),
        six_vertex(r"{1-q^2x \over x-q^2}"),
        six_vertex(r"\left\langle 2\right\rangle\,"),
        six_vertex("(1 − 𝑥𝑞²)/(𝑥 − 𝑞²)"),
        six_vertex("<4> (x-q^4)(1-xq^2)/((1-xq^4)(x-q^2))"),
        six_vertex("<2>^- <2> (x+q^2)/(1+xq^2)"),
        six_vertex("<4> sinh(2g+u)/sinh(2g-u) * <2>", "q = e^g; x = e^{-2u}"),
        family(r"\prod_{j=1}^{c} \frac{1 - x q^{2a+2-2j}}{x - q^{2a+2-2j}}"),
        family(r"\prod_{i=1}^c\left\langle 2a-2i+2\right\rangle"),
        family(r"\prod_{i=1}^c (1-xq^{2a-2i+2}) \prod_{j=c+1}^a (x-q^{2a-2j+2})"),
        family("prod((1-xq^(2a-2i+2))/(x-q^(2a-2i+2)), i=1..c)"),
    ],
    ids=lambda text: text[-30:],
)
def test_a_pasted_formula_passes_and_a_spoilt_one_fails(checked, report, text):
    (section,) = entry_page(checked(text)).formulas
    for line in (section.formula.formula, *section.formula.weights):
        assert "<math" in pieces(line)
    before, _, rho = text.rpartition("rho:")
    assert "wrong coefficient" in report(
        f"{before}rho:{rho.replace('2', '6').replace('²', '⁶', 1)}"
    )


G2 = {"2λ2": 1, "λ1": "<2>", "λ2": "<8>", "0": "<2><12>"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "line"),
    [
        (six_vertex("<-2>"), "q -> 1/q"),
        (six_vertex("<1>"), "q -> q^2"),
        (six_vertex("-<2>"), "<a> = (1 - x q^a)/(q^a - x)"),
        (six_vertex("(1-xq^4)/(x-q^4)"), "q -> q^(1/2)"),
        (six_vertex("(1+xq)/(-x-q)"), "q -> q^2; x -> -x"),
        (six_vertex("(1-x^2q^2)/(x^2-q^2)"), "x -> x^(1/2)"),
        (six_vertex("(1-zv^2)/(z-v^2)"), "v = q; z = x"),
        (six_vertex("sinh(η-u)/sinh(η+u)"), "q = exp(eta); x = exp(-2u)"),
        (six_vertex("[1-u]/[1+u]"), "x = q^(-2u)"),
        (six_vertex("sinh(g-u)/sinh(g+u)", "q = e^g; x = e^u"), "q = exp(g); x = exp(-2u)"),
        (family("prod(<2i-2a-2>, i=1..c)"), "q -> 1/q"),
        (entry("G2", 7, G2), "nodes = reversed"),
        (entry("G2", 7, G2).replace("<", "<-"), "q -> 1/q; nodes = reversed"),
        (entry("E6", 27, {"2λ1": 1, "λ2": "<2>", "λ5": "<2><8>"}), "nodes = 1, 3, 4, 5, 6, 2"),
        (entry("A3", 4, {"2λ2": 1, "λ1": "<2>"}), "nodes = 2, 1, 3"),
    ],
    ids=lambda text: text[-30:],
)
def test_the_offered_line_mends_the_entry(checked, report, text, line):
    offered = re.search("`(convention: .*)`", report(text))[1]
    assert offered == f"convention: {line}"
    mended = re.sub("    convention: .*\n", "", text).replace(SOURCE, f"{SOURCE}    {offered}\n")
    assert entry_page(checked(mended)).ours.rows[1][1].startswith("⟨")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "message"),
    [
        (six_vertex("(1 − xq2)/(x − q2)"), "write q^2"),
        (six_vertex("<2>", "nodes = 1, 1"), "each of 1, 2, … once"),
        (six_vertex("<2>", "nodes = 2, 1"), "numbers 2 nodes, but there are 1"),
        (six_vertex("<2>", "nodes = 1; nodes = 1"), "numbered twice"),
        (six_vertex("(1-xq^2)/(x-q^3)"), "wrong coefficient"),
        (six_vertex(r"\prod_{i=1}^{q} x"), "an integer is needed"),
        (six_vertex(r"\prod_{i=1}^{999999999} x"), "past the limit"),
        (six_vertex(r"\frac{1}{x}").replace("'", ""), "single quotes"),
        *[
            (six_vertex(latex).replace("'", '"'), "single quotes")
            for latex in (r"\frac{1}{x}", r"\beta", r"\theta", r"\nu", r"\Lambda", r"\sinh u")
        ],
    ],
    ids=lambda text: text[-30:],
)
def test_a_fault_is_named_and_no_convention_is_offered(report, text, message):
    found = report(text)
    assert message in found
    assert "`convention: " not in found or "nodes" in text


def test_a_large_block_is_refused(report, monkeypatch):
    monkeypatch.setattr(_limits, "COMPARED_BLOCK", 1)
    text = entry("G2", 15, {"[1, 0]": "diag(x, x)"}).replace("rho", "block")
    assert "past the limit of 1 rows" in report(text.replace("right: 15", "right: 7"))


def in_a_family(rho):
    """The six-vertex model, with a parameter a = 4 or 5 that `rho` may use."""
    return six_vertex(rho).replace("left:", "parameters: {a: 4..5}\nleft:")


@pytest.mark.parametrize("tail", ["", " * x/x", " * (1 + q)/(q + 1)"])
@pytest.mark.parametrize(
    "rho",
    [
        "<floor(a/2)>",
        "(1-x q^floor(a/2))/(x-q^2)",
        "<2> <a/2>^-[a odd] / <a/2>^-[a+1 even]",
        "<2>/<a/2>^-[a odd] * <a/2>^-[a odd] x/x",
        "<2> <1/2a>/<a/2>",
        "<min(A, 2)>",
        "<2>^-1 <2>^2",
        "<2> <3>^- /(<3>^-)",
        "<2> + <4> - <4>",
    ],
)
@pytest.mark.slow
def test_one_language_whatever_else_stands_in_the_formula(checked, report, rho, tail):
    assert checked(in_a_family(rho + tail)).instances
    assert "wrong coefficient" in report(in_a_family(f"<1> {rho}{tail}"))


@pytest.mark.parametrize(("rho", "status"), [("(1-q_1x)/(x-q_1)", 0), (r"\foo()", 2)])
def test_an_indexed_name_in_a_product_and_an_unknown_macro(check, rho, status):
    assert check(six_vertex(rho, "q_1 = q^2")).status == status
