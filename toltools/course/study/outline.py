"""The course as a student meets it: its lessons, their tasks in order, and the sections that explain mistakes."""

import json
import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from toltools.course import content
from toltools.course.task import Task
from toltools.course.tasks import all_tasks

_CHAINS = "04"  # the lesson on linear chains, which the later ones build on
_LOOKS_AHEAD = {"00": _CHAINS}  # the first exercise is a taste of it


class Lesson(NamedTuple):
    number: str
    file: str  #: the name of its notebook
    title: str
    tasks: list[Task]  #: in the order of its exercises


class Section(NamedTuple):
    lesson: Lesson
    heading: str


@cache
def lessons() -> dict[str, Lesson]:
    """Each lesson by its number."""
    found = map(_lesson, sorted((content.root() / "notebooks").glob("[0-9][0-9]_*.ipynb")))
    return {lesson.number: lesson for lesson in found}


def _lesson(path: Path) -> Lesson:
    number, exercises = path.name[:2], _text(content.root() / "exercises" / path.name)
    tasks = [task for task in all_tasks().values() if task.lesson == number]
    tasks.sort(key=lambda task: exercises.find(f'"{task.name}"'))
    return Lesson(number, path.name, _text(path).partition("\n")[0].lstrip("# "), tasks)


def _text(notebook: Path) -> str:
    return "\n".join("".join(cell["source"]) for cell in json.loads(notebook.read_bytes())["cells"])


def course_tasks() -> list[Task]:
    """Every task, from the first lesson's first exercise on."""
    return [task for lesson in lessons().values() for task in lesson.tasks]


@cache
def sections() -> dict[str, list[Section]]:
    """Each mistake's sections, in the order of the lessons."""
    found: dict[str, list[Section]] = {}
    stored = tomllib.loads(Path(__file__).with_name("sections.toml").read_text(encoding="utf-8"))
    for number, headings in stored.items():
        for heading, mistakes in headings.items():
            for mistake in mistakes:
                found.setdefault(mistake, []).append(Section(lessons()[number], heading))
    return found


def section_on(mistake: str, lesson: str) -> Section | None:
    """The section that explains a mistake to a student of this lesson. A teacher's own mistake has none.

    It is in this lesson, else in the lesson on linear chains, else in the first that has one. A lesson in
    between tells of the mistake in a setting of its own.

    Example:
        >>> section_on("not-swapped", "05").heading
        'The worst case'
    """
    found = sections().get(mistake, [])
    lesson = _LOOKS_AHEAD.get(lesson, lesson)
    by_lesson = {section.lesson.number: section for section in found}
    return by_lesson.get(lesson) or by_lesson.get(min(lesson, _CHAINS)) or next(iter(found), None)
