"""Every graph on the built site, measured with the glyphs of the font that the site serves."""

import re
from functools import cache
from itertools import combinations
from xml.etree import ElementTree

from fontTools.ttLib import TTFont

import ybatlas
from ybatlas.site.drawings.graph import draw_graph
from ybatlas.site.drawings.layout import lay_out
from ybatlas.site.rendering import render


def ink_measure(site):
    font = TTFont(site / "assets" / "fonts" / "stix-two-math.woff")

    @cache
    def ink(text, size):
        """(left, top, right, bottom) around the middle of the baseline."""
        names, scale = [font.getBestCmap()[ord(c)] for c in text], size / font["head"].unitsPerEm
        half, glyphs = (
            sum(font["hmtx"][name][0] for name in names) / 2,
            [font["glyf"][name] for name in names],
        )
        return [
            scale * v
            for v in (-half, -max(g.yMax for g in glyphs), half, -min(g.yMin for g in glyphs))
        ]

    return ink


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def inside(a, b):
    return b[0] <= a[0] and b[1] <= a[1] and a[2] <= b[2] and a[3] <= b[3]


def crosses(line, box):
    x1, y1, x2, y2 = line
    top, bottom = max(y1, box[1]), min(y2, box[3])
    xs = [x1 + (x2 - x1) * (y - y1) / (y2 - y1) for y in (top, bottom)]
    return top < bottom and min(xs) < box[2] and box[0] < max(xs)


def faults(svg, ink):
    root = ElementTree.fromstring(svg)

    def numbers(element, *names):
        return [int(element.get(name)) for name in names]

    def box(text):
        return [
            v + at
            for v, at in zip(ink(text.text, int(root.get("font-size"))), numbers(text, *"xyxy"))
        ]

    lines = [numbers(line, "x1", "y1", "x2", "y2") for line in root.iterfind(".//{*}line")]
    boxes = [box(text) for group in root[: len(lines)] for text in group.iterfind("{*}text")]
    for group in root[len(lines) :]:
        x, y, width, height = numbers(group.find("{*}rect"), "x", "y", "width", "height")
        boxes.append([x, y, x + width, y + height])
        texts = list(map(box, group.iterfind("{*}text")))
        yield from (
            "text leaves its node"
            for text in texts
            if not inside(text, boxes[-1]) or overlap(*texts)
        )
    yield from (
        "clipped" for a in boxes if not inside(a, [0, 0, *numbers(root, "width", "height")])
    )
    yield from ("labels overlap" for a, b in combinations(boxes, 2) if overlap(a, b))
    yield from ("an edge crosses a label" for line in lines for a in boxes if crosses(line, a))


def graph_of(page):
    return re.search(
        r'<svg [^>]*class="graph".*?</svg>', page.read_text(encoding="utf-8"), re.DOTALL
    )[0]


def test_no_label_lies_over_a_label_or_an_edge(site, every_item):
    ink = ink_measure(site)
    for item in every_item:
        svg = graph_of(site / item["url"] / "index.html")
        assert (svg.count("<rect"), svg.count("<line")) == (
            len(item["components"]),
            len(item["edges"]),
        )
        assert list(faults(svg, ink)) == [], item["url"]


def test_the_measure_sees_an_overlap(site):
    svg = graph_of(site / "c6" / "w3-w3" / "index.html").replace('font-size="15"', 'font-size="60"')
    assert {"labels overlap", "an edge crosses a label", "text leaves its node"} <= set(
        faults(svg, ink_measure(site))
    )


def test_paths_are_straight_and_lattices_regular():
    for case, directions in {
        "E7 56 56": 1,
        "A1 9 9": 1,
        "C6 w3 w3": 2,
        "D5 3w1 3w1": 2,
        "C8 3w8 3w8": 3,
    }.items():
        layout = lay_out(ybatlas.r_matrix(*case.split()))
        assert len({(x2 - x1, y2 - y1) for x1, y1, x2, y2 in layout.segments}) == directions


def test_an_edge_that_a_smaller_graph_lacks_is_drawn_differently():
    graph = draw_graph(ybatlas.r_matrix("G2", 7, 7), {(0, 2): "extended", (1, 3): "true"})
    svg = render("drawings/graph.svg", graph=graph, in_page=False)
    assert re.findall(r'dasharray="(.*?)"', svg) == ["7 4", "2 3"]
    tikz = render("drawings/graph.tex", graph=graph)
    assert re.findall("dashed|dotted", tikz) == ["dashed", "dotted"]
