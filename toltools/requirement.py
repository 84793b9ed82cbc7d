"""What the closing member must keep to: two limits, or only one."""

import math
import re
from dataclasses import dataclass

from toltools.core.dimension import DEGREE, Dimension, Field
from toltools.core.errors import ToleranceError
from toltools.core.numbers import plain
from toltools.core.typed import one_spelling
from toltools.sizes import Size, named

_AT_LEAST = re.compile(r"(?:>=?|≥|min\.?) ?(.+)|(.+?) ?(?:\.\.+|min\.?)")
_AT_MOST = re.compile(r"(?:<=?|≤|max\.?|\.\.+) ?(.+)|(.+?) ?max\.?")


@dataclass(frozen=True)
class Limits:
    """An open side is infinite."""

    min: float
    max: float

    def met_by(self, size: Dimension) -> bool:
        """Whether a size's limits lie within these."""
        return self.hold(size.min, size.max)

    def hold(self, low: float, high: float) -> bool:
        """Whether a range lies within these, give or take float noise."""
        return self.min - 1e-9 <= low and high <= self.max + 1e-9

    def finite(self) -> list[float]:
        return [end for end in (self.min, self.max) if math.isfinite(end)]

    def __str__(self) -> str:
        if len(self.finite()) == 2:
            return f"{plain(self.min)} to {plain(self.max)}"
        return f"at least {plain(self.min)}" if math.isfinite(self.min) else f"at most {plain(self.max)}"


Required = Size | Limits | tuple[float | None, float | None]


def limits(required: Required, unit: str = DEGREE) -> Limits:
    """From a dimension such as "0.15..0.35", from ">= 0.1", "..0.3", or a pair with None for an open side."""
    if isinstance(required, Limits):
        return required
    if unit != DEGREE and DEGREE in str(required):  # `unit` is that of what the requirement is for
        raise ToleranceError(f"The requirement {required} is an angle, but the closing member is not.")
    ends: tuple[Size | None, ...] = required if isinstance(required, tuple) else ()
    if isinstance(required, str):
        text = one_spelling(required)
        if match := _AT_LEAST.fullmatch(text):
            ends = match[1] or match[2], None
        elif match := _AT_MOST.fullmatch(text):
            ends = None, match[1] or match[2]
    if not isinstance(required, tuple) and not ends:
        size = named("The requirement", required)
        return Limits(size.min, size.max)
    given = [None if end is None else named("The requirement", end) for end in ends]
    if len(given) == 2 and any(given) and not any(end and end.tolerance for end in given):
        found = Limits(
            given[0].nominal if given[0] else -math.inf, given[1].nominal if given[1] else math.inf
        )
        if found.min <= found.max:
            return found
    raise ToleranceError(
        'A requirement is a lower limit, an upper one, or both in that order: "0.1..0.3", ">= 0.1".'
    )


def both_limits(required: Required) -> Dimension:
    """A requirement that a design must fill, which therefore needs both its ends."""
    ends = limits(required)
    if len(ends.finite()) < 2:
        raise ToleranceError(
            f'A design needs both limits of the requirement, as in "0.1..0.3", not "{ends}".'
        )
    if isinstance(required, tuple | Limits):
        return Dimension(Field.between(ends.min, ends.max))
    return named("The requirement", required)
