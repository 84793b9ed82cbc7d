"""Small assemblies with a linear chain. Gaps are drawn far wider than they are."""

from toltools.chain import Chain
from toltools.core.errors import ToleranceError
from toltools.drawing import drafting
from toltools.drawing.canvas import Drawing
from toltools.drawing.captions import Caption, captions, described
from toltools.drawing.style import BRASS, INK, PAPER, STEEL, THIN
from toltools.sizes import Size


def sheet(
    part: str, chain: Chain, solved: bool, count: int, closing: Size | None = None
) -> tuple[Drawing, list[Caption]]:
    """An empty sheet, and the labels of a chain that must have `count` members."""
    if len(chain.members) != count:
        raise ToleranceError(f"{part} has {count} members, but this chain has {len(chain.members)}.")
    labels = list(captions(chain, solved=solved, closing=closing).values())
    return Drawing(described(part, labels)), labels


def hub_on_shaft(chain: Chain, *, solved: bool = True) -> Drawing:
    """A hub that must turn between a shoulder and a washer. Members: the seat, the hub."""
    drawing, (seat, hub, gap) = sheet("A hub on a shaft", chain, solved, 2)
    drafting.shaft(drawing, 0, [(60, 48), (250, 28), (320, 16)])
    drafting.revolved(
        drawing,
        [(60, 28), (234, 28), (234, 58), (185, 58), (185, 84), (110, 84), (110, 58), (60, 58)],
        fill=BRASS,
    )
    drafting.ring(drawing, 250, 262, 16, 48, "\\")
    drafting.shaft(drawing, 262, [(298, 32)])
    for y in (-14, 14):
        drawing.line((262, y), (298, y), pen=THIN)
    drafting.axis(drawing, 0, 320)
    drafting.horizontal(drawing, (60, -58), (234, -58), -108, hub)
    drafting.horizontal(drawing, (234, -58), (250, -48), -76, gap)
    drafting.horizontal(drawing, (60, 58), (250, 48), 122, seat)
    drafting.callout(drawing, (256, 40), (300, 70), "washer")
    drafting.callout(drawing, (30, 34), (16, 74), "shaft")
    drafting.callout(drawing, (122, -72), (44, -76), "hub")
    return drawing


def circlip_wheel(chain: Chain, *, solved: bool = True) -> Drawing:
    """A wheel held by a circlip. Members: shoulder to the groove's far side, the wheel, the circlip."""
    drawing, (groove, wheel, clip, gap) = sheet("A wheel held by a circlip", chain, solved, 3)
    drafting.shaft(drawing, 0, [(60, 52), (228, 34), (262, 26), (310, 34)])
    drafting.ring(drawing, 60, 230, 34, 86, fill=BRASS)
    drafting.ring(drawing, 246, 262, 26, 54, "", INK)
    drafting.axis(drawing, 0, 310)
    drafting.horizontal(drawing, (60, -86), (230, -86), -112, wheel)
    drafting.horizontal(drawing, (230, -86), (246, -54), -144, gap)
    drafting.horizontal(drawing, (246, -54), (262, -54), -76, clip)
    drafting.horizontal(drawing, (60, 86), (262, 54), 122, groove)
    drafting.callout(drawing, (256, 48), (300, 72), "circlip")
    drafting.callout(drawing, (30, 38), (16, 76), "shaft")
    drafting.callout(drawing, (76, -72), (44, -78), "wheel")
    return drawing


def blind_screw(chain: Chain, *, solved: bool = True) -> Drawing:
    """A screw in a blind hole. Members: the washer, the cover, the hole's depth, the screw's length."""
    drawing, (washer, cover, depth, screw, gap) = sheet("A screw in a blind hole", chain, solved, 4)
    body = [
        (200, -70),
        (430, -70),
        (430, 70),
        (200, 70),
        (200, 20),
        (380, 20),
        (392, 0),
        (380, -20),
        (200, -20),
    ]
    drawing.polygon(body, fill=PAPER, hatch="/")
    drawing.line((380, -20), (380, 20), pen=THIN)
    drafting.ring(drawing, 56, 200, 25, 70, "\\", BRASS)
    drafting.ring(drawing, 40, 56, 23, 48, "/")
    drafting.shaft(drawing, 0, [(40, 36), (340, 20)])
    for y in (-15, 15):
        drawing.line((170, y), (340, y), pen=THIN)
    drafting.axis(drawing, 0, 430)
    drafting.horizontal(drawing, (40, -48), (56, -70), -96, washer, outside=-1)
    drafting.horizontal(drawing, (56, -70), (200, -70), -96, cover)
    drafting.horizontal(drawing, (200, -70), (380, -20), -96, depth)
    drafting.horizontal(drawing, (40, 48), (340, 20), 108, screw)
    drafting.horizontal(drawing, (340, 20), (380, 20), 108, gap)
    return drawing


def stack_in_pocket(chain: Chain, *, solved: bool = True, required: Size | None = None) -> Drawing:
    """Three parts that stand out of a pocket. Members: the three parts, the pocket's depth."""
    drawing, (*parts, pocket, closing) = sheet("Three parts stacked in a pocket", chain, solved, 4, required)
    wall = [(0, -66), (350, -66), (350, -40), (30, -40), (30, 40), (350, 40), (350, 66), (0, 66)]
    drawing.polygon(wall, fill=PAPER, hatch="/")
    faces = (30, 160, 300, 430)
    for left, right, size, fill, caption in zip(
        faces, faces[1:], (40, 32, 40), (STEEL, BRASS, STEEL), parts, strict=False
    ):
        drafting.shaft(drawing, left, [(right, size)], fill)
        y = -92 - 30 * (left == faces[1])
        drafting.horizontal(drawing, (left, -40), (right, -40), y, caption, -1 if left == faces[0] else 1)
    drafting.axis(drawing, 0, 430)
    drafting.horizontal(drawing, (30, 40), (350, 66), 104, pocket)
    drafting.horizontal(drawing, (350, 66), (430, 40), 104, closing)
    return drawing
