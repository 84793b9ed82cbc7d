"""Shares a required tolerance among the members."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from toltools.core import blackboard, tex
from toltools.core.dimension import MM, Dimension, Field, Unknown
from toltools.core.errors import InfeasibleError, ToleranceError, listed, require_choice
from toltools.core.model import Model
from toltools.core.numbers import Number, absolute, exact, plain, significant
from toltools.core.result import printed_places
from toltools.core.steps import Step
from toltools.core.table import Table
from toltools.methods import unknown_member
from toltools.methods.costs import Cost, as_cost
from toltools.methods.unknown_member import Budget
from toltools.standards import iso286

RULES = ("equal-tolerance", "equal-grade", "least-cost")


@dataclass(frozen=True)
class Plan:
    """The members after allocation, and how they came about."""

    members: Mapping[str, Dimension]
    free: tuple[str, ...]
    cost: float | None
    steps: tuple[Step, ...]
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class _Problem:
    """Find tolerances whose weighted sum, or root of the sum of squares, is what the budget leaves."""

    model: Model
    weights: Mapping[str, Number]
    budget: Budget

    def use(self, tolerances: Mapping[str, Number]) -> Number:
        return Budget(
            0, {name: w * tolerances[name] for name, w in self.weights.items()}, self.budget.method
        ).total

    def sum_latex(self, terms: Mapping[str, str]) -> str:
        parts = [
            terms[n] or "1" if w == 1 else significant(w) + rf" \cdot {terms[n]}" * bool(terms[n])
            for n, w in self.weights.items()
        ]
        if self.budget.method == "rss":
            return r"\sqrt{" + " + ".join(f"({p})^{{2}}" if " " in p else f"{p}^{{2}}" for p in parts) + "}"
        return " + ".join(parts)


def allocate(
    model: Model,
    required: Dimension,
    rule: str,
    method: str,
    fixed: Collection[str],
    costs: Mapping[str, Cost | float] | None,
    rest: str | None,
) -> Plan:
    """See `Chain.allocate`."""
    require_choice("rule", rule, RULES)
    require_choice("method", method, unknown_member.METHODS)
    fixed = [fixed] if isinstance(fixed, str) else fixed
    for name in (*fixed, *(costs or ()), *[rest] * bool(rest)):
        require_choice("member", name, model.members)
    model, bare = _settled(model, required, fixed)
    slopes = model.slopes(model.point())
    free = [name for name in model.members if name not in fixed and absolute(slopes[name]) > 1e-12]
    if not free or (rest or free[0]) not in free:
        raise ToleranceError(
            "One member must be free to take up the rest: not fixed, and with an effect on the result."
        )
    rest = rest or bare or free[-1]
    budget = unknown_member.budget(model, slopes, set(free), required, method)
    budget.require_room(listed(free))
    weights = {n: unknown_member.weight_of(model.members[n], slopes[n], method) for n in free}
    problem = _Problem(model, weights, budget)
    curves = _curves(model, free, costs) if rule == "least-cost" else {}
    widths, step = (
        _least_cost(problem, curves)
        if curves
        else _equal_grade(problem)
        if rule == "equal-grade"
        else _equal(problem)
    )
    model = model.replace({name: _resized(model.members[name], exact(widths[name])) for name in free})
    last = unknown_member.solve_for(model, rest, required, method)
    width = (
        min(last.exact.tolerance, exact(curves[rest].most))
        if curves and curves[rest].most < math.inf
        else last.exact.tolerance
    )
    placed = Field.between(last.exact.middle - width / 2, last.exact.middle + width / 2, last.exact.nominal)
    members = {**model.members, rest: _with_field(model.members[rest], placed)}
    left = Step(
        "Tolerance to share",
        [unknown_member.left_latex(budget) + f" = {significant(budget.left)}"],
        "The required tolerance less what the fixed members use.",
    )
    closing = Step(
        "The rest",
        [f"{tex.symbol(rest)} = {members[rest].latex()}"],
        f"{rest} is solved as a sought member. It takes what is left, and puts {model.name} in the right place.",
    )
    mixed = rule == "equal-tolerance" and len({members[name].unit for name in free}) > 1
    return Plan(
        members,
        tuple(free),
        cost=sum(curve(members[name].tolerance) for name, curve in curves.items()) if curves else None,
        steps=(
            *blackboard.slopes_steps(model, model.point(), slopes),
            *[left] * bool(budget.total),
            step,
            closing,
        ),
        warnings=last.warnings
        + ("Lengths and angles got equal numbers, which are not equally hard to hold.",) * mixed,
    )


def _settled(model: Model, required: Dimension, fixed: Collection[str]) -> tuple[Model, str]:
    """The model with a nominal for every member, and the name of one that had none."""
    if sought := [name for name in model.unknown if name in fixed]:
        raise ToleranceError(f"{listed(sought)} is fixed, so it needs its deviations.")
    sized = {n: m for n, m in model.members.items() if isinstance(m, Unknown) and m.sized}
    model = model.replace({name: _with_field(member, member.exact) for name, member in sized.items()})
    if len(model.unknown) > 1:
        raise ToleranceError(
            f'Only one member can lack a nominal. Write the others of {listed(model.unknown)} as "20 ?".'
        )
    return (
        (unknown_member.seated(model, model.unknown[0], required)[0], model.unknown[0])
        if model.unknown
        else (model, "")
    )


def _with_field(member: Dimension, field: Field) -> Dimension:
    return Dimension(field, member.unit, member.prefix, member.process, printed_places(field, linear=True))


def _resized(member: Dimension, width: Fraction) -> Dimension:
    """A field of the new width and the old kind: one-sided stays one-sided, and none becomes symmetric."""
    old = member.exact
    if not old.tolerance:
        return _with_field(member, replace(old, lower=old.lower - width / 2, upper=old.upper + width / 2))
    anchor, scale = min(old.upper, max(old.lower, Fraction(0))), width / old.tolerance
    return _with_field(
        member, Field(old.nominal, *(anchor + (end - anchor) * scale for end in (old.lower, old.upper)))
    )


def _equal(problem: _Problem) -> tuple[dict[str, Number], Step]:
    width = problem.budget.left / problem.use(dict.fromkeys(problem.weights, 1))
    below = problem.sum_latex(dict.fromkeys(problem.weights, ""))
    line = rf"T_{{i}} = \frac{{{significant(problem.budget.left)}}}{{{below}}} = {significant(width)}"
    return dict.fromkeys(problem.weights, width), Step("Equal tolerances", [line])


def _unit(name: str, member: Dimension) -> float:
    if member.unit != MM or not 0 < member.nominal <= 3150:
        raise ToleranceError(
            f"{name} = {member} has no ISO grade: only lengths over 0 up to 3150 mm do. Fix it, or choose another rule."
        )
    return iso286.tolerance_unit(member.exact.nominal)


def _equal_grade(problem: _Problem) -> tuple[dict[str, Number], Step]:
    members = {name: problem.model.members[name] for name in problem.weights}
    units = {name: _unit(name, member) for name, member in members.items()}
    coarsest = 13 if any(member.nominal <= 1 for member in members.values()) else 18
    for grade in range(coarsest, 0, -1):
        widths: dict[str, Number] = {
            n: iso286.standard_tolerance(m.exact.nominal, grade) / 1000 for n, m in members.items()
        }
        if problem.use(widths) <= problem.budget.left:
            break
    else:
        _too_little(problem, widths, "Even IT1 is too coarse")
    below = problem.sum_latex({name: plain(unit, 2) for name, unit in units.items()})
    count = 1000 * problem.budget.left / problem.use(units)
    line = rf"a = \frac{{{plain(1000 * problem.budget.left, 1)}}}{{{below}}} = {plain(count, 1)}"
    rows = [
        (name, plain(m.nominal), plain(units[name], 2), plain(1000 * widths[name]))
        for name, m in members.items()
    ]
    note = "Every member gets the same number of tolerance units. "
    note += f"The coarsest grade whose table values fit is IT{grade}."
    return widths, Step(
        "Equal grades", [line], note, Table(["Member", "Nominal", "Unit i, µm", f"IT{grade}, µm"], rows)
    )


def _too_little(problem: _Problem, widths: Mapping[str, Number], why: str) -> None:
    used = {**problem.budget.used, **{name: w * widths[name] for name, w in problem.weights.items()}}
    whole = replace(problem.budget, used=used)
    raise InfeasibleError(
        f"{why}: the members would use {significant(whole.total)}, and the requirement allows "
        f"{significant(whole.required)}. Widen it, or compensate at assembly.",
        whole,
    )


def _curves(model: Model, free: list[str], costs: Mapping[str, Cost | float] | None) -> dict[str, Cost]:
    if costs is None:  # one grade then costs the same at any size
        return {name: Cost(_unit(name, model.members[name])) for name in free}
    if missing := [name for name in free if name not in costs]:
        raise ToleranceError(f"There is no cost for {listed(missing)}. Add it to costs=, or fix the member.")
    return {name: as_cost(costs[name]) for name in free}


def _least_cost(problem: _Problem, curves: Mapping[str, Cost]) -> tuple[dict[str, Number], Step]:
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

    finest: dict[str, Number] = {name: exact(curve.least) for name, curve in curves.items()}
    if problem.use(finest) > problem.budget.left:
        _too_little(problem, finest, "Even the least tolerances are too wide")
    low, high = -300.0, 300.0
    for _ in range(70):
        middle = (low + high) / 2
        low, high = (middle, high) if problem.use(widths(middle)) > problem.budget.left else (low, middle)
    found = widths(high)
    rows = [
        (
            n,
            f"{plain(c.base)} + {plain(c.b, 3)}/T" + f"^{plain(c.power)}" * (c.power != 1),
            significant(found[n]),
            plain(c(float(found[n])), 2),
        )
        for n, c in curves.items()
    ]
    per = r"\left|\xi_{i}\right|" if order == 1 else r"\xi_{i}^{2} \cdot k_{i}^{2} \cdot T_{i}"
    line = rf"-\frac{{\partial C_{{i}}}}{{\partial T_{{i}}}} = \lambda \cdot {per}"
    note = "One price λ holds for all members, within their bounds. It is raised until the tolerances fit."
    return found, Step("Least cost", [line], note, Table(["Member", "Cost curve", "Tolerance", "Cost"], rows))
