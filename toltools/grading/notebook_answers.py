"""Reads the answers out of a submitted notebook. Its code is never run."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from toltools.core.answer_calls import RECEIPT, Call, calls_in, fingerprint, literal
from toltools.core.errors import ToleranceError, quoted
from toltools.exchange.decoding import decode

MAX_ITEMS = 1_000_000  #: JSON values in one notebook
MAX_CELLS = 2000

Asked = Mapping[str, Sequence[str]]  #: task → its quantities


@dataclass
class Attempt:
    """What one source says: task → quantity → typed answer, and what the teacher should know."""

    answers: dict[str, dict[str, str]] = field(default_factory=dict)
    flags: list[str] = field(default_factory=list)

    @property
    def size(self) -> int:
        return sum(map(len, self.answers.values()))

    def flag(self, text: str) -> None:
        if text not in self.flags and len(self.flags) < 20:
            self.flags.append(text)

    def put(self, asked: Asked, task: str, quantity: str, value: str) -> None:
        """A blank never replaces an answer. Of two different answers, the later one counts."""
        if not value:
            return
        name = _spelt(task, list(asked))
        part = name and _spelt(quantity, asked[name])
        if not name or not part:
            return self.flag(f"{quoted(quantity, 30)} of {quoted(task, 30)} is not asked in this assignment")
        if self.answers.setdefault(name, {}).get(part, value) != value:
            self.flag(f"{name} has two answers for {part}; the later one counts")
        self.answers[name][part] = value[:120]
        return None


def _spelt(word: str, choices: Sequence[str]) -> str:
    if word in choices:
        return word
    return next(
        (c for c in choices if re.sub(r"[\W_]", "", c).lower() == re.sub(r"[\W_]", "", word).lower()), ""
    )


def notebook_cells(data: bytes) -> list[dict[str, Any]]:
    """The cells, each with its `source` as one text. The error's message is the bare reason."""
    if not data.strip():
        raise ToleranceError("it is empty")
    if data.startswith((b"%PDF", b"\xff\xd8", b"\x89PNG")):
        raise ToleranceError("it is a PDF or a picture; mark it by hand, or type its answers into a table")
    if data.count(b",") + data.count(b"[") + data.count(b"{") > MAX_ITEMS:
        raise ToleranceError(f"it holds more than {MAX_ITEMS:,} items")
    try:
        cells = json.loads(decode(data, "it")[0], strict=False)["cells"]
        if not isinstance(cells, list) or len(cells) > MAX_CELLS:
            raise TypeError
        return [{**cell, "source": "".join(cell.get("source") or "")} for cell in cells]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise ToleranceError("it is not a notebook, or a damaged one") from None


def read_answers(cells: Sequence[dict[str, Any]], asked: Asked) -> Attempt:
    """Literal answers come from the cells, run or not. Calculated ones come from the saved receipts."""
    attempt = Attempt()
    for cell in cells:
        source = cell["source"]
        # A cell that was turned into text by accident still counts.
        if "answer" not in source or (
            cell.get("cell_type") != "code" and not source.lstrip().startswith("answer")
        ):
            continue
        receipts = {receipt["task"]: receipt for receipt in _receipts(cell)}
        calls = calls_in(source)
        mark = fingerprint(source) if receipts else ""
        # A task whose name was itself calculated is known from its receipt alone.
        indirect = [
            Call(task, {})
            for task, r in receipts.items()
            if r.get("cell") == mark and all(c.task != task for c in calls)
        ]
        for call in indirect + [call for call in calls if not indirect or _spelt(call.task, list(asked))]:
            _read_call(call, receipts.get(call.task), mark, asked, attempt)
    return attempt


def _receipts(cell: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    outputs = cell.get("outputs")
    for output in outputs if isinstance(outputs, list) else ():
        match output:
            case {"data": dict() as data}:
                match data.get(RECEIPT):
                    case {"task": str(), "values": dict(), "typed": dict()}:
                        yield dict(data[RECEIPT])


def _read_call(
    call: Call, receipt: Mapping[str, Any] | None, mark: str, asked: Asked, attempt: Attempt
) -> None:
    values: Mapping[str, Any] = receipt["values"] if receipt else {}
    fresh = receipt is not None and receipt.get("cell") in (mark, "")
    if call.unnamed:
        attempt.flag(f"{call.task[:40]} has values without names, which were not read")
    # A receipt for a cell that was run while still blank says nothing, so it cannot disagree.
    if not fresh and any(values.values()):
        attempt.flag(f"the receipt of {call.task[:40]} no longer matches its cell")
    for name in dict.fromkeys([*call.arguments, *(values if fresh else ())]):
        typed = call.arguments.get(name)
        value = None if typed is None else literal(typed)
        if value is None and receipt and name in values and (fresh or receipt["typed"].get(name) == typed):
            value = str(values[name])
        elif value is None:
            attempt.flag(f"{name[:40]} of {call.task[:40]} is calculated, but no receipt for it was saved")
        attempt.put(asked, call.task, name, value or "")
