"""Statistical tolerancing: RSS with relative scatter and asymmetry, and Six Sigma."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, replace
from functools import partial
from typing import NamedTuple, Self

from toltools.solver.base.errors import ToleranceError, listed, require_choice
from toltools.solver.base.language import Phrase, tr, tr_plural
from toltools.solver.base.numbers import (
    Number,
    absolute,
    as_fraction,
    format_number,
    format_percent,
    format_significant,
)
from toltools.solver.core import blackboard
from toltools.solver.core.dimension import INCH, Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.model import Model
from toltools.solver.core.process import Process
from toltools.solver.core.result import Result, printed_places, shares_of
from toltools.solver.core.roles import Role
from toltools.solver.methods.analysis import linearity
from toltools.solver.methods.analysis.drift import Drifts, share_outside
from toltools.solver.methods.numerics.scatter import mean_of, normal_tail, sigma_of
from toltools.solver.reading.requirement import Required, read_limits
from toltools.solver.working import tex
from toltools.solver.working.steps import Step
from toltools.solver.working.table import Table

SIX_SIGMA_CP, SIX_SIGMA_SHIFT, SIX_SIGMA_WIDTH = 2.0, 0.25, 4.5

#: The excess kurtosis of each distribution: how much lighter or heavier its tails are than a normal one's.
_KURTOSIS = {"normal": 0.0, "uniform": -1.2, "triangular": -0.6}
#: The normal law may miss the rejects at the result's own limits by this share without a warning.
_ALLOWED_TAIL_ERROR = 0.25
_WIDEST_UNCERTAIN_TEMPERATURE = 30  # K


class Capability(NamedTuple):
    cp: float | None  #: None for a one-sided requirement
    cpk: float


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class StatisticalResult(Result):
    """It prints about its mean. `shares` are shares of the variance."""

    mean: float
    sigma: float
    kurtosis: float = 0.0  #: the excess over that of a normal distribution
    about_mean: bool = True

    def written(self) -> tuple[str, str, str]:
        return self.about(as_fraction(self.mean)).written() if self.about_mean else super().written()

    def as_member(self) -> Self:
        """A chain works from its members' nominals, so it lists this one about its nominal too."""
        return replace(self, about_mean=False)

    def ppm(self, required: Required) -> float:
        """Rejects per million, by the normal law. See `.warnings` for where that law misleads.

        Args:
            required: Limits such as "0..0.2", ">= 0.05" or a pair of numbers.

        Raises:
            ToleranceError: If the requirement cannot be read.

        Example:
            >>> from toltools import Chain
            >>> round(Chain("A - B", A="20 ±0.3", B="19 ±0.4").rss().ppm("0.5..1.5"))
            2700
        """
        return 1e6 * share_outside(self.mean, self.sigma, read_limits(required, self.shown_unit))

    def capability(self, required: Required) -> Capability:
        """Cp and Cpk of the closing member. With only one limit there is no Cp.

        Args:
            required: Limits such as "0..0.2", ">= 0.05" or a pair of numbers.

        Raises:
            ToleranceError: If the requirement cannot be read, or no member scatters.

        Example:
            >>> from toltools import Chain
            >>> round(Chain("A - B", A="20 ±0.3", B="19 ±0.4").rss().capability("0..2").cpk, 2)
            2.0
        """
        ends = read_limits(required, self.shown_unit)
        if not self.sigma:
            raise ToleranceError(
                tr("The closing member does not scatter, so it has no Cp. Give a member a tolerance.")
            )
        cp = (ends.max - ends.min) / (6 * self.sigma)
        return Capability(
            cp if math.isfinite(cp) else None,
            min(self.mean - ends.min, ends.max - self.mean) / (3 * self.sigma),
        )


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class SixSigmaResult(StatisticalResult):
    """Its `sigma` counts drift as scatter, so `ppm` can be far too low. `ppm_drifted` lets the means move."""

    drifts: Drifts

    def ppm_drifted(self, required: Required, directions: str = "adverse") -> float:
        """Rejects per million when each member's mean has moved by its drift, and its σ is T/(6·Cp).

        Args:
            required: Limits such as "0..0.2", ">= 0.05" or a pair of numbers.
            directions: "adverse" if all drifts push the closing member the worse way, or "averaged" if
                each is as likely to go up as down.

        Raises:
            ToleranceError: If an argument cannot be read.

        Example:
            >>> from toltools import Chain
            >>> gap = Chain("A - B", A="20 ±0.3", B="19 ±0.4").six_sigma()
            >>> round(gap.ppm("0.5..1.5")), round(gap.ppm_drifted("0.5..1.5"))
            (7, 48)
        """
        require_choice("directions", directions, ("adverse", "averaged"))
        share = self.drifts.adverse if directions == "adverse" else self.drifts.averaged
        return 1e6 * share(self.mean, read_limits(required, self.shown_unit))


