"""The two case studies' gearboxes as assemblies.

The sizes of the chains are those of [ZŘ] 4 and [Pe] 4.3. The diameters are ours, and so are the sizes that lie in
no chain: the walls, the flanges, and the ends of the first gearbox's shafts and the second one's countershaft.
"""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from toltools.drawing.sections.course_names import CourseAssembly
from toltools.solver.assembly import Assembly
from toltools.solver.reading.sizes import Size

Pair = tuple[str, str]
Sizes = dict[str, tuple[str, str, str]]


class Case(NamedTuple):
    """An assembly, one of its gaps and its shapes, in the order in which a section takes them."""

    assembly: Assembly
    gap: Pair
    shapes: dict[str, str]

    def resized(self, sizes: Mapping[str, str]) -> "Case":
        """The same parts with other sizes."""
        return self._replace(assembly=self.assembly.replace(None, **sizes))


def _widths(**widths: str) -> Sizes:
    """Parts with only two faces. Each size is called after its part."""
    return {part: (f"{part}.left", f"{part}.right", size) for part, size in widths.items()}


def _row(first: str, *parts: str, last: str = "") -> list[Pair]:
    """The contacts of parts that lie side by side, from the face `first` to the face `last`, if there is one."""
    inner = [(f"{left}.right", f"{right}.left") for left, right in pairwise(parts)]
    end = [(f"{parts[-1]}.right", last)] if last else []
    return [(first, f"{parts[0]}.left"), *inner, *end]


def _left_cover(number: int, spigot: str) -> Sizes:
    cover = f"cover{number}"
    return {
        cover: (f"{cover}.flange", f"{cover}.spigot", spigot),
        f"flange{number}": (f"{cover}.back", f"{cover}.flange", "7 ±0.2"),
    }


def _right_cover(number: int, spigot: str) -> Sizes:
    return {name: (right, left, size) for name, (left, right, size) in _left_cover(number, spigot).items()}


def _housing(width: str, wall: str) -> Sizes:
    return {
        "housing": ("housing.left", "housing.right", width),
        "wall1": ("housing.left", "housing.inner_left", wall),
        "wall2": ("housing.inner_right", "housing.right", wall),
    }


def bearing_seat(*, ring: bool = True) -> Case:
    """The first gearbox's clamped bearing. The gap lies under the cover, or without the ring in the ring's place."""
    sizes = {
        "A1": ("housing.shoulder", "housing.right", "36 ±0.031"),
        "A2": ("cover.spigot", "cover.flange", "8 ±0.018"),
        "A3": ("bearing.left", "bearing.right", "15 0/-0.06"),
        "A4": ("ring.left", "ring.right", "?"),
        "A5": ("retainer.left", "retainer.right", "9 ±0.011"),
        "A6": ("cover.flange", "cover.back", "7 ±0.2"),
        "A7": ("housing.left", "housing.shoulder", "6 ±0.2"),
        "A8": ("shaft.shoulder", "shaft.end", "20 ±0.2"),
    }
    shapes = {
        "housing": "housing: left 42/80 shoulder 52/80 right",
        "retainer": "spacer: left 44/52 right",
        "bearing": "bearing: left 25/52 right",
        "ring": "spacer: left 44/52 right",
        "cover": "cover: spigot 44/52 flange 76 back",
        "shaft": "shaft: -28 31 shoulder 25 end",
    }
    contacts = [*_row("housing.shoulder", "retainer", "bearing"), ("shaft.shoulder", "bearing.left")]
    if ring:
        contacts += _row("bearing.right", "ring", last="cover.spigot")
        return Case(CourseAssembly(sizes, contacts), ("housing.right", "cover.flange"), shapes)
    del sizes["A4"], shapes["ring"]
    contacts.append(("housing.right", "cover.flange"))
    return Case(CourseAssembly(sizes, contacts), ("bearing.right", "cover.spigot"), shapes)


def countershaft_line(*, rings: bool = True) -> Case:
    """The first gearbox's countershaft, pushed to the left. The gap is its end play, or the room without the rings."""
    ring1, ring2 = (["ring1"], ["ring2"]) if rings else ([], [])
    sizes = {
        **_housing("210 ±0.058", "39 ±0.3"),
        **_left_cover(1, "14 ±0.013"),
        **_widths(**dict.fromkeys(ring1, "?"), bearing1="19 0/-0.06", tube1="7 ±0.018", pinion="43 ±0.031"),
        "collar": ("shaft.left_shoulder", "shaft.right_shoulder", "56 ±0.037"),
        "seat": ("shaft.left_end", "shaft.left_shoulder", "68 ±0.3"),
        "shaft": ("shaft.left_end", "shaft.right_end", "171 ±0.5"),
        **_widths(wheel="22 ±0.026", tube2="7 ±0.018", bearing2="19 0/-0.06", **dict.fromkeys(ring2, "?")),
        **_right_cover(2, "14 ±0.013"),
    }
    right_row = ["wheel", "tube2", "bearing2", *ring2]
    contacts = [
        ("housing.left", "cover1.flange"),
        ("housing.right", "cover2.flange"),
        *_row("cover1.spigot", *ring1, "bearing1", "tube1", "pinion", last="shaft.left_shoulder"),
        *_row("shaft.right_shoulder", *right_row),
    ]
    shapes = {
        "housing": "housing: left 72/150 inner_left 132/150 inner_right 72/150 right",
        "cover1": "cover: back 100 flange 60/72 spigot",
        "cover2": "cover: spigot 60/72 flange 100 back",
        "shaft": "shaft: left_end 30 left_shoulder 42 right_shoulder 30 right_end",
        "pinion": "gear: left 30/Z66 right",
        "wheel": "gear: left 30/Z122 right",
        **dict.fromkeys([*ring1, *ring2], "spacer: left 60/72 right"),
        **dict.fromkeys(["bearing1", "bearing2"], "bearing: left 30/72 right"),
        **dict.fromkeys(["tube1", "tube2"], "spacer: left 30/42 right"),
    }
    return Case(CourseAssembly(sizes, contacts), (f"{right_row[-1]}.right", "cover2.spigot"), shapes)


