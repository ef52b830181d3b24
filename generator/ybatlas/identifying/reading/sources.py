"""What a user hands to `identify`: a text, one of our own exports, or an object of Python."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, BinaryIO

from ybatlas import _limits
from ybatlas._errors import InputError, LimitError
from ybatlas.export.loading import loaded
from ybatlas.identifying.given import GivenMatrix
from ybatlas.identifying.reading import objects
from ybatlas.identifying.reading import texts as reading
from ybatlas.operators.matrix import ExactMatrix

_SIGNS = {b"PK\3\4": ".npz", b"\\documentclass": ".tex", b"(*": ".wl", b"{": ".json"}


def _from_export(content: bytes) -> GivenMatrix:
    """Its beginning tells the format, so that its name does not matter."""
    start = content[:100].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \r\n")
    suffix = next((suffix for sign, suffix in _SIGNS.items() if start.startswith(sign)), ".py")
    with TemporaryDirectory() as folder:
        path = Path(folder, f"export{suffix}")
        path.write_bytes(content)
        try:
            matrix = loaded(path, _limits.MATRIX_DIMENSION**2, _limits.MATRIX_LEVEL)
        except InputError as error:
            raise type(error)(str(error).removeprefix(f"cannot load {path}: ")) from None
    return (
        reading.from_exact(matrix)
        if isinstance(matrix, ExactMatrix)
        else reading.from_numbers(matrix)
    )


def _from_stream(stream: BinaryIO) -> GivenMatrix:
    content = stream.read(_limits.EXPORT_BYTES + 1)
    return _from_export(content) if reading.is_export(content) else reading.from_file(content)


def given_file(file: Path | BinaryIO) -> GivenMatrix:
    """The matrix in a file or on a stream. An error names it."""
    name = file if isinstance(file, Path) else "standard input"
    try:
        if not isinstance(file, Path):
            return _from_stream(file)
        with file.open("rb") as stream:
            return _from_stream(stream)
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from None
    except InputError as error:
        kind = LimitError if isinstance(error, LimitError) else InputError
        raise kind(f"cannot read {name}: {error}") from None


def given_object(matrix: Any) -> GivenMatrix:
    """The matrix that an object stands for. A string is the matrix itself, and a Path its file."""
    if isinstance(matrix, Path):
        return given_file(matrix)
    if isinstance(matrix, str):
        content = matrix.encode(errors="replace")
        return _from_export(content) if reading.is_export(content) else reading.from_text(matrix)
    if isinstance(matrix, ExactMatrix):
        return reading.from_exact(matrix)
    return objects.from_function(matrix) if callable(matrix) else objects.from_array(matrix)
