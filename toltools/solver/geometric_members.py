"""Geometric tolerances and play as members of a chain. Each is an ordinary `Dimension` with its own working."""

from dataclasses import replace

from toltools.solver.base.errors import ToleranceError, require_choice
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import Number, is_number
from toltools.solver.core.dimension import MM, Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.notation import read_length
from toltools.solver.core.process import Process
from toltools.solver.core.roles import Role
from toltools.solver.reading.joints import fastening_of
from toltools.solver.reading.sizes import Size, read_size
from toltools.solver.reading.zones import Zone, feature_of, plain_number_doubts, zone_of
from toltools.solver.standards.zone_members import DEPENDS_ON_SIZE, either_way, half_zone, one_way
from toltools.solver.working.steps import Step


def position_member(zone: Zone, size: Size | None = None) -> Dimension:
    """How far an axis or a surface lies from its exact place: 0 ± t/2, and ± T/2 more with a bonus.

    It serves for position, coaxiality, symmetry, and a profile with locating datums. The exact dimension is a
    member of its own, without a tolerance. For the wall beside a hole, use `boundaries`.

    Args:
        zone: The zone, such as 0.2, "Ø0.2" or "Ø0.2 (M)", or its `Frame`.
        size: The feature's toleranced size, which sets the largest bonus. Only a zone with M or L takes it.

    Raises:
        ToleranceError: If the frame locates nothing, or only one of a modifier and a size is given.

    Example:
        >>> position_member("Ø0.2"), position_member("Ø0.2 (M)", "Ø10 +0.1/0")
        (0 ±0.1, 0 ±0.15)
    """
    limits = None if size is None else _length(size)
    found = zone_of(zone, ["location"], limits)
    if limits is None:
        if found.material:
            raise ToleranceError(
                tr(
                    'A zone with {material} grows by a bonus. Give the feature\'s size too, as in size="Ø10 +0.1/0".',
                    material=found.material,
                )
            )
        note = tr("The zone lies evenly about the exact place.")
        return half_zone(Phrase("Position"), found.size, note, found.warnings)
    if not found.material:
        raise ToleranceError(
            tr("Only a zone with M or L earns a bonus. Add the modifier, or leave the size out.")
        )
    bonus, n = limits.exact.tolerance, limits.number
    return either_way(
        (found.width + bonus) / 2,
        Phrase("Position with its bonus"),
        rf"\pm \frac{{t + T}}{{2}} = \pm \frac{{{n(found.width)} + {n(bonus)}}}{{2}}",
        tr("The zone grows by the size's tolerance T at most."),
        inches=limits.inches,
        warnings=[*found.warnings, DEPENDS_ON_SIZE],
        role=Role.BONUS,
    )


def bonus_member(size: Size) -> Dimension:
    """How much farther an axis may stray by M or L: 0 ± T/2. It warns that it depends on the size.

    Args:
        size: The feature's toleranced size.

    Raises:
        ToleranceError: If that is no length.

    Example:
        >>> bonus_member("Ø10 +0.2/0")
        0 ±0.1
    """
    limits = _length(size)
    bonus = limits.exact.tolerance
    formula = rf"\pm \frac{{T}}{{2}} = \pm \frac{{{limits.number(bonus)}}}{{2}}"
    note = tr("The zone grows by the tolerance of {limits} at most.", limits=limits)
    return either_way(
        bonus / 2,
        Phrase("Bonus"),
        formula,
        note,
        inches=limits.inches,
        warnings=[DEPENDS_ON_SIZE],
        role=Role.BONUS,
    )


def runout_member(zone: Zone) -> Dimension:
    """The eccentricity that a radial run-out allows: 0 ± t/2. For an axial one, use `tilt_member`.

    Args:
        zone: The radial run-out, or its `Frame`.

    Raises:
        ToleranceError: If the zone is of another kind, or has a modifier.

    Example:
        >>> runout_member(0.03)
        0 ±0.015
    """
    found = zone_of(zone, ["run-out", "location"])
    if found.material:
        raise ToleranceError(tr("A run-out takes no material modifier. Leave it out."))
    note = tr("In one turn, a dial gauge shows twice the eccentricity.")
    return half_zone(Phrase("Eccentricity"), found.size, note, found.warnings)


