"""Explorers for lessons 00, 04 and 06: a part, its members on sliders, and its worst case."""

from collections.abc import Callable, Mapping
from typing import Any

from toltools import builders, drawing
from toltools.chain import Chain
from toltools.core import blackboard
from toltools.core.dimension import Dimension, Field
from toltools.core.numbers import plain
from toltools.course import get_task
from toltools.drawing import Drawing, Panels
from toltools.methods.worst_case import tolerance_line
from toltools.sizes import dim
from toltools.widgets.controls import Slider
from toltools.widgets.explorer import Explorer, Maths, Notice, warnings_of

_PARTS = ("", "_upper", "_lower")


def hub_explorer() -> Explorer:
    """Widen the hub's tolerance until it can jam."""

    def view(deviation: float) -> list[object]:
        chain = Chain("gap = A1 - A2", A1="30.2 ±0.1", A2=f"30 ±{plain(deviation)}")
        gap = chain.worst_case()
        span = f"The gap lies between {plain(gap.min)} and {plain(gap.max)} mm."
        verdict = "Every hub turns" if gap.min > 0 else "Some hubs jam"
        return [Notice(verdict, span), Panels(drawing.hub_on_shaft(chain), drawing.fields(chain))]

    return Explorer(view, {"deviation": Slider("Hub width 30 ±", 0.05, 0, 0.4, 0.01)})


def linear_explorer() -> Explorer:
    """The printed linear chain, with its loop and its fields."""

    def view(**values: float) -> list[object]:
        chain = Chain("A1 + A2 + A3 - A4", **_members(values))
        line = tolerance_line(chain.model, chain.sensitivities(), chain.worst_case())
        return [Panels(drawing.loop(chain), drawing.fields(chain)), Maths(line)]

    return _table_explorer("linear-chain", view, {"A1": 60, "A2": 80, "A3": 60, "A4": 120}, 0.5, 0.01)


def hole_explorer() -> Explorer:
    """The distance of two holes."""
    view = _planar_view(builders.hole_distance, drawing.hole_plate)
    return _table_explorer("hole-distance", view, {"A1": 160, "A2": 160}, 0.1, 0.005)


def triangle_explorer() -> Explorer:
    """The height of an isosceles point."""
    view = _planar_view(builders.triangle_height, drawing.pointed_part)
    return _table_explorer("triangle-height", view, {"A1": 80, "A2": 120}, 0.5, 0.01)


def arc_explorer() -> Explorer:
    """The height of a circular segment."""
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
    presets = {}
    for number in get_task(task).row_numbers():
        sizes = {name: dim(text) for name, text in get_task(task).given(number).items()}
        presets[f"row {number}"] = {
            name + part: value
            for name, size in sizes.items()
            for part, value in zip(_PARTS, (size.nominal, size.upper, size.lower), strict=True)
        }
    first, controls = presets["row 1"], {}
    names = list(largest)
    for pair in zip(names[::2], names[1::2], strict=True):  # two columns of controls, a member in each
        for part, label in zip(_PARTS, ("nominal", "upper deviation", "lower deviation"), strict=True):
            for name in pair:
                span = {"": (1, largest[name], 0.5), "_upper": (0, reach, step), "_lower": (-reach, 0, step)}
                controls[name + part] = Slider(f"{name} {label}", first[name + part], *span[part])
    return Explorer(view, controls, presets)
