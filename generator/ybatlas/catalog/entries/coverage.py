"""Which entries already have a formula for a pair."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from pathlib import Path

from ybatlas._errors import AtlasError
from ybatlas._resources import DATA
from ybatlas.catalog.entries.entry import Entry, read_entry
from ybatlas.catalog.entries.instances import Instance, instance, instances, values_text
from ybatlas.catalog.files.finding import entry_files
from ybatlas.catalog.formulas.evaluation import Budget, Evaluator
from ybatlas.catalog.literature.bibliography import Library
from ybatlas.lie.pair import Pair
from ybatlas.lie.superalgebra import SuperDiagram


def _entries(folder: Path) -> Iterator[Entry]:
    """The entries that can be read. It is for `ybatlas check` to report the others."""
    with suppress(AtlasError, OSError):
        library = Library([folder], [])
        for path in entry_files([folder]):
            if entry := read_entry(path, library, []):
                yield entry


def _likely_values(pair: Pair) -> list[int]:
    """What the parameters of a family usually are: the rank, a node, or the label on a node."""
    if isinstance(algebra := pair.algebra, SuperDiagram):
        powers = [abs(sum(weight)) for weight in pair.weights]
        return sorted({algebra.size, algebra.odd, algebra.odd // 2, *powers})
    rank = len(pair.left)
    values = {rank, rank + 1}
    for weight in (pair.left, pair.right):
        for node, label in enumerate(weight, start=1):
            if label:
                values |= {node, label}
    return sorted(values)


def _unlisted_instance(entry: Entry, pair: Pair) -> Instance | None:
    """The pair as a member of the entry's family, if likely values of the parameters give it."""
    budget = Budget()
    evaluator = Evaluator(budget)
    names = [name for name, _ in entry.parameters]
    for numbers in product(_likely_values(pair), repeat=len(names)):
        if budget.is_spent:
            break
        values = dict(zip(names, numbers))
        with suppress(AtlasError):
            if evaluator.all_hold(entry.parameters, values):
                at = instance(entry, values, budget)
                if at.pair.ordered() == pair:
                    return at
    return None


def _how_covered(entry: Entry, pair: Pair) -> str | None:
    """The end of a sentence on how the entry covers an ordered pair, or None if it does not."""
    try:
        listed = [at.pair.ordered() for at in instances(entry, Budget())]
    except AtlasError:
        return None
    if pair in listed and not entry.references:
        return "lists this pair, with no formula."
    if not entry.references:
        return None
    if pair in listed:
        return "already covers this pair."
    types = {(other.algebra.family, other.algebra.twist) for other in listed}
    is_of_the_type = (pair.algebra.family, pair.algebra.twist) in types
    if is_of_the_type and (at := _unlisted_instance(entry, pair)):
        return f"already covers this pair at {values_text(at.values)}, but does not list it."
    return None


def coverage_notes(pair: Pair, catalog: Path, but: Path) -> list[str]:
    """A sentence for each entry that covers the pair, here or in the package, but for one file."""
    titled = {entry.id: (entry, entry.document.path.as_posix()) for entry in _entries(catalog)}
    for entry in _entries(DATA / "catalog"):
        titled.setdefault(entry.id, (entry, f"the package's entry {entry.id}"))
    notes = []
    for entry, title in titled.values():
        if entry.document.path != but and (how := _how_covered(entry, pair.ordered())):
            notes.append(f"{title} {how}")
    return notes
