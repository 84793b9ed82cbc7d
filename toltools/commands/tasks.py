"""`toltools tasks`: lists the course's tasks."""

from argparse import ArgumentParser, Namespace

from toltools.course import all_tasks
from toltools.solver.base.language import tr
from toltools.solver.working.table import Table


def add_arguments(parser: ArgumentParser) -> None:
    """This command takes none."""


def run(args: Namespace) -> int:
    rows = [(task.name, task.lesson, task.title) for task in all_tasks().values()]
    print(Table([tr("Task"), tr("Lesson"), tr("Title")], rows))
    return 0
