"""The tolerance budget of a design task."""

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.shown_units import ShownUnit
from toltools.drawing.kit.style import GREEN, GREY, INK, RED, SMALL, Pen, tint
from toltools.solver.base.arguments import require_type
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr
from toltools.solver.core.dimension import INCH, MM
from toltools.solver.methods.design.budget import Budget


def tolerance_budget(budget: Budget, sought: str) -> Drawing:
    """The required tolerance, what each member takes of it, and what is left. By RSS, lengths are squares.

    Args:
        budget: The `budget` of what `Chain.solve_for` returns, or of the `InfeasibleError` that it raises.
        sought: The name of the sought member.

    Raises:
        ToleranceError: If that member is one of the known ones.

    Example:
        >>> from toltools import Chain, drawing
        >>> found = Chain("A - B", A="?", B="49 ±0.1").solve_for("A", "0.5..1")
        >>> drawing.tolerance_budget(found.budget, "A")
        [Drawing: Of the required tolerance 0.5, left for A: 0.3.]
    """
    require_type(tr("The budget"), budget, Budget, 'chain.solve_for("A1", "0.1..0.3").budget')
    require_type(tr("The sought member's name"), sought, str, '"A1"')
    if sought in budget.used:
        raise ToleranceError(
            tr("{sought} is a known member in this budget. Name the member that was sought.", sought=sought)
        )
    unit = ShownUnit(INCH if budget.inches else MM)
    power = 2 if budget.method == "rss" else 1
    parts = [(name, float(width)) for name, width in budget.used.items() if width]
    left, whole = float(budget.left), float(budget.required)
    scale = 230 / (max(whole, float(budget.total)) ** power or 1)
    required, rest = unit.label(whole), unit.after(budget.figure(abs(left)))
    if left > 0:
        outcome = tr("left for {sought}: {rest}", sought=sought, rest=rest)
        drawing = Drawing(
            tr(
                "Of the required tolerance {required}, left for {sought}: {rest}.",
                required=required,
                sought=sought,
                rest=rest,
            )
        )
    elif left < 0:
        outcome = tr("short by {rest}", rest=rest)
        drawing = Drawing(
            tr("Of the required tolerance {required}, short by {rest}.", required=required, rest=rest)
        )
    else:
        outcome = tr("nothing is left")
        drawing = Drawing(tr("Of the required tolerance {required}, nothing is left.", required=required))

    def bar(row: int, start: float, end: float, text: str, colour: str, hatch: str = "") -> None:
        y = 30 * row
        drawing.box((start * scale, y), (end * scale, y + 20), Pen(colour, 1.4), tint(colour), hatch)
        drawing.text((-10, y + 15), text, size=SMALL, anchor="end", colour=INK if colour == GREY else colour)

    bar(0, 0, whole**power, tr("required: {tolerance}", tolerance=required), INK)
    used = 0.0
    for row, (name, width) in enumerate(parts, 1):
        bar(
            row,
            used,
            used + width**power,
            tr("{name} takes {tolerance}", name=name, tolerance=unit.after(budget.figure(width))),
            GREY,
        )
        used += width**power
    colour, hatch = (GREEN, "") if left > 0 else (RED, "/")
    bar(len(parts) + 1, used, whole**power, outcome, colour, hatch)
    x = whole**power * scale
    drawing.line((x, -6), (x, 30 * len(parts) + 56), pen=Pen(INK, 1.4, (6, 4)))
    return drawing
