"""Tolerance fields about the zero line."""

from collections.abc import Mapping, Sequence

from toltools.chain import Chain
from toltools.core.dimension import Dimension
from toltools.core.errors import ToleranceError
from toltools.core.numbers import plain
from toltools.drawing.canvas import Drawing
from toltools.drawing.captions import Caption, badge, captions, described
from toltools.drawing.shapes import text_width
from toltools.drawing.style import GREY, INK, ROLE_COLOURS, SMALL, TEXT, Pen, tint
from toltools.sizes import Size, named

_HEIGHT = 150


def fields(sizes: Chain | Mapping[str, Size], *, micrometres: bool = False) -> Drawing:
    """The fields of named sizes, or of a chain's members and its closing member, to one scale."""
    if isinstance(sizes, Chain):
        return field_columns(list(captions(sizes).values()), micrometres=micrometres)
    return field_columns([Caption(k, named(k, v)) for k, v in sizes.items()], micrometres=micrometres)


def field_columns(columns: Sequence[Caption], *, micrometres: bool = False) -> Drawing:
    """One field for each caption, with its deviations above and below it."""
    sizes = [column.size for column in columns if isinstance(column.size, Dimension)]
    if not sizes:
        raise ToleranceError('There is no field to draw. Give sizes by name, as in {"A1": "20 ±0.1"}.')
    top, bottom = max(0, *(size.upper for size in sizes)), min(0, *(size.lower for size in sizes))
    scale = _HEIGHT / (top - bottom or 1)
    zero = 36 + top * scale

    def number(size: Dimension, value: float) -> str:
        return plain(value * 1000, 2, sign=True) if micrometres else size.number(value, sign=True)

    drawing = Drawing(described("Tolerance fields about the zero line", columns), (100, _HEIGHT + 102))
    x = 58.0
    for column, size in zip(columns, sizes, strict=True):
        room = max(64, text_width(column.name, TEXT) + 34)
        middle, upper, lower = x + room / 2, zero - size.upper * scale, zero - size.lower * scale
        colour = column.colour
        drawing.box((middle - 21, upper), (middle + 21, lower), Pen(colour, 1.6), tint(colour))
        # A figure that would sit on the zero line moves to the line's far side.
        above = zero - 6 if 0 < upper - zero < 21 else upper - 6
        below = zero + 16 if 0 < zero - lower < 21 else lower + 16
        drawing.text((middle, above), number(size, size.upper), size=SMALL, colour=colour)
        drawing.text((middle, below), number(size, size.lower), size=SMALL, colour=colour)
        shift = 9 * (column.role in ROLE_COLOURS)
        if shift:
            badge(drawing, (middle - text_width(column.name, TEXT) / 2 - 3, _HEIGHT + 77), column.role)
        drawing.text((middle + shift, _HEIGHT + 83), column.name, colour=colour)
        x += room
    drawing.line((46, zero), (x + 6, zero), pen=Pen(INK, 1.4))
    drawing.arrow((52, _HEIGHT + 48), (52, 16), Pen(GREY, 0.8))
    drawing.text((41, zero + 5), "0", size=SMALL, anchor="end")
    unit = "µm" if micrometres else " or ".join(dict.fromkeys(size.unit for size in sizes if size.unit))
    drawing.text((22, 36 + _HEIGHT / 2), f"deviation, {unit}".strip(", "), size=SMALL, colour=GREY, angle=90)
    return drawing
