"""The equations, the energy and the eigenvalue in SymPy.

The roots of colour i are u_i[1], …, u_i[M_i]. At η = 0 they are the v of u = iv, as in textbooks.
"""

from collections.abc import Iterable
from functools import cache

import sympy

from ybatlas.chains.bethe.characters import q_character
from ybatlas.chains.bethe.couplings import Factor, driving, scattering
from ybatlas.chains.projectors import ETA
from ybatlas.lie.algebra import Weight
from ybatlas.lie.diagram import Diagram

LAM, U, L, _J, _SITE = sympy.symbols("lam u L j l")


def _ends(factor: Factor, u: sympy.Expr, is_rational: bool) -> list[sympy.Expr]:
    half, centre = sympy.Rational(factor.a) / 2, sympy.I * sympy.pi * sympy.Rational(factor.turn)
    return [
        u + sign * half if is_rational else sympy.sinh(u - centre + sign * half * ETA)
        for sign in (1, -1)
    ]


def _f(factors: Iterable[Factor], u: sympy.Expr, is_rational: bool) -> sympy.Expr:
    return sympy.Mul(*[a / b for a, b in (_ends(factor, u, is_rational) for factor in factors)])


def _root(colour: int, is_rational: bool) -> tuple[sympy.Expr, tuple[sympy.Expr, ...]]:
    """A root, and the range of its index."""
    root = sympy.IndexedBase(f"u{colour + 1}")[_J]
    return sympy.I * root if is_rational else root, (_J, 1, sympy.Symbol(f"M{colour + 1}"))


@cache
def _a(diagram: Diagram, weight: Weight, i: int, is_rational: bool, is_open: bool) -> sympy.Expr:
    """A_i(u). That of an open chain is without the factor of the root's own mirror."""
    (p, factors), signs = driving(diagram, weight), (-1, 1) if is_open else (-1,)
    parts = [1 / _f(scattering(diagram, i, i), 2 * U, is_rational)] if is_open else []
    if not is_open:
        parts.append(sympy.exp(-sympy.I * sympy.Symbol(f"phi{i + 1}")))
    for sign in signs if i == p else ():
        theta = sympy.IndexedBase("theta")[_SITE]
        parts.append(sympy.Product(1 / _f(factors, U + sign * theta, is_rational), (_SITE, 1, L)))
    for j in range(diagram.rank):
        root, limits = _root(j, is_rational)
        if own := scattering(diagram, i, j):
            parts += [
                sympy.Product(_f(own, U + sign * root, is_rational), limits) for sign in signs
            ]
    return sympy.Mul(*parts)


def equations(
    diagram: Diagram, weight: Weight, is_rational: bool, is_open: bool
) -> tuple[sympy.Eq, ...]:
    """For each colour, the equation that holds when u is one of its roots."""
    return tuple(
        sympy.Eq(
            _a(diagram, weight, i, is_rational, is_open).xreplace(
                {U: sympy.I * U} if is_rational else {}
            ),
            1 if node.parity else -1,
            evaluate=False,
        )
        for i, node in enumerate(diagram.nodes[1:])
    )


def energy(diagram: Diagram, weight: Weight, is_rational: bool) -> sympy.Expr:
    """That of the pair's H."""
    p, factors = driving(diagram, weight)
    root, limits = _root(p, is_rational)
    terms = [
        (
            sympy.Rational(f.a)
            if is_rational
            else sympy.sinh(ETA) * sympy.sinh(sympy.Rational(f.a) * ETA)
        )
        / sympy.Mul(*_ends(f, root, is_rational)).expand()
        for f in factors
    ]
    return sympy.Sum(sympy.Add(*terms), limits)


def eigenvalue(
    diagram: Diagram, weight: Weight, auxiliary: Weight, is_rational: bool
) -> sympy.Expr:
    """That of the transfer matrix of a ring."""

    @cache
    def shifted(i: int, s: sympy.Rational, turn: sympy.Rational) -> sympy.Expr:
        at = (
            LAM
            + sympy.Rational(s) * (1 if is_rational else ETA) / 2
            - sympy.I * sympy.pi * sympy.Rational(turn)
        )
        return _a(diagram, weight, i - 1, is_rational, False).xreplace({U: at})

    p, factors = driving(diagram, auxiliary)
    root, limits = _root(p, is_rational)
    terms = [
        sympy.Mul(c, *[shifted(*each) for each in own])
        for c, own in q_character(diagram, auxiliary)
    ]
    return sympy.Product(1 / _f(factors, LAM - root, is_rational), limits) * sympy.Add(*terms)
