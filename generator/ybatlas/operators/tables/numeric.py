"""Exact matrices at numeric q and x.

Everything that depends on q alone is evaluated once in ball arithmetic, to full double precision.
What is left for each x is a short polynomial, expanded both around 0 and around 1: near q = x = 1
only the second avoids cancellation, and for small x only the first. Where both cancel or overflow,
as they can near a root of unity, that value goes back to ball arithmetic.
"""

import cmath
from collections.abc import Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import compress
from math import prod
from numbers import Complex
from typing import Any, NamedTuple

import numpy as np
from flint import acb, acb_poly, ctx
from numpy.typing import NDArray
from scipy import sparse

from ybatlas._errors import InputError, SingularError
from ybatlas.exact.functions import UNIT, RationalFunction
from ybatlas.exact.linear import Columns
from ybatlas.exact.polynomials import Pole, Polynomial, around_one, lowest_terms
from ybatlas.operators.derived.bases import orthogonal_basis
from ybatlas.operators.tables.poles import Table
from ybatlas.quantum.modules.module import Module
from ybatlas.spectral.brackets import point

Array = NDArray[Any]

# A point this close to a singular one, relative to its size, is that point up to rounding.
ROUNDING = 2.0**-50
PRECISIONS = (192, 768, 3072, 12288)
OVERFLOW = "the entries are too large or too small for floating point at this point"
_CANCELLATION = 1e4  # of the 16 digits of a float, 4 may be lost
_USE_ADDITIVE = "; for q → 1 use the rational limit, or the symmetric form at eta = 0"


def _ball(value: RationalFunction, q: complex, unit: int) -> acb:
    """The value at q. The precision rises until 110 bits are right or it is plainly zero."""
    top, bottom = acb_poly(value.top), acb_poly(value.bottom)
    for bits in PRECISIONS:
        with ctx.workprec(bits):
            t = acb(q.real, q.imag).root(unit)
            # One step of Newton's method measures the distance to a root of the denominator.
            regular = abs(bottom(t)) > 4 * ROUNDING * abs(t * bottom.derivative()(t))
            ball = top(t) * t**value.shift / bottom(t)
        if regular and ball.rel_accuracy_bits() > 110:
            break
    if not regular:
        hint = _USE_ADDITIVE if q == 1 else "; the integral form may not be"
        raise SingularError(f"the entries are singular at q = {q:.15g}, in this basis{hint}")
    return ball


def _numbers(values: Sequence[RationalFunction], q: complex, unit: int) -> Array:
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
def _layout(table: Table) -> _Layout:
    reduced = [lowest_terms(numerator, table.poles) for numerator in table.numerators]
    numerators = tuple(numerator for numerator, _ in reduced)
    kept = np.array([poles for _, poles in reduced], dtype=bool)
    kept = kept.reshape(len(reduced), len(table.poles))
    kept = kept.repeat([len(pole.phases) for pole in table.poles], axis=1) if table.poles else kept
    denominators, over = np.unique(kept, axis=0, return_inverse=True)
    return _Layout(numerators, tuple(map(around_one, numerators)), denominators, over.ravel())


@lru_cache(maxsize=8)
def cell_arrays(table: Table) -> Array:
    """The rows, the columns and the indices of values."""
    return np.array(table.cells, dtype=int).reshape(-1, 3).T


class _Prepared(NamedTuple):
    """All that depends on q alone."""

    at_zero: Array  # one row of coefficients for each value
    at_one: Array
    poles: Array
    pole_errors: Array  # what rounding took from each pole, for x very near it


@lru_cache(maxsize=32)
def _prepared(table: Table, q: complex) -> _Prepared:
    def rows(polynomials: Sequence[Polynomial]) -> Array:
        flat = [c for polynomial in polynomials for c in polynomial]
        return _numbers(flat, q, table.unit).reshape(-1, len(roots) + 1)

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


def checked_q(q: object) -> complex:
    """q as a complex number. The rational limit has none, and takes 1."""
    if q is None:
        return 1 + 0j
    with suppress(OverflowError):
        if isinstance(q, Complex) and cmath.isfinite(q) and q != 0:
            return complex(q)
    raise InputError(f"q must be a finite number other than 0, not {q!r}")


