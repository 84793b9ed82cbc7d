"""Lessons 15 and 16: the clamped bearing and the linked chains, with other numbers."""

from dataclasses import replace
from random import Random

from toltools.course import gearboxes
from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.task import Given, Task
from toltools.course.task_kinds.design_tasks import design_task
from toltools.course.task_kinds.left_out import with_members_left_out
from toltools.course.task_kinds.textbook import between, hundredths, pick, toleranced
from toltools.course.task_kinds.wording import SOUGHT_MEMBER, THREE_DECIMALS, as_sentence
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.sections.views import assembly_sheet
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.result import Result
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps

_OF_HOUSING, _OF_RINGS = (0.025, 0.03, 0.035, 0.04, 0.05), (0.01, 0.015, 0.02, 0.025)
_NOMINALS = {name: dim(size).nominal for name, size in (gearboxes.SHAFT_SIZES | gearboxes.RING_SIZES).items()}


def _draw_cover(chance: Random) -> Given:
    cover, bearing, retainer = between(chance, 6, 12), between(chance, 13, 23), between(chance, 7, 14)
    below, above = between(chance, 0.08, 0.25, 0.01), between(chance, 0.15, 0.35, 0.01)
    return {
        "A1": toleranced(chance, cover + bearing + retainer + between(chance, 3, 9), _OF_HOUSING, "±"),
        "A2": toleranced(chance, cover, _OF_RINGS, "±"),
        "A3": f"{format_number(bearing)} 0/-{pick(chance, (0.06, 0.08, 0.1, 0.12))}",
        "A4": "?",
        "A5": toleranced(chance, retainer, _OF_RINGS, "±"),
        "required": str(Dimension(Field.of(between(chance, 0.25, 0.45, 0.05), -below, above))),
    }


def _cover_sheet(chain: Chain, *, solved: bool, required: str) -> Drawing:
    sizes = {name: str(size) for name, size in chain.members.items()}
    journal = f"{format_number(chain.members['A3'].nominal + 5)} ±0.2"  # it reaches through the bearing
    seat = gearboxes.bearing_seat().resized(sizes | {"A8": journal})
    return assembly_sheet(*seat, name="gap", closing=required, solved=solved)


_SPACER_RING = design_task(
    "spacer-ring",
    Phrase("The spacer ring under a cover"),
    "15",
    sentences(
        Phrase(
            "The gap under the cover's flange must keep to the required size. Find its chain on the "
            "drawings. Then find the ring A4, by the worst case."
        ),
        SOUGHT_MEMBER,
    ),
    [
        Phrase(
            "Start at the housing's face, and walk from contact to contact until you reach the cover's "
            "flange. Not every size on the drawings lies on that way."
        ),
        Phrase("Let one size grow in your mind. If the gap opens, that member is increasing."),
        Phrase("The bearing's field is one-sided, so the ring's field will not be symmetric."),
    ],
    gearboxes.COVER,
    "A4",
    _draw_cover,
    _cover_sheet,
)


def _ring_key(given: Given) -> AnswerKey:
    key = _SPACER_RING.key(given)

    def without(missing: str) -> dict[str, float]:
        """The ring then takes the place of that member too."""
        size = dim(given[missing])
        return {name: value + getattr(size, name) for name, value in key.answers.items()}

    return with_members_left_out(key, ("A2", "A3", "A5"), without)


def _draw_shaft(chance: Random) -> Given:
    nominals = {**_NOMINALS, "housing": _NOMINALS["housing"] + between(chance, 0, 3, 0.5)}
    return {
        name: toleranced(chance, size, hundredths(5, 25), "-" if name.startswith("bearing") else "±")
        for name, size in nominals.items()
    }


def _results(given: Given) -> tuple[Result, Result, Result]:
    """Chain A; chain D by the result of A; chain D by its formula."""
    first = Chain(gearboxes.SHAFT, **{name: given[name] for name in gearboxes.SHAFT_SIZES})
    others = {name: given[name] for name in (*gearboxes.RING_SIZES, "pinion", "shoulder")}
    result = first.worst_case()
    plainly, linked = (Chain(gearboxes.RING, A=a, **others).worst_case() for a in (result, first))
    return result, plainly, linked


