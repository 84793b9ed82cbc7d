"""The loop diagram of a linear chain."""

from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, pairwise

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption, captions, described, role_key
from toltools.drawing.kit.inputs import require_chain
from toltools.drawing.kit.shown_units import ShownUnit
from toltools.drawing.kit.style import FAINT, GREY, INK, Pen
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr, tr_plural
from toltools.solver.base.numbers import as_fraction, format_significant
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import MM
from toltools.solver.reading.sizes import Size

_WIDTH, _ROW, _SHORTEST, _MOST_ROWS = 230, 32, 20, 30
_MOST_LISTED = 100
_NUDGE = Fraction(1, 10**9)  # a member of nominal zero still has a direction


def loop(chain: Chain, *, solved: bool = True, result: Size | None = None) -> Drawing:
    """A walk round the chain: increasing members to the right, decreasing ones to the left.

    Lengths are in proportion, but no arrow is drawn too short to see.

    Args:
        chain: A linear chain. Members after the 30th share one arrow.
        solved: If false, the members' roles and the result are left out, as in a task.
        result: What to write on the closing member; the worst case if left out.

    Raises:
        ToleranceError: If the chain is curved, or a member is still sought.

    Example:
        >>> from toltools import Chain, drawing
        >>> gap = Chain("gap = A - B", A="50 ±0.1", B="49 ±0.2")
        >>> drawing.loop(gap)
        [Drawing: Loop diagram: A = 50 ±0.1, B = 49 ±0.2, gap = 1 ±0.3.]
    """
    require_chain(chain)
    if not chain.model.formula.linear:
        raise ToleranceError(tr("Only a linear chain has a loop diagram. For a curved one, draw its shares."))
    *members, closing = captions(chain, solved=solved, closing=result).values()
    rows = _rows(chain, members)
    stops = list(accumulate((length for _, length in rows), initial=Fraction(0)))
    x = _spread(stops)
    drawing = Drawing(described(tr("Loop diagram"), [*(caption for caption, _ in rows), closing]))
    bottom = len(rows) * _ROW
    column = max(x.values()) + 28
    drawing.line((x[stops[0]], 0), (x[stops[0]], bottom), pen=Pen(GREY, 0.8))
    walk = [*zip((caption for caption, _ in rows), pairwise(stops), strict=True)]
    for row, (caption, (start, end)) in enumerate([*walk, (closing, (stops[0], stops[-1]))]):
        y, last = row * _ROW, row == len(rows)
        drawing.line((max(x[start], x[end]) + 6, y), (column - 6, y), pen=Pen(FAINT, 1, (2, 3)))
        if not last:
            drawing.line((x[end], y), (x[end], y + _ROW), pen=Pen(GREY, 0.8))
        if start != end:
            drawing.arrow((x[start], y), (x[end], y), Pen(caption.colour, 3.2 if last else 2))
        drawing.circle((x[start], y), 3, None, INK)
        caption.write(drawing, (column, y + 5), anchor="start")
    if solved:
        role_key(drawing, (0, bottom + 36))
    return drawing


def member_list(chain: Chain, *, solved: bool = True) -> Drawing:
    """The sizes as they would stand on a drawing, for a chain that has no sketch.

    Args:
        chain: Any chain. Members after the 100th are only counted.
        solved: If false, the members' roles and the result are left out, as in a task.

    Raises:
        ToleranceError: If it is to be solved while a member is still sought.

    Example:
        >>> from toltools import Chain, drawing
        >>> gap = Chain("gap = A - B", A="50 ±0.1", B="49 ±0.2")
        >>> drawing.member_list(gap, solved=False)
        [Drawing: The members: A = 50 ±0.1, B = 49 ±0.2, gap = ?.]
    """
    *members, closing = captions(chain, solved=solved).values()
    if len(members) > _MOST_LISTED:
        members = [*members[:_MOST_LISTED], Caption(_more_members(len(members) - _MOST_LISTED))]
    labels = [*members, closing]
    drawing = Drawing(described(tr("The members"), labels))
    for row, label in enumerate(labels):
        label.write(drawing, (0, row * _ROW), anchor="start")
    return drawing


def _more_members(count: int) -> str:
    return tr_plural("{count} more member", "{count} more members", count)


def _rows(chain: Chain, members: list[Caption]) -> list[tuple[Caption, Fraction]]:
    point = chain.model.point()
    slopes = chain.model.slopes(point)
    order = {name: place for place, name in enumerate(chain.model.formula.names)}
    rows, rest = [], as_fraction(chain.model.value(point))
    for caption in sorted(members, key=lambda member: order[member.name])[:_MOST_ROWS]:
        slope, size = as_fraction(slopes[caption.name]), as_fraction(point[caption.name])
        rest -= slope * size
        factor = abs(as_fraction(chain.model.shown_slope(caption.name, slope)))
        if factor != 1:
            caption = replace(
                caption,
                name=tr(
                    "{factor} × {name}, where {name}", factor=format_significant(factor), name=caption.name
                ),
            )
        rows.append((caption, slope * (size or _NUDGE)))
    mixed = chain.model.shown_unit == MM and any(member.says_mm for member in members)
    remainder = ShownUnit(chain.model.shown_unit, mixed).label(rest)
    if len(members) > _MOST_ROWS:
        rows.append((Caption(_more_members(len(members) - _MOST_ROWS), remainder), rest))
    elif rest:
        rows.append((Caption(tr("constant", context="label"), remainder), rest))
    return rows


def _spread(stops: list[Fraction]) -> dict[Fraction, float]:
    """An x for each stop, in order and never closer than the shortest arrow."""
    order = sorted(set(stops))
    scale = _WIDTH / float(order[-1] - order[0] or 1)
    gaps = (max(_SHORTEST, float(b - a) * scale) for a, b in pairwise(order))
    return dict(zip(order, accumulate(gaps, initial=0.0), strict=True))
