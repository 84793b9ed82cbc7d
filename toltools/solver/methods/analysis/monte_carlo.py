"""Monte Carlo simulation: draw every member, evaluate the formula, repeat. Importing this loads NumPy."""

import math
import secrets
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from toltools.solver.base.arguments import is_switch, items_of, member_names, switch, whole_number
from toltools.solver.base.cores import available_cores, has_threads
from toltools.solver.base.errors import GeometryError, ToleranceError, listed
from toltools.solver.base.language import Phrase, tr, tr_plural, translated
from toltools.solver.base.numbers import (
    finite_number,
    format_count,
    format_fixed,
    format_number,
    format_significant,
    places_for,
)
from toltools.solver.base.progress import Progress
from toltools.solver.core import blackboard
from toltools.solver.core.dimension import INCH
from toltools.solver.core.field import Field
from toltools.solver.core.model import Model
from toltools.solver.core.process import Process
from toltools.solver.core.result import printed_places
from toltools.solver.methods.analysis.statistics import (
    StatisticalResult,
    members_table,
    rss,
    wide_temperatures,
)
from toltools.solver.methods.numerics import existence
from toltools.solver.methods.numerics.correlation import Correlation, correlated_pairs
from toltools.solver.methods.numerics.sampling import Array, Sampler
from toltools.solver.methods.numerics.scatter import MAX_RUNS, normal_tail
from toltools.solver.methods.numerics.tally import Tally
from toltools.solver.reading.requirement import Required, read_limits
from toltools.solver.working.steps import Step

_TAIL = normal_tail(3)  # the limits leave out what ±3σ leaves out of a normal distribution
_LONG_RUN = 2 * 10**8  # draws


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Simulation(StatisticalResult):
    """`min` and `max` enclose 99.73 % of the assemblies. Every `_error` is one standard error."""

    runs: int
    seed: int
    impossible: int  #: assemblies whose geometry does not exist; they count as rejects
    mean_error: float
    sigma_error: float
    tally: Tally

    @property
    def smallest(self) -> float:
        return float(self.tally.smallest)

    @property
    def largest(self) -> float:
        return float(self.tally.largest)

    def quantile(self, p: float) -> float:
        """The value that a share of the possible assemblies stays below.

        Args:
            p: The share, from 0 to 1.

        Raises:
            ToleranceError: If it is not such a share.

        Example:
            >>> from toltools import Chain
            >>> round(Chain("A - B", A="20 ±0.3", B="19 ±0.4").monte_carlo(seed=1).quantile(0.5), 2)
            1.0
        """
        if not 0 <= (share := float(finite_number("p", p))) <= 1:
            raise ToleranceError(tr("A quantile takes a share from 0 to 1, such as 0.95, not {p}.", p=p))
        return self.tally.quantile(share)

    def quantile_error(self, p: float) -> float:
        """The standard error of `quantile(p)`.

        Args:
            p: The share, from 0 to 1.

        Raises:
            ToleranceError: If it is not such a share.

        Example:
            >>> from toltools import Chain
            >>> runs = Chain("A - B", A="20 ±0.3", B="19 ±0.4").monte_carlo(seed=1)
            >>> round(runs.quantile_error(0.5), 3)
            0.001
        """
        self.quantile(p)
        p = float(finite_number("p", p))
        step = max(math.sqrt(p * (1 - p) * self.tally.size), 1) / self.tally.size
        return (self.quantile(min(1, p + step)) - self.quantile(max(0, p - step))) / 2

    def rejects(self, required: Required) -> int:
        """How many of the simulated assemblies miss the requirement, or are impossible.

        Args:
            required: Limits such as "0..0.2", ">= 0.05" or a pair of numbers.

        Raises:
            ToleranceError: If the requirement cannot be read.

        Example:
            >>> from toltools import Chain
            >>> runs = Chain("A - B", A="20 ±0.3", B="19 ±0.4").monte_carlo(seed=1)
            >>> runs.rejects("-1..3")
            0
        """
        ends = read_limits(required, self.shown_unit)
        return self.impossible + self.tally.below(ends.min) + self.tally.above(ends.max)

    def ppm(self, required: Required) -> float:
        """Rejects per million, as counted among the simulated assemblies.

        Args:
            required: Limits such as "0..0.2", ">= 0.05" or a pair of numbers.

        Raises:
            ToleranceError: If the requirement cannot be read.

        Example:
            >>> from toltools import Chain
            >>> runs = Chain("A - B", A="20 ±0.3", B="19 ±0.4").monte_carlo(seed=1)
            >>> round(runs.ppm(">= 1"), -4)
            500000.0
        """
        return 1e6 * self.rejects(required) / self.runs

    def ppm_error(self, required: Required) -> float:
        """The standard error of `ppm`. It is never zero: finding no reject is uncertain by about one.

        Args:
            required: Limits such as "0..0.2", ">= 0.05" or a pair of numbers.

        Raises:
            ToleranceError: If the requirement cannot be read.

        Example:
            >>> from toltools import Chain
            >>> runs = Chain("A - B", A="20 ±0.3", B="19 ±0.4").monte_carlo(seed=1)
            >>> runs.ppm_error("-1..3")
            10.0
        """
        count = self.rejects(required)
        return 1e6 * math.sqrt(max(1, count * (1 - count / self.runs))) / self.runs

    def histogram(self, edges: Iterable[float]) -> list[int]:
        """How many assemblies lie between each two neighbouring edges.

        Args:
            edges: Two sizes or more, in rising order.

        Raises:
            ToleranceError: If they are too few, or out of order.

        Example:
            >>> from toltools import Chain
            >>> runs = Chain("A - B", A="20 ±0.3", B="19 ±0.4").monte_carlo(seed=1)
            >>> runs.histogram([-1, 3, 5])
            [100000, 0]
        """
        sizes = [float(finite_number(tr("An edge"), edge)) for edge in items_of(edges)]
        if len(sizes) < 2 or sizes != sorted(sizes):
            raise ToleranceError(
                tr("A histogram needs two edges or more, in rising order, such as [0.1, 0.2, 0.3].")
            )
        return [b - a for a, b in pairwise(map(self.tally.below, sizes))]


