"""Checks the assumption of every first-order method: that the tangent stands for the curve."""

from collections.abc import Mapping

from toltools.core.errors import GeometryError, listed
from toltools.core.model import Model, Point
from toltools.core.numbers import Number, absolute, significant

#: The tangent may miss the curve by this share of the closing tolerance without a warning.
ALLOWED_ERROR = 0.05


def check(model: Model, point: Point, slopes: Mapping[str, Number]) -> list[str]:
    """Warnings from trying the formula itself at the limits. A linear chain has none."""
    if model.formula.linear:
        return []
    fields = {name: member.exact for name, member in model.members.items() if member.exact.tolerance}
    centre = model.value(point)
    width = sum(absolute(slopes[name]) * field.tolerance for name, field in fields.items())
    flat = [
        name for name, field in fields.items() if absolute(slopes[name]) * field.tolerance <= 1e-12 * width
    ]
    warnings = []
    if flat:
        warnings.append(
            f"The derivative by {listed(flat)} vanishes at these sizes, so a first-order method leaves out "
            "its tolerance, although the curve may still move."
        )
    corners = [{n: f.max if sign * slopes[n] > 0 else f.min for n, f in fields.items()} for sign in (1, -1)]
    singles = [{name: end} for name, field in fields.items() for end in (field.min, field.max)]
    error: Number = 0
    for moved in corners + singles:
        tangent = centre + sum(slopes[name] * (size - point[name]) for name, size in moved.items())
        try:
            error = max(error, absolute(model.value({**point, **moved}) - tangent))
        except GeometryError:
            where = model.describe({**point, **moved})
            return [
                *warnings,
                f"The geometry ceases to exist within the tolerances, for instance at {where}.",
            ]
    if error > ALLOWED_ERROR * width + 1e-12 and not flat:
        warnings.append(
            f"The chain is too curved for a first-order method: at the limits the tangent misses the true "
            f"value by {significant(error, 2)}, against a tolerance of {significant(width, 2)}."
        )
    return warnings
