"""What shims, grinding, adjusting and rework do to a gap."""

from dataclasses import replace

from toltools.drawing.charts.ranges import range_bars
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.inputs import chart_size
from toltools.drawing.kit.plot import Plot, padded
from toltools.drawing.kit.shapes import XY
from toltools.drawing.kit.shown_units import ShownUnit
from toltools.drawing.kit.style import BLUE, BRASS, GREEN, GREY, INK, RED, SMALL, STEEL, Pen, tint
from toltools.solver.base.arguments import require_type
from toltools.solver.base.language import tr, tr_plural
from toltools.solver.base.numbers import Number, format_number
from toltools.solver.core.dimension import MM
from toltools.solver.core.notation import read_length
from toltools.solver.methods.assembly.adjustment import Adjustment
from toltools.solver.methods.assembly.compensation import Setting
from toltools.solver.methods.assembly.fitting import Fitting
from toltools.solver.methods.assembly.rework import Rework
from toltools.solver.methods.assembly.shims import ShimSet
from toltools.solver.reading.requirement import Limits


def _closing_plot(found: Setting, alt: str, size: XY) -> Plot:
    """The finished closing member over the measured one, with the requirement as a band."""
    unit, name = ShownUnit(found.model.shown_unit), found.model.name
    low, high = unit.shown(found.required.min), unit.shown(found.required.max)
    span = padded([unit.shown(found.rest.min), unit.shown(found.rest.max)], 0.04)
    x_title, y_title = (
        unit.title(tr("{closing} measured without {member}", closing=name, member=found.name)),
        unit.title(tr("{name} with it", name=name)),
    )
    plot = Plot(alt, span, padded([low, high], 0.45), x_title, y_title, size)
    plot.area(span, (low, high), tint(GREEN))
    plot.key(tr("required", context="label"), Pen(tint(GREEN), 12))
    return plot


def shim_chart(shims: ShimSet, measured: float | str | None = None, size: XY = (600, 320)) -> Plot:
    """The saw-tooth of a shim set: each tooth is one shim, as thick as its own tolerance.

    Args:
        shims: What `Chain.shim_set` returns.
        measured: One assembly, measured without a shim, whose shim is to stand out. A number is in mm, and
            text in the chain's unit.
        size: The drawing's width and height in pixels.

    Raises:
        ToleranceError: If no shim serves the measured value.

    Example:
        >>> from toltools import Chain, drawing
        >>> pack = Chain("gap = A - B - K", A="50 ±0.2", B="46 ±0.1", K="?")
        >>> drawing.shim_chart(pack.shim_set("K", "0.1..0.2", 0.02), measured=4.11)
        [Drawing: 8 shims keep gap within the requirement.]
    """
    require_type(tr("The shims"), shims, ShimSet, 'chain.shim_set("K", "0.1..0.2")')
    size = chart_size(size, (600, 320))
    found, slope = shims.setting, float(shims.setting.slope)
    plot = _closing_plot(
        found,
        tr_plural(
            "{count} shim keeps {closing} within the requirement.",
            "{count} shims keep {closing} within the requirement.",
            len(shims),
            closing=found.model.name,
        ),
        size,
    )
    unit = ShownUnit(found.model.shown_unit)
    picked = None if measured is None else shims.pick(measured)
    for number, shim in enumerate(shims, 1):
        a, b, colour = shim.serves.min, shim.serves.max, RED if shim is picked else BLUE
        corners = [(a, shim.min), (b, shim.min), (b, shim.max), (a, shim.max)]
        plot.region(
            [(unit.shown(x), unit.shown(x + slope * thickness)) for x, thickness in corners], Pen(colour, 1.5)
        )
        if len(shims) <= 16:
            plot.text_clear(
                (plot.at(unit.shown(shim.serves.middle), 0)[0], plot.bottom - 10),
                str(number),
                (0, -6),
                size=SMALL,
                colour=colour,
            )
    plot.key(tr("shims, by number"), Pen(BLUE, 4))
    if measured is not None:
        value = float(read_length(tr("The measured value"), measured, unit.name))
        plot.mark_x(
            unit.shown(value),
            tr("measured", context="label"),
            INK,
            "start" if value < found.rest.middle else "end",
        )
    return plot


