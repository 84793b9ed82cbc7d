"""Adjustment: one member is a screw, a wedge or a gib that is set at assembly."""

from dataclasses import dataclass

from toltools.solver.base.language import Phrase, tr
from toltools.solver.methods.assembly.compensation import Setting
from toltools.solver.working import tex
from toltools.solver.working.shown_as_table import ShownAsTable
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table


@dataclass(frozen=True, repr=False)
class Adjustment(ShownAsTable):
    """A screw, wedge or gib must reach every setting from `least` to `most`."""

    setting: Setting

    @property
    def least(self) -> float:
        """The setting for the assembly that needs least."""
        return float(self.setting.size_for(*self.setting.thin_end()))

    @property
    def most(self) -> float:
        """The setting for the assembly that needs most. It equals `least` if one setting suits all."""
        return max(self.least, float(self.setting.size_for(*self.setting.thick_end())))

    @property
    def travel(self) -> float:
        """The way from `least` to `most`."""
        return float(self.setting.amount / abs(self.setting.slope))

    @property
    def warnings(self) -> tuple[str, ...]:
        """Where the method's assumptions fail, or an argument does not count."""
        return self.setting.warnings

    def table(self) -> Table:
        """The end settings and the travel, rounded so that the travel is never too short."""
        found, header = (
            self.setting,
            [
                tr("Adjuster"),
                tr("From", context="compensator"),
                tr("To", context="compensator"),
                tr("Travel"),
            ],
        )
        low, high = found.lowered(self.least), found.raised(self.most)
        if not found.amount:
            return Table(
                header, [(found.name, found.figure(low), found.figure(low), tr("0, no adjuster is needed"))]
            )
        return Table(header, [(found.name, *map(found.figure, (low, high, high - low)))])

    def steps(self) -> Steps:
        """The working: the end settings, then the travel."""
        found, n = self.setting, self.setting.figure
        if not found.amount:
            return Steps([*found.opening(), found.fixed_sizes()], self.warnings)
        ends = [
            found.size_line(tr("least", context="compensator"), *found.thin_end()),
            found.size_line(tr("most", context="compensator"), *found.thick_end()),
        ]
        line = f"{n(self.most)} - {tex.bracketed(n(self.least))} = {n(self.travel)}"
        steps = [
            Step(Phrase("End settings"), ends),
            Step(Phrase("Travel"), [line], tr("Add a reserve for wear.")),
        ]
        return Steps([*found.opening(), *steps], self.warnings)


def adjustment(found: Setting) -> Adjustment:
    """The travel of an adjuster, which is taken to be set exactly."""
    if found.typed.tolerance:
        found = found.noting(
            tr(
                "The tolerance typed on {name} is not used: an adjuster is taken to be set exactly. If it can "
                "be set only that closely, add its error to the chain as a member of its own.",
                name=found.name,
            )
        )
    return Adjustment(found)
