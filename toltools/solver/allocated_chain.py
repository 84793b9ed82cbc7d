"""What `Chain.allocate` returns: a chain that knows how its tolerances came about."""

from dataclasses import replace
from functools import cached_property

from toltools.solver.base.errors import listed
from toltools.solver.base.language import Phrase, tr
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import MM, Dimension
from toltools.solver.methods.design.allocation import Plan
from toltools.solver.methods.design.inward_rounding import ROUNDED_NOTE
from toltools.solver.standards import iso286
from toltools.solver.working.shown_as_table import ShownAsTable
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table


class Allocation(ShownAsTable, Chain):
    """A chain whose tolerances were shared out by `Chain.allocate`.

    Attributes:
        cost: The total cost of the tolerances, by the least-cost rule; otherwise None.
        true_miss: By how much a first-order answer misses the requirement on the true curve. Zero if it holds.
        warnings: Where the method's assumptions fail, or an argument does not count.
    """

    def __init__(self, before: Chain, plan: Plan) -> None:
        self._use(before.model.replace(plan.members))
        self._before, self.plan = before.members, plan
        self.cost, self.true_miss, self.warnings = plan.cost, plan.true_miss, plan.warnings

    @cached_property
    def classes(self) -> dict[str, Dimension]:
        """For each allocated length in mm, the ISO class that best fills its field.

        It is a hole's class only for a size that was typed like a hole: with a capital, or as 20 +0.1/0.
        Where no class of useful width lies within the field, this holds the nearest one, with a warning, and
        the table suggests none.
        """
        found = {}
        for name in self.plan.free:
            size, typed = self.members[name], self._before[name]
            if size.shown_unit == MM and 0 < size.nominal <= 3150:
                hole = typed.code[0].isupper() if typed.code else typed.lower == 0 < typed.upper
                found[name] = iso286.class_for(size.exact, "hole" if hole else "shaft")
                if found[name] not in size:
                    warning = tr(
                        "{code} is wider than the allocated field allows. Write the deviations.",
                        code=found[name].code,
                    )
                    found[name] = replace(found[name], warnings=(warning,))
        return found

    def table(self) -> Table:
        """Each member's new size, and the class that could stand for it."""
        rows = []
        for name, size in self.members.items():
            iso_class: object = self.classes.get(
                name, "" if name in self.plan.free else tr("fixed", context="member")
            )
            if name in self.classes and self.classes[name] not in size:
                iso_class = tr("none (wider or out of place)")
            rows.append((name, size, size.with_unit(size.printed.tolerance), iso_class))
        return Table([tr("Member"), tr("Size"), tr("Tolerance"), tr("ISO class")], rows)

    def steps(self) -> Steps:
        """The working: the tolerance to share, the rule, and the member that takes the rest."""
        notes = []
        if replaced := [name for name in self.plan.free if self._before[name].tolerance]:
            notes.append(
                tr(
                    "The tolerance typed on {names} is replaced; only the kind of field is kept.",
                    names=listed(replaced),
                )
            )
        if any(self.members[name].rounded for name in self.plan.free):
            notes.append(str(ROUNDED_NOTE))
        notes.append(tr("A class is not the same field: check the chain again if you take it."))
        notes.append(tr("Small letters are for outer sizes. To get a capital, type an inner size like H."))
        return Steps(
            [
                *self.model.first_steps(),
                *self.plan.steps,
                Step(Phrase("Result"), note=" ".join(notes), table=self.table()),
            ],
            self.warnings,
        )
