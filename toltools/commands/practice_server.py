"""The server of `toltools practice`: the practice notebook, and the lessons as pages that its links lead to."""

import os
from functools import cache
from pathlib import Path
from typing import Any

from jupyter_server.base.handlers import JupyterHandler
from tornado import web

from toltools.commands.demo_server import show_notebook
from toltools.exchange.site import export_course
from toltools.widgets.section_links import PAGES_VARIABLE

_PAGES = "/course"


@cache
def _export_once(folder: str) -> None:
    export_course(Path(folder))


class _PagesHandler(JupyterHandler, web.StaticFileHandler):
    """Serves the reading copy behind the token. It is written when it is first asked for."""

    @web.authenticated
    async def get(self, path: str, include_body: bool = True) -> None:
        _export_once(self.root)
        await super().get(path, include_body)


def _add_pages(server: Any) -> None:
    folder = Path(server.connection_dir) / "course"  # Voilà removes it when it stops
    server.app.add_handlers(".*$", [(f"{_PAGES}/(.*)", _PagesHandler, {"path": str(folder)})])


def main() -> None:
    os.environ[PAGES_VARIABLE] = f"{_PAGES}/notebooks"
    show_notebook("practice.ipynb", "toltools practice", _add_pages)


if __name__ == "__main__":
    main()
