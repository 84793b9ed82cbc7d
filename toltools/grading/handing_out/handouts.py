"""What is made for one student: the notebook, the printable sheet, and the teacher's worked solution."""

import json
from collections.abc import Mapping
from functools import cached_property

from toltools.course.assemblies.variant import GAP
from toltools.course.loops.loop import Loop
from toltools.course.loops.loop_picture import halves, right_loop
from toltools.course.options import Choice
from toltools.course.quantity import Picked, Quantity
from toltools.course.task import Task
from toltools.course.task_kinds.stored_words import restored
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.panels import Panels
from toltools.drawing.sections.sheet import Sheet
from toltools.exchange.documents.pages import Heading, Rendered, fragment, page
from toltools.exchange.documents.pdf import Blank, Booklet, Fitted, NewPage, Room, Together, pdf
from toltools.grading.handing_out.weights import points_text
from toltools.grading.manifest import Entry
from toltools.solver.base.language import (
    ENGLISH,
    Phrase,
    Verbatim,
    current_language,
    sentences,
    shown_text,
    tr,
    tr_plural,
    using_language,
)
from toltools.solver.working.table import Table, to_html

_HOW = Phrase(
    "Work each task, and put your values in place of the dots. You may write a number (`1.25`), "
    'text (`"1,25"`) or a calculation (`2.5 / 2`). Run each answer cell: it shows a receipt of '
    "what you gave, and does not say whether it is right. **Save after the last run**, and hand in "
    "this file."
)
_HOW_TO_PICK = Phrase('Put the letter of an option, or a chain, between the quotes: `"b"`, `"A1 - A2"`.')
_HOW_ON_PAPER = Phrase("Write one number in each box, with its sign. A decimal comma is as good as a point.")
_HOW_TO_PICK_ON_PAPER = Phrase(
    "Where a box has options, write the letter or number that stands before yours."
)
_HOW_TO_CHAIN_ON_PAPER = Phrase("A wide box takes a chain, as a sum such as A1 − A2.")
#: Pixels, of a sheet whose sizes are still legible there.
_TALLEST_UNDER_TEXT, _TALLEST_ON_A_PAGE = 1150, 1600
_LONGEST_ABOVE_A_SHEET = 900  #: characters of a statement
SOLUTION_MARK = "<!--task {}-->"


def precision(quantity: Quantity) -> str:
    """How exactly a value is to be given.

    Example:
        >>> precision(Quantity("upper", "Upper deviation", places=3))
        '3 decimals'
    """
    if isinstance(quantity, Picked):
        return quantity.how
    if not quantity.places:
        return tr("whole number")
    return tr_plural("{count} decimal", "{count} decimals", quantity.places)


def bare_label(quantity: Quantity) -> str:
    """A label without the precision that a teacher's task puts into it, since sheets print that beside it.

    Example:
        >>> bare_label(Quantity("upper", "Upper deviation (4 decimals)", places=4))
        'Upper deviation'
    """
    with using_language(ENGLISH):
        bare = quantity.label.removesuffix(f" ({precision(quantity)})")
    return quantity.label if bare == quantity.label else restored(bare)


def right_value(quantity: Quantity, right: float) -> str:
    """An answer of the key: an option with its letter, a chain, or a number with its unit.

    Example:
        >>> right_value(Quantity("upper", "Upper deviation"), 0.25)
        '0.250 mm'
    """
    if isinstance(quantity, Choice):
        return quantity.labelled(right)
    return f"{quantity.show(right)} {quantity.unit}".rstrip()


