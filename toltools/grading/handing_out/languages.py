"""Which language each student gets, and what becomes of the files of one whose language changes."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path

from toltools.exchange.storage.files import file_stem
from toltools.grading.handing_out.handouts import Handout
from toltools.grading.handing_out.teacher_files import instalments, numbered
from toltools.grading.handing_out.variants import Tasks
from toltools.grading.manifest import Entry, Header, Manifest
from toltools.grading.roster import Directory, Student
from toltools.solver.base.errors import listed
from toltools.solver.base.language import ENGLISH, tr, using_language

REPLACED = "replaced"  #: the teacher's folder for the files in a former language


def with_languages(
    header: Header, language: str, known: Sequence[Student], roster: Sequence[Student]
) -> Header:
    """Note the languages in a header. A student of whom the roster says nothing keeps their own.

    Args:
        header: The assignment so far.
        language: The class's language.
        known: The students who have a sheet.
        roster: Those of this run.

    Returns:
        The header with the languages.
    """
    own, directory = dict(header.languages), Directory(known)
    for student in roster:
        if student.language is not None:
            own[directory.same_person(student) or student.id] = student.language
    return replace(header, language=language, languages={who: code for who, code in own.items() if code})


def language_notes(manifest: Manifest, tasks: Tasks) -> Iterator[str]:
    """What a teacher should know of an assignment that is not all in English."""
    if manifest.header.is_english:
        return
    counts, old_wording = Counter[str](), dict[str, None]()
    for entry in manifest.entries():
        counts[entry.language] += 1
        if entry.language != ENGLISH:
            old_wording |= {name: None for name in tasks if entry.statements[name] != tasks[name].statement}
    yield tr("Students by language: {counts}.", counts=", ".join(f"{code} {n}" for code, n in counts.items()))
    yield from manifest.header.missing_languages()
    if old_wording:
        yield tr(
            "The statements of {tasks} stay in English, since the keys were made for an earlier wording.",
            tasks=listed(old_wording),
        )
    if own := [name for name, task in tasks.items() if not task.lesson]:
        yield tr("Your own words in {tasks} are not translated.", tasks=listed(own))


def set_aside(folder: Path, earlier: Manifest, header: Header, tasks: Tasks) -> list[str]:
    """Move away the files that are in a student's former language, so that they are made again.

    A notebook that is not as it was written may hold answers, and stays.

    Args:
        folder: The assignment's folder.
        earlier: Its manifest, with the former languages.
        header: It has the new ones.
        tasks: The assignment's tasks.

    Returns:
        Notes on what was moved and what stays.
    """
    changed: Mapping[int, Entry] = {
        place: entry
        for place, entry in enumerate(earlier.entries())
        if entry.language != header.language_of(entry.student.id)
    }
    if not changed:
        return []
    exams = instalments(folder / "teacher" / "exam.pdf", earlier.header.exams)
    paths, edited = [paper for paper, part in exams if any(place in part for place in changed)], []
    for entry in changed.values():
        stem = file_stem(entry.student.id)
        paths += [folder / "students" / f"{stem}.pdf", folder / "teacher" / "solutions" / f"{stem}.html"]
        notebook = folder / "students" / f"{stem}.ipynb"
        if notebook.exists() and _is_edited(notebook, entry, tasks, earlier.header.name):
            edited.append(entry.student.id)
        else:
            paths.append(notebook)
    places = (numbered(folder / "teacher" / REPLACED, number) for number in count(1))
    target = next(place for place in places if not place.exists())
    target.mkdir()
    for path in filter(Path.exists, paths):
        (target / path.parent.name).mkdir(exist_ok=True)
        path.rename(target / path.parent.name / path.name)
    notes = [
        tr(
            "Students whose language has changed: {count}. Their numbers are the same, and their earlier sheets "
            "still count. The files that were replaced are in {folder}.",
            count=len(changed),
            folder=target,
        )
    ]
    if edited:
        notes.append(
            tr(
                "The notebooks of {students} may hold work, so they stay in their language. For a new one, move "
                "the notebook away and repeat the command.",
                students=listed(edited),
            )
        )
    return notes


def _is_edited(notebook: Path, entry: Entry, tasks: Tasks, name: str) -> bool:
    with using_language(entry.language):
        written = Handout(entry, tasks, name).notebook()
    return notebook.read_text(encoding="utf-8", errors="replace") != written
