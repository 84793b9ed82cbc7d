"""The worst-case (max-min) method, to first order."""

from collections.abc import Iterator, Mapping
from functools import partial

from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import Number, absolute, as_fraction
from toltools.solver.core import blackboard
from toltools.solver.core.dimension import INCH
from toltools.solver.core.field import Field
from toltools.solver.core.model import Model
from toltools.solver.core.result import Result, printed_places, shares_of
from toltools.solver.methods.analysis import linearity
from toltools.solver.working import tex
from toltools.solver.working.steps import Step
from toltools.solver.working.table import Table


def worst_case(model: Model, at: str = "nominal") -> Result:
    """The limits of the closing member when every member is at its least favourable limit."""
    point = model.point(at)
    slopes = model.slopes(point)
    low = high = as_fraction(model.value(point))
    for name, member in model.members.items():
        moves = [
            as_fraction(slopes[name]) * (end - as_fraction(point[name]))
            for end in (member.exact.min, member.exact.max)
        ]
        low += min(moves)
        high += max(moves)
    field = Field.between(low, high, nominal=model.value(model.point()))
    inches = model.shown_unit == INCH
    return Result(
        field,
        model.unit,
        name=model.name,
        places=printed_places(field, linear=model.formula.linear, inches=inches),
        inches=inches,
        warnings=(*model.warnings, *linearity.check(model, point, slopes)),
        shares=shares_of(
            {name: absolute(slopes[name]) * m.exact.tolerance for name, m in model.members.items()}
        ),
        working=partial(_working, model, at, slopes),
    )


def _working(model: Model, at: str, slopes: Mapping[str, Number], result: Result) -> Iterator[Step]:
    point = model.point(at)
    yield from model.first_steps()
    yield blackboard.members_step(model, slopes)
    yield Step(Phrase("Nominal size"), [blackboard.value_line(model, model.point(), result)])
    middle = rf"\mathrm{{{tr('middle', context='symbol')}}}"
    if at == "middle":
        rows = [(name, member, member.symmetric()) for name, member in model.members.items()]
        line = blackboard.value_line(model, point, result, middle)
        yield Step(
            Phrase("Middles of the fields"),
            [line],
            table=Table([tr("Member"), tr("Size"), tr("About its middle")], rows),
        )
    yield from blackboard.slopes_steps(model, point, slopes)
    if at == "nominal":
        note = tr("Increasing members give their upper deviation, decreasing members their lower one.")
        yield Step(Phrase("Upper deviation"), [_deviation(model, slopes, result, 1)], note)
        note = tr("Increasing members give their lower deviation, decreasing members their upper one.")
        yield Step(Phrase("Lower deviation"), [_deviation(model, slopes, result, -1)], note)
    check = (
        tr("Rounding aside, it must equal the upper deviation less the lower one.") if at == "nominal" else ""
    )
    yield Step(Phrase("Tolerance"), [tolerance_line(model, slopes, result)], check)
    if at == "middle":
        yield Step(Phrase("Limits"), [rf"{middle} \;\pm \frac{{T}}{{2}} = {result.symmetric().latex()}"])
    yield blackboard.result_step(model.name, result)


def _deviation(model: Model, slopes: Mapping[str, Number], result: Result, side: int) -> str:
    letters, figures = [], []
    for name, member in model.members.items():
        if slope := slopes[name]:
            label, value = ("ES", member.exact.upper) if slope * side > 0 else ("EI", member.exact.lower)
            letter, figure = tex.indexed(label, name), tex.bracketed(member.number(value))
            if model.formula.linear and blackboard.all_unit(slopes):
                letters.append((int(slope), letter))
                figures.append((int(slope), figure))
            else:
                letters.append((1, tex.indexed(r"\xi", name) + rf" \cdot {letter}"))
                figures.append((1, rf"{tex.factor(model.shown_slope(name, slope))} \cdot {figure}"))
    label, value = ("ES", result.exact.upper) if side > 0 else ("EI", result.exact.lower)
    sides = tex.signed_sum(letters), tex.signed_sum(figures), result.number(value, sign=True)
    return tex.equation(tex.indexed(label, model.name), *sides)


def tolerance_line(model: Model, slopes: Mapping[str, Number], result: Result) -> str:
    """T = Σ |ξ|·T, with numbers."""
    plain_sum = model.formula.linear and blackboard.all_unit(slopes)
    terms = []
    for name, member in model.members.items():
        if slope := model.shown_slope(name, slopes[name]):
            width = member.number(member.exact.tolerance)
            terms.append((1, width if plain_sum else rf"{tex.factor(absolute(slope))} \cdot {width}"))
    rule = r"\sum T_{i}" if plain_sum else r"\sum \left|\xi_{i}\right| \cdot T_{i}"
    total = result.number(result.exact.tolerance)
    return tex.equation(tex.indexed("T", model.name), rule, tex.signed_sum(terms), total)
