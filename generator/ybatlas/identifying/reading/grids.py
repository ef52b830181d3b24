"""The rows and cells of a typed matrix, in whichever language. A cell is left as tokens."""

from collections.abc import Collection, Iterator, Sequence
from math import isqrt
from typing import NamedTuple

from ybatlas import _limits
from ybatlas._errors import LimitError
from ybatlas.expressions.tokens import Token
from ybatlas.expressions.tree import ExpressionError
from ybatlas.identifying.reading.layout import BEGIN, END, LINE

CLOSING = {"(": ")", "[": "]", "{": "}", BEGIN: END}
_CLOSERS = set(CLOSING.values())
_SHOWN = {BEGIN: r"\begin", END: r"\end"}
_DOTS = {"*", ".", "⋅"}  # alone in a cell, a dot is a zero
_ENDS_OPERAND = {"number", "symbol", "group"}
_STARTS_OPERAND = {"number", "symbol", "function", "frac", "group"}

# Names whose argument is a matrix or a number, and which leave it as it is.
WRAPPERS = {
    *("array", "asarray", "matrix", "Matrix", "ImmutableMatrix", "MutableDenseMatrix", "mat"),
    *("ImmutableDenseMatrix", "SparseMatrix", "tensor", "sym", "sparse", "full", "double"),
    *("MatrixForm", "Normal", "Simplify", "FullSimplify", "simplify", "S", "Integer", "Float"),
}


IDENTITIES = {"eye", "identity", "IdentityMatrix", "identity_matrix"}


class Item(NamedTuple):
    """A token; or a bracket, of the kind "group", with all that it holds."""

    kind: str
    text: str
    position: int
    spaced: bool
    end: int  # the position of what follows
    inner: tuple["Item", ...] = ()


Items = Sequence[Item]


class Cells(NamedTuple):
    """The cells of a square matrix that are not blank."""

    size: int
    cells: dict[tuple[int, int], Items]


def nested(found: list[Token], length: int) -> list[Item]:
    """The tokens with their brackets paired."""
    stack: list[tuple[Token, list[Item]]] = []
    items: list[Item] = []
    for token, end in zip(found, [*(token.position for token in found[1:]), length]):
        if token.kind in CLOSING:
            stack.append((token, items))
            items = []
            if len(stack) > _limits.EXPRESSION_NESTING:
                raise too_deep()
        elif token.kind in _CLOSERS:
            if not stack or CLOSING[stack[-1][0].kind] != token.kind:
                shown = _SHOWN.get(token.kind, token.kind)
                raise ExpressionError(f"'{shown}' closes no bracket of its kind", token.position)
            first, outer = stack.pop()
            outer.append(Item("group", first.kind, first.position, first.spaced, end, tuple(items)))
            items = outer
        else:
            items.append(Item(token.kind, token.text, token.position, token.spaced, end))
    if stack:
        first = stack[-1][0]
        shown = _SHOWN.get(first.kind, first.kind)
        raise ExpressionError(f"'{shown}' is never closed", first.position)
    return items


def too_deep() -> LimitError:
    """The refusal of deep nesting."""
    return LimitError(f"it is past the limit of {_limits.EXPRESSION_NESTING} levels of nesting")


def walk(items: Items) -> Iterator[Item]:
    """Every item, at any depth, in the order of the text."""
    stack = list(reversed(items))
    while stack:
        yield (item := stack.pop())
        stack.extend(reversed(item.inner))


def split(items: Items, signs: Collection[str]) -> list[list[Item]]:
    """The pieces between these signs, without ends of lines. Some may be empty."""
    pieces: list[list[Item]] = [[]]
    after_line = False
    for item in items:
        if item.kind in signs:
            pieces.append([])
        elif item.kind != LINE:
            pieces[-1].append(item._replace(spaced=True) if after_line else item)
        after_line = item.kind == LINE
    return pieces


def listed(items: Items) -> list[list[Item]]:
    """The pieces between commas. A last comma is allowed."""
    pieces = split(items, ",")
    return pieces if pieces[-1] else pieces[:-1]


def _is_imaginary_part(row: Items, k: int) -> bool:
    """Whether the sign at k is inside NumPy's padded `1. +0.j`."""
    before, after = row[k - 1], row[k + 1]
    is_real = before.kind == "number" and "." in before.text and before.text[-1] != "j"
    return is_real and after.kind == "number" and "." in after.text and after.text[-1] == "j"


def _starts_cell(row: Items, k: int) -> bool:
    """MATLAB's rule: `1 -2` is two cells, and `1 - 2` is one."""
    item, before = row[k], row[k - 1]
    if not item.spaced or before.kind not in _ENDS_OPERAND:
        return False
    if item.kind in ("+", "-"):
        return k + 1 < len(row) and not row[k + 1].spaced and not _is_imaginary_part(row, k)
    return item.kind in _STARTS_OPERAND


def _spaced_cells(row: Items, source: str) -> list[list[Item]]:
    """The cells of a row, with commas or spaces between them."""
    cells: list[list[Item]] = []
    for piece in listed(row):
        for k, item in enumerate(piece):
            if source[item.position] in "⋅·." and item.kind in _DOTS and (item.spaced or not k):
                piece[k] = item._replace(kind="number", text="0")  # as Julia prints a zero
        cells.append([])
        for k, item in enumerate(piece):
            if k and _starts_cell(piece, k):
                cells.append([])
            cells[-1].append(item)
    return cells


def _row_cells(row: Item, source: str) -> list[list[Item]]:
    """The cells of a row in brackets. Where it has commas, a space is a product."""
    cells = listed(row.inner)
    return _spaced_cells(row.inner, source) if len(cells) == 1 and row.text == "[" else cells


