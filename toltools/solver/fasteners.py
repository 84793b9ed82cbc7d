"""The fastener formulas: the hole that a position tolerance needs, and the tolerance that a hole allows."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from toltools.solver.base.arguments import switch
from toltools.solver.base.errors import InfeasibleError, ToleranceError
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import Number, format_number, is_number, round_down, round_up
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.notation import read_length
from toltools.solver.methods.design.budget import Budget
from toltools.solver.reading.joints import Fastening, fastening_of
from toltools.solver.reading.sizes import Size
from toltools.solver.reading.zones import ReadZone, Zone, plain_number_doubts, unit_doubts, zone_of
from toltools.solver.standards.geometric import Frame
from toltools.solver.working import tex
from toltools.solver.working.steps import Step, Steps, warning_line

_ONE = Fraction(1)


@dataclass(frozen=True, repr=False)
class Joint:
    """A bolted or pinned joint in which every value is known. All are diameters, in mm."""

    fastener: float  #: the largest fastener, F
    hole: float  #: the smallest clearance hole, H
    zone: float  #: the position tolerance of the clearance hole
    fixed_zone: float | None  #: that of the hole which holds the fastener; None if it floats
    spare: float  #: the play that is left in the worst case; negative if the parts can collide
    verdict: str
    working: tuple[Step, ...]
    warnings: tuple[str, ...]

    @property
    def passes(self) -> bool:
        """Whether the fastener passes through all parts that are within their tolerances."""
        return self.spare >= 0

    def steps(self) -> Steps:
        """The working: the formula, the numbers put in, and the result."""
        return Steps([*self.working, Step(Phrase("Result"), note=self.verdict)], self.warnings)

    def __repr__(self) -> str:
        return "\n".join([self.verdict, *map(warning_line, self.warnings)])


def floating_fastener(fastener: Size, *, hole: Size | None = None, zone: Zone | None = None) -> Joint:
    """A bolt through clearance holes in every part: H = F + T. Leave out the value that you seek.

    Args:
        fastener: The bolt: a size, whose upper limit is F, or a thread such as "M8" or "1/4-20".
        hole: The clearance hole, whose lower limit is H.
        zone: The position tolerance T of the holes in each part, or its `Frame`.

    Returns:
        The joint, with `.hole`, `.zone`, `.spare`, `.passes` and `.steps()`. With both given, it is a check.

    Raises:
        InfeasibleError: If the zone is sought, and the hole is smaller than the bolt.
        ToleranceError: If both are left out, or a value cannot be read.

    Example:
        >>> floating_fastener("M8", hole="Ø9 H13")
        The position tolerance may be T = Ø1.
    """
    return _solve(fastening_of(fastener, hole), {"T": zone}, {"T": _ONE}, [])


def fixed_fastener(
    fastener: Size,
    *,
    hole: Size | None = None,
    zone: Zone | None = None,
    fixed_zone: Zone | None = None,
    projected: bool = False,
    projection: Number | str | None = None,
    depth: Number | str | None = None,
) -> Joint:
    """A screw in a tapped hole, or a pressed pin: H = F + T1 + T2·(1 + 2P/D). Leave out the value that you seek.

    With both zones left out, they get equal values. With nothing left out, the joint is checked.

    Args:
        fastener: The screw or pin: a size, whose upper limit is F, or a thread such as "M8" or "1/4-20".
        hole: The clearance hole, whose lower limit is H.
        zone: The position tolerance T1 of the clearance hole, or its `Frame`.
        fixed_zone: The position tolerance T2 of the tapped or pressed hole, or its `Frame`. It may be
            projected, as in "Ø0.2 (P) 12".
        projected: Whether T2 is projected through the other part, so that H = F + T1 + T2. A zone with P says
            so itself.
        projection: How far the fastener stands out of its hole within the other part, P. Beside a zone with P,
            it checks that the zone is high enough.
        depth: The depth over which it is engaged, D.

    Returns:
        The joint, with `.hole`, `.zone`, `.fixed_zone`, `.spare`, `.passes` and `.steps()`.

    Raises:
        InfeasibleError: If nothing is left for a zone that is sought.
        ToleranceError: If too much is left out, or it is not clear whether the zone is projected.

    Example:
        >>> fixed_fastener(6.35, zone=0.2, fixed_zone=0.4, projected=True)
        The hole must be at least H = Ø6.95.
        >>> fixed_fastener(6.35, zone=0.2, fixed_zone=0.4, projection=12, depth=8).hole
        8.15
    """
    joint = fastening_of(fastener, hole)
    pin = joint.pin
    held = None if fixed_zone is None else zone_of(fixed_zone, ["location"], pin)
    height = held.projected if held else None
    if switch("projected", projected) and isinstance(fixed_zone, Frame) and not height:
        raise ToleranceError(
            tr('The frame has no projected zone. Give it one, as in "Ø0.2 (P) 12", or leave projected= out.')
        )
    if height and projection is not None and depth is None:
        lever, steps = _lever_above_zone(pin, projection, height)
    elif projected or height:
        if projection is not None or depth is not None:
            raise ToleranceError(
                tr(
                    "A projected zone holds over its whole height, so projection= and depth= have no effect. Leave "
                    "them out, and make the zone as high as the other part is thick."
                )
            )
        lever, steps = _ONE, list[Step]()
    else:
        lever, steps = _lever(pin, projection, depth)
    warnings = list(joint.warnings)
    if not (is_number(projection) and is_number(depth)):  # two numbers have the right ratio in any unit
        warnings += plain_number_doubts(tr("projection", context="of a fastener"), projection, pin)
        warnings += plain_number_doubts(tr("depth"), depth, pin)
    if held and held.material == "M" and lever > 1:
        warnings.append(
            tr(
                "A bonus of T2 is not counted. The lean makes it count k times, so it can need a larger hole. "
                "Add the largest bonus to T2, or project the zone."
            )
        )
    joint = joint._replace(warnings=tuple(warnings))
    return _solve(joint, {"T1": zone, "T2": fixed_zone}, {"T1": _ONE, "T2": lever}, steps)


def _lever_above_zone(pin: Dimension, projection: object, height: Fraction) -> tuple[Fraction, list[Step]]:
    """The same as `_lever`, for a projected zone that may end below the top of the other part."""
    above, n = read_length(Phrase("The projection"), projection, pin.shown_unit), pin.number
    if above < 0:
        raise ToleranceError(tr("The projection cannot be negative."))
    if above <= height:
        return _ONE, [
            Step(Phrase("The lever"), ["k = 1"], tr("The projected zone reaches through the other part."))
        ]
    lever = 1 + 2 * (above - height) / height
    line = rf"k = 1 + \frac{{2 \cdot (P - h)}}{{h}} = 1 + \frac{{2 \cdot ({n(above)} - {n(height)})}}{{{n(height)}}}"
    note = tr(
        "The projected zone is only h high. The fastener can lean across it, and its error grows above it."
    )
    return lever, [Step(Phrase("The lever"), [f"{line} = {format_number(lever, 4)}"], note)]


def _lever(pin: Dimension, projection: object, depth: object) -> tuple[Fraction, list[Step]]:
    """How many times wider the tapped hole's zone is at the top of the other part."""
    if projection is None or depth is None:
        raise ToleranceError(
            tr(
                "A fixed fastener can lean. Give projection= and depth=, or projected=True if its zone is "
                "projected."
            )
        )
    above = read_length(Phrase("The projection"), projection, pin.shown_unit)
    below = read_length(Phrase("The depth"), depth, pin.shown_unit)
    if above < 0 or below <= 0:
        raise ToleranceError(tr("The depth must be positive, and the projection cannot be negative."))
    lever = 1 + 2 * above / below
    line = (
        rf"k = 1 + \frac{{2 \cdot P}}{{D}} = 1 + \frac{{2 \cdot {pin.number(above)}}}{{{pin.number(below)}}}"
    )
    note = tr("The fastener can lean across its whole zone, and its error grows above the face.")
    return lever, [Step(Phrase("The lever"), [f"{line} = {format_number(lever, 4)}"], note)]


