"""A mock exam as data: its tasks with their numbers, the answers so far, and its time."""

import math
import time
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from itertools import chain, zip_longest
from random import Random
from typing import Any

from toltools.course.feedback import Feedback
from toltools.course.task import Task
from toltools.course.tasks import all_tasks, get_task
from toltools.solver.base.errors import ToleranceError, listed, quoted
from toltools.solver.base.language import tr

MOST_TASKS, MOST_MINUTES = 20, 600
#: Their statements send the student to a lesson, which is closed in an exam.
_OPEN_BOOK = ("assembly-method",)


def tasks_by_lesson() -> dict[str, list[Task]]:
    """The tasks that an exam may hold, by the number of their lesson."""
    found: dict[str, list[Task]] = {}
    for task in all_tasks().values():
        if task.name not in _OPEN_BOOK:
            found.setdefault(task.lesson, []).append(task)
    return found


def read_lessons(lessons: object) -> list[str]:
    """Numbers of lessons, each once and with two digits.

    Example:
        >>> read_lessons([8, "04", 4])
        ['04', '08']
    """
    known = tasks_by_lesson()
    typed = lessons if isinstance(lessons, list | tuple | range | set) else [lessons]
    if unknown := [quoted(lesson) for lesson in typed if str(lesson).zfill(2) not in known or lesson == ""]:
        raise ToleranceError(
            tr(
                "There is no lesson {unknown}. Give a list of numbers from {first} to {last}.",
                unknown=listed(unknown, "or"),
                first=int(min(known)),
                last=int(max(known)),
            )
        )
    if not typed:
        raise ToleranceError(tr("Choose at least one lesson."))
    return sorted({str(lesson).zfill(2) for lesson in typed})


def require_counts(tasks: object, minutes: object) -> None:
    """Refuse a number of tasks or of minutes that an exam cannot have. Without minutes there is no clock."""
    if not (type(tasks) is int and 1 <= tasks <= MOST_TASKS):
        raise ToleranceError(
            tr(
                "The number of tasks must be a whole number from 1 to {most}, not {value}.",
                most=MOST_TASKS,
                value=quoted(tasks),
            )
        )
    if not (minutes is None or (type(minutes) is int and 1 <= minutes <= MOST_MINUTES)):
        raise ToleranceError(
            tr(
                "The minutes must be a whole number from 1 to {most}, not {value}.",
                most=MOST_MINUTES,
                value=quoted(minutes),
            )
        )


@dataclass
class Question:
    """One task of an exam. `answers` holds what is typed so far, by the name of the quantity."""

    name: str
    given: dict[str, str]
    answers: dict[str, str] = field(default_factory=dict)

    @property
    def task(self) -> Task:
        """The task that it is a variant of."""
        return get_task(self.name)

    @property
    def is_begun(self) -> bool:
        """Whether anything is answered."""
        return any(text.strip() for text in self.answers.values())

    def feedback(self) -> Feedback:
        """The marks for the answers."""
        return self.task.mark(self.given, self.answers)


@dataclass
class Exam:
    """`code` stands on its printed pages. `ends` is the time at which the clock runs out, in Unix seconds."""

    code: str
    questions: list[Question]
    ends: float | None = None
    handed_in: bool = False

    def seconds_left(self) -> float | None:
        """What the clock shows, if there is one."""
        return None if self.ends is None else max(0.0, self.ends - time.time())

    def as_dict(self) -> dict[str, Any]:
        """The exam as the attempts file keeps it."""
        return asdict(self)

    @classmethod
    def from_dict(cls, stored: Any) -> "Exam | None":
        """The exam that was kept, or None if it is damaged or its tasks have changed."""
        try:
            questions = [Question(**question) for question in stored["questions"]]
            ends = None if stored["ends"] is None else float(stored["ends"])
            if not math.isfinite(ends or 0):
                return None
            for question in questions:
                if not all(isinstance(text, str) for text in question.given.values()):
                    return None
                question.feedback()
                question.answers = {name: str(text) for name, text in question.answers.items()}
            return cls(str(stored["code"]), questions, ends, bool(stored["handed_in"])) if questions else None
        except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
            return None


def deal(lessons: Sequence[int | str], count: int, minutes: int | None, code: str) -> Exam:
    """An exam whose tasks are spread evenly over the lessons, in a random order. The code decides all of it.

    No task comes twice until all have come once.

    Example:
        >>> sorted(question.task.lesson for question in deal([3, 6], 4, None, "7F3A").questions)
        ['03', '03', '06', '06']
    """
    require_counts(count, minutes)
    chance, known = Random(code), tasks_by_lesson()
    piles = [chance.sample(known[lesson], len(known[lesson])) for lesson in read_lessons(lessons)]
    chance.shuffle(piles)
    in_turn = [task for task in chain.from_iterable(zip_longest(*piles)) if task]
    tasks = [in_turn[place % len(in_turn)] for place in range(count)]
    chance.shuffle(tasks)
    questions = [
        Question(task.name, dict(task.variant(f"exam {code} {place}")[0])) for place, task in enumerate(tasks)
    ]
    return Exam(code, questions, time.time() + 60 * minutes if minutes else None)
