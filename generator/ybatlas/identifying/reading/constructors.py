"""The cells of a matrix, from a list of rows or from a language's constructor."""

import re
from typing import NamedTuple

from ybatlas._errors import ExpressionError
from ybatlas.expressions.tree import Call, Expression, List, Number, Symbol
from ybatlas.expressions.vocabulary import ONE, ZERO
from ybatlas.expressions.wording import clipped
from ybatlas.identifying.given import Place, require_size
from ybatlas.identifying.reading.statements import IDENTITIES

# These take a ring and a shape before the elements.
_SHAPED = {"matrix", "Matrix", "SparseMatrix"}
_SHAPED |= {"ImmutableMatrix", "MutableDenseMatrix", "ImmutableDenseMatrix"}  # as SymPy prints
# These leave their first argument as it is.
_WRAPPERS = {"array", "asarray", "mat", "tensor", "sym", "sparse", "full", "simplify", "S", "Float"}
_WRAPPERS |= {"MatrixForm", "TableForm", "Normal", "Simplify", "FullSimplify", "N"}
_BITS = ("", "_", "32", "64", "128")
_TYPES = {kind + bits: kind for kind in ("int", "float", "complex") for bits in _BITS}
_TYPES |= {"Integer": "int", "object": "complex", "double": "complex"}
NAMES = {*_SHAPED, *_WRAPPERS, *_TYPES, *IDENTITIES, "SparseArray", "reshape"}


class Cells(NamedTuple):
    """The elements of a square matrix, and where each is in the text."""

    size: int
    trees: dict[Place, Expression]
    spans: dict[Place, tuple[int, int]]


def cells_of(matrix: List) -> Cells:
    """Each row must have as many as there are rows. LaTeX may leave some out."""
    rows = [row for row in matrix.items if isinstance(row, List)]
    if len(rows) < len(matrix.items):
        raise ExpressionError("a list with no rows is not a matrix", matrix.spans[0][0])
    require_size(size := len(rows))
    lengths = [len(row.items) for row in rows]
    # A short row that is written out in full has lost a cell; a sparse one has left it blank.
    has_blanks = any(start == end for row in rows for start, end in row.spans)
    usual = max(lengths, default=0) if has_blanks else max(lengths, key=lengths.count, default=0)
    for i, length in enumerate(lengths):
        if length != usual and not has_blanks:
            cause = (
                f"row {i + 1} has {length} elements, and row {lengths.index(usual) + 1} has {usual}"
            )
            raise ExpressionError(cause, matrix.spans[i][0])
    if usual != size:
        raise ExpressionError(f"the matrix is {size} × {usual}, which is not square")
    trees = {(i, j): tree for i, row in enumerate(rows) for j, tree in enumerate(row.items)}
    return Cells(size, trees, {(i, j): rows[i].spans[j] for i, j in trees})


def _whole_numbers(*trees: Expression) -> list[int]:
    """The indices in `4`, `4, 4` or `{4, 4}`."""
    parts = [part for tree in trees for part in (tree.items if isinstance(tree, List) else [tree])]
    if not all(isinstance(part, Number) and part.value.denominator == 1 for part in parts):
        raise ExpressionError("expected a whole number")
    return [int(part.value) for part in parts if isinstance(part, Number)]


def _size(*shape: Expression) -> int:
    """The side of a square of this shape."""
    sides = _whole_numbers(*shape)
    if len(set(sides)) != 1 or len(sides) > 2:
        raise ExpressionError(
            f"the matrix is {' × '.join(map(str, sides)) or 'empty'}, which is not square"
        )
    require_size(sides[0])
    return sides[0]


def _shaped(elements: Expression, shape: list[Expression]) -> Cells:
    """The rows of a list, or one list row after row, as in Sage's matrix(SR, 4, 4, […])."""
    size = _size(*shape)
    if not isinstance(elements, List):
        raise ExpressionError("after a shape, write out the elements")
    if isinstance(elements.items[0], List):
        if (cells := cells_of(elements)).size == size:
            return cells
    elif len(elements.items) == size**2:
        places = [divmod(k, size) for k in range(size**2)]
        return Cells(size, dict(zip(places, elements.items)), dict(zip(places, elements.spans)))
    raise ExpressionError(f"the elements do not fill a square matrix of {size} rows")


def _sparse(rules: Expression, *rest: Expression) -> Cells:
    """Mathematica's SparseArray[{{i, j} -> a, …}, {n, n}]."""
    trees: dict[Place, Expression] = {}
    spans: dict[Place, tuple[int, int]] = {}
    for rule, (_, end) in (
        zip(rules.items, rules.spans) if isinstance(rules, List) else [(rules, (0, 0))]
    ):
        match rule:
            case Call("→", (List((Symbol("_"), Symbol("_"))), default)) if default == ZERO:
                break  # the first rule that fits holds
            case Call("→", (List((_, _)) as where, tree), int(arrow)) if rest[1:] in ((), (ZERO,)):
                i, j = (index - 1 for index in _whole_numbers(where))
                trees.setdefault((i, j), tree)
                spans.setdefault((i, j), (arrow + 2, end))
            case _:
                raise ExpressionError("expected SparseArray[{{i, j} -> value, …}, {n, n}]")
    require_size(size := _size(rest[0]) if rest else max(map(max, trees), default=0) + 1)
    if not all(0 <= index < size for place in trees for index in place):
        raise ExpressionError("an element lies outside the matrix")
    return Cells(size, trees, spans)


def contents(call: Call) -> tuple[Expression | Cells, str]:
    """What array(…), matrix(SR, …), eye(4) and their kin hold, and the type of their numbers."""
    name, number_type, arguments = call.function, _TYPES.get(call.function, ""), []
    for argument in call.arguments:
        match argument:
            case Call("=", (Symbol("sparse" | "ring" | "base_ring" | "copy"), _)):
                pass
            case Symbol(word) | Call("=", (Symbol("dtype"), Symbol(word))) if kind := _TYPES.get(
                re.sub(r".*\.", "", word)
            ):
                number_type = kind
            case Call("=", (Symbol(option), _)):
                raise ExpressionError(f"this value of {clipped(option)} is not read", call.position)
            case _:
                arguments.append(argument)
    match arguments:
        case [first, *rest] if name == "SparseArray":
            return _sparse(first, *rest), ""
        case [_, *_] if name in IDENTITIES:
            size = _size(*arguments)
            return Cells(size, {(k, k): ONE for k in range(size)}, {}), number_type
        case [Call("array" | "Matrix") as flat, *shape] if name == "reshape":  # by rows, in Python
            elements, number_type = contents(flat)
            if not isinstance(elements, Cells):
                return _shaped(elements, shape), number_type
        case [*before, last] if name in _SHAPED:
            shape = [part for part in before if isinstance(part, Number)]  # the rest is a ring
            return _shaped(last, shape) if shape else last, number_type
        case [first, *rest] if name != "reshape" and (not rest or name[0].isupper()):
            return first, number_type  # the rest is a precision, or assumptions
    raise ExpressionError(f"these arguments of {name} are not read", call.position)
