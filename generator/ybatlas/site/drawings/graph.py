"""A tensor product graph as the values that its SVG and TikZ templates lay out."""

from dataclasses import dataclass

from ybatlas.lie.notation import labels_text, weight_latex
from ybatlas.site import naming
from ybatlas.site.drawings.layout import Box, Layout, Segment, lay_out
from ybatlas.site.drawings.plain_layout import lay_out_plainly
from ybatlas.site.pages.pair.evidence import GraphDifferences
from ybatlas.spectral.brackets import bracket_latex
from ybatlas.spectral.graph import Edge, TwistedEdge
from ybatlas.spectral.scope import has_graph_rule
from ybatlas.spectral.solution import SpectralDecomposition

_HUES = 3


@dataclass(frozen=True)
class Point:
    """In pixels, from the top left."""

    x: int
    y: int


@dataclass(frozen=True)
class DrawnNode:
    """A component: a rounded box, with its parity or multiplicity in a badge on the left."""

    number: int  # its row in the table of components
    labels: str
    badge: str
    shaded: bool  # it is odd, or occurs more than once
    arrival: int | None  # an edge into it; these lead back to the top, which has none
    box: Box
    corner: Point
    radius: int
    badge_end: int
    badge_at: Point
    text_at: Point
    latex: str


@dataclass(frozen=True)
class DrawnEdge:
    """An edge, with its bracket beside it if it has one."""

    number: int
    source: int
    target: int
    segment: Segment
    label: Box | None
    latex: str
    twisted: bool  # it joins equal parities, and is drawn as a double line
    hue: int | None  # equal for parallel edges; None in a roomy drawing, which needs no colour
    only_in: str | None  # "extended" or "true", if the restricted graph lacks the edge


@dataclass(frozen=True)
class GraphDrawing:
    """The extended tensor product graph of a pair, or with no rule the components that e_0 joins."""

    title: str
    arguments: str  # the pair as the command line takes it
    width: int
    height: int
    least_width: int  # a page shrinks the drawing this far, and then scrolls it
    font_size: int
    node_height: int
    numbered: bool  # see Layout
    by_rule: bool
    nodes: list[DrawnNode]
    edges: list[DrawnEdge]

    @property
    def has_twisted_edge(self) -> bool:
        """Whether a caption has the double line to explain."""
        return any(edge.twisted for edge in self.edges)


def _nodes(solved: SpectralDecomposition, layout: Layout) -> list[DrawnNode]:
    """One for each component, in their order."""
    arrivals: dict[int, int] = {}
    for number, edge in enumerate(solved.edges):
        if edge.bracket:
            arrivals.setdefault(edge.target, number)
    badge, font = layout.style.badge, layout.style.font
    nodes = []
    for number, (component, box) in enumerate(zip(solved.components, layout.nodes)):
        corner = Point(box.x - box.width // 2, box.y - box.height // 2)
        node = DrawnNode(
            number=number,
            labels=labels_text(component.weight),
            badge={1: "+", -1: "−", None: str(component.multiplicity)}[component.parity],
            shaded=component.parity == -1 or component.multiplicity > 1,
            arrival=arrivals.get(number),
            box=box,
            corner=corner,
            radius=box.height // 4,
            badge_end=corner.x + badge,
            badge_at=Point(corner.x + badge // 2 + 1, box.y + font // 4),
            text_at=Point(box.x + badge // 2, box.y + font // 3),
            latex=box.text
            if layout.numbered
            else weight_latex(solved._pair.algebra, component.weight),
        )
        nodes.append(node)
    return nodes


def _edge_latex(edge: Edge, bare: bool) -> str:
    """Its bracket, if it has one. A bare one keeps its argument and its mark."""
    latex = bracket_latex([edge.bracket] if edge.bracket else [])
    return latex.replace(r"\langle ", "").replace(r"\rangle", "") if bare else latex


def _edges(
    solved: SpectralDecomposition, layout: Layout, differences: GraphDifferences
) -> list[DrawnEdge]:
    """One for each edge, in their order."""
    directions = layout.directions()
    return [
        DrawnEdge(
            number=number,
            source=edge.source,
            target=edge.target,
            segment=layout.segments[number],
            label=layout.labels[number] if layout.labels else None,
            latex=_edge_latex(edge, bare=layout.numbered),
            twisted=isinstance(edge, TwistedEdge),
            hue=directions[number] % _HUES if layout.numbered else None,
            only_in=differences.get((edge.source, edge.target)),
        )
        for number, edge in enumerate(solved.edges)
    ]


def draw_graph(solved: SpectralDecomposition, differences: GraphDifferences) -> GraphDrawing | None:
    """None for a graph too large or too dense to draw clearly."""
    by_rule = has_graph_rule(solved._pair)
    layout = lay_out(solved) if by_rule else lay_out_plainly(solved)
    if layout is None:
        return None
    return GraphDrawing(
        title=naming.pair_title(solved._pair),
        arguments=solved._pair.arguments,
        width=layout.width,
        height=layout.height,
        least_width=layout.width * 7 // 10,
        font_size=layout.style.font,
        node_height=layout.style.node_height,
        numbered=layout.numbered,
        by_rule=by_rule,
        nodes=_nodes(solved, layout),
        edges=_edges(solved, layout, differences),
    )
