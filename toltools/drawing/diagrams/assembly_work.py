"""The pictures of lesson 14 that show how a product and its work are divided."""

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.style import BLUE, FAINT, GREEN, GREY, INK, SMALL, STEEL, THIN, Pen, tint
from toltools.drawing.kit.words import joined
from toltools.solver.base.language import current_language, tr

_Bar = tuple[float, float, str]  #: its start, its end and its label
_ROW, _BAR = 52, 30


def _bar(drawing: Drawing, bar: _Bar, top: float, colour: str) -> None:
    left, right, label = bar
    drawing.box((left, top), (right, top + _BAR), Pen(colour, 1.4), tint(colour))
    drawing.text(((left + right) / 2, top + 20), label, size=SMALL)


def _levels(subject: str, rows: list[tuple[str, str, list[str], int]]) -> Drawing:
    """Each row is a level, its Czech name, its items, and which of them the next row divides."""
    told = " ".join(f"{level}: {joined(items)}." for level, _, items, _ in rows)
    drawing = Drawing(
        tr("{subject}. Each row divides one item of the row above. {rows}", subject=subject, rows=told)
    )
    for row, (level, czech, items, opened) in enumerate(rows):
        top, width = row * _ROW, 620 / len(items)
        if current_language() == "cs":
            drawing.text((-14, top + 20), level, size=SMALL, anchor="end", bold=True)
        else:
            drawing.text((-14, top + 12), level, size=SMALL, anchor="end", bold=True)
            drawing.text((-14, top + 29), czech, size=SMALL, anchor="end", colour=GREY)
        divided = row + 1 < len(rows)
        if divided:
            fan = [(opened * width, top + _BAR), ((opened + 1) * width, top + _BAR)]
            drawing.polygon([*fan, (620, top + _ROW), (0, top + _ROW)], Pen(FAINT), STEEL)
        for place, item in enumerate(items):
            colour = BLUE if divided and place == opened else INK
            _bar(drawing, (place * width, (place + 1) * width, item), top, colour)
    return drawing


def product_levels() -> Drawing:
    """From a plant down to its parts.

    Example:
        >>> from toltools import drawing
        >>> drawing.product_levels()  # doctest: +ELLIPSIS
        [Drawing: The levels of a product. ... part: bush, wiper.]
    """
    rows = [
        (tr("plant", context="level"), "zařízení", [tr("pressing line")], 0),
        (
            tr("product", context="level"),
            "výrobek",
            [tr("feeder", context="part"), tr("press", context="part"), tr("conveyor", context="part")],
            1,
        ),
        (
            tr("assembly", context="level"),
            "skupina",
            [tr("frame", context="part"), tr("cylinder", context="part"), tr("valve block")],
            1,
        ),
        (tr("subassembly, 1st order"), "podskupina I. řádu", [tr("piston unit"), tr("front unit")], 1),
        (tr("subassembly, 2nd order"), "podskupina II. řádu", [tr("rod guide")], 0),
        (
            tr("part", context="level"),
            "součást",
            [tr("bush", context="part"), tr("wiper", context="part")],
            0,
        ),
    ]
    return _levels(tr("The levels of a product"), rows)


def work_levels() -> Drawing:
    """From an assembly process down to single motions.

    Example:
        >>> from toltools import drawing
        >>> drawing.work_levels()  # doctest: +ELLIPSIS
        [Drawing: The levels of the work. ... turn it, put it down.]
    """
    rows = [
        (tr("process", context="level"), "montážní proces", [tr("assemble the cylinder")], 0),
        (
            tr("operation", context="level"),
            "operace",
            [
                tr("build the front unit"),
                tr("build the piston unit"),
                tr("final assembly"),
                tr("test", context="label"),
            ],
            1,
        ),
        (
            tr("section", context="level"),
            "úsek",
            [tr("put the seals on the piston"), tr("screw the piston to the rod")],
            1,
        ),
        (
            tr("task", context="level"),
            "úkon",
            [tr("clamp the rod"), tr("put the piston on"), tr("tighten the nut"), tr("release the rod")],
            2,
        ),
        (
            tr("motion", context="level"),
            "pohyb",
            [tr("grasp the spanner"), tr("put it on the nut"), tr("turn it"), tr("put it down")],
            0,
        ),
    ]
    return _levels(tr("The levels of the work"), rows)


def activity_code() -> Drawing:
    """The code 431XX of the classifier of assembly activities, digit by digit.

    Example:
        >>> from toltools import drawing
        >>> drawing.activity_code()  # doctest: +ELLIPSIS
        [Drawing: The code 431XX. 4, group: joining. 3, subgroup: pressing. ...]
    """
    places = [
        ("4", tr("group: joining")),
        ("3", tr("subgroup: pressing")),
        ("1", tr("kind: by impulses and vibration")),
        ("X", tr("a characteristic of the activity")),
        ("X", tr("a further technological detail")),
    ]
    drawing = Drawing(
        tr("The code 431XX.") + " " + " ".join(f"{digit}, {meaning}." for digit, meaning in places)
    )
    for place, (digit, meaning) in enumerate(places):
        x, y = 40 * place, 146 - 22 * place
        colour = GREY if digit == "X" else BLUE
        drawing.box((x, 0), (x + 40, 40), Pen(colour, 1.4), tint(colour))
        drawing.text((x + 20, 28), digit, size=22, bold=True)
        drawing.line((x + 20, 40), (x + 20, y), (214, y), pen=Pen(colour, 1))
        drawing.text((220, y + 5), meaning, size=SMALL, anchor="start")
    return drawing


def assembly_timeline() -> Drawing:
    """The cylinder built at three benches at once: 45 minutes of labour in 29 minutes.

    Example:
        >>> from toltools import drawing
        >>> drawing.assembly_timeline()  # doctest: +ELLIPSIS
        [Drawing: Three benches over time. ...]
    """
    benches: dict[str, list[_Bar]] = {
        tr("bench {number}", number=1): [(0, 9, tr("build the piston unit"))],
        tr("bench {number}", number=2): [
            (0, 3, tr("guide", context="label")),
            (3, 10, tr("build the front unit")),
        ],
        tr("main line"): [
            (0, 6, tr("join tube and cover")),
            (9, 13, tr("piston unit in")),
            (13, 29, tr("close the cylinder")),
        ],
    }
    told = [
        tr("{job} from {start} to {end}", job=label, start=start, end=end)
        for bars in benches.values()
        for start, end, label in bars
    ]
    drawing, minute = Drawing(tr("Three benches over time. In minutes: {jobs}.", jobs=joined(told, "; "))), 24
    for row, (bench, bars) in enumerate(benches.items()):
        drawing.text((-10, 40 * row + 20), bench, size=SMALL, anchor="end", bold=True)
        for start, end, label in bars:
            _bar(drawing, (start * minute, end * minute, label), 40 * row, BLUE if row < 2 else GREEN)
    drawing.text((7.5 * minute, 100), tr("waits", context="label"), size=SMALL, colour=GREY)
    drawing.arrow((0, 124), (30.5 * minute, 124))
    for time in (0, 3, 6, 9, 10, 13, 29):
        drawing.line((time * minute, 119), (time * minute, 129), pen=THIN)
        drawing.text((time * minute, 146), str(time), size=SMALL)
    drawing.text((21 * minute, 146), tr("minutes", context="label"), size=SMALL, colour=GREY)
    return drawing
