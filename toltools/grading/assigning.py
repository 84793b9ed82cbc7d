"""Makes an assignment, or adds late students to one. What was handed out never changes."""

import secrets
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from toltools.course import get_task
from toltools.course.mistakes import MISTAKES
from toltools.exchange.storage import files
from toltools.exchange.task_files import read_task
from toltools.grading.handing_out import question_bank, teacher_files
from toltools.grading.handing_out.earlier_assignment import earlier_assignment, newcomers
from toltools.grading.handing_out.exam import write_exam
from toltools.grading.handing_out.guessing import guessable_values
from toltools.grading.handing_out.handouts import Handout
from toltools.grading.handing_out.languages import REPLACED, language_notes, set_aside, with_languages
from toltools.grading.handing_out.variants import Dealer, Tasks
from toltools.grading.handing_out.weights import read_weights
from toltools.grading.handing_out.workers import Workers
from toltools.grading.lms.moodle_zip import Participant, read_participants
from toltools.grading.manifest import Entry, Header, Manifest, teachers_language, write_manifest
from toltools.grading.roster import Student, read_roster
from toltools.solver.base.cores import available_cores
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr, using_language
from toltools.solver.base.progress import Progress

_MAX_WORKERS, _MAX_NAME = 256, 100
_VARIANTS_PER_WORKER = 50  # fewer are done sooner than a process starts


@dataclass
class Assigned:
    """How many students got a sheet in this run, how many had one, and what the teacher should know."""

    added: int = 0
    kept: int = 0
    notes: list[str] = field(default_factory=list)


