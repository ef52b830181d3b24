"""The tree of an expression, in whichever language it was typed."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction


@dataclass(frozen=True, slots=True)
class Number:
    """A number, exactly as typed. A float has the count of its significant `digits`."""

    value: Fraction
    digits: int | None = None


@dataclass(frozen=True, slots=True)
class Symbol:
    """A name. A Greek letter is spelt out, as in LaTeX, and a subscript follows an underscore."""

    name: str
    position: int | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Sum:
    """Two or more terms. a − b is a + (−1) b."""

    terms: tuple["Expression", ...]


@dataclass(frozen=True, slots=True)
class Product:
    """Two or more factors. a/b is a b⁻¹."""

    factors: tuple["Expression", ...]


@dataclass(frozen=True, slots=True)
class Power:
    """The principal value of base^exponent. A root is a power."""

    base: "Expression"
    exponent: "Expression"


@dataclass(frozen=True, slots=True)
class Call:
    """A function at its arguments. A sign such as "..", "=", "→" or BRACKET is a function too."""

    function: str
    arguments: tuple["Expression", ...]
    position: int | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Loop:
    """A "prod" or a "sum" of the body over an index."""

    function: str
    body: "Expression"
    index: str
    first: "Expression"
    last: "Expression"


@dataclass(frozen=True, slots=True)
class List:
    """Items in brackets, each with its start and end in the text. A matrix is a list of rows."""

    items: tuple["Expression", ...]
    spans: tuple[tuple[int, int], ...] = field(default=(), compare=False)


Expression = Number | Symbol | Sum | Product | Power | Call | Loop | List


def children(tree: Expression) -> tuple[Expression, ...]:
    """The expressions that it is made of."""
    match tree:
        case Sum(parts) | Product(parts) | Call(_, parts) | List(parts):
            return parts
        case Power(base, exponent):
            return base, exponent
        case Loop(_, body, _, first, last):
            return body, first, last
    return ()


def calls_in(tree: Expression) -> Iterator[Call]:
    """The calls at any depth."""
    if isinstance(tree, Call):
        yield tree
    for part in children(tree):
        yield from calls_in(part)


def names_in(tree: Expression) -> set[str]:
    """The names that a tree uses and does not bind."""
    if isinstance(tree, Loop):
        return (names_in(tree.body) - {tree.index}) | names_in(tree.first) | names_in(tree.last)
    return {tree.name} if isinstance(tree, Symbol) else set().union(*map(names_in, children(tree)))


def product(*factors: Expression) -> Expression:
    """Of one or more factors."""
    return factors[0] if len(factors) == 1 else Product(factors)


def reciprocal(tree: Expression) -> Expression:
    """Its power −1."""
    return Power(tree, Number(Fraction(-1)))
