"""`toltools practice`: the student's map of the course and their next exercise, as a page without code."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from toltools.commands import lab
from toltools.commands.serving import add_server_arguments, serve
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr


def add_arguments(parser: ArgumentParser) -> None:
    about = tr("your folder (default: {name})", name=lab.DEFAULT_FOLDER)
    parser.add_argument("dir", nargs="?", default=lab.DEFAULT_FOLDER, help=about)
    add_server_arguments(parser)


def run(args: Namespace) -> int:
    lab.run(Namespace(dir=args.dir, copy_only=True))
    notebook = Path(args.dir).expanduser().resolve() / "notebooks" / "practice.ipynb"
    if not notebook.is_file():
        raise ToleranceError(tr("Cannot write {file}. Choose another folder.", file=notebook))
    return serve("toltools.commands.practice_server", args, notebook.parent)
