"""Finds a column of measured values in a file: its sheet or delimiter, its place, its heading and its unit."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from statistics import mode

from toltools.exchange.storage.decoding import limit_text
from toltools.exchange.storage.grids import HEADER_WITHIN, MAX_ROWS, Grid, Row, Unsaved
from toltools.exchange.storage.sheets import heading
from toltools.solver.base.arguments import items_of
from toltools.solver.base.errors import ToleranceError, did_you_mean, listed, quoted
from toltools.solver.base.language import ENGLISH, Verbatim, tr, using_language
from toltools.solver.base.spelling import folded
from toltools.solver.core.dimension import MM, Dimension
from toltools.solver.core.notation import UNITS, unit_named
from toltools.solver.reading.readings import is_near, read_reading

_LOOKED_AT = 300  # rows
_UNIT = r'mm|[µμu]m|microns?|in|inch|inches|palce|palců|mils?|thou|deg|°|"'
#: A first value that is missing or mistyped must not pass for the heading of a single column.
_NO_HEADING = re.compile(r"(?i)\W*|#.*|n/?a|nan|-?inf(?:inity)?|null|none|[^Ø±(\[]*\d[.,]\d[^±(\[]*")
_UNIT_IN_HEADING = re.compile(rf"(?i)[(\[] ?({_UNIT})\.? ?[)\]]|(?:^|[ _/,])({_UNIT})\.?$")


@dataclass(frozen=True)
class Layout:
    """`rows` lie below the `header`, if the table has one, and `above` are the rows before it."""

    above: Sequence[Row]
    header: Row | None
    rows: Sequence[Row]
    column: int
    unit: str | None

    @property
    def title(self) -> str:
        return title_of(self.header, self.column)


def title_of(header: Row | None, column: int) -> str:
    """A column's heading in quotes, or its number."""
    return quoted(header.raw(column)) if header and header.raw(column) else str(column + 1)


def unit_in(cell: str) -> str | None:
    """The unit that a heading names, as in `diameter_in` or `Ø [mm]`."""
    found = _UNIT_IN_HEADING.search(cell)
    if not found:
        return None
    return unit_named((found[1] or found[2]).replace('"', "in").replace("µ", "μ"))


def rows_of(grid: Grid) -> list[Row]:
    rows = list(islice(grid.rows, MAX_ROWS))
    if next(grid.rows, None):
        raise ToleranceError(
            tr("It has more than {limit} rows, which is the limit.", limit=limit_text(MAX_ROWS))
        )
    return rows


def split_rightly(grids: Sequence[Grid]) -> tuple[Grid, list[Row]]:
    """A text file's rows by its own delimiter. In a single column a comma is a decimal sign."""
    starts = {grid.delimiter: (grid, list(islice(grid.rows, _LOOKED_AT))) for grid in grids}

    def splits(delimiter: str) -> bool:
        rows = starts[delimiter][1]
        with_digits = [row for row in rows if re.search(r"\d", "".join(row.cells))] or rows
        return 2 * sum(len(row.cells) > 1 for row in with_digits) > len(with_digits)

    delimiter = next((one for one in ";\t|" if splits(one)), ",")
    if delimiter == "," and _is_one_column(starts[";"][1], starts[","][1]):
        delimiter = ";"
    grid, start = starts[delimiter]
    return grid, start + rows_of(grid)


def _is_one_column(whole: Sequence[Row], by_comma: Sequence[Row]) -> bool:
    """Whether most lines are one number each, under no heading of two columns such as `part,size`."""
    numbered = [
        row.number
        for row in whole
        if re.fullmatch(r"[^.]*,[^.]*", row.cells[0]) and read_reading(row.cells[0])
    ]
    if 2 * len(numbered) <= sum(bool(re.match(r"\W*\d", row.cells[0])) for row in whole) or not numbered:
        return False
    above = [row for row in whole if row.number < numbered[0]]
    if not above or ", " in above[-1].cells[0] or unit_in(above[-1].cells[0].rpartition(",")[2]):
        return True
    return all(
        len(row.cells) == 1 or not _is_all_text(row) for row in by_comma if row.number == above[-1].number
    )


