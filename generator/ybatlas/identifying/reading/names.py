"""Which names in a pasted text are products, such as xq, and which are constants."""

import re
from collections.abc import Collection, Iterator
from itertools import pairwise

from ybatlas.expressions.tokens import GREEK
from ybatlas.identifying.reading.grids import WRAPPERS, Item, Items, walk
from ybatlas.identifying.reading.layout import BEGIN, is_greek
from ybatlas.identifying.reading.statements import Statement

_CONSTANTS = {"pi": "pi", "E": "E"} | dict.fromkeys(["i", "I", "j", "im"], "I")
_GLUED = re.compile(f"(sinh?|cosh?)([u-z]|{'|'.join(GREEK)})")  # sinhu, as a PDF gives it
_LONGEST_PRODUCT = 4  # letters; a longer word is a name


def _is_exponential(items: Items) -> bool:
    """Whether every e is raised to a power. Otherwise it is a weight, as in a, b, c, d, e."""
    lists = [items, *(item.inner for item in walk(items) if item.inner)]
    return all(
        following is not None and following.kind == "^"
        for inner in lists
        for item, following in pairwise([*inner, None])
        if item is not None and item.text == "e"
    )


def constants(items: Items, declared: Collection[str]) -> dict[str, str]:
    """The names that mean π, e or the imaginary unit, unless they are defined."""
    known = _CONSTANTS | ({"e": "E"} if _is_exponential(items) else {})
    return {name: value for name, value in known.items() if name not in declared}


def is_function_like(name: str) -> bool:
    """Whether name(…) is a call and no product: so it is for a word, and for θ and Γ."""
    letters = re.split("[_0-9]", name)[0]
    return letters in ("theta", "Theta", "Gamma") or (len(letters) > 1 and not is_greek(name))


def with_products(found: list[Statement], declared: Collection[str]) -> list[Statement]:
    """The statements with xq as x q: in LaTeX, or where x and q also stand alone."""
    items = [item for statement in found for item in walk(statement.body)]
    whole = {*declared, *_CONSTANTS, *WRAPPERS, "SR", "QQ", "ZZ", "CC", "RR"}
    whole |= {name for s in found for name in (s.name, *(s.parameters or ()))}
    alone = whole | {item.text for item in items if item.kind == "symbol"} | {"e"}
    is_latex = any(
        after.text in (BEGIN, "frac") or (item.kind, after.text) == ("^", "{")
        for item, after in pairwise([*items[:1], *items])
    )

    def letters(name: str, is_applied: bool) -> list[str]:
        """The factors of a name."""
        if name in whole or is_greek(name) or not re.fullmatch(r"[a-zA-Z]{2,}(_\w+)?", name):
            return [name]
        parts: list[str] = re.findall(r"[a-zA-Z](?:_\w+)?", name)
        is_known = len(set(parts)) == len(parts) and all(part in alone for part in parts)
        is_plain = is_known or name in ("xq", "qx") or (is_latex and not is_applied)
        return parts if is_plain and len(parts) <= _LONGEST_PRODUCT else [name]

    def spelt(body: Items) -> Iterator[Item]:
        """The items, with each product spelt out."""
        for k, item in enumerate(body):
            glued = _GLUED.fullmatch(item.text) if item.text not in whole else None
            if item.kind == "symbol" and glued:
                yield item._replace(kind="function", text=glued[1])
                yield item._replace(text=glued[2], spaced=False)
            elif item.kind == "symbol" and len(item.text) > 1:
                is_applied = (
                    k + 1 < len(body) and body[k + 1].text in ("(", "[") and not body[k + 1].spaced
                )
                first, *rest = letters(item.text, is_applied)
                yield item._replace(text=first)
                yield from (item._replace(text=part, spaced=False) for part in rest)
            else:
                yield item._replace(inner=tuple(spelt(item.inner))) if item.inner else item

    return [statement._replace(body=list(spelt(statement.body))) for statement in found]
