"""The families of assemblies. Each builds a layout from a bearing's type and a few words.

Stored variants name these words. So a word must keep its parts, their order, their faces and their contacts.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from toltools.course.assemblies import pieces
from toltools.course.assemblies.catalogue import THREADS, Bearing
from toltools.course.assemblies.layout import CLEARANCE, Gap, Layout, Ring
from toltools.solver.base.language import Phrase, sentences

_PUSHED_BETWEEN_COVERS = {
    "left": Phrase("Both covers are screwed down. The shaft and all its parts are pushed to the left."),
    "right": Phrase("Both covers are screwed down. The shaft and all its parts are pushed to the right."),
}
_PUSHED_ON_A_PIN = {
    "left": Phrase("The nut is tight, and the loose parts are pushed to the left."),
    "right": Phrase("The nut is tight, and the loose parts are pushed to the right."),
}


def _circlip(bearing: Bearing, start: str, letters: str, way: str) -> Layout:
    layout = Layout(pushed=Phrase("All the parts on the shaft are pushed to the right."))
    if way == "left":
        layout.pushed = Phrase(
            "The circlip is pushed to the right, and the other parts on the shaft to the left."
        )
    pieces.shaft(layout, start, bearing, "groove")
    held = pieces.stack(layout, letters, bearing)
    ring = pieces.circlip(layout, bearing.bore)
    stops = ("shaft.shoulder", held[0].left), (held[-1].right, ring.left)
    layout.loose(
        "play", *stops, way, Phrase("Some play must remain, or the circlip would not go into its groove.")
    )
    return layout


def _nut(bearing: Bearing, start: str, letters: str) -> Layout:
    layout = Layout(pushed=Phrase("The nut is tight."))
    pieces.shaft(layout, start, bearing, "thread")
    held = pieces.stack(layout, letters, bearing)
    layout.touch("shaft.shoulder", held[0].left)
    pieces.washer_and_nut(layout, THREADS[bearing.bore], held[-1].right, "shaft.step", "shaft.right")
    return layout


def _idler(bearing: Bearing, wall: str, letters: str, way: str) -> Layout:
    layout = Layout(pushed=_PUSHED_ON_A_PIN[way])
    journal, shank = bearing.bore, THREADS[bearing.bore]
    rings = [Ring(0, journal + 14), Ring(0, journal), Ring(0, shank), Ring(0, THREADS[shank], threaded=True)]
    layout.add("pin", "pin", ["left", "head", "shoulder", "step", "right"], rings)
    layout.space("pin.left", "pin.head", 5, 9)
    held = pieces.stack(layout, letters, bearing)
    layout.touch("pin.shoulder", _wall(layout, wall, journal, shank))
    pieces.washer_and_nut(layout, THREADS[shank], "wall.right", "pin.step", "pin.right")
    stops = ("pin.head", held[0].left), (held[-1].right, "wall.left")
    layout.loose(
        "play", *stops, way, Phrase("The wheel must turn freely on the pin, so some play must remain.")
    )
    (wheel,) = (piece for piece in held if piece.kind == "wheel")
    if wall == "boss" and way == "right":
        layout.gaps["rim"] = Gap(
            (pieces.rim_of(wheel)[1], "wall.face"), Phrase("The wheel's rim must clear the wall.")
        )
    return layout


def _wall(layout: Layout, form: str, journal: int, shank: int) -> str:
    """Add the wall that carries a pin, and return the face on which the pin's shoulder rests."""
    plate = Ring(shank, pieces.wheel_diameter(journal) + 10)
    faces, rings = {
        "plain": (["left", "right"], [plate]),
        "recess": (["left", "floor", "right"], [Ring(journal, plate.outside), plate]),
        "boss": (["left", "face", "right"], [Ring(shank, journal + 16), plate]),
    }[form]
    wall = layout.add("wall", "housing", faces, rings)
    layout.space(wall.faces[-2], wall.right, 12, 18)
    if form != "plain":
        layout.space(wall.left, wall.faces[1], 3, 6)
    return "wall.floor" if form == "recess" else wall.left


def _cover(bearing: Bearing, form: str, letters: str, joint: str, way: str) -> Layout:
    layout = _closed_housing(bearing, form, letters, joint, way)
    layout.pushed = sentences(layout.pushed, Phrase("The shaft is not shown."))
    layout.space("cover.flange", "cover.floor", 3, 5)
    return layout


