"""Compensation at assembly by one member: ground to fit, or adjusted. Shims are in `shims`."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from toltools.core import blackboard, tex
from toltools.core.dimension import Dimension, Field
from toltools.core.errors import ToleranceError, require_choice
from toltools.core.model import Model, direction
from toltools.core.numbers import exact, plain
from toltools.core.result import Result
from toltools.core.steps import Step, Steps
from toltools.core.table import Table
from toltools.core.tabular import Tabular
from toltools.methods.exact_range import exact_range
from toltools.methods.statistics import rss
from toltools.methods.unknown_member import METHODS


def short(value: Fraction | float) -> str:
    """A size as a fitter would write it."""
    return plain(value, 4)


@dataclass(frozen=True)
class Setting:
    """closing = `rest` + `slope` · compensator. The rest is what is measured with the compensator left out."""

    model: Model  #: with the compensator at zero
    name: str
    slope: Fraction
    rest: Result
    required: Field

    @property
    def amount(self) -> Fraction:
        """The amount to compensate: the members' spread less the required tolerance."""
        return max(Fraction(0), self.rest.exact.tolerance - self.required.tolerance)

    def size_for(self, measured: Fraction, closing: Fraction) -> Fraction:
        return (closing - measured) / self.slope

    def thick_end(self) -> tuple[Fraction, Fraction]:
        """The assembly that needs most of the compensator, and the limit that the least of it reaches there."""
        rest, required = self.rest.exact, self.required
        return (rest.min, required.min) if self.slope > 0 else (rest.max, required.max)

    def thin_end(self) -> tuple[Fraction, Fraction]:
        """The assembly that needs least of it, and the limit that the most of it reaches there."""
        rest, required = self.rest.exact, self.required
        return (rest.max, required.max) if self.slope > 0 else (rest.min, required.min)

    def size_line(self, label: str, measured: Fraction, closing: Fraction) -> str:
        a, b = (closing, measured) if self.slope > 0 else (measured, closing)
        top = f"{short(a)} - {tex.bracketed(short(b))}"
        sum_ = top if abs(self.slope) == 1 else rf"\frac{{{top}}}{{{short(abs(self.slope))}}}"
        return rf"\text{{{label}}} = {sum_} = {short(self.size_for(measured, closing))}"

    def opening(self) -> list[Step]:
        spread, name = self.rest.exact, self.name
        limits = rf"{short(spread.min)} \;\ldots\; {short(spread.max)}"
        widths = spread.tolerance, self.required.tolerance
        amount = f"{short(widths[0])} - {short(widths[1])} = {short(widths[0] - widths[1])}"
        return [
            Step(
                "The chain",
                [blackboard.formula_line(self.model)],
                f"{name} is the compensator, and is {direction(self.slope)}.",
            ),
            Step(
                "Without the compensator",
                [f"{tex.symbol(self.model.name)} = {limits}"],
                "A negative value is an overlap." * (spread.min < 0),
            ),
            Step("Amount to compensate", [amount], "The spread less the required tolerance."),
        ]

    def too_thin(self, what: str, thickness: Fraction) -> ToleranceError:
        change = f"{'Lower' if self.slope > 0 else 'Raise'} {self.model.name} without {self.name}"
        return ToleranceError(
            f"{what} would be {short(thickness)} thick, a negative thickness. {change} by more than "
            f"{short(-thickness * abs(self.slope))}, by changing another member's nominal size."
        )


def setting(model: Model, name: str, required: Dimension, method: str) -> Setting:
    """Split a chain into its compensator and the rest."""
    require_choice("member", name, model.members)
    require_choice("method", method, METHODS)
    formula, holds = model.formula, list[bool]()
    for node in formula.nodes:
        inside = [holds[i] for i in node.args]
        holds.append(node.name == name or any(inside))
        scaled = node.op in ("mul", "div") and sum(formula.nodes[i].varies for i in node.args) == 1
        if any(inside) and node.op != "sum" and not (scaled and (node.op == "mul" or inside[0])):
            raise ToleranceError(
                f"The compensator {name} must be added or subtracted, with a constant factor at most."
            )
    model = model.replace({name: Dimension(Field.of(0, 0, 0), model.members[name].unit)})
    rest = rss(model) if method == "rss" else exact_range(model)
    point = model.point()
    slope = exact(model.value({**point, name: 1}) - model.value(point))
    if not slope:
        raise ToleranceError(f"{name} cancels out of the formula, so it cannot compensate.")
    return Setting(
        model, name, slope if formula.linear else exact(round(float(slope), 12)), rest, required.exact
    )


