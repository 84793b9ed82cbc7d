"""Parts for the lessons on temperature and on measuring. Gaps are drawn far wider than they are."""

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.shapes import arc_points
from toltools.drawing.kit.style import BRASS, CENTRE, INK, PAPER, STEEL, THIN
from toltools.drawing.parts.sheets import sheet_and_labels
from toltools.solver.base.language import tr
from toltools.solver.chain import Chain
from toltools.solver.reading.sizes import Size, read_size


def shaft_in_case(chain: Chain, *, solved: bool = True) -> Drawing:
    """A shaft on two bearings, which sit in flanged sleeves at the ends of a case.

    Args:
        chain: Its members, in this order: the shaft from its shoulder to the groove's far side, the circlip,
            a bearing, a sleeve from its flange to its seat, the case.
        solved: If false, the members' roles and the result are left out, as in a task.

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import Chain, drawing
        >>> chain = Chain("A - B - 2*C + 2*D - E", A="208 ±0.1", B=1.75, C=23, D=20, E=200)
        >>> drawing.shaft_in_case(chain)
        [Drawing: A shaft in a case: A = 208 ±0.1, B = 1.75, C = 23, D = 20, E = 200, AU = 0.25 ±0.1.]
    """
    drawing, (shaft, ring, bearing, sleeve, case, play) = sheet_and_labels(
        tr("A shaft in a case"), chain, solved, 5
    )
    drafting.shaft(drawing, -40, [(10, 38), (466, 26), (478, 20), (520, 26)])
    wall = [(24, 88), (92, 88), (92, 104), (368, 104), (368, 88), (436, 88), (436, 124), (24, 124)]
    drafting.revolved(drawing, wall, "/", BRASS)
    cup = [(10, 72), (64, 72), (64, 62), (78, 62), (78, 88), (24, 88), (24, 116), (10, 116)]
    drafting.revolved(drawing, cup, "\\")
    drafting.revolved(drawing, [(460 - x, radius) for x, radius in cup], "\\")
    for left in (10, 396):
        drafting.bearing(drawing, left, left + 54, 26, 72)
    drafting.ring(drawing, 466, 478, 20, 40, "", INK)
    drafting.axis(drawing, -40, 520)
    drafting.horizontal(drawing, (24, -124), (436, -124), -182, case)
    drafting.horizontal(drawing, (24, -124), (64, -72), -148, sleeve)
    drafting.horizontal(drawing, (450, -116), (466, -40), -148, play)
    drafting.horizontal(drawing, (466, -40), (478, -40), -70, ring)
    drafting.horizontal(drawing, (10, 116), (64, 72), 156, bearing)
    drafting.horizontal(drawing, (10, 116), (478, 40), 192, shaft)
    drafting.callout(drawing, (300, 114), (300, 138), tr("case", context="part"))
    drafting.callout(drawing, (389, 76), (340, 76), tr("sleeve", context="part"))
    drafting.callout(drawing, (402, 49), (340, 49), tr("bearing", context="part"))
    drafting.callout(drawing, (474, 34), (506, 66), tr("circlip", context="part"))
    return drawing


def pin_in_micrometer(size: Size) -> Drawing:
    """A pin between the anvil and the spindle of a micrometer, with its size.

    Args:
        size: The pin's diameter, such as "Ø8 h7".

    Raises:
        ToleranceError: If the size cannot be read.

    Example:
        >>> from toltools import drawing
        >>> drawing.pin_in_micrometer("Ø8 ±0.01")
        [Drawing: A micrometer measures a pin of Ø8 ±0.01.]
    """
    diameter = read_size(tr("The size"), size)
    drawing = Drawing(tr("A micrometer measures a pin of {diameter}.", diameter=diameter))
    inner, outer = arc_points((0, 14), 56, 360, 180), arc_points((0, 14), 82, 180, 360)
    drawing.polygon([(-56, -18), (-82, -18), *outer, (82, -18), (56, -18), *inner], fill=STEEL)
    for left, right, radius in ((-56, -28, 9), (28, 56, 9), (82, 160, 14), (160, 250, 20), (250, 280, 11)):
        drawing.box((left, -radius), (right, radius), fill=PAPER)
    for x in range(94, 160, 8):
        drawing.line((x, 0), (x, -8), pen=THIN)
    for y in range(-14, 15, 7):
        drawing.line((160, y), (172, y), pen=THIN)
    drawing.circle((0, 0), 28, fill=BRASS)
    drawing.line((0, -36), (0, 36), pen=CENTRE)
    drafting.axis(drawing, -82, 280)
    drafting.horizontal(drawing, (-28, -9), (28, -9), -56, Caption("", diameter))
    drafting.callout(drawing, (-12, 16), (-110, 70), tr("pin", context="label"))
    drafting.callout(drawing, (215, 12), (215, 46), tr("micrometer", context="label"))
    return drawing
