"""Lesson 19: the wall beside a hole or a pin with a material modifier."""

from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between, pick
from toltools.course.task_kinds.wording import THREE_DECIMALS, WORST_CASE
from toltools.drawing.parts.joints import feature_at_edge
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.boundaries import Boundaries, boundaries
from toltools.solver.reading.sizes import dim
from toltools.solver.standards.geometric import Frame
from toltools.solver.working.steps import Step, Steps

_MATERIALS = {"maximum material (M)": "M", "least material (L)": "L"}


def _draw_wall(chance: Random) -> Given:
    feature, nominal = pick(chance, ("hole", "pin")), between(chance, 6, 30)
    tolerance = between(chance, 0.08, 0.4, 0.01)
    deviations = f"+{tolerance}/0" if feature == "hole" else f"0/-{tolerance}"
    return {
        "feature": feature,
        "size": f"Ø{format_number(nominal)} {deviations}",
        "zone": f"Ø{between(chance, 0.1, 0.6, 0.02)}",
        "modifier": pick(chance, list(_MATERIALS)),
        "exact distance": format_number(nominal // 2 + between(chance, 3, 14)),
    }


def _frame(given: Given) -> Frame:
    return Frame("position", given["zone"], "A", "B", material=_MATERIALS[given["modifier"]])


def _located(given: Given) -> Boundaries:
    return boundaries("hole" if given["feature"] == "hole" else "shaft", given["size"], _frame(given))


def _wall_key(given: Given) -> AnswerKey:
    located, edge = _located(given), float(given["exact distance"])
    size, zone, upwards = located.size, located.zone, located.grows_with_size

    def answers(inner: float, outer: float, *, virtual_inside: bool = upwards) -> dict[str, float]:
        virtual, resultant = (inner, outer) if virtual_inside else (outer, inner)
        return {
            "virtual": virtual,
            "resultant": resultant,
            "thinnest": edge - outer / 2,
            "thickest": edge - inner / 2,
        }

    right = answers(located.min, located.max)
    inner, outer, bonus = size.min - zone, size.max + zone, size.tolerance
    both_bonuses = answers(inner - bonus, outer + bonus)
    other_limit = (inner - bonus, outer) if upwards else (inner, outer + bonus)
    slips = [
        Slip("bonus-forgotten", answers(inner, outer)),
        Slip("bonus-independent", {name: both_bonuses[name] for name in ("thinnest", "thickest")}),
        Slip("other-material-limit", answers(*other_limit, virtual_inside=not upwards)),
        Slip("diameter-for-radius", {"thinnest": edge - located.max, "thickest": edge - located.min}),
    ]
    quantities = [
        Quantity("virtual", Phrase("Virtual size")),
        Quantity("resultant", Phrase("Resultant size")),
        Quantity("thinnest", Phrase("Thinnest wall")),
        Quantity("thickest", Phrase("Thickest wall")),
    ]
    inside, outside = ("virtual", "resultant") if upwards else ("resultant", "virtual")
    follows = {"thinnest": f"{figure(edge)} - {outside}/2", "thickest": f"{figure(edge)} - {inside}/2"}
    # With L, a misread deviation moves the two boundaries apart by as much each.
    siblings = (
        {"resultant": [f"{figure(located.min + located.max)} - virtual"]} if located.modifier == "L" else {}
    )
    return AnswerKey(quantities, right, slips, follows, siblings)


def _wall_working(given: Given) -> Steps:
    located = _located(given)
    edge, n = dim(given["exact distance"]).exact.nominal, located.number
    lines = [
        rf"\mathrm{{{name}}} = a - \frac{{D_{{\mathrm{{{side}}}}}}}{{2}} = {n(edge)} - \frac{{{n(diameter)}}}{{2}}"
        f" = {n(edge - diameter / 2)}"
        for name, side, diameter in (
            (tr("thinnest", context="wall"), tr("outer", context="diameter's index"), located.exact.max),
            (tr("thickest", context="wall"), tr("inner", context="diameter's index"), located.exact.min),
        )
    ]
    return Steps(
        [*located.origin, Step(tr("The wall"), lines, tr("Half of each boundary lies towards the edge."))]
    )


TASKS = [
    Task(
        "thin-wall",
        Phrase("The wall beside a hole or a pin"),
        "19",
        sentences(
            Phrase(
                "A hole or a pin has a position tolerance with a modifier. Find its virtual size and its "
                "resultant size. Then find the thinnest and the thickest wall, which is the distance from its "
                "surface to the edge B."
            ),
            WORST_CASE,
            THREE_DECIMALS,
        ),
        [
            Phrase("Which limit of size does the modifier name? There the zone is t, and the bonus is zero."),
            Phrase(
                "At the other limit the zone is t + T. The two limits, each with its zone, give the two boundaries."
            ),
            Phrase(
                "Both boundaries lie about the exact place. A wall is the exact distance less half of a boundary."
            ),
        ],
        _draw_wall,
        _wall_key,
        _wall_working,
        lambda given: feature_at_edge(
            given["size"], _frame(given), given["exact distance"], _located(given).feature
        ),
    ),
]
