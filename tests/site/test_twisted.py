"""What a page shows of each kind of bracket, evaluated and compared with the solver."""

import re
from dataclasses import replace

import pytest
import sympy
from sympy.parsing.mathematica import parse_mathematica

import ybatlas
from ybatlas.chains.definition import chain_objection
from ybatlas.export.downloads import make_downloads
from ybatlas.lie.names import read_algebra
from ybatlas.lie.pair import read_pair
from ybatlas.site.drawings.dynkin import draw_dynkin
from ybatlas.site.drawings.graph import draw_graph
from ybatlas.site.pages.pair import sections as pair_sections
from ybatlas.site.pages.pair.matrix import typeset_form
from ybatlas.site.pages.pair.page import _neighbours
from ybatlas.site.pages.pair.snippets import snippets
from ybatlas.site.rendering import _breakable, render
from ybatlas.site.typeset import pair_formulas
from ybatlas.site.typeset.mathml import pieces
from ybatlas.spectral.brackets import Bracket

q, x, u, a, eta, lam = sympy.symbols("q x u a eta lam")
POINT = {q: 1.3, x: 0.7, u: 0.37, eta: 0.4, lam: 0.9}


def with_every_bracket():
    solved = ybatlas.r_matrix("A2^(2)", 3, 3)
    last = replace(solved.components[-1], _factors=(Bracket(2), Bracket(3, 2), Bracket(4, 3)))
    return replace(solved, components=(*solved.components[:-1], last))


@pytest.fixture(
    params=[
        "A2^(2) 3 3",
        "D4^(2) w3 2w3",
        "A5^(2) 2w1 2w1",
        "B3 7 8",
        "gl(1|2) alt3 alt3",
        "gl(1|2) vector dual",
        "osp(4|2) 6 6",
        "osp(5|2) 7 7",
        None,
    ]
)
def solved(request):
    return ybatlas.r_matrix(*request.param.split()) if request.param else with_every_bracket()


def read(latex):
    """The little LaTeX that these formulas use."""
    text = re.sub(r"\\,|\{\}", " ", latex).replace(r"\lambda", " lam")
    text = text.replace(r"\frac", "").replace("}{", ")/(").replace("\\", " ")
    text = text.replace("{", "(").replace("}", ")")
    return sympy.parse_expr(text, {"lam": lam}, transformations="all")


def same(found, expected):
    return abs(sympy.sympify(found - expected).subs(POINT)) < 1e-10


def coefficients(formula):
    """The LaTeX before each projector."""
    _, _, terms = "".join(formula).partition("=")
    *parts, _ = re.split(r"(?:\\check\{P\}|P)_\{(?:[^{}]|\{\d+\})*\}", terms)
    return [re.sub(r"^\{\}\+?", "", part).strip() or "1" for part in parts]


def by_rules(latex, pattern, rules):
    """Replace each marked symbol by the right side of the rule that the page gives for it."""
    sides = dict(re.split(" ?= ?", rule) for rule in rules)

    def value(match):
        symbol = re.sub(r"\{?" + re.escape(match[1]) + r"\}?", "a", match[0], count=1)
        return f"({read(sides[symbol]).subs(a, sympy.Rational(match[1]))})"

    return read(re.sub(pattern, value, latex))


def test_the_typeset_formulas_are_those_of_the_solver(solved):
    answer, cases = pair_sections.answer(solved, {}), pair_sections.limiting_cases(solved)
    bracket = r"\\langle (-?[\d/]+)\\rangle(?:\^\{-\}|')?"
    formulas = answer.spectral, pair_formulas.rational(solved), pair_formulas.additive(solved)
    for c, rho, rational, additive in zip(
        solved.components, *map(coefficients, formulas), strict=True
    ):
        assert same(by_rules(rho, bracket, answer.definitions), c.rho)
        assert same(read(rational), c.rational)
        at_angles = c.rho.subs({q: sympy.exp(eta), x: sympy.exp(-2 * lam)})
        assert same(read(additive), at_angles)
        assert same(by_rules(rho, bracket, cases.additive_rules), at_angles)
    hamiltonian, rules = (
        pair_formulas.hamiltonian(solved),
        list(map(pair_formulas.slope_rule, (1, 2, 3))),
    )
    varying = [c for c in solved.components if c.factors]
    for c, slope in zip(varying, coefficients(hamiltonian), strict=True):
        if not chain_objection(solved):
            found = by_rules(slope, r"h(?:\^\{-\}|')?_\{(-?[\d/]+)\}", rules)
            assert same(found, -2 * sympy.sinh(eta) * c.rho.diff(x).subs({x: 1, q: sympy.exp(eta)}))
    denominator = pair_formulas.denominator(solved)
    assert same(read("".join(denominator)), solved.denominator)
    for formula in (*formulas, hamiltonian, denominator, rules):
        assert "<math" in pieces(formula)


