"""A pasted matrix, with its factors and definitions. Nothing is evaluated as code."""

import re
from collections.abc import Collection

from ybatlas import _limits
from ybatlas._errors import ExpressionError, InputError, LimitError
from ybatlas.expressions.dialects import LANGUAGES, Dialect
from ybatlas.expressions.encodings import decoded
from ybatlas.expressions.parser import standard_function
from ybatlas.expressions.tokens import GREEK, is_greek, respelt, tokens, too_deep, walk
from ybatlas.identifying.given import GivenMatrix, from_program
from ybatlas.identifying.reading.layout import declared_names, mathematics_in
from ybatlas.identifying.reading.reader import BUILT_IN, Grid, Reader
from ybatlas.identifying.reading.statements import Statement, statements, the_matrix

_GLUED = re.compile(f"(sinh?|cosh?)([u-z]|{'|'.join(GREEK)})")  # sinhu, as a PDF gives it
_LONGEST_PRODUCT = 4  # letters; a longer word is a name


def _with_products(
    found: list[Statement], declared: Collection[str], dialect: Dialect, is_latex: bool
) -> list[Statement]:
    """The statements with xq as x q: in LaTeX, or where x and q also stand alone."""
    whole = {*declared, *dialect.constants(set()), *BUILT_IN, "lam", "ell", "hbar"}
    whole |= {name for s in found for name in (s.name, *(s.parameters or ()))}
    alone = whole | {item.text for s in found for item in walk(s.body)}

    def factors(name: str, is_applied: bool) -> list[str]:
        if name in whole or is_greek(name) or standard_function(name):
            return [name]
        if glued := _GLUED.fullmatch(name):
            return list(glued.groups())
        if not re.fullmatch(r"[a-zA-Z]{2,}(_\w+)?'*", name):
            return [name]
        parts: list[str] = re.findall(r"[a-zA-Z](?:_\w+)?'*", name)
        is_known = len(set(parts)) == len(parts) and all(part in alone for part in parts)
        is_plain = is_known or name in ("xq", "qx") or (is_latex and not is_applied)
        return parts if is_plain and len(parts) <= _LONGEST_PRODUCT else [name]

    return [statement._replace(body=respelt(statement.body, factors)) for statement in found]


def _cell_text(text: str, start: int, end: int) -> str:
    """A cell as it was typed, on one line."""
    opening = re.search(r"\\(?:left|[bB]igg?l?)$", text[max(0, start - 6) : start])
    return (opening[0] if opening else "") + " ".join(text[start:end].replace("¶", " ").split())


def _given(source: str, language: str | None, suffix: str) -> GivenMatrix:
    """The matrix in a text. An error has a position."""
    declared, (text, dialect) = declared_names(source), mathematics_in(source, language, suffix)
    found = statements(tokens(text, dialect, most=_limits.MATRIX_TOKENS))
    if dialect.is_prose:
        is_latex = dialect.is_only("latex") or bool(re.search(r"\\[dt]?frac|\^\{", text))
        found = _with_products(found, declared, dialect, is_latex)
    matrix, reader = the_matrix(found), Reader(found, declared, dialect)
    if matrix.name:
        reader.definition(matrix.name)  # refuses a second one
    grid = reader.defined(matrix, {})
    if not isinstance(grid, Grid):
        raise ExpressionError("this is not a matrix", matrix.position)
    outer = ", times the outer factor" if grid.is_scaled else ""
    texts = {p: _cell_text(text, *grid.spans[p]) + outer for p in grid.steps if p in grid.spans}
    given = from_program(grid.size, reader.program, grid.steps, texts)
    return given._replace(language=str(dialect) if len(dialect.languages) == 1 else None)


def from_text(text: str, language: str | None = None, suffix: str = "") -> GivenMatrix:
    """The matrix in a text, in a language of docs/reading.md. An InputError names the line."""
    if language not in (None, *LANGUAGES):
        raise InputError(f"there is no language {language!r}; choose one of {', '.join(LANGUAGES)}")
    if len(text) > _limits.MATRIX_BYTES:
        raise LimitError(f"it is past the limit of {_limits.MATRIX_BYTES:,} bytes")
    text = re.sub("\r\n?|[\x85\u2028\u2029]", "\n", text)
    try:
        return _given(text, language, suffix)
    except RecursionError:  # definitions that are each within the limit
        raise too_deep() from None
    except ExpressionError as error:
        if error.position is None:
            raise InputError(str(error)) from None
        line = text.count("\n", 0, error.position) + 1
        raise InputError(f"line {line}: {error}") from None


def from_bytes(content: bytes, language: str | None = None, suffix: str = "") -> GivenMatrix:
    """The matrix in the bytes of a file."""
    if len(content) > _limits.MATRIX_BYTES:
        raise LimitError(f"it is past the limit of {_limits.MATRIX_BYTES:,} bytes")
    try:
        text = decoded(content)
    except UnicodeDecodeError:
        raise InputError("it is not text, or its encoding is damaged") from None
    if "\0" in text:
        raise InputError("it is not text")
    try:
        return from_text(text, language, suffix)
    except InputError as error:
        # Another code page turns Greek letters into accented ones.
        if text.isascii() or text.encode("cp1252", "replace") != content:
            raise
        raise type(error)(f"{error}. It was read as Windows-1252; save it as UTF-8") from None
