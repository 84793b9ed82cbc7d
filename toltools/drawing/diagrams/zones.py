"""The tolerance zone of each characteristic: the zone in blue, the real feature in orange, datums in black."""

import math
from collections.abc import Callable, Iterable
from functools import partial

from toltools.drawing.kit import frames
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.inputs import one_or_many
from toltools.drawing.kit.shapes import XY, arc_points, heading, turned
from toltools.drawing.kit.style import BLUE, CENTRE, FAINT, INK, PAPER, RED, SMALL, STEEL, THIN, Pen, tint
from toltools.drawing.kit.words import joined
from toltools.solver.base.errors import require_choice
from toltools.solver.base.language import Phrase, tr
from toltools.solver.standards.geometric import CHARACTERISTICS

_EDGE, _REAL, _FILL = Pen(BLUE, 1.3), Pen(RED, 2), tint(BLUE)
_TILE = (216, 186)


def _width_arrows(tile: Drawing, a: XY, b: XY, text: str = "t") -> None:
    """Two arrows that pinch the zone, labelled beyond `b`."""
    angle = heading(a, b)
    tile.arrow(turned(a, angle, -16), a)
    tile.arrow(turned(b, angle, 16), b)
    x, y = turned(b, angle, 26)
    tile.text((x, y + 5), text)


def _wavy(a: XY, b: XY, height: float = 5) -> list[XY]:
    return [turned(a, heading(a, b), math.dist(a, b) * i / 30, height * math.sin(i / 3)) for i in range(31)]


def _band(tile: Drawing, a: XY, b: XY, half: float = 9) -> None:
    a1, b1, b2, a2 = (
        turned(p, heading(a, b), 0, side) for p, side in ((a, half), (b, half), (b, -half), (a, -half))
    )
    tile.polygon([a1, b1, b2, a2], None, _FILL)
    tile.line(a1, b1, pen=_EDGE)
    tile.line(a2, b2, pen=_EDGE)
    tile.line(*_wavy(a, b, half * 0.6), pen=_REAL)
    _width_arrows(tile, turned(b2, heading(a, b), -10), turned(b1, heading(a, b), -10))


def _oval(x: float, radius: float, y: float = 0) -> list[XY]:
    return [(x + px * 0.3, y + py) for px, py in arc_points((0, 0), radius, 0, 360)]


def _tube(tile: Drawing, radius: float, fill: str = _FILL, left: float = -45, right: float = 60) -> None:
    tile.polygon(_oval(left, radius), _EDGE, fill)
    tile.box((left, -radius), (right, radius), None, fill)
    for y in (-radius, radius):
        tile.line((left, y), (right, y), pen=_EDGE)
    tile.polygon(_oval(right, radius), _EDGE, fill)


def _datum_axis(tile: Drawing) -> None:
    tile.line((-98, 0), (92, 0), pen=CENTRE)
    tile.text((-88, -7), "A", bold=True)


def _ground(tile: Drawing) -> None:
    tile.box((-85, 44), (60, 54), None, hatch="/")
    tile.line((-85, 44), (60, 44), pen=Pen(INK, 2))
    tile.text((72, 54), "A", bold=True)


def _straightness(tile: Drawing) -> None:
    _band(tile, (-80, 8), (80, 4))


def _flatness(tile: Drawing) -> None:
    def sheet(y: float) -> list[XY]:
        return [(-88, y + 18), (40, y + 18), (84, y - 18), (-44, y - 18)]

    tile.polygon(sheet(24), _EDGE, _FILL)
    a, b, c, e = sheet(12)
    tile.polygon([*_wavy(a, b), *_wavy(c, e, 3)], _REAL, tint(RED))
    tile.polygon(sheet(0), _EDGE)
    _width_arrows(tile, (84, 6), (84, -18))


def _rings(tile: Drawing, lobes: int = 3) -> None:
    tile.circle((0, 4), 50, _EDGE, _FILL)
    tile.circle((0, 4), 35, _EDGE, PAPER)
    tile.polygon(
        [turned((0, 4), a, 42.5 + 5.5 * math.sin(math.radians(lobes * a))) for a in range(0, 360, 6)], _REAL
    )
    _width_arrows(tile, (35, 4), (50, 4))
    if lobes == 1:
        tile.circle((0, 4), 3, None, INK)
        tile.text((-12, 2), "A", bold=True)


def _shells(tile: Drawing, datum: bool = False) -> None:
    _tube(tile, 38)
    _tube(tile, 26, PAPER)
    for y in (-32, 32):
        tile.line(*_wavy((-45, y), (54, y), 3.5), pen=_REAL)
    _width_arrows(tile, (-20, -26), (-20, -38))
    if datum:
        _datum_axis(tile)


def _profile(tile: Drawing, deep: bool = False) -> None:
    x = -12 if deep else 0
    outer, inner = (arc_points((x, 100), r, 50, 130) for r in (118, 100))
    if deep:
        back = [(px + 30, py - 24) for px, py in outer]
        tile.polygon([*outer, *back[::-1]], _EDGE, _FILL)
        tile.polygon([outer[0], back[0], (inner[0][0] + 30, inner[0][1] - 24), inner[0]], _EDGE, _FILL)
    tile.polygon([*outer, *inner[::-1]], _EDGE, _FILL)
    tile.line(*arc_points((x, 100), 109, 50, 130), pen=CENTRE)
    tile.line(*(turned((x, 100), a, 109 + 5 * math.sin(a / 5)) for a in range(50, 131, 2)), pen=_REAL)
    _width_arrows(tile, (x, -18), (x, 0))


