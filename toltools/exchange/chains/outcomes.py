"""The solved chains of a file, in words and as data."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from toltools.exchange.chains import details
from toltools.exchange.chains.chain_spec import MemberSpec
from toltools.exchange.chains.methods import METHOD_WORDS
from toltools.exchange.chains.warming import Conditions
from toltools.solver.assembly import Assembly, LinkedChains
from toltools.solver.base.errors import GeometryError, ToleranceError, listed
from toltools.solver.base.language import Phrase, Verbatim, shown_text, tr
from toltools.solver.base.numbers import format_percent, format_significant
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import MM
from toltools.solver.core.model import shown_direction
from toltools.solver.core.result import Result
from toltools.solver.methods.analysis.between import read_factors
from toltools.solver.methods.analysis.comparison import rejects_text
from toltools.solver.methods.analysis.statistics import StatisticalResult
from toltools.solver.methods.analysis.temperature_range import TemperatureRange
from toltools.solver.methods.design.sought_member import Solved
from toltools.solver.methods.design.true_design import check_design
from toltools.solver.methods.measuring.sample import Measured
from toltools.solver.process_plan import ProcessPlan
from toltools.solver.reading.requirement import Limits
from toltools.solver.working.steps import Steps, warning_line
from toltools.solver.working.table import Table

_MEMBER_COLUMNS = (Phrase("Member"), Phrase("Size"), Phrase("Sensitivity"), Phrase("Effect"), Phrase("Share"))


def note_line(note: str) -> str:
    """A note on how a file was read, as plain text."""
    return tr("Note: {note}", note=note)


@dataclass(frozen=True)
class Outcome:
    """One chain, solved. A sought member is put back into `chain`.

    `chain` is at its temperature, unless that is a range, and `cold` is the same chain at 20 °C.
    """

    chain: Chain
    method: str
    result: Result
    required: Limits | None
    sought: Solved | None
    specs: Mapping[str, MemberSpec]
    cold: Chain
    conditions: Conditions | None = None
    m: Any = None
    between: tuple[str, str] | None = None
    stock: int | None = None

    def as_result(self) -> Result:
        """The result, as a member of another chain."""
        if isinstance(self.result, TemperatureRange):
            raise ToleranceError(
                tr(
                    '{name} spans a range of temperatures, so its result is no member. Leave out link = "result".',
                    name=self.result.name,
                )
            )
        return self.result

    @property
    def samples(self) -> dict[str, Measured]:
        """The measured members, by their names in the file."""
        return {self.label(name): m for name, m in self.cold.members.items() if isinstance(m, Measured)}

    def geometric_workings(self) -> dict[str, Steps]:
        """How each geometric member follows from its tolerances, by its name in the file."""
        return {
            spec.name: Steps(self.cold.members[name].origin)
            for name, spec in self.specs.items()
            if "kind" in spec.extras
        }

    def workings(self) -> list[Steps]:
        """The working of the sought member, if there is one, and of the result."""
        return [result.steps() for result in (self.sought, self.result) if result]

    def heading(self) -> str:
        """The formula, and the faces that it was found between. A mechanism shows its equations apart."""
        if loop := self.chain.model.formula.whole_loop:
            equations = listed((Verbatim(equation.body) for equation in loop.equations), limit=99)
            asked = "" if loop.result.body == self.chain.name else f" = {loop.result.body}"
            return tr(
                "{formula}, where {equations}", formula=Verbatim(self.chain.name + asked), equations=equations
            )
        formula = Verbatim(self.chain.formula)
        if self.between:
            start, end = map(Verbatim, self.between)
            return tr("{formula}, from {start} to {end}", formula=formula, start=start, end=end)
        return (
            tr("{formula}, for cut {number}", formula=formula, number=self.stock) if self.stock else formula
        )

    @property
    def met(self) -> bool | None:
        """The verdict of the chosen method. None without a requirement."""
        return self.required.met_by(self.result) if self.required else None

    @cached_property
    def true_miss(self) -> float:
        """By how much a curved chain truly misses a requirement that it meets to first order; otherwise zero.

        It is infinite if the geometry ceases to exist within the tolerances.
        """
        if not (self.required and self.met and self.method in ("worst-case", "rss", "six-sigma")):
            return 0.0
        models = [self.chain.model]
        if isinstance(self.result, TemperatureRange):
            models = [self.result.course.model_at(Fraction(share)) for share in (0, 1)]
        return max(check_design(model, self.required, self.method).miss for model in models)

    @cached_property
    def sensitivities(self) -> dict[str, float]:
        """Empty where the derivatives are undefined."""
        try:
            return self.chain.sensitivities()
        except GeometryError:
            return {}

    def label(self, symbol: str) -> str:
        """A member's name as the file has it."""
        return Verbatim(self.specs[symbol].name if symbol in self.specs else symbol)

    def table(self) -> Table:
        """Each member's size as it is drawn, its effect, its share, and its growth if it has one."""
        header = list(_MEMBER_COLUMNS)
        if any(size.warming for size in self.chain.members.values()):
            header.append(Phrase("Growth"))
        if any(spec.description for spec in self.specs.values()):
            header.append(Phrase("Description"))
        return Table(header, ([row[title] for title in header] for row in map(self._row, self.chain.members)))

    def _row(self, name: str) -> dict[str, object]:
        slope = self.sensitivities.get(name)
        effect = ["", ""]
        if slope is not None:
            effect = [
                format_significant(self.chain.model.shown_slope(name, slope), sign=True),
                shown_direction(slope),
            ]
        size = self.chain.members[name]
        return {
            "Member": self.label(name),
            "Size": size.warming.cold if size.warming else size,
            "Sensitivity": effect[0],
            "Effect": effect[1],
            "Share": format_percent(self.result.shares[name]),
            "Growth": format_significant(size.shown(size.warming.growth), sign=True) if size.warming else "",
            "Description": Verbatim(self.specs[name].description) if name in self.specs else "",
        }

    def summary(self) -> list[str]:
        """The result, the largest contributors and the verdict, a sentence each."""
        result, lines = self.result, [details.sample_sentence(*item) for item in self.samples.items()]
        if isinstance(result, TemperatureRange):
            lines += [
                tr(
                    "At {state}: from {low} to {high}.",
                    state=state,
                    low=result.with_unit(limits.exact.min),
                    high=result.with_unit(limits.exact.max),
                )
                for state, limits in result.states.items()
            ]
        elif self.conditions:
            lines.append(details.temperature_sentence(self.chain, self.cold, self.label))
        if self.sought:
            lines.append(self._on_sought(self.sought))
        low, high, width = map(result.with_unit, (result.exact.min, result.exact.max, result.exact.tolerance))
        lines.append(
            tr(
                "By {method}: {name} = {size}, from {low} to {high}; tolerance {width}.",
                method=METHOD_WORDS[self.method],
                name=result.name,
                size=result,
                low=low,
                high=high,
                width=width,
            )
        )
        if result.shown_unit == MM and any(size.inches for size in self.chain.members.values()):
            lines.append(tr("The chain mixes inches and mm, and its result is in mm."))
        largest = [
            Verbatim(f"{self.label(name)} ({shown_text(format_percent(share))})")
            for name, share in result.ranked()[:3]
            if share
        ]
        if largest:
            lines.append(tr("Largest contributors: {largest}.", largest=listed(largest)))
        return [*lines, self.verdict()]

    def _on_sought(self, sought: Solved) -> str:
        name = self.label(sought.name)
        if self.conditions:
            return tr("The sought member is {name} = {size}, as it is made at 20 °C.", name=name, size=sought)
        return tr("The sought member is {name} = {size}.", name=name, size=sought)

    def verdict(self) -> str:
        """Whether the requirement is met, and by how much it is missed."""
        if not self.required:
            return tr("No requirement is given.")
        sentence = self._judgement(self.required)
        if isinstance(self.result, TemperatureRange) and not self.met:
            return Verbatim(f"{sentence} {self.result.verdict()}")
        if isinstance(self.result, TemperatureRange) and not self.true_miss:
            return tr(
                "The requirement, {required}, is met in the whole range of temperatures.",
                required=self.required,
            )
        if not isinstance(self.result, StatisticalResult):
            return sentence
        rejects = rejects_text(self.result.ppm(self.required))
        if self.true_miss:
            counted = tr(
                "The tangent gives {rejects} rejects per million; use monte-carlo for the true number.",
                rejects=rejects,
            )
        else:
            counted = tr("Rejects per million: {rejects}.", rejects=rejects)
        return Verbatim(f"{sentence} {counted}")

    def _judgement(self, required: Limits) -> str:
        amount = self.chain.model.amount
        if self.met and math.isinf(self.true_miss):
            return tr(
                "The requirement, {required}, holds to first order only: within the tolerances the geometry fails.",
                required=required,
            )
        if self.met and self.true_miss:
            miss = amount(self.true_miss)
            return tr(
                "The requirement, {required}, holds to first order only: the true curve MISSES it by {miss}.",
                required=required,
                miss=miss,
            )
        if self.met:
            return tr("The requirement, {required}, is met.", required=required)
        if required.hold(self.result.min, required.max):
            return tr(
                "The requirement, {required}, is MISSED by {above} above.",
                required=required,
                above=amount(self.result.max - required.max),
            )
        below = amount(required.min - self.result.min)
        if required.hold(required.min, self.result.max):
            return tr(
                "The requirement, {required}, is MISSED by {below} below.", required=required, below=below
            )
        above = amount(self.result.max - required.max)
        return tr(
            "The requirement, {required}, is MISSED by {below} below and {above} above.",
            required=required,
            below=below,
            above=above,
        )

    def _required_ends(self) -> dict[str, float | None] | None:
        if not self.required:
            return None
        ends = {"min": self.required.min, "max": self.required.max}
        return {key: end if math.isfinite(end) else None for key, end in ends.items()}

    def as_dict(self) -> dict[str, Any]:
        """The outcome for JSON, in mm and degrees."""
        closing: dict[str, Any] = self.result.as_dict()
        if isinstance(self.result, StatisticalResult):
            closing |= {"mean": self.result.mean, "sigma": self.result.sigma}
            if self.required:
                closing["ppm"] = self.result.ppm(self.required)
        sought = {"name": self.label(self.sought.name), **self.sought.as_dict()} if self.sought else None
        return {
            "name": self.result.name,
            "formula": self.chain.formula,
            "method": self.method,
            "closing": closing,
            "required": self._required_ends(),
            "met": self.met,
            "true_miss": self.true_miss if math.isfinite(self.true_miss) else None,
            "sought": sought,
            "members": {self.label(name): size.as_dict() for name, size in self.chain.members.items()},
            "sensitivities": {self.label(name): slope for name, slope in self.sensitivities.items()},
            "shares": {self.label(name): share for name, share in self.result.shares.items()},
            "warnings": list(map(str, self.warnings)),
            **self._further_data(),
        }

    def _further_data(self) -> dict[str, Any]:
        """The keys that only some chains have."""
        data: dict[str, Any] = {}
        if self.between:
            data["between"] = list(self.between)
        if self.stock:
            data["stock"] = self.stock
        if self.method == "mean-shift":
            data["m"] = {
                self.label(name): float(m) for name, m in read_factors(self.chain.model, self.m).items()
            }
        if isinstance(self.result, TemperatureRange):
            data["temperature_range"] = details.range_data(self.result, self.label)
        elif self.conditions:
            data["growths"] = details.growth_data(self.chain, self.label)
        if self.samples:
            data["measured"] = details.sample_data(self.samples)
        return data

    @property
    def warnings(self) -> list[str]:
        """Each reason to doubt the result, once."""
        found = [*(self.sought.warnings if self.sought else ()), *self.result.warnings]
        if not any(size.tolerance for size in self.chain.members.values()):
            found.append(
                tr(
                    "No member has a tolerance, so the result is only the nominal, and a verdict says nothing "
                    'about real parts. Give the members their tolerances, as in "20 ±0.1".'
                )
            )
        return list(dict.fromkeys(found))


