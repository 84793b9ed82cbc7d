"""The printed exercise tables and their keys. The figures are stored as printed, right or wrong."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from toltools.course import content
from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.base.numbers import format_fixed
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field


@dataclass(frozen=True)
class Row:
    """`given` holds typed dimensions; `key` holds the printed answers as text, with their printed digits."""

    number: int
    given: Mapping[str, str]
    key: Mapping[str, str]


@dataclass(frozen=True)
class PrintedTable:
    """`caveat` is what a student must know when their answer equals the key and is marked wrong."""

    file: str
    source: str
    caveat: str = ""

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        """Every row, read when it is first needed."""
        with (content.root() / "solutions" / "keys" / self.file).open(encoding="utf-8", newline="") as file:
            return tuple(map(_row, csv.DictReader(file)))

    def row(self, number: int) -> Row:
        """The row of that number. Raises ToleranceError if the table has none."""
        for row in self.rows:
            if row.number == number:
                return row
        raise ToleranceError(
            tr(
                "Table {table} has rows 1 to {last}, not {number}.",
                table=Verbatim(self.source),
                last=len(self.rows),
                number=quoted(number),
            )
        )


def _row(cells: dict[str, str]) -> Row:
    given = {}
    for name in [name for name in cells if f"{name}_lower" in cells]:
        nominal, lower, upper = (float(cells.pop(name + part)) for part in ("", "_lower", "_upper"))
        given[name] = str(Dimension(Field.of(nominal, lower, upper)))
    return Row(int(cells.pop("variant")), given, cells)


def agrees(value: float, printed: str) -> bool:
    """Whether a value, rounded to as many decimals as were printed, is the printed figure."""
    return format_fixed(value, len(printed.partition(".")[2])) == printed
