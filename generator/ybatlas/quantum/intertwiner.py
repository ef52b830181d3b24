"""The matrix of a U_q(g0)-map between two tensor products, from its blocks: the sum (3.11)."""

from collections.abc import Callable, Mapping
from functools import lru_cache, partial

from ybatlas import _progress
from ybatlas._errors import CheckError
from ybatlas.exact.linear import Columns, Span, Vector, accumulate, apply
from ybatlas.lie.algebra import Weight, add
from ybatlas.quantum.modules.product import Product


def _as_signature(coordinates: Vector) -> Vector:
    """A highest weight part, under keys that no basis vector has."""
    return {-1 - k: c for k, c in coordinates.items()}


def _highest_part(product: Product, nu: Weight, key: int) -> Vector:
    """That of one basis vector of weight ν."""
    functionals = product.highest(nu).functionals if nu in product.components else []
    return {k: functional[key] for k, functional in enumerate(functionals) if key in functional}


@lru_cache(maxsize=2)
def _signatures(source: Product, target: Product) -> dict[Weight, Span]:
    """A vector is fixed by its signature: its images under the E_i, and its highest weight part.

    These spans lead back from a signature, for each weight that v_λ ⊗ W has.
    """
    left, one = source.left, source.left.field.one
    weights = {
        add(left.weights[part.start], mu) for part in left.summands for mu in source.right.spaces
    }
    spans = {nu: Span(one) for nu in weights}
    for nu in _progress.counted("weight space", spans):
        for key in target.space(nu):
            signature = _as_signature(_highest_part(target, nu, key))
            for i in left.diagram.finite_nodes:
                signature |= target.raised(i, {key: one})
            spans[nu].add(signature, key)
    return spans


def by_lowering(source: Product, target: Product, on_top: Callable[[int], Columns]) -> list[Vector]:
    """The columns of a map, from those on v ⊗ W for each highest weight vector v of V.

    F_i a ⊗ w = Δ(F_i)(a ⊗ w) − K_i⁻¹ a ⊗ F_i w gives the rest with no elimination.
    """
    size, columns = len(source.right), list[Vector]()
    for child, origin in enumerate(_progress.counted("basis vector", source.left.origins)):
        if origin is None:
            columns += on_top(child)
            continue
        i, a = origin
        factor = -source.passing[i][a]
        for b in range(size):
            column = target.lowered(i, columns[a * size + b])
            for lower, c in source.right.f[i][b].items():
                accumulate(column, columns[a * size + lower], c * factor)
            columns.append(column)
    return columns


def top_columns(
    source: Product, target: Product, blocks: Mapping[Weight, Columns], top: int
) -> list[Vector]:
    """The columns on v ⊗ W, for a highest weight vector v of V.

    There the generator E_i acts as 1 ⊗ E_i, so each column has a known signature.
    """
    right, spans, columns = source.right, _signatures(source, target), list[Vector]()
    for b, mu in enumerate(right.weights):
        nu, signature = add(source.left.weights[top], mu), {}
        if nu in blocks:
            part = _highest_part(source, nu, top * len(right) + b)
            signature = _as_signature(apply(blocks[nu], part))
        for i in right.diagram.finite_nodes:
            signature |= apply(columns, right.e[i][b])
        rest, column = spans[nu].reduce(signature)
        if rest:
            raise CheckError("the two tensor products have no such intertwiner")
        columns.append(column)
    return columns


def intertwiner(source: Product, target: Product, blocks: Mapping[Weight, Columns]) -> list[Vector]:
    """The columns of the map with these blocks on the highest weight vectors. A missing one is 0."""
    return by_lowering(source, target, partial(top_columns, source, target, blocks))
