"""The exact value of an expression: a quotient of polynomials in z and t, where q = t^unit."""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from math import prod
from operator import add, mul
from typing import NamedTuple

from ybatlas import _limits
from ybatlas._errors import LimitError
from ybatlas.exact.quotients import RING, Quotient
from ybatlas.expressions.tree import (
    Call,
    Expression,
    ExpressionError,
    Number,
    Power,
    Product,
    Sum,
    Symbol,
)
from ybatlas.expressions.wording import clipped

_TERM_FACTORS = 3  # as in 2 x q
_WORD = 64  # bits that even a small coefficient takes


class Variables(NamedTuple):
    """The name of z, or "" if there is none, and the power of t that q is, or 0 if there is no q."""

    z: str
    unit: int
    q: str = "q"


@lru_cache(maxsize=1 << 12)
def monomial(c: int | Fraction, j: int = 0, k: int = 0) -> Quotient:
    """c z^j t^k."""
    top = RING.from_dict({(max(j, 0), max(k, 0)): c.numerator})
    bottom = RING.from_dict({(max(-j, 0), max(-k, 0)): c.denominator})
    return bounded(Quotient(top, bottom))


def bounded(value: Quotient, exponent: int = 1) -> Quotient:
    """The value, unless this power of it, written out densely, would be past the limit."""
    for side in (value.top, value.bottom):
        cells = prod([exponent * int(degree) + 1 for degree in side.degrees()])
        height = int(sum(map(abs, side.coeffs()))).bit_length()
        if cells * (exponent * height + _WORD) > _limits.EXACT_BITS:
            raise LimitError(f"a value is past the limit of {_limits.EXACT_BITS:,} bits")
    return value


def _joined(join: Callable[[Quotient, Quotient], Quotient], values: list[Quotient]) -> Quotient:
    """A sum or a product, taken by halves so that a long one is not quadratic."""
    if len(values) == 1:
        return values[0]
    half = len(values) // 2
    return bounded(join(_joined(join, values[:half]), _joined(join, values[half:])))


def total(values: list[Quotient]) -> Quotient:
    """The sum, within the limit."""
    return _joined(add, values)


def rational_number(tree: Expression) -> Fraction:
    """The value of an expression that has to be a rational number, such as an exponent."""
    if isinstance(tree, Number):
        return tree.value
    value = exact_value(tree, Variables("", 0))
    top = value.top.leading_coefficient() if value else 0
    return Fraction(int(top), int(value.bottom.leading_coefficient()))


def whole(exponent: Fraction) -> int:
    """An exponent that has to be an integer."""
    if exponent.denominator != 1:
        raise ExpressionError("this root cannot stand here")
    return int(exponent)


def _degrees(name: str, exponent: Fraction, variables: Variables) -> tuple[int, int]:
    """The degrees in z and in t of a power of a symbol."""
    if name == variables.q and variables.unit:
        return 0, whole(exponent * variables.unit)
    if name == variables.z:
        return whole(exponent), 0
    raise ExpressionError(f"{clipped(name)} cannot stand here")


def raised(value: Quotient, exponent: int) -> Quotient:
    """A power within the limit."""
    if exponent < 0 and not value:
        raise ExpressionError("it divides by zero")
    return bounded(value, abs(exponent)) ** exponent


def _term(tree: Expression, variables: Variables) -> tuple[int, int, int] | None:
    """(c, j, k) if the expression is c z^j t^k, with an integer c and no denominator."""
    match tree:
        case Number(value) if value.denominator == 1:
            return value.numerator, 0, 0
        case Symbol(name):
            return 1, *_degrees(name, Fraction(1), variables)
        case Power(Symbol(name), Number(exponent)) if exponent.numerator > 0:
            return 1, *_degrees(name, exponent, variables)
        case Product(factors) if len(factors) <= _TERM_FACTORS:
            parts = [part for factor in factors if (part := _term(factor, variables))]
            if len(parts) == len(factors):
                cs, js, ks = zip(*parts)
                return prod(cs), sum(js), sum(ks)
    return None


def _sum(terms: tuple[Expression, ...], variables: Variables) -> Quotient:
    """Most terms are monomials, and to gather them first is several times faster."""
    gathered, others = Counter[tuple[int, int]](), []
    for term in terms:
        if found := _term(term, variables):
            gathered[found[1:]] += found[0]
        else:
            others.append(exact_value(term, variables))
    polynomial = Quotient(RING.from_dict(dict(gathered)), RING.constant(1))
    return total([bounded(polynomial), *others])


def exact_value(tree: Expression, variables: Variables) -> Quotient:
    """The rational function that an expression is. A float counts as the decimal that was typed."""
    match tree:
        case Number(value):
            return monomial(value)
        case Symbol(name):
            return monomial(1, *_degrees(name, Fraction(1), variables))
        case Power(Symbol(name), exponent):
            return monomial(1, *_degrees(name, rational_number(exponent), variables))
        case Power(base, exponent):
            return raised(exact_value(base, variables), whole(rational_number(exponent)))
        case Sum(terms):
            return _sum(terms, variables)
        case Product(factors):
            return _joined(mul, [exact_value(factor, variables) for factor in factors])
        case Call(function):
            raise ExpressionError(f"{function} is not a rational function")
