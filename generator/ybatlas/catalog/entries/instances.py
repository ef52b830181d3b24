"""From an entry to its pairs, and from a formula to the components that it lists for a pair."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from typing import NamedTuple

from ybatlas import _limits
from ybatlas._errors import ExpressionError, InputError, LimitError
from ybatlas.catalog.entries.entry import UNREADABLE, Entry, Name, Ranges, Term, input_problem
from ybatlas.catalog.entries.numbering import renumbered
from ybatlas.catalog.files.document import Place
from ybatlas.catalog.files.problems import CatalogError
from ybatlas.catalog.formulas.evaluation import Bindings, Budget, Evaluator
from ybatlas.catalog.formulas.values import Labels, integer, mismatch
from ybatlas.catalog.formulas.weights import OutsideHook
from ybatlas.expressions.tree import Expression
from ybatlas.lie.algebra import Weight
from ybatlas.lie.names import NamedAlgebra, checked_weight, read_algebra, read_module, read_weight
from ybatlas.lie.pair import Pair
from ybatlas.quantum.modules.naming import read_affine_module


class Instance(NamedTuple):
    """An entry at one value of its parameters."""

    entry: Entry
    values: Bindings
    named: NamedAlgebra
    pair: Pair
    names: tuple[Name, ...]

    @property
    def context(self) -> str:
        """The start of a message about this pair."""
        if self.values:
            return f"for {values_text(self.values)} ({self.pair}): "
        return f"for {self.pair}: "


class Stored(NamedTuple):
    """A component as a formula gives it, and the term that gave it."""

    weight: Weight
    term: Term
    bound: Bindings  # the parameters and the term's own variables


def values_text(values: Bindings) -> str:
    """Such as `n = 4, a = 2`."""
    return ", ".join(f"{name} = {value}" for name, value in values.items())


@contextmanager
def stopping(entry: Entry, place: Place, values: Bindings) -> Iterator[None]:
    """Raise bad input as a problem at this place."""
    try:
        yield
    except InputError as error:
        context = f"for {values_text(values)}: " if values else ""
        raise CatalogError([input_problem(entry.document, place, error, context)]) from None


def _weight(
    evaluator: Evaluator,
    named: NamedAlgebra,
    node: Expression | str,
    bound: Bindings,
    read: Callable[[NamedAlgebra, str], Weight] = read_module,
    is_factor: bool = True,
) -> Weight:
    """The dominant weight that a name or a formula stands for."""
    if isinstance(node, str):
        is_dimension = node[0].isdigit()  # which needs a search
        evaluator.budget.spend(2_000 if is_dimension else 10)
        return read(named, node)
    value = evaluator.value(node, bound)
    if value == 0:
        return named.algebra.zero
    if not isinstance(value, Labels):
        raise mismatch("a weight", value)
    evaluator.budget.spend(named.algebra.rank**2 // 16)
    weight = tuple(map(integer, value.labels))
    return checked_weight(named.algebra, weight) if is_factor else weight


def _component_weight(
    evaluator: Evaluator, named: NamedAlgebra, node: Expression | str, bound: Bindings
) -> Weight | None:
    """The weight of a component, or None for a Young diagram that does not occur."""
    if not named.algebra.is_super:
        return _weight(evaluator, named, node, bound)
    # A component need not be one of the few modules that can be a factor.
    try:
        return _weight(evaluator, named, node, bound, read_weight, is_factor=False)
    except OutsideHook:
        return None


def _listed_values(entry: Entry, listed: Ranges, evaluator: Evaluator) -> Iterator[Bindings]:
    """The values of the parameters that one item of `listed` asks for."""
    ranges = tuple((dict(entry.parameters) | dict(listed)).items())
    for name, node in ranges:
        if len(node.arguments) < 2:
            raise ExpressionError(
                f"{name} has no upper end, so the pairs cannot be listed",
                advice=f"Give {name} a range such as 1..3 under `listed`.",
            )
    empty = True
    for values in evaluator.assignments(ranges, {}):
        for name, node in entry.parameters:
            if not evaluator.all_hold([(name, node)], values):
                raise ExpressionError(
                    f"{values_text(values)} is listed, but outside the range of {name}",
                    advice="Keep `listed` within `parameters`.",
                )
        empty = False
        yield values
    if empty:
        raise ExpressionError(
            "the range is empty: no parameter values are listed",
            advice="Put the lower end of each range first.",
        )


def _has_trivial_factor(
    entry: Entry, named: NamedAlgebra, values: Bindings, budget: Budget
) -> bool:
    """If so, the other module is V(λ), and a dimension names that. Faults are reported later."""
    nodes = {entry.left, entry.right} - {UNREADABLE}
    if not any(isinstance(node, str) for node in nodes):
        return False  # no name is read
    for node in nodes:
        with suppress(InputError):
            if not any(_weight(Evaluator(budget, named), named, node, values)):
                return True
    return False


def instance(entry: Entry, values: Bindings, budget: Budget) -> Instance:
    """The entry's pair at these values of its parameters."""
    numbers = Evaluator(budget)
    with stopping(entry, ("algebra",), values):
        sizes = [integer(numbers.value(size, values)) for size in entry.algebra.sizes]
        named = read_algebra(entry.algebra.name.format(*sizes) if sizes else entry.algebra.name)
    weights = []
    problems = []
    read = read_module if _has_trivial_factor(entry, named, values, budget) else read_affine_module
    for key, node in (("left", entry.left), ("right", entry.right)):
        if node == UNREADABLE:
            continue
        try:
            with stopping(entry, (key,), values):
                weights.append(_weight(Evaluator(budget, named), named, node, values, read))
        except CatalogError as error:
            problems += error.problems
    if len(weights) < 2:
        raise CatalogError(problems)
    with stopping(entry, ("names",), values):
        names = [name for name in entry.names if numbers.all_hold(name.ranges, values)]
    return Instance(entry, values, named, Pair(named.algebra, *weights), tuple(names))