def _oriented(tile: Drawing, angle: float, length: float) -> None:
    _ground(tile)
    start = (-80.0, -8.0) if not angle else (-40.0, 36.0)
    _band(tile, start, turned(start, angle, length))
    if angle:
        frames.exact_size(tile, (22, 33), f"{angle:g}°")


def _position(tile: Drawing) -> None:
    tile.line((-72, -48), (-72, 50), (70, 50), pen=Pen(INK, 2))
    tile.text((-84, -34), "B", bold=True)
    tile.text((82, 54), "A", bold=True)
    tile.circle((20, -16), 19, _EDGE, _FILL)
    tile.line((-72, -16), (46, -16), pen=THIN)
    tile.line((20, 50), (20, -42), pen=THIN)
    tile.circle((27, -23), 3.5, None, RED)
    frames.exact_size(tile, (-36, -22), "30")
    frames.exact_size(tile, (40, 34), "20")
    tile.text((60, -26), "Øt")


def _axis_in_tube(tile: Drawing, datum: bool = False) -> None:
    _tube(tile, 20)
    tile.line(*(((-45, 11), (60, -12)) if datum else _wavy((-45, 0), (60, 0), 11)), pen=_REAL)
    _width_arrows(tile, (5, 20), (5, -20), "Øt")
    if datum:
        _datum_axis(tile)


def _symmetry(tile: Drawing) -> None:
    tile.polygon(
        [(-65, -50), (60, -50), (60, -27), (-20, -23), (-20, 25), (60, 21), (60, 50), (-65, 50)], THIN, STEEL
    )
    _band(tile, (-20, 0), (84, 0), 7)
    _datum_axis(tile)


def _face(tile: Drawing, whole: bool) -> None:
    if whole:
        _tube(tile, 46, left=-8, right=14)
        tile.polygon([(3 + x - y * 0.14, y) for x, y in _oval(0, 46)], _REAL)
    else:
        _tube(tile, 46, STEEL, -50, 0)
        _tube(tile, 28, left=-8, right=14)
        tile.polygon([(3 + x - y * 0.25, y) for x, y in _oval(0, 28)], _REAL)
    _width_arrows(tile, *(((-8, 46), (14, 46)) if whole else ((-8, 28), (14, 28))))
    _datum_axis(tile)


#: Title → the characteristic, and what draws its zone about (0, 0).
_ZONES: dict[str, tuple[str, Callable[[Drawing], None]]] = {
    Phrase("straightness"): ("straightness", _straightness),
    Phrase("straightness of an axis"): ("straightness", _axis_in_tube),
    Phrase("flatness"): ("flatness", _flatness),
    Phrase("roundness"): ("roundness", _rings),
    Phrase("cylindricity"): ("cylindricity", _shells),
    Phrase("line profile"): ("line profile", _profile),
    Phrase("surface profile"): ("surface profile", partial(_profile, deep=True)),
    Phrase("parallelism"): ("parallelism", partial(_oriented, angle=0, length=140)),
    Phrase("perpendicularity"): ("perpendicularity", partial(_oriented, angle=90, length=84)),
    Phrase("angularity"): ("angularity", partial(_oriented, angle=45, length=105)),
    Phrase("position"): ("position", _position),
    Phrase("coaxiality"): ("coaxiality", partial(_axis_in_tube, datum=True)),
    Phrase("symmetry"): ("symmetry", _symmetry),
    Phrase("circular run-out, radial"): ("circular run-out", partial(_rings, lobes=1)),
    Phrase("circular run-out, axial"): ("circular run-out", partial(_face, whole=False)),
    Phrase("total run-out, radial"): ("total run-out", partial(_shells, datum=True)),
    Phrase("total run-out, axial"): ("total run-out", partial(_face, whole=True)),
}


def zones(*names: str | Iterable[str]) -> Drawing:
    """The tolerance zone of each characteristic, with a real feature inside it.

    Args:
        *names: Characteristics such as "flatness", or groups such as "form" and "run-out", singly or in
            lists. Without any, all are drawn.

    Raises:
        ToleranceError: For an unknown name.

    Example:
        >>> from toltools import drawing
        >>> drawing.zones("flatness")
        [Drawing: Tolerance zones. flatness: two parallel planes.]
    """
    wanted = [name for given in names for name in one_or_many(given)]
    groups = dict.fromkeys(kind.group for kind in CHARACTERISTICS.values())
    for given in wanted:
        require_choice(tr("characteristic or group"), given, [*CHARACTERISTICS, *groups])
    chosen = {
        title: (name, draw)
        for title, (name, draw) in _ZONES.items()
        if not wanted or name in wanted or CHARACTERISTICS[name].group in wanted
    }
    alt = joined((f"{title}: {CHARACTERISTICS[name].zone}" for title, (name, _) in chosen.items()), "; ")
    drawing, columns = Drawing(tr("Tolerance zones. {alt}.", alt=alt)), 3 if len(chosen) in (5, 6) else 4
    for place, (title, (name, draw)) in enumerate(chosen.items()):
        x, y = place % columns * _TILE[0], place // columns * _TILE[1]
        tile = Drawing(title)
        draw(tile)
        drawing.box((x, y), (x + _TILE[0], y + _TILE[1]), Pen(FAINT))
        frames.symbol(drawing, (x + 22, y + 20), name)
        drawing.text((x + 42, y + 25), title, size=SMALL, anchor="start", bold=True)
        drawing.place(tile, (x + _TILE[0] / 2, y + 114))
    return drawing
