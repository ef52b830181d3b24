"""The invariant of a closed braid, with one irreducible module V on every strand.

All strands but the first are closed with K_2ρ. What is left commutes with U_q(g0), so it is a
number, read off at v_λ. Nothing is divided by a quantum dimension, which may vanish.
"""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

from flint import fmpz_poly

from ybatlas import _progress
from ybatlas._errors import CheckError
from ybatlas.exact.functions import ONE, UNIT, ZERO, RationalFunction, over_one_denominator
from ybatlas.exact.linear import Columns, Vector, dot, transposed
from ybatlas.lie.braids import Braid
from ybatlas.quantum.braiding import braiding, inverse_braiding
from ybatlas.quantum.modules.module import Module

_NOTHING = fmpz_poly([])


class _Crossing(NamedTuple):
    """A matrix on V ⊗ V, as a factor times polynomials in t: these multiply with no gcd."""

    factor: RationalFunction
    columns: Columns
    rows: Columns


def _crossing(matrix: Columns, framing: RationalFunction) -> _Crossing:
    """framing · matrix."""
    values = list({c for column in matrix for c in column.values()})
    tops, bottom, shift = over_one_denominator(values)
    numerators = dict(zip(values, tops))
    columns = [{row: numerators[c] for row, c in column.items()} for column in matrix]
    return _Crossing(framing * RationalFunction(ONE, bottom, shift), columns, transposed(columns))


def _crossings(module: Module, braid: Braid) -> Mapping[bool, _Crossing]:
    """The crossings that the braid has, by whether they are positive.

    A positive one is Ř(0) q^((λ, λ) − C(λ)), and that exponent is −(2ρ, λ).
    """
    framing = module.field.power(-module.diagram.rho_charge(module.highest))
    return {
        positive: _crossing(braiding(module, module), framing)
        if positive
        else _crossing(inverse_braiding(module, module), UNIT / framing)
        for positive in {letter > 0 for letter in braid.word}
    }


def _carried(start: int, steps: Sequence[tuple[Columns, int]]) -> Vector:
    """The image of a basis vector. A step is a matrix on two strands, and the stride of their index."""
    vector = {start: ONE}
    for matrix, stride in steps:
        image: Vector = {}
        size = len(matrix)
        for key, value in vector.items():
            column = key // stride % size
            for row, c in matrix[column].items():
                k = key + (row - column) * stride
                image[k] = image[k] + value * c if k in image else value * c
        vector = {key: value for key, value in image.items() if value}
    return vector


def _as_function(polynomial: fmpz_poly, shift: int) -> RationalFunction:
    """t^shift · polynomial."""
    if not polynomial:
        return ZERO
    zeros = next(k for k in range(len(polynomial)) if polynomial[k])
    return RationalFunction(polynomial.right_shift(zeros), ONE, shift + zeros)


def closure(module: Module, braid: Braid) -> dict[int, int]:
    """The coefficient of each power of t, for a module over Q(t). The unknot has the value 1."""
    size, crossings = len(module), _crossings(module, braid)
    steps = [(crossings[k > 0], size ** (braid.strands - 1 - abs(k))) for k in braid.word]
    # A column goes up half the braid and a row comes down the rest, so both stay sparse and short.
    half = len(steps) // 2
    upward = [(crossing.columns, stride) for crossing, stride in steps[:half]]
    downward = [(crossing.rows, stride) for crossing, stride in reversed(steps[half:])]

    charges = [module.diagram.rho_charge(weight) for weight in module.weights]
    states = product(range(size), repeat=braid.strands - 1)
    total = ZERO
    for start, state in zip(_progress.counted("state", range(size ** (braid.strands - 1))), states):
        diagonal = dot(_carried(start, upward), _carried(start, downward), _NOTHING)
        term = _as_function(diagonal, sum([charges[b] for b in state]))
        total += -term if sum([module.parities[b] for b in state]) % 2 else term

    for positive, crossing in crossings.items():
        total *= crossing.factor ** sum((k > 0) == positive for k in braid.word)
    if total and not total.bottom.is_one():
        raise CheckError("the invariant of the link is not a Laurent polynomial")
    return {total.shift + k: int(c) for k, c in enumerate(total.top.coeffs()) if c}
