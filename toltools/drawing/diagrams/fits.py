"""Pictures of ISO 286: grades, letters and fits. Holes are blue and shafts orange, as their roles in a fit."""

from collections.abc import Iterable

from toltools.drawing.charts.ranges import range_bars
from toltools.drawing.diagrams.tolerance_fields import field_columns
from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption, told_apart
from toltools.drawing.kit.inputs import one_or_many, read_label, read_requirement
from toltools.drawing.kit.plot import Plot, padded
from toltools.drawing.kit.shapes import text_width
from toltools.drawing.kit.shown_units import ShownUnit, length_unit
from toltools.drawing.kit.style import BLUE, BRASS, GREY, INK, RED, SERIES, SMALL, Pen, tint
from toltools.drawing.kit.words import joined
from toltools.solver.base.arguments import require_type, switch
from toltools.solver.base.errors import ToleranceError, quoted, require_choice
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_number
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.notation import read_length
from toltools.solver.fits import fit
from toltools.solver.reading.requirement import Limits, Required
from toltools.solver.reading.sizes import dim
from toltools.solver.standards import iso286
from toltools.solver.standards.fits import Fit
from toltools.solver.standards.lookup import table_rows


def grades() -> Plot:
    """Four grades as staircases over the size.

    Example:
        >>> from toltools import drawing
        >>> drawing.grades()
        [Drawing: Standard tolerances IT6 to IT9 up to 500 mm: each rises in steps, ever more slowly.]
    """
    alt = tr("Standard tolerances IT6 to IT9 up to 500 mm: each rises in steps, ever more slowly.")
    plot = Plot(alt, (0, 500), (0, 165), tr("nominal size, mm"), tr("tolerance, µm"), (620, 320))
    for pen, grade in zip(SERIES, ("IT6", "IT7", "IT8", "IT9"), strict=False):
        steps = [row for row in table_rows("it_grades") if float(row["over_mm"]) < 500]
        plot.curve(
            [(float(r[end]), float(r[grade])) for r in steps for end in ("over_mm", "up_to_mm")], pen, grade
        )
    return plot


def letters(size: float | str, grade: int | str, kind: str = "shaft") -> Plot:
    """The field of every letter that exists at a size and grade.

    Args:
        size: The nominal size in mm.
        grade: The number of the tolerance grade, such as 7.
        kind: "shaft" or "hole".

    Raises:
        ToleranceError: If ISO 286 has no such size or grade.

    Example:
        >>> from toltools import drawing
        >>> drawing.letters(22, 9, "hole")
        [Drawing: Fields of the 25 hole letters in grade 9 at 22 mm, about the zero line.]
    """
    size = float(read_length(tr("The size"), size))
    require_choice("kind", kind, ("hole", "shaft"))
    iso286.standard_tolerance(size, grade)
    names = [letter.upper() if kind == "hole" else letter for letter in iso286.LETTERS]
    found = {name: field for name in names for field in iso286.defined_classes(size, [name], [grade])}
    if not found:
        raise ToleranceError(
            tr("No class of grade {grade} exists at {size} mm.", grade=grade, size=format_number(size))
        )
    span = padded(1000 * end for field in found.values() for end in (field.lower, field.upper))
    count, nominal = len(found), format_number(size)
    if kind == "hole":
        alt = tr(
            "Fields of the {count} hole letters in grade {grade} at {nominal} mm, about the zero line.",
            count=count,
            grade=grade,
            nominal=nominal,
        )
        title, colour = tr("holes, IT{grade}, {nominal} mm", grade=grade, nominal=nominal), BLUE
    else:
        alt = tr(
            "Fields of the {count} shaft letters in grade {grade} at {nominal} mm, about the zero line.",
            count=count,
            grade=grade,
            nominal=nominal,
        )
        title, colour = tr("shafts, IT{grade}, {nominal} mm", grade=grade, nominal=nominal), RED
    ticks = {float(place): name for place, name in enumerate(names)}
    plot = Plot(alt, (-0.7, 27.7), span, title, tr("deviation, µm"), (860, 340), ticks)
    for name, field in found.items():
        place = names.index(name)
        plot.area(
            (place - 0.33, place + 0.33),
            (1000 * field.lower, 1000 * field.upper),
            tint(colour),
            Pen(colour, 1.3),
        )
    plot.curve([(-0.7, 0), (27.7, 0)], Pen(INK, 1.4), tr("zero line"))
    return plot


def fit_fields(pair: Fit | str) -> Drawing:
    """The fields of a hole and a shaft, and the clearance that they leave.

    Args:
        pair: A `Fit`, or text such as "50 H7/g6". It is drawn in µm, or in inches if both parts are in
            inches.

    Raises:
        ToleranceError: If the text is no fit.

    Example:
        >>> from toltools import drawing
        >>> drawing.fit_fields("50 H7/g6")  # doctest: +ELLIPSIS
        [Drawing: Tolerance fields about the zero line: hole H7 = 50 H7 +0.025/0, shaft g6 = 50 ...]
    """
    pair = _read_fit(pair)
    base = pair.hole.exact.nominal
    columns = [
        Caption(tr("hole {code}", code=pair.hole.code).strip(), pair.hole, "increasing"),
        Caption(tr("shaft {code}", code=pair.shaft.code).strip(), pair.shaft.about(base), "decreasing"),
        Caption(tr("clearance", context="label"), pair.clearance.about(0), "closing"),
    ]
    return field_columns(columns, micrometres=not pair.inches)


