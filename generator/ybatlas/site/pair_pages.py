"""A pair's page, with its drawings, its downloads and its item of catalog.json."""

import re
from collections.abc import Set
from typing import Any

from ybatlas.catalog.check import CheckedPair
from ybatlas.catalog.entry import Name
from ybatlas.export.downloads import Downloads
from ybatlas.export.files import SUFFIXES
from ybatlas.lie.algebra import RANKS, Weight, simple_algebra
from ybatlas.lie.notation import matrix_names, weight_word
from ybatlas.lie.pair import Pair, isomorphic_pairs
from ybatlas.lie.weights import node_and_level
from ybatlas.quantum.explicit import MAX_LEVEL, MAX_SIZE
from ybatlas.site import naming
from ybatlas.site.evidence import checks, graph_differences
from ybatlas.site.layout import lay_out
from ybatlas.site.rendering import Tree, render
from ybatlas.spectral.solution import SpectralDecomposition


def pair_names(checked: CheckedPair) -> list[Name]:
    return list({name.text: name for at in checked.instances for name in at.names}.values())


def graph_context(solved: SpectralDecomposition, differences: dict[tuple[int, int], str]) -> dict[str, Any]:
    """What the templates of a graph need. `arrivals` holds one edge into each node: a path from the top."""
    arrivals = {edge.target: k for k, edge in reversed(list(enumerate(solved.edges)))}
    return {"solved": solved, "layout": lay_out(solved), "differences": differences, "arrivals": arrivals}


def _neighbours(pair: Pair) -> list[Pair]:
    """One level or node away in one factor, or one rank away."""
    algebra, n = pair.algebra, pair.algebra.rank

    def near(weight: Weight) -> list[Weight]:
        i, m = node_and_level(weight) or (0, 0)
        shapes = [(i, m - 1), (i, m + 1), (i - 1, m), (i + 1, m)]
        return [algebra.fundamental(*shape) for shape in shapes if 0 <= shape[0] < n and shape[1] > 0]

    def moved(weight: Weight, rank: int) -> Weight:
        # Spinor nodes, and the last node of C_n, keep their distance from the end.
        i, m = node_and_level(weight) or (0, 0)
        from_end = i >= n - {"B": 1, "C": 1, "D": 2}.get(algebra.family, 0)
        return simple_algebra(algebra.family, rank).fundamental(i + (rank - n) * from_end, m)

    found = [pair._replace(left=weight) for weight in near(pair.left)]
    found += [pair._replace(right=weight) for weight in near(pair.right)]
    for rank in (n - 1, n + 1):
        if algebra.family in "ABCD" and rank in RANKS[algebra.family]:
            found.append(Pair(simple_algebra(algebra.family, rank), moved(pair.left, rank), moved(pair.right, rank)))
    return list(dict.fromkeys(other.ordered() for other in found))


def _matrix_command(pair: Pair) -> str:
    size, level = pair.dimensions[0] * pair.dimensions[1], max(pair.left + pair.right)
    flags = f" --max-size {size}" * (size > MAX_SIZE) + f" --max-level {level}" * (level > MAX_LEVEL)
    return f"ybatlas matrix {pair.arguments}{flags} --out matrix.json"


def _write_matrix(tree: Tree, url: str, stem: str, downloads: Downloads) -> dict[str, Any]:
    files = {}
    for format, content in downloads["files"].items():
        files[format] = name, _ = f"{stem}{SUFFIXES[format]}", -(-len(content) // 1000)
        tree.write(url + name, content)
    if not downloads["printed"]:
        runs = [
            f"M{run.start()} {i}h{len(run[0])}v1H{run.start()}z"
            for i, row in enumerate(downloads["pattern"])
            for run in re.finditer(b"\1+", row)
        ]
        side = len(downloads["pattern"])
        tree.write(f"{url}pattern.svg", render("drawings/pattern.svg", path="".join(runs), side=side))
    return {"files": files, "nnz": downloads["nnz"], "printed": downloads["printed"]}


def _write_pair(tree: Tree, checked: CheckedPair, downloads: Downloads | None, listed: Set[Pair]) -> dict[str, Any]:
    solved, result = checked.solved, checked.verification
    pair = solved._pair
    url, stem = naming.pair_url(pair), f"{str(pair.algebra).lower()}-{pair.slug}"
    names, ran = pair_names(checked), checks(checked, downloads)
    graph = graph_context(solved, graph_differences(checked))
    if graph["layout"]:
        tree.write(f"{url}{stem}-graph.svg", render("drawings/graph.svg", standalone=True, **graph))
        tree.write(f"{url}{stem}-graph.tex", render("drawings/graph.tex", **graph))
    words = [naming.module_word(pair.algebra, weight) for weight in pair[1:]]
    context = graph | {
        "pair": pair,
        "url": url,
        "stem": stem,
        "checked": checked,
        "names": names,
        "words": words,
        "checks": ran,
        "matrix": downloads and _write_matrix(tree, url, stem, downloads),
        "matrix_command": _matrix_command(pair),
        "neighbours": [other for other in _neighbours(pair) if other in listed and other != pair],
        "isomorphic": [other for other in isomorphic_pairs(pair) if other in listed],
    }
    title = f"{naming.pair_title(pair)} ({naming.pair_dimensions(pair)})"
    keywords = " ".join([*matrix_names(pair.algebra), *filter(None, words), *map(weight_word, pair[1:])])
    boost = 3 if max(pair.dimensions) < 10 else 2 if max(pair.dimensions) < 60 else 1
    tree.page(url, "pair", title, context, keywords, [name.text for name in names], boost)
    return solved.to_dict() | {
        "url": url,
        "names": [name.text for name in names],
        "entries": [at.entry.id for at in checked.instances],
        "checks": [check._asdict() for check in ran],
        "true_edges": result and result.true_edges,
        "restricted_edges": result and result.restricted_edges,
    }


def write_pair_pages(
    tree: Tree, batch: list[tuple[CheckedPair, Downloads | None]], listed: Set[Pair]
) -> dict[Pair, dict[str, Any]]:
    """Returns each pair's item of catalog.json."""
    return {checked.solved._pair: _write_pair(tree, checked, downloads, listed) for checked, downloads in batch}
