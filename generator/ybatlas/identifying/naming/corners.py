"""The q and x that a six-vertex corner of a user's matrix allows.

Two basis vectors that Ř mixes with nothing else have weights a, b, b′, c and c′. The products
bb′/a² and cc′/a² do not depend on the gauge, and leave finitely many q and x.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import permutations

import numpy as np

from ybatlas.identifying.given import Array
from ybatlas.identifying.naming.candidates import Corner
from ybatlas.identifying.naming.gauge import Couple

Parameters = tuple[
    complex, ...
]  # (log q, log x); (log q,) for the constant limit; (u,) for the rational


def corners(matrix: Array) -> list[Couple]:
    """Each (i, j) where v_i ⊗ v_i is an eigenvector, and v_i ⊗ v_j mixes only with v_j ⊗ v_i."""

    def is_closed(*couples: Couple) -> bool:
        inside = sum(matrix[*row, *column] != 0 for row in couples for column in couples)
        touching = sum(
            np.count_nonzero(matrix[*c]) + np.count_nonzero(matrix[:, :, *c]) for c in couples
        )
        return bool(inside and touching == 2 * inside)

    return [
        (i, j)
        for i, j in permutations(range(len(matrix)), 2)
        if is_closed((i, i))
        and is_closed((i, j), (j, i))
        and matrix[i, j, j, i]
        and matrix[j, i, i, j]
    ]


def invariants(matrix: Array, couple: Couple) -> tuple[complex, complex]:
    """bb′/a² and cc′/a²."""
    i, j = couple
    a = matrix[i, i, i, i]
    return matrix[i, j, j, i] * matrix[j, i, i, j] / a**2, matrix[i, j, i, j] * matrix[
        j, i, j, i
    ] / a**2


def _six_vertex(b: complex, c: complex) -> Iterator[tuple[complex, complex]]:
    """(Q², X) with b = Q²(X − 1)²/(X − Q²)² and c = X(1 − Q²)²/(X − Q²)²."""
    trace = (1 + b - c) ** 2 / b - 2  # Q² + 1/Q²
    for sign in (1, -1):
        square = (trace + sign * cmath.sqrt(trace**2 - 4)) / 2
        # 1 + b − c = (1 + Q²)(X − 1)/(X − Q²)
        ratio = (1 + b - c) / (1 + square) if abs(1 + square) > 1e-6 else None
        for root in (
            [ratio] if ratio is not None else [cmath.sqrt(b / square), -cmath.sqrt(b / square)]
        ):
            if abs(1 - root) > 1e-6 and abs(1 - root * square) > 1e-6:  # X is neither 0 nor ∞
                yield square, (1 - root * square) / (1 - root)


def _solutions(b: complex, c: complex, limit: str | None) -> list[Parameters]:
    """(Q², X), or (Q²,) at X = 0, or (u/a,) in the rational limit."""
    if limit == "constant":
        return [(1 / b,)]
    if limit == "rational":  # b = u²/(u − a)² and c = a²/(u − a)²
        is_regular = abs((b - c) ** 2 - 1) > 1e-12  # u is neither 0 nor ∞
        return [((1 + b - c) / (b - c - 1),)] if is_regular else []
    return list(_six_vertex(b, c))


def _branches(count: int) -> list[int]:
    """So many integers, the nearest to 0 first."""
    return sorted(range(-((count - 1) // 2), count // 2 + 1), key=abs)


def parameters(
    samples: Sequence[Array], couple: Couple, corner: Corner, unit: int, limit: str | None
) -> Iterator[list[Parameters]]:
    """Each choice of our parameters, followed through samples at nearby points."""
    found = [_solutions(*invariants(sample, couple), limit) for sample in samples]
    if not all(found):
        return
    for start in found[0]:
        track = [min(here, key=lambda s: abs(np.log(np.divide(s, start))).sum()) for here in found]
        if limit == "rational":
            yield [(ratio * corner.exponent,) for (ratio,) in track]
            continue
        logs = np.log(np.array(start, complex)) + np.log(np.divide(track, start).astype(complex))
        # Of the roots of Q², those that differ by q → −q are alike but for signs in the gauge.
        for k in _branches(abs(corner.exponent) * unit):
            for j in _branches(corner.power if limit is None else 1):
                turns = 1j * math.tau * np.array([k, j])
                divisors = np.array([corner.exponent, corner.power])
                size = len(start)
                yield [tuple(row) for row in (logs + turns[:size]) / divisors[:size]]