def _closed_housing(
    bearing: Bearing, form: str, letters: str, joint: str, way: str, hole: float = 0
) -> Layout:
    layout = Layout()
    pieces.housing(layout, form, bearing)
    held = pieces.stack(layout, letters, bearing)
    pieces.cover(layout, "cover", bearing, hole)
    if joint != "clamps":
        pieces.seat_cover(layout, joint, "cover", bearing)
    pieces.close_housing(layout, joint, held, way)
    return layout


def _shaft_end(bearing: Bearing, form: str, letters: str, joint: str, way: str) -> Layout:
    layout = _closed_housing(bearing, form, letters, joint, way)
    layout.pushed = sentences(
        layout.pushed,
        Phrase("The shaft's shoulder rests on the bearing, and the circlip is pushed to the right."),
    )
    pieces.shaft(layout, "plain", bearing, "groove")
    del layout.spacings["shaft.left", "shaft.shoulder"]
    layout.space("shaft.left", "housing.left", 8, 14)
    ring = pieces.circlip(layout, bearing.bore)
    stops = ("shaft.shoulder", "bearing.left"), ("bearing.right", ring.left)
    layout.loose(
        "circlip",
        *stops,
        "left",
        Phrase("Some play must remain, or the circlip would not go into its groove."),
    )
    layout.gaps["end"] = Gap(
        ("shaft.right", "cover.floor"), Phrase("The shaft's end must clear the cover."), (2.0, 3.5)
    )
    if joint != "clamps" and way == "left":
        layout.easy_gaps.append("end")
    return layout


def _end_play(bearing: Bearing, letters: str, joint: str, way: str) -> Layout:
    layout = Layout(pushed=_PUSHED_BETWEEN_COVERS[way])
    layout.fine = True
    seat, flange = Ring(0, bearing.bore), pieces.flange_diameter(bearing)
    spindle, hole = letters == "none", bearing.bore + 2  # without a wheel, the shaft comes out at both ends
    pieces.cover(layout, "cover 1", bearing, hole if spindle else 0, side="left")
    first = pieces.ball_bearing(layout, "bearing 1", bearing)
    rings = [seat, Ring(0, bearing.shaft_shoulder), seat]
    layout.add("shaft", "shaft", ["left", "left_shoulder", "right_shoulder", "right"], rings)
    between = [] if spindle else pieces.stack(layout, letters, bearing)
    second = pieces.ball_bearing(layout, "bearing 2", bearing)
    pieces.cover(layout, "cover 2", bearing, hole)

    layout.touch(first.right, "shaft.left_shoulder")
    if between:
        layout.touch("shaft.right_shoulder", between[0].left)
        layout.touch(between[-1].right, second.left)
        layout.space("shaft.left_shoulder", "shaft.right_shoulder", 8, 14)
        layout.space("shaft.left", first.left, 2, 3)
        _gear_case(layout, bearing)
        left, right = pieces.rim_of(between[0])
        purpose = Phrase(
            "The wheel's rim must line up with its mate, which is placed from the housing's wall."
        )
        layout.gaps["wall"] = Gap(
            ("housing.left_wall", left) if way == "left" else (right, "housing.right_wall"), purpose
        )
    else:
        layout.touch("shaft.right_shoulder", second.left)
        layout.space("shaft.left_shoulder", "shaft.right_shoulder", 24, 44)
        layout.space("shaft.left", "cover 1.outside", 16, 22)
        layout.add("housing", "housing", pieces.ENDS, [Ring(bearing.outside, flange)])

    layout.touch("cover 1.flange", "housing.left")
    pieces.seat_cover(layout, joint, "cover 2", bearing)
    layout.space("cover 1.floor", "cover 1.flange", 2, 3)
    layout.space("cover 2.flange", "cover 2.floor", 2, 3)
    layout.space("cover 2.outside", "shaft.right", 17, 23)
    layout.free_ends.append("shaft.right")
    stops = ("cover 1.spigot", first.left), (second.right, "cover 2.spigot")
    layout.loose("play", *stops, way, Phrase("The shaft needs end play, because it grows when it gets warm."))
    return layout


