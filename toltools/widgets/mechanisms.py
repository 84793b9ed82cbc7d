"""The explorer of lesson 22: a four-bar linkage whose crank turns."""

from functools import lru_cache
from math import acos, atan2, cos, degrees, hypot, radians, sin

from toltools.course.tasks.mechanisms import lesson_linkage
from toltools.drawing.charts.error_bands import Sweep, band_chart
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.chart_painting import painted
from toltools.drawing.kit.panels import Panels
from toltools.drawing.parts.linkages import four_bar
from toltools.solver.base.errors import GeometryError
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_number
from toltools.solver.chain import Chain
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
            pictures = Panels(four_bar(chain, magnified=20), _band(chain, dots=True))
        except GeometryError as error:
            upright = rocker.replace(theta="90°", **sizes)  # every coupler of the slider closes there
            chart = _band(upright, dots=False)
            return [Notice(tr("No result"), str(error)), chart]
        return [pictures, *warnings_of(chain.worst_case())]

    controls = {
        "theta": PlayedSlider(tr("Crank angle θ"), 60, 0, 360, 3),
        "coupler": Slider(tr("Coupler b"), 120, 55, 145, 1),
        "deviation": Slider(tr("Every link ±"), 0.1, 0.02, 0.5, 0.02),
    }
    return Explorer(view, controls)


def _band(chain: Chain, dots: bool) -> Drawing:
    """What `error_band` draws. That would close the loop 121 times by Newton's method, too slowly for a slider."""
    lengths = [chain.members[name].nominal for name in "abcd"]
    return painted(band_chart(chain, "theta", None, dots, _sweep(*lengths)), _BAND, None)


@lru_cache(maxsize=1)
def _sweep(*lengths: float) -> Sweep:
    return [(theta, _slopes(theta, *lengths)) for theta in range(0, 361, 3)]


def _slopes(angle: float, a: float, b: float, c: float, d: float) -> dict[str, float] | None:
    """The rocker's sensitivities by the lesson's formulas, or None where the loop has none."""
    theta = radians(angle)
    across, up = d - a * cos(theta), -a * sin(theta)  # from the crank's pin to the rocker's pivot
    reach = hypot(across, up)
    if not abs(b - c) + 1e-9 < reach < b + c - 1e-9:
        return None
    beta = atan2(up, across) + acos((b**2 + reach**2 - c**2) / (2 * b * reach))
    gamma = atan2(b * sin(beta) - up, b * cos(beta) - across)
    lever = c * sin(beta - gamma)
    moves = {"a": cos(beta - theta), "b": 1, "c": -cos(beta - gamma), "d": -cos(beta)}
    return {name: degrees(move / lever) for name, move in moves.items()} | {
        "theta": a * sin(beta - theta) / lever
    }
