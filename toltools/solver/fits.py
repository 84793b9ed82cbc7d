"""Front doors for holes and shafts: a fit, fits for a requirement, sorting, and nearest classes."""

import re
from collections.abc import Iterable
from fractions import Fraction

from toltools.solver.base.arguments import items_of, whole_number
from toltools.solver.base.errors import ToleranceError, listed, quoted, require_choice
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.base.spelling import one_spelling
from toltools.solver.core import notation
from toltools.solver.core.dimension import MM, Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.notation import read_length
from toltools.solver.methods.assembly.selective import MAX_GROUPS, Groups, sort_into_groups
from toltools.solver.reading.modifiers import ENVELOPE
from toltools.solver.reading.requirement import Required, read_both_limits
from toltools.solver.reading.sizes import Size, read_feature, read_size
from toltools.solver.standards import iso286
from toltools.solver.standards.fits import Fit, Fits, fits_within

_PAIR = re.compile(r"(.*?[\d ]|.*mm)([A-Za-z]{1,2} ?\d{1,2}) ?[/-]? ?([A-Za-z]{1,2} ?\d{1,2})")


def names_a_fit(text: str) -> re.Match[str] | None:
    """The size and the two classes, if the text has that form."""
    return _PAIR.fullmatch(one_spelling(ENVELOPE.sub(" ", text[: notation.MAX_LENGTH + 1])))


def fit(hole: Size, shaft: Size | None = None) -> Fit:
    """A fit (uložení), from its designation or from two sizes.

    Args:
        hole: A whole designation such as "50 H7/g6", or the hole's size such as "50 +0.025/0". Ⓔ after a
            whole designation holds for both parts.
        shaft: The shaft's size, if the first argument is only the hole.

    Returns:
        A `Fit`, with `.kind`, `.min_clearance`, `.max_clearance` and `.steps()`.

    Raises:
        ToleranceError: If a size cannot be read, or a hole has a shaft's class or the other way round.

    Example:
        >>> sliding = fit("50 H7/g6")
        >>> sliding.kind, sliding.min_clearance, sliding.max_clearance
        ('clearance', 0.009, 0.05)
    """
    if shaft is None:
        if isinstance(hole, Fit):
            return hole
        match = names_a_fit(hole) if isinstance(hole, str) else None
        if not match:
            raise ToleranceError(
                tr(
                    'Cannot read {hole} as a fit. Write "50 H7/g6", or give a hole and a shaft.',
                    hole=quoted(hole),
                )
            )
        typed = str(hole).strip()
        marks = [mark.end() for mark in ENVELOPE.finditer(typed)]
        hole = f"{match[1].strip()} {match[2]}" + (" Ⓔ" if marks else "")
        shaft = f"{match[1].strip()} {match[3]}" + (" Ⓔ" if len(typed) in marks else "")
    return Fit(read_feature("hole", hole), read_feature("shaft", shaft))


def _clearance(clearance: Required | None, interference: Required | None, unit: str) -> Field:
    if clearance is not None and interference is None:
        return read_both_limits(clearance, unit).exact
    if interference is not None and clearance is None:
        grip = read_both_limits(interference, unit).exact
        return Field.between(-grip.max, -grip.min)
    raise ToleranceError(tr('Give either clearance= or interference=, as a range such as "0.01..0.06".'))


def sort_groups(
    hole: Size,
    shaft: Size | None = None,
    clearance: Required | None = None,
    *,
    interference: Required | None = None,
    groups: int | None = None,
    hole_boundaries: Iterable[Size] | None = None,
    shaft_boundaries: Iterable[Size] | None = None,
) -> Groups:
    """Sort holes and shafts into groups for selective assembly (metoda výběrová).

    Args:
        hole: The hole's size, or a whole fit such as "50 H7/s6".
        shaft: The shaft's size, unless the first argument is a fit.
        clearance: The clearance that every group must keep, such as "0.40..0.58".
        interference: The interference that it must keep, in place of a clearance.
        groups: The number of equal groups. By default it is the least that meets the requirement.
        hole_boundaries: Where the hole's field is cut, for unequal groups. Each is a deviation, such as
            0.008 or "8 µm", or a size, such as 50.008.
        shaft_boundaries: The same for the shaft. A part without boundaries is cut equally.

    Returns:
        The groups, smallest parts first. Each is a `Fit`, with `.hole` and `.shaft`.

    Raises:
        ToleranceError: If no number of groups will do, or a boundary lies outside its field.

    Example:
        >>> len(sort_groups("50 +0.41/0", "50 -0.08/-0.49", clearance="0.40..0.58"))
        5
        >>> cut = sort_groups("50 H7/s6", hole_boundaries=["8 µm", "16 µm"], shaft_boundaries=[0.048, 0.055])
        >>> [(group.min_interference, group.max_interference) for group in cut]
        [(0.035, 0.048), (0.032, 0.047), (0.03, 0.043)]
    """
    pair, required = fit(hole, shaft), None
    as_interference = pair.kind == "interference" and clearance is None
    if clearance is not None or interference is not None:
        required = _clearance(clearance, interference, pair.clearance.shown_unit)
        as_interference = interference is not None
    boundaries = _boundaries(pair.hole, hole_boundaries), _boundaries(pair.shaft, shaft_boundaries)
    counts = {len(cuts) + 1 for cuts in boundaries if cuts}
    if groups is not None:
        counts.add(whole_number("groups", groups, 1, MAX_GROUPS))
    if len(counts) > 1:
        numbers = listed(map(str, sorted(counts)))
        raise ToleranceError(
            tr(
                "The arguments ask for {numbers} groups at once. Holes and shafts need the same number of "
                "groups, which is one more than the number of boundaries.",
                numbers=numbers,
            )
        )
    return sort_into_groups(pair, required, min(counts, default=None), boundaries, as_interference)


