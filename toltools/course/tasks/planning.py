"""Lesson 14: the indicators of a new design."""

from random import Random

from toltools.core.numbers import fixed, plain
from toltools.core.steps import Step, Steps
from toltools.course.answer_key import AnswerKey, Quantity, Slip
from toltools.course.task import Given, Task
from toltools.course.textbook import between
from toltools.drawing.canvas import Drawing
from toltools.drawing.schemes import assembly_scheme

_LABELS = {
    "cost": "Unit cost, new over present",
    "material": "Material use of the new design",
    "standard": "Its share of standard parts",
}


def _draw(chance: Random) -> Given:
    cost, mass = between(chance, 800, 2400, 50), between(chance, 2, 9, 0.1)
    return {
        "present cost": plain(cost),
        "new cost": plain(between(chance, 0.6 * cost, 0.9 * cost, 10)),
        "new mass, kg": plain(mass),
        "its blanks, kg": plain(between(chance, 1.2 * mass, 1.9 * mass, 0.1)),
        "screws (standard)": plain(between(chance, 4, 12, 2)),
        "seals (standard)": plain(between(chance, 2, 4)),
    }


def _scheme(given: Given) -> Drawing:
    piston = {"piston unit": ["rod", "piston", f"{given['seals (standard)']} × seal"]}
    return assembly_scheme(
        {"cylinder": ["tube", piston, "2 × cover", f"{given['screws (standard)']} × screw"]}
    )


def _terms(given: Given) -> dict[str, tuple[float, float]]:
    present, new, mass, blanks, screws, seals = map(float, given.values())
    return {
        "cost": (new, present),
        "material": (mass, blanks),
        "standard": (screws + seals, screws + seals + 5),
    }


def _key(given: Given) -> AnswerKey:
    terms = _terms(given)
    right = {name: top / bottom for name, (top, bottom) in terms.items()}
    slips = [
        Slip("inverted", {name: 1 / value for name, value in right.items()}),
        Slip("left-out", {"standard": 2 / 6}, "kinds were counted, not pieces"),
    ]
    return AnswerKey([Quantity(name, label, "", 0.006, 2) for name, label in _LABELS.items()], right, slips)


def _working(given: Given) -> Steps:
    notes = {"standard": "Count pieces: the tube, the rod, the piston and two covers are not standard."}
    return Steps(
        Step(
            _LABELS[name],
            [rf"\frac{{{plain(top)}}}{{{plain(bottom)}}} = {fixed(top / bottom, 2)}"],
            notes.get(name, ""),
        )
        for name, (top, bottom) in _terms(given).items()
    )


TASKS = [
    Task(
        "design-indicators",
        "Judging a new design",
        "14",
        "The scheme shows the new design. Give three of its indicators as ratios, to two decimals.",
        [
            "A comparison puts the new design on top. Material use is the product's mass over that of its blanks.",
            "Count every piece in the scheme, those of the subassembly too, but not the subassembly itself.",
        ],
        _draw,
        _key,
        _working,
        _scheme,
    )
]