def find_layout(rows: Sequence[Row], size: Dimension, wanted: object, where: Mapping[str, object]) -> Layout:
    """The table round the wanted column, or round the one whose numbers lie near the size in the chosen rows."""
    start = rows[:_LOOKED_AT]
    if wanted is not None:
        header, column = _named(start, wanted)
    elif where and (header := _named(start, str(next(iter(where))))[0]):
        chosen = rows[rows.index(header) + 1 :]
        for name, value in where.items():
            chosen = rows_with(chosen, header, name, value)
        column = _near_the_size([header, *chosen[:_LOOKED_AT]], size)
    else:
        _require_upright(start, size)
        header, column = None, _near_the_size(start, size)
    header = header or _header_over(start, column)
    if not header:
        return Layout((), None, rows, column, None)
    place = rows.index(header)
    body, unit = rows[place + 1 :], unit_in(header.raw(column))
    if body and _is_a_unit(body[0].raw(column)):
        body, unit = body[1:], unit_in(body[0].raw(column))
    return Layout(rows[:place], header, [row for row in body if row.cells != header.cells], column, unit)


def column_named(header: Row, name: object) -> int | None:
    """The column with this heading. Case, accents and the unit need not be typed."""
    for form in (str.strip, folded, heading, lambda text: heading(_UNIT_IN_HEADING.sub("", text))):
        wanted = form(str(name))
        places = [place for place, cell in enumerate(header.cells) if wanted and form(cell) == wanted]
        if len(places) > 1:
            raise ToleranceError(
                tr(
                    "Several columns are called {name}. Rename one, or type its whole heading.",
                    name=quoted(name),
                )
            )
        if places:
            return places[0]
    return None


def rows_with(rows: Sequence[Row], header: Row | None, name: str, wanted: object) -> list[Row]:
    """The rows that hold the wanted value, or one of several, in the named column."""
    place = column_named(header, name) if header else None
    if place is None:
        raise _no_such_column(name, header)
    keys = {_key(str(one)): one for one in items_of(wanted)}
    present = {_key(row.raw(place)): row.raw(place) for row in rows if row.raw(place)}
    if missing := [one for key, one in keys.items() if key not in present] or ([] if keys else [wanted]):
        raise ToleranceError(
            tr(
                "No row has {column} = {value}. That column holds {values}.",
                column=Verbatim(name),
                value=Verbatim(missing[0]),
                values=listed(map(Verbatim, present.values())),
            )
        )
    return [row for row in rows if _key(row.raw(place)) in keys]


def _key(cell: str) -> object:
    """What a cell is compared by: 1, 01 and 1,0 are one machine."""
    return read_reading(cell.strip()) or folded(cell.strip())


def _no_such_column(name: object, header: Row | None) -> ToleranceError:
    titles = [cell for cell in header.cells if cell] if header else []
    offer = (
        tr("The headings are {headings}.", headings=listed(map(quoted, titles)))
        if titles
        else tr("The table has no headings.")
    )
    cause = tr("No column is called {name}.", name=quoted(name))
    return ToleranceError(f"{cause}{did_you_mean(str(name), titles)} {offer}")


def _named(rows: Sequence[Row], wanted: object) -> tuple[Row | None, int]:
    if type(wanted) is int:
        if not 1 <= wanted <= max((len(row.cells) for row in rows), default=0):
            raise ToleranceError(tr("There is no column {number}. The columns count from 1.", number=wanted))
        return None, wanted - 1
    top = rows[:HEADER_WITHIN]
    found = [(row, column) for row in top if (column := column_named(row, wanted)) is not None]
    if not found:
        raise _no_such_column(wanted, max(filter(_is_all_text, top), key=_filled, default=None))
    return max(found, key=lambda entry: (_is_all_text(entry[0]), _filled(entry[0])))


def _require_upright(rows: Sequence[Row], size: Dimension) -> None:
    """Values that stand side by side must not pass for a short column."""
    scale = float(UNITS[size.shown_unit][1])
    near = [
        (row.number, column)
        for row in rows
        for column, reading in enumerate(map(read_reading, row.cells))
        if reading and not reading.value.is_integer() and is_near(reading.value * scale, size)
    ]
    if not near:
        return
    ((number, across),) = Counter(number for number, _ in near).most_common(1)
    down = max(Counter(column for _, column in near).values())
    if across >= 4 and down == 1:
        raise ToleranceError(
            tr(
                "Row {number} holds the values side by side. Put them into one column, as a spreadsheet's "
                "Transpose does, or give them as a list.",
                number=number,
            )
        )


