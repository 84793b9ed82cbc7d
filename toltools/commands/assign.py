"""`toltools assign`: a variant for every student."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from toltools.grading.assigning import Assigned, assign
from toltools.grading.manifest import teachers_language
from toltools.solver.base.language import tr, using_language


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.epilog = tr(
        "--lang is the class's language, and the assignment remembers it. A roster column lang, language or jazyk "
        "gives a student another."
    )
    parser.add_argument("roster", help=tr("a .csv or .xlsx with ids and names, or a Moodle or Canvas export"))
    parser.add_argument(
        "--tasks", required=True, help=tr("names of tasks, or your own .toml files, with commas between")
    )
    parser.add_argument("--out", required=True, metavar="DIR", help=tr("the assignment's folder"))
    parser.add_argument(
        "--seed", metavar="TEXT", help=tr("repeat an assignment (default: a secret one is made and kept)")
    )
    parser.add_argument(
        "--name",
        default="",
        metavar="TEXT",
        help=tr(
            "the title of the sheets, and the question bank's category (default there: the folder's name)"
        ),
    )
    parser.add_argument(
        "--weights",
        metavar="POINTS",
        help=tr(
            "what tasks are worth: fit=2,hole-distance=5 or a number for each (default: a point an answer)"
        ),
    )
    parser.add_argument("--pdf", action="store_true", help=tr("also a printable sheet for each student"))
    parser.add_argument(
        "--exam",
        action="store_true",
        help=tr("also one PDF for the class, and a table to type its answers into"),
    )
    parser.add_argument("--moodle", action="store_true", help=tr("also cloze questions for a Moodle quiz"))
    parser.add_argument(
        "--bank-size",
        type=int,
        metavar="N",
        help=tr(
            "that many Moodle questions for each task (default: about four for each student, at most 200)"
        ),
    )
    parser.add_argument(
        "--worksheet",
        type=Path,
        metavar="CSV",
        help=tr("Moodle's grading worksheet: also a zip of feedback files that hands out the sheets"),
    )
    parser.add_argument("--workers", type=int, metavar="N", help=tr("processes (default: one for each core)"))


def run(args: Namespace) -> int:
    """Make the assignment, and say what to do with its files."""
    tasks, out = [name.strip() for name in args.tasks.split(",") if name.strip()], Path(args.out)
    done = assign(
        Path(args.roster),
        tasks,
        out,
        args.seed,
        name=args.name,
        weights=args.weights,
        pdf=args.pdf,
        exam=args.exam,
        moodle=args.moodle,
        bank_size=args.bank_size,
        worksheet=args.worksheet,
        workers=args.workers,
        progress=True,
        language=args.lang,
    )
    with using_language(teachers_language(out, args.lang)):
        _tell(done, out)
    return 0


def _tell(done: Assigned, out: Path) -> None:
    if done.kept:
        print(tr("Students assigned: {added}; unchanged: {kept}.", added=done.added, kept=done.kept))
    else:
        print(tr("Students assigned: {added}.", added=done.added))
    for note in done.notes:
        print(note)
    print(
        tr(
            "The sheets are in {students}. Keep {teacher} to yourself: grading needs it.",
            students=out / "students",
            teacher=out / "teacher",
        )
    )
