"""Lesson 21: the indices of a sample, their uncertainty, and a guard band."""

import math
from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.choices import mixed_key, yes_or_no
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between, hundredths, pick, toleranced
from toltools.drawing.parts.real_parts import pin_in_micrometer
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_fixed, format_number
from toltools.solver.methods.measuring.guard_bands import Inspection, guard_band
from toltools.solver.methods.measuring.sample import Measured, ppk_error, sample_of, sample_working
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps

_PARTS = [f"part {number}" for number in range(1, 6)]
_Z = 1.96


def _draw_pin(chance: Random, deviations: tuple[float, ...]) -> str:
    return "Ø" + toleranced(chance, between(chance, 8, 48), deviations, "±+-")


def _draw_sample(chance: Random) -> Given:
    """Five values in hundredths, so that their mean is exact to three decimals."""
    while True:
        size = dim(_draw_pin(chance, hundredths(20, 60)))
        centre = size.middle + pick(chance, (1, -1)) * between(chance, 0.05, 0.25, 0.01) * size.tolerance
        reach = between(chance, 0.08, 0.35, 0.01) * size.tolerance
        values = [between(chance, centre - reach, centre + reach, 0.01) for _ in _PARTS]
        given = {
            "size": str(size),
            **{name: format_fixed(x, 2) for name, x in zip(_PARTS, values, strict=True)},
        }
        if (
            len(set(values)) > 3
            and (sample := _sample(given)).sigma > 0.025
            and 0.3 < sample.ppk < sample.pp < 2.6
        ):
            return given


def _sample(given: Given) -> Measured:
    return sample_of([float(given[name]) for name in _PARTS], dim(given["size"]))


def _sample_key(given: Given) -> AnswerKey:
    found = _sample(given)
    s, pp, ppk, with_n = found.sigma, found.pp, found.ppk, math.sqrt((found.n - 1) / found.n)
    quantities = [
        Quantity("mean", Phrase("Mean m")),
        Quantity("s", Phrase("Standard deviation s"), "mm", 0.00015, 4, signed=False),
        Quantity("pp", "Pp", "", round(0.0051 + pp * 0.00015 / s, 6), 2),
        Quantity("ppk", "Ppk", "", round(0.0051 + ppk * 0.00015 / s, 6), 2),
    ]
    slips = [
        Slip("n-for-n-minus-1", {"s": s * with_n, "pp": pp / with_n, "ppk": ppk / with_n}),
        Slip("three-for-six", {"pp": 2 * pp}),
        Slip("wrong-limit", {"ppk": 2 * pp - ppk}),
        Slip("pp-for-ppk", {"ppk": pp}),
    ]
    squares = figure((found.n - 1) * s**2)
    low, high = figure(found.min), figure(found.max)
    follows = {
        "s": f"sqrt(({squares} + {found.n} * (mean - {figure(found.mean)})^2) / {found.n - 1})",
        "pp": f"{figure(found.tolerance)} / (6 * s)",
        "ppk": f"min({high} - mean, mean - {low}) / (3 * s)",
    }
    # A misread deviation shows in Pp, but for its rounding. It moves both limits, or one of them.
    rounded = ("pp", "(pp - 0.004)", "(pp + 0.004)")
    by_both = [f"{index} - {figure(pp - ppk)}" for index in rounded]
    by_one = [
        f"min({figure(kept)}, 2 * {index} - {figure(kept)})"
        for kept in (ppk, 2 * pp - ppk)
        for index in rounded
    ]
    siblings = {"ppk": [*by_both, *by_one]}
    return AnswerKey(quantities, {"mean": found.mean, "s": s, "pp": pp, "ppk": ppk}, slips, follows, siblings)


def _draw_claim(chance: Random) -> Given:
    """As many claims are proven as are not, and none is near the boundary."""
    proven = chance.random() < 0.5
    while True:
        given = {
            "size": _draw_pin(chance, hundredths(2, 10)),
            "parts measured": format_number(round(10 * 1.03 ** between(chance, 0, 90))),
            "Ppk of the sample": format_fixed(between(chance, 1.05, 2.6, 0.01), 2),
            "Ppk demanded": pick(chance, ("1.00", "1.33", "1.67")),
        }
        demanded = float(given["Ppk demanded"])
        margin = _interval(given)["low"] - demanded
        if (margin > 0) == proven and abs(margin) > 0.03 and float(given["Ppk of the sample"]) > demanded:
            return given


