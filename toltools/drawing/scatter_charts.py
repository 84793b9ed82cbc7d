"""Pictures of scatter: distributions, the bell of a result, a simulation's histogram and its convergence."""

import math
from itertools import pairwise
from typing import TYPE_CHECKING

from toltools.chain import Chain
from toltools.core.errors import ToleranceError
from toltools.core.numbers import grouped, significant
from toltools.drawing.plot import Plot, Span, padded
from toltools.drawing.range_charts import mark_limits
from toltools.drawing.shapes import XY
from toltools.drawing.style import GREEN, INK, RED, SERIES, Pen, tint
from toltools.methods.comparison import rejects_text
from toltools.methods.statistics import StatisticalResult
from toltools.requirement import Limits, Required, limits

if TYPE_CHECKING:
    from toltools.methods.monte_carlo import Simulation


def normal_density(x: float, mean: float, sigma: float) -> float:
    return math.exp(-(((x - mean) / sigma) ** 2) / 2) / (sigma * math.sqrt(math.tau))


def distributions() -> Plot:
    """Three ways in which parts can fill one tolerance field."""
    ticks = {-1.0: "lower limit", 0.0: "middle", 1.0: "upper limit"}
    alt = "A normal, a triangular and a uniform distribution over one tolerance field."
    plot = Plot(alt, (-1.3, 1.3), (0, 1.3), "size", "how often", (600, 270), ticks, {})
    plot.graph(lambda x: normal_density(x, 0, 1 / 3), SERIES[0], "normal, k = 1")
    plot.curve([(-1, 0), (0, 1), (1, 0)], SERIES[1], "triangular, k = 1.22")
    plot.curve([(-1, 0), (-1, 0.5), (1, 0.5), (1, 0)], SERIES[2], "uniform, k = 1.73")
    return plot


def _axes(
    result: StatisticalResult, what: str, required: Limits | None, span: Span, peak: float, size: XY
) -> Plot:
    alt = f"{what} of {result.name}: mean {significant(result.mean)}, σ {significant(result.sigma)}."
    if required:
        alt += f" Required {required}: {rejects_text(result.ppm(required))} rejects per million."
    return Plot(
        alt,
        span,
        (0, 1.22 * peak),
        f"{result.name}, {result.unit}".strip(", "),
        "how often",
        size,
        y_ticks={},
    )


def _span(result: StatisticalResult, required: Limits | None, chosen: Span | None) -> Span:
    if not result.sigma:
        raise ToleranceError(f"{result.name} does not scatter, so there is nothing to draw.")
    room = result.tolerance / 6
    return chosen or padded(
        [result.min - room, result.max + room, *(required.finite() if required else ())], 0.05
    )


def bell(
    result: StatisticalResult,
    required: Required | None = None,
    span: Span | None = None,
    size: XY = (560, 300),
) -> Plot:
    """The normal curve of an RSS or Six Sigma result, with the rejects hatched."""
    wanted = None if required is None else limits(required)
    low, high = _span(result, wanted, span)
    plot = _axes(result, "The normal curve", wanted, (low, high), normal_density(0, 0, result.sigma), size)
    cuts = [
        low,
        *(min(high, max(low, end)) for end in ((wanted.min, wanted.max) if wanted else (low, high))),
        high,
    ]
    for (a, b), colour in zip(pairwise(cuts), (RED, GREEN, RED), strict=True):
        if a < b:
            top = [
                (x, normal_density(x, result.mean, result.sigma))
                for x in (a + (b - a) * i / 90 for i in range(91))
            ]
            outline = [plot.at(*point) for point in ((a, 0), *top, (b, 0))]
            plot.polygon(outline, Pen(colour, 1.8), tint(colour), "/" * (colour == RED))
    mark_limits(plot, wanted)
    return plot


def histogram(
    simulation: "Simulation",
    required: Required | None = None,
    normal: StatisticalResult | None = None,
    span: Span | None = None,
    size: XY = (560, 300),
) -> Plot:
    """The simulated assemblies against the limits, with the curve of a `normal` result for comparison."""
    wanted = None if required is None else limits(required)
    low, high = _span(simulation, wanted, span)
    edges = [low + (high - low) * i / 48 for i in range(49)]
    heights = [count / simulation.runs * 48 / (high - low) for count in simulation.histogram(edges)]
    peak = max(*heights, normal_density(0, 0, (normal or simulation).sigma or simulation.sigma))
    plot = _axes(simulation, f"Histogram of {grouped(simulation.runs)} runs", wanted, (low, high), peak, size)
    for (a, b), height in zip(pairwise(edges), heights, strict=True):
        colour = GREEN if not wanted or wanted.min <= (a + b) / 2 <= wanted.max else RED
        if height:
            plot.area((a, b), (0, height), tint(colour), Pen(colour, 0.8))
    plot.key(f"{grouped(simulation.runs)} simulated assemblies", Pen(tint(GREEN), 12))
    if normal and normal.sigma:
        plot.graph(lambda x: normal_density(x, normal.mean, normal.sigma), Pen(INK, 1.8, (7, 4)), "RSS")
    mark_limits(plot, wanted)
    return plot


def convergence(chain: Chain, seeds: int = 10) -> Plot:
    """Estimates of the mean from several seeds, closing in as 1/√n."""
    best = chain.monte_carlo(400_000, seed=0)
    ticks = {float(power): grouped(10**power) for power in range(1, 6)}
    reach = 2.6 * best.sigma / math.sqrt(10) or 1
    alt = f"Estimates of the mean of {chain.name} from 10 to 100 000 runs, inside a funnel of ±2σ/√n."
    plot = Plot(
        alt,
        (0.8, 5.2),
        (best.mean - reach, best.mean + reach),
        "runs",
        f"mean of {chain.name}",
        (600, 320),
        ticks,
    )
    for side, name in ((1, "± two standard errors"), (-1, "")):
        funnel = [(p / 10, best.mean + side * 2 * best.sigma / 10 ** (p / 20)) for p in range(10, 51)]
        plot.curve(funnel, Pen(INK, 1.6, (7, 4)), name)
    for power in range(1, 6):
        for seed in range(seeds):
            plot.dot(
                power + (seed / seeds - 0.45) / 4,
                chain.monte_carlo(10**power, seed=100 * power + seed).mean,
                GREEN,
            )
    return plot
