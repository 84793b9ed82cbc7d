"""Mechanisms with curved chains: an arm, a roller clutch, a loop of links, a pump, two points in space."""

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.inputs import require_chain
from toltools.drawing.kit.shapes import XY, arc_points, turned
from toltools.drawing.kit.style import (
    BRASS,
    CENTRE,
    GREEN,
    HIDDEN,
    INK,
    OUTLINE,
    PAPER,
    SMALL,
    STEEL,
    THIN,
    Pen,
)
from toltools.drawing.parts.sheets import sheet_and_labels
from toltools.solver.base.arguments import switch
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr
from toltools.solver.chain import Chain


def jointed_bars(drawing: Drawing, *joints: XY) -> None:
    """Links from joint to joint."""
    drawing.line(*joints, pen=Pen(INK, 5))
    for joint in joints:
        drawing.circle(joint, 6, fill=PAPER)


def fixed_pivot(drawing: Drawing, at: XY) -> None:
    """The support of a joint that belongs to the frame."""
    x, y = at
    drawing.polygon([at, (x - 13, y + 22), (x + 13, y + 22)], THIN, STEEL)
    drawing.box((x - 20, y + 22), (x + 20, y + 29), None, hatch="/")


def tilted_arm(chain: Chain, *, solved: bool = True) -> Drawing:
    """An arm that swings within its tolerance, through level or above it. The swing is drawn far too large.

    Args:
        chain: Its members, in this order: the arm's length, its angle.
        solved: If false, the members' roles and the result are left out, as in a task.

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import Chain, drawing
        >>> chain = Chain("L*cos(a)", L="100 ±0.1", a="0° ±2°")
        >>> drawing.tilted_arm(chain)
        [Drawing: A nearly level arm: L = 100 ±0.1, a = 0° ±2°, AU = 100.000 +0.100/-0.161.]
    """
    require_chain(chain)
    true_range = chain.exact_range() if switch("solved", solved) else None
    tilted = list(chain.members.values())[-1].min > 0
    part, lowest = (tr("A tilted arm"), 5) if tilted else (tr("A nearly level arm"), -8)
    drawing, (length, angle, reach) = sheet_and_labels(part, chain, solved, 2, true_range)
    tip = turned((0, 0), 14, 320)
    drawing.line((-24, 0), (350, 0), pen=CENTRE)
    drawing.line((0, 0), turned((0, 0), lowest, 320), pen=HIDDEN)
    drawing.line(*arc_points((0, 0), 320, lowest, 14), pen=HIDDEN)
    fixed_pivot(drawing, (0, 0))
    jointed_bars(drawing, (0, 0), tip)
    drafting.aligned(drawing, (0, 0), tip, 26, length)
    drafting.angular(drawing, (0, 0), 240, 0, 14, angle)
    drafting.shelf(drawing, turned((0, 0), 7, 240), (336, -28), angle)
    drafting.horizontal(drawing, (0, 30), tip, 88, reach)
    return drawing


def roller_clutch(chain: Chain, *, solved: bool = True) -> Drawing:
    """A roller wedged between a hub's flat and a ring. The example is K. W. Chase's.

    Args:
        chain: Its members, in this order: the flat's distance from the axis, the roller's radius, the ring's
            radius.
        solved: If false, the members' roles and the result are left out, as in a task.

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import Chain, drawing
        >>> chain = Chain("acos((a + r)/(R - r))", a="27.645 ±0.05", r=11.43, R=50.8)
        >>> drawing.roller_clutch(chain)
        [Drawing: A one-way roller clutch: a = 27.645 ±0.05, r = 11.43, R = 50.8, AU = 7.018° ±0.596°.]
    """
    drawing, (flat, roller, ring, angle) = sheet_and_labels(tr("A one-way roller clutch"), chain, solved, 3)
    origin, bore, small, lean = (0.0, 0.0), 230.0, 46.0, 72.0  # the real wedge is far flatter
    centre = turned(origin, lean, bore - small)
    level = centre[1] + small
    drawing.polygon(
        [*arc_points(origin, bore, 48, 128), *arc_points(origin, bore + 24, 128, 48)], fill=PAPER, hatch="/"
    )
    drawing.polygon([(-110, level), (120, level), (120, 22), (-110, 22)], fill=STEEL)
    drawing.circle(centre, small, fill=BRASS)
    drawing.line((0, 32), (0, -bore - 36), pen=CENTRE)
    drawing.line((-120, 0), (130, 0), pen=CENTRE)
    drawing.line(origin, turned(origin, lean, bore), pen=HIDDEN)
    drafting.vertical(drawing, (-110, 0), (-110, level), -136, Caption(""))
    drafting.shelf(drawing, (-136, level / 2), (-152, level / 2 - 14), flat)
    drafting.radius(drawing, origin, bore, 112, ring, 56)
    drafting.radius(drawing, centre, small, 5, roller, 110)
    drafting.angular(drawing, origin, 104, lean, 90, angle)
    drafting.shelf(drawing, turned(origin, 81, 104), (140, -60), angle)
    return drawing


