"""The design task: the closing member is required, and one component is sought."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

from toltools.solver.base.errors import ToleranceError, listed, require_choice
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import (
    Number,
    absolute,
    as_fraction,
    format_number,
    format_significant,
    places_for,
)
from toltools.solver.core import blackboard, units
from toltools.solver.core.dimension import DEGREE, MM, Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.model import Model, Point
from toltools.solver.core.result import Result
from toltools.solver.methods.analysis.exact_range import RangeResult, exact_range, extreme_steps
from toltools.solver.methods.analysis.statistics import rss
from toltools.solver.methods.analysis.worst_case import worst_case
from toltools.solver.methods.design import true_design
from toltools.solver.methods.design.budget import Budget, first_order_budget, weight_of
from toltools.solver.methods.design.inward_rounding import ROUNDED_NOTE, round_design
from toltools.solver.methods.numerics import roots
from toltools.solver.methods.numerics.scatter import mean_of
from toltools.solver.working import tex
from toltools.solver.working.steps import Step

#: The methods that a design can follow, and how each finds the closing member.
METHODS: dict[str, Callable[[Model], Result]] = {
    "worst-case": worst_case,
    "rss": rss,
    "exact-range": exact_range,
}


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Solved(Result):
    """The sought member. It prints with its limits rounded inwards.

    Attributes:
        closing: The chain's result with this member put back.
        budget: How much of the required tolerance each other member takes.
        true_miss: By how much a first-order answer misses the requirement on the true curve. Zero if it holds.
    """

    budget: Budget
    closing: Result
    true_miss: float = 0.0

    @property
    def suffix(self) -> str:
        return self.with_field(self.exact).suffix  # a member is typed back as printed, so it keeps its [-]


@dataclass(frozen=True)
class Sizing:
    """The field that a method gives the sought member, with its budget and the steps that lead there."""

    field: Field
    budget: Budget
    working: Callable[[Solved], Iterator[Step]]
    warnings: tuple[str, ...] = ()


def solve_for(
    model: Model, name: str, required: Dimension, method: str = "worst-case", nominal: Number | None = None
) -> Solved:
    """The widest field of one member with which the chain just fills the requirement."""
    require_choice(tr("method"), method, METHODS)
    typed = model.members[name]
    kept = nominal is not None or not units.is_bare(typed)
    model, warnings = with_nominal(model, name, required, nominal)
    if typed.tolerance:
        warnings.append(
            tr(
                'The deviations typed on {name}, {typed}, are replaced. Write "?" in their place.',
                name=name,
                typed=typed,
            )
        )
    sizing, sought = size_member(model, name, required, method, kept), model.members[name]
    whole = model.replace({name: sought.with_field(sizing.field)})
    closing, check = METHODS[method](whole), true_design.check_design(whole, required, method)
    found = Solved(
        sizing.field,
        sought.unit,
        sought.prefix,
        sought.process,
        inches=sought.inches,
        name=name,
        warnings=(*closing.warnings, *warnings, *sizing.warnings, *check.warnings),
        shares=closing.shares,
        working=partial(_working, model, sizing, check),
        budget=sizing.budget,
        closing=closing,
        true_miss=check.miss,
    )
    return round_design(model, {name: found}, required, method)[name]


def with_nominal(
    model: Model, name: str, required: Dimension, nominal: Number | None = None
) -> tuple[Model, list[str]]:
    """The model with the sought member at its nominal and without a tolerance, and any warnings on that choice."""
    model = model.replace(units.sought_angles(model.formula, model.given, required.unit))
    sought = model.members[name]
    if required.unit == DEGREE != model.unit:
        raise ToleranceError(
            tr(
                "The requirement {required} is an angle, but {name} is not.",
                required=required,
                name=model.name,
            )
        )

    def at(size: Number) -> Model:
        return model.replace({name: sought.with_field(Field.of(size, 0, 0))})

    if nominal is not None:
        return at(nominal), []
    if not units.is_bare(sought):
        return at(sought.exact.nominal), []
    first, *others = roots.sizes_for(at(1), at(1).point(), name, required.exact.nominal)
    if not model.formula.linear:  # a nominal that can stand on a drawing; the deviations take up the rest
        shown = sought.shown(first)
        first = as_fraction(round(float(shown), places_for(shown, 4))) / as_fraction(
            sought.shown(as_fraction(1))
        )
    rivals = [size for size in others if size > 0 and not (sought.unit == DEGREE and size > 180)]
    if not rivals:
        return at(first), []
    unit = DEGREE if sought.unit == DEGREE else sought.suffix
    sizes = listed([format_number(sought.shown(size), 3) + unit for size in rivals[:3]], "or")
    return at(first), [tr("{name} = {sizes} would do as well; choose with nominal=.", name=name, sizes=sizes)]


def size_member(
    model: Model, name: str, required: Dimension, method: str, nominal_kept: bool = True
) -> Sizing:
    """The field of one member, in a model that has this member at its nominal and without a tolerance."""
    if method == "exact-range" and not model.formula.linear:
        field, budget = true_design.widest_field(model, name, required)
        sizing = Sizing(field, budget, partial(_search_steps, model, required))
    else:
        sizing = _to_first_order(model, name, required, method)
        if nominal_kept and not model.formula.linear:
            _refuse_a_far_nominal(model, name, required, sizing.field)
    return replace(sizing, warnings=tuple(_check_place(model.members[name], name, sizing.field)))


def centred_means(model: Model, name: str, required: Dimension) -> dict[str, Number]:
    """RSS works at the means. That of the sought member puts the closing mean in the requirement's middle."""
    point = {other: mean_of(member) for other, member in model.members.items()}
    point[name] = roots.sizes_for(
        model, point, name, required.exact.middle, near=model.members[name].nominal
    )[0]
    return point


