"""Draws a student's loop under the section: an arrow for each size, from face to face."""

from toltools.course.loops.loop import Loop
from toltools.course.loops.progress import Progress, Run, progress_of
from toltools.course.loops.typed_loops import loop_text
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.shapes import XY, text_width
from toltools.drawing.kit.style import BLUE, FAINT, GREEN, GREY, INK, PAPER, PURPLE, RED, Pen
from toltools.drawing.sections.sheet import Sheet
from toltools.solver.base.language import tr
from toltools.solver.methods.finding.face_tree import Move

_ROW, _TEXT, _ROOM = 32, 19, 70  #: pixels: between two arrows, of a label, and for labels beside the faces
_JOINED, _CLOSING = Pen(INK, 2.0), Pen(GREEN, 3.0)
_EXTENSION, _OPEN = Pen(GREY, 0.7, (2, 4)), Pen(PURPLE, 1.6, (6, 4))


def halves(sheet: Sheet) -> tuple[Drawing, Drawing | None]:
    """The section and the parts' drawings of a sheet, each in the sheet's coordinates. It may have no parts."""
    lowest = max(map(sheet.lower_end, sheet.faces), default=0)
    faint = (shape for shape in sheet.shapes if shape.pen and shape.pen.colour == FAINT)
    rules = [shape for shape in faint if lowest < shape.points[0][1] == shape.points[-1][1]]
    if not rules:
        return sheet, None
    rule = min(rules, key=lambda shape: shape.points[0][1])
    level = rule.points[0][1]
    section, parts = Drawing(tr("The section.")), Drawing(sheet.alt)
    for shape in sheet.shapes:
        if shape is not rule:
            (section if shape.points[0][1] < level else parts).shapes.append(shape)
    for label in sheet.labels:
        (section if label.at[1] < level else parts).labels.append(label)
    return section, parts


def right_loop(sheet: Sheet, loop: Loop) -> Drawing:
    """The section of a sheet, with the right chain walked under it."""
    picture = LoopPicture(halves(sheet)[0], sheet, progress_of(loop, loop.between(*loop.gap)))
    picture.alt = tr(
        "The section, and under it the chain {closing} = {chain}.",
        closing=loop.closing,
        chain=loop_text(loop.between(*loop.gap)),
    )
    return picture


