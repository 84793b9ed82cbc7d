"""Reads answers that were typed into a table: a row for each value, or the paper exam's row for each student."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from toltools.exchange.storage.grids import Row
from toltools.exchange.storage.sheets import Sheet, read_sheet
from toltools.grading.roster import Directory
from toltools.grading.submissions.attempts import Asked, Attempt, spelt
from toltools.solver.base.errors import ToleranceError, listed, quoted
from toltools.solver.base.language import Verbatim, tr

TABLES = (".csv", ".tsv", ".txt", ".xlsx")
STUDENT = ("student", "id", "osobni cislo", "student id")
TASK = ("task", "uloha")
NAME = ("name", "jmeno")
_BY_VALUE = {
    "student": STUDENT,
    "task": TASK,
    "quantity": ("quantity", "velicina"),
    "value": ("value", "hodnota"),
}
_BY_STUDENT = {"student": STUDENT, "code": ("code", "kod")}
_BOX = re.compile(r"(\d+)[.,](\d+)(?!\S)")


@dataclass
class AnswerTable:
    """What a table holds.

    Attributes:
        attempts: The answers of each student who has any.
        wrong_sheets: The students whose row has a sheet code that is not theirs, with that code.
        problems: A place in the table, and what could not be read there.
    """

    attempts: dict[str, Attempt] = field(default_factory=dict)
    wrong_sheets: dict[str, str] = field(default_factory=dict)
    problems: list[tuple[str, str]] = field(default_factory=list)


def read_table(
    path: Path, directory: Directory, asked: Mapping[str, Asked], owners: Mapping[str, str]
) -> AnswerTable:
    """Read a table like `answers.csv`, or like the entry spreadsheet of a paper exam.

    Args:
        path: A CSV or XLSX file.
        directory: The class.
        asked: What each student is asked.
        owners: The student of each sheet code.

    Returns:
        The answers. A student whose cells are all blank has handed nothing in.

    Raises:
        ToleranceError: The file is no such table.
    """
    expected = tr("the columns student, task, quantity and value, or student and boxes such as 1.2")
    sheet = read_sheet(path, lambda headings: _is_by_value(headings) or _is_by_student(headings), expected)
    by_value = _is_by_value(sheet.headings)
    columns = sheet.columns(_BY_VALUE if by_value else _BY_STUDENT)
    boxes = {} if by_value else _boxes(sheet)
    table = AnswerTable(problems=[(sheet.name, note) for note in sheet.notes])
    if unread := unread_columns(sheet, {*columns.values(), *boxes}):
        table.problems.append(
            (sheet.name, tr("These columns were not read: {unread}.", unread=listed(unread)))
        )
    answer_columns = [columns["value"]] if by_value else list(boxes)
    for row in sheet.rows:
        if not any(_cell_text(row, column) for column in answer_columns):
            continue
        try:
            code = row.at(columns.get("code")).upper()
            student = _student(row.at(columns["student"]), directory, owners.get(code))
            if by_value:
                task, quantity = row.at(columns["task"]), row.at(columns["quantity"])
                values = [(task, quantity, _cell_text(row, columns["value"]))]
            else:
                values = list(_in_boxes(row, boxes, asked[student]))
        except ToleranceError as error:
            table.problems.append(
                (tr("{name}, row {number}", name=Verbatim(sheet.name), number=row.number), str(error))
            )
            continue
        if code and owners.get(code) != student:
            table.wrong_sheets[student] = code
            continue
        attempt = table.attempts.setdefault(student, Attempt())
        for task, quantity, value in values:
            attempt.put(asked[student], task_named(task, asked[student]) or task, quantity, value)
    return table


def task_named(word: str, tasks: Collection[str]) -> str:
    """The task that a teacher means by its name or by its number on the sheet; empty if there is none.

    Example:
        >>> task_named("2.", ["hole-distance", "fit"])
        'fit'
    """
    numbered = {str(number): name for number, name in enumerate(tasks, 1)}
    return spelt(word, tasks) or numbered.get(word.removesuffix("."), "")


def unread_columns(sheet: Sheet, read: Collection[int]) -> list[str]:
    """The other columns that hold anything, in quotes. One of names is only there for the eye."""
    width = max((len(row.cells) for row in sheet.rows), default=0)
    titles, headings = dict(enumerate(sheet.header)), dict(enumerate(sheet.headings))
    return [
        quoted(titles.get(column) or column + 1)
        for column in range(width)
        if column not in read
        and headings.get(column) not in NAME
        and any(_cell_text(row, column) for row in sheet.rows)
    ]


def _is_by_value(headings: Collection[str]) -> bool:
    return all(any(title in headings for title in titles) for titles in _BY_VALUE.values())


def _is_by_student(headings: Collection[str]) -> bool:
    has_box = any(re.match(r"\d+ \d+\b", title) for title in headings)
    return has_box and any(title in headings for title in STUDENT)


def _boxes(sheet: Sheet) -> dict[int, tuple[int, int]]:
    """Column → the numbers of its task and its box."""
    found = ((column, _BOX.match(title)) for column, title in enumerate(sheet.header))
    return {column: (int(box[1]), int(box[2])) for column, box in found if box}


def _in_boxes(row: Row, boxes: Mapping[int, tuple[int, int]], asked: Asked) -> Iterator[tuple[str, str, str]]:
    tasks = dict(enumerate(asked, 1))
    for column, (task_number, box_number) in boxes.items():
        task = tasks.get(task_number, str(task_number))
        quantities = dict(enumerate(asked.get(task, ()), 1))
        yield task, quantities.get(box_number, f"{task_number}.{box_number}"), _cell_text(row, column)


def _cell_text(row: Row, column: int) -> str:
    """A cell's text. One that became a date or an error says so, and is marked as no number."""
    return str(row.cells[column]) if column < len(row.cells) else ""


def _student(identifier: str, directory: Directory, by_code: str | None) -> str:
    if student := directory.by_id(identifier) or by_code:
        return student
    raise ToleranceError(tr("{identifier} is not on the roster.", identifier=quoted(identifier)))
