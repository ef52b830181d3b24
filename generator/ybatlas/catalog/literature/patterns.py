"""Sets of pairs as models.yaml writes them, such as `B(n) aw1 wn`."""

import re
from typing import NamedTuple

from ybatlas._errors import InputError
from ybatlas.expressions.wording import clipped
from ybatlas.lie.algebra import Weight
from ybatlas.lie.diagram import Diagram
from ybatlas.lie.names import read_algebra
from ybatlas.lie.notation import weight_word
from ybatlas.lie.pair import Pair

_SERIES = (
    *("A(n)", "B(n)", "C(n)", "D(n)"),
    *("A(2n)^(2)", "A(2n-1)^(2)", "D(n+1)^(2)"),
    *("gl(m|n)", "osp(m|2n)"),
)
# The level is a number, or a for any. The node is a number, n for the last, or i for any.
_MODULE = re.compile(r"(a|[2-9])?w([1-9]|n|\(n-1\)|i)|vector|dual")
_SAME = "same"  # for the second module: the first again


def _series(algebra: Diagram) -> str:
    """Such as B(n) for B3."""
    if algebra.is_super:
        return "gl(m|n)" if algebra.family == "gl" else "osp(m|2n)"
    if algebra.twist == 1:
        return f"{algebra.family}(n)"
    size = "n+1" if algebra.family == "D" else "2n-1" if algebra.size % 2 else "2n"
    return f"{algebra.family}({size})^({algebra.twist})"


def _module_words(algebra: Diagram, weight: Weight) -> set[str]:
    """Each word of a pattern that takes in this module."""
    if algebra.is_super:
        return {weight_word(algebra, weight)}
    shape = algebra.shape(weight)
    if shape is None:
        return set()
    index, level = shape
    from_end = {algebra.rank - 1: "n", algebra.rank - 2: "(n-1)"}
    nodes = {str(index + 1), from_end.get(index, "i"), "i"}
    return {f"{a}w{node}" for a in ("a", "" if level == 1 else level) for node in nodes}


class Pattern(NamedTuple):
    """An algebra or a series of them, and a word for each module."""

    algebra: str
    left: str
    right: str

    def matches(self, pair: Pair) -> bool:
        """Whether the pair, in either order, is in the set."""
        if self.algebra not in (str(pair.algebra), _series(pair.algebra)):
            return False
        if self.right == _SAME:
            return pair.left == pair.right and self.left in _module_words(pair.algebra, pair.left)
        one, other = (_module_words(pair.algebra, weight) for weight in pair.weights)
        return any(self.left in v and self.right in w for v, w in [(one, other), (other, one)])


def read_pattern(text: str) -> Pattern:
    """The pattern that three words give."""
    words = text.split()
    if len(words) != 3:
        raise InputError(f"{clipped(text)} is not an algebra and two modules")
    algebra, left, right = words
    for word in [left] if right == _SAME else [left, right]:
        if not _MODULE.fullmatch(word):
            raise InputError(f"{clipped(word)} is not a module such as w1, 2w1, aw1, wn or wi")
    if algebra not in _SERIES:
        algebra = str(read_algebra(algebra).algebra)
    return Pattern(algebra, left, right)
