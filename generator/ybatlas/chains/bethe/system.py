"""The Bethe equations of one sector as numbers, and Newton's method.

At η = 0, sinh is the identity and η is 1. Roots are along the last axis, so one call takes many
trial solutions. A root's own factor in A_i is just the sign that A_i must have, so the equations
are log A_i = 0 modulo 2πi with that factor left out.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from ybatlas.chains.bethe.characters import q_character
from ybatlas.chains.bethe.couplings import Factor, driving, orbit, scattering
from ybatlas.chains.sectors import Sector
from ybatlas.lie.algebra import Weight
from ybatlas.lie.diagram import Diagram
from ybatlas.operators.tables.balls import Array

Linearised = tuple[Array, Array]  # residuals, and their Jacobian


def newton_step(residuals: Array, jacobian: Array) -> Array:
    """For one system or a stack. It is not finite where the Jacobian is singular."""
    try:
        return np.asarray(np.linalg.solve(jacobian, residuals[..., None])[..., 0])
    except np.linalg.LinAlgError:
        if residuals.ndim == 1:
            return residuals * np.nan
        return np.array(list(map(newton_step, residuals, jacobian)))


def newton(equations: Callable[[Array], Linearised], x: Array) -> tuple[Array, float] | None:
    """A solution with its largest residual. A step is halved until it lowers the residuals.

    A root at infinity never settles, and is left where the residual has fallen to rounding.
    """
    with np.errstate(all="ignore"):
        residuals, jacobian = equations(x)
        for _ in range(100):
            step, size = newton_step(residuals, jacobian), np.linalg.norm(residuals)
            if size < 1e-13:
                return x, float(size)
            is_last = bool(np.all(abs(step) < 1e-9 * (1 + abs(x))))
            for _ in range(20):
                residuals, jacobian = equations(x - step)
                if is_last or np.linalg.norm(residuals) < size:
                    break
                step = step / 2
            else:
                return (x, float(size)) if size < 1e-11 else None
            x = x - step
            if is_last:
                return x, float(abs(residuals).max(initial=0))
    return None


@dataclass(frozen=True)
class System:
    """An open chain also has the factors of u + θ and of u + v."""

    diagram: Diagram
    weight: Weight
    sector: Sector
    sites: int
    eta: complex
    is_open: bool = False

    @cached_property
    def colours(self) -> Array:
        """That of each root."""
        return np.repeat(np.arange(len(self.sector)), self.sector)

    @cached_property
    def slices(self) -> list[slice]:
        """The roots of each colour."""
        return [slice(end - n, end) for n, end in zip(self.sector, np.cumsum(self.sector).tolist())]

    @property
    def unit(self) -> complex:
        """η, as it stands in the equations."""
        return self.eta or 1

    def _ends(self, factor: Factor, u: Array) -> tuple[Array, Array]:
        half, centre = float(factor.a) * self.unit / 2, 1j * np.pi * float(factor.turn)
        return u + (half - centre), u - (half + centre)

    def f(self, factor: Factor, u: Array) -> Array:
        """f_a."""
        above, below = self._ends(factor, u)
        return np.asarray(np.sinh(above) / np.sinh(below) if self.eta else above / below)

    def _with_slope(self, factor: Factor, u: Array) -> Linearised:
        """f_a, and the derivative of its logarithm."""
        above, below = map(np.sinh, self._ends(factor, u)) if self.eta else self._ends(factor, u)
        width = float(factor.a) * self.unit
        return above / below, -(np.sinh(width) if self.eta else width) / (above * below)

    @cached_property
    def _blocks(self) -> list[tuple[slice, slice, Factor]]:
        filled = [i for i, n in enumerate(self.sector) if n]
        return [
            (self.slices[i], self.slices[j], factor)
            for i, j in product(filled, repeat=2)
            for factor in scattering(self.diagram, i, j)
        ]

    @cached_property
    def drive(self) -> tuple[int, tuple[Factor, ...]]:
        """The site's colour and factors."""
        return driving(self.diagram, self.weight)

    def equations(self, u: Array, offsets: Array, thetas: Array) -> Linearised:
        """log A − offset at each root. A twist is the offset iφ. One θ stands for all sites."""
        logs, slopes = np.zeros_like(u) - offsets, np.zeros_like(u)
        jacobian, (p, factors) = np.zeros((*u.shape, u.shape[-1]), dtype=complex), self.drive
        own, copies = self.slices[p], self.sites // thetas.shape[-1]
        for sign in (-1, 1) if self.is_open else (-1,):
            for factor in factors:
                value, slope = self._with_slope(
                    factor, u[..., own, None] + sign * thetas[..., None, :]
                )
                logs[..., own] -= copies * np.log(value.prod(axis=-1))
                slopes[..., own] -= copies * slope.sum(axis=-1)
            for rows, columns, factor in self._blocks:
                value, slope = self._with_slope(
                    factor, u[..., rows, None] + sign * u[..., None, columns]
                )
                if rows == columns:
                    same = np.arange(value.shape[-1])
                    value[..., same, same], slope[..., same, same] = 1, 0
                logs[..., rows] += np.log(value.prod(axis=-1))
                slopes[..., rows] += slope.sum(axis=-1)
                jacobian[..., rows, columns] += sign * slope
        every = np.arange(u.shape[-1])
        jacobian[..., every, every] += slopes
        return logs - 2j * np.pi * np.rint(logs.imag / (2 * np.pi)), jacobian

    def offsets(self, twist: Sequence[complex] | Array) -> Array:
        """Those of a twist."""
        return np.asarray(1j * np.array(twist)[self.colours])

    def invariant(self, u: Array) -> Array:
        """A number for each root that is the same just if two roots of a colour are the same."""
        if not self.eta:
            return u**2 if self.is_open else u
        twist = self.diagram.twist
        periods = [
            twist // len(set(orbit(self.diagram, i))) if twist > 1 else 1 for i in self.colours
        ]
        return np.asarray(np.cosh(2 * u) if self.is_open else np.exp(2 * np.array(periods) * u))

    def is_admissible(self, u: Array) -> bool:
        """Whether the roots are finite and distinct, and for an open chain none is its own mirror."""
        if not np.all(abs(u.real if self.eta else u) < (12 if self.eta else 1e5)):
            return False
        if self.is_open and np.any(abs(np.sinh(2 * u) if self.eta else u) < 1e-6 * abs(self.unit)):
            return False
        x, least = self.invariant(u), 1e-7 * min(abs(self.unit), 1) ** 2
        sizes = abs(x) + (self.is_open or not self.eta)
        return all(
            np.sum(abs(x[s, None] - x[s]) <= least * sizes[s]) == len(x[s]) for s in self.slices
        )

    def energy(self, u: Array) -> complex:
        """Of the pair's H. The two poles of a singular solution cancel, and are left out."""
        p, factors = self.drive
        total = 0j
        for factor in factors:
            for sign, end in zip((-1, 1), self._ends(factor, u[self.slices[p]])):
                regular = end[end != 0]
                total += sign * np.sum(
                    np.sinh(self.eta) / np.tanh(regular) if self.eta else 1 / regular
                )
        return total

    def _a_factors(self, i: int, at: complex, u: Array, thetas: Array) -> Iterator[complex]:
        p, factors = self.drive
        for factor in factors if i == p else ():
            inverse = self.f(factor._replace(a=-factor.a), at - thetas)  # finite where f has a pole
            yield inverse.prod() ** (self.sites // len(thetas))
        for j, own in enumerate(self.slices):
            for factor in scattering(self.diagram, i, j):
                yield self.f(factor, at - u[own]).prod()

    def eigenvalue(
        self, auxiliary: Weight, lam: complex, u: Array, twist: Sequence[complex], thetas: Array
    ) -> complex:
        """That of the transfer matrix."""
        character, a = q_character(self.diagram, auxiliary), {}
        for i, s, turn in {factor for monomial in character for factor in monomial.factors}:
            at = lam + float(s) * self.unit / 2 - 1j * np.pi * float(turn)
            a[i, s, turn] = np.exp(-1j * twist[i - 1]) * np.prod(
                [*self._a_factors(i - 1, at, u, thetas)]
            )
        p, factors = driving(self.diagram, auxiliary)
        top = np.prod([self.f(factor, lam - u[self.slices[p]]).prod() for factor in factors])
        return complex(
            sum(c * np.prod([a[factor] for factor in own]) for c, own in character) / top
        )
