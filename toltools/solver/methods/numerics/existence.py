"""Proves that a chain's geometry exists at all sizes within the tolerances, or finds where it does not."""

import math
from collections.abc import Iterator, Mapping

from toltools.solver.base.errors import GeometryError, quoted
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import as_fraction
from toltools.solver.core.model import Model
from toltools.solver.formulas import evaluation
from toltools.solver.formulas.formula import Node
from toltools.solver.formulas.intervals import INTERVALS, Interval, crosses_cut, is_whole, widened
from toltools.solver.methods.numerics.interval_search import Box, Extreme, extreme
from toltools.solver.methods.numerics.loop_survey import survey

_NOISE = 1e-9


def fields_of(model: Model) -> tuple[Box, dict[str, float]]:
    """Each member's limits, and what one of its units is inside the formula."""
    box = {name: (member.min, member.max) for name, member in model.members.items()}
    return box, {name: float(model.scale(name)) for name in box}


def check(model: Model) -> list[str]:
    """Raises with the sizes at which the geometry fails. Returns warnings on what stays unproven."""
    formula, (box, scales) = model.formula, fields_of(model)
    inputs = {name: widened(low * scales[name], high * scales[name]) for name, (low, high) in box.items()}
    values = evaluation.trace(formula, inputs, INTERVALS)
    warnings = []
    if not survey(model).proven:
        warnings.append(
            tr(
                "It could not be proved that the loop closes on one branch everywhere within the tolerances, "
                "though a search found no sizes at which it does not."
            )
        )
    for node in formula.nodes:  # inner parts come first, so each search runs on a formula that exists
        part = quoted(formula.source(node))
        if node.op == "atan2" and crosses_cut(*(values[i] for i in node.args)):
            warnings.append(
                tr("{part} may jump between +180° and -180°. Measure it from another direction.", part=part)
            )
        for text, pole in _conditions(model, node, values):
            inner = model.part(text)
            least = extreme(inner, box, scales, 1, _NOISE)
            if not pole:
                _try(model, least.at)
                proven = least.bound >= -_NOISE * 10
            else:
                most = extreme(inner, box, scales, -1, _NOISE)
                _refuse_pole(model, part, least, most)
                proven = least.bound > 0 or most.bound < 0
            if not proven:
                warnings.append(
                    tr(
                        "It could not be proved that {part} exists everywhere within the tolerances.",
                        part=part,
                    )
                )
    return warnings


def _conditions(model: Model, node: Node, values: list[Interval]) -> Iterator[tuple[str, bool]]:
    """Formulas that must not be negative, or (as poles) not zero, where a first look cannot tell."""
    if not node.varies or not node.args or node.op == "solve":
        return
    texts = [f"({model.formula.source(model.formula.nodes[i])})" for i in node.args]
    first, last = values[node.args[0]], values[node.args[-1]]
    if first.low < 0 and (node.op in ("sqrt", "log") or (node.op == "pow" and not is_whole(last))):
        yield texts[0], False
    if first.holds(0) and (node.op == "log" or (node.op == "pow" and last.low < 0)):
        yield texts[0], True
    if node.op == "div" and last.holds(0):
        yield texts[1], True
    if node.op == "tan" and math.isinf(INTERVALS["tan"](first).high):
        yield f"cos{texts[0]}", True
    if node.op in ("asin", "acos"):
        if first.high > 1:
            yield f"1 - {texts[0]}", False
        if first.low < -1:
            yield f"1 + {texts[0]}", False


def _try(model: Model, sizes: Mapping[str, float]) -> None:
    try:
        model.value({**model.point("middle"), **{name: as_fraction(size) for name, size in sizes.items()}})
    except GeometryError as error:
        raise GeometryError(
            tr("The geometry ceases to exist within the tolerances. {error}", error=error)
        ) from None


def _refuse_pole(model: Model, part: str, least: Extreme, most: Extreme) -> None:
    if least.reached <= 1e-12 and most.reached >= -1e-12:
        raise GeometryError(
            tr(
                "The geometry ceases to exist within the tolerances: {part} becomes infinite on the way from "
                "{start} to {end}. Narrow or move these fields.",
                part=part,
                start=model.describe(least.at),
                end=model.describe(most.at),
            )
        )
