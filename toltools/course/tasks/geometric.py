"""Lesson 19: the position of a measured hole."""

import math
from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between, pick
from toltools.course.task_kinds.wording import THREE_DECIMALS
from toltools.drawing.diagrams.positions import positioned_hole
from toltools.solver.base.language import Phrase, sentences
from toltools.solver.base.numbers import format_number
from toltools.solver.position import PositionCheck, check_position
from toltools.solver.standards.geometric import Frame

_HOLES = (5.5, 6.6, 9, 11, 13.5, 15.5, 17.5, 20, 22, 24, 26)


def _frame(given: Given) -> Frame:
    return Frame("position", given["zone"], "A", "B", "C", material="M")


def _check(given: Given) -> PositionCheck:
    offset = float(given["Δx"]), float(given["Δy"])
    return check_position(_frame(given), given["hole"], float(given["measured diameter"]), offset)


def _draw(chance: Random) -> Given:
    nominal, tolerance = pick(chance, _HOLES), between(chance, 0.2, 0.45, 0.05)
    return {
        "hole": f"Ø{format_number(nominal)} +{tolerance}/0",
        "zone": f"Ø{format_number(between(chance, 0.1, 0.6, 0.02))}",
        "measured diameter": format_number(nominal + between(chance, 0.02, tolerance - 0.02, 0.01)),
        **{
            axis: format_number(pick(chance, (1, -1)) * between(chance, 0.05, 0.28, 0.01))
            for axis in ("Δx", "Δy")
        },
    }


def _key(given: Given) -> AnswerKey:
    check = _check(given)
    zone, size = check.frame.width, check.size
    squares, slack = (check.error / 2) ** 2, sum(abs(round(x**2, 3) - x**2) for x in check.offset)
    room = round(0.0015 + check.error - 2 * math.sqrt(max(0, squares - slack)), 6)  # for rounded squares
    quantities = [
        Quantity("error", Phrase("Position error, as a diameter"), tolerance=room),
        Quantity("bonus", Phrase("Bonus")),
        Quantity("allowed", Phrase("Allowed position error")),
        Quantity("virtual", Phrase("Virtual size")),
    ]
    right = {"error": check.error, "bonus": check.bonus, "allowed": check.allowed, "virtual": size.min - zone}
    other = size.max - check.measured
    slips = [
        Slip("radius-for-diameter", {"error": check.error / 2}),
        Slip("added-for-squared", {"error": 2 * sum(map(abs, check.offset))}),
        Slip("wrong-limit", {"bonus": other, "allowed": zone + other}),
        Slip("wrong-limit", {"virtual": size.max + zone}),
        Slip("sum-incomplete", {"allowed": zone}, Phrase("the bonus", context="slip")),
    ]
    follows = {"allowed": f"{figure(zone)} + bonus", "virtual": f"{figure(check.measured)} - allowed"}
    key = AnswerKey(quantities, right, slips, follows)
    return key.with_slip(Slip("root-forgotten", {"error": 2 * squares}))


TASKS = [
    Task(
        "hole-position",
        Phrase("The position of a hole"),
        "19",
        sentences(
            Phrase(
                "A hole was measured: its diameter, and how far its axis lies from the exact place. Find the "
                "position error as a diameter, the bonus by the maximum material requirement, the allowed "
                "error and the virtual size."
            ),
            THREE_DECIMALS,
        ),
        [
            Phrase("The zone is a diameter, so the error is twice the distance: 2·√(Δx² + Δy²)."),
            Phrase("A hole has most material when it is smallest. The bonus is how much larger it came out."),
            Phrase(
                "The virtual size is the pin that enters every accepted hole: the smallest hole less the "
                "frame's zone."
            ),
        ],
        _draw,
        _key,
        lambda given: _check(given).steps(),
        lambda given: positioned_hole(given["hole"], _frame(given)),
    )
]
