"""Two methods between RSS and the worst case: Bender's factor, and Greenwood and Chase's mean shifts."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any, Self

from toltools.solver.base.arguments import is_series, items_of, member_name
from toltools.solver.base.errors import ToleranceError, listed
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import (
    NOISE,
    Number,
    as_fraction,
    finite_number,
    format_number,
    format_significant,
)
from toltools.solver.core import blackboard
from toltools.solver.core.dimension import INCH
from toltools.solver.core.field import Field
from toltools.solver.core.model import Model, Point
from toltools.solver.core.result import Result, printed_places, shares_of
from toltools.solver.methods.analysis import linearity, statistics
from toltools.solver.methods.numerics.scatter import mean_of
from toltools.solver.working import tex
from toltools.solver.working.steps import Step
from toltools.solver.working.table import Table

BENDER_FACTOR = 1.5

Factors = Number | Mapping[Any, Number] | Iterable[Number]  #: one m, or one for each member

_NO_REJECTS = Phrase("These are limits and not a distribution, so the method gives no share of rejects.")


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Estimate(Result):
    """Limits with an allowance for drift. They print about their middle, and have no σ and no rejects."""

    about_middle: bool = True

    def written(self) -> tuple[str, str, str]:
        return self.symmetric().written() if self.about_middle else super().written()

    def as_member(self) -> Self:
        """A chain works from its members' nominals, so it lists this one about its nominal too."""
        return replace(self, about_middle=False)


@dataclass(frozen=True)
class _Centred:
    """A chain at the sizes about which its limits are laid, and each member's |ξ|·T there."""

    model: Model
    point: Point
    slopes: Mapping[str, Number]

    @classmethod
    def at(cls, model: Model, point: Point) -> "_Centred":
        return cls(model, point, model.slopes(point))

    def width(self, name: str) -> Fraction:
        return abs(as_fraction(self.slopes[name])) * self.model.members[name].exact.tolerance

    def scatter(self, name: str) -> float:
        return self.model.members[name].process.k * float(self.width(name))


def bender(model: Model) -> Estimate:
    """The RSS tolerance times 1.5, about the mean."""
    model.require_known()
    chain = _Centred.at(model, {name: mean_of(member) for name, member in model.members.items()})
    squares = {name: chain.scatter(name) ** 2 for name in model.members}
    root = math.sqrt(math.fsum(squares.values()))
    return _estimate(chain, BENDER_FACTOR * root, squares, partial(_bender_working, chain, root))


def mean_shift(model: Model, m: object) -> Estimate:
    """The share m of each tolerance adds as in the worst case, and the rest as in RSS."""
    model.require_known()
    factors = read_factors(model, m)
    point = {
        name: mean_of(member, float(1 - factors[name]) * member.process.offset)
        for name, member in model.members.items()
    }
    chain = _Centred.at(model, point)
    drifts = {name: factor * chain.width(name) for name, factor in factors.items()}
    squares = {name: (float(1 - factor) * chain.scatter(name)) ** 2 for name, factor in factors.items()}
    drift, root = sum(drifts.values(), Fraction(0)), math.sqrt(math.fsum(squares.values()))
    parts = {name: drifts[name] + (squares[name] / root if root else 0) for name in factors}
    working = partial(_mean_shift_working, chain, factors, drift, root)
    return _estimate(chain, drift + as_fraction(root), parts, working)


def read_factors(model: Model, m: object) -> dict[str, Fraction]:
    """Each member's m, from one number, a dictionary, or a list in the order of the members."""
    given: dict[str, object]
    if isinstance(m, Mapping):
        given = {member_name(name, model.members): factor for name, factor in m.items()}
    elif is_series(m):
        if len(row := items_of(m)) != len(model.members):
            raise ToleranceError(
                tr("A list of m needs one number for each of {members}.", members=listed(model.members))
            )
        given = dict(zip(model.members, row, strict=True))
    else:
        given = dict.fromkeys(model.members, m)
    if missing := [name for name, member in model.members.items() if member.tolerance and name not in given]:
        raise ToleranceError(
            tr("m is missing for {missing}. Give 0 to a member that does not drift.", missing=listed(missing))
        )
    factors = {name: finite_number("m", given.get(name, 0)) for name in model.members}
    if wrong := [factor for factor in factors.values() if not 0 <= factor <= 1]:
        raise ToleranceError(
            tr(
                "m is the share of a tolerance that drift may take: keep it from 0 to 1, not {value}.",
                value=f"{float(wrong[0]):g}",
            )
        )
    return factors


def _estimate(
    chain: _Centred, tolerance: Number, parts: Mapping[str, Number], working: Callable[[Any], Iterator[Step]]
) -> Estimate:
    model = chain.model
    centre, half = as_fraction(model.value(chain.point)), as_fraction(tolerance) / 2
    field = Field.between(centre - half, centre + half, model.value(model.point()))
    warnings = [
        *model.warnings,
        *statistics.wide_temperatures(model),
        *linearity.check(model, chain.point, chain.slopes),
    ]
    worst = sum(chain.width(name) for name in model.members)
    if tolerance > worst + NOISE:
        warnings.append(
            tr(
                "The tolerance {tolerance} is wider than that of the worst case, {worst}, which parts within "
                "their limits cannot exceed. Use the worst case.",
                tolerance=model.amount(tolerance),
                worst=model.amount(worst),
            )
        )
    inches = model.shown_unit == INCH
    return Estimate(
        field,
        model.unit,
        name=model.name,
        places=printed_places(field, linear=False, inches=inches),
        inches=inches,
        warnings=tuple(warnings),
        shares=shares_of(parts),
        working=working,
    )


