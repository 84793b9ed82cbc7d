"""The design task: the closing member is required, and one component is sought."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

from toltools.core import blackboard, tex
from toltools.core.dimension import DEGREE, MM, Dimension, Field, Unknown
from toltools.core.errors import InfeasibleError, ToleranceError, listed, require_choice
from toltools.core.model import Model, Point
from toltools.core.numbers import Number, absolute, exact, places_for, plain, significant
from toltools.core.result import Result, printed_places
from toltools.core.steps import Step
from toltools.methods import roots, statistics
from toltools.methods.worst_case import worst_case

METHODS = ("worst-case", "rss")


@dataclass(frozen=True)
class Budget:
    """How much of the required tolerance each known member takes, and what is left for the sought one."""

    required: Number
    used: Mapping[str, Number]
    method: str

    @property
    def total(self) -> Number:
        return math.hypot(*self.used.values()) if self.method == "rss" else sum(self.used.values())

    @property
    def left(self) -> Number:
        """Negative, or zero, when the task is infeasible."""
        spare = self.required - self.total
        if self.method == "rss" and spare > 1e-12:
            return math.sqrt(spare * (self.required + self.total))
        return spare if absolute(spare) > 1e-12 else 0

    def require_room(self, sought: str) -> None:
        if self.left > 0:
            return
        largest = sorted(self.used.items(), key=lambda item: -item[1])[:3]
        users = listed(f"{name} ({significant(width)})" for name, width in largest if width) or "no member"
        raise InfeasibleError(
            f"No tolerance is left for {sought}: the requirement allows {significant(self.required)}, and the other "
            f"members use {significant(self.total)}, a shortfall of {significant(-self.left)}. Most is used by "
            f"{users}. Tighten or remove members, widen the requirement, or compensate at assembly.",
            self,
        )


def weight_of(member: Dimension, slope: Number, method: str) -> Number:
    """How much of the closing tolerance each unit of a member's own tolerance takes."""
    return absolute(slope) * (member.process.k if method == "rss" else 1)


def budget(
    model: Model, slopes: Mapping[str, Number], sought: set[str], required: Dimension, method: str
) -> Budget:
    """The budget that all members but the sought ones leave."""
    used = {
        name: weight_of(member, slopes[name], method) * member.exact.tolerance
        for name, member in model.members.items()
        if name not in sought
    }
    return Budget(required.exact.tolerance, used, method)


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Solved(Result):
    """The sought member. `closing` is the chain's result with it put back."""

    budget: Budget
    closing: Result


def seated(
    model: Model, name: str, required: Dimension, nominal: Number | None = None
) -> tuple[Model, list[str]]:
    """The model with the sought member at its nominal and without a tolerance, and any warnings on that choice."""
    require_choice("member", name, model.members)
    sought = model.members[name]
    if isinstance(sought, Unknown) and not sought.sized:
        model = _with_unit(model, name, required)
        sought = model.members[name]
    elif nominal is None:
        nominal = sought.exact.nominal

    def at(size: Number) -> Model:
        return model.replace(
            {name: Dimension(Field.of(size, 0, 0), sought.unit, sought.prefix, sought.process)}
        )

    if required.unit == DEGREE != model.unit:
        raise ToleranceError(f"The requirement {required} is an angle, but {model.name} is not.")
    if nominal is not None:
        return at(nominal), []
    first, *others = roots.sizes_for(at(1), at(1).point(), name, required.exact.nominal)
    if not model.formula.linear:  # a nominal that can stand on a drawing; the deviations take up the rest
        first = exact(round(float(first), places_for(first, 4)))
    rivals = [plain(size, 3) for size in others if size > 0 and not (sought.unit == DEGREE and size > 180)]
    return at(first), [f"{name} = {listed(rivals[:3], 'or')} would do as well; choose with nominal=."] * bool(
        rivals
    )


def _with_unit(model: Model, name: str, required: Dimension) -> Model:
    """A bare "?" is a length. It is an angle if only that fits, and the requirement or its name says so."""
    stem = name.rstrip("0123456789_").lower()
    angular = required.unit == DEGREE or stem in (*tex.GREEK, *tex.GREEK.values(), "angle", "uhel", "úhel")
    if model.unit == required.unit or model.members[name].unit == DEGREE or not angular:
        return model
    try:
        turned = model.replace({name: replace(model.members[name], unit=DEGREE)})
    except ToleranceError:
        return model
    return turned if turned.unit == required.unit and (model.unit, turned.unit) != (DEGREE, MM) else model


