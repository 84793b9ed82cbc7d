"""The map of the course: every task under its lesson, marked as untried, shaky or mastered."""

from collections import Counter
from collections.abc import Callable, Mapping
from html import escape
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from toltools.course.study.mastery import MASTERED_AT, Standing
from toltools.course.study.outline import Lesson, lessons
from toltools.course.task import Task
from toltools.solver.base.language import Phrase, tr
from toltools.solver.working.table import to_html

_LEVELS = {"mastered": Phrase("mastered"), "shaky": Phrase("shaky"), "untried": Phrase("untried")}


class CourseMap(anywidget.AnyWidget):
    """A line of totals that unfolds into the map. A click on a task calls `choose` with its name."""

    _esm = Path(__file__).with_suffix(".js")
    _css = Path(__file__).with_suffix(".css")

    totals: Any = traitlets.Unicode().tag(sync=True)
    lessons: Any = traitlets.Unicode().tag(sync=True)
    unfolded: Any = traitlets.Bool(True).tag(sync=True)

    def __init__(self, choose: Callable[[str], None]) -> None:
        super().__init__()
        self.on_msg(lambda _, message, buffers: choose(message["task"]))

    def show(self, standings: Mapping[str, Standing]) -> None:
        """Draw the map for the standing of every task."""
        counts = Counter(standing.level for standing in standings.values())
        legend = (
            f"<span>{_dot(level)}{to_html(word)}: {counts[level]}</span>" for level, word in _LEVELS.items()
        )
        self.totals = f"<b>{to_html(tr('Map of the course'))}</b>{''.join(legend)}"
        self.lessons = "".join(_lesson(lesson, standings) for lesson in lessons().values())

    def fold(self) -> None:
        """Make room for an exercise, and bring the top of the page into view."""
        self.unfolded = False
        self.send("scroll")


def _dot(level: str) -> str:
    return f'<i class="dot {level}" aria-hidden="true"></i>'


def _lesson(lesson: Lesson, standings: Mapping[str, Standing]) -> str:
    tasks = "".join(_task(task, standings[task.name]) for task in lesson.tasks)
    return f'<section><b lang="en">{escape(lesson.title)}</b>{tasks}</section>'


def _task(task: Task, standing: Standing) -> str:
    run = f" <small>{standing.run}/{MASTERED_AT}</small>" if standing.level == "shaky" else ""
    level = escape(str(_LEVELS[standing.level]))
    return (
        f'<button data-task="{task.name}" data-level="{standing.level}" title="{level}">'
        f"{_dot(standing.level)}<span>{to_html(task.title)}{run}</span></button>"
    )
