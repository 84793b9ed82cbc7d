"""A sample of measured parts: its mean and σ, its indices, and how far they can be trusted."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from itertools import pairwise
from statistics import fmean
from typing import Any, Self

from toltools.solver.base.arguments import items_of
from toltools.solver.base.errors import ToleranceError, listed
from toltools.solver.base.language import Phrase, tr, tr_plural
from toltools.solver.base.numbers import NOISE, finite_number, format_fixed, format_number, places_for
from toltools.solver.core.dimension import DEGREE, Dimension
from toltools.solver.core.process import Process
from toltools.solver.methods.analysis.comparison import rejects_text
from toltools.solver.methods.analysis.drift import share_outside
from toltools.solver.methods.measuring import shape
from toltools.solver.methods.measuring.quantiles import chi_square_quantile, normal_quantile, t_quantile
from toltools.solver.reading.requirement import Limits, Required, read_limits
from toltools.solver.working import tex
from toltools.solver.working.steps import Step, Steps, warning_html, warning_line
from toltools.solver.working.table import Table, to_html

ENOUGH = 30  #: values
NOT_NORMAL = 0.01  #: the test's p below which the shape counts as not normal

Interval = tuple[float, float]


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Measured(Dimension):
    """A size whose parts were measured. Its limits are the drawing's; its mean and σ are the sample's.

    Attributes:
        values: The measured values, in mm or degrees.
        mean: Their mean.
        sigma: Their standard deviation s, with n − 1.
        resolution: The step in which they were read.
        normality: Anderson and Darling's test, with `.statistic` and `.p`. None if it cannot be made.
        source: Where the values come from, if from a file.
    """

    values: tuple[float, ...]
    mean: float
    sigma: float
    resolution: float
    normality: shape.Normality | None
    source: str

    @property
    def n(self) -> int:
        """How many values there are."""
        return len(self.values)

    @property
    def outside(self) -> int:
        """How many of them lie outside the limits."""
        low, high = self.min - NOISE, self.max + NOISE
        return sum(not low <= value <= high for value in self.values)

    @property
    def pp(self) -> float:
        """T/(6·s): how well the scatter fits into the field."""
        return self.tolerance / (6 * self.sigma)

    @property
    def ppk(self) -> float:
        """The distance from the mean to the nearer limit, in 3·s. It is negative for a mean outside the field."""
        return min(self.max - self.mean, self.mean - self.min) / (3 * self.sigma)

    def mean_interval(self, confidence: float = 0.95) -> Interval:
        """The confidence interval of the process's mean, by Student's t."""
        half = t_quantile(_upper(confidence), self.n - 1) * self.sigma / math.sqrt(self.n)
        return self.mean - half, self.mean + half

    def sigma_interval(self, confidence: float = 0.95) -> Interval:
        """The confidence interval of the process's σ, by χ²."""
        p, freedom = _upper(confidence), self.n - 1
        low, high = (self.sigma * math.sqrt(freedom / chi_square_quantile(q, freedom)) for q in (p, 1 - p))
        return low, high

    def pp_interval(self, confidence: float = 0.95) -> Interval:
        """The confidence interval of Pp, from that of σ."""
        low, high = self.sigma_interval(confidence)
        return self.tolerance / (6 * high), self.tolerance / (6 * low)

    def ppk_interval(self, confidence: float = 0.95) -> Interval:
        """The confidence interval of Ppk, by Bissell's approximation."""
        half = normal_quantile(_upper(confidence)) * ppk_error(self.ppk, self.n)
        return self.ppk - half, self.ppk + half

    def ppm(self, required: Required | None = None) -> float:
        """The parts per million that the normal law puts outside the size's limits, or outside others."""
        ends = Limits(self.min, self.max) if required is None else read_limits(required, self.shown_unit)
        return 1e6 * share_outside(self.mean, self.sigma, ends)

    def edges(self) -> list[float]:
        """The edges of about √n classes. Each class is whole steps of the resolution, so that none is favoured.

        One edge lies at the nearer limit, so that no class there holds both good and bad parts.
        """
        low, high = min(self.values) - self.resolution / 2, max(self.values) + self.resolution / 2
        width = (high - low) / min(40, max(5, round(math.sqrt(self.n))))
        limit = self.min - 2 * NOISE if self.mean < self.middle else self.max + 2 * NOISE
        if step := self.resolution:
            width = math.ceil(width / step - NOISE) * step
            limit = low + step * round((limit - low) / step)
        low = limit - width * math.ceil((limit - low) / width - NOISE)
        return [low + place * width for place in range(math.ceil((high - low) / width - NOISE) + 1)]

    def histogram(self, edges: Iterable[float] | None = None) -> list[int]:
        """How many values lie between each two neighbouring edges, in mm or degrees. By default they are `edges()`."""
        ends = (
            self.edges()
            if edges is None
            else [float(finite_number(tr("An edge"), e)) for e in items_of(edges)]
        )
        if len(ends) < 2 or ends != sorted(ends):
            raise ToleranceError(
                tr("A histogram needs two edges or more, in rising order, such as [24.9, 25, 25.1].")
            )
        ordered = sorted(self.values)
        below = [
            *(bisect_left(ordered, end - NOISE) for end in ends[:-1]),
            bisect_right(ordered, ends[-1] + NOISE),
        ]
        return [after - before for before, after in pairwise(below)]

    def as_member(self) -> Self:
        """In a chain it matters that the limits do not hold."""
        if not self.outside:
            return self
        warning = tr(
            "Measured parts lie outside its limits ({outside} of {n}). The worst case and the true range "
            "hold only if such parts are sorted out.",
            outside=self.outside,
            n=self.n,
        )
        return replace(self, warnings=tuple(dict.fromkeys([*self.warnings, warning])))

    def figure(self, value: float) -> str:
        """A value in the unit that the size prints in, to the third digit of σ."""
        return format_fixed(self.shown(value), min(9, places_for(self.shown(self.sigma), 3)))

    def table(self) -> Table:
        """The estimates, each with its interval."""
        unit = DEGREE if self.unit == DEGREE else self.suffix
        rows = [
            (
                tr("Mean", context="of a sample"),
                self.figure(self.mean) + unit,
                _span(*map(self.figure, self.mean_interval())),
            ),
            ("s", self.figure(self.sigma) + unit, _span(*map(self.figure, self.sigma_interval()))),
            ("Pp", _index(self.pp), _span(*map(_index, self.pp_interval()))),
            ("Ppk", _index(self.ppk), _span(*map(_index, self.ppk_interval()))),
            (tr("Outside the limits"), tr("{count} of {total}", count=self.outside, total=self.n), ""),
            (tr("Expected outside"), tr("{ppm} per million", ppm=rejects_text(self.ppm())), ""),
        ]
        return Table([str(self), tr("Estimate"), tr("95 % interval")], rows)

    def steps(self) -> Steps:
        """The working, from the values to the indices and their uncertainty."""
        return Steps([*self.origin, *sample_working(self)], self.warnings)

    def __repr__(self) -> str:
        return "\n".join(filter(None, [self.source, repr(self.table()), *map(warning_line, self.warnings)]))

    def page(self) -> str:
        """HTML with the estimates and the warnings. In a table's cell a sample is only its size."""
        source = f"<div>{to_html(self.source)}</div>" if self.source else ""
        return source + to_html(self.table()) + "".join(map(warning_html, self.warnings))

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return {"text/html": self.page()}


