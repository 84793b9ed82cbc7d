"""Reads a typed dimension: a nominal with deviations, or two limits."""

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import finite_number, format_count, format_number
from toltools.solver.base.spelling import one_spelling, read_decimal
from toltools.solver.core.dimension import DEGREE, INCH, MM, MM_PER_INCH, PURE, Dimension
from toltools.solver.core.field import Field

MAX_LENGTH = 200
MAX_SIZE = 10**9

#: Each unit's kind, and its size in mm or degrees.
UNITS = {
    MM: (MM, Fraction(1)),
    "μm": (MM, Fraction(1, 1000)),
    INCH: (MM, MM_PER_INCH),
    "mil": (MM, MM_PER_INCH / 1000),
    DEGREE: (DEGREE, Fraction(1)),
    "'": (DEGREE, Fraction(1, 60)),
    '"': (DEGREE, Fraction(1, 3600)),
    PURE: (PURE, Fraction(1)),
}
_SPELLINGS = {
    **dict.fromkeys(["um", "micron", "microns"], "μm"),
    **dict.fromkeys(["inch", "inches", "palec", "palce", "palců"], INCH),
    **dict.fromkeys(["mils", "thou"], "mil"),
    **dict.fromkeys(["deg", "degree", "degrees"], DEGREE),
}
_DIGITS = r"(?:\d+(?:[.,]\d+)?|[.,]\d+)"
_GROUPED = r"[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?(?![\d.,])"
_VALUE = re.compile(
    rf"(?P<sign>[+±-]?) ?(?P<digits>(?:{_GROUPED}|{_DIGITS})(?:[eE][+-]\d\d?(?![\d.,]))?)(?![.,]?\d)"
    rf"(?: ?(?P<unit>[^\W\d_]+|[°'\"%]))?"
    rf"(?:(?<=°) ?(?P<minutes>{_DIGITS}) ?')?(?:(?<=[°']) ?(?P<seconds>{_DIGITS}) ?\")?"
)
_PREFIX = re.compile(r"(S?[ØR]|[Φφϕ]|dia\.?) ?(?=[\d.,])")
_RANGE = re.compile(r" ?(?:\.{2,3}|÷| to | až ) ?")
_PURE_MARK = re.compile(r" ?[\[(]-[\])]$")
_INCH_WORD = re.compile(r"(?i)(?<![^\W\d])(?:in|inch|inches)\b")
_INCH_FRACTION = re.compile(r"(?<![\d.,/])(?:(\d+)[ -])?([1-9]\d*)/(2|4|8|16|32|64|128)(?![.,]?\d)")
_SIGN_OF_A_DEVIATION = re.compile(r"[ ({\[_]-[\d.,]")  # apart from the nominal, and tight against its number
_PLAIN_NUMBER = r"[0-9]{1,6}(?:\.[0-9]{1,6})?"
_PLAIN = re.compile(
    rf"({_PLAIN_NUMBER}) (?:±({_PLAIN_NUMBER})|(0|[+-]{_PLAIN_NUMBER})/(0|[+-]{_PLAIN_NUMBER}))"
)


@dataclass(frozen=True)
class _Value:
    sign: str
    size: Fraction
    unit: str  #: as typed; empty if none was

    def in_unit(self, fallback: str) -> Fraction:
        size = self.size * UNITS[self.unit or fallback][1]
        return -size if self.sign == "-" else size


def unit_named(word: str) -> str:
    """The key of `UNITS` that a typed unit means."""
    unit = _SPELLINGS.get(word.lower(), word.lower())
    if unit not in UNITS:
        raise ToleranceError(tr("{word} is an unknown unit; use mm, µm, in, mil, ° or '.", word=quoted(word)))
    return unit


def split_prefix(text: str) -> tuple[str, str]:
    """The diameter or radius sign, and the rest."""
    match = _PREFIX.match(text)
    if not match:
        return "", text
    return (match[1] if match[1][-1] in "ØR" else "Ø"), text[match.end() :]


def read_nominal(text: str) -> tuple[Fraction, str] | None:
    """The plain length that the text starts with, and the rest; None if it starts otherwise."""
    match = re.match(rf"({_GROUPED}|{_DIGITS}) ?(?:mm\b ?)?", text)
    return (read_decimal(match[1]), text[match.end() :]) if match else None


def read_plain(text: str) -> Dimension | None:
    """A size in mm in the commonest spelling, such as `20 +0.1/-0.2`, several times faster than `read` gives it."""
    match = _PLAIN.fullmatch(text)
    if not match:
        return None
    nominal, half, upper, lower = match.groups()
    numbers = (nominal, f"-{half}", half) if half else (nominal, lower, upper)
    if not float(numbers[1]) < float(numbers[2]):
        return None
    return Dimension(Field(*(Fraction(*Decimal(number).as_integer_ratio()) for number in numbers)))


