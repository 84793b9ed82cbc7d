"""`toltools practice`: the student's map of the course and their next exercise, as a page without code."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from toltools.commands import lab
from toltools.commands.serving import serve
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr


def add_arguments(parser: ArgumentParser) -> None:
    lab.add_arguments(parser)


def run(args: Namespace) -> int:
    if args.copy_only:
        return lab.run(args)
    lab.run(Namespace(**{**vars(args), "copy_only": True}))
    notebook = Path(args.dir).expanduser().resolve() / "notebooks" / "practice.ipynb"
    if not notebook.is_file():
        raise ToleranceError(tr("Cannot write {file}. Choose another folder.", file=notebook))
    return serve("toltools.commands.practice_server", args, notebook.parent)
