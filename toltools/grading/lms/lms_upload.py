"""Writes the file to upload to an LMS: the rows that are to change, and nothing of the teacher's changed."""

import csv
import html
import io
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from toltools.course.typed_answers import number_in
from toltools.exchange.storage.files import inert
from toltools.exchange.storage.grids import Row
from toltools.grading.lms.gradebooks import EXCUSED, Gradebook
from toltools.grading.lms.lms_record import LmsRecord, Written
from toltools.grading.lms.moodle_zip import row_keys
from toltools.grading.marks.grades import Grade, score_text
from toltools.grading.roster import Directory, name_in
from toltools.solver.base.errors import listed, quoted
from toltools.solver.base.language import Verbatim, languages, tr, using_language
from toltools.solver.base.numbers import format_number
from toltools.solver.base.spelling import read_number

_SET_BACK = "set back"  #: the state of no row, so a grade noted with it is never renewed


@dataclass
class Upload:
    """The file's text, how many students' rows it has, and what the teacher should know."""

    text: str = ""
    rows: int = 0
    problems: list[tuple[str, str]] = field(default_factory=list)


class Filler:
    """Fills a gradebook, and notes in `record` what it wrote.

    Args:
        book: The file as it was downloaded.
        record: What was written for the LMS before.
        directory: The class.
        mistakes: The titles of the assignment's mistakes, by which a comment of the first release is known.
    """

    def __init__(
        self, book: Gradebook, record: LmsRecord, directory: Directory, mistakes: Collection[str]
    ) -> None:
        self.book, self.directory = book, directory
        self.written = record.columns[book.title] = record.columns.pop(
            book.title, {}
        )  # the latest comes last
        self._scores, titles = list[re.Pattern[str]](), dict[str, None]()
        for language in languages():  # a student's language may have changed since a comment was written
            with using_language(language):
                self._scores.append(_score_pattern())
                titles |= {re.escape(_letters(str(title))): None for title in mistakes}
        self._stock_words = re.compile(f"(?:{'|'.join(titles)})*")
        self._upload, self._unmarked = Upload(), list[str]()
        self._max_points = 0.0

    def fill(self, grades: Mapping[str, Grade], students: Mapping[int, str]) -> Upload:
        """Make the upload. Only marked work gets a grade.

        Args:
            grades: Each student's grade.
            students: The student of each row that is settled, by the row's number.
        """
        book, upload, name = self.book, self._upload, self.book.sheet.name
        self._max_points = next(iter(grades.values())).max_points
        lines: list[Sequence[object]] = [book.header]
        if book.points_row:
            most = book.points_row.at(book.place) or str(self._max_points)
            lines.append(self._cells(book.points_row, most))
        for row in book.rows:
            if row.number not in students:
                who = quoted(name_in(book.sheet, row) or row.at(0))
                upload.problems.append(
                    (
                        tr("{name}, row {number}", name=Verbatim(name), number=row.number),
                        tr("{who} matches no one student, and was left out.", who=who),
                    )
                )
            elif cells := self._row(row, grades[students[row.number]]):
                lines.append(cells)
                upload.rows += 1
        placed = set(students.values())
        for student, grade in grades.items():
            if grade.marked and student not in placed:
                upload.problems.append(
                    (student, tr("This student has no row in {name}.", name=Verbatim(name)))
                )
        if self._unmarked:
            upload.problems.append(
                (
                    name,
                    tr(
                        "The grades that toltools wrote for {unmarked} stay, though these results have no mark for "
                        "them. An upload cannot clear a grade.",
                        unmarked=listed(self._unmarked),
                    ),
                )
            )
        text, columns = io.StringIO(), book.kept_columns()
        csv.writer(text).writerows([cells[column] for column in columns] for cells in lines)
        upload.text = text.getvalue()
        return upload

    def _cells(self, row: Row, grade: str, comment: str = "") -> list[object]:
        cells = [inert(row.cells[n]) if n < len(row.cells) else "" for n in range(len(self.book.header))]
        cells[self.book.place] = grade
        if self.book.comments is not None:
            cells[self.book.comments] = comment
        return cells

    def _row(self, row: Row, grade: Grade) -> list[object] | None:
        """The row to upload, or None if nothing in it is to change."""
        book, student = self.book, grade.student.id
        key = row_keys(book.sheet, row, self.directory)[0]
        earlier, most = self.written.get(key, []), book.full_marks(row) or grade.max_points
        text, comment = book.grade(row), book.comment(row)
        held = number_in(text)
        own_comment = self._is_own_comment(comment, earlier)
        own_grade = held is not None and self._is_own_grade(key, row, held, most)
        their_grade, their_comment = bool(text) and not own_grade, bool(comment) and not own_comment
        points = format_number(grade.share * most, 2)
        if their_grade:
            self._report_grade(grade, text, points, earlier)
        if their_comment:
            self._report(
                student,
                tr("The comment {comment} was not written by toltools, and stays.", comment=quoted(comment)),
            )
        seen = Written(held if own_grade else None, comment if own_comment else "")
        if not grade.marked or book.is_locked(row) or text.upper() in EXCUSED:
            if own_grade and not grade.marked:
                self._unmarked.append(student)
            if grade.marked and book.is_locked(row) and not _same(held, float(points)):
                self._report(
                    student, tr("The grade is locked in Moodle, so {points} was not written.", points=points)
                )
            return None
        # A comment of ours is renewed beside the teacher's grade, but none is added to it.
        says_nothing = book.comments is None or their_comment or (their_grade and not comment)
        new = Written(None if their_grade else float(points), "" if says_nothing else _comment(grade))
        new_grade = not their_grade and not _same(held, new.grade)
        new_comment = bool(new.comment) and _letters(new.comment) != _letters(comment)
        self.written[key] = [] if new == Written(None) else [new]
        if seen not in (new, Written(None)):
            self.written[key].insert(0, replace(seen, download=book.seen_as(row)))
        if their_grade and _was_replaced(held, earlier):
            self.written[key].insert(0, Written(held, download=_SET_BACK))
        if not new_grade and not new_comment:
            return None
        if new_grade and own_grade:
            self._report(
                student,
                tr("The grade {text}, which toltools wrote, becomes {points}.", text=text, points=points),
            )
        return self._cells(
            row, text if their_grade else points, html.escape(new.comment, quote=False) or comment
        )

    def _report(self, student: str, what: str) -> None:
        self._upload.problems.append((student, what))

    def _report_grade(self, grade: Grade, held: str, points: str, earlier: Sequence[Written]) -> None:
        name = self.book.sheet.name
        if _was_replaced(number_in(held), earlier):
            sentences = [
                tr(
                    "The grade {held} in {name} is not the one that toltools wrote last. You may have set it back, "
                    "so it stays. To have it replaced, clear it in the LMS.",
                    held=held,
                    name=Verbatim(name),
                )
            ]
        else:
            sentences = [
                tr(
                    "The grade {held} in {name} was not written by toltools, and stays.",
                    held=held,
                    name=Verbatim(name),
                )
            ]
        if grade.marked and not _same(number_in(held), float(points)):
            sentences.append(tr("These results would give {points}.", points=points))
        self._report(grade.student.id, " ".join(sentences))

    def _score_in(self, comment: str) -> re.Match[str] | None:
        """The points that open a comment. With another maximum, they are those of another assignment."""
        score = next(filter(None, (pattern.match(comment) for pattern in self._scores)), None)
        return score if score and _same(read_number(score["most"]), self._max_points) else None

    def _is_own_comment(self, comment: str, earlier: Sequence[Written]) -> bool:
        if any(each.comment and _letters(each.comment) == _letters(comment) for each in earlier):
            return True
        score = self._score_in(comment)
        return score is not None and bool(self._stock_words.fullmatch(_letters(comment[score.end() :])))

    def _is_own_grade(self, key: str, row: Row, held: float, most: float) -> bool:
        """A grade and its comment are uploaded together, so the comment says which grade we sent.

        Without an untouched comment of ours, a grade that we have since replaced may be one that the teacher
        set back. It is ours only while its row is as we met it.
        """
        earlier, comment = self.written.get(key, []), self.book.comment(row)
        untouched = self._is_own_comment(comment, earlier)
        unchanged = ("", self.book.download, self.book.seen_as(row))
        current = [each for each in earlier if each.download in unchanged]
        if any(_same(each.grade, held) and not each.comment for each in current):
            return True
        sent = earlier if untouched else current
        if beside := [e for e in sent if e.comment and _letters(comment).startswith(_letters(e.comment))]:
            return any(_same(each.grade, held) for each in beside)
        score = self._score_in(comment)
        if score and read_number(score["most"]) and (untouched or key not in self.written):
            return _same(held, read_number(score["points"]) / read_number(score["most"]) * most)
        # With no comment at all, ours never arrived. With the teacher's, they may have written over it.
        arrived = bool(comment) or self.book.comments is None
        return arrived and any(_same(each.grade, held) for each in current)


