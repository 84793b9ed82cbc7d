"""Boundaries of perfect form, and the gauges that stand for them."""

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.shapes import turned
from toltools.drawing.kit.shown_units import length_unit
from toltools.drawing.kit.style import BLUE, BRASS, CENTRE, GREEN, GREY, PAPER, RED, SMALL, STEEL, Pen, tint
from toltools.solver.base.arguments import require_type
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import NOISE, Number
from toltools.solver.boundaries import Boundaries
from toltools.solver.core.notation import read_length
from toltools.solver.reading.sizes import Size
from toltools.solver.reading.zones import feature_of


def bent_shaft() -> Drawing:
    """A bent shaft that needs a larger hole than its size, beside one that keeps to its envelope.

    Example:
        >>> from toltools import drawing
        >>> drawing.bent_shaft()  # doctest: +ELLIPSIS
        [Drawing: A shaft of Ø24.993 that is bent by 0.02 needs a hole of Ø25.013. ...]
    """
    drawing = Drawing(
        tr(
            "A shaft of Ø24.993 that is bent by 0.02 needs a hole of Ø25.013. Under the envelope "
            "requirement a bent shaft must be thinner, and stays within Ø24.993."
        )
    )
    cases = (
        (0, tr("size and form are independent"), 46, 26, "Ø24.993", "Ø25.013"),
        (400, tr("with the envelope requirement"), 38, 16, "Ø24.980", "Ø24.993"),
    )
    for left, title, radius, bend, local, envelope in cases:
        axis = [(left + 130 + x, bend * ((x / 130) ** 2 - 0.5)) for x in range(-130, 131, 10)]
        reach = radius + bend / 2
        drawing.box((left - 8, -reach), (left + 268, reach), Pen(BLUE, 1.4, (6, 4)), tint(BLUE))
        outline = [*((x, y - radius) for x, y in axis), *((x, y + radius) for x, y in reversed(axis))]
        drawing.polygon(outline, fill=STEEL)
        drawing.line(*axis[:10], pen=CENTRE)
        drawing.line(*axis[13:], pen=CENTRE)
        x, y = axis[13]
        drafting.measure(drawing, (x, y - radius), (x, y + radius), Caption(local))
        drafting.vertical(drawing, (left + 268, -reach), (left + 268, reach), left + 302, Caption(envelope))
        drawing.text((left + 140, -80), title, bold=True)
    return drawing


def limit_gauges(hole: Size = "Ø25 H7") -> Drawing:
    """Taylor's two gauges for a hole: GO has the full form, and NO-GO touches at two points.

    Args:
        hole: The hole's toleranced size.

    Raises:
        ToleranceError: If that is not the size of a hole.

    Example:
        >>> from toltools import drawing
        >>> drawing.limit_gauges("Ø25 H7")  # doctest: +ELLIPSIS
        [Drawing: The GO gauge is a full cylinder of Ø25 and must enter. The NO-GO gauge is a rod of 25.021 ...]
    """
    size = feature_of("hole", hole)
    go, no_go = f"Ø{size.with_unit(size.exact.min)}", size.with_unit(size.exact.max)
    drawing = Drawing(
        tr(
            "The GO gauge is a full cylinder of {go} and must enter. The NO-GO gauge is a rod of {no_go} "
            "with round ends, and must not enter anywhere.",
            go=go,
            no_go=no_go,
        )
    )
    for left in (0, 370):
        drafting.ring(drawing, left, left + 130, 42, 72)
        drawing.line((left, -42), (left, 42))
        drawing.line((left + 130, -42), (left + 130, 42))
    drawing.box((-10, -40), (140, 40), fill=tint(GREEN))
    drawing.box((140, -9), (230, 9), fill=STEEL)
    drafting.axis(drawing, -10, 230)
    drafting.vertical(drawing, (-10, -40), (-10, 40), -40, Caption(go))
    drawing.box((516, -5), (590, 5), fill=STEEL)
    drawing.box((507, -42), (517, 42), fill=tint(RED))
    for y in (-42, 42):
        drawing.circle((512, y), 9, fill=tint(RED))
    drafting.axis(drawing, 370, 590)
    drafting.vertical(drawing, (512, -51), (512, 51), 636, Caption(no_go))
    for x, title, rule in (
        (90, tr("GO: full form"), tr("must enter over the whole length")),
        (490, tr("NO-GO: two points"), tr("must not enter anywhere")),
    ):
        drawing.text((x, -90), title, bold=True)
        drawing.text((x, 98), rule, size=SMALL)
    return drawing


