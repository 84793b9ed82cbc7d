"""A screw at its worst in a cover, drawn from the joint's own numbers."""

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.shapes import XY
from toltools.drawing.kit.style import BLUE, BRASS, CENTRE, GREY, PAPER, RED, SMALL, STEEL, Pen, tint
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_number
from toltools.solver.fasteners import Joint

_UP, _ACROSS = 7, 70  #: pixels to a millimetre of height, and of error
_MIDDLE, _FACE, _RADIUS = 230, 200, 46


def screw_in_cover(joint: Joint, thickness: float, depth: float, projected: bool) -> Drawing:
    """The screw leans as far as its zone lets it, and the cover's hole is off the other way."""
    zone = (joint.fixed_zone or 0) * _ACROSS
    top, bottom = _FACE - thickness * _UP, _FACE + depth * _UP
    high, low = (top, _FACE) if projected else (_FACE, bottom)

    def axis(y: float, beside: float = 0) -> XY:
        lean = 0 if projected else zone * (y - high) / (low - high)
        return _MIDDLE + zone / 2 - lean + beside, y

    drawing = Drawing(
        tr(
            "A screw in a cover that is {thickness} thick. {verdict}",
            thickness=format_number(thickness),
            verdict=joint.verdict,
        ),
        (560, 350),
    )
    centre, half = _MIDDLE - joint.zone / 2 * _ACROSS, _RADIUS + (joint.hole - joint.fastener) / 2 * _ACROSS
    drawing.box((70, top), (centre - half, _FACE), fill=BRASS, hatch="\\")
    drawing.box((centre + half, top), (390, _FACE), fill=BRASS, hatch="\\")
    drawing.box((centre - half, top), (centre + half, _FACE))
    drawing.box((70, _FACE), (390, bottom), fill=PAPER, hatch="/")
    outline = [
        axis(bottom, -_RADIUS),
        axis(bottom, _RADIUS),
        axis(top - 12, _RADIUS),
        axis(top - 12, -_RADIUS),
    ]
    drawing.polygon(outline, fill=STEEL)
    if not joint.passes:
        sides = [axis(y, _RADIUS) for y in (top + (_FACE - top) * step / 40 for step in range(41))]
        inside = [(x, y) for x, y in sides if x >= centre + half] or sides[:1]
        drawing.polygon([(centre + half, top), *inside, (centre + half, inside[-1][1])], Pen(RED, 1.6), RED)
        drafting.callout(drawing, sides[0], (404, top - 10), tr("the screw hits the cover"))
    drawing.box((_MIDDLE - zone / 2, high), (_MIDDLE + zone / 2, low), Pen(BLUE, 1.2), tint(BLUE))
    drawing.line((_MIDDLE, top - 18), (_MIDDLE, bottom + 6), pen=CENTRE)
    drawing.line(axis(bottom), axis(top - 12), pen=Pen(RED, 2))
    drafting.vertical(drawing, (70, top), (70, _FACE), 44, Caption("P", format_number(thickness)))
    drafting.vertical(drawing, (70, _FACE), (70, bottom), 44, Caption("D", format_number(depth)))
    drawing.text((_MIDDLE, 336), tr("The errors are magnified ten times."), size=SMALL, colour=GREY)
    return drawing
