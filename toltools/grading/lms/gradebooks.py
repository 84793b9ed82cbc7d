"""A Moodle grading worksheet or a Canvas gradebook: which column is meant, and what its rows say."""

import csv
import hashlib
import io
import re
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from toltools.course.typed_answers import number_in
from toltools.exchange.storage.decoding import decode, read_bytes
from toltools.exchange.storage.grids import Row
from toltools.exchange.storage.sheets import heading, read_sheet
from toltools.grading.lms.moodle_zip import is_worksheet, row_keys
from toltools.grading.remarks import cited
from toltools.grading.roster import Directory, is_student
from toltools.solver.base.errors import ToleranceError, did_you_mean, listed, quoted
from toltools.solver.base.language import Phrase, Verbatim, tr

FILE_NAMES = MOODLE_FILE, CANVAS_FILE = ("moodle_worksheet.csv", "canvas_gradebook.csv")
EXCUSED = ("EX", "N/A")
_CANVAS_IDS = {
    *("student", "lastname", "firstname", "id", "sis user id", "sis login id"),
    *("integration id", "root account", "section"),
}
_GRADE_CHANGED = ("Last modified (grade)", "Poslední změna (hodnocení)")
# Moodle's words in the Status column, in English and Czech, without accents.
_DRAFT = re.compile(r"\b(draft|navrh|koncept)\b")
_LATE = re.compile(r"\b(late|po terminu)\b")
_SUBMITTED = re.compile(r"(submitted|odeslano|odevzdano)\b")


