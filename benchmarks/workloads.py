"""One piece of work in a new process. Reads [name, pairs] as JSON, and prints its time, imports aside."""

import json
import sys
from importlib import import_module
from time import perf_counter, process_time
from typing import Any

import ybatlas


def solve(pairs: list[Any]) -> list[Any]:
    return [ybatlas.r_matrix(*pair).to_dict() for pair in pairs]


def matrix(pairs: list[Any]) -> list[Any]:
    return [ybatlas.matrix(*pair, max_size=249**2).r_check.to_dict() for pair in pairs]


def link(cases: list[Any]) -> list[Any]:
    return [{"polynomial": ybatlas.link_polynomial(*case)} for case in cases]


def ground(lengths: list[int]) -> list[Any]:
    return [ybatlas.chain("heisenberg", sites=n).bethe.ground_state()._asdict() for n in lengths]


def symmetric(pairs: list[Any]) -> list[Any]:
    return [ybatlas.matrix(*pair, form="symmetric").r_check.to_dict() for pair in pairs]


def verify(pairs: list[Any]) -> list[Any]:
    """As the build does it: on all cores, through the cache."""
    from ybatlas.catalog.jobs import run_cached, silent
    from ybatlas.lie.pair import read_pair
    from ybatlas.quantum.checks.verification import compare, solve_directly
    from ybatlas.spectral import solution

    direct = run_cached(solve_directly, [read_pair(*pair) for pair in pairs], "", silent)
    return [compare(solution.solve(pair), found).to_dict() for pair, found in direct.items()]


if __name__ == "__main__":
    name, pairs = json.load(sys.stdin)
    if name == "ground":
        import_module("ybatlas.chains.chain")  # SymPy and SciPy
    start = perf_counter()
    work = {each.__name__: each for each in (solve, matrix, symmetric, link, verify, ground)}
    results = work[name](pairs)
    seconds = perf_counter() - start
    weights = [[c["weight"] for c in result.get("components", ())] for result in results]
    size = sum(len(json.dumps(part)) for result in results for part in result.get("components", ()))
    json.dump(
        {"seconds": seconds, "cpu": process_time(), "weights": weights, "bytes": size}, sys.stdout
    )
