"""One student's outcome: points, status and flags."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from toltools.course.marking import Feedback, mark
from toltools.grading.manifest import Entry, Header
from toltools.grading.marks.overrides import TOTAL, Override
from toltools.grading.remarks import cited, several
from toltools.grading.roster import Student
from toltools.grading.submissions.lookalikes import Keys
from toltools.grading.submissions.work import Work
from toltools.solver.base.language import ENGLISH, Phrase, tr

STATUSES = {
    status.message: status
    for status in (
        Phrase("graded"),
        Phrase("flagged"),
        Phrase("not submitted"),
        Phrase("unreadable", context="status"),
        Phrase("wrong variant"),
    )
}  #: each kind of status, as a reader is shown it


def score_text(points: object, max_points: object) -> str:
    """The sentence that opens a student's feedback, and their comment in an LMS."""
    return tr("{points} of {max_points} points.", points=points, max_points=max_points)


def rounded(points: float) -> float:
    """Points to two decimals, and as a whole number where they are one.

    Example:
        >>> rounded(10 / 3), rounded(4.0)
        (3.33, 4)
    """
    near = round(points, 2)
    return int(near) if near == int(near) else near


@dataclass(frozen=True)
class Grade:
    """What a student gets.

    Attributes:
        student: Who.
        status: "graded", "flagged", "not submitted", or "unreadable" or "wrong variant" with a reason.
        by_task: The points of each task, weighted, or as the teacher overrode them.
        max_points: The points for the whole sheet.
        flags: What the teacher should look at.
        mistakes: The titles of the recognised ones.
        overrides: The teacher's points and comments, by task; under "" for the total.
        language: The student's.
    """

    student: Student
    status: str
    by_task: Mapping[str, float]
    max_points: float
    flags: Sequence[str]
    mistakes: Sequence[str]
    overrides: Mapping[str, Override] = field(default_factory=dict)
    language: str = ENGLISH

    @property
    def points(self) -> float:
        """The total, to two decimals."""
        return rounded(self._total)

    @property
    def share(self) -> float:
        """The total as a part of the maximum, unrounded."""
        return min(1, self._total / self.max_points)

    @property
    def _total(self) -> float:
        by_hand = self.overrides.get(TOTAL)
        return by_hand.points if by_hand and by_hand.points is not None else sum(self.by_task.values())

    @property
    def kind(self) -> str:
        """The status without its reason."""
        return self.status.partition(":")[0]

    @property
    def marked(self) -> bool:
        """Whether the points are a mark, and not the zero of missing work."""
        return self.status in ("graded", "flagged")

    def teachers_words(self) -> list[str]:
        """The overrides as sentences, for a gradebook."""
        words = []
        for task, override in self.overrides.items():
            if override.points is not None and task == TOTAL:
                words.append(tr("The teacher set the total to {points}.", points=rounded(override.points)))
            elif override.points is not None:
                words.append(
                    tr(
                        "The teacher set the points for {task} to {points}.",
                        task=task,
                        points=rounded(override.points),
                    )
                )
            if override.comment:
                words.append(override.comment)
        return words


def judge(
    header: Header, entry: Entry, work: Work, overrides: Mapping[str, Override], keys: Keys
) -> tuple[Grade, dict[str, Feedback]]:
    """Mark one student's work, and note in it the points of each task that had none yet.

    Args:
        header: The assignment.
        entry: The student's variants.
        work: Their answers.
        overrides: The teacher's points and comments for them.
        keys: The keys of the class.

    Returns:
        The grade, and the verdicts on each task.
    """
    answers = work.answers()
    marks = {name: mark(key, answers.get(name, {}), header.catalogue) for name, key in entry.keys.items()}
    by_hand = {task: given.points for task, given in overrides.items() if given.points is not None}
    by_task = {}
    for name, feedback in marks.items():
        earned = work.earned.setdefault(name, feedback.points)
        weighted = earned * entry.worth(name) / sum(m.quantity.points for m in feedback.marks)
        points = by_hand.get(name, weighted)
        by_task[name] = int(points) if points == int(points) else points
    flags = [*own_flags(work, marks), *_unreadable_flags(marks), *work.flags()]
    if alike := keys.lookalike(entry, marks):
        flags.append(
            Phrase(
                "The answers to {tasks} match the key of {students}, not this student's own. This is no proof "
                "of copying.",
                tasks=several(alike.tasks),
                students=several(alike.students, "or", 3),
            )
        )
    status = work.failure or "not submitted"
    if work.present or by_hand:
        status = "flagged" if flags else "graded"
    titles = {m.mistake.title: None for feedback in marks.values() for m in feedback.findings if m.mistake}
    most = rounded(entry.max_points)
    return Grade(entry.student, status, by_task, most, flags, list(titles), overrides, entry.language), marks


def own_flags(work: Work, marks: Mapping[str, Feedback]) -> list[str]:
    """The flags about a student's own answers. They name no file and no classmate, so the student sees them."""
    flags = list(work.notebook.flags) if work.notebook else []
    blank = [name for name, feedback in marks.items() if all(m.verdict == "blank" for m in feedback.marks)]
    if work.present and len(blank) == len(marks) and not any(work.earned.values()):
        flags.append(Phrase("In this work no answers were found."))
    elif work.notebook and work.notebook.digest:
        flags += [Phrase("No answer to {task} was found in the notebook.", task=name) for name in blank]
    return flags


def _unreadable_flags(marks: Mapping[str, Feedback]) -> list[str]:
    """These name an answer as a table of answers does. The student's page names it as their sheet does."""
    return [
        Phrase(
            "{quantity} of {task} is not {noun}: {typed}.",
            quantity=m.quantity.name,
            task=name,
            noun=m.quantity.noun,
            typed=cited(m.typed),
        )
        for name, feedback in marks.items()
        for m in feedback.marks
        if m.verdict == "unreadable"
    ]
