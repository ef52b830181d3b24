"""What is wrong with an entry, and where."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

from ybatlas._errors import AtlasError


@dataclass(frozen=True, order=True)
class Problem:
    path: Path
    line: int
    cause: str
    suggestion: str
    status: int = 2  # 1 if the entry is usable and a check failed


class CatalogError(AtlasError):
    """Every problem that one run found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = sorted(set(problems))
        super().__init__("\n".join(f"{p.path}:{p.line}: {p.cause}" for p in self.problems))

    @property
    def status(self) -> int:
        return max(problem.status for problem in self.problems)


def choices_text(word: str, known: Iterable[str]) -> str:
    names = list(known)
    if close := get_close_matches(word, names, n=1):
        return f"Did you mean {close[0]}?"
    return f"Use one of: {', '.join(names)}." if names else "None is defined here."


def clipped(text: str) -> str:
    """A user's text, quoted for a message."""
    return repr(text if len(text) <= 60 else text[:59] + "…")
