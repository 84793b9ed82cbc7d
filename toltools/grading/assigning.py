"""Makes an assignment, or adds late students to one. What was handed out never changes."""

import secrets
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from shutil import copyfileobj

from toltools.core.errors import ToleranceError, listed
from toltools.core.numbers import plain
from toltools.core.progress import Progress
from toltools.course import get_task
from toltools.course.mistakes import MISTAKES
from toltools.course.task import Task
from toltools.exchange import files
from toltools.exchange.task_files import read_task
from toltools.grading.handouts import Handout
from toltools.grading.manifest import Entry, Header, Manifest, manifest_path
from toltools.grading.roster import Directory, Student, read_roster

_REDRAWS = 8


@dataclass
class Assigned:
    added: int = 0
    kept: int = 0
    notes: list[str] = field(default_factory=list)


def assign(
    roster: Path,
    tasks: Sequence[str],
    folder: Path,
    seed: str | None = None,
    *,
    pdf: bool = False,
    moodle: bool = False,
    progress: bool = False,
) -> Assigned:
    """`tasks` are names from the course, or paths of task files."""
    students, notes = read_roster(roster)
    chosen = _tasks(tasks)
    earlier = _earlier(folder, chosen, seed)
    texts = {name: [task.title, task.statement] for name, task in chosen.items()}
    advice = {key: [mistake.title, mistake.advice] for key, mistake in MISTAKES.items()}
    header = Header(earlier.header.seed if earlier else seed or secrets.token_hex(16), texts, advice)
    outcome = Assigned(notes=list(notes))
    # The manifest comes first: all else is made from it, so an interrupted run can simply be repeated.
    _write_manifest(folder, header, earlier, students, chosen, outcome, progress)
    manifest, total = Manifest(folder), outcome.added + outcome.kept
    _write_handouts(folder, manifest, chosen, pdf, Progress("Writing", total, shown=progress))
    if moodle or (folder / "teacher" / "moodle.xml").exists():
        _write_moodle(
            folder, manifest, chosen, Progress("Moodle questions", total * len(chosen), shown=progress)
        )
    return outcome


def _tasks(names: Sequence[str]) -> dict[str, Task]:
    found = [read_task(Path(name)) if name.lower().endswith(".toml") else get_task(name) for name in names]
    tasks = {task.name: task for task in found}
    if not tasks or len(tasks) < len(found):
        raise ToleranceError("Give at least one task, and none twice. `toltools tasks` lists them.")
    return tasks


def _earlier(folder: Path, tasks: Mapping[str, Task], seed: str | None) -> Manifest | None:
    """The assignment that is in the folder already, if it is this one."""
    if not manifest_path(folder).exists():
        if any(
            not path.name.endswith(".part")
            for name in ("students", "teacher")
            for path in (folder / name).glob("*")
        ):
            raise ToleranceError(
                f"{folder} holds other files under students or teacher. Choose another --out."
            )
        return None
    manifest = Manifest(folder)
    header, first = manifest.header, next(manifest.entries(), None)
    if list(header.tasks) != list(tasks):
        difference = f"its tasks are {listed(header.tasks)}"
    elif seed and seed != header.seed:
        difference = "it has another seed"
    elif first and (changed := [name for name, task in tasks.items() if _changed(task, header, first)]):
        difference = f"the task {listed(changed)} has changed since"
    else:
        return manifest
    raise ToleranceError(f"{folder} holds a different assignment: {difference}. Choose another --out.")


def _changed(task: Task, header: Header, first: Entry) -> bool:
    """Whether a teacher's task file was edited. A later release may reword a task, but not alter its answers."""
    given, stored = first.given[task.name], first.keys[task.name]
    if not task.lesson and (
        task.statement != header.tasks[task.name][1]
        or given != task.variant(_label(header, first.student, 0))[0]
    ):
        return True
    answers = task.key(given).answers
    return any(
        q.name not in answers or not q.same(answers[q.name], stored.answers[q.name])
        for q in stored.quantities
    )


def _label(header: Header, student: Student, attempt: int) -> str:
    return repr((header.seed, student.id, attempt))


