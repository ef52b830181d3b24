"""Errors and progress, on standard error. Text from a file or an argument is shown, never obeyed."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ybatlas._errors import AtlasError, CheckError
from ybatlas.catalog.files.problems import CatalogError, Problem


def _inert(text: str) -> str:
    """One line, free of terminal escapes and of the markers that a GitHub runner takes for commands."""
    shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
    return shown.replace("##[", "## [").replace("::", ": :")


def say(text: str) -> None:
    print(_inert(text), file=sys.stderr)


def _short(path: Path) -> str:
    with suppress(ValueError):
        path = path.relative_to(Path.cwd())
    return path.as_posix()


def _annotation(problem: Problem) -> str:
    file = _inert(_short(problem.path)).replace("%", "%25").replace(":", "%3A").replace(",", "%2C")
    message = _inert(f"{problem.cause}. {problem.suggestion}").replace("%", "%25")
    return f"::error file={file},line={problem.line}::{message}"


def _cause(error: Exception) -> str:
    """What went wrong, in words."""
    if isinstance(error, MemoryError):
        return "the machine ran out of memory"
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    if isinstance(error, OSError) and error.args and isinstance(error.args[0], list):
        # A failed copy of a folder lists (source, target, reason) for every file in it.
        failures = error.args[0]
        return f"{counted(len(failures), 'file')} could not be copied; the first: {failures[0][2]}"
    return str(error)


def report(error: AtlasError | OSError | MemoryError) -> int:
    """Print the error and return the exit status."""
    if not isinstance(error, CatalogError):
        say(f"error: {_cause(error)}")
        return 1 if isinstance(error, CheckError) else 2
    for problem in error.problems:
        say(f"{_short(problem.path)}:{problem.line}: {problem.cause}")
        say(f"    {problem.suggestion}")
        if os.environ.get("GITHUB_ACTIONS") == "true":
            print(_annotation(problem))
    say(f"{counted(len(error.problems), 'problem')} found.")
    return error.status


def counted(number: int, singular: str, plural: str = "") -> str:
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


@contextmanager
def progress() -> Iterator[Callable[[str, int, int], None]]:
    """Bars on a terminal; in a log, one line as each stage starts."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress, TaskID

    tasks: dict[str, TaskID] = {}
    columns = *Progress.get_default_columns()[:2], MofNCompleteColumn()
    bars = Progress(
        *columns, console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()
    )

    def advance(what: str, done: int, total: int) -> None:
        if what not in tasks:
            tasks[what] = bars.add_task(what, total=total)
            if bars.disable and total > 10:
                say(f"{what}: {total - done:,} to do")
        bars.update(tasks[what], completed=done)

    with bars:
        yield advance
