"""The one reader of tables: CSV and XLSX as people really save them."""

import csv
import datetime
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any

from toltools.core.errors import ToleranceError, quoted
from toltools.exchange.decoding import decode, read_bytes

MAX_ROWS, MAX_COLUMNS, MAX_UNPACKED = 500_000, 1000, 300_000_000
_HEADER_WITHIN = 50  # rows


class Unusable(str):
    """A spreadsheet cell that holds no text or number that can be trusted; the text says what it holds."""


def heading(text: str) -> str:
    """A column's title without case, accents, punctuation or a bracketed remark."""
    bare = re.sub(r"[(\[].*?[)\]]", " ", text) if text[:1] not in "([" else text
    letters = "".join(
        c for c in unicodedata.normalize("NFKD", bare.casefold()) if not unicodedata.combining(c)
    )
    return " ".join(re.findall(r"[^\W_]+", letters))


@dataclass(frozen=True)
class Row:
    number: int  #: as the spreadsheet shows it
    cells: Sequence[str]

    def at(self, column: int | None) -> str:
        cell = self.cells[column] if column is not None and column < len(self.cells) else ""
        if isinstance(cell, Unusable):
            raise ToleranceError(
                f"Row {self.number} holds {cell}. Format the column as text, and type it again."
            )
        return cell


@dataclass(frozen=True)
class Sheet:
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
                    f"{self.name} has two columns called {quoted(title)}. Remove or rename one."
                )
            if title in headings:
                return headings.index(title)
        return None

    def columns(self, titles: Mapping[str, Sequence[str]]) -> dict[str, int]:
        found = {role: self.column(*names) for role, names in titles.items()}
        return {role: place for role, place in found.items() if place is not None}


def read_sheet(path: Path, is_header: Callable[[Collection[str]], bool], expected: str) -> Sheet:
    """The table below the first row whose headings pass `is_header`. `expected` describes that row."""
    data, notes = read_bytes(path), list[str]()
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ToleranceError(
            f"{path.name} is an old or password-protected Excel file. Save it as .xlsx or .csv."
        )
    candidates: list[tuple[str, Iterator[Row]]]
    if data.startswith(b"PK\x03\x04"):
        candidates = [(",", iter(rows)) for rows in _worksheets(data, path.name)]
    else:
        text, notes = decode(data, path.name)
        candidates = [(delimiter, _csv_rows(text, delimiter, path.name)) for delimiter in ";\t,|"]
    found = []
    for delimiter, rows in candidates:
        header = next(
            (r for r in islice(rows, _HEADER_WITHIN) if is_header({heading(c) for c in r.cells})), None
        )
        if header:
            found.append((header, delimiter, rows))
    if not found:
        raise ToleranceError(f"{path.name} has no header row with {expected}.")
    if len(found) > 1 and data.startswith(b"PK"):
        notes.append(f"{path.name} has {len(found)} sheets with such a table. Only the first was read.")
    else:
        found.sort(key=lambda entry: -len(entry[0].cells))
    header, delimiter, rows = found[0]
    body = [row for row in islice(rows, MAX_ROWS + 1) if any(row.cells) and row.cells != header.cells]
    if next(rows, None):
        raise ToleranceError(f"{path.name} has more than {MAX_ROWS:,} rows.")
    width = max(place for place, cell in enumerate(header.cells, 1) if cell)
    for row in body if delimiter == "," and not data.startswith(b"PK") else ():
        if any(row.cells[width:]):
            raise ToleranceError(
                f"{path.name}, row {row.number}: there are more cells than headings. A comma within a name or a "
                "number needs quotes round the cell, or semicolons between the columns."
            )
    return Sheet(path.name, header.cells, body, notes)


def _clean(cell: str) -> str:
    text = " ".join(unicodedata.normalize("NFC", cell).replace("\u200b", "").replace("\ufeff", "").split())
    kept = re.fullmatch(r"'([=@+\d-].*)|=\"([^\"]*)\"", text)  # the two ways of telling Excel "this is text"
    return kept[1] or kept[2] if kept else text


def _csv_rows(text: str, delimiter: str, name: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for number, cells in enumerate(reader, 1):
            if cells and "\n" in cells[-1] and text.endswith(cells[-1]):
                raise csv.Error(f"row {number} runs to the end of the file")
            yield Row(number, [_clean(cell) for cell in cells])
    except csv.Error as error:
        raise ToleranceError(f"{name}, line {reader.line_num}: {error}. Is a quote not closed?") from None


def _worksheets(data: bytes, name: str) -> list[list[Row]]:
    import openpyxl

    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MAX_UNPACKED:
            raise ValueError(f"it unpacks to more than {MAX_UNPACKED // 10**6} MB")
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions that we do not read
            books = [
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only)
                for only in (True, False)
            ]
            return [
                _worksheet(*pair)
                for pair in zip(*(book.worksheets for book in books), strict=True)
                if pair[0].sheet_state == "visible"
            ]
    except Exception as error:  # a damaged workbook can fail anywhere inside the library
        raise ToleranceError(
            f"{name} is not a readable .xlsx workbook ({error}). Save it as .xlsx or .csv."
        ) from None


def _worksheet(values: Any, formulas: Any) -> list[Row]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs write a wrong size
    pairs = islice(zip(values.iter_rows(), formulas.iter_rows(), strict=True), MAX_ROWS + _HEADER_WITHIN + 2)
    rows = (
        Row(n, list(map(_cell, cells[:MAX_COLUMNS], sources))) for n, (cells, sources) in enumerate(pairs, 1)
    )
    return [row for row in rows if any(row.cells)]


def _cell(cell: Any, source: Any) -> str:
    value = cell.value
    if value is None:
        return Unusable("a formula whose value was not saved") if source.data_type == "f" else ""
    if cell.data_type == "e":
        return Unusable(f"the spreadsheet error {value}")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Unusable("a date, which the spreadsheet may have made out of a number")
    if isinstance(value, int | float) and not isinstance(value, bool):
        padded = re.fullmatch("0+", cell.number_format or "") and value == int(value)
        return f"{int(value):0{len(cell.number_format)}d}" if padded else f"{value:.15g}"
    return _clean(str(value))
