"""Lessons 08 and 09: RSS, process capability, and the errors of a simulation."""

import math
from random import Random

from toltools.chain import Chain
from toltools.core.numbers import fixed, plain
from toltools.core.steps import Step, Steps
from toltools.course.answer_key import AnswerKey, Quantity, Slip
from toltools.course.task import Given, Task
from toltools.course.tasks.linear import STACK, draw_stack
from toltools.course.textbook import between, pick, toleranced
from toltools.drawing.canvas import Drawing
from toltools.drawing.parts.linear import stack_in_pocket
from toltools.drawing.scatter_charts import bell
from toltools.sizes import dim


def _rss_key(given: Given) -> AnswerKey:
    chain = Chain(STACK, **given)
    result, worst = chain.rss(), chain.worst_case()
    mean, sigma = result.mean, result.sigma

    def answers(centre: float, spread: float, times: float = 3) -> dict[str, float]:
        return {
            "mean": centre,
            "sigma": spread,
            "largest": centre + times * spread,
            "smallest": centre - times * spread,
        }

    slips = [
        Slip("nominal-for-middle", answers(result.nominal, sigma)),
        Slip("sigma-for-3-sigma", answers(mean, sigma, 1)),
        Slip("sigma-for-3-sigma", answers(mean, 3 * sigma, 1)),
        Slip("added-for-squared", answers(mean, worst.tolerance / 6)),
        Slip("half-tolerance", answers(mean, sigma / 2)),
        Slip("half-tolerance", answers(mean, sigma * 2)),
    ]
    quantities = [
        Quantity("mean", "Mean", tolerance=0.001),
        Quantity("sigma", "Standard deviation σ", tolerance=0.0008, places=4),
        Quantity("largest", "Upper limit, at 3σ", tolerance=0.002),
        Quantity("smallest", "Lower limit, at 3σ", tolerance=0.002),
    ]
    return AnswerKey(
        quantities, answers(mean, sigma), slips, {"largest": "mean + 3*sigma", "smallest": "mean - 3*sigma"}
    )


def _draw_process(chance: Random) -> Given:
    size = dim(toleranced(chance, between(chance, 20, 210), (0.03, 0.04, 0.06, 0.08), "±+-"))
    drift = pick(chance, (1, -1)) * between(chance, 0.08 * size.tolerance, 0.25 * size.tolerance, 0.001)
    sigma = between(chance, size.tolerance / 12, size.tolerance / 6.5, 0.0005)
    return {"size": str(size), "mean": plain(size.middle + drift), "σ": plain(sigma)}


def _capability(given: Given) -> tuple[float, float, float]:
    size, mean, sigma = dim(given["size"]), float(given["mean"]), float(given["σ"])
    cp, k = size.tolerance / (6 * sigma), abs(mean - size.middle) / (size.tolerance / 2)
    return cp, k, (1 - k) * cp


def _capability_key(given: Given) -> AnswerKey:
    (cp, k, cpk), size = _capability(given), dim(given["size"])
    slips = [
        Slip("half-tolerance", {"k": k / 2, "cpk": (1 - k / 2) * cp}),
        Slip("sigma-for-3-sigma", {"cp": 3 * cp, "cpk": 3 * cpk}),
        Slip("wrong-limit", {"cpk": (1 + k) * cp}),
    ]
    if size.middle != size.nominal:
        off = abs(float(given["mean"]) - size.nominal) / (size.tolerance / 2)
        slips.append(Slip("nominal-for-middle", {"k": off, "cpk": (1 - off) * cp}))
    labels = {"cp": "Capability Cp", "k": "Drift k, as a share of T/2", "cpk": "Capability Cpk"}
    quantities = [Quantity(name, label, "", 0.006, 2) for name, label in labels.items()]
    return AnswerKey(quantities, {"cp": cp, "k": k, "cpk": cpk}, slips, {"cpk": "(1 - k) * cp"})


def _capability_working(given: Given) -> Steps:
    (cp, k, cpk), size = _capability(given), dim(given["size"])
    drift = rf"\frac{{\left|{given['mean']} - {plain(size.middle)}\right|}}{{{plain(size.tolerance / 2)}}}"
    return Steps(
        [
            Step(
                "Spread",
                [
                    rf"C_{{p}} = \frac{{T}}{{6\sigma}} = "
                    rf"\frac{{{plain(size.tolerance)}}}{{6 \cdot {given['σ']}}} = {fixed(cp)}"
                ],
            ),
            Step(
                "Drift",
                [f"k = {drift} = {fixed(k)}"],
                "From the middle of the field, as a share of half its width.",
            ),
            Step(
                "Both together",
                [
                    rf"C_{{\mathrm{{pk}}}} = (1 - k) \cdot C_{{p}} = (1 - {fixed(k)}) \cdot {fixed(cp)} = {fixed(cpk)}"
                ],
            ),
        ]
    )


