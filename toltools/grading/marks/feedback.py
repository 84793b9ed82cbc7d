"""The page that tells a student what they got, and why."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from toltools.course import get_task
from toltools.course.answer_key import AnswerKey
from toltools.course.marking import Feedback
from toltools.exchange.documents.pages import Heading, Rendered, page
from toltools.exchange.storage.files import file_stem, printable
from toltools.grading.handing_out.handouts import SOLUTION_MARK, right_value
from toltools.grading.manifest import Entry, Header
from toltools.grading.marks.grades import Grade, own_flags, rounded, score_text
from toltools.grading.marks.overrides import TOTAL, Override
from toltools.grading.remarks import cited
from toltools.grading.submissions.work import Work
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import ENGLISH, Phrase, Verbatim, current_language, tr
from toltools.solver.working.table import Table

SOLUTIONS = ("all", "submitted", "none")  #: who is shown the right values and the worked solutions
_UNMARKED = {
    "not submitted": Phrase("Nothing was marked, because nothing was handed in."),
    "unreadable": Phrase("Nothing was marked, because the file could not be read."),
    "wrong variant": Phrase(
        "Nothing was marked, because what was handed in is not your sheet of this assignment."
    ),
}


def feedback_page(
    folder: Path,
    header: Header,
    entry: Entry,
    grade: Grade,
    marks: Mapping[str, Feedback],
    work: Work,
    solutions: str,
) -> str:
    """Write one student's feedback. What concerns files and other students stays with the teacher.

    Args:
        folder: The assignment, which holds the worked solutions.
        header: What holds for the whole class.
        entry: The student's variants.
        grade: Their outcome.
        marks: The verdicts on each task.
        work: Their answers.
        solutions: One of `SOLUTIONS`.

    Returns:
        A whole HTML page.
    """
    title = tr("Feedback for {name} ({id})", name=entry.student.name, id=entry.student.id)
    answered = any(m.typed for feedback in marks.values() for m in feedback.marks)
    solved = solutions == "all" or (solutions == "submitted" and answered)
    blocks: list[object] = [
        Heading(title, 1),
        score_text(grade.points, grade.max_points),
    ]
    blocks += _teachers_word(grade.overrides.get(TOTAL), tr("Your teacher set this total by hand."))
    if not grade.marked:
        blocks.append(_UNMARKED[grade.kind])
    blocks += [tr("Note: {flag}", flag=flag) for flag in [*own_flags(work, marks), *_unreadable(marks)]]
    if not solved:
        blocks.append(tr("The right values and the worked solutions are not shown."))
    workings = _workings(folder, entry) if solved else {}
    for number, (name, feedback) in enumerate(marks.items(), 1):
        if not (work.present or solved or name in grade.overrides):
            continue
        blocks.append(Heading(Verbatim(f"{number}. {_title(header, name)}")))
        blocks += _score(name, entry, grade, feedback, work)
        blocks += [_verdicts(entry.keys[name], feedback, solved), Rendered(feedback.advice_html())]
        if solved:
            blocks += [Heading(tr("Your task, worked"), 3), workings[name]]
    return page(title, blocks)


def _unreadable(marks: Mapping[str, Feedback]) -> list[str]:
    """The answers that could not be read, by the numbers and labels of the sheet."""
    return [
        tr(
            "In task {number}, the answer to “{label}” is not {noun}: {typed}.",
            number=number,
            label=m.quantity.label,
            noun=m.quantity.noun,
            typed=cited(m.typed),
        )
        for number, feedback in enumerate(marks.values(), 1)
        for m in feedback.marks
        if m.verdict == "unreadable"
    ]


def _title(header: Header, task: str) -> str:
    """A teacher's own title is never translated."""
    stored = header.tasks[task][0]
    if current_language() != ENGLISH:  # English has no need to load the tasks
        with suppress(ToleranceError):
            if (present := get_task(task).title) == stored:
                return present
    return stored


def _score(task: str, entry: Entry, grade: Grade, feedback: Feedback, work: Work) -> Iterator[str]:
    """A task's points, wherever they are not simply the sum of its table."""
    override, worth = grade.overrides.get(task), entry.worth(task)
    if override or task in entry.weights or work.earned[task] != feedback.points:
        yield tr(
            "This task counts {points} of {worth} points.",
            points=rounded(grade.by_task[task]),
            worth=rounded(worth),
        )
    if work.earned[task] != feedback.points:
        yield tr("Its points are kept from an earlier grading.")
    yield from _teachers_word(override, tr("Your teacher set these points by hand."))


def _teachers_word(override: Override | None, on_points: str) -> Iterator[str]:
    if override and override.points is not None:
        yield on_points
    if override and override.comment:
        yield tr("Your teacher writes: {comment}", comment=Verbatim(override.comment))


def _verdicts(key: AnswerKey, feedback: Feedback, solved: bool) -> Table:
    marks = feedback.marks
    columns = {
        tr("Quantity"): [m.quantity.label for m in marks],
        tr("Your answer"): [Verbatim(printable(str(m.answer))) for m in marks],
    }
    if solved:
        quantities = [m.quantity for m in marks]
        columns[tr("Right value")] = [right_value(q, key.answers[q.name]) for q in quantities]
    columns[tr("Verdict", context="on an answer")] = [m.words for m in marks]
    columns[tr("Points", context="grading")] = [f"{m.points}/{m.quantity.points}" for m in marks]
    return Table(list(columns), zip(*columns.values(), strict=True))


def _workings(folder: Path, entry: Entry) -> dict[str, object]:
    """Each task's worked solution, or its given values if the teacher's copy is gone."""
    path = folder / "teacher" / "solutions" / f"{file_stem(entry.student.id)}.html"
    text = path.read_text(encoding="utf-8", errors="replace") if path.is_file() else ""
    found: dict[str, object] = {}
    for name, given in entry.given.items():
        parts = text.split(SOLUTION_MARK.format(name))
        found[name] = (
            Rendered(parts[1]) if len(parts) == 3 else Table([tr("Given"), tr("Value")], given.items())
        )
    return found
