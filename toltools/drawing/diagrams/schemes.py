"""The assembly scheme: a line from the base part to the product, parts above it and subassemblies below."""

from textwrap import wrap

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.shapes import XY, text_width
from toltools.drawing.kit.style import BLUE, GREEN, GREY, INK, SMALL, Pen, tint
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.methods.assembly.planning import Unit, parts_list

_GAP, _REACH = 12, 26


def assembly_scheme(product: object) -> Drawing:
    """The order of assembly, with a line for the product and one for each subassembly.

    Args:
        product: Its name with its items in the order of assembly, the base part first. An item is a part's
            name, perhaps with a count, or a subassembly in the same form.

    Raises:
        ToleranceError: If an entry has another form.

    Example:
        >>> from toltools import drawing
        >>> drawing.assembly_scheme({"cart": ["frame", {"wheel": ["hub", "tyre"]}, "4 × screw"]})
        [Drawing: Assembly scheme. cart: frame, then wheel, then 4 × screw. wheel: hub, then tyre.]
    """
    whole = parts_list(product)
    lines = list(dict.fromkeys(Unit(unit.name, 1, unit.items) for unit in whole.assemblies()))
    alt = Verbatim(" ".join(f"{unit.name}: {_in_order(unit)}." for unit in lines))
    drawing, top = Drawing(tr("Assembly scheme. {alt}", alt=alt)), 0.0
    for unit in lines:
        row = _assembly_line(unit, GREEN if unit is lines[0] else BLUE)
        _, y, _, height = row.frame()
        drawing.place(row, (0, top - y))
        top += height + 6
    return drawing


def _in_order(unit: Unit) -> str:
    first, *others = map(_title, unit.items)
    return ", ".join([first, *(tr("then {part}", part=title) for title in others)])


def _title(unit: Unit) -> str:
    return Verbatim(f"{unit.count} × {unit.name}" if unit.count > 1 else unit.name)


def _words_and_size(unit: Unit) -> tuple[list[str], float, float]:
    words: list[str] = [Verbatim(line) for line in wrap(_title(unit), 14)]
    return words, max(text_width(word, SMALL) for word in words) + 18, 17 * len(words) + 12


def _box(drawing: Drawing, unit: Unit, centre: XY, colour: str = "") -> None:
    words, width, height = _words_and_size(unit)
    x, y = centre
    if not colour:
        colour = BLUE if unit.items else INK
    drawing.box(
        (x - width / 2, y - height / 2),
        (x + width / 2, y + height / 2),
        Pen(colour, 2.2 if unit.items else 1),
        tint(colour),
    )
    for row, word in enumerate(words):
        drawing.text((x, y - height / 2 + 19 + 17 * row), word, size=SMALL)


def _assembly_line(unit: Unit, colour: str) -> Drawing:
    drawing, (base, *others) = Drawing(unit.name), unit.items
    x = start = _words_and_size(base)[1]
    free = {1: start, -1: start}  # where the next box may begin, below and above the line
    _box(drawing, base, (start / 2, 0))
    for item in others:
        side = 1 if item.items else -1
        _, width, height = _words_and_size(item)
        x = max(x + 34, free[side] + _GAP + width / 2)
        free[side] = x + width / 2
        _box(drawing, item, (x, side * (_REACH + height / 2)))
        drawing.arrow((x, side * _REACH), (x, side * 2), Pen(GREY, 1))
    end = max(x + 40, *(edge + _GAP for edge in free.values()))
    drawing.arrow((start, 0), (end, 0), Pen(INK, 2.2))
    _box(drawing, unit, (end + _words_and_size(unit)[1] / 2, 0), colour)
    return drawing