def _solve(
    fastening: Fastening,
    zones: Mapping[str, Zone | None],
    weights: Mapping[str, Fraction],
    first_steps: Sequence[Step],
) -> Joint:
    """H = F + Σ weight·T, for whatever is None."""
    pin, bore = fastening.pin, fastening.bore
    known = {name: zone_of(zone, ["location"], pin) for name, zone in zones.items() if zone is not None}
    sought = [name for name in zones if name not in known]
    if bore is None and sought:
        raise ToleranceError(
            tr("Too much is left out. Give the hole to find a zone, or every zone to find the hole.")
        )
    if any(zone.material == "L" for zone in known.values()):
        raise ToleranceError(
            tr("With L the smallest hole has a bonus. Add it to the zone, and give that number.")
        )
    if any(zone.projected for name, zone in known.items() if name != "T2"):
        raise ToleranceError(
            tr(
                "Only the zone of a tapped or pressed hole is projected. Give it to fixed_fastener as fixed_zone=."
            )
        )
    warnings = list(fastening.warnings)
    for name, typed in zones.items():
        if typed is not None:
            warnings += _zone_warnings(typed, known[name], pin)
    joint = _Formula(pin, weights, {name: zone.width for name, zone in known.items()})
    if bore is None:
        smallest, widths = joint.needed, dict(joint.widths)
        verdict = tr("The hole must be at least H = {diameter}.", diameter=joint.diameter(smallest, up=True))
        step = Step(Phrase("The smallest hole"), [joint.needed_line("H")])
    elif sought:
        smallest = bore.exact.min
        width, step = joint.share(smallest, sought)
        widths = {**joint.widths, **dict.fromkeys(sought, width)}
        verdict = tr(
            "The position tolerance may be {symbols} = {diameter}.",
            symbols=" = ".join(sought),
            diameter=joint.diameter(width, up=False),
        )
        if not width:
            warnings.append(
                tr("A zone of zero can be made only with M, where the bonus is the whole tolerance.")
            )
    else:
        smallest, widths = bore.exact.min, dict(joint.widths)
        needed, drawn = joint.diameter(joint.needed, up=True), joint.diameter(smallest, up=False)
        verdict = tr(
            "The fastener always passes: it needs a hole of {needed}, and the smallest is {drawn}.",
            needed=needed,
            drawn=drawn,
        )
        if smallest < joint.needed:
            verdict = tr(
                "The fastener can jam: it needs a hole of {needed}, but the smallest is {drawn}.",
                needed=needed,
                drawn=drawn,
            )
        index = tr("needed", context="index")
        step = Step(Phrase("The hole that is needed"), [joint.needed_line(rf"H_{{\mathrm{{{index}}}}}")])
    zone, *fixed = (float(widths[name]) for name in zones)
    return Joint(
        fastener=pin.max,
        hole=float(smallest),
        zone=zone,
        fixed_zone=fixed[0] if fixed else None,
        spare=float(smallest - replace(joint, widths=widths).needed),
        verdict=verdict,
        working=(*first_steps, step),
        warnings=tuple(dict.fromkeys(warnings)),
    )


