"""Finds the size of one member that gives the closing member a wanted value."""

from itertools import pairwise

from toltools.solver.base.errors import GeometryError, ToleranceError
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import Number, as_fraction, format_number
from toltools.solver.core.dimension import DEGREE
from toltools.solver.core.model import Model, Point


def sizes_for(
    model: Model, point: Point, name: str, target: Number, near: Number | None = None
) -> list[Number]:
    """The solutions that a scan finds: nearest to `near` first, or else the positive ones, smallest first."""
    if model.formula.linear:
        slope = model.slopes(point)[name]
        if not slope:
            raise ToleranceError(
                tr(
                    "{name} cancels out of the formula, so no size of it changes {closing}.",
                    name=name,
                    closing=model.name,
                )
            )
        return [point[name] + (as_fraction(target) - model.value(point)) / slope]

    def miss(size: float) -> float | None:
        try:
            return float(model.value({**point, name: size}) - target)
        except ToleranceError:
            return None

    if model.members[name].unit == DEGREE:
        grid = [float(degrees) for degrees in range(-180, 361, 3)]
    else:
        grid = [0.0, *(sign * 10 ** (power / 12) for sign in (1, -1) for power in range(-36, 73))]
    scan = [(size, miss(size)) for size in sorted({*grid, *(float(size) for size in point.values())})]
    found = {size for size, value in scan if value == 0}
    for (a, at_a), (b, at_b) in pairwise(scan):
        if at_a is None:
            a, at_a, b, at_b = b, at_b, a, at_a
        if not at_a or (at_b is not None and at_a * at_b >= 0):
            continue
        for _ in range(60):  # bisect towards a change of sign, or the edge of the geometry
            middle = (a + b) / 2
            value = miss(middle)
            a, at_a, b = (middle, value, b) if value is not None and value * at_a > 0 else (a, at_a, middle)
        if abs(at_a) < 1e-7:  # and not a pole or that edge
            found.add(float(f"{a:.13g}"))
    if not found:
        raise GeometryError(
            tr(
                "No size of {name} makes {closing} = {target}. Check the other members and the requirement.",
                name=name,
                closing=model.name,
                target=format_number(model.shown(target)) + (DEGREE if model.unit == DEGREE else ""),
            )
        )
    if near is None:
        return [as_fraction(size) for size in sorted(found, key=lambda size: (size < 0, abs(size)))]
    return [as_fraction(size) for size in sorted(found, key=lambda size: abs(size - float(near)))]
