"""Exact numbers inside, rounded numbers for people."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import cache
from numbers import Rational, Real
from typing import Any

from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import tr

Number = Fraction | float

NOISE = 1e-9  #: two computed sizes that differ by less than this are equal

_CONTEXT = Context(prec=400, rounding=ROUND_HALF_UP)


def as_fraction(value: Number) -> Fraction:
    """The number as it was written: the float 0.1 is one tenth."""
    if isinstance(value, Fraction):
        return value
    if not math.isfinite(value):
        raise ToleranceError(tr("{value} is not a finite number.", value=value))
    return Fraction(*Decimal(repr(float(value))).as_integer_ratio())


def absolute(value: Number) -> Number:
    """`abs`, typed for a value that is either kind of number."""
    return -value if value < 0 else value


def is_number(value: object) -> bool:
    """Whether the value is one real number: Python's, NumPy's or SymPy's."""
    if isinstance(value, Real | Decimal):
        return True
    if getattr(value, "is_number", False) is True:  # SymPy
        return bool(getattr(value, "is_extended_real", False))
    return getattr(value, "shape", None) == () and getattr(getattr(value, "dtype", None), "kind", "") in (
        "f",
        "i",
    )


def finite_number(what: str, value: Any) -> Fraction:
    """An argument that must be a finite number; `what` names it in the error. Text will do.

    It may have a decimal comma. A float loses the noise of its arithmetic, so that 20.1 - 20 is one tenth.
    """
    try:
        if isinstance(value, str):
            return as_fraction(float(value.replace(",", ".").replace("−", "-")))
        if isinstance(value, Rational) and not isinstance(value, bool) and math.isfinite(value):
            return Fraction(int(value.numerator), int(value.denominator))
        if is_number(value) and not isinstance(value, bool):
            short_float = getattr(value, "itemsize", 8) < 8  # NumPy's float32 knows 0.1 only as it prints it
            return as_fraction(_without_noise(float(str(value) if short_float else value)))
    except (ValueError, OverflowError):
        pass
    raise ToleranceError(tr("{what} must be a finite number, not {value}.", what=what, value=quoted(value)))


def _without_noise(value: float) -> float:
    tidy = round(value, 7)
    noise = 1e-12 if tidy else 1e-14
    return tidy if abs(value - tidy) < noise else value


def round_up(value: Number, places: int) -> Fraction:
    """The least number of `places` decimals that is not below the value, float noise aside."""
    return Fraction(math.ceil(as_fraction(value) * 10**places - Fraction(1, 10**8)), 10**places)


def round_down(value: Number, places: int) -> Fraction:
    """The greatest number of `places` decimals that is not above the value, float noise aside."""
    return -round_up(-value, places)


@cache
def _last_place(digits: int) -> Decimal:
    return Decimal(1).scaleb(-digits)


def format_fixed(value: Number, places: int = 3, *, sign: bool = False) -> str:
    """Exactly `places` decimals, with ties away from zero as in printed keys: 0.0775 is 0.078."""
    if isinstance(value, Fraction) and ends_within(value, 24):
        decimal = Decimal(f"{value.numerator * (10**24 // value.denominator)}e-24")
    else:
        decimal = Decimal(repr(float(value)))
    # Float noise goes first, or a tie that arrives as 0.07749999999999999 would round down.
    for digits in (places + 8, places):
        decimal = _CONTEXT.quantize(decimal, _last_place(digits))
    if not decimal:
        return f"{abs(decimal):f}"
    return f"{decimal:+f}" if sign else f"{decimal:f}"


def format_number(value: Number, places: int = 6, *, sign: bool = False) -> str:
    """At most `places` decimals, without trailing zeros."""
    text = format_fixed(value, places, sign=sign)
    return text.rstrip("0").rstrip(".") if "." in text else text


def format_significant(value: Number, digits: int = 3, *, sign: bool = False) -> str:
    """Three decimals, or as many more as a small number needs to keep `digits` digits."""
    return format_number(value, places_for(value, digits), sign=sign)


def places_for(value: Number, digits: int = 2) -> int:
    """How many decimals show `digits` digits of the value; never fewer than three."""
    size = abs(float(value))
    return 3 if size < 1e-12 else max(3, digits - 1 - math.floor(math.log10(size) + 1e-9))


def ends_within(value: Fraction, places: int) -> bool:
    """Whether the decimal form ends after at most `places` decimals."""
    return pow(10, places, value.denominator) == 0


def format_count(count: float) -> str:
    """A whole number with spaces between its thousands: a Czech reader takes 1,030 for a decimal."""
    return f"{count:,.0f}".replace(",", "\u00a0")


def format_percent(share: Number) -> str:
    """A share of one as a percentage."""
    return f"{format_fixed(100 * share, 1)} %"
