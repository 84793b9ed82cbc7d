"""Inspection with an instrument that errs: the guard band, and the two risks (after JCGM 106)."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr, translated
from toltools.solver.base.numbers import format_fixed, format_number, format_significant, is_number
from toltools.solver.core import blackboard
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.notation import read_length
from toltools.solver.core.result import Result
from toltools.solver.methods.numerics.scatter import mean_of, share_below_z, sigma_of
from toltools.solver.reading.sizes import Size, read_size
from toltools.solver.working import tex
from toltools.solver.working.shown_as_table import ShownAsTable
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table

GUARD_FACTOR = Fraction("1.645")  #: a part read at the acceptance limit is then good with a chance of 95 %

_REACH = 8  # standard uncertainties


@dataclass(frozen=True, repr=False)
class Inspection(ShownAsTable):
    """Every part is measured once, and accepted if its reading lies within `accepted`.

    Attributes:
        size: The size, with the scatter of its parts.
        accepted: The acceptance limits, as a dimension.
        uncertainty: The standard uncertainty u of one reading, in mm or degrees.
    """

    size: Dimension
    accepted: Dimension
    uncertainty: float
    warnings: tuple[str, ...]

    @property
    def guard(self) -> float:
        """The width of each guard band."""
        return float(self.size.exact.max - self.accepted.exact.max)

    @cached_property
    def bad(self) -> float:
        """The share of all parts that lie outside the limits."""
        return 1 - self._between(self.size.min, self.size.max)

    @cached_property
    def false_accept(self) -> float:
        """The customer's risk: the share of all parts that are bad, and are accepted."""
        size = self.size
        return self._over_errors(
            lambda low, high: (
                self._between(low, min(high, size.min)) + self._between(max(low, size.max), high)
            )
        )

    @cached_property
    def false_reject(self) -> float:
        """The producer's risk: the share of all parts that are good, and are rejected."""
        size = self.size
        return self._over_errors(
            lambda low, high: (
                self._between(size.min, min(low, size.max)) + self._between(max(high, size.min), size.max)
            )
        )

    def _between(self, low: float, high: float) -> float:
        if low >= high:
            return 0.0
        kind, mean, sigma = self._scatter
        return share_below_z(kind, (high - mean) / sigma) - share_below_z(kind, (low - mean) / sigma)

    @cached_property
    def _scatter(self) -> tuple[str, float, float]:
        return self.size.distribution, float(mean_of(self.size)), sigma_of(self.size)

    def _over_errors(self, share: Callable[[float, float], float]) -> float:
        """The mean, over the instrument's errors, of a share that depends on the true sizes that are accepted."""
        u, low, high = self.uncertainty, self.accepted.min, self.accepted.max
        corners = [z for z in (-self.guard / u, self.guard / u) if abs(z) < _REACH]
        per_unit = min(1000, 12 * max(1, u / sigma_of(self.size)))
        total = 0.0
        for start, end in pairwise(sorted({-_REACH, *corners, _REACH})):
            count = math.ceil((end - start) * per_unit / 2)
            width = (end - start) / count
            for place in range(count):  # Gauss's rule of two points
                for z in (start + width * (place + 0.5 + side / math.sqrt(12)) for side in (-1, 1)):
                    total += width / 2 * math.exp(-(z**2) / 2) * share(low - z * u, high - z * u)
        return total / math.sqrt(math.tau)

    def table(self) -> Table:
        """What becomes of all parts."""
        shares = [
            (tr("Good", context="parts"), 1 - self.bad - self.false_reject, self.false_reject),
            (tr("Bad", context="parts"), self.false_accept, self.bad - self.false_accept),
        ]
        low, high = map(self.accepted.with_unit, (self.accepted.exact.min, self.accepted.exact.max))
        rows = [(name, _percent(accepted), _percent(rejected)) for name, accepted, rejected in shares]
        return Table(
            [
                tr("Parts {size}", size=self.size),
                tr("Accepted: read {low} to {high}", low=low, high=high),
                tr("Rejected", context="parts"),
            ],
            rows,
        )

    def steps(self) -> Steps:
        """The guard band, the acceptance limits, and the two risks."""
        size = self.size
        u, guard = (format_number(size.shown(value), 7) for value in (self.uncertainty, self.guard))
        factor = format_number(self.guard / self.uncertainty, 3)
        low, high = size.number(size.exact.min), size.number(size.exact.max)
        band = tex.bracketed(guard)
        limits = rf"{low} + {band} \;\ldots\; {high} - {band} = {blackboard.limits_latex(self.accepted)}"
        mean, sigma = format_number(size.shown(mean_of(size))), format_significant(size.shown(sigma_of(size)))
        note = tr(
            "The parts are {distribution}, with the mean {mean} and σ = {sigma}. Each reading has a normal "
            "error with u = {u}. The shares are of all parts, and are integrated numerically.",
            distribution=translated(size.distribution, "distribution"),
            mean=mean,
            sigma=sigma,
            u=u,
        )
        return Steps(
            [
                Step(Phrase("Guard band"), [rf"w = {factor} \cdot u = {factor} \cdot {u} = {guard}"]),
                Step(Phrase("Acceptance limits"), [limits], tr("Each limit moves inwards by w.")),
                Step(Phrase("The two risks"), note=note, table=self.table()),
            ],
            self.warnings,
        )


