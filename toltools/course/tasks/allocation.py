"""Lesson 10: sharing out a required tolerance."""

import math
from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between, hundredths, pick
from toltools.course.tasks.linear import STACK
from toltools.drawing.parts.linear import stack_in_pocket
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.chain import Chain
from toltools.solver.reading.sizes import dim
from toltools.solver.standards import iso286
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table

_FREE = ("A1", "A2", "A4")
_WAYS = {
    "equal": ("equal-tolerance", "worst-case"),
    "equal_rss": ("equal-tolerance", "rss"),
    "grade": ("equal-grade", "worst-case"),
}


def _draw_allocation(chance: Random) -> Given:
    scale = pick(chance, (0.6, 0.8, 1, 1.5, 2, 2.8, 3.7))  # sizes from many steps, which have other units
    sizes = {name: between(chance, 18 * scale, 45 * scale) for name in ("A1", "A2", "A3")}
    closing = between(chance, 5 * scale, 14 * scale)
    sizes["A4"] = sum(sizes.values()) - closing
    return {
        **{name: format_number(size) for name, size in sizes.items()},
        "A3": f"{format_number(sizes['A3'])} 0/-{pick(chance, hundredths(8, 15))}",
        "required": f"{format_number(closing)} +{format_number(between(chance, 0.3, 0.9, 0.01))}/0",
    }


def _stack(given: Given) -> Chain:
    return Chain(STACK, **{name: size for name, size in given.items() if name != "required"})


def _allocation_key(given: Given) -> AnswerKey:
    whole, bought = dim(given["required"]).tolerance, dim(given["A3"]).tolerance
    units = sum(iso286.tolerance_unit(float(given[name])) for name in _FREE)
    left, squares = whole - bought, whole**2 - bought**2
    right = {"equal": left / 3, "equal_rss": math.sqrt(squares / 3), "units": 1000 * left / units}
    slips = [
        Slip(
            "left-out", {"equal": whole / 3, "equal_rss": whole / 3**0.5, "units": 1000 * whole / units}, "A3"
        ),
        Slip("added-for-squared", {"equal_rss": left / 3**0.5}),
        Slip("added-for-squared", {"equal_rss": math.sqrt(squares) / 3}),
        Slip("half-tolerance", {name: value / 2 for name, value in right.items()}),
        Slip("micrometres", {"units": right["units"] / 1000}),
    ]
    rounded_squares = 0.00042 / right["equal_rss"] + 0.001
    # The sum of the units is rounded, and so may be the equal share, if the student goes on from that.
    rounded_units = (right["units"] * 0.065 + 1) / units + 0.05
    # The number of units may be rounded down to a whole one, as it is when a grade is chosen.
    of_units = max(rounded_units, right["units"] % 1)
    quantities = [
        Quantity("equal", Phrase("Equal tolerance, by the worst case"), tolerance=0.001),
        Quantity("equal_rss", Phrase("Equal tolerance, by RSS"), tolerance=round(rounded_squares, 6)),
        Quantity("units", Phrase("Units a for equal grades, worst case"), "", round(of_units + 1e-6, 6), 1),
    ]
    follows = {"units": f"equal * {figure(3000 / units)}"}
    # After a slip in the bought tolerance t, by T² − t² = (T − t)·(T + t). The same for T would let guesses in.
    siblings = {"equal_rss": [f"sqrt(equal * ({figure(2 * whole)} - 3 * equal))"]}
    key = AnswerKey(quantities, right, slips, follows, siblings)
    return key.with_slip(Slip("root-forgotten", {"equal_rss": squares / 3}))


def _allocation_working(given: Given) -> Steps:
    plans = {
        way: _stack(given).allocate(given["required"], *how, ["A3"]).steps() for way, how in _WAYS.items()
    }
    return Steps(
        Step(
            tr("{title}, RSS", title=step.title)
            if "rss" in way
            else tr("{title}, worst case", title=step.title),
            step.lines,
            step.note,
            step.table,
        )
        for way, steps in plans.items()
        for step in steps.steps[way == "grade" : 2]
    )


def _units_table(_: Given) -> list[Table]:
    ends = (18, 30, 50, 80, 120, 180, 250, 315, 400, 500)
    return [
        Table(
            [tr("Size up to, mm"), *map(str, ends)],
            [[tr("Unit i, µm"), *(format_number(iso286.tolerance_unit(end), 2) for end in ends)]],
        )
    ]


TASKS = [
    Task(
        "allocation",
        Phrase("Sharing out a tolerance"),
        "10",
        Phrase(
            "A3 is bought. Share the rest of the required tolerance of AU among A1, A2 and A4 in three "
            "ways: equally by the worst case, equally by RSS, and in equal grades by the worst case. Give "
            "each whole tolerance T to three decimals, and the number of units a to one decimal."
        ),
        [
            Phrase(
                "First take the bought part's tolerance from the required one: directly, or by squares for RSS."
            ),
            Phrase("Equal shares of three members are a third by the worst case, and 1/√3 by RSS."),
            Phrase("For equal grades, divide what is left, in µm, by the sum of the three units i."),
        ],
        _draw_allocation,
        _allocation_key,
        _allocation_working,
        lambda given: stack_in_pocket(_stack(given), solved=False, required=given["required"]),
        aids=_units_table,
    ),
]
