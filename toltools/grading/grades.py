"""One student's outcome, and the feedback page that explains it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from toltools.core.errors import quoted
from toltools.core.table import Table
from toltools.course.marking import Feedback, mark
from toltools.exchange.files import file_stem
from toltools.exchange.pages import Heading, Rendered, page
from toltools.grading.collecting import Work
from toltools.grading.handouts import SOLUTION_MARK
from toltools.grading.manifest import Entry, Header
from toltools.grading.roster import Student


@dataclass(frozen=True)
class Grade:
    """`status` is "graded", "flagged", "not submitted", or "unreadable" or "wrong variant" with a reason."""

    student: Student
    status: str
    by_task: Mapping[str, int]
    max_points: int
    flags: Sequence[str]
    mistakes: Sequence[str]  #: the titles of the recognised ones

    @property
    def points(self) -> int:
        return sum(self.by_task.values())

    @property
    def kind(self) -> str:
        """The status without its reason."""
        return self.status.partition(":")[0]

    @property
    def marked(self) -> bool:
        return self.status in ("graded", "flagged")


def judge(header: Header, entry: Entry, work: Work) -> tuple[Grade, dict[str, Feedback]]:
    attempt, flags = work.counted()
    marks = {
        name: mark(key, attempt.answers.get(name, {}) if attempt else {}, header.catalogue)
        for name, key in entry.keys.items()
    }
    odd = [(name, m) for name, feedback in marks.items() for m in feedback.marks if m.verdict == "unreadable"]
    flags = [*flags, *(f"{m.quantity.name} of {name} is not a number: {quoted(m.typed)}" for name, m in odd)]
    status = ("flagged" if flags else "graded") if attempt else work.failure or "not submitted"
    titles = dict.fromkeys(
        m.mistake.title for feedback in marks.values() for m in feedback.marks if m.mistake
    )
    points = {name: feedback.points for name, feedback in marks.items()}
    return Grade(entry.student, status, points, entry.max_points, flags, list(titles)), marks


def feedback_page(
    folder: Path,
    header: Header,
    entry: Entry,
    grade: Grade,
    marks: Mapping[str, Feedback],
    own_flags: Sequence[str],
) -> str:
    """`own_flags` are about the student's own cells; what concerns other students stays with the teacher."""
    who = f"{entry.student.name} ({entry.student.id})"
    blocks: list[object] = [
        Heading(f"Feedback for {who}", 1),
        f"{grade.points} of {grade.max_points} points.",
    ]
    blocks += [f"Nothing was marked: {grade.kind}."] * (not grade.marked)
    blocks += [f"Note: {flag}." for flag in own_flags]
    solved = folder / "teacher" / "solutions" / f"{file_stem(entry.student.id)}.html"
    solutions = solved.read_text(encoding="utf-8") if solved.is_file() else ""
    for number, (name, feedback) in enumerate(marks.items(), 1):
        answers = entry.keys[name].answers
        rows = [
            (
                m.quantity.label,
                m.typed,
                f"{m.quantity.show(answers[m.quantity.name])} {m.quantity.unit}",
                m.words,
                f"{m.points}/{m.quantity.points}",
            )
            for m in feedback.marks
        ]
        blocks += [
            Heading(f"{number}. {header.tasks[name][0]}"),
            Table(["Quantity", "Your answer", "Right value", "Verdict", "Points"], rows),
        ]
        parts = solutions.split(SOLUTION_MARK.format(name))
        working = (
            Rendered(parts[1]) if len(parts) == 3 else Table(["Given", "Value"], entry.given[name].items())
        )
        blocks += [Rendered(feedback.advice_html()), Heading("Your task, worked", 3), working]
    return page(f"Feedback for {who}", blocks)