def _interval(given: Given) -> dict[str, float]:
    ppk = float(given["Ppk of the sample"])
    return _ends(ppk, ppk_error(ppk, int(given["parts measured"])), _Z)


def _ends(ppk: float, error: float, z: float) -> dict[str, float]:
    return {"error": error, "low": ppk - z * error, "high": ppk + z * error}


def _claim_key(given: Given) -> AnswerKey:
    right, ppk, demanded = _interval(given), given["Ppk of the sample"], given["Ppk demanded"]
    quantities = [
        Quantity("error", Phrase("Standard error of Ppk"), "", 0.001, signed=False),
        Quantity("low", Phrase("Lower end of the interval"), "", 0.008, 2),
        Quantity("high", Phrase("Upper end of the interval"), "", 0.008, 2),
    ]
    slips = [
        Slip("one-standard-error", _ends(float(ppk), right["error"], 1)),
        Slip("root-forgotten", _ends(float(ppk), right["error"] ** 2, _Z)),
    ]
    follows = {
        "low": [f"{ppk} - {_Z} * error", f"2 * {ppk} - high"],
        "high": [f"{ppk} + {_Z} * error", f"2 * {ppk} - low"],
    }
    verdict = yes_or_no(
        "proven",
        Phrase("Does the sample prove the demanded Ppk?"),
        right["low"] >= float(demanded),
        wrong_yes="estimate-for-proof",
        yes_when=f"low >= {demanded}",
        no_when=f"low < {demanded}",
    )
    return mixed_key(given, AnswerKey(quantities, right, slips, follows), verdict)


def _claim_working(given: Given) -> Steps:
    right, ppk, n = _interval(given), given["Ppk of the sample"], int(given["parts measured"])
    error, low, high = (
        format_fixed(right["error"]),
        format_fixed(right["low"], 2),
        format_fixed(right["high"], 2),
    )
    rule = r"\sqrt{\frac{1}{9 \cdot n} + \frac{P_{\mathrm{pk}}^{2}}{2 \cdot (n - 1)}}"
    figures = rf"\sqrt{{\frac{{1}}{{9 \cdot {n}}} + \frac{{{ppk}^{{2}}}}{{2 \cdot {n - 1}}}}}"
    verdict = tr("The whole interval lies above {ppk}, so the demand is proven.", ppk=given["Ppk demanded"])
    if right["low"] < float(given["Ppk demanded"]):
        verdict = tr(
            "The interval reaches below {ppk}, so the demand is not proven.", ppk=given["Ppk demanded"]
        )
    return Steps(
        [
            Step(tr("Standard error"), [f"{rule} = {figures} = {error}"]),
            Step(tr("95 % interval"), [rf"{ppk} \pm {_Z} \cdot {error} = {low} \;\ldots\; {high}"]),
            Step(tr("Verdict"), note=verdict),
        ]
    )


def _draw_inspection(chance: Random) -> Given:
    """The reading lies within the drawing's limits, as often in a guard band as beside it."""
    size = dim("Ø" + toleranced(chance, between(chance, 8, 48), hundredths(16, 40), "+-/"))
    expanded = between(chance, 0.008, min(0.09, size.tolerance / 3.5), 0.001)
    guard = 1.645 * expanded / 2
    inwards = pick(
        chance,
        (between(chance, 0.001, guard - 0.003, 0.001), between(chance, guard + 0.003, 1.8 * guard, 0.001)),
    )
    reading = pick(chance, (size.min + inwards, size.max - inwards))
    return {"size": str(size), "U, with k = 2": format_fixed(expanded), "reading": format_fixed(reading)}


def _inspection(given: Given) -> Inspection:
    return guard_band(given["size"], float(given["U, with k = 2"]) / 2)


