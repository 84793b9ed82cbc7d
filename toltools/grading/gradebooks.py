"""Fills in a Moodle grading worksheet or a Canvas gradebook. All other cells keep their content."""

import re
from collections.abc import Collection, Mapping
from pathlib import Path

from toltools.core.errors import ToleranceError, quoted
from toltools.core.numbers import plain
from toltools.core.typed import read_number
from toltools.exchange.files import csv_text
from toltools.exchange.sheets import Row, heading, read_sheet
from toltools.grading.collecting import Collector
from toltools.grading.grades import Grade
from toltools.grading.roster import Directory, ids_in, is_student, name_in

FILE_NAMES = ("moodle_worksheet.csv", "canvas_gradebook.csv")


def _is_moodle(headings: Collection[str]) -> bool:
    return {"identifier", "grade"} <= set(headings) or {"identifikator", "znamka"} <= set(headings)


class Gradebook:
    """`column` names the Canvas assignment; without it, a sole empty one is filled, or a new one added."""

    def __init__(self, path: Path, column: str | None, title: str) -> None:
        expected = "Moodle's Identifier and Grade, or Canvas's ID and Section"
        self.sheet = sheet = read_sheet(
            path, lambda h: _is_moodle(h) or {"id", "section"} <= set(h), expected
        )
        self.moodle = _is_moodle(sheet.headings)
        self.file_name = FILE_NAMES[not self.moodle]
        self.header = list(sheet.header)
        self.scale_row = next((row for row in sheet.rows if heading(row.at(0)) == "points possible"), None)
        place = sheet.column("grade", "znamka") if self.moodle else self._canvas_column(column)
        if place is None:
            place = len(self.header)
            self.header.append(column or title)
        self.place = place

    def _canvas_column(self, wanted: str | None) -> int | None:
        titles = {
            n: match[1]
            for n, cell in enumerate(self.header)
            if (match := re.fullmatch(r"(.*) \(\d+\)", cell))
        }
        if wanted:
            return next((n for n, cell in enumerate(self.header) if wanted in (cell, titles.get(n))), None)
        empty = [
            n for n in titles if not any(row.at(n) for row in self.sheet.rows if is_student(self.sheet, row))
        ]
        return empty[0] if len(titles) == len(empty) == 1 else None

    def _full_marks(self, row: Row) -> float | None:
        if self.moodle:
            text = row.at(self.sheet.column("maximum grade", "maximalni znamka"))
        else:
            text = self.scale_row.at(self.place) if self.scale_row else ""
        try:
            return read_number(text) if text else None
        except ToleranceError:
            raise ToleranceError(
                f"{self.sheet.name}, row {row.number}: the maximum grade {quoted(text)} is not a number."
            ) from None

    def fill(self, grades: Mapping[str, Grade], collector: Collector) -> tuple[str, list[tuple[str, str]]]:
        """The file's text, and what could not be matched. Only marked work gets a grade."""
        sheet, out, problems, placed = self.sheet, [self.header], [], set()
        comments = sheet.column("feedback comments", "komentar ucitele") if self.moodle else None
        for row in sheet.rows:
            cells = [*row.cells, *[""] * (len(self.header) - len(row.cells))]
            out.append(cells)
            if row is self.scale_row and not cells[self.place]:
                cells[self.place] = str(next(iter(grades.values())).max_points)
            if not is_student(sheet, row):
                continue
            student = self._student(row, collector)
            if student is None or student in placed:
                problems.append(
                    (
                        f"{sheet.name}, row {row.number}",
                        f"{quoted(name_in(sheet, row))} matches no one student, and was left alone",
                    )
                )
                continue
            placed.add(student)
            if (grade := grades[student]).marked and cells[self.place].upper() != "EX":
                cells[self.place] = plain(
                    grade.points * (self._full_marks(row) or grade.max_points) / grade.max_points, 2
                )
                if comments is not None and not cells[comments]:
                    cells[comments] = (
                        ". ".join([f"{grade.points} of {grade.max_points} points", *grade.mistakes]) + "."
                    )
        problems += [
            (student, f"has no row in {sheet.name}")
            for student, g in grades.items()
            if g.marked and student not in placed
        ]
        return csv_text(out), problems

    def enrolled(self, directory: Directory) -> dict[str, str]:
        """The LMS's own key → the student, wherever a row also has an id or an e-mail that the roster knows."""
        found = (self._keys(row, directory) for row in self.sheet.rows if is_student(self.sheet, row))
        return {key: student for key, student in found if student}

    def _keys(self, row: Row, directory: Directory) -> tuple[str, str | None]:
        ids = {column: value for column, value in ids_in(self.sheet, row).items() if value}
        own = "participant" if self.moodle else "id"  # the LMS's own number, which means nothing elsewhere
        return f"{own}:{ids.pop(own, '')}", directory.find(*(f"any:{value}" for value in ids.values()))

    def _student(self, row: Row, collector: Collector) -> str | None:
        (key, by_other_id), name = self._keys(row, collector.directory), name_in(self.sheet, row)
        namesakes, numbered = collector.directory.named(name), collector.directory.find(key)
        by_number = numbered if numbered in namesakes or not name else None
        return by_other_id or collector.senders.get(key) or collector.directory.find(name=name) or by_number
