"""Lesson 19: a chain of shifts, a position and a tilt."""

from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between, pick
from toltools.course.task_kinds.wording import THREE_DECIMALS, WORST_CASE
from toltools.drawing.parts.joints import sealed_cover
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.chain import Chain
from toltools.solver.geometric_members import assembly_shift, datum_shift, position_member, tilt_member
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps

_SEAL_DATA = (
    "housing's bore",
    "spigot B",
    "seal bore's position to A, B(M)",
    "face's perpendicularity",
    "L",
    "H",
)


def _draw_seal(chance: Random) -> Given:
    nominal, upper = pick(chance, (47, 52, 62, 72, 80, 90, 100)), between(chance, 0.01, 0.06, 0.002)
    lower = upper + between(chance, 0.03, 0.15, 0.002)
    values = (
        f"Ø{nominal} +{between(chance, 0.03, 0.12, 0.002)}/0",
        f"Ø{nominal} -{upper:.3f}/-{lower:.3f}",
        f"Ø{between(chance, 0.04, 0.2, 0.01)}",
        format_number(between(chance, 0.04, 0.3, 0.01)),
        format_number(nominal + between(chance, 30, 50, 2)),
        format_number(between(chance, 18, 60)),
    )
    return dict(zip(_SEAL_DATA, values, strict=True))


def _seal_chain(given: Given) -> Chain:
    bore, spigot, zone, square, length, height = (given[name] for name in _SEAL_DATA)
    return Chain(
        "offset = assembly + datum + position + tilt",
        assembly=assembly_shift(bore, spigot),
        datum=datum_shift("shaft", spigot),
        position=position_member(zone),
        tilt=tilt_member(square, length, height),
    )


def _seal_key(given: Given) -> AnswerKey:
    reach = {name: member.upper for name, member in _seal_chain(given).members.items()}
    position = reach.pop("position")
    right = {**reach, "offset": position + sum(reach.values())}
    bore, spigot, _, square, length, height = (dim(given[name]) for name in _SEAL_DATA)

    def with_wrong(name: str, value: float) -> dict[str, float]:
        return {name: value, "offset": right["offset"] - right[name] + value}

    slips = [
        Slip(
            "diameter-for-radius",
            with_wrong("assembly", 2 * right["assembly"]),
            Phrase("assembly shift", context="slip"),
        ),
        Slip(
            "diameter-for-radius",
            with_wrong("datum", 2 * right["datum"]),
            Phrase("datum shift", context="slip"),
        ),
        Slip(
            "diameter-for-radius", {"offset": right["offset"] + position}, Phrase("position", context="slip")
        ),
        Slip("wrong-limit", with_wrong("assembly", (bore.min - spigot.max) / 2)),
        Slip("tilt-halved", with_wrong("tilt", right["tilt"] / 2)),
        Slip("lever-inverted", with_wrong("tilt", square.nominal * length.nominal / height.nominal)),
        Slip("left-out", {"offset": right["offset"] - position}, Phrase("the position", context="slip")),
    ]
    quantities = [
        Quantity("assembly", Phrase("Assembly shift, ±"), signed=False),
        Quantity("datum", Phrase("Datum shift, ±"), signed=False),
        Quantity("tilt", Phrase("Tilt at the seal, ±"), tolerance=0.001, signed=False),
        Quantity("offset", Phrase("Offset of the seal, ±"), tolerance=0.001, signed=False),
    ]
    follows = {"offset": f"assembly + datum + tilt + {figure(position)}"}
    siblings = {"datum": [f"assembly - {figure(right['assembly'] - right['datum'])}"]}
    return AnswerKey(quantities, right, slips, follows, siblings)


def _seal_working(given: Given) -> Steps:
    chain = _seal_chain(given)
    members = chain.members.values()
    reaches = " + ".join(member.number(member.exact.upper) for member in members)
    line = rf"\pm ({reaches}) = \pm {format_number(chain.worst_case().upper, 3)}"
    total = Step(tr("The offset"), [line], tr("In the worst case all four point the same way."))
    return Steps([*(step for member in members for step in member.origin), total])


TASKS = [
    Task(
        "seal-offset",
        Phrase("The offset of a seal"),
        "19",
        sentences(
            Phrase(
                "A cover is centred by its spigot B, and lies on the housing's face. The gauge for B has the "
                "spigot's largest size. How far can the seal lie from the axis of the housing's bore? Find the "
                "assembly shift, the datum shift, the effect of the face's tilt, and the whole offset."
            ),
            WORST_CASE,
            THREE_DECIMALS,
        ),
        [
            Phrase(
                "The cover slides farthest when the bore is largest and the spigot smallest. It slides half "
                "the play."
            ),
            Phrase(
                "On the gauge, the smallest spigot has a play of its own tolerance. Again half of it counts."
            ),
            Phrase(
                "The face leans by t over L, which gives t·H/L at the seal. Add half the position zone to the "
                "three."
            ),
        ],
        _draw_seal,
        _seal_key,
        _seal_working,
        lambda given: sealed_cover(),
    ),
]