def monte_carlo(
    model: Model,
    runs: int,
    seed: int | None,
    truncate: object,
    correlation: object,
    workers: int | None,
    progress: bool | Callable[[int], None] | None,
) -> Simulation:
    """See `Chain.monte_carlo`."""
    model.require_known()
    runs = whole_number("runs", runs, 2, MAX_RUNS)
    seed = secrets.randbits(32) if seed is None else whole_number("seed", seed, 0, 2**128)
    if is_switch(truncate):
        sorted_members = set(model.members) if truncate else set()
    else:
        sorted_members = set(member_names(truncate, model.members))
    if not callable(progress):
        shown = runs * len(model.members) > _LONG_RUN if progress is None else switch("progress", progress)
        progress = Progress(tr("Simulating"), runs, shown=shown)
    pairs = correlated_pairs(correlation, list(model.members))
    sampler = Sampler(model, seed, sorted_members, pairs)
    tally = _run(
        sampler,
        runs,
        available_cores() if workers is None else whole_number("workers", workers, 1, 1024),
        progress,
    )
    mean, variance, fourth = tally.moments()
    sigma, count = math.sqrt(variance * tally.size / (tally.size - 1)), tally.size
    field = Field.between(tally.quantile(_TAIL), tally.quantile(1 - _TAIL), model.value(model.point()))
    warnings = [*model.warnings, *wide_temperatures(model)]
    if count < runs and model.formula.loops:
        warnings.append(
            tr_plural(
                "The loop cannot close, or the result has no value, in {impossible} of {runs} assembly. "
                "They count as rejects; the mean, σ and the limits describe the rest.",
                "The loop cannot close, or the result has no value, in {impossible} of {runs} assemblies. "
                "They count as rejects; the mean, σ and the limits describe the rest.",
                runs,
                impossible=format_count(runs - count),
                runs=format_count(runs),
            )
        )
    elif count < runs:
        warnings.append(
            tr_plural(
                "The geometry is impossible in {impossible} of {runs} assembly. They count as rejects; "
                "the mean, σ and the limits describe the rest.",
                "The geometry is impossible in {impossible} of {runs} assemblies. They count as rejects; "
                "the mean, σ and the limits describe the rest.",
                runs,
                impossible=format_count(runs - count),
                runs=format_count(runs),
            )
        )
    elif not model.formula.linear:  # a jump or a pole spoils the figures without spoiling any one sample
        try:
            warnings += existence.check(model)
        except GeometryError as error:
            warnings.append(str(error))
    if count * _TAIL < 10:
        warnings.append(
            tr_plural(
                "{count} run is too few to place the limits well. Use 30 000 or more.",
                "{count} runs are too few to place the limits well. Use 30 000 or more.",
                count,
                count=format_count(count),
            )
        )
    try:
        shares = rss(model).shares
    except GeometryError:
        shares = dict.fromkeys(model.members, 0.0)
    if still := [name for name in sampler.linked if not sampler.sigmas[name]]:
        warnings.append(
            tr("The correlation of {still} has no effect without a tolerance.", still=listed(still))
        )
    inches = model.shown_unit == INCH
    return Simulation(
        field,
        model.unit,
        process=_as_process(field, mean, sigma),
        name=model.name,
        places=printed_places(field, linear=False, inches=inches),
        inches=inches,
        warnings=tuple(warnings),
        shares=shares,
        working=partial(_working, sampler, pairs),
        mean=mean,
        sigma=sigma,
        kurtosis=fourth / variance**2 - 3 if variance**2 else 0,
        runs=runs,
        seed=seed,
        impossible=runs - count,
        tally=tally,
        mean_error=sigma / math.sqrt(count),
        sigma_error=math.sqrt(max(0, fourth - variance**2) / count) / (2 * sigma) if sigma else 0,
    )


