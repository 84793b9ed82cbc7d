"""Small assemblies with a linear chain. Gaps are drawn far wider than they are."""

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.style import BRASS, OUTLINE, PAPER, STEEL, THIN
from toltools.drawing.parts.sheets import sheet_and_labels
from toltools.drawing.parts.turned import TurnedSketch
from toltools.solver.base.language import Phrase, tr
from toltools.solver.chain import Chain
from toltools.solver.reading.sizes import Size

_HUB = TurnedSketch(
    Phrase("A hub on a shaft"),
    members=[("shaft.shoulder", "shaft.step", 41), ("hub.left", "hub.right", 40)],
    others=[("washer.left", "washer.right", 3), ("nut.left", "nut.right", 10)],
    contacts=[("shaft.shoulder", "hub.left"), ("shaft.step", "washer.left"), ("washer.right", "nut.left")],
    gap=("hub.right", "washer.left"),
    shapes={
        "shaft": "shaft: -15 30 shoulder 20 step M12 +18",
        "hub": "wheel: left 20/36 +10 20/50 -10 20/36 right",
        "washer": "washer: left 13/30 right",
        "nut": "nut: left M12/20 right",
    },
)
_WHEEL = TurnedSketch(
    Phrase("A wheel held by a circlip"),
    members=[
        ("shaft.shoulder", "shaft.groove_far", 33.5),
        ("wheel.left", "wheel.right", 30),
        ("circlip.left", "circlip.right", 2),
    ],
    others=[("shaft.groove_near", "shaft.groove_far", 4)],
    contacts=[("shaft.shoulder", "wheel.left"), ("circlip.right", "shaft.groove_far")],
    gap=("wheel.right", "circlip.left"),
    shapes={
        "shaft": "shaft: -15 30 shoulder 20 groove_near 17 groove_far 20 +8",
        "wheel": "wheel: left 20/46 right",
        "circlip": "circlip: left 17/30 right",
    },
)


def hub_on_shaft(chain: Chain, *, solved: bool = True) -> Drawing:
    """A hub that must turn between a shoulder and a washer.

    Args:
        chain: Its members, in this order: the seat's length, the hub's width.
        solved: If false, the members' roles and the result are left out, as in a task.

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import Chain, drawing
        >>> chain = Chain("A - B", A="40 +0.2/+0.1", B="40 0/-0.1")
        >>> drawing.hub_on_shaft(chain)
        [Drawing: A hub on a shaft: A = 40 +0.2/+0.1, B = 40 0/-0.1, AU = 0 +0.3/+0.1.]
    """
    return _HUB.draw(chain, solved)


def circlip_wheel(chain: Chain, *, solved: bool = True) -> Drawing:
    """A wheel held by a circlip.

    Args:
        chain: Its members, in this order: from the shoulder to the groove's far side, the wheel, the circlip.
        solved: If false, the members' roles and the result are left out, as in a task.

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import Chain, drawing
        >>> chain = Chain("A - B - C", A="32 ±0.1", B="30 ±0.1", C=1.5)
        >>> drawing.circlip_wheel(chain)
        [Drawing: A wheel held by a circlip: A = 32 ±0.1, B = 30 ±0.1, C = 1.5, AU = 0.5 ±0.2.]
    """
    return _WHEEL.draw(chain, solved)


def blind_screw(chain: Chain, *, solved: bool = True) -> Drawing:
    """A screw in a blind hole. The gap lies between its tip and the end of the full thread, where it would jam.

    Args:
        chain: Its members, in this order: the washer, the cover, the depth of the full thread, the screw's
            length.
        solved: If false, the members' roles and the result are left out, as in a task.

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import Chain, drawing
        >>> chain = Chain("w + c + h - s", w=2, c=12, h="20 +1/0", s=30)
        >>> drawing.blind_screw(chain)
        [Drawing: A screw in a blind hole: w = 2, c = 12, h = 20 +1/0, s = 30, AU = 4 +1/0.]
    """
    drawing, (washer, cover, depth, screw, gap) = sheet_and_labels(
        tr("A screw in a blind hole"), chain, solved, 4
    )
    _tapped_block(drawing)
    drafting.ring(drawing, 56, 200, 25, 70, "\\", BRASS)
    drafting.ring(drawing, 40, 56, 23, 48, "/")
    drafting.shaft(drawing, 0, [(40, 36), (340, 20)])
    for y in (-15, 15):
        drawing.line((170, y), (340, y), pen=THIN)
    drawing.line((170, -20), (170, 20), pen=OUTLINE)
    drafting.axis(drawing, 0, 470)
    drafting.horizontal(drawing, (40, -48), (56, -70), -96, washer, outside=-1)
    cover_level = -96 if drafting.fits_on_line(cover, 200 - 56) else -128  # clear of its neighbours
    drafting.horizontal(drawing, (56, -70), (200, -70), cover_level, cover)
    drafting.horizontal(drawing, (200, -70), (380, -20), -96, depth)
    drafting.horizontal(drawing, (40, 48), (340, 20), 108, screw)
    drafting.horizontal(drawing, (340, 20), (380, 20), 108, gap)
    drafting.callout(drawing, (380, -9), (490, -52), tr("end of the full thread"))
    drafting.callout(drawing, (416, 8), (490, 44), tr("drilled deeper"))
    return drawing


def _tapped_block(drawing: Drawing) -> None:
    """A block with a hole that is drilled to x = 430, and has its full thread to x = 380."""
    drilled = [(200, 15), (430, 15), (439, 0), (430, -15), (200, -15)]
    drawing.polygon([(200, -70), (470, -70), (470, 70), (200, 70), *drilled], fill=PAPER, hatch="/")
    drawing.line((430, -15), (430, 15), pen=OUTLINE)
    drawing.line((380, -20), (380, 20), pen=OUTLINE)
    for side in (1, -1):
        drawing.line((200, side * 20), (380, side * 20), (396, side * 15), pen=THIN)


def stack_in_pocket(chain: Chain, *, solved: bool = True, required: Size | None = None) -> Drawing:
    """Three parts that stand out of a pocket.

    Args:
        chain: Its members, in this order: the three parts, the pocket's depth.
        solved: If false, the members' roles and the result are left out, as in a task.
        required: A size to write on the closing member instead of the result, such as "0.1..0.3".

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import Chain, drawing
        >>> chain = Chain("a + b + c - p", a=10, b=12, c=10, p="?")
        >>> drawing.stack_in_pocket(chain, solved=False, required="1..2")
        [Drawing: Three parts stacked in a pocket: a = 10, b = 12, c = 10, p = ?, AU = 1.5 ±0.5.]
    """
    drawing, (*parts, pocket, closing) = sheet_and_labels(
        tr("Three parts stacked in a pocket"), chain, solved, 4, required
    )
    wall = [(0, -66), (350, -66), (350, -40), (30, -40), (30, 40), (350, 40), (350, 66), (0, 66)]
    drawing.polygon(wall, fill=PAPER, hatch="/")
    faces = (30, 160, 300, 430)
    for left, right, size, fill, caption in zip(
        faces, faces[1:], (40, 32, 40), (STEEL, BRASS, STEEL), parts, strict=False
    ):
        drafting.shaft(drawing, left, [(right, size)], fill)
        y = -122 if left == faces[1] else -92
        drafting.horizontal(drawing, (left, -40), (right, -40), y, caption, -1 if left == faces[0] else 1)
    drafting.axis(drawing, 0, 430)
    drafting.horizontal(drawing, (30, 40), (350, 66), 104, pocket)
    drafting.horizontal(drawing, (350, 66), (430, 40), 104, closing)
    return drawing