def ppk_error(ppk: float, n: int) -> float:
    """The standard error of a Ppk from n parts."""
    return math.sqrt(1 / (9 * n) + ppk**2 / (2 * (n - 1)))


def sample_of(
    values: Sequence[float], size: Dimension, source: str = "", notes: Sequence[str] = ()
) -> Measured:
    """The size with the scatter of these values, which are in mm or degrees."""
    if len(values) < 2:
        raise ToleranceError(
            tr("A standard deviation needs two values or more, and a useful one {enough}.", enough=ENOUGH)
        )
    mean = fmean(values)
    sigma = math.sqrt(math.fsum((value - mean) ** 2 for value in values) / (len(values) - 1))
    if sigma < max(NOISE, size.tolerance / 1e6):
        raise ToleranceError(
            tr("All values are equal, so they show no scatter. Measure with a finer resolution.")
        )
    if isinstance(size, Measured):
        size = replace(size, warnings=(), process=Process())
    step, asymmetry = shape.resolution(values), (mean - size.middle) / (size.tolerance / 2)
    process = Process(cp=size.tolerance / (6 * sigma), shift=0, asymmetry=asymmetry, measured=len(values))
    drawn: dict[str, Any] = {part.name: getattr(size, part.name) for part in fields(Dimension)}
    drawn["process"] = process
    normality = shape.normality(values, mean, sigma, step)
    found = Measured(
        **drawn,
        values=tuple(values),
        mean=mean,
        sigma=sigma,
        resolution=step,
        normality=normality,
        source=source,
    )
    if size.process != Process():
        notes = [*notes, tr("The scatter that was assumed for the size is replaced by the measured one.")]
    return replace(found, warnings=(*size.warnings, *notes, *_doubts(found)))


def _upper(confidence: float) -> float:
    """The share below the upper end of a two-sided interval."""
    share = float(finite_number("confidence", confidence))
    if not 0.5 <= share <= 0.999999:
        raise ToleranceError(
            tr("confidence is a share from 0.5 to 0.999999, such as 0.95, not {share}.", share=f"{share:g}")
        )
    return (1 + share) / 2


def _span(low: str, high: str) -> str:
    return tr("{low} to {high}", low=low, high=high)


def _index(value: float) -> str:
    return format_fixed(value, 2)


