"""The true smallest and largest value of the closing member."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

from toltools.solver.base.errors import GeometryError, listed
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import Number, as_fraction, format_fixed, format_number
from toltools.solver.core import blackboard
from toltools.solver.core.dimension import INCH, Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.model import Model
from toltools.solver.core.result import Result, printed_places
from toltools.solver.formulas.intervals import widened
from toltools.solver.methods.analysis.worst_case import worst_case
from toltools.solver.methods.numerics import existence
from toltools.solver.methods.numerics.interval_search import Extreme, extreme
from toltools.solver.methods.numerics.loop_survey import survey
from toltools.solver.working.steps import Step
from toltools.solver.working.table import Table

TIGHT = 1e-6
_WIDEST_SLACK = 1e-3  # of a mechanism's range; proven bounds that are wider say less than the searched ones


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class RangeResult(Result):
    """If it is `proven`, no combination of sizes leaves `min` and `max`; otherwise a search found none that does.

    The sizes `min_at` and `max_at` reach these limits if it is `tight`.
    """

    min_at: Mapping[str, float]
    max_at: Mapping[str, float]
    tight: bool
    proven: bool
    first_order: Result | None  #: the worst case, unless its derivatives are undefined

    @property
    def linearisation_error(self) -> tuple[float, float] | None:
        """The first-order limits less the true ones: (lower, upper)."""
        linear = self.first_order
        return (linear.min - self.min, linear.max - self.max) if linear else None


def exact_range(model: Model) -> RangeResult:
    """Bounds that provably hold, by interval arithmetic, monotonicity and subdivision."""
    nominal, warnings, tight = model.value(model.point()), list(model.warnings), True
    doubts: list[str] = []
    try:
        first_order = worst_case(model)
    except GeometryError:
        first_order = None
    if first_order and model.formula.linear:
        slopes, field = model.slopes(model.point()), first_order.exact
        low_at, high_at = (
            {name: m.max if sign * slopes[name] > 0 else m.min for name, m in model.members.items()}
            for sign in (-1, 1)
        )
    else:
        low, high, doubts = true_limits(model)
        warnings += doubts
        field, low_at, high_at = Field.between(low.bound, high.bound, nominal), low.at, high.at
        gap = max(low.reached - low.bound, high.bound - high.reached)
        if not (tight := gap <= TIGHT):
            warnings.append(
                tr(
                    "These bounds are safe, but may be too wide by up to {gap}: the search reached its limit of "
                    "work. It helps to write the formula so that each member appears once.",
                    gap=model.amount(gap, 2),
                )
            )
    inches = model.shown_unit == INCH
    return RangeResult(
        field,
        model.unit,
        name=model.name,
        places=printed_places(field, linear=model.formula.linear, inches=inches),
        inches=inches,
        warnings=tuple(warnings),
        shares=first_order.shares if first_order else dict.fromkeys(model.members, 0.0),
        working=partial(_working, model),
        min_at={name: low_at[name] for name in model.members},
        max_at={name: high_at[name] for name in model.members},
        tight=tight,
        proven=not doubts,
        first_order=first_order,
    )


def true_limits(model: Model) -> tuple[Extreme, Extreme, list[str]]:
    """The least and the greatest value in mm or degrees, and warnings on what stays unproven."""
    (box, scales), unit = existence.fields_of(model), float(model.scale())
    doubts = existence.check(model)
    loops = survey(model)
    low, high = (
        extreme(model.formula, box, scales, sign, TIGHT * unit / 4, loops.arithmetic()) for sign in (1, -1)
    )
    slack = max(low.reached - low.bound, high.bound - high.reached)
    close_enough = slack <= max(TIGHT * unit, _WIDEST_SLACK * (high.reached - low.reached))
    if model.formula.loops and not (loops.proven and close_enough):
        low, high = (replace(end, bound=end.reached) for end in (low, high))
        doubts.append(
            tr(
                "This range was only searched, not proven: the sizes shown reach its limits, but others may "
                "pass them. Check it with monte_carlo."
            )
        )
    bounds = widened(low.bound / unit, high.bound / unit)
    if not math.isfinite(bounds.high - bounds.low):
        raise GeometryError(
            tr("No finite bounds could be found. Narrow the fields, or simplify the formula.")
        )
    least = Extreme(bounds.low, low.reached / unit, low.at)
    return least, Extreme(bounds.high, high.reached / unit, high.at), doubts


def _tidy(member: Dimension, size: float) -> Number:
    """A limit as it is; a size inside the field, rounded for people."""
    limits = {member.min: member.exact.min, member.max: member.exact.max}
    return limits.get(size, min(member.exact.max, max(member.exact.min, as_fraction(round(size, 4)))))


def extreme_steps(model: Model, result: RangeResult) -> Iterator[Step]:
    """The formula with the sizes that give its smallest value, and with those that give its largest."""
    for title, label, sizes in (
        (Phrase("Smallest value"), r"\min", result.min_at),
        (Phrase("Largest value"), r"\max", result.max_at),
    ):
        point = {n: _tidy(model.members[n], size) for n, size in sizes.items()}
        inside = [
            n for n, size in point.items() if model.members[n].exact.min < size < model.members[n].exact.max
        ]
        note = (
            tr("Reached with {inside} inside the field, not at a limit.", inside=listed(inside))
            if inside
            else tr("Reached at limits.")
        )
        yield Step(title, [blackboard.value_line(model, point, result, label)], note)


def _proof_step(result: RangeResult) -> Step:
    if not result.proven:
        return Step(
            Phrase("Only searched"),
            note=tr("These are the extremes that a search found. They are not proven."),
        )
    note = tr(
        "Interval arithmetic (Krawczyk's test) proves that the loop closes on one branch, with no dead "
        "centre, for all sizes within the tolerances, and that none of them leaves these limits."
    )
    return Step(Phrase("Proven"), note=note)


def _working(model: Model, result: RangeResult) -> Iterator[Step]:
    yield from model.first_steps()
    yield Step(Phrase("Nominal size"), [blackboard.value_line(model, model.point(), result)])
    yield from extreme_steps(model, result)
    if model.formula.loops:
        yield _proof_step(result)
    if result.first_order and (errors := result.linearisation_error) and not model.formula.linear:
        places = (result.places or 3) + 1
        rows = [
            (title, *(format_fixed(result.shown(value), places, sign=True) for value in pair))
            for title, pair in (
                (tr("true", context="limits"), (result.lower, result.upper)),
                (tr("first order"), (result.first_order.lower, result.first_order.upper)),
                (tr("error", context="of linearisation"), errors),
            )
        ]
        header = [
            tr("About {nominal}", nominal=format_number(result.shown(result.nominal), places)),
            tr("Lower deviation"),
            tr("Upper deviation"),
        ]
        yield Step(Phrase("Linearisation error"), table=Table(header, rows))
    yield blackboard.result_step(model.name, result)
