"""One cell's number, with its unit."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from toltools.exchange.chains.vocabulary import ANGLE, Unit, spelled, unit_in
from toltools.exchange.storage.grids import Formatted
from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import tr
from toltools.solver.core.notation import MAX_LENGTH, split_prefix
from toltools.solver.reading.sizes import dim

_PLACEHOLDERS = {"", "-", "--", "---", "n/a", "na", "n.a.", "none", "nan", "null"}
_NUMBER = re.compile(
    r"(?P<sign>[-+±]?) ?(?:(?P<fraction>(?:\d+[ -])?\d+/(?:2|4|8|16|32|64))(?!\d)"
    r"|(?P<grouped>[1-9]\d{0,2}(?:(?:,\d{3})+\.|(?:\.\d{3})+,)\d+)"
    r"|(?P<digits>(?:[1-9]\d{0,2}(?: \d{3})+|\d+)(?:[.,]\d*)?|[.,]\d+)(?P<power>[eE][+-]?\d\d?(?<![eE]\d))?)"
    r" ?(?P<unit>[^\d\s]*)"
)


@dataclass(frozen=True)
class Amount:
    """`value` has its sign and is in mm or degrees. `slack` is how far rounding may have moved it."""

    value: Fraction
    unit: Unit
    sign: str = ""  #: as it was written: +, -, ± or none
    slack: Fraction = Fraction(0)
    prefix: str = ""


@lru_cache(maxsize=4096)
def _tidy(cell: str) -> str:
    text = re.sub(r"\+ ?/? ?-", "±", spelled(cell))
    return re.sub(r"^(\d*[.,]?\d+)-$", r"-\1", text)  # some exports put the minus last


def text_of(cell: str) -> str:
    """A cell in one spelling, with the unit that its format shows. A dash or n/a is an empty cell."""
    if isinstance(cell, Formatted) and cell.suffix == "%":
        return f"{100 * float(cell):.12g}%"
    if isinstance(cell, Formatted) and unit_in(cell.suffix):
        return f"{cell} {cell.suffix}"
    text = _tidy(str(cell))
    return "" if text.lower() in _PLACEHOLDERS else text


@lru_cache(maxsize=4096)
def amount_in(text: str, unit: Unit) -> Amount | None:
    """The one number that the text holds, in `unit` unless it names its own. None for any other text."""
    if len(text) > MAX_LENGTH:
        return None
    prefix, bare = split_prefix(text)
    match = _NUMBER.fullmatch(bare)
    if not match or (unit.kind == ANGLE.kind and match["unit"] == '"'):
        return _angle(text)
    own = unit_in(match["unit"]) if match["unit"] else unit
    if not own or (match["fraction"] and not own.imperial):
        return None
    size, slack = _size(match)
    if match["sign"] == "-":
        size = -size
    return Amount(size * own.scale, own, match["sign"], slack * own.scale, prefix)


def _size(match: re.Match[str]) -> tuple[Fraction, Fraction]:
    if match["fraction"]:
        return sum(map(Fraction, re.split("[ -]", match["fraction"])), Fraction(0)), Fraction(0)
    digits = match["digits"] or re.sub(r"[.,](?=.*[.,])", "", match["grouped"])
    digits = digits.replace(" ", "").replace(",", ".")
    power = Fraction(f"1{match['power']}") if match["power"] else 1
    decimals = len(digits.partition(".")[2])
    # 10 or 10.1 is seldom a rounded number, and would excuse a large error if it were taken for one.
    return Fraction(digits) * power, Fraction(1, 2 * 10 ** max(decimals, 2)) * power


def _angle(text: str) -> Amount | None:
    """Degrees with minutes and seconds."""
    match = re.fullmatch(r"""([-+±]?) ?((?:\d+° ?)?(?:[\d.,]+' ?)?(?:[\d.,]+")?)""", text)
    if not match or not match[2]:
        return None
    try:
        size = dim(match[2] if "°" in text else f"0° {match[2]}").exact.nominal
    except ToleranceError:
        return None
    return Amount(-size if match[1] == "-" else size, ANGLE, match[1])


def decimal_signs(texts: Iterable[str]) -> set[str]:
    """The signs that are certainly used for decimals somewhere in these cells."""
    certain = r"(?<!\d)0?([.,])\d|\d([.,])(?:\d\d?|\d{4,})(?!\d)"
    return {a or b for text in texts for a, b in re.findall(certain, text.replace("..", " "))}


def refuse_thousands(text: str, signs: set[str]) -> None:
    """Refuse a number such as 1,200 if the table does not show that its sign marks decimals."""
    grouped = re.match(r"[-+Ø]?[1-9]\d{0,2}([.,])\d{3}(?!\d|[.,]\d)", text)
    if grouped and grouped[1] not in (signs or {"."}):
        raise ToleranceError(
            tr(
                "{number} could hold a decimal sign or a thousands sign. Write it without a thousands sign, "
                "or with one more decimal.",
                number=quoted(grouped[0]),
            )
        )
