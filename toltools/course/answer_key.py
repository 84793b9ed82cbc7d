"""All that is needed to mark one variant of a task, as plain data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from toltools.course.loops.loop import Loop
from toltools.course.options import Choice
from toltools.course.quantity import Code, Picked, Quantity
from toltools.course.task_kinds.stored_words import restored, restored_place

__all__ = ["COPIED", "AnswerKey", "Answers", "Quantity", "Slip", "figure"]

Answers = Mapping[str, float]

COPIED = "copied"  #: the mistake of giving figures of the sheet as answers, which is no work

_MIXED_UP_FACTORS = (0.5, 2, 3, 1000)  #: T and T/2, σ and 3σ, millimetres and micrometres
_KINDS: dict[str, type[Choice] | type[Loop]] = {Choice.kind: Choice, Loop.kind: Loop}
_UNSIGNED_IN_VERSION_1 = ("k", "sigma", "mean_error", "ppm_error")


def figure(value: float) -> str:
    """A number of the sheet, as it stands in a formula of `AnswerKey.follows`."""
    return f"{value:.10f}".rstrip("0").rstrip(".")


def _read_quantity(stored: Mapping[str, Any]) -> Quantity:
    if "kind" in stored:
        return _KINDS[stored["kind"]].from_dict({**stored, "label": restored(stored["label"])})
    return _stored_quantity(**stored)


@lru_cache(maxsize=512)  # a class shares most of its quantities
def _stored_quantity(**stored: Any) -> Quantity:
    quantity = Quantity(**stored)
    quantity = replace(quantity, label=restored(quantity.label), unit=restored(quantity.unit, "unit"))
    if quantity.label.endswith("±") or quantity.name in _UNSIGNED_IN_VERSION_1:
        return replace(quantity, signed=stored.get("signed", False))
    return quantity


@dataclass(frozen=True)
class Slip:
    """The answers that one mistake leads to. `mistake` is a key of `MISTAKES`; `where` names the member."""

    mistake: str
    answers: Answers
    where: str = ""


@dataclass(frozen=True)
class AnswerKey:
    """The right answers and the recognised wrong ones.

    `follows` gives a quantity as a formula of others, so that an error can be carried forward. Where
    students reach it in several ways, it lists a formula for each. Of values that follow from each other,
    the one that it lists first is the one carried.

    `siblings` has formulas of the same form for values that do not follow from each other, but from one that
    is not asked for, such as a member's deviation. They say what a slip in that one does to the second value,
    given what it did to the first.

    `branches` has, for a choice and the text of a wrong option, the key of the numbers that follow from it.
    """

    quantities: Sequence[Quantity]
    answers: Answers
    slips: Sequence[Slip] = field(default_factory=list)
    follows: Mapping[str, str | Sequence[str]] = field(default_factory=dict)
    siblings: Mapping[str, Sequence[str]] = field(default_factory=dict)
    branches: Mapping[str, Mapping[str, "AnswerKey"]] = field(default_factory=dict)

    def as_dict(self) -> dict[str, Any]:
        """The key as an assignment's manifest stores it."""
        stored: dict[str, Any] = {
            "quantities": [quantity.as_dict() for quantity in self.quantities],
            "answers": self.answers,
            "slips": [vars(slip) for slip in self.slips],
            "follows": self.follows,
        }
        if self.siblings:
            stored["siblings"] = self.siblings
        if self.branches:
            stored["branches"] = {
                name: {text: key.as_dict() for text, key in keys.items()}
                for name, keys in self.branches.items()
            }
        return stored

    @classmethod
    def from_dict(cls, stored: Mapping[str, Any]) -> "AnswerKey":
        """The key from a manifest of any released version."""
        quantities = [_read_quantity(quantity) for quantity in stored["quantities"]]
        codes = {q.name: Code(stored["answers"][q.name]) for q in quantities if isinstance(q, Picked)}
        slips = [
            Slip(slip["mistake"], slip["answers"], restored_place(slip["mistake"], slip.get("where", "")))
            for slip in stored["slips"]
        ]
        branches = {
            name: {text: cls.from_dict(key) for text, key in keys.items()}
            for name, keys in stored.get("branches", {}).items()
        }
        answers = {**stored["answers"], **codes}
        return cls(quantities, answers, slips, stored["follows"], stored.get("siblings", {}), branches)

    @property
    def picked(self) -> list[Picked]:
        """The quantities that are no numbers."""
        return [quantity for quantity in self.quantities if isinstance(quantity, Picked)]

    def numbers(self) -> "AnswerKey":
        """The key of the numbers alone."""
        picked = {quantity.name for quantity in self.picked}
        if not picked:
            return self
        quantities = [quantity for quantity in self.quantities if quantity.name not in picked]
        answers = {name: value for name, value in self.answers.items() if name not in picked}
        slips = [slip for slip in self.slips if picked.isdisjoint(slip.answers)]
        return AnswerKey(quantities, answers, slips, self.follows, self.siblings)

    def formulas(self, name: str) -> Sequence[str]:
        """Each way in which a quantity follows from others."""
        ways = self.follows.get(name, ())
        return [ways] if isinstance(ways, str) else ways

    def shows(self, slip: Slip) -> bool:
        """Whether a mistake gives an answer clearly apart from the right one."""
        return any(not q.same(slip.answers[q.name], self.answers[q.name], 2.5) for q in self.asked_in(slip))

    def gives(self, slip: Slip, quantity: Quantity, value: float) -> bool:
        """Whether a mistake leads to this value, with the rounding that the right answer is allowed."""
        made = slip.answers.get(quantity.name)
        if made is None:
            return False
        off = abs(value - made)
        if off <= quantity.tolerance + 1e-9:
            return True
        right = self.answers[quantity.name]
        if not right or quantity.rounded_up:
            return False
        factor = made / right
        # The factor may be put on a rounded value, and the product is rounded again.
        near = off < factor * quantity.tolerance + 0.5 * 10**-quantity.places
        return near and round(factor, 6) in _MIXED_UP_FACTORS

    def asked_in(self, slip: Slip) -> list[Quantity]:
        """The quantities for which a mistake has a value."""
        return [quantity for quantity in self.quantities if quantity.name in slip.answers]

    def with_slip(self, slip: Slip) -> "AnswerKey":
        """The key with one more mistake, if it shows. So that mistake has no say in which numbers are drawn."""
        return replace(self, slips=[*self.slips, slip]) if self.shows(slip) else self

    def without_hidden_slips(self) -> "AnswerKey":
        """The key with only those mistakes that show."""
        return replace(self, slips=[slip for slip in self.slips if self.shows(slip)])
