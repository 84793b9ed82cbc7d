"""Explorers for lessons 00, 04 and 06: a part, its members on sliders, and its worst case."""

from collections.abc import Callable, Mapping
from typing import Any

from toltools import drawing
from toltools.course import get_task
from toltools.drawing import Drawing, Panels
from toltools.solver import builders
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.chain import Chain
from toltools.solver.core import blackboard
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.methods.analysis.worst_case import tolerance_line
from toltools.solver.reading.sizes import dim
from toltools.widgets.controls import Slider
from toltools.widgets.explorer import Explorer, Maths, Notice, warnings_of

_PARTS = ("", "_upper", "_lower")


def hub_explorer() -> Explorer:
    """Widen a hub's tolerance until it can jam on its seat (lesson 00).

    Returns:
        An explorer. Its control is `deviation`, the ± of the hub's width.

    Example:
        >>> explorer = hub_explorer()
        >>> explorer.set(deviation=0.15)
        >>> explorer.things[0]
        Some hubs jam: The gap lies between -0.05 and 0.45 mm.
    """

    def view(deviation: float) -> list[object]:
        chain = Chain("gap = A1 - A2", A1="30.2 ±0.1", A2=f"30 ±{format_number(deviation)}")
        gap = chain.worst_case()
        span = tr(
            "The gap lies between {min} and {max} mm.", min=format_number(gap.min), max=format_number(gap.max)
        )
        verdict = tr("Every hub turns") if gap.min > 0 else tr("Some hubs jam")
        return [Notice(verdict, span), Panels(drawing.hub_on_shaft(chain), drawing.fields(chain))]

    return Explorer(view, {"deviation": Slider(tr("Hub width 30 ±"), 0.05, 0, 0.4, 0.01)})


def linear_explorer() -> Explorer:
    """Show the chain A1 + A2 + A3 - A4, with its loop and its tolerance fields (lesson 04).

    Returns:
        An explorer. Each member has three controls, such as `A1`, `A1_upper` and `A1_lower`, and the printed
        rows are presets.

    Example:
        >>> explorer = linear_explorer()
        >>> explorer.set(A1_lower=-0.1)
        >>> explorer.things[-1]
        T_U = ΣT_i = 0.1 + 0.2 + 0.25 + 0.35 = 0.9
    """

    def view(**values: float) -> list[object]:
        chain = Chain("A1 + A2 + A3 - A4", **_members(values))
        line = tolerance_line(chain.model, chain.sensitivities(), chain.worst_case())
        return [Panels(drawing.loop(chain), drawing.fields(chain)), Maths(line)]

    return _table_explorer("linear-chain", view, {"A1": 60, "A2": 80, "A3": 60, "A4": 120}, 0.5, 0.01)


def hole_explorer() -> Explorer:
    """Show the distance of two holes, with its sensitivities and its worst case (lesson 06).

    Returns:
        An explorer. Each member has three controls, such as `A1`, `A1_upper` and `A1_lower`, and the printed
        rows are presets.

    Example:
        >>> explorer = hole_explorer()
        >>> explorer.set(A1=100, A2=80)
        >>> str(explorer.things[-1]).splitlines()[-1]
        'T_U = Σ|ξ_i|·T_i = 1.667·0.06 + 1.333·0.05 = 0.167'
    """
    view = _planar_view(builders.hole_distance, drawing.hole_plate)
    return _table_explorer("hole-distance", view, {"A1": 160, "A2": 160}, 0.1, 0.005)


def triangle_explorer() -> Explorer:
    """Show the height of an isosceles point, from its side A1 and its base A2 (lesson 06).

    Returns:
        An explorer. Each member has three controls, such as `A1`, `A1_upper` and `A1_lower`, and the printed
        rows are presets.

    Example:
        >>> explorer = triangle_explorer()
        >>> explorer.set(A1=5, A2=8)
        >>> str(explorer.things[-1]).splitlines()[-1]
        'T_U = Σ|ξ_i|·T_i = 1.667·0.4 + 0.667·0.2 = 0.800'
    """
    view = _planar_view(builders.triangle_height, drawing.pointed_part)
    return _table_explorer("triangle-height", view, {"A1": 80, "A2": 120}, 0.5, 0.01)


def arc_explorer() -> Explorer:
    """Show the height of a circular segment, from its radius A1 and its chord A2 (lesson 06).

    Returns:
        An explorer. Each member has three controls, such as `A1`, `A1_upper` and `A1_lower`, and the printed
        rows are presets.

    Example:
        >>> explorer = arc_explorer()
        >>> explorer.set(A1=10, A2=16)
        >>> str(explorer.things[-1]).splitlines()[-1]
        'T_U = Σ|ξ_i|·T_i = 0.667·0.1 + 0.667·0.4 = 0.333'
    """
    view = _planar_view(builders.arc_height, drawing.segment)
    return _table_explorer("arc-height", view, {"A1": 80, "A2": 120}, 0.5, 0.01)


def _planar_view(
    build: Callable[..., Chain], sketch: Callable[[Chain], Drawing]
) -> Callable[..., list[object]]:
    def view(**values: float) -> list[object]:
        chain = build(**_members(values))
        model, result, slopes = chain.model, chain.worst_case(), chain.sensitivities()
        lines = [*blackboard.slope_lines(model, model.point(), slopes), tolerance_line(model, slopes, result)]
        pictures = Panels(sketch(chain), [drawing.fields(chain), drawing.shares(chain, result)])
        return [pictures, *warnings_of(result), Maths(*lines)]

    return view


def _members(values: Mapping[str, float]) -> dict[str, Dimension]:
    names = [name for name in values if "_" not in name]
    return {n: Dimension(Field.of(values[n], values[f"{n}_lower"], values[f"{n}_upper"])) for n in names}


def _table_explorer(
    task: str, view: Any, largest: Mapping[str, float], reach: float, step: float
) -> Explorer:
    """Three sliders for each member, and the task's printed rows as presets."""
    presets: dict[str, dict[str, float]] = {}
    for number in get_task(task).row_numbers():
        sizes = {name: dim(text) for name, text in get_task(task).given(number).items()}
        presets[Phrase("row {number}", number=number)] = {
            name + part: value
            for name, size in sizes.items()
            for part, value in zip(_PARTS, (size.nominal, size.upper, size.lower), strict=True)
        }
    first, controls = presets["row 1"], {}
    names = list(largest)
    for pair in zip(names[::2], names[1::2], strict=True):  # two columns of controls, a member in each
        for part in _PARTS:
            for name in pair:
                span = {"": (1, largest[name], 0.5), "_upper": (0, reach, step), "_lower": (-reach, 0, step)}
                controls[name + part] = Slider(_label(name, part), first[name + part], *span[part])
    return Explorer(view, controls, presets)


def _label(name: str, part: str) -> str:
    if part == "_upper":
        return tr("{member} upper deviation", member=name)
    if part == "_lower":
        return tr("{member} lower deviation", member=name)
    return tr("{member} nominal", member=name)
