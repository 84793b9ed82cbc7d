"""What is made for one student: the notebook, the printable sheet, and the teacher's worked solution."""

import json
from collections.abc import Iterator, Mapping

from toltools.core.table import Table, to_html
from toltools.course.task import Task
from toltools.drawing.canvas import Drawing
from toltools.drawing.panels import Panels
from toltools.exchange.pages import Heading, Rendered, fragment, page
from toltools.grading.manifest import Entry

_HOW = (
    "Work each task, and put your values in place of the dots. You may write a number (`1.25`), text "
    '(`"1,25"`) or a calculation (`2.5 / 2`). Run each answer cell: it shows a receipt of what you gave, and does '
    "not say whether it is right. **Save after the last run**, and hand in this file."
)
SOLUTION_MARK = "<!--task {}-->"


class Handout:
    def __init__(self, entry: Entry, tasks: Mapping[str, Task]) -> None:
        self.entry, self.tasks = entry, tasks
        self.pictures: dict[str, Drawing] = {
            name: task.picture(entry.given[name]) for name, task in tasks.items()
        }
        self.who = f"{entry.student.name} ({entry.student.id})"

    def question(self, name: str) -> list[object]:
        """A task's statement, drawing, data and tables."""
        task, given = self.tasks[name], self.entry.given[name]
        return [
            task.statement,
            self.pictures[name],
            task.data(given),
            *(task.aids(given) if task.aids else ()),
        ]

    def _headings(self) -> Iterator[tuple[str, Heading]]:
        return ((name, Heading(f"{n}. {task.title}")) for n, (name, task) in enumerate(self.tasks.items(), 1))

    def notebook(self) -> str:
        # Markdown leaves an HTML block alone, so names and statements stay text.
        code = f"<p><small>Sheet code {self.entry.code}</small></p>"
        cells = [
            (
                "markdown",
                f"<h1>Dimension chains: assignment</h1>\n<p>{to_html(self.who)}</p>\n{code}\n\n{_HOW}",
            ),
            ("code", "from toltools import answer"),
        ]
        for name, heading in self._headings():
            blanks = "".join(
                f"    {q.name}=...,  # {q.label}{', ' * bool(q.unit)}{q.unit}\n"
                for q in self.entry.keys[name].quantities
            )
            cells += [
                ("markdown", f"{fragment([heading, *self.question(name)])}\n{code}"),
                ("code", f'answer(\n    "{name}",\n{blanks})'),
            ]
        unrun: dict[str, object] = {"execution_count": None, "outputs": []}
        notebook = {
            "cells": [
                {
                    "cell_type": kind,
                    "id": f"cell-{n}",
                    "metadata": {},
                    "source": source,
                    **(unrun if kind == "code" else {}),
                }
                for n, (kind, source) in enumerate(cells)
            ],
            "metadata": {
                "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
                "toltools": {"sheet": self.entry.code},
            },
            "nbformat": 4,
            "nbformat_minor": 5,
        }
        return json.dumps(notebook, indent=1, ensure_ascii=False)

    def sheet(self) -> bytes:
        from toltools.exchange.pdf import Blank, Together, pdf

        blocks: list[object] = [
            Heading("Dimension chains: assignment", 1),
            f"{self.who}. Sheet code {self.entry.code}",
        ]
        for name, heading in self._headings():
            rows = [(q.label, Blank(), q.unit) for q in self.entry.keys[name].quantities]
            statement, picture, data, *aids = self.question(name)
            form = Table(["Find", "Your answer", "Unit"], rows)
            blocks.append(Together([heading, statement, Panels(picture, data), *aids, form]))
        return pdf(f"Assignment of {self.who}", blocks)

    def solution(self) -> str:
        """Each task stands between marks, so that grading can put it into the student's feedback."""
        blocks: list[object] = [Heading(f"Worked solutions for {self.who}", 1)]
        for name, heading in self._headings():
            mark, working = (
                Rendered(SOLUTION_MARK.format(name)),
                self.tasks[name].working(self.entry.given[name]),
            )
            blocks += [heading, mark, *self.question(name)[:3], working, mark]
        return page(f"Solutions for {self.who}", blocks)
