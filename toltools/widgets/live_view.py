"""The area under an explorer's controls: quick to redraw, and no higher than the window."""

import re
from collections.abc import Iterable
from pathlib import Path

import anywidget
import traitlets

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.panels import Panels
from toltools.solver.core.result import Result
from toltools.solver.working.mathml import mathml, maths_style
from toltools.solver.working.steps import for_any_page, line_html
from toltools.solver.working.table import to_html
from toltools.solver.working.tex import to_text

_LEAST_SCALE = 0.72  # a drawing's small labels are then 10 pixels high
_TEXT_WIDTH = 260  # the room that a table or a sentence needs beside drawings
_GAP = 12
_HEAD = re.compile(r'(<svg[^>]*? width="(\d+)" height="(\d+)"[^>]*)><title>(.*?)</title>', re.DOTALL)


class Maths:
    """Lines of working in a view."""

    def __init__(self, *lines: str) -> None:
        self.lines = lines

    def __repr__(self) -> str:
        return "\n".join(map(to_text, self.lines))

    def _repr_html_(self) -> str:
        return maths_style() + "".join(line_html(line, for_any_page) for line in self.lines)


class LiveView(anywidget.AnyWidget):
    """HTML of which the browser changes only what differs. Drawings are inline, since an <img> is loaded anew."""

    _esm = Path(__file__).with_suffix(".js")
    _css = Path(__file__).with_suffix(".css")

    value = traitlets.Unicode().tag(sync=True)

    def show(self, things: Iterable[object]) -> None:
        """Put up these things, one under another. The page must have `maths_style`."""
        html = "".join(map(_block, things))
        # Hatching is found by its name, and the first of a name may be in a hidden notebook.
        for start in ('<pattern id="', 'fill="url(#'):
            html = html.replace(start, f"{start}{self.model_id}-")
        self.value = html


def _block(thing: object) -> str:
    if isinstance(thing, Panels):
        return _row(thing.columns)
    if isinstance(thing, Drawing):
        return _row([[thing]])
    if isinstance(thing, Maths):
        return f'<div class="toltools-maths">{"".join(line_html(line, mathml) for line in thing.lines)}</div>'
    return f"<div>{to_html(thing)}</div>"


def _row(columns: list[list[object]]) -> str:
    """Columns side by side. They shrink as far as labels stay legible, and wrap where that is not enough."""
    html, least_width, least_height = "", 0.0, 0.0
    for column in columns:
        items, widths, heights = zip(*map(_item, column or [""]), strict=True)
        has_drawing = any(isinstance(thing, Drawing) for thing in column)
        style = f"min-width:min(100%,{_on_screen(max(widths))})" if has_drawing else ""
        html += f'<div style="{style}">{"".join(items)}</div>'
        least_width += max(widths) + _GAP
        least_height = max(least_height, sum(heights))
    only_drawings = all(isinstance(thing, Drawing) for column in columns for thing in column)
    style = f"flex-shrink:1;min-height:{_on_screen(least_height)}" if only_drawings else ""
    return f'<div class="toltools-row" data-least-width="{least_width:.0f}" style="{style}">{html}</div>'


def _on_screen(pixels: float) -> str:
    """A length on the screen, also where the demos enlarge the page."""
    return f"calc({pixels:.0f}px/var(--toltools-zoom,1))"


def _item(thing: object) -> tuple[str, float, float]:
    """A thing's HTML, with its least width and height."""
    if isinstance(thing, Drawing) and (head := _HEAD.match(svg := thing.svg())):
        width, height = _LEAST_SCALE * int(head[2]), _LEAST_SCALE * int(head[3])
        extras = (
            f'aria-label="{head[4]}" preserveAspectRatio="xMinYMin" style="min-height:{_on_screen(height)}"'
        )
        return f"{head[1]} {extras}>{svg[head.end() :]}", width, height
    return f"<div>{thing.page() if isinstance(thing, Result) else to_html(thing)}</div>", _TEXT_WIDTH, 0
