"""Lesson 16: do two gears stay in full mesh when both shafts have end play?"""

from random import Random

from toltools.course import gearboxes
from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.choices import Option, choice, mixed_key
from toltools.course.task import Given, Task
from toltools.course.task_kinds.left_out import with_members_left_out
from toltools.course.task_kinds.textbook import between, hundredths, pick, toleranced
from toltools.course.task_kinds.wording import THREE_DECIMALS, as_sentence
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.parts.two_shafts import two_shaft_sheet
from toltools.solver.base.language import ENGLISH, Phrase, sentences, tr, using_language
from toltools.solver.base.numbers import format_number
from toltools.solver.chain import Chain
from toltools.solver.core.result import Result
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps

_GEARBOX = gearboxes.both_shafts()
with using_language(ENGLISH):  # importing must not settle the language
    _OVERHANG = _GEARBOX.assembly.chain(*_GEARBOX.gap, "C")
_SIZES = [*_OVERHANG.members, "pinion", "wheel"]  # they stand on the drawings, so no table repeats them
_INPUT, _COUNTER = "end play of the input shaft", "end play of the countershaft"
_MARGIN = 0.03  #: by which every limit keeps clear of its border

_VERDICTS = [
    Option(
        Phrase("is always in full mesh", context="option"),
        "full",
        "mesh-misjudged",
        when="smallest >= 0 and largest <= extra",
    ),
    Option(
        Phrase("can stick out on the left", context="option"),
        "left",
        "mesh-misjudged",
        when="largest > extra",
    ),
    Option(
        Phrase("can stick out on the right", context="option"), "right", "mesh-misjudged", when="smallest < 0"
    ),
]
_REASONS = {
    "full": Phrase("C stays between 0 and the smallest B, so the wheel is always in full mesh."),
    "left": Phrase("C can be larger than the smallest B, so the wheel can stick out on the left."),
    "right": Phrase("C can be negative, so the wheel can stick out on the right."),
}


def _chain(given: Given) -> Chain:
    return _OVERHANG.replace(**{name: given[name] for name in _OVERHANG.members})


def _pushed(given: Given) -> Result:
    """The overhang with both shafts pushed to the right."""
    return _chain(given).worst_case()


def _answers(given: Given) -> dict[str, float]:
    pushed = _pushed(given)
    found = {
        "extra": dim(given["pinion"]).min - dim(given["wheel"]).max,
        "smallest": pushed.min - float(given[_INPUT]),
        "largest": pushed.max + float(given[_COUNTER]),
    }
    return {name: round(value, 6) for name, value in found.items()}


def _verdict(extra: float, smallest: float, largest: float) -> str:
    if smallest < 0:
        return "right"
    return "left" if largest > extra else "full"


def _draw(chance: Random) -> Given:
    """Each verdict is right equally often. The wheel never sticks out on both sides."""
    wanted = pick(chance, list(_REASONS))
    while True:
        nominals = {name: _GEARBOX.assembly.sizes[name].size.nominal for name in _SIZES}
        nominals |= {"ring2": between(chance, 3.3, 4.7, 0.1), "pinion": between(chance, 32, 32.6, 0.2)}
        given = {
            name: toleranced(chance, nominal, hundredths(3, 12), "-" if name.startswith("bearing") else "±")
            for name, nominal in nominals.items()
        }
        plays = hundredths(10, 30)
        given |= {_INPUT: format_number(pick(chance, plays)), _COUNTER: format_number(pick(chance, plays))}
        extra, smallest, largest = _answers(given).values()
        clear = min(abs(smallest), abs(extra - largest)) >= _MARGIN and given[_INPUT] != given[_COUNTER]
        if clear and largest - smallest < extra and _verdict(extra, smallest, largest) == wanted:
            return given


