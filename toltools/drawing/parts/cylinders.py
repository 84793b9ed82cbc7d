"""A pneumatic cylinder, before and after its design for assembly, and details of it."""

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.shapes import XY, turned
from toltools.drawing.kit.style import BRASS, CENTRE, GREEN, HIDDEN, INK, PAPER, STEEL, Pen
from toltools.drawing.kit.tiles import tiles
from toltools.solver.base.arguments import switch
from toltools.solver.base.language import tr

_CONTACT = Pen(GREEN, 5)


def pneumatic_cylinder(*, redesigned: bool = False) -> Drawing:
    """A pneumatic cylinder in section: a tube between two covers on tie rods.

    Args:
        redesigned: Whether to draw a closed body with one screwed cover instead.

    Raises:
        ToleranceError: If `redesigned` is not true or false.

    Example:
        >>> from toltools import drawing
        >>> drawing.pneumatic_cylinder(redesigned=True)
        [Drawing: A pneumatic cylinder in section: a piston on its rod, in a closed body and one cover on screws.]
    """
    if switch("redesigned", redesigned):
        drawing = Drawing(
            tr(
                "A pneumatic cylinder in section: a piston on its rod, in a closed body and one cover on screws."
            )
        )
        bolt, nuts = (302, 362), [362]
        own_parts = {tr("body", context="part"): (60, -52)}
        half = [(0, 58), (296, 58), (296, 84), (330, 84), (330, 46), (22, 46)]
        drawing.polygon([*half, *((x, -y) for x, y in reversed(half))], fill=PAPER, hatch="/")
    else:
        drawing = Drawing(
            tr("A pneumatic cylinder in section: a piston on its rod, in a tube and two covers on tie rods.")
        )
        bolt, nuts = (-26, 388), [-16, 362]
        own_parts = {
            tr("rear cover"): (15, -42),
            tr("tube", context="part"): (85, -51),
            tr("tie rod"): (240, -71),
        }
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
        drawing.box((bolt[0], y - 4), (bolt[1], y + 4), fill=STEEL)
        for left in nuts:
            drawing.box((left, y - 10), (left + 16, y + 10), fill=STEEL)
    drafting.axis(drawing, 0, 450)
    names = {
        tr("piston", context="part"): (145, -24),
        tr("front cover"): (346, -42),
        tr("rod", context="part"): (430, -5),
        **own_parts,
    }
    for name, (x, y) in names.items():
        drafting.callout(drawing, (x, y), (x, -98), name)
    return drawing


def assembly_datums() -> Drawing:
    """The faces that place the front cover on the tube, and the piston on its rod.

    Example:
        >>> from toltools import drawing
        >>> drawing.assembly_datums()  # doctest: +ELLIPSIS
        [Drawing: Assembly datums. The cover on the tube: ...]
    """
    cover = Drawing(tr("The face sets the direction and the depth.\nThe spigot centres the cover."))
    drafting.ring(cover, -90, 0, 46, 60)
    drafting.revolved(cover, [(-18, 16), (36, 16), (36, 80), (0, 80), (0, 46), (-18, 46)], "\\", BRASS)
    drafting.axis(cover, -90, 36)
    piston = Drawing(tr("The bore centres the piston.\nThe face against the shoulder sets its place."))
    drafting.ring(piston, -60, 0, 16, 66, "\\", BRASS)
    drafting.shaft(piston, -84, [(0, 16), (90, 32)])
    drafting.axis(piston, -84, 90)
    for side in (1, -1):
        cover.line((-18, side * 46), (0, side * 46), (0, side * 60), pen=_CONTACT)
        piston.line((-60, side * 16), (0, side * 16), (0, side * 32), pen=_CONTACT)
    drafting.callout(cover, (0, -54), (-40, -84), tr("face", context="label"))
    drafting.callout(cover, (-10, -46), (-40, -22), tr("spigot", context="label"))
    drafting.callout(piston, (0, -25), (36, -56), tr("face", context="label"))
    drafting.callout(piston, (-50, -16), (-80, -50), tr("bore", context="label"))
    return tiles(
        tr("Assembly datums"),
        [(tr("The cover on the tube"), cover), (tr("The piston on the rod"), piston)],
        2,
    )


def type_series() -> Drawing:
    """Five cylinders of one design, whose bores are preferred numbers.

    Example:
        >>> from toltools import drawing
        >>> drawing.type_series()
        [Drawing: Five cylinders of one design, with bores of 32, 40, 50, 63 and 80.]
    """
    drawing, x = Drawing(tr("Five cylinders of one design, with bores of 32, 40, 50, 63 and 80.")), 0.0
    for bore in (32, 40, 50, 63, 80):
        centre, half = (x + bore * 0.95, -bore * 0.95), bore * 0.95
        drawing.box((x, 0), (x + 2 * half, -2 * half), fill=STEEL)
        drawing.circle(centre, bore * 0.7, HIDDEN)
        drafting.hole(drawing, centre, bore * 0.2)
        for angle in (45, 135, 225, 315):
            drawing.circle(turned(centre, angle, bore * 1.04), bore * 0.09, fill=PAPER)
        drawing.text((centre[0], 22), f"Ø{bore}")
        x += 2 * half + 24
    return drawing


def _entering(note: str, pin: list[XY], bore: list[XY]) -> Drawing:
    """A pin above its bore. Both are given by their right halves, from the top down."""
    sketch = Drawing(note)
    for side in (1, -1):
        wall = [*bore, (62, bore[-1][1]), (62, 0)]
        sketch.polygon([(side * x, y) for x, y in wall], fill=PAPER, hatch="/")
    sketch.polygon([*pin, *((-x, y) for x, y in reversed(pin))], fill=STEEL)
    sketch.line((0, pin[0][1] - 8), (0, bore[-1][1] + 8), pen=CENTRE)
    return sketch


def easier_shapes() -> Drawing:
    """Two small changes of shape that make a pin easier to insert.

    Example:
        >>> from toltools import drawing
        >>> drawing.easier_shapes()  # doctest: +ELLIPSIS
        [Drawing: Shapes for assembly. Hard: ...]
    """
    stepped: list[XY] = [(32, 0), (32, 44), (16, 44), (16, 76)]
    sharp = _entering(tr("Sharp edges catch."), [(20, -60), (20, -6)], [(20, 0), (20, 60)])
    chamfered = _entering(
        tr("Chamfers guide the pin."), [(20, -60), (20, -14), (13, -4)], [(28, 0), (20, 9), (20, 60)]
    )
    together = _entering(tr("Both seats enter at once."), [(32, -44), (32, -4), (16, -4), (16, 40)], stepped)
    in_turn = _entering(tr("One seat enters first."), [(32, -44), (32, -14), (16, -14), (16, 56)], stepped)
    sketches = [
        (tr("Hard", context="label"), sharp),
        (tr("Easy", context="label"), chamfered),
        (tr("Hard", context="label"), together),
        (tr("Easy", context="label"), in_turn),
    ]
    return tiles(tr("Shapes for assembly"), sketches, 4)
