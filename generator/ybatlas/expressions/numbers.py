"""Many expressions as one list of operations, in which equal subexpressions stand once."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import prod
from typing import NamedTuple

from flint import acb, arb, fmpq

from ybatlas import _limits
from ybatlas._errors import LimitError

_LARGEST_ARGUMENT = arb(10**6)  # past it, a tower of powers would take for ever


class Step(NamedTuple):
    """An operation on the values of earlier steps. A number or a variable has a `label` instead."""

    operation: str
    operands: tuple[int, ...] = ()
    label: Fraction | str = ""


class Program:
    """A list of steps that grows. A value is known by the index of its step."""

    def __init__(self) -> None:
        """Begin with the number 0, so that its index is 0."""
        self.steps: list[Step] = []
        self.indices: dict[Step, int] = {}
        self.size = 0
        self.number(Fraction(0))

    def add(self, step: Step) -> int:
        """The index of a step, which is appended if it is new."""
        if step not in self.indices:
            self.indices[step] = len(self.steps)
            self.steps.append(step)
            self.size += max(1, len(step.operands) - 1)
            if self.size > _limits.MATRIX_OPERATIONS:
                raise LimitError(
                    f"it is past the limit of {_limits.MATRIX_OPERATIONS:,} different subexpressions"
                )
        return self.indices[step]

    def number(self, value: Fraction) -> int:
        """The index of a number."""
        return self.add(Step("number", label=value))

    def sum(self, terms: Sequence[int]) -> int:
        """The index of a sum."""
        terms = [term for term in terms if term]
        return self.add(Step("sum", tuple(terms))) if len(terms) > 1 else sum(terms)

    def product(self, factors: Sequence[int]) -> int:
        """The index of a product. 0/0 is kept, so that it has no value."""
        if 0 in factors and not any(self.steps[k] == self.pole for k in factors):
            return 0
        return self.add(Step("product", tuple(factors))) if len(factors) > 1 else factors[0]

    @property
    def pole(self) -> Step:
        """The step 1/0."""
        return Step("power", (0, self.number(Fraction(-1))))

    def needed(self, results: Sequence[int]) -> dict[int, Step]:
        """The steps that lead to these results, in order."""
        wanted = set(results)
        for k in reversed(range(len(self.steps))):
            if k in wanted:
                wanted.update(self.steps[k].operands)
        return {k: self.steps[k] for k in sorted(wanted)}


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
        return acb.pi() if label == "pi" else acb(0, 1) if label == "I" else acb(1).exp()
    if not all(operand.is_finite() for operand in operands):
        return acb("nan")
    if operation != "log" and not operands[-1].abs_upper() < _LARGEST_ARGUMENT:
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
