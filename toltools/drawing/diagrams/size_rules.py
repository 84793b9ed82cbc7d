"""What a size on a drawing demands: how it is written, which parts it accepts, and what it leaves open."""

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.shapes import text_width
from toltools.drawing.kit.style import (
    AMBER,
    BRASS,
    CENTRE,
    GREEN,
    GREY,
    GRID,
    RED,
    SMALL,
    STEEL,
    THIN,
    Pen,
    tint,
)
from toltools.drawing.kit.words import joined
from toltools.solver.base.language import Phrase, tr

#: A rule, a size that keeps it and one that breaks it. A size is its nominal, what stands above, and what below.
_RULES = (
    (Phrase("The upper deviation stands above"), ("20", "-0.02", "-0.05"), ("20", "-0.05", "-0.02")),
    (Phrase("Both have the same number of decimals"), ("30", "+0.10", "-0.05"), ("30", "+0.1", "-0.05")),
    (Phrase("Zero has no sign and no decimals"), ("18", "0", "-0.12"), ("18", "+0.00", "-0.12")),
    (Phrase("Equal deviations are written once"), ("50", "", "±0.2"), ("50", "+0.2", "-0.2")),
    (Phrase("Deviations are in mm, like the size"), ("22", "+0.052", "0"), ("22", "+52", "0")),
)


def deviation_rules() -> Drawing:
    """Five rules for writing deviations, each with a right and a wrong example.

    Example:
        >>> from toltools import drawing
        >>> drawing.deviation_rules().alt.split(". ")[:2]
        ['Rules for deviations', 'The upper deviation stands above']
    """
    drawing = Drawing(
        tr("Rules for deviations. {rules}.", rules=joined((rule for rule, _, _ in _RULES), ". "))
    )
    columns = ((340, tr("right", context="inspection"), GREEN), (470, tr("wrong", context="inspection"), RED))
    for x, heading, colour in columns:
        drawing.text((x, 0), heading, colour=colour, anchor="start", bold=True)
    for row, (rule, *examples) in enumerate(_RULES):
        y = 54 + row * 56
        drawing.line((0, y - 42), (570, y - 42), pen=GRID)
        drawing.text((0, y - 8), rule, anchor="start")
        for (x, _, _), (nominal, upper, lower) in zip(columns, examples, strict=True):
            drawing.text((x, y), nominal, anchor="start")
            for text, level in ((upper, y - 19), (lower, y)):
                indent = text_width("+", 16) if text == "0" else 0
                drawing.text((x + 24 + indent, level), text, anchor="start")
    return drawing


def inspection_verdicts() -> Drawing:
    """Which measured shafts and holes are accepted, reworked and scrapped.

    Example:
        >>> from toltools import drawing
        >>> drawing.inspection_verdicts()
        [Drawing: Accept within the limits. Rework a large shaft or a small hole. Scrap a small shaft or a large hole.]
    """
    drawing = Drawing(
        tr(
            "Accept within the limits. Rework a large shaft or a small hole. Scrap a small shaft or a "
            "large hole."
        )
    )
    scrap, accept = (
        (tr("scrap", context="inspection"), tr("too little material"), RED),
        (tr("accept", context="inspection"), tr("within the limits"), GREEN),
    )
    rework = (tr("rework", context="inspection"), tr("material is left"), AMBER)
    for y, part, bands in (
        (0, tr("shaft", context="part"), (scrap, accept, rework)),
        (70, tr("hole", context="part"), (rework, accept, scrap)),
    ):
        drawing.text((-14, y + 33), part, anchor="end", bold=True)
        for place, (verdict, reason, colour) in enumerate(bands):
            x = place * 170
            drawing.box((x, y), (x + 170, y + 56), THIN, tint(colour))
            drawing.text((x + 85, y + 24), verdict, bold=True)
            drawing.text((x + 85, y + 44), reason, size=SMALL)
    for x, limit in ((170, tr("lower limit")), (340, tr("upper limit"))):
        drawing.line((x, -12), (x, 152), pen=Pen(width=2))
        drawing.text((x, -20), limit, size=SMALL)
    drawing.arrow((0, 146), (510, 146))
    drawing.text((510, 168), tr("measured size"), size=SMALL, colour=GREY, anchor="end")
    return drawing


def bent_shaft_and_hole() -> Drawing:
    """A shaft Ø25 g6 that is within its limits in every section, and still too bent for its hole Ø25 H7.

    Example:
        >>> from toltools import drawing
        >>> drawing.bent_shaft_and_hole()
        [Drawing: A shaft of 24.993, bent by 0.02, needs a hole of 25.013. The smallest H7 hole is 25.000.]
    """
    drawing = Drawing(
        tr("A shaft of 24.993, bent by 0.02, needs a hole of 25.013. The smallest H7 hole is 25.000.")
    )
    length, radius, bend, bore = 260, 46, 26, 52
    axis = [(x, bend * (4 * (x / length - 0.5) ** 2 - 0.5)) for x in range(0, length + 1, 10)]
    top, bottom = ([(x, y + side * radius) for x, y in axis] for side in (-1, 1))
    drawing.polygon([*top, *reversed(bottom)], fill=STEEL)
    drawing.line(*axis, pen=CENTRE)
    reach = radius + bend / 2
    for y in (-reach, reach):
        drawing.line((0, y), (length + 10, y), pen=Pen(RED, 1.4, (7, 4)))
    drafting.vertical(drawing, bottom[0], top[0], -28, Caption("", "Ø24.993"))
    drafting.vertical(drawing, (length, reach), (length, -reach), length + 50, Caption("", "Ø25.013"))
    drafting.vertical(drawing, (length / 2, reach), bottom[len(axis) // 2], length / 2, Caption(""))
    drawing.text((length / 2, reach + 38), tr("bent by 0.02 (drawn far larger)"), size=SMALL)
    drawing.text((length / 2, -reach - 12), tr("the room that the shaft needs"), size=SMALL, colour=RED)
    drafting.ring(drawing, 370, 560, bore, 80, fill=BRASS)
    drawing.box((370, -bore), (560, bore))
    drafting.axis(drawing, 370, 560)
    drafting.vertical(drawing, (560, bore), (560, -bore), 604, Caption("", "Ø25.000"))
    drawing.text((465, 102), tr("the smallest good hole"), size=SMALL)
    return drawing
