"""Linkages whose loops have unknown positions: a slider-crank, a four-bar, and the loop of a roller clutch."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.shapes import XY, arc_points, heading, turned
from toltools.drawing.kit.style import (
    BRASS,
    CENTRE,
    GREEN,
    GREY,
    HIDDEN,
    INK,
    PAPER,
    PURPLE,
    SMALL,
    STEEL,
    THIN,
    Pen,
    tint,
)
from toltools.drawing.parts.mechanisms import fixed_pivot, jointed_bars
from toltools.drawing.parts.sheets import sheet_and_labels
from toltools.solver.base.arguments import whole_number
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import DEGREE, MM
from toltools.solver.working import tex

_ORIGIN = (0.0, 0.0)


def slider_crank(chain: Chain, *, solved: bool = True) -> Drawing:
    """A crank that drives a slider through a rod, to scale.

    Args:
        chain: The chain of the slider's place. Its members, in this order: the crank, the rod, the height of the
            slider's path above the crank's axis, the crank's angle.
        solved: If false, the members' roles and the result are left out, as in a task.

    Raises:
        ToleranceError: If the chain is not that of such a slider.

    Example:
        >>> from toltools import Chain, drawing
        >>> x = Chain("x = r*cos(t) + sqrt(l^2 - (r*sin(t) - e)^2)", r=40, l="120 ±0.1", e=10, t="60°")
        >>> drawing.slider_crank(x)
        [Drawing: A slider-crank: r = 40, l = 120 ±0.1, e = 10, t = 60°, x = 137.443 ±0.102.]
    """
    drawing, labels = sheet_and_labels(tr("A slider-crank"), chain, solved, 4)
    (crank, rod, offset), theta = _lengths_and_angle(chain)
    scale, place = 340 / (crank + rod), float(chain.model.value(chain.model.point()))
    pin, slider = turned(_ORIGIN, theta, crank * scale), (place * scale, -offset * scale)
    _require(abs(math.dist(pin, slider) - rod * scale) < 0.5, tr("the place of a slider-crank's slider"))
    x, y = slider
    drawing.circle(_ORIGIN, crank * scale, HIDDEN)
    drawing.line((-crank * scale - 12, 0), (x + 76, 0), pen=CENTRE)
    drawing.line((x - 130, y), (x + 76, y), pen=CENTRE)
    drawing.box((x - 26, y - 13), (x + 26, y + 13), fill=BRASS)
    drawing.box((x - 44, y + 13), (x + 44, y + 20), THIN, PAPER, "/")
    fixed_pivot(drawing, _ORIGIN)
    jointed_bars(drawing, _ORIGIN, pin, slider)
    below = max(crank * scale, y + 20, 30) + 34
    drafting.horizontal(drawing, (0, 30), (x, y + 20), below, labels[-1])
    drafting.vertical(drawing, (x + 68, 0), (x + 68, y), x + 68, Caption(""))
    _write_clear(drawing, labels[2], [(x + 90, y / 2)])
    _angle(drawing, slider, 104, 180, heading(slider, pin) % 360, Caption("beta"))
    _angle(drawing, _ORIGIN, 26, 0, theta % 360, labels[3])
    _name_link(drawing, _ORIGIN, pin, labels[0])
    _name_link(drawing, pin, slider, labels[1])
    _list_sizes(drawing, labels[:-1], (x + 130, -70))
    return drawing


def four_bar(chain: Chain, *, solved: bool = True, magnified: int = 0) -> Drawing:
    """A four-bar linkage, to scale. Its angles count anticlockwise from the frame.

    Args:
        chain: The chain of the rocker's angle. Its members, in this order: the crank, the coupler, the rocker,
            the frame, the crank's angle.
        solved: If false, the members' roles and the result are left out, as in a task.
        magnified: If not 0, the rocker's worst case is drawn as a sector, this many times too wide.

    Raises:
        ToleranceError: If the chain is not that of such a rocker.

    Example:
        >>> from toltools import Mechanism, drawing
        >>> linkage = Mechanism(
        ...     ["a*cos(t) + b*cos(beta) = d + c*cos(gamma)", "a*sin(t) + b*sin(beta) = c*sin(gamma)"],
        ...     unknown={"beta": "20°", "gamma": "70°"}, a=40, b="120 ±0.1", c=80, d=100, t="60°",
        ... )
        >>> drawing.four_bar(linkage.chain("gamma"))
        [Drawing: A four-bar linkage: a = 40, b = 120 ±0.1, c = 80, d = 100, t = 60°, gamma = 64.943° ±0.099°.]
    """
    drawing, labels = sheet_and_labels(tr("A four-bar linkage"), chain, solved, 5)
    times = whole_number("magnified", magnified, 0, 1000)
    lengths, theta = _lengths_and_angle(chain)
    crank, coupler, rocker, frame = (380 * size / (lengths[0] + sum(lengths[2:])) for size in lengths)
    gamma, foot = float(chain.model.value(chain.model.point())), (frame, 0.0)
    pin, tip = turned(_ORIGIN, theta, crank), turned(foot, gamma, rocker)
    _require(abs(math.dist(pin, tip) - coupler) < 0.5, tr("the angle of a four-bar's rocker"))
    drawing.circle(_ORIGIN, crank, HIDDEN)
    drawing.line((-crank - 12, 0), (frame + rocker + 12, 0), pen=CENTRE)
    if times:
        error = chain.worst_case()
        ends = (gamma + max(-90, min(90, times * end)) for end in (error.lower, error.upper))
        drawing.polygon([foot, *arc_points(foot, rocker, *ends)], Pen(GREEN, 1), tint(GREEN))
    fixed_pivot(drawing, _ORIGIN)
    fixed_pivot(drawing, foot)
    jointed_bars(drawing, _ORIGIN, pin, tip, foot)
    below = max(crank, rocker if tip[1] > 0 else 30) + 30
    drafting.horizontal(drawing, (0, 30), (frame, 30), below, _letter(labels[3]))
    _angle(drawing, _ORIGIN, 22, 0, theta % 360, labels[4])
    if pin[1] <= 0:  # below the frame, the arc would run through the crank's bearing
        drawing.line(pin, turned(pin, 0, 72), pen=THIN)
        _angle(drawing, pin, 62, 0, heading(pin, tip), Caption("beta"))
    _angle(drawing, foot, 34, 0, heading(foot, tip), labels[5])
    for start, end, label in ((_ORIGIN, pin, labels[0]), (pin, tip, labels[1]), (foot, tip, labels[2])):
        _name_link(drawing, start, end, label)
    # An unseen line keeps the sheet's edges still while the crank turns.
    top = -max(crank, rocker if tip[1] <= 0 else 0) - 12
    drawing.line((-crank - 26, top), (-crank - 26, top + 1), pen=Pen(PAPER))
    _list_sizes(drawing, labels if solved else labels[:-1], (frame + rocker + 36, top + 30))
    if times:
        at = frame + rocker + 36, top + 30 + 28 * len(labels)
        drawing.text(
            at,
            tr("The sector is {times} times too wide.", times=times),
            size=SMALL,
            colour=GREY,
            anchor="start",
        )
    return drawing


def clutch_loop() -> Drawing:
    """The loop of a one-way roller clutch, as arrows from the axis through both contacts and back.

    Example:
        >>> from toltools import drawing
        >>> drawing.clutch_loop().alt[:29]
        'The loop of a roller clutch: '
    """
    drawing = Drawing(
        tr(
            "The loop of a roller clutch: a up to the hub's flat, b along it, c up to the roller's centre, "
            "c on to the ring, and e back to the axis at the angle φ. The wedge is drawn far too steep."
        )
    )
    bore, small, lean = 270.0, 58.0, 62.0
    centre, contact = turned(_ORIGIN, lean, bore - small), turned(_ORIGIN, lean, bore)
    level = centre[1] + small
    ring = [*arc_points(_ORIGIN, bore, 40, 116), *arc_points(_ORIGIN, bore + 24, 116, 40)]
    drawing.polygon(ring, fill=PAPER, hatch="/")
    drawing.polygon([(-110, level), (170, level), (170, 24), (-110, 24)], fill=STEEL)
    drawing.circle(centre, small, fill=BRASS)
    drawing.line((0, 34), (0, -bore - 36), pen=CENTRE)
    drawing.line((-120, 0), (180, 0), pen=CENTRE)
    size, unknown = Pen(INK, 2.4), Pen(PURPLE, 3)
    corners = [_ORIGIN, (0.0, level), (centre[0], level), centre, contact]
    for (start, end), pen in zip(pairwise(corners), (size, unknown, size, size), strict=True):
        drawing.arrow(start, end, pen)
    beside = [turned(point, lean, 0, 7) for point in (contact, _ORIGIN)]  # so that e does not hide c
    drawing.arrow(beside[0], beside[1], size)
    drawing.text((-14, level / 2), "a")
    drawing.text((centre[0] / 4, level - 9), "b", colour=PURPLE, bold=True)
    drawing.text((centre[0] + 12, level - 20), "c")
    drawing.text(turned(centre, lean, 22, -17), "c")
    drawing.text(turned(_ORIGIN, lean, 92, -14), "e")
    drawing.line(*arc_points(_ORIGIN, 70, lean + 6, 90), pen=Pen(PURPLE, 1.5))
    drawing.text(turned(_ORIGIN, 79, 82), "φ", colour=PURPLE, bold=True)
    drafting.callout(drawing, (150, -40), (200, -40), tr("hub", context="part"))
    drafting.callout(
        drawing, (centre[0] + 40, centre[1] + 20), (230, level - 14), tr("roller", context="part")
    )
    drafting.callout(drawing, turned(_ORIGIN, 48, bore + 12), (236, -230), tr("ring", context="label"))
    return drawing


def _require(condition: bool, what: str) -> None:
    if not condition:
        raise ToleranceError(
            tr("This sketch needs the chain of {what}, with its members in the order of its help.", what=what)
        )


def _lengths_and_angle(chain: Chain) -> tuple[list[float], float]:
    chain.model.require_known()
    *lengths, angle = chain.members.values()
    typed_so = angle.unit == DEGREE and all(length.unit == MM for length in lengths)
    _require(typed_so and min(length.nominal for length in lengths[:2]) > 0, tr("a linkage"))
    return [length.nominal for length in lengths], angle.nominal


def _letter(label: Caption) -> Caption:
    return Caption(tex.GREEK.get(label.name, label.name))


def _list_sizes(drawing: Drawing, labels: Iterable[Caption], at: XY) -> None:
    for row, label in enumerate(labels):
        label.write(drawing, (at[0], at[1] + 28 * row), anchor="start")


def _angle(drawing: Drawing, centre: XY, radius: float, start: float, end: float, label: Caption) -> None:
    drawing.line(*arc_points(centre, radius, start, end), pen=THIN)
    inside = [start + (end - start) * share for share in (0.5, 0.3, 0.7)]
    spots = [turned(centre, angle, radius + room) for room in (13, 24) for angle in inside]
    spots += [turned(centre, angle, radius, side) for angle in (start, end) for side in (-15, 15)]
    _write_clear(drawing, label, spots)


def _name_link(drawing: Drawing, start: XY, end: XY, label: Caption) -> None:
    length, angle = math.dist(start, end), heading(start, end)
    spots = [
        turned(start, angle, share * length, side * room)
        for room in (15, 24)
        for share in (0.55, 0.7, 0.35)
        for side in (1, -1)
    ]
    _write_clear(drawing, label, spots)


def _write_clear(drawing: Drawing, label: Caption, spots: Sequence[XY]) -> None:
    """Write a name at the first spot that is clear of lines and labels, or else at the clearest."""
    rooms = {}
    for spot in spots:
        rooms[spot] = _room_at(drawing, spot)
        if rooms[spot] >= 11:
            break
    x, y = max(rooms, key=rooms.__getitem__)
    drawing.text_clear((x, y + 5), _letter(label).name, (0, -4), colour=label.colour)


def _room_at(drawing: Drawing, spot: XY) -> float:
    rooms = [math.dist(spot, (label.at[0], label.at[1] - 5)) - 9 for label in drawing.labels]
    for shape in drawing.shapes:
        if shape.radius:
            rooms.append(abs(math.dist(spot, shape.points[0]) - shape.radius))
        closing = shape.points[:1] if shape.closed else ()
        rooms += [_distance(spot, *ends) for ends in pairwise([*shape.points, *closing])]
    return min(rooms)


def _distance(spot: XY, a: XY, b: XY) -> float:
    """From a point to the nearest point of a straight line between two ends."""
    along = (spot[0] - a[0]) * (b[0] - a[0]) + (spot[1] - a[1]) * (b[1] - a[1])
    share = max(0, min(1, along / (math.dist(a, b) ** 2 or 1)))
    return math.dist(spot, (a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])))
