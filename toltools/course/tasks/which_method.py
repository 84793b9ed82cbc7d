"""Lesson 10: choosing the method of assembly from the batch and from what the workshop can hold."""

import math
from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip
from toltools.course.choices import Option, choice, mixed_key
from toltools.course.task import Given, Task
from toltools.course.task_kinds.given_words import given_word
from toltools.course.task_kinds.rss_tasks import rss_by_the_sum
from toltools.course.task_kinds.stored_words import NO, YES
from toltools.course.task_kinds.textbook import between, hundredths, pick, toleranced
from toltools.course.task_kinds.wording import THREE_DECIMALS
from toltools.course.tasks.linear import STACK, draw_stack
from toltools.drawing.diagrams.fits import shaft_in_hole
from toltools.drawing.diagrams.method_choice import FEW_PIECES, LARGE_BATCH, QUESTIONS
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.parts.linear import stack_in_pocket
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_fixed, format_number
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import Dimension
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table

#: Each method's name and its Czech names, in the order of the questions that lead to them.
_METHODS = {
    "adjustment": (Phrase("adjustment", context="option"), "metoda regulační", "regulační"),
    "full": (
        Phrase("full interchangeability", context="option"),
        "úplná vyměnitelnost",
        "úplná zaměnitelnost",
    ),
    "partial": (
        Phrase("partial interchangeability", context="option"),
        "částečná vyměnitelnost",
        "částečná zaměnitelnost",
    ),
    "selective": (Phrase("selective assembly", context="option"), "metoda výběrová", "výběrová"),
    "fitting": (Phrase("fitting", context="option"), "metoda lícování", "lícování"),
    "shim": (Phrase("fixed compensator", context="option"), "metoda kompenzační", "kompenzační"),
}
_BATCHES = (1, 2, 3, 5, 8, 120, 200, 300, 10_000, 25_000, 60_000, 200_000)  # none is near a border
_SIZES, _REQUIRED = "what the workshop can hold", "required tolerance"
_WEARS, _LASTS = "it must be set again as the parts wear", "nothing wears"
_MAY_GRIND, _NO_GRINDING = "a fitter may remove metal", "no metal may be removed"


def _members(given: Given) -> dict[str, Dimension]:
    return {name: dim(size) for name, size in (entry.split(" = ") for entry in given[_SIZES].split("; "))}


def _widths(given: Given) -> list[float]:
    return [member.tolerance for member in _members(given).values()]


def _questions(given: Given, worst_case_fits: bool, rss_fits: bool) -> list[tuple[str, bool, str]]:
    """The lesson's questions in their order, each with its answer and the method that a yes leads to."""
    batch = int(given["batch"].split()[0])
    large, pair = batch >= LARGE_BATCH, "hole" in _members(given)
    by_hand = batch <= FEW_PIECES and given["at assembly"] == _MAY_GRIND
    answers = given["in service"] == _WEARS, worst_case_fits, large and rss_fits, large and pair, by_hand
    return [(text, yes, method) for (text, _), yes, method in zip(QUESTIONS, answers, _METHODS, strict=False)]


def _method(given: Given, worst_case_fits: bool, rss_fits: bool) -> str:
    return next((method for _, yes, method in _questions(given, worst_case_fits, rss_fits) if yes), "shim")


def _what_fits(given: Given) -> tuple[bool, bool]:
    """Whether the worst case meets the requirement, and whether RSS does."""
    widths, required = _widths(given), float(given[_REQUIRED])
    return sum(widths) <= required, math.hypot(*widths) <= required


def _draw_sizes(chance: Random, pair: bool) -> str:
    if pair:
        size, width = between(chance, 20, 120), between(chance, 0.03, 0.16, 0.001)
        gap = pick(chance, hundredths(1, 5))
        return f"hole = Ø{size:g} +{width:g}/0; shaft = Ø{size:g} -{gap:g}/-{format_number(gap + width)}"
    nominals = {name: dim(size).nominal for name, size in draw_stack(chance).items()}
    return "; ".join(
        f"{name} = {toleranced(chance, n, hundredths(4, 22), '±-+')}" for name, n in nominals.items()
    )


