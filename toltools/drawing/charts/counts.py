"""Charts of counts, for a class report."""

from collections import Counter
from collections.abc import Mapping, Sequence

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.plot import Plot, ticks
from toltools.drawing.kit.style import BLUE, RED, SMALL, Pen, tint
from toltools.solver.base.language import Verbatim, tr


def _whole_ticks(top: float, most: int) -> dict[float, str]:
    return {value: text for value, text in ticks(0, top, most).items() if text.isdigit()}


def scores(points: Sequence[int], most: int) -> Plot:
    """How many students have each score."""
    counts = Counter(points)
    top = 1.1 * max(counts.values())
    listing = ", ".join(
        tr("{count} with {score}", context="scores", count=count, score=score)
        for score, count in sorted(counts.items())
    )
    alt = tr("Students by score: {listing}.", listing=listing)
    plot = Plot(
        alt,
        (-0.7, most + 0.7),
        (0, top),
        tr("points", context="label"),
        tr("students", context="label"),
        (640, 290),
        _whole_ticks(most, 13),
        _whole_ticks(top, 5),
    )
    for score, count in counts.items():
        plot.area((score - 0.42, score + 0.42), (0, count), tint(BLUE), Pen(BLUE, 1.2))
    return plot


def ranking(counts: Mapping[str, int]) -> Drawing:
    """A bar for each name, with the name above it."""
    listing = "; ".join(f"{name}: {count}" for name, count in counts.items())
    drawing = Drawing(f"{listing}.")
    for row, (name, count) in enumerate(counts.items()):
        length = 420 * count / max(counts.values())
        drawing.text((0, 46 * row), Verbatim(name), size=SMALL, anchor="start")
        drawing.box((0, 46 * row + 7), (length, 46 * row + 23), Pen(RED, 1.2), tint(RED))
        drawing.text((length + 7, 46 * row + 20), f"{count}", size=SMALL, anchor="start")
    return drawing
