"""The algebra and the modules of an entry: each is a name, or a formula in the parameters."""

import re

from ybatlas.catalog.formulas.syntax import SUPER_FUNCTIONS, Node, Scope, parse_formula
from ybatlas.lie.names import plain


def parse_module(text: str, scope: Scope) -> Node:
    """A formula for a weight, or else a name such as spinor, 27 or [1, 0]."""
    words = set(re.findall("[a-z]+", plain(text)))
    has_symbols = bool(
        set(plain(text)) & set("ωεδλ\\") or words & {"w", "eps", "wedge", "sum", *scope}
    )
    has_call = bool(words & SUPER_FUNCTIONS.keys()) and "(" in text
    has_words_in_labels = bool(words) and "[" in text
    if has_symbols or has_call or has_words_in_labels:
        return parse_formula(text, scope)
    return Node("name", text)


def _twisted_series(text: str) -> tuple[str, str, str] | None:
    """The letter, the size and the twist in A(2n)^(2), A2n^(2), A_{2n}^{(2)} or A^{(2)}_{2n}."""
    size, twist = r"(?P<size>[^^]*[a-z][^^]*?)", r"\((?P<twist>[2-9])\)"
    bare = re.sub("[_{}]", "", plain(text))
    for pattern in (rf"([ad]){size}\^?{twist}", rf"([ad])\^{twist}{size}"):
        if match := re.fullmatch(pattern, bare):
            return match[1], match["size"].strip(), match["twist"]
    return None


def parse_algebra(text: str, scope: Scope) -> Node:
    """A series such as D(n), so(2n) or gl(m|n), with {} for each size; or a name such as G2."""
    if "|" in text:
        graded = re.fullmatch(r"(gl|sl|su|osp)\s*\(([^|]*)\|([^|]*)\)", plain(text))
        if not graded or not re.search("[a-z]", graded[2] + graded[3]):
            return Node("name", text)
        sizes = parse_formula(graded[2], scope), parse_formula(graded[3], scope)
        return Node("series", graded[1] + "({}|{})", sizes)
    if twisted := _twisted_series(text):
        letter, formula, order = twisted
        size = parse_formula(formula, scope)
        inner = size.children if size.kind == "group" else (size,)
        return Node("series", f"{letter}({{}})^({order})", inner)
    match = re.fullmatch(
        r"([a-z]+)\s*(?:_?\((.*[a-z].*?)\)|_\{?([a-z]+)\}?)(\^\(\d\))?", plain(text)
    )
    if not match:
        return Node("name", text)
    series, argument, subscript, twist = match.groups(default="")
    if argument.endswith(",c"):  # as in sl(2,C)
        return Node("name", text)
    size = parse_formula(argument or subscript, scope)
    return Node("series", series + "({})" + twist, (size,))
