"""What the pages of a superalgebra add: its coordinates, and the parities of basis vectors."""

from dataclasses import dataclass

from ybatlas.exact.fields import PRIME_FIELD
from ybatlas.lie.diagram import Diagram
from ybatlas.lie.notation import basis_names, subscript, weight_unicode
from ybatlas.lie.pair import Pair
from ybatlas.quantum.modules.kirillov_reshetikhin import affine_module

_PARITIES_WRITTEN_OUT = 24


@dataclass(frozen=True)
class Coordinates:
    """The basis that weights are written in."""

    positive: list[str]  # of squared length 1
    negative: list[str]  # of squared length −1
    roots: list[str]  # such as α₁ = ε₁−ε₂, from node 0 on


def coordinates(algebra: Diagram) -> Coordinates | None:
    """None for an ordinary algebra, whose weights are Dynkin labels."""
    if not algebra.is_super:
        return None
    names = [name[0] + subscript(int(name[1:])) for name in basis_names(algebra)]
    roots = [
        f"α{subscript(i)}\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{weight_unicode(algebra, node.root)}"
        for i, node in enumerate(algebra.nodes)
    ]
    count = algebra.signature.count(1)
    return Coordinates(names[:count], names[count:], roots)


@dataclass(frozen=True)
class GradedBasis:
    """The basis of a factor, in the order of the matrix."""

    space: str  # V, W, or both
    parities: list[int]  # 1 for an odd vector
    folded: bool


def graded_bases(pair: Pair) -> list[GradedBasis]:
    """One for each distinct factor, and none for an ordinary algebra."""
    if not pair.algebra.is_super:
        return []
    spaces = ["V = W"] if pair.left == pair.right else ["V", "W"]
    bases = []
    for space, weight in zip(spaces, pair.weights):
        parities = affine_module(pair.algebra, weight, PRIME_FIELD).parities
        bases.append(GradedBasis(space, parities, len(parities) > _PARITIES_WRITTEN_OUT))
    return bases
