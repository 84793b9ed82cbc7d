"""Reads the standards' tables. A size step runs from over one size up to and including another."""

import csv
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cache
from pathlib import Path

from toltools.solver.base.language import ENGLISH, Phrase, current_language, tr

Row = Mapping[str, str]


@cache
def table_rows(name: str) -> tuple[Row, ...]:
    """A table from the `tables` folder."""
    with (Path(__file__).with_name("tables") / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


def step_of(table: Iterable[Row], size: Fraction | float) -> Row | None:
    """The row whose size step holds the size."""
    value = float(size)
    return next((r for r in table if float(r["over_mm"]) < value <= float(r["up_to_mm"] or "inf")), None)


def step_words(row: Row) -> str:
    """`over 18 up to 30 mm`."""
    over, up_to = row["over_mm"], row["up_to_mm"]
    if over == "0":
        return Phrase("up to {up_to} mm", up_to=up_to) if up_to else Phrase("any size")
    if up_to:
        return Phrase("over {over} up to {up_to} mm", over=over, up_to=up_to)
    return Phrase("over {over} mm", over=over)


def second_names(names: Iterable[tuple[str, str]]) -> tuple[str, list[str]]:
    """A column from English and Czech names, with its header: Czech for English readers, English for all others."""
    if current_language() == ENGLISH:
        return tr("Czech"), [czech for _, czech in names]
    return tr("English"), [english for english, _ in names]
