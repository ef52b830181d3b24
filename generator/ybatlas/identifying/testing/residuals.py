"""The two sides of Ř₁₂(a) Ř₂₃(a + b) Ř₁₂(b) = Ř₂₃(b) Ř₁₂(a + b) Ř₂₃(a), compared at a point.

Floats screen the many readings of a matrix. One that passes is tested again in ball arithmetic.
"""

import random
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from flint import acb, acb_mat, ctx

from ybatlas.identifying.given import BITS, Array, Equation, GivenMatrix

_COLUMNS = 512  # all there are for dim V = 8
_EXACT = 1e-40  # relative; far above the rounding of BITS, and far below any mistake


def random_point(given: GivenMatrix, source: random.Random) -> dict[str, float]:
    """Positive values, for which roots and logarithms of products behave."""
    return {name: source.uniform(0.2, 0.9) for name in given.variables}


def argument(equation: Equation, origin: Any, *steps: Any) -> Any:
    """The spectral parameter that is these steps away from the origin."""
    for step in steps:
        origin = origin * step if equation.parameter == "multiplicative" else origin + step
    return origin


def three_points(
    equation: Equation, point: Mapping[str, Any], origin: Any, a: Any, b: Any
) -> list[dict[str, Any]]:
    """Where the three factors are taken."""
    if equation.variable is None:
        return [dict(point)] * 3
    if equation.second:  # Ř₁₂(v, w) Ř₂₃(u, w) Ř₁₂(u, v), with the point's own u
        u, v, w = point[equation.variable], a, b
        return [
            {**point, equation.variable: s, equation.second: t} for s, t in ((v, w), (u, w), (u, v))
        ]
    return [
        {**point, equation.variable: argument(equation, origin, *s)} for s in ([a], [a, b], [b])
    ]


def sides(matrices: Sequence[Array], vectors: Array) -> tuple[Array, Array]:
    """Both sides on the columns of `vectors`."""
    a, ab, b = matrices
    size = len(a)

    def first(matrix: Array, block: Array) -> Array:
        return np.reshape(matrix @ block.reshape(size, -1), block.shape)

    def last(matrix: Array, block: Array) -> Array:
        return np.reshape(matrix @ block.reshape(-1, size, block.shape[1]), block.shape)

    return first(a, last(ab, first(b, vectors))), last(b, first(ab, last(a, vectors)))


def relative_residual(matrices: Sequence[Array], vectors: Array) -> Array:
    """Each difference, over the size of the terms in it. So a small weight counts like a large one."""
    with np.errstate(all="ignore"):
        left, right = sides(matrices, vectors)
        scale = np.maximum(*sides([abs(matrix) for matrix in matrices], abs(vectors)))
        result: Array = np.nan_to_num(
            abs(left - right) / np.where(scale == 0, 1, scale), nan=np.inf
        )
    return result


def random_vectors(dimension: int) -> Array:
    """Two vectors of V ⊗ V ⊗ V, always the same."""
    vectors: Array = np.exp(2j * np.pi * np.random.default_rng(0).random((dimension**3, 2)))
    return vectors


def residual_columns(matrices: Sequence[Array]) -> tuple[Array, Array]:
    """The relative residual on basis vectors, and their indices. Of many, the worst are taken."""
    size = round(len(matrices[0]) ** 0.5)
    transposes = [matrix.T for matrix in reversed(matrices)]
    badness = relative_residual(transposes, random_vectors(size)).max(axis=1)
    columns = np.sort(np.argsort(-badness, kind="stable")[:_COLUMNS])
    return relative_residual(matrices, 1.0 * np.equal.outer(np.arange(size**3), columns)), columns


def holds_in_floats(
    given: GivenMatrix, equation: Equation, points: Sequence[Mapping[str, complex]]
) -> bool:
    """Whether every component of the equation holds, to the matrix's own precision."""
    matrices = [equation.braid_form(given.numbers(point)) for point in points]
    return bool(residual_columns(matrices)[0].max() <= given.tolerance)


def holds_in_balls(
    given: GivenMatrix, equation: Equation, points: Sequence[Mapping[str, Any]]
) -> bool:
    """Whether the equation holds on a random vector, with no component off by more than _EXACT."""
    d, size = given.dimension, given.dimension**2
    rows, signs = equation.flip(d)
    with ctx.workprec(BITS):

        def braid_form(point: Mapping[str, Any]) -> acb_mat:
            elements = given.at({name: acb(value) for name, value in point.items()})
            return acb_mat(
                [
                    [elements.get((int(i), j), 0) * int(s) for j in range(size)]
                    for i, s in zip(rows, signs)
                ]
            )

        def first(matrix: acb_mat, vector: list[acb]) -> list[acb]:
            return list((matrix * acb_mat(size, d, vector)).entries())

        def last(matrix: acb_mat, vector: list[acb]) -> list[acb]:
            return list((acb_mat(d, size, vector) * matrix.transpose()).entries())

        a, ab, b = map(braid_form, points)
        start = [acb(complex(c)) for c in random_vectors(d)[:, 0]]
        left, right = first(a, last(ab, first(b, start))), last(b, first(ab, last(a, start)))
        largest = max(abs(c).upper() for c in (*left, *right))
        return largest.is_finite() and all(
            abs(p - q) <= _EXACT * largest for p, q in zip(left, right)
        )
