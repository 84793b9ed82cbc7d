"""Lesson 15: the two rings that set a countershaft's end play. The student finds the chain on the drawings."""

import math
from random import Random

from toltools.course import gearboxes
from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.choices import Option, choice, mixed_key
from toltools.course.task import Given, Task
from toltools.course.task_kinds.left_out import with_members_left_out
from toltools.course.task_kinds.rss_tasks import rss_by_the_sum
from toltools.course.task_kinds.textbook import between, pick
from toltools.course.task_kinds.wording import THREE_DECIMALS, as_sentence
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.sections.views import assembly_sheet
from toltools.solver.base.language import ENGLISH, Phrase, sentences, tr, using_language
from toltools.solver.base.numbers import format_fixed, format_number
from toltools.solver.chain import Chain
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps

_EMPTY = gearboxes.countershaft_line(rings=False)
with using_language(ENGLISH):  # importing must not settle the language
    _ROOM = _EMPTY.assembly.chain(*_EMPTY.gap, "room")
_SIZES = list(_ROOM.members)  # they stand on the drawings, so no table repeats them
_SURPLUS = sum(entry.size.tolerance for name, entry in _EMPTY.assembly.sizes.items() if name not in _SIZES)
_PLAY, _BLANK = "required end play", "tolerance of the blank"
_SERIES, _BATCHES = 1000, (2, 5, 8, 12, 5000, 20_000, 60_000)

_METHODS = {
    "worst": Phrase("rings made to size, by the worst case", context="option"),
    "rss": Phrase("rings made to size, by RSS", context="option"),
    "ground": Phrase("rings ground to fit at assembly", context="option"),
}
_REASONS = {
    "worst": Phrase(
        "The worst case leaves a tolerance for the rings, so every gearbox will be right without grinding."
    ),
    "rss": Phrase("The worst case leaves nothing. RSS leaves a tolerance, and the batch is a series."),
    "ground": Phrase(
        "Neither the worst case nor RSS leaves a tolerance. Rings made to size are infeasible, so they "
        "are ground."
    ),
}
_TOO_FEW = Phrase(
    "The worst case leaves nothing. RSS would leave a tolerance, but the batch is too small to "
    "rely on it. So the rings are ground."
)
_ROOM_IS = Phrase(
    "The room is the space for ring1, ring2 and the end play together. Find its chain on the "
    "drawings; not every size belongs to it."
)
_WALK = Phrase(
    "Take the rings out in your mind, and push everything to the left. Walk from the right face of "
    "bearing2 to cover1, and come back through the housing to cover2."
)


def _room(given: Given) -> Chain:
    return _ROOM.replace(**{name: given[name] for name in _SIZES})


def _widths(given: Given) -> dict[str, float]:
    return {name: dim(given[name]).tolerance for name in _SIZES}


def _draw_sizes(chance: Random) -> dict[str, str]:
    """The deviations are even micrometres, so that half of a room needs no rounding."""
    coarseness = pick(chance, (0.3, 0.45, 0.6, 1, 1.25))

    def symmetric(nominal: float, low: float, high: float) -> str:
        return f"{format_number(nominal)} ±{between(chance, coarseness * low, coarseness * high, 0.002)}"

    sizes = {"housing": symmetric(between(chance, 207, 213, 0.5), 0.02, 0.07)}
    sizes |= {
        name: symmetric(_ROOM.members[name].nominal, 0.01, 0.04) for name in ("pinion", "collar", "wheel")
    }
    pairs = {
        "cover": symmetric(14, 0.01, 0.03),
        "tube": symmetric(7, 0.01, 0.03),
        "bearing": f"19 0/-{pick(chance, (0.04, 0.06, 0.08))}",
    }
    return sizes | {f"{name}{side}": size for name, size in pairs.items() for side in "12"}


def _play(chance: Random, tolerance: float) -> str:
    least = between(chance, 0.1, 0.2, 0.01)
    return f"{least}..{format_number(least + tolerance)}"


def _in_series(given: Given) -> bool:
    return int(given["batch"].split()[0]) >= _SERIES


def _method(given: Given) -> str:
    widths, required = _widths(given).values(), dim(given[_PLAY]).tolerance
    if sum(widths) < required:
        return "worst"
    return "rss" if _in_series(given) and math.hypot(*widths) < required else "ground"


