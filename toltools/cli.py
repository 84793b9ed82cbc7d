"""The `toltools` program: its arguments, and its exit codes."""

import io
import sys
from argparse import ArgumentParser
from collections.abc import Sequence
from importlib import import_module

from toltools.core.errors import ToleranceError


def _parser() -> ArgumentParser:
    parser = ArgumentParser(prog="toltools", description="A course on dimension chains, and its solver.")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary)

    lab = command("lab", "open the course in JupyterLab, in a folder of your own")
    lab.add_argument("dir", nargs="?", default="toltools-course", help="your folder (default: %(default)s)")
    lab.add_argument("--copy-only", action="store_true", help="copy the course, and start nothing")
    for server in (lab, command("demo", "open the classroom demos, without code")):
        server.add_argument(
            "--no-browser", action="store_true", help="print the address, and open no browser"
        )
        server.add_argument("--port", type=int, help="the port on 127.0.0.1")

    fit = command("fit", "print a tolerance class or a fit")
    fit.add_argument("designation", nargs="+", help='such as "50 H7/g6" or "22 H9"')
    fit.add_argument("--json", action="store_true", help="print JSON, in mm")
    fit.add_argument("--steps", action="store_true", help="show the look-up")

    solve = command("solve", "solve a chain from a file; exits with 1 if a requirement is missed")
    solve.add_argument("file", help="a .toml, .csv or .xlsx chain file")
    solve.add_argument("--method", metavar="M", help="worst-case, exact-range, rss, six-sigma or monte-carlo")
    solve.add_argument("--required", metavar="LIMITS", help='such as "0.1..0.3", in place of the file\'s')
    solve.add_argument("--json", action="store_true", help="print JSON")
    solve.add_argument("--steps", action="store_true", help="print the working")
    solve.add_argument("--report", metavar="OUT", help="write a report: OUT.html or OUT.pdf")

    export = command("export", "write the whole course as static HTML")
    export.add_argument("dir", nargs="?", default="toltools-site", help="the folder (default: %(default)s)")

    command("tasks", "list the tasks")

    assign = command("assign", "give every student on a roster their own numbers")
    assign.add_argument("roster", help="a .csv or .xlsx with ids and names, or a Moodle or Canvas export")
    assign.add_argument(
        "--tasks", required=True, help="names of tasks, or your own .toml files, with commas between"
    )
    assign.add_argument("--out", required=True, metavar="DIR", help="the assignment's folder")
    assign.add_argument(
        "--seed", metavar="TEXT", help="repeat an assignment (default: a secret one is made and kept)"
    )
    assign.add_argument("--pdf", action="store_true", help="also a printable sheet for each student")
    assign.add_argument("--moodle", action="store_true", help="also cloze questions for a Moodle quiz")

    grade = command("grade", "mark submissions, and write a gradebook and feedback")
    grade.add_argument("dir", help="the assignment's folder")
    grade.add_argument("submissions", help="a folder, a Moodle or Canvas zip, or a table like answers.csv")
    grade.add_argument("--out", required=True, metavar="RESULTS", help="the folder for the results")
    grade.add_argument(
        "--gradebook", metavar="CSV", help="a Moodle grading worksheet or a Canvas gradebook to fill in"
    )
    grade.add_argument("--column", metavar="TITLE", help="the assignment's column in a Canvas gradebook")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. Bad input prints its cause and gives 2."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe has no ξ or √ otherwise
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    args = _parser().parse_args(argv)
    try:
        return int(import_module(f"toltools.commands.{args.command}").run(args))
    except ToleranceError as error:
        print(f"toltools: {error}", file=sys.stderr)
    except OSError as error:
        print(f"toltools: {error.filename or 'a file'}: {error.strerror or error}", file=sys.stderr)
    except KeyboardInterrupt:
        print("toltools: interrupted", file=sys.stderr)
        return 130
    return 2
