"""Lessons 08 and 09: RSS, process capability, and the errors of a simulation."""

import math
from dataclasses import replace
from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.task import Given, Task
from toltools.course.task_kinds.hand_rounding import half_unit
from toltools.course.task_kinds.rss_tasks import rss_key
from toltools.course.task_kinds.stored_words import PER_MILLION
from toltools.course.task_kinds.textbook import between, hundredths, pick, toleranced
from toltools.course.tasks.linear import STACK, draw_stack
from toltools.drawing.charts.scatter import bell
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.parts.linear import stack_in_pocket
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_fixed, format_number, places_for
from toltools.solver.chain import Chain
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps

_REJECTS = [round(12 * 1.02**step) for step in range(190)]  #: 12 to 500, as many in each doubling


def _draw_wide_stack(chance: Random) -> Given:
    """A stack whose σ is large enough for its squares to be rounded to four decimals."""
    while True:
        given = draw_stack(chance, hundredths(4, 60))  # so varied that σ cannot be guessed
        if math.hypot(*(dim(size).tolerance for size in given.values())) >= 0.3:
            return given


def _draw_process(chance: Random) -> Given:
    """Whole hundredths throughout, so that rounding to two decimals on the way loses nothing."""
    size = dim(toleranced(chance, between(chance, 20, 210), hundredths(36, 100)[::2], "±±+-"))
    drift = pick(chance, (1, -1)) * between(chance, 0.06 * size.tolerance, 0.3 * size.tolerance, 0.01)
    sigma = between(chance, size.tolerance / 14, size.tolerance / 4.6, 0.01)
    return {"size": str(size), "mean": format_number(size.middle + drift), "σ": format_number(sigma)}


def _capability(given: Given) -> tuple[float, float, float]:
    size, mean, sigma = dim(given["size"]), float(given["mean"]), float(given["σ"])
    cp, k = size.tolerance / (6 * sigma), abs(mean - size.middle) / (size.tolerance / 2)
    return cp, k, (1 - k) * cp


def _capability_key(given: Given) -> AnswerKey:
    (cp, k, cpk), size = _capability(given), dim(given["size"])
    slips = [
        Slip("half-tolerance", {"k": k / 2, "cpk": (1 - k / 2) * cp}),
        Slip("half-tolerance", {"cp": cp / 2, "cpk": cpk / 2}),
        Slip("sigma-for-3-sigma", {"cp": 3 * cp, "cpk": 3 * cpk}),
        Slip("three-for-six", {"cp": 2 * cp, "cpk": 2 * cpk}),
        Slip("drift-added", {"cpk": (1 + k) * cp}),
        Slip("drift-ignored", {"cpk": cp}),
    ]
    if size.middle != size.nominal:
        off = abs(float(given["mean"]) - size.nominal) / (size.tolerance / 2)
        slips.append(Slip("nominal-for-middle", {"k": off, "cpk": (1 - off) * cp}))
    quantities = [
        Quantity("cp", Phrase("Capability Cp"), "", 0.006, 2),
        Quantity("k", Phrase("Drift k, as a share of T/2"), "", 0.006, 2, signed=False),
        Quantity("cpk", Phrase("Capability Cpk"), "", round(0.0051 * (1 + cp + 1 - k), 6), 2),
    ]
    # Cp tells which T/2 the student used for k, but for its own rounding.
    mean, reach = float(given["mean"]), figure(3 * float(given["σ"]))
    halves = [f"({reach} * {rounded})" for rounded in ("cp", "(cp - 0.004)", "(cp + 0.004)")]
    by_the_middle = [f"{figure(abs(mean - size.middle))} / {half}" for half in halves]
    # A slip in one deviation moves the middle too, which then lies T/2 from the other limit.
    by_a_limit = [
        f"abs({figure(abs(mean - limit))} / {half} - 1)" for limit in (size.min, size.max) for half in halves
    ]
    follows = {"cpk": "(1 - k) * cp"}
    siblings = {"k": [*by_the_middle, *by_a_limit], "cpk": [follows["cpk"]]}
    return AnswerKey(quantities, {"cp": cp, "k": k, "cpk": cpk}, slips, follows, siblings)


