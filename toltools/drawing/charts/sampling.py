"""Pictures of sampling: the distributions of a member, and how a simulation converges."""

import math

from toltools.drawing.charts.scatter import normal_density
from toltools.drawing.kit.inputs import require_chain
from toltools.drawing.kit.plot import Plot
from toltools.drawing.kit.shown_units import ShownUnit
from toltools.drawing.kit.style import GREEN, INK, SERIES, Pen
from toltools.solver.base.arguments import whole_number
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_count
from toltools.solver.chain import Chain

_MOST_SEEDS = 200


def distributions() -> Plot:
    """Three ways in which parts can fill one tolerance field.

    Example:
        >>> from toltools import drawing
        >>> drawing.distributions()
        [Drawing: A normal, a triangular and a uniform distribution over one tolerance field.]
    """
    ticks = {-1.0: tr("lower limit"), 0.0: tr("middle", context="label"), 1.0: tr("upper limit")}
    alt = tr("A normal, a triangular and a uniform distribution over one tolerance field.")
    plot = Plot(
        alt, (-1.3, 1.3), (0, 1.3), tr("size", context="label"), tr("how often"), (600, 270), ticks, {}
    )
    plot.graph(lambda x: normal_density(x, 0, 1 / 3), SERIES[0], tr("normal, k = 1"))
    plot.curve([(-1, 0), (0, 1), (1, 0)], SERIES[1], tr("triangular, k = 1.22"))
    plot.curve([(-1, 0), (-1, 0.5), (1, 0.5), (1, 0)], SERIES[2], tr("uniform, k = 1.73"))
    return plot


def convergence(chain: Chain, seeds: int = 10) -> Plot:
    """Simulated means of the closing member from 10 to 100 000 runs, closing in as 1/√n.

    Args:
        chain: The chain to simulate.
        seeds: How many simulations to run of each length, up to 200.

    Raises:
        ToleranceError: If a member is still sought, or `seeds` is no such count.

    Example:
        >>> from toltools import Chain, drawing
        >>> drawing.convergence(Chain("gap = A - B", A="50 ±0.3", B="49 ±0.4"), seeds=3)
        [Drawing: Estimates of the mean of gap from 10 to 100 000 runs, inside a funnel of ±2σ/√n.]
    """
    require_chain(chain)
    seeds = whole_number("seeds", seeds, 0, _MOST_SEEDS)
    unit = ShownUnit(chain.model.shown_unit)
    best = chain.monte_carlo(400_000, seed=0)
    mean, sigma = unit.shown(best.mean), unit.shown(best.sigma)
    ticks = {float(power): format_count(10**power) for power in range(1, 6)}
    reach = 2.6 * sigma / math.sqrt(10)
    if mean - reach == mean + reach:
        reach = 1
    alt = tr(
        "Estimates of the mean of {name} from 10 to 100 000 runs, inside a funnel of ±2σ/√n.", name=chain.name
    )
    title = tr("mean of {name}", name=chain.name)
    if unit.inches:
        title = unit.title(title)
    plot = Plot(
        alt, (0.8, 5.2), (mean - reach, mean + reach), tr("runs", context="label"), title, (600, 320), ticks
    )
    for side, name in ((1, tr("± two standard errors")), (-1, "")):
        funnel = [(p / 10, mean + side * 2 * sigma / 10 ** (p / 20)) for p in range(10, 51)]
        plot.curve(funnel, Pen(INK, 1.6, (7, 4)), name)
    for power in range(1, 6):
        for seed in range(seeds):
            estimate = chain.monte_carlo(10**power, seed=100 * power + seed).mean
            plot.dot(power + (seed / seeds - 0.45) / 4, unit.shown(estimate), GREEN)
    return plot
