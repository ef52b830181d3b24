import cmath
import random
from fractions import Fraction
from math import pi

import pytest

from ybatlas import InputError, LimitError, _limits
from ybatlas._errors import ExpressionError
from ybatlas.cli.pair_commands import _number
from ybatlas.expressions.numbers import complex_values
from ybatlas.expressions.parser import parse_expression
from ybatlas.expressions.tree import Number, Symbol
from ybatlas.expressions.vocabulary import FUNCTIONS

Q, LAM, ETA = 0.7 + 0.2j, 0.3, 1.1
VALUES = {"q": Q, "lambda": LAM, "eta": ETA, "x_1": 5}


def complex_value(tree):
    return complex_values([tree], VALUES)[0]


SPELLINGS = {
    cmath.exp(1j * pi / 3): [
        *("exp(i*pi/3)", "e^(i pi/3)", "np.exp(1j*np.pi/3)", "Exp[I Pi/3]", "E**(I*pi/3)"),
        *(r"e^{i\pi/3}", r"\mathrm{e}^{\frac{\mathrm{i}\pi}{3}}", "exp(iπ/3)", "(-1)^(1/3)"),
        *("exp(acos(1/2)*i)", "1/2 (1 + √3 i)", r"\frac12 + \frac{\sqrt3}{2} i", r"\sqrt[3]{-1}"),
        *("(-1)**Rational(1, 3)", "exp(2pi i/6)", "Exp[I ArcCos[.5]]"),
    ],
    cmath.sinh(LAM + 2 * ETA) / cmath.sinh(ETA) ** 2: [
        r"\frac{\sinh\left(\lambda + 2\eta\right)}{\sinh^2\eta}",
        r"Sinh[\[Lambda] + 2 \[Eta]] Csch[\[Eta]]^2",
        r"\operatorname{sh}(λ+2η) \cdot \sinh(η)^{-2}",
        "sympy.sinh(lambda + 2*eta)/sh(eta)²",
    ],
    cmath.sinh(2 * ETA) * cmath.cosh(LAM): [r"\sinh 2\eta \cosh\lambda"],
    -(Q**2) + 5 / Q: ["-q^2 + x_1 q^-1", "−q² + x₁q⁻¹", "x_{1}/q - q q", "q*-q--5/q"],
    512: ["2^3^2", "5.12*^2", "5120E-1", "2(4)(64)", "1024/4*2", "2048/2/2"],
}


@pytest.mark.parametrize(
    ("text", "value"), [(text, value) for value, texts in SPELLINGS.items() for text in texts]
)
def test_each_language_gives_the_same_value(text, value):
    assert complex_value(parse_expression(text)) == pytest.approx(value, rel=1e-13)


@pytest.mark.parametrize("function", FUNCTIONS)
def test_functions_agree_with_mpmath(function):
    import mpmath

    expected = complex(getattr(mpmath, function)(0.3 + 0.4j))
    assert complex_value(parse_expression(f"{function}(0.3+0.4i)")) == pytest.approx(expected)


def test_numbers_stay_exact_and_floats_are_marked():
    assert parse_expression("12") == Number(Fraction(12), None)
    assert parse_expression("0.0120") == Number(Fraction(3, 250), 3)
    assert parse_expression("Λ_2") == Symbol("Lambda_2")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *[("i", 1j), ("-1/2", -0.5), ("sqrt(2)", 2**0.5), ("1e-9", 1e-9), ("1/2j", -0.5j)],
        *[("exp(i*pi)", -1.0), ("e^(i pi/2)", 1j), ("sin(pi)", 0.0), ("(1e40+1)-1e40", 1.0)],
        *[("1_000", 1000.0), ("(0.6 + 0.8 J)", 0.6 + 0.8j), ("1 e-3", 0.001), ("-.5i", -0.5j)],
    ],
)
def test_an_option_is_rounded_once_and_is_real_if_it_can_be(text, value):
    assert _number("q", text) == value
    assert type(_number("q", text)) is type(value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *[("", "found the end"), ("exp(i", "never closed"), ("(1]", "closes no bracket")],
        *[("1/2pi", "ambiguous"), ("1/2i", "ambiguous"), ("e^2i", "ambiguous")],
        *[("sin pi/3", "ambiguous"), (r"\sin^{-1} 1", "ambiguous"), ("1 1/2", "found '1'")],
        *[("0,7", "found ','"), ("1.2.3", "found '.3'"), (r"\wp(2)", "wp"), ("two", "no value")],
        *[("ellipj(1)", "'ellipj' is not a known function"), ("sqr(2)", "did you mean sqrt")],
        *[("1/0", "no finite"), ("log(0)", "no finite"), ("tan(pi/2)", "no finite")],
        *[("10^400", "too large"), ("10^-400", "too small"), ("9^9^9^9", "too large")],
        *[("sqrt(exp(i pi))", "branch cut"), ("__import__('os')", "found '_'")],
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(InputError, match=f"--q takes a number.*{cause}"):
        _number("q", text)


def test_an_error_has_its_position():
    with pytest.raises(ExpressionError) as caught:
        complex_value(parse_expression("1 +\n ellipj(u)"))
    assert caught.value.position == 5


@pytest.mark.parametrize(
    "text",
    [
        *[piece * 5000 + "1" for piece in ("(", "2^", "sin ", r"\frac1", "√", "Rational(")],
        *["9" * 1001, "1e1001", "q" * (_limits.EXPRESSION_LENGTH + 1)],
    ],
    ids=lambda text: text[:8],
)
def test_limits(text):
    with pytest.raises(LimitError):
        parse_expression(text)


def test_many_terms_need_no_recursion():
    assert complex_value(parse_expression("1*1+" * 3000 + "-" * 3000 + "1")) == 3001


def test_random_text_gives_a_number_or_an_input_error():
    pieces = [*"()[]{}^*/+-,._ 0129eijπ²√΢\\", "sin", "exp", r"\frac", "sqrt", "Rational", "1e9"]
    choose, answers = random.Random(1), 0
    for _ in range(4000):
        text = "".join(choose.choices(pieces, k=choose.randint(1, 7)))
        try:
            value = complex_value(parse_expression(text))
        except InputError:
            continue
        assert cmath.isfinite(value), text
        answers += 1
    assert answers > 100
