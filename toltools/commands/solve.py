"""`toltools solve`: a chain from a file. It exits with 1 if a requirement is missed."""

import json
import sys
from argparse import Namespace

from toltools.exchange.solving import solve


def run(args: Namespace) -> int:
    solution = solve(args.file, args.method, args.required)
    if args.report:
        from toltools.exchange.reports import write_report

        write_report(solution, args.report)
        print(f"The report is {args.report}.", file=sys.stderr)
    print(json.dumps(solution.as_dict(), indent=2, ensure_ascii=False) if args.json else solution)
    for name, outcome in solution.chains.items() if args.steps and not args.json else ():
        workings = [result.steps() for result in (outcome.sought, outcome.result) if result]
        print(f"\nWorking of {name}", *workings, sep="\n\n")
    return 0 if solution.met else 1
