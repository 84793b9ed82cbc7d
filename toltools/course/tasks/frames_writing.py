"""Lesson 13: the frame for a stated function."""

from dataclasses import dataclass
from random import Random

from toltools.course.answer_key import AnswerKey
from toltools.course.choices import Option, choice, mixed_key, yes_or_no
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between, pick, shuffled
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.parts.lettered import lettered_block, lettered_shaft
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.standards.geometric import CHARACTERISTICS, Frame
from toltools.solver.working.steps import Step, Steps

_WEAK, _STRICT, _OTHER = "frame-too-weak", "frame-too-strict", "other-kind-of-feature"

_NAMES = (
    Phrase("straightness", context="option"),
    Phrase("flatness", context="option"),
    Phrase("roundness", context="option"),
    Phrase("cylindricity", context="option"),
    Phrase("parallelism", context="option"),
    Phrase("perpendicularity", context="option"),
    Phrase("position", context="option"),
    Phrase("coaxiality", context="option"),
    Phrase("symmetry", context="option"),
    Phrase("circular run-out", context="option"),
    Phrase("total run-out", context="option"),
)
_NAMED: dict[str, str] = {name: name for name in _NAMES}
_NO_DATUM = Phrase("no datum", context="option")

#: No two of a part's characteristics can state the same need, so the block has no symmetry, and the shaft no position.
_OFFERED = {
    "block": (
        "straightness",
        "flatness",
        "roundness",
        "cylindricity",
        "parallelism",
        "perpendicularity",
        "position",
    ),
    "shaft": (
        "straightness",
        "roundness",
        "cylindricity",
        "coaxiality",
        "symmetry",
        "circular run-out",
        "total run-out",
    ),
}
#: Each datum option: its compartments, with the places of the part's three letters, and what it is.
_DATUMS = {
    "block": {
        "foot": ("{0}", Phrase("The function refers to the foot.")),
        "middle": ("{1}", Phrase("The function refers to the median plane of the width.")),
        "bore": ("{2}", Phrase("The function refers to the large bore's axis.")),
        "foot and middle": (
            "{0} | {1}",
            Phrase("The function refers to the foot, and then the median plane of the width."),
        ),
    },
    "shaft": {
        "one seat": ("{0}", Phrase("The function refers to the left seat's axis.")),
        "seats in turn": (
            "{0} | {1}",
            Phrase("The function refers to the left seat, and then the right one."),
        ),
        "both seats": ("{0}-{1}", Phrase("The function refers to the common axis of the bearing seats.")),
        "wheel seat": ("{2}", Phrase("The function refers to the wheel seat's axis.")),
    },
}


@dataclass(frozen=True)
class _Need:
    """`zone` is "e", "2e", "Øe" or "Ø2e". `near` is the likeliest wrong characteristic, with its mistake."""

    part: str
    characteristic: str
    zone: str
    datum: str
    near: tuple[str, str]