def form_member(zone: Zone, size: Size | None = None) -> Dimension:
    """What an error of form adds to the room that a part takes: 0 +t/0, or 0 under the envelope requirement.

    Add it to a shaft or a thickness, and subtract it from a hole or a slot.

    Args:
        zone: The tolerance of form, or its `Frame`.
        size: The size that the feature has, such as "Ø25 g6 Ⓔ". Leave it out for a face that rests on its high
            points: the member is then how far a point of the face stays from its support.

    Raises:
        ToleranceError: If the zone is not one of form, or has a modifier that cannot hold here.

    Example:
        >>> form_member(0.02, "Ø25 g6"), form_member(0.02, "Ø25 g6 Ⓔ")
        (0 +0.02/0, 0)
    """
    limits = None if size is None else _length(size)
    found = zone_of(zone, ["form"], limits)
    if found.material and (found.material == "L" or limits is None or limits.envelope):
        raise ToleranceError(
            tr(
                "A form can take M only, and only on a size without the envelope requirement. Leave the "
                "modifier out, or give such a size."
            )
        )
    if limits is None:
        return one_way(
            found.size, tr("A face rests on its high points, and the rest stays back."), found.warnings
        )
    if limits.envelope:
        step = Step(
            Phrase("Form", context="of a feature"),
            note=tr("Under the envelope requirement, form adds nothing to the size."),
        )
        return Dimension(Field.of(0, 0, 0), origin=(step,), inches=limits.inches, role=Role.ENVELOPE)
    note = tr("Size and form are independent, so the error of form comes on top of the size.")
    if found.material:
        note = tr("The size and the error of form together pass the maximum material size by t at most.")
    return one_way(found.size, note, found.warnings)


def tilt_member(zone: Zone, length: Number | str, height: Number | str) -> Dimension:
    """How far a tilt moves a distant point: 0 ± t·H/L.

    Args:
        zone: The tolerance t of orientation or of axial run-out, or its `Frame`. A location limits a tilt too.
        length: The length L, or the diameter, of the feature that has this tolerance.
        height: The distance H of the point from where the feature is held.

    Raises:
        ToleranceError: If the zone is one of form or has a modifier, or a length is not positive.

    Example:
        >>> tilt_member(0.05, length=40, height=120)
        0 ±0.15
    """
    found = zone_of(zone, ["orientation", "run-out", "location"], _in_inches(length) or _in_inches(height))
    if found.material:
        raise ToleranceError(
            tr(
                "A zone with {material} grows by a bonus. Add the size's tolerance to it, and give that number.",
                material=found.material,
            )
        )
    unit, n = found.size.shown_unit, found.size.number
    base, lever = (
        read_length(Phrase("The length"), length, unit),
        read_length(Phrase("The height"), height, unit),
    )
    if base <= 0 or lever <= 0:
        raise ToleranceError(tr("A tilt needs a positive length and a positive height."))
    warnings = list(found.warnings)
    if not (is_number(length) and is_number(height)):  # two numbers have the right ratio in any unit
        warnings += plain_number_doubts(tr("length"), length, found.size)
        warnings += plain_number_doubts(tr("height"), height, found.size)
    return either_way(
        found.width * lever / base,
        Phrase("Tilt"),
        rf"\pm \frac{{t \cdot H}}{{L}} = \pm \frac{{{n(found.width)} \cdot {n(lever)}}}{{{n(base)}}}",
        tr("The feature can lean by t over its length L, and the error grows with the height H."),
        inches=found.size.inches,
        warnings=warnings,
    )


