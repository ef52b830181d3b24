"""Parts of the messages about what a user typed."""

from collections.abc import Iterable
from difflib import get_close_matches

QUOTE_COMMAS = "Inside { }, put quotes around a formula with a comma."


def choices_text(word: str, known: Iterable[str]) -> str:
    """Advice for an unknown word: the nearest known one, or else all of them."""
    names = list(known)
    if close := get_close_matches(word, names, n=1):
        return f"Did you mean {close[0]}?"
    return f"Use one of: {', '.join(names)}." if names else "None is defined here."


def clipped(text: str) -> str:
    """A user's text, quoted for a message."""
    return repr(text if len(text) <= 60 else text[:59] + "…")
