"""`toltools export`: the course as static HTML."""

from argparse import Namespace
from pathlib import Path

from toltools.exchange.site import export_course


def run(args: Namespace) -> int:
    print(f"Open {export_course(Path(args.dir))}.")
    return 0
