"""Reads the answers out of a submitted notebook. Its code is never run."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from toltools.course.answer_calls import (
    RECEIPT,
    Call,
    assignments_in,
    calls_in,
    calls_in_text,
    fingerprint,
    literal,
)
from toltools.exchange.storage.decoding import decode
from toltools.grading.remarks import cited, several
from toltools.grading.submissions.attempts import Asked, Attempt, InWords, spelt
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_count

MAX_ITEMS = 1_000_000  #: JSON values in one notebook
MAX_CELLS = 2000

NotebookCell = Mapping[str, Any]


def notebook_text(data: bytes) -> str:
    """A file's text, in whichever encoding it was saved.

    Raises:
        ToleranceError: It is empty, or no text.
    """
    if not data.strip():
        raise ToleranceError(Phrase("The file is empty."))
    if data.startswith((b"%PDF", b"\xff\xd8", b"\x89PNG")):
        raise ToleranceError(
            Phrase(
                "The file is a PDF or a picture. Type its answers into a table, or its points into overrides.csv."
            )
        )
    return decode(data, tr("The file"))[0]


def notebook_cells(text: str) -> list[NotebookCell]:
    """A notebook's cells, each with its `source` as one text.

    Raises:
        ToleranceError: It is no notebook, or too large a one.
    """
    if len(text) > MAX_ITEMS and text.count(",") + text.count("[") + text.count("{") > MAX_ITEMS:
        raise ToleranceError(Phrase("The file holds more than {most} items.", most=format_count(MAX_ITEMS)))
    try:
        cells = json.loads(text, strict=False)["cells"]
        if not isinstance(cells, list) or len(cells) > MAX_CELLS:
            raise TypeError
        return [{**cell, "source": "".join(cell.get("source") or "")} for cell in cells]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise ToleranceError(Phrase("The file is not a notebook, or a damaged one.")) from None


def read_answers(cells: Sequence[NotebookCell], asked: Asked, in_words: InWords = ()) -> Attempt:
    """Find a notebook's answers.

    Plain numbers come from the cells, run or not, and calculated values from the saved receipts. A cell
    that was turned into text still counts, unless a code cell answers the same.

    Args:
        cells: The notebook's cells.
        asked: What the student is asked.
        in_words: Each task and quantity that is a choice or a chain. These are read without their quotes too.

    Returns:
        The answers, and what is odd about them.

    Example:
        >>> cell = {"cell_type": "markdown", "source": '# Mine: Answer("fit", largest=0,5)'}
        >>> read_answers([cell], {"fit": ["largest"]}).answers
        {'fit': {'largest': '0,5'}}
    """
    reader = _Reader(asked, in_words)
    for cell in cells:
        if not _is_code(cell):
            reader.read_text(cell)
    for place, cell in enumerate(cells):
        if _is_code(cell):
            reader.read_code(cell, cells[: place + 1])
    if reader.attempt.size < sum(map(len, asked.values())):
        reader.read_variables(cells)
    return reader.attempt


def _is_code(cell: NotebookCell) -> bool:
    return cell.get("cell_type") == "code"


def _receipts(cell: NotebookCell) -> Iterator[dict[str, Any]]:
    outputs = cell.get("outputs")
    for output in outputs if isinstance(outputs, list) else ():
        match output:
            case {"data": dict() as data}:
                match data.get(RECEIPT):
                    case {"task": str(), "values": dict(), "typed": dict()}:
                        yield dict(data[RECEIPT])


class _Reader:
    def __init__(self, asked: Asked, in_words: InWords) -> None:
        self.asked, self.in_words, self.attempt = asked, in_words, Attempt()
        self.calculated: set[tuple[str, str]] = set()  #: the values that only running a cell could tell
        self.variables: dict[str, str] = {}  #: as they stand after the first `scanned` cells
        self.scanned = 0

    def read_text(self, cell: NotebookCell) -> None:
        for call in calls_in_text(cell["source"]):
            if spelt(call.task, self.asked):
                self._read_call(call, None, "", ())

    def read_code(self, cell: NotebookCell, so_far: Sequence[NotebookCell]) -> None:
        source = cell["source"]
        receipts = {receipt["task"]: receipt for receipt in _receipts(cell)}
        if not receipts and "answer" not in source.lower():
            return
        calls = calls_in(source)
        mark = fingerprint(source) if receipts else ""
        # A task whose name was itself calculated is known from its receipt alone.
        indirect = [
            Call(task, {})
            for task, receipt in receipts.items()
            if receipt.get("cell") == mark and all(call.task != task for call in calls)
        ]
        for call in indirect + [call for call in calls if not indirect or spelt(call.task, self.asked)]:
            self._read_call(call, receipts.get(call.task), mark, so_far)

    def read_variables(self, cells: Sequence[NotebookCell]) -> None:
        """Fill in unanswered values from lines such as `nominal = 69.993`, under the heading of their task."""
        found, section = dict[tuple[str, str], str](), ""
        numbered = {str(number): task for number, task in enumerate(self.asked, 1)}
        for cell in cells:
            if not _is_code(cell) and (heading := re.search(r"<h2>(\d+)\. ", cell["source"])):
                section = numbered.get(heading[1], "")
                continue
            for name, typed in assignments_in(cell["source"]):
                tasks = [task for task, quantities in self.asked.items() if spelt(name, quantities)]
                if section in tasks or len(tasks) == 1:
                    task = section if section in tasks else tasks[0]
                    found[task, spelt(name, self.asked[task])] = literal(typed) or ""
        for (task, quantity), value in found.items():
            answered = quantity in self.attempt.answers.get(task, {})
            if value and not answered and (task, quantity) not in self.calculated:
                self.attempt.put(self.asked, task, quantity, value)
                self.attempt.flag(Phrase("Answers to {task} were read from plain variables.", task=task))

    def _variable(self, name: str, so_far: Sequence[NotebookCell]) -> str:
        """The plain number that a variable was last given; empty if it was calculated."""
        for cell in filter(_is_code, so_far[self.scanned :]):
            self.variables |= dict(assignments_in(cell["source"]))
        self.scanned = max(self.scanned, len(so_far))
        return literal(self.variables.get(name, "")) or ""

    def _lacks_only_quotes(self, task: str, quantity: str, typed: str) -> bool:
        """Whether this is an option or a chain as it would stand on paper, and no variable or calculation."""
        task = spelt(task, self.asked)
        if (task, spelt(quantity, self.asked.get(task, ()))) not in self.in_words:
            return False
        return typed not in self.variables and bool(re.fullmatch(r"[\w\s+−–()-]+", typed))

    def _read_call(
        self, call: Call, receipt: Mapping[str, Any] | None, mark: str, so_far: Sequence[NotebookCell]
    ) -> None:
        values: Mapping[str, Any] = receipt["values"] if receipt else {}
        fresh = receipt is not None and receipt.get("cell") in (mark, "")
        attempt, task = self.attempt, call.task[:40]
        if call.unnamed:
            unread = several((cited(text) for text in call.unnamed), limit=3)
            attempt.flag(
                Phrase(
                    "{task} has values without names, which were not read: {unread}. Each needs name=value.",
                    task=task,
                    unread=unread,
                )
            )
        # A receipt for a cell that was run while still blank says nothing, so it cannot disagree.
        if not fresh and any(values.values()):
            attempt.flag(Phrase("The receipt of {task} no longer matches its cell.", task=task))
        for name in dict.fromkeys([*call.arguments, *(values if fresh else ())]):
            typed = call.arguments.get(name)
            value = None if typed is None else literal(typed)
            if value is not None:
                attempt.put(self.asked, call.task, name, value)
            elif receipt and name in values and (fresh or receipt["typed"].get(name) == typed):
                attempt.put(self.asked, call.task, name, str(values[name]))
            elif value := self._variable(typed or "", so_far):
                attempt.put(self.asked, call.task, name, value)
                attempt.flag(Phrase("Answers to {task} were read from plain variables.", task=task))
            elif self._lacks_only_quotes(call.task, name, typed or ""):
                attempt.put(self.asked, call.task, name, typed or "")
            else:
                self.calculated.add((spelt(call.task, self.asked), name))
                attempt.flag(
                    Phrase(
                        "{quantity} of {task} is calculated, but no receipt for it was saved.",
                        quantity=name[:40],
                        task=task,
                    )
                )
