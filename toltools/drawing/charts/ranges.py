"""Ranges as bars against a requirement."""

from collections.abc import Mapping

from toltools.drawing.kit.chart import Bars, Chart, Limit
from toltools.drawing.kit.chart_painting import DrawingOrAxes, on_sheet, painted
from toltools.drawing.kit.inputs import chart_width, read_requirement
from toltools.drawing.kit.plot import Plot, padded
from toltools.drawing.kit.shapes import XY, Span
from toltools.drawing.kit.shown_units import ShownUnit, length_unit
from toltools.drawing.kit.style import GREEN, RED, Pen
from toltools.drawing.kit.words import joined
from toltools.solver.base.arguments import require_type
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.core.dimension import DEGREE, MM, Dimension
from toltools.solver.core.result import Result
from toltools.solver.methods.analysis.comparison import Comparison
from toltools.solver.reading.requirement import Limits, Required
from toltools.solver.reading.sizes import Size, read_size


def ranges(
    sizes: Comparison | Mapping[str, Size],
    required: Required | None = None,
    width: float | None = None,
    *,
    ax: "DrawingOrAxes | None" = None,
) -> "DrawingOrAxes":
    """The limits of several results as bars. One that leaves the requirement is orange and hatched.

    Args:
        sizes: Results or sizes by name, or what `Chain.compare` returns.
        required: The limits to mark, such as "0.1..0.3". A comparison brings its own.
        width: The drawing's width in pixels; 560 if left out.
        ax: Matplotlib axes to draw on instead.

    Returns:
        A `Drawing`, or `ax` if it was given.

    Raises:
        ToleranceError: If there is nothing to draw, or lengths stand beside angles.

    Example:
        >>> from toltools import Chain, drawing
        >>> gap = Chain("gap = A - B", A="50 ±0.3", B="49 ±0.4")
        >>> drawing.ranges({"worst": gap.worst_case(), "RSS": gap.rss()}, "0.4..1.6")
        [Drawing: Ranges of gap, mm: worst, 0.3 to 1.7; RSS, 0.5 to 1.5. Required: 0.4 to 1.6.]
    """
    require_type(
        tr("The sizes"), sizes, (Comparison, Mapping), tr('{{"RSS": chain.rss()}}, or chain.compare()')
    )
    if isinstance(sizes, Comparison):
        required = sizes.required if required is None else required
        sizes = sizes.results
    if not sizes:
        raise ToleranceError(tr("There is no result to draw."))
    typed_in = length_unit(size for size in sizes.values() if isinstance(size, Dimension)).name
    found: dict[str, Dimension] = {
        Verbatim(name): read_size(Verbatim(name), size, typed_in) for name, size in sizes.items()
    }
    if {MM, DEGREE} <= {size.unit for size in found.values()}:
        raise ToleranceError(
            tr("Lengths and angles cannot share one axis. Draw them apart, or write ° after an angle.")
        )
    results = [size for size in found.values() if isinstance(size, Result)]
    first = results[0] if results else next(iter(found.values()))
    unit = length_unit(found.values()) if first.unit == MM else ShownUnit(first.unit)
    spans = {name: (size.min, size.max) for name, size in found.items()}
    chart = _range_chart(
        spans,
        results[0].name if results else tr("size", context="label"),
        unit,
        read_requirement(required, unit),
    )
    return painted(chart, _sheet_size(chart_width(width, 560, ax), len(spans)), ax)


def range_bars(
    spans: Mapping[str, Span], quantity: str, unit: ShownUnit, required: Limits | None, width: float = 560
) -> Plot:
    """One named bar for each span of a quantity."""
    return on_sheet(_range_chart(spans, quantity, unit, required), _sheet_size(width, len(spans)))


def limit_marks(required: Limits | None, unit: ShownUnit) -> list[Limit]:
    """The ends that a requirement has."""
    if required is None:
        return []
    marks = []
    for end in required.finite():
        lower, figure = end == required.min, unit.label(end, 4)
        marks.append(
            Limit(
                unit.shown(end),
                tr("min {size}", size=figure) if lower else tr("max {size}", size=figure),
                lower,
            )
        )
    return marks


def _sheet_size(width: float, rows: int) -> XY:
    return width, 124 + 30 * rows


def _range_chart(spans: Mapping[str, Span], quantity: str, unit: ShownUnit, required: Limits | None) -> Chart:
    title, limits = unit.title(quantity), limit_marks(required, unit)
    listing = joined(
        (
            tr("{name}, {low} to {high}", name=name, low=unit.figure(a, 3), high=unit.figure(b, 3))
            for name, (a, b) in spans.items()
        ),
        "; ",
    )
    sentences = [tr("Ranges of {title}: {listing}.", title=title, listing=listing)]
    if required:
        sentences.append(tr("Required: {required}.", required=required))
    ends = [unit.shown(end) for span in spans.values() for end in span]
    chart = Chart(
        " ".join(sentences),
        padded([*ends, *(limit.x for limit in limits)]),
        (0.4 - len(spans), 1.2 if required else 0.6),
        title,
        limits=limits,
        rows={float(-row): name for row, name in enumerate(spans)},
        legend_on_top=True,
    )
    unnamed = {GREEN: tr("meets the requirement"), RED: tr("misses the requirement")} if required else {}
    for row, (low, high) in enumerate(spans.values()):
        colour, hatch = (GREEN, "") if not required or required.hold(low, high) else (RED, "/")
        box = (unit.shown(low), unit.shown(high)), (-row - 0.3, -row + 0.3)
        chart.marks.append(Bars([box], Pen(colour, 1.4), unnamed.pop(colour, ""), hatch, horizontal=True))
    return chart
