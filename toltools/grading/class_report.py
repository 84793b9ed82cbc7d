"""The teacher's overview of a class: one page, and the gradebook as CSV and XLSX."""

from collections import Counter
from collections.abc import Mapping, Sequence
from statistics import mean, median

from toltools.core.numbers import percent, plain
from toltools.core.table import Table
from toltools.drawing.count_charts import ranking, scores
from toltools.exchange.files import csv_text
from toltools.exchange.pages import Heading, page
from toltools.exchange.workbooks import workbook
from toltools.grading.grades import Grade

_COLUMNS = ("student", "name", "points", "max_points", "status")
Problems = Sequence[tuple[str, str]]


def _row(grade: Grade) -> list[object]:
    return [grade.student.id, grade.student.name, grade.points, grade.max_points, grade.status]


def grades_csv(grades: Sequence[Grade]) -> str:
    return csv_text([_COLUMNS, *map(_row, grades)])


def grades_xlsx(grades: Sequence[Grade], problems: Problems) -> bytes:
    sheets: dict[str, list[Sequence[object]]] = {
        "Grades": [
            [*_COLUMNS, *grades[0].by_task, "mistakes"],
            *([*_row(g), *g.by_task.values(), "; ".join(g.mistakes)] for g in grades),
        ],
        "To look at": [["student or file", "what"], *problems],
    }
    return workbook(sheets)


def report(grades: Sequence[Grade], task_points: Mapping[str, int], problems: Problems) -> str:
    marked = [grade for grade in grades if grade.marked]
    statuses = Counter(grade.kind for grade in grades)
    blocks: list[object] = [Heading("Class report", 1), Table(["Status", "Students"], statuses.items())]
    if marked:
        points, most = [grade.points for grade in marked], marked[0].max_points
        shares = [
            (name, full, percent(mean(g.by_task[name] for g in marked) / full))
            for name, full in task_points.items()
        ]
        blocks += [
            Heading("Scores"),
            f"Mean {plain(mean(points), 1)}, median {plain(median(points), 1)}, of {most} points.",
        ]
        blocks += [
            scores(points, most),
            Table(["Task", "Points", "Mean score"], shares),
            Heading("Commonest mistakes, by students"),
        ]
        mistakes = Counter(title for grade in marked for title in grade.mistakes)
        blocks.append(
            ranking(dict(mistakes.most_common(10))) if mistakes else "No usual mistake was recognised."
        )
    blocks += [
        Heading("To look at"),
        Table(["Student or file", "What"], problems) if problems else "Nothing.",
    ]
    return page("Class report", blocks)
