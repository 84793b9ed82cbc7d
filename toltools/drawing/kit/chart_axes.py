"""Paints a `Chart` on matplotlib axes. Importing this loads matplotlib.

Only colours, dashes and hatches are set. Fonts, line widths, ticks and the grid follow the user's rcParams.
"""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.ticker import ScalarFormatter

from toltools.drawing.kit.chart import Band, Bars, Chart, Curve, Dot, FilledCurve, Mark
from toltools.drawing.kit.shapes import XY, Span
from toltools.drawing.kit.style import GREY, INK, Pen, tint
from toltools.solver.base.errors import quoted
from toltools.solver.base.language import current_language, decimal_sign, shown_text, tr, using_language


class _ReadersNumbers(ScalarFormatter):
    """Ticks with the decimal sign of the language in which the chart was made. They are written much later."""

    def __init__(self) -> None:
        super().__init__()
        self._language = current_language()

    def __call__(self, x: float, pos: int | None = None) -> str:
        with using_language(self._language):
            return shown_text(super().__call__(x, pos))


def paint_axes(chart: Chart, ax: object) -> None:
    """Add the chart to the axes. What they show already stays in view."""
    if not isinstance(ax, Axes):
        raise TypeError(
            tr(
                "ax cannot be {ax}. Write fig, ax = plt.subplots(), and pass one of the axes as ax=ax.",
                ax=quoted(repr(ax)),
            )
        )
    x = _widened(chart.x, ax.get_xlim(), ax.get_shared_x_axes().get_siblings(ax))
    y = _widened(chart.y, ax.get_ylim(), ax.get_shared_y_axes().get_siblings(ax))
    for mark in chart.marks:
        _paint_mark(ax, mark)
    for limit in chart.limits:
        ax.axvline(limit.x, color=_ink(ax), linestyle=":", label=_literal(limit.name))
    linear = ax.get_yscale() == "linear"
    if linear:
        ax.set_ylim(y, auto=True)  # a later log scale must be free to find its own limits
    ax.set(xlim=x, xlabel=_literal(chart.x_title), ylabel=_literal(chart.y_title))
    if chart.rows is not None:
        ax.set_yticks(list(chart.rows), [_literal(name) for name in chart.rows.values()])
    for axis in (ax.xaxis, ax.yaxis):
        if decimal_sign() != "." and type(axis.get_major_formatter()) is ScalarFormatter:
            axis.set_major_formatter(_ReadersNumbers())
        formatter = axis.get_major_formatter()
        if isinstance(formatter, ScalarFormatter):
            formatter.set_useOffset(False)  # a size must read 120.02, and not 0.02 + 1.2e2
    if not ax.get_legend_handles_labels()[0]:
        return
    if chart.legend_on_top and linear:
        _legend_above(ax, chart.y[1])
    else:
        ax.legend()


def _legend_above(ax: Axes, top_of_chart: float) -> None:
    """A legend inside the axes, which grow upwards so that it hides nothing. It may take half their height."""
    room = ax.get_window_extent()
    taken = ax.legend(loc="upper center", ncols=2).get_window_extent()
    if taken.width > room.width:
        taken = ax.legend(loc="upper center").get_window_extent()
    bottom, top = ax.get_ylim()
    free = max(0.5, 1 - taken.height / room.height)
    ax.set_ylim(bottom, max(top, bottom + (top_of_chart - bottom) / free), auto=True)


def _widened(span: Span, present: Span, sharing: list[Any]) -> Span:
    if not any(axes.has_data() for axes in sharing):
        return span
    return min(*span, *present), max(*span, *present)


def _literal(text: str) -> str:
    """A text as the reader sees it, with no part of it taken for maths."""
    return shown_text(text).replace("$", r"\$")


def _ink(ax: Axes) -> Any:
    """The colour of the axes' own text, which shows on a dark style too."""
    return ax.xaxis.label.get_color()


def _paint_mark(ax: Axes, mark: Mark) -> None:
    match mark:
        case Curve():
            _paint_line(ax, mark.points, mark.pen, mark.name)
        case Bars():
            _paint_bars(ax, mark)
        case FilledCurve():
            _paint_line(ax, [point for part in mark.stretches for point in part.points], mark.pen, mark.name)
            for part in mark.stretches:
                xs, ys = zip(*part.points, strict=True)
                ax.fill_between(xs, ys, linewidth=0, **_filled(part.pen.colour, part.hatch, part.name))
        case Band():
            style = _filled(GREY, mark.hatch, mark.name)
            style["facecolor"] = mark.fill
            ax.axvspan(*mark.x, linewidth=0, **style)
        case Dot():
            ax.plot(*mark.at, "o", color=_ink(ax), label=_literal(mark.name))


def _filled(colour: str, hatch: str, name: str) -> dict[str, Any]:
    return {"facecolor": tint(colour), "edgecolor": colour, "hatch": hatch * 3, "label": _literal(name)}


def _paint_line(ax: Axes, points: list[XY], pen: Pen, name: str) -> None:
    xs, ys = zip(*points, strict=True)
    colour = _ink(ax) if pen.colour == INK else pen.colour
    ax.plot(xs, ys, color=colour, linestyle="--" if pen.dash else "-", label=_literal(name))


def _paint_bars(ax: Axes, bars: Bars) -> None:
    lefts = [x[0] for x, _ in bars.boxes]
    widths = [x[1] - x[0] for x, _ in bars.boxes]
    bottoms = [y[0] for _, y in bars.boxes]
    heights = [y[1] - y[0] for _, y in bars.boxes]
    style = _filled(bars.pen.colour, bars.hatch, bars.name)
    if bars.horizontal:
        ax.barh(bottoms, widths, heights, lefts, align="edge", **style)
    else:
        ax.bar(lefts, heights, widths, bottoms, align="edge", **style)
