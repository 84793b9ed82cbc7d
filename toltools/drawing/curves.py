"""A chain's closing member as a curve over one of its members."""

import math

from toltools.chain import Chain
from toltools.core.errors import GeometryError, require_choice
from toltools.core.numbers import significant
from toltools.drawing.plot import Plot, Span, padded
from toltools.drawing.shapes import XY
from toltools.drawing.style import GREEN, INK, STEEL, Pen, colour_of, tint


def tangent(chain: Chain, member: str, span: Span | None = None, size: XY = (560, 320)) -> Plot:
    """The true curve and its tangent at the nominal, over the member's field or a wider `span`."""
    require_choice("member", member, chain.members)
    model, varied = chain.model, chain.members[member]
    point = model.point()
    centre, slope = float(model.value(point)), chain.sensitivities()[member]
    low, high = span or padded([varied.min, varied.max, varied.nominal], 0.25)

    def true(x: float) -> float:
        try:
            return float(model.value({**point, member: x}))
        except GeometryError:
            return math.nan

    def line(x: float) -> float:
        return centre + slope * (x - varied.nominal)

    curve = [(x, true(x)) for x in (low + (high - low) * i / 100 for i in range(101))]
    heights = [y for _, y in curve if not math.isnan(y)] + [line(varied.min), line(varied.max)]
    plot = Plot(
        f"{chain.name} against {member}: the true curve, and its tangent of slope {significant(slope)}.",
        (low, high),
        padded(heights),
        f"{member}, {varied.unit}".strip(", "),
        f"{chain.name}, {model.unit}".strip(", "),
        size,
    )
    colour = colour_of(chain.directions()[member])
    plot.area((varied.min, varied.max), plot.y, tint(colour))
    if gaps := [x for x, y in curve if math.isnan(y)]:
        for side in ([x for x in gaps if x < varied.nominal], [x for x in gaps if x > varied.nominal]):
            if side:
                plot.area((min(side), max(side)), plot.y, STEEL, hatch="/")
        plot.alt += " The hatched sizes are impossible."
    plot.curve(curve, Pen(GREEN, 2.6), "true curve")
    plot.graph(line, Pen(INK, 1.6, (7, 4)), f"tangent, slope {significant(slope)}")
    plot.key(f"field of {member}", Pen(tint(colour), 12))
    plot.dot(varied.nominal, centre)
    return plot
