"""The parts, and the groups of parts, that several families use."""

from itertools import pairwise

from toltools.course.assemblies.catalogue import CIRCLIPS, FASTENERS, THREADS, Bearing
from toltools.course.assemblies.layout import CLEARANCE, Gap, Layout, Pair, Piece, Ring
from toltools.solver.base.language import Phrase

ENDS = ("left", "right")

#: The letters of a stack. A wheel is Plain, or its hub stands out to the Left, to the Right or on both sides (H).
#: A spacer S lies on the shaft, and a spacer O between outer rings.
_KINDS = {
    "B": "bearing",
    "S": "spacer",
    "O": "spacer",
    "T": "thrust washer",
    **dict.fromkeys("PLRH", "wheel"),
}
_PUSHED_IN_A_BORE = {
    "left": Phrase("The cover is screwed down, and the parts in the bore are pushed to the left."),
    "right": Phrase("The cover is screwed down, and the parts in the bore are pushed to the right."),
}


def stack(layout: Layout, letters: str, bearing: Bearing) -> list[Piece]:
    """Parts that lie side by side and touch, on the diameters of `bearing`."""
    kinds = [_KINDS[letter] for letter in letters]
    pieces = []
    for place, (letter, kind) in enumerate(zip(letters, kinds, strict=True)):
        name = f"{kind} {kinds[: place + 1].count(kind)}" if kinds.count(kind) > 1 else kind
        pieces.append(_stacked(layout, name, letter, bearing))
    for first, second in pairwise(pieces):
        layout.touch(first.right, second.left)
    return pieces


def _stacked(layout: Layout, name: str, letter: str, bearing: Bearing) -> Piece:
    if letter == "B":
        return ball_bearing(layout, name, bearing)
    if _KINDS[letter] == "wheel":
        return _wheel(layout, name, letter, bearing.bore)
    kind, ring, lengths = {
        "S": ("spacer", Ring(bearing.bore, bearing.shaft_shoulder), (6, 16)),
        "O": ("spacer", Ring(bearing.housing_shoulder, bearing.outside), (6, 16)),
        "T": ("washer", Ring(bearing.bore, bearing.bore + 14), (2, 3)),
    }[letter]
    piece = layout.add(name, kind, ENDS, [ring])
    layout.space(piece.left, piece.right, *lengths)
    return piece


def bought(layout: Layout, name: str, kind: str, ring: Ring, size: str) -> Piece:
    """A part whose one size comes from a catalogue."""
    piece = layout.add(name, kind, ENDS, [ring])
    layout.standard[piece.left, piece.right] = size
    return piece


def ball_bearing(layout: Layout, name: str, bearing: Bearing) -> Piece:
    """A bearing, taken as one rigid part."""
    return bought(layout, name, "bearing", Ring(bearing.bore, bearing.outside), bearing.size)


def wheel_diameter(bore: int) -> int:
    """The outside of a wheel."""
    return 2 * bore + 26


def _wheel(layout: Layout, name: str, letter: str, bore: int) -> Piece:
    smaller = 12 * sum(piece.kind == "wheel" for piece in layout.pieces)  # a second wheel is the pinion
    hub, rim = Ring(bore, bore + 16), Ring(bore, wheel_diameter(bore) - smaller, toothed=True)
    faces, rings = {
        "P": (ENDS, [rim]),
        "L": (("left", "rim_left", "right"), [hub, rim]),
        "R": (("left", "rim_right", "right"), [rim, hub]),
        "H": (("left", "rim_left", "rim_right", "right"), [hub, rim, hub]),
    }[letter]
    piece = layout.add(name, "wheel", faces, rings)
    for (left, right), ring in zip(pairwise(piece.faces), rings, strict=True):
        layout.space(left, right, *((16, 26) if ring == rim else (5, 10)))
    return piece


def rim_of(wheel: Piece) -> Pair:
    """The two faces of a wheel's rim."""
    widest = max(wheel.rings, key=lambda ring: ring.outside)
    return list(pairwise(wheel.faces))[wheel.rings.index(widest)]


def shaft(layout: Layout, start: str, bearing: Bearing, end: str) -> None:
    """A shaft with a shoulder and a seat. It starts "plain" or with a "collar", and ends in a "groove" or "thread"."""
    seat, shoulder = Ring(0, bearing.bore), Ring(0, bearing.shaft_shoulder)
    if start == "collar":
        faces, rings = ["left", "collar", "shoulder"], [seat, shoulder, seat]
        layout.space("shaft.left", "shaft.collar", 12, 22)
        layout.space("shaft.collar", "shaft.shoulder", 6, 12)
    else:
        faces, rings = ["left", "shoulder"], [shoulder, seat]
        layout.space("shaft.left", "shaft.shoulder", 18, 30)
    if end == "groove":
        faces += ["groove_near", "groove_far", "right"]
        rings += [Ring(0, CIRCLIPS[bearing.bore].groove_diameter), seat]
    else:
        faces += ["step", "right"]
        rings += [Ring(0, THREADS[bearing.bore], threaded=True)]
    layout.add("shaft", "shaft", faces, rings)


