"""Reads XLSX workbooks. Empty rows are cut out first, as openpyxl would take minutes over a million."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

import openpyxl

from toltools.exchange.storage.decoding import limit_text
from toltools.exchange.storage.grids import (
    MAX_COLUMNS,
    MAX_ROWS,
    Failed,
    Formatted,
    Grid,
    Row,
    Unsaved,
    Unusable,
    clean,
)
from toltools.exchange.storage.library_errors import library_words
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, Verbatim, tr

MAX_UNPACKED, MAX_FILLED = 1_000_000_000, 300_000_000  #: bytes, with and without the empty rows
_LAST_ROW = 1_048_576
_CHUNK = 4_000_000
_EMPTY_ROW = re.compile(
    rb'<row r="[^>]*+(?:(?<=/)>|>(?:\s*+<c [^>]*+(?:(?<=/)>|>(?:<v ?/>|<v></v>)?</c>))*+\s*+</row>)'
)
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row (?=[^>]*\bhidden="(?:1|true)")[^>]*?\br="(\d+)"')
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")


def workbook_grids(data: bytes, name: str) -> list[Grid]:
    """One grid for each worksheet. Its cells are read only when they are asked for."""
    with _refusing_damage(name):
        parts = _filled_parts(data, name)
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for path, content in parts.items():
                archive.writestr(path, content)
        values = formulas = openpyxl.load_workbook(packed, read_only=True, data_only=True)
        sources = [parts[sheet._worksheet_path] for sheet in values.worksheets]
        if any(_FORMULA.search(source) for source in sources):
            formulas = openpyxl.load_workbook(packed, read_only=True)
        return [
            Grid(
                _rows(sheet, twin, name),
                sheet.title,
                hidden_rows={int(number) for number in _HIDDEN_ROW.findall(source)},
                hidden=sheet.sheet_state != "visible",
            )
            for sheet, twin, source in zip(values.worksheets, formulas.worksheets, sources, strict=True)
        ]


@contextmanager
def _refusing_damage(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions that we do not read
            yield
    except ToleranceError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere inside the library
        raise ToleranceError(
            tr(
                "{name} is not a readable .xlsx workbook ({fault}). Save it as .xlsx or .csv.",
                name=Verbatim(name),
                fault=library_words(error, tr("it is damaged, or of another kind")),
            )
        ) from None


def _filled_parts(data: bytes, name: str) -> dict[str, bytes]:
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED:
        raise ToleranceError(
            tr(
                "{name} unpacks to more than the limit of {limit} MB.",
                name=Verbatim(name),
                limit=MAX_UNPACKED // 10**6,
            )
        )
    parts, size = {}, 0
    for path in archive.namelist():
        pieces, rows = [], 0
        with archive.open(path) as file:
            for piece in _without_empty_rows(file):
                pieces.append(piece)
                size += len(piece)
                rows += piece.count(b"</row>")
                if size > MAX_FILLED:
                    raise ToleranceError(
                        tr(
                            "{name} holds more than the limit of {limit} MB.",
                            name=Verbatim(name),
                            limit=MAX_FILLED // 10**6,
                        )
                    )
                if rows > MAX_ROWS + 1:
                    raise ToleranceError(
                        tr(
                            "{name} has more than the limit of {max_rows} rows.",
                            name=Verbatim(name),
                            max_rows=limit_text(MAX_ROWS),
                        )
                    )
        # openpyxl reads a whole sheet in search of its size, unless one is stated.
        parts[path] = b"".join(pieces).replace(b"<sheetData>", b'<dimension ref="A1"/><sheetData>', 1)
    return parts


def _without_empty_rows(file: IO[bytes]) -> Iterator[bytes]:
    """A row that lies across two chunks is kept, which does no harm."""
    first = file.read(_CHUNK)
    is_worksheet = b"<sheetData>" in first
    chunk = first
    while chunk:
        yield _EMPTY_ROW.sub(b"", chunk) if is_worksheet else chunk
        chunk = file.read(_CHUNK)


def _rows(values: Any, formulas: Any, name: str) -> Iterator[Row]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs write a wrong size
    pairs = ((cells, cells) for cells in values.iter_rows())
    if formulas is not values:
        pairs = (pair for pair in zip(values.iter_rows(), formulas.iter_rows(), strict=True))
    numbered = enumerate(pairs, 1)
    while True:
        with _refusing_damage(name):
            row = _next_filled(numbered, name)
        if not row:
            return
        yield row


def _next_filled(numbered: Iterator[tuple[int, tuple[Any, Any]]], name: str) -> Row | None:
    for number, (cells, sources) in numbered:
        if number > _LAST_ROW:
            raise ToleranceError(
                tr(
                    "{name} goes on past row {last_row}, the limit of a worksheet.",
                    name=Verbatim(name),
                    last_row=limit_text(_LAST_ROW),
                )
            )
        if cells and any(texts := list(map(_cell, cells, sources))):
            if any(texts[MAX_COLUMNS:]):
                raise ToleranceError(
                    tr(
                        "{name}, row {number}: it passes the limit of {max_columns} columns.",
                        name=Verbatim(name),
                        number=number,
                        max_columns=limit_text(MAX_COLUMNS),
                    )
                )
            struck = tuple(column for column, cell in enumerate(cells) if texts[column] and _is_struck(cell))
            return Row(number, texts[:MAX_COLUMNS], struck)
    return None


def _is_struck(cell: Any) -> bool:
    return bool(cell.has_style and cell.font.strike)


def _cell(cell: Any, source: Any) -> str:
    value = cell.value
    if value is None:
        is_unsaved = source.data_type == "f" and cell.data_type != "str"  # "str" is a saved empty text
        return Unsaved(Phrase("a formula whose value was not saved")) if is_unsaved else ""
    if cell.data_type == "e":
        return Failed(Phrase("the spreadsheet error {error}", error=value))
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Unusable(Phrase("a date, which the spreadsheet may have made out of a number"))
    if isinstance(value, int | float) and not isinstance(value, bool):
        return _number(value, cell.number_format or "")
    return clean(str(value))


def _number(value: float, style: str) -> str:
    if re.fullmatch("0+", style) and value == int(value):
        return f"{int(value):0{len(style)}d}"
    text = f"{value:.15g}"
    suffix = re.search(r'[0#]([ \\]*[%"°\\].*)', style.split(";")[0])
    if not suffix:
        return text
    formatted = Formatted(text)
    formatted.suffix = re.sub(r'"([^"]*)"|\\(.)', r"\1\2", suffix[1]).strip()
    return formatted