# Stored rows hold these sentences, so a sentence may be added but not changed.
_NEEDS: dict[str, _Need] = {
    Phrase("The block must not rock. The foot's hills may stand e above its valleys. Its direction is free."):
        _Need("block", "flatness", "e", "", ("parallelism", _STRICT)),
    Phrase("The block stands on a table. The heights of the top face may differ by e. Its mean height is "
           "free."):
        _Need("block", "parallelism", "e", "foot", ("flatness", _WEAK)),
    Phrase("A sensor lies on the top face. Each point may be e above or below its exact height over the "
           "foot."):
        _Need("block", "position", "2e", "foot", ("parallelism", _WEAK)),
    Phrase("The block stands on a table. The gap between a side face and an upright square may vary by e."):
        _Need("block", "perpendicularity", "e", "foot", ("flatness", _WEAK)),
    Phrase("The large bore holds a bearing. Over its whole length, its radius about its own axis may vary by "
           "e."):
        _Need("block", "cylindricity", "e", "", ("roundness", _WEAK)),
    Phrase("The slot's median plane may be e to either side of its exact distance from the middle of the "
           "width. The foot plays no part."):
        _Need("block", "position", "2e", "middle", ("parallelism", _WEAK)),
    Phrase("Gears need the small bore to run along the large one. Against it, one end of the small bore's "
           "axis may be e aside of the other, in any direction. The bores' distance is free."):
        _Need("block", "parallelism", "Øe", "bore", ("position", _STRICT)),
    Phrase("The pin must stand upright over the foot. One end of the pin hole's axis may be e aside of the "
           "other, in any direction. Its place is free."):
        _Need("block", "perpendicularity", "Øe", "foot", ("straightness", _WEAK)),
    Phrase("The large bore's axis may be e from its exact place, in any direction. The block stands on its "
           "foot, and is centred by its width."):
        _Need("block", "position", "Ø2e", "foot and middle", ("parallelism", _WEAK)),
    Phrase("A long rod slides in the small bore. The bore's axis may be e from a straight line, in any "
           "direction. That line may lie anywhere."):
        _Need("block", "straightness", "Ø2e", "", ("parallelism", _STRICT)),
    Phrase("A coupling sits on the end. The end's axis may be e from the axis about which the shaft turns in "
           "its bearings. The end's roundness is free."):
        _Need("shaft", "coaxiality", "Ø2e", "both seats", ("total run-out", _STRICT)),
    Phrase("A pulley on the end must line up with the wheel. The end's axis may be e from the wheel seat's "
           "axis. The end's roundness is free."):
        _Need("shaft", "coaxiality", "Ø2e", "wheel seat", ("straightness", _WEAK)),
    Phrase("The shaft turns in its bearings. At each place on the wheel seat, a dial gauge may move by e in "
           "one turn. A taper is allowed."):
        _Need("shaft", "circular run-out", "e", "both seats", ("total run-out", _STRICT)),
    Phrase("The shaft turns in its bearings, and a dial gauge slides along the whole wheel seat. All its "
           "readings may differ by e."):
        _Need("shaft", "total run-out", "e", "both seats", ("circular run-out", _WEAK)),
    Phrase("A seal runs on the end. In each cross-section, the radius about that section's own centre may "
           "vary by e."):
        _Need("shaft", "roundness", "e", "", ("circular run-out", _STRICT)),
    Phrase("The key must enter the wheel. The keyway's median plane may be e to either side of the wheel "
           "seat's axis."):
        _Need("shaft", "symmetry", "2e", "wheel seat", ("coaxiality", _OTHER)),
    Phrase("The wheel lies against the whole shoulder. The shaft turns about the wheel seat's axis, and all "
           "readings of a dial gauge on the shoulder may differ by e."):
        _Need("shaft", "total run-out", "e", "wheel seat", ("circular run-out", _WEAK)),
    Phrase("A long hub slides onto the wheel seat. The seat's axis may be e from a straight line, in any "
           "direction. That line may lie anywhere."):
        _Need("shaft", "straightness", "Ø2e", "", ("coaxiality", _STRICT)),
}  # fmt: skip


def _draw(chance: Random) -> Given:
    of_an_axis = pick(chance, (True, False))
    need = pick(chance, [text for text, need in _NEEDS.items() if ("Ø" in need.zone) == of_an_axis])
    return {
        "function": need,
        "e": format_number(between(chance, 0.01, 0.09, 0.005)),
        "datum letters": ", ".join(shuffled(chance, "ABCDEF")[:3]),
    }


def _datum_text(given: Given, datum: str) -> str:
    part = _NEEDS[given["function"]].part
    return _DATUMS[part][datum][0].format(*given["datum letters"].split(", ")) if datum else _NO_DATUM


def _datum_mistake(right: str, chosen: str) -> str:
    if not right:
        return "datum-for-form"
    if not chosen:
        return "datum-missing"
    return "one-seat-for-two" if right == "both seats" and chosen in ("one seat", "seats in turn") else ""


