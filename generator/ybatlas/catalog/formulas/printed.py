"""The exact value of a formula as its source prints it, in that source's own variables.

Functions are quotients in √x and √t, where q = t^unit, since sinh and q-numbers halve exponents.
An additive variable, such as the y of x = q^(−2y), is a quotient in log √x and log √t.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from ybatlas.catalog.formulas.definitions import Definition, read_definition
from ybatlas.catalog.formulas.evaluation import Budget
from ybatlas.catalog.formulas.syntax import BRACKET_ORDERS
from ybatlas.catalog.formulas.values import Coefficient
from ybatlas.exact.linear import Vector, accumulate, composed, identity, inverse, mapped
from ybatlas.exact.quotients import Quotient, terms
from ybatlas.expressions.exact import bounded, monomial, raised
from ybatlas.expressions.tree import (
    BRACKET,
    Q_NUMBER,
    Call,
    Expression,
    ExpressionError,
    Loop,
    Number,
    Power,
    Product,
    Rows,
    Sum,
    Symbol,
    names_in,
)
from ybatlas.expressions.wording import clipped

ZERO, ONE = monomial(0), monomial(1)
_HALF = monomial(Fraction(1, 2))
_USUAL_Q_NUMBER = read_definition("[k] = (q^k - q^-k)/(q - 1/q)", ["q"], substituting=False)


class Angle(NamedTuple):
    """An additive variable, or a number: what can stand in an exponent."""

    logarithms: Quotient


Matrix = list[Vector]  # its columns
Value = Quotient | Angle | Matrix


def _number(value: Value) -> Fraction | None:
    """The value as a rational number, if it is one."""
    function = value.logarithms if isinstance(value, Angle) else value
    if isinstance(function, list):
        return None
    if not function:
        return Fraction(0)
    if not (function.top.is_constant() and function.bottom.is_constant()):
        return None
    return Fraction(terms(function.top)[0][0], terms(function.bottom)[0][0])


def _angle(value: Value) -> Quotient:
    """The value, which has to be a number or additive."""
    if isinstance(value, Angle):
        return value.logarithms
    if (number := _number(value)) is None:
        raise ExpressionError("an exponent or an additive variable is mixed with a function")
    return monomial(number)


def scalar(value: Value) -> Quotient:
    """The value, which has to be a function of x and q."""
    if isinstance(value, list):
        raise ExpressionError("a matrix cannot stand here")
    if not isinstance(value, Angle):
        return value
    if (number := _number(value)) is None:
        raise ExpressionError("an additive variable stands outside any exponent")
    return monomial(number)


def as_matrix(value: Value, size: int = 1) -> Matrix:
    """A matrix as it is, and a function times the unit matrix of this size."""
    if isinstance(value, list):
        return value
    return mapped(scalar, identity(size, scalar(value)))


def _matrices(a: Value, b: Value) -> tuple[Matrix, Matrix]:
    """Two values, of which one or both are matrices, as matrices of one size."""
    size, *others = {len(value) for value in (a, b) if isinstance(value, list)}
    if others:
        raise ExpressionError(f"matrices of the sizes {size} and {others[0]} are combined")
    return as_matrix(a, size), as_matrix(b, size)


def _plus(a: Value, b: Value) -> Value:
    """a + b."""
    if isinstance(a, list) or isinstance(b, list):
        first, second = _matrices(a, b)
        total = [dict(column) for column in first]
        for column, other in zip(total, second):
            accumulate(column, other, ONE)
        return total
    if isinstance(a, Angle) or isinstance(b, Angle):
        return Angle(_angle(a) + _angle(b))
    return a + b


def _times(a: Value, b: Value) -> Value:
    """a · b."""
    if isinstance(a, list) or isinstance(b, list):
        return composed(*_matrices(a, b))
    if isinstance(a, Angle) or isinstance(b, Angle):
        return Angle(_angle(a) * _angle(b))
    return a * b


def _logarithm(value: Value) -> Quotient:
    """That of a product of powers of x and q."""
    function = scalar(value)
    match terms(function.top), terms(function.bottom):
        case [(c, j, k)], [(d, m, n)] if c == d:
            return monomial(j - m, 1, 0) + monomial(k - n, 0, 1)
    raise ExpressionError("only a power of x and q can have an exponent that is not whole")


def _exponential(angle: Quotient) -> Quotient:
    """The inverse of `_logarithm`."""
    powers = {(j, k): c for c, j, k in terms(angle.top)}
    if angle.bottom.is_constant() and set(powers) <= {(1, 0), (0, 1)}:
        divisor = terms(angle.bottom)[0][0]
        j, k = (Fraction(powers.get(key, 0), divisor) for key in ((1, 0), (0, 1)))
        if j.denominator == k.denominator == 1:
            return monomial(1, int(j), int(k))
    raise ExpressionError("a power is not one of √x and of the root of q that this algebra needs")


def _hyperbolic(function: str, angle: Quotient) -> Quotient:
    """exp, sinh and their kin."""
    up = _exponential(angle) if function in ("exp", "sinh", "cosh", "tanh", "coth") else None
    if up is None:
        raise ExpressionError(f"{function} is not a rational function of x and q")
    sinh, cosh = (up - up**-1) * _HALF, (up + up**-1) * _HALF
    if function in ("tanh", "coth"):
        return raised(sinh / cosh, 1 if function == "tanh" else -1)
    return {"exp": up, "sinh": sinh, "cosh": cosh}[function]


@dataclass(frozen=True)
class Symbols:
    """What each symbol stands for. Work is charged to the budget."""

    budget: Budget
    meanings: Mapping[str, Value]
    # The source's own [k] and ⟨a⟩, each with the symbols at its definition.
    functions: "Mapping[str, tuple[Definition, Symbols]]" = field(default_factory=dict)

    def given(self, meanings: Mapping[str, Value]) -> "Symbols":
        """These symbols, and some more."""
        return replace(self, meanings={**self.meanings, **meanings})

    def defining(self, definitions: Iterable[Definition]) -> "Symbols":
        """These symbols, and those that the lines define, each in terms of the ones before it."""
        symbols = self
        for line in definitions:
            if line.name in (Q_NUMBER, BRACKET):
                symbols = replace(
                    symbols, functions={**symbols.functions, line.name: (line, symbols)}
                )
            else:
                found = symbols._solved(line) if line.is_implicit else symbols.value(line.right)
                symbols = symbols.given({line.name: found})
        return symbols

    def _solved(self, line: Definition) -> Angle:
        """The y of x = Q^(a + by) or of x = exp(a + by)."""
        refusal = ExpressionError(f"the substitution cannot be solved for {clipped(line.name)}")
        match line.right:
            case Power(base, exponent) if line.name not in names_in(base):
                scale = _logarithm(self.value(base))
            case Call("exp", exponent):
                scale = ONE
            case _:
                raise refusal

        def at(y: Quotient) -> Quotient:
            return scale * _angle(self.given({line.name: Angle(y)}).value(exponent))

        target, slope = _logarithm(self.value(line.left)), at(ONE) - at(ZERO)
        if not slope or at(root := (target - at(ZERO)) / slope) != target:
            raise refusal
        return Angle(root)

    def _charged(self, value: Value) -> Value:
        """The value, if its size is within the limit and the budget."""
        if isinstance(value, list):
            for element in [element for column in value for element in column.values()]:
                self._charged(element)
        else:
            function = bounded(value.logarithms if isinstance(value, Angle) else value)
            self.budget.spend(5 + len(function.top) + len(function.bottom))
        return value

    def _power(self, base: Value, exponent: Value) -> Value:
        """Anything to a whole power, or a power of x and q to any other."""
        number = _number(exponent)
        if number is None or number.denominator > 1:
            return _exponential(_logarithm(base) * _angle(exponent))
        if isinstance(base, Angle):
            return Angle(raised(base.logarithms, int(number)))
        if not isinstance(base, list):
            return raised(base, int(number))
        try:
            factor = inverse(base, ONE) if number < 0 else base
        except ZeroDivisionError:
            raise ExpressionError("it inverts a singular matrix") from None
        power: Value = identity(len(base), ONE)
        self.budget.spend(abs(int(number)))
        for _ in range(abs(int(number))):
            power = self._charged(_times(power, factor))
        return power

    def _defined(self, function: str, argument: Value) -> Value:
        """[k] or ⟨a⟩ as the source defines it, or else the usual [k] in its q."""
        line, symbols = self.functions.get(function, (_USUAL_Q_NUMBER, self))
        (dummy,) = names_in(line.left)
        return symbols.given({dummy: argument}).value(line.right)

    def _bracket(self, argument: Value, order: int) -> Quotient:
        """Our bracket of this order, in the x and q of the source."""
        x, p = scalar(self.meanings["x"]), scalar(self._power(self.meanings["q"], argument))
        top, bottom = {
            1: (ONE - x * p, x - p),
            2: (ONE + x * p, x + p),
            3: (ONE + x * p + x * x * p * p, x * x + x * p + p * p),
        }[order]
        return top * raised(bottom, -1)

    def _loop(self, loop: Loop) -> Value:
        """A product or a sum. An empty one is 1 or 0."""
        first, last = _number(self.value(loop.first)), _number(self.value(loop.last))
        if first is None or last is None or first.denominator * last.denominator > 1:
            raise ExpressionError(f"the limits of {clipped(loop.index)} are not integers")
        self.budget.spend(10 * max(int(last - first), 0))
        join = _times if loop.function == "prod" else _plus
        total: Value = ONE if loop.function == "prod" else ZERO
        for i in range(int(first), int(last) + 1):
            term = self.given({loop.index: monomial(i)}).value(loop.argument)
            total = self._charged(join(total, term))
        return total

    def _value(self, tree: Expression | Rows) -> Value:
        match tree:
            case Number(number):
                return monomial(number)
            case Symbol(name):
                return self.meanings[name]
            case Sum(parts) | Product(parts):
                join = _plus if isinstance(tree, Sum) else _times
                return reduce(lambda a, b: self._charged(join(a, b)), map(self.value, parts))
            case Power(base, exponent):
                return self._power(self.value(base), self.value(exponent))
            case Loop():
                return self._loop(tree)
            case Call(function, argument) if function in (Q_NUMBER, *self.functions):
                return self._defined(function, self.value(argument))
            case Call(function, argument) if function.startswith(BRACKET):
                order = BRACKET_ORDERS[function.removeprefix(BRACKET)]
                return self._bracket(self.value(argument), order)
            case Call(function, argument):
                return _hyperbolic(function, _angle(self.value(argument)))
        columns = [dict(enumerate(map(self.value, column))) for column in zip(*tree.rows)]
        return mapped(scalar, columns)

    def value(self, tree: Expression | Rows) -> Value:
        """The value of a tree whose symbols all have a meaning."""
        return self._charged(self._value(tree))

    def brackets(self, product: Coefficient) -> Quotient:
        """A product of brackets, in the x and q of the source."""
        total = monomial(product.scale)
        for (a, order), n in product.powers:
            total = scalar(self._charged(total * raised(self._bracket(monomial(a), order), n)))
        return total


def our_symbols(unit: int, budget: Budget) -> Symbols:
    """x and q = t^unit, as docs/conventions.md has them."""
    return Symbols(budget, {"x": monomial(1, 2, 0), "q": monomial(1, 0, 2 * unit)})


def in_roots(function: Quotient) -> Quotient:
    """A function of x and t as one of their square roots."""
    return Quotient(function.top.inflate([2, 2]), function.bottom.inflate([2, 2]))
