"""Real parts in their zones, with the errors enlarged: the pictures of lesson 13's explorers."""

import math
from collections.abc import Sequence

from toltools.drawing.kit import frames
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.shapes import XY, turned
from toltools.drawing.kit.style import BLUE, CENTRE, GREEN, PAPER, RED, SMALL, STEEL, THIN, Pen, tint
from toltools.drawing.kit.tiles import tiles
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.standards.face_errors import narrowest_zones
from toltools.solver.standards.geometric import Frame

#: Each characteristic's title, and how free its zone is.
_FREEDOM = {
    "flatness": (Phrase("flatness"), Phrase("The zone may shift and tilt.")),
    "parallelism": (Phrase("parallelism"), Phrase("The zone may shift.")),
    "position": (Phrase("position"), Phrase("The zone is fixed.")),
}
_FACE_SCALE, _FACE_LENGTH = 240, 220
PLATE, HOLE = (90, 60), (60, 40)  #: the plate's sides, and its hole's exact distances from C and B
_PLATE_SCALE, _ENLARGED = 3.6, 40


def _verdict(needed: float, allowed: float) -> str:
    return (
        tr("accepted", context="inspection")
        if round(needed, 3) <= allowed
        else tr("rejected", context="inspection")
    )


def face_in_zones(heights: Sequence[float], width: float) -> Drawing:
    """One face under three frames of the same `width`. `heights` are measured from its exact place."""
    step = _FACE_LENGTH / (len(heights) - 1)
    face = [(step * place, -_FACE_SCALE * height) for place, height in enumerate(heights)]
    sketches = []
    for name, zone in narrowest_zones(heights).items():
        needs = tr(
            "The face needs {width}: {verdict}.",
            width=format_number(zone.width, 3),
            verdict=_verdict(zone.width, width),
        )
        title, freedom = _FREEDOM[name]
        sketch = Drawing(f"{freedom}\n{needs}")
        sketch.polygon([*face, (_FACE_LENGTH, 84), (0, 84)], THIN, STEEL)
        top, bottom = (
            [(0, -_FACE_SCALE * (zone.left + half)), (_FACE_LENGTH, -_FACE_SCALE * (zone.right + half))]
            for half in (width / 2, -width / 2)
        )
        sketch.polygon([*top, *bottom[::-1]], Pen(BLUE, 1.3), tint(BLUE))
        sketch.line((-12, 0), (_FACE_LENGTH + 12, 0), pen=CENTRE)
        sketch.line(*face, pen=Pen(RED, 2.4))
        frames.datum(sketch, (110, 84), (110, 114), "A")
        frames.put_frame(sketch, (0, -126), Frame(name, width, *([] if name == "flatness" else ["A"])))
        sketches.append((title, sketch))
    return tiles(tr("One face in three zones"), sketches, 3)


def hole_offset(lean: float, first_edge: str) -> XY:
    """How far the hole is from its exact place, if edge C leans inwards by `lean` and the hole was made from B."""
    angle = math.atan2(lean, PLATE[1]) if first_edge == "C" else 0
    x, y = HOLE
    return x * math.cos(angle) - y * math.sin(angle) - x, x * math.sin(angle) + y * math.cos(angle) - y


def plate_on_datums(lean: float, first_edge: str, zone: float) -> Drawing:
    """The plate of `hole_offset` in a square corner, lying flat against its `first_edge`, "B" or "C"."""
    frame = Frame("position", f"Ø{format_number(zone)}", "A", *sorted("BC", reverse=first_edge == "C"))
    needed = 2 * math.hypot(*hole_offset(lean, first_edge))
    verdict = tr(
        "The hole needs Ø{zone}: {verdict}.", zone=format_number(needed, 3), verdict=_verdict(needed, zone)
    )
    drawing = Drawing(
        tr(
            "A plate lies flat against its edge {edge}, by the frame {frame}. {verdict}",
            edge=first_edge,
            frame=frame,
            verdict=verdict,
        )
    )
    angle = math.degrees(math.atan2(lean * _ENLARGED, PLATE[1])) if first_edge == "C" else 0

    def at(x: float, y: float) -> XY:
        return turned((0, 0), angle, x * _PLATE_SCALE, y * _PLATE_SCALE)

    drawing.polygon([(-16, -280), (0, -280), (0, 0), (350, 0), (350, 16), (-16, 16)], THIN, hatch="/")
    corners = {"B": at(PLATE[0], 0), "C": at(lean * _ENLARGED, PLATE[1])}
    drawing.polygon([(0, 0), corners["B"], at(*PLATE), corners["C"]], fill=STEEL)
    drawing.line((0, 0), corners[first_edge], pen=Pen(GREEN, 5))
    drawing.circle((0, 0), 6, None, GREEN)
    exact = HOLE[0] * _PLATE_SCALE, -HOLE[1] * _PLATE_SCALE
    drawing.circle(at(*HOLE), 40, fill=PAPER)
    drawing.circle(exact, zone / 2 * _ENLARGED * _PLATE_SCALE, Pen(BLUE, 1.3), tint(BLUE))
    drawing.line((0, exact[1]), exact, (exact[0], 0), pen=CENTRE)
    drawing.circle(at(*HOLE), 4, None, RED)
    drawing.text((175, 36), "B", bold=True)
    drawing.text((-30, -130), "C", bold=True)
    frames.put_frame(drawing, (376, -200), frame)
    notes = (
        tr("Edge {first_edge} lies flat (green).", first_edge=first_edge),
        tr("The other edge touches at one point."),
        verdict,
    )
    for row, note in enumerate(
        (*notes, tr("Errors and zone are enlarged {enlarged} times.", enlarged=_ENLARGED))
    ):
        drawing.text((376, -144 + 22 * row), note, size=SMALL, anchor="start", bold=note is verdict)
    return drawing
