"""Where the nodes go in a graph with no rule, which is no lattice and has no labels on its edges.

Each node stands below all its higher neighbours. So an edge may skip rows, and the columns are
chosen to keep it clear of the nodes there.
"""

from collections.abc import Iterator, Sequence
from itertools import count, islice

from ybatlas import _limits
from ybatlas.lie.notation import weight_unicode
from ybatlas.site.drawings import layout
from ybatlas.site.drawings.layout import ROOMY, Box, Edges, Layout, Segment
from ybatlas.spectral.solution import SpectralDecomposition

_COLUMN, _ROW = 24, 68
_PLACES_TRIED = 6
_DRAWINGS_KEPT = 12

Placed = dict[int, Box]  # by the number of the component


def _segment(source: Box, target: Box) -> Segment:
    """From the bottom of one node to the top of the other."""
    half = ROOMY.node_height // 2
    return Segment(source.x, source.y + half, target.x, target.y - half)


def _segments(placed: Placed, edges: Edges) -> list[Segment]:
    """Of the edges whose ends both have a place."""
    return [_segment(placed[a], placed[b]) for a, b in edges if a in placed and b in placed]


def _extensions(placed: Placed, number: int, box: Box, edges: Edges) -> Iterator[Placed]:
    """The drawing with one more node, at each clear place from below its neighbours outwards."""
    above = [placed[a] for a, b in edges if b == number]
    middle = sum(source.x for source in above) // (_COLUMN * len(above)) if above else 0
    drawn, gap = _segments(placed, edges), ROOMY.clearance
    # Each node and each edge rules out a bounded stretch, so there are always more places.
    for step in count():
        new = box._replace(x=(middle + (step + 1) // 2 * (-1) ** step) * _COLUMN)
        beside = [other for other in placed.values() if other.y == new.y]
        if not (
            any(2 * (abs(other.x - new.x) - 2 * gap) < other.width + new.width for other in beside)
            or any(layout.crosses(new, segment, gap) for segment in drawn)
            or any(
                layout.crosses(other, _segment(source, new), gap)
                for source in above
                for other in placed.values()
                if source.y < other.y < new.y
            )
        ):
            yield placed | {number: new}


def _rows(size: int, edges: Edges) -> Sequence[int]:
    """The length of the longest way down to each node."""
    rows = [0] * size
    for source, target in sorted(edges):
        rows[target] = max(rows[target], rows[source] + 1)
    return rows


def lay_out_plainly(solved: SpectralDecomposition) -> Layout | None:
    """Node by node, keeping the drawings with the most upright edges. None for a large graph."""
    size = len(solved.components)
    if size > _limits.DRAWN_WITHOUT_RULE:
        return None
    edges = tuple((edge.source, edge.target) for edge in solved.edges)
    rows = _rows(size, edges)

    def slant(placed: Placed) -> int:
        return sum((x2 - x1) ** 2 for x1, _, x2, _ in _segments(placed, edges))

    drawings: list[Placed] = [{}]
    for number in sorted(range(size), key=rows.__getitem__):
        text = weight_unicode(solved._pair.algebra, solved.components[number].weight)
        width = ROOMY.badge + layout.text_width(f" {text} ", ROOMY)
        box = Box(0, rows[number] * _ROW, width, ROOMY.node_height, text)
        longer = [
            extension
            for placed in drawings
            for extension in islice(
                _extensions(placed, number, box, edges), _PLACES_TRIED if placed else 1
            )
        ]
        drawings = sorted(longer, key=slant)[:_DRAWINGS_KEPT]
    nodes = [drawings[0][number] for number in range(size)]
    return layout.framed(nodes, _segments(drawings[0], edges), [], ROOMY, numbered=False)
