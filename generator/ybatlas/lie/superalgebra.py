"""The affine diagrams of gl(m|n) and osp(M|2n), with the distinguished simple roots.

A weight is its coordinates. Those of the vector module's highest weight come first, and have
squared length 1; the others have −1. So gl(m|n) has ε_1, …, ε_m, δ_1, …, δ_n, and osp(M|2n) has
δ_1, …, δ_n, ε_1, …, ε_⌊M/2⌋.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import combinations, pairwise
from math import comb
from typing import ClassVar, Literal

from flint import fmpz_mat

from ybatlas import _limits
from ybatlas._errors import InputError, LimitError
from ybatlas.lie.affine import AffineDiagram, Node
from ybatlas.lie.algebra import Root, Weight, add, negative
from ybatlas.lie.weights import Invariants

SYMMETRIC, ANTISYMMETRIC, DUAL = range(3)  # the kinds of module, in place of a node in `shape`
Partition = tuple[int, ...]


def transposed(rows: Partition) -> Partition:
    """The columns of a Young diagram."""
    return tuple(sum(row > k for row in rows) for k in range(max(rows, default=0)))


@dataclass(frozen=True)
class SuperDiagram(AffineDiagram):
    """gl(size|odd) or osp(size|odd). Get one from `super_diagram`."""

    odd: int
    is_super: ClassVar[Literal[True]] = True

    def __str__(self) -> str:
        return f"{self.family}({self.size}|{self.odd})"

    def __reduce__(self) -> tuple[object, tuple[str, int, int]]:
        return super_diagram, (self.family, self.size, self.odd)

    @property
    def place(self) -> tuple[object, ...]:
        """After all the ordinary algebras, and by the dimension of the vector module."""
        return 4, self.family, self.size + self.odd, self.odd

    @property
    def finite_name(self) -> str:
        """That of the algebra whose weights these are."""
        return str(self)

    @property
    def finite_family(self) -> str:
        """gl or osp."""
        return self.family

    @property
    def adjoint(self) -> Weight:
        """The highest root."""
        return self.theta.labels

    @property
    def symmetries(self) -> list[tuple[int, ...]]:
        """The identity, as a permutation of a weight. No other keeps our modules."""
        return [tuple(range(len(self.signature)))]

    @cached_property
    def signature(self) -> tuple[int, ...]:
        """The squared length of each coordinate."""
        if self.family == "gl":
            return (1,) * self.size + (-1,) * self.odd
        return (1,) * (self.odd // 2) + (-1,) * (self.size // 2)

    @property
    def rank(self) -> int:
        """The number of nodes other than node 0."""
        return len(self.signature) - (self.family == "gl")

    @property
    def unit(self) -> int:
        """q = t^unit. As for B_n, a root of squared length ±1 brings half-integer powers."""
        return 2 if self.family == "osp" and self.size % 2 else 1

    @property
    def zero(self) -> Weight:
        """The highest weight of the trivial module."""
        return (0,) * len(self.signature)

    def fundamental(self, index: int, level: int = 1) -> Weight:
        """The weight with one non-zero coordinate."""
        return tuple(level * (k == index) for k in range(len(self.signature)))

    def inner(self, a: Weight, b: Weight) -> Fraction:
        """(a, b) as an exponent of t."""
        return Fraction(self.unit * sum(s * x * y for s, x, y in zip(self.signature, a, b)))

    def _parity(self, root: Weight) -> int:
        return sum(c for s, c in zip(self.signature, root) if s > 0) % 2

    @cached_property
    def _simple_roots(self) -> list[Weight]:
        basis = [self.fundamental(k) for k in range(len(self.signature))]
        chain = [add(a, b, -1) for a, b in pairwise(basis)]
        if self.family == "gl":
            return chain
        return [*chain, basis[-1] if self.size % 2 else add(basis[-2], basis[-1])]

    @cached_property
    def _positive_roots(self) -> set[Weight]:
        basis = [self.fundamental(k) for k in range(len(self.signature))]
        roots = {add(a, b, -1) for a, b in combinations(basis, 2)}
        if self.family == "osp":
            roots |= {add(a, b) for a, b in combinations(basis, 2)}
            roots |= {add(a, a) for a in basis[: self.odd // 2]}
            roots |= set(basis if self.size % 2 else ())
        return roots

    @cached_property
    def steps(self) -> tuple[Root, ...]:
        """The positive roots, by rising height. `length` is not used here."""
        places = [tuple(int(i == k) for i in range(self.rank)) for k in range(self.rank)]
        found = [Root(alpha, place, 0) for alpha, place in zip(self._simple_roots, places)]
        missing = self._positive_roots - set(self._simple_roots)
        for root in found:  # the list grows meanwhile
            for alpha, place in zip(self._simple_roots, places):
                if (higher := add(root.labels, alpha)) in missing:
                    missing.remove(higher)
                    found.append(Root(higher, add(root.coordinates, place), 0))
        return tuple(found)

    @cached_property
    def theta(self) -> Root:
        """The highest root."""
        return self.steps[-1]

    @cached_property
    def nodes(self) -> tuple[Node, ...]:
        """α_0 = −θ, α_1, …, α_n."""

        def node(root: Weight) -> Node:
            covector = tuple(
                (k, self.unit * s * c) for k, (s, c) in enumerate(zip(self.signature, root)) if c
            )
            return Node(root, covector, self._parity(root))

        return tuple(map(node, [negative(self.theta.labels), *self._simple_roots]))

    @cached_property
    def _two_rho(self) -> Weight:
        """The sum of the even positive roots, less that of the odd ones."""
        total = self.zero
        for root in self._positive_roots:
            total = add(total, root, -1 if self._parity(root) else 1)
        return total

    def rho_charge(self, weight: Weight) -> int:
        """(2ρ, μ): K_2ρ acts on a vector of weight μ as t to this power."""
        return int(self.inner(self._two_rho, weight))

    def is_dominant(self, weight: Weight) -> bool:
        """For the even nodes. That is necessary for a highest weight, and not sufficient."""
        even = [node for node in self.nodes[1:] if not node.parity]
        return all(node.charge(weight) * node.norm >= 0 for node in even)

    def hook_weight(self, rows: Partition) -> Weight | None:
        """For gl(m|n), the highest weight of a Young diagram; None if row m + 1 has over n boxes."""
        m, n = self.size, self.odd
        below = transposed(rows[m:])
        if len(below) > n:
            return None
        return (*rows[:m], *[0] * (m - len(rows)), *below, *[0] * (n - len(below)))

    def rectangle(self, index: int, level: int = 1) -> Weight:
        """The highest weight of a module of one of the three kinds, with this power."""
        if index == DUAL:
            return self.fundamental(len(self.signature) - 1, -level)
        if index == SYMMETRIC:
            return self.fundamental(0, level)
        column = self.hook_weight((1,) * level)
        assert column is not None  # every row has one box
        return column

    def shape(self, weight: Weight) -> tuple[int, int] | None:
        """The kind and the power of a module that the atlas covers."""
        power = sum(weight)
        if self.family == "osp":
            return (SYMMETRIC, 1) if weight == self.fundamental(0) else None
        kinds = [(SYMMETRIC, power), (ANTISYMMETRIC, power)] if power > 0 else [(DUAL, 1)]
        return next((kind for kind in kinds if self.rectangle(*kind) == weight), None)

    def _young_dimension(self, rows: Partition) -> int:
        """By Jacobi and Trudi, from the dimensions of the symmetric or the antisymmetric powers."""
        even, odd = self.size, self.odd
        if len(rows) > max(rows, default=0):
            rows, even, odd = transposed(rows), odd, even

        def symmetric(k: int) -> int:
            return sum(comb(odd, j) * comb(even + k - j - 1, k - j) for j in range(min(k, odd) + 1))

        size = range(len(rows))
        return int(fmpz_mat([[symmetric(rows[i] - i + j) for j in size] for i in size]).det())

    def _dimension(self, weight: Weight) -> int:
        """Of a module that the atlas covers, or of a component of a product of two."""
        m, n, size = self.size, self.odd, self.size + self.odd
        if not any(weight):
            return 1
        if self.shape(weight) in ((SYMMETRIC, 1), (DUAL, 1)):
            return size
        if self.family == "osp":
            adjoint = comb(n + 1, 2) + comb(m, 2) + m * n
            return adjoint if weight == self.theta.labels else size**2 - adjoint - 1
        if sum(weight) == 0:
            return size**2 - 1
        if sum(weight) < 0:
            return self._young_dimension((1, 1) if weight == self.rectangle(DUAL, 2) else (2,))
        return self._young_dimension(tuple(filter(None, (*weight[:m], *transposed(weight[m:])))))

    def invariants(self, weight: Weight) -> Invariants:
        """The dimension and C(λ) = (λ, λ + 2ρ). A superdimension can vanish, and is no product."""
        casimir = (self.inner(weight, weight) + self.rho_charge(weight)) / self.unit
        return Invariants(self._dimension(weight), casimir, (), ())


@cache
def super_diagram(family: str, size: int, odd: int) -> SuperDiagram:
    """gl(size|odd) or osp(size|odd)."""
    name = f"{family}({size}|{odd})"
    if min(size, odd) < 1:
        raise InputError(
            f"{name} has no odd part; name it as an ordinary algebra, such as sl(3), so(7) or sp(4)"
        )
    if family == "osp" and odd % 2:
        raise InputError(f"{name} does not exist: in osp(M|2n) the second number is even")
    if size + odd > _limits.RANK:
        raise LimitError(
            f"{name} is past the limit of dimension {_limits.RANK} for the vector module"
        )
    return SuperDiagram(1, family, size, odd)
