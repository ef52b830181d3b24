"""Parts of the messages about what a user typed."""

from collections.abc import Iterable
from difflib import get_close_matches

from ybatlas.expressions.vocabulary import FUNCTIONS

QUOTE_COMMAS = "Inside { }, put quotes around a formula with a comma."


def choices_text(word: str, known: Iterable[str]) -> str:
    """Advice for an unknown word: the nearest known one, or else all of them."""
    names = list(known)
    if close := get_close_matches(word, names, n=1):
        return f"Did you mean {close[0]}?"
    return f"Use one of: {', '.join(names)}." if names else "None is defined here."


def unknown_function(name: str, others: Iterable[str] = ()) -> str:
    """What to say of a call to a function that is neither one of ours nor one of the `others`."""
    close = get_close_matches(name[:20].lower().lstrip("\\"), ["sqrt", *FUNCTIONS, *others], 1, 0.7)
    advice = "; if it is a factor, write * after it" if len(name) == 1 else ""
    return f"{clipped(name)} is not a known function" + (
        f"; did you mean {close[0]}?" if close else advice
    )


def clipped(text: str) -> str:
    """A user's text, quoted for a message."""
    return repr(text if len(text) <= 60 else text[:59] + "…")
