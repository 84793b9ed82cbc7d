"""Lessons 02 and 03: choosing a class or a fit for a requirement."""

from collections.abc import Callable, Mapping
from random import Random

from toltools.course.answer_key import AnswerKey
from toltools.course.choices import Option, choice, mixed_key
from toltools.course.task import Given, Task
from toltools.course.task_kinds.stored_words import NO, YES
from toltools.course.task_kinds.textbook import between, pick
from toltools.course.tasks.classes import SIZES, class_key, class_tables, fit_key
from toltools.course.tasks.limits import round_part
from toltools.drawing.diagrams.fits import shaft_in_hole
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_fixed, format_number
from toltools.solver.core.dimension import Dimension
from toltools.solver.fits import fit
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table

#: Neighbouring letters. Two letters and two grades make four candidates, of which none looks likelier.
_CLASS_LETTERS = ("de", "ef", "fg", "mn", "np", "pr", "rs", "DE", "EF", "FG")
_FIT_LETTERS = ("de", "ef", "fg", "mn", "np", "pr", "rs")

Candidates = Mapping[str, Dimension]  #: each class with its size, or each fit with its clearance


def _classes(given: Given) -> Candidates:
    return {code: dim(f"{given['nominal']} {code}") for code in given["classes"].split(", ")}


def _fits(given: Given) -> Candidates:
    return {code: fit(f"{given['nominal']} {code}").clearance for code in given["fits"].split(", ")}


def _keeps(candidate: Dimension, required: Dimension) -> bool:
    return required.exact.min <= candidate.exact.min and candidate.exact.max <= required.exact.max


def _best(candidates: Candidates, required: str) -> str:
    """The coarsest candidate that keeps the requirement."""
    widths = {code: size.tolerance for code, size in candidates.items() if _keeps(size, dim(required))}
    coarsest = [code for code, width in widths.items() if width == max(widths.values())]
    if len(coarsest) != 1:
        raise ToleranceError(tr("Exactly one candidate must be the coarsest that keeps the requirement."))
    return coarsest[0]


def _requirement_around(chance: Random, candidates: Candidates) -> str:
    """Limits a little wider than one of the candidates."""
    size = pick(chance, list(candidates.values()))
    below, above = (between(chance, 0.001, round(size.tolerance / 5, 3), 0.001) for _ in range(2))
    return f"{format_fixed(size.min - below, 3)}..{format_fixed(size.max + above, 3)}"


def _draw_class(chance: Random) -> Given:
    letters, grade = pick(chance, _CLASS_LETTERS), pick(chance, (5, 6, 7))
    codes = [f"{letter}{grade + coarser}" for letter in letters for coarser in (0, 1)]
    given = {"nominal": f"Ø{pick(chance, SIZES)}", "classes": ", ".join(codes)}
    return {**given, "limits": _requirement_around(chance, _classes(given))}


def _draw_fit(chance: Random) -> Given:
    letters, grade = pick(chance, _FIT_LETTERS), pick(chance, (6, 7))
    codes = [f"H{hole}/{letter}{hole - 1}" for letter in letters for hole in (grade, grade + 1)]
    given = {"nominal": f"Ø{pick(chance, SIZES)}", "fits": ", ".join(codes)}
    return {**given, "clearance": _requirement_around(chance, _fits(given))}


def _key(
    given: Given, label: str, candidates: Candidates, required: str, numbers: Callable[[str], AnswerKey]
) -> AnswerKey:
    """The choice, then its numbers. Those of a wrong choice are carried."""
    best = _best(candidates, required)
    options = [
        Option(
            code,
            mistake="needlessly-fine" if _keeps(size, dim(required)) else "beyond-a-limit",
            then=numbers(f"{given['nominal']} {code}"),
        )
        for code, size in candidates.items()
    ]
    chosen = choice("choice", label, options, best, shuffled=False)
    return mixed_key(given, chosen, numbers(f"{given['nominal']} {best}"))


def _class_key(given: Given) -> AnswerKey:
    return _key(
        given, Phrase("The class"), _classes(given), given["limits"], lambda size: class_key({"size": size})
    )


def _fit_key(given: Given) -> AnswerKey:
    return _key(
        given, Phrase("The fit"), _fits(given), given["clearance"], lambda pair: fit_key({"fit": pair})
    )


def _comparison(candidates: Candidates, required: str) -> Step:
    rows = [
        (
            code,
            *(format_fixed(value, 3) for value in (size.min, size.max, size.tolerance)),
            YES if _keeps(size, dim(required)) else NO,
        )
        for code, size in candidates.items()
    ]
    low, high = (format_number(end) for end in (dim(required).min, dim(required).max))
    note = tr(
        "The requirement is {low} to {high} mm. The coarsest that keeps it is {best}.",
        low=low,
        high=high,
        best=_best(candidates, required),
    )
    header = [tr("Candidate"), tr("Smallest"), tr("Largest"), tr("Tolerance"), tr("Keeps the requirement")]
    return Step(tr("Compare the candidates"), note=note, table=Table(header, rows))


def _class_working(given: Given) -> Steps:
    classes = _classes(given)
    return Steps([_comparison(classes, given["limits"]), *classes[_best(classes, given["limits"])].origin])


def _fit_working(given: Given) -> Steps:
    fits = _fits(given)
    best = fit(f"{given['nominal']} {_best(fits, given['clearance'])}")
    return Steps([_comparison(fits, given["clearance"]), *best.steps()])


def _class_picture(given: Given) -> Drawing:
    return round_part(Caption("", f"{given['nominal']} ?"), hole=given["classes"][0].isupper())


TASKS = [
    Task(
        "choose-class",
        Phrase("Choosing a class"),
        "02",
        Phrase(
            "This diameter must keep within the given limits, which are in millimetres. Of the four "
            "classes, choose the cheapest one that keeps them. Then give its standard tolerance and both "
            "deviations from the tables of ISO 286, in whole micrometres and with their signs."
        ),
        [
            Phrase("Subtract the nominal size from both limits, and write the results in micrometres."),
            Phrase(
                "Look up both deviations of each class. A class is useless if it goes even a little beyond a limit."
            ),
            Phrase("If more than one class is left, the coarser grade is the cheaper one."),
        ],
        _draw_class,
        _class_key,
        _class_working,
        _class_picture,
        aids=lambda given: class_tables(dim(given["nominal"])),
    ),
    Task(
        "choose-fit",
        Phrase("Choosing a fit"),
        "03",
        Phrase(
            "The clearance must keep within the given range, which is in millimetres. A negative clearance "
            "is an interference. Of the four fits, choose the cheapest one that keeps the range. Then give "
            "its extremes and its tolerance from the tables of ISO 286, in whole micrometres and with "
            "their signs."
        ),
        [
            Phrase(
                "The fit tolerance is the sum of two ITs. It must not be more than the width of the required range."
            ),
            Phrase(
                "For each fit that is left, calculate ES − ei and EI − es. Both must lie within the range."
            ),
            Phrase("If more than one fit is left, the one with the coarser grades is the cheaper one."),
        ],
        _draw_fit,
        _fit_key,
        _fit_working,
        lambda given: shaft_in_hole(f"{given['nominal']} H?", f"{given['nominal']} ?", clearance=False),
        aids=lambda given: class_tables(dim(given["nominal"])),
    ),
]
