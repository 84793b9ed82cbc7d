"""Pictures of a single size: its terms, its three notations, and general tolerances."""

from dataclasses import replace

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.inputs import read_label
from toltools.drawing.kit.plot import Plot
from toltools.drawing.kit.shown_units import length_unit
from toltools.drawing.kit.style import BLUE, CENTRE, GREY, INK, SERIES, SMALL, STEEL, THIN, Pen, tint
from toltools.drawing.kit.words import joined
from toltools.solver.base.arguments import require_type
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.core.dimension import MM, Dimension
from toltools.solver.fits import nearest_classes
from toltools.solver.reading.sizes import Size, dim
from toltools.solver.standards import iso2768


def size_terms(size: Size) -> Drawing:
    """A shaft resting on its lower edge, with its field magnified and every term named.

    Args:
        size: The shaft's diameter.

    Raises:
        ToleranceError: If it cannot be read as a length.

    Example:
        >>> from toltools import drawing
        >>> drawing.size_terms("20 +0.1/-0.2")
        [Drawing: A shaft 20 +0.1/-0.2: the zero line, both deviations, both limits of size and the tolerance.]
    """
    shaft = _diameter(size)
    unit = length_unit([shaft])

    def signed(deviation: float) -> str:
        return unit.after(format_number(unit.shown(deviation), sign=True))

    drawing = Drawing(
        tr(
            "A shaft {shaft}: the zero line, both deviations, both limits of size and the tolerance.",
            shaft=shaft,
        )
    )
    scale = 90 / (max(0, shaft.upper) - min(0, shaft.lower) or 1)
    upper, lower, floor = -shaft.upper * scale, -shaft.lower * scale, 270.0
    drawing.box((130, lower), (290, floor), fill=STEEL)
    drawing.box((130, upper), (290, lower), Pen(BLUE, 1.6), tint(BLUE))
    drawing.line((118, (lower + floor) / 2), (302, (lower + floor) / 2), pen=CENTRE)
    drawing.line((0, 0), (470, 0), pen=Pen(INK, 1.4))
    sizes = (
        (tr("nominal", context="limit of size"), shaft.nominal, 0.0),
        (tr("largest", context="limit of size"), shaft.max, upper),
        (tr("smallest", context="limit of size"), shaft.min, lower),
    )
    for x, (name, value, y) in zip((20, 62, 104), sizes, strict=True):
        drafting.vertical(drawing, (130, floor), (130, y), x, Caption(name, unit.label(value)))
    drafting.vertical(drawing, (290, lower), (290, upper), 320, Caption(""))
    notes = [
        (upper, tr("upper deviation es = {upper}", upper=signed(shaft.upper))),
        ((upper + lower) / 2, tr("tolerance T = {size}", size=unit.label(shaft.tolerance))),
        (lower, tr("lower deviation ei = {lower}", lower=signed(shaft.lower))),
    ]
    drawing.text((476, 5), tr("zero line"), anchor="start")
    for y, text in notes:
        drawing.text_clear((334, y + 5 if abs(y) > 12 else y + 18), text, (0, 4), colour=BLUE, anchor="start")
    drawing.text((210, floor - 14), tr("field magnified"), size=SMALL, colour=GREY)
    return drawing


