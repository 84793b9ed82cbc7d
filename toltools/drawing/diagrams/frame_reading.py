"""How to read a frame: features, compartments, where the arrow and the datum symbol stand, and special zones."""

import math

from toltools.drawing.kit import drafting, frames
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.shapes import XY
from toltools.drawing.kit.style import BLUE, CENTRE, GREEN, OUTLINE, RED, SMALL, STEEL, THIN, Pen, tint
from toltools.drawing.kit.tiles import tiles
from toltools.drawing.kit.words import joined
from toltools.solver.base.language import tr
from toltools.solver.standards.geometric import Frame

_REAL, _REAL_AXIS = Pen(RED, 3), Pen(RED, 2.4, CENTRE.dash)
_DERIVED = Pen(BLUE, 2.4, CENTRE.dash)
_DATUM, _DATUM_MIDDLE = Pen(GREEN, 4), Pen(GREEN, 2.6, CENTRE.dash)
_ZONE = Pen(BLUE, 1.3)


def feature_kinds() -> Drawing:
    """Three integral features, and the axis, the median plane and the centre that are derived from them.

    Example:
        >>> from toltools import drawing
        >>> drawing.feature_kinds()  # doctest: +ELLIPSIS
        [Drawing: Integral and derived features. A bent pin: ...]
    """
    pin = Drawing(tr("integral: the cylinder's surface\nderived: its axis"))
    middle = [(x, -12 * math.sin(math.pi * x / 170)) for x in range(0, 171, 10)]
    top, bottom = ([(x, y + side) for x, y in middle] for side in (-24, 24))
    pin.polygon([*top, *bottom[::-1]], THIN, STEEL)
    for line, pen in ((top, _REAL), (bottom, _REAL), (middle, _DERIVED)):
        pin.line(*line, pen=pen)
    slot = Drawing(tr("integral: the two walls\nderived: their median plane"))
    walls = [(50, 0), (58, 60), (104, 60), (122, 0)]
    slot.polygon([(0, 0), *walls, (170, 0), (170, 90), (0, 90)], THIN, STEEL)
    slot.line(*walls[:2], pen=_REAL)
    slot.line(*walls[2:], pen=_REAL)
    slot.line((86, 0), (81, 60), pen=_DERIVED)
    ball = Drawing(tr("integral: the sphere's surface\nderived: its centre"))
    ball.circle((0, 0), 42, _REAL, STEEL)
    ball.circle((0, 0), 5, None, BLUE)
    return tiles(
        tr("Integral and derived features"),
        [(tr("A bent pin"), pin), (tr("A slot"), slot), (tr("A ball"), ball)],
        3,
    )


def frame_parts() -> Drawing:
    """A tolerance frame, with what each compartment says.

    Example:
        >>> from toltools import drawing
        >>> drawing.frame_parts()  # doctest: +ELLIPSIS
        [Drawing: The frame position | Ø0.2 | A | B | C. From the left: ...]
    """
    frame = Frame("position", "Ø0.2", "A", "B", "C")
    notes = {
        17: tr("the characteristic: here, position"),
        48: tr("the zone's shape: Ø makes it a cylinder"),
        66: tr("the zone's size t, in mm"),
        98: tr("the primary datum"),
        125: tr("the secondary datum"),
        152: tr("the tertiary datum"),
    }
    drawing = Drawing(
        tr("The frame {frame}. From the left: {notes}.", frame=frame, notes=joined(notes.values(), "; "))
    )
    frames.put_frame(drawing, (0, 0), frame)
    for row, (x, note) in enumerate(reversed(notes.items())):
        y = 50 + 22 * row
        drawing.line((x, 34), (x, y), (180, y), pen=Pen(BLUE, 1))
        drawing.text((186, y + 5), note, size=SMALL, anchor="start")
    return drawing


def _pin(note: str) -> Drawing:
    sketch = Drawing(note)
    drafting.shaft(sketch, 0, [(150, 28)])
    drafting.axis(sketch, 0, 150)
    drafting.vertical(sketch, (150, -28), (150, 28), 196, Caption("Ø20"))
    return sketch


