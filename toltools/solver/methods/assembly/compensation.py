"""What fitting, shims and adjustment share: a chain split into its compensator and the rest."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypeVar

from toltools.solver.base.errors import ToleranceError, require_choice
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import Number, as_fraction, format_number, round_down, round_up
from toltools.solver.core import blackboard
from toltools.solver.core.dimension import DEGREE, Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.model import Model
from toltools.solver.core.result import Result
from toltools.solver.formulas.formula import Formula
from toltools.solver.methods.analysis.exact_range import exact_range
from toltools.solver.methods.analysis.statistics import rss
from toltools.solver.methods.design.sought_member import METHODS
from toltools.solver.working import tex
from toltools.solver.working.steps import Step

_Size = TypeVar("_Size", bound=Dimension)


def format_for_fitter(value: Fraction | float) -> str:
    """A size as a fitter would write it."""
    return format_number(value, 4)


@dataclass(frozen=True)
class Setting:
    """closing = `rest` + `slope` · compensator. The rest is what is measured with the compensator left out."""

    model: Model  #: with the compensator at zero
    name: str
    slope: Fraction
    rest: Result
    required: Field
    typed: Dimension  #: the compensator as it was typed
    notes: tuple[str, ...] = ()  #: warnings on the arguments

    @property
    def amount(self) -> Fraction:
        """The amount to compensate: the members' spread less the required tolerance."""
        return max(Fraction(0), self.rest.exact.tolerance - self.required.tolerance)

    @property
    def warnings(self) -> tuple[str, ...]:
        return *self.rest.warnings, *self.notes

    def noting(self, warning: str) -> "Setting":
        """The same setting with one more warning."""
        return replace(self, notes=(*self.notes, warning))

    def own_tolerance(self, argument: str, given: Fraction | None) -> tuple["Setting", Fraction]:
        """The compensator's own tolerance: the one given as an argument, or else the one typed on it."""
        typed = self.typed.exact.tolerance
        if given is None:
            return self, typed
        if typed and typed != given:
            return self.noting(
                tr(
                    "The tolerance typed on {name} is not used, since {argument} is given.",
                    name=self.name,
                    argument=argument,
                )
            ), given
        return self, given

    def size_for(self, measured: Fraction, closing: Fraction) -> Fraction:
        """The size of the compensator that makes a measured assembly close at this value."""
        return (closing - measured) / self.slope

    def thick_end(self) -> tuple[Fraction, Fraction]:
        """The assembly that needs most of the compensator, and the limit that the least of it reaches there."""
        rest, required = self.rest.exact, self.required
        return (rest.min, required.min) if self.slope > 0 else (rest.max, required.max)

    def thin_end(self) -> tuple[Fraction, Fraction]:
        """The assembly that needs least of it, and the limit that the most of it reaches there."""
        rest, required = self.rest.exact, self.required
        return (rest.max, required.max) if self.slope > 0 else (rest.min, required.min)

    def size(self, field: Field) -> Dimension:
        """A size of the compensator, in its unit."""
        return self.model.members[self.name].with_field(field)

    def as_typed(self, size: _Size) -> _Size:
        """A size that is to be made, with the Ⓔ and the material that the compensator was typed with."""
        typed = self.typed
        return replace(size, envelope=typed.envelope, expansion=typed.expansion, material=typed.material)

    def figure(self, value: Number) -> str:
        """A value in the chain's unit, as a fitter would write it."""
        return format_for_fitter(self.model.shown(value))

    def in_words(self, value: Number) -> str:
        """As `figure`, for a sentence, where an angle needs its sign."""
        return self.figure(value) + (DEGREE if self.model.unit == DEGREE else "")

    def raised(self, value: Number) -> Fraction:
        """The next value upwards that `figure` prints whole."""
        return round_up(self.model.shown(value), 4) / as_fraction(self.model.shown(Fraction(1)))

    def lowered(self, value: Number) -> Fraction:
        """The next value downwards that `figure` prints whole."""
        return round_down(self.model.shown(value), 4) / as_fraction(self.model.shown(Fraction(1)))

    def size_line(self, label: str, measured: Fraction, closing: Fraction) -> str:
        """`size_for`, with numbers."""
        a, b = (closing, measured) if self.slope > 0 else (measured, closing)
        top = f"{self.figure(a)} - {tex.bracketed(self.figure(b))}"
        sum_ = top if abs(self.slope) == 1 else rf"\frac{{{top}}}{{{format_for_fitter(abs(self.slope))}}}"
        return rf"\text{{{label}}} = {sum_} = {self.figure(self.size_for(measured, closing))}"

    def opening(self) -> list[Step]:
        """The steps with which every kind of compensation starts."""
        spread, n = self.rest.exact, self.figure
        if self.slope > 0:
            role = tr("{name} is the compensator, and is increasing.", name=self.name)
        else:
            role = tr("{name} is the compensator, and is decreasing.", name=self.name)
        if self.typed.nominal or self.typed.tolerance:
            role += " " + tr(
                "It is typed as {typed}, but the sizes that it needs are found here.", typed=self.typed
            )
        limits = rf"{tex.symbol(self.model.name)} = {n(spread.min)} \;\ldots\; {n(spread.max)}"
        steps = [
            *self.model.first_steps(),
            Step(Phrase("The chain"), [blackboard.formula_line(self.model)], role),
            Step(
                Phrase("Without the compensator"),
                [limits],
                tr("A negative value is an overlap.") if spread.min < 0 else "",
            ),
        ]
        if not self.amount:
            line = rf"{n(spread.tolerance)} \le {n(self.required.tolerance)}"
            note = tr("The spread is within the required tolerance, so there is nothing to compensate.")
            return [*steps, Step(Phrase("Amount to compensate"), [line], note)]
        line = f"{n(spread.tolerance)} - {n(self.required.tolerance)} = {n(self.amount)}"
        return [
            *steps,
            Step(Phrase("Amount to compensate"), [line], tr("The spread less the required tolerance.")),
        ]

    def fixed_sizes(self) -> Step:
        """Where there is nothing to compensate: the sizes that suit every assembly."""
        low, high = self.size_for(*self.thick_end()), self.size_for(*self.thin_end())
        lines = [
            self.size_line(tr("from", context="compensator"), *self.thick_end()),
            self.size_line(tr("to", context="compensator"), *self.thin_end()),
        ]
        return Step(Phrase("One size for all"), lines, self._no_need(low, high))

    def _no_need(self, low: Fraction, high: Fraction) -> str:
        return tr(
            "No compensation is needed: any {name} from {low} to {high} suits every assembly.",
            name=self.name,
            low=self.in_words(self.raised(low)),
            high=self.in_words(self.lowered(high)),
        )

    def too_thin(self, thickness: Fraction) -> ToleranceError:
        """The error for a compensator that would need a negative thickness."""
        closing, by = self.model.name, self.in_words(-thickness * abs(self.slope))
        if self.slope > 0:
            mend = tr(
                "Lower {closing} without {name} by more than {by}, by changing another member's nominal size.",
                closing=closing,
                name=self.name,
                by=by,
            )
        else:
            mend = tr(
                "Raise {closing} without {name} by more than {by}, by changing another member's nominal size.",
                closing=closing,
                name=self.name,
                by=by,
            )
        return ToleranceError(
            tr(
                "At its thinnest, {name} would be {thickness} thick, a negative thickness. {mend}",
                name=self.name,
                thickness=self.in_words(thickness),
                mend=mend,
            )
        )


