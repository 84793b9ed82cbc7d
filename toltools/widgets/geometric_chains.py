"""Explorers for lesson 19: the wall beside a hole, and the screws of a cover."""

from toltools.drawing import Panels
from toltools.drawing.charts.walls import wall_chart
from toltools.drawing.diagrams.gauges import boundary_circles
from toltools.drawing.diagrams.screws import screw_in_cover
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_number
from toltools.solver.boundaries import boundaries
from toltools.solver.fasteners import fixed_fastener
from toltools.widgets.controls import Slider, choice
from toltools.widgets.explorer import Explorer, Maths, Notice

_EDGE = 15


def wall_explorer() -> Explorer:
    """Widen a hole Ø10 +0.2/0 that lies 15 from an edge, and watch the wall (lesson 19).

    Returns:
        An explorer. Its controls are the real `diameter`, the `zone` and the `material` ("M", "L" or "").

    Example:
        >>> explorer = wall_explorer()
        >>> explorer.set(diameter=10.2)
        >>> explorer.things[0]
        This hole: its zone is Ø0.3, and its wall lies from 9.75 to 10.05.
    """

    def view(diameter: float, zone: float, material: str) -> list[object]:
        hole = boundaries("hole", "Ø10 +0.2/0", f"Ø{format_number(zone)} {material}")
        grown = hole.zone_at(diameter)
        thinnest, thickest = (format_number(_EDGE - (diameter + side * grown) / 2) for side in (1, -1))
        text = tr(
            "its zone is Ø{grown}, and its wall lies from {thinnest} to {thickest}.",
            grown=format_number(grown),
            thinnest=thinnest,
            thickest=thickest,
        )
        return [
            Notice(tr("This hole"), text),
            Panels(boundary_circles(hole, diameter), wall_chart(hole, _EDGE, diameter)),
        ]

    controls = {
        "diameter": Slider(tr("Real diameter"), 10, 10, 10.2, 0.01),
        "material": choice(
            tr("Modifier"),
            {
                tr("maximum material (M)"): "M",
                tr("least material (L)"): "L",
                tr("none", context="modifier"): "",
            },
        ),
        "zone": Slider(tr("Zone in the frame"), 0.1, 0, 0.4, 0.02),
    }
    return Explorer(view, controls)


def screw_explorer() -> Explorer:
    """Change a cover and its tapped holes until an M8 screw always passes (lesson 19).

    Returns:
        An explorer. Its controls are the smallest `hole`, its `zone`, the tapped hole's `fixed_zone`, the cover's
        `thickness`, and whether the zone is `projected`.

    Example:
        >>> explorer = screw_explorer()
        >>> explorer.set(projected=True)
        >>> explorer.things[0]
        Result: The fastener always passes: it needs a hole of Ø8.4, and the smallest is Ø8.4.
    """

    def view(hole: float, zone: float, fixed_zone: float, thickness: float, projected: bool) -> list[object]:
        if projected:
            joint = fixed_fastener("M8", hole=hole, zone=zone, fixed_zone=fixed_zone, projected=True)
        else:
            joint = fixed_fastener(
                "M8", hole=hole, zone=zone, fixed_zone=fixed_zone, projection=thickness, depth=16
            )
        lines = (line for step in joint.working for line in step.lines)
        return [
            Notice(tr("Result"), joint.verdict),
            screw_in_cover(joint, thickness, 16, projected),
            Maths(*lines),
        ]

    controls = {
        "thickness": Slider(tr("Cover's thickness P"), 12, 2, 24, 1),
        "projected": choice(tr("Thread's zone"), {tr("in the thread"): False, tr("projected (P)"): True}),
        "hole": Slider(tr("Smallest hole H"), 8.4, 8.2, 9.4, 0.05),
        "zone": Slider(tr("Cover's zone T1"), 0.2, 0, 0.3, 0.02),
        "fixed_zone": Slider(tr("Thread's zone T2"), 0.2, 0.04, 0.3, 0.02),
    }
    return Explorer(view, controls)
