"""Lesson 08: a chain by hand, with the relative scatter k and the asymmetry α."""

import math
import re
from random import Random
from typing import NamedTuple

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between, hundredths, pick, toleranced
from toltools.course.task_kinds.wording import SIGNED_DEVIATIONS
from toltools.course.tasks.linear import STACK, draw_stack
from toltools.drawing.parts.linear import stack_in_pocket
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_fixed, format_number
from toltools.solver.chain import Chain
from toltools.solver.reading.sizes import dim
from toltools.solver.working import tex
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table

_SIGNS = {"A1": 1, "A2": 1, "A3": 1, "A4": -1}


class _Member(NamedTuple):
    """One row of the lesson's table."""

    sign: int
    middle: float  #: Δ
    half: float  #: δ
    asymmetry: float
    scatter: float

    @property
    def mean(self) -> float:
        return self.middle + self.asymmetry * self.half

    @property
    def reach(self) -> float:
        return self.scatter * self.half


def _draw(chance: Random) -> Given:
    """A1 and the pocket are turned by hand, and keep to the side with more metal."""
    nominal = {name: dim(size).nominal for name, size in draw_stack(chance).items()}
    wide = hundredths(16, 60)[::2]

    def skewed(side: int) -> str:
        return f"k = {between(chance, 1.1, 1.3, 0.05):g}, α = {side * between(chance, 0.1, 0.3, 0.05):+g}"

    return {
        "A1": toleranced(chance, nominal["A1"], wide, "-"),
        "A2": toleranced(chance, nominal["A2"], hundredths(8, 30), "±"),
        "A3": toleranced(chance, nominal["A3"], hundredths(10, 40)[::2], "±-+"),
        "A4": toleranced(chance, nominal["A4"], wide, "+"),
        "process of A1": skewed(1),
        "process of A2": f"k = {pick(chance, (1, 1.22))}, α = 0",
        "process of A3": f"k = {pick(chance, (1.22, 1.73))}, α = 0",
        "process of A4": skewed(-1),
    }


def _members(given: Given) -> dict[str, _Member]:
    found = {}
    for name, sign in _SIGNS.items():
        size = dim(given[name])
        scatter, asymmetry = map(float, re.findall(r"[+-]?[\d.]+", given[f"process of {name}"]))
        found[name] = _Member(sign, (size.upper + size.lower) / 2, size.tolerance / 2, asymmetry, scatter)
    return found


def _closing(members: dict[str, _Member]) -> tuple[float, float]:
    """ΔU and δU."""
    return sum(m.sign * m.mean for m in members.values()), math.hypot(*(m.reach for m in members.values()))


def _answers(middle: float, half: float) -> dict[str, float]:
    return {"middle": middle, "half": half, "upper": middle + half, "lower": middle - half}


def _key(given: Given) -> AnswerKey:
    named = _members(given)
    members, (middle, half) = named.values(), _closing(named)
    nominal = sum(sign * dim(given[name]).nominal for name, sign in _SIGNS.items())
    pocket = named["A4"]
    slips = [
        Slip("limits", _answers(nominal + middle, half)),
        Slip("limits", {"upper": nominal + middle + half, "lower": nominal + middle - half}),
        Slip("asymmetry-sign", _answers(middle + 2 * pocket.asymmetry * pocket.half, half), "A4"),
        Slip("asymmetry-ignored", _answers(sum(m.sign * m.middle for m in members), half)),
        Slip("nominal-for-middle", _answers(sum(m.sign * m.asymmetry * m.half for m in members), half)),
        Slip("direction", _answers(sum(m.mean for m in members), half), "A4"),
        Slip("scatter-ignored", _answers(middle, math.hypot(*(m.half for m in members)))),
        Slip("scatter-not-squared", _answers(middle, math.sqrt(sum(m.reach * m.half for m in members)))),
        Slip("added-for-squared", _answers(middle, sum(m.reach for m in members))),
        Slip("half-tolerance", _answers(middle, 2 * half)),
        Slip("root-forgotten", _answers(middle, half**2)),
    ]
    quantities = [
        Quantity("middle", Phrase("Deviation of the mean, ΔU"), tolerance=0.0011),
        Quantity("half", Phrase("Half-tolerance δU"), tolerance=0.0015, signed=False),
        Quantity("upper", Phrase("Upper deviation"), tolerance=0.0026),
        Quantity("lower", Phrase("Lower deviation"), tolerance=0.0026),
    ]
    follows = {
        "lower": ["middle - half", "upper - 2*half"],
        "upper": ["middle + half", "lower + 2*half"],
    }
    # A slip in the deviation of a one-sided field changes its δ, and moves its mean by (α ± 1) times as much.
    by_the_mean = [
        f"sqrt({figure(half**2 - m.reach**2)} + ({figure(m.reach)} + {figure(m.scatter)} * "
        f"(middle - ({figure(middle)})) / ({figure(m.sign * m.mean / m.half)}))^2)"
        for m in members
        if m.middle
    ]
    return AnswerKey(quantities, _answers(middle, half), slips, follows, {"half": by_the_mean})


