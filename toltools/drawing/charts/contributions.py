"""The contribution chart: which members use up the closing tolerance."""

from typing import NamedTuple, cast

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption, roles_in
from toltools.drawing.kit.chart import Bars, Chart
from toltools.drawing.kit.chart_painting import DrawingOrAxes, on_axes
from toltools.drawing.kit.inputs import require_chain
from toltools.drawing.kit.shown_units import ShownUnit
from toltools.drawing.kit.style import SMALL, THIN, Pen, colour_of, tint
from toltools.drawing.kit.words import ROLE_NAMES, joined
from toltools.solver.base.arguments import require_type
from toltools.solver.base.errors import ToleranceError, listed
from toltools.solver.base.language import Phrase, Verbatim, tr, tr_plural
from toltools.solver.base.numbers import format_percent
from toltools.solver.chain import Chain
from toltools.solver.core.result import Result

_WIDTH, _ROW, _MOST_ROWS = 240, 28, 15


class _Row(NamedTuple):
    name: str
    share: float
    role: str


def shares(
    chain: Chain,
    result: Result | None = None,
    title: str = Phrase("Share of the closing tolerance"),
    *,
    ax: "DrawingOrAxes | None" = None,
) -> "DrawingOrAxes":
    """Each member's share of a result, largest first. Of more than 15 members, the smallest share one bar.

    Args:
        chain: The chain, which gives each bar the colour of its member's role.
        result: A result of this chain; its worst case if left out.
        title: What the shares are of. On matplotlib axes it names the x axis.
        ax: Matplotlib axes to draw on instead. The bars are in per cent.

    Returns:
        A `Drawing`, or `ax` if it was given.

    Raises:
        ToleranceError: If the result is of another chain, a member is still sought, or there is no derivative.

    Example:
        >>> from toltools import Chain, drawing
        >>> gap = Chain("gap = A - B", A="50 ±0.3", B="49 ±0.4")
        >>> drawing.shares(gap, gap.rss(), "Share of the variance")
        [Drawing: Share of the variance: B 64.0 %, A 36.0 %.]
    """
    require_chain(chain)
    require_type(tr("The result"), result, (Result, type(None)), "chain.rss()")
    require_type(tr("The title"), title, str, tr('"Share of the variance"'))
    rows, title = _rows(chain, result or chain.worst_case()), Verbatim(title)
    listing = joined(f"{row.name} {format_percent(row.share)}" for row in rows)
    alt = f"{title}: {listing}."
    if ax is None:
        return cast("DrawingOrAxes", _on_sheet(rows, title, alt))
    return on_axes(_as_chart(rows, title, alt), ax)


def _rows(chain: Chain, result: Result) -> list[_Row]:
    if foreign := [name for name in result.shares if name not in chain.model.members]:
        raise ToleranceError(
            tr("The result is of another chain: this one has no {foreign}.", foreign=listed(foreign, "or"))
        )
    # Shares that are all zero may stand for a missing derivative, which must then be refused.
    roles = roles_in(chain) if any(result.shares.values()) else chain.directions()
    rows = [_Row(name, share, roles.get(name, "")) for name, share in result.ranked()]
    if len(rows) <= _MOST_ROWS:
        return rows
    largest, others = rows[: _MOST_ROWS - 1], rows[_MOST_ROWS - 1 :]
    return [
        *largest,
        _Row(tr_plural("{count} other", "{count} others", len(others)), sum(row.share for row in others), ""),
    ]


def _on_sheet(rows: list[_Row], title: str, alt: str) -> Drawing:
    drawing = Drawing(alt, (_WIDTH + 66, 20))
    labels = [Caption(row.name, "", row.role) for row in rows]
    left = -max(label.width for label in labels) - 10
    drawing.text((left, -12), title, anchor="start", size=SMALL, bold=True)
    for place, (label, row) in enumerate(zip(labels, rows, strict=True)):
        y, length = place * _ROW + 4, row.share * _WIDTH
        drawing.box((0, y), (length, y + 20), Pen(label.colour, 1.4), tint(label.colour))
        label.write(drawing, (left, y + 15), anchor="start")
        drawing.text((length + 7, y + 15), format_percent(row.share), size=SMALL, anchor="start")
    drawing.line((0, 0), (0, len(rows) * _ROW), pen=THIN)
    return drawing


def _as_chart(rows: list[_Row], title: str, alt: str) -> Chart:
    """Axes have no badges, so decreasing members are hatched and the legend names the roles."""
    longest = 100 * max(row.share for row in rows) or 100
    names = {float(-place): row.name for place, row in enumerate(rows)}
    chart = Chart(alt, (0, 1.08 * longest), (0.4 - len(rows), 0.6), ShownUnit("%").title(title), rows=names)
    unnamed: dict[str, str] = {role: ROLE_NAMES[role] for role in ("increasing", "decreasing")}
    for place, row in enumerate(rows):
        box = (0, 100 * row.share), (-place - 0.35, -place + 0.35)
        hatch = "/" if row.role == "decreasing" else ""
        chart.marks.append(
            Bars([box], Pen(colour_of(row.role)), unnamed.pop(row.role, ""), hatch, horizontal=True)
        )
    return chart
