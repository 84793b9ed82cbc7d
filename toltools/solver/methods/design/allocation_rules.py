"""The three rules by which a tolerance is shared: equally, by equal grade, and at least cost."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NoReturn

from toltools.solver.base.errors import InfeasibleError, ToleranceError
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import Number, as_fraction, format_number, format_significant
from toltools.solver.core.dimension import MM, Dimension
from toltools.solver.core.model import Model
from toltools.solver.methods.design.budget import Budget
from toltools.solver.methods.design.costs import Cost
from toltools.solver.standards import iso286
from toltools.solver.working.steps import Step
from toltools.solver.working.table import Table

RULES = ("equal-tolerance", "equal-grade", "least-cost")

Widths = dict[str, Number]  #: each free member's tolerance


@dataclass(frozen=True)
class Problem:
    """Find tolerances whose weighted sum, or root of the sum of squares, is `to_share`."""

    model: Model
    weights: Mapping[str, Number]
    budget: Budget
    to_share: Number

    def use(self, tolerances: Mapping[str, Number]) -> Number:
        """How much of the closing tolerance these tolerances take."""
        used = {name: weight * tolerances[name] for name, weight in self.weights.items()}
        return replace(self.budget, used=used).total

    def sum_latex(self, terms: Mapping[str, str]) -> str:
        """That sum with numbers. An empty term leaves only its weight."""
        parts = []
        for name, weight in self.weights.items():
            factors = [] if weight == 1 else [format_significant(weight)]
            parts.append(r" \cdot ".join(filter(None, [*factors, terms[name]])) or "1")
        if self.budget.method == "rss":
            return r"\sqrt{" + " + ".join(f"({p})^{{2}}" if " " in p else f"{p}^{{2}}" for p in parts) + "}"
        return " + ".join(parts)


def share(problem: Problem, rule: str, curves: Mapping[str, Cost]) -> tuple[Widths, Step]:
    """The tolerances by one of the `RULES`, and the step that shows it."""
    if rule == "least-cost":
        return _least_cost(problem, curves)
    return _equal_grade(problem) if rule == "equal-grade" else _equal(problem)


def _equal(problem: Problem) -> tuple[Widths, Step]:
    """Equal numbers in the units that the members print in."""
    per_unit = {name: 1 / problem.model.members[name].shown(as_fraction(1)) for name in problem.weights}
    width = problem.to_share / problem.use(per_unit)
    weights = {name: problem.model.shown_slope(name, weight) for name, weight in problem.weights.items()}
    below = replace(problem, weights=weights).sum_latex(dict.fromkeys(weights, ""))
    line = rf"T_{{i}} = \frac{{{problem.budget.figure(problem.to_share)}}}{{{below}}} = {format_significant(width)}"
    return {name: width * unit for name, unit in per_unit.items()}, Step(Phrase("Equal tolerances"), [line])


def grade_unit(name: str, member: Dimension) -> float:
    """The ISO tolerance unit i of a member, in µm."""
    if member.unit != MM or not 0 < member.nominal <= 3150:
        raise ToleranceError(
            tr(
                "{name} = {member} has no ISO grade: only lengths over 0 up to 3150 mm do. Fix it, or choose "
                "another rule.",
                name=name,
                member=member,
            )
        )
    return iso286.tolerance_unit(member.exact.nominal)


def _equal_grade(problem: Problem) -> tuple[Widths, Step]:
    members = {name: problem.model.members[name] for name in problem.weights}
    units = {name: grade_unit(name, member) for name, member in members.items()}
    coarsest = 13 if any(member.nominal <= 1 for member in members.values()) else 18
    for grade in range(coarsest, 0, -1):
        widths: dict[str, Number] = {
            n: iso286.standard_tolerance(m.exact.nominal, grade) / 1000 for n, m in members.items()
        }
        if problem.use(widths) <= problem.to_share:
            break
    else:
        _too_little(problem, widths, tr("Even IT1 is too coarse."))
    below = problem.sum_latex({name: format_number(unit, 2) for name, unit in units.items()})
    count = 1000 * problem.to_share / problem.use(units)
    line = rf"a = \frac{{{format_number(1000 * problem.to_share, 1)}}}{{{below}}} = {format_number(count, 1)}"
    rows = [
        (name, format_number(m.nominal), format_number(units[name], 2), format_number(1000 * widths[name]))
        for name, m in members.items()
    ]
    note = tr(
        "Every member gets the same number of tolerance units. "
        "The coarsest grade whose table values fit is IT{grade}.",
        grade=grade,
    )
    return widths, Step(
        Phrase("Equal grades"),
        [line],
        note,
        Table([tr("Member"), tr("Nominal"), tr("Unit i, µm"), tr("IT{grade}, µm", grade=grade)], rows),
    )


def _too_little(problem: Problem, widths: Mapping[str, Number], reason: str) -> NoReturn:
    used = {**problem.budget.used, **{name: w * widths[name] for name, w in problem.weights.items()}}
    whole = replace(problem.budget, used=used)
    raise InfeasibleError(
        tr(
            "{reason} The members would use {total}, and the requirement allows {required}. Widen it, or "
            "compensate at assembly.",
            reason=reason,
            total=whole.amount(whole.total),
            required=whole.amount(whole.required),
        ),
        whole,
    )


def _curve_text(curve: Cost) -> str:
    text = f"{format_number(curve.base)} + {format_number(curve.b, 3)}/T"
    return text if curve.power == 1 else f"{text}^{format_number(curve.power)}"


def _by_roots(problem: Problem, curves: Mapping[str, Cost], found: Widths) -> bool:
    """Whether the textbook's formula holds: a plain sum of hyperbolas, with no member at a bound."""
    return all(
        curve.power == 1 and problem.weights[name] == 1 and curve.least < found[name] < curve.most
        for name, curve in curves.items()
    )


