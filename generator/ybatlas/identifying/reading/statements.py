"""A pasted text as a list of statements: definitions, and the matrix with or without a name."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ybatlas import _limits
from ybatlas._errors import ExpressionError, InputError, LimitError
from ybatlas.expressions.grids import is_matrix
from ybatlas.expressions.tokens import BEGIN, LINE, SPACE, Token, Tokens, listed, split, walk
from ybatlas.identifying.reading.layout import STOP

_OPERATORS = {"+", "-", "*", "/", "^", "=", ":", "→", "frac", "//"}
IDENTITIES = {"eye", "identity", "IdentityMatrix", "identity_matrix"}
_MAKERS = {"SparseArray", "matrix", "Matrix", "array", *IDENTITIES}


class Statement(NamedTuple):
    """`name(parameters) = body`. A parameter has its default, or no items."""

    name: str
    parameters: dict[str, Tokens] | None
    body: Tokens
    position: int


def has_matrix(items: Tokens) -> bool:
    """Whether a matrix is written out among the items."""
    return any(is_matrix(item) or item.text in _MAKERS for item in walk(items))


def _is_row(items: Tokens) -> bool:
    """Whether a line is one square bracket, as Sage prints a row."""
    return len(items) == 1 and items[0].kind == "group" and items[0].text == "["


def _joined_rows(items: Tokens) -> Iterator[Token]:
    """The items, with rows in brackets on successive lines made into one matrix."""
    k = 0
    while k < len(items):
        rows, end = [], k
        while _is_row(items[end : end + 1]) and not is_matrix(items[end]):
            rows.append(items[end])
            end += 1
            while end < len(items) and items[end].kind == LINE:
                end += 1
        if len(rows) > 2:
            yield rows[0]._replace(inner=tuple(items[k:end]), end=rows[-1].end)
            yield rows[-1]._replace(kind=LINE, text=LINE, inner=())
            k = end
        else:
            yield items[k]
            k += 1


def _lines(items: Tokens) -> list[list[Token]]:
    """The pieces between separators. A formula may go on in the next line."""
    uses = Counter(item.text for item in walk(items) if item.kind == "symbol")
    is_latex = any(item.text == BEGIN for item in walk(items))
    pieces: list[list[Token]] = []
    for part in _parts(items):
        pieces.append([])
        for line in filter(None, split(part, LINE)):
            last = pieces[-1]
            if last and not _continues(last, line, is_latex, uses):
                pieces.append(last := [])
            last += [line[0]._replace(gap=SPACE), *line[1:]]
    return [piece for piece in pieces if piece]


def _parts(items: Tokens) -> list[list[Token]]:
    """The pieces between semicolons and other ends of statements, without alignment marks."""
    parts: list[list[Token]] = [[]]
    for item in items:
        if item.kind in (";", STOP):
            parts.append([])
        elif item.kind != "&":
            parts[-1].append(item)
    return parts


def _continues(last: Tokens, line: Tokens, is_latex: bool, uses: Counter[str]) -> bool:
    """Whether a line belongs to the statement before it."""
    if last[0].text == "def" or line[0].text == "return":
        return False
    if last[-1].kind in _OPERATORS or line[0].kind in ("=", "*", "/"):
        return True
    if last[-1].kind in (",", ".") or any(item.kind == "=" for item in line):
        return False
    if not has_matrix(line):
        return is_latex or line[0].kind in ("+", "-")
    # A factor on the line above the matrix, unless that line defines a weight.
    is_weight = any(item.kind == "=" for item in last[:3]) and uses[last[0].text] > 1
    return (line[0].kind in ("+", "-") and not is_weight) or (is_latex and not is_weight)


def _parameters(items: Tokens) -> dict[str, Tokens] | None:
    """The names in `u, eta=0.3`; None if these are not names."""
    pieces = listed(items, (",", ";", "|"))
    for piece in pieces:
        if not piece or piece[0].kind != "symbol" or (piece[1:] and piece[1].kind != "="):
            return None
    return {piece[0].text: piece[2:] for piece in pieces}


def _head_length(items: Tokens) -> int:
    """How many of the last items are `a` or `a(u)`; 0 if neither."""
    if items and items[-1].kind == "symbol":
        return 1
    is_call = len(items) > 1 and items[-2].kind == "symbol" and items[-1].kind == "group"
    return 2 if is_call and _parameters(items[-1].inner) is not None else 0


def _trimmed(items: Tokens) -> Tokens:
    """The items without the punctuation of a sentence."""
    start, end = 0, len(items)
    while end > start and items[end - 1].kind in (",", ".", ":"):
        end -= 1
    while start < end and items[start].kind in (",", ".", ":"):
        start += 1
    return items[start:end]


def _definition(head: Tokens, body: Tokens) -> Statement:
    """`head = body`. The body may be a function without a name, in Python, MATLAB or Julia."""
    name, body = head[0], _trimmed(body)
    parameters = _parameters(head[1].inner) if head[1:] else None
    kinds = [item.kind for item in body]
    if ":" in kinds and body[0].text == "lambda":
        parameters, body = _parameters(body[1 : kinds.index(":")]), body[kinds.index(":") + 1 :]
    elif kinds[:2] == ["@", "group"]:
        parameters, body = _parameters(body[1].inner), body[2:]
    elif kinds[1:2] == ["→"]:
        parameters, body = _parameters(body[0].inner or body[:1]), body[2:]
    if not body:
        raise ExpressionError(f"nothing follows '{name.text} ='", name.position)
    return Statement(name.text, parameters, body, name.position)


def _is_label(items: Tokens) -> bool:
    """Whether this may label a matrix, as R^{(1)}(u − v) does. R[0, 1] would be an element."""
    indices = [item for item in items if item.text in ("(", "[") and item.inner]
    is_element = any(index.inner[0].kind in ("number", ":") for index in indices)
    is_other = is_element or has_matrix(items) or any(item.kind in ("+", "-") for item in items)
    return bool(items) and items[0].kind == "symbol" and not is_other


def _equations(line: Tokens) -> Iterator[Statement]:
    """The statements of one line: `a = 1, b = 2`, `a = b = 1` or `a, b = 1, 2`."""
    left, *sides = split(line, "=")
    if len(sides) == 1 and len(names := listed(left)) > 1:
        values = listed(sides[0])
        if len(values) == len(names) and all([i.kind for i in n] == ["symbol"] for n in names):
            yield from map(_definition, names, values)
            return
    if sides and sides[0] and sides[0][0].text == "lambda" and any(i.kind == ":" for i in line):
        sides = [list(line[len(left) + 1 :])]  # any other = gives a default
    head: Tokens = []
    for k, side in enumerate([left, *sides]):
        length = _head_length(side) if k < len(sides) else 0
        body, following = side[: len(side) - length], side[len(side) - length :]
        if k < len(sides) and (not length or (body and body[-1].kind in _OPERATORS)):
            if k or not _is_label(side) or not has_matrix(sides[0]):
                cause = (
                    "expected a name before '='; loops, conditions and single elements are not read"
                )
                raise ExpressionError(cause, (side or line)[0].position)
            body, following = [], side[:1]
        if head:
            yield _definition(head, body or following)
        elif _trimmed(body):
            yield Statement("", None, _trimmed(body), body[0].position)
        head = following


def _statements(lines: list[list[Token]]) -> Iterator[Statement]:
    """The statements of all lines. The lines inside a function are definitions like any other."""
    function: Tokens = []
    result = ""  # the name that a MATLAB function returns
    for k, line in enumerate(lines):
        first = line[0]
        if first.text in ("def", "function"):
            if line[2:] and line[2].kind == "=":
                result, line = line[1].text, line[2:]
            function, line = line[1:3], list(_trimmed(line[3:]))
            if not function or _head_length(function) != len(function):
                raise ExpressionError("expected a function's name and parameters", first.position)
            # A Python function may build its result under its own name.
            ending = next((other for other in lines[k:] if other[0].text == "return"), [])
            if [item.text for item in ending] == ["return", function[0].text]:
                result = function[0].text
        if line and line[0].text == "return":
            if function:
                yield _definition(function, line[1:])
            function = []
            continue
        for statement in _equations(line):
            if function and statement.name == result:  # Julia returns its last expression
                statement = _definition(function, statement.body)
                function, result = [], ""
            yield statement


def _with_bare_rows(items: Tokens) -> Iterator[Token]:
    """The items, with brackets round the rows that MATLAB and Julia print without any."""
    lines: list[list[Token]] = [[]]
    for item in items:
        lines[-1].append(item)
        if item.kind == LINE:
            lines.append([])
    for is_row, group in groupby(lines, _is_bare_row):
        run = list(group)
        block = tuple(item for line in run for item in line)
        if is_row and len(run) > 3:
            yield Token("group", "[", block[0].position, block[-1].end, SPACE, block)
            yield block[-1]._replace(kind=LINE, text=LINE, inner=())
        else:
            yield from block


def _is_bare_row(line: Tokens) -> bool:
    """Whether a line holds several elements, and nothing else."""
    is_plain = not any(item.kind in ("=", ";", "&", STOP) for item in line)
    return is_plain and sum(bool(item.gap) or item.kind == "," for item in line) > 2


def _without_modules(items: Tokens) -> list[Token]:
    """The items, with the definitions in Mathematica's Module[{…}, …] and With[{…}, …] moved out."""
    kept: list[Token] = []
    moved: list[Token] = []
    for item in items:
        if item.text == "[" and kept and kept[-1].text in ("Module", "With", "Block"):
            stop = item._replace(kind=STOP, text=STOP, inner=())
            names, *rest = listed(item.inner) or [[]]
            if len(names) != 1 or len(rest) != 1:
                raise ExpressionError("expected Module[{names}, body]", item.position)
            *steps, result = split(rest[0], ";")
            for line in [*(name for name in listed(names[0].inner) if name[1:]), *steps]:
                moved += [stop, *line]
            kept[-1] = item._replace(text="(", inner=tuple(result))
        else:
            kept.append(item)
    return kept + moved


