"""Ground states of long chains, from the logarithmic equations.

In the ground state of an isotropic chain, colour i is a sea of strings of length 2k/B_ii with
consecutive quantum numbers. Their centres solve real equations. Strings longer than 1 are then
stretched, and Newton's method finishes on the complex roots. Spin 1/2 has real equations for
every Δ > −1.
"""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise, product

import numpy as np

from ybatlas import _limits
from ybatlas._errors import LimitError, ScopeError
from ybatlas._memory import require_memory
from ybatlas.chains.bethe.couplings import driving, scattering
from ybatlas.chains.bethe.homotopy import Solution, follow
from ybatlas.chains.bethe.system import Linearised, System, newton
from ybatlas.chains.sectors import Sector
from ybatlas.lie.algebra import Weight
from ybatlas.lie.diagram import Diagram
from ybatlas.operators.tables.balls import Array

_STRETCH = 0.11  # ln 2/2π of the gap to its neighbours, for each end of a string of length 2
_ASIDE = 0.1j
_ROWS = 64  # at a time, so that the work stays in the processor's cache


def cartan_form(diagram: Diagram) -> list[list[Fraction]]:
    """B_ij of an ordinary untwisted diagram."""
    colours = range(diagram.rank)
    return [
        [sum((a for a, _ in scattering(diagram, i, j)), Fraction(0)) for j in colours]
        for i in colours
    ]


def string_lengths(diagram: Diagram, weight: Weight) -> list[Fraction]:
    """2k/B_ii for each colour."""
    _, ((k, _),) = driving(diagram, weight)
    return [2 * k / row[i] for i, row in enumerate(cartan_form(diagram))]


def is_spin_half(diagram: Diagram, weight: Weight) -> bool:
    """Whether it is the module of XXZ."""
    return (str(diagram), weight) == ("A1", (1,))


def sea_objection(diagram: Diagram, weight: Weight, eta: complex) -> str | None:
    """Why the ground state is not known to be such a sea, if so."""
    if diagram.is_super or diagram.twist > 1:
        return "its roots are known here only for an ordinary untwisted algebra"
    if not is_spin_half(diagram, weight) and eta:
        return "beyond spin 1/2, its roots are known here only for an isotropic chain"
    if eta.imag and (eta.real or abs(eta.imag) >= np.pi):
        return "its roots are known only for a real Δ > −1, with eta real or between −iπ and iπ"
    if any(n.denominator > 1 for n in string_lengths(diagram, weight)):
        return "its strings would have lengths that are not whole, and no recipe for their roots is known"
    return None


def singlet(diagram: Diagram, weight: Weight, sites: int) -> Sector:
    """The sector of weight 0, if whole strings fill it."""
    roots = np.array([node.root for node in diagram.nodes[1:]], dtype=float)
    per_site = np.linalg.solve(roots.T, np.array(weight, dtype=float))
    strings = per_site / np.array(string_lengths(diagram, weight), dtype=float)
    period = np.lcm.reduce([Fraction(n).limit_denominator(1000).denominator for n in strings])
    if sites % period:
        raise ScopeError(
            f"the ground state of this chain is a full sea only if its length is a multiple of {period}"
        )
    return tuple(np.rint(sites * per_site).astype(int).tolist())


def _phase(eta: complex, c: float, x: Array) -> Linearised:
    """The odd function θ with f_2c = −exp(iθ), and its derivative."""
    if not eta:
        return 2 * np.arctan(x / c), 2 * c / (x * x + c * c)
    if eta.imag:
        angle = c * abs(eta.imag)
        slope = np.sin(2 * angle) / (np.sinh(x) ** 2 + np.sin(angle) ** 2)
        return 2 * np.arctan(np.tanh(x) / np.tan(angle)), slope
    angle, turns = c * abs(eta.real), np.rint(x / np.pi)
    slope = 2 * np.tanh(angle) / (np.sin(x) ** 2 + (np.tanh(angle) * np.cos(x)) ** 2)
    return 2 * np.arctan(np.tan(x - np.pi * turns) / np.tanh(angle)) + 2 * np.pi * turns, slope


def _members(length: int, b: Fraction) -> list[Fraction]:
    return [b * (length - 1 - 2 * j) / 4 for j in range(length)]


def _widths(
    a: Fraction, first: list[Fraction], second: list[Fraction]
) -> Iterator[tuple[float, int]]:
    """The f_a of two strings, as phases: each c > 0, and how often it occurs."""
    counts = Counter(a / 2 + x - y for x, y in product(first, second))
    return ((float(c), n) for c in {abs(c) for c in counts if c} if (n := counts[c] - counts[-c]))


