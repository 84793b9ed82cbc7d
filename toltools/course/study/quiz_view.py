"""A quiz that comes back as it was left. Only a running kernel in a course folder loads this."""

from pathlib import Path
from typing import Any

import anywidget
import traitlets

from toltools.course.study.attempts import Memory
from toltools.solver.base.language import tr
from toltools.solver.working.steps import warning_html


class QuizView(anywidget.AnyWidget):
    """Shows a quiz's own HTML, and keeps which of its answers are open."""

    _esm = Path(__file__).with_suffix(".js")

    html: Any = traitlets.Unicode().tag(sync=True)
    opened: Any = traitlets.List().tag(sync=True)  #: the places of the open answers, counted through the quiz
    warning: Any = traitlets.Unicode().tag(sync=True)

    def __init__(self, lesson: str, html: str) -> None:
        memory = Memory(f"quiz/{lesson}", self._warn)
        opened = memory.recall()
        super().__init__(html=html, opened=opened if isinstance(opened, list) else [])
        self.observe(lambda _: memory.keep(self.opened), "opened")

    def link(self) -> dict[str, Any]:
        """The part of an output that makes a page show this widget."""
        view = {"version_major": 2, "version_minor": 0, "model_id": self.model_id}
        return {"application/vnd.jupyter.widget-view+json": view}

    def _warn(self, message: str) -> None:
        self.warning = warning_html(message, tr("Not saved"))
