"""What each tolerance column says of one row, and whether the columns agree."""

import re
from dataclasses import dataclass
from fractions import Fraction

from toltools.exchange.chains.vocabulary import ANGLE, INCH, MILLIMETRE, Unit, unit_in
from toltools.exchange.stackups.cells import Amount, amount_in
from toltools.exchange.stackups.columns import Columns
from toltools.exchange.stackups.conventions import look_like_limits
from toltools.exchange.stackups.units import Units
from toltools.exchange.storage.grids import Row, Unsaved
from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import Phrase, Verbatim, tr
from toltools.solver.base.numbers import ends_within, format_number
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.reading.sizes import dim

#: In the order of trust: the first that a row fills is used, and the others are checked against it.
_SOURCES = (
    ("lower", "upper"),
    ("minus", "plus"),
    ("pm",),
    ("tolerance",),
    ("min", "max"),
    ("band",),
    ("class",),
)
_EXACT = ("basic", "bsc", "exact", "ted")
#: What a refusal calls the cell of each role.
_CELLS = {
    "lower": Phrase("lower", context="tolerance cell"),
    "upper": Phrase("upper", context="tolerance cell"),
    "minus": Phrase("minus", context="tolerance cell"),
    "plus": Phrase("plus", context="tolerance cell"),
    "min": Phrase("min", context="tolerance cell"),
    "max": Phrase("max", context="tolerance cell"),
    "pm": Phrase("pm", context="tolerance cell"),
    "tolerance": Phrase("tolerance", context="tolerance cell"),
    "band": Phrase("band", context="tolerance cell"),
}


@dataclass(frozen=True)
class Reading:
    """Two deviations from the nominal. `centred` ones were made from one number without a sign."""

    roles: tuple[str, ...]
    lower: Fraction
    upper: Fraction
    slack: Fraction = Fraction(0)
    centred: bool = False


def typed_size(text: str, unit: Unit) -> Dimension:
    """A size such as `20 ±0.1` or `20 H7`. Its numbers are in `unit`, unless it names another."""
    if unit == MILLIMETRE:
        return dim(text)
    if unit == ANGLE:
        return dim(text, unit=ANGLE.name)
    numbers = re.sub(r"^(S?[ØR]|dia)|\bto\b|\baž\b|[eE][+-]", "", text)
    names = re.findall(r"""[^\W\d_]+|[°'"]""", numbers)
    if not names and unit != INCH:
        size = dim(text)
        return dim(size_text(size.exact.times(unit.scale), unit, size.prefix))
    named = [unit_in(name) for name in names]
    if unit == INCH and all(other and other.imperial for other in named):
        return dim(text, unit=INCH.name)
    is_whole = len(named) > 1 or named == [MILLIMETRE] or re.match(r"[-+Ø]?0 ", text)
    if not all(named) or not is_whole:
        raise ToleranceError(
            tr(
                "The size {text} cannot be read in {unit}, the unit of its column. Give each of its numbers a unit.",
                text=quoted(text),
                unit=unit.name,
            )
        )
    return dim(text)


def size_text(field: Field, unit: Unit, prefix: str = "") -> str:
    """A field as it would be typed: in inches if it came in inches and loses no digit so."""
    in_inches = field.times(1 / INCH.scale)
    is_exact = all(ends_within(part, 12) for part in (in_inches.nominal, in_inches.lower, in_inches.upper))
    return str(Dimension(field, unit.kind, prefix, inches=unit.imperial and is_exact))


