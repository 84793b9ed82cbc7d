"""Lesson 16: find the chain of the space for a ground ring, and check the ring at both ends of that space."""

from random import Random

from toltools.course import gearboxes
from toltools.course.answer_key import AnswerKey
from toltools.course.choices import Option, choice, mixed_key
from toltools.course.task import Given, Task
from toltools.course.task_kinds.loop_tasks import loop_key, worst_case
from toltools.course.task_kinds.textbook import between, hundredths, pick, shuffled, toleranced
from toltools.course.task_kinds.wording import FIND_THE_CHAIN, SIGNED_DEVIATIONS, THREE_DECIMALS
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.parts.gearbox_assemblies import Case
from toltools.drawing.sections.course_names import CourseAssembly
from toltools.drawing.sections.views import assembly_sheet
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.chain import Chain
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps

_SHAFT = gearboxes.input_shaft()
#: The faces and the nominal of every size that a sheet can have. The last two are other ways to dimension the shaft.
_SPANS = {
    **{name: (left, right, size.nominal) for name, (left, right, size) in _SHAFT.assembly.sizes.items()},
    "between": ("shaft.left_shoulder", "shaft.right_shoulder", 88),
    "reach": ("shaft.left_shoulder", "shaft.right_end", 104),
}
_LEFT_OUT = (("between", "reach"), ("journal", "reach"), ("between", "end"))
_ORDER = "order"  #: the keys of `_SPANS` that D1, D2 and so on stand for
_BLANK, _THINNEST = "blank of the ring", "thinnest ring allowed"

_TEXTS = {
    "serves": Phrase("suits every gearbox", context="option"),
    "blank": Phrase("needs a thicker blank", context="option"),
    "space": Phrase("is infeasible: the space can be too small", context="option"),
}
_REASONS = {
    "serves": Phrase("The smallest space holds the thinnest ring, and the blank fills the largest space."),
    "blank": Phrase("The largest space is wider than the thinnest blank. Grinding cannot add metal."),
    "space": Phrase(
        "The smallest space is narrower than the thinnest ring. No blank helps: a nominal size must change."
    ),
}


def _case(given: Given) -> Case:
    spans = (_SPANS[name] for name in given[_ORDER].split())
    sizes = {f"D{n}": (left, right, given[f"D{n}"]) for n, (left, right, _) in enumerate(spans, 1)}
    return _SHAFT._replace(assembly=CourseAssembly(sizes, _SHAFT.assembly.contacts))


def _chain(given: Given) -> Chain:
    return _case(given).assembly.chain(*_SHAFT.gap, "DU")


def _draw(chance: Random) -> Given:
    """Each verdict is right equally often, and only one check can fail."""
    wanted, left_out = pick(chance, list(_TEXTS)), pick(chance, _LEFT_OUT)
    order = shuffled(chance, (name for name in _SPANS if name not in left_out))
    given = {_ORDER: " ".join(order)}
    for number, name in enumerate(order, 1):
        nominal = between(chance, 160.3, 162, 0.1) if name == "housing" else _SPANS[name][2]
        form = "-" if name.startswith("bearing") else "±"
        given[f"D{number}"] = toleranced(chance, nominal, hundredths(5, 20), form)
    space = _chain(given).worst_case()
    below, above = between(chance, 0.15, 0.5, 0.05), between(chance, 0.15, 0.5, 0.05)
    thinnest = space.min + below if wanted == "space" else space.min - below
    blank = space.max - above if wanted == "blank" else space.max + above
    return given | {_BLANK: f"{format_number(round(blank, 1))} +0.1/0", _THINNEST: f"{thinnest:.1f}"}


def _verdict(given: Given) -> str:
    space = _chain(given).worst_case()
    if space.min < float(given[_THINNEST]):
        return "space"
    return "blank" if space.max > dim(given[_BLANK]).min else "serves"


def _key(given: Given) -> AnswerKey:
    case, thinnest, blank = _case(given), given[_THINNEST], format_number(dim(given[_BLANK]).min)
    when = {
        "serves": f"nominal + lower >= {thinnest} and nominal + upper <= {blank}",
        "blank": f"nominal + upper > {blank}",
        "space": f"nominal + lower < {thinnest}",
    }
    options = [Option(text, key, "ring-check", when=when[key]) for key, text in _TEXTS.items()]
    return mixed_key(
        given,
        loop_key(case.assembly, case.gap, worst_case(_chain(given), given), closing="DU"),
        choice("verdict", Phrase("The ring"), options, _verdict(given), shuffled=False),
    )


def _working(given: Given) -> Steps:
    space = _chain(given).worst_case()
    limits = tr(
        "The space runs from {low} to {high}.", low=format_number(space.min), high=format_number(space.max)
    )
    return Steps([*space.steps(), Step(tr("The two checks"), note=f"{limits} {_REASONS[_verdict(given)]}")])


def _picture(given: Given) -> Drawing:
    return assembly_sheet(*_case(given), name="DU")


TASKS = [
    Task(
        "ring-check",
        Phrase("Check the ground ring"),
        "16",
        sentences(
            Phrase("A ring is ground at assembly until it just fills the space DU."),
            FIND_THE_CHAIN,
            Phrase(
                "Then find the nominal size of DU and its deviations by the worst case, and judge the ring."
            ),
            SIGNED_DEVIATIONS,
            THREE_DECIMALS,
        ),
        [
            Phrase("Start at cover1. Go through the housing to cover2, and come back along the shaft."),
            Phrase(
                "Cross the shaft from one bearing's shoulder to the other's. That may take one size or several."
            ),
            Phrase(
                "Compare the smallest space with the thinnest ring, and the largest space with the thinnest blank."
            ),
        ],
        _draw,
        _key,
        _working,
        _picture,
        hidden=[_ORDER],
    )
]