def functional_gauge() -> Drawing:
    """A gauge whose pin is fixed to the datums, beside a loose pin that follows the hole.

    Example:
        >>> from toltools import drawing
        >>> drawing.functional_gauge()  # doctest: +ELLIPSIS
        [Drawing: A functional gauge: the part lies on A and against B, ...]
    """
    drawing = Drawing(
        tr(
            "A functional gauge: the part lies on A and against B, and a pin of the virtual size stands at "
            "the exact place. Beside it, a loose pin passes through a hole that is far from its place."
        )
    )
    body = [(-26, -66), (0, -66), (0, 0), (250, 0), (250, 30), (-26, 30)]
    drawing.polygon(body, fill=PAPER, hatch="/")
    for left, hole in ((0, 127), (400, 160)):
        drawing.box((left, -44), (left + hole - 33, 0), fill=BRASS, hatch="\\")
        drawing.box((left + hole + 33, -44), (left + 230, 0), fill=BRASS, hatch="\\")
        drawing.box((left + hole - 33, -44), (left + hole + 33, 0))
        drawing.line((left + 120, -70), (left + 120, 38), pen=CENTRE)
    drawing.box((96, -60), (144, 20), fill=tint(GREEN))
    drawing.line((120, -70), (120, 38), pen=CENTRE)
    drawing.box((536, -60), (584, 20), fill=tint(RED))
    for left in (0, 400):
        drafting.horizontal(drawing, (left, -44), (left + 120, -66), -84, Caption(tr("exact size")))
    drafting.callout(drawing, (134, -52), (176, -78), tr("virtual size"))
    drafting.callout(drawing, (220, 0), (266, -22), "A")
    drafting.callout(drawing, (0, -22), (-44, -22), "B")
    for x, title, rule in (
        (112, tr("a pin fixed to the datums"), tr("checks the position")),
        (515, tr("a loose pin"), tr("follows the hole, and checks no position")),
    ):
        drawing.text((x, -124), title, bold=True)
        drawing.text((x, 60), rule, size=SMALL)
    return drawing


def require_boundaries(located: object) -> None:
    """Refuse anything but what `boundaries` returns."""
    require_type(tr("The feature"), located, Boundaries, 'boundaries("hole", "Ø10 +0.2/0", "Ø0.1 (M)")')


def measured_size(located: Boundaries, measured: Number | str) -> float:
    """A real diameter of the feature, which must lie within its limits of size."""
    found = float(read_length(tr("The measured size"), measured, located.shown_unit))
    if not located.size.min - NOISE <= found <= located.size.max + NOISE:
        raise ToleranceError(tr("The measured size must lie within {size}.", size=located.size))
    return found


def boundary_circles(located: Boundaries, measured: Number | str | None = None) -> Drawing:
    """The inner and the outer boundary, and one real feature that has used its whole zone. Not to scale.

    Args:
        located: What `boundaries` returns.
        measured: The real feature's diameter. If left out, the limit that has the whole bonus.

    Raises:
        ToleranceError: If the measured diameter is outside the limits of size.

    Example:
        >>> from toltools import boundaries, drawing
        >>> drawing.boundary_circles(boundaries("hole", "Ø10 +0.2/0", "Ø0.1 (M)"))  # doctest: +ELLIPSIS
        [Drawing: Circles about the exact place: resultant size Ø10.5, virtual size Ø9.9. ...]
    """
    require_boundaries(located)
    size, unit = located.size, length_unit([located])
    real = size.max if located.grows_with_size else size.min
    if measured is not None:
        real = measured_size(located, measured)
    names = (tr("outer boundary"), tr("inner boundary"))
    if located.modifier:
        names = (
            (tr("resultant size"), tr("virtual size"))
            if located.grows_with_size
            else (tr("virtual size"), tr("resultant size"))
        )
    outer, inner = f"{names[0]} Ø{unit.label(located.max)}", f"{names[1]} Ø{unit.label(located.min)}"
    zone = located.zone_at(real)
    if located.feature == "hole":
        feature = tr("hole Ø{size}, zone Ø{zone}", size=unit.label(real), zone=unit.label(zone))
    else:
        feature = tr("shaft Ø{size}, zone Ø{zone}", size=unit.label(real), zone=unit.label(zone))
    drawing = Drawing(
        tr(
            "Circles about the exact place: {outer}, {inner}. Between them lies a {feature}.",
            outer=outer,
            inner=inner,
            feature=feature,
        ),
        (300, 340),
    )
    centre, scale = (150.0, 142.0), 56 / (located.zone + size.tolerance or 1)

    def radius(diameter: float) -> float:
        return 84 + (diameter - size.middle) / 2 * scale

    drawing.circle(centre, radius(located.max), Pen(BLUE, 1.6, (8, 4)), tint(BLUE))
    drawing.circle(centre, radius(located.min), Pen(GREEN, 1.8, (2, 3)), PAPER)
    drawing.circle(centre, zone / 2 * scale, Pen(GREY, 1))
    drafting.centre_mark(drawing, centre, 132)
    axis = turned(centre, 180, zone / 2 * scale)
    drawing.circle(axis, radius(real), Pen(RED, 2.4))
    drawing.circle(axis, 4, None, RED)
    for y, text, colour in (
        (294, tr("outside: {outer}", outer=outer), BLUE),
        (312, feature, RED),
        (330, tr("inside: {inner}", inner=inner), GREEN),
    ):
        drawing.text((150, y - 2), text, size=SMALL, colour=colour)
    return drawing
