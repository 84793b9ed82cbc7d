"""Lesson 10: the grade that a requirement leaves, if the workshop can hold any that does."""

from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.choices import Option, choice, mixed_key
from toltools.course.task import Given, Task
from toltools.course.task_kinds.stored_words import NO, YES
from toltools.course.task_kinds.textbook import between, hundredths, pick
from toltools.course.task_kinds.wording import THREE_DECIMALS
from toltools.course.tasks.linear import STACK
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.parts.linear import stack_in_pocket
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.chain import Chain
from toltools.solver.reading.sizes import dim
from toltools.solver.standards import iso286
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table

_FREE = ("A1", "A2", "A4")
_GRADES = range(7, 11)
_FINEST = "finest grade of the workshop"
_NONE = Phrase("no allocation will do", context="option")


def _tolerances(given: Given, grade: int) -> list[float]:
    return [float(iso286.standard_tolerance(dim(given[name]).exact.nominal, grade)) / 1000 for name in _FREE]


def _needed(given: Given, grade: int) -> float:
    return sum(_tolerances(given, grade))


def _left(given: Given) -> float:
    return dim(given["required"]).tolerance - dim(given["A3"]).tolerance


def _finest(given: Given) -> int:
    return int(given[_FINEST].removeprefix("IT"))


def _draw(chance: Random) -> Given:
    parts = [between(chance, 8, pick(chance, (30, 80, 160))) for _ in range(3)]
    closing, bought = between(chance, 4, 12), pick(chance, hundredths(4, 15))
    sizes = dict(
        zip(("A1", "A2", "A3", "A4"), map(format_number, [*parts, sum(parts) - closing]), strict=True)
    )
    if answer := pick(chance, [0, *_GRADES]):
        fitting, finest = answer, pick(chance, range(_GRADES[0], min(answer, 9) + 1))
    else:  # a finer grade would fit, but the workshop cannot hold it
        finest = pick(chance, _GRADES[1:3])
        fitting = finest - 1
    left = between(chance, _needed(sizes, fitting) + 0.004, _needed(sizes, fitting + 1) - 0.004, 0.002)
    return {
        **sizes,
        "A3": f"{sizes['A3']} 0/-{bought}",
        "required": f"{format_number(closing)} +{format_number(left + bought)}/0",
        _FINEST: f"IT{finest}",
    }


def _verdict(given: Given) -> str:
    fitting = [
        grade for grade in _GRADES if grade >= _finest(given) and _needed(given, grade) <= _left(given)
    ]
    return f"IT{fitting[-1]}" if fitting else _NONE


def _key(given: Given) -> AnswerKey:
    left, needed, verdict = _left(given), _needed(given, _finest(given)), _verdict(given)
    slips = [
        Slip("left-out", {"left": dim(given["required"]).tolerance}, "A3"),
        Slip("neighbour-grade", {"needed": _needed(given, _finest(given) - 1)}),
        Slip("neighbour-grade", {"needed": _needed(given, _finest(given) + 1)}),
        Slip("micrometres", {"needed": 1000 * needed}),
    ]
    quantities = [
        Quantity("left", Phrase("Tolerance left for A1, A2 and A4")),
        Quantity("needed", Phrase("What they need in the workshop's finest grade")),
    ]
    options = [
        Option(
            f"IT{grade}",
            mistake="beyond-the-workshop" if verdict == _NONE else "not-the-coarsest",
            when=f"left >= needed and left >= {figure(_needed(given, grade))} "
            f"and left < {figure(_needed(given, grade + 1))}",
        )
        for grade in _GRADES
    ]
    options.append(Option(_NONE, mistake="allocation-exists", when="left < needed", also=("none", "nelze")))
    return mixed_key(
        given,
        AnswerKey(quantities, {"left": left, "needed": needed}, slips),
        choice("grade", Phrase("The coarsest grade that will do"), options, verdict, shuffled=False),
    )


def _working(given: Given) -> Steps:
    left, verdict = _left(given), _verdict(given)
    whole, bought = (format_number(dim(given[name]).tolerance) for name in ("required", "A3"))
    rows = []
    for grade in range(_finest(given), _GRADES.stop + 1):
        fits = _needed(given, grade) <= left
        widths = [*_tolerances(given, grade), _needed(given, grade)]
        rows.append((f"IT{grade}", *map(format_number, widths), YES if fits else NO))
        if not fits:
            break
    if verdict == _NONE:
        conclusion = tr("Even the workshop's finest grade needs more than is left, so no allocation will do.")
    else:
        conclusion = tr("The coarsest grade that fits is {verdict}.", verdict=verdict)
    return Steps(
        [
            Step(tr("Tolerance to share"), [f"{whole} - {bought} = {format_number(left)}"]),
            Step(
                tr("Grades, from the workshop's finest"),
                table=Table([tr("Grade"), *_FREE, tr("Sum"), tr("Fits", context="a grade does")], rows),
            ),
            Step(tr("Verdict"), note=conclusion),
        ]
    )


def _picture(given: Given) -> Drawing:
    chain = Chain(STACK, **{name: given[name] for name in ("A1", "A2", "A3", "A4")})
    return stack_in_pocket(chain, solved=False, required=given["required"])


def _grade_table(given: Given) -> list[Table]:
    return [iso286.grade_table(range(6, 12), over=6, up_to=max(50, *(float(given[name]) for name in _FREE)))]


TASKS = [
    Task(
        "allocation-grade",
        Phrase("A grade that the workshop can hold"),
        "10",
        sentences(
            Phrase(
                "A3 is bought. A1, A2 and A4 are to be made in one common grade. Work by the worst case, with "
                "the table's tolerances. Find the tolerance that is left for the three, and the sum that they "
                "need in the workshop's finest grade. Then choose the coarsest grade that will do, if there is "
                "one."
            ),
            THREE_DECIMALS,
        ),
        [
            Phrase("Subtract the bought part's tolerance from the required one."),
            Phrase("Look up all three sizes in the workshop's finest grade, add them, and turn µm into mm."),
            Phrase(
                "If that sum is more than what is left, no allocation will do. Otherwise try the next coarser "
                "grade."
            ),
        ],
        _draw,
        _key,
        _working,
        _picture,
        aids=_grade_table,
    ),
]
