"""Checks the assumption of every first-order method: that the tangent stands for the curve."""

from collections.abc import Mapping

from toltools.solver.base.errors import GeometryError, listed, quoted
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import Number, absolute
from toltools.solver.core.model import Model, Point
from toltools.solver.methods.numerics.existence import fields_of
from toltools.solver.methods.numerics.interval_search import extreme
from toltools.solver.methods.numerics.loop_survey import survey

#: The tangent may miss the curve by this share of the closing tolerance without a warning.
ALLOWED_ERROR = 0.05


def check(model: Model, point: Point, slopes: Mapping[str, Number]) -> list[str]:
    """Warnings from trying the formula itself at the limits. A linear chain has none."""
    if model.formula.linear:
        return []
    try:
        survey(model)
    except GeometryError as fault:
        return [str(fault)]
    fields = {name: member.exact for name, member in model.members.items() if member.exact.tolerance}
    centre = model.value(point)
    width = sum(absolute(slopes[name]) * field.tolerance for name, field in fields.items())
    counting = model.followed(point).counting
    flat = [
        name
        for name, field in fields.items()
        if name in counting and absolute(slopes[name]) * field.tolerance <= 1e-12 * width
    ]
    warnings = _changes_of_term(model, point)
    if flat:
        warnings.append(
            tr(
                "The derivative by {flat} vanishes at these sizes, so a first-order method leaves out its "
                "tolerance, although the curve may still move.",
                flat=listed(flat),
            )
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
                tr(
                    "The geometry ceases to exist within the tolerances, for instance at {where}.",
                    where=where,
                ),
            ]
    if error > ALLOWED_ERROR * width + 1e-12 and not warnings:
        warnings.append(
            tr(
                "The chain is too curved for a first-order method: at the limits the tangent misses the true "
                "value by {error}, against a tolerance of {width}.",
                error=model.amount(error, 2),
                width=model.amount(width, 2),
            )
        )
    return warnings


def _changes_of_term(model: Model, point: Point) -> list[str]:
    """A warning for each `min` or `max` in which another term takes over within the tolerances."""
    formula, warnings = model.formula, []
    for choice, term in model.choices(point):
        box, scales = fields_of(model)
        sign = 1 if choice.op == "min" else -1
        for rival in (formula.nodes[i] for i in choice.args if formula.nodes[i] is not term):
            lead = model.part(f"({formula.source(rival)}) - ({formula.source(term)})")
            if sign * extreme(lead, box, scales, sign, 1e-7).reached < -1e-9:
                warnings.append(
                    tr(
                        "A first-order method follows only the term {term} of {function}, but {rival} takes over "
                        "within the tolerances. Use exact_range or monte_carlo.",
                        term=quoted(formula.source(term)),
                        function=choice.op,
                        rival=quoted(formula.source(rival)),
                    )
                )
                break
    return warnings
