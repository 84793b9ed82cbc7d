"""Assemblies that are finished by fitting or with a shim."""

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.style import BRASS, PAPER, RED, Pen
from toltools.drawing.parts.sheets import sheet_and_labels
from toltools.solver.base.language import tr
from toltools.solver.chain import Chain
from toltools.solver.reading.sizes import Size


def shimmed_pack(chain: Chain, *, solved: bool = False, required: Size | None = None) -> Drawing:
    """A pack of parts and a shim in a closed housing.

    Args:
        chain: Its members, in this order: the housing's depth, the pack, the shim.
        solved: If false, the members' roles and the result are left out, as in a task.
        required: A size to write on the closing member instead of the result, such as "0.1..0.3".

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import Chain, drawing
        >>> chain = Chain("A - B - K", A="50 ±0.2", B="46 ±0.1", K="?")
        >>> drawing.shimmed_pack(chain, required="0.1..0.2")
        [Drawing: A pack and a shim in a housing: A = 50 ±0.2, B = 46 ±0.1, K = ?, AU = 0.15 ±0.05.]
    """
    drawing, (housing, pack, shim, gap) = sheet_and_labels(
        tr("A pack and a shim in a housing"), chain, solved, 3, required
    )
    drafting.revolved(drawing, [(0, 30), (30, 30), (30, 70), (300, 70), (300, 92), (0, 92)])
    drafting.ring(drawing, 300, 322, 30, 92, "\\")
    drafting.shaft(drawing, -20, [(340, 22)])
    drafting.bearing(drawing, 30, 90, 22, 70)
    drafting.ring(drawing, 90, 196, 56, 70, "\\")
    drafting.bearing(drawing, 196, 256, 22, 70)
    drafting.ring(drawing, 256, 284, 50, 70, "", BRASS)
    drafting.axis(drawing, -20, 340)
    drafting.horizontal(drawing, (30, -70), (256, -70), -116, pack)
    drafting.horizontal(drawing, (256, -70), (284, -70), -146, shim, -1)
    drafting.horizontal(drawing, (284, -70), (300, -92), -116, gap)
    drafting.horizontal(drawing, (30, 70), (300, 92), 128, housing)
    return drawing


def slide_clamp(chain: Chain, *, solved: bool = True) -> Drawing:
    """A clamp that holds a slide down on its guide.

    Args:
        chain: Its members, in this order: the slide's leg, the clamp's step, the guide.
        solved: If false, the members' roles and the result are left out, as in a task.

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import Chain, drawing
        >>> chain = Chain("A + B - C", A="20 ±0.1", B=5.2, C="25 ±0.1")
        >>> drawing.slide_clamp(chain)
        [Drawing: A slide with its clamp: A = 20 ±0.1, B = 5.2, C = 25 ±0.1, AU = 0.2 ±0.2.]
    """
    drawing, (leg, step, guide, gap) = sheet_and_labels(tr("A slide with its clamp"), chain, solved, 3)
    drawing.polygon([(0, -44), (330, -44), (330, 130), (230, 130), (230, 0), (0, 0)], fill=PAPER, hatch="/")
    drawing.polygon([(0, 0), (222, 0), (222, 146), (100, 146), (100, 226), (0, 226)], fill=PAPER, hatch="\\")
    drawing.polygon(
        [(118, 162), (230, 162), (230, 130), (330, 130), (330, 204), (118, 204)], fill=BRASS, hatch="/"
    )
    drawing.line((118, 162), (230, 162), pen=Pen(RED, 4))
    drawing.line((230, 130), (330, 130), pen=Pen(RED, 4))
    drafting.vertical(drawing, (330, 0), (330, 130), 366, leg)
    drafting.vertical(drawing, (330, 130), (330, 162), 404, step)
    drafting.vertical(drawing, (0, 0), (100, 146), -26, guide)
    drafting.vertical(drawing, (100, 146), (118, 162), -66, gap)
    drafting.callout(drawing, (170, 162), (170, 224), tr("sliding face"))
    drafting.callout(drawing, (290, 130), (290, 224), tr("joint face"))
    drafting.callout(drawing, (316, 190), (350, 216), tr("clamp", context="part"))
    drafting.callout(drawing, (60, -22), (60, -56), tr("slide", context="part"))
    drafting.callout(drawing, (50, 200), (50, 238), tr("guide", context="part"))
    return drawing
