"""The question bank for a Moodle quiz: how large it is, and its files.

Moodle adds every question of a file that it imports, whatever it has already. So a bank's file never changes,
and a bank grows by a further file that holds only the new questions. Each language of the class has files of its own.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path

from toltools.exchange.storage import files
from toltools.grading.handing_out import moodle
from toltools.grading.handing_out.handouts import Handout
from toltools.grading.handing_out.teacher_files import instalments
from toltools.grading.handing_out.variants import Dealer, Tasks
from toltools.grading.handing_out.workers import Workers
from toltools.grading.manifest import Entry, Header, Manifest
from toltools.grading.roster import Student
from toltools.solver.base.errors import ToleranceError, listed, quoted
from toltools.solver.base.language import tr, using_language
from toltools.solver.base.numbers import format_fixed, format_number
from toltools.solver.base.progress import Progress

MAX_SIZE = 10_000
_BEARABLE_SHARING = 0.2
_LARGEST_DEFAULT = 200


def sharing(students: int, size: int) -> float:
    """The chance that a student draws the same question as at least one classmate.

    Example:
        >>> round(sharing(100, 100), 2)
        0.63
    """
    return 1 - (1 - 1 / size) ** (students - 1)


def default_size(students: int) -> int:
    """The fewest questions a task with which at most a fifth of the class share one; no more than 200.

    Example:
        >>> [default_size(students) for students in (2, 20, 300)]
        [5, 86, 200]
    """
    sizes = range(1, _LARGEST_DEFAULT)
    return next((size for size in sizes if sharing(students, size) <= _BEARABLE_SHARING), _LARGEST_DEFAULT)


def with_bank(header: Header, folder: Path, students: Sequence[Student], size: int | None) -> Header:
    """Plan a bank, or the growth of one.

    Args:
        header: The assignment so far.
        folder: Its folder.
        students: The class.
        size: The questions for each task, if the teacher has said.

    Returns:
        The header with the bank's files and category.

    Raises:
        ToleranceError: The bank has more questions already.
    """
    banks = list(header.banks)
    if not banks and (folder / "teacher" / "moodle.xml").exists():
        if not size:
            return header
        banks = [0]  # a bank from format version 1 has other categories, so its questions do not count
    if not banks:
        banks = [size or default_size(len(students))]
        used = {header.language_of(student.id) for student in students}
        header = replace(header, bank_language=header.language if header.language in used else min(used))
    elif size and size > banks[-1]:
        banks.append(size)
    elif size and size < banks[-1]:
        raise ToleranceError(
            tr(
                "The question bank has {size} questions for each task already, and can only grow.",
                size=banks[-1],
            )
        )
    return replace(header, banks=banks, category=header.category or header.name or folder.resolve().name)


def write_bank(manifest: Manifest, workers: Workers[Tasks], *, progress: bool) -> Iterator[str]:
    """Write the bank's files that are not there yet.

    Args:
        manifest: The assignment, whose header says which questions are in which file.
        workers: They hold the tasks.
        progress: Whether to show how far the work has come.

    Returns:
        Notes on each file that was written.
    """
    header = manifest.header
    used = sorted({entry.language for entry in manifest.entries()}) if header.banks else []
    missing = [
        (language, path, part)
        for language in used
        for path, part in instalments(manifest.path.with_name(_names(header, language)[0]), header.banks)
        if part and not path.exists()
    ]
    if not missing:
        return
    dealer = Dealer(header, workers)
    variants = _variants(manifest, dealer, header.banks[-1])
    for language, path, part in missing:
        counter = Progress(tr("Moodle questions"), len(part) * len(header.tasks), shown=progress)
        questions = _questions(header, variants[part.start : part.stop], workers, language)
        with files.replacing(path) as file:
            file.write(moodle.OPENING.encode())
            for question in counter.over(questions):
                file.write(question.encode())
            file.write(moodle.CLOSING.encode())
        megabytes = format_fixed(path.stat().st_size / 1e6, 1)
        yield tr(
            "Import {path} ({megabytes} MB) into Moodle once: a second import would double its questions.",
            path=path,
            megabytes=megabytes,
        )
    for name, count in dealer.repeats.items():
        yield tr(
            "{name} has too few variants. Questions of the bank that repeat another: {count}.",
            name=name,
            count=count,
        )
    if used != [header.bank_language]:
        yield tr(
            "Each language has categories of its own: {categories}. Make a quiz for each, and restrict it to the "
            "group of its students.",
            categories=listed(f"{code} {quoted(_names(header, code)[1], 200)}" for code in used),
        )
    marks = listed((f"{name} {format_number(variants[0].worth(name))}" for name in header.tasks), limit=100)
    yield tr(
        "Add a random question from each category to the quiz, and set their maximum marks there: {marks}.",
        marks=marks,
    )


def _names(header: Header, language: str) -> tuple[str, str]:
    """The first file of a language's questions, and their category."""
    if language == header.bank_language:
        return "moodle.xml", header.category
    return f"moodle_{language}.xml", f"{header.category} ({language})"


def sharing_note(header: Header, students: int) -> str:
    """What a teacher should know of the bank's size."""
    if not header.banks:
        return tr("The question bank was left as it is. --bank-size makes a new one beside it.")
    size = header.banks[-1]
    return tr(
        "Questions in the bank for each task: {size}. The chance that a student has the same one as "
        "some classmate is {any_chance} %, and as a given neighbour {one_chance} %. --bank-size "
        "enlarges the bank.",
        size=size,
        any_chance=format_fixed(100 * sharing(students, size), 0),
        one_chance=format_number(100 / size, 2),
    )


def _variants(manifest: Manifest, dealer: Dealer, size: int) -> list[Entry]:
    """The students' own variants, and further ones if the bank is larger than the class."""
    variants = list(islice(manifest.entries(), size))
    for entry in variants:
        dealer.avoid(entry)
    # No roster's id starts with a line break, so these seeds are no student's.
    further = [Student(f"\nquestion {number}", "") for number in range(len(variants), size)]
    return [*variants, *dealer.deal(further)]


def _questions(
    header: Header, variants: Sequence[Entry], workers: Workers[Tasks], language: str
) -> Iterator[str]:
    """Each task's questions, the first of them after its category."""
    for name in header.tasks:
        questions = workers.map(partial(_question, name=name, language=language), variants)
        yield moodle.category(_names(header, language)[1], name) + next(questions)
        yield from questions


def _question(tasks: Tasks, entry: Entry, name: str, language: str) -> str:
    with using_language(language):
        return moodle.question(Handout(entry, {name: tasks[name]}), name)