def _characteristics(given: Given) -> list[Option]:
    need = _NEEDS[given["function"]]
    near, mistake = need.near
    others = [name for name in _OFFERED[need.part] if name not in (need.characteristic, near)]
    names = [need.characteristic, near, *shuffled(Random(repr(sorted(given.items()))), others)[:2]]
    return [
        Option(_NAMED[n], mistake=mistake if n == near else "", also=[CHARACTERISTICS[n].czech])
        for n in names
    ]


def _key(given: Given) -> AnswerKey:
    need, allowed = _NEEDS[given["function"]], float(given["e"])
    values = [
        Option(format_number(allowed), "e", "zone-one-side"),
        Option(format_number(2 * allowed), "2e", "zone-doubled"),
    ]
    datums = [
        Option(_datum_text(given, datum), datum or "none", _datum_mistake(need.datum, datum))
        for datum in ("", *_DATUMS[need.part])
    ]
    return mixed_key(
        given,
        choice("characteristic", Phrase("The characteristic"), _characteristics(given), need.characteristic),
        yes_or_no(
            "diameter",
            Phrase("Does Ø stand before the value?"),
            "Ø" in need.zone,
            wrong_yes="zone-shape",
            wrong_no="zone-shape",
        ),
        choice("value", Phrase("The value t"), values, need.zone.lstrip("Ø")),
        choice("datums", Phrase("The datums"), datums, need.datum or "none"),
    )


def _working(given: Given) -> Steps:
    need = _NEEDS[given["function"]]
    kind, doubled = CHARACTERISTICS[need.characteristic], "2" in need.zone
    width = format_number(float(given["e"]) * (2 if doubled else 1))
    name = _NAMED[need.characteristic]
    why = {
        "form": tr("Only the feature's own shape is limited. That is form: here, {name}.", name=name),
        "orientation": tr(
            "The feature's direction is limited, and its place is not. That is orientation: here, {name}.",
            name=name,
        ),
        "location": tr("The feature's place is limited. That is location: here, {name}.", name=name),
        "run-out": tr("A dial gauge is read while the part turns. That is run-out: here, {name}.", name=name),
    }[kind.group]
    shape, prefix = tr("The feature is a surface or a median plane, so there is no Ø."), ""
    if "Ø" in need.zone:
        shape, prefix = tr("An axis may deviate in any direction, so the zone is a cylinder, with Ø."), "Ø"
    line, reach = f"t = e = {width}", tr("Here e is the zone's whole width.")
    if doubled:
        line, reach = rf"t = 2 \cdot {given['e']} = {width}", tr("Here e is allowed to each side.")
    datums, source = [], tr("Form takes no datum.")
    if need.datum:
        datums = _datum_text(given, need.datum).split(" | ")
        source = _DATUMS[need.part][need.datum][1]
    return Steps(
        [
            Step(tr("The characteristic"), note=why),
            Step(tr("The zone"), [line], f"{shape} {reach}"),
            Step(tr("The datums"), note=source),
            Step(tr("The frame"), note=str(Frame(kind.name, prefix + width, *datums))),
        ]
    )


def _picture(given: Given) -> Drawing:
    draw = lettered_block if _NEEDS[given["function"]].part == "block" else lettered_shaft
    return draw(given["datum letters"].split(", "))


TASKS = [
    Task(
        "write-frame",
        Phrase("Writing a frame"),
        "13",
        Phrase(
            "Write the frame that demands what the function needs, and no more. Choose its characteristic, "
            "the shape and the value of its zone, and its datums. A bar | divides two compartments."
        ),
        [
            Phrase(
                "Is it the feature's shape, its direction or its place that matters? That gives the group."
            ),
            Phrase(
                "Only an axis that may deviate in any direction has a zone with Ø. The value is the zone's "
                "whole width."
            ),
            Phrase(
                "What is the feature compared with? Find that datum's letter from the place of its symbol."
            ),
        ],
        _draw,
        _key,
        _working,
        _picture,
        words=lambda _: list(_NEEDS),
    )
]
