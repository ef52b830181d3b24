"""The extended tensor product graph and the rule along its edges.

Delius, Gould and Zhang (1994), Definition 3 and equation (3.26). For a twisted diagram V(θ0) takes
the place of the adjoint module, and edges also join equal parities, as (3.24) allows.
"""

from collections.abc import Sequence
from functools import cache
from itertools import combinations
from typing import NamedTuple

from ybatlas import _limits
from ybatlas._errors import CheckError, LimitError
from ybatlas.lie.algebra import Rational, Root, Weight, add
from ybatlas.lie.diagram import Diagram, ordinary
from ybatlas.lie.pair import Pair
from ybatlas.spectral.brackets import Bracket

Arguments = tuple[Rational, ...]


class Edge(NamedTuple):
    """ρ[target] = ⟨argument⟩ ρ[source], where source and target index the components.

    >>> ybatlas.r_matrix("A1", 2, 2).edges
    (Edge(source=0, target=1, argument=2),)
    """

    source: int
    target: int
    argument: Rational

    @property
    def bracket(self) -> Bracket | None:
        """What the edge multiplies a coefficient by."""
        return Bracket(self.argument)


class TwistedEdge(Edge):
    """An edge between equal parities. It carries ⟨argument⟩⁻."""

    __slots__ = ()

    @property
    def bracket(self) -> Bracket:
        """What the edge multiplies a coefficient by."""
        return Bracket(self.argument, 2)


class PlainEdge(Edge):
    """Two components that e_0 joins, where no rule holds. The argument is half the fall of C."""

    __slots__ = ()

    @property
    def bracket(self) -> None:
        """There is none."""


class Graph(NamedTuple):
    """The edges, and for each component the arguments of its ⟨a⟩ and of its ⟨a⟩⁻."""

    edges: tuple[Edge, ...]
    products: tuple[tuple[Arguments, Arguments], ...]


def _packed(weight: Weight) -> int:
    """A weight as one integer, so that subtracting a root is one operation."""
    return sum([label << 24 * i for i, label in enumerate(weight) if label])


@cache
def _roots_by_node(algebra: Diagram) -> tuple[dict[int, Root], ...]:
    """Positive roots by their first positive label: ν − β is dominant only if ν has that label."""
    groups: tuple[dict[int, Root], ...] = tuple({} for _ in range(algebra.rank))
    for root in algebra.steps:
        first = next(i for i, label in enumerate(root.labels) if label > 0)
        groups[first][_packed(root.labels)] = root
    return groups


@cache
def _root_labels(algebra: Diagram) -> frozenset[Weight]:
    return frozenset(root.labels for root in algebra.steps)


@cache
def _strings(algebra: Diagram, root: Root) -> tuple[tuple[int, int], ...]:
    """V(ν − β) lies in V(θ0) ⊗ V(ν) iff ν_i ≥ k whenever β − kα_i is a weight of V(θ0).

    Listed are the largest (i, k) that the dominance of ν − β does not already imply.
    """
    found = []
    for i, alpha in enumerate(ordinary(algebra).finite.simple_roots):
        above = sum(add(root.labels, alpha, k) in _root_labels(algebra) for k in range(1, 4))
        if above and root.labels[i] + above > 0:
            found.append((i, root.labels[i] + above))
    return tuple(found)


def _keeps_parity(pair: Pair, step: Root) -> bool:
    """For modules on nodes i and j of a twisted diagram: whether height + i + j is even."""
    if pair.algebra.twist == 1:
        return False
    i, j = (next(k for k, label in enumerate(weight) if label) for weight in pair.weights)
    return (sum(step.coordinates) + i + j) % 2 == 0


