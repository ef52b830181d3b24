"""The value of a parsed formula, within a budget of work."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement
from math import floor

from ybatlas import _limits
from ybatlas._errors import LimitError
from ybatlas.catalog.formulas.syntax import BRACKET_ORDERS, SUPER_FUNCTIONS, FormulaError, Node
from ybatlas.catalog.formulas.values import (
    Coefficient,
    Value,
    Vector,
    coefficient,
    integer,
    number,
    plus,
    raised,
    times,
)
from ybatlas.catalog.formulas.weights import super_weight
from ybatlas.lie.algebra import Algebra, Rational
from ybatlas.lie.diagram import Diagram
from ybatlas.lie.names import NamedAlgebra
from ybatlas.lie.superalgebra import SuperDiagram
from ybatlas.spectral.brackets import Bracket

Bindings = Mapping[str, int | tuple[int, ...]]


@dataclass
class Budget:
    """The steps of work that are left. All the formulas of one entry share them."""

    steps: int = _limits.EVALUATION_STEPS

    @property
    def is_spent(self) -> bool:
        """Whether the limit has been passed."""
        return self.steps < 0

    def spend(self, steps: int) -> None:
        """Charge for work, and refuse it if the limit is passed."""
        self.steps -= steps
        if self.is_spent:
            raise LimitError(
                f"evaluating the entry is past the limit of {_limits.EVALUATION_STEPS:,} steps"
            )


@cache
def _epsilons(algebra: Algebra) -> list[Vector]:
    """The weights ε_i of a classical algebra's vector module: ε_1 = ω_1, ε_(i+1) = ε_i − α_i.

    In B1 the one node is the spinor's, so there ε_1 = 2ω_1.
    """
    count = algebra.rank + 1 if algebra.family == "A" else algebra.rank
    epsilons = [algebra.fundamental(0, 2 if str(algebra) == "B1" else 1)]
    for alpha in algebra.simple_roots[: count - 1]:
        epsilons.append(tuple(x - y for x, y in zip(epsilons[-1], alpha)))
    return list(map(Vector, epsilons))


def _no_such_weight(algebra: Diagram, function: str, index: int) -> FormulaError:
    """The error for an index that is out of range."""
    cause = f"{algebra} has no weight {function}({index})"
    return FormulaError(cause, "Check the range of the index.")


def _basic_weight(named: NamedAlgebra | None, function: str, index: int) -> Value:
    """w(i) = ω_i, eps(i) = ε_i, or wedge(k) = ε_1 + … + ε_k."""
    if named is None:
        raise FormulaError("a weight has no meaning here", "Use numbers and parameters only.")
    algebra = named.algebra
    if function in SUPER_FUNCTIONS:
        cause = f"{function}(…) is defined for superalgebras only"
        raise FormulaError(cause, "Write the weight with w(i).")
    if function == "w":
        last = algebra.rank + 1 if named.family == "A" else algebra.rank
        if not 0 <= index <= last:
            raise _no_such_weight(algebra, function, index)
        return Vector(named.placed(algebra.fundamental(index - 1)))
    if algebra.finite.family not in "ABCD" or named.note:
        raise FormulaError(
            f"{function} is not defined for this algebra", "Write the weight with w(i)."
        )
    basis = _epsilons(algebra.finite)
    first = 1 if function == "eps" else 0
    if not first <= index <= len(basis):
        raise _no_such_weight(algebra, function, index)
    if function == "eps":
        return basis[index - 1]
    summands = [algebra.zero, *[epsilon.labels for epsilon in basis[:index]]]
    return Vector(tuple(sum(labels) for labels in zip(*summands)))


def _part(name: str, parts: int | tuple[int, ...], index: int) -> int:
    """A part of a partition, counted from 1. Those past the last are 0."""
    if isinstance(parts, int) or index < 1:
        raise FormulaError(f"{name}({index}) is not defined", "The parts are numbered from 1.")
    return parts[index - 1] if index <= len(parts) else 0


@dataclass(frozen=True)
class Evaluator:
    """Evaluates trees. Weights have a meaning only if it is given an algebra."""

    budget: Budget
    named: NamedAlgebra | None = None

    def value(self, node: Node, bound: Bindings) -> Value:
        """The value of a tree, with these values of its variables."""
        kind, text, children = node
        self.budget.spend(1)
        if kind == "number":
            return int(text)
        if kind == "variable":
            # Not a partition: the parser gives each of those an index.
            return integer(bound[text])  # type: ignore[arg-type]
        if kind in ("sum", "prod"):
            body, index_range = children
            values = (self.value(body, {**bound, text: i}) for i in self.span(index_range, bound))
            return self._sum(values) if kind == "sum" else self._product(values)
        arguments = [self.value(child, bound) for child in children]
        match kind:
            case "add":
                signed = zip(text, arguments)
                return self._sum(v if sign == "+" else times(v, -1) for sign, v in signed)
            case "multiply":
                signed = zip(text, arguments)
                return self._product(v if sign == "*" else raised(v, -1) for sign, v in signed)
            case "power":
                base, exponent = arguments
                return raised(base, integer(exponent))
            case "bracket":
                argument, *conditions = arguments
                order = BRACKET_ORDERS[text] if all(conditions) else 1
                return coefficient([(Bracket(number(argument), order), 1)])
            case "labels":
                return self._labels([number(argument) for argument in arguments])
            case "part":
                return _part(text, bound[text], integer(arguments[0]))
            case "parity":
                parity = "odd" if integer(arguments[0]) % 2 else "even"
                return int(parity == text)
            case "call":
                return self._call(text, [number(argument) for argument in arguments])
        return arguments[0]  # a group in ( )

    def _charged(self, value: Value) -> Value:
        """The value, after its size has been charged to the budget."""
        if isinstance(value, Coefficient):
            self.budget.spend(len(value.powers))
        elif isinstance(value, Vector):
            self.budget.spend(len(value.labels) // 8)
        return value

    def _sum(self, values: Iterator[Value]) -> Value:
        """The sum, which is 0 if it is empty."""
        total: Value = 0
        for value in values:
            total = self._charged(plus(total, value))
        return total

    def _product(self, values: Iterator[Value]) -> Value:
        """The product, which is 1 if it is empty."""
        total: Value = 1
        for value in values:
            total = self._charged(times(total, value))
        return total

    def _labels(self, labels: list[Rational]) -> Vector:
        """The weight with these Dynkin labels, in the order of nodes of the algebra as named."""
        if self.named is None or len(labels) != len(self.named.nodes):
            advice = "Give one label for each node."
            if self.named and self.named.algebra.is_super:
                advice = (
                    f"A weight of {self.named.algebra} has {len(self.named.nodes)} coordinates."
                )
            raise FormulaError(f"a list of {len(labels)} labels does not fit here", advice)
        return Vector(tuple(labels[i] for i in self.named.nodes))

    def _call(self, function: str, arguments: list[Rational]) -> Value:
        """The value of one of the language's functions."""
        match function:
            case "min":
                return min(arguments)
            case "max":
                return max(arguments)
            case "floor":
                return floor(Fraction(arguments[0]))
            case "abs":
                return max(arguments[0], -arguments[0])
        if self.named:
            self.budget.spend(self.named.algebra.rank // 4)
        if self.named and isinstance(self.named.algebra, SuperDiagram):
            return Vector(super_weight(self.named.algebra, function, list(map(integer, arguments))))
        return _basic_weight(self.named, function, integer(arguments[0]))

    def ends(self, node: Node, bound: Bindings) -> list[int]:
        """The ends of a range, of which an open one has only the lower; or a partition's bounds."""
        return [integer(self.value(end, bound)) for end in node.children]

    def span(self, node: Node, bound: Bindings) -> range:
        """The integers in a closed range."""
        low, high = self.ends(node, bound)
        self.budget.spend(max(high - low + 1, 0))
        return range(low, high + 1)

    def holds(self, name: str, node: Node, bound: Bindings) -> bool:
        """Whether a variable lies in a range, which may be open above."""
        ends = self.ends(node, bound)
        value = integer(self.value(Node("variable", name), bound))
        if len(ends) == 1:
            return ends[0] <= value
        return ends[0] <= value <= ends[1]

    def all_hold(self, ranges: Sequence[tuple[str, Node]], bound: Bindings) -> bool:
        """Whether each variable lies in its range."""
        return all(self.holds(name, node, bound) for name, node in ranges)

    def _partitions(self, node: Node, bound: Bindings) -> Iterator[tuple[int, ...]]:
        """All largest ≥ m_1 ≥ … ≥ m_length ≥ 0."""
        length, largest = self.ends(node, bound)
        limit = _limits.PARTITION_PARTS
        if not 0 <= length <= limit:
            cause = f"a partition of {length} parts is outside the limit of 0 to {limit}"
            raise FormulaError(cause, "Check its first argument.")
        self.budget.spend(max(largest, 0))
        for parts in combinations_with_replacement(range(largest + 1), length):
            self.budget.spend(1)
            yield parts[::-1]

    def assignments(
        self, ranges: Sequence[tuple[str, Node]], bound: Bindings
    ) -> Iterator[Bindings]:
        """Nested loops over the ranges, each of which may depend on those before it."""
        if not ranges:
            yield bound
            return
        (name, node), *inner = ranges
        is_partition = node.kind == "partitions"
        values = self._partitions(node, bound) if is_partition else self.span(node, bound)
        for value in values:
            yield from self.assignments(inner, {**bound, name: value})
