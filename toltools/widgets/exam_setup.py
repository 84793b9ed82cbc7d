"""The form on which a student chooses the lessons, the length and the time of a mock exam."""

from collections.abc import Callable, Sequence
from functools import partial

import ipywidgets as w

from toltools.course.exams.mock import MOST_MINUTES, MOST_TASKS, tasks_by_lesson
from toltools.course.study import outline
from toltools.solver.base.language import tr
from toltools.widgets.still import button, page, paragraphs, row


def rules() -> str:
    """What a student should know before they start."""
    return tr(
        "Choose the lessons. You get a mixed set of their tasks, on new numbers and without hints. "
        "Marks and worked solutions come when you hand in."
    )


class ExamSetup(w.VBox):  # type: ignore[misc]
    """Its button calls `start(lessons, tasks, minutes)`."""

    def __init__(
        self,
        lessons: Sequence[str],
        tasks: int,
        minutes: int | None,
        start: Callable[[list[str], int, int | None], None],
    ) -> None:
        whole = {"description_width": "initial"}
        self.lessons = {
            lesson: w.Checkbox(
                lesson in lessons,
                description=outline.lessons()[lesson].title,
                indent=False,
                layout={"width": "auto"},
            )
            for lesson in tasks_by_lesson()
        }
        self.tasks = w.BoundedIntText(
            tasks, min=1, max=MOST_TASKS, description=tr("Tasks"), style=whole, layout={"width": "150px"}
        )
        self.timed = w.Checkbox(
            minutes is not None,
            description=tr("With a clock"),
            indent=False,
            layout={"width": "auto", "margin": "2px 12px 2px 24px"},
        )
        self.minutes = w.BoundedIntText(
            minutes or 60,
            min=1,
            max=MOST_MINUTES,
            description=tr("Minutes"),
            style=whole,
            layout={"width": "140px"},
        )
        w.dlink((self.timed, "value"), (self.minutes, "disabled"), lambda timed: not timed)
        self.start = button(tr("Start the exam"), lambda: start(*self._chosen()), "primary")
        introduction = page()
        introduction.value = paragraphs([rules()])
        grid = w.GridBox(
            list(self.lessons.values()),
            layout={"grid_template_columns": "repeat(auto-fill, minmax(320px, 1fr))"},
        )
        ticking = row(
            button(tr("All lessons"), partial(self._tick, True)),
            button(tr("No lesson"), partial(self._tick, False)),
        )
        super().__init__(
            [introduction, ticking, grid, row(self.tasks, self.timed, self.minutes), row(self.start)]
        )

    def _tick(self, value: bool) -> None:
        for box in self.lessons.values():
            box.value = value

    def _chosen(self) -> tuple[list[str], int, int | None]:
        lessons = [lesson for lesson, box in self.lessons.items() if box.value]
        return lessons, self.tasks.value, self.minutes.value if self.timed.value else None
