"""Judges a measured hole or pin against a position tolerance."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from toltools.solver.base.arguments import items_of
from toltools.solver.base.errors import ToleranceError, require_choice
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import NOISE, Number, as_fraction, format_fixed, format_number
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.notation import read_length
from toltools.solver.reading.sizes import Size, read_feature
from toltools.solver.reading.zones import plain_number_doubts, unit_doubts
from toltools.solver.standards.geometric import Frame
from toltools.solver.working import tex
from toltools.solver.working.steps import Step, Steps, warning_line

Offset = tuple[Number, Number]


@dataclass(frozen=True, repr=False)
class PositionCheck:
    """`error` and `allowed` are diameters, in mm. `virtual_size` is None without a material modifier."""

    frame: Frame
    size: Dimension
    measured: float
    offset: tuple[float, float]  #: where the axis is worst within the zone's length
    error: float
    bonus: float
    allowed: float
    virtual_size: float | None
    size_ok: bool
    position_ok: bool
    working: tuple[Step, ...]
    warnings: tuple[str, ...] = ()

    @property
    def passes(self) -> bool:
        """Whether both the size and the position are within their tolerances."""
        return self.size_ok and self.position_ok

    def verdict(self) -> str:
        """The outcome, and its reason."""
        return (
            tr("Accepted: {reason}", reason=self.reason())
            if self.passes
            else tr("Rejected: {reason}", reason=self.reason())
        )

    def reason(self) -> str:
        """What decides the outcome, as it stands after the word "Accepted" or "Rejected"."""
        measured, error, allowed = (
            self.size.shown(value) for value in (self.measured, self.error, self.allowed)
        )
        if not self.size_ok:
            return tr(
                "Ø{measured} is outside {size}, wherever it lies.",
                measured=format_number(measured, 9),
                size=self.size,
            )
        places = 4 if self.size.inches else 3
        while places < 9 and (float(format_fixed(error, places)) <= allowed + NOISE) != self.position_ok:
            places += 1  # or the rounded error would stand on the wrong side of the limit
        found, limit = format_fixed(error, places), format_number(allowed) + self.size.suffix
        if self.position_ok:
            return tr("the position error Ø{found} is within the allowed Ø{limit}.", found=found, limit=limit)
        return tr("the position error Ø{found} is beyond the allowed Ø{limit}.", found=found, limit=limit)

    def steps(self) -> Steps:
        """The working: the error, any bonus, and the verdict."""
        return Steps([*self.working, Step(Phrase("Verdict"), note=self.verdict())], self.warnings)

    def __repr__(self) -> str:
        return "\n".join([self.verdict(), *map(warning_line, self.warnings)])


def check_position(
    frame: Frame,
    size: Size,
    measured: Number | str,
    offset: Offset,
    *,
    feature: str = "hole",
    bottom: Offset | None = None,
    depth: Number | None = None,
) -> PositionCheck:
    """Judge a measured hole or pin against a position tolerance. Datum shift is not counted.

    Args:
        frame: A position tolerance with a round zone.
        size: The feature's toleranced diameter.
        measured: Its measured diameter, in mm. Text is in the unit of `size`, unless it names another.
        offset: How far its axis lies from the exact place, as (Δx, Δy).
        feature: "hole" or "shaft".
        bottom: The offset at the other end, if the axis is tilted.
        depth: The distance between the two ends. A projected zone needs it, and `bottom`.

    Returns:
        The check, with `.error`, `.bonus`, `.allowed`, `.virtual_size`, `.passes` and `.steps()`.

    Raises:
        ToleranceError: If the frame is of another kind, or a value cannot be read.

    Example:
        >>> frame = Frame("position", "Ø0.2", "A", "B", material="M")
        >>> check_position(frame, "10 +0.2/0", measured=10.12, offset=(0.12, 0.09))
        Accepted: the position error Ø0.300 is within the allowed Ø0.32.
    """
    require_choice(Phrase("feature"), feature, ("hole", "shaft"))
    if not isinstance(frame, Frame) or frame.characteristic.name != "position" or frame.zone.prefix != "Ø":
        raise ToleranceError(
            tr('This check needs a round position zone, such as Frame("position", "Ø0.2", "A").')
        )
    limits = read_feature(feature, size)
    actual = read_length(Phrase("The measured size"), measured, limits.shown_unit)
    ends, steps = _axis_ends(frame, limits, offset, bottom, depth)
    dx, dy = max(ends, key=lambda end: end[0] ** 2 + end[1] ** 2)
    error, width = 2 * math.hypot(dx, dy), as_fraction(frame.width)
    x, y = (tex.factor(limits.shown(part)) for part in (dx, dy))
    line = rf"e = 2 \cdot \sqrt{{\Delta x^{{2}} + \Delta y^{{2}}}} = 2 \cdot \sqrt{{{x}^{{2}} + {y}^{{2}}}}"
    line += f" = {format_fixed(limits.shown(error), 4 if limits.inches else 3)}"
    steps.append(
        Step(Phrase("Position error"), [line], tr("The zone is a diameter, so the distance counts twice."))
    )
    bonus, virtual = Fraction(0), None
    if frame.material:
        bonus, virtual, bonus_steps = _bonus(frame, limits, feature, actual)
        steps += bonus_steps
    return PositionCheck(
        frame,
        limits,
        measured=float(actual),
        offset=(float(dx), float(dy)),
        error=error,
        bonus=float(bonus),
        allowed=float(width + bonus),
        virtual_size=None if virtual is None else float(virtual),
        size_ok=limits.min - NOISE <= actual <= limits.max + NOISE,
        position_ok=error <= width + bonus + NOISE,
        working=tuple(steps),
        warnings=(*_unused(frame, depth), *_unit_doubts(frame, limits, measured, offset)),
    )


def _bonus(
    frame: Frame, limits: Dimension, feature: str, actual: Fraction
) -> tuple[Fraction, Fraction, list[Step]]:
    """The bonus and the virtual size, with their steps."""

    def n(value: Fraction) -> str:
        return format_number(limits.shown(value))

    # The bonus counts from the smallest size for a hole at M or a shaft at L, else from the largest.
    upwards, width = (feature == "hole") == (frame.material == "M"), as_fraction(frame.width)
    start = limits.exact.min if upwards else limits.exact.max
    counted = min(limits.exact.max, max(limits.exact.min, actual))
    bonus = abs(counted - start)
    virtual = start - width if upwards else start + width
    extra, allowed = tr("bonus", context="symbol"), tr("allowed", context="symbol")
    lines = [
        rf"\mathrm{{{extra}}} = \left|{n(counted)} - {n(start)}\right| = {n(bonus)}",
        rf"\mathrm{{{allowed}}} = t + \mathrm{{{extra}}} = {n(width)} + {n(bonus)} = {n(width + bonus)}",
    ]
    boundary = f"{n(start)} {'-' if upwards else '+'} {n(width)} = {n(virtual)}"
    steps = [
        Step(Phrase("Bonus"), lines, _bonus_start(feature, frame.material, n(start))),
        Step(Phrase("Virtual size"), [boundary], tr("The boundary that no accepted feature crosses.")),
    ]
    return bonus, virtual, steps


def _bonus_start(feature: str, modifier: str, size: str) -> str:
    return {
        ("hole", "M"): tr("The hole has most material at Ø{size}.", size=size),
        ("hole", "L"): tr("The hole has least material at Ø{size}.", size=size),
        ("shaft", "M"): tr("The shaft has most material at Ø{size}.", size=size),
        ("shaft", "L"): tr("The shaft has least material at Ø{size}.", size=size),
    }[feature, modifier]


def _unused(frame: Frame, depth: Number | None) -> Iterator[str]:
    if depth is not None and not frame.projected:
        yield tr("The depth is not used, since the frame has no projected zone.")
    if frame.per:
        yield tr("The frame's restricted length is not used: the zone is applied to the whole axis.")
    if frame.moving_datums:
        yield tr("Datum shift is not counted. A gauge may accept a feature that this check rejects.")


def _unit_doubts(frame: Frame, limits: Dimension, measured: object, offset: Offset) -> Iterator[str]:
    yield from unit_doubts(frame, limits)
    yield from plain_number_doubts(tr("measured size"), measured, limits)
    for part in items_of(offset):
        yield from plain_number_doubts(tr("offset", context="of an axis"), part, limits)


def _pair(what: str, offset: Offset, unit: str) -> tuple[Fraction, Fraction]:
    if len(parts := items_of(offset)) != 2:
        raise ToleranceError(tr("{what} is a pair (Δx, Δy), such as (0.05, -0.1).", what=what))
    return read_length(what, parts[0], unit), read_length(what, parts[1], unit)


def _axis_ends(
    frame: Frame, limits: Dimension, offset: Offset, bottom: Offset | None, depth: Number | None
) -> tuple[list[tuple[Fraction, Fraction]], list[Step]]:
    """The axis at both ends of the zone: in the part, or above it if the zone is projected."""
    unit, shown = limits.shown_unit, limits.shown
    ends = [_pair(tr("The offset"), offset, unit)]
    if bottom is not None:
        ends.append(_pair(tr("The bottom offset"), bottom, unit))
    if not frame.projected:
        return ends, []
    if bottom is None or depth is None or (length := read_length(Phrase("The depth"), depth, unit)) <= 0:
        raise ToleranceError(
            tr("A projected zone needs the axis's tilt: give bottom=(Δx, Δy) and a positive depth=.")
        )
    lever = as_fraction(frame.projected) / length
    x, y = (top + (top - low) * lever for top, low in zip(*ends, strict=True))
    lines = [
        rf"\Delta {axis} = {format_number(shown(top))} + ({format_number(shown(top))} - {tex.factor(shown(low))}) "
        rf"\cdot {tex.factor(lever)} = {format_number(shown(far), 4)}"
        for axis, top, low, far in zip("xy", *ends, (x, y), strict=True)
    ]
    note = tr("At {height} {unit} above the face.", height=format_number(shown(frame.projected)), unit=unit)
    return [ends[0], (x, y)], [Step(Phrase("The axis, extended"), lines, note)]
