"""A pasted matrix, with its factors and definitions, as a program. Nothing is evaluated as code."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ybatlas import _limits
from ybatlas._errors import InputError, LimitError
from ybatlas.expressions.numbers import Step
from ybatlas.expressions.tokens import tokens
from ybatlas.expressions.tree import ExpressionError
from ybatlas.identifying.reading import grids
from ybatlas.identifying.reading.grids import listed
from ybatlas.identifying.reading.layout import declared_names, pasted_tokens
from ybatlas.identifying.reading.names import constants, with_products
from ybatlas.identifying.reading.reader import Grid, Reader
from ybatlas.identifying.reading.statements import statements, the_matrix


class TypedMatrix(NamedTuple):
    """A matrix, the steps that give its elements, and the most digits in any of its floats."""

    grid: Grid
    steps: dict[int, Step]
    digits: int | None


def _typed_matrix(text: str) -> TypedMatrix:
    """The matrix in a text. An error has a position."""
    declared = declared_names(text)
    found = with_products(statements(grids.nested(pasted_tokens(text), len(text))), declared)
    matrix = the_matrix(found)
    reader = Reader(text, found, constants([i for s in found for i in s.body], declared))
    if matrix.name:
        reader.definition(matrix.name)
    grid = reader.defined(matrix, {})
    if not isinstance(grid, Grid):
        raise ExpressionError("this is not a matrix", matrix.position)
    grid = grid._replace(steps={place: k for place, k in grid.steps.items() if k})
    return TypedMatrix(grid, reader.program.needed(list(grid.steps.values())), reader.digits)


def listed_matrix(
    size: int, values: list[str], cells: Iterable[tuple[int, int, int]]
) -> TypedMatrix:
    """The matrix with values[k] at row i and column j, for each cell (i, j, k)."""
    source = ",".join(values)
    reader = Reader(source, [], {"I": "I", "pi": "pi"})
    items = listed(grids.nested(list(tokens(source))[:-1], len(source)))
    results = [reader.scalar(value, {}, 0) for value in items]
    indices = {(i, j): k for i, j, k in cells}
    steps = {place: results[k] for place, k in indices.items()}
    grid = Grid(size, steps, {place: values[k] for place, k in indices.items()})
    return TypedMatrix(grid, reader.program.needed(results), None)


def typed_matrix(text: str) -> TypedMatrix:
    """The matrix in a text. Raises InputError, which names the line."""
    if len(text) > _limits.MATRIX_BYTES:
        raise LimitError(f"it is past the limit of {_limits.MATRIX_BYTES:,} bytes")
    text = re.sub("\r\n?|[\x85\u2028\u2029]", "\n", text)
    try:
        return _typed_matrix(text)
    except ExpressionError as error:
        if error.position is None:
            raise InputError(str(error)) from None
        line = text.count("\n", 0, error.position) + 1
        raise InputError(f"line {line}: {error}") from None
