"""Lesson 14: the indicators of a new design."""

from random import Random
from typing import Any

from toltools.course.answer_key import AnswerKey, Quantity, Slip
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between
from toltools.drawing.diagrams.schemes import assembly_scheme
from toltools.drawing.kit.canvas import Drawing
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_fixed, format_number
from toltools.solver.working.steps import Step, Steps

_BUSHES = "bushes (not standard)"  #: the stored rows have none
_LABELS = {
    "cost": Phrase("Unit cost, new over present"),
    "material": Phrase("Material use of the new design"),
    "standard": Phrase("Its share of standard parts"),
}


def _draw(chance: Random) -> Given:
    cost, mass = between(chance, 800, 2400, 50), between(chance, 2, 9, 0.1)
    return {
        "present cost": format_number(cost),
        "new cost": format_number(between(chance, 0.45 * cost, 0.95 * cost, 10)),
        "new mass, kg": format_number(mass),
        "its blanks, kg": format_number(between(chance, 1.1 * mass, 2.6 * mass, 0.1)),
        "screws (standard)": format_number(between(chance, 4, 20, 2)),
        "seals (standard)": format_number(between(chance, 2, 5)),
        _BUSHES: format_number(between(chance, 2, 10)),
    }


def _scheme(given: Given) -> Drawing:
    seals, screws = given["seals (standard)"], given["screws (standard)"]
    piston = [
        tr("rod", context="scheme"),
        tr("piston", context="scheme"),
        f"{seals} × {tr('seal', context='scheme')}",
    ]
    parts: list[Any] = [
        tr("tube", context="scheme"),
        {tr("piston unit", context="scheme"): piston},
        f"2 × {tr('cover', context='scheme')}",
        f"{screws} × {tr('screw', context='scheme')}",
    ]
    if _BUSHES in given:
        parts.insert(3, f"{given[_BUSHES]} × {tr('bush', context='scheme')}")
    return assembly_scheme({tr("cylinder", context="scheme"): parts})


def _terms(given: Given) -> dict[str, tuple[float, float]]:
    number = {name: float(text) for name, text in given.items()}
    standard = number["screws (standard)"] + number["seals (standard)"]
    return {
        "cost": (number["new cost"], number["present cost"]),
        "material": (number["new mass, kg"], number["its blanks, kg"]),
        "standard": (standard, standard + 5 + number.get(_BUSHES, 0)),
    }


def _key(given: Given) -> AnswerKey:
    terms = _terms(given)
    right = {name: top / bottom for name, (top, bottom) in terms.items()}
    slips = [
        *(Slip("inverted", {name: 1 / value}) for name, value in right.items()),
        Slip(
            "sum-incomplete",
            {"standard": 2 / (7 if _BUSHES in given else 6)},
            Phrase("kinds were counted, not pieces", context="slip"),
        ),
    ]
    return AnswerKey([Quantity(name, label, "", 0.006, 2) for name, label in _LABELS.items()], right, slips)


def _working(given: Given) -> Steps:
    notes = {"standard": tr("Count pieces. Only the screws and the seals are standard.")}
    return Steps(
        Step(
            _LABELS[name],
            [rf"\frac{{{format_number(top)}}}{{{format_number(bottom)}}} = {format_fixed(top / bottom, 2)}"],
            notes.get(name, ""),
        )
        for name, (top, bottom) in _terms(given).items()
    )


TASKS = [
    Task(
        "design-indicators",
        Phrase("Judging a new design"),
        "14",
        Phrase(
            "The scheme shows the new design. Give three of its indicators as ratios, to two decimals. "
            "Material use is the product's mass over that of its blanks, and a share of parts counts "
            "pieces."
        ),
        [
            Phrase(
                "A comparison puts the new design on top. Material use is the product's mass over that of its "
                "blanks."
            ),
            Phrase(
                "Count every piece in the scheme, those of the subassembly too, but not the subassembly itself."
            ),
        ],
        _draw,
        _key,
        _working,
        _scheme,
    )
]