def links(chain: Chain) -> Drawing:
    """The links of a `link_loop`, to scale, and the line that closes them.

    Args:
        chain: What `link_loop` returns.

    Raises:
        ToleranceError: For any other chain.

    Example:
        >>> from toltools import drawing, link_loop
        >>> drawing.links(link_loop(("40 ±0.1", "0°"), ("30 ±0.1", "90°")))
        [Drawing: A loop of links: L1 = 40 ±0.1, alpha1 = 0°, L2 = 30 ±0.1, alpha2 = 90°, distance = 50.000 ±0.140.]
    """
    require_chain(chain)
    count = len(chain.members) // 2
    if set(chain.members) != {f"{kind}{n + 1}" for kind in ("L", "alpha") for n in range(count)}:
        raise ToleranceError(tr("This sketch needs a chain made by link_loop."))
    drawing, labels = sheet_and_labels(tr("A loop of links"), chain, True, 2 * count)
    joints: list[XY] = [(0.0, 0.0)]
    for n in range(1, count + 1):
        joints.append(turned(joints[-1], chain.members[f"alpha{n}"].nominal, chain.members[f"L{n}"].nominal))
    scale = 260 / (max(max(axis) - min(axis) for axis in zip(*joints, strict=True)) or 1)
    joints = [(x * scale, y * scale) for x, y in joints]
    drawing.line(joints[0], joints[-1], pen=Pen(GREEN, 2.4, (8, 4)))
    jointed_bars(drawing, *joints)
    for n, ((x, y), end) in enumerate(zip(joints, joints[1:], strict=False), 1):
        drawing.line((x, y), (x + 44, y), pen=THIN)
        drawing.line(*arc_points((x, y), 28, 0, chain.members[f"alpha{n}"].nominal), pen=THIN)
        beside = turned(((x + end[0]) / 2, (y + end[1]) / 2 + 5), chain.members[f"alpha{n}"].nominal, 0, 20)
        drawing.text_clear(beside, f"L{n}", (0, -6))
    left, top = max(x for x, _ in joints) + 70, min(y for _, y in joints)
    for row, label in enumerate(labels):
        label.write(drawing, (left, top + 30 * row), anchor="start")
    return drawing


def holes_in_space(chain: Chain, *, solved: bool = True) -> Drawing:
    """Two hole centres at opposite corners of a box.

    Args:
        chain: Its members, in this order: the offsets in x, y and z.
        solved: If false, the members' roles and the result are left out, as in a task.

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import drawing, space_distance
        >>> chain = space_distance(x="60 ±0.1", y="30 ±0.1", z="20 ±0.1")
        >>> drawing.holes_in_space(chain)
        [Drawing: Two holes offset in x, y and z: x = 60 ±0.1, y = 30 ±0.1, z = 20 ±0.1, AU = 70.000 ±0.157.]
    """
    drawing, (x, y, z, distance) = sheet_and_labels(tr("Two holes offset in x, y and z"), chain, solved, 3)
    first, along, back, second = (0.0, 0.0), (230.0, 0.0), (350.0, -80.0), (350.0, -220.0)
    drawing.polygon([first, along, back, (120, -80)], HIDDEN, STEEL)
    drawing.line(first, back, pen=HIDDEN)
    for a, b, caption in ((first, along, x), (along, back, y), (back, second, z)):
        drafting.aligned(drawing, a, b, -32, caption)
        drawing.line(a, b, pen=OUTLINE)
    drafting.measure(drawing, first, second, distance)
    for centre in (first, second):
        drawing.circle(centre, 6, fill=PAPER)
    return drawing


def rocker_pump(chain: Chain, *, solved: bool = True) -> Drawing:
    """A crank drives a piston through a rocker.

    Args:
        chain: Its members, in this order: the crank, the rocker's arm on the crank's side, its other arm.
        solved: If false, the members' roles and the result are left out, as in a task.

    Raises:
        ToleranceError: If the chain has another number of members, or is to be solved while one is still
            sought.

    Example:
        >>> from toltools import Chain, drawing
        >>> chain = Chain("2*r*b/a", r="40 ±0.1", a="100 ±0.2", b="150 ±0.2")
        >>> drawing.rocker_pump(chain)
        [Drawing: A pump driven through a rocker: r = 40 ±0.1, a = 100 ±0.2, b = 150 ±0.2, AU = 120.000 ±0.700.]
    """
    drawing, (crank, near, far, stroke) = sheet_and_labels(
        tr("A pump driven through a rocker"), chain, solved, 3
    )
    shaft = (-150.0, 130.0)
    pin = turned(shaft, 25, 42)
    drawing.circle(shaft, 42, HIDDEN)
    drawing.box((182, 70), (258, 190), fill=PAPER, hatch="/")
    drawing.box((192, 70), (248, 180), fill=PAPER)
    drawing.box((192, 112), (248, 134), fill=BRASS)
    fixed_pivot(drawing, (0, 0))
    jointed_bars(drawing, shaft, pin, (-150, 0), (0, 0), (220, 0), (220, 123))
    drafting.horizontal(drawing, (-150, 0), (0, 0), -34, near, -1)
    drafting.horizontal(drawing, (0, 0), (220, 0), -34, far)
    drafting.shelf(drawing, turned(shaft, 25, 21), (-80, 170), crank)
    drafting.vertical(drawing, (258, 84), (258, 166), 282, Caption(""))
    drafting.shelf(drawing, (282, 125), (300, 110), stroke)
    drawing.text((220, 208), tr("piston", context="part"), size=SMALL)
    return drawing