def _to_first_order(model: Model, name: str, required: Dimension, method: str) -> Sizing:
    sought = model.members[name]
    point = centred_means(model, name, required) if method == "rss" else model.point()
    slopes = model.slopes(point)
    if absolute(slopes[name]) < 1e-12:
        refusal = tr(
            "{name} has no first-order effect on {closing} at these sizes, so it cannot be sought.",
            name=name,
            closing=model.name,
        )
        if not model.formula.linear:
            refusal += " " + tr('The method "exact-range" needs no derivative.')
        raise ToleranceError(refusal)
    budget = first_order_budget(model, slopes, {name}, required, method)
    budget.require_room(name)
    half = as_fraction(budget.left / weight_of(sought, slopes[name], method)) / 2
    if method == "rss":
        middle = as_fraction(point[name]) - as_fraction(sought.process.offset) * half
    else:
        off = required.exact.middle - worst_case(model).exact.middle
        middle = sought.exact.nominal + off / as_fraction(slopes[name])
    field = Field.between(middle - half, middle + half, sought.exact.nominal)
    return Sizing(field, budget, partial(_first_order_steps, model, required, point, slopes))


def require_unmeasured(model: Model, names: Iterable[str]) -> None:
    """Refuse to give a new tolerance to a member whose parts were measured."""
    if found := [name for name in names if model.given[name].process.measured]:
        raise ToleranceError(
            tr(
                "{name} is measured, and its scatter says nothing about parts made to a new tolerance. Keep "
                "it fixed, or give its plain size in its place.",
                name=found[0],
            )
        )


def _degree_sign(member: Dimension) -> str:
    return DEGREE if member.unit == DEGREE else ""


def _refuse_a_far_nominal(model: Model, name: str, required: Dimension, field: Field) -> None:
    """On a curve, the tangent at the nominal says nothing about a field that lies far from it."""
    if abs(field.middle - field.nominal) <= field.tolerance:
        return
    right = roots.sizes_for(model, model.point("middle"), name, required.exact.middle, near=field.middle)[0]
    if abs(as_fraction(right) - field.middle) > field.tolerance / 10:
        shown, sign = model.members[name].shown, _degree_sign(model.members[name])
        raise ToleranceError(
            tr(
                "The nominal {nominal} of {name} is too far from the {needed} that the requirement needs: on a "
                'curved chain the tangent would miss. Give a nearer nominal, or use the method "exact-range".',
                nominal=format_number(shown(field.nominal)) + sign,
                name=name,
                needed=format_number(shown(right), 3) + sign,
            )
        )


