"""Lesson 11: sorting parts whose tolerances differ, where no number of groups may do."""

import math
from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.choices import Option, choice, mixed_key
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between, pick
from toltools.course.task_kinds.wording import THREE_DECIMALS
from toltools.drawing.diagrams.fits import shaft_in_hole
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.fits import sort_groups
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps

_COUNTS = {
    3: Phrase("3 groups", context="option"),
    4: Phrase("4 groups", context="option"),
    5: Phrase("5 groups", context="option"),
    6: Phrase("6 groups", context="option"),
}
_NONE = Phrase("no number will do", context="option")


def _draw(chance: Random) -> Given:
    """Everything is drawn in whole micrometres. No quotient lies near a whole number."""
    smaller = between(chance, 60, 160, 2)
    widths = [smaller + between(chance, 10, 50, 2), smaller]
    hole, shaft = pick(chance, (widths, widths, widths[::-1]))
    if count := pick(chance, [0, *_COUNTS]):
        room = between(chance, smaller / (count - 0.1), smaller / (count - 0.9))
    else:
        room = -between(chance, 3, 20)
    rooms = [room, max(room, 20) + between(chance, 3, 25)]
    below, above = pick(chance, (rooms, rooms[::-1]))
    start, first = between(chance, 10, 40, 2), shaft + between(chance, 50, 130, 2)
    ends = first, first + hole - shaft
    size = format_number(between(chance, 20, 120))

    def field(lower: float, width: float) -> str:
        return f"Ø{dim(f'{size} {(lower + width) / 1000:+.3f}/{lower / 1000:+.3f}')}"

    return {
        "hole": field(start, hole),
        "shaft": field(start - first, shaft),
        "clearance": f"{format_number((min(ends) - below) / 1000)}..{format_number((max(ends) + above) / 1000)}",
    }


def _numbers(given: Given) -> AnswerKey:
    hole, shaft, required = (dim(given[name]) for name in ("hole", "shaft", "clearance"))
    ends = {"first": hole.min - shaft.min, "last": hole.max - shaft.max}
    rooms = min(ends.values()) - required.min, required.max - max(ends.values())
    slips = [
        Slip("unsorted-limits", {"first": hole.min - shaft.max, "last": hole.max - shaft.min}),
        Slip("larger-room", {"room": max(rooms)}),
        Slip("micrometres", {"room": 1000 * min(rooms)}),
    ]
    quantities = [
        Quantity("first", Phrase("Clearance of the two smallest parts")),
        Quantity("last", Phrase("Clearance of the two largest parts")),
        Quantity("room", Phrase("Room r")),
    ]
    follows = {
        "room": f"min(min(first, last) - {figure(required.min)}, {figure(required.max)} - max(first, last))"
    }
    return AnswerKey(quantities, {**ends, "room": min(rooms)}, slips, follows)


def _key(given: Given) -> AnswerKey:
    numbers = _numbers(given)
    widths = [dim(given[name]).tolerance for name in ("hole", "shaft")]
    fewest = (
        len(sort_groups(given["hole"], given["shaft"], given["clearance"]))
        if numbers.answers["room"] > 0
        else 0
    )
    promised = math.ceil(sum(widths) / dim(given["clearance"]).tolerance)
    mistakes = {promised: "formula-for-equal", fewest - 1: "rounded-down"}
    options = [
        Option(
            _COUNTS[count],
            mistake=mistakes.get(count, "groups-miscounted") if fewest else "no-room",
            when=f"room >= {figure(min(widths) / count)} and room < {figure(min(widths) / (count - 1))}",
            also=(str(count),),
        )
        for count in _COUNTS
    ]
    options.append(Option(_NONE, mistake="room-exists", when="room <= 0", also=("none", "nelze")))
    right = f"{fewest} groups" if fewest else _NONE
    return mixed_key(
        given, numbers, choice("groups", Phrase("Fewest groups"), options, right, shuffled=False)
    )


def _working(given: Given) -> Steps:
    hole, shaft, required = (dim(given[name]) for name in ("hole", "shaft", "clearance"))
    found, n = _numbers(given).answers, format_number
    smallest, largest = tr("smallest parts"), tr("largest parts")
    ends = Step(
        tr("End clearances"),
        [
            rf"\text{{{smallest}}} = {n(hole.lower)} - ({n(shaft.lower)}) = {n(found['first'])}",
            rf"\text{{{largest}}} = {n(hole.upper)} - ({n(shaft.upper)}) = {n(found['last'])}",
        ],
    )
    if found["room"] > 0:
        return Steps([ends, *sort_groups(hole, shaft, required).steps().steps[1:]])
    low, high = sorted((found["first"], found["last"]))
    room = rf"r = \min({n(low)} - {n(required.min)}, {n(required.max)} - {n(high)}) = {n(found['room'])}"
    verdict = tr("The room is negative. One end pair misses the requirement, so no number of groups will do.")
    return Steps(
        [
            ends,
            Step(tr("Room", context="to a required limit"), [room]),
            Step(tr("Number of groups"), note=verdict),
        ]
    )


TASKS = [
    Task(
        "unequal-groups",
        Phrase("Sorting with unequal tolerances"),
        "11",
        sentences(
            Phrase(
                "Both fields are cut into the same number of equal groups. A clearance is the hole less the "
                "shaft. Find the two end clearances, and the room r that they leave to the nearer required "
                "limit. The room is negative if an end clearance lies outside the requirement. Then choose the "
                "fewest groups that keep the clearance by the worst case, if any number does."
            ),
            THREE_DECIMALS,
        ),
        [
            Phrase(
                "The smallest hole meets the smallest shaft, and the largest hole meets the largest shaft."
            ),
            Phrase(
                "Take the lower end clearance less the required minimum, and the required maximum less the "
                "higher one. The room is the smaller of these."
            ),
            Phrase(
                "Divide the smaller tolerance by the room, and round up. With no room, no number will do."
            ),
        ],
        _draw,
        _key,
        _working,
        lambda given: shaft_in_hole(dim(given["hole"]), dim(given["shaft"])),
    ),
]
