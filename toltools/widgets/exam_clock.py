"""The clock of the mock exam. It runs in the browser, so the kernel has nothing to do meanwhile."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from toltools.course.exams.mock import Exam
from toltools.solver.base.language import tr


class Clock(anywidget.AnyWidget):
    """Counts down to the end of an exam, and then calls `run_out()`. The kernel's time decides."""

    _esm = Path(__file__).with_suffix(".js")

    description: Any = traitlets.Unicode().tag(sync=True)
    ends: Any = traitlets.Float().tag(sync=True)

    def __init__(self, exam: Exam, run_out: Callable[[], None]) -> None:
        super().__init__(description=tr("Time left:"), ends=exam.ends)
        self._exam, self._run_out = exam, run_out
        self.on_msg(self._asked)

    def _asked(self, _: object, message: str, buffers: object) -> None:
        left = self._exam.seconds_left()
        if message == "up" and left == 0:
            self._run_out()
        else:
            self.send({"left": left, "to": message})
