"""The sources that an entry can cite."""

import re
from collections.abc import Iterable
from pathlib import Path

from ybatlas.catalog.files.document import folded, read_document, read_text
from ybatlas.catalog.files.finding import PACKAGED_MODELS, bibliographies, meant_path
from ybatlas.catalog.files.problems import CatalogError, Problem
from ybatlas.catalog.files.schema import Bibliography, Source
from ybatlas.catalog.files.validation import validated

Sources = dict[str, Source]


def _has_a_key(path: Path, keys: set[str]) -> bool:
    """Whether a file has one of these keys. It goes by the text, which may not be valid YAML."""
    try:
        text = folded(read_text(path))
    except CatalogError:
        return False
    before_colons = [re.split("[\n{,]", part)[-1] for part in text.split(":")[:-1]]
    return any(word.strip(" \"'") in keys for word in before_colons)


class Library:
    """The bibliographies of one run. Each is read once, and its faults go to `problems`."""

    def __init__(self, given: Iterable[Path], problems: list[Problem]) -> None:
        """`given` are the files and folders that the user named."""
        folders = map(meant_path, given)
        self._given = {folder.resolve() for folder in folders}
        self._problems = problems
        self._read: dict[Path, Sources | None] = {}

    def _sources_in(self, path: Path) -> Sources | None:
        """The sources in one file, or None if it cannot be read."""
        if path not in self._read:
            try:
                document = read_document(path, self._problems)
                self._read[path] = validated(document, Bibliography, self._problems).root
            except CatalogError as error:
                self._problems += error.problems
                self._read[path] = None
        return self._read[path]

    def packaged(self) -> Sources | None:
        """The package's own sources."""
        return self._sources_in(bibliographies(PACKAGED_MODELS)[0])

    def all_read(self) -> Sources:
        """Every source that has been read. A catalog's own takes the place of the package's."""
        return {key: work for found in self._read.values() for key, work in (found or {}).items()}

    def _top(self, entry: Path) -> Path:
        """The folder of the entry's catalog: one that was given or is named so, or else its own."""
        own = entry.parent.resolve()
        folders = [own, *own.parents]
        given = [folder for folder in folders if folder in self._given]
        named = [folder for folder in folders if folder.name == "catalog"]
        return min([own, *given[-1:], *named[:1]], key=lambda folder: len(folder.parts))

    def sources(self, entry: Path, cited: set[str]) -> Sources | None:
        """The package's sources and those of the entry's bibliography; None if one is unreadable.

        A file above the catalog may belong to something else. It counts only if the entry cites it.
        """
        packaged, *above = bibliographies(entry)
        known = self._sources_in(packaged)
        if known is None:
            return None
        top = self._top(entry)
        unknown = cited - known.keys()
        for path in above:
            if path.is_relative_to(top) or (unknown and _has_a_key(path, unknown)):
                own = self._sources_in(path)
                return None if own is None else known | own
        return known
