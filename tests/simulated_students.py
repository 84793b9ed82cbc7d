"""Simulated students with one misconception each, and the exercises that it takes to find their weak spot.

A student answers rightly, except where their misconception gives another answer. The real marker judges them.
They meet their weak spot in each exercise where the marker names or suspects it.
"""

from datetime import UTC, datetime, timedelta
from functools import cache
from itertools import count
from unittest.mock import patch

from toltools.course.loops.loop import Loop
from toltools.course.loops.typed_loops import loop_text
from toltools.course.mistakes import MISTAKES
from toltools.course.study import attempts, task_log
from toltools.course.study.attempts import AttemptsFile
from toltools.course.study.choosing import pick_next
from toltools.course.study.outline import course_tasks
from toltools.course.study.task_log import TaskLog, named_mistakes
from toltools.course.study.traps import fingerprint, traps
from toltools.course.task import Task

MEETINGS = 3  #: a weak spot is reached when it has been met so often
POOL = 6  #: the variants of each task among which the random choice draws
START = datetime(2026, 10, 5, 9, tzinfo=UTC)


class QuickTask(Task):
    """The same task, which works out each variant only once."""

    def variant(self, seed):
        return _variant(self.name, seed)


def _once(function, name_of):
    known = {}

    def quick(argument):
        if (name := name_of(argument)) not in known:
            known[name] = function(argument)
        return known[name]

    return quick


ORIGINALS = {task.name: task for task in course_tasks()}
TASKS = {
    name: QuickTask(**vars(task) | {"key": _once(task.key, fingerprint)}) for name, task in ORIGINALS.items()
}
_quick_traps = _once(traps, id)  # the keys above live for good, and so do their ids


@cache
def _variant(name, seed):
    return ORIGINALS[name].variant(seed)


def wrong_chain(loop, misconception):
    """What a student with a misconception about loops writes, or None."""
    right = loop.between(*loop.gap)
    first, *_, last = right
    spare = [name for name in loop.sizes if name not in right]
    chains = {
        "loop-reversed": {name: -sign for name, sign in right.items()},
        "loop-direction": {**right, last: -right[last]},
        "part-skipped": {name: sign for name, sign in right.items() if name != first},
        "off-the-path": {**right, spare[-1]: 1} if spare else None,
        "other-gap": loop.between(*loop.other_gaps[0]) if loop.other_gaps else None,
    }
    return chains.get(misconception)


def answers_of(key, misconception):
    slip = next((slip for slip in key.slips if slip.mistake == misconception), None)
    values = {**key.answers, **(slip.answers if slip else {})}
    answers = {q.name: q.show(values[q.name]) for q in key.quantities}
    if misconception == "micrometres" and slip:  # whole micrometres are asked for, and these are not whole
        answers = {
            q.name: answers[q.name] if q in key.picked else f"{values[q.name]:.4f}" for q in key.quantities
        }
    for loop in key.picked:
        if isinstance(loop, Loop) and (chain := wrong_chain(loop, misconception)):
            return {loop.name: loop_text(chain)}
    return answers


@cache
def _right(task, seed):
    given, key = _variant(task, seed)
    answers = answers_of(key, "")
    return answers, TASKS[task].mark(given, answers)


@cache
def attempt(task, seed, misconception):
    """The answers, their marks, and whether the student met their weak spot."""
    given, key = _variant(task, seed)
    answers = answers_of(key, misconception)
    if answers == _right(task, seed)[0]:
        return *_right(task, seed), False
    feedback = TASKS[task].mark(given, answers)
    return answers, feedback, any(misconception in names for names in named_mistakes(feedback))


def misconceptions(every=1):
    """The named mistakes that these students can make on the variants of the pool, or a regular sample."""
    return [name for name in sorted(MISTAKES)[::every] if chance_of_meeting(name)]


@cache
def chance_of_meeting(misconception):
    """For a task taken at random, on random numbers."""
    met = [attempt(task, str(seed), misconception)[2] for task in TASKS for seed in range(POOL)]
    return sum(met) / len(met)


def by_chance(misconception):
    """The mean number of random exercises up to the first meeting, and up to the last. Both are exact."""
    return 1 / chance_of_meeting(misconception), MEETINGS / chance_of_meeting(misconception)


_PICKS = {}  # students who have done the same so far get the same exercise, so it is picked only once


def by_next(misconception, a_day=None):
    """The same numbers for a new student who only presses Next, in one sitting or with so many exercises a day."""
    file, met, history = AttemptsFile(None), [], (a_day,)
    with patch.object(attempts, "now") as clock, patch.object(task_log, "traps", _quick_traps):
        for done in range(1, 3000):
            days = done // a_day if a_day else 0
            clock.return_value = now = START + timedelta(days=days, seconds=done)
            if history not in _PICKS:
                _PICKS[history] = pick_next(file, list(TASKS.values()), now, lambda: map(str, count()))
            pick = _PICKS[history]
            answers, feedback, has_met = attempt(pick.task, pick.seed, misconception)
            TaskLog(file, TASKS[pick.task]).checked(_variant(pick.task, pick.seed)[0], 0, answers, feedback)
            history += (str(answers),)
            met += [done] if has_met else []
            if len(met) == MEETINGS:
                return met[0], met[-1]
    raise AssertionError(f"Next never reached {misconception}")
