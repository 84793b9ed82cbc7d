"""A small chart on the same sheet as the drawings: fast enough to follow a slider."""

import math
from collections.abc import Callable, Iterable, Mapping

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.shapes import XY, Span, text_width
from toltools.drawing.kit.style import GREY, GRID, INK, PAPER, SMALL, THIN, Pen, tint
from toltools.solver.base.numbers import format_number


def ticks(low: float, high: float, most: float) -> dict[float, str]:
    """At most about `most` round values between two ends, with their labels."""
    rough = (high - low) / max(most, 1)
    unit = 10.0 ** math.floor(math.log10(rough) + 1e-9)
    step = next(unit * k for k in (1, 2, 5, 10) if unit * k >= rough * (1 - 1e-9))
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return {i * step: format_number(i * step, 10) for i in range(first, last + 1)}


def spaced(low: float, high: float, steps: int) -> list[float]:
    """Both ends, and the values that cut the way between them into equal steps."""
    return [low + (high - low) * i / steps for i in range(steps + 1)]


def padded(values: Iterable[float], share: float = 0.08) -> Span:
    """A span that holds the values with some room, even if they are all equal."""
    found = list(values)
    low, high = min(found), max(found)
    room = (high - low) * share if high - low > 1e-9 * max(1, abs(high)) else max(0.01, abs(high) * 1e-6)
    return low - room, high + room


class Plot(Drawing):
    """Axes with a grid. Its own methods take data coordinates; `at` turns those into pixels."""

    def __init__(
        self,
        alt: str,
        x: Span,
        y: Span,
        x_title: str,
        y_title: str,
        size: XY = (560, 320),
        x_ticks: Mapping[float, str] | None = None,
        y_ticks: Mapping[float, str] | None = None,
    ) -> None:
        super().__init__(alt, size)
        self.x, self.y = x, y
        y_ticks = ticks(*y, size[1] / 55) if y_ticks is None else y_ticks
        widest = max((text_width(text, SMALL) for text in y_ticks.values()), default=0)
        margin = 40 if y_title else 20
        self.left, self.right = margin + widest, size[0] - 24
        self.top, self.bottom = 40.0, size[1] - 54
        self._key_at = self.left, 24.0
        if x_ticks is None:
            room = max((text_width(text, SMALL) for text in ticks(*x, 10).values()), default=0) + 26
            x_ticks = ticks(*x, (self.right - self.left) / room)
        for value, text in x_ticks.items():
            px = self.at(value, y[0])[0]
            self.line((px, self.top), (px, self.bottom + 4), pen=GRID)
            self.text((px, self.bottom + 20), text, size=SMALL)
        for value, text in y_ticks.items():
            py = self.at(x[0], value)[1]
            self.line((self.left - 4, py), (self.right, py), pen=GRID)
            self.text((self.left - 8, py + 4), text, size=SMALL, anchor="end")
        self.line((self.left, self.top), (self.left, self.bottom), (self.right, self.bottom), pen=THIN)
        self.text(((self.left + self.right) / 2, self.bottom + 41), x_title, size=SMALL)
        self.text((22, (self.top + self.bottom) / 2), y_title, size=SMALL, angle=90)

    def at(self, x: float, y: float) -> XY:
        """Where a data point lies, held within the axes."""
        across = min(1, max(0, (x - self.x[0]) / (self.x[1] - self.x[0])))
        up = min(1, max(0, (y - self.y[0]) / (self.y[1] - self.y[0])))
        return self.left + across * (self.right - self.left), self.bottom - up * (self.bottom - self.top)

    def curve(self, points: Iterable[XY], pen: Pen, name: str = "") -> None:
        """A line through those points that lie within the axes."""
        run: list[XY] = []
        for x, y in [*points, (math.nan, math.nan)]:
            if self.y[0] - 1e-12 <= y <= self.y[1] + 1e-12:
                run.append(self.at(x, y))
            else:
                if len(run) > 1:
                    self.line(*run, pen=pen)
                run = []
        self.key(name, pen)

    def graph(
        self, function: Callable[[float], float], pen: Pen, name: str = "", span: Span | None = None
    ) -> None:
        """The graph of a function, which may return NaN where it has no value."""
        low, high = span or self.x
        self.curve(((x, function(x)) for x in spaced(low, high, 120)), pen, name)

    def area(self, x: Span, y: Span, fill: str, pen: Pen | None = None, hatch: str = "") -> None:
        self.box(self.at(x[0], y[0]), self.at(x[1], y[1]), pen, fill, hatch)

    def region(self, outline: Iterable[XY], pen: Pen, hatch: str = "") -> None:
        """A polygon, filled with the tint of its pen."""
        self.polygon([self.at(*point) for point in outline], pen, tint(pen.colour), hatch)

    def dot(self, x: float, y: float, colour: str = INK, text: str = "") -> None:
        px, py = self.at(x, y)
        self.circle((px, py), 5, Pen(PAPER, 1), colour)
        if text:
            side, anchor = (9, "start") if px + text_width(text, SMALL) + 9 < self.right else (-9, "end")
            self.text_clear((px + side, py - 9), text, (0, -4), size=SMALL, colour=colour, anchor=anchor)

    def mark_x(self, x: float, text: str = "", colour: str = GREY, anchor: str = "start") -> None:
        """A dashed upright line, named near its top."""
        px = self.at(x, self.y[0])[0]
        self.line((px, self.top), (px, self.bottom), pen=Pen(colour, 1.5, (6, 4)))
        if text:
            where = px + (5 if anchor == "start" else -5), self.top + 14
            self.text_clear(where, text, (0, 6), size=SMALL, colour=colour, anchor=anchor)

    def key(self, name: str, pen: Pen) -> None:
        """Add an entry to the legend above the axes."""
        if not name:
            return
        x, y = self._key_at
        width = 32 + text_width(name, SMALL)
        if x + width > self.right + 14 and x > self.left:
            x, y = self.left, y - 19
        self.line((x, y - 5), (x + 26, y - 5), pen=pen)
        self.text((x + 32, y), name, size=SMALL, anchor="start")
        self._key_at = x + width + 16, y