def adopt(
    book: Gradebook, shares: Mapping[int, tuple[float, float]], record: LmsRecord, directory: Directory
) -> bool:
    """Note a column of a file that the first release filled as ours, if it holds just the marks of that time.

    Args:
        book: The filled file, with the column to try.
        shares: The points and the maximum for each marked student's row, by the row's number.
        record: Where to note it.
        directory: The class.

    Returns:
        Whether it was that column.
    """
    found = {}
    for row in book.rows:
        if row.number in shares and book.grade(row).upper() not in EXCUSED:
            (points, most), held = shares[row.number], number_in(book.grade(row))
            if not _same(held, points * (book.full_marks(row) or most) / most):
                return False
            found[row_keys(book.sheet, row, directory)[0]] = [Written(held)]
    if found:
        record.columns[book.title] = found | record.columns.get(book.title, {})
    return bool(found)


def _comment(grade: Grade) -> str:
    """It is the student who reads it."""
    with using_language(grade.language):
        mistakes = [f"{title}." for title in grade.mistakes]
        return " ".join([score_text(grade.points, grade.max_points), *mistakes, *grade.teachers_words()])


def _score_pattern() -> re.Pattern[str]:
    """How each of our comments starts, in the present language."""
    pattern = re.escape(score_text("POINTS", "MOST"))
    for name in ("points", "most"):
        pattern = pattern.replace(name.upper(), rf"(?P<{name}>\d+(?:[.,]\d+)?)")
    return re.compile(r"\s*" + pattern.replace("\N{NO-BREAK SPACE}", r"\s"))


def _was_replaced(grade: float | None, earlier: Sequence[Written]) -> bool:
    """Whether we once wrote this grade, and another one after it."""
    return any(each.download and _same(each.grade, grade) for each in earlier)


def _same(first: float | None, second: float | None) -> bool:
    """Whether two grades agree to the two decimals that are written."""
    return first is not None and second is not None and abs(first - second) < 0.0051


def _letters(comment: str) -> str:
    """A comment without what an LMS's editor may change in it: tags, spaces, quotes and punctuation."""
    text = html.unescape(re.sub(r"</?(?:p|br|div|span)\b[^>]*>", "", comment))
    return "".join(re.findall(r"\w|(?<=\d)[.,](?=\d)", text))