@dataclass(frozen=True, repr=False)
class Solution:
    """A solved file, as `solve` returns it. It prints as `toltools solve` does.

    Attributes:
        title: The file's title, which may be empty.
        chains: Each chain's outcome by name, in the file's order.
        notes: What was decided or left out in reading the file.
        assembly: The file's `Assembly`, if it has one, with its sought sizes put in. `shapes` go with it.
        plan: The same for its `ProcessPlan`.
    """

    title: str
    chains: Mapping[str, Outcome]
    notes: tuple[str, ...]
    assembly: Assembly | None = None
    shapes: Mapping[str, str] = field(default_factory=dict)
    plan: ProcessPlan | None = None

    @cached_property
    def links(self) -> LinkedChains | None:
        """What the chains between the faces of an assembly share. None unless there are several."""
        gaps = {name: outcome.between for name, outcome in self.chains.items() if outcome.between}
        return self.assembly.chains(**gaps) if self.assembly and len(gaps) > 1 else None

    def overview(self) -> list[object]:
        """What concerns all chains: their links, or the plan's checks. Each item is a table or a sentence."""
        if self.links:
            return [self.links.table()]
        if not self.plan:
            return []
        return [
            tr("The whole plan, by the worst case:"),
            self.plan.table(),
            *map(warning_line, self.plan.warnings),
        ]

    @property
    def main(self) -> Outcome:
        """The last chain of the file."""
        return list(self.chains.values())[-1]

    @property
    def closing(self) -> Result:
        """The result of the main chain."""
        return self.main.result

    @property
    def met(self) -> bool:
        """Whether no chain misses its requirement, and every cut of a plan has its stock."""
        if self.plan and any(check.cut and check.warning for check in self.plan.checks):
            return False
        return all(outcome.met is not False for outcome in self.chains.values())

    def as_dict(self) -> dict[str, Any]:
        """The main chain at the top, and every chain under "chains" if there are several."""
        chains = {name: outcome.as_dict() for name, outcome in self.chains.items()}
        warnings = [
            *self.notes,
            *dict.fromkeys(w for outcome in self.chains.values() for w in outcome.warnings),
            *(self.plan.warnings if self.plan else ()),
        ]
        main = list(chains.values())[-1]
        data = {
            "notes": list(map(str, self.notes)),
            **main,
            "warnings": list(map(str, warnings)),
            "all_met": self.met,
        }
        if len(chains) > 1:
            data["chains"] = chains
        if self.links:
            data["links"] = details.link_data(self.links)
        if self.plan:
            data["plan"] = details.plan_data(self.plan)
        return data

    def __repr__(self) -> str:
        parts = ["\n".join(map(note_line, self.notes)), self.title]
        for outcome in self.chains.values():
            said = [*outcome.summary(), *map(warning_line, outcome.warnings)]
            parts += [outcome.heading(), repr(outcome.table()), "\n".join(said)]
        parts += map(str, self.overview())
        return "\n\n".join(part for part in parts if part)