def fit_system(size: float | str, names: Iterable[str]) -> Drawing:
    """Classes side by side, such as one hole and the shafts that go with it.

    Args:
        size: The nominal size in mm.
        names: The classes, such as ["H7", "g6", "k6"].

    Raises:
        ToleranceError: If there is no class, or ISO 286 lacks one at this size.

    Example:
        >>> from toltools import drawing
        >>> drawing.fit_system(50, ["H7", "g6"])
        [Drawing: Tolerance fields about the zero line: H7 = 50 H7 +0.025/0, g6 = 50 g6 -0.009/-0.025.]
    """
    nominal = format_number(read_length(tr("The size"), size))
    columns = []
    for name in one_or_many(names):
        require_type(tr("A class"), name, str, '["H7", "g6"]')
        field = dim(f"{nominal} {name}")
        if not field.code:
            raise ToleranceError(
                tr('{name} is not a class. Write one such as "H7" or "g6".', name=quoted(name))
            )
        columns.append(Caption(field.code, field, "increasing" if field.code[0].isupper() else "decreasing"))
    if not columns:
        raise ToleranceError(tr('There is no class to draw. Name some, as in ["H7", "g6"].'))
    return field_columns(columns, micrometres=True)


def shaft_in_hole(hole: str | Dimension, shaft: str | Dimension, clearance: bool = True) -> Drawing:
    """A bush on a shaft, with a label on each diameter. Text is written as it is, and not looked up.

    Args:
        hole: The label of the bore.
        shaft: The label of the shaft.
        clearance: Whether to draw a gap between them.

    Raises:
        TypeError: If a label is neither text nor a size.

    Example:
        >>> from toltools import drawing
        >>> drawing.shaft_in_hole("Ø50 H7", "Ø50 s6", clearance=False)
        [Drawing: A shaft Ø50 s6 in a bush Ø50 H7, drawn with no gap.]
    """
    labels = [Caption("", read_label(tr("The hole"), hole)), Caption("", read_label(tr("The shaft"), shaft))]
    hole_label, shaft_label = told_apart(labels)
    if switch("clearance", clearance):
        drawing, bore = (
            Drawing(
                tr(
                    "A shaft {shaft_label} in a bush {hole_label}, drawn with a gap.",
                    shaft_label=shaft_label,
                    hole_label=hole_label,
                )
            ),
            66,
        )
    else:
        drawing, bore = (
            Drawing(
                tr(
                    "A shaft {shaft_label} in a bush {hole_label}, drawn with no gap.",
                    shaft_label=shaft_label,
                    hole_label=hole_label,
                )
            ),
            58,
        )
    drafting.ring(drawing, 70, 190, bore, 96, fill=BRASS)
    drawing.box((70, -bore), (190, bore))
    drafting.shaft(drawing, 130, [(300, 58)])
    drafting.axis(drawing, 70, 300)
    drafting.vertical(drawing, (70, bore), (70, -bore), 40, hole_label)
    drafting.vertical(drawing, (300, 58), (300, -58), 346, shaft_label)
    drawing.text((130, 116), tr("hole", context="part"), size=SMALL, colour=GREY)
    drawing.text((250, 78), tr("shaft", context="part"), size=SMALL, colour=GREY)
    return drawing


def clearance_ranges(pairs: Iterable[Fit | str], required: Required | None) -> Plot:
    """The clearance of each fit as a bar against a requirement, in µm or in inches.

    Args:
        pairs: Fits, as from `suggest_fits`, or their names.
        required: The clearance to mark: two numbers in mm, or text, which is in inches if all the fits are.

    Raises:
        ToleranceError: If there is no fit, or a fit or the requirement cannot be read.

    Example:
        >>> from toltools import drawing
        >>> drawing.clearance_ranges(["50 H7/g6", "50 H7/f7"], "0.02..0.1")
        [Drawing: Ranges of clearance, µm: H7/g6, 9 to 50; H7/f7, 25 to 75. Required: 20 to 100.]
    """
    fits = [_read_fit(pair) for pair in one_or_many(pairs)]
    if not fits:
        raise ToleranceError(tr('There is no fit to draw. Give some, as in ["50 H7/g6", "50 H7/f7"].'))
    unit = length_unit(part for pair in fits for part in (pair.hole, pair.shaft))
    wanted = read_requirement(required, unit)
    names = [pair.name for pair in fits]
    if not all(names) or len(set(names)) < len(names):
        names = [joined(told_apart([Caption("", p.hole), Caption("", p.shaft)]), " / ") for p in fits]
    spans = {name: (pair.min_clearance, pair.max_clearance) for name, pair in zip(names, fits, strict=True)}
    if not unit.inches:
        unit = ShownUnit("µm")
        spans = {name: (1000 * low, 1000 * high) for name, (low, high) in spans.items()}
        if wanted:
            wanted = Limits(1000 * wanted.min, 1000 * wanted.max)
    longest = max(text_width(name, SMALL) for name in spans)
    return range_bars(spans, tr("clearance", context="label"), unit, wanted, max(560, longest + 400))


def _read_fit(pair: object) -> Fit:
    require_type(tr("A fit"), pair, (Fit, str), tr('"50 H7/g6", or fit(hole, shaft)'))
    return pair if isinstance(pair, Fit) else fit(str(pair))