def _draw(chance: Random) -> Given:
    """Each method is right equally often. A hole and a shaft are never to be shimmed, adjusted or left to chance."""
    wanted = pick(chance, list(_METHODS))
    pair = wanted == "selective" or (wanted in ("full", "fitting") and chance.random() < 0.4)
    sizes = _draw_sizes(chance, pair)
    widths = _widths({_SIZES: sizes})
    worst, rss = sum(widths), math.hypot(*widths)
    spans = [(0.4 * rss, 0.8 * rss), (1.1 * rss, 0.9 * worst), (1.1 * worst, 1.4 * worst)]
    while True:
        batch = pick(chance, _BATCHES)
        given = {
            _SIZES: sizes,
            _REQUIRED: format_number(between(chance, *pick(chance, spans), 0.002 if pair else 0.01)),
            "batch": "1 unit" if batch == 1 else f"{batch} units",
            "at assembly": pick(chance, (_MAY_GRIND, _NO_GRINDING)),
            "in service": pick(chance, (_WEARS, _LASTS)),
        }
        if _method(given, *_what_fits(given)) == wanted:
            return given


def _numbers(given: Given) -> AnswerKey:
    widths = _widths(given)
    worst, rss = sum(widths), math.hypot(*widths)
    slips = [
        Slip("half-tolerance", {"worst": worst / 2, "rss": rss / 2}),
        Slip("added-for-squared", {"rss": worst}),
        Slip("root-forgotten", {"rss": rss**2}),
    ]
    quantities = [
        Quantity("worst", Phrase("Closing tolerance by the worst case")),
        Quantity("rss", Phrase("Closing tolerance by RSS"), tolerance=0.001),
    ]
    return AnswerKey(
        quantities, {"worst": worst, "rss": rss}, slips, siblings={"rss": rss_by_the_sum(widths)}
    )


def _key(given: Given) -> AnswerKey:
    required, right = given[_REQUIRED], _method(given, *_what_fits(given))
    outcomes = {
        f"worst <= {required}": _method(given, True, True),
        f"worst > {required} and rss <= {required}": _method(given, False, True),
        f"worst > {required} and rss > {required}": _method(given, False, False),
    }
    order, options = list(_METHODS), []
    for method, (text, *czech) in _METHODS.items():
        mistake = f"not-for-{method}" if order.index(method) < order.index(right) else "earlier-question"
        when = " or ".join(case for case, outcome in outcomes.items() if outcome == method)
        options.append(Option(text, method, mistake, when=when, also=czech))
    return mixed_key(
        given, _numbers(given), choice("method", Phrase("The method of assembly"), options, right)
    )


def _working(given: Given) -> Steps:
    widths, fits = _widths(given), _what_fits(given)
    terms = [format_number(width) for width in widths]
    squares = " + ".join(f"{term}^{{2}}" for term in terms)
    rows = []
    for question, yes, _ in _questions(given, *fits):
        rows.append((question, YES if yes else NO))
        if yes:
            break
    return Steps(
        [
            Step(tr("Worst case"), [f"T = {' + '.join(terms)} = {format_fixed(sum(widths))}"]),
            Step("RSS", [rf"T = \sqrt{{{squares}}} = {format_fixed(math.hypot(*widths))}"]),
            Step(
                tr("The questions, up to the first yes"),
                note=tr(
                    "The required tolerance is {tolerance}, and the batch has {units}.",
                    tolerance=given[_REQUIRED],
                    units=given_word(given["batch"]),
                ),
                table=Table([tr("Question"), tr("Answer")], rows),
            ),
            Step(
                tr("Method"),
                note=tr("The rule leads to: {method}.", method=_METHODS[_method(given, *fits)][0]),
            ),
        ]
    )


def _picture(given: Given) -> Drawing:
    members = _members(given)
    if "hole" in members:
        return shaft_in_hole(members["hole"], members["shaft"])
    return stack_in_pocket(Chain(STACK, **members), solved=False)


TASKS = [
    Task(
        "assembly-method",
        Phrase("Which method of assembly?"),
        "10",
        sentences(
            Phrase(
                "The workshop can hold these tolerances at a normal price, and no finer ones. Its sizes are "
                "normal, and the fields can be placed as needed. A few rejects would be found, and would not "
                "be dangerous. Find the whole tolerance of the closing member by the worst case and by RSS. "
                "Then choose the method of assembly by the questions of lesson 10. By this course's own rule, "
                "a large batch has {large_batch} units or more, and a few pieces are {few_pieces} or fewer. Do "
                "not round squares.",
                large_batch=LARGE_BATCH,
                few_pieces=FEW_PIECES,
            ),
            THREE_DECIMALS,
        ),
        [
            Phrase(
                "Take each member's whole tolerance. Add them, and also take the root of the sum of their squares."
            ),
            Phrase("Ask first about wear, and then whether the worst case meets the requirement."),
            Phrase(
                "RSS and sorting need a large batch. Fitting needs a few pieces and a fitter. What remains "
                "gets a shim."
            ),
        ],
        _draw,
        _key,
        _working,
        _picture,
    ),
]
