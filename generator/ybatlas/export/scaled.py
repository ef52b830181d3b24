"""The exact value of an expression in lam and eta, with x = exp(−2λ) and t = exp(η/unit).

It is a rational function of x and t, times a `Scale`: a root of x, and square roots.
"""

from fractions import Fraction
from functools import lru_cache, reduce
from typing import NamedTuple

from flint import fmpz

from ybatlas import _limits
from ybatlas._errors import ExpressionError, LimitError
from ybatlas.exact.fields import GENERIC
from ybatlas.exact.functions import UNIT, constant
from ybatlas.exact.quotients import Quotient, coefficients, polynomial
from ybatlas.exact.rings import Ring
from ybatlas.exact.roots import square_root
from ybatlas.exact.scales import Scale
from ybatlas.expressions import exact
from ybatlas.expressions.tree import Call, Expression, Power, Product, Sum
from ybatlas.expressions.vocabulary import EULER


class Scaled(NamedTuple):
    """A rational function times a scale. Arithmetic leaves the power of x in [0, 1)."""

    rational: Quotient
    scale: Scale = Scale()


def times(a: Scaled, b: Scaled) -> Scaled:
    """The product."""
    carry, x_power = divmod(a.scale.x_power + b.scale.x_power, 1)
    rational = a.rational * b.rational * exact.monomial(1, carry)
    for square in a.scale.radicands & b.scale.radicands:
        rational *= polynomial([square])
    radicands, t_power = a.scale.radicands ^ b.scale.radicands, a.scale.t_power + b.scale.t_power
    return Scaled(exact.bounded(rational), Scale(x_power, radicands, t_power))


def _power(value: Scaled, exponent: int) -> Scaled:
    """An integer power."""
    carry, x_power = divmod(value.scale.x_power * exponent, 1)
    rational = exact.raised(value.rational, exponent) * exact.monomial(1, carry)
    for radicand in value.scale.radicands:
        rational = exact.bounded(rational * exact.raised(polynomial([radicand]), exponent // 2))
    radicands = value.scale.radicands if exponent % 2 else frozenset()
    return Scaled(rational, Scale(x_power, radicands, value.scale.t_power * exponent))


def _sum(values: list[Scaled]) -> Scaled:
    """The sum of terms with one scale."""
    if len({value.scale for value in values}) > 1:
        raise ExpressionError("the terms of a sum have different roots")
    return Scaled(exact.total([value.rational for value in values]), values[0].scale)


def exponential(x_power: Fraction, t_power: Fraction) -> Scaled:
    """A rational power of x, times one of t."""
    (j, x_rest), (halves, t_rest) = divmod(x_power, 1), divmod(t_power, Fraction(1, 2))
    k, has_root = divmod(halves, 2)
    radicands = frozenset([GENERIC.t] if has_root else [])
    return Scaled(exact.monomial(1, j, k), Scale(x_rest, radicands, t_rest))


def root(value: Quotient) -> Scaled:
    """The principal root of a positive integer, or of a sum of powers of t."""
    top, bottom = coefficients(value.top), coefficients(value.bottom)
    f = top[0] / bottom[0] if len(top) == len(bottom) == 1 else -UNIT
    if not f.bottom.is_one() or (not f.top.degree() and (f.shift or f.top[0] < 0)):
        raise ExpressionError("a root is neither of a positive integer nor of a sum in eta")
    if f.top.degree():
        return Scaled(exact.monomial(1), Scale(radicands=frozenset([f])))
    if f.top[0] >= fmpz(10) ** _limits.RADICAND_DIGITS:  # it has to be factored
        raise LimitError(f"a radicand is past the limit of {_limits.RADICAND_DIGITS} digits")
    factor, primes = square_root(constant(int(f.top[0])))
    return Scaled(polynomial([factor]), Scale(radicands=primes))


@lru_cache(maxsize=1 << 12)
def _function(name: str, argument: Expression, unit: int) -> Scaled:
    """exp, sinh or cosh of a λ + b η."""
    if name not in ("exp", "sinh", "cosh") or not unit:
        raise ExpressionError(f"{name} cannot stand here")
    if not (angle := exact.linear_form(exact.exact_value(argument, Ring.of("lam", "eta")))):
        raise ExpressionError(f"the argument of {name} is not linear in lam and eta")
    a, b = angle
    rising = exponential(-a / 2, b * unit)
    if name == "exp":
        return rising
    falling = times(_power(rising, -1), Scaled(exact.monomial(1 if name == "cosh" else -1)))
    return times(_sum([rising, falling]), Scaled(exact.monomial(Fraction(1, 2))))


def scaled_value(tree: Expression, unit: int) -> Scaled:
    """The value of an element of an additive form. The rational limit, in u, has the unit 0."""
    match tree:
        case Call(function, (argument,)):
            return _function(function, argument, unit)
        case Power(base, exponent) if base == EULER:
            return _function("exp", exponent, unit)
        case Power(base, exponent):
            value, n = scaled_value(base, unit), exact.rational_number(exponent)
            if n.denominator == 2 and value.scale == Scale():
                value, n = root(value.rational), 2 * n
            return _power(value, exact.whole(n))
        case Sum(parts):
            return _sum([scaled_value(part, unit) for part in parts])
        case Product(parts):
            return reduce(times, [scaled_value(part, unit) for part in parts])
        case _:
            return Scaled(exact.exact_value(tree, Ring.of() if unit else Ring.of("u")))
