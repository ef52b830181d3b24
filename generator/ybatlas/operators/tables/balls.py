"""The additive forms at numeric λ and η.

All is done in ball arithmetic from λ and η themselves: exp η, rounded to a float, would lose the
digits that matter near η = 0.
"""

import cmath
import math
from collections.abc import Callable
from contextlib import suppress
from functools import cache, lru_cache
from numbers import Complex
from typing import NamedTuple

import numpy as np
from flint import acb, acb_poly, ctx

from ybatlas._errors import InputError, SingularError
from ybatlas.exact.fields import GENERIC
from ybatlas.exact.functions import ONE, RationalFunction
from ybatlas.exact.polynomials import denominator
from ybatlas.operators.tables.numeric import OVERFLOW, ROUNDING, Array
from ybatlas.operators.tables.poles import Table

_PRECISIONS = (192, 1536, 12288)


def checked_eta(eta: object) -> complex:
    """η as a complex number."""
    with suppress(OverflowError):
        if isinstance(eta, Complex) and cmath.isfinite(eta):
            return complex(eta)
    raise InputError(f"eta must be a finite number, not {eta!r}")


class _Prepared(NamedTuple):
    """All that depends on η alone. A numerator, with its roots, is made when first asked for."""

    numerator: Callable[[int], acb_poly]
    denominator: acb_poly


@lru_cache(maxsize=16)
def _prepared(table: Table, eta: complex, bits: int) -> _Prepared:
    """To be used at this working precision."""
    t = (acb(eta) / table.unit).exp()

    @cache
    def at_t(c: RationalFunction) -> acb:
        top = acb_poly(c.top)(t) * t**c.shift
        if c.bottom is ONE:
            return top
        bottom = acb_poly(c.bottom)
        # One step of Newton's method measures the distance to a root of the denominator.
        if abs(bottom(t)) < 4 * ROUNDING * abs(eta) * abs(t * bottom.derivative()(t)):
            raise SingularError(f"the entries are singular at eta = {eta:.15g}, in this basis")
        return top / bottom(t)

    @cache
    def root(f: RationalFunction) -> acb:
        if f == GENERIC.t:
            return (acb(eta) / (2 * table.unit)).exp()
        ball = at_t(f)
        # A ball that lies across the cut would have no definite root.
        return (acb(ball.real) if ball.imag.contains(0) else ball).sqrt()

    @cache
    def numerator(k: int) -> acb_poly:
        top, bottom = table.scales[k].t_power.as_integer_ratio()
        power = (acb(eta) * top / (bottom * table.unit)).exp()
        roots = math.prod(map(root, table.scales[k].radicands), start=power)
        return acb_poly([at_t(c) * roots for c in table.numerators[k]])

    return _Prepared(numerator, acb_poly([at_t(c) for c in denominator(table.poles)]))


def _refuse_poles(table: Table, eta: complex, lam: complex) -> None:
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


def _row(table: Table, eta: complex, lam: complex) -> list[complex]:
    """The values at one point. Each gets more precision until it is right or plainly zero."""
    _refuse_poles(table, eta, lam)
    values, pending = [0j] * len(table.numerators), list(range(len(table.numerators)))
    for bits in _PRECISIONS:
        with ctx.workprec(bits):
            prepared, log_x = _prepared(table, eta, bits), -2 * acb(lam)
            x = log_x.exp()
            bottom = prepared.denominator(x)
            powers = {table.scales[k].x_power for k in pending}
            factors = {g: (log_x * g.numerator / g.denominator).exp() / bottom for g in powers}
            balls = {
                k: prepared.numerator(k)(x) * factors[table.scales[k].x_power] for k in pending
            }
        pending = []
        for k, ball in balls.items():
            if ball.is_finite() and (ball.rel_accuracy_bits() > 55 or abs(ball) < 1e-300):
                values[k] = _float(ball)
            else:
                pending.append(k)
        if not pending:
            return values
    raise InputError(OVERFLOW)


def additive_values_at(table: Table, eta: complex, points: Array) -> Array:
    """The table's distinct values, with one row for each λ."""
    rows = [_row(table, eta, lam) for lam in points.ravel().tolist()]
    values = np.array(rows, dtype=complex).reshape(points.size, len(table.numerators))
    if not np.isfinite(values).all():
        raise InputError(OVERFLOW)
    return values if values.imag.any() else values.real
