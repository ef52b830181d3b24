"""Exact matrices at numeric q and x.

Everything that depends on q alone is evaluated once in ball arithmetic, to full double precision.
What is left for each x is a short polynomial, expanded both around 0 and around 1: near q = x = 1
only the second avoids cancellation, and for small x only the first. Where both cancel or overflow,
as they can near a root of unity, that value goes back to ball arithmetic.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from flint import acb, ctx

from ybatlas._errors import InputError, SingularError
from ybatlas.exact.functions import RationalFunction
from ybatlas.exact.polynomials import Pole, Polynomial, around_one, lowest_terms
from ybatlas.operators.tables.balls import OVERFLOW, PRECISIONS, ROUNDING, Array, ball_at, in_balls
from ybatlas.operators.tables.poles import PoleTable
from ybatlas.spectral.brackets import point

_CANCELLATION = 1e4  # of the 16 digits of a float, 4 may be lost
_USE_ADDITIVE = "; for q → 1 use the rational limit, or the symmetric form at eta = 0"


def _ball(value: RationalFunction, q: complex, unit: int) -> acb:
    """The value at q. The precision rises until 110 bits are right or it is plainly zero."""
    for bits in PRECISIONS:
        with ctx.workprec(bits):
            ball = ball_at(value, acb(q).root(unit), 1)
        if ball is not None and ball.rel_accuracy_bits() > 110:
            break
    if ball is None:
        hint = _USE_ADDITIVE if q == 1 else "; the integral form may not be"
        raise SingularError(f"the entries are singular at q = {q:.15g}, in this basis{hint}")
    return ball


def numbers_at(values: Sequence[RationalFunction], q: complex, unit: int) -> Array:
    """The values at q, as a real array if they are all real."""
    known = {value: complex(_ball(value, q, unit)) if value else 0j for value in set(values)}
    numbers = np.array([known[value] for value in values], dtype=complex)
    if not np.isfinite(numbers).all():
        raise InputError(OVERFLOW)
    return numbers if numbers.imag.any() else numbers.real


def _roots(poles: Iterable[Pole]) -> list[tuple[RationalFunction, Fraction]]:
    """Each zero of the denominator, as its size and its phase."""
    return [(pole.root, phase) for pole in poles for phase in pole.phases]


def _turn(phase: Fraction) -> acb:
    """exp(2πi · phase), at the working precision. It is exact if it is ±1."""
    return (acb(2 * phase.numerator) / phase.denominator).exp_pi_i()


class _Layout(NamedTuple):
    """The values in lowest terms, or they would lose digits near a pole that they do not have."""

    at_zero: tuple[Polynomial, ...]
    at_one: tuple[Polynomial, ...]
    denominators: Array  # for each distinct denominator, which of the `_roots` it has
    over: Array  # for each value, the index of its denominator


@lru_cache(maxsize=8)
def _layout(table: PoleTable) -> _Layout:
    reduced = [lowest_terms(numerator, table.poles) for numerator in table.numerators]
    numerators = tuple(numerator for numerator, _ in reduced)
    kept = np.array([poles for _, poles in reduced], dtype=bool)
    kept = kept.reshape(len(reduced), len(table.poles))
    kept = kept.repeat([len(pole.phases) for pole in table.poles], axis=1) if table.poles else kept
    denominators, over = np.unique(kept, axis=0, return_inverse=True)
    return _Layout(numerators, tuple(map(around_one, numerators)), denominators, over.ravel())


class _Prepared(NamedTuple):
    """All that depends on q alone."""

    at_zero: Array  # one row of coefficients for each value
    at_one: Array
    poles: Array
    pole_errors: Array  # what rounding took from each pole, for x very near it


@lru_cache(maxsize=32)
def _prepared(table: PoleTable, q: complex) -> _Prepared:
    def rows(polynomials: Sequence[Polynomial]) -> Array:
        flat = [c for polynomial in polynomials for c in polynomial]
        return numbers_at(flat, q, table.unit).reshape(-1, len(roots) + 1)

    roots = _roots(table.poles)
    with ctx.workprec(PRECISIONS[0]):
        balls = [_ball(root, q, table.unit) * _turn(phase) for root, phase in roots]
        poles = np.array([complex(ball) for ball in balls], dtype=complex)
        if not np.isfinite(poles).all():
            raise InputError(OVERFLOW)
        errors = np.array([complex(ball - acb(complex(p))) for ball, p in zip(balls, poles)])
    if not poles.imag.any():
        poles, errors = poles.real, errors.real
    return _Prepared(rows(_layout(table).at_zero), rows(_layout(table).at_one), poles, errors)


def _refuse_poles(table: PoleTable, q: complex, points: Array, gaps: Array) -> None:
    """Raise SingularError if a point is a pole, up to rounding."""
    roots = _roots(table.poles)
    exponents = np.array([1 + abs(root.shift) for root, _ in roots])
    hits = np.argwhere(abs(gaps) <= ROUNDING * exponents * abs(_prepared(table, q).poles))
    if not hits.size:
        return
    z, (root, phase) = points.flat[hits[0][0]], roots[hits[0][1]]
    message = f"{table.variable} = {z:.15g} is a pole of the matrix"
    if table.variable == "x":
        message += f": it is {point(Fraction(root.shift, table.unit), phase)}"
        message += "; for q → 1 use the rational limit" if q == 1 else ""
    raise SingularError(message)


def values_at(table: PoleTable, q: complex, points: Array) -> Array:
    """The table's distinct values, with one row for each point."""
    prepared, layout = _prepared(table, q), _layout(table)
    z, degrees = points.reshape(-1, 1), np.arange(len(prepared.poles) + 1)
    gaps = (z - prepared.poles) - prepared.pole_errors
    _refuse_poles(table, q, points, gaps)
    with np.errstate(all="ignore"):
        plain, shifted = z**degrees, (z - 1) ** degrees
        bounds = abs(plain) @ abs(prepared.at_zero.T), abs(shifted) @ abs(prepared.at_one.T)
        numerators = np.where(
            bounds[0] <= bounds[1], plain @ prepared.at_zero.T, shifted @ prepared.at_one.T
        )
        denominators = np.where(layout.denominators, gaps[:, None], 1).prod(axis=2)[:, layout.over]
        if not np.iscomplexobj(numerators) and q.imag == 0 < q.real:
            denominators = denominators.real  # poles off the real line come in conjugate pairs
        values: Array = numerators / denominators
        in_range = np.isfinite(values) & np.isfinite(denominators) & (abs(denominators) > 1e-290)
        trusted = in_range & (np.minimum(*bounds) <= _CANCELLATION * abs(numerators))
    for row in np.flatnonzero(~trusted.all(axis=1)):
        indices = np.flatnonzero(~trusted[row]).tolist()
        careful = np.array(in_balls(table, q, complex(points.flat[row]), indices, False))
        values[row, indices] = careful if np.iscomplexobj(values) else careful.real
    if not np.isfinite(values).all():
        raise InputError(OVERFLOW)
    if table.scales:  # the rational limit in an orthonormal basis, where radicands are integers
        return values * np.sqrt([float(scale.whole_number) for scale in table.scales])
    return values
