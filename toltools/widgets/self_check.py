"""The exercise form: pick a row, type answers, and learn what is right and why the rest is not."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import ipywidgets as w

from toltools.course import Feedback, get_task
from toltools.course.options import Choice
from toltools.course.quantity import Quantity
from toltools.course.study.attempts import AttemptsFile, Memory, attempts_file
from toltools.course.study.lines import Record
from toltools.course.study.task_log import TaskLog, named_mistakes
from toltools.course.study.traps import fingerprint, new_seed, random_seeds
from toltools.course.task import Given, Task
from toltools.drawing import Drawing, Panels
from toltools.exchange.task_files import read_task
from toltools.solver.base.language import tr
from toltools.solver.working.table import to_html
from toltools.widgets.answer_fields import STYLE, answer_in, caption, field_for, fill
from toltools.widgets.explorer import Notice
from toltools.widgets.loop_picker import LoopPicker
from toltools.widgets.section_links import SectionLinks
from toltools.widgets.still import StillBox, button, discard, page, paragraphs, row

Numbers = int | str  #: the number of a row, or the seed of a variant


class Exercise(StillBox):
    """The form for one task. Each set of numbers keeps its own answers, verdict, hints and solution.

    Args:
        task: The task's name, or the path of a task file.
        row_number: The row that is shown first.
        seed: The seed of a variant to show first instead.
        file: Where the work is kept; by default, the file of the course folder.
        on_record: Gets the record of each check, hint and solution.
    """

    def __init__(
        self,
        task: str | Path,
        row_number: int = 1,
        *,
        seed: str = "",
        file: AttemptsFile | None = None,
        on_record: Callable[[Record], None] = lambda _: None,
    ) -> None:
        self.task = _named(task)
        self._first: Given = self.task.given(row_number)
        self._file, self._on_record = file or attempts_file(), on_record
        self._log = TaskLog(self._file, self.task, self.warn)
        self._rows = sorted({*self.task.row_numbers(), row_number})
        self.row = w.Dropdown(description=tr("Numbers"))
        self.fields: dict[str, Any] = {}
        self._boxes, self.links, self.warning = w.VBox(), SectionLinks(), w.HTML()
        self.sheet, self.verdict, self.hints, self.solution = page(), page(), page(), page(maths=True)
        self.buttons = {
            "check": button(tr("Check"), self._check, "primary"),
            "hint": button(tr("Hint"), self._hint),
            "solution": button(tr("Show the solution"), self._solve),
            "new": button(tr("New numbers"), self._draw),
        }
        check, hint, solution, new = self.buttons.values()
        form = [self._boxes, row(check, hint, solution), self.warning]
        answers = [self.verdict, self.links, self.hints, self.solution]
        super().__init__([row(self.row, new, w.HTML(STYLE)), self.sheet, *form, *answers])
        self.add_class("toltools-exercise")

        first: Numbers = seed or row_number
        self._chosen = Memory(f"chosen/{self._log.name}/{first}", self.warn, self._file)
        self._offer(self._chosen.recall(), first, self._rows[0])
        self._open()

    def still(self) -> list[object]:
        """What stands in for the form where no kernel runs. It is the first row, whatever the student has done."""
        quantities = self.task.key(self._first).quantities
        asked = tr("Find: {quantities}", quantities="; ".join(map(caption, quantities)))
        picture = self._picture if self.given == self._first else self.task.picture(self._first)
        return [
            *self._sheet(self._first, picture),
            asked if asked.endswith("?") else f"{asked}.",
            *(q.table() for q in quantities if isinstance(q, Choice)),
        ]

    def warn(self, message: str) -> None:
        """Tell the student that their work is not saved."""
        self.warning.value = to_html(Notice(tr("Not saved"), message))

    def _sheet(self, given: Given, *picture: Drawing) -> list[object]:
        aids = [Panels(*self.task.aids(given))] if self.task.aids else []
        return [self.task.statement, Panels(*picture, self.task.data(given)), *aids]

    def _offer(self, *wanted: object) -> None:
        """List the rows and the variants drawn so far, and select the first of `wanted` that is among them."""
        seeds = dict.fromkeys(record["seed"] for record in self._log.records_with("kind", "variant"))
        self._variants: dict[str, Numbers] = {f"row {n}": n for n in self._rows}
        labels = [tr("row {number}", number=n) for n in self._rows]
        for place, seed in enumerate(seeds, len(self._rows) + 1):
            self._variants[f"variant {place}"] = seed
            labels.append(tr("variant {number}", number=place))
        if self.row.options:
            self.row.unobserve(self._choose, "value")
        self.row.options = list(zip(labels, self._variants, strict=True))
        self.row.value = next(name for each in wanted for name, own in self._variants.items() if own == each)
        self.row.observe(self._choose, "value")

    def _choose(self, _: object = None) -> None:
        self._chosen.keep(self._variants[self.row.value])
        self._open()

    def _open(self) -> None:
        """Put up the selected numbers as they were left."""
        numbers = self._variants[self.row.value]
        self._row_number = numbers if isinstance(numbers, int) else 0
        self.given = self.task.given(numbers) if isinstance(numbers, int) else self.task.variant(numbers)[0]
        self._picture = self.task.picture(self.given)
        name = fingerprint(self.given)
        self._draft = Memory(f"answers/{self._log.name}/{name}", self.warn, self._file)
        self._ask(self.task.key(self.given).quantities)
        is_clicked = any(isinstance(field, LoopPicker) for field in self.fields.values())
        self.sheet.value = paragraphs(self._sheet(self.given, *([] if is_clicked else [self._picture])))
        self._show_again(self._log.records_with("numbers", name))

    def _ask(self, quantities: Sequence[Quantity]) -> None:
        """Put up a field for each quantity, with what was typed into it. Options differ from row to row."""
        earlier, self.quantities = self.fields, quantities
        for field in earlier.values():
            field.unobserve(self._keep_draft, "value")
        self.fields = {q.name: field_for(q, self._picture, earlier.get(q.name)) for q in quantities}
        typed = self._own(self._draft.recall())
        for quantity in quantities:
            field = self.fields[quantity.name]
            fill(field, quantity, typed.get(quantity.name, ""))
            field.observe(self._keep_draft, "value")
        self._boxes.children = list(self.fields.values())
        discard([field for field in earlier.values() if field not in self._boxes.children])

    def _keep_draft(self, _: object) -> None:
        self._draft.keep(self._answers(), typing=True)

    def _show_again(self, records: Sequence[Record]) -> None:
        checked = [record["answers"] for record in records if record["kind"] == "attempt"]
        self._show_feedback(self.task.mark(self.given, self._own(checked[-1])) if checked else None)
        self._show_hints(max((record["hint"] for record in records if record["kind"] == "hint"), default=0))
        self._show_solution(any(record["kind"] == "solution" for record in records))

    def _own(self, stored: object) -> dict[str, str]:
        """Of stored answers, those that fit this form."""
        answers = stored if isinstance(stored, dict) else {}
        return {name: answers[name] for name in self.fields if isinstance(answers.get(name), str)}

    def _answers(self) -> dict[str, str]:
        return {q.name: answer_in(self.fields[q.name], q) for q in self.quantities}

    def _check(self) -> None:
        answers = self._answers()
        feedback = self.task.mark(self.given, answers)
        self._show_feedback(feedback)
        if any(mark.verdict != "blank" for mark in feedback.marks):
            self._on_record(self._log.checked(self.given, self._row_number, answers, feedback))

    def _show_feedback(self, feedback: Feedback | None) -> None:
        self.feedback = feedback
        self.verdict.value = to_html(feedback) if feedback else ""
        sure, suspected = named_mistakes(feedback) if feedback else ([], [])
        self.links.show([*sure, *suspected], self.task.lesson)

    def _hint(self) -> None:
        if self._hints_shown < len(self.task.hints):
            self._on_record(self._log.opened_hint(self.given, self._hints_shown + 1))
            self._show_hints(self._hints_shown + 1)

    def _show_hints(self, count: int) -> None:
        hints = self.task.hints
        self._hints_shown: int = min(max(count, 0), len(hints))
        self.hints.value = "".join(
            to_html(Notice(tr("Hint {number} of {total}", number=number, total=len(hints)), hint))
            for number, hint in enumerate(hints[: self._hints_shown], 1)
        )
        self.buttons["hint"].disabled = self._hints_shown == len(hints)

    def _solve(self) -> None:
        if not self.solution.value:
            self._on_record(self._log.opened_solution(self.given))
            self._show_solution(True)

    def _show_solution(self, is_open: bool) -> None:
        self.solution.value = to_html(self.task.working(self.given)) if is_open else ""

    def _draw(self) -> None:
        seeds = random_seeds()
        seed = new_seed(self.task, self._log.seen(), seeds) or next(seeds)  # a task file may have only a few
        self._log.drew(seed)
        self._offer(seed)
        self._choose()


def _named(task: str | Path) -> Task:
    if isinstance(task, Path) or (isinstance(task, str) and task.lower().endswith(".toml")):
        return read_task(Path(task))
    return get_task(task)


def exercise(task: str | Path, row: int = 1) -> Exercise:
    """Open the form for a task. In a course folder, it comes back as it was left.

    Args:
        task: The task's name, or the path of a task file.
        row: The row that is shown first.

    Returns:
        The widget.

    Raises:
        ToleranceError: If there is no such task or row.

    Example:
        >>> list(exercise("hub-gap").fields)
        ['nominal', 'upper', 'lower']
    """
    return Exercise(task, row)
