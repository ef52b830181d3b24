"""Lines such as `Q = q^3`, `x = Q^(-2y)` and `S = [[0, 1], [1, 0]]`, which give symbols a meaning."""

import re
from collections.abc import Collection
from typing import NamedTuple

from ybatlas import _limits
from ybatlas._errors import LimitError
from ybatlas.catalog.formulas.printed_parser import parse_printed
from ybatlas.expressions.tree import (
    BRACKET,
    Q_NUMBER,
    Call,
    Expression,
    ExpressionError,
    Rows,
    Symbol,
    names_in,
)
from ybatlas.expressions.wording import choices_text, clipped

_DEFINABLE = {Q_NUMBER: "the q-number [k]", BRACKET: "the bracket <a>"}


class Definition(NamedTuple):
    """left = right. `name` is what it defines: Q_NUMBER for [k] = …, and y for x = Q^(-2y)."""

    name: str
    left: Expression
    right: Expression | Rows

    @property
    def is_implicit(self) -> bool:
        """Whether the equation has to be solved for the name."""
        return isinstance(self.left, Symbol) and self.left.name != self.name


def _parsed(text: str, known: Collection[str] = ()) -> Expression | Rows:
    """The tree, within the length that an entry allows."""
    if len(text) > _limits.PRINTED_LENGTH:
        raise LimitError(f"a formula is past the limit of {_limits.PRINTED_LENGTH:,} characters")
    try:
        return parse_printed(text, known)
    except ExpressionError as error:
        raise ExpressionError(f"{clipped(text.strip())} does not parse: {error}") from None


def _resolved(tree: Expression | Rows, known: Collection[str]) -> Expression | Rows:
    """The tree, if all its symbols are known."""
    for name in sorted(names_in(tree) - set(known)):
        advice = choices_text(name, sorted(set(known) - set(_DEFINABLE))).rstrip(".")
        if (flat := re.fullmatch("([a-zA-Z]+)([0-9]+)", name)) and set(flat[1]) <= set(known):
            advice = f"Text copied from a PDF loses its exponents: write {flat[1]}^{flat[2]}"
        raise ExpressionError(f"{clipped(name)} is not defined. {advice}")
    return tree


def read_printed(text: str, known: Collection[str]) -> Expression | Rows:
    """An expression or a matrix in these symbols."""
    return _resolved(_parsed(text, known), known)


def read_definition(line: str, known: Collection[str], substituting: bool) -> Definition:
    """One line. Only a substitution, such as q → 1/q or x = exp(2u), may start with a known name."""
    sides = re.split(r"=|→|->|\\to(?![a-z])", line, maxsplit=1)
    if len(sides) != 2:
        raise ExpressionError(f"{clipped(line.strip())} is not one definition, such as Q = q^2")
    left = _parsed(sides[0])
    right = _parsed(sides[1], {*known, *names_in(left)})
    if isinstance(left, Call) and left.function in _DEFINABLE and isinstance(left.argument, Symbol):
        if left.function in known:
            raise ExpressionError(f"{_DEFINABLE[left.function]} has a meaning already")
        return Definition(left.function, left, _resolved(right, {*known, left.argument.name}))
    if not isinstance(left, Symbol):
        raise ExpressionError(f"{clipped(sides[0].strip())} is not a name")
    if left.name in known and not substituting:
        raise ExpressionError(f"{clipped(left.name)} has a meaning already")
    new = names_in(right) - set(known)
    if left.name in known and len(new) == 1:
        return Definition(new.pop(), left, right)
    return Definition(left.name, left, _resolved(right, known))
