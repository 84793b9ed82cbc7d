"""What one notebook or one table says of one student's answers."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from toltools.course.typed_answers import LONGEST_ANSWER
from toltools.grading.remarks import cited
from toltools.solver.base.language import Phrase

MAX_FLAGS = 20  #: of one kind, for one student

Asked = Mapping[str, Sequence[str]]  #: task → its quantities
InWords = Collection[tuple[str, str]]  #: each task and quantity that is a choice or a chain
Typed = dict[str, dict[str, str]]  #: task → quantity → the answer as it was typed


@dataclass
class Attempt:
    """The answers from one file.

    Attributes:
        answers: What was typed.
        flags: What is odd in it. The student reads these too, so they never name a file or another student.
        path: The file, within its source.
        source: The name of the folder or zip that held it.
        modified: When it was last changed, in seconds; 0 if that is not known.
        digest: Tells its content from another file's.
        trusted: False if it was named after, or uploaded by, somebody else.
        is_key: Whether the file is the answer key, graded as a trial.
    """

    answers: Typed = field(default_factory=dict)
    flags: list[str] = field(default_factory=list)
    path: str = ""
    source: str = ""
    modified: float = 0
    digest: str = ""
    trusted: bool = True
    is_key: bool = False

    @property
    def size(self) -> int:
        """How many values it answers."""
        return sum(map(len, self.answers.values()))

    def flag(self, text: str) -> None:
        """Note something odd, once."""
        add_flag(self.flags, text)

    def put(self, asked: Asked, task: str, quantity: str, value: str) -> None:
        """Take an answer. A blank never replaces one, and of two different answers the later one counts."""
        if not value:
            return
        name, value = spelt(task, asked), value[:LONGEST_ANSWER]
        part = spelt(quantity, asked.get(name, ()))
        if not part:
            self.flag(
                Phrase(
                    "{quantity} of {task} is not asked in this assignment.",
                    quantity=cited(quantity, 30),
                    task=cited(task, 30),
                )
            )
            return
        if self.answers.setdefault(name, {}).get(part, value) != value:
            self.flag(
                Phrase(
                    "{task} has two answers for {quantity}; {value} counts.",
                    task=name,
                    quantity=part,
                    value=cited(value, 30),
                )
            )
        self.answers[name][part] = value


def add_flag(flags: list[str], text: str) -> None:
    """Add a flag to a list, unless it is there already or the list is long enough to make its point."""
    if text not in flags and len(flags) < MAX_FLAGS:
        flags.append(text)


def spelt(word: str, choices: Collection[str]) -> str:
    """The choice that a word stands for, whatever its case and punctuation; empty if there is none.

    Example:
        >>> spelt("Hole_Distance", ["fit", "hole-distance"])
        'hole-distance'
    """
    if word in choices:
        return word
    letters = _letters(word)
    return next((choice for choice in choices if _letters(choice) == letters), "")


def _letters(word: str) -> str:
    return re.sub(r"[\W_]", "", word).lower()
