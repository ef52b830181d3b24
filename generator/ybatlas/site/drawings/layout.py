"""Where the nodes and labels of a tensor product graph go, in whole pixels.

The graphs are lattices. Opposite sides of a square are one step, steps that must be taken in order
form a chain, and each chain gets one direction on the page: so paths are straight and lattices
regular. Edges run from the bottom of one row to the top of the next, and cannot cross a node.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, islice, permutations
from typing import NamedTuple

import networkx as nx

from ybatlas import _limits
from ybatlas.lie.notation import weight_unicode
from ybatlas.spectral.brackets import bracket_text
from ybatlas.spectral.graph import Edge
from ybatlas.spectral.solution import SpectralDecomposition

_MARGIN = 6
_WIDEST_WITH_WEIGHTS = 1000

Edges = tuple[tuple[int, int], ...]  # (source, target), from the top down


class Segment(NamedTuple):
    """A straight line. An edge runs down the page, from (x1, y1) to (x2, y2)."""

    x1: int
    y1: int
    x2: int
    y2: int


class Box(NamedTuple):
    """A node or a label, placed by its centre."""

    x: int
    y: int
    width: int
    height: int
    text: str = ""


class Style(NamedTuple):
    """The sizes of a drawing's parts."""

    font: int
    node_height: int
    badge: int  # the width of a node's parity
    label_height: int
    clearance: int  # between a label and the edges that are not its own
    spacings: tuple[tuple[int, int], ...]  # (column, row) to try, tightest first