def _check_place(sought: Dimension, name: str, field: Field) -> Iterator[str]:
    """A field that lies far from its nominal, or below zero, hides a slip in the data."""
    away = abs(field.middle - field.nominal)
    if away > 1 and away > 5 * field.tolerance:
        yield (
            tr(
                "The nominal sizes do not close the chain: {name} has to lie {away} from its own. Check them.",
                name=name,
                away=format_significant(sought.shown(away)) + _degree_sign(sought),
            )
        )
    if field.min < 0 and sought.unit == MM and field.nominal:
        yield tr("{name} comes out negative. Check the members' directions and nominal sizes.", name=name)


def _working(model: Model, sizing: Sizing, check: true_design.TrueCheck, result: Solved) -> Iterator[Step]:
    yield from model.first_steps()
    yield from sizing.working(result)
    lines = [
        f"{tex.symbol(result.name)} = {result.latex()}",
        f"{tex.symbol(model.name)} = {blackboard.limits_latex(result.closing)}",
    ]
    yield Step(Phrase("Result, and check"), lines, ROUNDED_NOTE if result.rounded else "")
    yield from check.steps


def _search_steps(model: Model, required: Dimension, result: Solved) -> Iterator[Step]:
    note = tr(
        "The requirement is {required}. Each limit of {name} is moved outwards until the true range of "
        "{closing} touches the requirement.",
        required=required,
        name=result.name,
        closing=model.name,
    )
    yield Step(Phrase("Search"), [blackboard.formula_line(model)], note)
    assert isinstance(result.closing, RangeResult)
    yield from extreme_steps(model.replace({result.name: result}), result.closing)


def _first_order_steps(
    model: Model, required: Dimension, point: Point, slopes: Mapping[str, Number], result: Solved
) -> Iterator[Step]:
    name, budget, n = result.name, result.budget, result.number
    yield blackboard.members_step(model, slopes, sought=name)
    note = tr(
        "The requirement is {required}. The nominal of {name} is {nominal}.",
        required=required,
        name=name,
        nominal=n(result.exact.nominal) + _degree_sign(result),
    )
    yield Step(Phrase("Nominal sizes"), [blackboard.value_line(model, model.point(), result.closing)], note)
    yield from blackboard.slopes_steps(model, point, slopes)
    left = budget.left_latex()
    weight = weight_of(result, model.shown_slope(name, slopes[name]), budget.method)
    if weight != 1:
        left = rf"\frac{{{left}}}{{{format_significant(weight)}}}"
    yield Step(
        Phrase("Tolerance that is left"),
        [tex.equation(tex.indexed("T", name), left, n(result.exact.tolerance))],
        tr("The required tolerance less what the others use. It must be positive."),
    )
    if budget.method == "rss":
        line = blackboard.value_line(model, point, result.closing, r"\mu")
        yield Step(
            Phrase("Middle"),
            [line],
            tr(
                "With {name} at {size}, the mean is the middle of the requirement.",
                name=name,
                size=n(point[name]) + _degree_sign(result),
            ),
        )
    else:
        yield _deviations(model, required, model.shown_slope(name, slopes[name]), result)


def _deviations(model: Model, required: Dimension, slope: Number, result: Solved) -> Step:
    """The closing member's two equations, each solved for one deviation of the sought member."""
    others = worst_case(model).exact
    wanted = required.about(others.nominal).exact
    places = (result.places or places_for(result.shown(result.tolerance)) + 1) + 1
    lines = []
    for need, rest, top in ((wanted.upper, others.upper, slope > 0), (wanted.lower, others.lower, slope < 0)):
        label = tex.indexed("ES" if top else "EI", result.name)
        term = {1.0: f"+ {label}", -1.0: f"- {label}"}.get(
            float(slope), rf"+ {tex.factor(slope)} \cdot {label}"
        )
        value = result.number(result.exact.upper if top else result.exact.lower, sign=True)
        left, right = (format_number(model.shown(side), places, sign=True) for side in (need, rest))
        lines.append(rf"{left} = {right} {term} \Rightarrow {label} = {value}")
    note = tr(
        "The closing member's upper deviation, then its lower: required = from the others + from the "
        "sought member."
    )
    return Step(Phrase("Deviations"), lines, note)
