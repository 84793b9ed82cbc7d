"""Schemes of chains as Czech textbooks draw them: two rows of arrows, and a small arrow over each letter."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import role_key
from toltools.drawing.kit.inputs import require_chain
from toltools.drawing.kit.shapes import text_width
from toltools.drawing.kit.style import GREY, INK, PURPLE, SMALL, TEXT, Pen, colour_of
from toltools.solver.base.errors import ToleranceError, listed, require_choice
from toltools.solver.base.language import Phrase, tr
from toltools.solver.chain import Chain

_ROW, _LEAST_ARROW, _MOST_MEMBERS = 62, 96, 12


class _Member(NamedTuple):
    """An arrow in a scheme. A shared member has no role, since that can differ between its chains."""

    name: str
    role: str
    left: float
    right: float
    row: int


class _Links(NamedTuple):
    """Several chains in one scheme, and the places of the datums that they share."""

    alt: str
    members: Sequence[_Member]
    datums: Sequence[float] = ()


def _simple_chain(letter: str, left: float) -> list[_Member]:
    return [
        _Member(f"{letter}1", "increasing", left, left + 190, 0),
        _Member(f"{letter}2", "decreasing", left, left + 115, 1),
        _Member(f"{letter}U", "closing", left + 115, left + 190, 1),
    ]


_LINKS = {
    "parallel": _Links(
        Phrase("Parallel chains: A and B share the member A2 = B1."),
        [
            _Member("A1", "increasing", 0, 380, 0),
            _Member("A2 = B1", "shared", 0, 280, 1),
            _Member("AU", "closing", 280, 380, 1),
            _Member("B2", "decreasing", 0, 180, 2),
            _Member("BU", "closing", 180, 280, 2),
        ],
    ),
    "series": _Links(
        Phrase("Chains in series: A and B share datum 1, and B and C share datum 2."),
        [*_simple_chain("A", 0), *_simple_chain("B", 190), *_simple_chain("C", 380)],
        (190, 380),
    ),
    "combined": _Links(
        Phrase("Combined chains: A and B share datum 1, and C shares one member with each of them."),
        [
            _Member("A1", "increasing", 0, 260, 0),
            _Member("AU", "closing", 0, 90, 1),
            _Member("A2 = C1", "shared", 90, 260, 1),
            _Member("B1", "increasing", 260, 520, 0),
            _Member("B2 = C2", "shared", 260, 430, 1),
            _Member("BU", "closing", 430, 520, 1),
            _Member("C3", "decreasing", 90, 330, 2),
            _Member("CU", "closing", 330, 430, 2),
        ],
        (260,),
    ),
    "derived": _Links(
        Phrase("A basic chain A and a derived chain B: the member A2 is the closing member of B."),
        [
            _Member("A1", "increasing", 0, 380, 0),
            _Member("A2 = BU", "shared", 0, 280, 1),
            _Member("AU", "closing", 280, 380, 1),
            _Member("B1", "increasing", 0, 170, 2),
            _Member("B2", "increasing", 170, 280, 2),
        ],
    ),
}


def arrow_scheme(chain: Chain) -> Drawing:
    """A chain's scheme, not to scale: increasing members above, decreasing ones and the closing member below.

    Args:
        chain: A sum and difference of up to 12 members, of which at least one is increasing.

    Raises:
        ToleranceError: If it is any other chain.

    Example:
        >>> from toltools import Chain, drawing
        >>> drawing.arrow_scheme(Chain("gap = A1 - A2", A1="50 ±0.1", A2="49 ±0.2"))
        [Drawing: The scheme of a chain. Increasing: A1. Decreasing: A2. Closing: gap.]
    """
    require_chain(chain)
    slopes = chain.sensitivities() if _has_no_constant_or_curve(chain) else {}
    increasing = [name for name, slope in slopes.items() if slope == 1]
    decreasing = [name for name, slope in slopes.items() if slope == -1]
    if not increasing or not len(increasing) + len(decreasing) == len(chain.members) <= _MOST_MEMBERS:
        raise ToleranceError(
            tr(
                "A scheme shows a plain sum and difference of up to {most} members, with at least one "
                "increasing member. For another chain, draw its loop or its shares.",
                most=_MOST_MEMBERS,
            )
        )
    rows = [
        [(name, "increasing") for name in increasing],
        [*((name, "decreasing") for name in decreasing), (chain.name, "closing")],
    ]
    arrow = max(_LEAST_ARROW, *(text_width(name, TEXT) + 30 for row in rows for name, _ in row))
    width = arrow * max(map(len, rows))
    drawing = Drawing(
        tr(
            "The scheme of a chain. Increasing: {increasing}. Decreasing: {decreasing}. Closing: {closing}.",
            increasing=listed(increasing, limit=_MOST_MEMBERS),
            decreasing=listed(decreasing, limit=_MOST_MEMBERS) or tr("none", context="label"),
            closing=chain.name,
        )
    )
    members = [
        _Member(name, role, width * place / len(row), width * (place + 1) / len(row), number)
        for number, row in enumerate(rows)
        for place, (name, role) in enumerate(row)
    ]
    _draw_members(drawing, members)
    role_key(drawing, (0, _ROW + 40))
    return drawing


def _has_no_constant_or_curve(chain: Chain) -> bool:
    return chain.model.formula.linear and not chain.model.value(dict.fromkeys(chain.members, 0))


def chain_links(kind: str = "parallel") -> Drawing:
    """The scheme of chains that depend on each other.

    Args:
        kind: "parallel" (a shared member), "series" (a shared datum), "combined" (both) or "derived" (a
            member of one chain closes the other).

    Raises:
        ToleranceError: For another kind.

    Example:
        >>> from toltools import drawing
        >>> drawing.chain_links("parallel")
        [Drawing: Parallel chains: A and B share the member A2 = B1.]
    """
    require_choice(tr("kind of link"), kind, list(_LINKS))
    alt, members, datums = _LINKS[kind]
    drawing = Drawing(alt)
    _draw_members(drawing, members)
    for number, x in enumerate(datums, 1):
        drawing.line((x, -34), (x, _ROW + 12), pen=Pen(INK, 2.6))
        drawing.text((x, -42), tr("datum {number}", number=number), size=SMALL)
    return drawing


def _draw_members(drawing: Drawing, members: Sequence[_Member]) -> None:
    for x in sorted({end for member in members for end in (member.left, member.right)}):
        rows = sorted({member.row for member in members if x in (member.left, member.right)})
        for top, bottom in list(pairwise(rows)) or [(rows[0], rows[0])]:
            drawing.line((x, top * _ROW - 9), (x, bottom * _ROW + 9), pen=Pen(GREY, 0.8))
    for member in members:
        _draw_member(drawing, member)


def _draw_member(drawing: Drawing, member: _Member) -> None:
    colour = PURPLE if member.role == "shared" else colour_of(member.role)
    y, middle = member.row * _ROW, (member.left + member.right) / 2
    drawing.text((middle, y - 9), member.name, colour=colour, bold=member.role == "closing")
    if member.role in ("increasing", "decreasing"):
        way = 1 if member.role == "increasing" else -1
        half = way * (member.right - member.left) / 2
        drawing.arrow((middle - half, y), (middle + half, y), Pen(colour, 2))
        drawing.line((middle - way * 11, y - 29), (middle + way * 8, y - 29), pen=Pen(colour, 1.1))
        drawing.arrowhead((middle + way * 12, y - 29), 90 - way * 90, colour, 8)
    else:
        for end in (member.left, member.right):
            drawing.arrow((middle, y), (end, y), Pen(colour, 2.6))
