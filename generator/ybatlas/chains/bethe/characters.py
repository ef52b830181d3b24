"""The q-character of a module, as the products of the A_i that make a transfer matrix's eigenvalue.

Frenkel and Mukhin's algorithm gives it for a Kirillov-Reshetikhin module: a monomial that its
node i has not yet reached is the top of a character of that sl(2), which is added. The modules of
a superalgebra have no repeated weight, and there each step cancels the one pole that is new.
"""

from collections import Counter, defaultdict
from fractions import Fraction
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from ybatlas import _limits
from ybatlas._errors import LimitError, ScopeError
from ybatlas.chains.bethe.couplings import driving, orbit, scattering
from ybatlas.exact.fields import GENERIC
from ybatlas.lie.algebra import Algebra, Weight
from ybatlas.lie.diagram import Diagram, ordinary
from ybatlas.quantum.modules.kirillov_reshetikhin import affine_module

Steps = tuple[tuple[int, int], ...]  # each A⁻¹(node, t^s), in order


class Monomial(NamedTuple):
    """`coefficient` times the product of A_i(λ + sη/2 − iπ turn) over its `factors` (i, s, turn).

    The node i counts from 1. The coefficient of an odd vector is negative.

    >>> ybatlas.chain("heisenberg").bethe.q_character()[1]
    Monomial(coefficient=1, factors=((1, Fraction(1, 1), Fraction(0, 1)),))
    """

    coefficient: int
    factors: tuple[tuple[int, Fraction, Fraction], ...]


def _exponents(algebra: Algebra, top: Steps, steps: Steps) -> list[Counter[int]]:
    """For each node i, the exponent of each Y(i, t^s)."""
    found = [Counter(s for node, s in top if node == i) for i in range(algebra.rank)]
    for i, s in steps:
        for j, entry in algebra.sparse_roots[i]:
            shifts = (-1, 1) if j == i else range(1 + entry, -entry, 2)
            for shift in shifts:
                found[j][s + shift * algebra.lengths[j]] += -1 if j == i else 1
    return found


def _lowerings(exponents: Counter[int], node: int, d: int) -> list[Steps]:
    """The character of one sl(2): a product over strings, each lowered from its upper end."""
    left, strings = +exponents, []
    while left:
        string = [min(left)]
        while string[-1] + 2 * d in left:
            string.append(string[-1] + 2 * d)
        left -= Counter(string)
        strings.append([tuple((node, s + d) for s in string[k:]) for k in range(len(string) + 1)])
    return [sum(choice, ()) for choice in product(*strings)]


def _frenkel_mukhin(algebra: Algebra, node: int, level: int) -> dict[Steps, int]:
    top = tuple((node, s * algebra.lengths[node]) for s in range(1 - level, level, 2))
    reached: dict[int, dict[Steps, Counter[int]]] = defaultdict(lambda: defaultdict(Counter))
    reached[0][()] = Counter()
    character: dict[Steps, int] = {}
    while reached:
        for steps, colouring in sorted(reached.pop(min(reached)).items()):
            character[steps] = copies = max(colouring.values(), default=1)
            for i, exponents in enumerate(_exponents(algebra, top, steps)):
                if missing := copies - colouring[i]:
                    for more in filter(None, _lowerings(exponents, i, algebra.lengths[i])):
                        reached[len(steps + more)][tuple(sorted(steps + more))][i] += missing
            if (
                count := len(character) + sum(map(len, reached.values()))
            ) > _limits.CHARACTER_TERMS:
                raise _too_many(count)
    return character


def _too_many(count: int) -> LimitError:
    return LimitError(
        f"its q-character has at least {count:,} terms, past the limit of {_limits.CHARACTER_TERMS:,}"
    )


def _of_superalgebra(diagram: Diagram, weight: Weight) -> tuple[Monomial, ...]:
    module, (p, ((k, _),)) = affine_module(diagram, weight, GENERIC), driving(diagram, weight)
    steps: dict[int, list[tuple[int, Fraction]]] = {0: []}
    shared: dict[tuple[int, int], Fraction] = {}  # the pole that a vector has from the one above it
    for b in sorted(range(len(module)), key=module.heights.__getitem__):
        orders = Counter({(p, k): 1, (p, -k): -1})
        for (i, s), j in product(steps[b], range(diagram.rank)):
            for a, _ in scattering(diagram, i, j):
                orders.update({(j, s - a): 1, (j, s + a): -1})
        for i in range(diagram.rank):
            for below in module.f[i + 1][b]:
                poles = [s for j, s in +orders if j == i and s != shared.get((b, i))]
                if len(poles) != 1:
                    raise ScopeError(f"the q-character of {list(weight)} of {diagram} is not known")
                shared[below, i], steps[below] = poles[0], [*steps[b], (i, poles[0])]
    return tuple(
        Monomial((-1) ** module.parities[b], tuple((i + 1, s, Fraction(0)) for i, s in sorted(own)))
        for b, own in steps.items()
    )


@lru_cache(maxsize=32)
def q_character(diagram: Diagram, weight: Weight) -> tuple[Monomial, ...]:
    """From the highest monomial down. That of a twisted diagram is its cover's, folded."""
    if diagram.dimension(weight) > _limits.CHARACTER_TERMS:
        raise _too_many(diagram.dimension(weight))
    if max(weight) > _limits.CHARACTER_LABEL:
        raise LimitError(f"a q-character is past the limit of {_limits.CHARACTER_LABEL} on a label")
    if diagram.is_super:
        return _of_superalgebra(diagram, weight)
    p, _ = driving(diagram, weight)
    _, level = diagram.shape(weight) or (p, 0)
    algebra, scale = ordinary(diagram).finite, Fraction(1, diagram.unit)
    names = {i: (i + 1, Fraction(0)) for i in range(diagram.rank)}
    if diagram.twist > 1:
        algebra, nodes, _, step = ordinary(diagram).unfolding
        p, scale = nodes[p], scale * step
        for i, n in product(range(diagram.rank), reversed(range(diagram.twist))):
            names[orbit(diagram, i)[n]] = i + 1, Fraction(n, diagram.twist)
    return tuple(
        Monomial(copies, tuple((names[i][0], s * scale, names[i][1]) for i, s in steps))
        for steps, copies in _frenkel_mukhin(algebra, p, level).items()
    )


def character_data(character: tuple[Monomial, ...]) -> list[dict[str, object]]:
    """For JSON. Each fraction is a string."""
    return [
        {"coefficient": c, "factors": [[i, str(s), str(turn)] for i, s, turn in own]}
        for c, own in character
    ]
