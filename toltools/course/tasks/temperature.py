"""Lesson 20: a gap at its working temperature, and the heating of a hub."""

from fractions import Fraction
from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.choices import mixed_key, yes_or_no
from toltools.course.task import Given, Task
from toltools.course.task_kinds.given_words import given_word
from toltools.course.task_kinds.textbook import between, pick
from toltools.drawing.diagrams.fits import shaft_in_hole
from toltools.drawing.parts.linear import hub_on_shaft
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_fixed, format_number
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.reading.sizes import dim
from toltools.solver.standards.materials import BY_NAME
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table

_SHAFTS = ("steel", "austenitic stainless steel")
_HUBS = ("wrought aluminium", "cast aluminium", "brass", "bronze")
_SHRUNK = ("steel", "steel", "grey iron", "bronze", "brass", "wrought aluminium")


def _coefficients(_: Given) -> list[Table]:
    names = dict.fromkeys((*_SHAFTS, "grey iron", *_HUBS))
    return [
        Table(
            [tr("Material"), tr("α in 10⁻⁶/K")],
            [(given_word(name), format_number(BY_NAME[name].expansion)) for name in names],
        )
    ]


def _size(nominal: float, lower: float, upper: float, prefix: str = "") -> str:
    return str(Dimension(Field.of(nominal, round(lower, 3), round(upper, 3)), prefix=prefix))


def _draw_warm_gap(chance: Random) -> Given:
    """As many gaps close as stay open, and none is near the boundary."""
    closes = chance.random() < 0.5
    while True:
        length, least = between(chance, 80, 320, 2), between(chance, 0.03, 0.4, 0.01)
        hub_degrees = between(chance, 60, 160)
        given = {
            "A1": _size(length, least, least + between(chance, 0.04, 0.3, 0.01)),
            "A2": _size(length, -between(chance, 0.04, 0.3, 0.01), 0),
            "material of the shaft": pick(chance, _SHAFTS),
            "material of the hub": pick(chance, _HUBS),
            "temperature of the shaft": f"{format_number(between(chance, 35, hub_degrees))} °C",
            "temperature of the hub": f"{format_number(hub_degrees)} °C",
        }
        smallest = _warm_gap(given).worst_case().min
        if (smallest < 0) == closes and abs(smallest) > 0.01:
            return given


def _cold_gap(given: Given) -> Chain:
    seat, hub = given["material of the shaft"], given["material of the hub"]
    return Chain("A1 - A2", A1=dim(given["A1"], expansion=seat), A2=dim(given["A2"], expansion=hub))


def _warm_gap(given: Given, more: float = 0) -> Chain:
    """The chain at its working temperatures, or at `more` kelvin above them."""
    seat, hub = (float(given[f"temperature of the {part}"].split()[0]) + more for part in ("shaft", "hub"))
    return _cold_gap(given).at_temperature({"A1": seat, "A2": hub})


def _warm_gap_key(given: Given) -> AnswerKey:
    cold = _cold_gap(given)
    gap = cold.worst_case()

    def growths(more: float) -> list[float]:
        warm = _warm_gap(given, more).members
        return [float(warm[name].exact.nominal - cold.members[name].exact.nominal) for name in warm]

    def limits(change: float) -> dict[str, float]:
        return {"largest": gap.max + change, "smallest": gap.min + change}

    (seat, hub), (seat_from_zero, hub_from_zero) = growths(0), growths(20)
    from_zero = {
        "growth1": seat_from_zero,
        "growth2": hub_from_zero,
        **limits(seat_from_zero - hub_from_zero),
    }
    quantities = [
        Quantity("growth1", Phrase("Growth of A1"), tolerance=0.0006),
        Quantity("growth2", Phrase("Growth of A2"), tolerance=0.0006),
        Quantity("largest", Phrase("Largest gap when warm"), tolerance=0.0015),
        Quantity("smallest", Phrase("Smallest gap when warm"), tolerance=0.0015),
    ]
    slips = [
        Slip("not-from-20", from_zero),
        Slip("growth-reversed", limits(hub - seat)),
        Slip("growth-reversed", limits(hub + seat), "A2"),
        Slip("one-part-grows", limits(-hub)),
        Slip("micrometres", {"growth1": 1000 * seat, "growth2": 1000 * hub}),
    ]
    width = figure(gap.tolerance)
    follows = {
        "smallest": [f"{figure(gap.min)} + growth1 - growth2", f"largest - {width}"],
        "largest": [f"{figure(gap.max)} + growth1 - growth2", f"smallest + {width}"],
    }
    numbers = AnswerKey(quantities, {"growth1": seat, "growth2": hub, **limits(seat - hub)}, slips, follows)
    binds = gap.min + seat - hub < 0
    verdict = yes_or_no(
        "binds", Phrase("Can the hub bind?"), binds, yes_when="smallest < 0", no_when="smallest >= 0"
    )
    return mixed_key(given, numbers, verdict)


def _warm_gap_working(given: Given) -> Steps:
    gap = _warm_gap(given).worst_case()
    verdict = tr("The smallest gap is positive, so the hub cannot bind.")
    if gap.min < 0:
        verdict = tr("The smallest gap is negative, so the hub can bind.")
    return Steps([*gap.steps(), Step(tr("Verdict"), note=verdict)])


