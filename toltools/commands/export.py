"""`toltools export`: the course as a static site, to read or to run."""

from argparse import ArgumentParser, Namespace
from importlib.util import find_spec
from pathlib import Path

from toltools.exchange.live.folder import remove_live
from toltools.exchange.site import export_course
from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import tr

_EXTRA = ("deno", "jupyterlite_core", "jupyterlite_pyodide_kernel")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "dir", nargs="?", default="toltools-site", help=tr("the folder (default: %(default)s)")
    )
    parser.add_argument(
        "--live", action="store_true", help=tr("add notebooks that run in the student's browser")
    )
    parser.add_argument("--no-solutions", action="store_true", help=tr("leave the solutions out"))
    parser.add_argument(
        "--numpy-from",
        metavar="ADDRESS",
        help=tr("with --live: a copy of Pyodide's distribution, to take NumPy from"),
    )


def run(args: Namespace) -> int:
    folder, solutions = Path(args.dir).expanduser(), not args.no_solutions
    if args.live:
        _export_live(folder, solutions, args.numpy_from)
        return 0
    if args.numpy_from is not None:
        raise ToleranceError(tr("--numpy-from has no effect without --live. Add that, or leave this out."))
    index = export_course(folder, solutions=solutions)
    if remove_live(folder):
        print(tr("The live notebooks of the earlier export were removed. Add --live to have them."))
    print(tr("Open {file}.", file=index))
    return 0


def _export_live(folder: Path, solutions: bool, numpy_from: str | None) -> None:
    if numpy_from is not None and not numpy_from.startswith(("http://", "https://")):
        raise ToleranceError(
            tr(
                "--numpy-from takes an address that begins with http or https, not {text}.",
                text=quoted(numpy_from),
            )
        )
    if not all(map(find_spec, _EXTRA)):
        raise ToleranceError(
            tr(
                'A live site needs the extra "live". In a copy of the repository, run pip install ".[live]", or put '
                '"uv run --no-dev --extra live" before the command.'
            )
        )
    from toltools.exchange.live.site import export_live

    print(tr("Building the live site. The first build takes a minute or two."), flush=True)
    for line in export_live(folder, solutions=solutions, numpy_from=numpy_from):
        print(line)
    print(tr("Copy {folder} to a web server. To try it here, run:", folder=folder))
    print(f'  python -m http.server --bind 127.0.0.1 --directory "{folder}"')
