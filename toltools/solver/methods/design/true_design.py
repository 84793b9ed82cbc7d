"""A design on the true curve: how far a first-order answer misses, and the field that truly holds."""

import math
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass

from toltools.solver.base.errors import GeometryError, ToleranceError
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import (
    NOISE,
    Number,
    absolute,
    format_number,
    places_for,
)
from toltools.solver.core.dimension import DEGREE, INCH, Dimension, unit_sign
from toltools.solver.core.field import Field
from toltools.solver.core.model import Model, Point
from toltools.solver.methods.analysis.curved_statistics import curved_limits
from toltools.solver.methods.analysis.exact_range import TIGHT, exact_range, true_limits
from toltools.solver.methods.design.budget import Budget
from toltools.solver.methods.numerics import roots
from toltools.solver.reading.requirement import Limits
from toltools.solver.working.steps import Step

_HALVINGS = 27  # they find the end of a field to a hundred-millionth of its width


@dataclass(frozen=True)
class TrueCheck:
    """By how much a design misses its requirement on the true curve, with the words for it."""

    miss: float = 0.0
    warnings: tuple[str, ...] = ()
    steps: tuple[Step, ...] = ()


def check_design(model: Model, required: Dimension | Limits, method: str) -> TrueCheck:
    """Put a first-order design back into the formula itself. A linear chain has nothing to check."""
    if model.formula.linear or method == "exact-range":
        return TrueCheck()
    statistical = method != "worst-case"
    try:
        low, high = curved_limits(model, method) if statistical else _reached(model)
    except GeometryError as error:
        return TrueCheck(math.inf, (tr("This design does not hold. {error}", error=error),))
    miss = max(required.min - low, high - required.max)
    noticed = (high - low) / 1000 if statistical else TIGHT
    places = places_for(model.shown(miss if miss > noticed else high - low))
    a, b = (format_number(model.shown(end), places) + unit_sign(model.shown_unit) for end in (low, high))
    by = model.amount(miss, 2)
    if statistical:
        found = tr(
            "On the true curve, the statistical limits of {name} are about {a} and {b}.",
            name=model.name,
            a=a,
            b=b,
        )
        warning = tr(
            "{found} They miss the requirement by about {by}. Check the design with monte_carlo.",
            found=found,
            by=by,
        )
    else:
        found = tr("On the true curve, {name} runs from {a} to {b}.", name=model.name, a=a, b=b)
        warning = tr(
            "This design holds to first order only. {found} That misses the requirement by {by}. The "
            'method "exact-range" gives a design that holds.',
            found=found,
            by=by,
        )
    step = Step(Phrase("The true curve"), note=found)
    return TrueCheck(miss, (warning,), (step,)) if miss > noticed else TrueCheck(steps=(step,))


def _reached(model: Model) -> tuple[float, float]:
    """The least and the greatest value that some sizes really give."""
    low, high, _ = true_limits(model)
    return low.reached, high.reached


def with_limits(model: Model, name: str, low: float, high: float) -> Model:
    """The model with one member between two limits."""
    return model.replace({name: model.members[name].with_field(Field.between(low, high))})


def true_budget(model: Model, sought: Collection[str], required: Dimension) -> Budget:
    """The budget by the true spread of a model whose sought members have no tolerance."""
    found = exact_range(model)
    others = {name: share for name, share in found.shares.items() if name not in sought}
    if not any(others.values()):  # no derivative says who causes the spread
        others = {name: 1.0 for name in others if model.members[name].tolerance}
    used = {name: found.tolerance * share / (sum(others.values()) or 1) for name, share in others.items()}
    return Budget(
        required.exact.tolerance, used, "exact-range", model.shown_unit == INCH, model.unit == DEGREE
    )


def effects(model: Model, point: Point, step: float) -> dict[str, Number]:
    """How strongly each member moves the result: by its derivative, or over a `step` where that says nothing."""
    try:
        found = {name: absolute(slope) for name, slope in model.slopes(point).items()}
    except GeometryError:
        found = dict.fromkeys(model.members, 0)
    centre = model.value(point)
    for name in [name for name, slope in found.items() if slope <= 1e-12]:
        for size in (point[name] - step, point[name] + step):
            with suppress(GeometryError):
                found[name] = max(found[name], absolute(model.value({**point, name: size}) - centre) / step)
    return found


def follows_its_tangent(model: Model, name: str, required: Dimension) -> bool:
    """Whether a member can move the result to the requirement's middle, and stay close to its tangent."""
    point = model.point()
    try:
        slope = model.slopes(point)[name]
        moved = point[name] + (required.middle - model.value(point)) / slope
        return abs(model.value({**point, name: moved}) - required.middle) <= required.tolerance / 20
    except (ToleranceError, ZeroDivisionError):
        return False


def centred_size(model: Model, name: str, required: Dimension) -> float:
    """A size of one member that puts the others' true range inside the requirement, or as near as it gets."""
    size, aim = model.members[name].nominal, required.middle
    if _holds(model, name, required, size, size):
        return size
    for _ in range(6):
        size = float(roots.sizes_for(model, model.point("middle"), name, aim, near=size)[0])
        low, high, _ = true_limits(with_limits(model, name, size, size))
        off = required.middle - (low.bound + high.bound) / 2
        if abs(off) < TIGHT or (required.min <= low.bound and high.bound <= required.max):
            break
        aim += off
    return size


def widest_field(model: Model, name: str, required: Dimension) -> tuple[Field, Budget]:
    """The widest field of one member with which the true range stays within the requirement."""
    member, start = model.members[name], centred_size(model, name, required)
    budget = true_budget(with_limits(model, name, start, start), {name}, required)
    budget.require_room(name)
    if not _holds(model, name, required, start, start):
        raise GeometryError(
            tr(
                "No size of {name} keeps {closing} within {required}. Check the other members.",
                name=name,
                closing=model.name,
                required=required,
            )
        )
    for margin in (0, TIGHT):  # the second round allows for the search's own slack on the whole field
        down, up = (_reach(model, name, required, start, way, margin) for way in (-1, 1))
        if math.inf in (down, up):
            raise ToleranceError(
                tr(
                    "The requirement does not limit {name} on both sides: {closing} stays within it however far "
                    "{name} moves from {start}. Choose its tolerance yourself.",
                    name=name,
                    closing=model.name,
                    start=member.with_unit(round(start, 3)),
                )
            )
        if _holds(model, name, required, start - down, start + up):
            break
    return Field.between(start - down, start + up, member.exact.nominal), budget


def _holds(model: Model, name: str, required: Dimension, low: float, high: float, margin: float = 0) -> bool:
    try:
        least, most, _ = true_limits(with_limits(model, name, low, high))
    except GeometryError:
        return False
    room = min(least.bound - required.min, required.max - most.bound)
    return room >= margin - NOISE / 1000


def _reach(model: Model, name: str, required: Dimension, start: float, way: int, margin: float) -> float:
    """How far a field can reach from `start`, downwards (`way` = -1) or upwards. Infinite if nothing stops it."""

    def holds(distance: float) -> bool:
        low, high = sorted((start, start + way * distance))
        return _holds(model, name, required, low, high, margin)

    farthest = 360 if model.members[name].unit == DEGREE else 1e7
    good, bad = 0.0, 0.05
    while holds(bad):
        if bad > farthest:
            return math.inf
        good, bad = bad, 4 * bad
    for _ in range(_HALVINGS):
        middle = (good + bad) / 2
        if holds(middle):
            good = middle
        else:
            bad = middle
    return good
