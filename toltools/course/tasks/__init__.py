"""The course's tasks. Every module here lists its own in `TASKS`, and is found without further ado."""

from functools import cache

from toltools.course.gathering import modules_of
from toltools.course.task import Task
from toltools.solver.base.errors import ToleranceError, did_you_mean, listed, quoted
from toltools.solver.base.language import tr


@cache
def all_tasks() -> dict[str, Task]:
    """List the course's tasks.

    Returns:
        Name → task, in the order of the lessons.

    Example:
        >>> all_tasks()["fit"].lesson
        '03'
    """
    modules = modules_of(__name__)
    found = sorted((task for module in modules for task in module.TASKS), key=lambda task: task.lesson)
    return {task.name: task for task in found}


def get_task(name: str) -> Task:
    """Find one of the course's tasks.

    Args:
        name: Its name, as `toltools tasks` lists it.

    Returns:
        The task.

    Raises:
        ToleranceError: If there is none of that name.

    Example:
        >>> get_task("fit").title
        'The extremes of a fit'
    """
    tasks = all_tasks()
    if name not in tasks:
        raise ToleranceError(
            tr(
                "There is no task {name}.{suggestion} The tasks are {tasks}.",
                name=quoted(name),
                suggestion=did_you_mean(str(name), tasks),
                tasks=listed(tasks, limit=len(tasks)),
            )
        )
    return tasks[name]
