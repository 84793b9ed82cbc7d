"""The parts of lesson 19: a bolted cover, its screws and its seal, and a hole near an edge."""

from toltools.drawing.kit import drafting, frames
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.inputs import read_label
from toltools.drawing.kit.shapes import XY, turned
from toltools.drawing.kit.style import BLUE, BRASS, CENTRE, HIDDEN, INK, PAPER, RED, STEEL, THIN, Pen, tint
from toltools.solver.base.arguments import require_type
from toltools.solver.base.errors import require_choice
from toltools.solver.base.language import tr
from toltools.solver.core.dimension import Dimension
from toltools.solver.standards.geometric import Frame


def _cover_section(drawing: Drawing, face: float, spigot: float) -> None:
    """The cover about y = 0, with its seating face at x = `face`."""
    hub = [(face - 22, 42), (face - 22, spigot), (face, spigot), (face, 78), (face + 34, 78)]
    drafting.revolved(drawing, [*hub, (face + 34, 60), (face + 64, 60), (face + 64, 42)], "\\", BRASS)
    drafting.ring(drawing, face, face + 34, 98, 112, "\\", BRASS)
    drafting.ring(drawing, face, face + 34, 78, 98, "")


def bolted_cover() -> Drawing:
    """A bearing cover with four bolt holes, which are positioned to its face A and its spigot B.

    Example:
        >>> from toltools import drawing
        >>> drawing.bolted_cover()  # doctest: +ELLIPSIS
        [Drawing: A cover, 12 thick, with the face A and the spigot B, Ø62 h8. ...]
    """
    frame = Frame("position", "Ø0.2", "A", "B", material="M")
    drawing = Drawing(
        tr(
            "A cover, 12 thick, with the face A and the spigot B, Ø62 h8. Its four holes Ø8.4 H12 lie on a "
            "circle of exactly Ø84, with the frame {frame}.",
            frame=frame,
        )
    )
    drawing.box((-22, -42), (64, 42))
    _cover_section(drawing, 0, 64)
    drafting.axis(drawing, -22, 64)
    for y in (-88, 88):
        drawing.line((-8, y), (42, y), pen=CENTRE)
    drafting.vertical(drawing, (-22, -64), (-22, 64), -62, Caption("Ø62 h8"))
    frames.datum(drawing, (-62, 64), (-62, 102), "B")
    frames.datum(drawing, (0, -105), (-40, -105), "A")
    drafting.horizontal(drawing, (0, 112), (34, 112), 142, Caption("12"))
    centre = (290.0, 0.0)
    for radius, fill in ((112, BRASS), (60, BRASS), (42, PAPER)):
        drawing.circle(centre, radius, fill=fill)
    for angle in (0, 90, 180, 270):
        drawing.circle(turned(centre, angle, 88), 10, fill=PAPER)
    drawing.circle(centre, 88, CENTRE)
    drafting.centre_mark(drawing, centre, 122)
    drafting.vertical(drawing, (280, -88), (280, 88), 150, Caption(""))
    frames.exact_size(drawing, (122, 6), "Ø84")
    drafting.shelf(drawing, (385, -7), (424, -66), Caption("4× Ø8.4 H12"))
    frames.put_frame(drawing, (428, -60), frame)
    return drawing


def sealed_cover() -> Drawing:
    """The cover on its housing, with a seal round the shaft.

    Example:
        >>> from toltools import drawing
        >>> drawing.sealed_cover()  # doctest: +ELLIPSIS
        [Drawing: A cover's spigot sits in the bore of a housing. ...]
    """
    drawing = Drawing(
        tr(
            "A cover's spigot sits in the bore of a housing. The cover lies on a face of diameter L, and "
            "holds a seal whose lip touches the shaft at the height H above that face."
        )
    )
    drafting.ring(drawing, -130, 0, 66, 112)
    drafting.bearing(drawing, -70, -22, 26, 66)
    _cover_section(drawing, 0, 63)
    drafting.revolved(drawing, [(36, 42), (62, 42), (62, 33), (52, 26), (46, 33), (36, 36)], "", INK)
    drafting.shaft(drawing, -130, [(-70, 34), (130, 26)])
    drafting.axis(drawing, -130, 130)
    for y in (-88, 88):
        drawing.box((-46, y - 7), (34, y + 7), fill=STEEL)
        drawing.box((34, y - 14), (48, y + 14), fill=STEEL)
        drawing.line((-52, y), (54, y), pen=CENTRE)
    drafting.vertical(drawing, (-130, -112), (-130, 112), -166, Caption("L"))
    drafting.horizontal(drawing, (0, 112), (52, 26), 142, Caption("H"))
    drafting.callout(drawing, (-100, -100), (-100, -128), tr("housing", context="part"))
    drafting.callout(drawing, (-12, -58), (-12, -128), tr("spigot B"))
    drafting.callout(drawing, (22, -105), (76, -122), tr("cover", context="part"))
    drafting.callout(drawing, (58, -42), (110, -70), tr("seal bore"))
    drafting.callout(drawing, (108, 14), (140, 56), tr("shaft", context="part"))
    return drawing


def _plate(drawing: Drawing, top: float, bottom: float, centre: float, hatch: str) -> None:
    """A plate in section, with a clearance hole."""
    drawing.box((-110, top), (centre - 40, bottom), fill=BRASS, hatch=hatch)
    drawing.box((centre + 40, top), (110, bottom), fill=BRASS, hatch=hatch)
    drawing.box((centre - 40, top), (centre + 40, bottom))