def _draw_method(chance: Random) -> Given:
    """Each method is right equally often, and no requirement lies near a border between two of them."""
    wanted, sizes = pick(chance, list(_METHODS)), _draw_sizes(chance)
    widths = _widths(sizes).values()
    worst, rss = sum(widths), math.hypot(*widths)
    spans = [(0.4 * rss, 0.85 * rss), (1.2 * rss, 0.8 * worst), (worst + 0.04, worst + 0.16)]
    while True:
        play = _play(chance, between(chance, *pick(chance, spans), 0.01))
        given = {**sizes, _PLAY: play, "batch": f"{pick(chance, _BATCHES)} gearboxes"}
        if _method(given) == wanted:
            return given


def _budget(given: Given) -> AnswerKey:
    widths, required = _widths(given), dim(given[_PLAY]).tolerance

    def answers(*terms: float) -> dict[str, float]:
        return {"worst": sum(terms), "left": (required - sum(terms)) / 2, "rss": math.hypot(*terms)}

    right = answers(*widths.values())
    worst, left, rss = right.values()
    # Equal parts are named as cover1 and cover2 are.
    paired = [2 * w if name.endswith("1") else w for name, w in widths.items() if not name.endswith("2")]
    slips = [
        Slip("half-tolerance", answers(*(width / 2 for width in widths.values()))),
        Slip("rings-not-shared", {"left": 2 * left}),
        Slip("pair-as-one", {"rss": math.hypot(*paired)}),
        Slip("added-for-squared", {"rss": worst}),
        Slip("root-forgotten", {"rss": rss**2}),
        Slip("surplus-added", {"worst": worst + _SURPLUS, "left": left - _SURPLUS / 2}),
    ]
    if left < 0:
        slips.append(Slip("shortage-unsigned", {"left": -left}))
    quantities = [
        Quantity("worst", Phrase("Tolerance of the room by the worst case")),
        Quantity("left", Phrase("Left for each ring by the worst case")),
        Quantity("rss", Phrase("Tolerance of the room by RSS"), tolerance=0.001),
    ]
    follows = {"left": f"({figure(required)} - worst) / 2"}
    key = AnswerKey(quantities, right, slips, follows, {"rss": rss_by_the_sum(widths.values())})
    return with_members_left_out(
        key, _SIZES, lambda *missing: answers(*(w for name, w in widths.items() if name not in missing))
    )


def _method_key(given: Given) -> AnswerKey:
    right, required = _method(given), figure(dim(given[_PLAY]).tolerance)
    by_rss, ground = "", "left <= 0"
    if _in_series(given):
        by_rss, ground = f"left <= 0 and rss < {required}", f"left <= 0 and rss >= {required}"
    options = [
        Option(_METHODS["worst"], "worst", "nothing-left", when="left > 0"),
        Option(
            _METHODS["rss"], "rss", "simpler-method" if right == "worst" else "not-for-partial", when=by_rss
        ),
        Option(_METHODS["ground"], "ground", "simpler-method", when=ground),
    ]
    return mixed_key(
        given, _budget(given), choice("method", Phrase("The method"), options, right, shuffled=False)
    )


def _chain_step() -> Step:
    return Step(tr("The chain"), note=as_sentence(_ROOM.formula))


def _method_working(given: Given) -> Steps:
    terms = [format_number(width) for width in _widths(given).values()]
    worst, left, rss = _budget(given).answers.values()
    required, squares = format_number(dim(given[_PLAY]).tolerance), " + ".join(f"{t}^{{2}}" for t in terms)
    reason = _REASONS[_method(given)]
    if _method(given) == "ground" and rss < dim(given[_PLAY]).tolerance:
        reason = _TOO_FEW
    return Steps(
        [
            _chain_step(),
            Step(tr("Worst case"), [f"T = {' + '.join(terms)} = {format_number(worst)}"]),
            Step(
                tr("Left for each ring"),
                [rf"\frac{{{required} - {format_number(worst)}}}{{2}} = {format_number(left)}"],
                tr("The two rings share what the room leaves of the play's tolerance."),
            ),
            Step("RSS", [rf"T = \sqrt{{{squares}}} = {format_fixed(rss)}"]),
            Step(tr("Method"), note=reason),
        ]
    )


def _draw_blank(chance: Random) -> Given:
    return {
        **_draw_sizes(chance),
        _PLAY: _play(chance, between(chance, 0.06, 0.14, 0.01)),
        _BLANK: format_number(between(chance, 0.02, 0.08, 0.002)),
    }


