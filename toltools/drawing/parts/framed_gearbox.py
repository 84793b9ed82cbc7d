"""A gearbox's cover and housing, with their frames. The choice of frames is Peterka's; most values are ours."""

from toltools.drawing.kit import drafting, frames
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.shapes import arc_points
from toltools.drawing.kit.style import BRASS, CENTRE, STEEL, THIN
from toltools.solver.base.language import tr
from toltools.solver.standards.geometric import Frame


def gearbox_cover() -> Drawing:
    """A bearing cover in section, with the frames for its spigot, its outer face and its holes.

    Example:
        >>> from toltools import drawing
        >>> drawing.gearbox_cover()  # doctest: +ELLIPSIS
        [Drawing: A cover with the seating face A and the spigot B. ...]
    """
    spigot, face = Frame("perpendicularity", "Ø0.03", "A"), Frame("parallelism", 0.1, "A")
    holes = Frame("position", "Ø0.2", "A", "B")
    drawing = Drawing(
        tr(
            "A cover with the seating face A and the spigot B. The spigot has {spigot}, the face under the "
            "screws has {face}, and the four holes have {holes}.",
            spigot=spigot,
            face=face,
            holes=holes,
        )
    )
    hub = [(-22, 42), (-22, 64), (0, 64), (0, 78), (34, 78), (34, 60), (64, 60), (64, 42)]
    drawing.box((-22, -42), (64, 42))
    drafting.revolved(drawing, hub, "\\", BRASS)
    drafting.ring(drawing, 0, 34, 98, 120, "\\", BRASS)
    drafting.ring(drawing, 0, 34, 78, 98, "")
    drafting.axis(drawing, -22, 64)
    for y in (-88, 88):
        drawing.line((-8, y), (116, y), pen=CENTRE)
    drafting.vertical(drawing, (-22, -64), (-22, 64), -80, Caption("Ø62 h8"))
    frames.datum(drawing, (-80, 64), (-80, 102), "B")
    frames.point_frame(drawing, (-236, -120), spigot, (-80, -64))
    frames.datum(drawing, (0, 109), (-36, 109), "A")
    frames.point_frame(drawing, (130, 95), face, (34, 110))
    drafting.measure(drawing, (108, -88), (108, 88), Caption(""))
    frames.exact_size(drawing, (134, 6), "Ø84")
    drafting.shelf(drawing, (34, -98), (90, -146), Caption("4× Ø8.4 H12"))
    frames.put_frame(drawing, (94, -140), holes)
    return drawing


def gearbox_housing() -> Drawing:
    """The lower half of a housing, with the frames for its feet and its split plane.

    Example:
        >>> from toltools import drawing
        >>> drawing.gearbox_housing()  # doctest: +ELLIPSIS
        [Drawing: The lower half of a housing. ...]
    """
    feet, split = Frame("flatness", 0.03, common_zone=True), Frame("parallelism", 0.05, "A")
    drawing = Drawing(
        tr(
            "The lower half of a housing. Its six feet have {feet} and are the datum A. The split plane "
            "has {split}.",
            feet=feet,
            split=split,
        )
    )
    drawing.box((20, 14), (440, 110), fill=STEEL)
    drawing.box((0, 0), (460, 14), fill=STEEL)
    drawing.box((0, 110), (460, 124), fill=STEEL)
    for left in (0, 195, 390):
        drawing.box((left, 124), (left + 70, 134), fill=STEEL)
    for x, radius in ((90, 44), (205, 50), (350, 62)):
        drawing.polygon(arc_points((x, 0), radius, 180, 360), fill=STEEL)
    drawing.line((70, 134), (390, 134), pen=THIN)
    drawing.text((100, 160), "6×", anchor="start")
    frames.point_frame(drawing, (96, 166), feet, (36, 134))
    frames.datum(drawing, (160, 196), (160, 230), "A")
    frames.point_frame(drawing, (130, -62), split, (272, 0))
    drafting.callout(drawing, (426, 0), (426, -40), tr("split plane"))
    drafting.callout(drawing, (426, 129), (426, 166), tr("feet, three on each side"))
    drafting.callout(drawing, (350, 36), (480, 60), tr("bores, finished later"))
    return drawing


def housing_bores() -> Drawing:
    """A housing cut along its split plane, with the frames for the bores of two shafts.

    Example:
        >>> from toltools import drawing
        >>> drawing.housing_bores()  # doctest: +ELLIPSIS
        [Drawing: A housing from above, with the face B. ...]
    """
    first = Frame("position", "Ø0.1", "A", "B", common_zone=True)
    second = Frame("position", "Ø0.04", "A", "B", "C-D", common_zone=True)
    face, run_out = Frame("perpendicularity", 0.05, "A"), Frame("circular run-out", 0.01, "C-D")
    drawing = Drawing(
        tr(
            "A housing from above, with the face B. B has {face}. The input shaft's bores C and D have "
            "{first} and {run_out}. The countershaft's bores E and F lie exactly 100 from them, with "
            "{second}.",
            face=face,
            first=first,
            run_out=run_out,
            second=second,
        )
    )
    for top in (0, 150):
        drawing.box((0, top), (440, top + 40))
        for left, right in ((0, 70), (150, 290), (370, 440)):
            drawing.box((left, top), (right, top + 40), hatch="/")
    for left in (0, 420):
        drawing.box((left, 40), (left + 20, 150), hatch="/")
    for x, letters, size, frame in ((110, "CD", "Ø52", first), (330, "EF", "Ø62", second)):
        drawing.line((x, -8), (x, 102), pen=CENTRE)
        drawing.line((x, 102), (x, 198), pen=CENTRE)
        outwards = -1 if frame is first else 1
        edge = x + 40 * outwards
        for letter, wall, y in zip(letters, (0, 190), (-34, 228), strict=True):
            drafting.horizontal(drawing, (x - 40, wall), (x + 40, wall), y, Caption(size))
            frames.datum(drawing, (x - 40 * outwards, y), (x - 76 * outwards, y), letter)
        corner = -148 if frame is first else 400
        frames.point_frame(drawing, (corner, -49), frame, (edge, -34))
        drawing.text((corner + 4, -55), "2×", anchor="start")
    drafting.measure(drawing, (110, 104), (330, 104), Caption(""))
    frames.exact_size(drawing, (220, 95), "100")
    frames.point_frame(drawing, (-148, 194), run_out, (70, 209))
    drawing.text((-144, 188), "2×", anchor="start")
    frames.point_frame(drawing, (456, 212), face, (412, 190))
    frames.datum(drawing, (510, 242), (510, 276), "B")
    drawing.text((110, 268), tr("input shaft"))
    drawing.text((330, 268), tr("countershaft", context="part"))
    return drawing