def assign(
    roster: Path,
    tasks: Sequence[str],
    folder: Path,
    seed: str | None = None,
    *,
    name: str = "",
    weights: str | Mapping[str, float] | None = None,
    pdf: bool = False,
    exam: bool = False,
    moodle: bool = False,
    bank_size: int | None = None,
    worksheet: Path | None = None,
    workers: int | None = None,
    progress: bool = False,
    language: str | None = None,
) -> Assigned:
    """Give every student on a roster their own numbers, and write whatever files the folder lacks.

    Args:
        roster: The class list.
        tasks: Names from the course, or paths of task files.
        folder: The assignment's folder.
        seed: Repeats an assignment. By default a secret one is made.
        name: The title of the sheets, and the question bank's category.
        weights: The points that tasks are worth, as `read_weights` takes them.
        pdf: Also write a printable sheet for each student.
        exam: Also write one PDF for the class, and a table for its answers.
        moodle: Also write a question bank.
        bank_size: The bank's questions for each task. It implies `moodle`.
        worksheet: Moodle's grading worksheet, for a zip that hands out the sheets. By default the roster, if
            that is one.
        workers: How many processes share the work. By default one for each core.
        progress: Show how far the work has come.
        language: That of the class and of the notes. By default the assignment's, or for a new one the present one.

    Returns:
        The counts of students, and notes.

    Raises:
        ToleranceError: An input is bad, or the folder holds a different assignment.
    """
    language = teachers_language(folder, language)
    with using_language(language):
        name = " ".join(files.printable(name).split())
        _check_limits(name, bank_size, workers)
        students, roster_notes = read_roster(roster)
        chosen = load_tasks(tasks)
        points = {} if weights is None else read_weights(weights, list(chosen))
        earlier = earlier_assignment(folder, chosen, seed, points, name)
        known = [entry.student for entry in earlier.entries()] if earlier else []
        new, notes = newcomers(known, students)
        notes, total = [*roster_notes, *notes], len(known) + len(new)
        participants = _participants(worksheet, roster, [*known, *new], students, notes)

        header = with_languages(_header(earlier, chosen, seed, points, name), language, known, students)
        if (exam or header.exams) and total not in header.exams:
            header = replace(header, exams=[*header.exams, total])
        if moodle or bank_size:
            header = question_bank.with_bank(header, folder, [*known, *new], bank_size)

        if earlier:
            notes += set_aside(folder, earlier, header, chosen)
        variants = max([total, *header.banks]) * len(chosen)
        count = workers or max(1, min(available_cores(), variants // _VARIANTS_PER_WORKER))
        with Workers(count, chosen, partial(load_tasks, list(tasks))) as pool:
            # The manifest comes first: all else is made from it, so an interrupted run can simply be repeated.
            if not earlier or new or _plans(header) != _plans(earlier.header):
                notes += _deal(folder, header, earlier, new, pool, progress)
            manifest = Manifest(folder)
            notes += _write_handouts(
                folder, manifest, pool, pdf, Progress(tr("Writing"), total, shown=progress)
            )
            notes += write_exam(manifest, pool, progress=progress)
            notes += question_bank.write_bank(manifest, pool, progress=progress)
        notes += language_notes(manifest, chosen)
        own_tasks = [task for task, given in zip(chosen, tasks, strict=True) if _is_task_file(given)]
        notes += guessable_values(manifest.entries(), own_tasks)
        if moodle or header.banks:
            notes.append(question_bank.sharing_note(header, total))
        if participants:
            notes.append(_write_zip(folder, participants))
        return Assigned(len(new), len(known), notes)


def load_tasks(names: Sequence[str]) -> Tasks:
    """The course's tasks of these names, and those in these task files, by name."""
    found = [read_task(Path(name)) if _is_task_file(name) else get_task(name) for name in names]
    tasks = {task.name: task for task in found}
    if not tasks or len(tasks) < len(found):
        raise ToleranceError(tr("Give at least one task, and none twice. `toltools tasks` lists them."))
    return tasks


def _is_task_file(name: str) -> bool:
    return name.lower().endswith(".toml")


def _check_limits(name: str, bank_size: int | None, workers: int | None) -> None:
    if len(name) > _MAX_NAME:
        raise ToleranceError(tr("--name may have {most} characters at most.", most=_MAX_NAME))
    limits = (("--bank-size", bank_size, question_bank.MAX_SIZE), ("--workers", workers, _MAX_WORKERS))
    for option, value, most in limits:
        if value is not None and not 1 <= value <= most:
            raise ToleranceError(
                tr("{option} must be from 1 to {most}, not {value}.", option=option, most=most, value=value)
            )


def _participants(
    worksheet: Path | None, roster: Path, everyone: list[Student], rows: list[Student], notes: list[str]
) -> dict[str, Participant]:
    if worksheet is None:
        if not any(alias.startswith("participant:") for alias in rows[0].aliases):
            return {}
        worksheet = roster
    try:
        found, remarks = read_participants(worksheet, everyone)
    except ToleranceError as error:
        if worksheet is not roster:
            raise
        found, remarks = {}, [tr("No zip of sheets for Moodle was made. {error}", error=error)]
    notes += [remark for remark in remarks if remark not in notes]
    return found


def _header(
    earlier: Manifest | None, tasks: Tasks, seed: str | None, weights: Mapping[str, float], name: str
) -> Header:
    """An earlier header keeps its wording, and gains the mistakes that a late student's key may name."""
    advice = {key: [mistake.title, mistake.advice] for key, mistake in MISTAKES.items()}
    if earlier:
        header = earlier.header
        return replace(header, mistakes={**advice, **header.mistakes}, name=name or header.name)
    texts = {task.name: [task.title, task.statement] for task in tasks.values()}
    return Header(seed or secrets.token_hex(16), texts, advice, weights, name)


def _plans(header: Header) -> tuple[object, ...]:
    languages = None if header.is_english else (header.language, header.languages)
    return header.name, list(header.exams), list(header.banks), languages


def _deal(
    folder: Path,
    header: Header,
    earlier: Manifest | None,
    new: Sequence[Student],
    workers: Workers[Tasks],
    progress: bool,
) -> list[str]:
    dealer = Dealer(header, workers)
    for entry in earlier.entries() if earlier else ():
        dealer.avoid(entry)
    counter = Progress(tr("Drawing variants"), len(new), shown=progress)
    write_manifest(folder, header, earlier, counter.over(dealer.deal(new)))
    return [
        tr("{name} has too few variants: {count} students share theirs.", name=name, count=count)
        for name, count in dealer.repeats.items()
    ]


def _write_handouts(
    folder: Path, manifest: Manifest, workers: Workers[Tasks], pdf: bool, progress: Progress
) -> list[str]:
    pdf = pdf or any(folder.glob("students/*.pdf")) or any(folder.glob(f"teacher/{REPLACED}*/students/*.pdf"))
    job = partial(_write_student, folder=folder, name=manifest.header.name, pdf=pdf)
    rows = b"".join([teacher_files.ANSWERS_HEADING, *progress.over(workers.map(job, manifest.entries()))])
    usual = folder / "teacher" / "answers.csv"
    if (written := teacher_files.write_answers(usual, rows)) != usual:
        return [
            tr(
                "{usual} has been edited, and was left alone. The right answers are in {written}.",
                usual=usual,
                written=written,
            )
        ]
    return []


def _write_student(tasks: Tasks, entry: Entry, folder: Path, name: str, pdf: bool) -> bytes:
    """Write the files that a student lacks, and return their rows of the table of answers."""
    stem = files.file_stem(entry.student.id)
    wanted: dict[Path, Callable[[Handout], str | bytes]] = {
        folder / "students" / f"{stem}.ipynb": Handout.notebook,
        folder / "teacher" / "solutions" / f"{stem}.html": Handout.solution,
    }
    if pdf:
        wanted[folder / "students" / f"{stem}.pdf"] = Handout.sheet
    if missing := [path for path in wanted if not path.exists()]:
        with using_language(entry.language):
            handout = Handout(entry, tasks, name)
            for path in missing:
                files.write(path, wanted[path](handout))
    return teacher_files.answer_rows(entry)


def _write_zip(folder: Path, participants: Mapping[str, Participant]) -> str:
    sheets = [
        (participant, path.name, path)
        for student, participant in participants.items()
        for suffix in (".ipynb", ".pdf")
        if (path := folder / "students" / f"{files.file_stem(student)}{suffix}").exists()
    ]
    written = teacher_files.write_sheets_zip(folder / "teacher" / "moodle_sheets.zip", sheets)
    return tr(
        'Give {written} to "Upload multiple feedback files in a zip" in the Moodle assignment whose '
        "worksheet this was. Students in it: {count}.",
        written=written,
        count=len(participants),
    )