def instances(entry: Entry, budget: Budget) -> list[Instance]:
    """The entry's listed pairs, in the order of their parameters."""
    place = ("listed",) if any(entry.listed) else ("parameters",)
    with stopping(entry, place, {}):
        every = (
            values
            for listed in entry.listed
            for values in _listed_values(entry, listed, Evaluator(budget))
        )
        found = list(islice(every, _limits.LISTED_PAIRS + 1))
        if len(found) > _limits.LISTED_PAIRS:
            raise LimitError(
                f"the entry is past the limit of {_limits.LISTED_PAIRS:,} listed pairs"
            )
    distinct = {tuple(values.items()) for values in found}
    return [instance(entry, dict(items), budget) for items in sorted(distinct)]


def stored_components(
    at: Instance, term: Term, budget: Budget, limit: int = _limits.LISTED_COMPONENTS
) -> list[Stored]:
    """What one term of a formula lists for one pair."""
    is_word = isinstance(term.weight, str) and not re.search(r"[\[,]|\d\s+\d|[wW]", term.weight)
    with stopping(at.entry, (*term.place[:2], "convention"), at.values):
        named = at.named if is_word else renumbered(at.named, term.numbering)
    evaluator = Evaluator(budget, named)
    stored: list[Stored] = []
    with stopping(at.entry, (*term.place, "when"), at.values):
        if term.when and not evaluator.value(term.when, at.values):
            return []
    with stopping(at.entry, (*term.place, "for"), at.values):
        for bound in evaluator.assignments(term.ranges, at.values):
            if len(stored) == limit:
                raise LimitError(
                    f"the term is past the limit of {limit} components for a listed pair"
                )
            with stopping(at.entry, (*term.place, "weight"), bound):
                weight = _component_weight(evaluator, named, term.weight, bound)
            if weight is not None:
                stored.append(Stored(weight, term, bound))
    return stored
