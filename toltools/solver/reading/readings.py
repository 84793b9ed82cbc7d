"""Measured values as people have them: numbers, or text with decimal commas and units."""

import math
import re
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from toltools.solver.base.arguments import is_series, items_of
from toltools.solver.base.errors import ToleranceError, listed, located, quoted
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import finite_number, format_count, format_number, is_number
from toltools.solver.base.spelling import one_spelling
from toltools.solver.core import notation
from toltools.solver.core.dimension import INCH, MM, Dimension

_NUMBER = re.compile(r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d\d?)?", re.ASCII)
_TWO_VALUES = re.compile(r" *\d+[.,]\d+[,; ]+\d+[.,]\d(?!.*\.[A-Za-z]+$)")
_ONLY_VALUES = re.compile(r"(?:[\d\s.,;+\-−°\"\[\]]|mm|[µμu]m|in|(?<=\d)[eE])*")


class Reading(NamedTuple):
    """A bare number, or, if it named a unit, its value in the `unit` mm or degrees."""

    value: float
    unit: str = ""


def read_reading(text: str) -> Reading | None:
    """One value, or None if the text is something else."""
    if len(text) > notation.MAX_LENGTH or not re.search(r"\d", text):
        return None
    if _NUMBER.fullmatch(text):
        return Reading(float(text.replace(",", ".")))
    try:
        size = notation.read(one_spelling(text), "")
    except ToleranceError:
        return None
    return None if size.lower or size.upper else Reading(size.nominal, size.unit)


def holds_values(text: str) -> bool:
    """Whether a text is a list of values, and not the name of a file."""
    return "\n" in text or bool(_ONLY_VALUES.fullmatch(text) or _TWO_VALUES.match(text))


def read_readings(values: object) -> tuple[list[Reading], list[str]]:
    """The values of a list, an array or a text, and a note if any are blank."""
    if not (isinstance(values, str) or is_series(values)):
        raise ToleranceError(
            tr(
                'The values are a list such as [24.98, 25.01], or a file such as "pins.csv", not {values}.',
                values=quoted(repr(values)),
            )
        )
    readings, blank = [], []
    for place, item in enumerate(_split(values) if isinstance(values, str) else items_of(values), 1):
        if reading := _read_item(item, place):
            readings.append(reading)
        else:
            blank.append(str(place))
    return readings, [
        tr("Blank values are left out: number {places}.", places=listed(blank))
    ] if blank else []


def _split(text: str) -> list[str]:
    """A comma parts two values if a blank follows it, or if the decimals have points."""
    text = re.sub(r"(?<=\d) (?=mm|[µμu]m|in|°)", "", text.strip().strip("[]"))
    if "." in text and not re.search(r"(?<![\d.,])\d+,\d+(?![\d.])", text):
        text = text.replace(",", " ")
    return [word for word in re.split(r",?[\s;]+|,$", text) if word]


def _read_item(item: object, place: int) -> Reading | None:
    if isinstance(item, float) and math.isfinite(item):
        return Reading(float(item))
    if is_series(item):
        if len(row := items_of(item)) != 1 or is_series(row[0]):
            raise ToleranceError(
                tr("The values have rows and columns. Give one column, or all values in one list.")
            )
        (item,) = row
    if item is None or (is_number(item) and item != item) or (isinstance(item, str) and not item.strip()):
        return None
    if not isinstance(item, str):
        return Reading(float(finite_number(Phrase("Value {place}", place=place), item)))
    if reading := read_reading(item.strip()):
        return reading
    raise ToleranceError(
        tr('Value {place}, {item}, is not a number such as 24.98 or "24,98".', place=place, item=quoted(item))
    )


def read_unit(word: object) -> str:
    """The key of `notation.UNITS` for the argument `unit`."""
    with located("unit"):
        return notation.unit_named(one_spelling(str(word)))


def in_units_of(
    size: Dimension, readings: Sequence[Reading], unit: str | None
) -> tuple[list[float], list[str]]:
    """The values in mm or degrees. Bare numbers are in `unit`, or else in that of the size."""
    kinds = {reading.unit for reading in readings if reading.unit}
    if unit is not None:
        kinds.add(notation.UNITS[unit][0])
    if kinds - {size.unit}:
        raise ToleranceError(
            tr("The values and the size {size} are not of one kind. Check their units.", size=size)
        )
    values = _converted(readings, size.shown_unit if unit is None else unit)
    if values and max(map(abs, values)) > notation.MAX_SIZE:
        raise ToleranceError(
            tr("A value is larger than the limit of {limit}.", limit=format_count(notation.MAX_SIZE))
        )
    if not values or _could_be(median(values), size):
        return values, []
    other = MM if size.inches else INCH
    if unit is None and size.unit == MM and is_near(median(others := _converted(readings, other)), size):
        return others, [
            tr(
                'The values fit the size only in the unit "{other}", and were read so. Confirm it with '
                'unit="{other}".',
                other=other,
            )
        ]
    raise ToleranceError(
        tr(
            "The values lie around {values}, far from the size {size}. Check the column and the unit. If "
            "they are deviations, add the nominal to them.",
            values=format_number(size.shown(median(values))),
            size=size,
        )
    )


def _converted(readings: Sequence[Reading], unit: str) -> list[float]:
    factor = float(notation.UNITS[unit][1])
    if factor == 1:
        return [reading.value for reading in readings]
    return [reading.value if reading.unit else round(reading.value * factor, 12) for reading in readings]


def is_near(value: float, size: Dimension) -> bool:
    """Whether a value is what a part of this size usually measures, a bad part too."""
    return abs(value - size.middle) <= max(3 * size.tolerance, abs(size.middle) / 50)


def _could_be(value: float, size: Dimension) -> bool:
    return abs(value - size.middle) <= max(3 * size.tolerance, abs(size.middle) / 2) or (
        size.min <= 0 and abs(value - size.middle) <= 10 * size.tolerance
    )
