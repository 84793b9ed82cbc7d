"""Shapes and labels as SVG."""

from collections.abc import Iterable
from html import escape

from toltools.drawing.kit.shapes import Label, Shape
from toltools.drawing.kit.style import FONTS, GREY, PAPER

_HATCHES = {
    "/": ("up", 45, 7),
    "\\": ("down", -45, 7),
    "//": ("fine-up", 45, 4),
    "\\\\": ("fine-down", -45, 4),
}


def document(frame: tuple[int, int, int, int], alt: str, shapes: list[Shape], labels: Iterable[Label]) -> str:
    """A whole picture on white paper, which reads the same in a light and a dark theme."""
    x, y, width, height = frame
    patterns = "".join(
        f'<pattern id="{name}" width="{pitch}" height="7" patternUnits="userSpaceOnUse" '
        f'patternTransform="rotate({angle})"><path d="M3 0V7" stroke="{GREY}" stroke-width="0.8"/></pattern>'
        for hatch, (name, angle, pitch) in _HATCHES.items()
        if any(shape.hatch == hatch for shape in shapes)
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="{x} {y} {width} {height}" font-family="{", ".join(FONTS)}, sans-serif" role="img">'
        f"<title>{escape(alt)}</title>{patterns}"
        f'<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="6" fill="{PAPER}"/>'
        f'<g fill="none" stroke-linejoin="round">{"".join(map(_shape, shapes))}</g>'
        f'<g stroke="{PAPER}" stroke-width="3" stroke-linejoin="round" paint-order="stroke">'
        f"{''.join(map(_label, labels))}</g></svg>"
    )


def _pixels(value: float) -> str:
    # The nudge keeps exact ties, which layouts often produce, from rounding differently across machines.
    return f"{float(value) + 1e-6:.1f}".removesuffix(".0")


def _shape(shape: Shape) -> str:
    if shape.radius:
        (x, y), *_ = shape.points
        start = f'<circle cx="{_pixels(x)}" cy="{_pixels(y)}" r="{_pixels(shape.radius)}"'
    else:
        corners = " ".join(f"{_pixels(x)} {_pixels(y)}" for x, y in shape.points)
        start = f'<path d="M{corners}Z"' if shape.closed else f'<path d="M{corners}"'
    fill = f' fill="{shape.fill}"' if shape.fill else ""
    stroke = f' stroke="{shape.pen.colour}" stroke-width="{shape.pen.width:g}"' if shape.pen else ""
    if shape.pen and shape.pen.dash:
        stroke += f' stroke-dasharray="{" ".join(map(_pixels, shape.pen.dash))}"'
    if shape.hatch:
        return f'{start}{fill}/>{start} fill="url(#{_HATCHES[shape.hatch][0]})"{stroke}/>'
    return f"{start}{fill}{stroke}/>"


def _label(label: Label) -> str:
    x, y = map(_pixels, label.at)
    turn = f' transform="rotate({_pixels(-label.angle)} {x} {y})"' if label.angle else ""
    bold = ' font-weight="bold"' if label.bold else ""
    return (
        f'<text x="{x}" y="{y}" font-size="{_pixels(label.size)}" fill="{label.colour}" '
        f'text-anchor="{label.anchor}"{bold}{turn}>{escape(label.text)}</text>'
    )
