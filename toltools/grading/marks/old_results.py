"""Takes over a results folder of the first release, which kept no record: the answers are in its pages."""

import re
import shutil
from collections.abc import Iterable, Mapping
from html import unescape
from pathlib import Path

from toltools.exchange.storage.files import file_stem
from toltools.exchange.storage.grids import Row
from toltools.exchange.storage.sheets import Sheet, heading, read_sheet
from toltools.grading.lms.gradebooks import FILE_NAMES
from toltools.grading.manifest import Entry
from toltools.grading.marks.grades import rounded
from toltools.grading.marks.records import Kept, Record, Score, variant_of
from toltools.grading.marks.results_folder import digest
from toltools.grading.roster import Directory
from toltools.grading.submissions.attempts import Attempt, add_flag
from toltools.grading.submissions.work import Work
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, Verbatim, tr
from toltools.solver.base.spelling import read_number
from toltools.solver.working.table import true_minus

BACKUP = "before_upgrade"  #: a copy of the old files, since nothing says whether they were edited
OUTPUTS = ("grades.csv", "grades.xlsx", "report.html", "problems.csv", *FILE_NAMES)
_MARKED = ("graded", "flagged")
_ROW = re.compile(r"<tr>" + r"<td[^>]*>(.*?)</td>" * 4 + r"<td[^>]*>(\d+)/\d+</td></tr>")
_LINE = re.compile(
    r"<h1>Feedback for .*</h1>|<p>(Note|Nothing was marked): .*</p>|<h2>\d+\. .*</h2>|</body></html>|"
    r'<div class="block"><table .*</thead>|(<tbody>)?<tr>.*</tr>(</tbody></table></div>)?|<div style=.*</div>|'
)


def another_assignment(out: Path) -> ToleranceError:
    """The error for a results folder that is not this assignment's."""
    return ToleranceError(tr("{out} holds the results of another assignment. Choose another --out.", out=out))


def read_gradebook(path: Path, directory: Directory) -> tuple[Sheet, dict[str | None, Row]]:
    """`grades.csv` or `grades.xlsx`, however it was saved since, and each student's row; None for a stranger's."""
    sheet = read_sheet(path, lambda titles: {"student", "points", "status"} <= set(titles), tr("the grades"))
    return sheet, {directory.by_id(row.at(sheet.column("student"))): row for row in sheet.rows}


def read_old_results(out: Path, entries: Iterable[Entry], directory: Directory) -> Record:
    """Recover the record of a folder that has none.

    Args:
        out: The results folder.
        entries: The students of the assignment.
        directory: Finds them by an id that a spreadsheet has changed.

    Returns:
        Each student's answers and points, and the files that are ours.

    Raises:
        ToleranceError: The folder is of another assignment, or a mark cannot be recovered.
    """
    tables = [out / name for name in ("grades.xlsx", "grades.csv") if (out / name).is_file()]
    if not tables:
        raise _incomplete(out)
    sheet, rows = read_gradebook(tables[0], directory)
    stranger = rows.get(None)
    if not set(rows) - {None} or (stranger and stranger.at(sheet.column("status")) in _MARKED):
        raise another_assignment(out)
    flags = _flags(out / "problems.csv", directory)
    record = Record(
        files={name: [digest((out / name).read_bytes())] for name in OUTPUTS if (out / name).is_file()}
    )
    for entry in entries:
        row = rows.get(entry.student.id)
        name = f"feedback/{file_stem(entry.student.id)}.html"
        data = (out / name).read_bytes() if (out / name).is_file() else b""
        work = _from_page(data.decode(errors="replace"), entry, out)
        if work and _looks_unedited(data.decode(errors="replace"), work, entry):
            record.files[name] = [digest(data)]
        status = row.at(sheet.column("status")) if row else ""
        if status in _MARKED or (work and work.answers()):
            work = work or _from_columns(sheet, row, entry, out)
            score = Score(sum(work.earned.values()), dict(work.earned))
        else:
            work, score = Work(failure=status if ":" in status else ""), Score()
        work.file_flags = flags.get(entry.student.id, [])
        record.students[entry.student.id] = Kept(variant_of(entry), work, score)
    return record


def back_up(out: Path, names: Iterable[str]) -> Path:
    """Copy the old files into a new folder within the results, and return it."""
    target = out / BACKUP
    while target.exists():
        target = target.with_name(f"{target.name}_")
    (target / "feedback").mkdir(parents=True)
    for name in names:
        shutil.copy2(out / name, target / name)
    return target


def _incomplete(out: Path) -> ToleranceError:
    return ToleranceError(
        tr(
            "{out} holds earlier results whose marks cannot be recovered. Grade all the submissions into a "
            "new --out.",
            out=out,
        )
    )


def _flags(path: Path, directory: Directory) -> Mapping[str, list[str]]:
    found: dict[str, list[str]] = {}
    for row in read_sheet(path, lambda titles: "what" in titles, tr("the problems")).rows:
        if student := directory.by_id(row.at(0)):
            add_flag(
                found.setdefault(student, []),
                Phrase("An earlier grading noted: {flag}.", flag=Verbatim(row.at(1))),
            )
    return found


def _from_page(page: str, entry: Entry, out: Path) -> Work | None:
    """The answers and points in a feedback page; None if it is gone, or is not one of ours."""
    sections = [_ROW.findall(section) for section in page.split("<h2>")[1:]]
    sections = [[[_text(cell) for cell in row] for row in rows] for rows in sections if rows]
    if not sections or "<title>Feedback for " not in page:
        return None
    if [len(rows) for rows in sections] != [len(key.quantities) for key in entry.keys.values()]:
        raise another_assignment(out)
    attempt, earned = Attempt(path="the earlier grading"), dict[str, float]()
    for (task, key), rows in zip(entry.keys.items(), sections, strict=True):
        for quantity, (_, typed, right, _, _) in zip(key.quantities, rows, strict=True):
            if right.partition(" ")[0] != true_minus(quantity.show(key.answers[quantity.name])):
                raise another_assignment(out)
            if typed:
                attempt.answers.setdefault(task, {})[quantity.name] = typed.replace("−", "-")
        earned[task] = sum(int(row[-1]) for row in rows)
    return Work(attempt, earned=earned)


def _looks_unedited(page: str, work: Work, entry: Entry) -> bool:
    """Whether a page has the first release's lines and total. Within a worked solution anything may stand."""
    total = f"<p>{sum(work.earned.values())} of {entry.max_points} points.</p>"
    body = page.replace("\r\n", "\n").partition("<body>\n")[2]
    ours = re.sub(
        r"(?s)<h3>Your task, worked</h3>(?:(?!<h2>).)*?</div>\s*(?=<h2>|</body></html>\s*\Z)", "", body
    )
    return all(line == total or _LINE.fullmatch(line) for line in ours.splitlines())


def _from_columns(sheet: Sheet, row: Row | None, entry: Entry, out: Path) -> Work:
    """The points alone, from the column that `grades.xlsx` has for each task."""
    try:
        points = {
            task: read_number(row.at(sheet.column(heading(task))) if row else "") for task in entry.keys
        }
    except ToleranceError:
        raise _incomplete(out) from None
    earned = {task: rounded(value) for task, value in points.items()}
    return Work(Attempt(path="the earlier grading"), earned=earned)


def _text(cell: str) -> str:
    return unescape(re.sub(r"</?span>", "", cell))