def stock(fitting: Fitting) -> Drawing:
    """The blank, and how much of it can be ground away. The core is not to scale.

    Args:
        fitting: What `Chain.fitting` returns.

    Raises:
        TypeError: For anything else.

    Example:
        >>> from toltools import Chain, drawing
        >>> pack = Chain("gap = A - B - K", A="50 ±0.2", B="46 ±0.1", K="?")
        >>> drawing.stock(pack.fitting("K", "0.1..0.2"))
        [Drawing: A blank 4.1. Up to 0.5 is ground off, down to 3.6.]
    """
    require_type(tr("The fitting"), fitting, Fitting, 'chain.fitting("K", "0.1..0.2")')
    found = fitting.setting
    unit = ShownUnit(found.model.members[found.name].shown_unit)
    blank = replace(fitting.blank, inches=unit.inches)

    def written(size: Number) -> str:
        return unit.after(format_number(unit.shown(size), 4))

    most, thinnest = written(fitting.most_stock), written(fitting.thinnest)
    drawing = Drawing(
        tr(
            "A blank {blank}. Up to {most} is ground off, down to {thinnest}.",
            blank=blank,
            most=most,
            thinnest=thinnest,
        )
    )
    scale = 130 / (fitting.most_stock or 1)

    def level(size: float) -> float:
        return (blank.max - size) * scale

    drawing.box((0, 130), (170, 200), fill=STEEL, hatch="/")
    drawing.box((0, 0), (170, 130), Pen(RED, 1.4), BRASS)
    drawing.text((85, 70), tr("stock, up to {most}", most=most), size=SMALL)
    marks = [
        (fitting.smallest_blank, tr("smallest blank that will do")),
        (fitting.thinnest, tr("thinnest finished part")),
    ]
    if blank.max > fitting.smallest_blank + 1e-9:
        marks.insert(0, (blank.max, tr("largest blank")))
    for size, name in marks:
        y = min(130, level(size))
        label = f"{written(size)}: {name}" if unit.inches else f"{written(size)}  {name}"
        drawing.line((0, y), (186, y), pen=Pen(GREY, 0.9))
        drawing.text_clear((192, y + 5), label, (0, 4), size=SMALL, anchor="start")
    return drawing


def travel(adjustment: Adjustment) -> Plot:
    """The settings that meet the requirement, for each measured assembly.

    Args:
        adjustment: What `Chain.adjustment` returns.

    Raises:
        TypeError: For anything else.

    Example:
        >>> from toltools import Chain, drawing
        >>> pack = Chain("gap = A - B - K", A="50 ±0.2", B="46 ±0.1", K="?")
        >>> drawing.travel(pack.adjustment("K", "0.1..0.2"))
        [Drawing: Good settings of K form a band; a travel of 0.5 reaches it from every assembly.]
    """
    require_type(tr("The adjustment"), adjustment, Adjustment, 'chain.adjustment("K", "0.1..0.2")')
    found, name = adjustment.setting, adjustment.setting.name
    rest, required = found.rest.exact, found.required
    corners = [
        (rest.min, required.min),
        (rest.max, required.min),
        (rest.max, required.max),
        (rest.min, required.max),
    ]
    across, up = ShownUnit(found.model.shown_unit), ShownUnit(found.model.members[name].shown_unit)
    points = [
        (across.shown(measured), up.shown(found.size_for(measured, closing))) for measured, closing in corners
    ]
    way = up.after(format_number(up.shown(adjustment.travel), 4))
    alt = tr(
        "Good settings of {name} form a band; a travel of {way} reaches it from every assembly.",
        name=name,
        way=way,
    )
    x, y = (padded(axis) for axis in zip(*points, strict=True))
    y_title = tr("setting of {name}", name=name)
    if up.name != MM:
        y_title = up.title(y_title)
    plot = Plot(
        alt,
        x,
        y,
        across.title(tr("{closing} with {member} at zero", closing=found.model.name, member=name)),
        y_title,
    )
    plot.region(points, Pen(GREEN, 1.5))
    plot.key(tr("good settings"), Pen(tint(GREEN), 12))
    for end, label in ((adjustment.least, tr("ends of the travel")), (adjustment.most, "")):
        plot.curve([(x[0], up.shown(end)), (x[1], up.shown(end))], Pen(INK, 1.5, (7, 4)), label)
    return plot


def rework_ranges(rework: Rework) -> Plot:
    """The assemblies that are too small, good and too large.

    Args:
        rework: What `Chain.rework` returns.

    Raises:
        TypeError: For anything else.

    Example:
        >>> from toltools import Chain, drawing
        >>> gap = Chain("gap = A - B", A="50 ±0.1", B="49 ±0.2")
        >>> drawing.rework_ranges(gap.rework("0.9..1.1"))  # doctest: +ELLIPSIS
        [Drawing: Ranges of gap, mm: too small, 0.7 to 0.9; good, 0.9 to 1.1; too large, 1.1 to 1.3. ...]
    """
    require_type(tr("The rework"), rework, Rework, 'chain.rework("0.1..0.2")')
    got, low, high = rework.result, float(rework.required.min), float(rework.required.max)
    spans = {
        tr("too small"): (got.min, min(low, got.max)),
        tr("good", context="label"): (max(low, got.min), min(high, got.max)),
        tr("too large"): (max(high, got.min), got.max),
    }
    occurring = {name: (a, b) for name, (a, b) in spans.items() if a <= b}
    return range_bars(occurring, got.name, ShownUnit(got.shown_unit), Limits(low, high, got.inches))
