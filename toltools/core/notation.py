"""Reads a typed dimension: a nominal with deviations, or two limits."""

import re
from dataclasses import dataclass
from fractions import Fraction

from toltools.core.dimension import DEGREE, MM, Dimension, Field
from toltools.core.errors import ToleranceError, quoted
from toltools.core.typed import decimal

MAX_LENGTH = 200
MAX_SIZE = 10**9

_UNITS = {
    "mm": (MM, Fraction(1)),
    "μm": (MM, Fraction(1, 1000)),
    "um": (MM, Fraction(1, 1000)),
    "°": (DEGREE, Fraction(1)),
    "deg": (DEGREE, Fraction(1)),
    "'": (DEGREE, Fraction(1, 60)),
    '"': (DEGREE, Fraction(1, 3600)),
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


@dataclass(frozen=True)
class _Value:
    sign: str
    size: Fraction
    unit: str

    def in_unit(self, fallback: str) -> Fraction:
        return (-1 if self.sign == "-" else 1) * self.size * _UNITS[self.unit or fallback][1]


def split_prefix(text: str) -> tuple[str, str]:
    """The diameter or radius sign, and the rest."""
    match = _PREFIX.match(text)
    if not match:
        return "", text
    return (match[1] if match[1][-1] in "ØR" else "Ø"), text[match.end() :]


def read_nominal(text: str) -> tuple[Fraction, str] | None:
    """The plain length that the text starts with, and the rest; None if it starts otherwise."""
    match = re.match(rf"({_GROUPED}|{_DIGITS}) ?(?:mm\b ?)?", text)
    return (decimal(match[1]), text[match.end() :]) if match else None


def read(text: str) -> Dimension:
    """A dimension from text in one spelling (see `typed`). The error's message is the bare reason."""
    if not text:
        raise ToleranceError("it is empty; type a size such as 20 ±0.1")
    if re.search(r"(?i)\b(nan|inf|infinity)\b|∞", text):
        raise ToleranceError("sizes and deviations must be finite numbers")
    if not re.search(r"\d", text):
        raise ToleranceError("it holds no number; type a size such as 20 ±0.1")
    prefix, text = split_prefix(text)
    if re.match(r"[1-9]\d{0,2},\d{3}(?!\d)", text) and re.search(r"\.\d", _RANGE.sub(" ", text)):
        raise ToleranceError("its comma could mark decimals or thousands; use one decimal sign throughout")
    text = re.sub(r"\+ ?/? ?-|\\pm", "±", text).replace("''", '"')
    ends = _RANGE.split(text)
    field, unit = _limits(ends) if len(ends) > 1 else _deviations(text)
    if max(abs(field.min), abs(field.max)) > MAX_SIZE:
        raise ToleranceError(f"it is larger than the limit of {MAX_SIZE:,}")
    return Dimension(field, unit, prefix)


def _values(text: str) -> list[_Value]:
    if re.search(r"± ?-", text):
        raise ToleranceError("the half-width after ± cannot be negative; write ±0.1")
    if text.count("(") != text.count(")") or text.count("{") != text.count("}"):
        raise ToleranceError("a bracket is not closed")
    rest = re.sub(r"[(){}\[\]^_;$]|,(?=[ +-])", " ", text).strip()
    values = []
    while rest:
        match = _VALUE.match(rest)
        if not match:
            if not rest.strip("+-±/ "):
                raise ToleranceError(f"a deviation is missing after {quoted(rest)}")
            raise ToleranceError(f"{quoted(rest)} is not a number or a deviation")
        values.append(_value(match))
        rest = rest[match.end() :].lstrip()
        rest = rest[1:].lstrip() if rest[:1] == "/" and rest != "/" else rest
    return values


def _value(match: re.Match[str]) -> _Value:
    unit = (match["unit"] or "").lower()
    unit = "°" if unit in ("deg", "degree", "degrees") else unit
    if unit and unit not in _UNITS:
        raise ToleranceError(f"{quoted(match['unit'])} is an unknown unit; use mm, µm, ° or '")
    size = decimal(match["digits"])
    for part, per_degree in (("minutes", 60), ("seconds", 3600)):
        if match[part]:
            if decimal(match[part]) >= 60:
                raise ToleranceError(f"the {part} of an angle must be fewer than 60")
            size += decimal(match[part]) / per_degree / _UNITS[unit][1]
    return _Value(match["sign"], size, unit)


def _kind(values: list[_Value]) -> str:
    units = {value.unit for value in values if value.unit}
    if units == {'"'}:
        raise ToleranceError('the sign " could mean inches or seconds of arc; use mm, or start with degrees')
    kinds = {_UNITS[unit][0] for unit in units}
    if len(kinds) > 1:
        raise ToleranceError("it mixes a length with an angle")
    return kinds.pop() if kinds else MM


def _limits(ends: list[str]) -> tuple[Field, str]:
    sides = [_values(split_prefix(end)[1]) for end in ends]
    if len(sides) != 2 or any(len(side) != 1 or side[0].sign == "±" for side in sides):
        raise ToleranceError("a range takes two plain limits, such as 0.15..0.35")
    (first,), (second,) = sides
    kind = _kind([first, second])
    low, high = (value.in_unit(second.unit or first.unit or kind) for value in (first, second))
    if low > high:
        raise ToleranceError("the limits are reversed; write the smaller one first")
    return Field.between(low, high), kind


def _deviations(text: str) -> tuple[Field, str]:
    first, *others = values = _values(text)
    kind = _kind(values)
    if first.sign == "±":
        raise ToleranceError("the nominal size is missing; for a nominal of zero write 0 ±0.1")
    if len(others) > 2:
        raise ToleranceError("it has three deviations or more; give an upper and a lower one")
    if any(value.size and not value.sign for value in others):
        raise ToleranceError(
            "a deviation other than 0 needs its sign, as in 20 +0.1; write limits as 19.9..20.1"
        )
    units = {value.unit for value in others if value.size}
    if "" in units and units & {"'", '"'}:
        raise ToleranceError("one deviation could be in degrees or in minutes; give each its unit")
    shared = others[-1].unit if others and (others[-1].unit != DEGREE or not first.unit) else ""
    nominal = first.in_unit(kind)
    fallback = shared or max(units, default="") or first.unit or kind
    deviations = [value.in_unit(fallback) for value in others]
    if any(value.sign == "±" for value in others):
        if len(others) > 1:
            raise ToleranceError("± already gives both deviations")
        deviations.append(-deviations[0])
    elif len(others) == 1 and 0 < nominal * Fraction(4, 5) <= -deviations[0]:
        raise ToleranceError("the dash could be a minus or a range; write 0.15..0.35, or 0.15 0/-0.35")
    deviations += [Fraction(0)] * (2 - len(deviations))
    return Field(nominal, min(deviations), max(deviations)), kind
