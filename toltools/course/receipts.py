"""`answer`: what a student calls in an assignment. It records the values, and marks nothing."""

import re
import sys
from dataclasses import dataclass
from typing import Any

from toltools.course.answer_calls import RECEIPT, calls_in, fingerprint
from toltools.course.typed_answers import LONGEST_ANSWER, number_in
from toltools.solver.base.language import ENGLISH, Verbatim, tr, translated, using_language
from toltools.solver.base.numbers import format_number
from toltools.solver.working.table import Table, to_html

VERSION = 1
_PLAINLY_AN_OPTION = re.compile(r"(?i)\(?[a-z]\).*|[a-z]|yes|no|ano|ne")


@dataclass(frozen=True, repr=False)
class Receipt:
    """What `answer` received, shown as a table and stored with the cell's output for grading to read."""

    task: str
    values: dict[str, str]
    cell: str  #: the text of the cell that was run

    def _table(self) -> Table:
        rows = [(name, _received(name, text)) for name, text in self.values.items()]
        return Table([tr("Receipt for {task}", task=self.task), tr("Received")], rows)

    def __repr__(self) -> str:
        return repr(self._table())

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        typed = next((call.arguments for call in reversed(calls_in(self.cell)) if call.task == self.task), {})
        record = {"version": VERSION, "task": self.task, "values": self.values, "typed": typed}
        record["cell"] = fingerprint(self.cell) if self.cell else ""
        reminder = tr("Save the notebook to keep this receipt.")
        return {
            "text/html": f"{to_html(self._table())}<div>{to_html(reminder)}</div>",
            RECEIPT: record,
        }


def answer(task: str, **values: object) -> None:
    """Show a receipt for the answers to one task of an assignment.

    Args:
        task: The task's name, as the sheet gives it.
        **values: Each answer by its name: a number, text such as "69,993", or a calculated value. An option
            or a chain is text: "b", "A3 - A1".

    Example:
        >>> answer("fit", largest="0,5", smallest=...)
        Receipt for fit  Received
        ---------------  ----------------
        largest          0.5
        smallest         not answered yet
    """
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    cell = shell.history_manager.input_hist_raw[-1] if shell else ""
    with using_language(ENGLISH):  # grading reads these values
        receipt = Receipt(str(task), {name: _text(value) for name, value in values.items()}, cell)
    if shell:
        from IPython.display import display

        display(receipt)
    else:
        print(receipt)


def _received(name: str, text: str) -> str:
    if not text:
        return tr("not answered yet")
    if text in ("yes", "no"):
        return translated(text, "option")
    if name == "chain" or _PLAINLY_AN_OPTION.fullmatch(text):
        return Verbatim(text)
    number = number_in(text)
    if number is None:
        return tr("{text} (text suits an option; for a number it may earn nothing)", text=Verbatim(text))
    return format_number(number, 9) if re.fullmatch(r"[+−-]?[\d ., ]+", text) else Verbatim(text)


def _text(value: Any) -> str:
    if value is None or value is ...:
        return ""
    if type(value).__name__ in ("bool", "bool_"):  # Python's or NumPy's
        return "yes" if value else "no"
    try:
        return value.strip()[:LONGEST_ANSWER] if isinstance(value, str) else format_number(float(value), 12)
    except (TypeError, ValueError, ArithmeticError):
        return str(value)[:LONGEST_ANSWER]
