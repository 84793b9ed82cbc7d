"""The scatter of a result against its requirement: the normal curve, and a simulation's histogram."""

import math
from itertools import groupby, pairwise
from typing import TYPE_CHECKING

from toltools.drawing.charts.ranges import limit_marks
from toltools.drawing.kit.chart import Bars, Chart, Curve, FilledCurve, Key, Stretch
from toltools.drawing.kit.chart_painting import DrawingOrAxes, painted
from toltools.drawing.kit.inputs import chart_size, read_requirement, read_span
from toltools.drawing.kit.plot import padded, spaced
from toltools.drawing.kit.shapes import XY, Span
from toltools.drawing.kit.shown_units import ShownUnit
from toltools.drawing.kit.style import GREEN, INK, RED, Pen, tint
from toltools.solver.base.arguments import require_type
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr
from toltools.solver.base.libraries import require_library
from toltools.solver.base.numbers import format_count, format_significant
from toltools.solver.methods.analysis.comparison import rejects_text
from toltools.solver.methods.analysis.statistics import StatisticalResult
from toltools.solver.reading.requirement import Limits, Required

if TYPE_CHECKING:
    from toltools.solver.methods.analysis.monte_carlo import Simulation

_SIZE, _BINS = (560, 300), 48


def normal_density(x: float, mean: float, sigma: float) -> float:
    return math.exp(-(((x - mean) / sigma) ** 2) / 2) / (sigma * math.sqrt(math.tau))


def bell(
    result: StatisticalResult,
    required: Required | None = None,
    span: Required | None = None,
    size: XY | None = None,
    *,
    ax: "DrawingOrAxes | None" = None,
) -> "DrawingOrAxes":
    """The normal curve of an RSS or Six Sigma result, with the rejects hatched.

    Args:
        result: What `Chain.rss` or `Chain.six_sigma` returns.
        required: The limits to mark, such as "0.1..0.3" or ">= 0.1".
        span: The ends of the x axis: two numbers in mm or degrees, or text in the result's unit.
        size: The drawing's width and height in pixels; (560, 300) if left out.
        ax: Matplotlib axes to draw on instead.

    Returns:
        A `Drawing`, or `ax` if it was given.

    Raises:
        ToleranceError: If the result does not scatter, or the requirement or the span cannot be read.

    Example:
        >>> from toltools import Chain, drawing
        >>> gap = Chain("gap = A - B", A="50 ±0.3", B="49 ±0.4").rss()
        >>> drawing.bell(gap, "0.5..1.5")  # doctest: +ELLIPSIS
        [Drawing: The normal curve of gap: mean 1, σ 0.167. Required 0.5 to 1.5: ...]
    """
    require_type(tr("The result"), result, StatisticalResult, "chain.rss()")
    unit = ShownUnit(result.shown_unit)
    wanted = read_requirement(required, unit)
    low, high = _axis_span(result, wanted, span)
    mean, sigma = _mean_and_sigma(result)
    alt = tr("The normal curve of {name}: mean {mean}, σ {sigma}.", name=result.name, mean=mean, sigma=sigma)
    chart = _density_chart(result, alt, wanted, (low, high), _peak(result, unit))
    good = (wanted.min, wanted.max) if wanted else (low, high)
    cuts = [low, *(min(high, max(low, end)) for end in good), high]
    unnamed = {RED: tr("rejects", context="label")}
    stretches = []
    for (a, b), colour, hatch in zip(pairwise(cuts), (RED, GREEN, RED), ("/", "", "/"), strict=True):
        if a < b:
            points = _normal_points(result, unit, spaced(a, b, 90))
            stretches.append(Stretch(points, Pen(colour, 1.8), unnamed.pop(colour, ""), hatch))
    chart.marks.append(FilledCurve(stretches, Pen(GREEN), tr("normal curve, σ = {sigma}", sigma=sigma)))
    return painted(chart, chart_size(size, _SIZE, ax), ax)


