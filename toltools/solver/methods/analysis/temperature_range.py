"""The limits of a chain, and its verdict, on the way from one state of temperature to another."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import pairwise

from toltools.solver.base.errors import ToleranceError, listed, located, require_choice
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.core import blackboard
from toltools.solver.core.dimension import MM, PURE, Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.model import Model
from toltools.solver.core.result import Result, printed_places
from toltools.solver.methods.analysis import temperature
from toltools.solver.methods.analysis.exact_range import exact_range
from toltools.solver.methods.analysis.statistics import rss, six_sigma
from toltools.solver.methods.analysis.temperature import REFERENCE, Groups
from toltools.solver.methods.analysis.worst_case import worst_case
from toltools.solver.reading.requirement import Limits
from toltools.solver.working.steps import Step
from toltools.solver.working.table import Table, to_html

METHODS: dict[str, Callable[[Model], Result]] = {
    "exact-range": exact_range,
    "worst-case": worst_case,
    "rss": rss,
    "six-sigma": six_sigma,
}
_STEPS, _HALVINGS = 16, 14  # the search tries 17 states, and then narrows a step to a part in 16,000


@dataclass(frozen=True)
class _State:
    """The members at each temperature. It is put into words when shown, so its label stays an English key."""

    names: Mapping[str, list[str]]

    def __str__(self) -> str:
        if len(self.names) == 1:
            return next(iter(self.names))
        return "; ".join(f"{listed(group, limit=4)} {degrees}" for degrees, group in self.names.items())


class Course:
    """A chain on the straight way between two states. A `share` of the way is 0 at the start and 1 at the end."""

    def __init__(self, model: Model, start: Groups, end: Groups, method: str) -> None:
        require_choice(tr("method"), method, METHODS)
        model.require_known()
        self.model, self.method = model, method
        first, last = _each_length(model, start), _each_length(model, end)
        self.ends = {name: (first[name], last[name]) for name in first}
        if all(a == b for a, b in self.ends.values()):
            raise ToleranceError(
                tr("No length has two different temperatures. For one state, use at_temperature.")
            )
        #: The member whose temperature changes most. A state is named after that temperature.
        self.leader = max(self.ends, key=lambda name: abs(self.ends[name][1] - self.ends[name][0]))
        self.found: dict[Fraction, Result] = {}

    @property
    def uniform(self) -> bool:
        """Whether all members have one temperature."""
        return len(set(self.ends.values())) == 1

    def degrees(self, share: Fraction, name: str | None = None) -> Fraction:
        """The temperature of a member, or of the leader, in °C."""
        start, end = self.ends[name or self.leader]
        return start + share * (end - start)

    def label(self, share: Fraction) -> str:
        """The state in words: `80 °C`, or `shaft 80 °C; case 50 °C`."""
        names: dict[str, list[str]] = {}
        for name in self.ends:
            names.setdefault(f"{format_number(self.degrees(share, name), 1)} °C", []).append(name)
        return Phrase("{state}", state=_State(names))

    def model_at(self, share: Fraction) -> Model:
        state = {name: Dimension(Field.of(self.degrees(share, name), 0, 0), PURE) for name in self.ends}
        warm = temperature.at_temperature(self.model, {(name,): degrees for name, degrees in state.items()})
        return temperature.with_growth_step(warm)

    def at(self, share: Fraction) -> Result:
        """The closing member, a share of the way along."""
        if share not in self.found:
            warm = self.model_at(share)
            with located(tr("At {state}", state=self.label(share))):
                self.found[share] = METHODS[self.method](warm)
        return self.found[share]

    def least(self, measure: Callable[[Result], float]) -> Fraction:
        """Where a measure of the closing member is least."""

        def value(share: Fraction) -> float:
            return measure(self.at(share))

        best = min((Fraction(place, _STEPS) for place in range(_STEPS + 1)), key=value)
        for halving in range(1, _HALVINGS):
            step = Fraction(1, _STEPS * 2**halving)
            best = min((near for near in (best, best - step, best + step) if 0 <= near <= 1), key=value)
        return best

    def extremes(self) -> tuple[Fraction, Fraction]:
        """Where the closing member is smallest, and where largest. A linear chain has them at the ends."""
        if not self.model.formula.linear:
            return self.least(lambda result: result.min), self.least(lambda result: -result.max)
        low, high = sorted((Fraction(0), Fraction(1)), key=lambda share: self.at(share).exact.min)
        return low, high

    def stretches(self, required: Limits) -> list[tuple[float, float]]:
        """The leader's temperatures, from and to, between which the requirement is met."""
        if not all(required.met_by(result) for result in self.found.values()):
            self.least(lambda result: max(required.min - result.min, result.max - required.max))
        tried = [(share, required.met_by(self.at(share))) for share in sorted(self.found)]
        edges = [Fraction(0)] if tried[0][1] else []
        for (before, met_before), (after, met_after) in pairwise(tried):
            if met_before != met_after:
                good, bad = (before, after) if met_before else (after, before)
                edges.append(self._edge(required, good, bad))
        if tried[-1][1]:
            edges.append(Fraction(1))
        degrees = sorted(float(self.degrees(share)) for share in edges)
        return list(zip(degrees[::2], degrees[1::2], strict=True))

    def _edge(self, required: Limits, good: Fraction, bad: Fraction) -> Fraction:
        for _ in range(_HALVINGS):
            middle = (good + bad) / 2
            good, bad = (middle, bad) if required.met_by(self.at(middle)) else (good, middle)
        return good


