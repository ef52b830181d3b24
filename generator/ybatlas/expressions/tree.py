"""The tree of a typed expression. It records what was written, and gives no symbol a meaning."""

from dataclasses import dataclass
from fractions import Fraction

from ybatlas._errors import InputError


@dataclass(frozen=True, slots=True)
class Number:
    """A number, exactly as typed. A float has the count of its significant `digits`."""

    value: Fraction
    digits: int | None = None


@dataclass(frozen=True, slots=True)
class Symbol:
    """A name. A Greek letter is spelt out, as in LaTeX, and a subscript follows an underscore."""

    name: str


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
    """One of FUNCTIONS or Q_NUMBER, at an argument."""

    function: str
    argument: "Expression"


@dataclass(frozen=True, slots=True)
class Loop(Call):
    """A "prod" or a "sum" of the argument over an index. Only a formula as printed has one."""

    index: str
    first: "Expression"
    last: "Expression"


Expression = Number | Symbol | Sum | Product | Power | Call


@dataclass(frozen=True, slots=True)
class Rows:
    """A square matrix."""

    rows: tuple[tuple[Expression, ...], ...]


Q_NUMBER = "[]"  # the function in the tree of [k]
BRACKET = "<>"  # likewise of ⟨a⟩; a mark follows it

_CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
_HYPERBOLIC = ("sinh", "cosh", "tanh", "coth", "sech", "csch")
INVERSES = ("asin", "acos", "atan", "asinh", "acosh", "atanh")
FUNCTIONS = ("exp", "log", *_CIRCULAR, *_HYPERBOLIC, *INVERSES)

MINUS_ONE = Number(Fraction(-1))
IMAGINARY_UNIT = Symbol("I")


class ExpressionError(InputError):
    """An expression that cannot be read or evaluated."""

    def __init__(self, cause: str, position: int | None = None) -> None:
        """`position` is the index in the text at which the reading stopped."""
        super().__init__(cause)
        self.position = position


def names_in(tree: Expression | Rows) -> set[str]:
    """The names that a tree uses."""
    match tree:
        case Symbol(name):
            return {name}
        case Sum(parts) | Product(parts):
            return set().union(*map(names_in, parts))
        case Power(base, exponent):
            return names_in(base) | names_in(exponent)
        case Loop(_, body, index, first, last):
            return (names_in(body) - {index}) | names_in(first) | names_in(last)
        case Call(_, argument):
            return names_in(argument)
        case Rows(rows):
            return set().union(*[names_in(value) for row in rows for value in row])
    return set()


def negative(tree: Expression) -> Expression:
    """Its product with −1."""
    return Product((MINUS_ONE, tree))


def reciprocal(tree: Expression) -> Expression:
    """Its power −1."""
    return Power(tree, MINUS_ONE)
