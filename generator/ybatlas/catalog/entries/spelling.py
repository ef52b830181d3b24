"""The algebra and the modules of an entry: each is a name, or a formula in the parameters."""

import re
from typing import NamedTuple

from ybatlas.catalog.formulas.reading import SUPER_FUNCTIONS, Scope, parse_formula, parse_weight
from ybatlas.expressions.tree import Expression
from ybatlas.lie.names import plain


class Series(NamedTuple):
    """The name of an algebra, with {} for each size that is a formula."""

    name: str
    sizes: tuple[Expression, ...] = ()


def parse_module(text: str, scope: Scope) -> Expression | str:
    """A formula for a weight, or else a name such as spinor, 27 or [1, 0]."""
    words = set(re.findall("[a-z]+", plain(text)))
    has_symbols = set(plain(text)) & set("ωεδλ\\") or words & {"w", "eps", "wedge", "sum", *scope}
    has_call = words & SUPER_FUNCTIONS.keys() and "(" in text
    return parse_weight(text, scope) if has_symbols or has_call or (words and "[" in text) else text


def _twisted_series(text: str) -> tuple[str, str, str] | None:
    """The letter, the size and the twist in A(2n)^(2), A2n^(2), A_{2n}^{(2)} or A^{(2)}_{2n}."""
    size, twist = r"(?P<size>[^^]*[a-z][^^]*?)", r"\((?P<twist>[2-9])\)"
    bare = re.sub("[_{}]", "", plain(text))
    for pattern in (rf"([ad]){size}\^?{twist}", rf"([ad])\^{twist}{size}"):
        if match := re.fullmatch(pattern, bare):
            return match[1], match["size"].strip(), match["twist"]
    return None


def parse_algebra(text: str, scope: Scope) -> Series:
    """A series such as D(n), so(2n) or gl(m|n), with {} for each size; or a name such as G2."""
    if "|" in text:
        graded = re.fullmatch(r"(gl|sl|su|osp)\s*\(([^|]*)\|([^|]*)\)", plain(text))
        if not graded or not re.search("[a-z]", graded[2] + graded[3]):
            return Series(text)
        sizes = parse_formula(graded[2], scope), parse_formula(graded[3], scope)
        return Series(graded[1] + "({}|{})", sizes)
    if twisted := _twisted_series(text):
        letter, formula, order = twisted
        return Series(f"{letter}({{}})^({order})", (parse_formula(formula, scope),))
    match = re.fullmatch(
        r"([a-z]+)\s*(?:_?\((.*[a-z].*?)\)|_\{?([a-z]+)\}?)(\^\(\d\))?", plain(text)
    )
    if not match:
        return Series(text)
    series, argument, subscript, twist = match.groups(default="")
    if argument.endswith(",c"):  # as in sl(2,C)
        return Series(text)
    size = parse_formula(argument or subscript, scope)
    return Series(series + "({})" + twist, (size,))