def _blank_key(given: Given) -> AnswerKey:
    room, play, own = _room(given).worst_case(), dim(given[_PLAY]), float(given[_BLANK])

    def answers(largest: float, smallest: float) -> dict[str, float]:
        blank, stock = (largest - play.min) / 2, (largest - smallest) / 2 + own
        return {"spread": largest - smallest, "room": largest, "blank": blank, "stock": stock}

    right, bearings = answers(room.max, room.min), 2 * dim(given["bearing1"]).tolerance
    slips = [
        Slip("not-swapped", answers(room.max - bearings, room.min + bearings)),
        Slip("half-tolerance", {"spread": room.tolerance / 2}),
        Slip("rings-not-shared", {"blank": 2 * right["blank"], "stock": room.tolerance + own}),
        Slip("play-left-out", {"blank": room.max / 2}),
        Slip("wrong-limit", {"blank": (room.min - play.min) / 2}),
        Slip("wrong-limit", {"blank": (room.max - play.max) / 2}),
        Slip("perfect-blank", {"stock": right["stock"] - own}),
    ]
    labels = (
        Phrase("Tolerance of the room"),
        Phrase("Largest room"),
        Phrase("Smallest blank of one ring"),
        Phrase("Most stock to remove from one ring"),
    )
    follows = {
        "room": f"spread + {figure(room.min)}",
        "blank": f"(room - {figure(play.min)}) / 2",
        "stock": [
            f"spread / 2 + {figure(own)}",
            f"blank - {figure(right['blank'] - right['stock'])}",
        ],
    }
    siblings = {"room": [f"{figure(room.middle)} + spread / 2"]}  # after a slip in a ± member
    quantities = [Quantity(name, label) for name, label in zip(right, labels, strict=True)]

    def without(*missing: str) -> dict[str, float]:
        sizes = [dim(given[name]) for name in missing]
        return answers(room.max + sum(size.min for size in sizes), room.min + sum(size.max for size in sizes))

    inside = [name for name in _SIZES if name != "housing"]
    return with_members_left_out(AnswerKey(quantities, right, slips, follows, siblings), inside, without)


def _blank_working(given: Given) -> Steps:
    room, least = _room(given).worst_case(), format_number(dim(given[_PLAY]).min)
    _, largest, blank, stock = map(format_number, _blank_key(given).answers.values())
    smallest = format_number(room.min)
    finished = format_number((room.min - dim(given[_PLAY]).min) / 2)
    return Steps(
        [
            _chain_step(),
            *(step for step in room.steps() if step.lines),
            Step(
                tr("Smallest blank"),
                [rf"\frac{{{largest} - {least}}}{{2}} = {blank}"],
                tr("Two blanks must fill the largest room, except for the least end play."),
            ),
            Step(
                tr("Most stock to remove"),
                [
                    rf"\frac{{{smallest} - {least}}}{{2}} = {finished}",
                    f"{blank} + {given[_BLANK]} - {finished} = {stock}",
                ],
                tr("The thickest blank is ground down to the ring for the smallest room."),
            ),
        ]
    )


def _picture(given: Given) -> Drawing:
    shaft = gearboxes.countershaft_line().resized({name: given[name] for name in _SIZES})
    return assembly_sheet(*shaft, name="play", closing=given[_PLAY])


TASKS = [
    Task(
        "countershaft-method",
        Phrase("Can the two rings be made to size?"),
        "15",
        sentences(
            _ROOM_IS,
            Phrase(
                "Find the whole tolerance of the room by the worst case, and what it leaves for each of the "
                "two equal rings. Give that as negative if the room uses too much. Find the room's tolerance "
                "by RSS too. Then choose the first method in the list that works for this batch. Count "
                "{series} gearboxes or more as a series. Do not round squares.",
                series=_SERIES,
            ),
            THREE_DECIMALS,
        ),
        [
            _WALK,
            Phrase(
                "The budget is the tolerance of the end play. Subtract the room's tolerance, and share the rest."
            ),
            Phrase("Two equal parts are two members. In RSS each of them has its own square."),
            Phrase("RSS needs a series, and a room that varies less than the end play may."),
        ],
        _draw_method,
        _method_key,
        _method_working,
        _picture,
        hidden=_SIZES,
    ),
    Task(
        "ground-rings",
        Phrase("Two rings ground to fit"),
        "15",
        sentences(
            _ROOM_IS,
            Phrase(
                "Find its whole tolerance and its upper limit by the worst case. The two rings are ground to "
                "the same thickness, until the end play reaches its lower limit. Find the smallest blank that "
                "allows this in every gearbox, and the most stock. The blank's tolerance lies above its "
                "smallest size."
            ),
            THREE_DECIMALS,
        ),
        [
            _WALK,
            Phrase(
                "The room is largest when the housing is at its longest and every part inside is at its shortest."
            ),
            Phrase("Grinding cannot add metal. Which room needs the thickest rings?"),
            Phrase("Most is ground from the thickest blank in the smallest room."),
        ],
        _draw_blank,
        _blank_key,
        _blank_working,
        _picture,
        hidden=_SIZES,
    ),
]
