"""The export formats by name, and writing one to disk."""

import os
from collections.abc import Callable
from pathlib import Path

from ybatlas._errors import InputError
from ybatlas.export import text
from ybatlas.operators.matrix import ExactMatrix

SUFFIXES = {"json": ".json", "latex": ".tex", "mathematica": ".wl", "sympy": ".py", "npz": ".npz"}
_TEXT: dict[str, Callable[[ExactMatrix], str]] = {
    "json": text.as_json,
    "latex": text.as_latex,
    "mathematica": text.as_mathematica,
    "sympy": text.as_sympy,
}


def format_of(path: Path) -> str:
    """The format that a file's suffix stands for."""
    formats = {suffix: name for name, suffix in SUFFIXES.items()} | {".m": "mathematica"}
    if path.suffix.lower() not in formats:
        raise InputError(
            f"cannot tell the format from {path.name!r}; end it in one of {', '.join(formats)}"
        )
    return formats[path.suffix.lower()]


def exported(matrix: ExactMatrix, format: str) -> bytes:
    """The content of the file."""
    if format == "npz":
        from ybatlas.export.arrays import as_npz  # keeps NumPy out of the start-up

        return as_npz(matrix)
    if format not in _TEXT:
        raise InputError(f"there is no format {format!r}; choose one of {', '.join(SUFFIXES)}")
    return _TEXT[format](matrix).encode()


def write_whole(path: Path, content: bytes) -> None:
    """An interrupted write leaves an older file as it was."""
    if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
        path.write_bytes(content)
        return
    target = path.resolve()
    partial = target.with_name(f".{target.name}.{os.getpid()}.partial")
    try:
        partial.write_bytes(content)
        partial.replace(target)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    finally:
        partial.unlink(missing_ok=True)
