"""Two versions of a formula as MathML, with the symbols in which they differ marked."""

import re
from difflib import SequenceMatcher
from itertools import count

from markupsafe import Markup

from ybatlas.site.typeset.mathml import Formula, pieces

_SYMBOL = re.compile(r"<(?P<tag>mi|mn|mo|mtext)\b(?P<rest>[^>]*>(?P<text>[^<]*))")


def _symbols(lines: list[Markup]) -> list[str]:
    """The letters, numbers and signs, in the order of the MathML."""
    return [found["text"] for line in lines for found in _SYMBOL.finditer(line)]


def _marked(lines: list[Markup], unchanged: set[int]) -> list[Markup]:
    """Give the class `changed` to each symbol whose place is not among the unchanged."""
    places = count()

    def mark(found: re.Match[str]) -> str:
        if next(places) in unchanged:
            return found[0]
        return f'<{found["tag"]} class="changed"{found["rest"]}'

    return [Markup(_SYMBOL.sub(mark, str(line))) for line in lines]


def marked_changes(old: list[Formula], new: list[Formula]) -> tuple[list[Markup], list[Markup]]:
    """The typeset lines of both. A symbol is marked if the other version lacks it at that place."""
    before, after = list(map(pieces, old)), list(map(pieces, new))
    runs = SequenceMatcher(None, _symbols(before), _symbols(after), False).get_matching_blocks()
    return (
        _marked(before, {run.a + k for run in runs for k in range(run.size)}),
        _marked(after, {run.b + k for run in runs for k in range(run.size)}),
    )