def _zone_warnings(typed: Zone, zone: ReadZone, pin: Dimension) -> Iterator[str]:
    yield from unit_doubts(typed, pin)
    if zone.restricted:
        yield tr("The formula needs a zone for the whole axis, and this one holds on a restricted length.")
    if isinstance(typed, Frame) and not typed.diameter:
        yield (
            tr(
                "The frame has no Ø, so its zone holds in one direction only. The formula needs a round zone. "
                "For a square one, give its diagonal."
            )
        )


@dataclass(frozen=True)
class _Formula:
    """F + Σ weight·T, over the zones whose `widths` are known."""

    pin: Dimension
    weights: Mapping[str, Fraction]
    widths: Mapping[str, Fraction]

    @property
    def used(self) -> dict[str, Fraction]:
        return {name: self.weights[name] * width for name, width in self.widths.items()}

    @property
    def needed(self) -> Fraction:
        return self.pin.exact.max + sum(self.used.values())

    def figure(self, value: Fraction) -> str:
        return format_number(self.pin.shown(value), 5 if self.pin.inches else 4)

    def diameter(self, value: Fraction, *, up: bool) -> str:
        """A value for a drawing, rounded to the safe side."""
        rounded = (round_up if up else round_down)(self.pin.shown(value), 4 if self.pin.inches else 3)
        return f"Ø{format_number(rounded)}{self.pin.suffix}"

    def terms(self, sign: str) -> tuple[str, str]:
        """F and the known zones, joined by a sign: in letters, and in figures."""
        letters, figures = ["F"], [self.figure(self.pin.exact.max)]
        for name, width in self.widths.items():
            letter, figure = tex.symbol(name), self.figure(width)
            if self.weights[name] != 1:
                letter, figure = (
                    rf"k \cdot {letter}",
                    rf"{format_number(self.weights[name], 4)} \cdot {figure}",
                )
            letters.append(letter)
            figures.append(figure)
        return f" {sign} ".join(letters), f" {sign} ".join(figures)

    def needed_line(self, name: str) -> str:
        return tex.equation(name, *self.terms("+"), self.figure(self.needed))

    def share(self, hole: Fraction, sought: Sequence[str]) -> tuple[Fraction, Step]:
        """The width that each sought zone can have."""
        self._require_room(hole)
        weight = sum(self.weights[name] for name in sought)
        width = (hole - self.needed) / weight
        letters, figures = self.terms("-")
        letters, figures = f"H - {letters}", f"{self.figure(hole)} - {figures}"
        if weight != 1:
            divisor = " + ".join("1" if self.weights[name] == 1 else "k" for name in sought)
            letters = rf"\frac{{{letters}}}{{{divisor}}}"
            figures = rf"\frac{{{figures}}}{{{format_number(weight, 4)}}}"
        line = tex.equation(*map(tex.symbol, sought), letters, figures, self.figure(width))
        return width, Step(
            Phrase("The largest zone"), [line], tr("The zones share the play of the smallest hole.")
        )

    def _require_room(self, hole: Fraction) -> None:
        if hole >= self.needed:
            return
        play, taken = hole - self.pin.exact.max, self.figure(self.needed - self.pin.exact.max)
        cause = tr(
            "No position tolerance is left: the smallest hole has a play of {play}, and the other zone "
            "takes {taken}. Widen the hole, or tighten that zone.",
            play=self.figure(play),
            taken=taken,
        )
        if play < 0:
            cause = tr(
                "No position tolerance is left: the smallest hole, {hole}, is smaller than the largest "
                "fastener, {fastener}. Widen the hole.",
                hole=self.figure(hole),
                fastener=self.figure(self.pin.exact.max),
            )
        raise InfeasibleError(cause, Budget(play, self.used, "worst-case", self.pin.inches))
