"""The parts of lesson 13's tasks. Their datum letters differ from sheet to sheet."""

from collections.abc import Sequence

from toltools.drawing.kit import drafting, frames
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.style import BRASS, CENTRE, HIDDEN, PAPER, RED, STEEL, Pen
from toltools.solver.base.language import tr
from toltools.solver.standards.geometric import Frame


def lettered_block(letters: Sequence[str]) -> Drawing:
    """A bearing block. The letters are for its foot, the median plane of its width, and its large bore."""
    foot, middle, bore = letters
    drawing = Drawing(
        tr(
            "A block with a foot, a top face, side faces, a slot, an upright pin hole and two bores. The "
            "datum symbol {foot} stands on the foot, {middle} in line with the width, and {bore} in line "
            "with the large bore's diameter.",
            foot=foot,
            middle=middle,
            bore=bore,
        )
    )
    top = [(0, 0), (206, 0), (206, 26), (246, 26), (246, 0), (320, 0)]
    drawing.polygon([*top, (320, 190), (0, 190)], fill=STEEL)
    drafting.hole(drawing, (104, 116), 44)
    drafting.hole(drawing, (246, 116), 24)
    drawing.box((30, 0), (50, 46), HIDDEN)
    drawing.line((40, -8), (40, 54), pen=CENTRE)
    drafting.vertical(drawing, (104, 72), (104, 160), -30, Caption("Ø52"))
    frames.datum(drawing, (-30, 72), (-30, 34), bore)
    drafting.horizontal(drawing, (0, 190), (320, 190), 256, Caption("190"))
    frames.datum(drawing, (320, 256), (358, 256), middle)
    frames.datum(drawing, (60, 190), (60, 222), foot)
    for name, x, y in (
        (tr("pin hole"), 46, 20),
        (tr("top face"), 150, 0),
        (tr("slot", context="label"), 226, 26),
    ):
        drafting.callout(drawing, (x, y), (x, -26), name)
    drafting.callout(drawing, (320, 40), (346, 40), tr("side face"))
    drafting.callout(drawing, (263, 133), (346, 150), tr("small bore"))
    drafting.callout(drawing, (135, 147), (160, 216), tr("large bore"))
    drafting.callout(drawing, (270, 190), (270, 208), tr("foot", context="label"))
    return drawing


def lettered_shaft(letters: Sequence[str]) -> Drawing:
    """A shaft. The letters are for its left and right bearing seats, and its wheel seat."""
    left, right, wheel = letters
    drawing = Drawing(
        tr(
            "A shaft with a shoulder, a keyway and an end. The datum symbols {left} and {right} stand in "
            "line with the diameters of its bearing seats, and {wheel} with that of its wheel seat.",
            left=left,
            right=right,
            wheel=wheel,
        )
    )
    drafting.shaft(drawing, 0, [(80, 30), (110, 56), (290, 40), (370, 30), (470, 22)])
    drawing.box((130, -11), (220, 11), fill=PAPER)
    drafting.axis(drawing, 0, 470)
    for x, radius, letter in ((46, 30, left), (340, 30, right), (262, 40, wheel)):
        frames.axis_datum(drawing, x, radius, letter)
    names = (
        (tr("bearing seat"), 14, -30),
        (tr("shoulder", context="label"), 110, -48),
        (tr("keyway", context="label"), 180, -11),
        (tr("wheel seat"), 256, -34),
    )
    for name, x, y in (*names, (tr("bearing seat"), 356, -30), (tr("end", context="label"), 440, -22)):
        drafting.callout(drawing, (x, y), (x, -76), name)
    return drawing


