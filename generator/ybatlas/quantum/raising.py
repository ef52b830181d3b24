"""Where E_0 leads from a highest weight vector, seen by raising its image to a dominant weight."""

from collections.abc import Callable
from functools import cache

from ybatlas.exact.linear import Vector
from ybatlas.lie.affine import AFFINE_NODE
from ybatlas.lie.algebra import Weight, add, negative
from ybatlas.lie.diagram import Diagram
from ybatlas.quantum.modules.product import Product

Word = tuple[int, ...]  # nodes, in the order in which their E_i act


@cache
def words(diagram: Diagram) -> dict[Weight, list[Word]]:
    """For each weight β of V(θ0), words in the E_i that lead from −θ0 to a basis of that weight.

    By the Serre relations the E_i turn E_0 into a copy of that module, so no others are needed.
    """
    positive = [step.labels for step in diagram.steps]
    roots = {i: diagram.nodes[i].root for i in diagram.finite_nodes}
    found: dict[Weight, Word] = {negative(positive[-1]): ()}
    for beta in [*map(negative, reversed(positive[:-1])), *positive]:
        for i, alpha in roots.items():
            if beta == alpha:
                # Through the weight 0. For an isotropic root E_i² = 0, so come from a neighbour.
                for j in [j for j in (i, *roots) if diagram.nodes[j].charge(alpha)][:1]:
                    found[beta] = (*found[negative(roots[j])], j, i)
                break
            if (lower := add(beta, alpha, -1)) in found:
                found[beta] = (*found[lower], i)
                break
    to_zero = [(*found[negative(alpha)], i) for i, alpha in roots.items() if alpha in found]
    return {beta: [word] for beta, word in found.items()} | {diagram.zero: to_zero}


def e0_part(product: Product, vector: Vector, on_left: bool) -> Vector:
    """E_0 ⊗ K_0 of a vector, which is the part with x; or else 1 ⊗ E_0."""
    left, right = product.left, product.right
    if on_left:
        return product.act(vector, left.e[AFFINE_NODE], right_diagonal=right.k[AFFINE_NODE])
    return product.act(vector, None, right.e[AFFINE_NODE], product.signs[AFFINE_NODE])


def raiser(product: Product, vector: Vector) -> Callable[[Word], Vector]:
    """A function that applies a word to the vector. Words that begin alike share the work."""
    known: dict[Word, Vector] = {(): vector}

    def raised(word: Word) -> Vector:
        for k, i in enumerate(word):
            if word[: k + 1] not in known:
                known[word[: k + 1]] = product.raised(i, known[word[:k]])
        return known[word]

    return raised