def _key(given: Given) -> AnswerKey:
    right, pushed = _answers(given), _pushed(given)
    extra, smallest, largest = right.values()
    inlet, counter, bearing = float(given[_INPUT]), float(given[_COUNTER]), dim(given["bearing2"]).tolerance
    slips = [
        Slip("nominal-width", {"extra": dim(given["pinion"]).nominal - dim(given["wheel"]).nominal}),
        Slip("shaft-not-moved", {"smallest": pushed.min}, Phrase("input shaft", context="slip")),
        Slip("shaft-not-moved", {"largest": pushed.max}, Phrase("countershaft", context="slip")),
        Slip("plays-exchanged", {"smallest": pushed.min - counter, "largest": pushed.max + inlet}),
        Slip("not-swapped", {"smallest": smallest + bearing, "largest": largest - bearing}, "bearing2"),
    ]
    labels = (Phrase("Smallest extra width B"), Phrase("Smallest overhang C"), Phrase("Largest overhang C"))
    numbers = AnswerKey(
        [Quantity(name, label) for name, label in zip(right, labels, strict=True)],
        right,
        slips,
        {"smallest": f"largest - {figure(largest - smallest)}"},
        {"smallest": [f"{figure(largest + smallest)} - largest"]},  # after a slip in a ± member
    )

    def with_play(chain: Chain) -> dict[str, float]:
        result = chain.worst_case()
        return {"smallest": result.min - inlet, "largest": result.max + counter}

    def without(*missing: str) -> dict[str, float]:
        return with_play(_chain(given).replace(**dict.fromkeys(missing, "0")))

    numbers = with_members_left_out(numbers, _OVERHANG.members, without)
    for backwards in (with_play(Chain("-C", C=pushed)), {"smallest": -largest, "largest": -smallest}):
        numbers = numbers.with_slip(Slip("loop-reversed", backwards))
    verdict = choice(
        "verdict", Phrase("The wheel"), _VERDICTS, _verdict(extra, smallest, largest), shuffled=False
    )
    return mixed_key(given, numbers, verdict)


def _working(given: Given) -> Steps:
    right, pushed = _answers(given), _pushed(given)
    extra, smallest, largest = map(format_number, right.values())
    pinion, wheel = format_number(dim(given["pinion"]).min), format_number(dim(given["wheel"]).max)
    return Steps(
        [
            Step(
                tr("The smallest B"),
                [f"{pinion} - {wheel} = {extra}"],
                tr("The narrowest pinion, the widest wheel."),
            ),
            Step(tr("The chain, with both shafts at the right"), note=as_sentence(_OVERHANG.formula)),
            *(step for step in pushed.steps() if step.lines),
            Step(
                tr("The smallest C"),
                [f"{format_number(pushed.min)} - {given[_INPUT]} = {smallest}"],
                tr("The input shaft moves left, and the overhang shrinks."),
            ),
            Step(
                tr("The largest C"),
                [f"{format_number(pushed.max)} + {given[_COUNTER]} = {largest}"],
                tr("The countershaft moves left, and the overhang grows."),
            ),
            Step(tr("Decision"), note=_REASONS[_verdict(**right)]),
        ]
    )


def _picture(given: Given) -> Drawing:
    sizes = {name: given[name] for name in _SIZES} | {"bearing1": given["bearing2"]}
    return two_shaft_sheet(_GEARBOX.resized(sizes), "C")


TASKS = [
    Task(
        "full-mesh",
        Phrase("Full mesh with end play"),
        "16",
        sentences(
            Phrase(
                "The section shows both shafts pushed to the right. Each can move to the left by its end play. "
                "The rings that stop the shafts on the left are not drawn. B is the pinion's width less the "
                "wheel's. C is the pinion's overhang on the right, and is negative if the wheel sticks out "
                "there. Find the chain of C on the drawings. Find the smallest B and both limits of C by the "
                "worst case. Then judge the mesh."
            ),
            THREE_DECIMALS,
        ),
        [
            Phrase(
                "Start at the wheel's right face. Walk to the housing's right face, which both covers touch, "
                "and come back along the input shaft to the pinion."
            ),
            Phrase(
                "Find the limits of C as it is drawn. Then move one shaft at a time, and see which limit changes."
            ),
            Phrase("Full mesh needs a C from 0 up to the smallest B."),
        ],
        _draw,
        _key,
        _working,
        _picture,
        hidden=_SIZES,
    )
]
