"""What a change of temperature does to a chain: each member's part in it, and the limits over a range."""

import math
from fractions import Fraction

from toltools.drawing.kit.chart import Band, Bars, Chart, Curve, Key
from toltools.drawing.kit.chart_painting import DrawingOrAxes, painted
from toltools.drawing.kit.inputs import chart_size, chart_width, require_chain
from toltools.drawing.kit.plot import padded
from toltools.drawing.kit.shapes import XY
from toltools.drawing.kit.shown_units import ShownUnit
from toltools.drawing.kit.style import BLUE, GREEN, INK, RED, SERIES, THIN, Pen, tint
from toltools.drawing.kit.words import joined
from toltools.solver.base.arguments import require_type
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_fixed, format_number
from toltools.solver.chain import Chain
from toltools.solver.methods.analysis.temperature import warm_members
from toltools.solver.methods.analysis.temperature_range import TemperatureRange

_CURVED_STEPS = 32


def growths(
    chain: Chain, width: float | None = None, *, ax: "DrawingOrAxes | None" = None
) -> "DrawingOrAxes":
    """How far the growth of each member moves the closing member, as bars, with their sum.

    Args:
        chain: What `Chain.at_temperature` returns.
        width: The drawing's width in pixels; 560 if left out.
        ax: Matplotlib axes to draw on instead.

    Returns:
        A `Drawing`, or `ax` if it was given.

    Raises:
        ToleranceError: If all members are at 20 °C, or one is still sought.

    Example:
        >>> from toltools import Chain, drawing
        >>> drawing.growths(Chain("A - B", A=200, B=100).at_temperature(70, expansion=10))
        [Drawing: How growth moves AU: A +0.100, B -0.050, together +0.050.]
    """
    require_chain(chain)
    warm, unit = warm_members(chain.model), ShownUnit(chain.model.shown_unit)
    if not warm:
        raise ToleranceError(
            tr("All members are at 20 °C, so none has grown. Give chain.at_temperature(80).")
        )
    slopes = chain.sensitivities()
    moves = [(name, unit.shown(slopes[name] * float(one.growth))) for name, one in warm.items()]
    moves.append((tr("together", context="label"), math.fsum(move for _, move in moves)))
    names = [f"{name} {format_fixed(move, 4 if unit.inches else 3, sign=True)}" for name, move in moves]
    chart = Chart(
        tr("How growth moves {closing}: {changes}.", closing=chain.name, changes=joined(names)),
        padded([0, *(move for _, move in moves)]),
        (0.4 - len(moves), 0.6),
        unit.title(tr("change of {name}", name=chain.name)),
        rows={float(-row): name for row, name in enumerate(names)},
    )
    for row, (_, move) in enumerate(moves):
        colour, hatch = (BLUE, "") if move > 0 else (RED, "/")
        pen = Pen(GREEN if row == len(warm) else colour, 1.4)
        box = (min(0, move), max(0, move)), (-row - 0.3, -row + 0.3)
        chart.marks.append(Bars([box], pen, hatch=hatch, horizontal=True))
    chart.marks.append(Curve([(0, end) for end in chart.y], THIN, ""))
    return painted(chart, (chart_width(width, 560, ax), 110 + 30 * len(moves)), ax)


def temperature_band(
    result: TemperatureRange, size: XY | None = None, *, ax: "DrawingOrAxes | None" = None
) -> "DrawingOrAxes":
    """The smallest and the largest closing member against the temperature. It is tinted where both are allowed.

    Args:
        result: What `Chain.over_temperatures` returns.
        size: The drawing's width and height in pixels; (600, 340) if left out.
        ax: Matplotlib axes to draw on instead.

    Returns:
        A `Drawing`, or `ax` if it was given.

    Raises:
        ToleranceError: If the size cannot be read.

    Example:
        >>> from toltools import Chain, drawing
        >>> drawing.temperature_band(Chain("A", A="100 ±0.1").over_temperatures(0, 70, expansion=10))
        [Drawing: AU from 0 to 70 °C: it lies between 99.88 and 100.15.]
    """
    require_type(tr("The result"), result, TemperatureRange, "chain.over_temperatures(-20, 80)")
    course, unit = result.course, ShownUnit(result.shown_unit)
    steps = 1 if course.model.formula.linear else _CURVED_STEPS
    shares = [Fraction(step, steps) for step in range(steps + 1)]
    states = [(float(course.degrees(share)), course.at(share)) for share in shares]
    coldest, hottest = sorted((states[0][0], states[-1][0]))
    ends = [unit.shown(end) for end in result.required.finite()] if result.required else []
    alt = tr(
        "{name} from {coldest} to {hottest} °C: it lies between {low} and {high}.",
        name=result.name,
        coldest=format_number(coldest),
        hottest=format_number(hottest),
        low=unit.label(result.min, 3),
        high=unit.label(result.max, 3),
    )
    chart = Chart(
        f"{alt} {result.verdict()}" if result.required else alt,
        (coldest, hottest),
        padded([unit.shown(result.min), unit.shown(result.max), *ends]),
        tr("temperature, °C") if course.uniform else tr("temperature of {leader}, °C", leader=course.leader),
        unit.title(result.name),
        legend_on_top=True,
    )
    chart.marks += [
        Band(span, tint(GREEN), "" if place else tr("met", context="label"))
        for place, span in enumerate(result.holds)
    ]
    chart.marks += [
        Curve(
            [(degrees, unit.shown(found.max)) for degrees, found in states],
            SERIES[0],
            tr("largest", context="size"),
        ),
        Curve(
            [(degrees, unit.shown(found.min)) for degrees, found in states],
            SERIES[1],
            tr("smallest", context="size"),
        ),
    ]
    for place, end in enumerate(ends):
        chart.marks.append(
            Curve(
                [(coldest, end), (hottest, end)],
                Pen(INK, 1.5, (3, 3)),
                "" if place else tr("required", context="label"),
            )
        )
    if result.holds:
        chart.marks.append(Key(tr("met", context="label"), tint(GREEN)))
    return painted(chart, chart_size(size, (600, 340), ax), ax)
