"""`answer`: what a student calls in an assignment. It records the values, and marks nothing."""

import sys
from dataclasses import dataclass
from typing import Any

from toltools.core.answer_calls import RECEIPT, calls_in, fingerprint
from toltools.core.errors import ToleranceError
from toltools.core.numbers import plain
from toltools.core.table import Table, to_html
from toltools.core.typed import read_number

VERSION = 1


@dataclass(frozen=True, repr=False)
class Receipt:
    task: str
    values: dict[str, str]
    cell: str

    def _table(self) -> Table:
        rows = []
        for name, text in self.values.items():
            try:
                number = plain(read_number(text), 9) if text else "not answered yet"
                rows.append((name, number if not text or text[-1].isdigit() else text))
            except ToleranceError:
                rows.append((name, f"{text} (not a number, so it will earn nothing)"))
        return Table([f"Receipt for {self.task}", "Received"], rows)

    def __repr__(self) -> str:
        return repr(self._table())

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        typed = next((call.arguments for call in reversed(calls_in(self.cell)) if call.task == self.task), {})
        record = {"version": VERSION, "task": self.task, "values": self.values, "typed": typed}
        record["cell"] = fingerprint(self.cell) if self.cell else ""
        return {
            "text/html": to_html(self._table()) + "<div>Save the notebook to keep this receipt.</div>",
            RECEIPT: record,
        }


def answer(task: str, **values: object) -> None:
    """Show a receipt for the answers to one task: numbers, text such as "69,993", or calculated values."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    cell = shell.history_manager.input_hist_raw[-1] if shell else ""
    receipt = Receipt(str(task), {name: _text(value) for name, value in values.items()}, cell)
    if shell:
        from IPython.display import display

        display(receipt)
    else:
        print(receipt)


def _text(value: Any) -> str:
    if value is None or value is ...:
        return ""
    try:
        return value.strip()[:100] if isinstance(value, str) else plain(float(value), 12)
    except (TypeError, ValueError, ArithmeticError):
        return str(value)[:100]
