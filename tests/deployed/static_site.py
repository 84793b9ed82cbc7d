"""Serves a folder as the plainest web server would, and opens the live site's notebooks."""

import gzip
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urlsplit

from browser import FLAGS, chromium
from playwright.sync_api import sync_playwright

#: Nothing listens there. No build of a test or a benchmark asks the real distribution for NumPy.
CLOSED_PORT = "http://127.0.0.1:9/"
#: .wasm and .mjs are left out, as on many servers.
TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


@contextmanager
def static_server(folder, sent=None):
    """Yields the address. The path of each file that is sent is added to the list `sent`."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            path = Path(folder, unquote(urlsplit(self.path).path).lstrip("/"))
            path = path / "index.html" if path.is_dir() else path
            if not path.is_file():
                return self.send_error(404)
            if sent is not None:
                sent.append(path)
            data = path.read_bytes()
            self.send_response(200)
            self.send_header("Content-Type", TYPES.get(path.suffix, "application/octet-stream"))
            self.send_header("Content-Length", str(len(data)))
            self.send_header("Cache-Control", "no-cache" if path.suffix == ".html" else "max-age=86400")
            self.end_headers()
            self.wfile.write(data)

        def log_message(self, *_):
            pass

    class Server(ThreadingHTTPServer):
        request_queue_size = 64

    with Server(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


@contextmanager
def visitor():
    """A page for which no host exists but loopback. That holds for its workers too, which a route would miss."""
    flags = [*FLAGS, "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
    with sync_playwright() as playwright:
        context = playwright.chromium.launch_persistent_context(
            "", executable_path=chromium(), args=flags, viewport={"width": 1366, "height": 900}
        )
        context.set_default_timeout(180_000)
        yield context.pages[0]
        context.close()


def compressed_size(paths):
    """The bytes that these files take with gzip."""
    return sum(len(gzip.compress(path.read_bytes(), 6)) for path in paths)


def wait_until_run(page):
    """The notebook in front has run by itself."""
    page.locator(".jp-NotebookPanel[data-toltools=ran]:visible").wait_for()


def open_live(page, site, path):
    page.goto(f"{site}/live/lab/index.html?path={path}")
    wait_until_run(page)


def notebook_in_front(page):
    return page.evaluate("jupyterapp.shell.currentWidget.context.model.toJSON()")
