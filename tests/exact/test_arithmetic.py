"""Q(t), square roots and sparse linear algebra, against Python's fractions and SymPy."""

from fractions import Fraction
from operator import add, mul, sub, truediv

import sympy
from flint import fmpz_poly
from hypothesis import assume, given
from hypothesis import strategies as st

from ybatlas.exact import linear
from ybatlas.exact.fields import GENERIC
from ybatlas.exact.functions import ZERO, constant
from ybatlas.exact.roots import square_root

T = Fraction(17, 13)  # a root of no polynomial with such small coefficients
integers = st.integers(-3, 3)
polynomials = st.lists(integers, min_size=1, max_size=4).map(
    lambda cs: sum((constant(c) * GENERIC.power(k - 1) for k, c in enumerate(cs) if c), ZERO)
)
functions = st.builds(truediv, polynomials, polynomials.filter(bool))
matrices = st.lists(st.lists(integers, min_size=3, max_size=3), min_size=3, max_size=3)


def at(f):
    def value(p: fmpz_poly):
        return sum(int(c) * T**k for k, c in enumerate(p.coeffs()))

    return T**f.shift * value(f.top) / value(f.bottom)


@given(functions, functions.filter(bool), st.sampled_from([add, sub, mul, truediv]))
def test_arithmetic_commutes_with_evaluation_and_keeps_lowest_terms(f, g, operation):
    result = operation(f, g)
    assert at(result) == operation(at(f), at(g))
    assert not result or result.top.gcd(result.bottom).is_one()
    assert (f + g - g, hash(f * g / g)) == (f, hash(f))


@given(functions)
def test_a_root_squares_to_the_value_up_to_sign(f):
    assume(f)
    square = square_root(f).times(square_root(f))
    assert (abs(at(square.rational)), square.radicands) == (abs(at(f)), frozenset())


@given(matrices)
def test_linear_algebra(rows):
    one, expected = Fraction(1), sympy.Matrix(rows)
    columns = [{i: Fraction(c) for i, c in enumerate(column) if c} for column in zip(*rows)]
    kernel = linear.kernel(enumerate(columns), one)
    assert linear.determinant(columns, one) == expected.det()
    assert len(kernel) == len(expected.nullspace())
    assert not any(linear.apply(columns, vector) for vector in kernel)
    if not kernel:
        assert linear.composed(columns, linear.inverse(columns, one)) == linear.identity(3, one)
