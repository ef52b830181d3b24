"""A server on localhost, and a watch on what the site is made from."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread
from time import sleep
from typing import Any

from ybatlas._errors import InputError
from ybatlas._resources import DATA
from ybatlas.catalog.files.finding import bibliographies


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: Any) -> None:
        """Requests would bury the build's messages."""


@contextmanager
def serving(port: int) -> Iterator[tuple[Path, str]]:
    """An empty temporary folder, and the address at which it is served."""
    with TemporaryDirectory(prefix="ybatlas-site-") as folder:
        try:
            server = ThreadingHTTPServer(
                ("127.0.0.1", port), partial(_QuietHandler, directory=folder)
            )
        except OSError as error:
            raise InputError(
                f"cannot serve on port {port}: {error.strerror}; choose another with --port"
            ) from None
        with server:
            Thread(target=server.serve_forever, daemon=True).start()
            try:
                yield Path(folder), f"http://127.0.0.1:{server.server_port}/"
            finally:
                server.shutdown()


def _stamps(sources: list[Path]) -> dict[Path, tuple[int, int]]:
    """The time and size of each file, leaving out editors' hidden and backup files."""
    stamps = {}
    for source in sources:
        with suppress(OSError):  # a file that goes away just now counts as a change
            for path in [source, *source.rglob("[!.]*[!~]")]:
                if path.is_file():
                    stamps[path] = path.stat().st_mtime_ns, path.stat().st_size
    return stamps


def changes(catalog: Path) -> Iterator[None]:
    """Yields at once, and again whenever the files differ from those before the last yield.

    It polls, because the system's watch on a file ends when an editor saves by replacing it.
    """
    sources = [
        catalog,
        *bibliographies(catalog),
        DATA / "site_templates",
        DATA / "docs",
        DATA / "mkdocs.yml",
    ]
    seen = None
    while True:
        now = _stamps(sources)
        if now != seen:
            seen = now
            yield
        sleep(0.3)