def _least_cost(problem: Problem, curves: Mapping[str, Cost]) -> tuple[Widths, Step]:
    """At the optimum, a little more of the budget saves the same on every member that is not at a bound."""
    order = 2 if problem.budget.method == "rss" else 1

    def widths(price: float) -> dict[str, Number]:
        return {
            n: c.bounded(
                (c.power * c.b / (math.exp(price) * float(problem.weights[n]) ** order))
                ** (1 / (c.power + order))
            )
            for n, c in curves.items()
        }

    finest: dict[str, Number] = {name: as_fraction(curve.least) for name, curve in curves.items()}
    if problem.use(finest) > problem.to_share:
        _too_little(problem, finest, tr("Even the least tolerances are too wide."))
    low, high = -300.0, 300.0
    for _ in range(70):
        middle = (low + high) / 2
        low, high = (middle, high) if problem.use(widths(middle)) > problem.to_share else (low, middle)
    found = widths(high)
    rows = [
        (
            n,
            _curve_text(c),
            format_significant(problem.model.members[n].shown(found[n])),
            format_number(c(float(found[n])), 2),
        )
        for n, c in curves.items()
    ]
    per = r"\left|\xi_{i}\right|" if order == 1 else r"\xi_{i}^{2} \cdot k_{i}^{2} \cdot T_{i}"
    line = rf"-\frac{{\partial C_{{i}}}}{{\partial T_{{i}}}} = \lambda \cdot {per}"
    note = tr(
        "One price λ holds for all members, within their bounds. It is raised until the tolerances fit."
    )
    if order == 1 and _by_roots(problem, curves, found):
        left = tr("left", context="in a formula")
        line = rf"T_{{i}} = T_{{\text{{{left}}}}} \cdot \frac{{\sqrt{{b_{{i}}}}}}{{\sum \sqrt{{b}}}}"
        note = tr(
            "All cost curves are equally steep when each tolerance is proportional to the root of its b."
        )
    return found, Step(
        Phrase("Least cost"),
        [line],
        note,
        Table([tr("Member"), tr("Cost curve"), tr("Tolerance"), tr("Cost")], rows),
    )
