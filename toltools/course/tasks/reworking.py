"""Lesson 12: how much to take from each face of a clamp, with its limits found statistically."""

import math
from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between, hundredths, toleranced
from toltools.course.task_kinds.wording import RSS, THREE_DECIMALS
from toltools.drawing.parts.compensated import slide_clamp
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_fixed, format_number
from toltools.solver.chain import Chain
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps


def _draw(chance: Random) -> Given:
    """The gap can miss the requirement on both sides."""
    leg, step, gap = between(chance, 16, 50), between(chance, 2, 5), between(chance, 0.2, 0.6, 0.01)
    low, high = gap - between(chance, 0.02, 0.15, 0.005), gap + between(chance, 0.02, 0.15, 0.005)
    return {
        "A1": toleranced(chance, leg, hundredths(12, 35), "±"),
        "A2": toleranced(chance, round(step + gap, 2), hundredths(4, 15), "±"),
        "A3": toleranced(chance, leg + step, hundredths(12, 35), "±"),
        "required": f"{format_number(low)}..{format_number(high)}",
    }


def _slide(given: Given) -> Chain:
    return Chain("gap = A1 + A2 - A3", A1=given["A1"], A2=given["A2"], A3=given["A3"])


def _amounts(given: Given, half: float) -> dict[str, float]:
    mean, required = _slide(given).rss().mean, dim(given["required"])
    return {"half": half, "sliding": required.min - (mean - half), "joint": mean + half - required.max}


def _key(given: Given) -> AnswerKey:
    half = _slide(given).rss().tolerance / 2
    right = _amounts(given, half)
    slips = [
        Slip("added-for-squared", _amounts(given, _slide(given).worst_case().tolerance / 2)),
        Slip("half-tolerance", _amounts(given, 2 * half)),
        Slip("clamp-faces-exchanged", {"sliding": right["joint"], "joint": right["sliding"]}),
    ]
    quantities = [
        Quantity("half", Phrase("Half-tolerance of the gap, δU"), tolerance=0.001, signed=False),
        Quantity("sliding", Phrase("Most to remove from the sliding face"), tolerance=0.001),
        Quantity("joint", Phrase("Most to remove from the joint face"), tolerance=0.001),
    ]
    follows = {face: f"half - {figure(half - right[face])}" for face in ("sliding", "joint")}
    # A slip in the mean adds to one face what it takes from the other.
    siblings = {"joint": [f"{figure(right['sliding'] + right['joint'])} - sliding"]}
    return AnswerKey(quantities, right, slips, follows, siblings)


def _working(given: Given) -> Steps:
    slide, required, n = _slide(given), dim(given["required"]), format_number
    gap, (leg, step, guide) = slide.rss(), slide.members.values()
    halves = [member.tolerance / 2 for member in (leg, step, guide)]
    found = {name: format_fixed(value) for name, value in _amounts(given, math.hypot(*halves)).items()}
    squares = " + ".join(f"{n(half)}^{{2}}" for half in halves)
    return Steps(
        [
            Step(
                tr("Mean"), [rf"\mu = {n(leg.middle)} + {n(step.middle)} - {n(guide.middle)} = {n(gap.mean)}"]
            ),
            Step(tr("Half-tolerance"), [rf"δ_{{U}} = \sqrt{{{squares}}} = {found['half']}"]),
            Step(
                tr("Sliding face"),
                [f"{n(required.min)} - ({n(gap.mean)} - {found['half']}) = {found['sliding']}"],
                tr("Grinding it opens the gap, so it mends a gap that is too small."),
            ),
            Step(
                tr("Joint face"),
                [f"({n(gap.mean)} + {found['half']}) - {n(required.max)} = {found['joint']}"],
                tr("Grinding it closes the gap, so it mends a gap that is too large."),
            ),
        ]
    )


TASKS = [
    Task(
        "rework-limits",
        Phrase("Which face, and how much?"),
        "12",
        sentences(
            Phrase(
                "A fitter grinds one face of the clamp, until the gap is just within its limits. Find the "
                "half-tolerance of the gap as it is made. Then find the most that is removed from each face, "
                "for gaps within the mean ± 3σ."
            ),
            RSS,
            THREE_DECIMALS,
        ),
        [
            Phrase(
                "The gap is A1 + A2 − A3. Its half-tolerance is the root of the sum of the squared half-tolerances."
            ),
            Phrase("Grinding the sliding face makes the step A2 deeper. Does the gap then grow or shrink?"),
            Phrase(
                "Compare the smallest gap with the required minimum, and the largest with the required maximum."
            ),
        ],
        _draw,
        _key,
        _working,
        lambda given: slide_clamp(_slide(given), solved=False),
    ),
]
