"""The explorer of lesson 18: a process plan and its tolerance chart."""

from toltools import drawing
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_number
from toltools.solver.process_plan import ProcessPlan
from toltools.widgets.controls import Slider, choice
from toltools.widgets.explorer import Explorer, Notice, warnings_of

_FACES = {"K": "left", "L": "left", "M": "right", "N": "right"}
_DRAWING = [("K", "N", "120 ±0.2"), ("L", "M", "20 ±0.05"), ("M", "N", "60 ±0.15")]


def plan_explorer() -> Explorer:
    """Mend the plan of a shaft with a ground collar, on its tolerance chart (lesson 18).

    Returns:
        An explorer. Its controls are `second` and `third` (the ± of those cuts), `fourth` (the nominal of
        cut 4) and `marked` (the chain that is coloured).

    Example:
        >>> explorer = plan_explorer()
        >>> explorer.things[1]
        Warning: Cut 6 may not clean up M: its stock can fall to -0.07.
    """

    def view(second: float, third: float, fourth: float, marked: str) -> list[object]:
        cuts = [
            ("N", "K", "123 ±0.3"),
            ("K", "L", f"39.8 ±{format_number(second)}"),
            ("K", "N", f"120 ±{format_number(third)}"),
            ("N", "M", f"{format_number(fourth)} ±0.1"),
            ("K", "L", "40 ±0.05"),
            ("L", "M", "20 ±0.02"),
        ]
        plan = ProcessPlan(_FACES, [("K", "N", "126 ±1")], cuts, _DRAWING)
        chains = {"none": None, "5": plan.stock(5), "6": plan.stock(6), "MN": plan.chain("M", "N")}
        verdict = warnings_of(plan) or [
            Notice(tr("The plan works"), tr("Every cut cleans up, and every size is held."))
        ]
        return [drawing.tolerance_chart(plan, chains[marked]), *verdict]

    shown = {
        tr("no chain"): "none",
        tr("stock of cut 5"): "5",
        tr("stock of cut 6"): "6",
        tr("size from M to N"): "MN",
    }
    controls = {
        "second": Slider(tr("Cut 2, ±"), 0.1, 0.02, 0.2, 0.01),
        "third": Slider(tr("Cut 3, ±"), 0.1, 0.02, 0.25, 0.01),
        "fourth": Slider(tr("Cut 4, nominal"), 59.8, 59.4, 60.2, 0.01),
        "marked": choice(tr("Mark in colour"), shown),
    }
    return Explorer(view, controls)
