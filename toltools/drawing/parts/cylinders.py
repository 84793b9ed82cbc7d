"""A pneumatic cylinder, before and after its design for assembly."""

from toltools.drawing import drafting
from toltools.drawing.canvas import Drawing
from toltools.drawing.style import BRASS, INK, PAPER, STEEL


def pneumatic_cylinder(*, redesigned: bool = False) -> Drawing:
    """A tube between two covers on tie rods; or, `redesigned`, a closed body with one screwed cover."""
    held = "a closed body and one cover on screws" if redesigned else "a tube and two covers on tie rods"
    drawing = Drawing(f"A pneumatic cylinder in section: a piston on its rod, in {held}.")
    if redesigned:
        half = [(0, 58), (296, 58), (296, 84), (330, 84), (330, 46), (22, 46)]
        drawing.polygon([*half, *((x, -y) for x, y in reversed(half))], fill=PAPER, hatch="/")
    else:
        drawing.box((0, -84), (30, 84), fill=PAPER, hatch="\\")
        drafting.ring(drawing, 30, 330, 46, 56)
    drafting.revolved(drawing, [(316, 19), (362, 19), (362, 84), (330, 84), (330, 46), (316, 46)], "\\")
    drafting.ring(drawing, 316, 352, 12, 19, "", BRASS)
    drafting.ring(drawing, 352, 362, 12, 19, "", INK)
    drafting.ring(drawing, 120, 170, 8, 46, "\\", BRASS)
    for left in (128, 153):
        drafting.ring(drawing, left, left + 9, 37, 46, "", INK)
    drafting.shaft(drawing, 104, [(120, 15), (170, 8), (450, 12)])
    for y in (-71, 71):
        drawing.box((302 if redesigned else -26, y - 4), (362 if redesigned else 388, y + 4), fill=STEEL)
        for left in (362,) if redesigned else (-16, 362):
            drawing.box((left, y - 10), (left + 16, y + 10), fill=STEEL)
    drafting.axis(drawing, 0, 450)
    names = {"piston": (145, -24), "front cover": (346, -42), "rod": (430, -5)}
    names |= (
        {"body": (60, -52)}
        if redesigned
        else {"rear cover": (15, -42), "tube": (85, -51), "tie rod": (240, -71)}
    )
    for name, (x, y) in names.items():
        drafting.callout(drawing, (x, y), (x, -98), name)
    return drawing
