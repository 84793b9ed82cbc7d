"""How the error of a closing member changes while one member, such as a crank's angle, moves a long way."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from itertools import groupby

from toltools.drawing.kit.chart import Band, Chart, Curve, Dot
from toltools.drawing.kit.chart_painting import DrawingOrAxes, painted
from toltools.drawing.kit.inputs import chart_size, read_span, require_chain
from toltools.drawing.kit.plot import padded, spaced
from toltools.drawing.kit.shapes import XY, Span
from toltools.drawing.kit.shown_units import ShownUnit
from toltools.drawing.kit.style import BLUE, GREEN, STEEL, Pen
from toltools.solver.base.arguments import member_name, switch
from toltools.solver.base.errors import GeometryError, ToleranceError
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import Number, format_number, format_significant
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import DEGREE
from toltools.solver.core.model import Model
from toltools.solver.methods.numerics.scatter import mean_of, sigma_of
from toltools.solver.reading.requirement import Required

_STEPS = 120
_Slopes = dict[str, float]
Sweep = Sequence[tuple[float, _Slopes | None]]
_Errors = tuple[float, float, float, float]  # the worst case's lower and upper deviation, then those by RSS


def error_band(
    chain: Chain,
    member: str,
    span: Required | None = None,
    size: XY | None = None,
    *,
    dots: bool = True,
    ax: "DrawingOrAxes | None" = None,
) -> "DrawingOrAxes":
    """The closing member's deviations, by the worst case and by RSS, over the nominal size of one member.

    They are first-order. Sizes at which the geometry is impossible are hatched.

    Args:
        chain: The chain.
        member: The name of the member that moves. It keeps its deviations.
        span: The ends of the x axis: two numbers in mm or degrees, or text in the member's unit. For an angle
            it is a whole turn if left out, and for a length from half of its nominal to one and a half.
        size: The drawing's width and height in pixels; (560, 320) if left out.
        dots: Whether two dots mark the member's own nominal size.
        ax: Matplotlib axes to draw on instead.

    Returns:
        A `Drawing`, or `ax` if it was given.

    Raises:
        ToleranceError: If there is no such member, one is still sought, or the span cannot be read.

    Example:
        >>> from toltools import Chain, drawing
        >>> drawing.error_band(Chain("y = r*sin(t)", r="40 ±0.1", t="30°"), "t", span=(0, 180))
        [Drawing: The deviations of y over t. The worst case is widest at t = 90, from -0.1 to +0.1.]
    """
    require_chain(chain)
    chart = band_chart(chain, member_name(member, chain.members), span, switch("dots", dots))
    return painted(chart, chart_size(size, (560, 320), ax), ax)


def band_chart(chain: Chain, member: str, span: Required | None, dots: bool, sweep: Sweep = ()) -> Chart:
    """The chart of `error_band`. Who has formulas for the sensitivities may give their `sweep` along the span."""
    model, moving = chain.model, chain.model.members[member]
    across, up = ShownUnit(moving.shown_unit), ShownUnit(model.shown_unit)
    if span is not None:
        ends = read_span(span, across, moving.nominal)
    else:
        ends = (0, 360) if moving.unit == DEGREE else padded([0.5 * moving.nominal, 1.5 * moving.nominal], 0)
    sweep = sweep or _sweep(_motion(model, member, ends))
    rows = [(across.shown(x), tuple(map(up.shown, _errors(model, slopes)))) for x, slopes in sweep]
    possible = [(x, row) for x, row in rows if not math.isnan(row[0])]
    if not possible:
        raise ToleranceError(
            tr("The geometry is impossible over this whole span of {member}. Choose another.", member=member)
        )
    x, (lower, upper, *_) = max(possible, key=lambda pair: round(pair[1][1] - pair[1][0], 9))
    alt = tr(
        "The deviations of {closing} over {member}. The worst case is widest at {member} = {size}, "
        "from {lower} to {upper}.",
        closing=model.name,
        member=member,
        size=format_number(x, 3),
        lower=format_significant(lower, 2, sign=True),
        upper=format_significant(upper, 2, sign=True),
    )
    low, high = map(across.shown, ends)
    heights = padded([0, *(height for _, row in possible for height in row)])
    chart = Chart(
        alt, (low, high), heights, across.title(member), up.title(tr("deviation of {name}", name=model.name))
    )
    for is_gap, run in groupby(rows, key=lambda pair: math.isnan(pair[1][0])):
        if is_gap:
            xs = [x for x, _ in run]
            chart.marks.append(Band((xs[0], xs[-1]), STEEL, "", "/"))
    if chart.marks:
        chart.alt += " " + tr("The hatched sizes are impossible.")
    pens = {tr("worst case"): Pen(GREEN, 2.6), "RSS": Pen(BLUE, 2, (7, 4))}
    for place, name in enumerate(pens):
        lowers, uppers = ([(x, row[2 * place + side]) for x, row in rows] for side in (0, 1))
        chart.marks.append(Curve([*lowers, (high, math.nan), *uppers], pens[name], name))
    now = _errors(model, _slopes(model, member, moving.nominal))
    if dots and low <= across.shown(moving.nominal) <= high and not math.isnan(now[0]):
        chart.marks += [Dot((across.shown(moving.nominal), up.shown(end)), "") for end in now[:2]]
    return chart


@dataclass(frozen=True)
class _Motion:
    """All that the slopes along a span depend on. So a turning crank or a new tolerance needs no new sweep."""

    formula: str
    member: str
    ends: Span
    other_nominals: tuple[tuple[str, Number], ...]
    scales: tuple[Fraction, ...]
    model: Model = field(compare=False)


def _motion(model: Model, member: str, ends: Span) -> _Motion:
    others = tuple((name, size) for name, size in model.point().items() if name != member)
    scales = tuple(map(model.scale, model.formula.names))
    return _Motion(model.formula.text, member, ends, others, scales, model)


@lru_cache(maxsize=8)
def _sweep(motion: _Motion) -> list[tuple[float, _Slopes | None]]:
    return [(x, _slopes(motion.model, motion.member, x)) for x in spaced(*motion.ends, _STEPS)]


def _slopes(model: Model, member: str, nominal: float) -> _Slopes | None:
    """The sensitivities with the member at another nominal, or None where the geometry is impossible."""
    try:
        slopes = model.slopes({**model.point(), member: nominal})
    except GeometryError:
        return None
    return {name: float(slope) for name, slope in slopes.items()}


def _errors(model: Model, slopes: _Slopes | None) -> _Errors:
    if slopes is None:
        return math.nan, math.nan, math.nan, math.nan
    lower = upper = mean = variance = 0.0
    for name, low, high, shift, sigma in _fields(model):
        slope = slopes[name]
        lower += min(slope * low, slope * high)
        upper += max(slope * low, slope * high)
        mean += slope * shift
        variance += (slope * sigma) ** 2
    spread = 3 * math.sqrt(variance)
    return lower, upper, mean - spread, mean + spread


@lru_cache(maxsize=1)
def _fields(model: Model) -> list[tuple[str, float, float, float, float]]:
    """Each member's name, its two deviations, its mean's deviation and its σ."""
    return [
        (name, size.lower, size.upper, float(mean_of(size) - size.nominal), sigma_of(size))
        for name, size in model.members.items()
    ]
