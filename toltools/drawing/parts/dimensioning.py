"""Good and bad ways to dimension one part."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.style import BRASS, GREY, PAPER, SMALL
from toltools.solver.base.errors import require_choice
from toltools.solver.base.language import Phrase, tr
from toltools.solver.reading.sizes import dim

#: The pin's four faces from left to right, each with the x and the radius at which its extension line starts.
_TOP, _SEAT, _SHOULDER, _TIP = (0, 38), (40, 38), (200, 22), (250, 13)


def reference_dimension() -> Drawing:
    """One stepped part twice: with a tolerance on all three lengths, and with the closing one in brackets.

    Example:
        >>> from toltools import drawing
        >>> drawing.reference_dimension()
        [Drawing: A part with the lengths 80, 50 and 30. Wrong: all three have a tolerance. Right: 30 is in brackets.]
    """
    drawing = Drawing(
        tr(
            "A part with the lengths 80, 50 and 30. Wrong: all three have a tolerance. Right: 30 is in "
            "brackets."
        )
    )
    views = [
        (Caption("", dim("30 ±0.1")), tr("wrong: three tolerances in one loop")),
        (Caption("", "(30)"), tr("right: the closing member in brackets")),
    ]
    for place, (head, verdict) in enumerate(views):
        view = Drawing(verdict)
        drafting.shaft(view, 0, [(105, 42), (280, 26)])
        drafting.axis(view, 0, 280)
        drafting.horizontal(view, (0, -42), (105, -42), -66, head)
        drafting.horizontal(view, (105, -42), (280, -26), -66, Caption("", dim("50 ±0.1")))
        drafting.horizontal(view, (0, 42), (280, 26), 78, Caption("", dim("80 ±0.1")))
        view.text((140, 112), verdict, size=SMALL)
        drawing.place(view, (place * 350, 0))
    return drawing


def _carries_a_wheel(view: Drawing) -> None:
    drafting.ring(view, 40, 104, 22, 60, "\\")
    drafting.ring(view, 104, 188, 22, 72, fill=BRASS)
    drafting.ring(view, 200, 212, 13, 42)
    drafting.horizontal(view, (188, -72), (200, -42), -90, Caption("v", "", "closing"))
    drafting.callout(view, (72, 48), (72, 78), tr("wall", context="part"))
    drafting.callout(view, (146, 58), (146, 84), tr("wheel", context="part"))
    drafting.callout(view, (206, 34), (236, 62), tr("washer", context="part"))


def _rests_on_a_stop(view: Drawing) -> None:
    view.box((-26, -68), (0, 68), fill=PAPER, hatch="\\")
    drafting.revolved(
        view, [(0, 46), (52, 46), (52, 22), (212, 22), (212, 13), (236, 13), (236, 68), (0, 68)], fill=BRASS
    )
    drafting.horizontal(view, (40, -38), (52, -46), -90, Caption("v", "", "closing"))
    drafting.horizontal(view, (200, -22), (212, -22), -90, Caption("v1", "", "closing"))
    drafting.callout(view, (-13, 54), (-13, 84), tr("stop", context="part"))
    drafting.callout(view, (146, 54), (146, 84), tr("housing", context="part"))


def _lies_under_a_cover(view: Drawing) -> None:
    view.box((-36, -68), (-12, 68), fill=PAPER, hatch="\\")
    drafting.revolved(view, [(-12, 46), (40, 46), (40, 22), (150, 22), (150, 68), (-12, 68)], fill=BRASS)
    drafting.horizontal(view, (-12, -68), (0, -38), -90, Caption("v", "", "closing"))
    drafting.callout(view, (-24, 54), (-24, 84), tr("cover", context="part"))
    drafting.callout(view, (100, 54), (100, 84), tr("housing", context="part"))


class _Length(NamedTuple):
    """A dimension of the pin, on a line at the height `y`."""

    left: tuple[int, int]
    right: tuple[int, int]
    size: str
    y: float


class _Use(NamedTuple):
    """What the pin does, the parts around it, and the dimensions that suit it."""

    alt: str
    surroundings: Callable[[Drawing], None]
    lengths: Sequence[_Length]


_WHOLE = _Length(_TOP, _TIP, "70", 72)
_USES = {
    "wheel": _Use(
        Phrase("A pin that carries a wheel. Its shank has the tolerance: 50 ±0.2."),
        _carries_a_wheel,
        [_Length(_SEAT, _SHOULDER, "50 ±0.2", -60), _Length(_SHOULDER, _TIP, "12", -60), _WHOLE],
    ),
    "stop": _Use(
        Phrase("A pin that rests on a stop. Two sizes run from its left face: 8 ±0.1 and 58 ±0.1."),
        _rests_on_a_stop,
        [_Length(_TOP, _SEAT, "8 ±0.1", -60), _Length(_TOP, _SHOULDER, "58 ±0.1", -92), _WHOLE],
    ),
    "cover": _Use(
        Phrase("A pin under a cover. Its head has the tolerance: 8 ±0.1."),
        _lies_under_a_cover,
        [
            _Length(_TOP, _SEAT, "8 ±0.1", -60),
            _Length(_SEAT, _SHOULDER, "50", -60),
            _Length(_SEAT, _TIP, "62", 72),
        ],
    ),
}


def pin_for_function(use: str = "wheel") -> Drawing:
    """One pin in an assembly, and beside it the dimensions that this assembly needs.

    Args:
        use: "wheel" (a wheel turns on it), "stop" (its left face rests on a stop) or "cover" (its head must
            clear a cover).

    Raises:
        ToleranceError: For another use.

    Example:
        >>> from toltools import drawing
        >>> drawing.pin_for_function("cover")
        [Drawing: A pin under a cover. Its head has the tolerance: 8 ±0.1.]
    """
    require_choice("use", use, list(_USES))
    alt, surroundings, lengths = _USES[use]
    drawing, alone = Drawing(alt), Drawing(alt)
    for view in (drawing, alone):
        drafting.shaft(view, 0, [_SEAT, _SHOULDER, _TIP])
        drafting.axis(view, 0, _TIP[0])
    surroundings(drawing)
    for left, right, size, y in lengths:
        side = 1 if y > 0 else -1
        ends = [(x, side * radius) for x, radius in (left, right)]
        drafting.horizontal(alone, ends[0], ends[1], y, Caption("", dim(size)), outside=-1)
    alone.text((125, 100), tr("the pin's own drawing"), size=SMALL, colour=GREY)
    drawing.place(alone, (390, 0))
    return drawing
