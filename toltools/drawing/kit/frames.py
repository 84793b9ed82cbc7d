"""The tolerance frame and the datum symbol. The symbols are drawn, since most fonts lack them."""

import math
import re

from toltools.drawing.kit import drafting
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.shapes import XY, arc_points, heading, text_width, turned
from toltools.drawing.kit.shown_units import length_unit
from toltools.drawing.kit.style import INK, PAPER, TEXT, THIN, Pen
from toltools.solver.base.arguments import require_type
from toltools.solver.base.language import tr
from toltools.solver.standards.geometric import Frame, characteristic

HEIGHT = 30
_PEN = Pen(INK, 1.5)
_DOME = arc_points((0, 5), 10, 0, 180)

#: Each symbol's strokes about its centre, and the radii of its circles.
_SYMBOLS: dict[str, tuple[list[list[XY]], list[float]]] = {
    "straightness": ([[(-10, 0), (10, 0)]], []),
    "flatness": ([[(-11, 5), (5, 5), (11, -5), (-5, -5), (-11, 5)]], []),
    "roundness": ([], [8]),
    "cylindricity": ([[(-11, 6), (-2, -10)], [(2, 10), (11, -6)]], [6.5]),
    "line profile": ([_DOME], []),
    "surface profile": ([[*_DOME, _DOME[0]]], []),
    "parallelism": ([[(-8, 9), (1, -9)], [(-1, 9), (8, -9)]], []),
    "perpendicularity": ([[(-10, 8), (10, 8)], [(0, 8), (0, -9)]], []),
    "angularity": ([[(10, 7), (-10, 7), (8, -7)]], []),
    "position": ([[(-11, 0), (11, 0)], [(0, -11), (0, 11)]], [6.5]),
    "coaxiality": ([], [4.5, 9]),
    "symmetry": ([[(-11, 0), (11, 0)], [(-6, -5), (6, -5)], [(-6, 5), (6, 5)]], []),
    "circular run-out": ([[(-6, 9), (6, -10)]], []),
    "total run-out": ([[(-10, 9), (0, 9)], [(-10, 9), (1, -10)], [(0, 9), (11, -10)]], []),
}


def symbol(drawing: Drawing, centre: XY, name: str) -> None:
    """The symbol of a characteristic."""
    name = characteristic(name).name
    strokes, radii = _SYMBOLS[name]
    for stroke in strokes:
        points = [(centre[0] + x, centre[1] + y) for x, y in stroke]
        if name.endswith("run-out") and points[0][1] != points[1][1]:
            drawing.arrow(points[0], points[1], Pen(INK, 1.1))
        else:
            drawing.line(*points, pen=_PEN)
    for radius in radii:
        drawing.circle(centre, radius, _PEN)


def _compartments(frame: Frame) -> list[list[str]]:
    """What follows the symbol, in pieces. A piece in brackets is a circled letter."""
    value = [frame.value()]
    if frame.projected:
        value += ["(P)", length_unit([frame.zone]).figure(frame.projected)]
    if frame.material:
        value.append(f"({frame.material})")
    return [value, *(re.findall(r"\([ML]\)|[^(]+", datum) for datum in frame.datums)]


def put_frame(drawing: Drawing, corner: XY, frame: Frame) -> float:
    """Draw a frame from its top left corner, and return its width."""
    left, top = corner
    x = left + 34.0
    walls = [x]
    for compartment in _compartments(frame):
        x += 8
        for piece in compartment:
            if piece.startswith("("):
                width = 20.0
                drawing.text((x + 10, top + 19.5), piece[1], size=13)
                drawing.circle((x + 10, top + 15), 10.5, Pen(INK, 1.2))
            else:
                width = text_width(piece, TEXT)
                drawing.text((x + width / 2, top + 21), piece)
            x += width + 4
        x += 4
        walls.append(x)
    drawing.box(corner, (x, top + HEIGHT), _PEN)
    for wall in walls[:-1]:
        drawing.line((wall, top), (wall, top + HEIGHT), pen=_PEN)
    symbol(drawing, (left + 17, top + 15), frame.characteristic.name)
    return x - left


def point_frame(drawing: Drawing, corner: XY, frame: Frame, target: XY) -> None:
    """A frame with a leader that leaves its side and turns once towards the feature."""
    width = put_frame(drawing, corner, frame)
    start = corner[0] + (width if target[0] > corner[0] else 0), corner[1] + HEIGHT / 2
    knee = target[0], start[1]
    drawing.line(start, knee, pen=THIN)
    drawing.arrow(start if knee == target else knee, target)


def datum(drawing: Drawing, foot: XY, box: XY, letter: str) -> None:
    """A filled triangle on the feature, joined to the datum's letter."""
    angle = heading(foot, box)
    drawing.polygon(
        [turned(foot, angle, 0, 6), turned(foot, angle, 10), turned(foot, angle, 0, -6)], None, INK
    )
    drawing.line(foot, box, pen=THIN)
    drawing.box((box[0] - 12, box[1] - 12), (box[0] + 12, box[1] + 12), _PEN, PAPER)
    drawing.text((box[0], box[1] + 6), letter)


def axis_datum(drawing: Drawing, x: float, radius: float, letter: str, size: str = "Ø") -> None:
    """A diameter about y = 0, and a datum symbol in line with it: below, or above for a negative radius."""
    drafting.measure(drawing, (x, radius), (x, -radius), Caption(""))
    drawing.text((x - 7, -8), size, anchor="end")
    datum(drawing, (x, radius), (x, radius + math.copysign(38, radius)), letter)


def exact_size(drawing: Drawing, at: XY, text: str) -> None:
    """A theoretically exact size, in its box."""
    half = text_width(text, TEXT) / 2 + 5
    drawing.box((at[0] - half, at[1] - 16), (at[0] + half, at[1] + 5), THIN, PAPER)
    drawing.text(at, text)


def frame(tolerance: Frame) -> Drawing:
    """A tolerance frame by itself.

    Args:
        tolerance: The `Frame` to draw.

    Raises:
        TypeError: For anything but a frame.

    Example:
        >>> from toltools import Frame, drawing
        >>> drawing.frame(Frame("position", "Ø0.2", "A", "B", material="M"))
        [Drawing: Tolerance frame: position | Ø0.2 (M) | A | B.]
    """
    require_type(tr("The tolerance"), tolerance, Frame, 'Frame("flatness", 0.05)')
    drawing = Drawing(tr("Tolerance frame: {tolerance}.", tolerance=tolerance))
    put_frame(drawing, (0, 0), tolerance)
    return drawing
