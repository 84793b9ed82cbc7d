"""The contribution chart: which members use up the closing tolerance."""

from toltools.chain import Chain
from toltools.core.numbers import percent
from toltools.core.result import Result
from toltools.drawing.canvas import Drawing
from toltools.drawing.captions import Caption
from toltools.drawing.style import SMALL, THIN, Pen, tint

_WIDTH, _ROW, _MOST_ROWS = 240, 28, 15


def shares(
    chain: Chain, result: Result | None = None, title: str = "Share of the closing tolerance"
) -> Drawing:
    """Each member's share of a result, largest first. Without a result, of the worst case."""
    roles = chain.directions()
    ranked = (result or chain.worst_case()).ranked()
    if len(ranked) > _MOST_ROWS:
        others = ranked[_MOST_ROWS - 1 :]
        ranked = [*ranked[: _MOST_ROWS - 1], (f"{len(others)} others", sum(share for _, share in others))]
    drawing = Drawing(
        f"{title}: {', '.join(f'{name} {percent(share)}' for name, share in ranked)}.", (_WIDTH + 66, 20)
    )
    labels = [Caption(name, "", roles.get(name, "")) for name, _ in ranked]
    left = -max(label.width for label in labels) - 10
    drawing.text((left, -12), title, anchor="start", size=SMALL, bold=True)

    for row, (label, (_, share)) in enumerate(zip(labels, ranked, strict=True)):
        y = row * _ROW + 4
        drawing.box((0, y), (share * _WIDTH, y + 20), Pen(label.colour, 1.4), tint(label.colour))
        label.write(drawing, (left, y + 15), anchor="start")
        drawing.text((share * _WIDTH + 7, y + 15), percent(share), size=SMALL, anchor="start")
    drawing.line((0, 0), (0, len(ranked) * _ROW), pen=THIN)
    return drawing