class Tolerances:
    """The tolerance cells of one row, beside its nominal."""

    def __init__(self, columns: Columns, units: Units, row: Row, nominal: Amount) -> None:
        self.columns, self.units, self.row, self.nominal = columns, units, row, nominal

    def readings(self) -> list[Reading]:
        """What the filled columns say, the most trusted first. Zeros beside a tolerance are only fillers."""
        found: list[Reading] = []
        for roles in _SOURCES:
            if roles[0] not in self.columns:
                continue
            is_unsaved = all(isinstance(self.columns.raw(self.row, role), Unsaved) for role in roles)
            text_in = self.columns.glance if found or is_unsaved else self.columns.text
            texts = [text_in(self.row, role) for role in roles]
            if any(texts) and (reading := self._reading(roles, texts, is_check=bool(found))):
                found.append(reading)
        return [reading for reading in found if reading.lower or reading.upper] or found

    def _reading(self, roles: tuple[str, ...], texts: list[str], is_check: bool) -> Reading | None:
        if roles == ("class",):
            return self._from_class(texts[0], is_check)
        if len(roles) == 1:
            return self._from_one(roles[0], texts[0])
        low, high = (self._amount(role, text) for role, text in zip(roles, texts, strict=True))
        slack = max(low.slack, high.slack)
        if roles == ("min", "max"):
            return Reading(roles, low.value - self.nominal.value, high.value - self.nominal.value, slack)
        if roles == ("minus", "plus"):
            return Reading(roles, *self._from_minus_and_plus(low, high, texts), slack)
        self._check_deviations(low, high, texts)
        return Reading(roles, low.value, high.value, slack)

    def _unit(self, role: str) -> Unit:
        if role in ("min", "max"):
            return self.columns[role].heading.unit or self.nominal.unit
        return self.units.of_tolerance(self.row, role) or self.nominal.unit

    def _amount(self, role: str, text: str) -> Amount:
        if not text:
            self.columns.cell(self.row, role)
            raise ToleranceError(
                tr(
                    "The {role} cell is empty. Fill it in from the drawing; 0 means exactly zero.",
                    role=_CELLS[role],
                )
            )
        if role in ("lower", "upper", "minus", "plus"):
            text = re.sub(r"^\(([\d.,]+)\)$", r"-\1", text)  # a negative number in the accounting format
        if self.columns[role].heading.percent and text[-1].isdigit():
            self.columns.say(tr("{column} was read in per cent of the nominal.", column=self.columns[role]))
            text = f"{text}%"
        amount = amount_in(text, self._unit(role))
        if text.endswith("%") and (share := amount_in(text.rstrip("% "), MILLIMETRE)):
            amount = Amount(share.value * abs(self.nominal.value) / 100, self.nominal.unit, share.sign)
        if not amount or amount.unit.kind != self.nominal.unit.kind or amount.sign == "±":
            raise ToleranceError(
                tr(
                    "The {role} deviation {text} is not one number in {unit}.",
                    role=_CELLS[role],
                    text=quoted(text),
                    unit=self.nominal.unit.name,
                )
            )
        return amount

    def _check_deviations(self, low: Amount, high: Amount, texts: list[str]) -> None:
        if low.value > high.value >= 0 and not low.sign:
            raise ToleranceError(
                tr(
                    "The lower deviation {lower} is above the upper one, {upper}. Is a minus sign missing? Check "
                    "the signs in every row against the drawing.",
                    lower=Verbatim(texts[0]),
                    upper=Verbatim(texts[1]),
                )
            )
        if low.value > high.value:
            raise ToleranceError(
                tr(
                    "The lower deviation {lower} is above the upper one, {upper}. Check both numbers and their "
                    "signs against the drawing.",
                    lower=Verbatim(texts[0]),
                    upper=Verbatim(texts[1]),
                )
            )
        if low.value == high.value != 0:
            raise ToleranceError(
                tr(
                    "Both deviations are {text}. Is a minus sign missing? Check every row.",
                    text=Verbatim(texts[0]),
                )
            )
        is_large = abs(self.nominal.value) > 1 or low.value < self.nominal.value < high.value
        if is_large and not high.sign and look_like_limits(self.nominal.value, low.value, high.value):
            raise ToleranceError(
                tr(
                    'The deviations are nearly as large as the nominal. If they are limits, call the columns "min" '
                    'and "max", and give limits in every row. If they are deviations, write them with their signs.'
                )
            )

    def _from_minus_and_plus(self, low: Amount, high: Amount, texts: list[str]) -> tuple[Fraction, Fraction]:
        minus, lower = self.columns["minus"], -abs(low.value)
        if low.sign == "+" and low.value:
            if not any(cell.startswith(("-", "−")) for cell in minus.cells) or low.value >= high.value:
                raise ToleranceError(
                    tr(
                        '{text} under {minus} could lie above the nominal or below it. Call the columns "upper '
                        'deviation" and "lower deviation", and give every number its sign.',
                        text=Verbatim(texts[0]),
                        minus=minus,
                    )
                )
            self.columns.say(
                tr(
                    "A number with a plus sign under {minus} was read as lying above the nominal.",
                    minus=minus,
                )
            )
            lower = low.value
        elif low.value > 0:
            self.columns.say(
                tr(
                    "A number under {minus} lies below the nominal, with or without its minus sign.",
                    minus=minus,
                )
            )
        if lower > high.value or lower == high.value != 0:
            raise ToleranceError(
                tr(
                    "{upper} under {plus} is not above {lower} under {minus}. Check both numbers and their signs "
                    "against the drawing.",
                    upper=Verbatim(texts[1]),
                    plus=self.columns["plus"],
                    lower=Verbatim(texts[0]),
                    minus=minus,
                )
            )
        return lower, high.value

    def _from_one(self, role: str, text: str) -> Reading:
        if text.lower() in _EXACT:
            return Reading((role,), Fraction(0), Fraction(0))
        bare = text.removeprefix("±").strip()
        if not amount_in(bare.removesuffix("%").strip(), self._unit(role)):
            return self._from_text(role, text)
        amount = self._amount(role, bare)
        if amount.sign and amount.value:
            return self._one_sided(role, text, amount)
        if "Ø" in amount.prefix:
            return self._from_zone(role, text, amount)
        half = amount.value / 2 if role == "band" and bare == text else amount.value
        return Reading((role,), -half, half, amount.slack, centred=bare == text or role == "pm")

    def _from_zone(self, role: str, text: str, diameter: Amount) -> Reading:
        if role == "pm" or text.startswith("±"):
            raise ToleranceError(
                tr(
                    "{text} under {column} could be the diameter of a zone or a ± value. Write the ± value alone: "
                    "a zone of Ø0.2 is ±0.1.",
                    text=Verbatim(text),
                    column=self.columns[role],
                )
            )
        self.columns.say(
            tr(
                "A tolerance with Ø under {column} is a zone's diameter: Ø0.2 means ±0.1.",
                column=self.columns[role],
            )
        )
        return Reading((role,), -diameter.value / 2, diameter.value / 2, diameter.slack)

    def _one_sided(self, role: str, text: str, amount: Amount) -> Reading:
        column = self.columns[role]
        if text.startswith("±") or not any(re.search("[±/]", cell) for cell in column.cells):
            raise ToleranceError(
                tr(
                    "{text} under {column} could be one deviation or both. Write it as ±0.1, +0.1/0 or 0/-0.1.",
                    text=Verbatim(text),
                    column=column,
                )
            )
        self.columns.say(
            tr(
                "A single number with a sign under {column} is one deviation, and the other is zero.",
                column=column,
            )
        )
        return Reading((role,), min(amount.value, Fraction(0)), max(amount.value, Fraction(0)), amount.slack)

    def _from_text(self, role: str, text: str) -> Reading:
        """Two deviations in one cell, or a class."""
        unit, is_class = self._unit(role), text[0].isalpha()
        if is_class and self.nominal.unit == MILLIMETRE:
            typed = f"{format_number(abs(self.nominal.value), 12)} {text}"
            unit = MILLIMETRE
        elif text[0] in "+-±0" and ".." not in text:
            typed = f"0{ANGLE.name} {text}" if unit.kind == ANGLE.kind else f"0 {text}"
        else:
            typed = ""
        try:
            size = typed_size(typed, unit)
        except ToleranceError:
            size = None
        if size is None or size.unit != self.nominal.unit.kind or (size.nominal and not is_class):
            raise ToleranceError(
                tr(
                    "{text} under {column} is no tolerance. Write it as ±0.1, +0.2/-0.1, H7 or ISO 2768-m; "
                    "classes are for sizes in mm.",
                    text=quoted(text),
                    column=self.columns[role],
                )
            )
        return Reading((role,), size.exact.lower, size.exact.upper)

    def _from_class(self, text: str, is_check: bool) -> Reading | None:
        try:
            return self._from_text("class", text)
        except ToleranceError:
            if is_check:  # such as IT7, beside deviations
                return None
            raise


def agrees(reading: Reading, field: Field, nominal: Fraction, factor: Fraction) -> bool:
    """Whether a further column repeats the field, perhaps times the row's factor."""
    for times in {Fraction(1), factor, abs(factor)}:
        if reading.centred:
            width = abs(times) * field.tolerance
            widths = [width] if reading.roles == ("pm",) else [width, 2 * width, width / 2]
            if any(abs(2 * reading.upper - one) <= 2 * reading.slack for one in widths):
                return True
            continue
        given = sorted((reading.lower, reading.upper))
        expected = [sorted((times * (field.min - nominal), times * (field.max - nominal)))]
        if reading.roles == ("min", "max"):
            given = [end + nominal for end in given]
            expected = [sorted((sign * times * field.min, sign * times * field.max)) for sign in (1, -1)]
            expected.append([field.lower, field.upper])
        if any(
            all(abs(a - b) <= reading.slack for a, b in zip(given, ends, strict=True)) for ends in expected
        ):
            return True
    return False