def read(text: str, unit: str = MM) -> Dimension:
    """A dimension from text in one spelling (see `spelling`). `unit` is that of numbers which name none."""
    if not text:
        raise ToleranceError(tr("It is empty; type a size such as 20 ±0.1."))
    if re.search(r"(?i)\b(nan|inf|infinity)\b|∞", text):
        raise ToleranceError(tr("Sizes and deviations must be finite numbers."))
    if not re.search(r"\d", text):
        raise ToleranceError(tr("It holds no number; type a size such as 20 ±0.1."))
    prefix, text = split_prefix(text)
    if re.match(r"[1-9]\d{0,2},\d{3}(?!\d)", text) and re.search(r"\.\d", _RANGE.sub(" ", text)):
        raise ToleranceError(
            tr("Its comma could mark decimals or thousands; use one decimal sign throughout.")
        )
    text, pure = _PURE_MARK.subn("", text)
    text = _with_plain_inches(re.sub(r"\+ ?/? ?-|\\pm", "±", text).replace("''", '"'), unit)
    if re.match(r"[+-]?\.\d+\.{3}\d", text):
        raise ToleranceError(tr("Its third dot could be a decimal point. Write the zeros, as in 0.7..0.8."))
    ends = _RANGE.split(text)
    default = PURE if pure else unit
    field, typed_in = _limits(ends, default) if len(ends) > 1 else _deviations(text, default)
    if pure and typed_in != PURE:
        raise ToleranceError(tr("It has a unit, and also the mark [-] of a pure number; keep one of them."))
    if max(abs(field.min), abs(field.max)) > MAX_SIZE:
        raise ToleranceError(tr("It is larger than the limit of {limit}.", limit=format_count(MAX_SIZE)))
    return Dimension(field, UNITS[typed_in][0], prefix, inches=typed_in in (INCH, "mil"))


def read_length(what: str, value: object, unit: str = MM) -> Fraction:
    """One value in mm or degrees, from a number or from text such as "20 µm". `unit` holds for text alone."""
    if isinstance(value, Dimension):
        size = value
    elif isinstance(value, str):
        try:  # 1e3 can only be a number here
            size = read(re.sub(r"(?<=\d)[eE](?=\d)", "e+", one_spelling(value[:MAX_LENGTH])), unit)
        except ToleranceError as error:
            fault = tr("{what} must be a finite number, not {value}.", what=what, value=quoted(value))
            raise ToleranceError(f"{fault} {error}") from None
    else:
        return finite_number(what, value)
    if size.exact.lower or size.exact.upper:
        raise ToleranceError(
            tr("{what} must be one number, not the toleranced size {size}.", what=what, size=size)
        )
    if size.unit == DEGREE and unit != DEGREE:
        raise ToleranceError(tr("{what} must be a length, not the angle {size}.", what=what, size=size))
    return size.exact.nominal


def _with_plain_inches(text: str, unit: str) -> str:
    """The inch mark as `in`, and fractions of an inch as decimals. Beside an angle the mark means seconds."""
    if unit != DEGREE and not re.search(r"(?i)[°']|deg", text):
        text = text.replace('"', " in ").strip()
    if not (unit == INCH or _INCH_WORD.search(text)):
        return text

    def as_decimal(match: re.Match[str]) -> str:
        return format_number(int(match[1] or 0) + Fraction(int(match[2]), int(match[3])), 7)

    text = re.sub(r"(?i)(?<![^\W\d])in\.(?![\d.])", "in", text)
    text = re.sub(r"(?i)[(\[] ?(in|inch|inches) ?[)\]]$", r"\1", " ".join(text.split()))
    return _INCH_FRACTION.sub(as_decimal, text)


def _values(text: str) -> list[_Value]:
    if re.search(r"± ?-", text):
        raise ToleranceError(tr("The half-width after ± cannot be negative; write ±0.1."))
    if text.count("(") != text.count(")") or text.count("{") != text.count("}"):
        raise ToleranceError(tr("A bracket is not closed."))
    rest = " ".join(re.sub(r"[(){}\[\]^_;$]|,(?=[ +-])", " | ", text).split())
    rest = re.sub(r"(?: ?\| ?)+(?=[^\W\d_])", " ", rest)  # a unit may follow a bracket
    values = []
    while rest := rest.lstrip("| "):
        match = _VALUE.match(rest)
        if not match:
            if not rest.strip("+-±/| "):
                raise ToleranceError(tr("A deviation is missing after {rest}.", rest=quoted(rest)))
            raise ToleranceError(tr("{rest} is not a number or a deviation.", rest=quoted(rest)))
        values.append(_value(match))
        rest = rest[match.end() :].lstrip("| ")
        if rest != "/":
            rest = rest.removeprefix("/")
    return values