class LoopPicture(Drawing):
    """A section with a loop under it. Its width stays the same while the loop grows.

    Attributes:
        arrows: Each size → the tail and the head of its arrow.
    """

    def __init__(self, section: Drawing, sheet: Sheet, progress: Progress) -> None:
        super().__init__(tr("The section, and your loop under it. {state}", state=progress.sentence()))
        self.arrows: dict[str, tuple[XY, XY]] = {}
        self._sheet, self._gap = sheet, progress.loop.gap
        self._uprights: list[tuple[float, float, float, Pen]] = []  #: x, top and bottom
        self._rings: list[tuple[XY, str]] = []
        self.place(section, (0, 0))
        left, top, width, height = section.frame()
        places = [face.x for face in sheet.faces.values()]
        self._edges = min(left + 10, min(places) - _ROOM), max(left + width - 10, max(places) + _ROOM)
        self._top = self._y = top + height + 14.0
        self.line((self._edges[0], self._y - 18), (self._edges[1], self._y - 18), pen=Pen(FAINT, 1.2))
        self._draw(progress)

    def _draw(self, progress: Progress) -> None:
        start, end = self._gap
        self._run(progress.first)
        if progress.first and not progress.arrives:
            self._open_end(progress.reached, self._y)
        reached = self._y
        for run in progress.loose:
            self._y += _ROW / 2
            self._open_end(run[0].start, self._y + _ROW)
            self._run(run, joined=False)
            reached = self._y
            if not self._ends_at_gap(progress, run):
                self._open_end(run[-1].end, self._y)
        self._y += _ROW
        if progress.arrives:
            self._uprights.append(
                (self._x(end), self.arrows[progress.first[-1].member][1][1], self._y, _JOINED)
            )
        elif progress.loose and self._ends_at_gap(progress, progress.loose[-1]):
            self._uprights.append((self._x(end), reached, self._y, _JOINED))
        else:
            self._extension(end, self._y, Pen(GREEN, 1.0, (2, 4)))
        self._extension(start, self._top, Pen(GREEN, 1.0, (2, 4)))
        self._ends(progress)
        for upright in self._uprights:
            self._past_labels(*upright)
        for centre, colour in self._rings:
            self.circle(centre, 6, Pen(colour, 2.5), PAPER if colour == PURPLE else colour)

    def _ends_at_gap(self, progress: Progress, run: Run) -> bool:
        return (
            not progress.arrives
            and run is progress.loose[-1]
            and progress.loop.level(run[-1].end, self._gap[1])
        )

    def _x(self, face: str) -> float:
        return self._sheet.faces[face].x

    def _run(self, run: Run, *, joined: bool = True) -> None:
        for number, move in enumerate(run):
            if joined or number:
                self._uprights.append((self._x(move.start), self._y, self._y + _ROW, _JOINED))
            self._y += _ROW
            self._arrow(move)

    def _arrow(self, move: Move) -> None:
        tail, head = (self._x(move.start), self._y), (self._x(move.end), self._y)
        colour, sign = (BLUE, "+") if move.sign > 0 else (RED, "−")
        self.arrows[move.member] = tail, head
        self.arrow(tail, head, Pen(colour, 3.0 if abs(head[0] - tail[0]) > 24 else 1.6))
        self._extension(move.end, self._y, _EXTENSION)
        self._beside(tail[0], head[0], f"{sign}{move.member}", colour)

    def _beside(self, a: float, b: float, text: str, colour: str) -> None:
        """A label on the present row, to the right of two places if there is room."""
        x, anchor = max(a, b) + 12, "start"
        if x + text_width(text, _TEXT, bold=True) > self._edges[1]:
            x, anchor = min(a, b) - 12, "end"
        self.text((x, self._y + 6), text, size=_TEXT, colour=colour, anchor=anchor, bold=True)

    def _open_end(self, face: str, y: float) -> None:
        """A hollow ring, and a heavy line on its face in the section."""
        place, axis = self._sheet.faces[face], self._sheet.axis
        self.line((place.x, place.top), (place.x, place.bottom), pen=Pen(PURPLE, 4.5))
        if axis is not None:
            self.line(
                (place.x, 2 * axis - place.top), (place.x, 2 * axis - place.bottom), pen=Pen(PURPLE, 4.5)
            )
        self._extension(face, y, _OPEN)
        self._rings.append(((place.x, y), PURPLE))

    def _extension(self, face: str, y: float, pen: Pen) -> None:
        self._uprights.insert(0, (self._x(face), self._sheet.lower_end(face) + 3, y, pen))

    def _ends(self, progress: Progress) -> None:
        """The start and the finish. In a closed loop the closing member joins them."""
        start, end = map(self._x, self._gap)
        first, last = tr("start", context="of a walk"), tr("finish", context="of a walk")
        self.text((start - 12, self._top + 6), first, size=_TEXT, colour=GREEN, anchor="end", bold=True)
        self._rings += [((start, self._top), GREEN), ((end, self._y), GREEN)]
        if progress.closed:
            self.line((end, self._y), (start, self._y), pen=_CLOSING)
            self._uprights.append((start, self._top, self._y, _CLOSING))
        self._beside(start, end, progress.loop.closing if progress.closed else last, GREEN)

    def _past_labels(self, x: float, top: float, bottom: float, pen: Pen) -> None:
        """An upright line that breaks off for each label in its way."""
        boxes = (tuple(zip(*label.corners(), strict=True)) for label in self.labels)
        breaks = sorted((min(ys) - 3, max(ys) + 3) for xs, ys in boxes if min(xs) - 3 < x < max(xs) + 3)
        for low, high in [*breaks, (bottom, bottom)]:
            if top < low:
                self.line((x, top), (x, min(low, bottom)), pen=pen)
            top = max(top, high)
            if top >= bottom:
                break
