"""Pictures of a single size: its terms, its three notations, and general tolerances."""

from dataclasses import replace

from toltools.core.dimension import Dimension
from toltools.core.numbers import plain
from toltools.drawing import drafting
from toltools.drawing.canvas import Drawing
from toltools.drawing.captions import Caption
from toltools.drawing.plot import Plot
from toltools.drawing.style import BLUE, CENTRE, GREY, INK, SERIES, SMALL, STEEL, THIN, Pen, tint
from toltools.fitting import nearest_classes
from toltools.sizes import Size, dim
from toltools.standards import iso2768


def size_terms(size: Size) -> Drawing:
    """A shaft resting on its lower edge, with its field magnified and every term named."""
    shaft = dim(size)
    drawing = Drawing(
        f"A shaft {shaft}: the zero line, both deviations, both limits of size and the tolerance."
    )
    scale = 90 / (max(0, shaft.upper) - min(0, shaft.lower) or 1)
    upper, lower, floor = -shaft.upper * scale, -shaft.lower * scale, 270.0
    drawing.box((130, lower), (290, floor), fill=STEEL)
    drawing.box((130, upper), (290, lower), Pen(BLUE, 1.6), tint(BLUE))
    drawing.line((118, (lower + floor) / 2), (302, (lower + floor) / 2), pen=CENTRE)
    drawing.line((0, 0), (470, 0), pen=Pen(INK, 1.4))
    sizes = (("nominal", shaft.nominal, 0.0), ("largest", shaft.max, upper), ("smallest", shaft.min, lower))
    for x, (name, value, y) in zip((20, 62, 104), sizes, strict=True):
        drafting.vertical(drawing, (130, floor), (130, y), x, Caption(name, plain(value)))
    drafting.vertical(drawing, (290, lower), (290, upper), 320, Caption(""))
    notes = [
        (upper, f"upper deviation es = {plain(shaft.upper, sign=True)}"),
        ((upper + lower) / 2, f"tolerance T = {plain(shaft.tolerance)}"),
        (lower, f"lower deviation ei = {plain(shaft.lower, sign=True)}"),
    ]
    drawing.text((476, 5), "zero line", anchor="start")
    for y, text in notes:
        drawing.text_clear((334, y + 5 if abs(y) > 12 else y + 18), text, (0, 4), colour=BLUE, anchor="start")
    drawing.text((210, floor - 14), "field magnified", size=SMALL, colour=GREY)
    return drawing


def notations(size: Size, kind: str = "shaft") -> Drawing:
    """One diameter written with deviations, with limits, and with its nearest class."""
    given = replace(dim(size), code="", prefix="Ø")
    nearest = nearest_classes(given, kind, 1)[0]
    exact = nearest.exact == given.exact
    labels: list[tuple[str, Dimension | str]] = [
        ("deviations", given),
        ("limits", f"Ø{plain(given.min)} … {plain(given.max)}"),
        ("class" if exact else "nearest class (not the same)", f"Ø{plain(given.nominal)} {nearest.code}"),
    ]
    drawing = Drawing(
        "Three notations: " + "; ".join(f"{name}: {text}" for name, text in labels) + ".", (700, 170)
    )
    for place, (name, text) in enumerate(labels):
        x = 30 + place * 225
        drawing.box((x, 66), (x + 190, 126), fill=STEEL)
        drawing.line((x + 95, 58), (x + 95, 134), pen=CENTRE)
        drafting.horizontal(drawing, (x, 66), (x + 190, 66), 42, Caption("", text))
        drawing.text((x + 95, 154), name, size=SMALL, colour=GREY)
    return drawing


def general_tolerances() -> Plot:
    """The four classes of ISO 2768-1 as staircases over the length."""
    alt = "General tolerances of lengths up to 400 mm: four staircases, from fine to very coarse."
    plot = Plot(alt, (0, 400), (0, 2.7), "length, mm", "deviation, ± mm", (620, 320))
    for pen, (letter, name) in zip(SERIES, iso2768.CLASSES.items(), strict=False):
        steps = [row for row in iso2768.class_rows("length", letter) if float(row["over_mm"]) < 400]
        points = [(float(row[end]), float(row["value"])) for row in steps for end in ("over_mm", "up_to_mm")]
        plot.curve(points, pen, f"{letter}, {name}")
    return plot


def stepped_pin(length: str = "90", step: str = "25", note: str = "ISO 2768-m") -> Drawing:
    """A pin with one toleranced diameter, two plain lengths and a title block."""
    drawing = Drawing(f"A pin {length} long with a step of {step}. Its title block says {note}.")
    drafting.shaft(drawing, 0, [(100, 44), (320, 28)])
    drafting.axis(drawing, 0, 320)
    drafting.horizontal(drawing, (0, -44), (100, -44), -68, Caption("", step))
    drafting.horizontal(drawing, (0, 44), (320, 28), 80, Caption("", length))
    drafting.vertical(drawing, (320, 28), (320, -28), 356, Caption("", dim("Ø20 -0.02/-0.05")))
    drawing.box((400, 30), (570, 86), THIN)
    drawing.line((400, 54), (570, 54), pen=THIN)
    drawing.text((485, 47), "General tolerances", size=SMALL, colour=GREY)
    drawing.text((485, 76), note, bold=True)
    return drawing
