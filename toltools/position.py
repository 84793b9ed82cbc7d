"""Judges a measured hole or pin against a position tolerance."""

import math
from dataclasses import dataclass
from fractions import Fraction

from toltools.core import tex
from toltools.core.dimension import Dimension
from toltools.core.errors import ToleranceError, require_choice
from toltools.core.numbers import Number, checked, exact, fixed, plain
from toltools.core.steps import Step, Steps
from toltools.fitting import feature as read_feature
from toltools.sizes import Size
from toltools.standards.geometric import Frame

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

    @property
    def passes(self) -> bool:
        return self.size_ok and self.position_ok

    def verdict(self) -> str:
        if not self.size_ok:
            return f"Rejected: Ø{plain(self.measured)} is outside {self.size}, wherever it lies."
        words = ("Accepted", "within") if self.position_ok else ("Rejected", "beyond")
        return f"{words[0]}: the position error Ø{fixed(self.error)} is {words[1]} the allowed Ø{plain(self.allowed)}."

    def steps(self) -> Steps:
        return Steps([*self.working, Step("Verdict", note=self.verdict())])

    def __repr__(self) -> str:
        return self.verdict()


def check_position(
    frame: Frame, size: Size, measured: Number, offset: Offset, *, feature: str = "hole",
    bottom: Offset | None = None, depth: Number | None = None,
) -> PositionCheck:  # fmt: skip
    """Judge a "hole" or a "shaft" of diameter `measured`, whose axis is off by `offset` = (Δx, Δy).

    For a tilted axis, also give its offset at the `bottom`. A projected zone needs that and the `depth`.
    """
    require_choice("feature", feature, ("hole", "shaft"))
    if not isinstance(frame, Frame) or frame.characteristic.name != "position" or not frame.diameter:
        raise ToleranceError(
            'This check needs a round position zone, such as Frame("position", "Ø0.2", "A").'
        )
    limits, actual = read_feature(feature, size), checked("The measured size", measured)
    steps: list[Step] = []
    dx, dy = max(_axis_ends(frame, offset, bottom, depth, steps), key=lambda end: end[0] ** 2 + end[1] ** 2)
    error, width = 2 * math.hypot(dx, dy), exact(frame.width)
    line = r"e = 2 \cdot \sqrt{\Delta x^{2} + \Delta y^{2}} = "
    line += rf"2 \cdot \sqrt{{{tex.factor(dx)}^{{2}} + {tex.factor(dy)}^{{2}}}}"
    steps.append(
        Step(
            "Position error",
            [f"{line} = {fixed(error)}"],
            "The zone is a diameter, so the distance counts twice.",
        )
    )
    bonus, virtual = Fraction(0), None
    if frame.material:
        # The bonus counts from the smallest size for a hole at M or a shaft at L, else from the largest.
        upwards = (feature == "hole") == (frame.material == "M")
        start = limits.exact.min if upwards else limits.exact.max
        counted = min(limits.exact.max, max(limits.exact.min, actual))
        bonus, virtual = abs(counted - start), start - width if upwards else start + width
        lines = [
            rf"\mathrm{{bonus}} = \left|{plain(counted)} - {plain(start)}\right| = {plain(bonus)}",
            rf"\mathrm{{allowed}} = t + \mathrm{{bonus}} = {plain(width)} + {plain(bonus)} = {plain(width + bonus)}",
        ]
        most = "most" if frame.material == "M" else "least"
        steps.append(Step("Bonus", lines, f"The {feature} has {most} material at Ø{plain(start)}."))
        line = f"{plain(start)} {'-' if upwards else '+'} {plain(width)} = {plain(virtual)}"
        steps.append(Step("Virtual size", [line], "The boundary that no accepted feature crosses."))
    return PositionCheck(
        frame, limits, float(actual), (float(dx), float(dy)), error, float(bonus), float(width + bonus),
        None if virtual is None else float(virtual),
        size_ok=limits.exact.min <= actual <= limits.exact.max,
        position_ok=4 * (dx**2 + dy**2) <= (width + bonus) ** 2,
        working=tuple(steps),
    )  # fmt: skip


def _pair(what: str, offset: Offset) -> tuple[Fraction, Fraction]:
    if not isinstance(offset, tuple | list) or len(offset) != 2:
        raise ToleranceError(f"{what} is a pair (Δx, Δy), such as (0.05, -0.1).")
    return checked(what, offset[0]), checked(what, offset[1])


def _axis_ends(
    frame: Frame, offset: Offset, bottom: Offset | None, depth: Number | None, steps: list[Step]
) -> list[tuple[Fraction, Fraction]]:
    """The axis at both ends of the zone: in the part, or above it if the zone is projected."""
    ends = [_pair("The offset", offset), *([] if bottom is None else [_pair("The bottom offset", bottom)])]
    if not frame.projected:
        return ends
    if bottom is None or depth is None or checked("The depth", depth) <= 0:
        raise ToleranceError(
            "A projected zone needs the axis's tilt: give bottom=(Δx, Δy) and a positive depth=."
        )
    lever = exact(frame.projected) / checked("The depth", depth)
    x, y = (top + (top - low) * lever for top, low in zip(*ends, strict=True))
    lines = [
        rf"\Delta {axis} = {plain(top)} + ({plain(top)} - {tex.factor(low)}) "
        rf"\cdot {tex.factor(lever)} = {plain(far, 4)}"
        for axis, top, low, far in zip("xy", *ends, (x, y), strict=True)
    ]
    steps.append(Step("The axis, extended", lines, f"At {plain(frame.projected)} mm above the face."))
    return [ends[0], (x, y)]
