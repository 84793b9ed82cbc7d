"""The server of `toltools practice`: the practice notebook, and the lessons as pages that its links lead to."""

import os
from functools import cache
from pathlib import Path
from typing import Any

from jupyter_server.base.handlers import JupyterHandler
from tornado import web

from toltools.commands.demo_server import NotebookServer, show_notebook
from toltools.exchange.site import export_course
from toltools.solver.base.language import tr
from toltools.widgets.section_links import PAGES_VARIABLE

_PAGES = "/course"


@cache
def _export_once(folder: str) -> None:
    export_course(Path(folder))


class _PagesHandler(JupyterHandler, web.StaticFileHandler):
    """Serves the reading copy behind the token. It is written when it is first asked for."""

    @web.authenticated
    async def get(self, path: str, include_body: bool = True) -> None:  # type: ignore[override]
        _export_once(self.root)
        await super().get(path, include_body)


class PracticeServer(NotebookServer):
    def init_handlers(self) -> list[Any]:
        folder = Path(self.connection_dir) / "course"  # Voilà removes it when it stops
        *others, anything_else = super().init_handlers()
        pages = (f"{_PAGES}/(.*)", _PagesHandler, {"path": str(folder)})
        return [*others, pages, anything_else]


def main() -> None:
    os.environ[PAGES_VARIABLE] = f"{_PAGES}/notebooks"
    show_notebook(PracticeServer.instance(), "practice.ipynb", tr("Dimension chains: practice"))


if __name__ == "__main__":
    main()
