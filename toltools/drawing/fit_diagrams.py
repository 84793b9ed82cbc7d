"""Pictures of ISO 286: grades, letters and fits. Holes are blue and shafts orange, as their roles in a fit."""

from collections.abc import Sequence

from toltools.core.dimension import Dimension
from toltools.core.errors import ToleranceError, require_choice
from toltools.core.numbers import plain
from toltools.drawing import drafting
from toltools.drawing.canvas import Drawing
from toltools.drawing.captions import Caption
from toltools.drawing.plot import Plot, padded
from toltools.drawing.range_charts import bars
from toltools.drawing.style import BLUE, BRASS, GREY, INK, RED, SERIES, SMALL, Pen, tint
from toltools.drawing.tolerance_fields import field_columns
from toltools.fitting import fit
from toltools.requirement import Limits
from toltools.sizes import dim
from toltools.standards import iso286
from toltools.standards.fits import Fit
from toltools.standards.lookup import rows


def grades() -> Plot:
    """Four grades as staircases over the size."""
    alt = "Standard tolerances IT6 to IT9 up to 500 mm: each rises in steps, ever more slowly."
    plot = Plot(alt, (0, 500), (0, 165), "nominal size, mm", "tolerance, µm", (620, 320))
    for pen, grade in zip(SERIES, ("IT6", "IT7", "IT8", "IT9"), strict=False):
        steps = [row for row in rows("it_grades") if float(row["over_mm"]) < 500]
        plot.curve(
            [(float(r[end]), float(r[grade])) for r in steps for end in ("over_mm", "up_to_mm")], pen, grade
        )
    return plot


def letters(size: float, grade: int | str, kind: str = "shaft") -> Plot:
    """The field of every letter that exists at a size and grade."""
    require_choice("kind", kind, ("hole", "shaft"))
    iso286.standard_tolerance(size, grade)
    names = [letter.upper() if kind == "hole" else letter for letter in iso286.LETTERS]
    found = {n: found[0] for n in names if (found := iso286.defined_classes(size, [n], [grade]))}
    if not found:
        raise ToleranceError(f"No class of grade {grade} exists at {plain(size)} mm.")
    span = padded(1000 * end for field in found.values() for end in (field.lower, field.upper))
    alt = f"Fields of the {len(found)} {kind} letters in grade {grade} at {plain(size)} mm, about the zero line."
    ticks = {float(place): name for place, name in enumerate(names)}
    plot = Plot(
        alt, (-0.7, 27.7), span, f"{kind}s, IT{grade}, {plain(size)} mm", "deviation, µm", (860, 340), ticks
    )
    colour = BLUE if kind == "hole" else RED
    for name, field in found.items():
        place = names.index(name)
        plot.area(
            (place - 0.33, place + 0.33),
            (1000 * field.lower, 1000 * field.upper),
            tint(colour),
            Pen(colour, 1.3),
        )
    plot.curve([(-0.7, 0), (27.7, 0)], Pen(INK, 1.4), "zero line")
    return plot


def fit_fields(pair: Fit | str) -> Drawing:
    """The fields of a hole and a shaft, and the clearance that they leave."""
    pair = fit(pair) if isinstance(pair, str) else pair
    base = pair.hole.exact.nominal
    columns = [
        Caption(f"hole {pair.hole.code}".strip(), pair.hole, "increasing"),
        Caption(f"shaft {pair.shaft.code}".strip(), pair.shaft.about(base), "decreasing"),
        Caption("clearance", pair.clearance.about(0), "closing"),
    ]
    return field_columns(columns, micrometres=True)


def fit_system(size: float, names: Sequence[str]) -> Drawing:
    """Classes side by side, such as one hole and the shafts that go with it."""
    sizes = [dim(f"{plain(size)} {name}") for name in names]
    roles = ["increasing" if size.code[0].isupper() else "decreasing" for size in sizes]
    return field_columns(
        [Caption(s.code, s, role) for s, role in zip(sizes, roles, strict=True)], micrometres=True
    )


def shaft_in_hole(hole: str | Dimension, shaft: str | Dimension, clearance: bool = True) -> Drawing:
    """A bush on a shaft, with a label on each diameter. Text is written as it is, and not looked up."""
    drawing = Drawing(f"A shaft {shaft} in a bush {hole}, drawn with {'a' if clearance else 'no'} gap.")
    bore = 66 if clearance else 58
    drafting.ring(drawing, 70, 190, bore, 96, fill=BRASS)
    drawing.box((70, -bore), (190, bore))
    drafting.shaft(drawing, 130, [(300, 58)])
    drafting.axis(drawing, 70, 300)
    drafting.vertical(drawing, (70, bore), (70, -bore), 40, Caption("", hole))
    drafting.vertical(drawing, (300, 58), (300, -58), 336, Caption("", shaft))
    drawing.text((130, 116), "hole", size=SMALL, colour=GREY)
    drawing.text((250, 78), "shaft", size=SMALL, colour=GREY)
    return drawing


def clearance_ranges(pairs: Sequence[Fit], required: tuple[float, float]) -> Plot:
    """The clearance of each fit as a bar, against a required range in mm."""
    spans = {pair.name: (1000 * pair.min_clearance, 1000 * pair.max_clearance) for pair in pairs}
    return bars(spans, "clearance, µm", Limits(1000 * required[0], 1000 * required[1]))