def _each_length(model: Model, groups: Groups) -> dict[str, Fraction]:
    """Each length's temperature. One that is not named stays as it is."""
    state = {name: warming.temperature for name, warming in temperature.warm_members(model).items()}
    state |= {name: degrees for names, degrees in groups.items() for name in names}
    if any(degrees.tolerance for degrees in state.values()):
        raise ToleranceError(
            tr("Each end of a range of temperatures is one number, as in over_temperatures(-20, 80).")
        )
    lengths = [name for name, member in model.members.items() if member.unit == MM]
    return {name: state[name].exact.nominal if name in state else REFERENCE for name in lengths}


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class TemperatureRange(Result):
    """The smallest and the largest value at any temperature of a range.

    Attributes:
        states: The result at both ends, and at any state between them that gives an extreme.
        met: Whether the requirement is met throughout. None if there is none.
        holds: The temperatures, from and to, between which it is met. Where the members differ, they are those
            of the member whose temperature changes most.
    """

    states: Mapping[str, Result]
    required: Limits | None
    holds: tuple[tuple[float, float], ...]
    course: Course

    @property
    def met(self) -> bool | None:
        return self.required.met_by(self) if self.required else None

    def table(self) -> Table:
        """The limits in each of the `states`."""
        header = [tr("Temperature"), tr("Smallest"), tr("Largest")]
        rows = []
        for label, result in self.states.items():
            rows.append([label, self.with_unit(result.exact.min), self.with_unit(result.exact.max)])
            if self.required:
                rows[-1].append(tr("met") if self.required.met_by(result) else tr("missed"))
        return Table(
            [*header, tr("Required {required}", required=self.required)] if self.required else header, rows
        )

    def verdict(self) -> str:
        """Where the requirement is met, as a sentence."""
        if not self.required:
            return tr("No requirement is given.")
        if self.met:
            return tr("The requirement is met in the whole range.")
        if not self.holds:
            return tr("The requirement is met at no temperature of the range.")
        spans = listed(
            tr("{low} to {high} °C", low=format_number(low, 1), high=format_number(high, 1))
            for low, high in self.holds
        )
        if self.course.uniform:
            return tr("The requirement is met only from {spans}.", spans=spans)
        return tr(
            "The requirement is met only while {leader} is at {spans}.",
            leader=self.course.leader,
            spans=spans,
        )

    def __repr__(self) -> str:
        return "\n".join([repr(self.table()), self.verdict(), super().__repr__()])

    def page(self) -> str:
        return f"{to_html(self.table())}<div>{to_html(self.verdict())}</div>{super().page()}"


def over_temperatures(course: Course, required: Limits | None) -> TemperatureRange:
    """See `Chain.over_temperatures`."""
    model = course.model
    lowest, highest = course.extremes()
    shares = sorted({Fraction(0), Fraction(1), lowest, highest})
    cold = {name: temperature.at_reference(member).exact.nominal for name, member in model.members.items()}
    field = Field.between(course.at(lowest).exact.min, course.at(highest).exact.max, model.value(cold))
    inches = course.at(lowest).inches
    return TemperatureRange(
        field,
        model.unit,
        name=model.name,
        places=printed_places(field, linear=False, inches=inches),
        inches=inches,
        warnings=tuple(dict.fromkeys(warning for share in shares for warning in course.at(share).warnings)),
        shares=course.at(lowest).shares,
        working=partial(_working, shares),
        states={course.label(share): course.at(share) for share in shares},
        required=required,
        holds=tuple(course.stretches(required)) if required else (),
        course=course,
    )


def _working(shares: list[Fraction], result: TemperatureRange) -> Iterator[Step]:
    course = result.course
    at_reference = {name: temperature.at_reference(member) for name, member in course.model.given.items()}
    yield from course.model.replace(at_reference).first_steps()
    for share in shares:
        label = course.label(share)
        for step in temperature.growth_steps(course.model_at(share)):
            yield Step(Phrase("Growth at {state}", state=label), step.lines, step.note, step.table)
        line = blackboard.result_step(result.name, course.at(share)).lines
        yield Step(
            Phrase("Limits at {state}", state=label),
            line,
            tr('By the method "{method}".', method=course.method),
        )
    note = tr("In a linear chain the limits move in a straight line, so the two ends decide.")
    if not course.model.formula.linear:
        note = tr("The chain is curved, so the temperatures between the ends were searched too.")
    yield Step(Phrase("The whole range"), note=f"{note} {result.verdict()}", table=result.table())
    yield blackboard.result_step(result.name, result)
