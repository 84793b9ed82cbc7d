"""Reads the standards' tables. A size step runs from over one size up to and including another."""

import csv
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cache
from pathlib import Path

Row = Mapping[str, str]


@cache
def rows(name: str) -> tuple[Row, ...]:
    """A table from the `tables` folder."""
    with (Path(__file__).with_name("tables") / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


def step_of(table: Iterable[Row], size: Fraction | float) -> Row | None:
    """The row whose size step holds the size."""
    value = float(size)
    return next((r for r in table if float(r["over_mm"]) < value <= float(r["up_to_mm"] or "inf")), None)


def step_words(row: Row) -> str:
    """`over 18 up to 30 mm`."""
    over = f"over {row['over_mm']} " * (row["over_mm"] != "0")
    return (
        (over + f"up to {row['up_to_mm']} " * bool(row["up_to_mm"]) + "mm")
        if over or row["up_to_mm"]
        else "any size"
    )
