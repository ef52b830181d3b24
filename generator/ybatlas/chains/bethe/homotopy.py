"""Every solution of a sector, by following paths.

With generic twists and inhomogeneities there are as many solutions as states. A Newton homotopy
from random roots gives the first, and loops in those parameters turn known solutions into new
ones. A last path leads to the chain that was asked for. On it the roots of a descendant go to
infinity, and those of a singular solution go to an exact string on the poles of the site.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ybatlas.chains.bethe.system import Linearised, System, newton, newton_step
from ybatlas.operators.tables.balls import Array

Point = tuple[Array, Array]  # offsets, and inhomogeneities
_STEPS = 400  # on one path; the few that need more are found again by another loop
_IDLE_LOOPS = 12
_EXACT = 1e-11  # a string that deviates by less is taken as exact


class Solution(NamedTuple):
    """The residual of a singular one is that of its other roots."""

    roots: Array
    residual: float
    is_singular: bool = False


def follow(
    system: System, u: Array, start: Point, end: Point, steps: int = _STEPS
) -> tuple[Array, Array]:
    """Solutions moved along a straight line as far as they go, and how far that is: 1 at its end."""
    u, count = u.copy(), len(u)
    t, h, velocity = np.zeros(count), np.full(count, 0.02), np.zeros_like(u)
    first, last = (
        [np.broadcast_to(a, (count, a.shape[-1])) for a in point] for point in (start, end)
    )
    for _ in range(steps):
        if not len(on := np.flatnonzero((t < 1) & (h > 1e-6))):
            break
        later = np.minimum(t[on] + h[on], 1)[:, None]
        point = [(1 - later) * a[on] + later * b[on] for a, b in zip(first, last)]
        x, sizes = u[on] + velocity[on] * (later - t[on, None]), []
        with np.errstate(all="ignore"):
            for _ in range(3):
                residuals, jacobian = system.equations(x, *point)
                x = x - (step := newton_step(residuals, jacobian))
                sizes.append(abs(residuals).max(axis=1))
            is_good = (sizes[0] < 0.6) & (sizes[2] < 1e-3) & (abs(step).max(axis=1) < 1e-3)
        good = on[is_good]
        velocity[good] = (x - u[on])[is_good] / (later - t[on, None])[is_good]
        u[good], t[good] = x[is_good], later[is_good, 0]
        h[on] *= np.where(is_good, 1.4, 0.4)
    return u, t


def _polished(system: System, roots: Iterable[Array], point: Point) -> Iterator[Solution]:
    for u in roots:
        found = newton(lambda x: system.equations(x, *point), u)
        if found and found[1] < 1e-4 and system.is_admissible(found[0]):
            yield Solution(*found)


def _distinct(system: System, solutions: Iterable[Solution]) -> list[Solution]:
    """A solution is known by sums over each colour, which no order of its roots changes."""
    kept: list[Solution] = []
    marks = np.zeros((0, 2), dtype=complex)
    for solution in solutions:
        x = system.invariant(solution.roots)
        mark = [np.sum(1 / (x - c - 0.37 * system.colours)) for c in (0.83 + 0.61j, -1.3 + 0.29j)]
        if not np.any(abs(marks - mark).max(axis=1) < 1e-7):
            kept.append(solution)
            marks = np.vstack([marks, mark])
    return kept


def _normal(random: np.random.Generator, *shape: int) -> Array:
    return random.standard_normal(shape) + 1j * random.standard_normal(shape)


def _generic(system: System, random: np.random.Generator) -> Point:
    twist = _normal(random, len(system.sector))
    thetas = _normal(random, system.sites) * min(abs(system.unit), 0.5 if system.eta else 1)
    return system.offsets((3 * twist.real + 0.5j * twist.imag) * (not system.is_open)), thetas


def from_random_roots(
    system: System, point: Point, count: int, random: np.random.Generator
) -> list[Solution]:
    """Any roots solve the equations with some offsets, which are then moved to the right ones."""
    u = _normal(random, count, len(system.colours)) * min(abs(system.unit), 1)
    offsets = point[0] + system.equations(u, *point)[0]
    u, t = follow(system, u, (offsets, point[1]), point, _STEPS // 3)
    return list(_polished(system, u[t == 1], point))


def _carried(system: System, solutions: list[Solution], route: Sequence[Point]) -> Array:
    u = np.array([solution.roots for solution in solutions]).reshape(-1, len(system.colours))
    for start, end in pairwise(route):
        u, t = follow(system, u, start, end)
        u = u[t == 1]
    return u


def _singular(system: System, u: Array, point: Point) -> Iterator[Solution]:
    """The limit of a path that was heading for the string kη/2, …, −kη/2 of the site's colour."""
    p, (factor, *folded) = system.drive
    b = system.diagram.published(system.diagram.nodes[p + 1].norm)
    is_plain = np.allclose(np.exp(2 * point[0]), 1, rtol=0, atol=1e-13) and not point[1].any()
    if folded or system.is_open or not b or system.diagram.twist > 1 or not is_plain:
        return
    length = int(2 * factor.a / b)
    string = np.array([float(factor.a - b * j) * system.unit / 2 for j in range(length + 1)])
    own = np.flatnonzero(system.colours == p)
    gaps = abs(np.sinh(u[own, None] - string) if system.eta else u[own, None] - string)
    if length < 1 or len(own) <= length or gaps.min(axis=0).max() > 0.3 * min(abs(system.unit), 1):
        return
    u, fixed = u.copy(), own[gaps.argmin(axis=0)]
    u[fixed], free = string, np.setdiff1d(np.arange(len(u)), fixed)

    def others(x: Array) -> Linearised:
        u[free] = x
        residuals, jacobian = system.equations(u, *point)
        return residuals[free], jacobian[np.ix_(free, free)]

    if (found := newton(others, u[free])) and system.is_admissible(u):
        # The product of all the equations, which only a physical singular solution satisfies.
        shift = (-1) ** length * system.f(factor, u[np.setdiff1d(own, fixed)]).prod()
        if abs(shift**system.sites * np.exp(point[0].sum()) - 1) < 1e-7:
            yield Solution(u, found[1], is_singular=True)


