"""Rows of cells, before any of them is known to be a header; and those of CSV and Markdown text."""

import csv
import html
import io
import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Self

from toltools.exchange.storage.library_errors import library_words
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, Verbatim, tr

MAX_ROWS, MAX_COLUMNS = 500_000, 1000
HEADER_WITHIN = 50  #: rows that are not empty

_DELIMITERS = ";\t,|"
_STRUCK = re.compile(r"[ *_]*(~~.+~~|<(s|del|strike)>.+</\2>)[ *_]*")
_RULE = re.compile(r"\|? *:?-+:? *(\| *:?-+:? *)*\|?")


class Unusable(str):
    """A spreadsheet cell that holds no text or number that can be trusted; the text says what it holds."""

    advice = Phrase("Format the column as text, and type it again.")
    what: str  #: the same, to be shown

    def __new__(cls, what: str) -> Self:
        cell = super().__new__(
            cls, str.__str__(what)
        )  # the English, so that a table reads alike in any language
        cell.what = what
        return cell


class Unsaved(Unusable):
    """A formula that no spreadsheet program has worked out yet."""

    advice = Phrase("Open the workbook in Excel or LibreOffice and save it, or type the number.")


class Failed(Unusable):
    """A formula that ends in an error, such as #DIV/0!."""

    advice = Phrase("Mend the formula or the cells that it uses, or type the number.")


class Formatted(str):
    """A spreadsheet number whose format shows a `suffix` after it, such as % or a unit."""

    suffix = ""


@dataclass(frozen=True)
class Row:
    """One line of a table."""

    number: int  #: as the spreadsheet shows it
    cells: Sequence[str]
    struck: Collection[int] = ()  #: the columns whose text is struck out

    def at(self, column: int | None) -> str:
        """The cell's text. A cell that cannot be trusted is refused."""
        cell = self.raw(column)
        if isinstance(cell, Unusable):
            raise ToleranceError(
                tr(
                    "Row {number} holds {what}. {advice}",
                    number=self.number,
                    what=cell.what,
                    advice=cell.advice,
                )
            )
        return cell

    def raw(self, column: int | None) -> str:
        """The cell as it is, perhaps `Unusable`. It is empty if the row has no such column."""
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Grid:
    """A worksheet, a Markdown table, or a text file split at one `delimiter`. It has no empty rows."""

    rows: Iterator[Row]
    title: str = ""
    delimiter: str = ""
    prose: Sequence[str] = ()  #: the lines of a document round its table
    hidden_rows: Collection[int] = ()
    hidden: bool = False


def clean(cell: str) -> str:
    """A cell without stray spaces, invisible characters, or the marks that tell Excel "this is text"."""
    text = " ".join(unicodedata.normalize("NFC", cell).replace("\u200b", "").replace("\ufeff", "").split())
    kept = re.fullmatch(r"'([=@+\d-].*)|=\"([^\"]*)\"", text)
    if not kept:
        return text
    return kept[1] or kept[2]


def csv_grids(text: str, name: str) -> list[Grid]:
    """The text split in each way that a spreadsheet may have used."""
    return [Grid(_csv_rows(text, delimiter, name), delimiter=delimiter) for delimiter in _DELIMITERS]


class _EndlessRow(csv.Error):
    """A row whose last cell takes the rest of the file."""


def _csv_rows(text: str, delimiter: str, name: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    splits, unsplit = False, ""
    try:
        for number, cells in enumerate(reader, 1):
            if not any(cells):
                continue
            if "\n" in cells[-1] and text.endswith(cells[-1]):
                raise _EndlessRow(tr("row {number} runs to the end of the file", number=number))
            splits, unsplit = splits or len(cells) > 1, cells[0]
            if any(cleaned := [clean(cell) for cell in cells]):
                yield Row(number, cleaned)
    except csv.Error as error:
        if not splits and any(other in unsplit for other in _DELIMITERS):
            return  # the file has another delimiter, and with that one its quotes may be right
        fault = (
            error if isinstance(error, _EndlessRow) else library_words(error, tr("the text cannot be read"))
        )
        raise ToleranceError(
            tr(
                "{name}, line {line}: {fault}. Is a quote not closed?",
                name=Verbatim(name),
                line=reader.line_num,
                fault=fault,
            )
        ) from None


def markdown_grids(text: str) -> list[Grid]:
    """The pipe tables of a document. Their rows are numbered by the document's lines."""
    lines = [line.strip().lstrip("> ") for line in text.split("\n")]
    tables: list[tuple[str, list[int]]] = []
    prose, title, inside = list[str](), "", False
    for place, (line, following) in enumerate(zip(lines, [*lines[1:], ""], strict=True)):
        if "|" not in line:
            inside = False
        elif not inside and "|" in following and _RULE.fullmatch(following):
            inside = True
            tables.append((title, []))
        if inside:
            tables[-1][1].append(place)
        elif line:
            prose.append(line)
            if line.startswith("#"):
                title = line.strip("# ")
    return [Grid(_markdown_rows(lines, places), title, prose=prose) for title, places in tables]


def _markdown_rows(lines: Sequence[str], places: Sequence[int]) -> Iterator[Row]:
    header, _rule, *body = places
    for place in (header, *body):
        cells = re.split(r"(?<!\\)\|", lines[place].removeprefix("|").removesuffix("|"))
        if any(cleaned := [_without_markup(cell) for cell in cells]):
            struck = tuple(column for column, cell in enumerate(cells) if _STRUCK.fullmatch(cell))
            yield Row(place + 1, cleaned, struck)


def _without_markup(cell: str) -> str:
    text = re.sub(r"<br ?/?>", " ", cell.replace("\\pm", "±"))
    text = re.sub(r"\[([^\[\]]*)\]\([^()]*\)", r"\1", text)
    text = re.sub(r"\*\*|[`$]|</?(?:b|i|em|strong|sub)>", "", text).strip()
    text = re.sub(r"^([*_]{1,2})(.+?)\1$", r"\2", text)
    return clean(html.unescape(re.sub(r"\\([^\w\s])", r"\1", text)))
