"""Reads a column of measured values from a CSV or XLSX file. Every row that is left out is named."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from toltools.exchange.measurements import summaries
from toltools.exchange.measurements.layout import (
    Layout,
    column_named,
    find_layout,
    rows_of,
    rows_with,
    split_rightly,
    unit_in,
)
from toltools.exchange.storage.grids import Formatted, Grid, Row
from toltools.exchange.storage.sheets import read_grids, require_width
from toltools.solver.base.arguments import is_series, items_of, require_type
from toltools.solver.base.errors import ToleranceError, listed, located, quoted, require_choice
from toltools.solver.base.language import Verbatim, tr, tr_plural
from toltools.solver.core.dimension import Dimension
from toltools.solver.reading.readings import Reading, read_reading


class Column(NamedTuple):
    readings: list[Reading]
    unit: str | None  #: that of the bare numbers, if it is known
    title: str
    notes: list[str]


def read_columns(
    path: Path,
    size: Dimension,
    column: object,
    where: Mapping[str, object] | None,
    sheet: str | None,
    unit: str | None,
) -> tuple[Column, str]:
    """The values of one column or of several together, and a sentence on their source. See `measured`."""
    require_type("where", where, (Mapping, type(None)), 'where={"machine": 1}')
    wanted = items_of(column) if is_series(column) else [column]
    columns = [_read_column(path, size, one, where or {}, sheet, unit) for one in wanted]
    titles = [one.title for one in columns]
    if not titles or len(set(titles)) < len(titles):
        raise ToleranceError(tr('Name each column once, as in column=["x1", "x2"].'))
    if len({one.unit for one in columns}) > 1:
        raise ToleranceError(
            tr("The headings {titles} name different units. Give them all one unit.", titles=listed(titles))
        )
    readings = [reading for one in columns for reading in one.readings]
    notes = [
        note
        if all(note in other.notes for other in columns)
        else tr("Column {title}: {note}", title=one.title, note=note)
        for one in columns
        for note in one.notes
    ]
    title = (
        tr("column {name}", name=titles[0])
        if len(titles) == 1
        else tr("columns {titles}", titles=listed(titles))
    )
    source = _source(len(readings), Verbatim(path.name), title, where or {})
    return Column(readings, columns[0].unit, title, list(dict.fromkeys(notes))), source


def _source(count: int, file: str, columns: str, where: Mapping[str, object]) -> str:
    if not where:
        return tr_plural(
            "{count} value from {file}, {columns}.",
            "{count} values from {file}, {columns}.",
            count,
            file=file,
            columns=columns,
        )
    conditions = (
        Verbatim(f"{name} = {listed(map(Verbatim, items_of(one)), 'or')}") for name, one in where.items()
    )
    return tr_plural(
        "{count} value from {file}, {columns} where {conditions}.",
        "{count} values from {file}, {columns} where {conditions}.",
        count,
        file=file,
        columns=columns,
        conditions=listed(conditions),
    )


def _read_column(
    path: Path,
    size: Dimension,
    column: object,
    where: Mapping[str, object],
    sheet: str | None,
    unit: str | None,
) -> Column:
    grids, notes = read_grids(path)
    with located(path.name):
        grid, layout, others = _find(grids, size, column, where, sheet)
        if unit is not None and layout.unit not in (None, unit):
            raise ToleranceError(
                tr(
                    'The heading {title} names another unit than unit="{unit}". Mend one of them.',
                    title=layout.title,
                    unit=unit,
                )
            )
        if grid.delimiter == "," and layout.header:
            require_width(tr("As it has commas"), layout.header.cells, layout.rows)
        rows = list(layout.rows)
        for name, wanted in where.items():
            rows = _filtered(rows, layout, name, wanted, notes)
        readings = _values(rows, layout, size, grid.hidden_rows, notes)
    if others:
        notes.append(
            tr(
                "Only the sheet {sheet} was read, and not {others}. Choose with sheet=.",
                sheet=quoted(grid.title),
                others=listed(others),
            )
        )
    return Column(readings, layout.unit or unit, layout.title, notes)


def _find(
    grids: Sequence[Grid], size: Dimension, column: object, where: Mapping[str, object], sheet: str | None
) -> tuple[Grid, Layout, list[str]]:
    """The first table that has the column, and the titles of other sheets that have it too."""
    if grids[0].delimiter:
        if sheet is not None:
            raise ToleranceError(tr("It is a text file, which has no sheets. Leave sheet= out."))
        grid, rows = split_rightly(grids)
        try:
            return grid, find_layout(rows, size, column, where), []
        except ToleranceError:
            has_headings = rows and len(rows[0].cells) > 1 and not any(map(read_reading, rows[0].cells))
            if grid.delimiter == "," and has_headings:  # decimal commas may be the cause
                require_width(tr("As it has commas"), rows[0].cells, rows[1:2])
            raise
    if sheet is not None:
        require_choice(tr("sheet"), sheet, [grid.title for grid in grids])
    found, errors = [], []
    for grid in grids:
        if grid.title == sheet or (sheet is None and not grid.hidden):
            rows = rows_of(grid)
            try:
                found.append((grid, find_layout(rows, size, column, where)))
            except ToleranceError as error:
                errors.append((len(rows), error))
    if not (found or errors):
        raise ToleranceError(tr("All its sheets are hidden."))
    if not found:
        _, error_of_longest = max(errors, key=lambda entry: entry[0])
        raise error_of_longest
    return *found[0], [quoted(grid.title) for grid, _ in found[1:]]


def _filtered(rows: Sequence[Row], layout: Layout, name: str, wanted: object, notes: list[str]) -> list[Row]:
    chosen = rows_with(rows, layout.header, name, wanted)
    place = column_named(layout.header, name) if layout.header else None
    if blank := [row.number for row in rows if not row.raw(place) and read_reading(row.raw(layout.column))]:
        notes.append(
            tr("Left out, as {column} is blank there: {rows}.", column=quoted(name), rows=_numbered(blank))
        )
    return chosen


def _values(
    rows: Sequence[Row], layout: Layout, size: Dimension, hidden: Collection[int], notes: list[str]
) -> list[Reading]:
    column = layout.column
    labels = {*summaries.labelled(rows, column), *summaries.limits_on_top(rows, column, size)}
    left_out: dict[str, list[int]] = {}
    kept, readings = [], []
    for row in rows:
        found = tr("a summary") if row.number in labels else _reading_in(row, column)
        if isinstance(found, str):
            left_out.setdefault(found, []).append(row.number)
        else:
            kept.append(row)
            readings.append(found)
    if count := summaries.unlabelled(kept, [reading.value for reading in readings], column):
        left_out[tr("the mean or another statistic of the values")] = [row.number for row in kept[-count:]]
        del kept[-count:], readings[-count:]
    if above := [row.number for row in layout.above if read_reading(row.raw(column))]:
        left_out[tr("a number above the heading")] = above
    notes += _on_rows(left_out, [row.number for row in kept if row.number in hidden])
    return readings


def _reading_in(row: Row, column: int) -> Reading | str:
    """The row's value, or what it holds instead."""
    if column in row.struck:
        return tr("a value that is struck out")
    cell = row.at(column)
    if not cell:
        return tr("a blank cell")
    if isinstance(cell, Formatted) and unit_in(cell.suffix):
        cell = f"{cell} {cell.suffix}"
    if reading := read_reading(cell):
        return reading
    if summaries.names_a_summary(cell):
        return tr("a summary")
    if not re.search(r"\d", cell) or len(re.findall(r"[^\W\d]{3,}", cell)) > 1:
        return tr("the text {cell}", cell=quoted(cell, 30))
    raise ToleranceError(
        tr(
            "Row {number} holds {cell}, which is not one number. Mend it, or empty the cell.",
            number=row.number,
            cell=quoted(cell),
        )
    )


def _on_rows(left_out: Mapping[str, Sequence[int]], hidden: Sequence[int]) -> Iterator[str]:
    for what, numbers in left_out.items():
        yield tr("Left out, for holding {what}: {rows}.", what=what, rows=_numbered(numbers))
    if hidden:
        yield tr(
            "Hidden in the workbook, but counted: {rows}. To choose rows, use where=.",
            rows=_numbered(hidden),
        )


def _numbered(numbers: Sequence[int]) -> str:
    if len(numbers) == 1:
        return tr("row {number}", context="of a file", number=numbers[0])
    return tr("rows {numbers}", numbers=listed(map(str, numbers)))
