"""The one definition of an exercise, from which its form, its marking and its variants all come."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from random import Random

from toltools.course.answer_key import AnswerKey
from toltools.course.loops.loop import Loop
from toltools.course.marking import Feedback, mark
from toltools.course.printed import PrintedTable, agrees
from toltools.course.task_kinds.given_words import given_range, given_word
from toltools.drawing.kit.canvas import Drawing
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import ENGLISH, Phrase, Verbatim, current_language, tr, using_language
from toltools.solver.working.steps import Steps
from toltools.solver.working.table import Table

Given = Mapping[str, str]  #: the data of one variant, as a student reads it

ROWS = Path(__file__).with_name("rows")
_DRAWS, _SOLVABLE_DRAWS = 500, 30


@cache
def _exercise_rows(task: str) -> dict[str, Given]:
    """The rows of a task that has no printed table. They are stored, since students keep answers to them."""
    file = ROWS / f"{task}.json"
    rows = json.loads(file.read_text(encoding="utf-8")) if file.exists() else []
    return {str(number): row for number, row in enumerate(rows, 1)}


@dataclass(frozen=True)
class Task:
    """An exercise. Its `statement` names the method, the precision and any sign convention.

    Args:
        name: What `get_task` and `toltools assign` call it.
        title: Its heading on a sheet.
        lesson: The number of the lesson that teaches it.
        statement: What the student is to find, and how.
        hints: Help that the exercise form opens one step at a time.
        draw: Proposes the given values of a variant. `variant` rejects unsuitable ones.
        key: The right answers to given values, and those that the usual mistakes lead to.
        working: The worked solution for given values.
        picture: The drawing for given values. It gives no answer away.
        printed: The textbook's table and printed key, if there is one.
        aids: The tables that a student needs, such as parts of a standard.
        trial_key: Judges draws in place of `key`, for a task whose variants must stay when its marking changes.
        hidden: The given values that only the picture needs, such as a code for its parts. No table shows them.
        words: Those given names and values that are words, as `Phrase`s, if `given_words` lacks them.

    Example:
        >>> from toltools.course import get_task
        >>> task = get_task("hub-gap")
        >>> given, key = task.variant("any seed")
        >>> task.mark(given, key.answers).all_right
        True
    """

    name: str
    title: str
    lesson: str
    statement: str
    hints: Sequence[str]
    draw: Callable[[Random], Given]
    key: Callable[[Given], AnswerKey]
    working: Callable[[Given], Steps]
    picture: Callable[[Given], Drawing]
    printed: PrintedTable | None = None
    aids: Callable[[Given], Sequence[Table]] | None = None
    trial_key: Callable[[Given], AnswerKey] | None = None
    hidden: Sequence[str] = ()
    words: Callable[[Given], Sequence[str]] | None = None

    def variant(self, seed: object) -> tuple[Given, AnswerKey]:
        """Draw numbers that are solvable, and on which every recognised mistake shows.

        Args:
            seed: Anything with a steady text form. The same seed gives the same numbers.

        Returns:
            The given values and their key. A mistake that hardly any numbers can show, as on a member of
            tiny effect, is left out of the key.

        Raises:
            ToleranceError: If no draw can be solved.
        """
        try:
            with using_language(ENGLISH):
                given, key = self._best_draw(Random(f"{self.name}/{seed}"))
                given = {str(name): str(text) for name, text in given.items()}
                return given, self.key(given).without_hidden_slips() if self.trial_key else key
        except ToleranceError:
            if current_language() != ENGLISH:  # the same draws again, for the cause in the reader's language
                self._best_draw(Random(f"{self.name}/{seed}"))
            raise

    def _best_draw(self, chance: Random) -> tuple[Given, AnswerKey]:
        solve, reason = self.trial_key or self.key, ""
        solvable: list[tuple[Given, AnswerKey]] = []
        for _ in range(_DRAWS):
            try:
                given = self.draw(chance)
                key = solve(given)
            except ToleranceError as error:
                reason = str(error)
                continue
            shown = key.without_hidden_slips()
            if len(shown.slips) == len(key.slips):
                return given, key
            solvable.append((given, shown))
            if len(solvable) == _SOLVABLE_DRAWS:
                break
        if not solvable:
            raise ToleranceError(
                tr(
                    "Task {name}: none of {draws} draws could be solved. The last: {reason}",
                    name=Verbatim(self.name),
                    draws=_DRAWS,
                    reason=Verbatim(reason),
                )
            )
        return max(solvable, key=lambda variant: len(variant[1].slips))

    def given(self, row: int) -> Given:
        """A row of the exercise's table. Without a printed table, any number names the same variant each time."""
        if self.printed:
            return self.printed.row(row).given
        stored = _exercise_rows(self.name) if self.lesson else {}
        return dict(stored.get(str(row)) or self.variant(f"row {row}")[0])

    def row_numbers(self) -> list[int]:
        """The rows that the exercises and their solutions cover."""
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
            and m.quantity.name in key  # a site without solutions has the tables without their keys
            and m.quantity.same(m.value, float(key[m.quantity.name]))
            for key in keys
            for m in feedback.marks
        )
        return replace(feedback, notes=(self.printed.caveat,)) if copied else feedback

    def data(self, given: Given, key: AnswerKey | None = None) -> Table:
        """The given values of one variant. Its key need not be worked out again if it is at hand."""
        return Table([Phrase("Given"), Phrase("Value")], self._shown(given, key))

    def _shown(self, given: Given, key: AnswerKey | None = None) -> list[tuple[str, str]]:
        """The given values that a table shows. The many sizes of an assembly share one cell, to save the page."""
        loops = [quantity for quantity in (key or self.key(given)).picked if isinstance(quantity, Loop)]
        sizes = [name for name in given if any(name in loop.sizes for loop in loops)]
        shown = [name for name in given if name not in (*sizes, *self.hidden)]
        words = self.words(given) if self.words else ()
        rows = [(self._worded(name, words), given_range(self._worded(given[name], words))) for name in shown]
        together = (f"{name} = {given[name]}".replace(" ", "\N{NO-BREAK SPACE}") for name in sizes)
        return [*rows, (given_word("sizes"), "; ".join(together))] if sizes else rows

    def _worded(self, text: str, words: Sequence[str]) -> str:
        """A given name or value for the reader. The members of a teacher's own task keep their names."""
        return given_word(text, words) if self.lesson or text in ("required", *words) else text

    def table(self) -> Table:
        """The given values of every row."""
        rows = {number: dict(self._shown(self.given(number))) for number in self.row_numbers()}
        names = list(dict.fromkeys(name for given in rows.values() for name in given))
        lines = [(number, *(given.get(name, "") for name in names)) for number, given in rows.items()]
        return Table([Phrase("Row"), *names], lines)

    def solutions(self) -> Table:
        """The answers to every row. Each stands beside its printed figure, if there is a printed key."""
        lines = []
        for number in self.row_numbers():
            key = self.key(self.given(number))
            cells = {q.name: q.show(key.answers[q.name]) for q in key.quantities}
            for name, printed in self.printed.row(number).key.items() if self.printed else ():
                cells[name] += f" {'✓' if agrees(key.answers[name], printed) else '✗'} {printed}"
            lines.append((number, *cells.values()))
        return Table([Phrase("Row"), *(quantity.label for quantity in key.quantities)], lines)

    def disagreements(self) -> list[tuple[int, str]]:
        """The row and the quantity of each printed figure that differs from the computed one."""
        return [
            (row.number, name)
            for row in (self.printed.rows if self.printed else ())
            for name, printed in row.key.items()
            if not agrees(self.key(row.given).answers[name], printed)
        ]
