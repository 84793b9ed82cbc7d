"""The explorer of lesson 22: a four-bar linkage whose crank turns."""

from toltools.course.tasks.mechanisms import lesson_linkage
from toltools.drawing.charts.error_bands import error_band
from toltools.drawing.kit.panels import Panels
from toltools.drawing.parts.linkages import four_bar
from toltools.solver.base.errors import GeometryError
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_number
from toltools.widgets.controls import PlayedSlider, Slider
from toltools.widgets.explorer import Explorer, Notice, warnings_of

_BAND = (560, 260)


def linkage_explorer() -> Explorer:
    """Turn the crank of a four-bar linkage, and watch the error of its rocker (lesson 22).

    Returns:
        An explorer. Its controls are `theta`, the crank's angle, which can be played; `coupler`, the length of b;
        and `deviation`, the ± of all four links.

    Example:
        >>> explorer = linkage_explorer()
        >>> explorer.set(theta=0)
        >>> explorer.things[0].columns[0][0].alt[-24:]
        'gamma = 62.720° ±0.565°.'
    """
    rocker = lesson_linkage().chain("gamma")

    def view(theta: float, coupler: float, deviation: float) -> list[object]:
        lengths = {"a": 40, "b": coupler, "c": 80, "d": 100}
        sizes = {name: f"{format_number(size)} ±{format_number(deviation)}" for name, size in lengths.items()}
        try:
            chain = rocker.replace(theta=f"{format_number(theta)}°", **sizes)
            pictures = Panels(four_bar(chain, magnified=20), error_band(chain, "theta", size=_BAND))
        except GeometryError as error:
            upright = rocker.replace(theta="90°", **sizes)  # every coupler of the slider closes there
            chart = error_band(upright, "theta", size=_BAND, dots=False)
            return [Notice(tr("No result"), str(error)), chart]
        return [pictures, *warnings_of(chain.worst_case())]

    controls = {
        "theta": PlayedSlider(tr("Crank angle θ"), 60, 0, 360, 3),
        "coupler": Slider(tr("Coupler b"), 120, 55, 145, 1),
        "deviation": Slider(tr("Every link ±"), 0.1, 0.02, 0.5, 0.02),
    }
    return Explorer(view, controls)