def _links_by_roots(algebra: Diagram, weights: Sequence[Weight]) -> list[Edge]:
    """In the products that we take for a superalgebra, components that differ by a root are joined."""
    casimirs = [algebra.invariants(nu).casimir for nu in weights]
    return [
        Edge(a, b, algebra.published(int((casimirs[a] - casimirs[b]) * algebra.unit / 2)))
        for a, b in combinations(range(len(weights)), 2)
        if add(weights[a], weights[b], -1) in _root_labels(algebra)
    ]


def _times_bracket(product: Arguments, a: Rational) -> Arguments:
    """⟨a⟩ ⟨−a⟩ = 1."""
    if -a in product:
        k = product.index(-a)
        return product[:k] + product[k + 1 :]
    return tuple(sorted((*product, a)))


def _adjoint_links(pair: Pair, weights: Sequence[Weight]) -> list[Edge]:
    """Every ν′ ≠ ν with V(ν′) in V(θ0) ⊗ V(ν), from the higher weight to the lower."""
    algebra = pair.algebra
    if algebra.is_super:
        return _links_by_roots(algebra, weights)
    index = {_packed(nu): k for k, nu in enumerate(weights)}
    groups, links = _roots_by_node(algebra), []
    for key, k in index.items():
        nu = weights[k]
        for label, group in zip(nu, groups):
            if not label:
                continue
            for step in [step for step in group if key - step in index]:
                root = group[step]
                if all(nu[i] >= least for i, least in _strings(algebra, root)):
                    # (C(ν) − C(ν − β))/2 = (ν + ρ, β) − (β, β)/2
                    argument = (
                        algebra.finite.pairing(tuple([m + 1 for m in nu]), root) - root.length
                    )
                    kind = TwistedEdge if _keeps_parity(pair, root) else Edge
                    links.append(kind(k, index[key - step], algebra.published(argument)))
    return sorted(links)


def distances(size: int, links: Sequence[Sequence[Rational]]) -> list[int]:
    """The distance of each node from node 0, along links that start with their two ends."""
    neighbours: list[list[int]] = [[] for _ in range(size)]
    for link in links:
        a, b = int(link[0]), int(link[1])
        neighbours[a].append(b)
        neighbours[b].append(a)
    depths, queue = [0] + [-1] * (size - 1), [0]
    for k in queue:
        for other in neighbours[k]:
            if depths[other] < 0:
                depths[other] = depths[k] + 1
                queue.append(other)
    if len(queue) < size:
        raise CheckError("the tensor product graph is not connected")
    return depths


def solve_graph(pair: Pair, weights: Sequence[Weight]) -> Graph:
    """Apply the rule to components listed from the top down, and check every loop.

    It does not ask whether the rule holds for them: see `scope`.
    """
    edges = _adjoint_links(pair, weights)
    depths = distances(len(weights), edges)
    if sum(depths) > _limits.BRACKETS:
        raise LimitError(
            f"the coefficients are past the limit of {_limits.BRACKETS:,} brackets in all"
        )
    if pair.algebra.twist == 1:  # parity is that of the depth, and equal parities are not joined
        edges = [edge for edge in edges if depths[edge.source] != depths[edge.target]]
    products: dict[int, tuple[Arguments, Arguments]] = {0: ((), ())}
    is_super = pair.algebra.is_super  # only then can an argument be zero or negative
    for edge in edges:
        source, target, argument = edge
        if source not in products or (argument <= 0 and not is_super):
            raise CheckError(
                "the Casimir value does not fall along an edge of the tensor product graph"
            )
        ordinary, twisted = products[source]
        if isinstance(edge, TwistedEdge):
            twisted = tuple(sorted((*twisted, argument)))
        elif is_super:
            ordinary = _times_bracket(ordinary, argument)
        else:
            ordinary = tuple(sorted((*ordinary, argument)))
        if products.setdefault(target, (ordinary, twisted)) != (ordinary, twisted):
            raise CheckError(
                f"two paths to the component {list(weights[target])} give different coefficients"
            )
    return Graph(tuple(edges), tuple(products[k] for k in range(len(weights))))
