"""Tolerance fields about the zero line."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption, badge, captions, described, told_apart
from toltools.drawing.kit.shapes import text_width
from toltools.drawing.kit.shown_units import ShownUnit, length_unit
from toltools.drawing.kit.style import GREY, INK, ROLE_COLOURS, SMALL, TEXT, Pen, tint
from toltools.solver.base.arguments import require_type, switch
from toltools.solver.base.errors import ToleranceError, listed
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import DEGREE, PURE, Dimension
from toltools.solver.reading.sizes import Size, read_size

_HEIGHT = 150


def fields(sizes: Chain | Mapping[str, Size], *, micrometres: bool = False) -> Drawing:
    """The fields of named sizes, or of a chain's members and its closing member, to one scale.

    Args:
        sizes: A chain, or sizes by name. If only some are in inches, all are drawn in mm.
        micrometres: Whether to write the deviations in µm.

    Raises:
        ToleranceError: If there is no size, one cannot be read, or an angle is to be written in µm.

    Example:
        >>> from toltools import drawing
        >>> drawing.fields({"hole": "20 +0.1/0", "pin": "20 -0.1/-0.2"})
        [Drawing: Tolerance fields about the zero line: hole = 20 +0.1/0, pin = 20 -0.1/-0.2.]
    """
    require_type(
        tr("The sizes"),
        sizes,
        (Chain, Mapping),
        tr("{example}, or a chain", example=Verbatim('{"A1": "20 ±0.1"}')),
    )
    micrometres = switch("micrometres", micrometres)
    if isinstance(sizes, Chain):
        return field_columns(list(captions(sizes).values()), micrometres=micrometres)
    return field_columns(
        [Caption(Verbatim(name), read_size(Verbatim(name), size)) for name, size in sizes.items()],
        micrometres=micrometres,
    )


def field_columns(columns: Sequence[Caption], *, micrometres: bool = False) -> Drawing:
    """One field for each caption, with its deviations above and below it."""
    sizes = [column.size for column in columns if isinstance(column.size, Dimension)]
    if not sizes:
        raise ToleranceError(tr('There is no field to draw. Give sizes by name, as in {{"A1": "20 ±0.1"}}.'))
    if micrometres and any(size.unit == DEGREE or _is_pure_number(size) for size in sizes):
        raise ToleranceError(tr("Only lengths can be written in µm. Leave micrometres= out."))
    alt = described(tr("Tolerance fields about the zero line"), told_apart(list(columns)))
    if length_unit(sizes).mixed:
        sizes = [replace(size, inches=False) for size in sizes]
    top, bottom = max(0, *(size.upper for size in sizes)), min(0, *(size.lower for size in sizes))
    scale = _HEIGHT / (top - bottom or 1)
    zero = 36 + top * scale

    def number(size: Dimension, value: float) -> str:
        return format_number(value * 1000, 2, sign=True) if micrometres else size.number(value, sign=True)

    drawing = Drawing(alt, (100, _HEIGHT + 102))
    x = 58.0
    for column, size in zip(columns, sizes, strict=True):
        name = Verbatim(f"{column.name} [-]") if _is_pure_number(size) else column.name
        figures = number(size, size.upper), number(size, size.lower)
        room = max(64, text_width(name, TEXT) + 34, *(text_width(figure, SMALL) + 4 for figure in figures))
        middle, upper, lower = x + room / 2, zero - size.upper * scale, zero - size.lower * scale
        colour = column.colour
        drawing.box((middle - 21, upper), (middle + 21, lower), Pen(colour, 1.6), tint(colour))
        # A figure that would sit on the zero line moves to the line's far side.
        above = zero - 6 if 0 < upper - zero < 21 else upper - 6
        below = zero + 16 if 0 < zero - lower < 21 else lower + 16
        drawing.text((middle, above), figures[0], size=SMALL, colour=colour)
        drawing.text((middle, below), figures[1], size=SMALL, colour=colour)
        shift = 9 if column.role in ROLE_COLOURS else 0
        if shift:
            badge(drawing, (middle - text_width(name, TEXT) / 2 - 3, _HEIGHT + 77), column.role)
        drawing.text((middle + shift, _HEIGHT + 83), name, colour=colour)
        x += room
    drawing.line((46, zero), (x + 6, zero), pen=Pen(INK, 1.4))
    drawing.arrow((52, _HEIGHT + 48), (52, 16), Pen(GREY, 0.8))
    drawing.text((41, zero + 5), "0", size=SMALL, anchor="end")
    unit = (
        "µm" if micrometres else listed(dict.fromkeys(size.shown_unit for size in sizes if size.unit), "or")
    )
    drawing.text(
        (22, 36 + _HEIGHT / 2),
        ShownUnit(unit).title(tr("deviation", context="label")),
        size=SMALL,
        colour=GREY,
        angle=90,
    )
    return drawing


def _is_pure_number(size: Dimension) -> bool:
    """An area has no unit here either, but it prints none."""
    return size.unit == PURE and bool(size.suffix)
