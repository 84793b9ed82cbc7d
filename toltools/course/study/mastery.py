"""How well a student knows one task, from its records."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import NamedTuple

from toltools.course.study.attempts import AttemptsFile, time_of
from toltools.course.study.lines import Record
from toltools.course.study.task_log import is_whole

MASTERED_AT = 3  #: sets of new numbers in a row
_LONGEST_WAIT = 64  # days


class Made(NamedTuple):
    """When a mistake was last made, and whether it was recognised for sure."""

    at: datetime
    sure: bool


@dataclass
class Standing:
    """Where a student stands with one task.

    Attributes:
        run: How many sets of new numbers in a row were right, with no wrong answer and no help before.
        first: When the task was first worked on, or None.
        last: When it was last worked on, or None.
        reviewed: When it was last worked on while it was due, or None.
        avoided: The mistakes that would have shown in an answer that was right with no help.
        mistakes: Those that the student has not avoided since, on new numbers where they would show.
    """

    run: int = 0
    first: datetime | None = None
    last: datetime | None = None
    reviewed: datetime | None = None
    avoided: set[str] = field(default_factory=set)
    mistakes: dict[str, Made] = field(default_factory=dict)
    _solved: set[str] = field(default_factory=set)
    _spent: set[str] = field(default_factory=set)  # numbers that can no longer count

    @property
    def level(self) -> str:
        """One of "untried", "shaky" and "mastered"."""
        if self.last is None:
            return "untried"
        return "mastered" if self.run >= MASTERED_AT else "shaky"

    def overdue(self, now: datetime) -> timedelta | None:
        """For how long the task has been due, if it is. The wait starts at a day, and doubles with the run."""
        if self.last is None:
            return None
        late = now - self.last - timedelta(days=min(2**self.run, _LONGEST_WAIT))
        return late if late >= timedelta(0) else None

    def note(self, record: Record) -> None:
        """Take the task's next record into account."""
        numbers, is_attempt = record["numbers"], record["kind"] == "attempt"
        result = record["result"] if is_attempt else "helped"
        if record["kind"] == "variant" or (numbers in self._solved and result != "wrong"):
            return
        at = time_of(record)
        if self.overdue(at) is not None:
            self.reviewed = at
        self.first, self.last = min(self.first or at, at), at
        if result == "right":
            self._solved.add(numbers)
            if numbers not in self._spent:
                self.avoided.update(record["avoided"])
            if not record["row"] and numbers not in self._spent:
                self.run += 1
                self.mistakes = {
                    name: made for name, made in self.mistakes.items() if name not in record["avoided"]
                }
        elif result != "unfinished":
            self._spent.add(numbers)
            self.run = 0
        if is_attempt:
            self.mistakes |= {name: Made(at, sure=False) for name in record["suspects"]}
            self.mistakes |= {name: Made(at, sure=True) for name in record["mistakes"]}


def standings_in(file: AttemptsFile, tasks: Iterable[str]) -> dict[str, Standing]:
    """The standing with each of some tasks of the course."""
    standings = {task: Standing() for task in tasks}
    for task, records in file.about(*standings).items():
        for record in filter(is_whole, records):
            standings[task].note(record)
    return standings
