"""Putting a finished site in place. Only what an earlier build wrote is ever removed."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from ybatlas._errors import InputError

_RECORD = ".ybatlas-site"  # lists the top-level names that a build wrote
_STAGE = ".ybatlas-stage-"


def _owned(out: Path) -> set[str]:
    if not out.exists():
        return set()
    if not out.is_dir():
        raise InputError(f"{out} is a file, not a folder; choose another --out")
    present = {path.name for path in out.iterdir() if not path.name.startswith(_STAGE)}
    if _RECORD in present:
        return present & {*(out / _RECORD).read_text(encoding="utf-8", errors="replace").splitlines(), _RECORD}
    if present:
        raise InputError(
            f"{out} holds files that ybatlas did not write, and was left as it is; choose a new or empty --out"
        )
    return set()


def _swap(built: Path, out: Path) -> None:
    owned, names = _owned(out), sorted(path.name for path in built.iterdir())
    if taken := [name for name in names if (out / name).exists() and name not in owned]:
        raise InputError(f"{out / taken[0]} was not written by ybatlas and is in the way; move it")
    out.mkdir(parents=True, exist_ok=True)
    # The slow copy comes first; then renames within one folder replace the site almost at once.
    with TemporaryDirectory(prefix=_STAGE, dir=out) as stage:
        new = Path(shutil.move(built, Path(stage, "new")))
        (out / _RECORD).write_text("\n".join(sorted({*names, *owned})), encoding="utf-8")
        for name in sorted({*names, *owned} - {_RECORD}):
            if name in owned:
                (out / name).rename(Path(stage, f"old-{name}"))
            if name in names:
                (new / name).rename(out / name)
        (out / _RECORD).write_text("\n".join(names), encoding="utf-8")


@contextmanager
def replacing(out: Path) -> Iterator[Path]:
    """A work folder. If the block succeeds, its `site` subfolder becomes the content of `out`."""
    _owned(out)  # refuse before the long work
    with TemporaryDirectory(prefix="ybatlas-") as work:
        yield Path(work)
        _swap(Path(work, "site"), out)
