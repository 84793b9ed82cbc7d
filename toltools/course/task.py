"""The one definition of an exercise, from which its form, its marking and its variants all come."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from random import Random

from toltools.core.errors import ToleranceError
from toltools.core.steps import Steps
from toltools.core.table import Table
from toltools.course.answer_key import AnswerKey
from toltools.course.marking import Feedback, mark
from toltools.course.printed import PrintedTable, agrees
from toltools.drawing.canvas import Drawing

Given = Mapping[str, str]  #: the data of one variant, as a student reads it

_DRAWS, _SOLVABLE_DRAWS = 500, 30


@dataclass(frozen=True)
class Task:
    name: str
    title: str
    lesson: str
    statement: str
    hints: Sequence[str]
    draw: Callable[[Random], Given]  #: proposes numbers; `variant` rejects unsuitable ones
    key: Callable[[Given], AnswerKey]
    working: Callable[[Given], Steps]
    picture: Callable[[Given], Drawing]  #: gives no answer away
    printed: PrintedTable | None = None
    aids: Callable[[Given], Sequence[Table]] | None = (
        None  #: the parts of standard tables that a student needs
    )

    def variant(self, seed: object) -> tuple[Given, AnswerKey]:
        """Numbers that are solvable, and on which every recognised mistake shows; the same for a seed.

        A mistake that hardly any numbers can show, as on a member of tiny effect, is left out of the key.
        """
        chance, reason = Random(f"{self.name}/{seed}"), ""
        solvable: list[tuple[Given, AnswerKey]] = []
        for _ in range(_DRAWS):
            try:
                given = self.draw(chance)
                key = self.key(given)
            except ToleranceError as error:
                reason = str(error)
                continue
            shown = [slip for slip in key.slips if key.shows(slip)]
            if len(shown) == len(key.slips):
                return given, key
            solvable.append((given, replace(key, slips=shown)))
            if len(solvable) == _SOLVABLE_DRAWS:
                break
        if not solvable:
            raise ToleranceError(
                f"Task {self.name}: none of {_DRAWS} draws could be solved. The last: {reason}"
            )
        return max(solvable, key=lambda variant: len(variant[1].slips))

    def given(self, row: int) -> Given:
        """A row of the printed table. A task without a table draws the same numbers for a row every time."""
        return self.printed.row(row).given if self.printed else self.variant(f"row {row}")[0]

    def row_numbers(self) -> list[int]:
        return [row.number for row in self.printed.rows] if self.printed else list(range(1, 11))

    def mark(self, given: Given, answers: Mapping[str, object]) -> Feedback:
        """Mark an attempt, and say so if a wrong answer is what the printed key has."""
        feedback = mark(self.key(given), answers)
        if not self.printed:
            return feedback
        keys = [row.key for row in self.printed.rows if row.given == given]
        copied = any(
            m.value is not None
            and m.verdict != "right"
            and m.quantity.same(m.value, float(key[m.quantity.name]))
            for key in keys
            for m in feedback.marks
        )
        return replace(feedback, notes=(self.printed.caveat,)) if copied else feedback

    def data(self, given: Given) -> Table:
        """The given values of one variant."""
        return Table(["Given", "Value"], given.items())

    def table(self) -> Table:
        """The given values of every row."""
        rows = {number: self.given(number) for number in self.row_numbers()}
        return Table(["Row", *rows[1]], [(number, *given.values()) for number, given in rows.items()])

    def solutions(self) -> Table:
        """The answers to every row. Each stands beside its printed figure, if there is a printed key."""
        lines = []
        for number in self.row_numbers():
            key = self.key(self.given(number))
            cells = {q.name: q.show(key.answers[q.name]) for q in key.quantities}
            for name, printed in self.printed.row(number).key.items() if self.printed else ():
                cells[name] += f" {'✓' if agrees(key.answers[name], printed) else '✗'} {printed}"
            lines.append((number, *cells.values()))
        return Table(["Row", *(quantity.label for quantity in key.quantities)], lines)

    def disagreements(self) -> list[tuple[int, str]]:
        """The row and the quantity of each printed figure that differs from the computed one."""
        return [
            (row.number, name)
            for row in (self.printed.rows if self.printed else ())
            for name, printed in row.key.items()
            if not agrees(self.key(row.given).answers[name], printed)
        ]
