"""Judges the stock of a cut and a finished size, and moves a size so that enough stock is left."""

from dataclasses import dataclass, replace
from fractions import Fraction

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, Verbatim, tr
from toltools.solver.core import blackboard
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.model import Model
from toltools.solver.core.result import Result
from toltools.solver.methods.analysis.worst_case import worst_case
from toltools.solver.working import tex
from toltools.solver.working.steps import Step

_SOUGHT = Phrase("a size is sought")


@dataclass(frozen=True)
class Check:
    """One line of a plan's check: the stock of a cut, or a size of the drawing.

    Attributes:
        result: The worst case, or None while a member is sought.
        warning: What is wrong. It is empty if nothing is.
        cut: The number of the cut, or 0 for a size of the drawing.
    """

    what: str
    formula: str
    result: Result | None
    verdict: str
    warning: str = ""
    cut: int = 0

    @property
    def limits(self) -> str:
        return _limits(self.result) if self.result else "?"

    def row(self) -> tuple[str, str, str, str]:
        return self.what, self.formula.replace(" - ", " − "), self.limits, self.verdict


def _limits(size: Dimension) -> str:
    return Phrase("{low} to {high}", low=size.number(size.exact.min), high=size.with_unit(size.exact.max))


def stock_check(cut: int, face: str, formula: str, result: Result | None, least: Fraction) -> Check:
    """Whether a cut always finds enough material."""
    check = Check(Phrase("stock of cut {cut}", cut=cut), formula, result, Phrase("cleans up"), cut=cut)
    if not result:
        return replace(check, verdict=_SOUGHT)
    low = result.with_unit(result.exact.min)
    if result.exact.max <= 0:
        warning = Phrase(
            "Cut {cut} never reaches {face}: its stock is {result}, so the tool cuts air.",
            cut=cut,
            face=Verbatim(face),
            result=_limits(result),
        )
        return replace(check, verdict=Phrase("cuts air"), warning=warning)
    if result.exact.min <= 0:
        warning = Phrase(
            "Cut {cut} may not clean up {face}: its stock can fall to {low}.",
            cut=cut,
            face=Verbatim(face),
            low=low,
        )
        return replace(check, verdict=Phrase("may not clean up"), warning=warning)
    if result.exact.min < least:
        needed = result.with_unit(least)
        warning = Phrase(
            "Cut {cut} may not clean up {face}: its stock can fall to {low}, and it needs {needed}.",
            cut=cut,
            face=Verbatim(face),
            low=low,
            needed=needed,
        )
        return replace(check, verdict=Phrase("too little stock"), warning=warning)
    return check


def size_check(faces: tuple[str, str], formula: str, result: Result | None, required: Dimension) -> Check:
    """Whether the plan always gives a size of the drawing."""
    a, b = map(Verbatim, faces)
    check = Check(
        Phrase("{a} to {b}, {required}", a=a, b=b, required=required), formula, result, Phrase("held")
    )
    if not result:
        return replace(check, verdict=_SOUGHT)
    if result in required:
        return check
    warning = Phrase(
        "The size from {a} to {b} is not held: the plan gives {result}, and the drawing {required}.",
        a=a,
        b=b,
        result=_limits(result),
        required=required,
    )
    return replace(check, verdict=Phrase("not held"), warning=warning)


def moved_for_stock(model: Model, name: str, least: Fraction) -> Dimension:
    """A member of a stock's chain, moved so that the least stock is the one wanted."""
    now, size = worst_case(model), model.given[name]
    missing = least - now.exact.min
    increasing = model.slopes(model.point())[name] > 0
    nominal = size.exact.nominal + (missing if increasing else -missing)
    if nominal < 0:
        raise ToleranceError(
            tr("{name} would have to be negative to leave that much stock. Move another size.", name=name)
        )
    moved = size.with_field(Field(nominal, size.exact.lower, size.exact.upper))
    n, sign = moved.number, "+" if increasing else "-"
    note = (
        tr("{name} is increasing, so add it.", name=name)
        if increasing
        else tr("{name} is decreasing, so subtract it.", name=name)
    )
    steps = (
        Step(
            Phrase("The stock as it is"),
            [f"{blackboard.formula_line(model)} = {blackboard.limits_latex(now)}"],
        ),
        Step(
            Phrase("The stock that is missing"),
            [f"{n(least)} - {tex.bracketed(n(now.exact.min))} = {n(missing)}"],
        ),
        Step(
            Phrase("The new nominal"),
            [
                f"{tex.symbol(name)} = {n(size.exact.nominal)} {sign} {tex.bracketed(n(missing))} = {n(nominal)}"
            ],
            note,
        ),
    )
    return replace(moved, origin=steps)
