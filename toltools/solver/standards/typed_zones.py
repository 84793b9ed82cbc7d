"""Reads the second compartment of a tolerance frame, such as "Ø0.2 Ⓟ 25 Ⓜ", "0.1 CZ" or "0.05/100"."""

import re
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from toltools.solver.base.errors import ToleranceError, located, quoted
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import finite_number
from toltools.solver.base.spelling import one_spelling
from toltools.solver.core import notation
from toltools.solver.core.dimension import MM, Dimension
from toltools.solver.core.field import Field

_LENGTH = r"(?P<value>[\d.,]+(?: ?(?:mm|in))?)"
#: What may end the text, in any order. A circled letter has lost its circle in `one_spelling`.
_ENDINGS = {
    "material": re.compile(r"(?:\(|(?<![A-Z]))(?P<value>[ML])(?:M[CR])?\)?$"),
    "projected": re.compile(rf"(?:\(P\)|P) ?{_LENGTH}$"),
    "common_zone": re.compile(r"(?P<value>CZ)$"),
}
_PER = re.compile(rf"(?P<width>.*[.,]\d.*?|.*m) ?/ ?{_LENGTH}")  # without decimals, 1/64 is a fraction


class TypedZone(NamedTuple):
    """A zone's width, and what stands after it. The lengths are in mm."""

    size: Dimension
    material: str = ""
    projected: Fraction | None = None
    common_zone: bool = False
    per: Fraction | None = None


def read_zone(zone: object, unit: str = MM) -> TypedZone:
    """A zone from a number or from text. `unit` holds for text that names none."""
    if not isinstance(zone, str):
        return TypedZone(Dimension(Field.of(finite_number(Phrase("The zone's width"), zone), 0, 0)))
    with located(Phrase("The zone's width")):
        text = one_spelling(zone[: notation.MAX_LENGTH].replace("\ufe0f", ""))  # Ⓜ may come as an emoji
        width, endings = _split_endings(text)
        if restricted := _PER.fullmatch(width):
            width, endings["per"] = restricted["width"], restricted["value"]
        size = notation.read(width.replace("SØ", "Ø", 1), unit)
    if size.prefix not in ("", "Ø") or size.unit != MM or size.lower or size.upper:
        raise ToleranceError(
            tr("A zone is a width or a diameter, as in 0.2 or Ø0.2, not {zone}.", zone=quoted(zone))
        )
    if width.startswith("SØ"):
        size = replace(size, prefix="SØ")

    def length(name: str, what: str) -> Fraction | None:
        if name not in endings:
            return None
        found = notation.read_length(what, endings[name], size.shown_unit)
        if found <= 0:
            raise ToleranceError(
                tr("{what} must be positive, and in {zone} it is not.", what=what, zone=quoted(zone))
            )
        return found

    return TypedZone(
        size,
        endings.get("material", ""),
        length("projected", tr("The height of a projected zone")),
        "common_zone" in endings,
        length("per", tr("The restricted length")),
    )


def _split_endings(text: str) -> tuple[str, dict[str, str]]:
    """The text without the modifiers at its end, and each modifier's value."""
    endings: dict[str, str] = {}
    while found := [(name, match) for name, form in _ENDINGS.items() if (match := form.search(text))]:
        name, match = found[0]
        if name in endings:
            raise ToleranceError(tr("It has two modifiers of one kind. Leave one out."))
        text, endings[name] = text[: match.start()].strip(), match["value"]
    if text.endswith(("P", "(P)")):
        raise ToleranceError(tr('A projected zone needs its height after the P, as in "Ø0.2 (P) 25".'))
    return text, endings