def _linked_key(given: Given) -> AnswerKey:
    first, plainly, linked = _results(given)
    right = {
        "tolerance_a": first.tolerance,
        "by_result": plainly.tolerance,
        "by_formula": linked.tolerance,
        "middle": linked.middle,
    }
    slips = [
        Slip("counted-twice", {"by_formula": plainly.tolerance}),
        Slip("counted-twice", {"by_formula": (plainly.tolerance + linked.tolerance) / 2}),
        Slip("nominal-for-middle", {"middle": linked.nominal}),
        Slip("half-tolerance", {name: value / 2 for name, value in right.items() if name != "middle"}),
    ]
    labels = (
        Phrase("Tolerance of {name}", name="A"),
        Phrase("Tolerance of D, by the result of A"),
        Phrase("Tolerance of D, by the formula of A"),
        Phrase("Middle of D"),
    )
    follows = {
        "by_result": f"tolerance_a + {figure(plainly.tolerance - first.tolerance)}",
        "by_formula": [
            f"by_result - {figure(plainly.tolerance - linked.tolerance)}",
            f"tolerance_a + {figure(linked.tolerance - first.tolerance)}",
        ],
    }
    siblings = {
        # A shared member counts twice in the result, and a bearing's one deviation moves the middle by half.
        "by_result": [f"2 * tolerance_a + {figure(plainly.tolerance - 2 * first.tolerance)}"],
        "middle": [f"by_result / 2 + {figure(linked.middle - plainly.tolerance / 2)}"],
    }
    quantities = [Quantity(name, label) for name, label in zip(right, labels, strict=True)]

    def without(*missing: str) -> dict[str, float]:
        sizes = [dim(given[name]) for name in missing]
        width, middle = sum(size.tolerance for size in sizes), sum(size.middle for size in sizes)
        tolerances = {name: right[name] - width for name in ("by_result", "by_formula")}
        return {**tolerances, "middle": linked.middle + middle}

    inside = [name for name in gearboxes.RING_SIZES if name != "housing"]
    return with_members_left_out(AnswerKey(quantities, right, slips, follows, siblings), inside, without)


def _linked_working(given: Given) -> Steps:
    results = _results(given)
    titles = (tr("Chain A"), tr("Chain D, by the result of A"), tr("Chain D, by its formula"))
    notes = (
        as_sentence(gearboxes.SHAFT),
        sentences(as_sentence(gearboxes.RING), tr("A counts as one size.")),
        tr("The pinion and the shoulder cancel, in A and in D."),
    )
    steps = [
        Step(
            title,
            [line for step in result.steps().steps[-2:] for line in step.lines],
            note,
        )
        for title, result, note in zip(titles, results, notes, strict=True)
    ]
    ring = results[-1]
    return Steps(
        [
            *steps,
            Step(
                tr("Middle"),
                [
                    rf"\frac{{{format_number(ring.min)} + {format_number(ring.max)}}}{{2}} = "
                    rf"{format_number(ring.middle)}"
                ],
            ),
        ]
    )


TASKS = [
    # A table of the sizes would tell which of those on the drawings are members.
    replace(_SPACER_RING, key=_ring_key, hidden=list(gearboxes.COVER_SIZES)),
    Task(
        "linked-chains",
        Phrase("Two chains with shared members"),
        "16",
        sentences(
            Phrase(
                "The shaft's drawing leaves one length open: A, from the shoulder of bearing1 to the pinion. "
                "Find the chain of A. Then find the chain of the space D, and cross the shaft by A, the pinion "
                "and the shoulder. Put A into D in two ways: by its result, and by its formula. Find the "
                "tolerances, each as the whole width of its field, and the middle of D by the worst case."
            ),
            THREE_DECIMALS,
        ),
        [
            Phrase(
                "For A, walk along the shaft's own sizes. For D, go from cover1 through the housing to cover2, "
                "and come back along the shaft."
            ),
            Phrase("Tolerances add, whatever the directions. A ± size has twice its number as tolerance."),
            Phrase(
                "Put the formula of A into that of D. Two members then appear with both signs, and drop out of "
                "both chains."
            ),
            Phrase("The two bearings have one-sided fields, so the middle of D is not its nominal."),
        ],
        _draw_shaft,
        _linked_key,
        _linked_working,
        lambda given: assembly_sheet(*gearboxes.input_shaft().resized(given), name="D"),
        words=lambda _: [Phrase("shaft", context="member")],
    ),
]