def arrow_places() -> Drawing:
    """One pin with two frames: the place of the arrow selects its surface or its axis.

    Example:
        >>> from toltools import drawing
        >>> drawing.arrow_places()  # doctest: +ELLIPSIS
        [Drawing: The place of a frame's arrow. Away from the dimension line: ...]
    """
    surface, axis = (
        _pin(tr("Each line along the surface must be straight.")),
        _pin(tr("The axis must be straight.")),
    )
    surface.line((0, -28), (150, -28), pen=_REAL)
    frames.point_frame(surface, (0, -86), Frame("straightness", 0.05), (116, -28))
    axis.line((0, 0), (150, 0), pen=_REAL_AXIS)
    frames.point_frame(axis, (66, -86), Frame("straightness", "Ø0.05"), (196, -28))
    sketches = [(tr("Away from the dimension line"), surface), (tr("In line with the dimension line"), axis)]
    return tiles(tr("The place of a frame's arrow"), sketches, 2)


def _block(note: str, foot: XY) -> Drawing:
    sketch = Drawing(note)
    sketch.box((0, -28), (130, 28), fill=STEEL)
    sketch.line((130, 28), (214, 28), pen=THIN)
    drafting.vertical(sketch, (130, -28), (130, 28), 164, Caption("20"))
    frames.datum(sketch, foot, (foot[0], 66), "A")
    return sketch


def datum_places() -> Drawing:
    """Where the datum symbol stands for a plane, a median plane, an axis and a common axis.

    Example:
        >>> from toltools import drawing
        >>> drawing.datum_places()  # doctest: +ELLIPSIS
        [Drawing: The place of the datum symbol. On the outline: ...]
    """
    outline = _block(tr("A is the plane of the lower face."), (60, 28))
    extension = _block(tr("A is the same plane."), (202, 28))
    for sketch in (outline, extension):
        sketch.line((0, 28), (130, 28), pen=_DATUM)
    median = _block(tr("A is the median plane."), (164, 28))
    median.line((-12, 0), (136, 0), pen=_DATUM_MIDDLE)
    axis = _pin(tr("A is the axis."))
    frames.datum(axis, (196, 28), (196, 66), "A")
    axis.line((-12, 0), (162, 0), pen=_DATUM_MIDDLE)
    common = Drawing(tr("A-B is one axis through both seats."))
    drafting.shaft(common, 0, [(56, 26), (150, 36), (206, 26)])
    common.line((-12, 0), (218, 0), pen=_DATUM_MIDDLE)
    for x, letter in ((32, "A"), (182, "B")):
        frames.axis_datum(common, x, 26, letter)
    hung = Drawing(tr("A is the face that the frame points to."))
    hung.box((0, 0), (170, 40), fill=STEEL)
    hung.line((0, 40), (170, 40), pen=_DATUM)
    frames.point_frame(hung, (10, 58), Frame("flatness", 0.05), (136, 40))
    frames.datum(hung, (66, 88), (66, 120), "A")
    sketches = [
        (tr("On the outline"), outline),
        (tr("On an extension line"), extension),
        (tr("On a frame"), hung),
        (tr("In line with a width"), median),
        (tr("In line with a diameter"), axis),
        (tr("In line with two diameters"), common),
    ]
    return tiles(tr("The place of the datum symbol"), sketches, 3)


def _exact(sketch: Drawing, a: XY, b: XY, text: str) -> None:
    """A boxed size on a level or an upright dimension line."""
    drafting.measure(sketch, a, b, Caption(""))
    level = a[1] == b[1]
    frames.exact_size(
        sketch, ((a[0] + b[0]) / 2, a[1] - 9) if level else (a[0] - 20, (a[1] + b[1]) / 2), text
    )


