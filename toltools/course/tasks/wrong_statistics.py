"""Lesson 08: finding the error in someone's calculation by RSS."""

import math
from random import Random

from toltools.course.answer_key import AnswerKey, Answers, Quantity, Slip, figure
from toltools.course.choices import mixed_key, working_table, wrong_line
from toltools.course.task import Given, Task
from toltools.course.task_kinds.rss_tasks import rss_key
from toltools.course.task_kinds.textbook import hundredths, pick, toleranced
from toltools.course.tasks.linear import STACK, draw_stack
from toltools.drawing.parts.linear import stack_in_pocket
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_fixed, format_number
from toltools.solver.chain import Chain
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps

#: Each error that the working may have: its line, and what is wrong there.
_ERRORS = {
    "nominal": (1, Phrase("The field of A1 is not symmetric, so its middle is not its nominal size.")),
    "limit": (1, Phrase("The middle of A4 lies at half its deviation, not at the whole.")),
    "sign": (2, Phrase("A4 is decreasing, so the deviation of its middle is subtracted.")),
    "half": (3, Phrase("The tolerance of A2 is twice the figure after ±.")),
    "third": (3, Phrase("A tolerance spans 6σ, not 3σ.")),
    "added": (4, Phrase("The squares of the σ add, not the σ themselves.")),
    "subtracted": (4, Phrase("The scatter of a decreasing member adds too. Squaring removes its sign.")),
    "one": (5, Phrase("The limits lie 3σ from the mean, not one σ.")),
    "six": (5, Phrase("The limits lie 3σ to each side. 6σ is the whole tolerance.")),
}
_LINES = 5


def _draw(chance: Random) -> Given:
    """The forms of the fields let every error show, and A4 scatters less than the other three together."""
    fields = {
        "A1": (hundredths(20, 60)[::2], "-+"),
        "A2": (hundredths(18, 40), "±"),
        "A3": (hundredths(10, 40)[::2], "±-"),
        "A4": (hundredths(24, 40)[::2], "+"),
    }
    sizes = draw_stack(chance)
    return {name: toleranced(chance, dim(sizes[name]).nominal, *field) for name, field in fields.items()}


def _error(given: Given) -> str:
    """The sizes settle the error, so that the sheet need not hold it."""
    chance = Random(" ".join(given[name] for name in sorted(given)))
    line = pick(chance, range(1, _LINES + 1))
    return pick(chance, [name for name, (place, _) in _ERRORS.items() if place == line])


def _calculation(given: Given, error: str) -> tuple[list[str], dict[str, float]]:
    """The lines of a working with one error, or with none, and the limits that it ends in."""
    sizes = {name: dim(given[name]) for name in sorted(given)}
    middles = {name: size.middle - size.nominal for name, size in sizes.items()}
    if error == "nominal":
        middles["A1"] = 0
    if error == "limit":
        middles["A4"] *= 2
    nominal, pocket = Chain(STACK, **given).worst_case().nominal, 1 if error == "sign" else -1
    mean = nominal + middles["A1"] + middles["A2"] + middles["A3"] + pocket * middles["A4"]
    terms = [f"({format_number(middle, sign=True)})" for middle in middles.values()]
    widths = {name: size.tolerance for name, size in sizes.items()}
    if error == "half":
        widths["A2"] /= 2
    parts = 3 if error == "third" else 6
    sigmas = [float(format_fixed(width / parts, 4)) for width in widths.values()]
    summed, sigma = _combined(sigmas, error)
    times = {"one": 1, "six": 6}.get(error, 3)
    limits = {"largest": mean + times * sigma, "smallest": mean - times * sigma}
    quotients = (
        f"{format_number(w)}/{parts} = {s:.4f}" for w, s in zip(widths.values(), sigmas, strict=True)
    )
    lines = [
        tr("Deviations of the middles of A1 to A4: {values}", values="; ".join(term[1:-1] for term in terms)),
        f"µ = {format_number(nominal)} + {' + '.join(terms[:3])} {'+' if pocket > 0 else '−'} {terms[3]} = "
        f"{format_fixed(mean)}",
        tr("σ of A1 to A4: {values}", values="; ".join(quotients)),
        f"σ = {summed} = {sigma:.4f}",
        tr(
            "{formula}, so from {low} to {high}",
            formula=f"AU = {format_fixed(mean)} ± {times} · {sigma:.4f}",
            low=format_fixed(limits["smallest"]),
            high=format_fixed(limits["largest"]),
        ),
    ]
    return lines, limits


