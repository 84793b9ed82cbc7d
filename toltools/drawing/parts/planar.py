"""The parts of the planar chains. Shapes follow the sizes, short of extremes that would crowd the labels."""

import math

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.shapes import arc_points, turned
from toltools.drawing.kit.style import CENTRE, GREY, HIDDEN, SMALL, STEEL, THIN
from toltools.drawing.parts.sheets import sheet_and_labels
from toltools.solver.base.language import tr
from toltools.solver.chain import Chain

_SHEET = (450, 340)


def _planar_sheet(part: str, chain: Chain, solved: bool) -> tuple[Drawing, list[Caption], list[float]]:
    drawing, labels = sheet_and_labels(part, chain, solved, 2)
    drawing.size = _SHEET
    return drawing, labels, [m.nominal for m in chain.members.values()]


def _drawable_angle(drawing: Drawing, angle: float, least: float, most: float) -> float:
    """The angle, or the nearest one that leaves room for the labels; the sheet then says so."""
    if not least <= angle <= most:
        drawing.text((_SHEET[0] - 12, 24), tr("not to scale"), size=SMALL, colour=GREY, anchor="end")
    return min(most, max(least, angle))


def _angle_opposite(leg: float, hypotenuse: float) -> float:
    """In a right triangle, in degrees. A leg that is too long, as beside a sought hypotenuse, gives 90."""
    if abs(leg) >= abs(hypotenuse):
        return 90
    return math.degrees(math.asin(abs(leg / hypotenuse)))


def hole_plate(chain: Chain, *, solved: bool = True) -> Drawing:
    """A plate with two holes, whose offset in x closes the chain.

    Args:
        chain: Its members, in this order: the centre distance, the offset in y; as from `hole_distance`.
        solved: If false, the members' roles and the result are left out, as in a task.

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import drawing, hole_distance
        >>> chain = hole_distance("50 ±0.1", "30 ±0.1")
        >>> drawing.hole_plate(chain)
        [Drawing: A plate with two holes: A1 = 50 ±0.1, A2 = 30 ±0.1, AU = 40.000 ±0.200.]
    """
    drawing, (distance, offset, closing), (a1, a2) = _planar_sheet(
        tr("A plate with two holes"), chain, solved
    )
    angle = _drawable_angle(drawing, _angle_opposite(a2, a1), 20, 62)
    first = (100.0, 240.0)
    second = turned(first, angle, 215)
    corner = second[0], first[1]
    drawing.box((first[0] - 78, first[1] + 42), (second[0] + 44, min(second[1] - 38, 60)), fill=STEEL)
    drawing.line(first, corner, second, first, pen=HIDDEN)
    for centre in (first, second):
        drafting.hole(drawing, centre, 16)
    drafting.aligned(drawing, first, second, 34, distance)
    drafting.vertical(drawing, corner, second, second[0] + 80, offset)
    drafting.horizontal(drawing, first, corner, first[1] + 80, closing)
    return drawing


def pointed_part(chain: Chain, *, solved: bool = True) -> Drawing:
    """A bar that ends in an isosceles point, whose height closes the chain.

    Args:
        chain: Its members, in this order: the point's side, its base; as from `triangle_height`.
        solved: If false, the members' roles and the result are left out, as in a task.

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import drawing, triangle_height
        >>> chain = triangle_height("50 ±0.1", "60 ±0.1")
        >>> drawing.pointed_part(chain)
        [Drawing: A part that ends in a point: A1 = 50 ±0.1, A2 = 60 ±0.1, AU = 40.000 ±0.163.]
    """
    drawing, (side, base, closing), (a1, a2) = _planar_sheet(tr("A part that ends in a point"), chain, solved)
    angle = math.radians(_drawable_angle(drawing, _angle_opposite(a2 / 2, a1), 22, 58))
    half, height = 140 * math.sin(angle), 140 * math.cos(angle)
    top, bottom, tip = (170, 162 - half), (170, 162 + half), (170 + height, 162)
    back = [(76, bottom[1]), (76, top[1])]
    drawing.polygon([top, tip, bottom, *back], fill=STEEL)
    drawing.line(top, bottom, pen=HIDDEN)
    drawing.line((64, 162), (tip[0] + 14, 162), pen=CENTRE)
    drafting.aligned(drawing, top, tip, 24, side)
    drafting.vertical(drawing, back[0], back[1], 44, base)
    drafting.horizontal(drawing, bottom, tip, 320, closing)
    return drawing


def segment(chain: Chain, *, solved: bool = True) -> Drawing:
    """A circular segment, whose height closes the chain.

    Args:
        chain: Its members, in this order: the radius, the chord; as from `arc_height`.
        solved: If false, the members' roles and the result are left out, as in a task.

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import arc_height, drawing
        >>> chain = arc_height("50 ±0.1", "60 ±0.1")
        >>> drawing.segment(chain)
        [Drawing: A circular segment: A1 = 50 ±0.1, A2 = 60 ±0.1, AU = 10.000 ±0.063.]
    """
    drawing, (radius, chord, closing), (a1, a2) = _planar_sheet(tr("A circular segment"), chain, solved)
    angle = _drawable_angle(drawing, _angle_opposite(a2 / 2, a1), 30, 78)
    centre, size = (215.0, 250.0), 165
    arc = arc_points(centre, size, 90 - angle, 90 + angle)
    right, left, crown = arc[0], arc[-1], (centre[0], centre[1] - size)
    drawing.polygon(arc, fill=STEEL)
    drawing.line(left, centre, right, pen=HIDDEN)
    drawing.line((centre[0], crown[1] - 12), (centre[0], centre[1] + 12), pen=CENTRE)
    drafting.radius(drawing, centre, size, 108, radius, 36)
    drafting.horizontal(drawing, left, right, 300, chord)
    drafting.vertical(drawing, right, crown, 420, closing, outside=-1)
    return drawing


def sector(chain: Chain, *, solved: bool = True) -> Drawing:
    """A bent strip, whose length along the arc closes the chain.

    Args:
        chain: Its members, in this order: the radius, the angle; as from `arc_length`.
        solved: If false, the members' roles and the result are left out, as in a task.

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import arc_length, drawing
        >>> chain = arc_length("50 ±0.1", "60° ±0.5°")
        >>> drawing.sector(chain)
        [Drawing: A sector of a circle: A1 = 50 ±0.1, A2 = 60° ±0.5°, AU = 52.360 ±0.541.]
    """
    drawing, (radius, angle, closing), (_, a2) = _planar_sheet(tr("A sector of a circle"), chain, solved)
    half = _drawable_angle(drawing, a2, 30, 130) / 2
    centre, size = (225.0, 290.0), 190
    start, end = 90 - half, 90 + half
    drawing.polygon([centre, *arc_points(centre, size, start, end)], fill=STEEL)
    for edge in (start, end):
        drawing.line(turned(centre, edge, size), turned(centre, edge, size + 32), pen=THIN)
    drafting.angular(drawing, centre, size + 25, start, end, closing)
    closing.write(drawing, (centre[0], centre[1] - size - 35))
    drafting.angular(drawing, centre, 105, start, end, angle)
    drafting.shelf(drawing, turned(centre, 90 + half / 2, 105), (centre[0] - 80, centre[1] + 20), angle)
    drafting.aligned(drawing, centre, turned(centre, start, size), -36, radius)
    return drawing