class Handout:
    """One student's tasks in each form that is handed out.

    Args:
        entry: The student's variants.
        tasks: The tasks to show, by name.
        name: The assignment's name, for the title.
    """

    def __init__(self, entry: Entry, tasks: Mapping[str, Task], name: str = "") -> None:
        self.entry, self.tasks, self.name = entry, tasks, Verbatim(name)
        self.pictures = {task.name: task.picture(entry.given[task.name]) for task in tasks.values()}
        self.who: str = Verbatim(f"{entry.student.name} ({entry.student.id})".lstrip())

    def statement(self, name: str) -> str:
        """A task's wording as this student's key was made for it. Only the present one can be translated."""
        present = self.tasks[name].statement
        stored = self.entry.statements.get(name, present)
        return shown_text(present) if stored == present else Verbatim(stored)

    def data(self, name: str) -> Table:
        """A task's given values."""
        return self.tasks[name].data(self.entry.given[name], self.entry.keys[name])

    def aids(self, name: str) -> list[Table]:
        """The parts of standard tables that a task needs."""
        aids = self.tasks[name].aids
        return list(aids(self.entry.given[name])) if aids else []

    @cached_property
    def _questions(self) -> dict[str, Rendered]:
        """Statement, drawing and data as HTML, which the notebook and the solution share."""
        return {
            name: Rendered(fragment([self.statement(name), self.pictures[name], self.data(name)]))
            for name in self.tasks
        }

    def _choices(self, name: str) -> list[Choice]:
        return [quantity for quantity in self.entry.keys[name].picked if isinstance(quantity, Choice)]

    def _loops(self, name: str) -> list[Loop]:
        return [quantity for quantity in self.entry.keys[name].picked if isinstance(quantity, Loop)]

    def _boxes(self, number: int, name: str) -> dict[str, Quantity]:
        """The number of each answer box on paper, such as 2.1 → what it asks for."""
        return {Verbatim(f"{number}.{box}"): q for box, q in enumerate(self.entry.keys[name].quantities, 1)}

    def _heading(self, number: int, name: str) -> Heading:
        return Heading(
            Verbatim(f"{number}. {self.tasks[name].title} ({points_text(self.entry.worth(name))})")
        )

    def _code(self) -> str:
        return tr("Sheet code {code}", code=self.entry.code)

    def _answer_cell(self, name: str) -> str:
        lines = ["answer(", f'    "{name}",']
        for quantity in self.entry.keys[name].quantities:
            parts = (bare_label(quantity), quantity.unit, precision(quantity))
            remark = ", ".join(shown_text(part) for part in parts if part)
            blank = '""' if isinstance(quantity, Picked) else "..."
            lines.append(f"    {quantity.name}={blank},  # {' '.join(remark.split())}")
        return "\n".join([*lines, ")"])

    def notebook(self) -> str:
        """The text of the notebook that the student fills in."""
        # Markdown leaves an HTML block alone, so names and statements stay text.
        title = to_html(Heading(self.name or tr("Dimension chains: assignment"), 1))
        code = f"<p><small>{to_html(self._code())}</small></p>"
        how = f"{_HOW} {_HOW_TO_PICK}" if any(key.picked for key in self.entry.keys.values()) else str(_HOW)
        cells = [
            ("markdown", f"{title}\n<p>{to_html(self.who)}</p>\n{code}\n\n{how}"),
            ("code", _first_cell()),
        ]
        for number, name in enumerate(self.tasks, 1):
            options = [choice.table() for choice in self._choices(name)]
            question = fragment(
                [self._heading(number, name), self._questions[name], *self.aids(name), *options]
            )
            cells += [("markdown", f"{question}\n{code}"), ("code", self._answer_cell(name))]
        notebook = {
            "cells": [_cell(number, kind, source) for number, (kind, source) in enumerate(cells)],
            "metadata": {
                "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
                "toltools": {"sheet": self.entry.code},
            },
            "nbformat": 4,
            "nbformat_minor": 5,
        }
        return json.dumps(notebook, indent=1, ensure_ascii=False)

    def _on_paper(self, number: int, name: str) -> list[object]:
        """A task stays on one page if it can. A section stays with its parts, since the eye goes to and fro."""
        heading, statement, picture = self._heading(number, name), self.statement(name), self.pictures[name]
        data, answering = self.data(name), self._answering(number, name)
        section, parts = halves(picture) if isinstance(picture, Sheet) else (picture, None)
        if parts is None:
            whole: list[object] = [
                Together([heading, statement, Panels(picture, data)]),
                *self.aids(name),
                answering,
            ]
            return [Together(whole)] if number > 1 else whole  # the title is not left alone on its page
        # Which way the parts are pushed decides the chain, so it is read with the statement and not overleaf.
        words = [statement, *(shown_text(text) for given, text in data.rows if given == GAP)]
        rows = [row for row in data.rows if row[0] != GAP]
        height = picture.frame()[3]
        if height <= _TALLEST_UNDER_TEXT and len("".join(words)) <= _LONGEST_ABOVE_A_SHEET:
            blocks = [heading, *words, Fitted(picture)]
        elif height <= _TALLEST_ON_A_PAGE:
            blocks = [heading, Fitted(picture), *words]
        else:
            blocks = [heading, *words, section, parts]
        start = [NewPage()] if number > 1 else []
        rest = [Table([tr("Given"), tr("Value")], rows)] if rows else []
        return [*start, *blocks, *rest, *self.aids(name), answering]

    def _answering(self, number: int, name: str) -> Together:
        """The options, and the boxes for the answers."""
        boxes = self._boxes(number, name)
        options = [
            Table([Verbatim(f"{box} {shown_text(q.label)}")], q.table().rows)
            for box, q in boxes.items()
            if isinstance(q, Choice)
        ]
        chains = [
            Table([tr("Box"), tr("Find"), tr("Your answer")], [(box, q.label, Blank(12))])
            for box, q in boxes.items()
            if isinstance(q, Loop)
        ]
        rows = [
            (box, bare_label(q), Blank(), q.unit, precision(q))
            for box, q in boxes.items()
            if not isinstance(q, Loop)
        ]
        blocks: list[object] = [Panels(*options)] if options else []
        blocks += chains
        if rows:
            blocks.append(
                Table([tr("Box"), tr("Find"), tr("Your answer"), tr("Unit"), tr("Precision")], rows)
            )
        return Together(blocks)

    def _booklet(self, title: str, blocks: list[object], *, two_sided: bool = False) -> Booklet:
        worth = tr("The sheet is worth {points}.", points=points_text(self.entry.max_points))
        how = [_HOW_ON_PAPER]
        if any(map(self._choices, self.tasks)):
            how.append(_HOW_TO_PICK_ON_PAPER)
        if any(map(self._loops, self.tasks)):
            how.append(_HOW_TO_CHAIN_ON_PAPER)
        opening = [Heading(self.name or title, 1), sentences(worth, *how)]
        return Booklet(self.who, self._code(), [*opening, *blocks], two_sided)

    def sheet(self) -> bytes:
        """The PDF of a sheet to print, with numbered answer boxes."""
        blocks = [
            block for number, name in enumerate(self.tasks, 1) for block in self._on_paper(number, name)
        ]
        return pdf(
            tr("Assignment of {who}", who=self.who),
            [self._booklet(tr("Dimension chains: assignment"), blocks)],
        )

    def exam_paper(self) -> Booklet:
        """The student's pages of an exam: each task starts a page, and has room to work after it."""
        blocks: list[object] = []
        for number, name in enumerate(self.tasks, 1):
            blocks += [
                *self._on_paper(number, name),
                Room(tr("Your working for task {number}", number=number)),
            ]
        return self._booklet(tr("Dimension chains: exam"), blocks, two_sided=True)

    def _checked(self, name: str) -> list[Table]:
        """The aids of a task with choices, where they may be the question itself, such as a working to check."""
        return self.aids(name) if self._choices(name) else []

    def _walked(self, name: str) -> list[Drawing]:
        """The right chain under the section. The working names faces, which a sheet does not."""
        picture = self.pictures[name]
        return [right_loop(picture, loop) for loop in self._loops(name)] if isinstance(picture, Sheet) else []

    def _key(self, number: int, name: str) -> Table:
        """What belongs in each box, for marking a paper by hand."""
        answers, boxes = self.entry.keys[name].answers, self._boxes(number, name)
        rows = [(box, bare_label(q), right_value(q, answers[q.name])) for box, q in boxes.items()]
        return Table([tr("Box"), tr("Find"), tr("Answer")], rows)

    def solution(self) -> str:
        """The worked solutions as a page. Each stands between marks, so that grading can put it into feedback."""
        blocks: list[object] = [Heading(tr("Worked solutions for {who}", who=self.who), 1)]
        for number, (name, task) in enumerate(self.tasks.items(), 1):
            mark, working = Rendered(SOLUTION_MARK.format(name)), task.working(self.entry.given[name])
            blocks += [
                self._heading(number, name),
                mark,
                self._questions[name],
                *self._checked(name),
                *self._walked(name),
                working,
                mark,
                self._key(number, name),
            ]
        return page(tr("Solutions for {who}", who=self.who), blocks)


def _first_cell() -> str:
    if (language := current_language()) == ENGLISH:
        return "from toltools import answer"
    return f'from toltools import answer, set_language\n\nset_language("{language}")'


def _cell(number: int, kind: str, source: str) -> dict[str, object]:
    cell: dict[str, object] = {"cell_type": kind, "id": f"cell-{number}", "metadata": {}, "source": source}
    if kind == "code":
        cell |= {"execution_count": None, "outputs": []}
    return cell
