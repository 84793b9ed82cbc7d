"""The one reader of tables: CSV, XLSX and Markdown as people really save them."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path

from toltools.exchange.storage.decoding import decode, limit_text, read_bytes
from toltools.exchange.storage.grids import (
    HEADER_WITHIN,
    MAX_ROWS,
    Grid,
    Row,
    csv_grids,
    markdown_grids,
)
from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import Verbatim, tr, tr_plural
from toltools.solver.base.spelling import folded

MARKDOWN_SUFFIXES = (".md", ".markdown")


def heading(text: str) -> str:
    """A column's title without case, accents, punctuation or a bracketed remark."""
    bare = re.sub(r"[(\[].*?[)\]]", " ", text) if text[:1] not in "([" else text
    return " ".join(re.findall(r"[^\W_]+", folded(bare)))


@dataclass(frozen=True)
class Sheet:
    """The rows below a header, with notes on how the file was read."""

    name: str
    header: Sequence[str]
    rows: Sequence[Row]
    notes: Sequence[str]

    @cached_property
    def headings(self) -> list[str]:
        return [heading(cell) for cell in self.header]

    def column(self, *titles: str) -> int | None:
        """The column with the first of these titles that the sheet has."""
        headings = self.headings
        for title in titles:
            if headings.count(title) > 1:
                raise ToleranceError(
                    tr(
                        "{name} has two columns called {title}. Remove or rename one.",
                        name=Verbatim(self.name),
                        title=quoted(title),
                    )
                )
            if title in headings:
                return headings.index(title)
        return None

    def columns(self, titles: Mapping[str, Sequence[str]]) -> dict[str, int]:
        """Role → column, for each role that has a column with one of its titles."""
        found = {role: self.column(*names) for role, names in titles.items()}
        return {role: place for role, place in found.items() if place is not None}


def read_grids(path: Path) -> tuple[list[Grid], list[str]]:
    """Each place in a file where a table may be, and notes on how the file was read."""
    data = read_bytes(path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ToleranceError(
            tr(
                "{name} is an old or password-protected Excel file. Save it as .xlsx or .csv.",
                name=Verbatim(path.name),
            )
        )
    if data.startswith(b"PK\x03\x04"):
        from toltools.exchange.storage.xlsx import workbook_grids

        return workbook_grids(data, path.name), []
    if path.suffix.lower() in MARKDOWN_SUFFIXES:
        text, notes = decode(data, path.name, save_as="UTF-8")
        return markdown_grids(text) or csv_grids(text, path.name), notes
    text, notes = decode(data, path.name)
    return csv_grids(text, path.name), notes


def read_sheet(path: Path, is_header: Callable[[Collection[str]], bool], expected: str) -> Sheet:
    """The table below the first row whose headings pass `is_header`. `expected` describes that row."""
    grids, notes = read_grids(path)
    found = []
    for grid in grids:
        if grid.hidden:
            continue
        for row in islice(grid.rows, HEADER_WITHIN):
            if is_header({heading(cell) for cell in row.cells}):
                found.append((row, grid))
                break
    if not found:
        raise ToleranceError(
            tr("{name} has no header row with {expected}.", name=Verbatim(path.name), expected=expected)
        )
    if grids[0].delimiter:
        found.sort(key=lambda entry: -len(entry[0].cells))
    elif len(found) > 1:
        notes.append(
            tr_plural(
                "{name} has {count} sheet with such a table. Only the first was read.",
                "{name} has {count} sheets with such a table. Only the first was read.",
                len(found),
                name=Verbatim(path.name),
            )
        )
    header, grid = found[0]
    body = [row for row in islice(grid.rows, MAX_ROWS) if row.cells != header.cells]
    if next(grid.rows, None):
        raise ToleranceError(
            tr(
                "{name} has more than {max_rows} rows, which is the limit.",
                name=Verbatim(path.name),
                max_rows=limit_text(MAX_ROWS),
            )
        )
    if grid.delimiter == ",":
        require_width(path.name, header.cells, body)
    return Sheet(path.name, header.cells, body, notes)


def require_width(name: str, header: Sequence[str], rows: Sequence[Row]) -> None:
    """Refuse a row that is longer than the header, as one is when a decimal comma splits a cell."""
    width = max(place for place, cell in enumerate(header, 1) if cell)
    for row in rows:
        if any(row.cells[width:]):
            raise ToleranceError(
                tr(
                    "{name}, row {number}: there are more cells than headings. A comma within a name or a number "
                    "needs quotes round the cell, or semicolons between the columns.",
                    name=Verbatim(name),
                    number=row.number,
                )
            )