@dataclass(frozen=True, kw_only=True)
class _Tied(System):
    """Two roots whose string is exact to rounding keep their distance, and share one equation."""

    tie: tuple[int, int, complex]

    def equations(self, u: Array, offsets: Array, thetas: Array) -> Linearised:
        (a, b, distance), (logs, jacobian) = self.tie, super().equations(u, offsets, thetas)
        both = logs[..., a] + logs[..., b]
        logs[..., a] = both - 2j * np.pi * np.rint(both.imag / (2 * np.pi))
        jacobian[..., a, :] += jacobian[..., b, :]
        logs[..., b], jacobian[..., b, :] = u[..., a] - u[..., b] - distance, 0
        jacobian[..., b, a], jacobian[..., b, b] = 1, -1
        return logs, jacobian


def _with_exact_string(system: System, u: Array, stop: Point, point: Point) -> Iterator[Solution]:
    """The end of a path that stopped because floats could no longer resolve a string's deviation."""
    with np.errstate(all="ignore"):
        _, jacobian = system.equations(u, *stop)
    a, b = divmod(int(np.triu(abs(jacobian), 1).argmax()), len(u))
    if a == b or not abs(jacobian[a, b]) > 1 / _EXACT or point[1].any():
        return
    tied = _Tied(*(getattr(system, f.name) for f in fields(System)), tie=(a, b, u[a] - u[b]))
    moved, t = follow(tied, u[None], stop, point)
    for solution in _polished(tied, moved[t == 1], point):
        # The equation that was given up says by what factor the true deviation differs.
        apart = solution.roots + 1e-6 * (np.arange(len(u)) == a)
        here, there = (system.equations(x, *point)[0][a].real for x in (solution.roots, apart))
        if np.exp(-here * np.sign(there - here)) < _EXACT * abs(jacobian[a, b]):
            yield solution


def all_solutions(system: System, target: Point, generic: int, wanted: int) -> list[Solution]:
    """Those that were found, of the `wanted`. With generic parameters there are `generic`."""
    random, known, idle = np.random.default_rng(0), list[Solution](), 0
    base = _generic(system, random)
    while len(known) < generic and idle < _IDLE_LOOPS:
        loop = [base, _generic(system, random), _generic(system, random), base]
        new = [*_polished(system, _carried(system, known, loop), base)]
        # With no twist to turn, as in an open chain, most paths from random roots lead nowhere.
        tries = 30 + generic + 100 * idle * system.is_open
        new += from_random_roots(system, base, tries, random)
        new = _distinct(system, known + new)
        known, idle = new, (idle + 1 if len(new) == len(known) else 0)
    found: list[Solution] = []
    for _ in range(4):  # another way there may pass a difficult place
        last = _generic(system, random)
        u, t = follow(system, _carried(system, known, [base, last]), last, target, 2 * _STEPS)
        for roots, s in zip(u, t):
            stop = (1 - s) * last[0] + s * target[0], (1 - s) * last[1] + s * target[1]
            found += (
                [*_polished(system, [roots] * int(s), target)]
                or [*_singular(system, roots, target)]
                or _with_exact_string(system, roots, stop, target)
            )
        if len(found := _distinct(system, found)) >= wanted:
            break
    return found