def is_matrix(item: Item) -> bool:
    """Whether a bracket is a matrix, and not a group or a list of arguments."""
    if item.kind != "group" or item.text == BEGIN:
        return item.kind == "group"
    return _is_list_of_rows(item) or (item.text == "[" and _has_lines(item))


def _is_list_of_rows(item: Item) -> bool:
    """[[a, b], [c, d]], {{a, b}, {c, d}} or [[a b] [c d]]."""
    rows = [row for row in item.inner if row.kind not in (",", ";", LINE)]
    return len(rows) > 1 and all(
        row.kind == "group"
        and (row.text == item.text == "[" or any(cell.kind == "," for cell in row.inner))
        for row in rows
    )


def _has_lines(item: Item) -> bool:
    """[a b; c d], or the same with a row to a line."""
    return sum(map(bool, split(item.inner, (";", LINE)))) > 1 and (
        any(inner.kind in (";", ",") for inner in item.inner)
        or any(_starts_cell(item.inner, k) for k in range(1, len(item.inner)))
    )


def require_size(size: int) -> None:
    """Refuse a matrix with too many rows."""
    if size > _limits.MATRIX_DIMENSION**2:
        raise LimitError(
            f"the matrix has {size:,} rows, which is past the limit of dim V = {_limits.MATRIX_DIMENSION}"
        )


def _square(rows: list[list[list[Item]]], position: int, blanks: bool = False) -> Cells:
    """The cells, if each row has as many as there are rows. LaTeX may leave some out."""
    require_size(size := len(rows))
    lengths = [len(row) for row in rows]
    usual = max(lengths, default=0) if blanks else max(lengths, key=lengths.count, default=0)
    for i, row in enumerate(rows):
        start = next((cell[0].position for cell in row if cell), position)
        # A short row that is written out in full has lost a cell; a sparse one has left it blank.
        may_be_short = blanks and any(not cell for other in rows for cell in other)
        if len(row) != usual and not may_be_short:
            usual = max(lengths, key=lengths.count)
            if len(row) != usual:
                cause = f"row {i + 1} has {len(row)} elements, and row {lengths.index(usual) + 1} has {usual}"
                raise ExpressionError(cause, start)
        if not blanks and not all(row):
            raise ExpressionError(f"row {i + 1} has an empty element", start)
    if usual != size:
        raise ExpressionError(f"the matrix is {size} × {usual}, which is not square", position)
    cells = {(i, j): cell for i, row in enumerate(rows) for j, cell in enumerate(row) if cell}
    return Cells(size, dict(cells))


def matrix_cells(item: Item, source: str) -> Cells:
    """The cells of a bracket that is a matrix."""
    if item.text == BEGIN:
        rows = [split(row, "&") for row in split(item.inner, ";") if row]
        rows = [[[] if len(c) == 1 and c[0].kind in _DOTS else c for c in row] for row in rows]
        return _square(rows, item.position, blanks=True)
    if _is_list_of_rows(item):
        rows = [_row_cells(row, source) for row in item.inner if row.inner]
    else:
        rows = [_spaced_cells(row, source) for row in split(item.inner, (";", LINE)) if row]
    return _square(rows, item.position)


def flat_cells(item: Item) -> Cells:
    """The cells of one list, row after row, as in Sage's matrix(SR, 4, 4, […])."""
    cells = listed(item.inner)
    size = isqrt(len(cells))
    if not size or size**2 != len(cells):
        raise ExpressionError(f"{len(cells)} elements do not fill a square matrix", item.position)
    return _square([cells[i * size : (i + 1) * size] for i in range(size)], item.position)


def whole_numbers(items: Items) -> list[int]:
    """The indices in `4`, `{4, 4}` or `(0, 1)`."""
    pieces = listed(items[0].inner) if len(items) == 1 and items[0].inner else [list(items)]
    for piece in pieces:
        if len(piece) != 1 or not piece[0].text.isdecimal() or len(piece[0].text) > 9:
            raise ExpressionError("expected a whole number", items[0].position if items else None)
    return [int(piece[0].text) for piece in pieces]


def sparse_cells(call: Item) -> Cells:
    """The cells of Mathematica's SparseArray[{{i, j} -> a, …}, {n, n}]."""
    wrong = ExpressionError("expected SparseArray[{{i, j} -> value, …}, {n, n}]", call.position)
    rules, *rest = listed(call.inner) or [[]]
    if (
        len(rules) != 1
        or not rules[0].inner
        or [c.text for p in rest[1:] for c in p] not in ([], ["0"])
    ):
        raise wrong
    cells: dict[tuple[int, int], Items] = {}
    for rule in listed(rules[0].inner):
        if len(rule) < 3 or rule[1].kind != "→":
            raise wrong
        if [item.kind for item in rule[0].inner] == ["_", ",", "_"] and [
            c.text for c in rule[2:]
        ] == ["0"]:
            continue
        if len(place := whole_numbers(rule[:1])) != 2:
            raise wrong
        cells.setdefault((place[0] - 1, place[1] - 1), rule[2:])  # the first rule holds
    shape = whole_numbers(rest[0]) if rest else [max(map(max, cells), default=0) + 1]
    if len(set(shape)) != 1:
        raise ExpressionError("the matrix is not square", call.position)
    require_size(shape[0])
    if not all(0 <= index < shape[0] for place in cells for index in place):
        raise ExpressionError("an element lies outside the matrix", call.position)
    return Cells(shape[0], cells)
