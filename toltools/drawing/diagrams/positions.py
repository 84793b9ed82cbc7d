"""Sketches of position tolerances: a placed hole, datums, and the projected zone."""

from toltools.drawing.kit import drafting, frames
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.inputs import read_label
from toltools.drawing.kit.shapes import XY
from toltools.drawing.kit.style import (
    BLUE,
    BRASS,
    CENTRE,
    GREEN,
    GREY,
    PAPER,
    RED,
    SMALL,
    STEEL,
    THIN,
    Pen,
    tint,
)
from toltools.solver.base.arguments import require_type
from toltools.solver.base.language import tr
from toltools.solver.core.dimension import Dimension
from toltools.solver.standards.geometric import Frame


def positioned_hole(size: str | Dimension = "Ø10 +0.2/0", frame: Frame | None = None) -> Drawing:
    """A plate whose hole is placed by exact sizes and a position frame.

    Args:
        size: The hole's label.
        frame: Its tolerance frame; a position of Ø0.2 (M) to A, B and C if left out.

    Raises:
        TypeError: If the label is no text or size, or the frame is no `Frame`.

    Example:
        >>> from toltools import Frame, drawing
        >>> drawing.positioned_hole("Ø8 H9", Frame("position", "Ø0.1", "A", "B"))  # doctest: +ELLIPSIS
        [Drawing: A plate with the face A and the edges B and C. Its hole Ø8 H9 has the frame position ...]
    """
    size = read_label(tr("The size"), size)
    require_type(tr("The frame"), frame, (Frame, type(None)), 'Frame("position", "Ø0.2", "A")')
    frame = frame or Frame("position", "Ø0.2", "A", "B", "C", material="M")
    drawing = Drawing(
        tr(
            "A plate with the face A and the edges B and C. Its hole {size} has the frame {frame}.",
            size=size,
            frame=frame,
        )
    )
    drawing.box((0, 0), (230, 160), fill=STEEL)
    drawing.box((-130, 0), (-108, 160), fill=STEEL)
    drafting.hole(drawing, (150, 60), 24)
    drafting.horizontal(drawing, (0, 160), (150, 84), 198, Caption(""))
    drafting.vertical(drawing, (0, 160), (126, 60), -24, Caption(""))
    frames.exact_size(drawing, (75, 189), "60")
    frames.exact_size(drawing, (-43, 116), "40")
    drafting.shelf(drawing, (167, 43), (250, -4), Caption("", size))
    frames.put_frame(drawing, (254, 2), frame)
    frames.datum(drawing, (-130, 80), (-166, 80), "A")
    frames.datum(drawing, (200, 160), (200, 196), "B")
    frames.datum(drawing, (0, 24), (-40, 24), "C")
    return drawing


def three_two_one() -> Drawing:
    """A block on three points, against two, and against one.

    Example:
        >>> from toltools import drawing
        >>> drawing.three_two_one()
        [Drawing: A block touches datum A at three points, datum B at two, and datum C at one.]
    """
    drawing = Drawing(tr("A block touches datum A at three points, datum B at two, and datum C at one."))

    def at(x: float, y: float, z: float) -> XY:
        return x + 0.6 * y, -z - 0.45 * y

    faces = [
        (
            tr("A: 3 points"),
            BLUE,
            [(0, 0, 90), (220, 0, 90), (220, 150, 90), (0, 150, 90)],
            [(35, 30, 90), (185, 30, 90), (110, 120, 90)],
        ),
        (
            tr("B: 2 points"),
            RED,
            [(0, 0, 0), (220, 0, 0), (220, 0, 90), (0, 0, 90)],
            [(40, 0, 45), (180, 0, 45)],
        ),
        (
            tr("C: 1 point"),
            GREEN,
            [(220, 0, 0), (220, 150, 0), (220, 150, 90), (220, 0, 90)],
            [(220, 75, 45)],
        ),
    ]
    notes = (
        tr("stops one slide and two turns"),
        tr("stops one slide and one turn"),
        tr("stops the last slide"),
    )
    for row, ((name, colour, outline, points), note) in enumerate(zip(faces, notes, strict=True)):
        drawing.polygon([at(*corner) for corner in outline], fill=tint(colour))
        for point in points:
            drawing.circle(at(*point), 11, None, PAPER)
            drawing.text((at(*point)[0], at(*point)[1] + 5), "ABC"[row], size=SMALL, colour=colour, bold=True)
        drawing.text((340, -132 + 50 * row), name, colour=colour, anchor="start", bold=True)
        drawing.text((340, -113 + 50 * row), note, size=SMALL, anchor="start")
    return drawing


