"""Lesson 09: whether a simulation shows that a requirement is met."""

import math
from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.choices import Option, choice, mixed_key
from toltools.course.task import Given, Task
from toltools.course.task_kinds.stored_words import PER_MILLION
from toltools.course.task_kinds.textbook import between, pick
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.parts.mechanisms import rocker_pump
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_fixed, format_number
from toltools.solver.chain import Chain
from toltools.solver.working.steps import Step, Steps

#: For each verdict, how many standard errors the allowed rate may lie above the estimate.
_DISTANCES = {"met": (2.4, 4), "missed": (-4, -2.4), "open": (-1.6, 1.6)}
_REASONS = {
    "met": Phrase("The whole interval lies below the allowed rate, so the requirement is met."),
    "missed": Phrase("The whole interval lies above the allowed rate, so the requirement is missed."),
    "open": Phrase("The allowed rate lies inside the interval, so more runs are needed."),
}


def _draw(chance: Random) -> Given:
    runs = between(chance, 40_000, 150_000, 1000)
    rejects = between(chance, 50, runs / 250)
    distance = between(chance, *pick(chance, list(_DISTANCES.values())), 0.1)
    allowed = round(1e6 * (rejects + distance * math.sqrt(rejects)) / runs, -1)
    return {
        "runs": format_number(runs),
        "rejects": format_number(rejects),
        "allowed per million": format_number(allowed),
    }


def _rate_and_error(given: Given) -> tuple[float, float]:
    runs, rejects = int(given["runs"]), int(given["rejects"])
    return 1e6 * rejects / runs, 1e6 * math.sqrt(rejects) / runs


def _interval(rate: float, reach: float) -> dict[str, float]:
    return {"ppm": rate, "low": rate - reach, "high": rate + reach}


def _verdict(given: Given) -> str:
    (rate, error), allowed = _rate_and_error(given), float(given["allowed per million"])
    if abs(rate - allowed) <= 2 * error:
        return "open"
    return "met" if rate < allowed else "missed"


def _key(given: Given) -> AnswerKey:
    (rate, error), allowed, verdict = _rate_and_error(given), given["allowed per million"], _verdict(given)
    quantities = [
        Quantity("ppm", Phrase("Rejects"), PER_MILLION, 1, 0),
        # The binomial formula is as good as √m, and gives up to one and a half less.
        Quantity("low", Phrase("Lower end of the interval"), PER_MILLION, 3.5, 0),
        Quantity("high", Phrase("Upper end of the interval"), PER_MILLION, 3.5, 0),
    ]
    slips = [
        Slip("one-standard-error", _interval(rate, error)),
        Slip("root-of-the-rate", _interval(rate, 2 * math.sqrt(rate))),
    ]
    share, reach = figure(2 * error / rate), figure(2 * error)
    follows = {
        "low": [f"ppm * (1 - {share})", f"ppm - {reach}", "2 * ppm - high"],
        "high": [f"ppm * (1 + {share})", f"ppm + {reach}", "2 * ppm - low"],
    }
    hasty = "estimate-alone" if verdict == "open" else "interval-misread"
    options = [
        Option(Phrase("it is met", context="option"), "met", hasty, when=f"high < {allowed}"),
        Option(Phrase("it is missed", context="option"), "missed", hasty, when=f"low > {allowed}"),
        Option(
            Phrase("more runs are needed", context="option"),
            "open",
            hasty,
            when=f"low <= {allowed} and high >= {allowed}",
        ),
    ]
    return mixed_key(
        given,
        AnswerKey(quantities, _interval(rate, 2 * error), slips, follows),
        choice("verdict", Phrase("The requirement"), options, verdict, shuffled=False),
    )


def _working(given: Given) -> Steps:
    (rate, error), runs, rejects = _rate_and_error(given), given["runs"], given["rejects"]
    estimate, spread = format_fixed(rate, 1), format_fixed(error, 1)
    return Steps(
        [
            Step(tr("Rejects per million"), [rf"10^{{6}} \cdot \frac{{{rejects}}}{{{runs}}} = {estimate}"]),
            Step(
                tr("Their standard error"),
                [rf"10^{{6}} \cdot \frac{{\sqrt{{{rejects}}}}}{{{runs}}} = {spread}"],
            ),
            Step(
                tr("The interval"),
                [
                    rf"{estimate} - 2 \cdot {spread} = {format_fixed(rate - 2 * error, 0)}",
                    rf"{estimate} + 2 \cdot {spread} = {format_fixed(rate + 2 * error, 0)}",
                ],
            ),
            Step(
                tr("Verdict"),
                note=sentences(
                    tr("{rate} are allowed.", rate=given["allowed per million"]), _REASONS[_verdict(given)]
                ),
            ),
        ]
    )


def _pump(_: Given) -> Drawing:
    return rocker_pump(Chain("stroke = 2 * r * b / a", r=40, a=100, b=150), solved=False)


TASKS = [
    Task(
        "simulation-verdict",
        Phrase("What a simulation proves"),
        "09",
        Phrase(
            "A pump's stroke was simulated, and the rejects were counted. Find the rejects per million, "
            "and the interval that reaches two standard errors to each side. Then decide whether the "
            "requirement is met: the true rate must not exceed the allowed one. Keep two decimals on the "
            "way, and give whole numbers per million."
        ),
        [
            Phrase(
                "A count of m rejects has the standard error √m. Take the root of the count, not of the rate."
            ),
            Phrase("Divide the count and its error by the runs, and multiply both by a million."),
            Phrase("If the allowed rate lies inside the interval, the simulation cannot decide."),
        ],
        _draw,
        _key,
        _working,
        _pump,
    ),
]
