"""The whole job: check the catalog, write a docs tree, run MkDocs, check the links, publish."""

import json
import os
import shutil
import subprocess
import sys
from itertools import groupby
from pathlib import Path
from typing import Any

from ybatlas._errors import CheckError
from ybatlas._resources import DATA
from ybatlas.catalog.check import CheckedCatalog, check_catalog
from ybatlas.catalog.jobs import Progress, in_parallel, run_cached, silent
from ybatlas.catalog.problems import CatalogError
from ybatlas.catalog.references import solver_problem
from ybatlas.export.downloads import Downloads, download_objection, make_downloads
from ybatlas.lie.pair import Pair
from ybatlas.site.finder import finder_index
from ybatlas.site.guide_pages import write_guide_pages
from ybatlas.site.hub_pages import write_hub_pages
from ybatlas.site.links import broken_links
from ybatlas.site.output import replacing
from ybatlas.site.pair_pages import write_pair_pages
from ybatlas.site.rendering import Tree
from ybatlas.site.typesetting import math_font

_PAGES_WORTH_A_POOL = 200


def _downloads(catalog: CheckedCatalog, progress: Progress) -> dict[Pair, Downloads]:
    small = [pair for pair in catalog.pairs if not download_objection(pair)]
    results = run_cached(make_downloads, small, "Explicit matrices", progress)
    if failed := [(pair, error) for pair, error in results.items() if isinstance(error, CheckError)]:
        raise CatalogError(solver_problem(catalog.pairs[pair].instances[0], error) for pair, error in failed)
    return results


def _write_docs(folder: Path, catalog: CheckedCatalog, downloads: dict[Pair, Downloads], progress: Progress) -> None:
    shutil.copytree(DATA / "docs", folder / "manual", copy_function=shutil.copyfile)
    shutil.copytree(DATA / "site_templates" / "assets", folder / "assets", copy_function=shutil.copyfile)
    tree, listed = Tree(folder), frozenset(catalog.pairs)
    items: dict[Pair, dict[str, Any]] = {}
    batches = [
        (tree, [(catalog.pairs[pair], downloads.get(pair)) for pair in pairs], listed)
        for _, pairs in groupby(catalog.pairs, key=lambda pair: pair.algebra)
    ]
    batches.sort(key=lambda batch: -len(batch[1]))
    progress("Pages", 0, len(listed))
    for done in in_parallel(write_pair_pages, batches, pool=len(listed) > _PAGES_WORTH_A_POOL):
        items |= done
        progress("Pages", len(items), len(listed))
    write_hub_pages(tree, catalog)
    write_guide_pages(tree, catalog, items)
    tree.write("assets/fonts/stix-two-math.woff", math_font())
    pairs = {"format": 1, "pairs": [items[pair] for pair in catalog.pairs]}
    for name, data in (("catalog.json", pairs), ("assets/finder.json", finder_index(catalog))):
        tree.write(name, json.dumps(data, separators=(",", ":")))


def _run_mkdocs(work: Path) -> None:
    shutil.copyfile(DATA / "mkdocs.yml", work / "mkdocs.yml")
    shutil.copytree(DATA / "site_templates" / "theme", work / "site_templates" / "theme", copy_function=shutil.copyfile)
    run = subprocess.run(
        [sys.executable, "-m", "mkdocs", "build", "--strict"],
        cwd=work,
        env=os.environ | {"SOURCE_DATE_EPOCH": "0"},  # no date may enter the files
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if run.returncode:
        raise CheckError(f"MkDocs failed: {' '.join(run.stderr.split())[-1500:]}")


def build_site(catalog_folder: Path, out: Path, progress: Progress = silent) -> int:
    """Returns the number of pairs. `out` is touched only after everything has passed."""
    with replacing(out) as work:
        catalog = check_catalog([catalog_folder], progress)
        _write_docs(work / "docs", catalog, _downloads(catalog, progress), progress)
        progress("MkDocs and links", 0, 2)
        _run_mkdocs(work)
        progress("MkDocs and links", 1, 2)
        if broken := broken_links(work / "site"):
            raise CheckError(f"{len(broken)} links are broken, among them: {'; '.join(broken[:5])}")
    return len(catalog.pairs)
