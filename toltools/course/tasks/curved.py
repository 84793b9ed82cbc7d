"""Lesson 07: a true range whose extreme may lie inside a field."""

import math
from random import Random

from toltools.course.answer_key import COPIED, AnswerKey, Quantity, Slip, figure
from toltools.course.task import Given, Task
from toltools.course.task_kinds.hand_rounding import half_unit
from toltools.course.task_kinds.textbook import between, hundredths, pick, toleranced
from toltools.drawing.parts.mechanisms import tilted_arm
from toltools.solver.base.language import Phrase
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import Dimension


def arm_chain(given: Given) -> Chain:
    """The reach of a tilted arm."""
    return Chain("x = L * cos(alpha)", L=given["L"], alpha=given["alpha"])


def misread_length(largest: str, length: Dimension, reach: Dimension) -> str:
    """The smallest reach as a formula of the largest, after a slip in the ± of the arm's length.

    That slip lengthens the longest arm by as much as it shortens the shortest.
    """
    longest = f"{largest} * {figure(length.max / reach.max)}"
    return f"({figure(2 * length.middle)} - {longest}) * {figure(reach.min / length.min)}"


def _draw(chance: Random) -> Given:
    # Where the arm can lie level, the largest reach is just the upper limit of L. So most fields stop short.
    tilt = pick(chance, (0, 0, 1)) if chance.random() < 0.25 else between(chance, 7, 20)
    angle = f"{tilt:g}° ±{pick(chance, (2.5, 3, 3.5, 4, 5))}°"
    return {"L": toleranced(chance, between(chance, 120, 400), hundredths(5, 20)), "alpha": angle}


def _key(given: Given) -> AnswerKey:
    chain = arm_chain(given)
    true, first, (length, angle) = chain.exact_range(), chain.worst_case(), chain.members.values()
    corners = [
        size * math.cos(math.radians(tilt))
        for size in (length.min, length.max)
        for tilt in (angle.min, angle.max)
    ]
    slips = [
        Slip("tangent-only", {"largest": first.max, "smallest": first.min}),
        Slip("exchanged", {"largest": true.min, "smallest": true.max}),
        Slip("limits", {"largest": true.upper, "smallest": true.lower}),
        Slip("radians", {"smallest": length.min * math.cos(angle.max)}),
    ]
    if angle.min < 0 < angle.max:
        slips.append(Slip("corners-only", {"largest": max(corners), "smallest": min(corners)}))
    else:
        slips.append(Slip(COPIED, {"largest": length.max}))
    rounded_cosine = round(length.max * half_unit(4) + 0.001, 6)
    quantities = [
        Quantity("largest", Phrase("Largest reach"), tolerance=rounded_cosine),
        Quantity("smallest", Phrase("Smallest reach"), tolerance=rounded_cosine),
    ]
    siblings = {"smallest": [misread_length("largest", length, true)]}
    return AnswerKey(quantities, {"largest": true.max, "smallest": true.min}, slips, siblings=siblings)


TASKS = [
    Task(
        "true-range",
        Phrase("The reach of an arm"),
        "07",
        Phrase(
            "An arm of length L lies at the angle alpha. Find the true limits of its reach x, to three "
            "decimals. Use the formula itself over both whole fields, not its derivatives. Four decimals "
            "of a cosine are enough."
        ),
        [
            Phrase("x = L·cos(alpha). Sketch the cosine over the whole field of the angle."),
            Phrase(
                "The reach is largest where the arm is level, if the field allows that, whatever its limits are."
            ),
            Phrase("It is smallest for the shortest arm at the limit farthest from level."),
        ],
        _draw,
        _key,
        lambda given: arm_chain(given).exact_range().steps(),
        lambda given: tilted_arm(arm_chain(given), solved=False),
    )
]
