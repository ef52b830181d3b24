"""An ordinary affine diagram: the simple roots of a finite algebra g0, and node 0 with α_0 = −θ0.

Nodes have the paper's numbers, 0 to n. Label k of a weight belongs to node k + 1.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from operator import mul
from typing import ClassVar, Literal, NamedTuple

from ybatlas._errors import InputError
from ybatlas.lie import weights
from ybatlas.lie.affine import AffineDiagram, Node
from ybatlas.lie.algebra import Algebra, Root, Weight, add, negative, simple_algebra
from ybatlas.lie.weights import Invariants


class Unfolding(NamedTuple):
    """X_N with the automorphism σ that twists it. Its own q is t^step."""

    cover: Algebra
    nodes: tuple[int, ...]  # one in the cover for each node of g0
    sigma: tuple[int, ...]
    step: int


def _doubled(root: Root) -> Root:
    return Root(
        add(root.labels, root.labels), add(root.coordinates, root.coordinates), 4 * root.length
    )


@dataclass(frozen=True)
class OrdinaryDiagram(AffineDiagram):
    """The algebra X_N^(r), with r the `twist`. Get one from `affine_diagram`.

    Weights, Casimir values and q are those of `finite`.
    """

    is_super: ClassVar[Literal[False]] = False

    def __str__(self) -> str:
        name = f"{self.family}{self.size}"
        return name if self.twist == 1 else f"{name}^({self.twist})"

    @property
    def place(self) -> tuple[object, ...]:
        """Where it stands in a list of algebras."""
        return self.twist, self.family, self.size

    @cached_property
    def finite(self) -> Algebra:
        """g0."""
        if self.twist == 1:
            return simple_algebra(self.family, self.size)
        return _twisted_part(self.family, self.size, self.twist)

    @property
    def finite_name(self) -> str:
        """That of the algebra whose weights these are."""
        return str(self.finite)

    @property
    def finite_family(self) -> str:
        """Its letter."""
        return self.finite.family

    @property
    def adjoint(self) -> Weight:
        """The highest root of g0."""
        return self.finite.highest_root.labels

    @property
    def symmetries(self) -> list[tuple[int, ...]]:
        """Those of g0's diagram, as permutations of a weight. The identity is first."""
        return weights.diagram_symmetries(self.finite)

    @cached_property
    def theta(self) -> Root:
        """θ0: the highest root; if twisted, the highest short root, or for A_2n^(2) twice that."""
        if self.twist == 1:
            return self.finite.highest_root
        short = [root for root in self.finite.positive_roots if root.length == 1][-1]
        return _doubled(short) if self.family == "A" and self.size % 2 == 0 else short

    def __reduce__(self) -> tuple[object, tuple[str, int, int]]:
        return affine_diagram, (self.family, self.size, self.twist)

    @property
    def rank(self) -> int:
        """The number of nodes other than node 0."""
        return self.finite.rank

    @property
    def unit(self) -> int:
        """q = t^unit."""
        return self.finite.unit

    @property
    def zero(self) -> Weight:
        """The highest weight of the trivial module."""
        return self.finite.zero

    def fundamental(self, index: int, level: int = 1) -> Weight:
        """The weight with one non-zero label: level · ω_(index + 1)."""
        return self.finite.fundamental(index, level)

    def invariants(self, weight: Weight) -> Invariants:
        """The dimension, Casimir value and quantum dimension of V(λ)."""
        return weights.invariants(self.finite, weight)

    def inner(self, a: Weight, b: Weight) -> Fraction:
        """(a, b) as an exponent of t. It need not be whole."""
        return weights.inner_product(self.finite, a, b)

    def rho_charge(self, weight: Weight) -> int:
        """(2ρ, μ): K_2ρ acts on a vector of weight μ as t to this power."""
        return sum(map(mul, weights.rho_covector(self.finite), weight))

    @cached_property
    def nodes(self) -> tuple[Node, ...]:
        """α_0, α_1, …, α_n."""
        roots, lengths = self.finite.simple_roots, self.finite.lengths
        covector = tuple((k, -a * lengths[k]) for k, a in enumerate(self.theta.coordinates))
        affine = Node(negative(self.theta.labels), covector)
        return (affine, *[Node(root, ((k, lengths[k]),)) for k, root in enumerate(roots)])

    @cached_property
    def steps(self) -> tuple[Root, ...]:
        """The positive weights of V(θ0), by rising height. Each has multiplicity 1.

        E_0 is the lowest vector of a copy of V(θ0), so it joins components that differ by these.
        """
        roots, longest = self.finite.positive_roots, self.theta.length
        found = [root for root in roots if root.length <= longest]
        found += [_doubled(root) for root in roots if 4 * root.length == longest]
        return tuple(sorted(found, key=lambda root: sum(root.coordinates)))

    def height(self, weight: Weight) -> int:
        """The number of simple roots in a sum of them: its pairing with half the sum of the coroots."""
        roots = self.finite.positive_roots
        return sum(self.finite.pairing(weight, root) // root.length for root in roots) // 2

    def is_dominant(self, weight: Weight) -> bool:
        """Whether it can be the highest weight of a module."""
        return min(weight) >= 0

    def shape(self, weight: Weight) -> tuple[int, int] | None:
        """(k, m) if this is the highest weight of the Kirillov-Reshetikhin module W(mω_(k+1))."""
        if (found := weights.node_and_level(weight)) is None:
            return None
        index, label = found
        level, rest = divmod(label, self._least_label(index))
        return None if rest else (index, level)

    def rectangle(self, index: int, level: int = 1) -> Weight:
        """The highest weight of W(level · ω_(index + 1)): the inverse of `shape`."""
        return self.fundamental(index, level * self._least_label(index))

    def _least_label(self, index: int) -> int:
        """2 at the short node of A_2n^(2), whose spinors carry no action of E_0; otherwise 1."""
        return 2 if 4 * self.finite.lengths[index] == self.theta.length else 1

    @cached_property
    def unfolding(self) -> Unfolding:
        """For a twisted diagram, the simply laced algebra that it is folded from."""
        cover, nodes = Algebra(self.family, self.size), tuple(range(self.rank))
        sigma = (2, 1, 3, 0) if self.twist == 3 else weights.diagram_symmetries(cover)[1]
        if self.family == "E":
            nodes = (1, 3, 2, 0)
        return Unfolding(cover, nodes, sigma, self._least_label(self.rank - 1))


def _twisted_part(family: str, size: int, twist: int) -> Algebra:
    """g0. For A2^(2) it is B1: the labels of A1, with a short root."""
    match family, size, twist:
        case "A", _, 2 if size >= 2:
            name = ("C", (size + 1) // 2) if size % 2 else ("B", size // 2)
        case "D", _, 2 if size >= 3:
            name = "B", size - 1
        case "E", 6, 2:
            name = "F", 4
        case "D", 4, 3:
            name = "G", 2
        case _:
            raise InputError(
                f"there is no affine algebra {family}{size}^({twist}); the twisted ones are "
                "An^(2) for n ≥ 2, Dn^(2) for n ≥ 3, E6^(2) and D4^(3)"
            )
    return Algebra(*name) if name == ("B", 1) else simple_algebra(*name)


def affine_diagram(family: str, size: int, twist: int = 1) -> OrdinaryDiagram:
    """X_N^(r), by Kac's name."""
    return _diagram(family, size, twist)


@cache
def _diagram(family: str, size: int, twist: int) -> OrdinaryDiagram:
    diagram = OrdinaryDiagram(twist, family, size)
    diagram.finite  # noqa: B018  (this refuses a name that no algebra has)
    return diagram
