"""One row's size, from whichever columns the table has for it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from toltools.exchange.chains.vocabulary import MILLIMETRE, Unit, goes_either_way, unit_in
from toltools.exchange.stackups.cells import Amount, amount_in, decimal_signs, refuse_thousands
from toltools.exchange.stackups.columns import TOLERANCES, Columns
from toltools.exchange.stackups.conventions import settle_conventions
from toltools.exchange.stackups.tolerances import Reading, Tolerances, agrees, size_text, typed_size
from toltools.exchange.stackups.units import Units
from toltools.exchange.storage.grids import Row
from toltools.solver.base.errors import ToleranceError, listed, quoted
from toltools.solver.base.language import tr
from toltools.solver.base.spelling import read_decimal
from toltools.solver.core.field import Field

NOMINALS = ("size", "nominal", "adds", "subtracts")


@dataclass(frozen=True)
class Size:
    """`text` is the size as it would be typed. A member that is sought has no `field`."""

    text: str
    field: Field | None = None
    unit: Unit = MILLIMETRE


class Sizes:
    """Reads the sizes of one table."""

    def __init__(self, columns: Columns, rows: Sequence[Row], remarks: Iterable[str], delimiter: str) -> None:
        self.columns, self.units = columns, Units(columns, rows, remarks)
        settle_conventions(columns, self.units, rows)
        self._roles = [role for role in (*NOMINALS, *TOLERANCES) if role in columns]
        self._signs = decimal_signs({columns.glance(row, role) for row in rows for role in self._roles})
        if not self._signs and delimiter != ",":
            self._signs = {".", ","}

    def filled(self, row: Row) -> list[str]:
        """The row's cells for sizes that hold more than a dash."""
        return [cell for role in self._roles if (cell := self.columns.raw(row, role)).strip("-–— ")]

    def nominal(self, row: Row) -> Amount | None:
        """The row's nominal, as it is written. None if no cell holds a plain number for it."""
        for role in NOMINALS:
            if text := self.columns.text(row, role):
                amount = amount_in(text, self.units.of_size(row, role) or MILLIMETRE)
                is_other_side = role == "adds" and self.columns.glance(row, "subtracts")
                if amount and (amount.value or not is_other_side):
                    return amount
        return None

    def read(self, row: Row, factor: Fraction = Fraction(1)) -> Size:
        """The size with its sign as written. Columns that repeat it may have been multiplied by `factor`."""
        texts = {role: self.columns.glance(row, role) for role in self._roles}
        for text in texts.values():
            refuse_thousands(text, self._signs)
        if any(text.endswith("?") for text in texts.values()):
            return self._sought(row, texts)
        nominal, typed = self.nominal(row), self._typed(row)
        if typed and typed.field:
            if (
                nominal
                and abs(nominal.value) != abs(typed.field.nominal)
                and not _holds(typed.field, nominal)
            ):
                raise ToleranceError(tr("It has both a size and a nominal, and they differ. Keep one."))
            nominal = Amount(typed.field.nominal, typed.unit)
        elif nominal and texts.get("size") and texts.get("nominal"):
            self._require_same_nominal(row, nominal)
        if not nominal:
            return self._without_nominal(row, texts)
        if nominal.sign == "±":
            raise ToleranceError(
                tr("It has a tolerance, but no nominal. For a nominal of zero write 0 ±0.1.")
            )
        return self._with_tolerance(row, nominal, typed, factor)

    def _with_tolerance(self, row: Row, nominal: Amount, typed: Size | None, factor: Fraction) -> Size:
        readings = Tolerances(self.columns, self.units, row, nominal).readings()
        if typed and typed.field:
            size, field, sources = typed, typed.field, [role for role in NOMINALS if role in self.columns][:1]
        elif readings:
            main = _most_trusted(readings)
            field, sources = self._field(nominal, main), list(main.roles)
            size = Size(size_text(field, nominal.unit, nominal.prefix), field, nominal.unit)
            readings.remove(main)
        else:
            return self._untoleranced(row, nominal)
        for other in readings:
            names = listed(str(self.columns[role]) for role in other.roles)
            if not agrees(other, field, nominal.value, factor):
                raise ToleranceError(
                    tr(
                        "Its size is {size} by {columns}, which does not agree with {others}. Mend the wrong cell, or "
                        'put "note" before the heading of a column that does not count.',
                        size=size.text,
                        columns=listed(str(self.columns[role]) for role in sources),
                        others=names,
                    )
                )
            self.columns.say(tr("The sizes were checked against {columns}, and agree.", columns=names))
        return size

    def _field(self, nominal: Amount, reading: Reading) -> Field:
        columns, role = self.columns, reading.roles[0]
        if role == "min":
            return self._from_limits(nominal, reading)
        if reading.centred and role == "tolerance":
            columns.say(
                tr(
                    "{column} was read as a ± value: 0.1 means ±0.1. If it is the whole width of the field, call "
                    'the column "tolerance band".',
                    column=columns[role],
                )
            )
        elif reading.centred and role == "band":
            columns.say(
                tr(
                    "{column} was read as the whole width of a field centred on the nominal: 0.2 means ±0.1.",
                    column=columns[role],
                )
            )
        return Field(nominal.value, reading.lower, reading.upper)

    def _from_limits(self, nominal: Amount, reading: Reading) -> Field:
        low, high = nominal.value + reading.lower, nominal.value + reading.upper
        if nominal.value < 0 <= low:  # the limits are those of the part, without the nominal's sign
            low, high = -high, -low
        if low > high and high >= 0:
            raise ToleranceError(
                tr("Its smallest size is above its largest. Check both against the drawing.")
            )
        field = Field.between(min(low, high), max(low, high), nominal.value)
        if (
            nominal.value
            and not _holds(field, nominal)
            and abs(field.middle / nominal.value - 1) > Fraction(1, 2)
        ):
            raise ToleranceError(
                tr(
                    "{min} and {max} lie far from the nominal. If they are deviations in every row, call them "
                    '"lower deviation" and "upper deviation", and write their signs.',
                    min=self.columns["min"],
                    max=self.columns["max"],
                )
            )
        return field

    def _untoleranced(self, row: Row, nominal: Amount) -> Size:
        for role in TOLERANCES:
            self.columns.cell(row, role)
        if empty := [self.columns[role] for role in TOLERANCES if role in self.columns and role != "class"]:
            raise ToleranceError(
                tr(
                    "Its tolerance is missing: the cell under {column} is empty. Fill it in from the drawing. Where "
                    'a general tolerance applies, write that, as "ISO 2768-m" or ±0.2. Write 0 only for a size '
                    "that is theoretically exact.",
                    column=empty[0],
                )
            )
        field = Field.of(nominal.value, 0, 0)
        return Size(size_text(field, nominal.unit, nominal.prefix), field, nominal.unit)

    def _typed(self, row: Row) -> Size | None:
        """A size that is typed whole into one cell."""
        for role in NOMINALS:
            text = self.columns.text(row, role)
            is_mark = role in ("adds", "subtracts") and not re.search(r"\d", text)
            if not text or is_mark:
                continue
            unit = self.units.of_size(row, role) or MILLIMETRE
            if amount_in(text, unit):
                continue
            if text.startswith("(") and "direction" not in self.columns:
                raise ToleranceError(
                    tr(
                        "The brackets of {text} could mark a negative number or a size for reference. Write the number "
                        "with its sign, or delete a row that is no member.",
                        text=quoted(text),
                    )
                )
            if amount_in(text.strip("()"), unit):
                raise ToleranceError(
                    tr(
                        "{text} is in brackets, like a size for reference. Delete the row if it is no member, or else "
                        "the brackets.",
                        text=quoted(text),
                    )
                )
            size = typed_size(_as_range(text), unit)
            is_as_typed = unit == MILLIMETRE and _as_range(text) == text
            own = unit_in(size.shown_unit) or MILLIMETRE
            written = text if is_as_typed else size_text(size.exact, own, size.prefix)
            return Size(written, size.exact, own)
        return None

    def _require_same_nominal(self, row: Row, size: Amount) -> None:
        unit = self.units.of_size(row, "nominal") or MILLIMETRE
        other = amount_in(self.columns.text(row, "nominal"), unit)
        if not other or abs(abs(other.value) - abs(size.value)) > other.slack:
            raise ToleranceError(tr("It has both a size and a nominal, and they differ. Keep one."))

    def _without_nominal(self, row: Row, texts: dict[str, str]) -> Size:
        if texts.get("min") and texts.get("max"):
            unit = self.units.of_size(row, "min") or MILLIMETRE
            low, high = (amount_in(texts[role], unit) for role in ("min", "max"))
            if not low or not high:
                raise ToleranceError(
                    tr(
                        "Its limits {min} and {max} are not numbers.",
                        min=quoted(texts["min"]),
                        max=quoted(texts["max"]),
                    )
                )
            if any(role in self.columns for role in NOMINALS) and low.value < 0 < high.value:
                raise ToleranceError(tr("The nominal cell is empty. Fill it in; 0 means a nominal of zero."))
            middle = replace(high, value=(low.value + high.value) / 2, sign="")
            return self._with_tolerance(row, middle, None, Fraction(1))
        has_only_sides = "adds" in self.columns and "nominal" not in self.columns
        if any(texts.values()) and (has_only_sides or goes_either_way(self.columns.raw(row, "direction"))):
            self.columns.say(tr("A row with a tolerance and no size was read as a nominal of zero."))
            zero = Amount(Fraction(0), self.units.of_size(row, self._roles[0]) or MILLIMETRE)
            return self._with_tolerance(row, zero, None, Fraction(1))
        for role in self._roles:
            self.columns.cell(row, role)
        if not any(role in self.columns for role in NOMINALS):
            raise ToleranceError(tr("A limit is missing. Fill in both from the drawing."))
        raise ToleranceError(
            tr("The nominal cell is empty. Fill it in, or delete the row if it is no member.")
        )

    def _sought(self, row: Row, texts: dict[str, str]) -> Size:
        if any(texts[role] not in ("", "?") for role in texts if role not in NOMINALS):
            raise ToleranceError(
                tr('A member that is sought has "?" or nothing in each of its tolerance cells.')
            )
        role = next((role for role in NOMINALS if texts.get(role)), None)
        if not role:
            return Size("?")
        text, unit = texts[role].rstrip("?± "), self.units.of_size(row, role) or MILLIMETRE
        if nominal := amount_in(text, unit):
            text = size_text(Field.of(nominal.value, 0, 0), nominal.unit, nominal.prefix)
        return Size(f"{text} ?".strip(), None, unit)

    def requirement(self, row: Row) -> Size:
        """The size of a closing row, which may be one limit or none."""
        texts = {
            role: text for role in self._roles if (text := self.columns.text(row, role)) not in ("", "?")
        }
        if not texts:
            return Size("")
        (role, text), *others = texts.items()
        unit = self.units.of_size(row, role) or MILLIMETRE
        if not others and role in ("min", "max"):
            text = f"{'>=' if role == 'min' else '<='} {text}"
        one_limit = re.fullmatch(r"(>=?|<=?|≥|≤|min\.?|max\.?|\.\.+)? ?(.+?) ?(\.\.+|min\.?|max\.?)?", text)
        if others or not one_limit or not (one_limit[1] or one_limit[3]):
            return self.read(row)
        if not (end := amount_in(one_limit[2], unit)):
            return Size(text)
        written = size_text(Field.of(end.value, 0, 0), end.unit)
        return Size(text.replace(one_limit[2], written), None, end.unit)


def _holds(field: Field, nominal: Amount) -> bool:
    return field.min <= nominal.value <= field.max


def _most_trusted(readings: Sequence[Reading]) -> Reading:
    """One number gives only the width of a field. Limits or a class of that width also give its place."""
    first, *others = readings
    if not first.centred:
        return first
    widths = [2 * first.upper]
    if first.roles == ("tolerance",):
        widths.append(first.upper)
    return next(
        (other for other in others if not other.centred and other.upper - other.lower in widths), first
    )


def _as_range(text: str) -> str:
    """Limits as drawings give them, 10.1/9.9 or 9.9-10.1, in the form that `dim` reads."""
    match = re.fullmatch(r"(Ø?)(\d*[.,]\d+) ?[/-] ?(\d*[.,]\d+)", text)
    if not match:
        return text
    low, high = sorted(match.groups()[1:], key=read_decimal)
    return f"{match[1]}{low} .. {high}" if read_decimal(low) > Fraction(4, 5) * read_decimal(high) else text
