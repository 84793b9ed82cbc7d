"""Whether a run of `assign` continues the assignment that is in its folder, and who is new to it."""

from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

from toltools.course.answer_key import AnswerKey
from toltools.course.task import Given, Task
from toltools.grading.handing_out.variants import Tasks, label
from toltools.grading.manifest import Entry, Manifest, manifest_path
from toltools.grading.roster import Directory, Student
from toltools.solver.base.errors import ToleranceError, listed, quoted
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.base.numbers import format_number


def earlier_assignment(
    folder: Path, tasks: Tasks, seed: str | None, weights: Mapping[str, float], name: str
) -> Manifest | None:
    """Open the assignment that is in the folder already.

    Args:
        folder: The assignment's folder.
        tasks: The tasks of this run.
        seed: Its seed. As with `weights` and `name`, giving none agrees with any.
        weights: Its weights.
        name: Its name.

    Returns:
        The manifest, or None if the folder has no assignment.

    Raises:
        ToleranceError: The folder holds another assignment, or other files where this one would go.
    """
    if not manifest_path(folder).exists():
        present = [*(folder / "students").glob("*"), *(folder / "teacher").glob("*")]
        if any(path.suffix != ".part" for path in present):
            raise ToleranceError(
                tr(
                    "{folder} holds other files under students or teacher. Choose another --out.",
                    folder=folder,
                )
            )
        return None
    manifest = Manifest(folder)
    if difference := _difference(manifest, tasks, seed, weights, name):
        raise ToleranceError(
            tr(
                "{folder} holds a different assignment. {difference} Choose another --out.",
                folder=folder,
                difference=difference,
            )
        )
    return manifest


def _difference(
    manifest: Manifest, tasks: Tasks, seed: str | None, weights: Mapping[str, float], name: str
) -> str:
    header, first = manifest.header, next(manifest.entries(), None)
    if list(header.tasks) != list(tasks):
        return tr("Its tasks are {tasks}.", tasks=listed(header.tasks))
    if seed and seed != header.seed:
        return tr("It has another seed.")
    if name and (header.name or header.category) not in ("", name):
        return tr("Its name is {name}.", name=quoted(header.name or header.category))
    if not first:
        return ""
    if any(first.worth(task) != points for task, points in weights.items()):
        worths = ",".join(f"{task}={format_number(first.worth(task))}" for task in tasks)
        return tr("Its sheets were made with the weights {worths}.", worths=Verbatim(worths))
    if changed := [task.name for task in tasks.values() if _changed(task, manifest, first)]:
        return tr("These tasks have changed since it was made: {changed}.", changed=listed(changed))
    return ""


def _changed(task: Task, manifest: Manifest, first: Entry) -> bool:
    """Whether this is another task under the same name, such as an edited task file.

    A later release may reword a task of the course, draw other numbers for it and mark it otherwise: each student
    has a key of their own. To a teacher's task it may only append sentences.
    """
    title, statement = manifest.header.tasks[task.name]
    given, stored = first.given[task.name], first.keys[task.name]
    if task.lesson:
        return task.title != title and not _same_answers(task, given, stored)
    drawn, _ = task.variant(label(manifest.header, first.student, 0))
    return (
        drawn != given or not task.statement.startswith(statement) or not _same_answers(task, given, stored)
    )


def _same_answers(task: Task, given: Given, stored: AnswerKey) -> bool:
    try:
        answers = task.key(given).answers
    except (ToleranceError, KeyError, TypeError):  # the given values are another task's
        return False
    return all(
        q.name in answers and q.same(answers[q.name], stored.answers[q.name]) for q in stored.quantities
    )


def newcomers(known: Sequence[Student], roster: Sequence[Student]) -> tuple[list[Student], list[str]]:
    """Find the students of a roster who have no sheet yet.

    Args:
        known: The students of the assignment.
        roster: Those of this run.

    Returns:
        The new students, and notes on how the two lists differ otherwise.

    Raises:
        ToleranceError: Two rows of the roster stand for one known student.

    Example:
        >>> new, notes = newcomers([Student("007", "Alfa")], [Student("7", "Alfa"), Student("8", "Beta")])
        >>> [student.id for student in new]
        ['8']
    """
    directory, names = Directory(known), {student.id: student.name for student in known}
    matches = [(student, directory.same_person(student)) for student in roster]
    claimed = Counter(match for _, match in matches if match)
    if twice := [identifier for identifier, count in claimed.items() if count > 1]:
        raise ToleranceError(
            tr(
                "Two rows of the roster stand for {twice} of this assignment. Use the first roster, with the "
                "late students added.",
                twice=listed(twice),
            )
        )
    notes = []
    if renamed := [match for student, match in matches if match and names[match] != student.name]:
        notes.append(
            tr(
                "The names of {renamed} differ from the assignment's, which were kept.",
                renamed=listed(renamed),
            )
        )
    if gone := len(known) - len(claimed):
        notes.append(
            tr("Students of the assignment who are not on this roster were kept: {gone}.", gone=gone)
        )
    return [student for student, match in matches if not match], notes
