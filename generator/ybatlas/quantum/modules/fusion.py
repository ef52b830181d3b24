"""Fusion: the submodule of V(x) ⊗ W that one highest weight vector generates, at a special x.

It is the image of Ř at a zero, or of its leading term at a pole. Only highest weight vectors and
their images under E_0 are computed, never Ř itself.
"""

from collections.abc import Iterator

from ybatlas import _limits
from ybatlas._errors import CheckError, LimitError
from ybatlas.exact.fields import Scalar
from ybatlas.exact.linear import Span, Vector, accumulate, apply, scaled
from ybatlas.lie.affine import AFFINE_NODE
from ybatlas.lie.algebra import Weight, add
from ybatlas.lie.diagram import Diagram
from ybatlas.lie.notation import weight_text
from ybatlas.quantum.modules.affine import e0_from_tops, with_e0
from ybatlas.quantum.modules.module import Module, direct_sum, highest_weight_module
from ybatlas.quantum.modules.product import Product
from ybatlas.quantum.raising import Word, e0_part, raiser, words


class _Copy:
    """A copy of V(ν) in a tensor product. Its basis vectors there are made when asked for."""

    def __init__(self, product: Product, nu: Weight, top: Vector) -> None:
        self.module = highest_weight_module(product.left.diagram, nu, product.left.field)
        self._product, self._vectors = product, {0: top}

    def vector(self, b: int) -> Vector:
        """Basis vector b of V(ν), as a vector of the product."""
        if b not in self._vectors:
            origin = self.module.origins[b]
            assert origin is not None
            self._vectors[b] = self._product.lowered(origin.node, self.vector(origin.parent))
        return self._vectors[b]


def _routes(product: Product, nu: Weight) -> Iterator[tuple[Weight, Word]]:
    """The dominant weights that E_0 and then the E_i lead to from ν, the highest first."""
    diagram = product.left.diagram
    routes = [(add(nu, beta), word) for beta, found in words(diagram).items() for word in found]
    routes.sort(key=lambda route: -len(route[1]))
    return (route for route in routes if route[0] in product.components)


def _new_highest(product: Product, copies: list[_Copy], mu: Weight, vector: Vector) -> Vector:
    """What the copies lack of a vector of weight μ, if they hold its images under the E_i."""
    one = product.left.field.one

    def raised(v: Vector) -> Vector:
        return {
            k: c for i in product.left.diagram.finite_nodes for k, c in product.raised(i, v).items()
        }

    known = [(b, copy.vector(b)) for copy in copies for b in copy.module.spaces.get(mu, ())]
    below, tops = Span(one), Span(one)
    for tag, (b, v) in enumerate(known):
        if b:
            below.add(raised(v), tag)
        else:
            tops.add(v, tag)
    highest = dict(vector)
    accumulate(highest, apply([v for _, v in known], below.reduce(raised(vector))[1]), -one)
    return tops.reduce(highest)[0]


def closing_point(product: Product, nu: Weight, top: Vector) -> Scalar | None:
    """The x at which E_0 does not lead from this vector to the highest weight that it otherwise would."""
    with_x, without = (raiser(product, e0_part(product, top, on_left)) for on_left in (True, False))
    for _, word in _routes(product, nu):
        if slope := with_x(word):
            key = max(slope)
            return -without(word)[key] / slope[key] if key in without(word) else None
    return None


def too_large(diagram: Diagram, highest: Weight) -> LimitError:
    """The refusal of W(λ) for its dimension."""
    return LimitError(
        f"the module {weight_text(diagram, highest)} of {diagram} is past the limit of dimension "
        f"{_limits.FUSED_DIMENSION:,} for a pair with no graph rule"
    )


def fused(product: Product, x: Scalar, nu: Weight, top: Vector) -> Module | None:
    """The submodule that a vector of highest weight ν generates; None if ν is not its one top."""
    diagram, one = product.left.diagram, product.left.field.one
    copies, images = [_Copy(product, nu, top)], list[Vector]()
    for copy in copies:  # the list grows meanwhile
        image = e0_part(product, copy.vector(0), on_left=False)
        accumulate(image, e0_part(product, copy.vector(0), on_left=True), x)
        images.append(image)
        raised = raiser(product, image)
        for mu, word in _routes(product, copy.module.highest):
            if raised(word) and (new := _new_highest(product, copies, mu, raised(word))):
                if diagram.invariants(mu).casimir >= diagram.invariants(nu).casimir:
                    return None
                size = diagram.dimension(mu) + sum(len(known.module) for known in copies)
                if size > _limits.FUSED_DIMENSION:
                    raise too_large(diagram, nu)
                copies.append(_Copy(product, mu, scaled(new, one / new[max(new)])))
    found = sorted(
        zip(copies, images), key=lambda item: -diagram.invariants(item[0].module.highest).casimir
    )
    module = direct_sum([copy.module for copy, _ in found])

    def coordinates(image: Vector, weight: Weight) -> Vector:
        span = Span(one)
        for (copy, _), summand in zip(found, module.summands):
            for b in copy.module.spaces.get(weight, ()):
                span.add(copy.vector(b), summand[b])
        rest, used = span.reduce(image)
        if rest:
            raise CheckError(f"fusion does not close on the module {list(nu)} of {diagram}")
        return used

    alpha = diagram.nodes[AFFINE_NODE].root
    values = [coordinates(image, add(copy.module.highest, alpha)) for copy, image in found]
    return with_e0(module, e0_from_tops(module, values))
