"""A server on localhost, and a watch on what the site is made from."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread
from typing import Any

from watchfiles import watch

from ybatlas._errors import InputError
from ybatlas._resources import DATA


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: Any) -> None:
        """Requests would bury the build's messages."""


@contextmanager
def serving(port: int) -> Iterator[tuple[Path, str]]:
    """An empty temporary folder, and the address at which it is served."""
    with TemporaryDirectory(prefix="ybatlas-site-") as folder:
        try:
            server = ThreadingHTTPServer(("127.0.0.1", port), partial(_QuietHandler, directory=folder))
        except OSError as error:
            raise InputError(f"cannot serve on port {port}: {error.strerror}; choose another with --port") from None
        with server:
            Thread(target=server.serve_forever, daemon=True).start()
            try:
                yield Path(folder), f"http://127.0.0.1:{server.server_port}/"
            finally:
                server.shutdown()


@contextmanager
def changes(catalog: Path) -> Iterator[Iterator[object]]:
    """Yields after each change. The watch starts at once, so an edit during the first build is not missed."""
    sources = [catalog, DATA / "site_templates", DATA / "docs", DATA / "mkdocs.yml"]
    with closing(watch(*sources, yield_on_timeout=True, rust_timeout=200)) as events:
        yield filter(None, chain([next(events)], events))
