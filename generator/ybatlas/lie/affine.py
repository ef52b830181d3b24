"""What every affine diagram has, ordinary or super: nodes, with α_0 = −θ0, and their weights."""

import re
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

from ybatlas.lie.algebra import Rational, Root, Weight, in_units
from ybatlas.lie.weights import Invariants

AFFINE_NODE = 0


class Node(NamedTuple):
    """A simple root α."""

    root: Weight
    covector: tuple[tuple[int, int], ...]  # (k, c) such that (α, μ) = Σ c μ[k]
    parity: int = 0

    def charge(self, weight: Weight) -> int:
        """(α, μ): K acts on a vector of weight μ as t to this power."""
        return sum([c * weight[k] for k, c in self.covector])

    @property
    def norm(self) -> int:
        """(α, α)."""
        return self.charge(self.root)


@dataclass(frozen=True)
class AffineDiagram(ABC):
    """What the two kinds of diagram work out in the same way."""

    twist: int
    family: str
    size: int

    @property
    @abstractmethod
    def place(self) -> tuple[object, ...]:
        """Where it stands in a list of algebras."""

    @property
    @abstractmethod
    def rank(self) -> int:
        """The number of nodes other than node 0."""

    @property
    @abstractmethod
    def unit(self) -> int:
        """q = t^unit."""

    @property
    @abstractmethod
    def theta(self) -> Root:
        """θ0."""

    @abstractmethod
    def invariants(self, weight: Weight) -> Invariants:
        """The dimension and Casimir value of V(λ)."""

    def __lt__(self, other: "AffineDiagram") -> bool:
        return self.place < other.place

    @property
    def slug(self) -> str:
        """The name in a file name or URL: b3, or a2-2 for A2^(2). Published URLs depend on it."""
        return "-".join(re.findall("[a-z0-9]+", str(self).lower()))

    def published(self, exponent: int) -> Rational:
        """An exponent of t as an exponent of q."""
        return in_units(exponent, self.unit)

    def dimension(self, weight: Weight) -> int:
        """dim V(λ)."""
        return self.invariants(weight).dimension

    @property
    def finite_nodes(self) -> range:
        """The nodes of g0."""
        return range(1, self.rank + 1)

    @property
    def coxeter_number(self) -> int:
        """h = 1 + the height of θ0. In the principal gradation each E_i carries x^(1/h)."""
        return 1 + sum(self.theta.coordinates)
