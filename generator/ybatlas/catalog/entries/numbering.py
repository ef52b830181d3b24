"""A source's numbering of the nodes: `nodes = 2, 1` says that its nodes 1, 2 are our 2, 1."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ybatlas._errors import ExpressionError
from ybatlas.expressions.wording import clipped
from ybatlas.lie.algebra import Weight
from ybatlas.lie.names import NamedAlgebra

REVERSED = "reversed"
Numbering = tuple[int, ...] | str  # our number of each of the source's nodes, or REVERSED

_LINE = re.compile(r"(?:^|(?<=;)) *nodes *(?:=|->|→)([^;\n]*)", re.MULTILINE | re.IGNORECASE)


def without_numbering(convention: str) -> str:
    """The other substitutions, each on the line where it was."""
    return _LINE.sub("", convention)


def read_numbering(convention: str) -> Numbering:
    """The numbering that a convention states. It is empty if there is none."""
    text, *others = [line.strip().lower() for line in _LINE.findall(convention)] or [None]
    if others:
        raise ExpressionError("the nodes are numbered twice")
    if text is None or text == REVERSED:
        return text or ()
    words = re.split(r"[,\s]+", text.strip("[]() "))
    if set(words) != {str(k + 1) for k in range(len(words))}:
        raise ExpressionError(f"{clipped(text)} is not `reversed`, or each of 1, 2, … once")
    return tuple(map(int, words))


def numbering_text(numbering: Numbering) -> str:
    """As it stands after `nodes =`."""
    return numbering if isinstance(numbering, str) else ", ".join(map(str, numbering))


def renumbered(named: NamedAlgebra, numbering: Numbering) -> NamedAlgebra:
    """The algebra, with labels read in the source's order."""
    if not numbering:
        return named
    if named.algebra.is_super:
        raise ExpressionError("a superalgebra's weights are coordinates, with no nodes to renumber")
    rank = len(named.nodes)
    ours = tuple(range(rank, 0, -1)) if isinstance(numbering, str) else numbering
    if len(ours) != rank:
        raise ExpressionError(f"the convention numbers {len(ours)} nodes, but there are {rank}")
    return replace(named, nodes=tuple(ours.index(node + 1) for node in named.nodes))


def matching_numberings(
    theirs: Sequence[Weight], ours: Sequence[Weight], start: tuple[int, ...] = ()
) -> Iterator[tuple[int, ...]]:
    """Those that turn one set of weights into the other. Equal columns are not exchanged."""
    rank, k = len(ours[0]), len(start)
    moved = Counter(tuple(weight[node - 1] for node in start) for weight in ours)
    if moved != Counter(weight[:k] for weight in theirs):
        return
    if k == rank:
        yield start
    free = [node for node in range(rank, 0, -1) if node not in start]
    by_column = {tuple(weight[node - 1] for weight in ours): node for node in free}
    for node in sorted(by_column.values()):
        yield from matching_numberings(theirs, ours, (*start, node))
