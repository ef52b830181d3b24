"""Whether two matrices of functions of x differ by a change of basis that does not depend on x."""

from collections import defaultdict
from functools import reduce
from random import Random

from ybatlas.exact.functions import UNIT, constant
from ybatlas.exact.linear import Columns, Vector, accumulate, determinant, kernel
from ybatlas.exact.quotients import RING, Quotient, coefficients


def _cleared(matrices: list[Columns]) -> list[list[Vector]]:
    """The matrices times one common denominator. Each element becomes its list of coefficients."""
    bottoms = [c.bottom for matrix in matrices for column in matrix for c in column.values()]
    common = reduce(lambda a, b: a * (b // a.gcd(b)), bottoms, RING.constant(1))

    def cleared(c: Quotient) -> Vector:
        return {n: a for n, a in enumerate(coefficients(c.top * (common // c.bottom))) if a}

    return [[{i: cleared(c) for i, c in column.items()} for column in m] for m in matrices]


def _intertwiners(a: Columns, b: Columns) -> list[Vector]:
    """A basis of the constant P with a P = P b. Element (i, j) has the key i · size + j."""
    size, (a, b) = len(a), _cleared([a, b])
    images: dict[int, Vector] = defaultdict(dict)

    def add(unknown: int, i: int, j: int, element: Vector, sign: int) -> None:
        by_equation = {(n * size + i) * size + j: c for n, c in element.items()}
        accumulate(images[unknown], by_equation, constant(sign))

    for i in range(size):
        for j in range(size):
            for row, element in a[i].items():
                add(i * size + j, row, j, element, 1)
            for column in range(size):
                add(i * size + j, i, column, b[column].get(j, {}), -1)
    return kernel(images.items(), UNIT)


def are_similar(a: Columns, b: Columns) -> bool:
    """Whether b = P⁻¹ a P for a P in q alone. A yes is exact, since that P has been found.

    If some P is invertible, then so is a random one, but for a chance of len(a) in 2⁶⁴.
    """
    size, random, total = len(a), Random(0), Vector()
    for solution in _intertwiners(a, b):
        accumulate(total, solution, constant(1 + random.getrandbits(64)))
    columns = [{k // size: c for k, c in total.items() if k % size == j} for j in range(size)]
    return bool(determinant(columns, UNIT))