def _gear_case(layout: Layout, bearing: Bearing) -> None:
    """A housing that is split along the axis, so that its wheel may be larger than its bores."""
    room = pieces.wheel_diameter(bearing.bore) + 8
    outside = max(room + 12, pieces.flange_diameter(bearing))
    rings = [Ring(bearing.outside, outside), Ring(room, outside), Ring(bearing.outside, outside)]
    layout.add("housing", "housing", ["left", "left_wall", "right_wall", "right"], rings)
    layout.space("bearing 1.right", "housing.left_wall", 2, 3)
    layout.space("housing.right_wall", "bearing 2.left", 2, 3)
    layout.pushed = sentences(layout.pushed, Phrase("The housing is split along the axis."))


def _alignment(bearing: Bearing, form: str, letter: str, joint: str, way: str) -> Layout:
    layout = _closed_housing(bearing, form, "B", joint, way, hole=bearing.shaft_shoulder + 2)
    layout.pushed = sentences(
        layout.pushed, Phrase("The nut is tight. The shaft's second bearing is not shown.")
    )
    layout.space("cover.flange", "cover.floor", 2, 3)
    pieces.shaft(layout, "plain", bearing, "thread")
    del layout.spacings["shaft.left", "shaft.shoulder"]
    layout.space("shaft.left", "housing.left", 8, 14)
    spacer, wheel = pieces.stack(layout, f"S{letter}", bearing)
    del layout.spacings[spacer.left, spacer.right]
    layout.touch("shaft.shoulder", "bearing.left")
    layout.touch("bearing.right", spacer.left)
    pieces.washer_and_nut(layout, THREADS[bearing.bore], wheel.right, "shaft.step", "shaft.right")
    layout.gaps["cover"] = Gap(
        ("cover.outside", wheel.left), Phrase("The wheel must clear the cover."), CLEARANCE
    )
    if joint != "clamps" and way == "right":
        layout.easy_gaps.append("cover")
    purpose = Phrase("The wheel's rim must line up with its mate, which is placed from the housing's face.")
    layout.gaps["rim"] = Gap(("housing.right", pieces.rim_of(wheel)[0]), purpose)
    return layout


class Family(NamedTuple):
    """`build` takes a bearing and one of each of the `words`. Only the gaps in `asked` are set as tasks."""

    build: Callable[..., Layout]
    words: Sequence[Sequence[str]]
    asked: Sequence[str]
    levels: Sequence[int]


_STARTS, _WAYS = ("plain", "collar"), ("left", "right")
_FORMS, _JOINTS = ("plain", "flanged"), ("bare", "shim", "clamps")
#: A spacer always parts a wheel from a bearing, whose outer ring the wheel would rub.
_ON_A_SHAFT = [
    *("B", "P", "L", "R", "H", "BS", "SB", "PS", "SP", "LS", "SR", "RS", "SL", "BSB", "BSP", "BSL", "BSR"),
    *("BSH", "PSB", "LSB", "RSB", "HSB", "SBS", "PSR", "LSP", "BSPS", "SBSR"),
]
#: Only a hub, a washer or a spacer runs against the wall, and never a wheel's teeth.
_ON_A_PIN = [
    "R",
    "H",
    "PT",
    "TPT",
    "LT",
    "TR",
    "RT",
    "TLT",
    "TRT",
    "TH",
    "HT",
    "PS",
    "LS",
    "SR",
    "SPT",
    "TPS",
]
_IN_A_BORE = ["B", "BO", "OB", "BB", "BOB", "BBO", "OBB"]

FAMILIES = {
    "circlip": Family(_circlip, [_STARTS, _ON_A_SHAFT, _WAYS], ["play"], [1, 2, 3]),
    "nut": Family(_nut, [_STARTS, _ON_A_SHAFT], ["step", "thread"], [1, 2, 3]),
    "idler": Family(
        _idler,
        [("plain", "recess", "boss"), _ON_A_PIN, _WAYS],
        ["play", "step", "thread", "rim"],
        [1, 2, 3],
    ),
    "cover": Family(_cover, [_FORMS, _IN_A_BORE, _JOINTS, _WAYS], ["play", "flange"], [1, 2, 3]),
    "end": Family(
        _shaft_end,
        [_FORMS, ("B", "OB"), _JOINTS, _WAYS],
        ["play", "flange", "circlip", "end"],
        [2, 3],
    ),
    "gearbox": Family(
        _end_play,
        [("none", "PS", "LS", "RS"), ("bare", "shim"), _WAYS],
        ["play", "wall"],
        [2, 3],
    ),
    "overhung": Family(_alignment, [_FORMS, "PLRH", _JOINTS, _WAYS], ["cover", "rim"], [2, 3]),
}
