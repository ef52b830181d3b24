"""Results on disk, as plain data.

A key covers the input, the package's source and the libraries under it, and each file carries a
checksum of its key and content. Failures are never stored, so a lost file only costs time.
"""

import hashlib
import marshal
import os
import sys
import zlib
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from ybatlas._resources import PACKAGE

_LIBRARIES = ("numpy", "pydantic", "python-flint", "pyyaml", "scipy")


@cache
def _code_digest() -> str:
    digest = hashlib.sha256(repr([sys.version, *map(version, _LIBRARIES)]).encode())
    for path in sorted(PACKAGE.rglob("*.py")):
        # Nothing that is cached can import from site/.
        if (name := path.relative_to(PACKAGE)).parts[0] != "site":
            digest.update(name.as_posix().encode() + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()


def cache_file(*key: object) -> Path:
    folder = Path(os.environ.get("YBATLAS_CACHE") or user_cache_path("ybatlas")).absolute()
    return folder / hashlib.sha256(repr((_code_digest(), *key)).encode()).hexdigest()


def _checksum(path: Path, payload: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + payload).digest()


def load(path: Path) -> Any:
    """None if the file is missing or damaged."""
    with suppress(OSError):
        stored = path.read_bytes()
        if stored[:32] == _checksum(path, stored[32:]):
            return marshal.loads(zlib.decompress(stored[32:]))
    return None


def store(path: Path, result: Any) -> None:
    payload = zlib.compress(marshal.dumps(result), 1)
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(_checksum(path, payload) + payload)
