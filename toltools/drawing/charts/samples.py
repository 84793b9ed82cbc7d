"""Measured parts: their histogram, and which of them an inspection accepts."""

from collections.abc import Sequence
from itertools import pairwise

from toltools.drawing.charts.ranges import limit_marks
from toltools.drawing.charts.scatter import normal_density
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.chart import Band, Bars, Chart, Curve, Dot, Key, Limit
from toltools.drawing.kit.chart_painting import DrawingOrAxes, on_sheet, painted
from toltools.drawing.kit.inputs import chart_size
from toltools.drawing.kit.plot import padded, spaced
from toltools.drawing.kit.shapes import XY
from toltools.drawing.kit.shown_units import ShownUnit
from toltools.drawing.kit.style import AMBER, BLUE, GREEN, INK, RED, Pen, tint
from toltools.drawing.kit.words import joined
from toltools.solver.base.arguments import require_type
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_fixed
from toltools.solver.methods.measuring.guard_bands import Inspection
from toltools.solver.methods.measuring.sample import Measured
from toltools.solver.methods.numerics.scatter import normal_tail
from toltools.solver.reading.requirement import Limits

_SIZE = (560, 300)


def sample_histogram(
    sample: Measured, size: XY | None = None, *, ax: "DrawingOrAxes | None" = None
) -> "DrawingOrAxes":
    """The measured values as bars between the limits, under the normal curve with their mean and s.

    Args:
        sample: What `measured` returns. The parts that lie outside its limits are hatched.
        size: The drawing's width and height in pixels; (560, 300) if left out.
        ax: Matplotlib axes to draw on instead.

    Returns:
        A `Drawing`, or `ax` if it was given.

    Raises:
        ToleranceError: If the size cannot be read.

    Example:
        >>> from toltools import drawing, measured
        >>> drawing.sample_histogram(measured([24.98, 25.01, 25.02, 24.99, 25.05], "25 ±0.1"))
        [Drawing: Histogram of 5 parts of 25 ±0.1: mean 25.0100, s 0.0274. Outside the limits: 0.]
    """
    require_type(tr("The sample"), sample, Measured, 'measured([24.98, 25.01, 25.02], "25 ±0.1")')
    unit, limits = ShownUnit(sample.shown_unit), Limits(sample.min, sample.max)
    edges, counts = sample.edges(), sample.histogram()
    low, high = padded([edges[0], edges[-1], sample.min, sample.max], 0.1)
    area = sample.n * (edges[1] - edges[0])
    near = [
        x
        for x in spaced(sample.mean - 4 * sample.sigma, sample.mean + 4 * sample.sigma, 120)
        if low <= x <= high
    ]
    curve = [(unit.shown(x), area * normal_density(x, sample.mean, sample.sigma)) for x in near]
    chart = Chart(
        tr(
            "Histogram of {count} parts of {size}: mean {mean}, s {sigma}. Outside the limits: {outside}.",
            count=sample.n,
            size=sample,
            mean=sample.figure(sample.mean),
            sigma=sample.figure(sample.sigma),
            outside=sample.outside,
        ),
        (unit.shown(low), unit.shown(high)),
        (0, 1.25 * max(*counts, *(height for _, height in curve))),
        unit.title(tr("size", context="label")),
        tr("parts", context="label"),
        limits=limit_marks(limits, unit),
        legend_on_top=True,
    )
    rejects = [value for value in sample.values if not limits.hold(value, value)]
    good, bad = [], []
    for (start, end), count in zip(pairwise(edges), counts, strict=True):
        span, inside = (unit.shown(start), unit.shown(end)), count - sum(start <= x < end for x in rejects)
        if inside > 0:
            good.append((span, (0.0, float(inside))))
        if inside < count:
            bad.append((span, (float(inside), float(count))))
    for boxes, colour, name, hatch in (
        (good, GREEN, tr("within the limits"), ""),
        (bad, RED, tr("outside", context="label"), "/"),
    ):
        if boxes:
            chart.marks += [Bars(boxes, Pen(colour, 1), name, hatch), Key(name, tint(colour))]
    chart.marks.append(Curve(curve, Pen(INK, 1.8), tr("normal curve")))
    return painted(chart, chart_size(size, _SIZE, ax), ax)