def _draw_shrink_fit(chance: Random) -> Given:
    """The hub stays within the temperatures for which its coefficient serves."""
    while True:
        diameter = between(chance, 50, 260, 2)
        hole, shaft = (between(chance, 0.016, 0.02 + diameter / 5000, 0.001) for _ in range(2))
        lower = hole + between(chance, 0.005, diameter / 900, 0.001)
        given = {
            "hole": _size(diameter, 0, hole, "Ø"),
            "shaft": _size(diameter, lower, lower + shaft, "Ø"),
            "clearance for fitting": format_number(between(chance, 0.02, 0.02 + diameter / 1500, 0.005)),
            "material of the hub": pick(chance, _SHRUNK),
        }
        if _heating(given)["temperature"] <= 200:
            return given


def _per_kelvin(given: Given) -> float:
    return BY_NAME[given["material of the hub"]].expansion * 1e-6 * dim(given["hole"]).nominal


def _interference(given: Given) -> Fraction:
    return dim(given["shaft"]).exact.max - dim(given["hole"]).exact.min


def _heating(given: Given, lacking: Fraction = Fraction(0)) -> dict[str, float]:
    """The answers, or those of a student in whose growth something is `lacking`."""
    growth = float(_interference(given) + Fraction(given["clearance for fitting"]) - lacking)
    rise = growth / _per_kelvin(given)
    return {"growth": growth, "rise": rise, "temperature": 20 + rise}


def _shrink_fit_key(given: Given) -> AnswerKey:
    right, hole, shaft = _heating(given), dim(given["hole"]).exact, dim(given["shaft"]).exact
    quantities = [
        Quantity("growth", Phrase("Growth that the hole needs")),
        Quantity("rise", Phrase("Rise of temperature ΔT"), "K", 0.15, 1),
        Quantity("temperature", Phrase("Temperature of the hub"), "°C", 0.15, 1),
    ]
    slips = [
        Slip("wrong-limit", _heating(given, hole.tolerance + shaft.tolerance)),
        Slip("wrong-limit", _heating(given, hole.tolerance), Phrase("hole", context="slip")),
        Slip("no-room-to-slide", _heating(given, Fraction(given["clearance for fitting"]))),
        Slip("not-from-20", {"temperature": right["rise"]}),
        Slip("radius-grows", {"rise": 2 * right["rise"], "temperature": 20 + 2 * right["rise"]}),
    ]
    follows = {"rise": f"growth / {figure(_per_kelvin(given))}", "temperature": "20 + rise"}
    return AnswerKey(quantities, right, slips, follows)


def _shrink_fit_working(given: Given) -> Steps:
    right, hole, shaft = _heating(given), dim(given["hole"]), dim(given["shaft"])
    interference, growth = format_fixed(_interference(given)), format_fixed(right["growth"])
    alpha, rise = BY_NAME[given["material of the hub"]].expansion, format_fixed(right["rise"], 1)
    divisor = rf"{format_number(alpha)} \cdot 10^{{-6}} \cdot {format_number(hole.nominal)}"
    return Steps(
        [
            Step(
                tr("Largest interference"),
                [f"{format_fixed(shaft.max)} - {format_fixed(hole.min)} = {interference}"],
                tr("The thickest shaft meets the smallest hole."),
            ),
            Step(
                tr("Growth of the hole"),
                [rf"\Delta d = {interference} + {given['clearance for fitting']} = {growth}"],
                tr("It must take up the interference, and leave the clearance for fitting."),
            ),
            Step(
                tr("Temperature"),
                [
                    rf"\Delta T = \frac{{\Delta d}}{{{{\alpha}} \cdot d}} = \frac{{{growth}}}{{{divisor}}} = {rise}",
                    f"t = 20 + {rise} = {format_fixed(right['temperature'], 1)}",
                ],
            ),
        ]
    )


TASKS = [
    Task(
        "warm-gap",
        Phrase("A gap at its working temperature"),
        "20",
        Phrase(
            "The sizes hold at 20 °C. At work, the shaft and the hub have the given temperatures. Find how "
            "much each nominal size grows. Then find the limits of the gap AU when warm, by the worst "
            "case, and say whether the hub can bind. Give millimetres to three decimals. A gap may be "
            "negative."
        ),
        [
            Phrase("Each size grows by α·L·ΔT, and ΔT is the part's own temperature less 20 °C."),
            Phrase("Find the limits of the gap at 20 °C first. The tolerances do not change."),
            Phrase(
                "Add the growth of the increasing member to both limits, and subtract that of the decreasing "
                "member."
            ),
        ],
        _draw_warm_gap,
        _warm_gap_key,
        _warm_gap_working,
        lambda given: hub_on_shaft(_cold_gap(given), solved=False),
        aids=_coefficients,
    ),
    Task(
        "shrink-fit",
        Phrase("Heating a hub for a shrink fit"),
        "20",
        Phrase(
            "A hub is heated, and must slide onto a shaft at 20 °C with at least the given clearance. Find "
            "the temperature that is enough in the worst case. Use the nominal diameter for the growth, "
            "and do not round α·d. Give millimetres to three decimals, and temperatures to one decimal."
        ),
        [
            Phrase("The worst pair is the thickest shaft and the smallest hole."),
            Phrase("The hole must grow by that interference, and by the clearance for fitting."),
            Phrase(
                "A hole grows like a solid part of the same diameter: Δd = α·d·ΔT. The hub starts at 20 °C."
            ),
        ],
        _draw_shrink_fit,
        _shrink_fit_key,
        _shrink_fit_working,
        lambda given: shaft_in_hole(dim(given["hole"]), dim(given["shaft"]), clearance=False),
        aids=_coefficients,
    ),
]
