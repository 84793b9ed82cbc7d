"""The wall beside a located hole, over the hole's real size."""

from toltools.drawing.diagrams.gauges import measured_size, require_boundaries
from toltools.drawing.kit.plot import Plot, padded
from toltools.drawing.kit.shown_units import length_unit
from toltools.drawing.kit.style import GREEN, GREY, RED, Pen, tint
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import Number
from toltools.solver.boundaries import Boundaries
from toltools.solver.core.notation import read_length


def wall_chart(located: Boundaries, distance: Number | str, measured: Number | str | None = None) -> Plot:
    """The walls that can occur at each size of a feature, and the wider range that separate members give.

    Args:
        located: What `boundaries` returns.
        distance: The exact distance from the feature's axis to the edge.
        measured: A real diameter to mark.

    Raises:
        ToleranceError: If a length cannot be read, or the measured diameter is outside the limits of size.

    Example:
        >>> from toltools import boundaries, drawing
        >>> drawing.wall_chart(boundaries("hole", "Ø10 +0.2/0", "Ø0.1 (M)"), 15)
        [Drawing: The wall runs from 9.75 to 10.05. Separate members give 9.75 to 10.15.]
    """
    require_boundaries(located)
    size, unit = located.size, length_unit([located])
    edge = float(read_length(tr("The distance"), distance, unit.name))

    def walls(diameter: float, zone: float) -> list[tuple[float, float]]:
        return [(unit.shown(diameter), unit.shown(edge - (diameter + side * zone) / 2)) for side in (1, -1)]

    at_smallest, at_largest = (walls(end, located.zone_at(end)) for end in (size.min, size.max))
    widest = max(map(located.zone_at, (size.min, size.max)))
    low, high = edge - (size.max + widest) / 2, edge - (size.min - widest) / 2
    alt = tr(
        "The wall runs from {low} to {high}.",
        low=unit.label(edge - located.max / 2),
        high=unit.label(edge - located.min / 2),
    )
    if located.modifier:
        alt += " " + tr("Separate members give {low} to {high}.", low=unit.label(low), high=unit.label(high))
    across, up = (unit.shown(size.min), unit.shown(size.max)), (unit.shown(low), unit.shown(high))
    titles = unit.title(tr("real diameter")), unit.title(tr("wall", context="part"))
    plot = Plot(alt, padded(across, 0.15), padded(up, 0.12), *titles, (460, 340))
    plot.region([*at_smallest, *reversed(at_largest)], Pen(GREEN, 1.6))
    plot.key(tr("possible walls"), Pen(tint(GREEN), 12))
    if located.modifier:
        plot.area(across, up, "", Pen(GREY, 1.4, (6, 4)))
        plot.key(tr("separate members"), Pen(GREY, 1.4, (6, 4)))
    if measured is not None:
        real = measured_size(located, measured)
        plot.curve(walls(real, located.zone_at(real)), Pen(RED, 4))
    return plot