def _value(match: re.Match[str]) -> _Value:
    unit = unit_named(match["unit"] or "")
    size = read_decimal(match["digits"])
    for part, per_degree in (("minutes", 60), ("seconds", 3600)):
        if match[part]:
            if read_decimal(match[part]) >= 60:
                raise ToleranceError(tr("The minutes and the seconds of an angle must be fewer than 60."))
            size += read_decimal(match[part]) / per_degree / UNITS[unit][1]
    return _Value(match["sign"], size, unit)


def _main_unit(values: list[_Value], default: str) -> str:
    """The unit of a nominal that names none: 20 ±25 µm is in mm, and 1.5 ±2 mil in inches."""
    units = {value.unit for value in values if value.unit}
    kinds = {UNITS[unit][0] for unit in units}
    if len(kinds) > 1:
        raise ToleranceError(tr("It mixes a length with an angle."))
    if not units:
        return default
    if kinds == {DEGREE}:
        return DEGREE
    return INCH if units <= {INCH, "mil"} else MM


def _limits(ends: list[str], default: str) -> tuple[Field, str]:
    sides = [_values(split_prefix(end)[1]) for end in ends]
    if len(sides) != 2 or any(len(side) != 1 or side[0].sign == "±" for side in sides):
        raise ToleranceError(tr("A range takes two plain limits, such as 0.15..0.35."))
    (first,), (second,) = sides
    unit = _main_unit([first, second], default)
    low, high = (value.in_unit(second.unit or first.unit or unit) for value in (first, second))
    if low > high:
        raise ToleranceError(tr("The limits are reversed; write the smaller one first."))
    return Field.between(low, high), unit


def _deviations(text: str, default: str) -> tuple[Field, str]:
    first, *others = values = _values(text)
    unit = _main_unit(values, default)
    if first.sign == "±":
        raise ToleranceError(tr("The nominal size is missing; for a nominal of zero write 0 ±0.1."))
    if len(others) > 2:
        raise ToleranceError(tr("It has three deviations or more; give an upper and a lower one."))
    if any(value.size and not value.sign for value in others):
        raise ToleranceError(
            tr("A deviation other than 0 needs its sign, as in 20 +0.1; write limits as 19.9..20.1.")
        )
    units = {value.unit for value in others if value.size}
    if "" in units and units & {"'", '"'}:
        raise ToleranceError(tr("One deviation could be in degrees or in minutes; give each its unit."))
    shared = others[-1].unit if others and (others[-1].unit != DEGREE or not first.unit) else ""
    nominal = first.in_unit(unit)
    fallback = shared or max(units, default="") or first.unit or unit
    deviations = [value.in_unit(fallback) for value in others]
    if any(value.sign == "±" for value in others):
        if len(others) > 1:
            raise ToleranceError(tr("± already gives both deviations."))
        deviations.append(-deviations[0])
    elif len(others) == 1 and others[0].sign == "-":
        _refuse_a_dashed_range(text, first, others[0], nominal, deviations[0])
    deviations += [Fraction(0)] * (2 - len(deviations))
    return Field(nominal, min(deviations), max(deviations)), first.unit or unit


def _refuse_a_dashed_range(
    text: str, first: _Value, second: _Value, nominal: Fraction, deviation: Fraction
) -> None:
    """`18-0.12` is a size with one deviation. `0-0.2`, `0.15 - 0.35` and `10-50 µm` are meant as ranges."""
    most_of = Fraction(4, 5)
    doubtful = 0 < nominal * most_of <= -deviation
    if not _SIGN_OF_A_DEVIATION.search(text, 1):
        as_typed = not first.unit and first.size * most_of <= second.size
        doubtful = doubtful or nominal <= 0 or not deviation or as_typed
    if doubtful:
        a, b = first.sign + format_number(first.size, 9), format_number(second.size, 9)
        unit = f" {second.unit}" if second.unit else ""
        low, high = sorted((a, b), key=float)
        raise ToleranceError(
            tr(
                "The dash could be a minus or a range. For a range write {as_range}, "
                "and for a deviation {as_deviation}.",
                as_range=f"{low}..{high}{unit}",
                as_deviation=f"{a} 0/-{b}{unit}",
            )
        )
