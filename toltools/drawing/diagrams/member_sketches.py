"""A small sketch of each geometric member: what moves, and how far. The errors are drawn far too large."""

from collections.abc import Callable
from typing import cast

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.inputs import one_or_many
from toltools.drawing.kit.shapes import XY
from toltools.drawing.kit.style import BLUE, BRASS, CENTRE, GREEN, HIDDEN, PAPER, RED, SMALL, STEEL, Pen, tint
from toltools.drawing.kit.words import joined
from toltools.solver.base.errors import require_choice
from toltools.solver.base.language import Phrase, tr

_ZONE, _REAL = Pen(BLUE, 1.4), Pen(RED, 2)
_COLUMNS, _CELL = 3, (290, 270)


def _dot(sheet: Drawing, at: XY) -> None:
    sheet.circle(at, 4, None, RED)


def _position(sheet: Drawing) -> None:
    sheet.circle((0, 0), 48, _ZONE, tint(BLUE))
    drafting.centre_mark(sheet, (0, 0), 58)
    _dot(sheet, (48, 0))
    drafting.horizontal(sheet, (0, 58), (48, 0), 86, Caption("t/2"))
    drafting.vertical(sheet, (0, -48), (0, 48), -76, Caption("Øt"))
    drafting.callout(sheet, (48, 0), (76, -40), tr("axis", context="label"))


def _bonus(sheet: Drawing) -> None:
    sheet.circle((0, 0), 64, Pen(GREEN, 1.4, (6, 4)), tint(GREEN))
    sheet.circle((0, 0), 26, _ZONE, tint(BLUE))
    drafting.centre_mark(sheet, (0, 0), 70)
    _dot(sheet, (64, 0))
    drafting.horizontal(sheet, (26, 0), (64, 0), 90, Caption("T/2"))
    drafting.vertical(sheet, (0, -64), (0, 64), -86, Caption("Ø(t + T)"))
    drafting.callout(sheet, (64, 0), (84, -44), tr("axis", context="label"))


def _run_out(sheet: Drawing) -> None:
    sheet.circle((18, 0), 50, fill=STEEL)
    sheet.circle((-18, 0), 50, HIDDEN)
    drafting.centre_mark(sheet, (0, 0), 60)
    _dot(sheet, (18, 0))
    drafting.horizontal(sheet, (32, 0), (68, 0), -66, Caption("t"))
    drafting.horizontal(sheet, (0, 60), (18, 0), 84, Caption("t/2"))
    drafting.callout(sheet, (-54, -35), (-62, -68), tr("half a turn"))


def _form(sheet: Drawing) -> None:
    under = [(x, 22 + 32 * (x / 85) ** 2) for x in range(-85, 86, 5)]
    sheet.box((-100, 54), (100, 70), fill=PAPER, hatch="/")
    sheet.polygon([*under, *((x, y - 48) for x, y in reversed(under))], fill=BRASS)
    drafting.measure(sheet, (0, 22), (0, 54), Caption("t"))
    drafting.vertical(sheet, (0, -26), (-100, 54), -116, Caption(tr("size + t")))


def _tilt(sheet: Drawing) -> None:
    sheet.box((-62, 46), (62, 72), fill=PAPER, hatch="/")
    sheet.polygon([(-62, 32), (62, 46), (-62, 46)], _ZONE, tint(BLUE))
    sheet.polygon([(-10, 38), (10, 40), (21, -57), (1, -59)], fill=BRASS)
    sheet.line((0, 76), (0, -66), pen=CENTRE)
    sheet.line((0, 39), (11, -58), pen=_REAL)
    _dot(sheet, (11, -58))
    drafting.vertical(sheet, (-62, 32), (-62, 46), -84, Caption("t"))
    drafting.vertical(sheet, (21, -58), (62, 39), 92, Caption("H"))
    drafting.horizontal(sheet, (-62, 72), (62, 72), 98, Caption("L"))
    drafting.horizontal(sheet, (0, -58), (11, -58), -72, Caption("t·H/L"), outside=-1)


def _datum_shift(sheet: Drawing) -> None:
    sheet.box((-70, -56), (120, 56), fill=BRASS)
    sheet.circle((-8, 0), 44, fill=PAPER)
    sheet.circle((-26, 0), 26, fill=STEEL)
    sheet.circle((84, 0), 13, fill=PAPER)
    sheet.line((-78, 0), (128, 0), pen=CENTRE)
    _dot(sheet, (-8, 0))
    drafting.horizontal(sheet, (-26, 0), (-8, 0), 84, Caption(tr("play/2")))
    drafting.callout(sheet, (-34, -12), (-52, -72), tr("gauge pin"))
    drafting.callout(sheet, (14, -24), (28, -72), tr("datum hole"))


def _assembly_shift(sheet: Drawing) -> None:
    sheet.box((-16, -30), (68, 6))
    for left, right in ((-70, -16), (68, 116)):
        sheet.box((left, -30), (right, 6), fill=BRASS, hatch="\\")
    sheet.box((-96, 6), (90, 52), fill=PAPER, hatch="/")
    sheet.box((-16, -44), (16, 52), fill=STEEL)
    sheet.line((0, -52), (0, 60), pen=CENTRE)
    sheet.line((26, -36), (26, 6), pen=_REAL)
    drafting.horizontal(sheet, (-16, -44), (68, -30), -66, Caption("H"))
    drafting.horizontal(sheet, (-16, 52), (16, 52), 84, Caption("F"))
    sheet.arrow((78, -44), (116, -44), _REAL)


_SKETCHES: dict[str, tuple[Callable[[Drawing], None], str]] = {
    Phrase("position", context="member"): (_position, "0 ± t/2"),
    Phrase("bonus", context="member"): (_bonus, Phrase("0 ± T/2 more")),
    Phrase("radial run-out"): (_run_out, "0 ± t/2"),
    Phrase("form", context="member"): (_form, "0 +t/0"),
    Phrase("tilt", context="member"): (_tilt, "0 ± t·H/L"),
    Phrase("datum shift"): (_datum_shift, Phrase("0 ± play/2")),
    Phrase("assembly shift"): (_assembly_shift, "0 ± (H − F)/2"),
}


def member_sketches(*names: str) -> Drawing:
    """What each geometric member stands for, with its formula.

    Args:
        *names: Any of "position", "bonus", "radial run-out", "form", "tilt", "datum shift" and
            "assembly shift"; all of them if left out.

    Raises:
        ToleranceError: For another name.

    Example:
        >>> from toltools import drawing
        >>> drawing.member_sketches("position", "tilt")
        [Drawing: Geometric members. position: 0 ± t/2; tilt: 0 ± t·H/L.]
    """
    asked = [name for given in names for name in one_or_many(given)]
    for name in asked:
        require_choice(tr("member"), name, _SKETCHES)
    titles = {name: name for name in _SKETCHES}  # from the typed name to its Phrase
    chosen = [titles[name] for name in dict.fromkeys(cast(list[str], asked) or titles)]
    told = joined((f"{name}: {_SKETCHES[name][1]}" for name in chosen), "; ")
    drawing = Drawing(tr("Geometric members. {members}.", members=told))
    for place, name in enumerate(chosen):
        draw, formula = _SKETCHES[name]
        sheet = Drawing(name)
        draw(sheet)
        sheet.text((0, -104), name, bold=True)
        sheet.text((0, 126), formula, size=SMALL + 2, colour=BLUE)
        drawing.place(sheet, (place % _COLUMNS * _CELL[0], place // _COLUMNS * _CELL[1]))
    return drawing
