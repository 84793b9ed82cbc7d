"""Buttons that move a file between Python and the browser. They need no server, so they work in JupyterLite too."""

import mimetypes
from collections.abc import Callable, Sequence
from pathlib import Path, PureWindowsPath
from typing import Any

import anywidget
import traitlets

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Verbatim, tr

#: In megabytes. A Jupyter server drops the kernel's connection at a message of more than 10 MiB.
LARGEST_UPLOAD = 10


class _TransferButton(anywidget.AnyWidget):
    _esm = Path(__file__).with_suffix(".js")

    description: Any = traitlets.Unicode().tag(sync=True)
    disabled: Any = traitlets.Bool().tag(sync=True)
    problem: Any = traitlets.Unicode().tag(
        sync=True
    )  #: why the last click failed; it stands beside the button


class DownloadButton(_TransferButton):
    """A click calls `make()`, which gives a file's name and its bytes, and the browser saves that file.

    If `make` raises a `ToleranceError`, its message stands beside the button.
    """

    direction: Any = traitlets.Unicode("down").tag(sync=True)

    def __init__(self, description: str, make: Callable[[], tuple[str, bytes]]) -> None:
        super().__init__(description=description)
        self._make = make
        self.on_msg(lambda _, message, buffers: self.click(message["view"]))

    def click(self, view: str = "") -> tuple[str, bytes] | None:
        """Make the file and send it to the view that asked. Returns what was sent."""
        try:
            name, content = self._make()
        except ToleranceError as error:
            self.problem = str(error)
            return None
        self.problem = ""
        kind = mimetypes.guess_type(name)[0] or "application/octet-stream"
        self.send({"view": view, "name": name, "type": kind}, [content])
        return name, content


class UploadButton(_TransferButton):
    """A click lets the user choose a file, and `take(name, content)` gets it. The name has no folder in it.

    The browser offers files with one of the `suffixes` first, but the user can choose any.
    If `take` raises a `ToleranceError`, its message stands beside the button.
    """

    direction: Any = traitlets.Unicode("up").tag(sync=True)
    accept: Any = traitlets.Unicode().tag(sync=True)
    largest: Any = traitlets.Int(LARGEST_UPLOAD * 1_000_000).tag(sync=True)

    def __init__(
        self, description: str, take: Callable[[str, bytes], object], suffixes: Sequence[str] = ()
    ) -> None:
        super().__init__(description=description, accept=",".join(suffixes))
        self._take = take
        self.on_msg(self._received)

    def _received(self, _: object, message: dict[str, Any], buffers: Sequence[Any]) -> None:
        if message["size"] > self.largest:
            self.problem = tr(
                "{file} is too large. The limit is {size} MB.",
                file=Verbatim(message["name"]),
                size=LARGEST_UPLOAD,
            )
        else:
            self.choose(message["name"], b"".join(buffers))

    def choose(self, name: str, content: bytes) -> None:
        """Do what follows when the user has chosen a file."""
        self.problem = ""
        try:
            self._take(PureWindowsPath(name).name, content)
        except ToleranceError as error:
            self.problem = str(error)
