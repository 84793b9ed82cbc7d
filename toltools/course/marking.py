"""Marks answers against a key, and names the mistake behind a wrong one."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from toltools.course import carrying
from toltools.course.answer_key import AnswerKey, Answers, Quantity, Slip
from toltools.course.diagnosis import diagnose
from toltools.course.feedback import VERDICTS, Feedback, Mark
from toltools.course.loops.faults import faults_of
from toltools.course.loops.loop import Loop
from toltools.course.loops.own_numbers import is_a_slip, own_key
from toltools.course.mistakes import MISTAKES, Mistake
from toltools.course.options import Choice
from toltools.course.typed_answers import as_typed, read_answer
from toltools.solver.base.errors import ToleranceError, did_you_mean, listed, quoted
from toltools.solver.base.language import Phrase, sentences, tr

__all__ = ["VERDICTS", "Feedback", "Mark", "mark"]

_FAULTS_TOLD = 2


def mark(
    key: AnswerKey, given: Mapping[str, object], catalogue: Mapping[str, Mistake] = MISTAKES
) -> Feedback:
    """Mark the answers to one variant.

    Args:
        key: The variant's key.
        given: Quantity → text or number. None, `...` and empty text count as not answered.
        catalogue: The wording of the mistakes.

    Returns:
        A mark for every quantity of the key. What cannot be read as its answer is marked "unreadable".

    Raises:
        ToleranceError: If an answer names a quantity that the task does not ask for.

    Example:
        >>> key = AnswerKey([Quantity("lower", "Lower deviation")], {"lower": -0.085})
        >>> mark(key, {"lower": "−0,085 mm"}).all_right
        True
    """
    names = [quantity.name for quantity in key.quantities]
    for name in given:
        if name not in names:
            raise ToleranceError(
                tr(
                    "This task asks for {names}, not {name}.{suggestion}",
                    names=listed(names),
                    name=quoted(name),
                    suggestion=did_you_mean(name, names),
                )
            )
    read = {q.name: read_answer(given.get(q.name), q, key.answers[q.name]) for q in key.quantities}
    attempt = _Attempt(
        {name: as_typed(given.get(name)) for name in names},
        {name: value for name, value in read.items() if value is not None},
        catalogue,
    )
    marks = attempt.numbers(key.numbers())
    # Of the keys that the student's own choices lead to, the one that gives most counts.
    offers = [attempt.on_branch(branch, marks) for branch in _branches(key, attempt.values)]
    marks = max([marks, *offers], key=_merit)
    picked = {q.name: attempt.choice(key, q, marks) for q in key.picked if isinstance(q, Choice)}
    picked |= {q.name: attempt.loop(q) for q in key.picked if isinstance(q, Loop)}
    return Feedback(tuple(picked.get(name) or marks[name] for name in names))


def _branches(key: AnswerKey, values: Answers) -> Iterator[AnswerKey]:
    """The keys of the numbers that follow from the student's wrong choices, or from their own chain."""
    for quantity in key.picked:
        value = values.get(quantity.name)
        if value is None or value == key.answers[quantity.name]:
            continue
        if isinstance(quantity, Loop) and is_a_slip(quantity, quantity.signs(value)):
            yield own_key(quantity, quantity.signs(value), key.quantities)
        elif branch := key.branches.get(quantity.name, {}).get(quantity.show(value)):
            yield branch


def _merit(marks: Mapping[str, Mark]) -> tuple[int, int]:
    return sum(mark.points for mark in marks.values()), sum(bool(mark.slip) for mark in marks.values())


@dataclass(frozen=True)
class _Attempt:
    """One student's answers to one variant: as typed, and those that could be read."""

    typed: Mapping[str, str]
    values: Answers
    catalogue: Mapping[str, Mistake]

    def numbers(self, key: AnswerKey) -> dict[str, Mark]:
        """The marks by a key that asks for numbers only."""
        values = {q.name: self.values[q.name] for q in key.quantities if q.name in self.values}
        verdicts, marks = carrying.verdicts(key, values), {}
        for quantity in key.quantities:
            marked = self._plain(quantity, verdicts.get(quantity.name, ""))
            found = diagnose(key, quantity, values, verdicts) if marked.verdict == "wrong" else None
            if found and found.sure:
                marked = self._blamed(marked, found.slip)
            elif found:
                marked = replace(marked, suspect=self._mistake(found.slip))
            marks[quantity.name] = marked
        return marks

    def on_branch(self, branch: AnswerKey, marks: Mapping[str, Mark]) -> dict[str, Mark]:
        """The marks, with those numbers marked again that a wrong choice changes."""
        changed = dict(marks)
        for name, again in self.numbers(branch).items():
            if again.verdict != "right":
                changed[name] = again
            elif marks[name].verdict != "right":
                changed[name] = replace(again, verdict="carried")
        return changed

    def choice(self, key: AnswerKey, choice: Choice, numbers: Mapping[str, Mark]) -> Mark:
        """The mark on a choice, which may follow from the student's own numbers."""
        value = self.values.get(choice.name)
        if value is None or value == key.answers[choice.name]:
            return self._plain(choice, "right")
        verdicts = {name: mark.verdict for name, mark in numbers.items()}
        if carrying.is_carried_conclusion(key.numbers(), choice.option(value).when, self.values, verdicts):
            return self._plain(choice, "carried")
        marked = self._plain(choice, "wrong")
        slip = next((slip for slip in key.slips if slip.answers.get(choice.name) == value), None)
        return self._blamed(marked, slip) if slip else marked

    def loop(self, loop: Loop) -> Mark:
        """The mark on a chain. Only its first faults are told, since all of them would spell out the right one."""
        faults = faults_of(loop, loop.signs(self.values[loop.name])) if loop.name in self.values else []
        if not faults:
            return self._plain(loop, "right")
        told = []
        for fault in faults[:_FAULTS_TOLD]:
            marked = replace(self._plain(loop, "wrong"), detail=fault.detail)
            told.append(self._blamed(marked, Slip(fault.mistake, {}, fault.where)))
        if len(faults) > _FAULTS_TOLD:
            told[-1] = replace(
                told[-1], detail=sentences(told[-1].detail, Phrase("More is wrong further on."))
            )
        return replace(told[0], further=tuple(told[1:]))

    def _plain(self, quantity: Quantity, verdict: str) -> Mark:
        """A mark with this verdict, if there is an answer to judge."""
        typed, value = self.typed[quantity.name], self.values.get(quantity.name)
        if value is None:
            verdict = "unreadable" if typed else "blank"
        return Mark(quantity, typed, value, verdict)

    def _blamed(self, marked: Mark, slip: Slip) -> Mark:
        return replace(marked, slip=slip, mistake=self._mistake(slip))

    def _mistake(self, slip: Slip) -> Mistake | None:
        return self.catalogue.get(slip.mistake, MISTAKES.get(slip.mistake))