def notations(size: Size, kind: str = "shaft") -> Drawing:
    """One diameter written with deviations, with limits, and with its nearest class.

    Args:
        size: The diameter. The class of one in inches is in mm, and says so.
        kind: "shaft" or "hole".

    Raises:
        ToleranceError: If the size cannot be read, or ISO 286 does not cover it.

    Example:
        >>> from toltools import drawing
        >>> drawing.notations("20 0/-0.021")
        [Drawing: Three notations: deviations: Ø20 0/-0.021; limits: Ø19.979 … 20; class: Ø20 h7.]
    """
    given = replace(_diameter(size), code="", prefix="Ø")
    nearest = nearest_classes(given, kind, 1)[0]
    exact = nearest.exact == given.exact
    unit, in_class = length_unit([given]), f"Ø{format_number(given.nominal)} {nearest.code}"
    if unit.inches:
        in_class = f"{in_class} (mm)"
    labels: list[tuple[str, Dimension | str]] = [
        (tr("deviations", context="label"), given),
        (tr("limits", context="label"), f"Ø{unit.figure(given.min)} … {unit.label(given.max)}"),
        (tr("class", context="label") if exact else tr("nearest class (not the same)"), in_class),
    ]
    listing = joined((f"{name}: {text}" for name, text in labels), "; ")
    drawing = Drawing(tr("Three notations: {listing}.", listing=listing), (700, 170))
    for place, (name, text) in enumerate(labels):
        x = 30 + place * 225
        drawing.box((x, 66), (x + 190, 126), fill=STEEL)
        drawing.line((x + 95, 58), (x + 95, 134), pen=CENTRE)
        drafting.horizontal(drawing, (x, 66), (x + 190, 66), 42, Caption("", text))
        drawing.text((x + 95, 154), name, size=SMALL, colour=GREY)
    return drawing


def _diameter(size: Size) -> Dimension:
    diameter = dim(size)
    if diameter.unit != MM or diameter.nominal <= 0:
        raise ToleranceError(
            tr('A diameter is a positive length such as "20 ±0.1", not {diameter}.', diameter=diameter)
        )
    return diameter


def general_tolerances() -> Plot:
    """The four classes of ISO 2768-1 as staircases over the length.

    Example:
        >>> from toltools import drawing
        >>> drawing.general_tolerances()
        [Drawing: General tolerances of lengths up to 400 mm: four staircases, from fine to very coarse.]
    """
    alt = tr("General tolerances of lengths up to 400 mm: four staircases, from fine to very coarse.")
    plot = Plot(alt, (0, 400), (0, 2.7), tr("length, mm"), tr("deviation, ± mm"), (620, 320))
    for pen, (letter, name) in zip(SERIES, iso2768.CLASSES.items(), strict=False):
        steps = [row for row in iso2768.class_rows("length", letter) if float(row["over_mm"]) < 400]
        points = [(float(row[end]), float(row["value"])) for row in steps for end in ("over_mm", "up_to_mm")]
        plot.curve(points, pen, f"{letter}, {name}")
    return plot


def stepped_pin(length: Size = "90", step: Size = "25", note: str = "ISO 2768-m") -> Drawing:
    """A pin with one toleranced diameter, two plain lengths and a title block.

    Args:
        length: The label of the whole length.
        step: The label of the step.
        note: The general tolerances that the title block names.

    Raises:
        ToleranceError: If a length is a number that is not positive.

    Example:
        >>> from toltools import drawing
        >>> drawing.stepped_pin(120, 30, "ISO 2768-f")
        [Drawing: A pin 120 long with a step of 30. Its title block says ISO 8015 and ISO 2768-f.]
    """
    length, step = read_label(tr("The length"), length), read_label(tr("The step"), step)
    require_type(tr("The note"), note, str, '"ISO 2768-m"')
    note = Verbatim(note)
    drawing = Drawing(
        tr(
            "A pin {length} long with a step of {step}. Its title block says ISO 8015 and {note}.",
            length=length,
            step=step,
            note=note,
        )
    )
    drafting.shaft(drawing, 0, [(100, 44), (320, 28)])
    drafting.axis(drawing, 0, 320)
    drafting.horizontal(drawing, (0, -44), (100, -44), -68, Caption("", step))
    drafting.horizontal(drawing, (0, 44), (320, 28), 80, Caption("", length))
    drafting.vertical(drawing, (320, 28), (320, -28), 356, Caption("", dim("Ø20 -0.02/-0.05")))
    for top, heading, entry in ((-26, tr("Tolerancing"), "ISO 8015"), (30, tr("General tolerances"), note)):
        drawing.box((400, top), (570, top + 56), THIN)
        drawing.text((485, top + 20), heading, size=SMALL, colour=GREY)
        drawing.text((485, top + 44), entry, bold=True)
    return drawing
