"""What a page shows of reducible modules, evaluated and compared with the solver."""

import re

import pytest
import sympy
from sympy.parsing.mathematica import parse_mathematica

import ybatlas
from ybatlas.export.downloads import download_objection
from ybatlas.site import naming
from ybatlas.site.drawings.graph import draw_graph
from ybatlas.site.pages.pair.blocks import block_sections, module_sums, wrapped
from ybatlas.site.pages.pair.snippets import mathematica_code, python_code, snippets
from ybatlas.site.rendering import render
from ybatlas.site.typeset.mathml import pieces

POINT = {sympy.Symbol("q"): sympy.Rational(9, 4), sympy.Symbol("x"): sympy.Rational(2, 7)}


@pytest.fixture(params=["G2 15 7", "D4^(3) 8 8", "B2 w2 2w2"])  # the last has roots of q
def solved(request):
    return ybatlas.r_matrix(*request.param.split())


def value(latex):
    text = re.sub(r"\\,|\{\}|\\frac", " ", latex).replace("}{", ")/(")
    text = text.replace("{", "(").replace("}", ")")
    return sympy.parse_expr(text, transformations="all").subs(POINT)


def test_the_typeset_blocks_are_those_of_the_solver(solved):
    repeated = [c for c in solved.components if c.multiplicity > 1]
    assert repeated
    for c, section in zip(repeated, block_sections(solved), strict=True):
        values = {name.split()[0]: value(" ".join(rest)) for name, *rest in section.elements}
        array = re.search(r"begin\{pmatrix\}(.*)\\end", section.matrix[1])[1]
        rows = [[values.get(b, 0) for b in row.split(" & ")] for row in array.split(r" \\ ")]
        assert sympy.Matrix(rows) / values["d"] == c.block.subs(POINT)
        assert all("<math" in pieces(element) for element in section.elements)


@pytest.mark.parametrize(
    "latex",
    [r"-\frac{x^{3} - x q + q^{2} - 1}{q^{4}}", r"\frac{x (x - 1) (1 + q + x - x q)^{2}}{2 q}"],
)
def test_a_fraction_wraps_and_keeps_its_value(latex):
    parts = wrapped(latex)
    assert len(parts) > 4
    assert value(" ".join(parts)) == value(latex)
    assert "<math" in pieces(parts)


def test_the_code_has_the_exact_blocks(solved):
    scope = {}
    exec(python_code(solved), scope)  # noqa: S102
    written = dict(re.findall(r"block\[(.*?)\] = (.*?);", mathematica_code(solved), re.DOTALL))
    for c in solved.components:
        found, expected = scope["rho"][c.weight], c.block.subs(POINT)
        if c.multiplicity == 1:
            assert sympy.sympify(found).subs(POINT) == expected[0]
            continue
        assert not found.has(sympy.Float)
        assert found.subs(POINT) == expected
        text = written[", ".join(map(str, c.weight))].replace("\n", " ")
        assert sympy.Matrix(parse_mathematica(text)).subs(POINT) == expected


def test_a_reducible_module_is_named_as_a_whole():
    solved = ybatlas.r_matrix("G2", 7, 14)
    assert [module.dimensions for module in module_sums(solved)] == ["15 = 14 + 1"]
    assert naming.pair_dimensions(solved) == "7 ⊗ 15"
    assert re.search(r"V\(.*\) \\otimes W\(", snippets(solved)[-1].text)


def test_the_graph_has_multiplicities_and_bare_edges():
    graph = draw_graph(ybatlas.r_matrix("D4^(3)", 8, 8), {})
    assert [node.badge for node in graph.nodes] == ["1", "1", "3", "2"]
    svg = render("drawings/graph.svg", graph=graph, in_page=False)
    assert (svg.count("<line"), svg.count("<text")) == (4, 8)
    tikz = render("drawings/graph.tex", graph=graph)
    assert r"{3}\mid" in tikz
    assert tikz.count(".north);\n") == 4


@pytest.mark.slow
def test_large_blocks_and_costly_matrices_stay_off_the_page():
    solved = ybatlas.r_matrix("D4^(3)", 8, 29)
    assert max(section.size for section in block_sections(solved)) == 6
    assert all(bool(section.matrix) == (section.size <= 3) for section in block_sections(solved))
    assert [snippet.anchor for snippet in snippets(solved)] == ["latex", "citation"]
    assert "is 8,352" in download_objection(solved)  # 232 · 1 · 6²
    assert download_objection(ybatlas.r_matrix("D4", 29, 29)) is None