def _floating(drawing: Drawing) -> None:
    _plate(drawing, -60, 0, -14, "\\")
    _plate(drawing, 0, 60, 14, "/")
    drawing.box((-26, -76), (26, 76), fill=STEEL)
    drawing.line((0, -84), (0, 84), pen=CENTRE)
    drawing.line((-14, -60), (-14, 0), pen=Pen(RED, 2))
    drawing.line((14, 0), (14, 60), pen=Pen(RED, 2))
    drafting.horizontal(drawing, (-54, -60), (26, -76), -98, Caption("H"))
    drafting.horizontal(drawing, (-26, 76), (26, 76), 108, Caption("F"))
    drafting.callout(drawing, (14, 44), (122, 44), tr("hole's axis"))


def _fixed(drawing: Drawing) -> None:
    def axis(y: float, beside: float = 0) -> XY:
        return 7 - 14 * y / 70 + beside, y

    _plate(drawing, -60, 0, 2, "\\")
    drawing.box((-110, 0), (110, 70), fill=PAPER, hatch="/")
    drawing.polygon([axis(70, -23), axis(70, 23), axis(-76, 23), axis(-76, -23)], fill=STEEL)
    for beside in (-18, 18):
        drawing.line(axis(70, beside), axis(-14, beside), pen=THIN)
    drawing.box((-7, 0), (7, 70), Pen(BLUE, 1.2), tint(BLUE))
    drawing.line((0, -84), (0, 78), pen=CENTRE)
    drawing.line(axis(70), axis(-76), pen=Pen(RED, 2))
    drafting.horizontal(drawing, (-38, -60), (42, -60), -98, Caption("H"))
    drafting.horizontal(drawing, (-7, 70), (7, 70), 108, Caption("ØT2"))
    drafting.vertical(drawing, (-110, -60), (-110, 0), -134, Caption("P"))
    drafting.vertical(drawing, (-110, 0), (-110, 70), -134, Caption("D"))
    drafting.callout(drawing, (42, -60), (112, -80), tr("touches here"))
    drafting.callout(drawing, (14, 36), (122, 36), tr("screw, ØF"))


def fastener_joint(kind: str = "fixed") -> Drawing:
    """The worst case of a joint in section, with the letters of its formula. The fastener's head is left out.

    Args:
        kind: "floating" for a bolt through two clearance holes, or "fixed" for a screw that leans in its thread.

    Raises:
        ToleranceError: For another kind.

    Example:
        >>> from toltools import drawing
        >>> drawing.fastener_joint("floating")
        [Drawing: A bolt of diameter F touches two holes of diameter H, which are off to opposite sides.]
    """
    require_choice(tr("kind of joint"), kind, ("floating", "fixed"))
    if kind == "floating":
        drawing = Drawing(
            tr("A bolt of diameter F touches two holes of diameter H, which are off to opposite sides.")
        )
        _floating(drawing)
    else:
        drawing = Drawing(
            tr(
                "A screw of diameter F leans across the zone T2 of a thread of depth D, and touches the top of "
                "a hole of diameter H in a cover of thickness P."
            )
        )
        _fixed(drawing)
    title = tr("floating fastener") if kind == "floating" else tr("fixed fastener")
    drawing.text((0, -134), title, bold=True)
    return drawing


def feature_at_edge(
    size: str | Dimension, tolerance: Frame, distance: str | float | Dimension, feature: str = "hole"
) -> Drawing:
    """A hole or a pin at an exact distance from the edge B, and the wall between them.

    Args:
        size: The feature's label.
        tolerance: Its position frame.
        distance: The exact distance of its axis from the edge.
        feature: "hole", or "shaft" for a pin.

    Raises:
        ToleranceError: For another feature.
        TypeError: If a label is no text or size, or the frame is no `Frame`.

    Example:
        >>> from toltools import Frame, drawing
        >>> drawing.feature_at_edge("Ø10 +0.2/0", Frame("position", "Ø0.1 (M)", "A", "B"), 15)  # doctest: +ELLIPSIS
        [Drawing: A hole Ø10 +0.2/0 lies exactly 15 from the edge B, ...]
    """
    require_choice("feature", feature, ("hole", "shaft"))
    size, exact = read_label(tr("The size"), size), read_label(tr("The distance"), distance)
    require_type(tr("The frame"), tolerance, Frame, 'Frame("position", "Ø0.1 (M)", "A", "B")')
    if feature == "hole":
        told = tr(
            "A hole {size} lies exactly {distance} from the edge B, with the frame {frame}.",
            size=size,
            distance=exact,
            frame=tolerance,
        )
    else:
        told = tr(
            "A shaft {size} lies exactly {distance} from the edge B, with the frame {frame}.",
            size=size,
            distance=exact,
            frame=tolerance,
        )
    drawing = Drawing(told + " " + tr("The wall between them is sought."))
    drawing.box((0, 0), (250, 150), fill=STEEL)
    drawing.box((-130, 0), (-108, 150), fill=STEEL)
    if feature == "hole":
        for y in (39, 111):
            drawing.line((-130, y), (-108, y), pen=HIDDEN)
    else:
        drawing.box((-108, 39), (-72, 111), fill=BRASS)
    drawing.line((-138, 75), (-64, 75), pen=CENTRE)
    drawing.circle((140, 75), 36, fill=PAPER if feature == "hole" else BRASS)
    drafting.centre_mark(drawing, (140, 75), 44)
    drafting.measure(drawing, (0, 75), (104, 75), Caption(tr("wall", context="part"), role="closing"))
    drafting.horizontal(drawing, (0, 150), (140, 119), 188, Caption(""))
    frames.exact_size(drawing, (70, 179), str(exact))
    drafting.shelf(drawing, (165, 50), (266, 4), Caption("", size))
    frames.put_frame(drawing, (270, 10), tolerance)
    frames.datum(drawing, (-130, 24), (-166, 24), "A")
    frames.datum(drawing, (0, 24), (-40, 24), "B")
    return drawing