def _opening(chain: _Centred, result: Estimate, **columns: Mapping[str, Number]) -> Iterator[Step]:
    """The members, the centre and the sensitivities."""
    model = chain.model
    if _k(model):
        columns["k"] = {name: member.process.k for name, member in model.members.items()}
    rows = [
        (
            name,
            member,
            format_number(member.shown(chain.point[name]), 5),
            member.number(member.exact.tolerance),
            *(format_number(column[name], 3) for column in columns.values()),
        )
        for name, member in model.members.items()
    ]
    yield from model.first_steps()
    yield Step(Phrase("Members"), table=Table([tr("Member"), tr("Size"), tr("Mean"), "T", *columns], rows))
    line = blackboard.value_line(model, chain.point, result, r"\mu")
    yield Step(Phrase("Mean"), [line], tr("From the members' means, not their nominals."))
    yield from blackboard.slopes_steps(model, chain.point, chain.slopes)


def _k(model: Model) -> str:
    """The relative scatter as a factor in a formula, if any member has one."""
    return r"k_{i} \cdot " if any(member.process.k != 1 for member in model.members.values()) else ""


def _products(chain: _Centred, factors: Mapping[str, Number], *, scatter: bool) -> list[str]:
    """Each member's factor·k·|ξ|·T in figures, without the ones and the zeros."""
    products = []
    for name, member in chain.model.members.items():
        slope = abs(float(chain.model.shown_slope(name, chain.slopes[name])))
        numbers = [factors[name], member.process.k if scatter else 1, slope]
        if all(numbers) and member.tolerance:
            figures = [format_significant(number) for number in numbers if number != 1]
            products.append(r" \cdot ".join([*figures, member.number(member.exact.tolerance)]))
    return products


def _root(products: list[str]) -> str:
    bases = [rf"\left({product}\right)" if " " in product else product for product in products]
    return rf"\sqrt{{{tex.signed_sum([(1, base + '^{2}') for base in bases])}}}"


def _closing(result: Estimate) -> Step:
    line = rf"{tex.symbol(result.name)} = \mu \pm \frac{{T}}{{2}} = {result.latex()}"
    return Step(
        Phrase("Result"), [rf"{line} \quad \left({blackboard.limits_latex(result)}\right)"], _NO_REJECTS
    )


def _bender_working(chain: _Centred, root: float, result: Estimate) -> Iterator[Step]:
    yield from _opening(chain, result)
    rule = rf"\sqrt{{\sum \left({_k(chain.model)}\xi_{{i}} \cdot T_{{i}}\right)^{{2}}}}"
    products = _products(chain, dict.fromkeys(chain.point, 1), scatter=True)
    yield Step(Phrase("RSS"), [tex.equation(r"T_{\mathrm{RSS}}", rule, _root(products), result.number(root))])
    line = tex.equation(
        "T",
        rf"{BENDER_FACTOR} \cdot T_{{\mathrm{{RSS}}}}",
        rf"{BENDER_FACTOR} \cdot {result.number(root)}",
        result.number(result.tolerance),
    )
    yield Step(
        Phrase("Bender's factor"),
        [line],
        tr("It comes from experience, and allows for drift that nobody measured."),
    )
    yield _closing(result)


def _mean_shift_working(
    chain: _Centred, factors: Mapping[str, Fraction], drift: Fraction, root: float, result: Estimate
) -> Iterator[Step]:
    yield from _opening(chain, result, m=factors)
    of_drift, of_scatter = (
        rf"T_{{\mathrm{{{index}}}}}"
        for index in (tr("drift", context="index"), tr("scatter", context="index"))
    )
    terms = tex.signed_sum([(1, product) for product in _products(chain, factors, scatter=False)])
    rule = r"\sum m_{i} \cdot \left|\xi_{i}\right| \cdot T_{i}"
    line = tex.equation(of_drift, rule, terms, result.number(drift))
    yield Step(Phrase("Drift"), [line], tr("The share m of each tolerance adds as in the worst case."))
    rests = _products(chain, {name: 1 - factor for name, factor in factors.items()}, scatter=True)
    rule = rf"\sqrt{{\sum \left((1 - m_{{i}}) \cdot {_k(chain.model)}\xi_{{i}} \cdot T_{{i}}\right)^{{2}}}}"
    line = tex.equation(of_scatter, rule, _root(rests), result.number(root))
    yield Step(Phrase("Scatter"), [line], tr("The rest of each tolerance adds as in RSS."))
    line = tex.equation(
        "T",
        f"{of_drift} + {of_scatter}",
        f"{result.number(drift)} + {result.number(root)}",
        result.number(result.tolerance),
    )
    yield Step(Phrase("Tolerance"), [line])
    yield _closing(result)