def circlip(layout: Layout, diameter: int) -> Piece:
    """A circlip that rests on the far side of the shaft's groove."""
    standard = CIRCLIPS[diameter]
    piece = bought(
        layout, "circlip", "circlip", Ring(standard.groove_diameter, standard.outside), standard.size
    )
    layout.standard["shaft.groove_near", "shaft.groove_far"] = standard.groove_size
    layout.touch(piece.right, "shaft.groove_far")
    layout.space("shaft.groove_far", "shaft.right", 6, 8)
    layout.free_ends.append("shaft.right")
    layout.idle_gaps.append(("shaft.groove_near", piece.left))
    return piece


def washer_and_nut(layout: Layout, thread: int, clamped: str, step: str, end: str) -> None:
    """A nut that presses its washer on the face `clamped`. The thread runs from `step` to `end`."""
    standard = FASTENERS[thread]
    washer = bought(
        layout, "washer", "washer", Ring(thread + 1, standard.washer_outside), standard.washer_size
    )
    nut = bought(layout, "nut", "nut", Ring(thread, standard.across_flats, threaded=True), standard.nut_size)
    layout.touch(clamped, washer.left)
    layout.touch(washer.right, nut.left)
    layout.gaps["step"] = Gap(
        (step, washer.left),
        Phrase("The washer must not reach the step before the thread, or the nut would clamp nothing."),
        (0.8, 2.0),
    )
    layout.gaps["thread"] = Gap(
        (nut.right, end),
        Phrase("The thread must stand out of the nut, so that the whole nut carries load."),
        CLEARANCE,
    )


def housing(layout: Layout, form: str, bearing: Bearing) -> None:
    """A housing that is bored from the right, up to a shoulder. Its outside is "plain" or "flanged"."""
    flange, lip = flange_diameter(bearing), bearing.housing_shoulder
    if form == "flanged":
        body = bearing.outside + 12
        rings = [Ring(lip, body), Ring(bearing.outside, body), Ring(bearing.outside, flange)]
        layout.add("housing", "housing", ["left", "shoulder", "flange", "right"], rings)
        layout.space("housing.flange", "housing.right", 8, 11)
    else:
        rings = [Ring(lip, flange), Ring(bearing.outside, flange)]
        layout.add("housing", "housing", ["left", "shoulder", "right"], rings)
    layout.space("housing.left", "housing.shoulder", 6, 12)


def flange_diameter(bearing: Bearing) -> int:
    """The outside of a cover, with room for its screws."""
    return bearing.outside + 30


def cover(layout: Layout, name: str, bearing: Bearing, hole: float = 0, side: str = "right") -> None:
    """A cover whose spigot reaches an outer ring. The depth of its recess is left to the caller."""
    recess, flange = bearing.housing_shoulder, flange_diameter(bearing)
    faces = ["spigot", "flange", "floor", "outside"]
    rings = [Ring(recess, bearing.outside), Ring(recess, flange), Ring(hole, flange)]
    order = 1 if side == "right" else -1
    layout.add(name, "cover", faces[::order], rings[::order])
    for inner, outer in (("spigot", "flange"), ("floor", "outside")):
        left, right = (f"{name}.{inner}", f"{name}.{outer}")[::order]
        layout.space(left, right, 5, 7)


def seat_cover(layout: Layout, joint: str, name: str, bearing: Bearing) -> None:
    """Screw a cover to the housing's right face: "bare", or on a "shim"."""
    face = "housing.right"
    if joint == "shim":
        shim = layout.add("shim", "shim", ENDS, [Ring(bearing.outside, flange_diameter(bearing))])
        layout.space(shim.left, shim.right, 1, 2)
        layout.touch(face, shim.left)
        face = shim.right
    layout.touch(face, f"{name}.flange")


def close_housing(layout: Layout, joint: str, held: list[Piece], way: str) -> None:
    """Hold parts between the housing's shoulder and the cover, which is seated or else "clamps" them."""
    stops = ("housing.shoulder", held[0].left), (held[-1].right, "cover.spigot")
    if joint == "clamps":
        layout.contacts += stops
        layout.pushed = Phrase("The cover's screws clamp the parts in the bore.")
        purpose = Phrase("The cover's flange must not reach the housing, or the bearing would stay loose.")
        layout.gaps["flange"] = Gap(("housing.right", "cover.flange"), purpose, (0.3, 1.0))
    else:
        layout.pushed = _PUSHED_IN_A_BORE[way]
        layout.loose(
            "play", *stops, way, Phrase("The cover must not press on the bearing, so some play must remain.")
        )