class Spread(NamedTuple):
    """What a statistical method assumes: each member's mean and σ, and how many σ the limits lie from the mean."""

    means: Mapping[str, Number]
    sigmas: Mapping[str, float]
    width: float


def rss_spread(model: Model) -> Spread:
    """Each member scatters as its process says, and the limits are the mean ± 3σ."""
    model.require_known()
    means = {name: mean_of(member) for name, member in model.members.items()}
    return Spread(means, {name: sigma_of(member) for name, member in model.members.items()}, 3)


def six_sigma_spread(model: Model) -> Spread:
    """Each member's drift widens its σ to T/(6·Cpk), and the limits are the mean ± 4.5σ."""
    model.require_known()
    means = {name: mean_of(member, member.process.asymmetry) for name, member in model.members.items()}
    sigmas = {name: 1 / _cpk(m.process) * m.tolerance / 6 for name, m in model.members.items()}
    return Spread(means, sigmas, SIX_SIGMA_WIDTH)


def rss(model: Model) -> StatisticalResult:
    """The root of the sum of squares."""
    return _combine(model, *rss_spread(model))


def six_sigma(model: Model) -> SixSigmaResult:
    """The same root, with Six Sigma's assumptions."""
    spread = six_sigma_spread(model)
    slopes = model.slopes(spread.means)
    widths = [(abs(float(slopes[name])) * m.tolerance, m.process) for name, m in model.members.items()]
    drifts = Drifts(
        tuple(_drift(process) * width / 2 for width, process in widths),
        math.hypot(*(width / (6 * _cp(process)) for width, process in widths)),
    )
    found = _combine(model, *spread)
    return SixSigmaResult(**{part.name: getattr(found, part.name) for part in fields(found)}, drifts=drifts)


def _cp(process: Process) -> float:
    stated = process.cp or process.scatter or process.distribution != "normal"
    return 1 / process.k if stated else SIX_SIGMA_CP


def _drift(process: Process) -> float:
    """A member that states its own spread gets no drift but the one that it states."""
    if process.shift is not None:
        return abs(process.shift)
    return 0.0 if process.cp or process.scatter else SIX_SIGMA_SHIFT


def _cpk(process: Process) -> float:
    return (1 - _drift(process)) * _cp(process)


def _combine(
    model: Model, means: Mapping[str, Number], sigmas: Mapping[str, float], width: float
) -> StatisticalResult:
    slopes, mean = model.slopes(means), as_fraction(model.value(means))
    variances = {name: (float(slopes[name]) * sigma) ** 2 for name, sigma in sigmas.items()}
    sigma = math.sqrt(math.fsum(variances.values()))
    half, shares = as_fraction(width * sigma), shares_of(variances)
    warnings = [*model.warnings, *wide_temperatures(model), *linearity.check(model, means, slopes)]
    kurtoses = {name: shares[name] ** 2 * _kurtosis(member) for name, member in model.members.items()}
    warnings += _check_normality(kurtoses, width)
    field = Field.between(mean - half, mean + half, model.value(model.point()))
    inches = model.shown_unit == INCH
    return StatisticalResult(
        field,
        model.unit,
        process=Process(cp=width / 3, shift=0),  # so that the next chain finds the same σ
        name=model.name,
        places=printed_places(field, linear=False, inches=inches),
        inches=inches,
        warnings=tuple(warnings),
        shares=shares,
        working=partial(_working, model, means, slopes, sigmas, width),
        mean=float(mean),
        sigma=sigma,
        kurtosis=math.fsum(kurtoses.values()),
    )


def wide_temperatures(model: Model) -> list[str]:
    """A warning for each uncertain temperature that is so wide that it may be meant as a range."""
    return [
        tr(
            "{name} lets the temperature scatter over {tolerance} K, as if its ends were rare. If every "
            "assembly must work at both ends, this result is too good: give them as a range, as in "
            'over_temperatures(-40, 80), or temperature = "-40..80" in a file.',
            name=name,
            tolerance=format_number(member.tolerance, 1),
        )
        for name, member in model.members.items()
        if member.role is Role.TEMPERATURE and member.tolerance > _WIDEST_UNCERTAIN_TEMPERATURE
    ]


def _kurtosis(member: Dimension) -> float:
    if isinstance(member, StatisticalResult) and member.distribution == "normal":
        return member.kurtosis
    return _KURTOSIS[member.distribution]


def _check_normality(kurtoses: Mapping[str, float], width: float) -> list[str]:
    """Warn if the tails at ±`width`·σ are not those of a normal distribution, by Edgeworth's series."""
    density = math.exp(-(width**2) / 2) / math.sqrt(math.tau)
    error = math.fsum(kurtoses.values()) / 24 * (width**3 - 3 * width) * density / normal_tail(width)
    if abs(error) <= _ALLOWED_TAIL_ERROR:
        return []
    largest = max(map(abs, kurtoses.values()))
    odd = [name for name, kurtosis in kurtoses.items() if abs(kurtosis) > largest / 10]
    return [
        tr(
            "The variance is dominated by {odd}, not normal, so the closing member is not normal either. "
            "Its limits and rejects are unreliable: use monte_carlo.",
            odd=listed(odd),
        )
    ]


