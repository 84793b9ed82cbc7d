"""The classroom demos: each lesson's explorer in large type, with a question for the class."""

import tomllib
from collections.abc import Callable
from pathlib import Path
from pkgutil import resolve_name
from typing import NamedTuple

import ipywidgets as w

from toltools.solver.base.language import tr, translated
from toltools.solver.working.table import to_html
from toltools.widgets.explorer import Explorer
from toltools.widgets.still import StillBox, page, row


class Demo(NamedTuple):
    explorer: Callable[[], Explorer]
    question: str
    answer: str


def _read_demos() -> dict[str, Demo]:
    """The demos of `demo_questions/`, which has a file for each lesson."""
    demos = {}
    for file in sorted(Path(__file__).with_name("demo_questions").glob("*.toml")):
        for demo in tomllib.loads(file.read_text(encoding="utf-8"))["demo"]:
            explorer = resolve_name(f"toltools.widgets.{demo['explorer']}")
            demos[f"{file.stem} {demo['title']}"] = Demo(explorer, demo["question"], demo["answer"])
    return demos


DEMOS = _read_demos()

# The page is laid out for 1040 × 540 pixels, and grows with the screen. The explorer gets the height that is left.
_LARGE = (
    "<style>"
    ".toltools-gallery{--toltools-zoom:1;--bars:128px;zoom:var(--toltools-zoom);"
    "max-height:calc((100vh - var(--bars))/var(--toltools-zoom))}"
    "body[data-voila] .toltools-gallery{--bars:42px}"
    "body[data-voila] .celltag_notebook-only{display:none}"
    ".toltools-gallery:has(.toltools-tall){max-height:none}"
    ".toltools-gallery .toltools-explorer{max-height:none;min-height:0}"
    + "".join(
        f"@media (min-width:{1040 * zoom:.0f}px) and (min-height:{540 * zoom:.0f}px)"
        f"{{.toltools-gallery{{--toltools-zoom:{zoom}}}}}"
        for zoom in (1.15, 1.4, 1.65)
    )
    + "</style>"
)


def _title(name: str) -> str:
    lesson, _, title = name.partition(" ")
    return f"{lesson} {translated(title)}"


class Gallery(StillBox):
    def __init__(self) -> None:
        self.choice = w.Dropdown(
            options=[(_title(name), name) for name in DEMOS],
            description=tr("Demo"),
            style={"description_width": "initial"},
            layout={"width": "300px"},
        )
        self.question, self.stage = page(), w.VBox()
        self._made: dict[str, Explorer] = {}
        self.question.layout.flex = "1 1 480px"
        title = w.Label(tr("Dimension chains: classroom demos"))
        heading = row(self.question, w.VBox([title, self.choice]))
        heading.layout.flex, self.stage.layout.min_height = "none", "0"
        super().__init__([heading, self.stage, w.HTML(_LARGE, layout={"display": "none"})])
        self.add_class("toltools-gallery")
        self.choice.observe(lambda _: self._show(), "value")
        self._show()

    @property
    def explorer(self) -> Explorer:
        name = self.choice.value
        if name not in self._made:
            self._made[name] = DEMOS[name].explorer()
        return self._made[name]

    def _show(self) -> None:
        _, question, answer = DEMOS[self.choice.value]
        self.question.value = (
            f'<div style="font-size:21px;line-height:1.3"><b>{to_html(translated(question))}</b></div><details '
            f'style="font-size:17px">'
            f'<summary style="cursor:pointer">{to_html(tr("Answer"))}</summary>'
            f"{to_html(translated(answer))}</details>"
        )
        self.stage.children = [self.explorer]

    def still(self) -> list[object]:
        return [translated(DEMOS[self.choice.value].question), *self.explorer.still()]


def gallery() -> Gallery:
    """Show the lessons' explorers one at a time, in large type, each with a question for the class.

    Returns:
        The widget. `choice` is its list of demos, and `explorer` is the one on show.

    Example:
        >>> demos = gallery()
        >>> demos.choice.value = "03 Fits"
        >>> demos.explorer.values["hole"]
        'H'
    """
    return Gallery()
