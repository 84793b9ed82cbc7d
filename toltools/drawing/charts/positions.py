"""Pictures of a position check: the zone with the measured axis, and the bonus."""

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.plot import Plot, padded
from toltools.drawing.kit.shown_units import length_unit
from toltools.drawing.kit.style import BLUE, GREEN, PAPER, RED, SMALL, Pen, tint
from toltools.solver.base.arguments import require_type
from toltools.solver.base.errors import ToleranceError, quoted, require_choice
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import NOISE, format_fixed
from toltools.solver.core.notation import read_length
from toltools.solver.position import PositionCheck, check_position


def position_zone(check: PositionCheck, reach: float | str | None = None) -> Drawing:
    """The zone magnified, with the measured axis in it.

    Args:
        check: What `check_position` returns.
        reach: How far the picture extends to each side of the true position: a number in mm, or text in the
            feature's unit. If left out, just far enough.

    Raises:
        ToleranceError: If the reach is not a positive length.

    Example:
        >>> from toltools import Frame, check_position, drawing
        >>> frame = Frame("position", "Ø0.2", "A", material="M")
        >>> check = check_position(frame, "Ø10 +0.2/0", 10.1, (0.1, 0.05))
        >>> drawing.position_zone(check)  # doctest: +ELLIPSIS
        [Drawing: The position zone and the measured axis. Accepted: the position error Ø0.224 is ...]
    """
    _require_check(check)
    unit = length_unit([check.size])
    shown = max(check.allowed, check.error, 1e-6) * 0.55
    if reach is not None:
        shown = float(read_length(tr("The reach"), reach, unit.name))
        if shown <= NOISE:
            raise ToleranceError(tr("The reach must be a positive length, not {reach}.", reach=quoted(reach)))
    scale = 125 / shown
    error = unit.after(format_fixed(unit.shown(check.error), 4 if unit.inches else 3))
    drawing = Drawing(
        tr("The position zone and the measured axis. {verdict}", verdict=check.verdict()), (300, 340)
    )
    centre = (150.0, 145.0)
    if check.bonus:
        drawing.circle(centre, check.allowed / 2 * scale, Pen(GREEN, 1.6, (6, 4)), tint(GREEN))
        drawing.text(
            (150, 326),
            tr("with the bonus: Ø{allowed}", allowed=unit.label(check.allowed)),
            size=SMALL,
            colour=GREEN,
        )
    drawing.circle(centre, check.frame.width / 2 * scale, Pen(BLUE, 1.6), tint(BLUE))
    drafting.centre_mark(drawing, centre, 130)
    axis = centre[0] + check.offset[0] * scale, centre[1] - check.offset[1] * scale
    drawing.line(centre, axis, pen=Pen(RED, 1.6))
    drawing.circle(axis, 5, Pen(PAPER), RED)
    drawing.text((150, 290), tr("measured axis: error Ø{error}", error=error), size=SMALL, colour=RED)
    drawing.text(
        (150, 308),
        tr("zone in the frame: Ø{width}", width=unit.label(check.frame.width)),
        size=SMALL,
        colour=BLUE,
    )
    return drawing


def bonus_chart(check: PositionCheck, feature: str | None = None) -> Plot:
    """The accepted pairs of size and position error, and the measured pair.

    Args:
        check: What `check_position` returns.
        feature: "hole" or "shaft". If left out, it follows from the check, and is a hole where both would do.

    Raises:
        ToleranceError: If the check was made for the other kind of feature.

    Example:
        >>> from toltools import Frame, check_position, drawing
        >>> frame = Frame("position", "Ø0.2", "A", material="M")
        >>> check = check_position(frame, "Ø10 +0.2/0", 10.1, (0.1, 0.05))
        >>> drawing.bonus_chart(check)  # doctest: +ELLIPSIS
        [Drawing: Allowed position error over the hole's size. Accepted: the position error Ø0.224 is ...]
    """
    _require_check(check)
    feature, unit, size = _feature_of(check, feature), length_unit([check.size]), check.size
    smallest, largest, measured = map(unit.shown, (size.min, size.max, check.measured))
    at_smallest, at_largest = (
        unit.shown(_centred(check, end, feature).allowed) for end in (size.min, size.max)
    )
    top = 1.15 * unit.shown(max(check.frame.width + size.tolerance, check.error))
    if feature == "hole":
        alt, x_title = tr("Allowed position error over the hole's size."), tr("diameter of the hole")
    else:
        alt, x_title = tr("Allowed position error over the shaft's size."), tr("diameter of the shaft")
    span, titles = (
        padded([smallest, largest, measured], 0.25),
        (unit.title(x_title), unit.title(tr("position error"))),
    )
    plot = Plot(f"{alt} {check.verdict()}", span, (0, top or 0.01), *titles, (440, 340))
    plot.region(
        [(smallest, 0), (smallest, at_smallest), (largest, at_largest), (largest, 0)], Pen(GREEN, 1.6)
    )
    plot.key(tr("accepted", context="inspection"), Pen(tint(GREEN), 12))
    plot.dot(measured, unit.shown(check.error), RED, tr("measured", context="label"))
    return plot


def _require_check(check: object) -> None:
    require_type(
        tr("The check"), check, PositionCheck, 'check_position(frame, "Ø10 +0.2/0", 10.1, (0.1, 0.05))'
    )


def _centred(check: PositionCheck, measured: float, feature: str) -> PositionCheck:
    """The same check for a feature of another size that stands upright at its true position."""
    return check_position(check.frame, check.size, measured, (0, 0), feature=feature, bottom=(0, 0), depth=1)


def _feature_of(check: PositionCheck, given: str | None) -> str:
    """A check does not name its feature, but its class and its virtual size give it away."""
    if given is not None:
        require_choice("feature", given, ("hole", "shaft"))
    if check.size.code:
        possible = ["hole" if check.size.code[0].isupper() else "shaft"]
    else:
        virtual = {kind: _centred(check, check.measured, kind).virtual_size for kind in ("hole", "shaft")}
        possible = [kind for kind, size in virtual.items() if size == check.virtual_size]
    if given is not None and given not in possible:
        raise ToleranceError(
            tr('The check was made with feature="{possible}". Leave feature= out here.', possible=possible[0])
        )
    return given or possible[0]
