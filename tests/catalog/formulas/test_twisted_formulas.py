"""The marks on brackets, and the weights of a twisted algebra."""

from fractions import Fraction
from math import prod

import pytest

from ybatlas._errors import ExpressionError
from ybatlas.catalog.formulas.evaluation import Budget, Evaluator
from ybatlas.catalog.formulas.reading import parse_formula
from ybatlas.expressions.tex import small as latex
from ybatlas.lie.names import read_algebra
from ybatlas.site.typeset.mathml import math

Q, X = Fraction(3), Fraction(5, 7)


def value(text, algebra="A4^(2)"):
    tree = parse_formula(text, {"a": "number"})
    return Evaluator(Budget(), read_algebra(algebra)).value(tree, {"a": 3})


def ordinary(a):
    return (1 - X * Q**a) / (X - Q**a)


def minus(a):
    return (1 + X * Q**a) / (X + Q**a)


def primed(a):
    return (1 + X * Q**a + X**2 * Q ** (2 * a)) / (X**2 + X * Q**a + Q ** (2 * a))


def at_a_point(text):
    rho, kinds = value(text), {1: ordinary, 2: minus, 3: primed}
    return rho.scale * prod(kinds[order](a) ** n for (a, order), n in rho.powers)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *[(text, minus(3)) for text in ("<a>^-", "⟨3⟩⁻", r"\langle 3\rangle^{-}", "<3>^(-)")],
        *[(text, primed(3)) for text in ("<a>'", "⟨3⟩′", "<3>’", r"<3>^{\prime}")],
        ("<3>^-<4>", minus(3) * ordinary(4)),
        ("⟨3⟩⁻⟨3⟩⟨3⟩′", minus(3) * ordinary(3) * primed(3)),
        ("<3>^- prod(<i>^-, i=1..2)", minus(3) * minus(1) * minus(2)),
        ("<3>^-(<4>/<5>)", minus(3) * ordinary(4) / ordinary(5)),
        ("<3>^-/<3>", minus(3) / ordinary(3)),
        ("(<3>^-)^2 <1>'^-1", minus(3) ** 2 / primed(1)),
        ("<-2>^- <-2>'", minus(-2) * primed(-2)),
        ("<0>^- <0>'", minus(0) * primed(0)),
        ("prod(<i>^-[i even], i=1..a)", ordinary(1) * minus(2) * ordinary(3)),
        ("<1>^-[a odd] <2>^-[a+1 odd]", minus(1) * ordinary(2)),
    ],
)
def test_a_marked_bracket_has_its_value_and_is_read_back_as_printed(text, expected):
    assert at_a_point(text) == expected
    if value(text).powers:
        assert value(str(value(text))) == value(text)


@pytest.mark.parametrize(
    ("text", "exponent"),
    [
        ("<2>^-1", -1),
        ("⟨2⟩⁻¹", -1),
        ("<2>^-a", -3),
        ("<2>^- a", -3),
        ("⟨2⟩⁻ᵃ", -3),
        ("<2>^-(a-1) <2>", -1),
        ("<2>^(-a)", -3),
        ("<2>^-prod(i, i=1..a) <2>", -5),
        ("<2>^-min(a, 2)", -2),
    ],
)
def test_a_negative_power_is_no_mark(text, exponent):
    assert at_a_point(text) == ordinary(2) ** exponent


@pytest.mark.parametrize("text", ["<2><3>-", "<3>_-", "prod(<i>-, i=1..2)"])
def test_a_bare_minus_is_refused_with_the_way_to_write_the_mark(text):
    with pytest.raises(ExpressionError) as refusal:
        value(text)
    assert "is written <a>^-" in refusal.value.advice


@pytest.mark.parametrize(
    ("text", "cause"),
    [("<2>^-[k even]", "not a known variable"), ("<2>^-[a/2 even]", "an integer is needed")],
)
def test_a_faulty_condition(text, cause):
    with pytest.raises(ExpressionError, match=cause):
        value(text)


@pytest.mark.parametrize(
    ("text", "typeset"),
    [
        ("<a>^-<2>'", r"\langle a\rangle^{-} \langle 2\rangle'"),
        ("<a>^-^2", r"{(\langle a\rangle^{-})}^{2}"),
        ("<2>^-[a even]", r"\langle 2\rangle^{-[a\text{ even}]}"),
    ],
)
def test_typesetting(text, typeset):
    assert latex(parse_formula(text, {"a": "number"})) == typeset
    assert math(typeset).startswith("<math")


@pytest.mark.parametrize(
    ("algebra", "text", "dimension"),
    [
        ("A2^(2)", "wedge(1)", 3),
        ("A2^(2)", "2 eps(1)", 5),
        ("A2^(2)", "2 w(1)", 3),
        ("A6^(2)", "wedge(3)", 35),
        ("A5^(2)", "2 eps(1)", 21),
        ("D4^(2)", "w(3)", 8),
        ("D4^(2)", "2 w(3) - eps(3)", 21),
    ],
)
def test_weights_are_those_of_the_finite_algebra(algebra, text, dimension):
    assert read_algebra(algebra).algebra.dimension(value(text, algebra).labels) == dimension


@pytest.mark.parametrize(
    ("algebra", "text"), [("A5^(2)", "w(4)"), ("A2^(2)", "eps(2)"), ("D4^(3)", "eps(1)")]
)
def test_a_weight_of_the_unfolded_algebra_is_refused(algebra, text):
    with pytest.raises(ExpressionError, match=r"has no weight|not defined"):
        value(text, algebra)
