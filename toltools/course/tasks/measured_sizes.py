"""Lesson 01: whether a measured part is accepted, reworked or scrapped."""

from random import Random
from typing import NamedTuple

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.choices import Option, Question, choice, mixed_key
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between, pick
from toltools.course.task_kinds.wording import THREE_DECIMALS
from toltools.drawing.diagrams.fits import shaft_in_hole
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_fixed, format_number
from toltools.solver.core.dimension import Dimension
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps

#: What becomes of a part that is too small, within its limits, and too large.
_VERDICTS = {"shaft": ("scrap", "accept", "rework"), "hole": ("rework", "accept", "scrap")}
_REASONS = {
    "accept": Phrase("It lies within its limits, so it is accepted."),
    "rework": Phrase("It lies outside its limits and has too much material, so it is reworked."),
    "scrap": Phrase("It lies outside its limits and has too little material, so it is scrapped."),
}
_OPTIONS = {
    Phrase("accept", context="option"): "přijmout",
    Phrase("rework", context="option"): "opravit",
    Phrase("scrap", context="option"): "vyřadit",
}
_PLACES = {"shaft": Phrase("shaft", context="slip"), "hole": Phrase("hole", context="slip")}
_TITLES = {"shaft": Phrase("The shaft"), "hole": Phrase("The hole")}
_DEVIATIONS = {
    "shaft": Phrase("Actual deviation of the shaft"),
    "hole": Phrase("Actual deviation of the hole"),
}
_QUESTIONS = {"shaft": Phrase("What to do with the shaft"), "hole": Phrase("What to do with the hole")}
#: Sizes are measured to thousandths, so no part lies so near a limit without being on it.
_HALF_A_STEP = 0.0005


class _Part(NamedTuple):
    """A shaft or a hole, its size on the drawing, and the size that was measured."""

    name: str
    size: Dimension
    measured: float

    @property
    def deviation(self) -> float:
        return round(self.measured - self.size.nominal, 6)

    @property
    def verdict(self) -> str:
        too_small, within, too_large = _VERDICTS[self.name]
        if self.measured < self.size.min:
            return too_small
        return too_large if self.measured > self.size.max else within


def _parts(given: Given) -> list[_Part]:
    return [_Part(name, dim(given[name]), float(given[f"{name}, measured"])) for name in _VERDICTS]


def _draw(chance: Random) -> Given:
    nominal, given = between(chance, 12, 120), {}
    for name, lowest, highest in (("shaft", -0.16, -0.08), ("hole", -0.03, 0.06)):
        lower = between(chance, lowest, highest, 0.005)
        upper = lower + between(chance, 0.03, 0.07, 0.005)
        beyond = between(chance, 0.002, 0.04, 0.001)
        within = pick(chance, (lower, upper, *[between(chance, round(lower, 3), round(upper, 3), 0.001)] * 4))
        given[name] = str(dim(f"Ø{format_number(nominal)} {upper:+.3f}/{lower:+.3f}"))
        deviation = pick(chance, (lower - beyond, within, upper + beyond))
        given[f"{name}, measured"] = format_fixed(nominal + deviation, 3)
    return given


def _deviation_key(part: _Part) -> AnswerKey:
    slips = [
        Slip("deviation-reversed", {part.name: -part.deviation}, _PLACES[part.name]),
        Slip("limits", {part.name: part.measured}, _PLACES[part.name]),
        Slip("micrometres", {part.name: 1000 * part.deviation}, _PLACES[part.name]),
    ]
    asked = Quantity(part.name, _DEVIATIONS[part.name])
    return AnswerKey([asked], {part.name: part.deviation}, slips)


def _mistake(chosen: str, right: str) -> str:
    if chosen == "accept":
        return "bad-part-accepted"
    return "good-part-refused" if right == "accept" else "rework-or-scrap"


def _decision(part: _Part) -> Question:
    name = part.name
    low, high = figure(part.size.lower - _HALF_A_STEP), figure(part.size.upper + _HALF_A_STEP)
    conditions = (f"{name} < {low}", f"{name} > {low} and {name} < {high}", f"{name} > {high}")
    when = dict(zip(_VERDICTS[name], conditions, strict=True))
    options = [
        Option(
            verdict,
            mistake=_mistake(verdict, part.verdict),
            where=_PLACES[name],
            when=when[verdict],
            also=[czech],
        )
        for verdict, czech in _OPTIONS.items()
    ]
    return choice(f"{name}_verdict", _QUESTIONS[name], options, part.verdict, shuffled=False)


def _key(given: Given) -> AnswerKey:
    shaft, hole = _parts(given)
    return mixed_key(given, _deviation_key(shaft), _decision(shaft), _deviation_key(hole), _decision(hole))


def _step(part: _Part) -> Step:
    size = part.size
    lower, upper, actual = (
        format_number(value, sign=True) for value in (size.lower, size.upper, part.deviation)
    )
    name, measured = tr("deviation"), format_fixed(part.measured, 3)
    line = rf"\text{{{name}}} = {measured} - {format_number(size.nominal)} = {actual}"
    allowed = tr("The drawing allows {lower} to {upper}.", lower=lower, upper=upper)
    return Step(_TITLES[part.name], [line], sentences(allowed, _REASONS[part.verdict]))


TASKS = [
    Task(
        "accept-or-scrap",
        Phrase("Accept, rework or scrap"),
        "01",
        sentences(
            Phrase(
                "A shaft and the hole of a bush have been measured. Find the actual deviation of each, with "
                "its sign. Then judge each part by its own limits: accept it, rework it by another cut, or "
                "scrap it."
            ),
            THREE_DECIMALS,
        ),
        [
            Phrase("The actual deviation is the measured size less the nominal size."),
            Phrase(
                "A part is good if its actual deviation lies between the two on the drawing, or equals one of them."
            ),
            Phrase(
                "Another cut makes a shaft smaller and a hole larger. Would that bring the part into its field?"
            ),
        ],
        _draw,
        _key,
        lambda given: Steps(map(_step, _parts(given))),
        lambda given: shaft_in_hole(dim(given["hole"]), dim(given["shaft"])),
    )
]