def guard_band(size: Size, uncertainty: float | str, width: float | str | None = None) -> Inspection:
    """The limits at which to accept parts when the instrument errs (ochranné pásmo), and the two risks.

    Args:
        size: The size to inspect. Its parts scatter as `dim` or `measured` describes them.
        uncertainty: The standard uncertainty u of one reading: a number in mm or degrees, or text such as
            "2 µm". It is half of a certificate's U with k = 2.
        width: How far each limit moves inwards; 0 for no guard band. By default it is 1.645·u, which gives
            the 95 % of ISO 14253-1.

    Returns:
        The `.accepted` limits, and the shares of all parts that are bad and accepted, `.false_accept`, or good
        and rejected, `.false_reject`.

    Raises:
        ToleranceError: If the uncertainty is not positive, or the guard bands take the whole tolerance.

    Example:
        >>> check = guard_band("25 ±0.05", uncertainty=0.004)
        >>> check.accepted, round(100 * check.false_reject, 2)
        (25 ±0.04342, 0.86)
    """
    part = read_size(tr("The size"), size)
    u = read_length("uncertainty", uncertainty, part.shown_unit)
    if u < Fraction(1, 10**9):
        raise ToleranceError(tr("The uncertainty must be a positive number, such as 0.002."))
    guard = GUARD_FACTOR * u if width is None else read_length("width", width, part.shown_unit)
    field = part.exact
    if 2 * max(guard, -guard) >= field.tolerance:
        raise ToleranceError(
            tr(
                "Two guard bands of {guard} take the whole tolerance of {part}. Use a better instrument or a "
                "narrower band. Plain numbers count in mm.",
                guard=part.with_unit(abs(guard)),
                part=part,
            )
        )
    warnings = list(part.warnings)
    if part.inches and any(is_number(given) and given for given in (uncertainty, width)):
        warnings.append(tr('Plain numbers count in mm. For inches, write text such as "0.0002 in".'))
    if field.tolerance < 6 * u:
        warnings.append(
            tr(
                "The tolerance is under 6·u, so the instrument is too coarse for it. A band of 1.645·u may not "
                "give 95 %."
            )
        )
    if part.process.measured and u > sigma_of(part) / 3:
        warnings.append(
            tr(
                "If this instrument measured the sample too, s holds its error, and the parts truly scatter less."
            )
        )
    accepted = part.with_field(Field(field.nominal, field.lower + guard, field.upper - guard))
    if isinstance(part, Result) and part.places is not None:  # its limits have endless decimals
        accepted = replace(accepted, places=part.places + 1)
    return Inspection(part, accepted, float(u), tuple(warnings))


def _percent(share: float) -> str:
    percent = 100 * max(share, 0)
    return (
        tr("under {limit}", limit="0.0001 %")
        if percent < 1e-4
        else f"{format_fixed(percent, 2 if percent >= 0.1 else 4)} %"
    )
