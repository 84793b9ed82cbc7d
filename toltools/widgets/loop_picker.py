"""The drawing on which a student clicks a chain, and the text box that goes with it."""

from base64 import b64encode
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as w
import traitlets

from toltools.course.loops.loop import Loop
from toltools.course.loops.loop_picture import LoopPicture, halves
from toltools.course.loops.progress import progress_of
from toltools.course.loops.typed_loops import loop_text, read_loop
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.style import BLUE, GREEN, PURPLE, RED
from toltools.drawing.sections.sheet import Sheet
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr
from toltools.solver.working.table import to_html


def can_be_clicked(loop: Loop, picture: Sheet) -> bool:
    """Whether a picture tells where it has all the sizes of a loop, and their faces."""
    faces = {face for size in loop.sizes.values() for face in (size.left, size.right)}
    return set(loop.sizes) <= set(picture.dimensions) and faces <= set(picture.faces)


def _image(picture: Drawing) -> dict[str, Any]:
    source = f"data:image/svg+xml;base64,{b64encode(picture.svg().encode()).decode()}"
    return {"source": source, "frame": picture.frame(), "alt": str(picture.alt)}


def _words() -> dict[str, str]:
    return {
        "title": tr("Find the chain"),
        "help": tr(
            "Click a size, and say which way you walk along it. "
            "Keys: Tab or ↑ ↓ go to a size, ← and → give its direction, Delete takes it out."
        ),
        "undo": tr("Take back the last"),
        "clear": tr("Clear"),
        "remove": tr("Take out"),
    }


def _size_words(name: str, faces: str) -> dict[str, str]:
    """What a screen reader says about a size. The numbers are its signs."""
    return {
        "1": tr("{name}, between {faces}: added, to the right", name=name, faces=faces),
        "-1": tr("{name}, between {faces}: subtracted, to the left", name=name, faces=faces),
        "0": tr("{name}, between {faces}: not in the chain", name=name, faces=faces),
        "menu": tr("The direction of {name}", name=name),
        "left": tr("Walk {name} to the left, and subtract it", name=name),
        "right": tr("Walk {name} to the right, and add it", name=name),
    }


class ClickedSheet(anywidget.AnyWidget):
    """The browser's half. It sets `picks`, and is sent the loop that they make. It never gets the right chain."""

    _esm = Path(__file__).with_suffix(".js")
    _css = Path(__file__).with_suffix(".css")

    sheet: Any = traitlets.Dict().tag(sync=True)  #: the parts' drawings, and where the sizes and faces are
    picks: Any = traitlets.List().tag(sync=True)  #: pairs of a size and its sign, in the order of choosing
    loop: Any = traitlets.Dict().tag(sync=True)  #: the section with the loop, and a sentence on it


class LoopPicker(w.VBox):  # type: ignore[misc]
    """A sheet to click and a box to type into, which follow each other. `value` is the chain as text.

    Args:
        loop: The assembly and its gap.
        sheet: Its drawing, for which `can_be_clicked` holds.
    """

    value = traitlets.Unicode()

    def __init__(self, loop: Loop, sheet: Sheet) -> None:
        self._loop, self._sheet, self._typing = loop, sheet, False
        self._section, self._parts = halves(sheet)
        self.drawing = ClickedSheet(sheet=self._places())
        self.box = w.Text(
            description=f"{loop.closing} =",
            placeholder=tr("Click the sizes, or type a sum"),
            style={"description_width": "initial"},
            layout={"width": "440px", "max_width": "95%"},
        )
        self.problem = w.HTML()
        super().__init__([self.drawing, self.box, self.problem])
        traitlets.link((self, "value"), (self.box, "value"))
        self.observe(self._typed, "value")
        self.drawing.observe(self._clicked, "picks")
        self._redraw()

    def pictures(self) -> list[Drawing]:
        """What is on show: the section with the loop, and the parts."""
        return [self._before or self._picture, *filter(None, [self._parts])]

    def restore(self, value: str) -> None:
        """Put back a chain of an earlier day. `pictures` leaves it out, so that stored outputs stay the same."""
        before, self.value = self._picture, value
        self._before: Drawing | None = before

    def _places(self) -> dict[str, Any]:
        sizes = [
            {
                "name": name,
                "words": _size_words(name, self._loop.two_faces(size.left, size.right)),
                "faces": [self._sheet.faces[size.left], self._sheet.faces[size.right]],
                **self._sheet.dimensions[name]._asdict(),
            }
            for name, size in self._loop.sizes.items()
        ]
        parts = _image(self._parts) if self._parts else None
        colours = {"plus": BLUE, "minus": RED, "closed": GREEN, "open": PURPLE}
        return {
            "parts": parts,
            "sizes": sizes,
            "axis": self._sheet.axis,
            "colours": colours,
            "words": _words(),
        }

    def _typed(self, _: object) -> None:
        """A text that is not yet a chain leaves the loop as it is."""
        try:
            signs = (
                read_loop(self.value, list(self._loop.sizes), self._loop.closing)
                if self.value.strip()
                else {}
            )
        except ToleranceError as error:
            self.problem.value = to_html(tr("Not yet a chain: {cause}.", cause=error))
            return
        self.problem.value, self._typing = "", True
        try:
            self.drawing.picks = [[name, sign] for name, sign in signs.items()]
        finally:
            self._typing = False

    def _clicked(self, _: object) -> None:
        self._redraw()  # first, since whoever watches `value` reads `progress`
        if not self._typing:
            self.value = loop_text(dict(self.drawing.picks))

    def _redraw(self) -> None:
        self._before = None
        self.progress = progress_of(self._loop, dict(self.drawing.picks))
        self._picture = LoopPicture(self._section, self._sheet, self.progress)
        self.drawing.loop = {
            **_image(self._picture),
            "arrows": self._picture.arrows,
            "sentence": str(self.progress.sentence()),
            "closed": self.progress.closed,
        }
