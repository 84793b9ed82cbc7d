"""A keyway that is milled before its shaft is ground."""

import math

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.shapes import XY
from toltools.drawing.kit.style import AMBER, BRASS, PAPER, Pen
from toltools.drawing.parts.sheets import sheet_and_labels
from toltools.solver.base.language import tr
from toltools.solver.chain import Chain
from toltools.solver.reading.sizes import Size

_TURNED, _GROUND, _HALF_WIDTH, _BOTTOM = 122, 106, 28, -68


def _with_keyway(radius: float) -> list[XY]:
    start = math.asin(_HALF_WIDTH / radius)
    angles = [start + (2 * math.pi - 2 * start) * step / 60 for step in range(61)]
    rim = [(radius * math.sin(angle), -radius * math.cos(angle)) for angle in angles]
    return [*rim, (-_HALF_WIDTH, _BOTTOM), (_HALF_WIDTH, _BOTTOM)]


def milled_keyway(chain: Chain, *, solved: bool = True, required: Size | None = None) -> Drawing:
    """The section of a shaft whose keyway is milled before grinding. The ground-off layer is drawn too thick.

    Args:
        chain: Its members, in this order: the milled size, the turned diameter, the ground diameter.
        solved: If false, the members' roles and the result are left out, as in a task.
        required: A size to write on the closing member instead of the result, such as "35 0/-0.2".

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import Chain, drawing
        >>> chain = Chain("H - T/2 + G/2", H="?", T=40.3, G=40)
        >>> drawing.milled_keyway(chain, solved=False, required=35)
        [Drawing: A keyway milled before grinding: H = ?, T = 40.3, G = 40, AU = 35.]
    """
    drawing, (milled, turned, ground, closing) = sheet_and_labels(
        tr("A keyway milled before grinding"), chain, solved, 3, required
    )
    drawing.polygon(_with_keyway(_TURNED), Pen(AMBER, 1.2), BRASS)
    drawing.polygon(_with_keyway(_GROUND), fill=PAPER, hatch="/")
    drafting.centre_mark(drawing, (0, 0), _TURNED + 10)
    drafting.vertical(drawing, (-_HALF_WIDTH, _BOTTOM), (0, _TURNED), -_TURNED - 26, milled)
    drafting.vertical(drawing, (_HALF_WIDTH, _BOTTOM), (0, _GROUND), _TURNED + 44, closing)
    drafting.horizontal(drawing, (-_GROUND, 0), (_GROUND, 0), _TURNED + 44, ground)
    drafting.horizontal(drawing, (-_TURNED, 0), (_TURNED, 0), _TURNED + 84, turned)
    drafting.shelf(drawing, (-68, -92), (-100, -138), Caption(tr("ground off")))
    return drawing
