"""The teacher's overview of a class: one page, the gradebook as CSV and XLSX, and the marks that changed."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import mean, median

from toltools.drawing.charts.counts import ranking, scores
from toltools.exchange.documents.pages import Heading, page
from toltools.exchange.storage.files import csv_text
from toltools.exchange.storage.workbooks import workbook
from toltools.grading.marks.grades import STATUSES, Grade, rounded
from toltools.grading.marks.records import Score
from toltools.grading.roster import Student
from toltools.solver.base.language import ENGLISH, Verbatim, tr, using_language
from toltools.solver.base.numbers import format_number, format_percent
from toltools.solver.working.table import Table

_COLUMNS = ("student", "name", "points", "max_points", "status")
Problems = Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Change:
    """A student's mark before and after a regrade."""

    student: Student
    before: Score
    after: Score

    def row(self) -> list[str]:
        """The student's id and name, the two totals, and the tasks that differ."""
        totals = [
            tr("no mark") if score.points is None else str(score.points)
            for score in (self.before, self.after)
        ]
        tasks = [
            f"{task} {points} → {self.after.by_task[task]}"
            for task, points in self.before.by_task.items()
            if self.after.by_task.get(task, points) != points
        ]
        return [self.student.id, self.student.name, *totals, "; ".join(tasks)]


def changes_csv(changes: Sequence[Change]) -> str:
    """`changes.csv`: a row for each mark that this grading changed."""
    with using_language(ENGLISH):
        return csv_text(
            [("student", "name", "before", "after", "tasks"), *(change.row() for change in changes)]
        )


def grades_csv(grades: Sequence[Grade]) -> str:
    """`grades.csv`: a row for each student, the same in every language."""
    with using_language(ENGLISH):
        return csv_text(_with_overrides(grades, [list(_COLUMNS), *map(_row, grades)]))


def grades_xlsx(grades: Sequence[Grade], problems: Problems) -> bytes:
    """`grades.xlsx`: the same with each task's points and the mistakes, and a sheet of what to look at."""
    rows: list[list[object]] = [[*_COLUMNS, *grades[0].by_task, "mistakes"]]
    rows += [[*_row(g), *map(rounded, g.by_task.values()), "; ".join(map(str, g.mistakes))] for g in grades]
    sheets: dict[str, Sequence[Sequence[object]]] = {
        "Grades": _with_overrides(grades, rows),
        "To look at": [["student or file", "what"], *problems],
    }
    return workbook(sheets)


def report(
    grades: Sequence[Grade],
    task_points: Mapping[str, float],
    problems: Problems,
    changes: Sequence[Change] = (),
) -> str:
    """`report.html`: first what asks for the teacher's attention, then how the class did."""
    statuses = Counter(STATUSES[grade.kind] for grade in grades)
    blocks: list[object] = [
        Heading(tr("Class report"), 1),
        Table([tr("Status"), tr("Students")], statuses.items()),
    ]
    if changes:
        rows = (change.row() for change in changes)
        blocks += [
            Heading(tr("Marks that changed")),
            Table(
                [
                    tr("Student"),
                    tr("Name", context="student"),
                    tr("Before"),
                    tr("Now"),
                    tr("Tasks", context="grading"),
                ],
                rows,
            ),
        ]
    names = {grade.student.id: grade.student.name for grade in grades}
    named = [(Verbatim(who), names.get(who, ""), Verbatim(what)) for who, what in problems]
    blocks += [
        Heading(tr("To look at")),
        Table([tr("Student or file"), tr("Name", context="student"), tr("What", context="grading")], named)
        if named
        else tr("Nothing."),
    ]
    if by_hand := [
        (g.student.id, g.student.name, Verbatim(" ".join(g.teachers_words()))) for g in grades if g.overrides
    ]:
        blocks += [
            Heading(tr("Overrides")),
            Table([tr("Student"), tr("Name", context="student"), tr("Override")], by_hand),
        ]
    if marked := [grade for grade in grades if grade.marked]:
        blocks += _statistics(marked, task_points)
    return page(tr("Class report"), blocks)


def _row(grade: Grade) -> list[object]:
    return [grade.student.id, grade.student.name, grade.points, grade.max_points, grade.status]


def _with_overrides(grades: Sequence[Grade], rows: list[list[object]]) -> list[list[object]]:
    """The rows with a last column for the teacher's word, if there is any."""
    if not any(grade.overrides for grade in grades):
        return rows
    column = ["override", *(" ".join(grade.teachers_words()) for grade in grades)]
    return [[*row, cell] for row, cell in zip(rows, column, strict=True)]


def _statistics(marked: Sequence[Grade], task_points: Mapping[str, float]) -> list[object]:
    points, most = [grade.points for grade in marked], marked[0].max_points
    by_tasks = [grade for grade in marked if any(grade.by_task.values()) or not grade.points] or marked
    shares = [  # a total that was given by hand for no work says nothing of the tasks
        (name, rounded(full), format_percent(mean(grade.by_task[name] for grade in by_tasks) / full))
        for name, full in task_points.items()
    ]
    mistakes = Counter(title for grade in marked for title in grade.mistakes)
    return [
        Heading(tr("Scores")),
        tr(
            "Mean {mean}, median {median}, of {most} points.",
            mean=format_number(mean(points), 1),
            median=format_number(median(points), 1),
            most=most,
        ),
        scores([int(total + 0.5) for total in points], max(1, int(most + 0.5))),
        Table([tr("Task", context="grading"), tr("Points", context="grading"), tr("Mean score")], shares),
        Heading(tr("Commonest mistakes, by students")),
        ranking(dict(mistakes.most_common(10))) if mistakes else tr("No usual mistake was recognised."),
    ]
