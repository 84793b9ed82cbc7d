"""The rule that picks the next exercise: the last mistake, else what is due, else what is new."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from toltools.course.mistakes import MISTAKES
from toltools.course.study.attempts import AttemptsFile
from toltools.course.study.mastery import Standing, standings_in
from toltools.course.study.task_log import TaskLog
from toltools.course.study.traps import new_seed
from toltools.course.task import Task
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr


class Pick(NamedTuple):
    """An exercise, and why it was picked: "mistake", "suspect", "due", "new", "weakest" or "chosen"."""

    task: str
    why: str
    mistake: str = ""
    days: int = 0  #: since the task was last worked on
    seed: str = ""


def pick_next(
    file: AttemptsFile,
    tasks: Sequence[Task],
    now: datetime,
    seeds: Callable[[], Iterable[str]],
    skip: Collection[str] = (),
) -> Pick:
    """The next exercise, on numbers that the student has not met.

    Args:
        file: The student's records.
        tasks: The tasks, in the order of the course.
        now: The time, which says what is due.
        seeds: Gives the seeds to try for a task.
        skip: The names of tasks that come last, because the student has passed them over.

    Raises:
        ToleranceError: If no task has new numbers left.
    """
    by_name = {task.name: task for task in tasks}
    standings = standings_in(file, by_name)
    picks = [
        *_mistakes(standings),
        *_due(standings, now),
        *_new(standings, by_name),
        *_weakest(standings, now),
    ]
    for pick in sorted(picks, key=lambda pick: pick.task in skip):
        task = by_name[pick.task]
        if seed := new_seed(task, TaskLog(file, task).seen(), seeds(), pick.mistake):
            return pick._replace(seed=seed)
    raise ToleranceError(tr("No task has new numbers left."))


def _mistakes(standings: Mapping[str, Standing]) -> list[Pick]:
    """The latest first. Of one attempt's mistakes, those that are sure come first."""
    made = {
        Pick(task, "mistake" if when.sure else "suspect", name): when
        for task, standing in standings.items()
        for name, when in standing.mistakes.items()
        if name in MISTAKES
    }
    return sorted(made, key=made.__getitem__, reverse=True)


def _due(standings: Mapping[str, Standing], now: datetime) -> list[Pick]:
    late = {
        Pick(task, "due", days=(now - standing.last).days): overdue
        for task, standing in standings.items()
        if standing.last and (overdue := standing.overdue(now)) is not None
    }
    return sorted(late, key=late.__getitem__, reverse=True)


def _new(standings: Mapping[str, Standing], tasks: Mapping[str, Task]) -> list[Pick]:
    """From the lesson that was worked on last, and then those before it."""
    tried = [(standing.last, tasks[task].lesson) for task, standing in standings.items() if standing.last]
    lesson = max(tried)[1] if tried else ""
    untried = [task for task, standing in standings.items() if not standing.last]
    return [Pick(task, "new") for task in sorted(untried, key=lambda task: tasks[task].lesson < lesson)]


def _weakest(standings: Mapping[str, Standing], now: datetime) -> list[Pick]:
    order = sorted(standings, key=lambda task: (standings[task].run, standings[task].last or now))
    return [Pick(task, "weakest") for task in order]
