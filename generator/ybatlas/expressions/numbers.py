"""Trees to numbers, in ball arithmetic, which bounds its own error.

Many trees become one list of operations, in which equal subexpressions stand once.
"""

import sys
from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import prod
from typing import NamedTuple

from flint import acb, arb, ctx, fmpq

from ybatlas._errors import ExpressionError, LimitError
from ybatlas.expressions.tree import Call, Expression, Number, Power, Product, Sum, Symbol
from ybatlas.expressions.vocabulary import EULER, FUNCTIONS, IMAGINARY_UNIT, PI
from ybatlas.expressions.wording import clipped, unknown_function

CONSTANTS = {PI: acb.pi, EULER: lambda: acb(1).exp(), IMAGINARY_UNIT: lambda: acb(0, 1)}
_LARGEST_ARGUMENT = arb(10**9)  # past it, a tower of powers would take for ever
_FOLDED_BITS = 4_000  # of a rational number that is computed at once
_BITS = 4096  # so that an error is far below the smallest float
_FLOAT_BITS = 64  # enough to round to one
_FLOAT_DIGITS = 15
_SHORT = 2  # digits; a float such as 0.5 or 0.25 was not rounded, and is meant exactly


class Step(NamedTuple):
    """An operation on the values of earlier steps. A number or a variable has a `label` instead."""

    operation: str
    operands: tuple[int, ...] = ()
    label: Fraction | str = ""


def _bits(number: Fraction) -> int:
    return number.numerator.bit_length() + number.denominator.bit_length()


class Program:
    """A list of steps that grows. A value is known by the index of its step, and 0 by 0."""

    def __init__(self, most: int | None = None) -> None:
        """There may be at `most` so many operations."""
        self.steps: list[Step] = []
        self.indices: dict[Step, int] = {}
        self.floats: list[Number] = []
        self.complex: set[int] = set()  # the steps with an i in them
        self.most, self.size = most, 0
        self.number(Fraction(0))

    @property
    def digits(self) -> int | None:
        """The precision of its longest float; None if no float can have been rounded."""
        if all(n.value.denominator == 1 or (n.digits or 0) <= _SHORT for n in self.floats):
            return None
        return min(max(n.digits or 0 for n in self.floats), _FLOAT_DIGITS)

    def add(self, step: Step) -> int:
        """The index of a step, which is appended if it is new."""
        if step not in self.indices:
            self.indices[step] = len(self.steps)
            if step.label == IMAGINARY_UNIT.name or not self.complex.isdisjoint(step.operands):
                self.complex.add(len(self.steps))
            self.steps.append(step)
            self.size += max(1, len(step.operands) - 1)
            if self.most and self.size > self.most:
                raise LimitError(f"it is past the limit of {self.most:,} different subexpressions")
        return self.indices[step]

    def number(self, value: Fraction) -> int:
        """The index of a number."""
        return self.add(Step("number", label=value))

    def rationals(self, indices: Sequence[int]) -> list[Fraction] | None:
        """The values of these steps, if all are rational numbers that are short enough together."""
        numbers = [label for k in indices if isinstance(label := self.steps[k].label, Fraction)]
        is_short = len(numbers) == len(indices) and sum(map(_bits, numbers)) <= _FOLDED_BITS
        return numbers if is_short else None

    def sum(self, terms: Sequence[int]) -> int:
        """The index of a sum."""
        terms = [term for term in terms if term]
        if len(terms) < 2:
            return sum(terms)
        numbers = self.rationals(terms)
        return (
            self.number(sum(numbers, Fraction())) if numbers else self.add(Step("sum", (*terms,)))
        )

    def product(self, factors: Sequence[int]) -> int:
        """The index of a product. 0/0 is kept, so that it has no value."""
        if (numbers := self.rationals(factors)) is not None:
            return self.number(prod(numbers, start=Fraction(1)))
        if 0 in factors and not any(self.steps[k].operands[:1] == (0,) for k in factors):
            return 0
        return self.add(Step("product", tuple(factors))) if len(factors) > 1 else factors[0]

    def power(self, base: int, exponent: int) -> int:
        """The index of a power."""
        match self.rationals([base, exponent]):
            case [a, n] if a and n.denominator == 1 and _bits(a) * abs(n) <= _FOLDED_BITS:
                return self.number(a ** int(n))
        return self.add(Step("power", (base, exponent)))

    def compiled(self, tree: Expression) -> int:
        """The index of a tree in which every name is a variable or a constant."""
        match tree:
            case Number(value, digits):
                if digits is not None:
                    self.floats.append(tree)
                return self.number(value)
            case Symbol(name):
                return self.add(Step("constant" if tree in CONSTANTS else "variable", label=name))
            case Sum(terms):
                return self.sum(list(map(self.compiled, terms)))
            case Product(factors):
                return self.product(list(map(self.compiled, factors)))
            case Power(base, exponent):
                return self.power(self.compiled(base), self.compiled(exponent))
            case Call(function, (argument,)) if function in FUNCTIONS:
                return self.add(Step(function, (self.compiled(argument),)))
            case Call(function, _, position) if function.isidentifier():
                raise ExpressionError(unknown_function(function), position)
        raise ExpressionError("this is not one number")

    def needed(self, results: Sequence[int]) -> dict[int, Step]:
        """The steps that lead to these results, in order."""
        wanted = set(results)
        for k in reversed(range(len(self.steps))):
            if k in wanted:
                wanted.update(self.steps[k].operands)
        return {k: self.steps[k] for k in sorted(wanted)}


