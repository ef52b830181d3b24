"""Where the nodes and labels of a tensor product graph go, in whole pixels.

The graphs are lattices. Opposite sides of a square are one step, steps that must be taken in order
form a chain, and each chain gets one direction on the page: so paths are straight and lattices regular.
Edges run from the bottom of one row to the top of the next, and cannot cross a node.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, islice, permutations
from typing import NamedTuple

import networkx as nx

from ybatlas.lie.notation import weight_unicode
from ybatlas.spectral.solution import SpectralDecomposition

MAX_NODES = 250
NODE_HEIGHT, BADGE_WIDTH, LABEL_HEIGHT = 28, 20, 16
_MARGIN, _CLEARANCE, _WIDEST_WITH_WEIGHTS = 6, 3, 1000

Links = tuple[tuple[int, int], ...]
Segment = tuple[int, int, int, int]


class Box(NamedTuple):
    """By its centre."""

    x: int
    y: int
    width: int
    height: int
    text: str


class Layout(NamedTuple):
    width: int
    height: int
    nodes: list[Box]
    segments: list[Segment]
    labels: list[Box]
    numbered: bool  # nodes show their row of the table, as weights would not fit


def _chain_counts(size: int, links: Links) -> list[Counter[int]]:
    """How many steps of each chain lead to each node."""
    parents: list[set[int]] = [set() for _ in range(size)]
    for a, b in links:
        parents[b].add(a)
    steps = nx.utils.UnionFind(links)
    for node, above in enumerate(parents):
        for a, b in combinations(above, 2):
            for corner in parents[a] & parents[b]:
                steps.union((corner, a), (b, node))
                steps.union((corner, b), (a, node))
    number: dict[tuple[int, int], int] = {}
    taken: list[set[int]] = [set() for _ in range(size)]
    needs: dict[int, set[int]] = {}
    for a, b in links:
        step = number.setdefault(steps[a, b], len(number))
        taken[b] = taken[a] | {step}
        needs[step] = needs.get(step, taken[a]) & taken[a]
    # The fewest chains that cover the steps, by a matching that prefers the nearest successor.
    order: nx.Graph[int] = nx.Graph()
    order.add_weighted_edges_from((a, ~b, -(len(needs[b] - needs[a]) ** 2)) for b in needs for a in sorted(needs[b]))
    previous = {~min(pair): max(pair) for pair in nx.max_weight_matching(order, maxcardinality=True)}
    chain: dict[int, int] = {}
    for step in sorted(needs, key=lambda step: len(needs[step])):
        chain[step] = chain[previous[step]] if step in previous else step
    return [Counter(chain[step] for step in steps_taken) for steps_taken in taken]


def _projected(counts: list[Counter[int]], chains: Sequence[int]) -> list[int]:
    """Give each chain the least sideways step that keeps nodes apart, then lean the whole upright."""
    offsets: dict[int, int] = {}
    for done, chain in enumerate(chains, 1):
        # Two nodes rule out at most one offset, so the search ends.
        for offset in (sign * k for k in range(len(counts) ** 2) for sign in (1, -1)):
            offsets[chain] = offset
            places = {
                (c.total(), sum(step * c[k] for k, step in offsets.items()), *[c[k] for k in chains[done:]])
                for c in counts
            }
            if len(places) == len(counts):
                break
    xs = [2 * sum(offsets[k] * n for k, n in c.items()) for c in counts]
    leans = range(2 * min(offsets.values(), default=0), 2 * max(offsets.values(), default=0) + 1)
    middle = leans[len(leans) // 2]
    options = ([x - lean * c.total() for x, c in zip(xs, counts)] for lean in sorted(leans, key=lambda s: abs(s - middle)))
    return next(options) if len(chains) < 3 else min(options, key=_spread)


def _spread(xs: list[int]) -> int:
    return max(xs) - min(xs)


@lru_cache(maxsize=1 << 10)
def _grid(size: int, links: Links) -> list[tuple[int, int]]:
    """(column, row) of each node. Nodes of one row are at least two columns apart."""
    counts = _chain_counts(size, links)
    chains = sorted(set().union(*counts))
    xs = min((_projected(counts, order) for order in islice(permutations(chains), 6)), key=_spread)
    return [(x, c.total()) for x, c in zip(xs, counts)]


def _crosses(box: Box, segment: Segment, margin: int) -> bool:
    x1, y1, x2, y2 = segment
    dx, dy = box.width // 2 + margin, box.height // 2 + margin
    if max(x1, x2) < box.x - dx or min(x1, x2) > box.x + dx or y2 < box.y - dy or y1 > box.y + dy:
        return False
    return abs((box.x - x1) * (y2 - y1) - (box.y - y1) * (x2 - x1)) <= dx * abs(y2 - y1) + dy * abs(x2 - x1)


def _touch(a: Box, b: Box) -> bool:
    return 2 * abs(a.x - b.x) < a.width + b.width + 4 and 2 * abs(a.y - b.y) < a.height + b.height + 4


def _places(segment: Segment, text: str) -> Iterator[Box]:
    """Beside the edge, from its middle outwards; first on its upper side."""
    x1, y1, x2, y2 = segment
    width, run, fall = 8 * len(text) - 4, x2 - x1, y2 - y1
    reach_x, reach_y = width // 2 + 2, LABEL_HEIGHT // 2 + 1
    outward = 1 if run >= 0 else -1
    for twentieths in (10, 9, 11, 8, 12, 7, 13, 6, 14, 5, 15, 4, 16, 3, 17):
        x, y = x1 + run * twentieths // 20, y1 + fall * twentieths // 20
        for side in (1, -1):
            # A corner of the label points at the edge, or a side if the edge is upright.
            box = Box(x + side * outward * reach_x, y - side * reach_y * bool(run), width, LABEL_HEIGHT, text)
            if y1 + reach_y <= box.y <= y2 - reach_y:
                yield box


def _labels(segments: list[Segment], texts: list[str]) -> list[Box] | None:
    """A place for each label clear of all edges and labels, if the greedy choice finds one."""
    rows: dict[int, list[int]] = {}
    for k, segment in enumerate(segments):
        rows.setdefault(segment[1], []).append(k)
    placed: dict[int, Box] = {}
    for row in rows.values():
        free = {
            k: [
                box
                for box in _places(segments[k], texts[k])
                if not any(_crosses(box, segments[other], 0 if other == k else 2 * _CLEARANCE) for other in row)
            ]
            for k in row
        }
        while free:
            k = min(free, key=lambda k: len(free[k]))
            if not (options := free.pop(k)):
                return None
            placed[k] = options[0]
            free = {other: [box for box in boxes if not _touch(box, options[0])] for other, boxes in free.items()}
    return [placed[k] for k in range(len(segments))]


def _node_width(text: str) -> int:
    return BADGE_WIDTH + 14 + sum(7 if c in "₀₁₂₃₄₅₆₇₈₉" else 11 if c in "ω+" else 8 for c in text)


def lay_out(solved: SpectralDecomposition) -> Layout | None:
    """None for a graph too large or too dense to draw clearly."""
    if len(solved.components) > MAX_NODES:
        return None
    grid = _grid(len(solved.components), tuple(edge[:2] for edge in solved.edges))
    texts = [weight_unicode(c.weight) for c in solved.components]
    spread = _spread([x for x, _ in grid])
    numbered = (spread + 2) * max(map(_node_width, texts)) > 2 * _WIDEST_WITH_WEIGHTS
    if numbered:
        texts = [str(k) for k in range(len(texts))]
    widths, arguments = list(map(_node_width, texts)), [f"⟨{edge.argument}⟩" for edge in solved.edges]
    for growth in range(16):
        column, row = max(max(widths) // 2 + 6, 44 + 3 * growth), NODE_HEIGHT + (44 if spread else 36) + 12 * growth
        nodes = [Box(x * column, y * row, w, NODE_HEIGHT, text) for (x, y), w, text in zip(grid, widths, texts)]
        ends = [(nodes[a], nodes[b]) for a, b, _ in solved.edges]
        segments = [(a.x, a.y + NODE_HEIGHT // 2, b.x, b.y - NODE_HEIGHT // 2) for a, b in ends]
        if (labels := _labels(segments, arguments)) is not None:
            return _framed(nodes, segments, labels, numbered)
    return None


def _framed(nodes: list[Box], segments: list[Segment], labels: list[Box], numbered: bool) -> Layout:
    dx = _MARGIN - min(box.x - box.width // 2 for box in nodes + labels)
    dy = _MARGIN + NODE_HEIGHT // 2
    nodes, labels = ([box._replace(x=box.x + dx, y=box.y + dy) for box in boxes] for boxes in (nodes, labels))
    width = _MARGIN + max(box.x + box.width // 2 for box in nodes + labels)
    moved = [(x1 + dx, y1 + dy, x2 + dx, y2 + dy) for x1, y1, x2, y2 in segments]
    return Layout(width, max(box.y for box in nodes) + dy, nodes, moved, labels, numbered)
