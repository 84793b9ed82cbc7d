"""Front doors for holes and shafts: a fit, fits for a requirement, sorting, and nearest classes."""

import re

from toltools.core import notation
from toltools.core.dimension import MM, Dimension, Field
from toltools.core.errors import ToleranceError, quoted, require_choice
from toltools.core.numbers import plain
from toltools.core.typed import one_spelling
from toltools.methods.selective import Groups, sort_into_groups
from toltools.requirement import Required, both_limits
from toltools.sizes import Size, named
from toltools.standards import iso286
from toltools.standards.fits import Fit, Fits, fits_within

_PAIR = re.compile(r"(.*?[\d ]|.*mm)([A-Za-z]{1,2} ?\d{1,2}) ?[/-]? ?([A-Za-z]{1,2} ?\d{1,2})")


def names_a_fit(text: str) -> re.Match[str] | None:
    """The size and the two classes, if the text has that form."""
    return _PAIR.fullmatch(one_spelling(text[: notation.MAX_LENGTH + 1]))


def fit(hole: Size, shaft: Size | None = None) -> Fit:
    """`fit("50 H7/g6")`, or from two sizes: `fit("50 +0.025/0", "50 -0.009/-0.025")`."""
    if shaft is None:
        match = names_a_fit(hole) if isinstance(hole, str) else None
        if not match:
            raise ToleranceError(
                f'Cannot read {quoted(hole)} as a fit. Write "50 H7/g6", or give a hole and a shaft.'
            )
        hole, shaft = match[1] + match[2], match[1] + match[3]
    return Fit(feature("hole", hole), feature("shaft", shaft))


def feature(kind: str, size: Size) -> Dimension:
    """The size of a "hole" or a "shaft", whose class, if it has one, must be of that kind."""
    found = named(f"The {kind}", size)
    if found.unit != MM or found.nominal <= 0:
        raise ToleranceError(f"The {kind} must be a positive length, not {found}.")
    if found.code and found.code[0].isupper() != (kind == "hole"):
        raise ToleranceError(
            f"{found.code} is not a {kind}'s class. A hole has a capital letter and a shaft a small one; in a "
            "fit the hole comes first, as in H7/g6."
        )
    return found


def _clearance(clearance: Required | None, interference: Required | None) -> Field:
    if clearance is not None and interference is None:
        return both_limits(clearance).exact
    if interference is not None and clearance is None:
        grip = both_limits(interference).exact
        return Field.between(-grip.max, -grip.min)
    raise ToleranceError('Give either clearance= or interference=, as a range such as "0.01..0.06".')


def sort_groups(
    hole: Size,
    shaft: Size,
    clearance: Required | None = None,
    *,
    interference: Required | None = None,
    groups: int | None = None,
) -> Groups:
    """The fewest groups for selective assembly that meet a clearance or an interference, or just `groups`."""
    return sort_into_groups(fit(hole, shaft), _clearance(clearance, interference), groups)


def suggest_fits(
    size: Size,
    *,
    clearance: Size | None = None,
    interference: Size | None = None,
    basis: str = "hole",
    count: int = 5,
) -> Fits:
    """Up to `count` fits that stay within a range such as "0.01..0.06", common ones first."""
    require_choice("basis", basis, ("hole", "shaft"))
    wanted = _clearance(clearance, interference)
    nominal = named("The size", size).exact.nominal
    finest = iso286.standard_tolerance(nominal, 5) + iso286.standard_tolerance(nominal, 3)
    if found := fits_within(nominal, wanted, basis):
        return Fits(found[:count])
    raise ToleranceError(
        f"No {basis}-basis fit at {plain(nominal)} mm keeps the clearance between {plain(wanted.min)} and "
        f"{plain(wanted.max)} mm; the finest one varies by {plain(finest / 1000)} mm. Widen or move the range, "
        "or sort the parts into groups."
    )


def nearest_classes(size: Size, kind: str | None = None, count: int = 3) -> list[Dimension]:
    """The classes whose two deviations are closest to those given. `kind` is "hole", "shaft" or both."""
    require_choice("kind", kind or "hole", ("hole", "shaft"))
    wanted = named("The size", size)
    if wanted.unit != MM:
        raise ToleranceError(f"ISO 286 classes are for lengths, not for {wanted}.")
    kinds = [kind] if kind else ["hole", "shaft"]
    return iso286.nearest(wanted.exact, kinds, count)
