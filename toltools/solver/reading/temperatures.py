"""Temperatures as people type them: 80, "-20 °C", "176 °F" or "80 ±5"."""

import re
from collections.abc import Collection, Mapping
from fractions import Fraction

from toltools.solver.base.arguments import member_names
from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import tr
from toltools.solver.core.dimension import PURE, Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.notation import MAX_LENGTH
from toltools.solver.reading.sizes import Size, read_size

#: One temperature for all members, or one for each name or tuple of names.
Temperatures = Size | Mapping[str | tuple[str, ...], Size]

_ABSOLUTE_ZERO, _HOTTEST = Fraction("-273.15"), 1500
#: Each scale's reading at 0 °C, and the size of its degree.
_SCALES: dict[str, tuple[Fraction | int, Fraction]] = {
    "C": (0, Fraction(1)),
    "F": (32, Fraction(5, 9)),
    "K": (-_ABSOLUTE_ZERO, Fraction(1)),
}
_SCALE = re.compile(r"(?i)\s*(?:[°º˚]|deg)?\s*([CFK])\b|[°º˚]")
RANGE = re.compile(r"(.+?)\s*(?:\.\.+|…|\bto\b|\baž\b)\s*(.+)")


def read_temperature(given: object) -> Dimension:
    """A temperature in °C, as a pure number with a tolerance if it is uncertain."""
    if (isinstance(given, str) and RANGE.fullmatch(given[:MAX_LENGTH])) or isinstance(given, list | tuple):
        raise ToleranceError(
            tr(
                "One temperature is needed here, and {given} is not one. If the parts must work in a whole "
                "range, write over_temperatures(-40, 80). If one temperature is only uncertain, write it as in "
                '"80 ±5".',
                given=quoted(given),
            )
        )
    typed, scale = _without_scale(given) if isinstance(given, str) else (given, "C")
    try:
        size = read_size("", typed, PURE)  # type: ignore[arg-type]
    except ToleranceError:
        size = None
    if size is None or size.inches or (isinstance(given, str) and size.unit != PURE):
        raise ToleranceError(
            tr(
                'A temperature is a number in °C, or text such as "80 °C" or "80 ±5", not {given}.',
                given=quoted(given),
            )
        )
    zero, degree = _SCALES[scale]
    field = Field(size.exact.nominal - zero, size.exact.lower, size.exact.upper).times(degree)
    if field.min < _ABSOLUTE_ZERO or field.max > _HOTTEST:
        raise ToleranceError(
            tr(
                "A temperature must lie from -273.15 to {hottest} °C, not at {given}.",
                hottest=_HOTTEST,
                given=quoted(given),
            )
        )
    return Dimension(field, PURE, process=size.process)


def _without_scale(text: str) -> tuple[str, str]:
    """The numbers, and the letter of their scale. In "80 °C ±5 K" the first letter counts."""
    text = text.replace("℃", "°C").replace("℉", "°F")
    letters = [letter.upper() for letter in _SCALE.findall(text) if letter]
    if len(set(letters)) > 1 and not (set(letters) == {"C", "K"} and re.search(r"(?i)C\s*[±+]", text)):
        raise ToleranceError(
            tr("The temperature {text} mixes two scales. Use °C throughout.", text=quoted(text))
        )
    return _SCALE.sub("", text), letters[0] if letters else "C"


def read_temperatures(given: object, members: Collection[str]) -> dict[tuple[str, ...], Dimension]:
    """The members that share a temperature → that temperature."""
    if not isinstance(given, Mapping):
        return {tuple(members): read_temperature(given)}
    found: dict[tuple[str, ...], Dimension] = {}
    for key, temperature in given.items():
        names = tuple(member_names(key, members))
        if twice := [name for name in names for others in found if name in others]:
            raise ToleranceError(tr("{name} is given two temperatures. Keep one of them.", name=twice[0]))
        found[names] = read_temperature(temperature)
    if not any(found):
        raise ToleranceError(tr('No member is given a temperature. Write something like {{"shaft": 80}}.'))
    return found
