"""Marks answers against a key, and names the mistake behind a wrong one."""

from collections.abc import Mapping
from dataclasses import dataclass

from toltools.core import evaluation
from toltools.core.errors import ToleranceError, did_you_mean, listed, quoted
from toltools.core.formula import parse
from toltools.core.numbers import checked
from toltools.core.steps import warning_html
from toltools.core.table import Table, to_html
from toltools.core.typed import read_number
from toltools.course.answer_key import AnswerKey, Answers, Quantity, Slip
from toltools.course.mistakes import MISTAKES, Mistake

VERDICTS = {
    "right": "✓ right",
    "carried": "→ follows rightly from your earlier wrong value",
    "wrong": "✗ wrong",
    "blank": "– not answered",
    "unreadable": "? not a number: type one such as -0,085",
}


@dataclass(frozen=True)
class Mark:
    """The verdict on one value: a key of `VERDICTS`."""

    quantity: Quantity
    typed: str
    value: float | None
    verdict: str
    slip: Slip | None = None
    mistake: Mistake | None = None

    @property
    def words(self) -> str:
        return VERDICTS[self.verdict]

    @property
    def points(self) -> int:
        return self.quantity.points if self.verdict in ("right", "carried") else 0

    @property
    def cause(self) -> str:
        """The mistake's title, if it was recognised."""
        if not (self.slip and self.mistake):
            return ""
        return self.mistake.title_at(self.slip.where)


@dataclass(frozen=True, repr=False)
class Feedback:
    """The marks for one attempt. It never shows the right values."""

    marks: tuple[Mark, ...]
    notes: tuple[str, ...] = ()

    def __getitem__(self, name: str) -> Mark:
        return {mark.quantity.name: mark for mark in self.marks}[name]

    @property
    def points(self) -> int:
        return sum(mark.points for mark in self.marks)

    @property
    def all_right(self) -> bool:
        return all(mark.verdict == "right" for mark in self.marks)

    @property
    def mistakes(self) -> list[str]:
        """The recognised mistakes, as keys of `MISTAKES`."""
        return list(dict.fromkeys(mark.slip.mistake for mark in self.marks if mark.slip))

    def advice(self) -> list[tuple[str, str]]:
        """A heading and a sentence or two for each thing the student should know."""
        causes = {mark.cause: mark.mistake.advice for mark in self.marks if mark.mistake}
        if any(mark.verdict == "wrong" and not mark.slip for mark in self.marks):
            causes["Not a usual mistake"] = "Check your arithmetic and signs, and round only at the end."
        return [*causes.items(), *(("The printed key", note) for note in self.notes)]

    def advice_html(self) -> str:
        return "".join(warning_html(text, title) for title, text in self.advice())

    def _parts(self) -> tuple[Table, str]:
        rows = [(mark.quantity.label, mark.typed, mark.words) for mark in self.marks]
        right = sum(mark.verdict == "right" for mark in self.marks)
        score = "All right." if self.all_right else f"{right} of {len(self.marks)} right."
        if all(mark.verdict == "blank" for mark in self.marks):
            score = "Nothing is answered yet."
        return Table(["Quantity", "Your answer", "Verdict"], rows), score

    def __repr__(self) -> str:
        return "\n".join([*map(str, self._parts()), *(f"{title}: {text}" for title, text in self.advice())])

    def _repr_html_(self) -> str:
        table, score = self._parts()
        return f"{to_html(table)}<div><b>{score}</b></div>{self.advice_html()}"


def mark(
    key: AnswerKey, given: Mapping[str, object], catalogue: Mapping[str, Mistake] = MISTAKES
) -> Feedback:
    """Mark typed or numeric answers. None, `...` and empty text count as not answered."""
    names = [quantity.name for quantity in key.quantities]
    for name in given:
        if name not in names:
            raise ToleranceError(
                f"This task asks for {listed(names)}, not {quoted(name)}.{did_you_mean(name, names)}"
            )
    typed = {name: "" if given.get(name) in (None, ...) else str(given[name]).strip() for name in names}
    values = {
        q.name: value for q in key.quantities if (value := _number(given.get(q.name), q.unit)) is not None
    }
    marks = []
    for quantity in key.quantities:
        name = quantity.name
        verdict = (
            _verdict(key, quantity, values) if name in values else "unreadable" if typed[name] else "blank"
        )
        slip = _best_slip(key, quantity, values) if verdict == "wrong" else None
        marks.append(
            Mark(
                quantity,
                typed[name][:60],
                values.get(name),
                verdict,
                slip,
                catalogue.get(slip.mistake, MISTAKES.get(slip.mistake)) if slip else None,
            )
        )
    return Feedback(tuple(marks))


def _number(answer: object, unit: str) -> float | None:
    try:
        return read_number(answer, unit) if isinstance(answer, str) else float(checked("An answer", answer))
    except ToleranceError:
        return None


def _verdict(key: AnswerKey, quantity: Quantity, values: Answers) -> str:
    if quantity.same(values[quantity.name], key.answers[quantity.name]):
        return "right"
    if quantity.name not in key.follows:
        return "wrong"
    formula = parse(key.follows[quantity.name])
    own = {name: values.get(name, key.answers[name]) for name in formula.names}
    if any(not value and key.answers[name] for name, value in own.items()):
        return "wrong"  # zeros all the way down are no calculation
    try:
        expected = float(evaluation.trace(formula, own, evaluation.EXACT)[-1])
    except evaluation.Undefined:
        return "wrong"
    if not quantity.same(values[quantity.name], expected):
        return "wrong"
    only_rounded = all(q.same(own[q.name], key.answers[q.name]) for q in key.quantities if q.name in own)
    return "right" if only_rounded else "carried"


def _best_slip(key: AnswerKey, quantity: Quantity, values: Answers) -> Slip | None:
    """Of the mistakes that give this value, the one that explains most of the other answers too."""

    def fits(slip: Slip, q: Quantity) -> bool:
        return q.same(values[q.name], slip.answers.get(q.name, key.answers[q.name]))

    answered = [q for q in key.quantities if q.name in values]
    candidates = [slip for slip in key.slips if fits(slip, quantity)]
    return max(candidates, key=lambda slip: sum(fits(slip, q) for q in answered), default=None)
