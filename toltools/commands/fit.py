"""`toltools fit`: prints a tolerance class or a fit."""

import json
from argparse import ArgumentParser, Namespace

from toltools.solver.base.language import shown_text, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.fits import fit, names_a_fit
from toltools.solver.reading.sizes import dim


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("designation", nargs="+", help=tr('such as "50 H7/g6" or "22 H9"'))
    parser.add_argument("--json", action="store_true", help=tr("print JSON, in mm"))
    parser.add_argument("--steps", action="store_true", help=tr("show the look-up"))


def run(args: Namespace) -> int:
    text = " ".join(args.designation)
    if names_a_fit(text):
        pair = fit(text)
        names = ("kind", "min_clearance", "max_clearance", "tolerance", "use", "warnings")
        data = {
            "hole": pair.hole.as_dict(),
            "shaft": pair.shaft.as_dict(),
            **{n: getattr(pair, n) for n in names},
        }
        summary, steps = repr(pair), pair.steps()
    else:
        size = dim(text)
        data, steps = {**size.as_dict(), "warnings": size.warnings}, size.steps()
        limits = tr(
            "limits {least} to {greatest}, tolerance {tolerance}",
            least=format_number(size.min),
            greatest=format_number(size.max),
            tolerance=format_number(size.tolerance),
        )
        summary = "\n".join([shown_text(size), limits, *map(str, size.warnings)])
    if args.json:
        if args.steps:
            data["steps"] = str(steps)
        print(json.dumps(data, indent=2))
    elif args.steps:
        print(f"{summary}\n\n{steps}")
    else:
        print(summary)
    return 0
