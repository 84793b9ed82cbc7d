"""The rule that picks the next exercise: the last mistake, else a new trap or a review, else what is least known."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from toltools.course.mistakes import MISTAKES
from toltools.course.study.attempts import AttemptsFile
from toltools.course.study.mastery import Standing, standings_in
from toltools.course.study.task_log import TaskLog
from toltools.course.study.traps import new_seed, traps_by_task
from toltools.course.task import Task
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr

NEW_FOR_A_REVIEW = 3  #: tasks that are begun between two reviews, while there are new traps


class Pick(NamedTuple):
    """An exercise, and why it was picked.

    The reasons are "mistake", "suspect", "due", "new" (a task with a new trap), "trap" (a new trap in a task
    that was right), "untried" (a task with known traps only), "weakest" and "chosen".
    """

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
    avoided = {mistake for standing in standings.values() for mistake in standing.avoided}
    due, ahead = _due(standings, now), _ahead(standings, by_name)
    picks = [
        *_mistakes(standings),
        *(due if skip or _begun_since_review(standings) >= NEW_FOR_A_REVIEW else []),
        *ahead,
        *due,
        *(Pick(pick.task, "untried") for pick in ahead if pick.why == "new"),
        *_weakest(standings, now),
    ]
    for pick in sorted(picks, key=lambda pick: pick.task in skip):
        task, wanted = by_name[pick.task], frozenset([pick.mistake] if pick.mistake else [])
        if pick.why in ("new", "trap") and not (wanted := traps_by_task()[task.name] - avoided):
            continue
        if seed := new_seed(task, TaskLog(file, task).seen(), seeds(), wanted):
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


def _begun_since_review(standings: Mapping[str, Standing]) -> int:
    """How many tasks were begun since the last review. Before the first review, there is no need to wait."""
    reviews = [standing.reviewed for standing in standings.values() if standing.reviewed]
    if not reviews:
        return NEW_FOR_A_REVIEW
    latest = max(reviews)
    return sum(standing.first > latest for standing in standings.values() if standing.first)


def _ahead(standings: Mapping[str, Standing], tasks: Mapping[str, Task]) -> list[Pick]:
    """The tasks that may hold a new trap: from the lesson where one was begun last, and then those before it."""
    begun = [(standing.first, tasks[task].lesson) for task, standing in standings.items() if standing.first]
    lesson = max(begun)[1] if begun else ""
    picks = [
        Pick(task, "trap" if standing.first else "new")
        for task, standing in standings.items()
        if not standing.first or (standing.run and tasks[task].lesson == lesson)
    ]
    return sorted(picks, key=lambda pick: tasks[pick.task].lesson < lesson)


def _weakest(standings: Mapping[str, Standing], now: datetime) -> list[Pick]:
    order = sorted(standings, key=lambda task: (standings[task].run, standings[task].last or now))
    return [Pick(task, "weakest") for task in order]
