"""What the coefficients k and α say about a member's sizes."""

from toltools.drawing.charts.scatter import normal_density
from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.plot import spaced
from toltools.drawing.kit.style import BLUE, CENTRE, GREY, HIDDEN, OUTLINE, SMALL, STEEL, Pen, tint
from toltools.solver.base.language import tr

_NOMINAL, _MIDDLE, _HALF = 0.0, 330.0, 190.0  # in pixels
_SCATTER, _ASYMMETRY, _HEIGHT = 0.62, 0.32, 130


def scatter_in_field() -> Drawing:
    """A tolerance field with its middle Δ and half-tolerance δ, under the curve that k and α describe.

    Example:
        >>> from toltools import drawing
        >>> drawing.scatter_in_field()  # doctest: +ELLIPSIS
        [Drawing: A tolerance field whose middle lies Δ from the nominal size and δ from each limit. ...]
    """
    drawing = Drawing(
        tr(
            "A tolerance field whose middle lies Δ from the nominal size and δ from each limit. The mean "
            "of the parts lies α·δ from the middle, and their 3σ is k·δ."
        )
    )
    low, high = _MIDDLE - _HALF, _MIDDLE + _HALF
    mean, reach = _MIDDLE + _ASYMMETRY * _HALF, _SCATTER * _HALF
    scale = _HEIGHT / normal_density(mean, mean, reach / 3)
    curve = [(x, -scale * normal_density(x, mean, reach / 3)) for x in spaced(mean - reach, mean + reach, 80)]
    drawing.polygon(curve, Pen(BLUE, 2), tint(BLUE))
    drawing.box((low, 0), (high, 26), OUTLINE, STEEL)
    drawing.text((low + 10, 18), tr("tolerance field"), size=SMALL, anchor="start")
    drawing.line((_NOMINAL, -160), (_NOMINAL, 70), pen=OUTLINE)
    drawing.line((_MIDDLE, -160), (_MIDDLE, 70), pen=CENTRE)
    drawing.line((mean, -160), (mean, 0), pen=HIDDEN)
    drafting.horizontal(drawing, (_MIDDLE, -150), (mean, -150), -150, Caption("α·δ"))
    drafting.horizontal(drawing, (mean, -150), (mean + reach, 0), -150, Caption("3σ = k·δ"))
    drafting.horizontal(drawing, (_NOMINAL, 62), (_MIDDLE, 62), 62, Caption("Δ"))
    drafting.horizontal(drawing, (_MIDDLE, 62), (high, 26), 62, Caption("δ = T/2"))
    for x, name in (
        (_NOMINAL, tr("nominal", context="size")),
        (_MIDDLE, tr("middle", context="label")),
        (mean, tr("mean", context="label")),
    ):
        drawing.text((x, -182), name, size=SMALL, colour=GREY)
    return drawing