def _near_the_size(rows: Sequence[Row], size: Dimension) -> int:
    numbers: dict[int, list[float]] = {}
    for row in rows:
        for column, cell in enumerate(row.cells):
            if reading := read_reading(cell):
                numbers.setdefault(column, []).append(reading.value)
    most = max(map(len, numbers.values()), default=0)
    if not most:
        _require_worked_out(rows)
        raise ToleranceError(
            tr("It holds no column of numbers. Columns are parted by commas, semicolons or tabs.")
        )
    full = [column for column, values in numbers.items() if len(values) >= min(most, 3)]
    near = [
        column for column in full if _lies_near(numbers[column], size, _header_over(rows, column), column)
    ]
    near = [column for column in near if len(set(numbers[column])) > 1] or near  # a limit is in every row
    if not near:
        _require_worked_out(rows)
    if len(near or full) == 1:
        return (near or full)[0]
    choices = [(_header_over(rows, column), column) for column in sorted(near or full)]
    titles = listed((title_of(*choice) for choice in choices), "or")
    with using_language(ENGLISH):  # Python needs plain quotes
        first, second = (Verbatim(title_of(*choice)) for choice in choices[:2])
    advice = tr("Choose {titles}, as in column={first}.", titles=titles, first=first)
    if not near:
        raise ToleranceError(
            tr(
                "No column holds numbers near {size}. {advice} To choose rows, use where=.",
                size=size,
                advice=advice,
            )
        )
    raise ToleranceError(
        tr(
            "Several columns hold numbers near {size}. {advice} If several hold parts of one sample, write "
            "column=[{first}, {second}].",
            size=size,
            advice=advice,
            first=first,
            second=second,
        )
    )


def _require_worked_out(rows: Sequence[Row]) -> None:
    """The values may be formulas whose results were never saved."""
    for row in rows:
        for column, cell in enumerate(row.cells):
            if isinstance(cell, Unsaved):
                row.at(column)  # refuses it, and says how to save the result


def _lies_near(values: Sequence[float], size: Dimension, header: Row | None, column: int) -> bool:
    stated = unit_in(header.raw(column)) if header else None
    units = {size.shown_unit, size.unit} if stated is None else {stated}
    factors = [float(UNITS[unit][1]) for unit in units if UNITS[unit][0] == size.unit]
    if (
        size.unit == MM
        and all(value.is_integer() for value in values)
        and size.tolerance < min(factors, default=0)
    ):
        return False  # whole numbers count parts or machines
    return any(2 * sum(is_near(value * factor, size) for value in values) > len(values) for factor in factors)


def _header_over(rows: Sequence[Row], column: int) -> Row | None:
    """The row of words that heads the column. Lines such as `Nominal;25` may stand above it."""
    cells = [row for row in rows if row.raw(column) and not _is_a_unit(row.raw(column))]
    numbered = [row for row in cells if read_reading(row.raw(column))]
    if not numbered:
        return None
    width = mode(map(_filled, numbered))
    heads = [row for row in cells[:HEADER_WITHIN] if _is_all_text(row)]
    first = [row for row in heads if row.number < numbered[0].number]
    first[1:] = [row for row in first[1:] if _filled(row) > 1 or not _NO_HEADING.fullmatch(row.raw(column))]
    later = [row for row in heads if 1 < width <= _filled(row) and row not in first]
    for row in later:
        is_new = all(row.cells != other.cells for other in first)
        before = [other for other in numbered if other.number < row.number]
        labels = {other.cells[0] for other in before if not re.search(r"\d", other.cells[0])}
        if is_new and len(labels) == len(before) < len(numbered) / 2:
            return row
    return max(reversed(first), key=lambda row: min(_filled(row), width), default=None)


def _is_a_unit(cell: str) -> bool:
    return bool(_UNIT_IN_HEADING.fullmatch(cell))


def _is_all_text(row: Row) -> bool:
    return not any(read_reading(cell) and not cell.startswith("Ø") for cell in row.cells)


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))
