"""Our own formulas as SymPy expressions. The exported .py files carry a copy of all below."""

import functools
import re
from collections.abc import Iterable
from unittest import mock

import sympy


def read_values(texts: list[str]) -> list[sympy.Expr]:
    """What sympy.sympify makes of each text, but far faster: each distinct part is read once."""

    def split(text: str, before: str) -> list[str]:
        """Cut before each match that stands outside all parentheses."""
        pieces = re.split(f"(?<=.)(?={before})", text)
        if "(" not in text:
            return pieces
        parts, depth = list[list[str]](), 0
        for piece in pieces:
            if not depth:
                parts.append([])
            parts[-1].append(piece)
            depth += piece.count("(") - piece.count(")")
        return ["".join(part) for part in parts]

    @functools.cache
    def read(text: str) -> sympy.Expr:
        if text.startswith((" + ", "*")):
            return read(text.lstrip(" +*"))
        if text.startswith(" - "):
            return -read(text[3:])
        if text.startswith("/"):
            return 1 / read(text[1:])
        if len(terms := split(text, " [+-] ")) > 1:
            return sympy.Add(*map(read, terms))
        if len(factors := split(text, r"(?<!\*)[*/](?!\*)")) > 1:
            return sympy.Mul(*map(read, factors))
        if text.startswith("(") and len(split(text, r"\*\*")) == 1:
            return read(text[1:-1])
        return sympy.sympify(text)

    return [read(text) for text in texts]


def sparse_matrix(
    rows: int, columns: int, values: list[sympy.Expr], cells: Iterable[tuple[int, int, int]]
) -> sympy.ImmutableSparseMatrix:
    """The matrix with values[k] in row i and column j, for each (i, j, k)."""
    elements = {(i, j): values[k] for i, j, k in cells}
    if len(values) < 1000:
        return sympy.ImmutableSparseMatrix(rows, columns, elements)
    # SymPy would sort the elements by their formulas, which takes longer than all the rest.
    with mock.patch("sympy.core.containers.ordered", iter, create=True):
        return sympy.ImmutableSparseMatrix(rows, columns, elements)
