"""Pictures of cost: the curves of an allocation, the economic tolerance, and two designs."""

from collections.abc import Callable, Mapping
from itertools import cycle

from toltools.drawing.kit.inputs import chart_size, require_chain
from toltools.drawing.kit.plot import Plot
from toltools.drawing.kit.shapes import XY
from toltools.drawing.kit.shown_units import ShownUnit
from toltools.drawing.kit.style import BLUE, GREEN, GREY, INK, RED, SERIES, SMALL, Pen, tint
from toltools.drawing.kit.words import joined
from toltools.solver.base.arguments import member_name, require_type
from toltools.solver.base.errors import ToleranceError, listed
from toltools.solver.base.language import Phrase, tr, translated
from toltools.solver.base.numbers import NOISE, format_fixed, format_number, format_significant
from toltools.solver.chain import Chain
from toltools.solver.methods.assembly.planning import DesignComparison
from toltools.solver.methods.design.costs import Cost, EconomicTolerance, as_cost

_VERDICTS = {
    "better": Phrase("better", context="design"),
    "worse": Phrase("worse", context="design"),
    "same": Phrase("same", context="design"),
}


def cost_curves(chain: Chain, costs: Mapping[str, Cost | float], size: XY = (560, 320)) -> Plot:
    """Each member's cost over its tolerance, with a dot where the chain has put it.

    Args:
        chain: A chain, such as what `Chain.allocate` returns.
        costs: For each member to draw, a `Cost`, or the b of the cost b / T with T in mm.
        size: The drawing's width and height in pixels.

    Raises:
        ToleranceError: If there is no cost, or one is for a member that is missing or has no tolerance.

    Example:
        >>> from toltools import Chain, Cost, drawing
        >>> gap = Chain("A - B", A="50 ±0.1", B="49 ±0.2")
        >>> drawing.cost_curves(gap, {"A": 2, "B": Cost(1, power=2)})
        [Drawing: Cost curves. A costs 10 at 0.2; B costs 6.25 at 0.4.]
    """
    require_chain(chain)
    require_type(tr("The costs"), costs, Mapping, '{"A1": 2, "A2": Cost(5)}')
    if not costs:
        raise ToleranceError(tr('There is no cost to draw. Give them by name, as in {{"A1": 2}}.'))
    curves = {member_name(name, chain.members): as_cost(cost) for name, cost in costs.items()}
    members = {name: chain.model.members[name] for name in curves}
    for name, member in members.items():
        if not member.tolerance:
            raise ToleranceError(
                tr("{name} has no tolerance, so it has no cost. Give it one, or allocate first.", name=name)
            )
    units = {name: ShownUnit(member.shown_unit) for name, member in members.items()}
    shown_curves = {name: _in_unit(curve, units[name]) for name, curve in curves.items()}
    widths = {name: units[name].shown(member.tolerance) for name, member in members.items()}
    paid = {name: shown_curves[name](width) for name, width in widths.items()}
    right, average = 1.2 * sum(widths.values()), sum(widths.values()) / len(widths)
    top = max(2.5 * max(curve(average) for curve in shown_curves.values()), 1.1 * max(paid.values()))
    listing = "; ".join(
        tr(
            "{name} costs {cost} at {tolerance}",
            name=name,
            cost=format_number(paid[name], 2),
            tolerance=units[name].after(format_significant(width)),
        )
        for name, width in widths.items()
    )
    axis_unit = ShownUnit(listed(dict.fromkeys(unit.name for unit in units.values() if unit.name), "or"))
    titles = axis_unit.title(tr("tolerance", context="label")), tr("cost of making")
    plot = Plot(
        tr("Cost curves. {listing}.", listing=listing),
        (0, right),
        (0, max(top, NOISE)),
        *titles,
        chart_size(size, (560, 320)),
    )
    for pen, (name, curve) in zip(cycle(SERIES), shown_curves.items(), strict=False):
        plot.graph(curve, pen, name, (right / 100, right))
        plot.dot(widths[name], paid[name], pen.colour)
    return plot


def _in_unit(cost: Cost, unit: ShownUnit) -> Callable[[float], float]:
    return lambda tolerance: cost(unit.stored(tolerance))


def economic(optimum: EconomicTolerance) -> Plot:
    """Making cost falls, assembly cost rises, and their sum has a minimum.

    Args:
        optimum: What `economic_tolerance` returns.

    Raises:
        TypeError: For anything else.

    Example:
        >>> from toltools import drawing, economic_tolerance
        >>> drawing.economic(economic_tolerance(making=2, assembly=200))
        [Drawing: Making and assembly costs over the tolerance. Their sum is least at 0.1.]
    """
    require_type(tr("The optimum"), optimum, EconomicTolerance, "economic_tolerance(making=2, assembly=200)")
    best = optimum.tolerance
    alt = tr(
        "Making and assembly costs over the tolerance. Their sum is least at {best}.",
        best=format_significant(best),
    )
    plot = Plot(
        alt, (0, 3.5 * best), (0, 2.2 * optimum.cost), tr("tolerance, mm"), tr("cost", context="label")
    )
    span = best / 20, 3.5 * best
    plot.graph(optimum.making, SERIES[1], tr("making", context="cost"), span)
    plot.graph(optimum.assembly_cost, SERIES[3], tr("assembly", context="cost"))
    plot.graph(
        lambda t: optimum.making(t) + optimum.assembly_cost(t),
        Pen(GREEN, 3),
        tr("both", context="label"),
        span,
    )
    plot.dot(best, optimum.cost, GREEN)
    plot.mark_x(best, tr("economic tolerance {best}", best=format_significant(best)))
    return plot


def design_changes(comparison: DesignComparison) -> Plot:
    """Each indicator of the new design over that of the present one.

    Args:
        comparison: What `compare_designs` returns.

    Raises:
        TypeError: For anything else.

    Example:
        >>> from toltools import Design, compare_designs, drawing
        >>> present = Design(cost=100, labour=5, mass=2, blank_mass=3, parts=20)
        >>> new = Design(cost=80, labour=4, mass=2, blank_mass=3, parts=12)
        >>> drawing.design_changes(compare_designs(present, new))  # doctest: +ELLIPSIS
        [Drawing: New over present: unit cost 0.80, labour 0.80, mass 1.00, material use 1.00, cost per ...]
    """
    require_type(tr("The comparison"), comparison, DesignComparison, "compare_designs(present, new)")
    ratios = {name: new / old for name, (old, new) in comparison.values.items() if old}
    listing = joined(f"{translated(name)} {format_fixed(ratio, 2)}" for name, ratio in ratios.items())
    alt = tr("New over present: {listing}.", listing=listing)
    names = {float(-row): translated(name) for row, name in enumerate(ratios)}
    right = max(2, 1.45 * max(ratios.values()))
    plot = Plot(
        alt,
        (0, right),
        (0.4 - len(names), 0.6),
        tr("new over present"),
        "",
        (500, 100 + 25 * len(names)),
        y_ticks=names,
    )
    for row, (name, ratio) in enumerate(ratios.items()):
        verdict = comparison.verdict(name)
        colour = {"better": BLUE, "worse": RED}.get(verdict, GREY)
        plot.area((1, ratio), (-row - 0.3, -row + 0.3), tint(colour), Pen(colour, 1.3))
        x, y = plot.at(max(1, ratio), -row)
        plot.text((x + 6, y + 5), _VERDICTS.get(verdict, verdict), size=SMALL, colour=colour, anchor="start")
    plot.mark_x(1, colour=INK)
    return plot
