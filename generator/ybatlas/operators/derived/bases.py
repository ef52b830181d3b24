"""Two other bases of a module, exactly, and a matrix in them."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import prod
from typing import NamedTuple

from ybatlas import _progress
from ybatlas.exact import linear
from ybatlas.exact.fields import Scalar, q_number
from ybatlas.exact.functions import ONE, UNIT, RationalFunction, over_one_denominator
from ybatlas.exact.linear import Columns, Span, Vector, apply, composed, dot, inverse
from ybatlas.operators.tables.poles import PoleTable, tabulate
from ybatlas.quantum.modules.module import Module


class Basis(NamedTuple):
    """The new basis vectors in terms of the default ones, and the inverse of that matrix."""

    vectors: Columns
    inverse: Columns


@lru_cache(maxsize=8)
def orthogonal_basis(module: Module) -> tuple[Basis, list[Scalar]]:
    """Gram-Schmidt in the contravariant form, in each weight space. With it come the (v, v)."""
    one, zero = module.field.one, module.field.zero
    vectors, norms = list[Vector](), list[Scalar]()
    for b, weight in enumerate(module.weights):
        vector = {b: one}
        for a in module.spaces[weight]:
            if a < b and (overlap := dot(module.form[b], vectors[a], zero)):
                linear.accumulate(vector, vectors[a], -overlap / norms[a])
        vectors.append(vector)
        norms.append(dot(apply(module.form, vector), vector, zero))
    return Basis(vectors, inverse(vectors, one)), norms


def _divided_powers(module: Module, i: int, vectors: list[Vector]) -> list[Vector]:
    """All F_i^n/[n]! of these vectors that are not zero, the highest n first."""
    node, powers = module.diagram.nodes[i], [vectors]
    while images := [image for v in powers[-1] if (image := apply(module.f[i], v))]:
        if not node.parity:
            d = node.norm // 2
            factor = module.field.one / q_number(module.field, len(powers) * d, d)
            images = [linear.scaled(image, factor) for image in images]
        powers.append(images)
    return [v for layer in reversed(powers) for v in layer]


def _lattice_of_lines(module: Module) -> list[Vector]:
    """For a superalgebra no crystal orders the monomials. But our modules have one basis vector of
    each weight, and the lattice has the greatest common divisor of the monomials that reach it.
    """
    scales = {0: UNIT}
    for b in range(len(module)):
        for i in module.diagram.finite_nodes:
            for vector in _divided_powers(module, i, [{b: scales[b]}]):
                ((a, c),) = vector.items()
                tops, bottom, shift = over_one_denominator([c, scales.setdefault(a, c)])
                scales[a] = RationalFunction(tops[0].gcd(tops[1]), ONE, shift) / RationalFunction(
                    bottom
                )
    return [{b: scales[b]} for b in range(len(module))]


@lru_cache(maxsize=8)
def integral_basis(module: Module) -> Basis:
    """Monomials in divided powers, one for each string of the crystal, for the nodes 1, …, n, 1, …

    In the falling order of their exponents they are unitriangular to the canonical basis. So the
    first independent ones span Lusztig's Z[q, 1/q]-form.
    """
    if module.diagram.is_super:
        lines = _lattice_of_lines(module)
        return Basis(lines, inverse(lines, UNIT))
    vectors = list[Vector]()
    for summand in module.summands:
        found = [{summand.start: module.field.one}]
        while len(found) < len(summand):
            for i in module.diagram.finite_nodes:
                span = Span(module.field.one)
                found = [v for v in _divided_powers(module, i, found) if span.add(v, 0) is None]
        # The default basis has the vectors of each weight together, so the weights keep their order.
        place = {module.weights[b]: b for b in summand}
        vectors += sorted(found, key=lambda v: place[module.weights[min(v)]])
    return Basis(vectors, inverse(vectors, module.field.one))


def _on_factors(operators: Sequence[Columns]) -> list[Columns]:
    """A ⊗ B as its two factors A ⊗ 1 and 1 ⊗ B, leaving out any that is 1."""
    found = list[Columns]()
    size = stride = prod(map(len, operators))
    for operator in operators:
        stride //= len(operator)
        if all(column == {b: UNIT} for b, column in enumerate(operator)):
            continue
        places = [(key, key // stride % len(operator)) for key in range(size)]
        found.append(
            [{key + (a - b) * stride: c for a, c in operator[b].items()} for key, b in places]
        )
    return found


def rebased(table: PoleTable, source: Sequence[Basis], target: Sequence[Basis]) -> PoleTable:
    """The same map, in these bases of the factors of its source and of its target."""
    before = _on_factors([basis.vectors for basis in source])
    after = _on_factors([basis.inverse for basis in target])
    if not (before or after) or not table.cells:
        return table

    def powers() -> Iterator[Columns]:
        for j in _progress.counted("new basis for power", range(len(table.numerators[0]))):
            columns: list[Vector] = [{} for _ in range(table.shape[1])]
            for row, column, k in table.cells:
                if c := table.numerators[k][j]:
                    columns[column][row] = c
            for factor in before:
                columns = composed(columns, factor)
            for factor in after:
                columns = composed(factor, columns)
            yield columns

    return tabulate(table.shape[0], table.unit, powers(), table.poles, table.variable)
