"""V ⊗ W with Δ(E) = E⊗K + 1⊗E and Δ(F) = F⊗1 + K⁻¹⊗F, which is (2.3) for our generators.

The key of v_a ⊗ w_b is a · dim W + b. An odd generator takes a sign as it passes an odd v_a.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ybatlas.exact.fields import Scalar
from ybatlas.exact.linear import Columns, Vector, apply, dot, inverse, kernel, power_image
from ybatlas.lie.algebra import Weight, add
from ybatlas.quantum.modules.module import Module, string_lengths


class Seed(NamedTuple):
    """A functional on v ⊗ W, where v is the highest weight vector of one summand of V."""

    summand: range
    values: Vector


class HighestVectors(NamedTuple):
    """A basis of the highest weight vectors of one weight ν, and the dual basis of functionals.

    The functionals vanish on every image of an F_i. There are as many as V(ν) has copies.
    """

    vectors: list[Vector]
    functionals: list[Vector]

    def coordinates(self, vector: Vector, zero: Scalar) -> Vector:
        """The highest weight part of a vector of weight ν."""
        parts = [dot(functional, vector, zero) for functional in self.functionals]
        return {k: part for k, part in enumerate(parts) if part}


@dataclass(frozen=True, eq=False)
class Product:
    """The tensor product of two modules."""

    left: Module
    right: Module
    _found: dict[Weight, HighestVectors] = field(default_factory=dict, repr=False)

    def act(
        self,
        vector: Vector,
        first: Columns | None = None,
        second: Columns | None = None,
        left_diagonal: Sequence[Scalar] | None = None,
        right_diagonal: Sequence[Scalar] | None = None,
    ) -> Vector:
        """Apply first ⊗ right_diagonal + left_diagonal ⊗ second.

        A missing diagonal is 1, and a missing operator 0.
        """
        size = len(self.right.weights)
        total: Vector = {}
        for key, value in vector.items():
            a, b = divmod(key, size)
            if first and (column := first[a]):
                factor = value * right_diagonal[b] if right_diagonal else value
                for row, c in column.items():
                    k = row * size + b
                    total[k] = total[k] + factor * c if k in total else factor * c
            if second and (column := second[b]):
                factor = value * left_diagonal[a] if left_diagonal else value
                for row, c in column.items():
                    k = key - b + row
                    total[k] = total[k] + factor * c if k in total else factor * c
        return {key: value for key, value in total.items() if value}

    @cached_property
    def signs(self) -> list[list[Scalar] | None]:
        """For each node, the sign that its generators take at each v_a; None for an even node."""
        one = self.left.field.one
        signs = [-one if parity else one for parity in self.left.parities]
        return [signs if node.parity else None for node in self.left.diagram.nodes]

    @cached_property
    def passing(self) -> list[list[Scalar]]:
        """For each node, what 1 ⊗ F_i is multiplied by at each v_a: K_i⁻¹ with that sign."""
        return [
            [k * sign for k, sign in zip(diagonal, signs)] if signs else diagonal
            for diagonal, signs in zip(self.left.k_inverse, self.signs)
        ]

    def raised(self, i: int, vector: Vector) -> Vector:
        """Δ(E_i) of a vector."""
        return self.act(vector, self.left.e[i], self.right.e[i], self.signs[i], self.right.k[i])

    def lowered(self, i: int, vector: Vector) -> Vector:
        """Δ(F_i) of a vector."""
        return self.act(vector, self.left.f[i], self.right.f[i], self.passing[i])

    def space(self, weight: Weight) -> list[int]:
        """The keys of one weight space."""
        size, keys = len(self.right), []
        for mu, indices in self.left.spaces.items():
            others = self.right.spaces.get(add(weight, mu, -1), ())
            keys += [a * size + b for a in indices for b in others]
        return keys

    @cached_property
    def components(self) -> dict[Weight, list[Seed]]:
        """The decomposition (3.5), found in the modules themselves: one seed for each copy of V(ν).

        V(ν) lies in V(λ) ⊗ W once for each functional on v_λ ⊗ W, of weight ν, that vanishes on
        v_λ ⊗ F_i^k W wherever F_i^k v_λ = 0.
        """
        diagram, found = self.left.diagram, dict[Weight, list[Seed]]()
        for summand in self.left.summands:
            top = self.left.weights[summand.start]
            lengths = string_lengths(self.left, summand.start)
            for mu in self.right.spaces:
                nu = add(top, mu)
                if diagram.is_dominant(nu) and (seeds := self._seeds(summand, mu, lengths)):
                    found.setdefault(nu, []).extend(seeds)
        return found

    def _seeds(self, summand: range, mu: Weight, lengths: dict[int, int]) -> list[Seed]:
        right, one = self.right, self.left.field.one
        images = [
            power_image(right.f[i], {b: one}, length)
            for i, length in lengths.items()
            for b in right.spaces.get(add(mu, right.diagram.nodes[i].root, length), ())
        ]
        columns = {
            b: {k: image[b] for k, image in enumerate(images) if b in image}
            for b in right.spaces[mu]
        }
        found = kernel(columns.items(), one)
        if right.diagram.is_super:  # an atypical V(λ) has more relations than those
            defects = [self._defect(self._functional(Seed(summand, values))) for values in found]
            found = [apply(found, combination) for combination in kernel(enumerate(defects), one)]
        return [Seed(summand, values) for values in found]

    def _defect(self, functional: Vector) -> Vector:
        """Its values on the images of the F_i, which must all be 0."""
        diagram, size, one = self.left.diagram, len(self.right), self.left.field.one
        a, b = divmod(next(iter(functional)), size)
        nu, values = add(self.left.weights[a], self.right.weights[b]), []
        for i in diagram.finite_nodes:
            images = [
                self.lowered(i, {key: one}) for key in self.space(add(nu, diagram.nodes[i].root))
            ]
            values += [dot(functional, image, self.left.field.zero) for image in images]
        return {k: value for k, value in enumerate(values) if value}

    def _functional(self, seed: Seed) -> Vector:
        """Extend a seed by φ(F_i a ⊗ w) = −φ(K_i⁻¹ a ⊗ F_i w)."""
        left, right, zero = self.left, self.right, self.left.field.zero
        rows = {seed.summand.start: seed.values}
        for child in seed.summand:
            if (origin := left.origins[child]) and origin.parent in rows:
                i, a = origin
                weight = add(right.weights[next(iter(rows[a]))], left.diagram.nodes[i].root)
                row = {b: dot(rows[a], right.f[i][b], zero) for b in right.spaces.get(weight, ())}
                if row := {b: -value * self.passing[i][a] for b, value in row.items() if value}:
                    rows[child] = row
        size = len(right)
        return {a * size + b: c for a, row in rows.items() for b, c in row.items()}

    def _adjoint(self, functional: Vector) -> Vector:
        """The form turns a functional that kills the images of the F_i into a vector that the E_i kill."""
        half = self.act(functional, second=self.right.inverse_form)
        return self.act(half, first=self.left.inverse_form)

    def highest(self, nu: Weight) -> HighestVectors:
        """The highest weight vectors of a component."""
        if nu not in self._found:
            one, zero = self.left.field.one, self.left.field.zero
            functionals = [self._functional(seed) for seed in self.components[nu]]
            adjoints = HighestVectors([self._adjoint(phi) for phi in functionals], functionals)
            gram = [adjoints.coordinates(vector, zero) for vector in adjoints.vectors]
            vectors = [apply(adjoints.vectors, column) for column in inverse(gram, one)]
            self._found[nu] = HighestVectors(vectors, functionals)
        return self._found[nu]


def both_orders(left: Module, right: Module) -> tuple[Product, Product]:
    """V ⊗ W and W ⊗ V, as one object if V is W."""
    forward = Product(left, right)
    return forward, forward if left is right else Product(right, left)
