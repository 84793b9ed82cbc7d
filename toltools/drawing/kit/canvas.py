"""`Drawing`: a sheet to draw on, which shows itself in a notebook."""

import math
from base64 import b64encode
from collections.abc import Iterable
from dataclasses import replace
from html import escape
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from toltools.drawing.kit import svg
from toltools.drawing.kit.shapes import XY, Label, Shape, heading, read_sheet_size, turned
from toltools.drawing.kit.style import INK, OUTLINE, TEXT, THIN, Pen
from toltools.solver.base.arguments import require_type
from toltools.solver.base.errors import ToleranceError, cause_of, require_choice
from toltools.solver.base.language import Verbatim, shown_text, tr
from toltools.solver.base.libraries import require_library
from toltools.solver.working.table import true_minus

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MARGIN = 10
_DPI, _MOST_PNG_SIDE, _MOST_PNG_AREA = 192, 30_000, 25_000_000  # the last two in the sheet's pixels


def _as_written(text: str) -> str:
    """A label in its final form: in the reader's language, with its decimal sign and a true minus."""
    return Verbatim(true_minus(shown_text(text)))


class Drawing:
    """A picture that shows itself in a notebook, and can be saved.

    It holds shapes under labels, in pixels with y pointing down. The sheet grows to hold all that is drawn.

    Args:
        alt: What the picture shows, in words. It is what a terminal prints, and what a screen reader says.
        size: The least width and height in pixels, which keeps a widget's picture still while its parts move.

    Raises:
        ToleranceError: If the size is not two positive numbers.

    Example:
        >>> from toltools import drawing
        >>> sheet = drawing.Drawing("A plate with a hole.")
        >>> sheet.box((0, 0), (120, 80))
        >>> sheet.circle((60, 40), 15)
        >>> sheet
        [Drawing: A plate with a hole.]
    """

    def __init__(self, alt: str, size: XY | None = None) -> None:
        require_type(tr("The alt text"), alt, str, tr('"A plate with a hole."'))
        self.alt = str(alt)
        self.size = None if size is None else read_sheet_size(size, 0)
        self.shapes: list[Shape] = []
        self.labels: list[Label] = []

    def line(self, *points: XY, pen: Pen = THIN) -> None:
        """A line through the points."""
        self.shapes.append(Shape(points, pen))

    def polygon(
        self, points: Iterable[XY], pen: Pen | None = OUTLINE, fill: str = "", hatch: str = ""
    ) -> None:
        """A closed shape. `fill` is a colour, and `hatch` a slash or a backslash."""
        self.shapes.append(Shape(tuple(points), pen, True, fill, hatch))

    def box(self, a: XY, b: XY, pen: Pen | None = OUTLINE, fill: str = "", hatch: str = "") -> None:
        """A rectangle between two opposite corners."""
        self.polygon([a, (b[0], a[1]), b, (a[0], b[1])], pen, fill, hatch)

    def circle(
        self, centre: XY, radius: float, pen: Pen | None = OUTLINE, fill: str = "", hatch: str = ""
    ) -> None:
        """A circle, filled and hatched as a polygon is."""
        self.shapes.append(Shape((centre,), pen, True, fill, hatch, max(radius, 0.1)))

    def arrowhead(self, tip: XY, angle: float, colour: str = INK, length: float = 11) -> None:
        """A filled head that points in the direction `angle`."""
        wings = [turned(tip, angle, -length, side * length * 0.27) for side in (1, -1)]
        self.polygon([tip, *wings], None, colour)

    def arrow(self, start: XY, end: XY, pen: Pen = THIN) -> None:
        """A line with a head at its end."""
        angle, length = heading(start, end), 9 + 2.5 * pen.width
        self.line(start, turned(end, angle, -min(length / 2, math.dist(start, end))), pen=pen)
        self.arrowhead(end, angle, pen.colour, length)

    def text(
        self,
        at: XY,
        text: str,
        *,
        size: float = TEXT,
        colour: str = INK,
        anchor: str = "middle",
        angle: float = 0,
        bold: bool = False,
    ) -> None:
        """One line of text. `at` is on its baseline, at the "start", "middle" or "end" that `anchor` names."""
        if text:
            self.labels.append(Label(at, _as_written(text), size, colour, anchor, angle, bold))

    def text_clear(
        self, at: XY, text: str, step: XY, *, size: float = TEXT, colour: str = INK, anchor: str = "middle"
    ) -> None:
        """Write at a point, moving on by `step` until the label touches no other."""
        while True:
            label = Label(at, _as_written(text), size, colour, anchor)
            roomy = Label(at, Verbatim(f" {label.text} "), size * 1.1, colour, anchor)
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
            points += [(MARGIN, MARGIN), (self.size[0] - MARGIN, self.size[1] - MARGIN)]
        if not points:
            points = [(MARGIN, MARGIN)]
        xs, ys = zip(*points, strict=True)
        left, top, right, bottom = (round(edge + 1e-6) for edge in (min(xs), min(ys), max(xs), max(ys)))
        return left - MARGIN, top - MARGIN, right - left + 2 * MARGIN, bottom - top + 2 * MARGIN

    def svg(self) -> str:
        """The drawing as the text of an SVG file.

        Example:
            >>> from toltools import drawing
            >>> drawing.fit_fields("50 H7/g6").svg()[:4]
            '<svg'
        """
        return svg.document(self.frame(), self.alt, self.shapes, self.labels)

    def figure(self, figure: "Figure | None" = None) -> "Figure":
        """The drawing on a matplotlib figure, in pixels. For a chart with real axes, give `ax=` to its function.

        Args:
            figure: The figure to fill and resize; a new one if left out.

        Returns:
            The figure.

        Raises:
            TypeError: If that is not a figure.

        Example:
            >>> from toltools import drawing
            >>> drawing.fit_fields("50 H7/g6").figure().get_axes()[0].axison
            False
        """
        require_library("matplotlib")
        from matplotlib.figure import Figure

        from toltools.drawing.kit.figure_painting import paint

        require_type(tr("The figure"), figure, (Figure, type(None)), "plt.figure()")
        return paint(figure or Figure(), self.frame(), self.shapes, self.labels)

    def save(self, path: str | PathLike[str]) -> None:
        """Write an .svg, .png or .pdf file.

        Args:
            path: The file, whose ending chooses the format. A file of that name is replaced.

        Raises:
            ToleranceError: For another ending, a file that cannot be written, or a drawing too large for a
                PNG.

        Example:
            >>> from toltools import drawing, fit
            >>> from pathlib import Path
            >>> from tempfile import TemporaryDirectory
            >>> folder = TemporaryDirectory()
            >>> drawing.fit_fields("50 H7/g6").save(Path(folder.name, "fit.svg"))
            >>> [path.name for path in Path(folder.name).iterdir()]
            ['fit.svg']
            >>> folder.cleanup()
        """
        require_type(tr("The file's name"), path, (str, PathLike), '"loop.svg"')
        target = Path(path)
        ending = target.suffix.lower()
        require_choice(tr("picture format"), ending, (".svg", ".png", ".pdf"))
        if ending == ".png":
            _, _, width, height = self.frame()
            if max(width, height) > _MOST_PNG_SIDE or width * height > _MOST_PNG_AREA:
                raise ToleranceError(
                    tr(
                        "A drawing of {width} × {height} pixels is too large for a PNG. Save it as SVG.",
                        width=width,
                        height=height,
                    )
                )
        try:
            if ending == ".svg":
                target.write_text(self.svg(), encoding="utf-8")
            else:
                self.figure().savefig(target, dpi=_DPI)
        except OSError as error:
            raise ToleranceError(
                tr(
                    "Cannot write {target}: {error}. Check the folder and the name.",
                    target=target,
                    error=cause_of(error),
                )
            ) from None

    def __repr__(self) -> str:
        return tr("[Drawing: {alt}]", alt=Verbatim(self.alt))

    def _repr_html_(self) -> str:
        # An <img>, because a notebook that is not yet trusted hides inline SVG.
        frame = self.frame()
        data = b64encode(svg.document(frame, self.alt, self.shapes, self.labels).encode()).decode()
        return (
            f'<img src="data:image/svg+xml;base64,{data}" alt="{escape(self.alt)}" width="{frame[2]}" '
            f'height="{frame[3]}" style="max-width:100%;height:auto">'
        )