def position_zones() -> Drawing:
    """The position of a slot, whose zone is two planes, and of a ball, whose zone is a sphere.

    Example:
        >>> from toltools import drawing
        >>> drawing.position_zones()  # doctest: +ELLIPSIS
        [Drawing: Zones of position. A slot: ...]
    """
    slot = Drawing(tr("The median plane lies between two planes,\n0.1 apart, and centred exactly 40 from B."))
    ball = Drawing(
        tr("The centre lies in a sphere of diameter 0.3.\nC is a third face, parallel to the paper.")
    )
    slot.polygon([(0, 0), (96, 0), (96, 50), (144, 50), (144, 0), (200, 0), (200, 84), (0, 84)], fill=STEEL)
    slot.box((114, 0), (126, 50), _ZONE, tint(BLUE))
    slot.line((124, 0), (117, 50), pen=Pen(RED, 2))
    drafting.horizontal(slot, (96, 0), (144, 0), -26, Caption("16"))
    frames.point_frame(slot, (176, -41), Frame("position", 0.1, "A", "B"), (144, -26))
    ball.box((0, 50), (200, 84), fill=STEEL)
    ball.box((108, 10), (132, 50), fill=STEEL)
    ball.circle((120, -10), 32, OUTLINE, STEEL)
    ball.circle((120, -10), 11, _ZONE, tint(BLUE))
    ball.circle((124, -15), 3, None, RED)
    ball.line((-36, -10), (160, -10), pen=CENTRE)
    ball.line((-36, 84), (0, 84), pen=THIN)
    _exact(ball, (-30, -10), (-30, 84), "30")
    drafting.shelf(ball, (143, -33), (166, -62), Caption("SØ20"))
    frames.put_frame(ball, (170, -56), Frame("position", "SØ0.3", "A", "B", "C"))
    for sketch, top in ((slot, -10), (ball, -50)):
        sketch.line((120, top), (120, 126), pen=CENTRE)
        sketch.line((0, 84), (0, 126), pen=THIN)
        _exact(sketch, (0, 120), (120, 120), "40")
        frames.datum(sketch, (170, 84), (170, 120), "A")
    frames.datum(slot, (0, 40), (-36, 40), "B")
    frames.datum(ball, (0, 104), (-36, 104), "B")
    return tiles(tr("Zones of position"), [(tr("A slot"), slot), (tr("A ball"), ball)], 2)


def _feet(note: str, step: float, frame: Frame) -> Drawing:
    sketch = Drawing(note)
    outline = [(0, 0), (200, 0), (200, 44 + step), (140, 44 + step), (140, 24), (60, 24), (60, 44), (0, 44)]
    spans = [(-8, 208, 44)] if frame.common_zone else [(-8, 68, 44), (132, 208, 44 + step)]
    for left, right, y in spans:
        sketch.box((left, y - 6), (right, y + 6), _ZONE, tint(BLUE))
    sketch.polygon(outline, fill=STEEL)
    width = frames.put_frame(sketch, (50, 84), frame)
    for start, target in (((50.0, 99), (24, 44.0)), ((50 + width, 99), (184, 44 + step))):
        sketch.line(start, (target[0], 99), pen=THIN)
        sketch.arrow((target[0], 99), target)
    return sketch


def zone_extents() -> Drawing:
    """Separate zones, a common zone, and a zone for a marked area only.

    Example:
        >>> from toltools import drawing
        >>> drawing.zone_extents()  # doctest: +ELLIPSIS
        [Drawing: How far a zone reaches. Two zones: ...]
    """
    separate = _feet(tr("Each foot is flat.\nThe step between them is allowed."), 20, Frame("flatness", 0.1))
    common = _feet(tr("Both feet must lie\nin one zone."), 2, Frame("flatness", 0.1, common_zone=True))
    marked = Drawing(tr("Only the face under the thick\ndash-dot line must be flat."))
    marked.box((0, 0), (200, 36), fill=STEEL)
    marked.line((70, -6), (170, -6), pen=Pen(width=2.6, dash=CENTRE.dash))
    frames.point_frame(marked, (16, -60), Frame("flatness", 0.02), (120, -7))
    for x, top in ((0, 36), (70, -6), (170, -6)):
        marked.line((x, top), (x, 78), pen=THIN)
    _exact(marked, (0, 72), (70, 72), "35")
    _exact(marked, (70, 72), (170, 72), "50")
    sketches = [(tr("Two zones"), separate), (tr("A common zone"), common), (tr("A marked area"), marked)]
    return tiles(tr("How far a zone reaches"), sketches, 3)
