"""Fitting (lícování): one member is ground to size at assembly."""

from dataclasses import dataclass
from fractions import Fraction

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import NOISE
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.methods.assembly.compensation import Setting
from toltools.solver.working.shown_as_table import ShownAsTable
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table


@dataclass(frozen=True, repr=False)
class Fitting(ShownAsTable):
    """A part that is ground at assembly. With a factor, as in 2*K, the sizes are those of each part."""

    setting: Setting
    aim: Fraction
    blank: Dimension

    @property
    def smallest_blank(self) -> float:
        """The thinnest blank that suits every assembly."""
        return float(self.setting.size_for(self.setting.thick_end()[0], self.aim))

    @property
    def thinnest(self) -> float:
        """The finished size in the assembly that needs most grinding; the blank's, if none needs any."""
        return min(self.blank.max, float(self.setting.size_for(*self.setting.thin_end())))

    @property
    def most_stock(self) -> float:
        """The most that is ever ground off one part."""
        return max(0.0, float(self.blank.exact.max - self.setting.size_for(*self.setting.thin_end())))

    @property
    def warnings(self) -> tuple[str, ...]:
        """Where the method's assumptions fail, or an argument does not count."""
        return self.setting.warnings

    def table(self) -> Table:
        """The amount to compensate, the blank and the stock."""
        found = self.setting
        rows = [
            (tr("Amount to compensate"), found.figure(found.amount)),
            (tr("Smallest blank"), found.figure(found.raised(self.smallest_blank))),
            (tr("Blank"), self.blank),
            (
                tr("Most stock to remove"),
                found.figure(self.most_stock) if self.most_stock else tr("0, no fitting is needed"),
            ),
        ]
        return Table([tr("Fitting {name}", name=found.name), found.model.shown_unit], rows)

    def steps(self) -> Steps:
        """The working: the smallest blank, then the stock."""
        found, n = self.setting, self.setting.figure
        steps = found.opening()
        if not found.amount:
            steps.append(found.fixed_sizes())
        note = tr("Grinding only removes, so the blank must suit the assembly that needs most.")
        steps.append(
            Step(
                Phrase("Smallest blank"),
                [found.size_line(tr("blank", context="compensator"), found.thick_end()[0], self.aim)],
                note,
            )
        )
        if self.most_stock:
            lines = [
                found.size_line(tr("finished", context="compensator"), *found.thin_end()),
                f"{n(self.blank.max)} - {n(self.thinnest)} = {n(self.most_stock)}",
            ]
            steps.append(
                Step(
                    Phrase("Most stock to remove"),
                    lines,
                    tr("The largest blank, in the assembly that needs least."),
                )
            )
        else:
            steps.append(
                Step(
                    Phrase("Most stock to remove"),
                    note=tr("None: the blank {blank} fits as it is.", blank=self.blank),
                )
            )
        return Steps(steps, self.warnings)


def fitting(
    found: Setting, blank: Dimension | None, tolerance: Fraction | None, aim: Fraction | None
) -> Fitting:
    """Check a `blank`, or find the smallest one of this `tolerance`."""
    measured, limit = found.thick_end()
    aim = limit if aim is None else aim
    if not found.required.min <= aim <= found.required.max:
        raise ToleranceError(tr("The aim {aim} lies outside the requirement.", aim=found.in_words(aim)))
    if tolerance is not None and tolerance < 0:
        raise ToleranceError(tr("blank_tolerance is the width of the blank's field, and cannot be negative."))
    least = found.size_for(measured, aim)
    if (thinnest := found.size_for(*found.thin_end())) < 0:
        raise found.too_thin(thinnest)
    if blank is None:
        found, width = found.own_tolerance("blank_tolerance", tolerance)
        return Fitting(
            found,
            aim,
            found.as_typed(found.size(Field(found.raised(max(least, Fraction(0))), Fraction(0), width))),
        )
    found, _ = found.own_tolerance("blank", blank.exact.tolerance)
    if tolerance and tolerance != blank.exact.tolerance:
        found = found.noting(tr("blank_tolerance is not used, since the blank has its own deviations."))
    if blank.unit != found.typed.unit:
        raise ToleranceError(
            tr("The blank {blank} does not have the unit of {name}.", blank=blank, name=found.name)
        )
    if blank.min < least - NOISE:
        raise ToleranceError(
            tr(
                "The blank {blank} can be too thin: it must be at least {least}.",
                blank=blank,
                least=found.in_words(found.raised(least)),
            )
        )
    return Fitting(found, aim, blank)