def _newcomers(known: Mapping[str, Student], students: Sequence[Student], notes: list[str]) -> list[Student]:
    directory = Directory(list(known.values()))
    matches = [(student, directory.same_person(student)) for student in students]
    claimed = Counter(match for _, match in matches if match)
    if twice := [identifier for identifier, count in claimed.items() if count > 1]:
        raise ToleranceError(
            f"Two rows of the roster stand for {listed(twice)} of this assignment. Use the first roster, "
            "with the late students added."
        )
    if renamed := [match for student, match in matches if match and known[match].name != student.name]:
        notes.append(f"The names of {listed(renamed)} differ from the assignment's, which were kept.")
    if gone := len(known) - len(claimed):
        notes.append(f"Students of the assignment who are not on this roster were kept: {gone}.")
    return [student for student, match in matches if not match]


def _write_manifest(
    folder: Path,
    header: Header,
    earlier: Manifest | None,
    students: Sequence[Student],
    tasks: Mapping[str, Task],
    outcome: Assigned,
    shown: bool,
) -> None:
    known, used = dict[str, Student](), set[tuple[str, ...]]()
    for entry in earlier.entries() if earlier else ():
        known[entry.student.id] = entry.student
        used |= {(name, *given.values()) for name, given in entry.given.items()}
    new = _newcomers(known, students, outcome.notes)
    outcome.added, outcome.kept = len(new), len(known)
    progress, repeats = Progress("Drawing variants", len(new), shown=shown), dict.fromkeys(tasks, 0)
    with files.replacing(manifest_path(folder)) as file:
        if earlier:
            with earlier.path.open("rb") as old:
                copyfileobj(old, file)
        else:
            file.write(header.line())
        for done, student in enumerate(new, 1):
            given, keys = {}, {}
            for name, task in tasks.items():
                # Numbers that an earlier student has are drawn again, while that seems worth trying.
                for attempt in range(_REDRAWS if repeats[name] < 50 else 1):
                    given[name], keys[name] = task.variant(_label(header, student, attempt))
                    if (name, *given[name].values()) not in used:
                        break
                else:
                    repeats[name] += 1
                used.add((name, *given[name].values()))
            file.write(Entry(student, header.code(student.id), given, keys).line())
            progress(done)
    outcome.notes += [
        f"{name} has too few variants: {count} students share theirs."
        for name, count in repeats.items()
        if count
    ]


def _write_handouts(
    folder: Path, manifest: Manifest, tasks: Mapping[str, Task], pdf: bool, progress: Progress
) -> None:
    pdf = pdf or any((folder / "students").glob("*.pdf"))
    with files.replacing(folder / "teacher" / "answers.csv") as answers:
        answers.write(files.csv_text([("student", "task", "quantity", "value")]).encode())
        for done, entry in enumerate(manifest.entries(), 1):
            stem = files.file_stem(entry.student.id)
            wanted: dict[Path, Callable[[Handout], str | bytes]] = {
                folder / "students" / f"{stem}.ipynb": Handout.notebook,
                folder / "teacher" / "solutions" / f"{stem}.html": Handout.solution,
                **({folder / "students" / f"{stem}.pdf": Handout.sheet} if pdf else {}),
            }
            if missing := [path for path in wanted if not path.exists()]:
                handout = Handout(entry, tasks)
                for path in missing:
                    files.write(path, wanted[path](handout))
            rows = [
                (entry.student.id, name, q.name, plain(key.answers[q.name], q.places + 3))
                for name, key in entry.keys.items()
                for q in key.quantities
            ]
            answers.write(files.csv_text(rows).encode())
            progress(done)


def _write_moodle(folder: Path, manifest: Manifest, tasks: Mapping[str, Task], progress: Progress) -> None:
    from toltools.grading import moodle

    done = 0
    with files.replacing(folder / "teacher" / "moodle.xml") as file:
        file.write(moodle.OPENING.encode())
        for name, task in tasks.items():
            file.write(moodle.category(name).encode())
            for entry in manifest.entries():
                file.write(moodle.question(Handout(entry, {name: task}), name).encode())
                progress(done := done + 1)
        file.write(moodle.CLOSING.encode())
