"""Lesson 05: a design task that may have no solution."""

from random import Random
from typing import NamedTuple

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.choices import Option, choice, mixed_key
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between, hundredths, pick
from toltools.course.task_kinds.wording import THREE_DECIMALS
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.parts.design import bearing_circlip
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.chain import Chain
from toltools.solver.reading.sizes import dim
from toltools.solver.working import tex
from toltools.solver.working.steps import Step, Steps

_LABELS = {
    "bought": Phrase("Tolerance that the bearing and the ring use"),
    "far": Phrase("Left for A1, if it ends at the far side"),
    "near": Phrase("Left for A1, if it ends at the near side"),
}
_VERDICTS = [
    Option(Phrase("feasible in both ways", context="option"), "both", "budget-misjudged", when="near > 0"),
    Option(
        Phrase("feasible only to the far side", context="option"),
        "far",
        "budget-misjudged",
        when="far > 0 and near <= 0",
    ),
    Option(
        Phrase("infeasible in both ways", context="option"),
        "neither",
        "budget-misjudged",
        when="far <= 0",
        also=["infeasible"],
    ),
]
_REASONS = {
    "both": Phrase(
        "Both are positive, so the task is feasible in both ways. The far side is cheaper to make."
    ),
    "far": Phrase("Only the shortest chain leaves a tolerance. The task is feasible only to the far side."),
    "neither": Phrase("Even the shortest chain leaves nothing, so the task is infeasible in both ways."),
}


class _Tolerances(NamedTuple):
    """The tolerances on the sheet."""

    required: float
    bearing: float
    ring: float
    groove: float

    def answers(self) -> dict[str, float]:
        bought = self.bearing + self.ring
        found = {
            "bought": bought,
            "far": self.required - bought,
            "near": self.required - bought - self.groove,
        }
        return {name: round(value, 6) for name, value in found.items()}

    def verdict(self) -> str:
        left = self.answers()
        if left["near"] > 0:
            return "both"
        return "far" if left["far"] > 0 else "neither"


def _tolerances(given: Given) -> _Tolerances:
    return _Tolerances(*(dim(given[name]).tolerance for name in _Tolerances._fields))


def _draw(chance: Random) -> Given:
    bearing, ring = between(chance, 0.06, 0.2, 0.005), pick(chance, hundredths(4, 9))
    groove, thickness = pick(chance, hundredths(10, 25)), pick(chance, (1.2, 1.5, 1.75, 2, 2.5))
    margin = pick(chance, hundredths(2, 8))
    far = pick(chance, (groove + margin, groove - margin, -margin / 2 - 0.01))
    smallest = between(chance, 0.05, 0.2, 0.05)
    return {
        "bearing": f"{format_number(between(chance, 12, 33))} 0/-{bearing}",
        "ring": f"{thickness} 0/-{ring}",
        "groove": f"{format_number(thickness + 0.1)} +{groove}/0",
        "required": f"{smallest:.2f}..{smallest + bearing + ring + far:.2f}",
    }


def _key(given: Given) -> AnswerKey:
    widths = _tolerances(given)
    right = widths.answers()
    added = widths.required + right["bought"]
    slips = [
        Slip("as-closing", {"far": added, "near": added + widths.groove}),
        Slip("half-tolerance", widths._replace(required=widths.required / 2).answers()),
        Slip("left-out", widths._replace(ring=0).answers(), "ring"),
        Slip("left-out", widths._replace(groove=0).answers(), "groove"),
    ]
    if right["near"] < 0:
        slips.append(Slip("shortage-unsigned", {name: abs(value) for name, value in right.items()}))
    follows = {"far": f"{figure(widths.required)} - bought", "near": f"far - {figure(widths.groove)}"}
    numbers = AnswerKey([Quantity(name, label) for name, label in _LABELS.items()], right, slips, follows)
    return mixed_key(
        given, numbers, choice("verdict", Phrase("The task is"), _VERDICTS, widths.verdict(), shuffled=False)
    )


def _working(given: Given) -> Steps:
    widths = _tolerances(given)
    required, bearing, ring, groove = map(format_number, widths)
    bought, far, near = map(format_number, widths.answers().values())
    return Steps(
        [
            Step(
                tr("The bought parts"),
                [rf"T_{{\text{{bearing}}}} + T_{{\text{{ring}}}} = {bearing} + {ring} = {bought}"],
            ),
            Step(
                tr("A1 ends at the far side"),
                [rf"T_{{1}} = {required} - {bought} = {far}"],
                tr("A1 gets what the bought parts leave of the required tolerance."),
            ),
            Step(
                tr("A1 ends at the near side"),
                [rf"T_{{1}} = {tex.bracketed(far)} - {groove} = {near}"],
                tr("The width of the groove joins the chain, and takes its share too."),
            ),
            Step(tr("Decision"), note=_REASONS[widths.verdict()]),
        ]
    )


def _picture(given: Given) -> Drawing:
    known = {name: given[name] for name in ("groove", "bearing", "ring")}
    chain = Chain("gap = A1 + groove - bearing - ring", A1="?", **known)
    return bearing_circlip(chain, solved=False, required=given["required"])


TASKS = [
    Task(
        "groove-feasible",
        Phrase("Can the groove be made?"),
        "05",
        sentences(
            Phrase(
                "The gap beside the circlip must keep to the required size, by the worst case. A1 can end at "
                "the near side of the groove, as drawn, or at the far side, on which the circlip rests. Find "
                "the tolerance that is left for A1 in each case. Give it as negative if the other members use "
                "too much. Then say whether the task is feasible."
            ),
            THREE_DECIMALS,
        ),
        [
            Phrase("The required tolerance is the budget: the largest gap less the smallest."),
            Phrase("Draw the loop for each case. In which of them does it cross the width of the groove?"),
            Phrase(
                "Subtract the tolerances of all the other members of that loop. A1 can be made only if "
                "something is left."
            ),
        ],
        _draw,
        _key,
        _working,
        _picture,
    )
]
