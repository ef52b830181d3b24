r"""What papers print beyond plain expressions: xq^2, ⟨a⟩, \prod_{i=1}^c and {a \over b}."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from itertools import pairwise

from ybatlas.expressions.parser import _Parser
from ybatlas.expressions.tokens import GREEK, Token, tokens
from ybatlas.expressions.tree import (
    BRACKET,
    Call,
    Expression,
    Loop,
    Power,
    Product,
    Rows,
    Symbol,
    names_in,
    reciprocal,
)

_SPELLINGS = {
    r"\\nonumber|\\\\|&": " ",  # the layout of an array of equations
    r"(?<!\\)[,.]\s*$": "",  # the sentence around the formula
    r"(\\left\s*)?([⟨〈‹]|\\langle)": "<",
    r"(\\right\s*)?([⟩〉›]|\\rangle)": ">",
    r">\s*\^\s*(\{[-−]\}|\([-−]\)|[-−](?!\s*[\w(]))": ">⊖",  # the mark, and not a power
    r"[′’]|\^\{\\prime\}|\^\\prime": "'",
    r"\\(limits|bf|mathbf)(?![a-zA-Z])": " ",
    r"\\prod(?![a-zA-Z])|(?<![a-zA-Z])prod(?=\s*\()": "∏",
    r"\\sum(?![a-zA-Z])|(?<![a-zA-Z])sum(?=\s*\()": "∑",
    r"\.\.\.?": "…",
    r"(?<=[0-9])(?=[jJ])": " ",  # 2j is twice an index, and not imaginary
}
_LOOPS = {"∏": "prod", "∑": "sum"}
_MARKS = {"⊖": "-", "'": "'"}


def _plain(match: re.Match[str]) -> str:
    """The ordinary characters for raised or italic ones."""
    return unicodedata.normalize("NFKC", match[0])


def _respelt(text: str) -> str:
    """The text with one spelling for each sign."""
    text = re.sub("[\U0001d400-\U0001d7ff]", _plain, text)
    text = re.sub("[⁰¹²³ⁱ⁴-ⁿᵃᵇᶜᵈʲᵏˡᵐᵘ]+", lambda match: f"^({_plain(match)})", text)
    for pattern, spelling in _SPELLINGS.items():
        text = re.sub(pattern, spelling, text)
    return text


def bound_names(text: str) -> set[str]:
    """The names before an equals sign, such as the index of a product."""
    found = list(tokens(_respelt(text)))
    return {a.text for a, b in pairwise(found) if a.kind == "symbol" and b.kind == "="}


def printed_tokens(text: str, known: Collection[str]) -> Iterator[Token]:
    """The tokens. A word that is no name, but whose letters all are, is their product."""
    names = {*known, *bound_names(text)}
    for token in tokens(_respelt(text)):
        is_free = token.kind == "symbol" and token.text not in (*names, *GREEK)
        if is_free and set(token.text) <= names:
            yield from (token._replace(text=letter) for letter in token.text)
        else:
            yield token


def _starts_with_loop(tree: Expression) -> bool:
    """Whether its first factor is a Π or a Σ."""
    if isinstance(tree, Product):
        return _starts_with_loop(tree.factors[0])
    return isinstance(tree, Loop)


class _PrintedParser(_Parser):
    """The grammar of expressions, with more kinds of atom."""

    def __init__(self, text: str, known: Collection[str]) -> None:
        """`known` has the names that the text may use."""
        super().__init__("", q_numbers=True)
        self.known = known
        self.rest = printed_tokens(text, known)
        self.next = next(self.rest)

    def sum(self) -> Expression:
        r"""A sum, or plain TeX's fraction a \over b."""
        top = super().sum()
        if self.next.text != r"\over":
            return top
        self.advance()
        return Product((top, reciprocal(super().sum())))

    def at_factor(self) -> bool:
        """Whether a factor follows with no * before it."""
        return self.next.kind in ("<", *_LOOPS) or super().at_factor()

    def power(self) -> Expression:
        """A power. One of e is exp, unless e has another meaning."""
        tree = super().power()
        if isinstance(tree, Power) and tree.base == Symbol("e") and "e" not in self.known:
            return Call("exp", tree.exponent)
        return tree

    def atom(self) -> Expression:
        """Also a bracket, a Π or a Σ."""
        if self.next.kind not in ("<", *_LOOPS):
            return super().atom()
        self.descend()
        sign = self.advance().kind
        if sign == "<":
            tree = self.bracket()
        else:
            tree = self.loop(_LOOPS[sign]) if self.take("(") else self.big_operator(_LOOPS[sign])
        self.depth -= 1
        return tree

    def bracket(self) -> Expression:
        """What follows < in <a>, <a>^- or <a>'."""
        argument = self.sum()
        self.expect(">")
        mark = _MARKS[self.advance().kind] if self.next.kind in _MARKS else ""
        return Call(BRACKET + mark, argument)

    def start(self) -> tuple[str, Expression]:
        """The index and its first value, in i=1."""
        self.expect("symbol", "an index, as in i=1")
        index = self.last.text
        self.expect("=")
        return index, self.sum()

    def loop(self, function: str) -> Expression:
        """What follows `prod(` in prod(body, i=1..c)."""
        body = self.sum()
        self.expect(",")
        index, first = self.start()
        self.expect("…", "'..'")
        last = self.sum()
        self.expect(")")
        return Loop(function, body, index, first, last)

    def big_operator(self, function: str) -> Expression:
        """_{i=1}^c and the factors after it, up to a Π or Σ that does not use the index."""
        self.expect("_", "limits, as in _{i=1}^{c}")
        self.expect("{")
        index, first = self.start()
        self.expect("}")
        self.expect("^", "an upper limit")
        last, body = self.tex_argument(), self.product()
        if function == "prod" and isinstance(body, Product):
            *before, tail = body.factors
            if _starts_with_loop(tail) and index not in names_in(tail):
                head = before[0] if len(before) == 1 else Product(tuple(before))
                return Product((Loop(function, head, index, first, last), tail))
        return Loop(function, body, index, first, last)


def parse_printed(text: str, known: Collection[str] = ()) -> Expression | Rows:
    """The tree of a matrix or an expression in which [k] is a q-number, as papers write it."""
    parser = _PrintedParser(text, known)
    tree = parser.matrix() if re.match(r"\s*(\[\s*\[|diag\s*\()", text) else parser.sum()
    parser.expect("end", "an operator or the end")
    return tree