def test_the_copied_code_is_the_solver_s(solved):
    texts, scope = {snippet.anchor: snippet.text for snippet in snippets(solved)}, {}
    exec(texts["python"], scope)  # noqa: S102
    assert all(same(scope["rho"][c.weight], c.rho) for c in solved.components)
    *definitions, total = texts["mathematica"].split(";\n")
    found = parse_mathematica(total.removeprefix("Rcheck = ").replace("\n", " "))
    for name, body in (line.split("[a_] := ") for line in definitions):
        found = found.replace(sympy.Function(name), sympy.Lambda(a, parse_mathematica(body)))
    for c in solved.components:
        assert same(found.coeff(sympy.Function("Pcheck")(*c.weight)), c.rho)


def test_the_izergin_korepin_page():
    solved = ybatlas.r_matrix("A2^(2)", 3, 3)
    points = [row.x_latex for row in pair_sections.poles(solved).rows]
    assert points == ["q^{2}", "-q^{3}", "q^{-2}", "-q^{-3}"]
    assert "@misc{ybatlas-a2-2-2w1-2w1," in snippets(solved)[-1].text
    assert "A_{2}^{(2)}" in snippets(solved)[-1].text
    graph = draw_graph(solved, {})
    assert [(e.label.text, e.twisted) for e in graph.edges] == [("⟨2⟩", False), ("⟨3⟩⁻", True)]
    assert render("drawings/graph.svg", graph=graph, in_page=False).count('width="4"') == 1
    assert render("drawings/graph.tex", graph=graph).count(", double]") == 1
    form = typeset_form("symmetric", make_downloads(solved._pair)["forms"]["symmetric"])
    matrix, weights = form.array[1], form.weights
    assert matrix.count(r"\cdot") == 81 - 19
    assert r"\cosh" in "".join(weights)
    assert not any(weight.startswith("e =") for weight in weights)  # e is the exponential


def test_a_line_never_breaks_between_a_bracket_and_its_mark():
    assert _breakable("⟨1⟩⟨3⟩⁻⟨4⟩") == '⟨1⟩<wbr><span class="whole">⟨3⟩⁻</span><wbr>⟨4⟩'


@pytest.mark.parametrize(
    ("pair", "expected"),
    [
        ("A2^(2) 3 3", {"A4^(2) w1 w1"}),
        ("A4^(2) w1 w1", {"A4^(2) w1 2w2", "A2^(2) 3 3", "A6^(2) w1 w1"}),
        ("D4^(2) w3 w3", {"D3^(2) w2 w2", "D5^(2) w4 w4", "D4^(2) w3 2w3"}),
    ],
)
def test_neighbours_stay_in_their_twisted_family(pair, expected):
    found = set(_neighbours(read_pair(*pair.split())))
    assert found >= {read_pair(*other.split()) for other in expected}
    assert {other.algebra.twist for other in found} == {2}


# From Kac's tables Aff 1 and 2, in Bourbaki's numbering: the bonds of node 0, as
# (other node, lines, the node that the arrow points to).
@pytest.mark.parametrize(
    ("name", "expected"),
    {
        "A1": [(1, 4, None)],
        "A4": [(1, 1, None), (4, 1, None)],
        "B3": [(2, 1, None)],
        "C3": [(1, 2, 1)],
        "D4": [(2, 1, None)],
        "E6": [(2, 1, None)],
        "E8": [(8, 1, None)],
        "G2": [(2, 1, None)],
        "A2^(2)": [(1, 4, 1)],
        "A4^(2)": [(1, 2, 1)],
        "A3^(2)": [(2, 2, 0)],
        "A5^(2)": [(2, 1, None)],
        "D4^(2)": [(1, 2, 0)],
    }.items(),
)
def test_the_affine_node_is_drawn_where_it_belongs(name, expected):
    drawing = draw_dynkin(read_algebra(name).algebra)
    numbers = {(node.centre.x, node.centre.y): node.number for node in drawing.nodes}
    assert len(numbers) == len(drawing.nodes)
    found = []
    for bond in drawing.bonds:
        x1, y1, x2, y2 = (sum(values) // len(bond.lines) for values in zip(*bond.lines))
        ends, tip = [numbers[end] for end in sorted([(x1, y1), (x2, y2)])], None
        if bond.arrow:
            tip = ends[0] if bond.arrow.split("l")[1].startswith("-") else ends[1]
        if 0 in ends:
            found.append((max(ends), len(bond.lines), tip))
    assert found == expected
