from fractions import Fraction

import pytest
import sympy

from ybatlas.exact.quotients import terms
from ybatlas.exact.rings import Ring
from ybatlas.expressions.exact import exact_value
from ybatlas.expressions.parser import parse_expression


@pytest.mark.parametrize(
    "text",
    [
        "(1 - x*q**2)/(x - q**2)",
        "2*x*q - 3*q*x + q**(3/2) - x**2*q**(-1/2) + 1/4",
        "(q - q)*x + 2*3*x*x*q + (1 + q)**(-2) + x**0",
        "-(x + q**(1/2))**3/(2*q) - 1/(1 - 1/x)",
    ],
)
def test_values_agree_with_sympy(text):
    value = exact_value(parse_expression(text), Ring(("x", "q"), (1, 2)))
    x, t = Fraction(2, 7), Fraction(5, 3)
    top, bottom = (sum(c * x**j * t**k for c, j, k in terms(p)) for p in (value.top, value.bottom))
    assert top / bottom == sympy.sympify(text).subs({"x": x, "q": t**2})