def ppk_intervals(samples: Sequence[Measured], true_ppk: float) -> Drawing:
    """Each sample's Ppk as a dot on its 95 % interval, beside the true value. One that misses it is hatched."""
    found = joined(format_fixed(sample.ppk, 2) for sample in samples)
    chart = Chart(
        tr(
            "Ppk and its 95 % interval for {count} samples of one process: {found}.",
            count=len(samples),
            found=found,
        ),
        (0, 3),
        (0.4 - len(samples), 1.4),
        tr("Ppk and its 95 % interval"),
        limits=[Limit(true_ppk, tr("true {true_ppk}", true_ppk=format_fixed(true_ppk, 2)), lower=True)],
        rows={float(-row): tr("sample {number}", number=row + 1) for row in range(len(samples))},
    )
    for row, sample in enumerate(samples):
        low, high = sample.ppk_interval()
        colour, hatch = (BLUE, "") if low <= true_ppk <= high else (RED, "/")
        box = (low, high), (-row - 0.25, -row + 0.25)
        chart.marks += [
            Bars([box], Pen(colour, 1.2), hatch=hatch, horizontal=True),
            Dot((sample.ppk, -row), ""),
        ]
    return on_sheet(chart, (360, 320))


def acceptance(
    inspection: Inspection, size: XY | None = None, *, ax: "DrawingOrAxes | None" = None
) -> "DrawingOrAxes":
    """The chance that a part is accepted, against its true size, with the limits and the guard bands.

    Args:
        inspection: What `guard_band` returns.
        size: The drawing's width and height in pixels; (560, 300) if left out.
        ax: Matplotlib axes to draw on instead.

    Returns:
        A `Drawing`, or `ax` if it was given.

    Raises:
        ToleranceError: If the size cannot be read.

    Example:
        >>> from toltools import drawing, guard_band
        >>> drawing.acceptance(guard_band("25 ±0.05", 0.004))
        [Drawing: The chance that a part of 25 ±0.05 is accepted. At a limit it is 5 %.]
    """
    require_type(tr("The inspection"), inspection, Inspection, 'guard_band("25 ±0.05", 0.004)')
    part, accepted, u = inspection.size, inspection.accepted, inspection.uncertainty
    unit = ShownUnit(part.shown_unit)

    def per_cent(true_size: float) -> float:
        return 100 * (
            normal_tail((accepted.min - true_size) / u) - normal_tail((accepted.max - true_size) / u)
        )

    low, high = padded([part.min, part.max, accepted.min - 3 * u, accepted.max + 3 * u], 0.12)
    chart = Chart(
        tr(
            "The chance that a part of {size} is accepted. At a limit it is {chance} %.",
            size=part,
            chance=format_fixed(per_cent(part.max), 0),
        ),
        (unit.shown(low), unit.shown(high)),
        (0, 119),
        unit.title(tr("true size")),
        tr("chance, %"),
        limits=limit_marks(Limits(part.min, part.max), unit),
        legend_on_top=True,
    )
    if inspection.guard:
        for ends, name in (((part.min, accepted.min), tr("guard band")), ((accepted.max, part.max), "")):
            chart.marks.append(Band((unit.shown(min(ends)), unit.shown(max(ends))), tint(AMBER), name))
        chart.marks.append(Key(tr("guard band"), tint(AMBER)))
    points = [(unit.shown(x), per_cent(x)) for x in spaced(low, high, 240)]
    chart.marks.append(Curve(points, Pen(BLUE, 2.4), tr("chance of being accepted")))
    return painted(chart, chart_size(size, _SIZE, ax), ax)
