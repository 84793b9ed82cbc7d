"""Small sketches in a grid, each under its title and above its note."""

from collections.abc import Sequence

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.shapes import text_width
from toltools.drawing.kit.style import FAINT, SMALL, Pen

_HEAD, _LINE = 30, 18


def tiles(subject: str, sketches: Sequence[tuple[str, Drawing]], columns: int) -> Drawing:
    """Each sketch's alt text is its note, and may have several lines."""
    told = " ".join(f"{title}: {' '.join(sketch.alt.split())}" for title, sketch in sketches)
    drawing = Drawing(f"{subject}. {told}")
    notes = [sketch.alt.splitlines() for _, sketch in sketches]
    widths = [text_width(line, SMALL) for note in notes for line in note]
    widths += [text_width(title, SMALL, bold=True) for title, _ in sketches]
    width = max(*widths, *(sketch.frame()[2] for _, sketch in sketches)) + 16
    room = max(sketch.frame()[3] for _, sketch in sketches)
    height = _HEAD + room + _LINE * max(map(len, notes)) + 10
    for place, ((title, sketch), note) in enumerate(zip(sketches, notes, strict=True)):
        x, y = place % columns * width, place // columns * height
        left, top, across, down = sketch.frame()
        drawing.box((x, y), (x + width, y + height), Pen(FAINT))
        drawing.text((x + width / 2, y + 22), title, size=SMALL, bold=True)
        drawing.place(sketch, (x + (width - across) / 2 - left, y + _HEAD + (room - down) / 2 - top))
        for row, line in enumerate(note):
            drawing.text((x + width / 2, y + _HEAD + room + 14 + _LINE * row), line, size=SMALL)
    return drawing
