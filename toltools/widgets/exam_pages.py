"""One task of the mock exam on the screen: as it is asked, and as it is marked."""

from collections.abc import Callable
from functools import partial
from typing import Any

import anywidget
import ipywidgets as w

from toltools.course.exams.mock import Exam, Question
from toltools.course.quantity import Quantity
from toltools.course.study.task_log import named_mistakes
from toltools.drawing import Panels
from toltools.exchange.documents.pages import Heading, fragment
from toltools.grading.handing_out.mock_papers import MockPapers
from toltools.solver.base.language import tr
from toltools.solver.working.table import Table
from toltools.widgets.answer_fields import answer_in, field_for, fill
from toltools.widgets.loop_picker import LoopPicker
from toltools.widgets.section_links import SectionLinks
from toltools.widgets.still import page, paragraphs


class Top(anywidget.AnyWidget):
    """It shows nothing. Any message scrolls it into view, so that a new task is read from its start."""

    _esm = """
    export default {
      render({ model, el }) {
        // The page is short while its new content is being built, and cannot scroll far enough until then.
        model.on("msg:custom", () => setTimeout(() => el.scrollIntoView(), 400));
      },
    };
    """


class AskedPage(w.VBox):  # type: ignore[misc]
    """A task with its fields. What is typed goes into the question, and then `changed()` is called."""

    def __init__(
        self, papers: MockPapers, number: int, question: Question, changed: Callable[[], None]
    ) -> None:
        def store(quantity: Quantity, _: object) -> None:
            question.answers[quantity.name] = answer_in(self.fields[quantity.name], quantity)
            changed()

        name = str(number)
        self.fields: dict[str, Any] = {}
        for quantity in papers.entry.keys[name].quantities:
            field = self.fields[quantity.name] = field_for(quantity, papers.pictures[name])
            fill(field, quantity, question.answers.get(quantity.name, ""))
            field.observe(partial(store, quantity), "value")
        is_clicked = any(isinstance(field, LoopPicker) for field in self.fields.values())
        things = [papers.statement(name), papers.data(name)] if is_clicked else papers.asked(number)
        aids = [Panels(*tables)] if (tables := papers.aids(name)) else []
        self.sheet = page()
        self.sheet.value = paragraphs([papers.task_heading(number), *things, *aids])
        super().__init__([self.sheet, *self.fields.values()])
        self.add_class("toltools-exercise")  # for the style of its fields


def marked_page(papers: MockPapers, number: int, question: Question) -> Any:
    """A task with the student's answers, their marks, the mistakes that were recognised, and the solution."""
    feedback, links = question.feedback(), SectionLinks()
    recognised, suspected = named_mistakes(feedback)
    links.show([*recognised, *suspected], question.task.lesson)
    marks = [papers.task_heading(number), Heading(papers.origin(number), 3), *papers.asked(number), feedback]
    return w.VBox([_area(marks), links, _area([Heading(tr("The solution"), 3), *papers.worked(number)])])


def _area(blocks: list[object]) -> Any:
    area = page()
    area.value = f'<div style="line-height:1.5">{fragment(blocks)}</div>'
    return area


def results(papers: MockPapers, exam: Exam) -> list[object]:
    """The points of the whole exam, and a line for each task."""
    rows, total = [], 0
    for number, question in enumerate(exam.questions, 1):
        feedback = question.feedback()
        total += feedback.points
        causes = dict.fromkeys(str(mark.cause) for mark in feedback.findings)
        points = f"{feedback.points} / {papers.entry.worth(str(number))}"
        rows.append((number, papers.origin(number), points, "; ".join(causes)))
    score = tr("Your points: {points} of {most}", points=total, most=papers.entry.max_points)
    return [Heading(score), Table([tr("Task"), tr("Subject"), tr("Points"), tr("Mistakes")], rows)]
