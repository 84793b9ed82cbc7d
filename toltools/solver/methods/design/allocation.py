"""Shares a required tolerance among the members."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from toltools.solver.base.arguments import member_name, member_names
from toltools.solver.base.errors import GeometryError, InfeasibleError, ToleranceError, listed, require_choice
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import NOISE, Number, absolute, as_fraction
from toltools.solver.core import blackboard
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.model import Model, Point
from toltools.solver.core.roles import Role
from toltools.solver.core.units import is_bare
from toltools.solver.methods.analysis.exact_range import TIGHT, true_limits
from toltools.solver.methods.design import true_design
from toltools.solver.methods.design.allocation_rules import RULES, Problem, Widths, grade_unit, share
from toltools.solver.methods.design.budget import Budget, first_order_budget, weight_of
from toltools.solver.methods.design.costs import Cost, as_cost
from toltools.solver.methods.design.inward_rounding import round_design
from toltools.solver.methods.design.sought_member import (
    METHODS,
    Sizing,
    centred_means,
    size_member,
    with_nominal,
)
from toltools.solver.working import tex
from toltools.solver.working.steps import Step

_MOST_ROUNDS = 25  # on a curve, the tolerances and the sensitivities settle in a few rounds


@dataclass(frozen=True)
class Plan:
    """The members after allocation, and how they came about."""

    members: Mapping[str, Dimension]
    free: tuple[str, ...]
    cost: float | None
    steps: tuple[Step, ...]
    warnings: tuple[str, ...]
    true_miss: float = 0.0


@dataclass(frozen=True)
class _Task:
    model: Model
    required: Dimension
    rule: str
    method: str
    free: tuple[str, ...]
    curves: Mapping[str, Cost]


@dataclass(frozen=True)
class _Sharing:
    """The tolerances that the rule gives, with the sensitivities taken at `point`."""

    point: Point
    problem: Problem
    widths: Widths
    step: Step


def allocate(
    model: Model, required: Dimension, rule: str, method: str, fixed: object, costs: object, rest: object
) -> Plan:
    """See `Chain.allocate`."""
    require_choice(tr("rule"), rule, RULES)
    require_choice(tr("method"), method, METHODS)
    kept, given_costs = member_names(fixed, model.members), _costs_by_name(model, costs)
    placer = None if rest is None else member_name(rest, model.members)
    derived = {n: m.role for n, m in model.members.items() if m.role and not m.role.can_be_allocated}
    unasked = [_stays(name, role) for name, role in derived.items() if name not in kept]
    if placer in derived:
        advice = tr("Choose another member to take the rest.")
        raise ToleranceError(f"{_stays(placer, derived[placer])} {advice}")
    kept += list(derived)
    bare = [name for name, member in model.members.items() if is_bare(member)]
    model, warnings = _with_nominals(model, required, kept, bare)
    slopes = _slopes(model, model.point(), required, method)
    idle = [name for name in model.members if name not in kept and absolute(slopes[name]) <= 1e-12]
    free = tuple(name for name in model.members if name not in kept and name not in idle)
    if not free or (placer and placer not in free):
        refusal = tr(
            "One member must be free to take up the rest: not fixed, and with an effect on the result."
        )
        raise ToleranceError(" ".join([refusal, *unasked]))
    curves = _curves(model, free, given_costs) if rule == "least-cost" else {}
    task = _Task(model, required, rule, method, free, curves)
    warnings += _unused(task, given_costs, idle)
    placers = [placer] if placer else [name for name in bare if name in free] or list(reversed(free))
    if method == "exact-range":
        # Any member could place the result, but some only by leaving their nominal far.
        placers.sort(key=lambda name: not true_design.follows_its_tangent(model, name, required))
    placers.sort(key=lambda name: model.members[name].role is Role.ZONE)  # a zone cannot be moved
    plan = _first_that_works(task, placers[:1] if model.formula.linear else placers)
    return replace(plan, warnings=(*plan.warnings, *warnings, *unasked))


def _stays(name: str, role: Role) -> str:
    return tr(
        "{name} stays as it is, since it stands for {role}, and has no tolerance of its own to change.",
        name=name,
        role=role.value,
    )


def _slopes(model: Model, point: Point, required: Dimension, method: str) -> Mapping[str, Number]:
    if method == "exact-range" and not model.formula.linear:
        return true_design.effects(model, point, required.tolerance or 1)
    return model.slopes(point)


def _costs_by_name(model: Model, costs: object) -> dict[str, Cost] | None:
    if costs is None:
        return None
    if not hasattr(costs, "items"):
        raise ToleranceError(tr('costs gives each free member its cost, as in {{"A1": Cost(2), "A2": 0.5}}.'))
    return {member_name(name, model.members): as_cost(cost) for name, cost in costs.items()}


def _with_nominals(
    model: Model, required: Dimension, fixed: Collection[str], bare: list[str]
) -> tuple[Model, list[str]]:
    """The model with a nominal for every member, and any warnings on one that had to be found."""
    if sought := [name for name in model.unknown if name in fixed]:
        raise ToleranceError(tr("{sought} is fixed, so it needs its deviations.", sought=listed(sought)))
    if len(bare) > 1:
        raise ToleranceError(
            tr('Only one member can lack a nominal. Write the others of {bare} as "20 ?".', bare=listed(bare))
        )
    sized = {name: model.members[name] for name in model.unknown if name not in bare}
    model = model.replace({name: member.with_field(member.exact) for name, member in sized.items()})
    return with_nominal(model, bare[0], required) if bare else (model, [])


def _curves(model: Model, free: Collection[str], costs: Mapping[str, Cost] | None) -> dict[str, Cost]:
    if costs is None:  # one grade then costs the same at any size
        return {name: Cost(grade_unit(name, model.members[name])) for name in free}
    if missing := [name for name in free if name not in costs]:
        raise ToleranceError(
            tr(
                "There is no cost for {missing}. Add it to costs=, or fix the member.",
                missing=listed(missing),
            )
        )
    return {name: costs[name] for name in free}


def _unused(task: _Task, costs: Mapping[str, Cost] | None, idle: list[str]) -> list[str]:
    """Warnings on what was given and does not count."""
    warnings = []
    if costs and task.rule != "least-cost":
        warnings.append(
            tr(
                'The costs are not used by the rule "{rule}". Add rule="least-cost" to use them.',
                rule=task.rule,
            )
        )
    elif spare := [name for name in costs or () if name not in task.free]:
        warnings.append(
            tr(
                "The cost of {spare} is not counted, since that tolerance is not allocated.",
                spare=listed(spare),
            )
        )
    if idle:
        warnings.append(
            tr(
                "The tolerance of {idle} stays as typed, since it has no first-order effect.",
                idle=listed(idle),
            )
        )
    if task.rule == "equal-tolerance" and len({task.model.members[name].unit for name in task.free}) > 1:
        warnings.append(tr("Lengths and angles got equal numbers, which are not equally hard to hold."))
    return warnings


def _first_that_works(task: _Task, placers: list[str]) -> Plan:
    """A member of little effect may be unable to put the result in its place. Then the next one is tried."""
    refusals = []
    for rest in placers:
        try:
            return _plan(task, rest)
        except ToleranceError as refusal:
            refusals.append(refusal)
    raise refusals[0]


def _plan(task: _Task, rest: str) -> Plan:
    model = task.model
    if task.method == "exact-range" and not model.formula.linear:
        sharing, sizing = _on_the_true_curve(task, rest)
    else:
        sharing = _at_the_means(task, rest) if task.method == "rss" else _share(task, model.point())
        sizing = _size_rest(task, sharing, rest)
    field = sizing.field
    if task.curves and task.curves[rest].most < field.tolerance:
        half = as_fraction(task.curves[rest].most) / 2
        field = Field.between(field.middle - half, field.middle + half, field.nominal)
    designed = {**_resized(task, sharing.widths), rest: model.members[rest].with_field(field)}
    designed = round_design(model, designed, task.required, task.method)
    designed = {name: replace(size, role=model.members[name].role) for name, size in designed.items()}
    whole = model.replace(designed)
    check = true_design.check_design(whole, task.required, task.method)
    return Plan(
        whole.given,
        task.free,
        cost=sum(curve(designed[n].tolerance) for n, curve in task.curves.items()) if task.curves else None,
        steps=(*_steps(task, sharing, rest, designed[rest]), *check.steps),
        warnings=(
            *METHODS[task.method](whole).warnings,
            *sizing.warnings,
            *check.warnings,
            *_moved_zone(model.members[rest], rest, field),
        ),
        true_miss=check.miss,
    )


def _moved_zone(typed: Dimension, name: str, field: Field) -> list[str]:
    """A warning if the member that took the rest is a zone, and has left the only place that a zone can have."""
    kept_its_place = abs(_scaled(typed.exact, field.tolerance).middle - field.middle) < NOISE
    if typed.role is not Role.ZONE or kept_its_place:
        return []
    return [
        tr(
            "{name} stands for a tolerance zone, which cannot be moved as its new field is. Only the "
            "widest zone within that field is safe. Better, let a size take the rest.",
            name=name,
        )
    ]


def _share(task: _Task, point: Point, budget: Budget | None = None, factor: Number = 1) -> _Sharing:
    """Share what the budget leaves, times a factor, by the sensitivities at a point."""
    model, slopes = task.model, _slopes(task.model, point, task.required, task.method)
    budget = budget or first_order_budget(model, slopes, set(task.free), task.required, task.method)
    budget.require_room(listed(task.free))
    weights = {name: weight_of(model.members[name], slopes[name], task.method) for name in task.free}
    if idle := [name for name, weight in weights.items() if not weight]:
        raise GeometryError(
            tr(
                "{idle} has no effect where the requirement puts the chain. Add it to fixed=.",
                idle=listed(idle),
            )
        )
    problem = Problem(model, weights, budget, budget.left * factor)
    return _Sharing(point, problem, *share(problem, task.rule, task.curves))


def _size_rest(task: _Task, sharing: _Sharing, rest: str) -> Sizing:
    """The field of the member that takes what the others leave."""
    at_nominal = task.model.members[rest].with_field(Field.of(task.model.members[rest].exact.nominal, 0, 0))
    model = task.model.replace({**_resized(task, sharing.widths), rest: at_nominal})
    return size_member(model, rest, task.required, task.method)


def _at_the_means(task: _Task, rest: str) -> _Sharing:
    """RSS takes its sensitivities at the means, which move with the tolerances that they give."""
    widths: Widths = dict.fromkeys(task.free, 0)
    for _ in range(_MOST_ROUNDS):
        sharing = _share(task, centred_means(task.model.replace(_resized(task, widths)), rest, task.required))
        if task.model.formula.linear or all(
            abs(float(sharing.widths[n] - widths[n])) < 1e-10 for n in widths
        ):
            break
        widths = sharing.widths
    return sharing


def _on_the_true_curve(task: _Task, rest: str) -> tuple[_Sharing, Sizing]:
    """Share by the tangent, see what the curve makes of it, and correct the amount until the two agree."""
    required, factor = task.required, 1.0
    thin = task.model.replace(_resized(task, dict.fromkeys(task.free, 0)))
    centre = true_design.centred_size(thin, rest, required)
    trial = true_design.with_limits(thin, rest, centre, centre)
    budget = true_design.true_budget(trial, task.free, required)
    for _ in range(_MOST_ROUNDS):
        sharing = _share(task, {**trial.point("middle"), rest: centre}, budget, factor)
        half = float(sharing.widths[rest]) / 2
        trial = task.model.replace(_resized(task, sharing.widths))
        try:
            low, high, _ = true_limits(true_design.with_limits(trial, rest, centre - half, centre + half))
        except GeometryError:
            factor /= 2
            continue
        taken = max(high.bound - low.bound - float(budget.total), TIGHT)
        better = float(sharing.problem.use(sharing.widths)) / taken
        off = required.middle - (low.bound + high.bound) / 2
        if abs(better - factor) < TIGHT and abs(off) < TIGHT:
            break
        if abs(better / factor - 1) < 0.02:  # the width has settled, so what is off now is the place
            centre += _shift(trial, {**sharing.point, rest: centre}, rest, half, off)
        factor = better
    for _ in range(_MOST_ROUNDS):
        try:
            return sharing, _size_rest(task, sharing, rest)
        except (InfeasibleError, GeometryError):  # the rounds did not settle, and the others took it all
            factor *= 0.7
            sharing = _share(task, sharing.point, budget, factor)
    return sharing, _size_rest(task, sharing, rest)


def _shift(model: Model, point: Point, name: str, half: float, off: float) -> float:
    """How far to move a member's field to move the result by `off`; at most half the field's width."""
    low, high = (float(model.value({**point, name: point[name] + way})) for way in (-half, half))
    if abs(high - low) < TIGHT:
        return 0
    return max(-half, min(half, off * 2 * half / (high - low)))


def _resized(task: _Task, widths: Mapping[str, Number]) -> dict[str, Dimension]:
    members = task.model.members
    return {
        name: members[name].with_field(_scaled(members[name].exact, as_fraction(w)))
        for name, w in widths.items()
    }


def _scaled(old: Field, width: Fraction) -> Field:
    """A field of the new width and the old kind: one-sided stays one-sided, and none becomes symmetric."""
    if not old.tolerance:
        return replace(old, lower=old.lower - width / 2, upper=old.upper + width / 2)
    anchor, scale = min(old.upper, max(old.lower, Fraction(0))), width / old.tolerance
    return Field(old.nominal, *(anchor + (end - anchor) * scale for end in (old.lower, old.upper)))


def _steps(task: _Task, sharing: _Sharing, rest: str, size: Dimension) -> list[Step]:
    model, budget = task.model, sharing.problem.budget
    steps = []
    with suppress(GeometryError):  # a true design may lie at a corner, which has no derivatives
        steps += blackboard.slopes_steps(model, sharing.point, model.slopes(sharing.point))
    if budget.total:
        line = f"{budget.left_latex()} = {budget.figure(budget.left)}"
        steps.append(
            Step(
                Phrase("Tolerance to share"),
                [line],
                tr("The required tolerance less what the fixed members use."),
            )
        )
    if sharing.problem.to_share != budget.left:
        note = tr(
            "The true range fills the requirement when the tangent gets {to_share}.",
            to_share=budget.amount(sharing.problem.to_share),
        )
        steps.append(Step(Phrase("Allowance for the curve"), note=note))
    note = tr(
        "{rest} is solved as a sought member. It takes what is left, and puts {closing} in the right place.",
        rest=rest,
        closing=model.name,
    )
    return [*steps, sharing.step, Step(Phrase("The rest"), [f"{tex.symbol(rest)} = {size.latex()}"], note)]