def _as_process(field: Field, mean: float, sigma: float) -> Process:
    """What hands the mean and σ on to the next chain."""
    half = float(field.tolerance) / 2
    if not (half and sigma):
        return Process()
    return Process(
        cp=max(1e-6, half / (3 * sigma)),
        shift=0,
        asymmetry=max(-0.999, min(0.999, (mean - float(field.middle)) / half)),
    )


def _run(sampler: Sampler, runs: int, workers: int, progress: Callable[[int], None]) -> Tally:
    step = sampler.block_size

    def possible(number: int) -> Array:
        values = sampler.block(number, min(step, runs - number * step))
        return values if sampler.model.formula.linear else values[np.isfinite(values)]

    first = possible(0)
    if first.size < 2:
        raise GeometryError(
            tr("The geometry is impossible in nearly every assembly. exact_range() says where.")
        )
    tally = Tally(first)
    tally.add(tally.summarise(first))
    progress(min(step, runs))

    def work(number: int) -> Any:
        values = possible(number)
        return tally.summarise(values) if values.size else None

    blocks = -(-runs // step)
    for done, part in enumerate(_in_order(work, range(1, blocks), workers), 2):
        if part:
            tally.add(part)
        progress(min(done * step, runs))
    return tally


def _in_order(work: Callable[[int], Any], numbers: range, workers: int) -> Iterator[Any]:
    """The result of each number, worked out on threads where there are any."""
    if workers == 1 or not has_threads():
        yield from map(work, numbers)
        return
    # Only a few blocks are queued at a time: memory stays flat, and an interrupt waits for no backlog.
    waiting: deque[Future[Any]] = deque()
    with ThreadPoolExecutor(workers) as pool:
        for number in numbers:
            waiting.append(pool.submit(work, number))
            if len(waiting) == 2 * workers + 2:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()


def _working(sampler: Sampler, correlation: Correlation, result: Simulation) -> Iterator[Step]:
    model = sampler.model
    yield from model.first_steps()
    shapes = {name: translated(m.distribution, "distribution") for name, m in model.members.items()}
    for name in sampler.windows:
        shapes[name] = tr("{distribution}, sorted to its limits", distribution=shapes[name])
    note = listed(
        tr("{a} and {b} correlate by {r}", a=a, b=b, r=format_number(r)) for (a, b), r in correlation.items()
    )
    yield Step(
        Phrase("Members"),
        note=note,
        table=members_table(model, sampler.means, sampler.sigmas, {tr("Distribution"): shapes}),
    )
    line = blackboard.formula_line(model)
    yield Step(
        Phrase("Runs"),
        [line],
        tr_plural(
            "Evaluated for {runs} drawn assembly, with the seed {seed}.",
            "Evaluated for {runs} drawn assemblies, with the seed {seed}.",
            result.runs,
            runs=format_count(result.runs),
            seed=result.seed,
        ),
    )
    mean, mean_error, sigma, sigma_error = map(
        result.shown, (result.mean, result.mean_error, result.sigma, result.sigma_error)
    )
    places = places_for(mean_error)
    lines = [
        rf"\mu = {format_fixed(mean, places)} \pm {format_fixed(mean_error, places)}",
        rf"\sigma = {format_fixed(sigma, places)} \pm {format_fixed(sigma_error, places)}",
    ]
    yield Step(Phrase("Estimates"), lines, tr("Each with its standard error; that of the mean is σ/√n."))
    lines = [
        rf"q_{{{format_number(100 * p, 3)}\,\%}} = {result.number(result.quantile(p))} \pm "
        rf"{format_significant(result.shown(result.quantile_error(p)), 1)}"
        for p in (_TAIL, 1 - _TAIL)
    ]
    yield Step(Phrase("Limits"), lines, tr("The quantiles that ±3σ would mark on a normal distribution."))
    yield blackboard.result_step(model.name, result)