class Gradebook:
    """A file downloaded from an LMS.

    Args:
        path: The file.
        column: The title of the Canvas assignment.
        titles: Without `column`, titles to look for, the best first. The last names a new column.

    Attributes:
        title: The Canvas column's title without its number; empty for Moodle.
        place: The grades' column. A new one lies past the last.
        choice: A sentence that says which column was chosen.
        download: Tells this file from a later download, even from one that reads the same.

    Raises:
        ToleranceError: It is no such file, the column is unknown, or the grades are on a scale.
    """

    def __init__(self, path: Path, column: str | None, titles: Sequence[str]) -> None:
        expected = tr("Moodle's Identifier and Grade, or Canvas's ID and Section")
        self.sheet = sheet = read_sheet(path, _is_gradebook, expected)
        self.moodle = is_worksheet(sheet.headings)
        self.file_name = MOODLE_FILE if self.moodle else CANVAS_FILE
        self.header = list(sheet.header)
        self.rows = [row for row in sheet.rows if is_student(sheet, row)]
        extra_rows = (row for row in sheet.rows if not is_student(sheet, row))
        self.points_row = next(
            (row for row in extra_rows if "points possible" in map(heading, row.cells)), None
        )
        self.comments = sheet.column("feedback comments", "komentar ucitele") if self.moodle else None
        self.assignments = {
            place: match[1]
            for place, cell in enumerate(self.header)
            if (match := re.fullmatch(r"(.*) \(\d+\)", cell))
        }
        self.place = self._moodle_column(column) if self.moodle else self._canvas_column(column, titles)
        if self.place == len(self.header):
            self.header.append(titles[-1])
            self.choice = tr(
                "The grades go into a new column, {title}, for which Canvas will offer a new assignment. To "
                "fill one that exists, name it with --column.",
                title=quoted(titles[-1]),
            )
        else:
            self.choice = tr(
                "The grades go into the column {header} of {name}.",
                header=quoted(self.header[self.place], 200),
                name=Verbatim(sheet.name),
            )
        self.title = "" if self.moodle else self.assignments.get(self.place, self.header[self.place])
        self._refuse_scale()
        self.download = hashlib.sha256(b"%d %b" % (path.stat().st_mtime_ns, read_bytes(path))).hexdigest()[
            :12
        ]
        self._changed = next((n for n, title in enumerate(sheet.header) if title in _GRADE_CHANGED), None)
        self._downloaded = _comments_as_downloaded(path, self.comments)

    def kept_columns(self) -> list[int]:
        """The columns to send back. Canvas takes each differing cell for a change, so it gets one of grades."""
        if self.moodle:
            return list(range(len(self.header)))
        titles = enumerate(self.sheet.headings)
        return [*(n for n, title in titles if title in _CANVAS_IDS and n not in self.assignments), self.place]

    def enrolled(self, directory: Directory) -> dict[str, str]:
        """The LMS's own key → the student, wherever a row also has an id or an e-mail that the roster knows."""
        found = (row_keys(self.sheet, row, directory) for row in self.rows)
        return {key: student for key, student in found if student}

    def grade(self, row: Row) -> str:
        """The grade that a row holds now; empty if it has none."""
        text = row.at(self.place)
        return "" if text == "-" else text

    def comment(self, row: Row) -> str:
        """A row's comment, to the letter: Moodle would take a tidied one for a new one."""
        text = row.at(self.comments)
        return self._downloaded.get(row.number, text) if text else ""

    def full_marks(self, row: Row) -> float | None:
        """The LMS's maximum for a row, if the file gives one.

        Raises:
            ToleranceError: It is not a number.
        """
        if self.moodle:
            text = row.at(self.sheet.column("maximum grade", "maximalni znamka"))
        else:
            text = self.points_row.at(self.place) if self.points_row else ""
        if text and number_in(text) is None:
            raise ToleranceError(
                tr(
                    "{name}, row {number}: the maximum grade {text} is not a number.",
                    name=Verbatim(self.sheet.name),
                    number=row.number,
                    text=quoted(text),
                )
            )
        return number_in(text)

    def seen_as(self, row: Row) -> str:
        """Tells a row's grade from one that was set later, even to the same value.

        Moodle says when it was last changed. Without that, only the very same file can vouch for it.
        """
        changed = row.at(self._changed)
        if not re.search(r"\d:\d\d", changed):
            return self.download
        return hashlib.sha256(f"{changed} {self.comment(row)}".encode()).hexdigest()[:12]

    def is_locked(self, row: Row) -> bool:
        """Whether Moodle says that the grade cannot be changed."""
        column = self.sheet.column("grade can be changed", "znamka muze byt zmenena")
        return heading(row.at(column)) in ("no", "ne")

    def is_submitted(self, row: Row) -> bool:
        """Whether Moodle says that work was handed in."""
        return bool(_SUBMITTED.match(heading(self._status(row))))

    def flags(self, row: Row) -> list[str]:
        """What Moodle's status says against a submission: that it is a draft, or late."""
        status, flags = self._status(row), list[str]()
        if _DRAFT.search(heading(status)):
            flags.append(Phrase("In Moodle the work is a draft, which the student has not submitted."))
        if _LATE.search(heading(status)):
            flags.append(
                Phrase("The work was handed in late; Moodle says {status}.", status=cited(status, 120))
            )
        return flags

    def _status(self, row: Row) -> str:
        return row.at(self.sheet.column("status", "stav"))

    def _moodle_column(self, wanted: str | None) -> int:
        place = self.sheet.columns({"grade": ("grade", "znamka")})["grade"]
        if wanted and heading(wanted) != self.sheet.headings[place]:
            raise ToleranceError(
                tr(
                    "{name} is a Moodle worksheet, which has no column {wanted} for grades. Leave --column out.",
                    name=Verbatim(self.sheet.name),
                    wanted=quoted(wanted),
                )
            )
        return place

    def _canvas_column(self, wanted: str | None, titles: Sequence[str]) -> int:
        if wanted:
            return self._named_column(wanted)
        for title in titles:
            if len(found := self._columns_called(title)) == 1:
                return found[0]
        empty = [place for place in self.assignments if not any(row.at(place) for row in self.rows)]
        return empty[0] if len(empty) == 1 else len(self.header)

    def _named_column(self, wanted: str) -> int:
        found = self._columns_called(wanted)
        if len(found) > 1:
            namesakes = listed((quoted(self.header[place]) for place in found), "or")
            raise ToleranceError(
                tr(
                    "{name} has several columns of that title. Choose {namesakes}.",
                    name=Verbatim(self.sheet.name),
                    namesakes=namesakes,
                )
            )
        if not found:
            titles = list(self.assignments.values())
            raise ToleranceError(
                tr(
                    "{name} has no assignment {wanted}.{suggestion} Its assignments are: {titles}. Create a new one in "
                    "Canvas first, or leave --column out.",
                    name=Verbatim(self.sheet.name),
                    wanted=quoted(wanted),
                    suggestion=did_you_mean(wanted, titles),
                    titles=listed(map(quoted, titles)) or tr("none", context="assignments"),
                )
            )
        return found[0]

    def _columns_called(self, title: str) -> list[int]:
        wanted = " ".join(title.split()).casefold()
        return [
            place
            for place, cell in enumerate(self.header)
            if wanted in (cell.casefold(), self.assignments.get(place, cell).casefold())
            and (place in self.assignments or self._is_unnumbered_assignment(place))
        ]

    def _is_unnumbered_assignment(self, place: int) -> bool:
        """A column that was added by hand, as against the students' ids and Canvas's own totals."""
        read_only = self.points_row is not None and "read only" in self.points_row.at(place).lower()
        return self.sheet.headings[place] not in _CANVAS_IDS and not read_only

    def _refuse_scale(self) -> None:
        if self.moodle:
            on_a_scale = self.sheet.column("scale", "skala", "stupnice") is not None
        else:  # Canvas does not say so, but no other column can hold a word
            grades = (self.grade(row).upper() for row in self.rows)
            on_a_scale = any(text not in ("", *EXCUSED) and number_in(text) is None for text in grades)
        if on_a_scale:
            raise ToleranceError(
                tr(
                    "In {name} the assignment is graded on a scale, and points cannot go into it. Set its grade "
                    "type to points and download the file again, or leave --gradebook out.",
                    name=Verbatim(self.sheet.name),
                )
            )


def _is_gradebook(headings: Collection[str]) -> bool:
    return is_worksheet(headings) or {"id", "section"} <= set(headings)


def _comments_as_downloaded(path: Path, column: int | None) -> Mapping[int, str]:
    """By the row's number. Only Moodle's own commas count: a file that was saved anew is not to the letter."""
    data = read_bytes(path)
    if column is None or data.startswith(b"PK"):
        return {}
    rows = csv.reader(io.StringIO(decode(data, path.name)[0]))
    try:
        if not is_worksheet([heading(cell) for cell in next(rows)]):
            return {}
        return {number: cells[column] for number, cells in enumerate(rows, 2) if column < len(cells)}
    except csv.Error:
        return {}
