"""Lesson 11: selective assembly."""

import math
from random import Random

from toltools.course.answer_key import COPIED, AnswerKey, Quantity, Slip, figure
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between
from toltools.course.task_kinds.wording import THREE_DECIMALS
from toltools.drawing.diagrams.fits import shaft_in_hole
from toltools.solver.base.language import Phrase, sentences
from toltools.solver.base.numbers import format_number
from toltools.solver.fits import sort_groups
from toltools.solver.methods.assembly.selective import Groups
from toltools.solver.reading.sizes import dim


def _draw_groups(chance: Random) -> Given:
    # With four groups or more, and a remainder, each usual mistake gives a count of its own.
    size, count = between(chance, 20, 120), between(chance, 4, 11)
    # The groups must leave some of the required clearance unused, or its limits would be the answers.
    width = between(chance, max(0.12, 0.004 * count * (count - 1)), 0.55, 0.01)
    half = between(chance, max(width / (count - 0.1), width / count + 0.003), width / (count - 0.9), 0.001)
    clearance = between(chance, half + 0.02, 0.35, 0.01)
    shaft = dim(f"{format_number(size)} {width - clearance:+.3f}/{-clearance:+.3f}")
    required = f"{format_number(clearance - half)}..{format_number(clearance + half)}"
    return {
        "hole": f"Ø{format_number(size)} +{format_number(width)}/0",
        "shaft": f"Ø{shaft}",
        "clearance": required,
    }


def _groups(given: Given) -> Groups:
    return sort_groups(given["hole"], given["shaft"], given["clearance"])


def _groups_key(given: Given) -> AnswerKey:
    groups, width = _groups(given), dim(given["hole"]).tolerance
    middle = groups[0].clearance.middle

    def answers(count: int) -> dict[str, float]:
        return {
            "groups": count,
            "width": width / count,
            "smallest": middle - width / count,
            "largest": middle + width / count,
        }

    required = dim(given["clearance"])
    ratio = width / required.tolerance
    slips = [
        Slip("one-tolerance-sorted", answers(math.ceil(ratio - 1e-9))),
        Slip("rounded-down", answers(len(groups) - 1)),
        Slip("not-swapped", {"smallest": middle, "largest": middle}),
        Slip(COPIED, {"width": required.tolerance / 2, "smallest": required.min, "largest": required.max}),
    ]
    quantities = [
        Quantity("groups", Phrase("Fewest groups"), "", 0.01, 0, rounded_up=True),
        Quantity("width", Phrase("Width of a group"), tolerance=0.0006),
        Quantity("smallest", Phrase("Smallest clearance in a group"), tolerance=0.001),
        Quantity("largest", Phrase("Largest clearance in a group"), tolerance=0.001),
    ]
    follows = {
        "width": f"{figure(width)} / groups",
        "largest": [f"{figure(middle)} + width", "smallest + 2 * width"],
        "smallest": [f"{figure(middle)} - width", "largest - 2 * width"],
    }
    return AnswerKey(quantities, answers(len(groups)), slips, follows)


TASKS = [
    Task(
        "selective-groups",
        Phrase("Sorting into groups"),
        "11",
        sentences(
            Phrase(
                "Holes and shafts are sorted into equal groups. Find the fewest that keep to the required "
                "clearance. Then find a group's width, and the limits of the clearance within a group by the "
                "worst case. A clearance is the hole less the shaft."
            ),
            THREE_DECIMALS,
        ),
        [
            Phrase("Within a group, the clearance varies by the hole's width and the shaft's together."),
            Phrase("Divide the sum of both tolerances by the required one, and round up."),
            Phrase("In the first group: the smallest hole less the group's largest shaft, and the reverse."),
        ],
        _draw_groups,
        _groups_key,
        lambda given: _groups(given).steps(),
        lambda given: shaft_in_hole(dim(given["hole"]), dim(given["shaft"])),
    ),
]