def _bell(mean: str, sigma: str, required: str | None = None) -> Drawing:
    picture = bell(Chain("size = A", A=f"{mean} ±{plain(3 * float(sigma))}").rss(), required, size=(480, 260))
    picture.alt = f"A normal curve with the mean {mean} and σ {sigma}."
    return picture


def _draw_simulation(chance: Random) -> Given:
    return {
        "runs": plain(between(chance, 10_000, 90_000, 5000)),
        "rejects": plain(between(chance, 20, 200)),
        "mean": plain(between(chance, 20, 120, 0.5)),
        "σ": plain(between(chance, 0.2, 0.9, 0.01)),
    }


def _errors(given: Given) -> dict[str, float]:
    runs, rejects = int(given["runs"]), int(given["rejects"])
    return {
        "mean_error": float(given["σ"]) / math.sqrt(runs),
        "ppm": 1e6 * rejects / runs,
        "ppm_error": 1e6 * math.sqrt(rejects) / runs,
        "runs": 25 * runs,
    }


def _simulation_key(given: Given) -> AnswerKey:
    right, runs = _errors(given), int(given["runs"])
    quantities = [
        Quantity("mean_error", "Standard error of the mean", tolerance=0.05 * right["mean_error"], places=5),
        Quantity("ppm", "Rejects", "per million", 0.05 * right["ppm"], 0),
        Quantity("ppm_error", "Their standard error", "per million", 0.05 * right["ppm_error"], 0),
        Quantity("runs", "Runs for a fifth of these errors", "", 0.5, 0),
    ]
    slips = [
        Slip("no-root", {"mean_error": float(given["σ"]) / runs, "runs": 5 * runs}),
        Slip(
            "sigma-for-3-sigma", {"mean_error": 3 * right["mean_error"], "ppm_error": 3 * right["ppm_error"]}
        ),
        Slip("per-cent", {"ppm": right["ppm"] / 1e4, "ppm_error": right["ppm_error"] / 1e4}),
    ]
    return AnswerKey(quantities, right, slips)


def _simulation_working(given: Given) -> Steps:
    right, runs, rejects = _errors(given), given["runs"], given["rejects"]
    mean = rf"\frac{{\sigma}}{{\sqrt{{n}}}} = \frac{{{given['σ']}}}{{\sqrt{{{runs}}}}} = "
    mean += fixed(right["mean_error"], 5)
    rates = [
        rf"10^{{6}} \cdot \frac{{{top}}}{{{runs}}} = {fixed(right[name], 0)}"
        for top, name in ((rejects, "ppm"), (rf"\sqrt{{{rejects}}}", "ppm_error"))
    ]
    return Steps(
        [
            Step("Error of the mean", [mean]),
            Step(
                "Rejects and their error",
                rates,
                "A count of rare events is uncertain by its own square root.",
            ),
            Step(
                "More runs",
                [rf"5^{{2}} \cdot {runs} = {right['runs']}"],
                "Errors fall with the root of the runs.",
            ),
        ]
    )


TASKS = [
    Task(
        "rss-chain",
        "A chain by RSS",
        "08",
        "Three parts lie in a pocket, and all four sizes are normal. Find the mean of AU, its σ, and its "
        "limits by RSS, to three decimals.",
        [
            "The mean comes from the middles of the fields, not from the nominal sizes.",
            "Each member's σ is a sixth of its tolerance. Square them, add all four, and take the root.",
            "The limits lie three σ to each side of the mean.",
        ],
        draw_stack,
        _rss_key,
        lambda given: Chain(STACK, **given).rss().steps(),
        lambda given: stack_in_pocket(Chain(STACK, **given), solved=False),
    ),
    Task(
        "capability",
        "The capability of a process",
        "08",
        "This dimension was measured on a batch of parts. Find Cp, the drift k and Cpk, to two decimals.",
        [
            "Cp compares the whole tolerance with six σ. It ignores where the mean lies.",
            "k is the mean's distance from the middle of the field, over half the tolerance. Cpk = (1 − k)·Cp.",
        ],
        _draw_process,
        _capability_key,
        _capability_working,
        lambda given: _bell(given["mean"], given["σ"], given["size"]),
    ),
    Task(
        "simulation-error",
        "How far to trust a simulation",
        "09",
        "A simulation gave these figures. Find their standard errors, and the runs that would cut them to a "
        "fifth. Two significant digits are enough, except for the runs.",
        [
            "The standard error of a mean is σ/√n.",
            "A count of m rare rejects is uncertain by √m. Scale both to a million runs.",
            "Errors fall with the square root of the runs, so the runs grow with the square.",
        ],
        _draw_simulation,
        _simulation_key,
        _simulation_working,
        lambda given: _bell(given["mean"], given["σ"]),
    ),
]
