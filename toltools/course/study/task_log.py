"""What the attempts file holds about one task: the numbers drawn, the help opened and the answers checked."""

from collections.abc import Mapping

from toltools.course.feedback import Feedback
from toltools.course.mistakes import MISTAKES
from toltools.course.study.attempts import AttemptsFile, Tell
from toltools.course.study.lines import Record
from toltools.course.study.traps import fingerprint, traps
from toltools.course.task import Given, Task

#: The fields of each kind of record, with the type of each. A record that lacks one is passed over.
_FIELDS: dict[str, dict[str, type]] = {
    "variant": {"numbers": str, "seed": str},
    "hint": {"numbers": str, "hint": int},
    "solution": {"numbers": str},
    "attempt": {
        "numbers": str,
        "row": int,
        "answers": dict,
        "result": str,
        "mistakes": list,
        "suspects": list,
        "avoided": list,
    },
}


def is_whole(record: Record) -> bool:
    """Whether a record about a task has all its fields. An edited file can hold anything."""
    fields = _FIELDS.get(record["kind"], {})
    for name, kind in fields.items():
        value = record.get(name)
        if not isinstance(value, kind):
            return False
        if isinstance(value, list) and value and not all(isinstance(item, str) for item in value):
            return False
    return bool(fields)


def named_mistakes(feedback: Feedback) -> tuple[list[str], list[str]]:
    """The keys of the mistakes that were recognised, and of those that are only suspected."""
    suspected = [mark.suspect for mark in feedback.marks if mark.suspect]
    suspects = [name for name, mistake in MISTAKES.items() if mistake in suspected]
    return feedback.mistakes, [name for name in suspects if name not in feedback.mistakes]


class TaskLog:
    """Reads and writes the records of one task.

    Args:
        file: The student's file.
        task: A task of the course, or of a task file.
        tell: Shows the student a message if saving fails.
    """

    def __init__(self, file: AttemptsFile, task: Task, tell: Tell | None = None) -> None:
        self._file, self._task, self._tell = file, task, tell
        self.name = task.name if task.lesson else f"file/{task.name}"

    def records(self) -> list[Record]:
        """All the records, oldest first."""
        return list(filter(is_whole, self._file.about(self.name)[self.name]))

    def records_with(self, field: str, value: str) -> list[Record]:
        """Those whose field has this value. It is quicker than to sift all the records."""
        found = (record for record in self._file.about(self.name)[self.name] if record.get(field) == value)
        return list(filter(is_whole, found))

    def seen(self) -> set[str]:
        """The fingerprints of the numbers that the student has met."""
        return {record["numbers"] for record in self.records()}

    def drew(self, seed: str) -> None:
        """Note new numbers."""
        self._add("variant", self._task.variant(seed)[0], seed=seed)

    def opened_hint(self, given: Given, number: int) -> Record:
        """Note that a hint was opened. They are counted from 1."""
        return self._add("hint", given, hint=number)

    def opened_solution(self, given: Given) -> Record:
        """Note that the solution was opened."""
        return self._add("solution", given)

    def checked(self, given: Given, row: int, answers: Mapping[str, str], feedback: Feedback) -> Record:
        """Note an attempt. `row` is 0 for new numbers."""
        result, avoided = "unfinished", []
        if feedback.all_right:
            result, avoided = "right", sorted(traps(self._task.key(given)))
        elif any(mark.verdict in ("wrong", "carried") for mark in feedback.marks):
            result = "wrong"
        mistakes, suspects = named_mistakes(feedback)
        found = {"result": result, "mistakes": mistakes, "suspects": suspects, "avoided": avoided}
        return self._add("attempt", given, row=row, answers=dict(answers), **found)

    def _add(self, kind: str, given: Given, **fields: object) -> Record:
        return self._file.add(kind, {"task": self.name, "numbers": fingerprint(given), **fields}, self._tell)