def checked_points(points: object, variable: str) -> Array:
    """The values of the spectral parameter as an array."""
    try:
        array = np.asarray(points, dtype=complex)
    except (TypeError, ValueError, OverflowError):
        raise InputError(
            f"{variable} must be a number or an array of numbers, not {points!r}"
        ) from None
    if not np.isfinite(array).all():
        raise InputError(f"{variable} must be finite")
    return array if array.imag.any() else array.real


@lru_cache(maxsize=1 << 14)
def _ball_value(table: Table, k: int, q: complex, bits: int) -> tuple[acb_poly, list[acb]]:
    """The numerator and the poles of value k."""
    layout = _layout(table)
    roots = compress(_roots(table.poles), layout.denominators[layout.over[k]])
    with ctx.workprec(bits):
        t = acb(q.real, q.imag).root(table.unit)

        def at_t(c: RationalFunction) -> acb:
            return acb_poly(c.top)(t) * t**c.shift / acb_poly(c.bottom)(t)

        poles = [at_t(root) * _turn(phase) for root, phase in roots]
        return acb_poly([at_t(c) for c in layout.at_zero[k]]), poles


def _careful_value(table: Table, k: int, q: complex, z: complex) -> complex:
    """Value k in ball arithmetic throughout."""
    for bits in PRECISIONS:
        numerator, poles = _ball_value(table, k, q, bits)
        with ctx.workprec(bits):
            ball = numerator(acb(z)) / prod(acb(z) - pole for pole in poles)
        if ball.rel_accuracy_bits() > 55 or abs(ball) < 1e-300:
            break
    return complex(ball)


def _refuse_poles(table: Table, q: complex, points: Array, gaps: Array) -> None:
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


def values_at(table: Table, q: complex, points: Array) -> Array:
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
    for row, k in np.argwhere(~trusted):
        value = _careful_value(table, int(k), q, complex(points.flat[row]))
        values[row, k] = value if np.iscomplexobj(values) else value.real
    if not np.isfinite(values).all():
        raise InputError(OVERFLOW)
    if table.scales:  # the rational limit in an orthonormal basis, where radicands are integers
        return values * np.sqrt([float(scale.whole_number) for scale in table.scales])
    return values


def as_sparse(table: Table, values: Array) -> sparse.csr_array:
    """The matrix with these numbers for its distinct values."""
    rows, columns, indices = cell_arrays(table)
    return sparse.csr_array((values[indices], (rows, columns)), table.shape)


def as_dense(table: Table, values: Array) -> Array:
    """One matrix for each row of values."""
    rows, columns, indices = cell_arrays(table)
    stack = np.zeros((len(values), *table.shape), dtype=values.dtype)
    stack[:, rows, columns] = values[:, indices]
    return stack


@lru_cache(maxsize=32)
def _basis_change(module: Module, q: complex) -> tuple[sparse.csr_array, sparse.csr_array]:
    """Coordinates to the orthonormal basis, and back."""
    (basis, norms), unit = orthogonal_basis(module), module.diagram.unit
    _numbers([UNIT / norm for norm in norms], q, unit)  # refuses a q where a norm vanishes

    def numeric(operator: Columns) -> sparse.csr_array:
        cells = [(a, b, c) for b, column in enumerate(operator) for a, c in column.items()]
        rows, columns, values = zip(*cells)
        return sparse.csr_array((_numbers(values, q, unit), (rows, columns)))

    lengths = np.emath.sqrt(_numbers(norms, q, unit))
    there = sparse.diags_array(lengths) @ numeric(basis.inverse)
    return there, numeric(basis.vectors) @ sparse.diags_array(1 / lengths)


def orthonormalised(
    matrix: sparse.csr_array, source: Sequence[Module], target: Sequence[Module], q: complex
) -> sparse.csr_array:
    """A numeric map between two tensor products, in their orthonormal bases."""
    after = reduce(sparse.kron, [_basis_change(module, q)[0] for module in target])
    before = reduce(sparse.kron, [_basis_change(module, q)[1] for module in source])
    result = sparse.csr_array(after @ matrix @ before)
    if not np.isfinite(result.data).all():
        raise InputError(OVERFLOW)
    return result
