"""Reads the arguments that many drawings share, and refuses what cannot be drawn."""

from dataclasses import replace

from toltools.drawing.kit.shapes import XY, Span, read_pixels, read_sheet_size
from toltools.drawing.kit.shown_units import ShownUnit
from toltools.solver.base.arguments import is_series, items_of, require_type
from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import NOISE, is_number
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import Dimension
from toltools.solver.reading.requirement import Limits, Required, read_both_limits, read_limits
from toltools.solver.reading.sizes import dim

_SMALLEST_CHART = 100


def require_chain(chain: object) -> None:
    """Refuse anything but a chain, and above all a chain's result."""
    require_type(tr("The chain"), chain, Chain, 'Chain("A - B", A="50 ±0.1", B="49 ±0.1")')


def chart_size(size: object, default: XY, ax: object = None) -> XY:
    """The width and height of a chart in pixels."""
    if size is None:
        return default
    _refuse_beside_axes("size", ax)
    return read_sheet_size(size, _SMALLEST_CHART)


def chart_width(width: object, default: float, ax: object = None) -> float:
    """The width of a chart in pixels."""
    if width is None:
        return default
    _refuse_beside_axes("width", ax)
    return read_pixels(tr("The width"), width, _SMALLEST_CHART)


def _refuse_beside_axes(argument: str, ax: object) -> None:
    if ax is not None:
        raise ToleranceError(
            tr(
                "{argument}= has no effect on matplotlib axes. Leave it out, and write "
                "plt.subplots(figsize=(6, 4)).",
                argument=argument,
            )
        )


def read_span(span: Required, unit: ShownUnit, centre: float) -> Span:
    """The two ends of an axis, in mm or degrees. The picture is about `centre`."""
    refusal = ToleranceError(
        tr(
            'A span is two different ends, the smaller first, such as (0.1, 0.3) or "0.1..0.3", not {span}.',
            span=quoted(span),
        )
    )
    try:
        ends = read_both_limits(span, unit.name)
    except ToleranceError:
        raise refusal from None
    if ends.tolerance <= NOISE * max(1, abs(ends.max)):
        raise refusal
    if ends.min <= unit.shown(centre) <= ends.max and not ends.min <= centre <= ends.max:
        raise ToleranceError(
            tr(
                'Plain numbers count in mm. For a span in inches write "{min}..{max} in".',
                min=f"{ends.min:g}",
                max=f"{ends.max:g}",
            )
        )
    return ends.min, ends.max


def read_requirement(required: Required | None, unit: ShownUnit) -> Limits | None:
    """A requirement that prints in the picture's unit. Text without a unit is read in that one too."""
    if required is None:
        return None
    if isinstance(required, Limits):
        required = required.min, required.max
    return replace(read_limits(required, unit.name), inches=unit.inches)


def read_label(what: str, value: object) -> str | Dimension:
    """A size to write on a sketch. Text stands as it is, and is not looked up."""
    if is_number(value):
        value = dim(value)  # type: ignore[arg-type]
        if value.nominal <= 0:
            raise ToleranceError(tr("{what} must be positive, not {value}.", what=what, value=value))
    require_type(what, value, (str, Dimension), '"Ø50 H7"')
    return value if isinstance(value, Dimension) else str(value)


def one_or_many(value: object) -> list[object]:
    """The items of a list or an array, or the one thing that was given instead, even None."""
    return items_of(value) if is_series(value) else [value]
