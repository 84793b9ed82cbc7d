"""An assembly without its shapes: faces as dots, joined by sizes and contacts."""

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.captions import Caption
from toltools.drawing.kit.shapes import XY, text_width
from toltools.drawing.kit.style import GREEN, GREY, INK, PAPER, SMALL, Pen
from toltools.drawing.sections.course_names import face_alone, face_name, part_name
from toltools.drawing.sections.scene import read_gap
from toltools.solver.assembly import Assembly
from toltools.solver.base.errors import ToleranceError, listed
from toltools.solver.base.language import tr
from toltools.solver.methods.finding.face_tree import FaceTree, Move, members_of
from toltools.solver.methods.finding.faces import tree_of

_COLUMN, _ROW, _MOST_FACES = 112, 74, 40
_ROLES = {1: "increasing", -1: "decreasing"}


def face_tree(assembly: Assembly, gap: tuple[str, str]) -> Drawing:
    """The faces of an assembly as a tree. A gap's chain runs along the top, and the surplus sizes hang below.

    Args:
        assembly: The parts, sizes and contacts. Parts that nothing joins to the gap are left out.
        gap: The two faces of the closing member, as for `Assembly.chain`.

    Raises:
        ToleranceError: If the gap has no chain, or there are more than 40 faces.

    Example:
        >>> from toltools import Assembly, drawing
        >>> pin = Assembly({"A1": ("pin.left", "pin.right", 50), "A2": ("pin.left", "pin.step", 20)})
        >>> drawing.face_tree(pin, ("pin.left", "pin.step"))
        [Drawing: The faces as a tree. From pin.left to pin.step the path has A2. Side branches: A1.]
    """
    pair = read_gap(assembly, gap)
    if pair is None:
        raise ToleranceError(tr('Name the two faces of the gap, as in ("ring.right", "shaft.groove").'))
    path, tree = assembly.walk(*pair), tree_of(assembly.sizes, assembly.contacts)
    if len(tree.moves) > _MOST_FACES:
        raise ToleranceError(
            tr(
                "A tree can show {most} faces, not {count}. Use assembly.table().",
                most=_MOST_FACES,
                count=len(tree.moves),
            )
        )
    stops = [pair[0], *(move.end for move in path)]
    branches = [move for move in tree.spread_from(pair[0]) if move.end not in stops]
    drawing = Drawing(
        tr(
            "The faces as a tree. From {start} to {end} the path has {members}. Side branches: {others}.",
            start=face_name(assembly, pair[0]),
            end=face_name(assembly, pair[1]),
            members=listed(members_of(path)),
            others=listed(members_of(branches)) or tr("none", context="label"),
        )
    )
    names = {
        face: (part_name(assembly, face.partition(".")[0]), face_alone(assembly, face)) for face in tree.moves
    }
    widest = max(text_width(name, SMALL, True) for both in names.values() for name in both)
    at = _places(tree, stops, max(_COLUMN, widest + 30))
    for move in path:
        _join(drawing, at, move, Caption(move.member, role=_ROLES.get(move.sign, "")))
    for move in branches:
        _join(drawing, at, move, None)
    for face, (x, y) in at.items():
        colour = GREEN if face in pair else INK
        drawing.circle((x, y), 6, Pen(colour, 2), colour if face in stops else PAPER)
        part, name = names[face]
        where, anchor = ((x, y - 36), "middle") if face in stops else ((x + 12, y + 8), "start")
        drawing.text(where, part, size=SMALL, colour=colour, anchor=anchor, bold=True)
        drawing.text((where[0], where[1] + 17), name, size=SMALL, colour=colour, anchor=anchor)
    return drawing


def _places(tree: FaceTree, stops: list[str], width: float) -> dict[str, XY]:
    """Each face stands above its first branch, and its other branches take the next free columns."""
    at: dict[str, XY] = {}

    def place(face: str, column: int, row: int) -> int:
        at[face] = column * width, row * _ROW
        free = column
        for move in tree.moves[face]:
            if move.end not in at and move.end not in stops:
                free = place(move.end, free, row + 1)
        return max(free, column + 1)

    column = 0
    for face in stops:
        column = place(face, column, 0)
    return at


def _join(drawing: Drawing, at: dict[str, XY], move: Move, on_path: Caption | None) -> None:
    (x0, y0), (x1, y1) = at[move.start], at[move.end]
    dash = () if move.member else (3, 4)
    if on_path:
        drawing.line((x0, y0), (x1, y1), pen=Pen(on_path.colour, 3 if move.member else 2, dash))
        if move.member:
            on_path.write(drawing, ((x0 + x1) / 2, y0 + 21))
        else:
            drawing.text(((x0 + x1) / 2, y0 + 19), tr("contact", context="label"), size=SMALL, colour=GREY)
        return
    fork = y0 + 34
    drawing.line((x0, y0), (x0, fork), (x1, fork), (x1, y1), pen=Pen(GREY, 1.4, dash))
    drawing.text(
        (x1 + 7, fork + 20),
        move.member or tr("contact", context="label"),
        size=SMALL,
        colour=GREY,
        anchor="start",
    )