def datum_shift(feature: str, size: Size, zone: Zone = 0) -> Dimension:
    """How far a part can move on its gauge when a datum has M: half the largest play, either way.

    It counts once for a datum system, and not at all between features that are gauged together.

    Args:
        feature: What the datum feature is: "hole" or "shaft".
        size: Its toleranced size.
        zone: Its own tolerance to the earlier datums, by which the gauge differs from its maximum material size.

    Raises:
        ToleranceError: If a value cannot be read, or the zone has L.

    Example:
        >>> datum_shift("hole", "Ø20 +0.1/0"), datum_shift("shaft", "Ø62 h8", zone="Ø0.02 (M)")
        (0 ±0.05, 0 ±0.033)
    """
    require_choice(Phrase("feature"), feature, ("hole", "shaft"))
    limits = feature_of(feature, size)
    found, n = zone_of(zone, ["orientation", "location", "form"], limits), limits.number
    if found.material == "L":
        raise ToleranceError(
            tr("A gauge has the virtual size at M. Give the datum feature's zone without L.")
        )
    if feature == "hole":
        outer, inner = limits.exact.max, limits.exact.min - found.width
        note = tr("The largest hole has play on a gauge pin of {inner}.", inner=limits.with_unit(inner))
    else:
        outer, inner = limits.exact.max + found.width, limits.exact.min
        note = tr("The smallest shaft has play in a gauge ring of {outer}.", outer=limits.with_unit(outer))
    play = tr("play", context="symbol")
    formula = rf"\pm \frac{{\mathrm{{{play}}}}}{{2}} = \pm \frac{{{n(outer)} - {n(inner)}}}{{2}}"
    return either_way(
        (outer - inner) / 2,
        Phrase("Datum shift"),
        formula,
        note,
        inches=limits.inches,
        warnings=found.warnings,
        role=Role.PLAY,
    )


def assembly_shift(hole: Size, fastener: Size) -> Dimension:
    """How far a part can slide on a bolt, pin or spigot before it is tightened: half the largest play.

    It counts once for each part that floats. Nothing centres the part, so the member is uniform, not normal.

    Args:
        hole: The clearance hole.
        fastener: What passes through it: a size, or a thread such as "M8" or "1/4-20". A thread is taken at
            its nominal diameter. A real one is a little thinner; to count that, give its limits.

    Raises:
        ToleranceError: If a size cannot be read, or even the largest hole is too small.

    Example:
        >>> assembly_shift("10 ±0.6", "M8")
        0 ±1.3
    """
    joint = fastening_of(fastener, hole)
    bore, pin = feature_of("hole", hole if joint.bore is None else joint.bore), joint.pin
    play, n = bore.exact.max - pin.exact.min, bore.number
    if play < 0:
        raise ToleranceError(
            tr(
                "The fastener {pin} has no play in the hole {bore}. Give the hole first, and leave the member "
                "out for a press fit.",
                pin=pin,
                bore=bore,
            )
        )
    note = tr("The part can slide until the largest hole touches the smallest fastener.")
    warnings = list(joint.warnings)
    if joint.thread:
        note += " " + tr("The thread is taken at its nominal diameter.")
    if joint.grade:
        warnings.append(
            tr(
                "The class {grade} is not used: the thread is taken at its nominal diameter. Its smallest "
                "outer diameter allows more shift. To count that, give the limits of that diameter.",
                grade=joint.grade,
            )
        )
    if bore.expansion != pin.expansion:
        warnings.append(
            tr(
                "The hole and the fastener do not grow alike, and this play does not change with a chain's "
                "temperature. For a warm joint, give both sizes at that temperature."
            )
        )
    if bore.exact.min < pin.exact.max:
        warnings.append(
            tr("The largest fastener {pin} does not slide into the smallest hole {bore}.", pin=pin, bore=bore)
        )
    shift = either_way(
        play / 2,
        Phrase("Assembly shift"),
        rf"\pm \frac{{H_{{\max}} - F_{{\min}}}}{{2}} = \pm \frac{{{n(bore.exact.max)} - {n(pin.exact.min)}}}{{2}}",
        note,
        inches=bore.inches,
        warnings=warnings,
        role=Role.PLAY,
    )
    return replace(shift, process=Process("uniform", shift=0))  # play has no mean that could drift


def _in_inches(length: Number | str) -> Dimension | None:
    """The length, if it is typed in inches."""
    try:
        found = read_size("", str(length))
    except ToleranceError:  # `read_length` says what is wrong with it
        return None
    return found if found.inches else None


def _length(size: Size) -> Dimension:
    limits = read_size(Phrase("The size"), size)
    if limits.unit != MM or limits.min <= 0:
        raise ToleranceError(
            tr('The size must be a positive length, such as "Ø10 +0.2/0", not {limits}.', limits=limits)
        )
    return limits
