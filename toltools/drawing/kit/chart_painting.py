"""Paints a `Chart` on the course's own sheet, or hands it to matplotlib."""

from typing import TYPE_CHECKING, Any, cast

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.chart import Band, Bars, Chart, Curve, Dot, FilledCurve, Key, Limit, Mark
from toltools.drawing.kit.plot import Plot
from toltools.drawing.kit.shapes import XY
from toltools.drawing.kit.style import INK, Pen, tint
from toltools.solver.base.libraries import require_library

if TYPE_CHECKING:
    from typing_extensions import TypeVar

    #: The axes that were given as `ax`, or without them a drawing.
    DrawingOrAxes = TypeVar("DrawingOrAxes", default=Drawing)
else:
    DrawingOrAxes = Any

_ROOM_FOR_BOTH_LIMITS = 170


def painted(chart: Chart, size: XY, ax: "DrawingOrAxes | None") -> "DrawingOrAxes":
    """The chart on the axes, or if there are none on a sheet of this size."""
    if ax is None:
        return cast("DrawingOrAxes", on_sheet(chart, size))
    return on_axes(chart, ax)


def on_axes(chart: Chart, ax: "DrawingOrAxes") -> "DrawingOrAxes":
    """The chart on matplotlib axes. Only this loads matplotlib."""
    require_library("matplotlib")
    from toltools.drawing.kit.chart_axes import paint_axes

    paint_axes(chart, ax)
    return ax


def on_sheet(chart: Chart, size: XY) -> Plot:
    """The chart as a drawing."""
    y_title, y_ticks = chart.y_title, chart.rows
    if chart.sheet_y_title:
        y_title, y_ticks = chart.sheet_y_title, {}
    plot = Plot(chart.alt, chart.x, chart.y, chart.x_title, y_title, size, y_ticks=y_ticks)
    for mark in chart.marks:
        _paint_mark(plot, mark)
    _paint_limits(plot, chart.limits)
    return plot


def _paint_mark(plot: Plot, mark: Mark) -> None:
    match mark:
        case Curve():
            plot.curve(mark.points, mark.pen, mark.name)
        case Bars():
            for x, y in mark.boxes:
                plot.area(x, y, tint(mark.pen.colour), mark.pen, mark.hatch)
        case FilledCurve():
            for part in mark.stretches:
                outline = [(part.points[0][0], 0), *part.points, (part.points[-1][0], 0)]
                plot.region(outline, part.pen, part.hatch)
        case Band():
            plot.area(mark.x, plot.y, mark.fill, hatch=mark.hatch)
        case Dot():
            plot.dot(*mark.at)
        case Key():
            plot.key(mark.name, Pen(mark.fill, 12))


def _paint_limits(plot: Plot, limits: list[Limit]) -> None:
    """Their names stand between the two lines, or outside them where they are too close."""
    places = [plot.at(limit.x, 0)[0] for limit in limits]
    outside = len(places) == 2 and places[1] - places[0] < _ROOM_FOR_BOTH_LIMITS
    for limit in limits:
        plot.mark_x(limit.x, limit.name, INK, "end" if limit.lower == outside else "start")
