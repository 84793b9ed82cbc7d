"""What a results folder holds before a grading, and whether it is safe to grade into it."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from toltools.course.typed_answers import number_in
from toltools.grading.lms.gradebooks import FILE_NAMES, Gradebook
from toltools.grading.lms.lms_record import LmsRecord
from toltools.grading.lms.lms_upload import adopt
from toltools.grading.lms.moodle_zip import match_rows
from toltools.grading.manifest import Manifest
from toltools.grading.marks import old_results, records
from toltools.grading.marks.class_report import changes_csv
from toltools.grading.marks.grades import Grade
from toltools.grading.marks.records import Kept, Record, Score
from toltools.grading.marks.results_folder import UNFINISHED, Draft, digest
from toltools.grading.roster import Directory
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr

_OUTPUTS = ("feedback", *old_results.OUTPUTS)
_GRADEBOOKS = ("grades.csv", "grades.xlsx")


def check_target(sources: Sequence[Path], out: Path, gradebook: Path | None) -> None:
    """Refuse a results folder that would be mixed up with the inputs.

    Raises:
        ToleranceError: It lies within a source, or an input lies where a result goes.
    """
    ours = [(out / name).resolve() for name in _OUTPUTS]
    for source in (source.resolve() for source in sources):
        if out.resolve().is_relative_to(source) or any(source.is_relative_to(path) for path in ours):
            raise ToleranceError(
                tr("The results would be written among the submissions. Choose another --out.")
            )
    if gradebook and gradebook.resolve() in ours:
        raise ToleranceError(
            tr(
                "{gradebook} would be overwritten by the results. Give the file as you downloaded it.",
                gradebook=gradebook,
            )
        )


class Earlier:
    """The earlier results in a folder, if it has any.

    Args:
        out: The folder.
        manifest: The assignment.
        directory: Its class.
        variants: What tells each student's sheet from that of another assignment.

    Attributes:
        record: What the folder remembers; empty for a new one.
        exists: Whether it was graded into before.
        is_old: Whether that was by the first release, which kept no record.

    Raises:
        ToleranceError: The folder holds another assignment's results, or files of no grading under our names.
    """

    def __init__(
        self, out: Path, manifest: Manifest, directory: Directory, variants: Mapping[str, str]
    ) -> None:
        self.out, self.directory = out, directory
        self.is_old = not (out / records.FILE_NAME).exists() and (out / "problems.csv").exists()
        changes = out / "changes.csv"  # which the first release did not write
        if self.is_old and changes.is_file() and changes.read_bytes().startswith(changes_csv([]).encode()):
            raise ToleranceError(
                tr(
                    "{out} has lost its {file_name}, which holds the answers. Restore it, or grade all the "
                    "submissions into a new --out.",
                    out=out,
                    file_name=records.FILE_NAME,
                )
            )
        if self.is_old:
            self.record = old_results.read_old_results(out, manifest.entries(), directory)
        elif (out / records.FILE_NAME).exists():
            self.record = records.read_record(out / records.FILE_NAME)
        elif taken := [name for name in _OUTPUTS if (out / name).exists()]:
            raise ToleranceError(
                tr(
                    "{out} holds {taken}, which is not from an earlier grading. Choose another --out.",
                    out=out,
                    taken=taken[0],
                )
            )
        else:
            self.record = Record()
        if any(variants.get(student) != kept.variant for student, kept in self.record.students.items()):
            raise old_results.another_assignment(out)
        self.exists = bool(self.record.students)
        self._unfinished = (out / UNFINISHED).exists()
        self._scores = {student: kept.score for student, kept in self.record.students.items()}
        for name in _GRADEBOOKS:
            if self.is_old and name in self.record.files and self._old_gradebook_is_edited(name):
                del self.record.files[name]

    def published(self, kept: Kept) -> Score:
        """The mark that the teacher was last told of."""
        return kept.before if self._unfinished else kept.score

    def edited_marks(self, grades: Sequence[Grade], draft: Draft) -> list[tuple[str, str]]:
        """A line for each mark that was changed by hand in `grades.csv` or `grades.xlsx`.

        It also notes in the record what we have put into each of the two, once `draft` is committed.
        """
        problems = []
        for name in _GRADEBOOKS:
            typed, is_renewed = self._points_if_edited(name), draft.place(name) == name
            for grade in grades:
                student = grade.student.id
                listed = self.record.students[student].listed
                if is_renewed:
                    listed[name] = grade.points
                ours = listed.setdefault(name, self._scores.get(student, Score()).points or 0)
                if student in typed and typed[student] not in (grade.points, ours):
                    what = tr(
                        "Your {name} has {typed} points, and these results give {points}. A mark of your own counts "
                        "only in teacher/overrides.csv.",
                        name=name,
                        typed=f"{typed[student]:g}",
                        points=grade.points,
                    )
                    problems.append((student, what))
        return problems

    def adopt_uploads(self, record: LmsRecord) -> None:
        """Note what the first release wrote for an LMS, so that it is renewed like our own."""
        for path in (self.out / name for name in FILE_NAMES):
            if self.is_old and path.is_file():
                with suppress(
                    ToleranceError
                ):  # a file on a scale, or one edited past reading, has nothing of ours
                    self._adopt(path, record)

    def back_up(self) -> Path | None:
        """Keep a copy of the first release's files, and say where."""
        return old_results.back_up(self.out, self.record.files) if self.is_old else None

    def _given(self, student: str) -> list[float]:
        """The totals that we may have written for a student."""
        kept = self.record.students.get(student, Kept(""))
        return [score.points or 0 for score in (self._scores.get(student, Score()), kept.before)]

    def _old_gradebook_is_edited(self, name: str) -> bool:
        """Whether it has gained a column or another mark. The first release kept no digests."""
        try:
            sheet, rows = old_results.read_gradebook(self.out / name, self.directory)
        except ToleranceError:
            return True
        if None in rows or sheet.headings[-1] not in ("status", "mistakes"):
            return True
        if any(any(row.cells[len(sheet.header) :]) for row in sheet.rows):
            return True
        return any(points not in self._given(who) for who, points in self._points_if_edited(name).items())

    def _points_if_edited(self, name: str) -> dict[str, float]:
        path, found = self.out / name, dict[str, float]()
        if not path.is_file() or (
            not self.is_old and digest(path.read_bytes()) in self.record.files.get(name, ())
        ):
            return found
        with suppress(ToleranceError):  # it is no gradebook any more, and is reported as the teacher's file
            sheet, rows = old_results.read_gradebook(path, self.directory)
            for student, row in rows.items():
                if student and (points := number_in(row.at(sheet.column("points")))) is not None:
                    found[student] = points
        return found

    def _adopt(self, path: Path, record: LmsRecord) -> None:
        book = Gradebook(path, None, ["new"])
        students = match_rows(book.sheet, self.directory, {})
        grades, rows = old_results.read_gradebook(self.out / "grades.csv", self.directory)
        shares = {
            number: (points, number_in(rows[student].at(grades.column("max points"))) or 1)
            for number, student in students.items()
            if student in rows and (points := self._scores[student].points) is not None
        }
        titles = [book.sheet.header[place] for place in book.assignments] + [book.sheet.header[-1]]
        for title in [None] if book.moodle else reversed(titles):
            with suppress(ToleranceError):  # that column holds no points
                if adopt(Gradebook(path, title, ["new"]), shares, record, self.directory):
                    return