ROOMY = Style(15, 28, 20, 16, 6, tuple((44 + 3 * k, 72 + 12 * k) for k in range(16)))
_DENSE = Style(12, 18, 13, 11, 3, tuple((26 + k // 2, 56 + 8 * k) for k in range(24)))


class Layout(NamedTuple):
    """Nodes in the order of the components; segments and labels in that of the edges."""

    width: int
    height: int
    nodes: list[Box]
    segments: list[Segment]
    labels: list[Box]
    style: Style
    # Weights would not fit: nodes show their row of the table, and edges bare arguments.
    numbered: bool

    def directions(self) -> list[int]:
        """A number for each edge, equal for parallel ones: colour ties a label to its edge."""
        runs = [x2 - x1 for x1, _, x2, _ in self.segments]
        return list(map(sorted(set(runs)).index, runs))


def _steps(size: int, edges: Edges) -> list[int]:
    """A number for each edge, equal for the opposite sides of every square."""
    parents: list[set[int]] = [set() for _ in range(size)]
    for source, target in edges:
        parents[target].add(source)
    parallel = nx.utils.UnionFind(edges)
    for node, above in enumerate(parents):
        for a, b in combinations(above, 2):
            for corner in parents[a] & parents[b]:
                parallel.union((corner, a), (b, node))
                parallel.union((corner, b), (a, node))
    numbers: dict[tuple[int, int], int] = {}
    return [numbers.setdefault(parallel[edge], len(numbers)) for edge in edges]


def _chains(needs: dict[int, set[int]]) -> dict[int, int]:
    """The first step of each step's chain. `needs` has the steps that must come before each.

    The fewest chains come from a largest matching of steps to successors, near ones preferred.
    The graph has each step s twice: as s, and as the negative number ~s where it is a successor.
    """
    order: nx.Graph[int] = nx.Graph()
    for later, before in needs.items():
        for earlier in sorted(before):
            distance = len(before - needs[earlier])
            order.add_edge(earlier, ~later, weight=-(distance**2))
    matching = nx.max_weight_matching(order, maxcardinality=True)
    previous = {~min(ends): max(ends) for ends in matching}
    chain: dict[int, int] = {}
    for step in sorted(needs, key=lambda step: len(needs[step])):
        chain[step] = chain[previous[step]] if step in previous else step
    return chain


def _chain_counts(size: int, edges: Edges) -> list[Counter[int]]:
    """How many steps of each chain lead to each node. Their total is the node's row."""
    taken: list[set[int]] = [set() for _ in range(size)]
    needs: dict[int, set[int]] = {}
    for (source, target), step in zip(edges, _steps(size, edges)):
        taken[target] = taken[source] | {step}
        needs[step] = needs.get(step, taken[source]) & taken[source]
    chain = _chains(needs)
    return [Counter(chain[step] for step in steps) for steps in taken]


def _sideways(count: Counter[int], offsets: dict[int, int]) -> int:
    """How far the chains that have an offset move a node to the right."""
    return sum(offset * count[chain] for chain, offset in offsets.items())


def _offsets(counts: list[Counter[int]], chains: Sequence[int]) -> dict[int, int]:
    """Give each chain in turn the least sideways step that keeps the nodes apart."""
    offsets: dict[int, int] = {}
    for done, chain in enumerate(chains, 1):
        waiting = chains[done:]
        # Two nodes rule out at most one offset, so the search ends.
        for offset in (sign * k for k in range(len(counts) ** 2) for sign in (1, -1)):
            offsets[chain] = offset
            places = {
                (count.total(), _sideways(count, offsets), *[count[other] for other in waiting])
                for count in counts
            }
            if len(places) == len(counts):
                break
    return offsets


def _columns(counts: list[Counter[int]], chains: Sequence[int]) -> list[int]:
    """The column of each node, with the whole graph leant upright."""
    offsets = _offsets(counts, chains)
    columns = [2 * _sideways(count, offsets) for count in counts]

    def leant(lean: int) -> list[int]:
        return [column - lean * count.total() for column, count in zip(columns, counts)]

    leans = range(2 * min(offsets.values(), default=0), 2 * max(offsets.values(), default=0) + 1)
    middle = leans[len(leans) // 2]
    if len(chains) < 3:
        return leant(middle)
    from_the_middle = sorted(leans, key=lambda lean: abs(lean - middle))
    return min(map(leant, from_the_middle), key=_spread)


def _spread(columns: list[int]) -> int:
    """The width of the graph, in columns."""
    return max(columns) - min(columns)


@lru_cache(maxsize=1 << 10)
def _grid(size: int, edges: Edges) -> list[tuple[int, int]]:
    """(column, row) of each node. Nodes of one row are at least two columns apart."""
    counts = _chain_counts(size, edges)
    chains = sorted(set().union(*counts))
    orders = islice(permutations(chains), 6)
    columns = min((_columns(counts, order) for order in orders), key=_spread)
    return [(column, count.total()) for column, count in zip(columns, counts)]


def crosses(box: Box, segment: Segment, margin: int) -> bool:
    """Whether the segment enters the box, grown by the margin."""
    x1, y1, x2, y2 = segment
    dx, dy = box.width // 2 + margin, box.height // 2 + margin
    if max(x1, x2) < box.x - dx or min(x1, x2) > box.x + dx or y2 < box.y - dy or y1 > box.y + dy:
        return False
    # Across the line, and times its length: how far the centre is, and how far the box reaches.
    run, fall = x2 - x1, y2 - y1
    distance = abs((box.x - x1) * fall - (box.y - y1) * run)
    return distance <= dx * abs(fall) + dy * abs(run)


def _touch(a: Box, b: Box) -> bool:
    """Whether two labels are too close to read as two."""
    return (
        2 * abs(a.x - b.x) < a.width + b.width + 12 and 2 * abs(a.y - b.y) < a.height + b.height + 4
    )


def _places(segment: Segment, width: int, height: int) -> Iterator[Box]:
    """Beside the edge, from its middle outwards; first on its upper side."""
    x1, y1, x2, y2 = segment
    run, fall = x2 - x1, y2 - y1
    reach_x, reach_y = width // 2 + 2, height // 2 + 1
    # A corner of the label points at the edge, or a side if the edge is upright.
    lift = reach_y if run else 0
    outward = 1 if run >= 0 else -1
    for percent in sorted(range(8, 93, 3), key=lambda percent: abs(percent - 50)):
        x, y = x1 + run * percent // 100, y1 + fall * percent // 100
        for side in (1, -1):
            box = Box(x + side * outward * reach_x, y - side * lift, width, height)
            if y1 + reach_y <= box.y <= y2 - reach_y:
                yield box


@lru_cache(maxsize=1 << 10)
def _labels(row: tuple[tuple[Segment, int], ...], style: Style) -> list[Box] | None:
    """Places clear of all edges and labels, for the edges between two rows.

    Each edge comes with the width of its label. None if some label finds no place.
    """

    def clear(box: Box, own: Segment) -> bool:
        return not any(crosses(box, edge, 0 if edge == own else style.clearance) for edge, _ in row)

    free = {
        k: [box for box in _places(own, width, style.label_height) if clear(box, own)]
        for k, (own, width) in enumerate(row)
    }
    placed = {}
    while free:
        k = min(free, key=lambda k: len(free[k]))  # greedy, the most hemmed in first
        if not (options := free.pop(k)):
            return None
        placed[k] = options[0]
        free = {
            other: [box for box in boxes if not _touch(box, options[0])]
            for other, boxes in free.items()
        }
    return [placed[k] for k in range(len(row))]


def _all_labels(segments: list[Segment], texts: list[str], style: Style) -> list[Box] | None:
    """A label for each edge, or None. The fullest rows go first, since they fail soonest."""
    rows: dict[int, list[int]] = {}
    for k, segment in enumerate(segments):
        rows.setdefault(segment.y1, []).append(k)
    placed: dict[int, Box] = {}
    for row in sorted(rows.values(), key=len, reverse=True):
        boxes = _labels(tuple((segments[k], text_width(texts[k], style)) for k in row), style)
        if boxes is None:
            return None
        placed |= {k: box._replace(text=texts[k]) for k, box in zip(row, boxes)}
    return [placed[k] for k in range(len(segments))]


def _advance(character: str) -> int:
    """Its width in STIX Two, in hundredths of the font size."""
    if character in "₀₁₂₃₄₅₆₇₈₉⟨⟩":
        return 42
    return 72 if character in "ω+−" else 50


def text_width(text: str, style: Style) -> int:
    """In pixels, rounded up."""
    return (sum(map(_advance, text)) * style.font + 99) // 100


def _weights_fit(grid: list[tuple[int, int]], weights: list[str]) -> bool:
    """Whether the drawing is narrow enough with these texts in its nodes, two columns to a node."""
    widest = max(text_width(weight, ROOMY) for weight in weights) + 2 * ROOMY.badge
    columns = _spread([column for column, _ in grid]) + 2
    return columns * widest <= 2 * _WIDEST_WITH_WEIGHTS


def framed(
    nodes: list[Box], segments: list[Segment], labels: list[Box], style: Style, numbered: bool
) -> Layout:
    """Move the drawing to the top left corner, and measure it."""
    dx = _MARGIN - min(box.x - box.width // 2 for box in nodes + labels)
    dy = _MARGIN + style.node_height // 2

    def moved(box: Box) -> Box:
        return box._replace(x=box.x + dx, y=box.y + dy)

    return Layout(
        width=dx + max(box.x + box.width // 2 for box in nodes + labels) + _MARGIN,
        height=dy + max(box.y for box in nodes) + dy,
        nodes=list(map(moved, nodes)),
        segments=[Segment(x1 + dx, y1 + dy, x2 + dx, y2 + dy) for x1, y1, x2, y2 in segments],
        labels=list(map(moved, labels)),
        style=style,
        numbered=numbered,
    )


def _edge_text(edge: Edge) -> str:
    """Its bracket, if it has one."""
    return bracket_text([edge.bracket]).replace("-", "−") if edge.bracket else ""


def lay_out(solved: SpectralDecomposition) -> Layout | None:
    """The tightest spacing at which every label fits. None for a graph too large or too dense."""
    size = len(solved.components)
    if size > _limits.DRAWN_COMPONENTS:
        return None
    edges = tuple((edge.source, edge.target) for edge in solved.edges)
    grid = _grid(size, edges)
    weights = [
        weight_unicode(solved._pair.algebra, component.weight) for component in solved.components
    ]
    numbered = not _weights_fit(grid, weights)
    if numbered:
        style = _DENSE
        node_texts = [str(number) for number in range(size)]
        edge_texts = [re.sub("[⟨⟩]", "", _edge_text(edge)) for edge in solved.edges]
    else:
        style = ROOMY
        node_texts = weights
        edge_texts = list(map(_edge_text, solved.edges))
    widths = [style.badge + text_width(f" {text} ", style) for text in node_texts]
    half_height = style.node_height // 2
    for column_width, row_height in style.spacings:
        column_width = max(column_width, max(widths) // 2 + style.clearance + 1)
        nodes = [
            Box(column * column_width, row * row_height, width, style.node_height, text)
            for (column, row), width, text in zip(grid, widths, node_texts)
        ]
        segments = [
            Segment(nodes[a].x, nodes[a].y + half_height, nodes[b].x, nodes[b].y - half_height)
            for a, b in edges
        ]
        labels = _all_labels(segments, edge_texts, style)
        if labels is not None:
            return framed(nodes, segments, labels, style, numbered)
    return None
