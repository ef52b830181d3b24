"""The value of an expression in ball arithmetic, which bounds its own error."""

import sys
from collections.abc import Mapping
from math import prod

from flint import acb, arb, ctx, fmpq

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

_BITS = 4096  # so that an error is far below the smallest float
_FLOAT_BITS = 64  # enough to round to one
_LARGEST_EXPONENT = 10**9  # a tower of powers would fill the memory


def _constant(name: str) -> acb:
    """π, e or the imaginary unit."""
    if name == "pi":
        return acb.pi()
    if name in ("e", "E"):
        return acb(1).exp()
    if name in ("i", "I", "j", "J", "im"):
        return acb(0, 1)
    raise ExpressionError(f"{clipped(name)} has no value")


def ball(tree: Expression, values: Mapping[str, acb]) -> acb:
    """The value at the working precision; not finite at a pole. `values` may redefine i and e."""
    match tree:
        case Number(value):
            return acb(fmpq(value.numerator, value.denominator))
        case Symbol(name):
            return values[name] if name in values else _constant(name)
        case Sum(terms):
            return sum((ball(term, values) for term in terms), acb(0))
        case Product(factors):
            return prod((ball(factor, values) for factor in factors), start=acb(1))
        case Power(base, exponent):
            power = ball(exponent, values)
            if abs(power) > _LARGEST_EXPONENT:
                raise ExpressionError("an exponent is too large for floating point")
            return ball(base, values) ** power
        case Call(function, argument):
            result: acb = getattr(ball(argument, values), function)()
            return result


def _rounded(part: arb) -> float:
    """The nearest float; 0 if the ball holds 0 and no other float."""
    if part.contains(0) and part.rad() < arb(2) ** (-_BITS // 2):
        return 0.0
    if part.rel_accuracy_bits() < _FLOAT_BITS:
        raise ExpressionError("its value is not determined; it may lie on a branch cut")
    if not sys.float_info.min <= abs(part) <= sys.float_info.max:
        raise ExpressionError("it is too large or too small for floating point")
    return float(part)


def complex_value(tree: Expression) -> complex:
    """A constant, rounded once at the end. So exp(iπ) is −1, with no imaginary part."""
    with ctx.workprec(_BITS):
        value = ball(tree, {})
        if not value.is_finite():
            raise ExpressionError("it has no finite value")
        return complex(_rounded(value.real), _rounded(value.imag))