def _working(given: Given) -> Steps:
    members = _members(given)
    middle, half = _closing(members)
    rows = [
        (name, *(format_number(value, 4) for value in (*m, m.mean, m.reach))) for name, m in members.items()
    ]
    means = tex.signed_sum([(m.sign, tex.bracketed(format_number(m.mean, 4))) for m in members.values()])
    squares = " + ".join(f"{format_number(m.reach, 4)}^{{2}}" for m in members.values())
    centre, reach = format_fixed(middle, 4), format_fixed(half, 4)
    upper, lower = (
        tr("upper", context="deviation in a formula"),
        tr("lower", context="deviation in a formula"),
    )
    return Steps(
        [
            Step(tr("Members"), table=Table([tr("Member"), "ξ", "Δ", "δ", "α", "k", "Δ + α·δ", "k·δ"], rows)),
            Step(
                tr("Deviation of the mean"),
                [rf"Δ_{{U}} = \sum \xi_{{i}} \cdot (Δ_{{i}} + α_{{i}} \cdot δ_{{i}}) = {means} = {centre}"],
                tr("A4 is decreasing, so its mean is subtracted."),
            ),
            Step(
                tr("Half-tolerance"),
                [
                    rf"δ_{{U}} = \sqrt{{\sum (\xi_{{i}} \cdot k_{{i}} \cdot δ_{{i}})^{{2}}}} = "
                    rf"\sqrt{{{squares}}} = {reach}"
                ],
            ),
            Step(
                tr("Deviations"),
                [
                    rf"\text{{{upper}}} = {centre} + {reach} = {format_fixed(middle + half)}",
                    rf"\text{{{lower}}} = {centre} - {reach} = {format_fixed(middle - half)}",
                ],
            ),
        ]
    )


TASKS = [
    Task(
        "scatter-coefficients",
        Phrase("A chain with k and α"),
        "08",
        sentences(
            Phrase(
                "Three parts lie in a pocket. Each size has its relative scatter k and its asymmetry α. Take "
                "AU as normal, and find the deviation of its mean, its half-tolerance, and its upper and lower "
                "deviation."
            ),
            SIGNED_DEVIATIONS,
            Phrase("Keep four places on the way, and give millimetres to three decimals."),
        ),
        [
            Phrase("For each member, Δ is half the sum of its deviations, and δ is half its tolerance."),
            Phrase(
                "A member's mean lies Δ + α·δ from its nominal. Add these for A1 to A3, and subtract that of A4."
            ),
            Phrase("Multiply each δ by its k. Square these, add all four, and take the root."),
            Phrase("The deviations of AU are ΔU + δU and ΔU − δU."),
        ],
        _draw,
        _key,
        _working,
        lambda given: stack_in_pocket(Chain(STACK, **{name: given[name] for name in _SIGNS}), solved=False),
    ),
]