def _combined(sigmas: list[float], error: str) -> tuple[str, float]:
    """The closing member's σ, as a sum with numbers and as a value."""
    if error == "added":
        return " + ".join(f"{sigma:.4f}" for sigma in sigmas), sum(sigmas)
    *others, last = sigmas
    operator, sign = ("−", -1) if error == "subtracted" else ("+", 1)
    text = f"√({' + '.join(f'{sigma:.4f}²' for sigma in others)} {operator} {last:.4f}²)"
    return text, round(math.sqrt(math.hypot(*others) ** 2 + sign * last**2), 4)


def _limits_key(given: Given) -> AnswerKey:
    """The mean and σ are not asked for, because they could be copied from the working."""
    chain = Chain(STACK, **given)
    whole = rss_key(chain)
    right, mean = _with_tolerance(whole.answers), figure(whole.answers["mean"])
    sigma, *limits = whole.quantities[1:]
    width = Quantity(
        "tolerance", Phrase("Tolerance, from limit to limit"), tolerance=round(6 * sigma.tolerance, 10)
    )
    kept = Slip("error-repeated", _with_tolerance(_calculation(given, _error(given))[1]))
    taken = (right["largest"], kept.answers["largest"])  # a usual mistake must give limits of its own
    others = [
        Slip(slip.mistake, _with_tolerance(slip.answers))
        for slip in whole.slips
        if not any(limits[0].same(slip.answers["largest"], largest, 3) for largest in taken)
    ]
    follows = {
        "smallest": [f"{mean} - tolerance/2", "largest - tolerance"],
        "largest": [f"{mean} + tolerance/2", "smallest + tolerance"],
    }
    # A slip in the deviation of a one-sided field changes its tolerance, and moves the mean by half as much.
    by_the_tolerance = [
        f"{mean} + tolerance/2 {side} (sqrt(tolerance^2 - {figure(right['tolerance'] ** 2 - member.tolerance**2)})"
        f" - {figure(member.tolerance)})/2"
        for member in chain.members.values()
        if member.middle != member.nominal
        for side in "+-"
    ]
    return AnswerKey([width, *limits], right, [kept, *others], follows, {"largest": by_the_tolerance})


def _with_tolerance(answers: Answers) -> dict[str, float]:
    largest, smallest = answers["largest"], answers["smallest"]
    return {"tolerance": largest - smallest, "largest": largest, "smallest": smallest}


def _key(given: Given) -> AnswerKey:
    line = wrong_line("line", _LINES, _ERRORS[_error(given)][0], mistake="line-misjudged")
    return mixed_key(given, line, _limits_key(given))


def _working(given: Given) -> Steps:
    line, reason = _ERRORS[_error(given)]
    mended = working_table(_calculation(given, "")[0], tr("The right working"))
    return Steps(
        [Step(tr("Line {line} is wrong", line=line), note=reason), Step(tr("From there on"), table=mended)]
    )


TASKS = [
    Task(
        "rss-error",
        Phrase("Find the error in a calculation by RSS"),
        "08",
        Phrase(
            "A colleague has found the limits of AU by RSS. All four sizes are normal, each tolerance "
            "spans 6σ, and the limits should lie at ±3σ. The working has one error. Find the first wrong "
            "line. Then find the right tolerance and limits, to three decimals. Keep four places on the "
            "way."
        ),
        [
            Phrase(
                "Do not trust a line because it looks tidy. Work each one out yourself, from the drawing."
            ),
            Phrase("Lines 1 and 2: where is the middle of each field, and which member is decreasing?"),
            Phrase(
                "Lines 3 to 5: σ is a sixth of the whole tolerance, all squares add, and the limits lie at ±3σ."
            ),
        ],
        _draw,
        _key,
        _working,
        lambda given: stack_in_pocket(Chain(STACK, **given), solved=False),
        aids=lambda given: [working_table(_calculation(given, _error(given))[0])],
    ),
]