def split_off_compensator(model: Model, name: str, required: Dimension, method: str) -> Setting:
    """Split a chain into its compensator and the rest."""
    require_choice(tr("method"), method, METHODS)
    if not _is_added(model.formula, name):
        raise ToleranceError(
            tr(
                "The compensator {name} must be added or subtracted, with a constant factor at most.",
                name=name,
            )
        )
    typed = model.members[name]
    model = model.replace({name: Dimension(Field.of(0, 0, 0), typed.unit, inches=typed.inches)})
    rest = rss(model) if method == "rss" else exact_range(model)
    point = model.point()
    slope = as_fraction(model.value({**point, name: 1}) - model.value(point))
    if not model.formula.linear:
        slope = as_fraction(round(float(slope), 12))
    if not slope:
        raise ToleranceError(tr("{name} cancels out of the formula, so it cannot compensate.", name=name))
    return Setting(model, name, slope, rest, required.exact, typed)


def _is_added(formula: Formula, name: str) -> bool:
    """Whether a member only ever stands in sums, with a constant factor at most."""
    holds: list[bool] = []
    for node in formula.nodes:
        inside = [holds[i] for i in node.args]
        holds.append(node.name == name or any(inside))
        scaled = node.op in ("mul", "div") and sum(formula.nodes[i].varies for i in node.args) == 1
        if any(inside) and node.op != "sum" and not (scaled and (node.op == "mul" or inside[0])):
            return False
    return True