def _centres(
    system: System, members: list[list[Fraction]], flux: float
) -> tuple[list[Array], float] | None:
    """Of the strings of each colour. `flux` shifts every quantum number."""
    counts = [n // len(own) for n, own in zip(system.sector, members)]
    slices = [slice(end - n, end) for n, end in zip(counts, np.cumsum(counts).tolist())]
    form, (p, ((k, _),)), eta = cartan_form(system.diagram), system.drive, system.eta
    signs = (-1, 1) if system.is_open else (-1,)
    numbers = [np.arange(n) + (1 if system.is_open else flux - (n - 1) / 2) for n in counts]

    def equations(x: Array) -> Linearised:
        residuals, slopes, jacobian = (
            -2 * np.pi * np.concatenate(numbers),
            0 * x,
            np.zeros((len(x), len(x))),
        )
        for c, n in _widths(k, members[p], [Fraction(0)]):
            value, slope = _phase(eta, c, x[slices[p]])
            residuals[slices[p]] += len(signs) * system.sites * n * value
            slopes[slices[p]] += len(signs) * system.sites * n * slope
        for (i, own), (j, columns), sign in product(enumerate(slices), enumerate(slices), signs):
            for c, n in _widths(form[i][j], members[i], members[j]):
                for start in range(own.start, own.stop, _ROWS):
                    rows = slice(start, min(start + _ROWS, own.stop))
                    value, slope = _phase(eta, c, x[rows, None] + sign * x[columns])
                    if i == j:
                        same = np.arange(len(value))
                        value[same, same + start - own.start] = slope[
                            same, same + start - own.start
                        ] = 0
                    residuals[rows] -= n * value.sum(axis=1)
                    slopes[rows] -= n * slope.sum(axis=1)
                    jacobian[rows, columns] -= sign * n * slope
        jacobian[np.diag_indices(len(x))] += slopes
        return residuals, jacobian

    # The start is the density of the Heisenberg chain, 1/(2 cosh πx).
    room = [
        system.sites / 2 + 1 if is_spin_half(system.diagram, system.weight) else n + 1
        for n in counts
    ]
    angles = np.concatenate([np.pi * own / (len(signs) * n) for own, n in zip(numbers, room)])
    start = np.arcsinh(np.tan(angles)) / np.pi * abs(system.unit)
    found = newton(
        equations, np.sign(angles) * np.minimum(abs(start), abs(angles)) if eta.real else start
    )
    return found and ([found[0][own] for own in slices], found[1])


def _turned(system: System, members: list[list[Fraction]], angle: float, flux: float) -> Solution:
    """For Δ < 0 a large twist takes roots through infinity. So it is turned on beside the real axis."""
    if system.sites > _limits.BETHE_FOLLOWED_SITES:
        raise LimitError(
            "this twist takes roots off the real axis, and an odd length counts as a twist of π; "
            f"the limit for that is {_limits.BETHE_FOLLOWED_SITES:,} sites"
        )
    first, thetas = angle + 2 * np.pi * flux, np.zeros(1)
    route = [(system.offsets([z]), thetas) for z in (first, first + _ASIDE, angle + _ASIDE, angle)]
    if not (centred := _centres(system, members, 0)):
        raise _not_found()
    u = -np.sign(system.eta.imag) * np.array(centred[0], dtype=complex)
    for start, end in pairwise(route):
        u, (t,) = follow(system, u, start, end)
        if end is not route[-1] and t < 1:
            raise _not_found()
    if not (found := newton(lambda x: system.equations(x, *route[-1]), u[0])):
        raise _not_found()
    if abs(system.energy(found[0]) - system.energy(u[0])) > 1e-3:
        raise _not_found()
    return Solution(*found)


def _not_found() -> ScopeError:
    return ScopeError("the ground state was not found: Newton's method did not stay with its roots")


def sea(system: System, angle: float) -> Solution:
    """The lowest state of a sector that is a sea. Only spin 1/2 may have a twist `angle`."""
    diagram, size = system.diagram, len(system.colours)
    lengths = list(map(int, string_lengths(diagram, system.weight)))
    require_memory((32 if max(lengths) == 1 else 150) * size**2, f"a system of {size:,} roots")
    members = [_members(n, row[i]) for i, (n, row) in enumerate(zip(lengths, cartan_form(diagram)))]
    # On a ring of odd length, spin 1/2 has its quantum numbers off centre by one half.
    flux = -angle / (2 * np.pi) + is_spin_half(diagram, system.weight) * (system.sites % 2) / 2
    flux -= round(flux)
    edge = (system.sites - 2 * size + 2) * (
        np.pi - abs(system.eta.imag)
    )  # the twist at which a root leaves
    if size and system.eta.imag and 2 * np.pi * abs(flux) > edge - 1e-9:
        return _turned(system, members, angle, flux)
    if not (found := _centres(system, members, flux)):
        raise _not_found()
    centres, residual = found
    if max(lengths) == 1:
        eta = system.eta
        direction = -np.sign(eta.imag) if eta.imag else 1j * (np.sign(eta.real) or 1)
        return Solution(direction * np.concatenate(centres) + 0j, residual)
    strings, gaps = [], []
    for x, own in zip(centres, members):
        gap = np.gradient(x) if len(x) > 1 else np.ones(1)
        stretch = _STRETCH * np.sqrt(len(own) - 1) * np.linspace(1, -1, len(own))
        strings.append(
            (1j * x[:, None] + np.array(own, dtype=float) + gap[:, None] * stretch).ravel()
        )
        gaps.append(np.repeat(gap, len(own)))
    start = np.concatenate(strings)
    exact = newton(lambda u: system.equations(u, np.zeros(size), np.zeros(1)), start)
    if (
        not exact
        or not system.is_admissible(exact[0])
        or np.any(abs(exact[0] - start) > np.concatenate(gaps) / 2)
    ):
        raise _not_found()
    return Solution(*exact)