def lettered_flange(letters: Sequence[str], cylinders: Sequence[tuple[float, float]]) -> Drawing:
    """A flange between two cylinders, each given as (diameter, length).

    The letters are for the left and right cylinders, the left and right faces, and the upper and lower holes.
    """
    places = (
        tr("left cylinder"),
        tr("right cylinder"),
        tr("left face"),
        tr("right face"),
        tr("upper hole"),
        tr("lower hole"),
    )
    told = ", ".join(
        tr("{letter} the {feature}", letter=letter, feature=place)
        for letter, place in zip(letters, places, strict=True)
    )
    drawing = Drawing(
        tr("A flange with a cylinder on each side, and two small holes. The datums are: {told}.", told=told)
    )
    (left_radius, left), (right_radius, right) = ((size * 1.1, length * 2.2) for size, length in cylinders)
    lower_half = [(40 + right, right_radius), (40, right_radius), (40, 160), (0, 160), (0, left_radius)]
    lower_half.append((-left, left_radius))
    drawing.polygon([*lower_half, *((x, -y) for x, y in reversed(lower_half))], fill=BRASS, hatch="/")
    drafting.axis(drawing, -left, 40 + right)
    ends = ((-left, -30, -left_radius), (40 + right, 44, right_radius))
    for (x, offset, radius), (size, _), letter in zip(ends, cylinders, letters[:2], strict=True):
        drafting.vertical(drawing, (x, -radius), (x, radius), x + offset, Caption(f"Ø{size:g}"))
        frames.datum(
            drawing, (x + offset, radius), (x + offset, radius + (36 if radius > 0 else -36)), letter
        )
    frames.datum(drawing, (0, -150), (-36, -150), letters[2])
    frames.datum(drawing, (40, 150), (76, 150), letters[3])
    for side, face, x, letter in ((-1, 40, 84, letters[4]), (1, 0, -30, letters[5])):
        near, far = side * 98, side * 138
        drawing.box((0, near), (40, far), fill=PAPER)
        drawing.line((-8, side * 118), (48, side * 118), pen=CENTRE)
        drafting.vertical(drawing, (face, near), (face, far), x, Caption("Ø8"))
        frames.datum(drawing, (x, far), (x, far + side * 36), letter)
    return drawing


def measured_face(frame: Frame, height: str) -> Drawing:
    """A block whose top face has a frame, and is measured at three points."""
    drawing = Drawing(
        tr(
            "A block lies on its datum face A. Its top face has the frame {frame}, and a nominal height of "
            "{height}. It is measured at the left end, in the middle and at the right end.",
            frame=frame,
            height=height,
        )
    )
    drawing.box((0, 0), (320, 80), fill=STEEL)
    for x, name in (
        (0, tr("left", context="place")),
        (160, tr("middle", context="place")),
        (320, tr("right", context="place")),
    ):
        drawing.circle((x, 0), 4.5, None, RED)
        drawing.text((x, -12), name)
    frames.point_frame(drawing, (80, -76), frame, (250, 0))
    frames.datum(drawing, (160, 80), (160, 116), "A")
    drafting.vertical(drawing, (320, 0), (320, 80), 364, Caption(""))
    if frame.characteristic.name == "position":
        frames.exact_size(drawing, (388, 46), height)
    else:
        drawing.text((372, 46), f"{height} ±0.5", anchor="start")
    return drawing


def plain_plate(sides: Sequence[str], thickness: str, hole: str, note: str) -> Drawing:
    """A plate with a hole and no frames, in two views that are not to scale."""
    drawing = Drawing(
        tr(
            "A plate {length} by {width}, {thickness} thick, with a hole {hole}. Note: {note}.",
            length=sides[0],
            width=sides[1],
            thickness=thickness,
            hole=hole,
            note=note,
        )
    )
    width, height = (250, 140) if float(sides[0]) > float(sides[1]) else (140, 200)
    drawing.box((0, 0), (width, height), fill=STEEL)
    drawing.box((width + 150, 0), (width + 182, height), fill=STEEL)
    for y in (38, 82):
        drawing.line((width + 150, y), (width + 182, y), pen=HIDDEN)
    drafting.hole(drawing, (width - 60, 60), 22)
    drafting.shelf(drawing, (width - 44, 44), (width + 10, -12), Caption("", hole))
    drafting.horizontal(drawing, (0, height), (width, height), height + 36, Caption(sides[0]))
    drafting.vertical(drawing, (0, 0), (0, height), -24, Caption(sides[1]))
    drafting.horizontal(
        drawing, (width + 150, height), (width + 182, height), height + 36, Caption(thickness)
    )
    drawing.box((0, height + 56), (130, height + 84), Pen(width=1.4))
    drawing.text((65, height + 76), note)
    return drawing
