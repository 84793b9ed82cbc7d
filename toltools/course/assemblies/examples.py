"""The assemblies of lesson 17."""

from typing import NamedTuple

from toltools.course.assemblies.layout import Pair
from toltools.course.assemblies.variant import CODE, Variant, read_variant
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.sections.course_names import CourseAssembly
from toltools.drawing.sections.views import part_drawings
from toltools.solver.assembly import Assembly


class Example(NamedTuple):
    """What a drawing of an assembly takes, in the order of its arguments."""

    assembly: Assembly
    gap: Pair
    shapes: dict[str, str]


def _variant(code: str, *sizes: str) -> Variant:
    return read_variant({CODE: code, **{f"A{number}": size for number, size in enumerate(sizes, 1)}})


def _example(variant: Variant) -> Example:
    return Example(variant.assembly, variant.gap, variant.shapes)


def countershaft() -> Example:
    """A bearing, a spacer and a wheel, held on their shaft by a circlip."""
    sizes = ["80 ±0.3", "8 0/-0.1", "52.3 ±0.15", "20 ±0.2", "15 0/-0.12", "22 ±0.2", "28 0/-0.1"]
    code = "circlip-6205-plain-BSR-left-play a04 c01 a13 d01 b01 a01 d02 a23 e01"
    return _example(_variant(code, *sizes, "1.3 +0.14/0", "1.2 0/-0.06"))


def covered_bearing() -> Example:
    """A bearing under a cover whose spigot has no size of its own."""
    sizes = ["21.3 +0.1/0", "16 ±0.1", "15 0/-0.12", "6 ±0.2", "10 ±0.1", "30 ±0.2"]
    return _example(_variant("cover-6205-plain-B-bare-left-play a12 c03 b01 c23 c13 a02", *sizes))


def idler(way: str) -> Example:
    """A wheel on a headed pin, pushed to the "left" or to the "right". The gap lies between its rim and the wall."""
    sizes = ["26.2 +0.2/0", "26 0/-0.1", "20 ±0.1", "4 ±0.1", "18 ±0.1", "16.5 ±0.2", "6 ±0.2", "62.2 ±0.3"]
    code = f"idler-6204-boss-R-{way}-play a12 b02 b01 c01 c02 a23 a01 a04 d01 e01"
    variant = _variant(code, *sizes, "2.5 ±0.2", "6 0/-0.3")
    return Example(variant.assembly, ("wheel.rim_right", "wall.face"), variant.shapes)


def pin_functions() -> dict[str, Example]:
    """One pin in three assemblies. In each, its size P places the head's underside as that function needs."""
    return {
        "on its shoulder": _with_pin(
            ("pin.shoulder", "pin.head", "24 ±0.1"),
            {"W": ("wall.left", "wall.right", "20 ±0.1"), "K": ("wheel.left", "wheel.right", "23.4 ±0.05")},
            [("wall.right", "pin.shoulder"), ("wall.right", "wheel.left")],
            ("wheel.right", "pin.head"),
            {"wall": "housing: left 14/60 right", "wheel": "wheel: left 20/50 right"},
        ),
        "on its end": _with_pin(
            ("pin.end", "pin.head", "40 ±0.1"),
            {"W": ("wall.floor", "wall.right", "15 ±0.1"), "K": ("wheel.left", "wheel.right", "24.4 ±0.05")},
            [("wall.floor", "pin.end"), ("wall.right", "wheel.left")],
            ("wheel.right", "pin.head"),
            {"wall": "housing: -6 60 floor 14/60 right", "wheel": "wheel: left 20/50 right"},
        ),
        "under its head": _with_pin(
            ("pin.head", "pin.top", "6 ±0.1"),
            {"W": ("wall.seat", "wall.right", "6.6 ±0.1"), "K": ("lid.left", "lid.right", "5 ±0.05")},
            [("wall.seat", "pin.head"), ("wall.right", "lid.left")],
            ("pin.top", "lid.left"),
            {"wall": "housing: -16 20/60 seat 35/60 right", "lid": "cover: left 60 right"},
        ),
    }


def pin_drawing(job: Example) -> Drawing:
    """The pin of one of those assemblies, on its own."""
    sizes = {name: size for name, size in job.assembly.sizes.items() if size.left.startswith("pin.")}
    return part_drawings(CourseAssembly(sizes), shapes={"pin": job.shapes["pin"]})


def _with_pin(
    head: tuple[str, str, str],
    others: dict[str, tuple[str, str, str]],
    contacts: list[Pair],
    gap: Pair,
    shapes: dict[str, str],
) -> Example:
    sizes = {"L": ("pin.end", "pin.top", "46 ±0.1"), "S": ("pin.end", "pin.shoulder", "16 ±0.1"), "P": head}
    pin = {"pin": "pin: end 14 shoulder 20 head 32 top"}
    return Example(CourseAssembly(sizes | others, contacts), gap, pin | shapes)
