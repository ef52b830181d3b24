"""What is wrong with an entry, and where."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from ybatlas._errors import AtlasError


@dataclass(frozen=True, order=True)
class Problem:
    """One fault in a file, and how to mend it."""

    path: Path
    line: int
    cause: str
    suggestion: str
    status: int = 2  # 1 if the entry is usable and a check failed


class CatalogError(AtlasError):
    """Every problem that one run found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        """Each problem is kept once, in the order of files and lines."""
        self.problems = sorted(set(problems))
        super().__init__("\n".join(f"{p.path}:{p.line}: {p.cause}" for p in self.problems))

    @property
    def status(self) -> int:
        """The exit status: 2 if any input is unusable, and otherwise 1."""
        return max(problem.status for problem in self.problems)
