import ast
from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ybatlas
from samples import ROOT
from ybatlas.catalog.formulas.evaluation import Budget, Evaluator
from ybatlas.catalog.formulas.reading import parse_range, parse_weight
from ybatlas.catalog.formulas.values import Coefficient, Labels
from ybatlas.exact.quotients import Quotient
from ybatlas.expressions.tex import small as latex
from ybatlas.lie.names import read_algebra
from ybatlas.site.typeset.entry_formulas import module_latex
from ybatlas.site.typeset.mathml import math
from ybatlas.spectral.brackets import Bracket

SCOPE, VALUES = {"a": "number", "m": "partition"}, {"a": 3, "m": (2, 1)}


def value(text):
    return Evaluator(Budget(20_000), read_algebra("B3")).value(parse_weight(text, SCOPE), VALUES)


@pytest.mark.parametrize(
    ("text", "expected", "typeset"),
    [
        ("1-2-a", -4, "1-2-a"),
        ("-a^2", -9, "-{a}^{2}"),
        ("a²", 9, "{a}^{2}"),
        ("2*3", 6, r"2 \cdot 3"),
        ("2(a+1)/3", Fraction(8, 3), r"\tfrac{2 (a+1)}{3}"),
        ("floor(-a/2)", -2, r"\lfloor -\tfrac{a}{2}\rfloor"),
        ("min(a, 2) + abs(-a)", 5, r"\min(a, 2)+|-a|"),
        ("sum(i+1, i=1..a) a", 27, r"\left(\sum_{i=1}^{a} (i+1)\right) a"),
        ("m(1) - m(3)", 2, "m_{1}-m_{3}"),
        ("prod(<i>, i=1..a-3)", 1, r"\prod_{i=1}^{a-3} \langle i\rangle"),
        (
            "<a><-1/2>",
            Coefficient(1, ((Bracket(Fraction(1, 2)), -1), (Bracket(3), 1))),
            r"\langle a\rangle \langle -\tfrac{1}{2}\rangle",
        ),
        ("<a><-a><0>", Coefficient(-1), r"\langle a\rangle \langle -a\rangle \langle 0\rangle"),
        ("a w1 + w(0)", Labels((3, 0, 0)), r"a \omega_{1}+\omega_{0}"),
        ("wedge(3)", Labels((0, 0, 2)), r"\Lambda_{3}"),
        ("eps(1) + eps(2)", Labels((0, 1, 0)), r"\varepsilon_{1}+\varepsilon_{2}"),
    ],
)
def test_value_and_typesetting(text, expected, typeset):
    assert value(text) == expected
    assert latex(parse_weight(text, SCOPE)) == typeset


def test_partitions():
    found = Evaluator(Budget()).assignments(
        [("p", parse_range("partitions(2, a-1)", SCOPE))], VALUES
    )
    assert sorted(bound["p"] for bound in found) == [(0, 0), (1, 0), (1, 1), (2, 0), (2, 1), (2, 2)]


TOKENS = [
    *"()<>[],+-*/^=ai0129 ",
    "..",
    "w(",
    "m(",
    "prod(",
    "sum(",
    "min(",
    "floor(",
    "⟨",
    "−",
    "⁻",
    "'",
    " even",
    "999999999",
]
SHAPES = [
    "{}+{}",
    "{}-{}",
    "{}*{}",
    "{}/{}",
    "{}^{}",
    "({})",
    "<{}>",
    "<{}>^-",
    "<{}>'",
    "<{}>^-[{} odd]",
    "w({})",
    "m({})",
    "eps({})",
    "[{},{},1]",
]
SHAPES += ["prod({}, i=1..{})", "sum({}, j={}..3)", "max({},{})", "floor({})", "-{}"]
formulas = st.recursive(
    st.sampled_from(["0", "1", "2", "a", "i", "999999999", "w(1)", "<2>"]),
    lambda inner: st.builds(str.format, st.sampled_from(SHAPES), inner, inner),
    max_leaves=8,
)


@pytest.mark.slow
@settings(max_examples=1500)
@given(formulas | st.lists(st.sampled_from(TOKENS) | st.characters(), max_size=12).map("".join))
def test_fuzzed_formulas_are_evaluated_and_typeset_or_refused(text):
    with suppress(ybatlas.InputError):
        assert math(latex(parse_weight(text, SCOPE))).startswith("<math")
        assert isinstance(value(text), int | Fraction | Labels | Coefficient | Quotient)


def test_nothing_that_reads_entries_can_evaluate_text():
    for folder in ("catalog", "expressions", "lie", "site"):
        for path in (ROOT / "generator" / "ybatlas" / folder).rglob("*.py"):
            names = {
                n.id for n in ast.walk(ast.parse(path.read_bytes())) if isinstance(n, ast.Name)
            }
            assert not names & {"eval", "exec", "sympify", "parse_expr", "expression"}
            assert "sympy" not in names or path.name == "symbolic.py"  # which is given only trees


@pytest.mark.parametrize(
    ("algebra", "name", "shown"),
    [
        ("so(6)", "[1,0,0]", r"\omega_{1}"),
        ("A1", "6", r"\mathbf{6}"),
        ("A2", "3*", r"\overline{\mathbf{3}}"),
    ],
)
def test_a_named_module_is_shown_as_it_was_meant(algebra, name, shown):
    assert module_latex(name, read_algebra(algebra)) == shown


def test_a_subscript_may_have_braces():
    assert parse_weight("2ω_{a+1}", SCOPE) == parse_weight("2 w(a+1)", SCOPE)
