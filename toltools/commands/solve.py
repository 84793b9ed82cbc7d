"""`toltools solve`: a chain from a file. It exits with 1 if a requirement is missed."""

import json
import sys
from argparse import ArgumentParser, Namespace
from typing import TextIO

from toltools.exchange.chains.outcomes import Solution
from toltools.exchange.solving import solve
from toltools.solver.base.language import Verbatim, tr


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.add_argument("file", help=tr("a .toml chain file, or a .csv, .xlsx or .md table"))
    parser.add_argument(
        "--method",
        metavar="M",
        help=tr("worst-case, exact-range, rss, six-sigma, monte-carlo, bender or mean-shift"),
    )
    parser.add_argument(
        "--required", metavar="LIMITS", help=tr('such as "0.1..0.3", in place of the file\'s')
    )
    parser.add_argument("--temperature", metavar="T", help=tr("in °C: 80, or a range such as -40..80"))
    parser.add_argument(
        "--m", metavar="SHARE", help=tr("for mean-shift: the share of a tolerance that drift may take")
    )
    parser.add_argument("--json", action="store_true", help=tr("print JSON"))
    parser.add_argument("--steps", action="store_true", help=tr("print the working"))
    parser.add_argument("--report", metavar="OUT", help=tr("write a report: OUT.html or OUT.pdf"))


def run(args: Namespace) -> int:
    """Print the solution, and return the exit code."""
    solution = solve(args.file, args.method, args.required, args.temperature, args.m)
    if args.report:
        from toltools.exchange.reports import write_report

        write_report(solution, args.report)
        print(tr("The report is {path}.", path=Verbatim(args.report)), file=sys.stderr)
    if args.json:
        print(json.dumps(solution.as_dict(), indent=2, ensure_ascii=False))
    else:
        print(solution)
    if args.steps:
        _print_workings(solution, sys.stderr if args.json else sys.stdout)  # the JSON must stay alone
    return 0 if solution.met else 1


def _print_workings(solution: Solution, stream: TextIO) -> None:
    for name, outcome in solution.chains.items():
        for member, working in outcome.geometric_workings().items():
            print("\n" + tr("The member {member}", member=Verbatim(member)), working, sep="\n\n", file=stream)
        for member, sample in outcome.samples.items():
            print(
                "\n" + tr("The measured parts of {member}", member=Verbatim(member)),
                sample.steps(),
                sep="\n\n",
                file=stream,
            )
        print(
            "\n" + tr("Working of {name}", name=Verbatim(name)), *outcome.workings(), sep="\n\n", file=stream
        )
