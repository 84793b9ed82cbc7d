"""Lessons 04 and 06: somebody's working has one mistake, and the student finds it."""

import math
from collections.abc import Callable, Sequence
from random import Random
from typing import NamedTuple

from toltools.course.answer_key import AnswerKey, Quantity, Slip
from toltools.course.choices import mixed_key, working_table, wrong_line
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between, hundredths, pick, toleranced
from toltools.course.tasks.linear_decisions import draw_wheel, wheel_chain
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.parts.linear import circlip_wheel
from toltools.drawing.parts.planar import pointed_part
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_fixed, format_number
from toltools.solver.builders import triangle_height
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import true_minus

_LINES = 5
_CLEAR_ERROR = 0.02  #: a smaller mistake could be taken for rounding
_ASK = Phrase(
    "Exactly one line has a mistake, and the lines after it may use its wrong result. Find the "
    "first wrong line. Then give the value that this line should have, with its sign, to three "
    "decimals and without a unit."
)


class _Line(NamedTuple):
    """One line of a working: what it finds, the sum as it is written, and the result."""

    name: str
    written: str
    value: float

    def __str__(self) -> str:
        return true_minus(f"{self.name} = {self.written} = {format_fixed(self.value, 3)}")


#: The lines for given values, with a mistake in the line of the given number. With 0, all are right.
Working = Callable[[Given, int], list[_Line]]


def _signed(value: float) -> str:
    return f"({format_number(round(value, 3), sign=True)})"


def _difference(name: str, *terms: float) -> _Line:
    return _Line(name, " − ".join(map(_signed, terms)), terms[0] - sum(terms[1:]))


def _linear_working(given: Given, wrong: int) -> list[_Line]:
    groove, wheel, clip = (dim(given[name]) for name in ("A1", "A2", "A3"))
    sizes = [groove.nominal, wheel.nominal] if wrong == 1 else [groove.nominal, wheel.nominal, clip.nominal]
    nominal = _Line(tr("nominal gap"), " − ".join(map(format_number, sizes)), sizes[0] - sum(sizes[1:]))
    upper = _difference(
        tr("upper deviation"), groove.upper, wheel.upper if wrong == 2 else wheel.lower, clip.lower
    )
    lower = _difference(
        tr("lower deviation"), groove.lower, wheel.upper, clip.lower if wrong == 3 else clip.upper
    )
    widths = [groove.upper if wrong == 4 else groove.tolerance, wheel.tolerance, clip.tolerance]
    tolerance = _Line(tr("tolerance"), " + ".join(map(format_number, widths)), sum(widths))
    sign, factor = ("−", -1) if wrong == 5 else ("+", 1)
    written = f"{_signed(nominal.value)} {sign} {_signed(lower.value)}"
    return [
        nominal,
        upper,
        lower,
        tolerance,
        _Line(tr("smallest gap"), written, nominal.value + factor * lower.value),
    ]


_LINEAR_MISTAKES = (
    Phrase("The circlip A3 is left out."),
    Phrase("The wheel A2 is decreasing, so its lower deviation belongs here, and not its upper one."),
    Phrase("The circlip A3 is decreasing, so its upper deviation belongs here, and not its lower one."),
    Phrase("The number after ± is only half of the tolerance of A1."),
    Phrase("A limit is the nominal size plus the deviation. The deviation has its own minus sign already."),
)


def _products(name: str, *pairs: tuple[float, float]) -> _Line:
    written = " + ".join(f"{_signed(slope)}·{_signed(deviation)}" for slope, deviation in pairs)
    return _Line(name, written, sum(slope * deviation for slope, deviation in pairs))


def _planar_working(given: Given, wrong: int) -> list[_Line]:
    side, base = dim(given["A1"]), dim(given["A2"])
    a, b = format_number(side.nominal), format_number(base.nominal)
    sign, factor = ("+", 1) if wrong == 1 else ("−", -1)
    height = math.sqrt(side.nominal**2 + factor * (base.nominal / 2) ** 2)
    h = format_fixed(height, 3)
    by_side = _Line("∂AU/∂A1", f"{a} / {h}", side.nominal / height)
    if wrong == 2:
        by_side = _Line("∂AU/∂A1", f"{a} / (2·{h})", by_side.value / 2)
    divisor = 2 if wrong == 3 else 4
    by_base = _Line("∂AU/∂A2", f"−{b} / ({divisor}·{h})", -base.nominal / (divisor * height))
    for_upper = base.upper if wrong == 4 else base.lower
    return [
        _Line("AU", f"√({a}² {sign} ({b}/2)²)", height),
        by_side,
        by_base,
        _products(tr("upper deviation"), (by_side.value, side.upper), (by_base.value, for_upper)),
        _products(
            tr("lower deviation"),
            (1 if wrong == 5 else by_side.value, side.lower),
            (by_base.value, base.upper),
        ),
    ]


