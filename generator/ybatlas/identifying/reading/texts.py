"""A user's matrix from a text, a file or one of our own matrices."""

from collections.abc import Mapping
from math import isqrt
from pathlib import Path
from typing import Any

import numpy as np
from flint import acb

from ybatlas import _limits
from ybatlas._errors import InputError, LimitError
from ybatlas.expressions.encodings import decoded
from ybatlas.expressions.numbers import run
from ybatlas.identifying.given import Array, Elements, GivenMatrix
from ybatlas.identifying.reading.grids import require_size
from ybatlas.identifying.reading.typed_matrix import TypedMatrix, listed_matrix, typed_matrix
from ybatlas.operators.matrix import ExactMatrix

_FLOAT_DIGITS = 15
_HEADER_BYTES = 20_000
_EXPORT_MARKS = (b"The Yang-Baxter Atlas: ", b'"conventions"')


def dimension_of(shape: tuple[int, ...]) -> int:
    """dim V, for a matrix of this shape on V ⊗ V."""
    size = " × ".join(map(str, shape))
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"the matrix is {size}, which is not square")
    require_size(shape[0])
    dimension = isqrt(shape[0])
    if dimension < 2 or dimension**2 != shape[0]:
        raise InputError(f"the matrix is {size}, but one on V ⊗ V has 4, 9, 16, … rows")
    return dimension


def _given(matrix: TypedMatrix) -> GivenMatrix:
    """The matrix as a function of its variables."""
    grid, steps, digits = matrix
    dimension = dimension_of((grid.size, grid.size))
    variables = sorted(str(step.label) for step in steps.values() if step.operation == "variable")
    if len(variables) > _limits.MATRIX_VARIABLES:
        names = ", ".join(name[:20] for name in variables[: _limits.MATRIX_VARIABLES + 1])
        raise LimitError(f"it is past the limit of {_limits.MATRIX_VARIABLES} variables: {names}")

    def at(point: Mapping[str, acb]) -> Elements:
        """The elements that are not zero."""
        values = run(steps, point)
        return {place: values[k] for place, k in grid.steps.items() if not values[k].is_zero()}

    digits = digits and min(digits, _FLOAT_DIGITS)
    return GivenMatrix(dimension, tuple(variables), at, digits, grid.texts)


def from_text(text: str) -> GivenMatrix:
    """The matrix in a text, in any language of docs/reading.md. Raises InputError."""
    return _given(typed_matrix(text))


def from_exact(matrix: ExactMatrix) -> GivenMatrix:
    """One of our own matrices on V ⊗ V, in the variables of its export."""
    if len(matrix._source) != 2:
        raise InputError("it acts on one module, and not on V ⊗ V")
    if matrix._pair.left != matrix._pair.right:
        raise InputError("it acts on two different modules, and not on V ⊗ V")
    dimension_of(matrix.shape)
    return _given(listed_matrix(matrix.shape[0], matrix._python, matrix._table.cells))


def from_numbers(matrix: Any) -> GivenMatrix:
    """A constant matrix from an array of NumPy or SciPy, such as a numeric export."""
    dimension = dimension_of(matrix.shape)
    array: Array = matrix.toarray() if hasattr(matrix, "toarray") else np.asarray(matrix)
    if array.dtype.kind not in "biufc" or not np.isfinite(array).all():
        raise InputError("an element is not a finite number")
    numbers = {(int(i), int(j)): array[i, j].item() for i, j in np.argwhere(array)}
    is_float = array.dtype.kind in "fc"
    digits = min(int(np.finfo(array.dtype).precision), _FLOAT_DIGITS) if is_float else None
    elements = {place: acb(number) for place, number in numbers.items()}
    texts = {place: f"{number:.6g}" for place, number in numbers.items()}
    return GivenMatrix(dimension, (), lambda _: dict(elements), digits, texts)


def is_export(content: bytes) -> bool:
    """Whether a file that begins so is for `load`: an archive, or a text with our header."""
    start = content[:_HEADER_BYTES].replace(b"\0", b"")
    return start.startswith(b"PK\3\4") or any(mark in start for mark in _EXPORT_MARKS)


def _content(path: Path) -> bytes:
    """The bytes of a file, up to one past the limit."""
    try:
        with path.open("rb") as file:
            return file.read(_limits.MATRIX_BYTES + 1)
    except OSError as error:
        raise InputError(error.strerror) from None


def from_file(file: Path | str | bytes) -> GivenMatrix:
    """The matrix in a file, or in its bytes. An error does not name the file."""
    content = file if isinstance(file, bytes) else _content(Path(file))
    if len(content) > _limits.MATRIX_BYTES:
        raise LimitError(f"it is past the limit of {_limits.MATRIX_BYTES:,} bytes")
    try:
        text = decoded(content)
    except UnicodeDecodeError:
        raise InputError("it is not text, or its encoding is damaged") from None
    if "\0" in text:
        raise InputError("it is not text")
    try:
        return from_text(text)
    except InputError as error:
        # Another code page turns Greek letters into accented ones.
        if text.isascii() or text.encode("cp1252", "replace") != content:
            raise
        raise type(error)(f"{error}. It was read as Windows-1252; save it as UTF-8") from None
