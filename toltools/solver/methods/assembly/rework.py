"""Rework: an assembly that misses its requirement is mended on one of its members."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from toltools.solver.base.errors import listed, require_choice
from toltools.solver.base.language import Phrase, tr
from toltools.solver.core import blackboard
from toltools.solver.core.field import Field
from toltools.solver.core.model import Model
from toltools.solver.core.result import Result
from toltools.solver.methods.analysis.exact_range import exact_range
from toltools.solver.methods.analysis.statistics import rss
from toltools.solver.methods.assembly.compensation import format_for_fitter
from toltools.solver.working import tex
from toltools.solver.working.shown_as_table import ShownAsTable
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table


@dataclass(frozen=True, repr=False)
class Rework(ShownAsTable):
    """How far a finished assembly can miss on each side, and the change of one member that mends it."""

    result: Result
    required: Field
    slopes: Mapping[str, float]  #: in the units that the chain prints in
    statistical: bool = False  #: whether the limits are the ±3σ of RSS
    model: Model = field(kw_only=True, compare=False)

    @property
    def too_small(self) -> float:
        """By how much the closing member can fall short of the requirement."""
        return max(0.0, float(self.required.min - self.result.exact.min))

    @property
    def too_large(self) -> float:
        """By how much the closing member can exceed the requirement."""
        return max(0.0, float(self.result.exact.max - self.required.max))

    @property
    def warnings(self) -> tuple[str, ...]:
        """Where the method's assumptions fail."""
        if not self.left_out:
            return self.result.warnings
        return *self.result.warnings, tr(
            "The table leaves out what is no size to cut: {left_out}.", left_out=listed(self.left_out)
        )

    @property
    def left_out(self) -> list[str]:
        """The members that cannot be reworked, such as a zone, a shift or a temperature."""
        return [
            name for name, size in self.model.members.items() if size.role and not size.role.can_be_reworked
        ]

    def table(self) -> Table:
        """For each member, the change that mends an assembly on either side."""

        def change(miss: float, slope: float) -> str:
            amount = float(self.result.shown(miss)) / slope
            if not amount:
                return tr("never needed")
            return (
                tr("enlarge by up to {amount}", amount=format_for_fitter(amount))
                if amount > 0
                else tr("reduce by up to {amount}", amount=format_for_fitter(-amount))
            )

        left_out = set(self.left_out)
        rows = [
            (name, change(self.too_small, slope), change(-self.too_large, slope))
            for name, slope in self.slopes.items()
            if slope and name not in left_out
        ]
        return Table(
            [
                tr("Rework one of"),
                tr("If {name} is too small", name=self.result.name),
                tr("If it is too large"),
            ],
            rows,
        )

    def steps(self) -> Steps:
        """The working: the closing member's limits, the miss on each side, then the faces."""
        got, wanted = self.result.exact, self.required
        if self.statistical:
            steps = list(self.result.steps())
        else:
            steps = [*self.model.first_steps(), blackboard.result_step(self.result.name, self.result)]
        for title, never, a, b in (
            (Phrase("Too small by at most"), Phrase("Never too small"), wanted.min, got.min),
            (Phrase("Too large by at most"), Phrase("Never too large"), got.max, wanted.max),
        ):
            first, second, miss = (format_for_fitter(self.result.shown(value)) for value in (a, b, a - b))
            if a > b:
                steps.append(Step(title, [f"{first} - {tex.bracketed(second)} = {miss}"]))
            else:
                steps.append(Step(never, [rf"{first} \le {second}"]))
        note = tr(
            "Removing material reduces an outer size and enlarges an inner one. Choose a face for each case."
        )
        if self.statistical:
            note += " " + tr("These amounts cover the limits at ±3σ. An assembly beyond them needs more.")
        return Steps([*steps, Step(Phrase("Faces"), note=note, table=self.table())], self.warnings)


def rework(model: Model, required: Field, method: str) -> Rework:
    """See `Chain.rework`."""
    require_choice(tr("method"), method, ("worst-case", "rss"))
    slopes = {name: float(model.shown_slope(name, s)) for name, s in model.slopes(model.point()).items()}
    closing = rss(model) if method == "rss" else exact_range(model)
    return Rework(closing, required, slopes, statistical=method == "rss", model=model)