def variables_of(steps: Mapping[int, Step]) -> list[str]:
    """In the order of the alphabet."""
    return sorted(str(step.label) for step in steps.values() if step.operation == "variable")


def _value(step: Step, operands: list[acb], point: Mapping[str, acb]) -> acb:
    """The result of one step."""
    operation, _, label = step
    if operation == "product":
        return prod(operands[1:], start=operands[0])
    if operation == "sum":
        return sum(operands[1:], operands[0])
    if isinstance(label, Fraction):
        return acb(fmpq(label.numerator, label.denominator))
    if operation == "variable":
        return acb(point[label])
    if operation == "constant":
        return CONSTANTS[Symbol(label)]()
    if not all(operand.is_finite() for operand in operands):
        return acb("nan")
    if operation not in ("log", "conjugate") and not operands[-1].abs_upper() < _LARGEST_ARGUMENT:
        return acb("nan")
    if operation == "power":
        return operands[0] ** operands[1]
    result: acb = getattr(operands[0], operation)()
    return result


def run(steps: Mapping[int, Step], point: Mapping[str, acb]) -> dict[int, acb]:
    """The value of every step, at the working precision. It is not finite where there is none."""
    values: dict[int, acb] = {}
    for k, step in steps.items():
        values[k] = _value(step, [values[j] for j in step.operands], point)
    return values


def _rounded(part: arb) -> float:
    """The nearest float; 0 if the ball holds 0 and no other float."""
    if part.contains(0) and part.rad() < arb(2) ** (-_BITS // 2):
        return 0.0
    if part.rel_accuracy_bits() < _FLOAT_BITS:
        raise ExpressionError("its value is not determined; it may lie on a branch cut")
    if not sys.float_info.min <= abs(part) <= sys.float_info.max:
        raise ExpressionError("it is too large or too small for floating point")
    return float(part)


def complex_values(trees: Sequence[Expression], point: Mapping[str, complex]) -> list[complex]:
    """Each is rounded once, at the end. So exp(iπ) is −1, with no imaginary part."""
    program = Program()
    results = list(map(program.compiled, trees))
    steps = program.needed(results)
    for name in set(variables_of(steps)) - set(point):
        raise ExpressionError(f"{clipped(name)} has no value")
    with ctx.workprec(_BITS):
        balls = run(steps, {name: acb(value) for name, value in point.items()})
        if not all(balls[k].is_finite() for k in results):
            raise ExpressionError("it has no finite value, or one that is too large")
        return [complex(_rounded(balls[k].real), _rounded(balls[k].imag)) for k in results]
