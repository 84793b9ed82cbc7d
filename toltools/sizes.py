"""`dim`, the front door for a single size."""

from dataclasses import replace
from decimal import Decimal
from numbers import Real
from typing import Any

from toltools.core import notation
from toltools.core.dimension import DEGREE, Dimension, Field, Unknown
from toltools.core.errors import ToleranceError, located, quoted
from toltools.core.numbers import checked, plain
from toltools.core.typed import one_spelling
from toltools.standards import designations

Size = str | float | Dimension


def dim(
    size: Size,
    *,
    distribution: str | None = None,
    cp: float | None = None,
    shift: float | None = None,
    scatter: float | None = None,
    asymmetry: float | None = None,
) -> Dimension:
    """A dimension from text such as `"20 -0.08/-0.10"`, `"22 H9"`, `"90 ISO 2768-m"` or `"30° ±30'"`.

    For statistics: `distribution` is "normal" (the default), "uniform" or "triangular". The process
    capability `cp`, or the relative `scatter` k, sets the spread. `shift` (the drift) and `asymmetry` move
    the mean from the middle of the field, in shares of half the tolerance.
    """
    dimension = _read(size)
    numbers = {"cp": cp, "shift": shift, "scatter": scatter, "asymmetry": asymmetry}
    changes: dict[str, Any] = {k: float(checked(k, v)) for k, v in numbers.items() if v is not None}
    if distribution is not None:
        changes["distribution"] = distribution
    return replace(dimension, process=replace(dimension.process, **changes)) if changes else dimension


def named(name: str, size: Size) -> Dimension:
    """As `dim`, with the name of the member or argument in any error."""
    with located(name):
        return _read(size)


def member(name: str, size: Size) -> Dimension:
    """As `named`, but also reads a sought member: "?", "?°" for an angle, or "20 ?" to keep a nominal."""
    if isinstance(size, str) and size.replace(" ", "") == "?°":
        return Unknown(Field.of(0, 0, 0), DEGREE)
    if not (isinstance(size, str) and size.strip().endswith("?")):
        return named(f"Member {name}", size)
    nominal = size.strip().rstrip("?±+-/ ")
    known = named(f"Member {name}", nominal or 0)
    if known.lower or known.upper:
        raise ToleranceError(
            f'Member {name} has both deviations and "?". Write "?" or "{plain(known.nominal)} ?".'
        )
    return Unknown(known.exact, known.unit, known.prefix, sized=bool(nominal))


def _read(size: object) -> Dimension:
    if isinstance(size, Dimension):
        return size
    if isinstance(size, Real | Decimal):
        return Dimension(Field.of(checked("A size", size), 0, 0))
    if not isinstance(size, str):
        raise ToleranceError(f'A size is text such as "20 ±0.1", or a number, not {quoted(repr(size))}.')
    try:
        if len(size) > notation.MAX_LENGTH:
            raise ToleranceError(f"it is longer than the limit of {notation.MAX_LENGTH} characters")
        text = one_spelling(size)
        return designations.read(text) or notation.read(text)
    except ToleranceError as error:
        raise ToleranceError(
            f"Cannot read {quoted(size)} as a dimension: {str(error).rstrip('.')}."
        ) from None