def _inspection_key(given: Given) -> AnswerKey:
    check, reading = _inspection(given), given["reading"]
    size = check.size

    def limits(guard: float) -> dict[str, float]:
        return {"guard": abs(guard), "low": size.min + guard, "high": size.max - guard}

    quantities = [
        Quantity("guard", Phrase("Guard band w"), "mm", 0.0001, 4),
        Quantity("low", Phrase("Smallest reading to accept"), "mm", 0.0001, 4),
        Quantity("high", Phrase("Largest reading to accept"), "mm", 0.0001, 4),
    ]
    slips = [
        Slip("expanded-for-standard", limits(2 * check.guard)),
        Slip("guard-outwards", limits(-check.guard)),
    ]
    follows = {"low": f"{figure(size.min)} + guard", "high": f"{figure(size.max)} - guard"}
    verdict = yes_or_no(
        "accepted",
        Phrase("Is the part accepted?"),
        float(reading) in check.accepted,
        wrong_yes="guard-ignored",
        yes_when=f"low <= {reading} and high >= {reading}",
        no_when=f"low > {reading} or high < {reading}",
    )
    return mixed_key(given, AnswerKey(quantities, limits(check.guard), slips, follows), verdict)


def _inspection_working(given: Given) -> Steps:
    check = _inspection(given)
    standard = (
        rf"u = \frac{{U}}{{2}} = \frac{{{given['U, with k = 2']}}}{{2}} = {format_number(check.uncertainty)}"
    )
    verdict = tr(
        "The reading {reading} lies in a guard band, so the part is not accepted.", reading=given["reading"]
    )
    if float(given["reading"]) in check.accepted:
        verdict = tr(
            "The reading {reading} lies within the acceptance limits, so the part is accepted.",
            reading=given["reading"],
        )
    return Steps(
        [
            Step(tr("Standard uncertainty"), [standard]),
            *check.steps().steps[:2],
            Step(tr("Verdict"), note=verdict),
        ]
    )


TASKS = [
    Task(
        "sample-indices",
        Phrase("Pp and Ppk from measured parts"),
        "21",
        Phrase(
            "Five pins were measured. That is too few for a real study, but enough to learn the sums. Find "
            "the mean to three decimals, the sample standard deviation s to four decimals, and Pp and Ppk "
            "to two decimals. Do not round the squares."
        ),
        [
            Phrase("Subtract the mean from each value, square the differences, and add them."),
            Phrase("Divide that sum by n − 1, and take the root. Then Pp is T/(6·s)."),
            Phrase("Ppk is the distance from the mean to the nearer limit, divided by 3·s."),
        ],
        _draw_sample,
        _sample_key,
        lambda given: Steps(list(sample_working(_sample(given), places=4))[:4]),
        lambda given: pin_in_micrometer(given["size"]),
    ),
    Task(
        "ppk-interval",
        Phrase("What a sample proves"),
        "21",
        Phrase(
            "A supplier sends a Ppk from a sample of pins. Find its standard error to three decimals, and "
            "its 95 % interval to two decimals, with z = 1.96. Do not round under the root. The demand "
            "counts as proven only if the whole interval meets it."
        ),
        [
            Phrase("The standard error is the root of 1/(9·n) + Ppk²/(2·(n − 1))."),
            Phrase("The interval reaches 1.96 standard errors to each side of the sample's Ppk."),
            Phrase("Compare the lower end with the demand."),
        ],
        _draw_claim,
        _claim_key,
        _claim_working,
        lambda given: pin_in_micrometer(given["size"]),
    ),
    Task(
        "guard-band",
        Phrase("Accepting a part with a guard band"),
        "21",
        Phrase(
            "A pin is measured once. The expanded uncertainty U of that measurement is given. Find the "
            "guard band of 1.645·u and the acceptance limits, to four decimals. Then say whether the pin "
            "is accepted."
        ),
        [
            Phrase("U with k = 2 is twice the standard uncertainty u."),
            Phrase("Both limits of size move inwards by the guard band."),
            Phrase("The pin is accepted only if its reading lies within the moved limits."),
        ],
        _draw_inspection,
        _inspection_key,
        _inspection_working,
        lambda given: pin_in_micrometer(given["size"]),
    ),
]
