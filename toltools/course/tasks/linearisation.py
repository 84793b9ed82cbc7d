"""Lesson 07: whether a first-order result is good enough."""

import math
from random import Random

from toltools.course.answer_key import COPIED, AnswerKey, Quantity, Slip, figure
from toltools.course.choices import mixed_key, yes_or_no
from toltools.course.task import Given, Task
from toltools.course.task_kinds.hand_rounding import half_unit
from toltools.course.task_kinds.textbook import between, hundredths, pick, toleranced
from toltools.course.tasks.curved import arm_chain, misread_length
from toltools.drawing.parts.mechanisms import tilted_arm
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_fixed, format_number
from toltools.solver.core.dimension import Dimension
from toltools.solver.methods.analysis.linearity import ALLOWED_ERROR
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps

_PER_CENT = f"{format_number(100 * ALLOWED_ERROR)} %"


def _draw(chance: Random) -> Given:
    # The error is about swing / (4·tilt) of the tolerance. Both ranges of tilt keep well away from the limit.
    swing = pick(chance, (3, 3.5, 4, 4.5, 5))
    tilt = between(chance, *pick(chance, ((1.3 * swing, 3 * swing), (7 * swing, 11 * swing))))
    given = {
        "L": toleranced(chance, between(chance, 120, 400), hundredths(5, 20)),
        "alpha": f"{tilt:g}° ±{swing}°",
    }
    first = arm_chain(given).worst_case()
    return {**given, "first order": f"{format_fixed(first.min, 3)}..{format_fixed(first.max, 3)}"}


def _error(first: Dimension, true: Dimension) -> float:
    return max(abs(first.max - true.max), abs(first.min - true.min))


def _key(given: Given) -> AnswerKey:
    chain, first = arm_chain(given), dim(given["first order"])
    true, (length, angle) = chain.exact_range(), chain.members.values()
    right = {"longest": true.max, "shortest": true.min, "error": _error(first, true)}
    slips = [
        Slip(COPIED, {"longest": first.max, "shortest": first.min}),
        Slip("exchanged", {"longest": true.min, "shortest": true.max}),
        Slip(
            "radians",
            {"longest": length.max * math.cos(angle.min), "shortest": length.min * math.cos(angle.max)},
        ),
    ]
    # Each end has a rounded cosine, and a slip is followed from one end to the other.
    room = round(2 * length.max * half_unit(4) + 0.001, 6)
    labels = {
        "longest": Phrase("True largest reach"),
        "shortest": Phrase("True smallest reach"),
        "error": Phrase("Linearisation error"),
    }
    numbers = AnswerKey(
        [Quantity(name, label, tolerance=room) for name, label in labels.items()],
        right,
        slips,
        {"error": f"max(abs(longest - {figure(first.max)}), abs(shortest - {figure(first.min)}))"},
        {"shortest": [misread_length("longest", length, true)]},
    )
    allowed = ALLOWED_ERROR * first.tolerance
    verdict = yes_or_no(
        "good",
        Phrase("Is first order good enough?"),
        right["error"] <= allowed,
        wrong_yes="error-share-misjudged",
        wrong_no="error-share-misjudged",
        yes_when=f"error <= {figure(allowed)}",
        no_when=f"error > {figure(allowed)}",
    )
    return mixed_key(given, numbers, verdict)


def _working(given: Given) -> Steps:
    chain, first = arm_chain(given), dim(given["first order"])
    true, (length, angle) = chain.exact_range(), chain.members.values()
    ends = (
        ("max", length.max, angle.min, true.max, first.max),
        ("min", length.min, angle.max, true.min, first.min),
    )
    limits = [
        rf"x_{{\{end}}} = {format_number(size)} \cdot \cos {format_number(tilt)}^\circ = {reach:.3f}"
        for end, size, tilt, reach, _ in ends
    ]
    differences = [f"{tangent:.3f} - {reach:.3f} = {tangent - reach:.3f}" for *_, reach, tangent in ends]
    error = _error(first, true)
    share = error / first.tolerance
    verdict = tr("That is more than {per_cent}, so first order is not good enough.", per_cent=_PER_CENT)
    if share <= ALLOWED_ERROR:
        verdict = tr("That is within {per_cent}, so first order is good enough.", per_cent=_PER_CENT)
    return Steps(
        [
            Step(
                tr("True limits"),
                limits,
                tr("The cosine falls over the whole field, so both extremes lie at corners."),
            ),
            Step(
                tr("First order less true"),
                differences,
                tr("The larger difference is the linearisation error."),
            ),
            Step(
                tr("Share of the tolerance"),
                [rf"{error:.3f} / {first.tolerance:.3f} = {100 * share:.1f}\,\%"],
            ),
            Step(tr("Decision"), note=verdict),
        ]
    )


TASKS = [
    Task(
        "first-order-test",
        Phrase("Is first order good enough?"),
        "07",
        Phrase(
            "The limits of this arm's reach x have been calculated to first order. Find the true limits "
            "from the formula itself, to three decimals. Four decimals of a cosine are enough. Then give "
            "the linearisation error: the larger of the two distances between a first-order limit and its "
            "true limit. First order is good enough if this error is at most {per_cent} of the first-order "
            "tolerance.",
            per_cent=_PER_CENT,
        ),
        [
            Phrase("x = L·cos(alpha). The longest arm at the smallest angle reaches farthest."),
            Phrase(
                "Compare the largest reach with the upper first-order limit, and the smallest with the lower one."
            ),
            Phrase(
                "The first-order tolerance is the distance between the two given limits. Divide the error by it."
            ),
        ],
        _draw,
        _key,
        _working,
        lambda given: tilted_arm(arm_chain(given), solved=False),
    )
]
