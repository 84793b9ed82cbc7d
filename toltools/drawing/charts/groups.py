"""Pictures of selective assembly: the groups' fields, their fits and their shares of the parts."""

from toltools.drawing.charts.ranges import range_bars
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption, told_apart
from toltools.drawing.kit.inputs import chart_width
from toltools.drawing.kit.plot import Plot
from toltools.drawing.kit.shown_units import ShownUnit, length_unit
from toltools.drawing.kit.style import BLUE, GREY, RED, SMALL, Pen, tint
from toltools.solver.base.arguments import require_type
from toltools.solver.base.language import tr, tr_plural
from toltools.solver.base.numbers import format_percent
from toltools.solver.methods.assembly.selective import Groups
from toltools.solver.reading.requirement import Limits


def group_fields(groups: Groups) -> Drawing:
    """Both fields cut into groups, with a line from each group of holes to its shafts.

    Args:
        groups: What `sort_groups` returns.

    Raises:
        TypeError: For anything but groups.

    Example:
        >>> from toltools import drawing, sort_groups
        >>> drawing.group_fields(sort_groups("50 H7/s6", groups=3))
        [Drawing: The hole 50 H7 +0.025/0 and the shaft 50 s6 +0.059/+0.043, each cut into 3 groups.]
    """
    unit = _unit_of(groups)
    hole, shaft = groups.whole.hole, groups.whole.shaft
    top = max(hole.max, shaft.max)
    scale = 250 / (top - min(hole.min, shaft.min) or 1)
    sizes = told_apart([Caption("", hole), Caption("", shaft)])
    drawing = Drawing(
        tr_plural(
            "The hole {hole} and the shaft {shaft}, each cut into {count} group.",
            "The hole {hole} and the shaft {shaft}, each cut into {count} groups.",
            len(groups),
            hole=sizes[0],
            shaft=sizes[1],
        )
    )
    for left, name, whole, colour in ((60, "hole", hole, BLUE), (170, "shaft", shaft, RED)):
        for number, group in enumerate(groups, 1):
            part = getattr(group, name)
            high, low = (top - part.max) * scale, (top - part.min) * scale
            drawing.box((left, high), (left + 56, low), Pen(colour, 1.3), tint(colour))
            if low - high > 14:
                drawing.text((left + 28, (high + low) / 2 + 5), str(number), size=SMALL, colour=colour)
        x, anchor = (left - 6, "end") if name == "hole" else (left + 62, "start")
        for end in (whole.max, whole.min):
            drawing.text_clear(
                (x, (top - end) * scale + 5), unit.label(end), (0, 4), size=SMALL, anchor=anchor
            )
        title = tr("hole", context="part") if name == "hole" else tr("shaft", context="part")
        drawing.text((left + 28, 274), title, colour=colour)
    for group in groups:
        drawing.line(
            (116, (top - group.hole.middle) * scale),
            (170, (top - group.shaft.middle) * scale),
            pen=Pen(GREY, 1),
        )
    return drawing


def group_clearances(groups: Groups, width: float = 520) -> Plot:
    """The clearance without sorting, and in each group, against the requirement.

    Args:
        groups: What `sort_groups` returns.
        width: The drawing's width in pixels.

    Raises:
        ToleranceError: If the width is no usable number.

    Example:
        >>> from toltools import drawing, sort_groups
        >>> groups = sort_groups("50 H7/s6", hole_boundaries=[0.008, 0.016], shaft_boundaries=[0.048, 0.055])
        >>> drawing.group_clearances(groups)  # doctest: +ELLIPSIS
        [Drawing: Ranges of interference, mm: unsorted, 0.018 to 0.059; group 1, 0.035 to 0.048; group ...]
    """
    unit = _unit_of(groups)
    fits = {
        tr("unsorted", context="label"): groups.whole,
        **{tr("group {n}", n=n): group for n, group in enumerate(groups, 1)},
    }
    ranges = {name: groups.signed(pair.clearance.exact) for name, pair in fits.items()}
    spans = {name: (float(field.min), float(field.max)) for name, field in ranges.items()}
    wanted = None
    if groups.required:
        ends = groups.signed(groups.required)
        wanted = Limits(float(ends.min), float(ends.max), unit.inches)
    quantity = (
        tr("interference", context="label") if groups.as_interference else tr("clearance", context="label")
    )
    return range_bars(spans, quantity, unit, wanted, chart_width(width, 520))


def group_shares(groups: Groups) -> Plot:
    """How many holes and how many shafts fall into each group.

    Args:
        groups: What `sort_groups` returns.

    Raises:
        TypeError: For anything but groups.

    Example:
        >>> from toltools import drawing, sort_groups
        >>> groups = sort_groups("50 H7/s6", hole_boundaries=[0.008, 0.016], shaft_boundaries=[0.048, 0.055])
        >>> drawing.group_shares(groups)
        [Drawing: Shares of holes and shafts by group; 14.4 % find no partner.]
    """
    _require_groups(groups)
    alt = tr(
        "Shares of holes and shafts by group; {unmatched} find no partner.",
        unmatched=format_percent(groups.unmatched),
    )
    top = 115 * max(max(group.hole_share, group.shaft_share) for group in groups)
    ticks = {float(n): str(n) for n in range(1, len(groups) + 1, 1 + len(groups) // 16)}
    plot = Plot(
        alt,
        (0.4, len(groups) + 0.6),
        (0, top),
        tr("group", context="label"),
        tr("share of the parts, %"),
        (480, 280),
        ticks,
    )
    for n, group in enumerate(groups, 1):
        plot.area((n - 0.36, n), (0, 100 * group.hole_share), tint(BLUE), Pen(BLUE, 1.3))
        plot.area((n, n + 0.36), (0, 100 * group.shaft_share), tint(RED), Pen(RED, 1.3), "/")
    plot.key(tr("holes", context="label"), Pen(tint(BLUE), 12))
    plot.key(tr("shafts (hatched)"), Pen(tint(RED), 12))
    return plot


def _require_groups(groups: object) -> None:
    require_type(tr("The groups"), groups, Groups, 'sort_groups("50 H7/s6", groups=3)')


def _unit_of(groups: Groups) -> ShownUnit:
    _require_groups(groups)
    return length_unit([groups.whole.hole, groups.whole.shaft])