def projected_zone() -> Drawing:
    """A tilted tapped hole that is within a plain zone, while its screw leaves the projected one.

    Example:
        >>> from toltools import drawing
        >>> drawing.projected_zone()
        [Drawing: A tilted screw stays in the zone inside its tapped hole, but leaves it within the cover.]
    """
    drawing = Drawing(
        tr("A tilted screw stays in the zone inside its tapped hole, but leaves it within the cover.")
    )
    for side in (1, -1):
        drawing.box((side * 58, -110), (side * 150, 0), fill=BRASS, hatch="\\")
    drawing.box((-150, 0), (150, 90), fill=PAPER, hatch="/")
    drawing.polygon([(-46, 90), (30, 90), (68, -130), (-8, -130)], fill=STEEL)
    drawing.box((-13, -110), (13, 0), Pen(BLUE, 1.4), tint(BLUE))
    drawing.box((-13, 0), (13, 90), Pen(GREY, 1, (4, 3)))
    drawing.line((0, -140), (0, 100), pen=CENTRE)
    drawing.line((-8, 90), (30, -130), pen=Pen(RED, 2))
    drafting.vertical(drawing, (-150, 0), (-150, -110), -178, Caption("", tr("height {height}", height=25)))
    drafting.callout(drawing, (-6, -70), (-70, -136), tr("projected zone"))
    drafting.callout(drawing, (63, -104), (170, -124), tr("the screw hits the cover"))
    drafting.callout(drawing, (6, 60), (170, 60), tr("a plain zone would accept it"))
    frames.put_frame(drawing, (174, -40), Frame("position", "Ø0.2", "A", projected=25))
    return drawing


def gearbox_shaft() -> Drawing:
    """A shaft whose two bearing seats make the common datum axis A-B.

    Example:
        >>> from toltools import drawing
        >>> drawing.gearbox_shaft()  # doctest: +ELLIPSIS
        [Drawing: A shaft with seats A and B. Radial run-out 0.005 and axial run-out 0.01 refer to A-B. ...]
    """
    drawing = Drawing(
        tr(
            "A shaft with seats A and B. Radial run-out 0.005 and axial run-out 0.01 refer to A-B. So does "
            "the coaxiality Ø0.02 of its end."
        )
    )
    drafting.shaft(drawing, 0, [(110, 30), (330, 52), (440, 30), (580, 24)])
    drafting.axis(drawing, 0, 580)
    for x, letter in ((52, "A"), (416, "B")):
        frames.axis_datum(drawing, x, 30, letter, "Ø25")
    radial, axial = (Frame("circular run-out", value, "A-B") for value in (0.005, 0.01))
    frames.point_frame(drawing, (-80, -96), radial, (84, -30))
    frames.point_frame(drawing, (186, -96), radial, (352, -30))
    for x, corner in ((110, -50), (330, 370)):
        drawing.line((x, 52), (x, 122), pen=THIN)
        frames.point_frame(drawing, (corner, 98), axial, (x, 113))
    drafting.measure(drawing, (560, 24), (560, -24), Caption(""))
    drawing.text((553, -6), "Ø20", anchor="end")
    frames.point_frame(drawing, (396, -96), Frame("coaxiality", "Ø0.02", "A-B"), (560, -24))
    return drawing