def statements(items: Tokens) -> list[Statement]:
    """The statements of a text."""
    found = []
    items = list(_with_bare_rows(_without_modules(items)))
    for statement in _statements(_lines(list(_joined_rows(items)))):
        found.append(statement)
        if len(found) > _limits.MATRIX_DEFINITIONS:
            raise LimitError(f"it is past the limit of {_limits.MATRIX_DEFINITIONS} definitions")
    return found


def _matrix_statements(found: list[Statement]) -> Iterator[Statement]:
    """The statements that are matrices, and that no other uses."""
    uses = [{item.text for item in walk(s.body) if item.kind == "symbol"} for s in found]
    uses = [used | {name.rstrip("'") for name in used} for used in uses]  # A' may be a transpose
    chosen = {k for k, statement in enumerate(found) if has_matrix(statement.body)}
    names: set[str] = set()
    while new := {found[k].name for k in chosen} - names:
        names |= new
        chosen |= {k for k, used in enumerate(uses) if used & new}
    for k, statement in enumerate(found):
        if k not in chosen and not statement.name:
            cause = "this is neither a matrix nor a definition"
            if chosen:
                raise ExpressionError(cause, statement.position)
        elif k in chosen and not any(statement.name in uses[j] for j in chosen - {k}):
            yield statement


def the_matrix(found: list[Statement]) -> Statement:
    """The statement to read: the only matrix, or else the only one whose name begins with R."""
    matrices = list(_matrix_statements(found))
    if not matrices:
        raise InputError(
            "it holds no matrix; write one as [[a, b], [c, d]], {{a, b}, {c, d}}, [a b; c d] or in LaTeX"
        )
    named = [matrix for matrix in matrices if matrix.name.startswith("R")]
    if len(matrices) > 1 and len(named) != 1:
        raise ExpressionError("this is a second matrix; keep one", matrices[1].position)
    return (named or matrices)[0]
