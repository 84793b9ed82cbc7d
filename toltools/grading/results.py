"""Grades submissions into a results folder, on top of what earlier gradings left there."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from toltools.exchange.storage import files
from toltools.grading.lms import lms_record
from toltools.grading.lms.gradebooks import FILE_NAMES, Gradebook
from toltools.grading.lms.lms_upload import Filler
from toltools.grading.lms.moodle_zip import Participant, match_rows, participant_number, write_feedback_zip
from toltools.grading.manifest import Entry, Manifest, teachers_language
from toltools.grading.marks import class_report
from toltools.grading.marks.class_report import Change
from toltools.grading.marks.earlier_results import Earlier, check_target
from toltools.grading.marks.feedback import SOLUTIONS, feedback_page
from toltools.grading.marks.grades import Grade, judge
from toltools.grading.marks.overrides import read_overrides
from toltools.grading.marks.records import Kept, Score, variant_of
from toltools.grading.marks.results_folder import Draft, drafting
from toltools.grading.roster import name_in
from toltools.grading.submissions.collecting import Collector
from toltools.grading.submissions.lookalikes import Keys
from toltools.grading.submissions.work import ABSENT
from toltools.solver.base.errors import ToleranceError, listed, require_choice
from toltools.solver.base.language import Verbatim, current_language, tr, using_language
from toltools.solver.base.progress import Progress

FEEDBACK_ZIP = "moodle_feedback.zip"


@dataclass(frozen=True)
class Graded:
    """The outcome of a grading.

    Attributes:
        grades: One for each student of the assignment.
        problems: A student or a file, and what the teacher should know of it.
        changes: The marks that differ from those of the grading before.
        notes: Sentences that say what was chosen, and where the results are.
    """

    grades: list[Grade]
    problems: list[tuple[str, str]]
    changes: list[Change] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def grade(
    folder: Path,
    submissions: Path | Sequence[Path],
    out: Path,
    gradebook: Path | None = None,
    column: str | None = None,
    *,
    progress: bool = False,
    solutions: str | None = None,
    language: str | None = None,
) -> Graded:
    """Mark submissions, and write a gradebook and feedback. Students who are in no source keep their marks.

    Args:
        folder: The assignment.
        submissions: One source or several: folders, zips, notebooks and tables.
        out: The results folder, new or of an earlier grading of this assignment.
        gradebook: A Moodle grading worksheet or a Canvas gradebook to fill in.
        column: The assignment's column in a Canvas gradebook.
        progress: Whether to show how far it has come.
        solutions: Who is shown the solutions: "all", "submitted" or "none". By default, as last time, or all.
        language: The teacher's, for the report and the notes. By default the assignment's. Feedback is always in
            the language of the student's sheet.

    Returns:
        The grades, and what the teacher should know.

    Raises:
        ToleranceError: An input is unusable, or `out` holds something else. No result has changed then.
    """
    with using_language(teachers_language(folder, language)):
        sources = [submissions] if isinstance(submissions, Path) else list(submissions)
        if solutions is not None:
            require_choice(tr("choice of solutions"), solutions, SOLUTIONS)
        if column and not gradebook:
            raise ToleranceError(
                tr("--column names a column of a Canvas gradebook, so it needs --gradebook.")
            )
        check_target(sources, out, gradebook)
        run = _Run(folder, out, progress)
        run.record.solutions = solutions or run.record.solutions
        if gradebook:
            run.open_gradebook(gradebook, column)
        for source in {source.resolve(): source for source in sources}.values():
            run.collector.collect(source, progress, gradebook)
        run.take_arrivals()
        with drafting(out, run.record.files) as draft:
            run.mark(draft)
            run.write_upload(draft)
            run.write_overview(draft)
            draft.commit(run.record)
        run.keep_lms_record()
        run.note_languages(is_chosen=language is not None)
        return run.done


class _Run:
    """The steps of one grading, and what they hand on to each other."""

    def __init__(self, folder: Path, out: Path, progress: bool) -> None:
        self.folder, self.out, self.progress = folder, out, progress
        self.manifest, self.keys = Manifest(folder), Keys()
        self.worth, self.variants = dict[str, dict[str, float]](), dict[str, str]()
        self.collector = Collector(self.manifest, self._surveyed())
        self.directory = self.collector.directory
        self.overrides = read_overrides(folder, self.directory, self.worth)
        self.earlier = Earlier(out, self.manifest, self.directory, self.variants)
        self.record = self.earlier.record
        self.lms_paths = (folder / "teacher" / lms_record.FILE_NAME, out / lms_record.FILE_NAME)
        self.lms_record: lms_record.LmsRecord | None = None
        self.book: Gradebook | None = None
        self.rows: Mapping[int, str] = {}  #: the student of each row of the gradebook
        self.addressees: dict[str, str] = {}  #: the student of each participant number seen in this run
        self.done = Graded([], [])

    def _surveyed(self) -> Iterator[Entry]:
        """The entries, with all that is needed of the whole class noted in the same pass."""
        for entry in self.manifest.entries():
            self.keys.add(entry)
            self.worth[entry.student.id] = {task: entry.worth(task) for task in entry.keys}
            self.variants[entry.student.id] = variant_of(entry)
            yield entry

    def _lms_record(self) -> lms_record.LmsRecord:
        if self.lms_record is None:
            self.lms_record = lms_record.read_lms_record(*self.lms_paths)
            self.earlier.adopt_uploads(self.lms_record)
        return self.lms_record

    def open_gradebook(self, path: Path, column: str | None) -> None:
        filled_before = [title for title in reversed(self._lms_record().columns) if title]
        names = [name for name in (self.folder.resolve().name, self.manifest.header.name) if name]
        self.book = Gradebook(path, column, [*filled_before, *names])
        self.collector.enrolled = self.book.enrolled(self.directory)
        self.done.notes.append(self.book.choice)
        self.done.problems.extend((path.name, note) for note in self.book.sheet.notes)

    def take_arrivals(self) -> None:
        kept = self.record.students = {
            student: self.record.students.get(student) or Kept(variant)
            for student, variant in self.variants.items()
        }
        if skipped := self.collector.skipped:
            self.done.notes.append(
                tr(
                    "Sheets, keys and results are no submissions, so these were skipped: {skipped}. To have such a "
                    "file read, give it as a source of its own.",
                    skipped=listed(map(Verbatim, skipped)),
                )
            )
        self._end_trial()
        for student, arrivals in self.collector.arrivals.items():
            self._report_cleared_rows(student)
            kept[student].work.take(arrivals, self.collector.in_words)
            for key, name in arrivals.senders.items():
                if key.startswith("participant:") and len(arrivals.senders) == 1:
                    self._address(student, Participant(key.partition(":")[2], name))
        if book := self.book:
            senders = {key: student for student in kept for key in kept[student].work.senders}
            senders |= {
                key: student for student, new in self.collector.arrivals.items() for key in new.senders
            }
            self.rows = match_rows(book.sheet, self.directory, senders)
            if book.moodle:
                self._take_worksheet(book)
        for student, each in kept.items():
            if each.participant and self.addressees.get(each.participant.number, student) != student:
                each.participant = None  # the number has turned out to be somebody else's

    def _end_trial(self) -> None:
        """The marks from grading the key give way to the class's notebooks, and to a student's own rows."""
        arrivals, left = self.collector.arrivals, []
        has_notebooks = any(new.notebooks for new in arrivals.values())
        for student, kept in self.record.students.items():
            if not kept.work.rests_on_key():
                continue
            if has_notebooks or arrivals[student].tables:
                kept.work.forget(lambda cell: cell.from_key)
            else:
                left.append(student)
        if left:
            what = tr(
                "The marks of {left} come from a trial with the answer key, not from their work. Grade the "
                "class into a new --out.",
                left=listed(left),
            )
            self.done.problems.append((self.out.name, what))

    def _report_cleared_rows(self, student: str) -> None:
        """Their values stay: another table of the same name, such as a colleague's copy, looks just the same."""
        without_student = self.collector.tables - {
            table.path for table in self.collector.arrivals[student].tables
        }
        for name in sorted(without_student & self.record.students[student].work.tables()):
            what = tr(
                "{name} no longer has this student's answers, and those read from it before still count. To "
                "take them all back, type {absent} in place of any one value.",
                name=Verbatim(name),
                absent=ABSENT,
            )
            self.done.problems.append((student, what))

    def _address(self, student: str, participant: Participant) -> None:
        self.record.students[student].participant = participant
        self.addressees[participant.number] = student

    def _take_worksheet(self, book: Gradebook) -> None:
        for row in book.rows:
            if student := self.rows.get(row.number):
                work = self.record.students[student].work
                work.lms_flags = book.flags(row)
                if number := participant_number(book.sheet, row):
                    self._address(student, Participant(number, name_in(book.sheet, row)))
                is_missing = not (work.present or work.failure)
                has_work = book.is_submitted(row) or bool(work.lms_flags)
                self.record.students[student].in_moodle = bool(book.grade(row)) or (has_work and is_missing)
                if book.is_submitted(row) and is_missing:
                    self.done.problems.append(
                        (student, tr("Moodle has a submission, but no source holds it."))
                    )

    def mark(self, draft: Draft) -> None:
        header, shown = self.manifest.header, Progress(tr("Grading"), len(self.variants), shown=self.progress)
        pages, left_out = [], []
        for done, entry in enumerate(self.manifest.entries(), 1):
            student, kept = entry.student, self.record.students[entry.student.id]
            overrides, solutions = self.overrides.by_student.get(student.id, {}), self.record.solutions
            with using_language(entry.language):
                found, marks = judge(header, entry, kept.work, overrides, self.keys)
                page = feedback_page(self.folder, header, entry, found, marks, kept.work, solutions)
            path = draft.write_page(f"feedback/{files.file_stem(student.id)}.html", page)
            if kept.in_moodle and not found.marked:
                left_out.append(student.id)
            elif kept.participant:
                pages.append((kept.participant, "feedback.html", path))
            kept.before, kept.score = self.earlier.published(kept), Score.of(found)
            if self.earlier.exists and kept.before != kept.score:
                self.done.changes.append(Change(student, kept.before, kept.score))
            self.done.grades.append(found)
            shown(done)
        flags = [(grade.student.id, flag) for grade in self.done.grades for flag in grade.flags]
        self.done.problems.extend([*flags, *self.collector.strays, *self.overrides.notes])
        if left_out:
            self.done.notes.append(
                tr(
                    "Moodle has work or a grade that these results lack for {left_out}, so {feedback_zip} has no "
                    "page for them.",
                    left_out=listed(left_out),
                    feedback_zip=FEEDBACK_ZIP,
                )
            )
        if pages:
            write_feedback_zip(draft.scratch / FEEDBACK_ZIP, pages)
            draft.add(FEEDBACK_ZIP, draft.scratch / FEEDBACK_ZIP)
            path = self.out / draft.place(FEEDBACK_ZIP)
            self.done.notes.append(
                tr(
                    "{path} holds the feedback for {count} of {total} students.",
                    path=path,
                    count=len(pages),
                    total=len(self.variants),
                )
            )

    def write_upload(self, draft: Draft) -> None:
        if book := self.book:
            mistakes = [mistake.title for mistake in self.manifest.header.catalogue.values()]
            filler = Filler(book, self._lms_record(), self.directory, mistakes)
            upload = filler.fill({grade.student.id: grade for grade in self.done.grades}, self.rows)
            draft.write(book.file_name, upload.text)
            self.done.problems.extend(upload.problems)
            path = self.out / draft.place(book.file_name)
            if upload.rows:
                self.done.notes.append(
                    tr(
                        "Upload {path}. It changes {rows} of {count} rows.",
                        path=path,
                        rows=upload.rows,
                        count=len(book.rows),
                    )
                )
            else:
                self.done.notes.append(
                    tr(
                        "Nothing in {name} is to change, so there is nothing to upload.",
                        name=Verbatim(book.sheet.name),
                    )
                )
        is_needed = self.book or self.earlier.is_old or lms_record.FILE_NAME in self.record.files
        if is_needed and self._lms_record().columns:
            draft.write(lms_record.FILE_NAME, self._lms_record().text())
        for name in set(FILE_NAMES) & set(draft.outdated()):
            self.done.notes.append(
                tr(
                    "The earlier {name} was removed. Give --gradebook for one with these marks.",
                    name=Verbatim(name),
                )
            )

    def write_overview(self, draft: Draft) -> None:
        grades, problems, changes = self.done.grades, self.done.problems, self.done.changes
        problems += self.earlier.edited_marks(grades, draft)
        names = ("changes.csv", "grades.csv", "grades.xlsx", "problems.csv", "report.html")
        places = {name: self.out / draft.place(name) for name in names}
        problems += draft.notes
        problems[:] = [(who, str(what)) for who, what in problems]
        draft.write("changes.csv", class_report.changes_csv(changes))
        draft.write("grades.csv", class_report.grades_csv(grades))
        draft.write("grades.xlsx", class_report.grades_xlsx(grades, problems))
        draft.write("problems.csv", files.csv_text([("student_or_file", "what"), *problems]))
        worth = next(iter(self.worth.values()))
        draft.write("report.html", class_report.report(grades, worth, problems, changes))
        if backup := self.earlier.back_up():
            self.done.notes.append(
                tr(
                    "The marks of the earlier release were taken over. Its files are in {backup}.",
                    backup=backup,
                )
            )
        self.done.notes.append(
            tr(
                "The gradebook is {gradebook}. Open {report} for an overview.",
                gradebook=places["grades.csv"],
                report=places["report.html"],
            )
        )

    def note_languages(self, *, is_chosen: bool) -> None:
        self.done.notes.extend(self.manifest.header.missing_languages())
        if is_chosen and any(grade.language != current_language() for grade in self.done.grades):
            self.done.notes.append(
                tr(
                    "--lang is the language of the report and of these messages. Each student's feedback is in "
                    "the language of their sheet, which `toltools assign` can change."
                )
            )

    def keep_lms_record(self) -> None:
        """The assignment's copy serves any results folder. Where it cannot be written, the folder's own does."""
        if self.lms_record and self.lms_record.columns:
            with suppress(OSError):
                files.write(self.lms_paths[0], self.lms_record.text())
