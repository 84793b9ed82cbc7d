"""`Drawing`: a sheet to draw on, which shows itself in a notebook."""

import math
from base64 import b64encode
from collections.abc import Iterable
from dataclasses import replace
from html import escape
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from toltools.core.errors import require_choice
from toltools.core.table import true_minus
from toltools.drawing import svg
from toltools.drawing.shapes import XY, Label, Shape, heading, turned
from toltools.drawing.style import INK, OUTLINE, TEXT, THIN, Pen

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MARGIN = 10


class Drawing:
    """Shapes under labels. The sheet grows to hold all that is drawn, so nothing is ever cut off.

    A `size` sets the least sheet, which keeps a widget's picture still while its parts move.
    """

    def __init__(self, alt: str, size: XY | None = None) -> None:
        self.alt = alt
        self.size = size
        self.shapes: list[Shape] = []
        self.labels: list[Label] = []

    def line(self, *points: XY, pen: Pen = THIN) -> None:
        self.shapes.append(Shape(points, pen))

    def polygon(
        self, points: Iterable[XY], pen: Pen | None = OUTLINE, fill: str = "", hatch: str = ""
    ) -> None:
        self.shapes.append(Shape(tuple(points), pen, True, fill, hatch))

    def box(self, a: XY, b: XY, pen: Pen | None = OUTLINE, fill: str = "", hatch: str = "") -> None:
        """A rectangle between two opposite corners."""
        self.polygon([a, (b[0], a[1]), b, (a[0], b[1])], pen, fill, hatch)

    def circle(
        self, centre: XY, radius: float, pen: Pen | None = OUTLINE, fill: str = "", hatch: str = ""
    ) -> None:
        self.shapes.append(Shape((centre,), pen, True, fill, hatch, max(radius, 0.1)))

    def arrowhead(self, tip: XY, angle: float, colour: str = INK, length: float = 11) -> None:
        """A filled head that points in the direction `angle`."""
        wings = [turned(tip, angle, -length, side * length * 0.27) for side in (1, -1)]
        self.polygon([tip, *wings], None, colour)

    def arrow(self, start: XY, end: XY, pen: Pen = THIN) -> None:
        angle, length = heading(start, end), 9 + 2.5 * pen.width
        self.line(start, turned(end, angle, -min(length / 2, math.dist(start, end))), pen=pen)
        self.arrowhead(end, angle, pen.colour, length)

    def text(
        self, at: XY, text: str, *, size: float = TEXT, colour: str = INK, anchor: str = "middle",
        angle: float = 0, bold: bool = False,
    ) -> None:  # fmt: skip
        if text:
            self.labels.append(Label(at, true_minus(text), size, colour, anchor, angle, bold))

    def text_clear(
        self, at: XY, text: str, step: XY, *, size: float = TEXT, colour: str = INK, anchor: str = "middle"
    ) -> None:
        """Write at a point, moving on by `step` until the label touches no other."""
        while True:
            label = Label(at, true_minus(text), size, colour, anchor)
            roomy = Label(at, f" {label.text} ", size * 1.1, colour, anchor)
            if not any(roomy.touches(other) for other in self.labels):
                return self.labels.append(label)
            at = at[0] + step[0], at[1] + step[1]

    def place(self, other: "Drawing", at: XY) -> None:
        """Copy another drawing onto this one, with its origin at `at`."""

        def moved(point: XY) -> XY:
            return point[0] + at[0], point[1] + at[1]

        self.shapes += [replace(shape, points=tuple(map(moved, shape.points))) for shape in other.shapes]
        self.labels += [replace(label, at=moved(label.at)) for label in other.labels]

    def frame(self) -> tuple[int, int, int, int]:
        """Left, top, width and height of the sheet."""
        parts: list[Shape | Label] = [*self.shapes, *self.labels]
        points = [point for part in parts for point in part.corners()]
        if self.size:
            points += [(_MARGIN, _MARGIN), (self.size[0] - _MARGIN, self.size[1] - _MARGIN)]
        xs, ys = ([round(value + 1e-6) for value in axis] for axis in zip(*points, strict=True))
        left, top = min(xs) - _MARGIN, min(ys) - _MARGIN
        return left, top, max(xs) + _MARGIN - left, max(ys) + _MARGIN - top

    def svg(self) -> str:
        return svg.document(self.frame(), self.alt, self.shapes, self.labels)

    def figure(self, figure: "Figure | None" = None) -> "Figure":
        """The drawing on a matplotlib figure: a new one, unless one is given."""
        from matplotlib.figure import Figure

        from toltools.drawing.figure import paint

        return paint(figure or Figure(), self.frame(), self.shapes, self.labels)

    def save(self, path: str | PathLike[str]) -> None:
        """Write an .svg, .png or .pdf file."""
        target = Path(path)
        require_choice("picture format", target.suffix.lower(), (".svg", ".png", ".pdf"))
        if target.suffix.lower() == ".svg":
            target.write_text(self.svg(), encoding="utf-8")
        else:
            self.figure().savefig(target, dpi=192)

    def __repr__(self) -> str:
        return f"[Drawing: {self.alt}]"

    def _repr_html_(self) -> str:
        # An <img>, because a notebook that is not yet trusted hides inline SVG.
        frame = self.frame()
        data = b64encode(svg.document(frame, self.alt, self.shapes, self.labels).encode()).decode()
        return (
            f'<img src="data:image/svg+xml;base64,{data}" alt="{escape(self.alt)}" width="{frame[2]}" '
            f'height="{frame[3]}" style="max-width:100%;height:auto">'
        )