#: The faces of the second gearbox's chains A, C and D.
LENGTH_A = ("shaft.left_shoulder", "shaft.pinion_left")
OVERHANG_C = ("wheel.right", "shaft.pinion_right")
SPACE_D = ("cover1.spigot", "bearing1.left")


def input_shaft() -> Case:
    """The second gearbox's input shaft, pushed to the right. The gap is the space D for the ground ring."""
    sizes = {
        **_housing("162 ±0.2", "38 ±0.3"),
        **_left_cover(1, "18 ±0.1"),
        "shaft": ("shaft.left_end", "shaft.right_end", "194 ±0.2"),
        "end": ("shaft.left_end", "shaft.left_shoulder", "90 ±0.15"),
        "pinion": ("shaft.pinion_left", "shaft.pinion_right", "32 ±0.1"),
        "shoulder": ("shaft.pinion_right", "shaft.right_shoulder", "2 ±0.1"),
        "journal": ("shaft.right_shoulder", "shaft.right_end", "16 ±0.1"),
        **_widths(bearing1="15 +0.2/0", bearing2="15 +0.2/0", ring2="4 +0.3/-0.1"),
        **_right_cover(2, "18 ±0.1"),
    }
    contacts = [
        ("housing.left", "cover1.flange"),
        ("housing.right", "cover2.flange"),
        ("bearing1.right", "shaft.left_shoulder"),
        *_row("shaft.right_shoulder", "bearing2", "ring2", last="cover2.spigot"),
    ]
    shapes = {
        "housing": "housing: left 52/84 inner_left 68/84 inner_right 52/84 right",
        "cover1": "cover: back 28/68 flange 43/52 spigot",
        "cover2": "cover: spigot 43/52 flange 68 back",
        "shaft": "shaft: left_end 25 left_shoulder 31 pinion_left Z46 pinion_right 31 right_shoulder 25 right_end",
        "ring2": "spacer: left 43/52 right",
        **dict.fromkeys(["bearing1", "bearing2"], "bearing: left 25/52 right"),
    }
    return Case(CourseAssembly(sizes, contacts), SPACE_D, shapes)


#: The parts on the second gearbox's countershaft, whose axis is not that of the input shaft.
COUNTERSHAFT_SHAPES = {
    "countershaft": "shaft: -24 35 shoulder 25 end",
    "wheel": "gear: left 25/Z126 right",
    "spacer": "spacer: left 25/35 right",
    "bearing3": "bearing: left 25/62 right",
    "ring3": "spacer: left 52/62 right",
    "cover3": "cover: spigot 52/62 flange 78 back",
}


def both_shafts() -> Case:
    """The input shaft and the countershaft, pushed to the right. The gap is the overhang C; ring2 is sought."""
    upper = input_shaft()
    sizes: dict[str, tuple[str, str, Size]] = {
        **upper.assembly.replace(ring2="?").sizes,
        "seat": ("countershaft.shoulder", "countershaft.end", "51 ±0.2"),
        **_widths(wheel="30 ±0.1", spacer="3 ±0.1", bearing3="17 +0.2/0", ring3="3 ±0.1"),
        **_right_cover(3, "17 ±0.1"),
    }
    contacts = [
        *upper.assembly.contacts,
        *_row("countershaft.shoulder", "wheel", "spacer", "bearing3", "ring3", last="cover3.spigot"),
        ("housing.right", "cover3.flange"),
    ]
    return Case(CourseAssembly(sizes, contacts), OVERHANG_C, upper.shapes | COUNTERSHAFT_SHAPES)


def flush_gears() -> Case:
    """The pinion and the wheel with their left faces in one plane. The gap is the pinion's extra width B."""
    sizes = {"pinion": ("shaft.pinion_left", "shaft.pinion_right", "32 ±0.1"), **_widths(wheel="30 ±0.1")}
    shapes = {
        "shaft": "shaft: -20 31 pinion_left Z46 pinion_right 31 +20",
        "wheel": COUNTERSHAFT_SHAPES["wheel"],
    }
    return Case(CourseAssembly(sizes, [("shaft.pinion_left", "wheel.left")]), OVERHANG_C, shapes)
