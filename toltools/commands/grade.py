"""`toltools grade`: from submissions to a gradebook and feedback."""

from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from toltools.exchange.storage.files import printable
from toltools.grading.manifest import teachers_language
from toltools.grading.marks.feedback import SOLUTIONS
from toltools.grading.marks.grades import STATUSES
from toltools.grading.results import Graded, grade
from toltools.solver.base.language import shown_text, tr, using_language

_SHOWN = 40


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.epilog = tr(
        "--lang is the language of the report and the messages; by default the assignment's. Each student's "
        "feedback is in the language of their sheet."
    )
    parser.add_argument("dir", type=Path, help=tr("the assignment's folder"))
    parser.add_argument(
        "submissions",
        nargs="+",
        type=Path,
        help=tr("folders, Moodle or Canvas zips, notebooks, and tables like answers.csv or entry.xlsx"),
    )
    parser.add_argument(
        "--out",
        required=True,
        type=Path,
        metavar="RESULTS",
        help=tr("the folder for the results; students who are in no source keep the marks they have there"),
    )
    parser.add_argument(
        "--gradebook",
        type=Path,
        metavar="CSV",
        help=tr("a Moodle grading worksheet or a Canvas gradebook to fill in"),
    )
    parser.add_argument("--column", metavar="TITLE", help=tr("the assignment's column in a Canvas gradebook"))
    parser.add_argument(
        "--solutions",
        choices=SOLUTIONS,
        help=tr(
            "whose feedback shows the right values and the worked solutions: everyone's (at first), only "
            "that of students who handed in answers, or nobody's; RESULTS remembers the choice"
        ),
    )


def run(args: Namespace) -> int:
    """Grade, and print what changed and what to look at."""
    done = grade(
        args.dir,
        args.submissions,
        args.out,
        args.gradebook,
        args.column,
        progress=True,
        solutions=args.solutions,
        language=args.lang,
    )
    with using_language(teachers_language(args.dir, args.lang)):
        _tell(done)
    return 0


def _tell(done: Graded) -> None:
    statuses = Counter(STATUSES[found.kind] for found in done.grades)
    print(
        ", ".join(tr("{count} {status}", count=count, status=status) for status, count in statuses.items())
        + "."
    )
    changes = []
    for student, name, before, after, tasks in (change.row() for change in done.changes):
        line = f"{student} {name}: {shown_text(before)} → {shown_text(after)}"
        changes.append(f"{line} ({shown_text(tasks)})" if tasks else line)
    _show(tr("Marks that changed:"), changes, "changes.csv")
    _show(tr("To look at:"), [f"{who}: {what}" for who, what in done.problems], "problems.csv")
    for note in done.notes:
        print(printable(note))


def _show(title: str, lines: Sequence[str], file_name: str) -> None:
    if lines:
        print(title)
    for line in lines[:_SHOWN]:
        print(printable(f"  {line}"))
    if len(lines) > _SHOWN:
        print(" ", tr("{count} more are in {file_name}.", count=len(lines) - _SHOWN, file_name=file_name))
