"""The Voilà that `toltools demo` and `toltools practice` start, in the folder of the lessons."""

import threading
import webbrowser
from pathlib import Path
from typing import Any

from tornado.ioloop import IOLoop
from voila.app import Voila
from voila.tornado.handler import TornadoVoilaHandler

from toltools.commands import serving
from toltools.exchange.documents.templating import render
from toltools.solver.base.language import current_language, tr

# Voilà's page asks a CDN for icon styles that we do not use. On a dead network it would wait for them.
_LOCAL_STYLES = {
    "headers": {"Content-Security-Policy": "frame-ancestors 'self'; style-src 'self' 'unsafe-inline'"}
}


class _NotebookHandler(TornadoVoilaHandler):  # type: ignore[misc]
    """Without the XSRF cookie, a page that closes cannot stop its kernel, and every reload would leave one behind."""

    async def get(self, path: str | None = None) -> None:
        _ = self.xsrf_token  # reading it sets the cookie
        await super().get(path)


class NotebookServer(Voila):  # type: ignore[misc]
    def init_handlers(self) -> list[Any]:
        *others, (anything_else, _, options) = super().init_handlers()
        return [*others, (anything_else, _NotebookHandler, options)]


def main() -> None:
    show_notebook(NotebookServer.instance(), "demo.ipynb", tr("Dimension chains: classroom demos"))


def show_notebook(server: Any, notebook: str, title: str) -> None:
    """Have a Voilà serve one notebook of the working directory, without its code."""
    args, token = serving.server_arguments(), serving.choose_token()
    options = [
        notebook,
        f"--Voila.ip={serving.HOST}",
        "--Voila.log_level=WARN",
        f"--Voila.token={token}",
        "--VoilaConfiguration.file_denylist=.*",  # it would serve the folder's pictures without the token
        f"--HTMLExporter.language_code={current_language()}",
        "--theme=light",
        "--no-browser",  # Voilà would open its address without the token
    ]
    if args.port:
        options.append(f"--port={args.port}")
    server.initialize(options)
    server.tornado_settings.update(_LOCAL_STYLES)
    server.voila_configuration.prelaunch_hook = lambda _, notebook, cwd: notebook.metadata.update(title=title)

    def when_listening() -> None:
        url = serving.address(server.port, server.base_url, token)
        serving.announce(url, server.port, args.port)
        if not args.no_browser:
            _open_browser(url, title, Path(server.connection_dir))

    IOLoop.current().add_callback(when_listening)
    server.start()


def _open_browser(url: str, title: str, private_folder: Path) -> None:
    """Go by way of a file, as Jupyter does: other users of the computer can read a browser's command line."""
    redirect = private_folder / "open.html"
    redirect.write_text(render("redirect.html", title=title, url=url), encoding="utf-8")
    threading.Thread(target=webbrowser.open, args=[redirect.as_uri()], daemon=True).start()


if __name__ == "__main__":
    main()