def _boundaries(part: Dimension, given: object) -> list[Fraction]:
    """The sizes at which a field is cut."""
    field, sizes = part.exact, []
    for typed in items_of(given):
        value = read_length(Phrase("A boundary"), typed, part.shown_unit)
        inside = [size for size in (value, field.nominal + value) if field.min < size < field.max]
        if not inside:
            raise ToleranceError(
                tr(
                    "The boundary {typed} does not lie inside {part}. Give a deviation or a size between its "
                    'limits, in mm, or with a unit as in "8 µm".',
                    typed=quoted(typed),
                    part=part,
                )
            )
        sizes.append(inside[0])
    if len(set(sizes)) < len(sizes):
        raise ToleranceError(tr("A boundary of {part} is given twice.", part=part))
    return sorted(sizes)


def suggest_fits(
    size: Size,
    *,
    clearance: Required | None = None,
    interference: Required | None = None,
    basis: str = "hole",
    count: int = 5,
) -> Fits:
    """Find ISO fits that keep a clearance or an interference. Common fits come first, then the coarsest.

    Args:
        size: The nominal size.
        clearance: The range that the clearance must keep, such as "0.01..0.06".
        interference: The range of interference, in place of a clearance.
        basis: "hole" for fits with the hole H, or "shaft" for those with the shaft h.
        count: How many fits to give at most.

    Returns:
        The fits, which show as one table.

    Raises:
        ToleranceError: If no fit stays within the range, or the size is not a length.

    Example:
        >>> suggest_fits(50, clearance="0.02..0.1")[0].name
        'H8/f7'
    """
    require_choice(tr("basis", context="of a fit"), basis, ("hole", "shaft"))
    given, most = _length(size), whole_number("count", count, 1, 10_000)
    wanted, nominal = _clearance(clearance, interference, given.shown_unit), given.exact.nominal
    finest = iso286.standard_tolerance(nominal, 5) + iso286.standard_tolerance(nominal, 3)
    if found := Fits(fits_within(nominal, wanted, basis)[:most]):
        if given.tolerance:
            found.warnings = (
                tr("Only the nominal size of {given} is used, and not its deviations.", given=given),
            )
        if clearance is not None and wanted.max <= 0:
            found.warnings += (
                tr(
                    'The clearance asked for is negative, so these are interference fits. A range is written "0..0.05".'
                ),
            )
        return found
    fits = tr("hole-basis fit") if basis == "hole" else tr("shaft-basis fit")
    at = format_number(nominal)
    if interference is None:
        low, high = format_number(wanted.min), format_number(wanted.max)
        reason = tr(
            "No {fit} at {size} mm keeps the clearance between {low} and {high} mm.",
            fit=fits,
            size=at,
            low=low,
            high=high,
        )
    else:
        low, high = format_number(-wanted.max), format_number(-wanted.min)
        reason = tr(
            "No {fit} at {size} mm keeps the interference between {low} and {high} mm.",
            fit=fits,
            size=at,
            low=low,
            high=high,
        )
    mend = tr(
        "The finest one varies by {tolerance} mm. Widen or move the range, or sort the parts into groups.",
        tolerance=format_number(finest / 1000),
    )
    raise ToleranceError(f"{reason} {mend}")


def nearest_classes(size: Size, kind: str | None = None, count: int = 3) -> list[Dimension]:
    """Find the ISO classes whose deviations are closest to a size's own. A near class may exceed its limits.

    Args:
        size: A length with its deviations, such as "22 +0.05/0".
        kind: "hole" or "shaft". By default both kinds are tried.
        count: How many classes to give.

    Returns:
        The size in each of those classes, the nearest first.

    Raises:
        ToleranceError: If the size is not a length over 0 up to 3150 mm.

    Example:
        >>> nearest_classes("22 +0.05/0", "hole", count=1)
        [22 H9 +0.052/0]
    """
    kinds = ["hole", "shaft"]
    if kind is not None and str(kind):
        require_choice(tr("kind"), kind, kinds)
        kinds = [kind]
    return iso286.nearest(_length(size).exact, kinds, whole_number("count", count, 1, 10_000))


def _length(size: Size) -> Dimension:
    found = read_size(Phrase("The size"), size)
    if found.unit != MM:
        raise ToleranceError(tr("ISO 286 classes are for lengths, not for {found}.", found=found))
    return found
