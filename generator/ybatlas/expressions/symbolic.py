"""Trees and factored values as SymPy expressions. SymPy is given no text, so it evaluates none."""

from functools import cache

import sympy

from ybatlas.exact.factoring import Factored, Terms
from ybatlas.exact.rings import Ring
from ybatlas.expressions.tree import Call, Expression, Number, Symbol, children
from ybatlas.expressions.vocabulary import EULER, IMAGINARY_UNIT, PI

CONSTANTS = {PI: sympy.pi, EULER: sympy.E, IMAGINARY_UNIT: sympy.I}


def from_tree(tree: Expression) -> sympy.Expr:
    """A tree of numbers, names and the usual functions."""
    parts = map(from_tree, children(tree))
    match tree:
        case Number(value):
            return sympy.Rational(value)
        case Symbol(name):
            return CONSTANTS.get(tree) or sympy.Symbol(name)
        case Call(function):
            return getattr(sympy, function)(*parts)
    return getattr(sympy, {"Sum": "Add", "Product": "Mul", "Power": "Pow"}[type(tree).__name__])(
        *parts
    )


def from_factored(values: list[Factored], ring: Ring) -> list[sympy.Expr]:
    """What SymPy makes of their texts, without the time that it takes to read long ones."""

    @cache
    def term(c: int, *powers: int) -> sympy.Expr:
        return sympy.Mul(
            c, *[sympy.Symbol(x) ** sympy.Rational(n, r) for x, r, n in zip(*ring, powers)]
        )

    @cache
    def polynomial(terms: Terms) -> sympy.Expr:
        return sympy.Add(*[term(*each) for each in terms])

    def made(value: Factored) -> sympy.Expr:
        above, below = (
            [polynomial(t) ** abs(n) for t, n in value.factors if s * n > 0] for s in (1, -1)
        )
        first = term(value.scale.numerator, 0, max(value.shift, 0))
        if first == -1 and above:  # the sign goes into the first factor
            first = -above.pop(0)
        return sympy.Mul(
            first,
            *above,
            1 / sympy.Mul(term(value.scale.denominator, 0, max(-value.shift, 0)), *below),
        )

    return list(map(made, values))
