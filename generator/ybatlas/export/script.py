"""What an exported .py file carries, since it must run with SymPy alone. The package never runs it."""

import functools
import re

import sympy


def read_values(texts: list[str], names: list[str]) -> list[sympy.Expr]:
    """What sympy.sympify makes of each text, but far faster: each distinct part is read once."""
    symbols = {name: sympy.Symbol(name) for name in names}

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
        return sympy.sympify(text, symbols)

    return [read(text) for text in texts]
