"""Slow work on many pairs: on all cores, and cached on disk.

A key covers the job, the pair, the package's source and the libraries under it, and each file carries
a checksum. Failures are never stored. A result is written as soon as it exists.
"""

import hashlib
import marshal
import os
import sys
import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from itertools import groupby
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from ybatlas._errors import CheckError
from ybatlas._resources import PACKAGE
from ybatlas.lie.pair import Pair

Job = Callable[[Pair], Any]  # its result is plain data
Progress = Callable[[str, int, int], None]  # (what, done, total)

_WORTH_A_POOL = 12


def silent(what: str, done: int, total: int) -> None:
    """The progress report that shows nothing."""


@cache
def _code_digest() -> str:
    digest = hashlib.sha256(repr([sys.version, *map(version, ("python-flint", "numpy", "scipy"))]).encode())
    for path in sorted(PACKAGE.rglob("*.py")):
        # No job can import from site/.
        if (name := path.relative_to(PACKAGE)).parts[0] != "site":
            digest.update(name.as_posix().encode() + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()


def _cache_file(job: Job, pair: Pair) -> Path:
    folder = Path(os.environ.get("YBATLAS_CACHE") or user_cache_path("ybatlas")).absolute()
    key = repr((_code_digest(), job.__module__, job.__qualname__, pair))
    return folder / hashlib.sha256(key.encode()).hexdigest()


def _checksum(path: Path, payload: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + payload).digest()


def _load(path: Path) -> Any:
    with suppress(OSError):
        stored = path.read_bytes()
        if stored[:32] == _checksum(path, stored[32:]):
            return marshal.loads(zlib.decompress(stored[32:]))
    return None


def _store(path: Path, result: Any) -> None:
    payload = zlib.compress(marshal.dumps(result), 1)
    with suppress(OSError):  # without a cache the work is only slower
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(_checksum(path, payload) + payload)


def _run_batch(job: Job, batch: list[tuple[Pair, Path]]) -> dict[Pair, Any]:
    results = {}
    for pair, path in batch:
        try:
            results[pair] = job(pair)
            _store(path, results[pair])
        except CheckError as error:
            results[pair] = error
    return results


def in_parallel(function: Callable[..., Any], calls: list[tuple[Any, ...]], pool: bool) -> Iterable[Any]:
    """The results, in no fixed order."""
    if not pool:
        return (function(*arguments) for arguments in calls)
    from joblib import Parallel, delayed  # slow to import, and small checks do without it

    run = Parallel(n_jobs=-1, return_as="generator_unordered", batch_size=1)
    results: Iterable[Any] = run(delayed(function)(*arguments) for arguments in calls)
    return results


def run_cached(job: Job, pairs: Iterable[Pair], what: str, progress: Progress) -> dict[Pair, Any]:
    """The job's result for each pair, or the CheckError that it raised."""
    files = {pair: _cache_file(job, pair) for pair in sorted(pairs)}
    results = {pair: result for pair, path in files.items() if (result := _load(path)) is not None}
    missing = [item for item in files.items() if item[0] not in results]
    # The pairs of one algebra share modules, so they stay together. The heaviest batches start first.
    batches = [list(batch) for _, batch in groupby(missing, key=lambda item: item[0].algebra)]
    batches.sort(key=lambda batch: -sum(sum(pair.dimensions) for pair, _ in batch))
    if missing:
        progress(what, len(results), len(files))
    pool = len(missing) >= _WORTH_A_POOL and len(batches) > 1
    for done in in_parallel(_run_batch, [(job, batch) for batch in batches], pool):
        results |= done
        progress(what, len(results), len(files))
    return results
