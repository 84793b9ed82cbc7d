"""Explorers for lesson 13: one face under three frames, and the order of datums."""

from toltools.drawing.diagrams.inspection import face_in_zones, plate_on_datums
from toltools.solver.base.language import tr
from toltools.widgets.controls import Slider, choice
from toltools.widgets.explorer import Explorer

_PLACES = [step / 100 - 0.5 for step in range(101)]


def zone_explorer() -> Explorer:
    """Bend, tilt and raise a face, and see which of three frames accept it (lesson 13).

    Returns:
        An explorer. Its controls are the face's `bow`, `tilt` and `shift`, and the `zone` in the frames.

    Example:
        >>> explorer = zone_explorer()
        >>> explorer.set(shift=0.08)
        >>> explorer.things[0].alt.endswith("The face needs 0.2: rejected.")
        True
    """

    def view(bow: float, tilt: float, shift: float, zone: float) -> list[object]:
        return [face_in_zones([shift + tilt * x + bow * (0.5 - 4 * x**2) for x in _PLACES], zone)]

    controls = {
        "shift": Slider(tr("Raise the face by"), 0, -0.15, 0.15, 0.01),
        "tilt": Slider(tr("Tilt it by"), 0, -0.2, 0.2, 0.01),
        "bow": Slider(tr("Bend it by"), 0.04, 0, 0.16, 0.01),
        "zone": Slider(tr("Value t in the frames"), 0.1, 0.02, 0.2, 0.01),
    }
    return Explorer(view, controls)


def datum_order_explorer() -> Explorer:
    """Measure one hole with the datums in two orders, on a plate that is not square (lesson 13).

    Returns:
        An explorer. Its controls are the `first_edge` ("B" or "C"), the `lean` of edge C, and the `zone`.

    Example:
        >>> explorer = datum_order_explorer()
        >>> explorer.set(first_edge="C")
        >>> explorer.things[0].alt.endswith("The hole needs Ø0.361: rejected.")
        True
    """

    def view(first_edge: str, lean: float, zone: float) -> list[object]:
        return [plate_on_datums(lean, first_edge, zone)]

    controls = {
        "first_edge": choice(tr("Order of the datums"), {"A, B, C": "B", "A, C, B": "C"}),
        "lean": Slider(tr("Edge C leans by"), 0.15, 0, 0.2, 0.01),
        "zone": Slider(tr("Zone's diameter"), 0.2, 0.1, 0.5, 0.02),
    }
    return Explorer(view, controls)