def members_table(
    model: Model,
    means: Mapping[str, Number],
    sigmas: Mapping[str, float],
    columns: Mapping[str, Mapping[str, str]],
) -> Table:
    """Each member's mean and σ, with any further columns between them."""
    rows = [
        (
            name,
            member,
            format_number(member.shown(means[name]), 5),
            *(column[name] for column in columns.values()),
            format_significant(member.shown(sigmas[name])),
        )
        for name, member in model.members.items()
    ]
    return Table([tr("Member"), tr("Size"), tr("Mean"), *columns, "σ"], rows)


def _working(
    model: Model,
    means: Mapping[str, Number],
    slopes: Mapping[str, Number],
    sigmas: Mapping[str, float],
    width: float,
    result: StatisticalResult,
) -> Iterator[Step]:
    processes = {name: member.process for name, member in model.members.items()}
    if width == SIX_SIGMA_WIDTH:
        rule = (
            r"\sigma_{i} = \frac{T_{i}}{6 \cdot C_{\mathrm{pk}}}, \quad C_{\mathrm{pk}} = (1 - k) \cdot C_{p}"
        )
        parts = {"Cp": _cp, "k": _drift, "Cpk": _cpk}
        columns = {
            title: {n: format_number(f(p), 3) for n, p in processes.items()} for title, f in parts.items()
        }
    elif all(process.k == 1 for process in processes.values()):
        rule, columns = r"\sigma_{i} = \frac{T_{i}}{6}", {}
    else:
        rule, columns = (
            r"\sigma_{i} = \frac{k_{i} \cdot T_{i}}{6}",
            {"k": {n: format_number(p.k, 3) for n, p in processes.items()}},
        )
    yield from model.first_steps()
    yield Step(
        Phrase("Members"), [rule], _on_samples(processes), members_table(model, means, sigmas, columns)
    )
    yield Step(
        Phrase("Mean"),
        [blackboard.value_line(model, means, result, r"\mu")],
        tr("From the members' means, not their nominals."),
    )
    yield from blackboard.slopes_steps(model, means, slopes)
    terms = []
    for name, member in model.members.items():
        slope, sigma = model.shown_slope(name, slopes[name]), format_significant(member.shown(sigmas[name]))
        if slope and sigmas[name]:
            terms.append(
                sigma if absolute(slope) == 1 else rf"\left({format_significant(slope)} \cdot {sigma}\right)"
            )
    squares = tex.signed_sum([(1, f"{term}^{{2}}") for term in terms])
    lines = [
        rf"\sigma^{{2}} = \sum \left(\xi_{{i}} \cdot \sigma_{{i}}\right)^{{2}} = {squares} = "
        rf"{format_significant(result.shown(result.sigma) ** 2, 4)}",
        rf"\sigma = {format_significant(result.shown(result.sigma), 4)}",
    ]
    shares = f"{tex.separator()} ".join(
        f"{name} {format_percent(share)}" for name, share in result.shares.items()
    )
    yield Step(
        Phrase("Standard deviation"), lines, tr("Variances add. Their shares: {shares}.", shares=shares)
    )
    if isinstance(result, SixSigmaResult) and result.drifts.total:
        yield _drift_step(result)
    line = rf"{tex.symbol(model.name)} = \mu \pm {format_number(width)}\sigma = {result.latex()}"
    yield Step(Phrase("Result"), [rf"{line} \quad \left({blackboard.limits_latex(result)}\right)"])


def _on_samples(processes: Mapping[str, Process]) -> str:
    return " ".join(
        tr_plural(
            "The mean and σ of {name} come from {count} measured part.",
            "The mean and σ of {name} come from {count} measured parts.",
            process.measured,
            name=name,
        )
        for name, process in processes.items()
        if process.measured
    )


def _drift_step(result: SixSigmaResult) -> Step:
    total, sigma = (
        format_significant(result.shown(x), 4) for x in (result.drifts.total, result.drifts.sigma)
    )
    lines = [
        rf"\Delta\mu = \sum k_{{i}} \cdot \left|\xi_{{i}}\right| \cdot \frac{{T_{{i}}}}{{2}} = {total}",
        r"\sigma_{0} = \sqrt{\sum \left(\frac{\xi_{i} \cdot T_{i}}{6 \cdot C_{p}}\right)^{2}} = " + sigma,
    ]
    note = tr(
        "This σ counts drift as scatter, so rejects found from it can be far too few. A real drift "
        "moves the mean, by up to Δµ, and the assemblies scatter about the moved mean with σ₀. "
        "ppm_drifted counts those rejects."
    )
    return Step(Phrase("Drift"), lines, note)
