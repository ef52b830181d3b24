"""A pair's operator at one point, in ball arithmetic.

The additive forms are always evaluated so, from λ and η themselves: exp η, rounded to a float,
would lose the digits that matter near η = 0.
"""

import math
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np
from flint import acb, acb_poly, ctx
from numpy.typing import NDArray

from ybatlas._errors import InputError, SingularError
from ybatlas.exact.fields import GENERIC
from ybatlas.exact.functions import ONE, RationalFunction
from ybatlas.exact.polynomials import denominator
from ybatlas.exact.scales import Scale
from ybatlas.operators.tables.poles import PoleTable

Array = NDArray[Any]
# A point this close to a singular one, relative to its size, is that point up to rounding.
ROUNDING = 2.0**-50
PRECISIONS = (192, 768, 3072, 12288)
OVERFLOW = "the entries are too large or too small for floating point at this point"


def ball_at(c: RationalFunction, t: acb, error: float) -> acb | None:
    """None at a pole, if t is known up to so many roundings."""
    top = acb_poly(c.top)(t) * t**c.shift
    if c.bottom is ONE:
        return top
    bottom = acb_poly(c.bottom)
    # One step of Newton's method measures the distance to a root of the denominator.
    is_regular = abs(bottom(t)) > 4 * ROUNDING * error * abs(t * bottom.derivative()(t))
    return top / bottom(t) if is_regular else None


class _Prepared(NamedTuple):
    """All that depends on q alone. A numerator, with its roots, is made when first asked for."""

    numerator: Callable[[int], acb_poly]
    denominator: acb_poly


@lru_cache(maxsize=16)
def _prepared(table: PoleTable, base: complex, bits: int, is_additive: bool) -> _Prepared:
    """To be used at this working precision. `base` is η if additive, and else q."""
    t = (acb(base) / table.unit).exp() if is_additive else acb(base).root(table.unit)

    @cache
    def at_t(c: RationalFunction) -> acb:
        ball = ball_at(c, t, abs(base) if is_additive else 0)
        if ball is None and is_additive and bits == PRECISIONS[-1]:
            raise SingularError(f"the entries are singular at eta = {base:.15g}, in this basis")
        return acb("nan") if ball is None else ball

    @cache
    def root(f: RationalFunction) -> acb:
        if f == GENERIC.t:
            return (acb(base) / (2 * table.unit)).exp()
        ball = at_t(f)
        # A ball that lies across the cut would have no definite root.
        return (acb(ball.real) if ball.imag.contains(0) else ball).sqrt()

    @cache
    def numerator(k: int) -> acb_poly:
        scale = table.scales[k] if is_additive else Scale()
        top, bottom = scale.t_power.as_integer_ratio()
        power = (acb(base) * top / (bottom * table.unit)).exp()
        roots = math.prod(map(root, scale.radicands), start=power)
        return acb_poly([at_t(c) * roots for c in table.numerators[k]])

    return _Prepared(numerator, acb_poly([at_t(c) for c in denominator(table.poles)]))


def _refuse_poles(table: PoleTable, eta: complex, lam: complex) -> None:
    """x = ζ q^a is a pole where 2λ + aη + log ζ is a multiple of 2πi, up to rounding."""
    for pole in table.poles:
        for phase in pole.phases:
            parts = 2 * lam, pole.root.shift * eta / table.unit, 1j * math.tau * float(phase)
            total = sum(parts)
            gap = math.hypot(total.real, math.remainder(total.imag, math.tau))
            if gap <= ROUNDING * sum(map(abs, parts)):
                hint = "; for both → 0 use the rational limit" if lam == eta == 0 else ""
                raise SingularError(
                    f"lam = {lam:.15g} is a pole of the matrix at eta = {eta:.15g}{hint}"
                )


def _float(ball: acb) -> complex:
    """A part that may be zero is zero, so that a real matrix comes out real."""
    real, imaginary = (0.0 if part.contains(0) else float(part) for part in (ball.real, ball.imag))
    return complex(real, imaginary)


def in_balls(
    table: PoleTable, base: complex, z: complex, indices: list[int], is_additive: bool
) -> list[complex]:
    """These values at q and x, or at η and λ. Each gets more precision until it is right or plainly zero."""
    values, pending = dict.fromkeys(indices, 0j), indices
    for bits in PRECISIONS:
        with ctx.workprec(bits):
            prepared, log_x = _prepared(table, base, bits, is_additive), -2 * acb(z)
            x = log_x.exp() if is_additive else acb(z)
            bottom = prepared.denominator(x)
            powers = {k: table.scales[k].x_power if is_additive else 0 for k in pending}
            factors = {
                g: (log_x * g.numerator / g.denominator).exp() / bottom
                for g in set(powers.values())
            }
            balls = {k: prepared.numerator(k)(x) * factors[g] for k, g in powers.items()}
        pending = []
        for k, ball in balls.items():
            if ball.is_finite() and (ball.rel_accuracy_bits() > 55 or abs(ball) < 1e-300):
                values[k] = _float(ball)
            else:
                pending.append(k)
        if not pending:
            return list(values.values())
    raise InputError(OVERFLOW)


def additive_values_at(table: PoleTable, eta: complex, points: Array) -> Array:
    """The table's distinct values, with one row for each λ."""
    rows, every = [], list(range(len(table.numerators)))
    for lam in points.ravel().tolist():
        _refuse_poles(table, eta, lam)
        rows.append(in_balls(table, eta, lam, every, True))
    values = np.array(rows, dtype=complex).reshape(points.size, len(table.numerators))
    if not np.isfinite(values).all():
        raise InputError(OVERFLOW)
    return values if values.imag.any() else values.real