def solve_for(
    model: Model, name: str, required: Dimension, method: str = "worst-case", nominal: Number | None = None
) -> Solved:
    """The widest field of one member with which the chain just fills the requirement."""
    require_choice("method", method, METHODS)
    require_choice("member", name, model.members)
    kept = nominal is not None or getattr(model.members[name], "sized", True)
    model, warnings = seated(model, name, required, nominal)
    sought = model.members[name]
    point = model.point()
    if method == "rss":  # RSS works at the means, so first find the sought member's
        point = {other: statistics.mean_of(member) for other, member in model.members.items()}
        point[name] = roots.sizes_for(model, point, name, required.exact.middle, near=sought.nominal)[0]
    slopes = model.slopes(point)
    if absolute(slopes[name]) < 1e-12:
        raise ToleranceError(
            f"{name} has no first-order effect on {model.name} at these sizes, so it cannot be sought."
        )
    room = budget(model, slopes, {name}, required, method)
    room.require_room(name)
    half = exact(room.left / absolute(slopes[name])) / 2
    if method == "rss":
        half = exact(half / sought.process.k)
        middle = exact(point[name]) - exact(sought.process.offset) * half
    else:
        middle = sought.exact.nominal + (required.exact.middle - worst_case(model).exact.middle) / exact(
            slopes[name]
        )
    field = Field.between(middle - half, middle + half, sought.exact.nominal)
    whole = model.replace({name: replace(sought, exact=field)})
    closing = statistics.rss(whole) if method == "rss" else worst_case(whole)
    warnings += _check_nominal(whole, name, required, half, kept)
    if field.min < 0 and sought.unit == MM and field.nominal:
        warnings.append(f"{name} comes out negative. Check the members' directions and nominal sizes.")
    return Solved(
        field, sought.unit, sought.prefix, sought.process,
        name=name,
        places=printed_places(field, linear=model.formula.linear),
        warnings=(*closing.warnings, *warnings),
        shares=closing.shares,
        working=partial(_working, model, required, point, slopes),
        budget=room,
        closing=closing,
    )  # fmt: skip


def _check_nominal(model: Model, name: str, required: Dimension, half: Number, kept: bool) -> list[str]:
    """A field that lies far from its nominal hides a slip in the nominals, and on a curve it is wrong."""
    sought = model.members[name]
    away = abs(sought.middle - sought.nominal)
    if kept and not model.formula.linear and away > 2 * half:
        middles = model.point("middle")
        right = roots.sizes_for(model, middles, name, required.exact.middle, near=sought.middle)[0]
        if abs(float(right) - sought.middle) > half / 5:
            raise ToleranceError(
                f"The nominal {plain(sought.nominal)} of {name} is too far from the {plain(right, 3)} that the "
                "requirement needs: on a curved chain the tangent would miss. Give a nearer nominal."
            )
    if away <= max(1, 10 * half):
        return []
    return [
        f"The nominal sizes do not close the chain: {name} has to lie {significant(away)} from its own. Check them."
    ]


def left_latex(room: Budget) -> str:
    """The required tolerance less each member's, with numbers."""
    parts = [significant(room.required), *(significant(width) for width in room.used.values() if width)]
    if room.method == "rss":
        return rf"\sqrt{{{' - '.join(f'{part}^{{2}}' for part in parts)}}}"
    return " - ".join(parts)


def _working(
    model: Model, required: Dimension, point: Point, slopes: Mapping[str, Number], result: Solved
) -> Iterator[Step]:
    name, room, n = result.name, result.budget, result.number
    slope, letter = slopes[name], tex.symbol(result.name)
    yield blackboard.members_step(model, slopes, sought=name)
    note = f"The requirement is {required}. The nominal of {name} is {n(result.exact.nominal)}."
    yield Step("Nominal sizes", [blackboard.value_line(model, model.point(), result.closing)], note)
    yield from blackboard.slopes_steps(model, point, slopes)
    left = left_latex(room)
    weight = weight_of(result, slope, room.method)
    left = left if weight == 1 else rf"\frac{{{left}}}{{{significant(weight)}}}"
    line = tex.equation(tex.indexed("T", name), left, n(result.exact.tolerance))
    yield Step(
        "Tolerance that is left",
        [line],
        "The required tolerance less what the others use. It must be positive.",
    )
    if room.method == "rss":
        line = blackboard.value_line(model, point, result.closing, r"\mu")
        yield Step(
            "Middle", [line], f"With {name} at {n(point[name])}, the mean is the middle of the requirement."
        )
    else:
        yield _deviations(model, required, slopes, result)
    check = f"{tex.symbol(model.name)} = {blackboard.limits_latex(result.closing)}"
    yield Step("Result, and check", [f"{letter} = {result.latex()}", check])


def _deviations(model: Model, required: Dimension, slopes: Mapping[str, Number], result: Solved) -> Step:
    """The closing member's two equations, each solved for one deviation of the sought member."""
    others, slope = worst_case(model), slopes[result.name]
    wanted = required.about(others.exact.nominal).exact
    places = result.places or places_for(result.tolerance) + 2
    lines = []
    for need, rest, top in (
        (wanted.upper, others.exact.upper, slope > 0),
        (wanted.lower, others.exact.lower, slope < 0),
    ):
        label = tex.indexed("ES" if top else "EI", result.name)
        term = {1.0: f"+ {label}", -1.0: f"- {label}"}.get(
            float(slope), rf"+ {tex.factor(slope)} \cdot {label}"
        )
        value = result.number(result.exact.upper if top else result.exact.lower, sign=True)
        lines.append(
            rf"{plain(need, places, sign=True)} = {plain(rest, places, sign=True)} {term} \Rightarrow {label} = {value}"
        )
    note = "The closing member's upper deviation, then its lower: required = from the others + from the sought member."
    return Step("Deviations", lines, note)