def _doubts(sample: Measured) -> Iterator[str]:
    def typed(value: float) -> str:
        return format_number(sample.shown(value), 7)

    if sample.n < ENOUGH:
        low, high = map(_index, sample.ppk_interval())
        yield tr_plural(
            "{count} value is too few: Ppk may lie from {low} to {high}. Measure {enough} parts or more.",
            "{count} values are too few: Ppk may lie from {low} to {high}. Measure {enough} parts or more.",
            sample.n,
            low=low,
            high=high,
            enough=ENOUGH,
        )
    if sample.ppk < 0:
        yield (
            tr(
                "The mean {mean} lies outside the limits, and so do {outside} of the {n} values.",
                mean=sample.figure(sample.mean),
                outside=sample.outside,
                n=sample.n,
            )
        )
    if sample.exact.min == 0 <= min(sample.values) and sample.mean < sample.middle:
        yield (
            tr(
                "Ppk and the rejects count 0 as a limit. If no value can lie below 0, as with a run-out or a "
                "position, only the upper limit counts, and Ppk is {index}. Such values are seldom normal.",
                index=_index((sample.max - sample.mean) / (3 * sample.sigma)),
            )
        )
    if sample.n >= 5 and sample.resolution > min(sample.tolerance / 10, sample.sigma) + NOISE:
        yield (
            tr(
                "The resolution is too coarse: the values move in steps of {resolution}. A step should be at "
                "most a tenth of the tolerance, and at most s. Use a finer instrument, or write more decimals.",
                resolution=typed(sample.resolution),
            )
        )
    if far := shape.strays(sample.values, sample.resolution):
        yield (
            tr(
                "Some values lie far from the rest, and are counted all the same: {values}. Check them for a "
                "slip in measuring or typing.",
                values=listed(map(typed, far), limit=5),
            )
        )
    if sample.normality and sample.normality.p < NOT_NORMAL:
        yield (
            tr(
                "The values are not normal (Anderson-Darling test, p < {level}). The intervals, the "
                "rejects and every statistical method assume that they are. Look at the histogram for mixed "
                "batches, sorted parts or a drift.",
                level=NOT_NORMAL,
            )
        )


def sample_working(sample: Measured, places: int = 0) -> Iterator[Step]:
    """The steps from the values to the indices. s gets three digits, or `places` decimals if that is more."""
    n, mean, s = sample.n, sample.figure(sample.mean), sample.figure(sample.sigma)
    digits_of_squares = 4
    if places > places_for(sample.shown(sample.sigma), 3):
        s, digits_of_squares = format_fixed(sample.shown(sample.sigma), places), places + 1
    low, high, tolerance = map(sample.number, (sample.exact.min, sample.exact.max, sample.exact.tolerance))
    total = sample.figure(n * sample.mean)
    squares = (n - 1) * sample.shown(sample.sigma) ** 2
    line = tex.equation("m", r"\frac{\sum x_{i}}{n}", rf"\frac{{{total}}}{{{n}}}", mean)
    yield Step(Phrase("Mean", context="of a sample"), [line], sample.source)
    rule = r"\sqrt{\frac{\sum \left(x_{i} - m\right)^{2}}{n - 1}}"
    figures = (
        rf"\sqrt{{\frac{{{format_number(squares, places_for(squares, digits_of_squares))}}}{{{n - 1}}}}}"
    )
    yield Step(Phrase("Standard deviation"), [tex.equation("s", rule, figures, s)])
    line = tex.equation(
        "P_{p}", r"\frac{T}{6 \cdot s}", rf"\frac{{{tolerance}}}{{6 \cdot {s}}}", _index(sample.pp)
    )
    yield Step("Pp", [line], tr("It sees the scatter alone."))
    rule, distance = r"m - A_{\min}", f"{mean} - {tex.bracketed(low)}"
    if sample.mean > sample.middle:
        rule, distance = r"A_{\max} - m", f"{high} - {tex.bracketed(mean)}"
    ppk = _index(sample.ppk)
    line = rf"P_{{\mathrm{{pk}}}} = \frac{{{rule}}}{{3 \cdot s}} = \frac{{{distance}}}{{3 \cdot {s}}} = {ppk}"
    yield Step("Ppk", [line], tr("It sees the distance from the mean to the nearer limit."))
    ppk = format_fixed(sample.ppk, 3)  # so that the figures put in give the ends that are printed
    line = tex.equation(
        r"P_{\mathrm{pk}} \pm 1.96 \cdot \sqrt{\frac{1}{9 \cdot n} + \frac{P_{\mathrm{pk}}^{2}}{2 \cdot (n - 1)}}",
        rf"{ppk} \pm 1.96 \cdot \sqrt{{\frac{{1}}{{9 \cdot {n}}} + "
        rf"\frac{{{tex.bracketed(ppk)}^{{2}}}}{{2 \cdot {n - 1}}}}}",
        r" \;\ldots\; ".join(map(_index, sample.ppk_interval())),
    )
    yield Step(
        Phrase("95 % interval of Ppk"),
        [line],
        tr("Another sample of the same process would give another Ppk."),
    )