_PLANAR_MISTAKES = (
    Phrase("The side A1 is the hypotenuse, so the two squares must be subtracted."),
    Phrase("The derivative of A1² is 2·A1. That 2 cancels the 2 that comes from the root."),
    Phrase("The chain rule's ½ is missing."),
    Phrase("The base A2 is decreasing, so its lower deviation belongs here, and not its upper one."),
    Phrase("The deviation of A1 is not multiplied by its sensitivity."),
)


def _draw_point(chance: Random) -> Given:
    side = between(chance, 15, 90)
    base = between(chance, 1.3 * side, 1.76 * side, 2)
    return {
        "A1": toleranced(chance, side, hundredths(10, 30), "±/"),
        "A2": toleranced(chance, base, hundredths(5, 30), "±/"),
    }


class _Checking(NamedTuple):
    """A working to check, the mistake that each line can have, and the room that rounding needs."""

    lines: Working
    mistakes: Sequence[str]
    tolerance: float

    def wrong(self, given: Given) -> int:
        """The number of the wrong line. It comes from the sizes, since a sheet prints all that is given."""
        return pick(Random(repr(sorted(given.items()))), range(1, _LINES + 1))

    def both_forms(self, given: Given) -> tuple[_Line, _Line]:
        """The wrong line as it is printed, and as it should be."""
        wrong = self.wrong(given)
        return self.lines(given, wrong)[wrong - 1], self.lines(given, 0)[wrong - 1]

    def key(self, given: Given) -> AnswerKey:
        printed, right = self.both_forms(given)
        if abs(printed.value - right.value) < _CLEAR_ERROR:
            raise ToleranceError(tr("The mistake changes its line too little to be found."))
        asked = Quantity("value", Phrase("The right value of that line"), "", self.tolerance)
        slips = [Slip("error-repeated", {"value": printed.value})]
        for line in self.lines(given, 0):
            if min(abs(line.value - right.value), abs(line.value - printed.value)) >= _CLEAR_ERROR:
                slips.append(Slip("line-misjudged", {"value": line.value}))
        value = AnswerKey([asked], {"value": right.value}, slips)
        return mixed_key(
            given, wrong_line("line", _LINES, self.wrong(given), mistake="line-misjudged"), value
        )

    def working(self, given: Given) -> Steps:
        wrong, right = self.wrong(given), self.both_forms(given)[1]
        table = working_table([str(line) for line in self.lines(given, 0)], tr("The right working"))
        note = tr(
            "It is line {number}. {mistake} The right value is {value}.",
            number=wrong,
            mistake=self.mistakes[wrong - 1],
            value=format_fixed(right.value, 3),
        )
        return Steps(
            [Step(tr("Solve the task yourself"), table=table), Step(tr("The first wrong line"), note=note)]
        )


def _task(
    name: str,
    title: str,
    lesson: str,
    situation: str,
    hints: Sequence[str],
    draw: Callable[[Random], Given],
    checking: _Checking,
    picture: Callable[[Given], Drawing],
) -> Task:
    return Task(
        name,
        title,
        lesson,
        sentences(situation, _ASK),
        [
            Phrase(
                "Solve the task yourself before you read the working. Then compare the results from the top."
            ),
            *hints,
        ],
        draw,
        checking.key,
        checking.working,
        picture,
        aids=lambda given: [
            working_table([str(line) for line in checking.lines(given, checking.wrong(given))])
        ],
    )


TASKS = [
    _task(
        "linear-error",
        Phrase("Find the error: a linear chain"),
        "04",
        Phrase("A student has calculated the gap beside this circlip by the worst case."),
        [
            Phrase("gap = A1 − A2 − A3. A decreasing member gives its lower deviation to the upper result."),
            Phrase(
                "The upper deviation less the lower one must equal the sum of the three whole tolerances."
            ),
        ],
        draw_wheel,
        _Checking(_linear_working, _LINEAR_MISTAKES, 0.0005),
        lambda given: circlip_wheel(wheel_chain(**given), solved=False),
    ),
    _task(
        "planar-error",
        Phrase("Find the error: a planar chain"),
        "06",
        Phrase(
            "A student has calculated the height AU of this isosceles point by the worst case to first "
            "order, with the derivatives at the nominal sizes."
        ),
        [
            Phrase("AU = √(A1² − (A2/2)²), so ∂AU/∂A1 = A1/AU and ∂AU/∂A2 = −A2/(4·AU)."),
            Phrase(
                "Each deviation is multiplied by its sensitivity. The greater products make the upper deviation."
            ),
        ],
        _draw_point,
        _Checking(_planar_working, _PLANAR_MISTAKES, 0.002),
        lambda given: pointed_part(triangle_height(**given), solved=False),
    ),
]
