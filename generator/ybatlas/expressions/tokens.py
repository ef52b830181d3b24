"""Typed mathematics as tokens. The spellings of Python, Mathematica and LaTeX become one here."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ybatlas.expressions.tree import FUNCTIONS, INVERSES

GREEK = (
    *("alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa"),
    *("lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "tau", "upsilon", "phi"),
    *("chi", "psi", "omega"),
)
_FUNCTIONS = (
    {name: name for name in (*FUNCTIONS, "sqrt", "rational")}
    | {f"arc{name[1:]}": name for name in INVERSES}
    | {"ln": "log", "sh": "sinh", "ch": "cosh", "th": "tanh", "cth": "coth"}
)
_WORDS = {
    "Pi": "pi",
    "lam": "lambda",
    "lamda": "lambda",
    "ImaginaryI": "I",
    "ExponentialE": "E",
    "imath": "I",
}
_SIGNS = (
    {"**": "^", "√": "sqrt", r"\{": "(", r"\}": ")", r"\mathbin{\big/}": "/"}
    | dict.fromkeys(["·", "⋅", "×", "∗", r"\cdot", r"\times"], "*")
    | dict.fromkeys("−–", "-")
    | dict.fromkeys("∕⁄÷", "/")
    | dict.fromkeys([r"\frac", r"\dfrac", r"\tfrac"], "frac")
)
_TOKEN = re.compile(
    r"""
    (?P<space> \s+ | [$~] | \\[,;:!\ ]
        | \\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|allowbreak|rm)(?![a-zA-Z]) )
    | (?P<number> (?:[0-9]+\.?[0-9]*|\.[0-9]+) (?:(?:[eE]|\*\^)[+-]?[0-9]+)? (?:[jJ](?![a-zA-Z]))? )
    | (?P<sign> \*\* | [-+*/^()] | \\[{}] | \\mathbin\{\\big/\} | \\(?:cdot|times|[dt]?frac)(?![a-zA-Z]) )
    | (?P<raised> [⁺⁻]?[⁰¹²³⁴-⁹]+ )
    | (?P<name>
        (?: \\(?:mathrm|operatorname|text)\{(?P<upright>[a-zA-Z]+)\}
          | \\\[(?P<long>[a-zA-Z]+)\]
          | \\(?P<command>[a-zA-Z]+)
          | (?:(?:np|numpy|sp|sym|sympy|math|cmath|mp|mpmath)\.)? (?P<word>[a-zA-Z][a-zA-Z0-9]*)
          | (?P<greek>[Α-Ωα-ωϑϕϵµ]) )
        (?: _(?P<index>[0-9]+|[a-zA-Z]+) | _\{(?P<braced>[a-zA-Z0-9]+)\} | (?P<lowered>[₀-₉]+) )? )
    | (?P<other> . )
    """,
    re.VERBOSE | re.DOTALL,
)


class Token(NamedTuple):
    """`kind` is "number", "symbol", "function", "unknown", "end", or else the sign itself."""

    kind: str
    text: str
    position: int
    spaced: bool  # whether a space stands before it


def _greek_name(letter: str) -> str:
    """λ is lambda, and Λ is Lambda."""
    word = unicodedata.name(unicodedata.normalize("NFKC", letter), letter).split()[-1].lower()
    word = _WORDS.get(word, word)
    return word.capitalize() if letter.isupper() else word


def _name(match: re.Match[str]) -> tuple[str, str]:
    """The kind and the plain spelling of a name."""
    word = match["word"] or match["upright"] or match["command"] or match["long"]
    word = _WORDS.get(word, word) if word else _greek_name(match["greek"])
    if match["long"] and word.lower() in GREEK:  # Mathematica's \[Eta] is a small letter
        word = word.lower()
    if match["command"] and word.removeprefix("var") in GREEK:
        word = word.removeprefix("var")
    if index := match["index"] or match["braced"] or match["lowered"]:
        return "symbol", f"{word}_{unicodedata.normalize('NFKC', index)}"
    if word.lower() in _FUNCTIONS:
        return "function", _FUNCTIONS[word.lower()]
    if match["command"] and word.lower() not in (*GREEK, "i"):
        return "unknown", match[0]
    return "symbol", word


@lru_cache(maxsize=1 << 10)
def _sign(text: str) -> tuple[str, str]:
    """The kind and the plain spelling of a sign."""
    sign = _SIGNS.get(text, text)
    return "function" if sign == "sqrt" else sign, sign


def tokens(text: str) -> Iterator[Token]:
    """The tokens of a text, in one pass, and then one of the kind "end"."""
    spaced = False
    for match in _TOKEN.finditer(text):
        group, start = match.lastgroup, match.start()
        if group == "number":
            yield Token("number", match[0], start, spaced)
        elif group == "name":
            yield Token(*_name(match), start, spaced)
        elif group == "raised":
            exponent = unicodedata.normalize("NFKC", match[0])
            yield from (token._replace(position=start) for token in _exponent(exponent))
        elif group != "space":
            yield Token(*_sign(match[0]), start, spaced)
        spaced = group == "space"
    yield Token("end", "", len(text), spaced)


def _exponent(text: str) -> list[Token]:
    """The tokens of a superscript."""
    return list(tokens(f"^({text})"))[:-1]
