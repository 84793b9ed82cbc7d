"""Pictures of cost: the curves of an allocation, the economic tolerance, and two designs."""

from collections.abc import Mapping
from itertools import cycle

from toltools.chain import Chain
from toltools.core.numbers import fixed, plain, significant
from toltools.drawing.plot import Plot
from toltools.drawing.shapes import XY
from toltools.drawing.style import BLUE, GREEN, GREY, INK, RED, SERIES, SMALL, Pen, tint
from toltools.methods.costs import Cost, EconomicTolerance, as_cost
from toltools.methods.planning import DesignComparison


def cost_curves(chain: Chain, costs: Mapping[str, Cost | float], size: XY = (560, 320)) -> Plot:
    """Each member's cost over its tolerance, with a dot where the chain has put it."""
    curves = {name: as_cost(cost) for name, cost in costs.items()}
    points = {
        name: (chain.members[name].tolerance, curve(chain.members[name].tolerance))
        for name, curve in curves.items()
    }
    right = 1.2 * sum(width for width, _ in points.values())
    top = max(
        2.5 * max(c(right / 1.2 / len(curves)) for c in curves.values()),
        1.1 * max(c for _, c in points.values()),
    )
    alt = "Cost curves. " + "; ".join(
        f"{n} costs {plain(c, 2)} at {significant(t)}" for n, (t, c) in points.items()
    )
    plot = Plot(alt + ".", (0, right), (0, top), "tolerance, mm", "cost of making", size)
    for pen, (name, curve) in zip(cycle(SERIES), curves.items(), strict=False):
        plot.graph(curve, pen, name, (right / 100, right))
        plot.dot(*points[name], pen.colour)
    return plot


def economic(optimum: EconomicTolerance) -> Plot:
    """Making cost falls, assembly cost rises, and their sum has a minimum."""
    best = optimum.tolerance
    alt = f"Making and assembly costs over the tolerance. Their sum is least at {significant(best)}."
    plot = Plot(alt, (0, 3.5 * best), (0, 2.2 * optimum.cost), "tolerance, mm", "cost")
    span = best / 20, 3.5 * best
    plot.graph(optimum.making, SERIES[1], "making", span)
    plot.graph(optimum.assembly_cost, SERIES[3], "assembly")
    plot.graph(lambda t: optimum.making(t) + optimum.assembly_cost(t), Pen(GREEN, 3), "both", span)
    plot.dot(best, optimum.cost, GREEN)
    plot.mark_x(best, f"economic tolerance {significant(best)}")
    return plot


def design_changes(comparison: DesignComparison) -> Plot:
    """Each indicator of the new design over that of the present one."""
    ratios = {name: new / old for name, (old, new) in comparison.values.items() if old}
    alt = (
        "New over present: " + ", ".join(f"{name} {fixed(ratio, 2)}" for name, ratio in ratios.items()) + "."
    )
    names = {float(-row): name for row, name in enumerate(ratios)}
    right = max(2, 1.45 * max(ratios.values()))
    plot = Plot(
        alt,
        (0, right),
        (0.4 - len(names), 0.6),
        "new over present",
        "",
        (500, 100 + 25 * len(names)),
        y_ticks=names,
    )
    for row, (name, ratio) in enumerate(ratios.items()):
        verdict = comparison.verdict(name)
        colour = {"better": BLUE, "worse": RED}.get(verdict, GREY)
        plot.area((1, ratio), (-row - 0.3, -row + 0.3), tint(colour), Pen(colour, 1.3))
        x, y = plot.at(max(1, ratio), -row)
        plot.text((x + 6, y + 5), verdict, size=SMALL, colour=colour, anchor="start")
    plot.mark_x(1, colour=INK)
    return plot
