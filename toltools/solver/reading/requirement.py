"""What the closing member must keep to: two limits, or only one."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from toltools.solver.base.arguments import is_series, items_of
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import NOISE, format_number, is_number
from toltools.solver.base.spelling import one_spelling
from toltools.solver.core.dimension import DEGREE, INCH, MM, MM_PER_INCH, PURE, Dimension
from toltools.solver.core.field import Field
from toltools.solver.reading.sizes import Size, read_size

_AT_LEAST = re.compile(r"(?:>=?|≥|min\.?|at least|nejméně|alespoň) ?(.+)|(.+?) ?(?:\.\.+|min\.?)")
_AT_MOST = re.compile(r"(?:<=?|≤|max\.?|at most|nejvýše|\.\.+) ?(.+)|(.+?) ?max\.?")


@dataclass(frozen=True)
class Limits:
    """Two limits in mm or degrees. An open side is infinite."""

    min: float
    max: float
    inches: bool = field(default=False, compare=False, repr=False)  #: whether they print in inches
    degrees: bool = field(default=False, compare=False, repr=False)  #: whether they are those of an angle

    def met_by(self, size: Dimension) -> bool:
        """Whether a size's limits lie within these."""
        return self.hold(size.min, size.max)

    def hold(self, low: float, high: float) -> bool:
        """Whether a range lies within these, give or take float noise."""
        return self.min - NOISE <= low and high <= self.max + NOISE

    def finite(self) -> list[float]:
        """The limits that there are."""
        return [end for end in (self.min, self.max) if math.isfinite(end)]

    def __str__(self) -> str:
        ends = [format_number(end / MM_PER_INCH if self.inches else end) for end in self.finite()]
        if self.inches:
            ends[-1] += " in"
        if self.degrees:
            ends = [end + DEGREE for end in ends]
        if len(ends) == 2:
            return tr("{low} to {high}", low=ends[0], high=ends[1])
        if math.isfinite(self.min):
            return tr("at least {limit}", limit=ends[0])
        return tr("at most {limit}", limit=ends[0])


Required = Size | Limits | Iterable[Size | None]


def read_limits(required: Required, unit: str | None = None) -> Limits:
    """Read a requirement such as "0.15..0.35", ">= 0.1", "..0.3", or a pair with None for an open side.

    `unit` is the one that the closing member prints in. Text that names no unit is in that one, while plain
    numbers are always in mm or degrees.
    """
    if isinstance(required, Limits):
        return required
    low, high = _ends(required, unit)
    units = {unit} if unit else {end.shown_unit for end in (low, high) if end}
    return Limits(
        low.min if low else -math.inf,
        high.max if high else math.inf,
        inches=units == {INCH},
        degrees=units == {DEGREE},
    )


def read_both_limits(required: Required, unit: str | None = None) -> Dimension:
    """A requirement that a design must fill, which therefore needs both its ends."""
    low, high = _ends(required, unit)
    if not (low and high):
        raise ToleranceError(tr('A design needs both limits of the requirement, as in "0.1..0.3".'))
    return low if low is high else low.with_field(Field.between(low.exact.min, high.exact.max))


def _ends(required: object, unit: str | None) -> tuple[Dimension | None, Dimension | None]:
    """The sizes that give the lower and the upper limit: the same one twice, unless they came apart."""
    if isinstance(required, Limits):
        required = required.min, required.max
    pair = items_of(required) if is_series(required) else _one_sided(required)
    if pair is None:
        size = _size(required, unit)
        return size, size
    if len(pair) == 2:
        low = None if _is_open(pair[0], -math.inf) else _size(pair[0], unit)
        high = None if _is_open(pair[1], math.inf) else _size(pair[1], unit)
        given = [end for end in (low, high) if end]
        if given and not any(end.tolerance for end in given) and given[0].min <= given[-1].max:
            return low, high
    raise ToleranceError(
        tr('A requirement is a lower limit, an upper one, or both in that order: "0.1..0.3", ">= 0.1".')
    )


def _one_sided(required: object) -> list[str | None] | None:
    if not isinstance(required, str):
        return None
    text = one_spelling(required)
    if match := _AT_LEAST.fullmatch(text):
        return [match[1] or match[2], None]
    if match := _AT_MOST.fullmatch(text):
        return [None, match[1] or match[2]]
    return None


def _is_open(end: object, infinity: float) -> bool:
    return end is None or (is_number(end) and end == infinity)


def _size(typed: object, unit: str | None) -> Dimension:
    size = read_size(Phrase("The requirement"), typed, unit or MM)  # type: ignore[arg-type]
    if size.unit == DEGREE and unit not in (None, DEGREE):
        raise ToleranceError(
            tr("The requirement {size} is an angle, but the closing member is not.", size=size)
        )
    if size.unit == MM and unit == DEGREE and (isinstance(typed, str) or size.inches):
        raise ToleranceError(
            tr("The requirement {typed} is a length, but the closing member is an angle.", typed=typed)
        )
    if size.inches and unit == PURE:
        raise ToleranceError(
            tr("The requirement {size} is a length, but the closing member is not.", size=size)
        )
    return size