def _capability_working(given: Given) -> Steps:
    (cp, k, cpk), size = _capability(given), dim(given["size"])
    middle, half = format_number(size.middle), format_number(size.tolerance / 2)
    drift = rf"\frac{{\left|{given['mean']} - {middle}\right|}}{{{half}}}"
    return Steps(
        [
            Step(
                tr("Spread"),
                [
                    rf"C_{{p}} = \frac{{T}}{{6\sigma}} = "
                    rf"\frac{{{format_number(size.tolerance)}}}{{6 \cdot {given['σ']}}} = {format_fixed(cp)}"
                ],
            ),
            Step(
                tr("Drift"),
                [f"k = {drift} = {format_fixed(k)}"],
                tr("From the middle of the field, as a share of half its width."),
            ),
            Step(
                tr("Both together"),
                [
                    rf"C_{{\mathrm{{pk}}}} = (1 - k) \cdot C_{{p}} = (1 - {format_fixed(k)}) \cdot "
                    rf"{format_fixed(cp)} = {format_fixed(cpk)}"
                ],
            ),
        ]
    )


def _bell(mean: str, sigma: str, required: str | None = None) -> Drawing:
    result = Chain("size = A", A=f"{mean} ±{format_number(3 * float(sigma))}").rss()
    picture = bell(replace(result, name=tr("size", context="given")), required, size=(480, 260))
    picture.alt = tr("A normal curve with the mean {mean} and σ {sigma}.", mean=mean, sigma=sigma)
    return picture


def _draw_simulation(chance: Random) -> Given:
    return {
        "runs": format_number(between(chance, 10_000, 200_000, 1000)),
        "rejects": format_number(pick(chance, _REJECTS)),
        "mean": format_number(between(chance, 20, 120, 0.5)),
        "σ": format_number(between(chance, 0.1, 1.5, 0.01)),
    }


def _errors(given: Given) -> dict[str, float]:
    runs, rejects = int(given["runs"]), int(given["rejects"])
    return {
        "mean_error": float(given["σ"]) / math.sqrt(runs),
        "ppm": 1e6 * rejects / runs,
        "ppm_error": 1e6 * math.sqrt(rejects) / runs,
        "runs": 25 * runs,
    }


def _third_digit(value: float) -> float:
    """The most by which rounding to three significant digits changes a value."""
    return half_unit(2 - math.floor(math.log10(value)))


def _room_for_rounding(given: Given) -> dict[str, float]:
    """How far three significant digits at every step can move each answer."""
    right, runs, rejects = _errors(given), int(given["runs"]), int(given["rejects"])

    def share(value: float) -> float:
        return _third_digit(value) / (value - _third_digit(value))

    # The binomial formula is as good as √m, and gives a little less.
    binomial = 1 - math.sqrt(1 - rejects / runs)
    on_the_way = {
        "mean_error": share(math.sqrt(runs)),
        "ppm": 0,
        "ppm_error": share(right["ppm"]) + max(share(math.sqrt(rejects)), binomial),
    }
    return {
        name: round(right[name] * part + _third_digit(right[name] * (1 + part)), 10)
        for name, part in on_the_way.items()
    }


def _simulation_key(given: Given) -> AnswerKey:
    right, runs, room = _errors(given), int(given["runs"]), _room_for_rounding(given)

    def to_three_digits(name: str, label: str, unit: str, *, signed: bool) -> Quantity:
        places = max(0, 2 - math.floor(math.log10(right[name])))
        return Quantity(name, label, unit, room[name], places, signed=signed, digits=3)

    quantities = [
        to_three_digits("mean_error", Phrase("Standard error of the mean"), "mm", signed=False),
        to_three_digits("ppm", Phrase("Rejects"), PER_MILLION, signed=True),
        to_three_digits("ppm_error", Phrase("Their standard error"), PER_MILLION, signed=False),
        Quantity("runs", Phrase("Runs for a fifth of these errors"), "", 0.5, 0),
    ]
    slips = [
        Slip("no-root", {"mean_error": float(given["σ"]) / runs}),
        Slip("no-root", {"runs": 5 * runs}),
        Slip("sigma-for-3-sigma", {"mean_error": 3 * right["mean_error"]}),
        Slip("sigma-for-3-sigma", {"ppm_error": 3 * right["ppm_error"]}),
        Slip("per-cent", {"ppm": right["ppm"] / 1e4, "ppm_error": right["ppm_error"] / 1e4}),
    ]
    ways = [
        f"ppm / sqrt({given['rejects']})",
        f"sqrt(ppm * {figure(1e6 / runs)})",
        f"sqrt(ppm * (1000000 - ppm) / {runs})",
    ]
    # The last answer tells which number of runs the student worked with.
    siblings = {
        "mean_error": [f"{given['σ']} / sqrt(runs / 25)"],
        "ppm": [f"1000000 * {given['rejects']} / (runs / 25)"],
    }
    return AnswerKey(quantities, right, slips, {"ppm_error": ways}, siblings)