@dataclass(frozen=True, repr=False)
class Fitting(Tabular):
    """A part that is ground at assembly. With a factor, as in 2*K, the sizes are those of each part."""

    setting: Setting
    aim: Fraction
    blank: Dimension

    @property
    def smallest_blank(self) -> float:
        return float(self.setting.size_for(self.setting.thick_end()[0], self.aim))

    @property
    def thinnest(self) -> float:
        """The finished size in the assembly that needs most grinding."""
        return float(self.setting.size_for(*self.setting.thin_end()))

    @property
    def most_stock(self) -> float:
        return max(0.0, float(self.blank.exact.max - self.setting.size_for(*self.setting.thin_end())))

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.setting.rest.warnings

    def table(self) -> Table:
        sizes = {"Amount to compensate": float(self.setting.amount), "Smallest blank": self.smallest_blank}
        rows: list[tuple[str, object]] = [(label, short(value)) for label, value in sizes.items()]
        return Table(
            [f"Fitting {self.setting.name}", "mm"],
            [*rows, ("Blank", self.blank), ("Most stock to remove", short(self.most_stock))],
        )

    def steps(self) -> Steps:
        found = self.setting
        stock = [
            found.size_line("finished", *found.thin_end()),
            f"{short(self.blank.max)} - {short(self.thinnest)} = {short(self.blank.max - self.thinnest)}",
        ]
        steps = [
            Step(
                "Smallest blank",
                [found.size_line("blank", found.thick_end()[0], self.aim)],
                "Grinding only removes, so the blank must suit the assembly that needs most.",
            ),
            Step("Most stock to remove", stock, "The largest blank, in the assembly that needs least."),
        ]
        return Steps([*found.opening(), *steps], self.warnings)


def fitting(found: Setting, blank: Dimension | Fraction, aim: Fraction | None) -> Fitting:
    """`blank` is a size to check, or the tolerance of a blank to be found."""
    measured, limit = found.thick_end()
    aim = limit if aim is None else aim
    if not found.required.min <= aim <= found.required.max:
        raise ToleranceError(f"The aim {short(aim)} lies outside the requirement.")
    least = found.size_for(measured, aim)
    if (thinnest := found.size_for(*found.thin_end())) < 0:
        raise found.too_thin(f"Ground to fit, {found.name}", thinnest)
    if not isinstance(blank, Dimension):
        start = Fraction(-(-max(least, Fraction(0)) * 10_000 // 1), 10_000)
        blank = Dimension(Field(start, Fraction(0), blank))
    if blank.exact.min < least:
        raise ToleranceError(f"The blank {blank} can be too thin: it must be at least {short(least)}.")
    return Fitting(found, aim, blank)


@dataclass(frozen=True, repr=False)
class Adjustment(Tabular):
    """A screw, wedge or gib must reach every setting from `least` to `most`."""

    setting: Setting

    @property
    def least(self) -> float:
        return float(self.setting.size_for(*self.setting.thin_end()))

    @property
    def most(self) -> float:
        return max(self.least, float(self.setting.size_for(*self.setting.thick_end())))

    @property
    def travel(self) -> float:
        return float(self.setting.amount / abs(self.setting.slope))

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.setting.rest.warnings

    def table(self) -> Table:
        return Table(
            ["Adjuster", "From", "To", "Travel"],
            [(self.setting.name, *map(short, (self.least, self.most, self.travel)))],
        )

    def steps(self) -> Steps:
        found = self.setting
        ends = [found.size_line("least", *found.thin_end()), found.size_line("most", *found.thick_end())]
        travel = Step(
            "Travel",
            [f"{short(self.most)} - {tex.bracketed(short(self.least))} = {short(self.travel)}"],
            "Add a reserve for wear.",
        )
        return Steps([*found.opening(), Step("End settings", ends), travel], self.warnings)


@dataclass(frozen=True, repr=False)
class Rework(Tabular):
    """How far a finished assembly can miss on each side, and the change of one member that mends it."""

    result: Result
    required: Field
    slopes: Mapping[str, float]

    @property
    def too_small(self) -> float:
        return max(0.0, float(self.required.min - self.result.exact.min))

    @property
    def too_large(self) -> float:
        return max(0.0, float(self.result.exact.max - self.required.max))

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.result.warnings

    def table(self) -> Table:
        def change(amount: float) -> str:
            return (
                f"{'enlarge' if amount > 0 else 'reduce'} by up to {short(abs(amount))}"
                if amount
                else "never needed"
            )

        rows = [
            (n, change(self.too_small / s), change(-self.too_large / s)) for n, s in self.slopes.items() if s
        ]
        return Table(["Rework one of", f"If {self.result.name} is too small", "If it is too large"], rows)

    def steps(self) -> Steps:
        got, wanted = self.result.exact, self.required
        misses = [("Too small", wanted.min, got.min), ("Too large", got.max, wanted.max)]
        steps = [
            Step(f"{title} by at most", [f"{short(a)} - {tex.bracketed(short(b))} = {short(a - b)}"])
            for title, a, b in misses
        ]
        note = (
            "Removing material reduces an outer size and enlarges an inner one. Choose a face for each case."
        )
        return Steps(
            [
                blackboard.result_step(self.result.name, self.result),
                *steps,
                Step("Faces", note=note, table=self.table()),
            ],
            self.warnings,
        )
