"""A chain's closing member as a curve over one of its members."""

import math
from collections.abc import Callable

from toltools.drawing.kit.chart import Band, Chart, Curve, Dot, Key
from toltools.drawing.kit.chart_painting import DrawingOrAxes, painted
from toltools.drawing.kit.inputs import chart_size, read_span, require_chain
from toltools.drawing.kit.plot import padded, spaced
from toltools.drawing.kit.shapes import XY
from toltools.drawing.kit.shown_units import ShownUnit
from toltools.drawing.kit.style import GREEN, INK, STEEL, Pen, colour_of, tint
from toltools.solver.base.arguments import member_name
from toltools.solver.base.errors import GeometryError
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import Number, format_significant
from toltools.solver.chain import Chain
from toltools.solver.core.model import Model, direction
from toltools.solver.formulas import evaluation
from toltools.solver.reading.requirement import Required


def tangent(
    chain: Chain,
    member: str,
    span: Required | None = None,
    size: XY | None = None,
    *,
    ax: "DrawingOrAxes | None" = None,
) -> "DrawingOrAxes":
    """The true curve of the closing member over one member, and its tangent at the nominal sizes.

    Sizes at which the geometry is impossible are hatched. Without a derivative, the curve is drawn alone.

    Args:
        chain: The chain.
        member: The name of the member that varies. The others stay at their nominal sizes.
        span: The ends of the x axis: two numbers in mm or degrees, or text in the member's unit. If left out,
            a little more than the member's field.
        size: The drawing's width and height in pixels; (560, 320) if left out.
        ax: Matplotlib axes to draw on instead.

    Returns:
        A `Drawing`, or `ax` if it was given.

    Raises:
        ToleranceError: If there is no such member, one is still sought, or the span cannot be read.

    Example:
        >>> from toltools import drawing, hole_distance
        >>> drawing.tangent(hole_distance("50 ±0.1", "30 ±0.1"), "A2", span=(10, 49))
        [Drawing: AU against A2: the true curve, and its tangent of slope -0.75.]
    """
    require_chain(chain)
    chart = _tangent_chart(chain.model, member_name(member, chain.members), span)
    return painted(chart, chart_size(size, (560, 320), ax), ax)


def _tangent_chart(model: Model, member: str, span: Required | None) -> Chart:
    true, varied = _closing_over(model, member), model.members[member]
    across, up = ShownUnit(varied.shown_unit), ShownUnit(model.shown_unit)
    field = across.shown(varied.min), across.shown(varied.max)
    nominal, centre = across.shown(varied.nominal), up.shown(true(varied.exact.nominal))
    if span is None:
        low, high = padded([*field, nominal], 0.25)
    else:
        low, high = map(across.shown, read_span(span, across, varied.nominal))
    curve = [(x, up.shown(true(across.stored(x)))) for x in spaced(low, high, 100)]
    heights = [y for _, y in curve if not math.isnan(y)]
    lines = [Curve(curve, Pen(GREEN, 2.6), tr("true curve"))]
    slope = _shown_slope(model, member)
    if slope is None:
        sentences = [
            tr(
                "{name} against {member}: the true curve. There is no derivative at the nominal sizes.",
                name=model.name,
                member=member,
            )
        ]
        heights.append(centre)
    else:
        figure = format_significant(slope)
        sentences = [
            tr(
                "{name} against {member}: the true curve, and its tangent of slope {figure}.",
                name=model.name,
                member=member,
                figure=figure,
            )
        ]
        heights += [centre + slope * (x - nominal) for x in field]
        line = [(x, centre + slope * (x - nominal)) for x in spaced(low, high, 120)]
        lines.append(Curve(line, Pen(INK, 1.6, (7, 4)), tr("tangent, slope {figure}", figure=figure)))
    if gaps := _impossible_bands(curve, nominal):
        sentences.append(tr("The hatched sizes are impossible."))
    band = Band(field, tint(colour_of(direction(slope or 0))), tr("field of {member}", member=member))
    chart = Chart(
        " ".join(sentences), (low, high), padded(heights), across.title(member), up.title(model.name)
    )
    chart.marks += [band, *gaps, *lines, Key(band.name, band.fill)]
    if low <= nominal <= high:
        chart.marks.append(Dot((nominal, centre), tr("nominal", context="size")))
    return chart


def _shown_slope(model: Model, member: str) -> float | None:
    try:
        return float(model.shown_slope(member, model.slopes(model.point())[member]))
    except GeometryError:
        return None


def _impossible_bands(curve: list[XY], nominal: float) -> list[Band]:
    gaps = [x for x, y in curve if math.isnan(y)]
    bands: list[Band] = []
    for side in ([x for x in gaps if x < nominal], [x for x in gaps if x > nominal]):
        if side:
            bands.append(
                Band((min(side), max(side)), STEEL, "" if bands else tr("impossible", context="label"), "/")
            )
    return bands


def _closing_over(model: Model, member: str) -> Callable[[Number], float]:
    """The closing member as a function of one member; NaN where it has no value.

    Only the parts of the formula that hold the member are worked out again, so a long chain costs little more.
    """
    nodes, at_nominal = model.formula.nodes, model.trace(model.point())
    moving: dict[int, list[int]] = {}  # each part that holds the member, and which of its arguments do
    for place, node in enumerate(nodes):
        moved = [which for which, child in enumerate(node.args) if child in moving]
        if moved or (node.op == "member" and node.name == member):
            moving[place] = moved

    def closing(size: Number) -> float:
        values = list(at_nominal)
        for place, moved in moving.items():
            node = nodes[place]
            if node.op == "member":
                values[place] = size * model.scale(member)
            elif node.op == "sum":
                for which in moved:
                    child = node.args[which]
                    values[place] += node.signs[which] * (values[child] - at_nominal[child])
            else:
                try:
                    values[place] = evaluation.EXACT[node.op](*(values[child] for child in node.args))
                except ArithmeticError:
                    return math.nan
        return float(values[-1] / model.scale())

    return closing