def _simulation_working(given: Given) -> Steps:
    right, runs, rejects = _errors(given), given["runs"], given["rejects"]
    mean = rf"\frac{{\sigma}}{{\sqrt{{n}}}} = \frac{{{given['σ']}}}{{\sqrt{{{runs}}}}} = "
    mean += format_fixed(right["mean_error"], places_for(right["mean_error"], 3))
    rates = [
        rf"10^{{6}} \cdot \frac{{{top}}}{{{runs}}} = {format_fixed(right[name], 1 if right[name] < 100 else 0)}"
        for top, name in ((rejects, "ppm"), (rf"\sqrt{{{rejects}}}", "ppm_error"))
    ]
    return Steps(
        [
            Step(tr("Error of the mean"), [mean]),
            Step(
                tr("Rejects and their error"),
                rates,
                tr("A count of rare events is uncertain by its own square root."),
            ),
            Step(
                tr("More runs"),
                [rf"5^{{2}} \cdot {runs} = {right['runs']}"],
                tr("Errors fall with the root of the runs."),
            ),
        ]
    )


TASKS = [
    Task(
        "rss-chain",
        Phrase("A chain by RSS"),
        "08",
        Phrase(
            "Three parts lie in a pocket, and all four sizes are normal. Find the mean of AU, its σ, and "
            "its limits by RSS. Each tolerance spans 6σ, and the limits lie at ±3σ. Give σ, and every "
            "value on the way to it, to four decimals, and the rest to three decimals."
        ),
        [
            Phrase("The mean comes from the middles of the fields, not from the nominal sizes."),
            Phrase(
                "Each member's σ is a sixth of its tolerance. Square them, add all four, and take the root."
            ),
            Phrase("The limits lie three σ to each side of the mean."),
        ],
        _draw_wide_stack,
        lambda given: rss_key(Chain(STACK, **given)),
        lambda given: Chain(STACK, **given).rss().steps(),
        lambda given: stack_in_pocket(Chain(STACK, **given), solved=False),
    ),
    Task(
        "capability",
        Phrase("The capability of a process"),
        "08",
        Phrase(
            "This dimension was measured on a batch of parts. Find Cp, the drift k and Cpk, to two "
            "decimals. Take the process as normal, and k as an absolute value: the mean's distance from "
            "the middle over T/2."
        ),
        [
            Phrase("Cp compares the whole tolerance with six σ. It ignores where the mean lies."),
            Phrase(
                "k is the mean's distance from the middle of the field, over half the tolerance. Cpk = (1 − k)·Cp."
            ),
        ],
        _draw_process,
        _capability_key,
        _capability_working,
        lambda given: _bell(given["mean"], given["σ"], given["size"]),
    ),
    Task(
        "simulation-error",
        Phrase("How far to trust a simulation"),
        "09",
        Phrase(
            "A simulation gave these figures. Find their standard errors, and the runs that would cut them "
            "to a fifth. A standard error is one σ of the estimate. Give three significant digits, and the "
            "runs in full."
        ),
        [
            Phrase("The standard error of a mean is σ/√n."),
            Phrase("A count of m rare rejects is uncertain by √m. Scale both to a million runs."),
            Phrase("Errors fall with the square root of the runs, so the runs grow with the square."),
        ],
        _draw_simulation,
        _simulation_key,
        _simulation_working,
        lambda given: _bell(given["mean"], given["σ"]),
    ),
]
