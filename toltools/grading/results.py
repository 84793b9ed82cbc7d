"""Grades a batch, and puts all its results in place together."""

import shutil
import signal
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from toltools.core.errors import ToleranceError
from toltools.core.progress import Progress
from toltools.exchange import files
from toltools.grading import class_report
from toltools.grading.collecting import Collector
from toltools.grading.gradebooks import FILE_NAMES, Gradebook
from toltools.grading.grades import Grade, feedback_page, judge
from toltools.grading.manifest import Manifest

_OUTPUTS = ("feedback", "grades.xlsx", "report.html", "problems.csv", *FILE_NAMES, "grades.csv")


@dataclass(frozen=True)
class Graded:
    grades: list[Grade]
    problems: list[tuple[str, str]]  #: a student or a file, and what the teacher should know of it


def grade(
    folder: Path,
    submissions: Path,
    out: Path,
    gradebook: Path | None = None,
    column: str | None = None,
    *,
    progress: bool = False,
) -> Graded:
    manifest = Manifest(folder)
    _check_target(submissions, out, gradebook)
    book = Gradebook(gradebook, column, folder.resolve().name) if gradebook else None
    collector = Collector(manifest)
    collector.enrolled = book.enrolled(collector.directory) if book else {}
    collector.collect(submissions, progress)
    grades, task_points, shown = (
        list[Grade](),
        dict[str, int](),
        Progress("Grading", len(collector.work), shown=progress),
    )
    with _draft(out) as draft:
        for done, entry in enumerate(manifest.entries(), 1):
            work = collector.work[entry.student.id]
            found, marks = judge(manifest.header, entry, work)
            attempt = work.counted()[0]
            page = feedback_page(
                folder, manifest.header, entry, found, marks, attempt.flags if attempt else ()
            )
            files.write(draft / "feedback" / f"{files.file_stem(entry.student.id)}.html", page)
            task_points = task_points or {
                name: sum(q.points for q in key.quantities) for name, key in entry.keys.items()
            }
            grades.append(found)
            shown(done)
        problems = [(g.student.id, flag) for g in grades for flag in g.flags] + collector.strays
        if book:
            text, unmatched = book.fill({g.student.id: g for g in grades}, collector)
            files.write(draft / book.file_name, text)
            problems += unmatched
        files.write(draft / "grades.csv", class_report.grades_csv(grades))
        files.write(draft / "grades.xlsx", class_report.grades_xlsx(grades, problems))
        files.write(draft / "problems.csv", files.csv_text([("student_or_file", "what"), *problems]))
        files.write(draft / "report.html", class_report.report(grades, task_points, problems))
    return Graded(grades, problems)


def _check_target(submissions: Path, out: Path, gradebook: Path | None) -> None:
    ours = [(out / name).resolve() for name in _OUTPUTS]
    if out.resolve().is_relative_to(submissions.resolve()) or any(
        submissions.resolve().is_relative_to(p) for p in ours
    ):
        raise ToleranceError("The results would be written among the submissions. Choose another --out.")
    if gradebook and gradebook.resolve() in ours:
        raise ToleranceError(
            f"{gradebook} would be overwritten by the results. Give the file as you downloaded it."
        )
    if (taken := [path.name for path in ours if path.exists()]) and not (out / "problems.csv").exists():
        raise ToleranceError(
            f"{out} holds {taken[0]}, which is not from an earlier grading. Choose another --out."
        )


@contextmanager
def _draft(out: Path) -> Iterator[Path]:
    """A folder whose files replace the earlier results only when all are written."""
    out.mkdir(parents=True, exist_ok=True)
    draft = Path(tempfile.mkdtemp(prefix=".draft-", dir=out))
    try:
        yield draft
        with _uninterrupted():
            for name in _OUTPUTS:
                if (out / name).is_dir() or ((out / name).exists() and not (draft / name).exists()):
                    (out / name).replace(draft / f"old-{name}")
                if (draft / name).exists():
                    (draft / name).replace(out / name)
    finally:
        shutil.rmtree(draft, ignore_errors=True)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ignore Ctrl+C and a request to end, for the moment that the renaming takes."""
    signals = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    before = {number: signal.signal(number, signal.SIG_IGN) for number in signals}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