def histogram(
    simulation: "Simulation",
    required: Required | None = None,
    normal: StatisticalResult | None = None,
    span: Required | None = None,
    size: XY | None = None,
    *,
    ax: "DrawingOrAxes | None" = None,
) -> "DrawingOrAxes":
    """The simulated assemblies in 48 bars, whose areas are their shares of all runs.

    Args:
        simulation: What `Chain.monte_carlo` returns.
        required: The limits to mark, such as "0.1..0.3". Bars whose middle is outside them are orange.
        normal: An RSS result, whose curve is laid over the bars.
        span: The ends of the x axis: two numbers in mm or degrees, or text in the result's unit.
        size: The drawing's width and height in pixels; (560, 300) if left out.
        ax: Matplotlib axes to draw on instead.

    Returns:
        A `Drawing`, or `ax` if it was given.

    Raises:
        ToleranceError: If the result does not scatter, or the requirement or the span cannot be read.

    Example:
        >>> from matplotlib.figure import Figure
        >>> from toltools import Chain, drawing
        >>> gap = Chain("gap = A - B", A="50 ±0.3", B="49 ±0.4")
        >>> ax = drawing.histogram(gap.monte_carlo(seed=1), normal=gap.rss(), ax=Figure().subplots())
        >>> ax.get_xlabel(), ax.lines[0].get_label()
        ('gap, mm', 'RSS')
    """
    require_library("numpy")
    from toltools.solver.methods.analysis.monte_carlo import Simulation

    require_type(tr("The simulation"), simulation, Simulation, "chain.monte_carlo()")
    require_type("normal", normal, (StatisticalResult, type(None)), "normal=chain.rss()")
    if normal is not None and normal.unit != simulation.unit:
        raise ToleranceError(
            tr(
                "{first} and {second} have different units. Give results of one chain.",
                first=normal.name,
                second=simulation.name,
            )
        )
    unit = ShownUnit(simulation.shown_unit)
    wanted = read_requirement(required, unit)
    low, high = _axis_span(simulation, wanted, span)
    edges = spaced(low, high, _BINS)
    heights = [
        count / simulation.runs * _BINS / unit.shown(high - low) for count in simulation.histogram(edges)
    ]
    runs, (mean, sigma) = format_count(simulation.runs), _mean_and_sigma(simulation)
    alt = tr(
        "Histogram of {runs} runs of {name}: mean {mean}, σ {sigma}.",
        runs=runs,
        name=simulation.name,
        mean=mean,
        sigma=sigma,
    )
    curved = normal if normal is not None and normal.sigma else None
    peak = max(*heights, _peak(curved or simulation, unit))
    chart = _density_chart(simulation, alt, wanted, (low, high), peak)
    name = tr("{runs} simulated assemblies", runs=runs)
    chart.marks += [*_bins(edges, heights, wanted, unit, name), Key(name, tint(GREEN))]
    if curved:
        chart.marks.append(
            Curve(_normal_points(curved, unit, spaced(low, high, 120)), Pen(INK, 1.8, (7, 4)), "RSS")
        )
    return painted(chart, chart_size(size, _SIZE, ax), ax)


def _bins(
    edges: list[float], heights: list[float], wanted: Limits | None, unit: ShownUnit, name: str
) -> list[Bars]:
    """The bars that are not empty: those below the requirement, within it, and above it."""

    def colour_of_bin(item: tuple[Span, float]) -> str:
        middle = sum(item[0]) / 2
        return GREEN if not wanted or wanted.min <= middle <= wanted.max else RED

    filled = [(ends, height) for ends, height in zip(pairwise(edges), heights, strict=True) if height]
    unnamed = {GREEN: name, RED: tr("rejects", context="label")}
    found = []
    for colour, bins in groupby(filled, colour_of_bin):
        boxes = [((unit.shown(a), unit.shown(b)), (0.0, height)) for (a, b), height in bins]
        found.append(Bars(boxes, Pen(colour, 0.8), unnamed.pop(colour, "")))
    return found


def _normal_points(result: StatisticalResult, unit: ShownUnit, sizes: list[float]) -> list[XY]:
    mean, sigma = unit.shown(result.mean), unit.shown(result.sigma)
    return [(x, normal_density(x, mean, sigma)) for x in map(unit.shown, sizes)]


def _peak(result: StatisticalResult, unit: ShownUnit) -> float:
    return normal_density(0, 0, unit.shown(result.sigma))


def _mean_and_sigma(result: StatisticalResult) -> tuple[str, str]:
    unit = ShownUnit(result.shown_unit)
    mean = unit.figure(result.mean, 3) if unit.inches else format_significant(result.mean)
    return unit.after(mean), unit.after(format_significant(unit.shown(result.sigma)))


def _axis_span(result: StatisticalResult, required: Limits | None, chosen: Required | None) -> Span:
    """The ends of the x axis, in mm or degrees."""
    if not result.sigma:
        raise ToleranceError(tr("{name} does not scatter, so there is nothing to draw.", name=result.name))
    if chosen is not None:
        return read_span(chosen, ShownUnit(result.shown_unit), result.mean)
    room = result.tolerance / 6
    ends = required.finite() if required else []
    return padded([result.min - room, result.max + room, *ends], 0.05)


def _density_chart(
    result: StatisticalResult, alt: str, required: Limits | None, span: Span, peak: float
) -> Chart:
    unit, sentences = ShownUnit(result.shown_unit), [alt]
    if required:
        sentences.append(
            tr(
                "Required {required}: {rejects} rejects per million.",
                required=required,
                rejects=rejects_text(result.ppm(required)),
            )
        )
    low, high = map(unit.shown, span)
    return Chart(
        " ".join(sentences),
        (low, high),
        (0, 1.22 * peak),
        unit.title(result.name),
        tr("probability density, 1/{name}", name=unit.name) if unit.name else tr("probability density"),
        limits=[limit for limit in limit_marks(required, unit) if low <= limit.x <= high],
        sheet_y_title=tr("how often"),
        legend_on_top=True,
    )
