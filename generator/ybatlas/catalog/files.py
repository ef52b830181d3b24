"""Finding entry files, and the bibliography that goes with them."""

from collections.abc import Iterable
from pathlib import Path

from ybatlas._errors import InputError
from ybatlas._resources import DATA
from ybatlas.catalog.document import read_document
from ybatlas.catalog.problems import CatalogError, Problem
from ybatlas.catalog.schema import Bibliography, Source, validated

_SUFFIXES = (".yaml", ".yml")


def _is_bibliography(path: Path) -> bool:
    return path.stem.lower() == "bibliography" and path.suffix.lower() in _SUFFIXES


def _bibliography_in(folder: Path) -> Path | None:
    try:
        return next(filter(_is_bibliography, sorted(folder.iterdir())), None)
    except OSError:
        return None


def default_catalog() -> Path:
    """./catalog in a checkout; elsewhere the catalog that came with the package."""
    return Path("catalog") if _bibliography_in(Path("catalog")) else DATA / "catalog"


def entry_files(paths: Iterable[Path]) -> list[Path]:
    """The given files, and the entries under the given folders. A bibliography stands for its whole catalog."""
    found: dict[Path, Path] = {}
    for given in paths:
        if not given.exists():
            raise InputError(f"{given} does not exist")
        path = given.parent if _is_bibliography(given) else given
        files = [path]
        if path.is_dir():
            files = [
                file
                for file in sorted(path.rglob("*"))
                if file.suffix.lower() in _SUFFIXES
                and not file.is_dir()
                and not _is_bibliography(file)
                and not any(part.startswith(".") for part in file.relative_to(path).parts)
            ]
        if not files:
            raise InputError(f"{path} holds no entry (.yaml or .yml)")
        found |= {file.parent.resolve() / file.name: file for file in files}
    return list(found.values())


def bibliographies(entry: Path) -> tuple[Path, ...]:
    """The package's own, then the nearest one in a folder above the entry."""
    nearest = next(filter(None, map(_bibliography_in, entry.absolute().parents)), None)
    return (DATA / "catalog" / "bibliography.yaml", *filter(None, [nearest]))


def read_sources(paths: Iterable[Path]) -> dict[str, Source]:
    sources: dict[str, Source] = {}
    problems: list[Problem] = []
    for path in paths:
        try:
            sources |= validated(read_document(path, problems), Bibliography, problems).root
        except CatalogError as error:
            problems += error.problems
    if problems:
        raise CatalogError(problems)
    return sources
