"""Points and comments that the teacher gives by hand, in `teacher/overrides.csv` of the assignment."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from toltools.exchange.storage.decoding import read_bytes
from toltools.exchange.storage.sheets import heading, read_sheet
from toltools.grading.roster import Directory
from toltools.grading.submissions.answer_tables import STUDENT, TASK, task_named, unread_columns
from toltools.solver.base.errors import ToleranceError, did_you_mean, listed, quoted
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.base.spelling import read_number

TOTAL = ""  #: in place of a task's name
_COLUMNS = {
    "student": STUDENT,
    "task": TASK,
    "points": ("points", "body"),
    "comment": ("comment", "comments", "komentar", "poznamka"),
}
_SHOWN = 10  # faulty rows


@dataclass(frozen=True)
class Override:
    """The teacher's word on a task or a total. Without `points` it is a comment alone."""

    points: float | None
    comment: str


@dataclass
class Overrides:
    """Student → task or `TOTAL` → override, and notes on how the file was read."""

    by_student: dict[str, dict[str, Override]] = field(default_factory=dict)
    notes: list[tuple[str, str]] = field(default_factory=list)


def read_overrides(folder: Path, directory: Directory, worth: Mapping[str, Mapping[str, float]]) -> Overrides:
    """Read an assignment's overrides, if it has any.

    Args:
        folder: The assignment.
        directory: The class.
        worth: Student → task → the most points that it can earn.

    Returns:
        The overrides.

    Raises:
        ToleranceError: A row cannot be applied. To go on without it would publish a mark that was overruled.
    """
    paths = [
        path for name in ("overrides.csv", "overrides.xlsx") if (path := folder / "teacher" / name).exists()
    ]
    if len(paths) > 1:
        raise ToleranceError(
            tr("{folder} holds both overrides.csv and overrides.xlsx. Keep one.", folder=folder / "teacher")
        )
    if not paths or not read_bytes(paths[0]).strip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n,;"):
        return Overrides()
    sheet = read_sheet(paths[0], _is_header, tr("the columns student, task, points and comment"))
    columns = sheet.columns(_COLUMNS)
    found, faults = Overrides(notes=[(sheet.name, note) for note in sheet.notes]), []
    if unread := unread_columns(sheet, columns.values()):
        found.notes.append((sheet.name, tr("These columns were not read: {unread}.", unread=listed(unread))))
    for row in sheet.rows:
        try:
            identifier, word, points, comment = (row.at(columns.get(role)) for role in _COLUMNS)
            if not points and not comment:
                continue
            student = directory.by_id(identifier)
            if not student:
                raise ToleranceError(
                    tr("The student {identifier} is not on the roster.", identifier=quoted(identifier))
                )
            task = _task(word, worth[student])
            most = sum(worth[student].values()) if task == TOTAL else worth[student][task]
            override = Override(_points(points, comment, most), comment)
            if found.by_student.setdefault(student, {}).setdefault(task, override) != override:
                raise ToleranceError(
                    tr("An earlier row already overrides this mark of {student}. Keep one.", student=student)
                )
        except ToleranceError as error:
            faults.append(tr("{path}, row {number}: {error}", path=paths[0], number=row.number, error=error))
    if faults:
        raise ToleranceError(
            "\n".join([*faults[:_SHOWN], tr("Nothing was graded. Mend the file, and grade again.")])
        )
    return found


def _is_header(headings: Collection[str]) -> bool:
    return all(any(title in headings for title in _COLUMNS[role]) for role in ("student", "task", "points"))


def _task(word: str, tasks: Collection[str]) -> str:
    if task := task_named(word, tasks):
        return task
    if not word or heading(word) in ("total", "celkem"):
        return TOTAL
    raise ToleranceError(
        tr(
            "There is no task {word}.{suggestion} The tasks are {tasks}; an empty one means the total.",
            word=quoted(word),
            suggestion=did_you_mean(word, tasks),
            tasks=listed(tasks),
        )
    )


def _points(typed: str, comment: str, most: float) -> float | None:
    if not typed:
        return None
    if typed.isdigit() and comment.isdigit():
        raise ToleranceError(
            tr(
                "{typed},{comment} was read as {typed} points and the comment {comment}. Type a decimal point.",
                typed=Verbatim(typed),
                comment=comment,
            )
        )
    try:
        points = read_number(typed) if typed[-1].isdigit() else None  # a percentage is not points
    except ToleranceError:
        points = None
    if points is None:
        raise ToleranceError(
            tr("{typed} is not a number of points. Type one such as 2.5.", typed=quoted(typed))
        )
    if not 0 <= points <= round(most, 2):
        raise ToleranceError(
            tr(
                "The points must be from 0 to the maximum of {most}, not {typed}.",
                most=format_number(most, 2),
                typed=Verbatim(typed),
            )
        )
    return points
