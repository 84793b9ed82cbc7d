"""Lesson 13: the datums of a flange, and their order."""

from dataclasses import replace
from random import Random

from toltools.course.answer_key import AnswerKey
from toltools.course.choices import Option, choice, mixed_key
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between, pick, shuffled
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.parts.lettered import lettered_flange
from toltools.solver.base.language import Phrase, tr
from toltools.solver.standards.datums import datum_system
from toltools.solver.working.steps import Step, Steps

_SIDES, _HOLES = ("left", "right"), ("upper", "lower")
_FEATURES = {
    "left cylinder": Phrase("the left cylinder"),
    "right cylinder": Phrase("the right cylinder"),
    "left face": Phrase("the left face"),
    "right face": Phrase("the right face"),
    "upper hole": Phrase("the upper hole"),
    "lower hole": Phrase("the lower hole"),
}
_PLACES = {
    "primary": Phrase("The primary datum"),
    "secondary": Phrase("The secondary datum"),
    "tertiary": Phrase("The tertiary datum"),
}
_SCREWED = "with clearance; screws pull the flange tight"
_PRESSED = "pressed in until the flange just touches"


def _draw(chance: Random) -> Given:
    side, fit = pick(chance, _SIDES), pick(chance, (_SCREWED, _PRESSED))
    diameters = dict(zip(_SIDES, shuffled(chance, (30, 32, 36, 40, 42, 45, 48)), strict=False))
    given = {}
    for name, diameter in diameters.items():
        long = (fit == _PRESSED) if name == side else pick(chance, (True, False))
        length = between(chance, 1.5 * diameter, 2 * diameter) if long else between(chance, 4, 7)
        given[f"{name} cylinder"] = f"Ø{diameter} × {length:g}"
    return {
        **given,
        "housing's bore": f"Ø{diameters[side]}",
        "fit in the bore": fit,
        "housing's pin enters": f"the {pick(chance, _HOLES)} hole",
        "datum letters": ", ".join(shuffled(chance, "ABCDEF")),
    }


def _letters(given: Given) -> dict[str, str]:
    return dict(zip(_FEATURES, given["datum letters"].split(", "), strict=True))


def _cylinder(given: Given, side: str) -> tuple[float, float]:
    diameter, length = given[f"{side} cylinder"].lstrip("Ø").split(" × ")
    return float(diameter), float(length)


def _order(given: Given) -> list[str]:
    """The three datum features, the primary one first."""
    bore = float(given["housing's bore"].lstrip("Ø"))
    side = next(side for side in _SIDES if _cylinder(given, side)[0] == bore)
    seat = [f"{side} face", f"{side} cylinder"]
    if given["fit in the bore"] == _PRESSED:
        seat.reverse()
    return [*seat, given["housing's pin enters"].removeprefix("the ")]


def _mistake(order: list[str], place: int, feature: str) -> str:
    if feature not in order:
        return "datum-not-in-contact"
    return "datum-order" if {place, order.index(feature)} == {0, 1} else ""


def _key(given: Given) -> AnswerKey:
    order, letters = _order(given), _letters(given)
    questions = []
    for place, name in enumerate(_PLACES):
        options = [Option(letter, mistake=_mistake(order, place, f)) for f, letter in letters.items()]
        options.sort(key=lambda option: option.text)
        questions.append(choice(name, _PLACES[name], options, letters[order[place]], shuffled=False))
    counts = [Option(text, mistake="freedoms-counted-again") for text in ("1", "2")]
    right = "2" if order[0].endswith("face") else "1"
    freedoms = choice(
        "freedoms", Phrase("Freedoms that the secondary datum removes"), counts, right, shuffled=False
    )
    return mixed_key(given, *questions, freedoms)


def _working(given: Given) -> Steps:
    order, letters = _order(given), _letters(given)
    reasons = [
        tr("It is pulled tight, so it sets the direction."),
        tr("It is short and loose, so it only centres."),
    ]
    if given["fit in the bore"] == _PRESSED:
        reasons = [
            tr("It is long and tight, so it sets the direction."),
            tr("It touches at one point, and sets the depth."),
        ]
    reasons.append(tr("The pin in it stops the last turn."))
    steps = [
        Step(_PLACES[place], note=f"{letters[feature]}, {_FEATURES[feature]}. {reason}")
        for place, feature, reason in zip(_PLACES, order, reasons, strict=True)
    ]
    system = datum_system(*("plane x" if feature.endswith("face") else "axis x" for feature in order))
    shown = [tr("plane x") if feature.endswith("face") else tr("axis x") for feature in order]
    return Steps(
        [*steps, Step(tr("The freedoms, with x along the bore"), table=replace(system, datums=shown).table())]
    )


def _picture(given: Given) -> Drawing:
    return lettered_flange(list(_letters(given).values()), [_cylinder(given, side) for side in _SIDES])


TASKS = [
    Task(
        "choose-datums",
        Phrase("Choosing datums"),
        "13",
        Phrase(
            "One cylinder of this flange sits in the bore of a housing. A pin in the housing enters one "
            "small hole; the other is for oil. The screws' holes, if any, are not drawn. Choose the three "
            "datums that hold the part as the machine does, in their order."
        ),
        [
            Phrase(
                "The bore's diameter tells you on which side the housing is. Only features on that side touch it."
            ),
            Phrase(
                "What sets the part's direction: a face that is pulled tight, or a long and tight cylinder?"
            ),
            Phrase(
                "A plane removes three freedoms, and an axis four. The next datum removes only what is left."
            ),
        ],
        _draw,
        _key,
        _working,
        _picture,
    )
]
