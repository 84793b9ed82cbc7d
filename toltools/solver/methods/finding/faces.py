"""Reads the sizes and contacts of an assembly, and says what is wrong with them."""

from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches
from typing import NamedTuple

from toltools.solver.base.arguments import is_series, items_of, require_type
from toltools.solver.base.errors import ToleranceError, did_you_mean, listed, quoted
from toltools.solver.base.language import Phrase, Verbatim, tr
from toltools.solver.core.dimension import MM, Dimension
from toltools.solver.formulas.parser import normal_name
from toltools.solver.methods.finding.face_tree import FaceTree, Move, members_of
from toltools.solver.reading.sizes import read_member

_LEFT = {"left", "levé", "levá", "levý", "leve", "leva", "levy", "vlevo"}
_RIGHT = {"right", "pravé", "pravá", "pravý", "prave", "prava", "pravy", "vpravo"}
_MOST_COMPARED = 200  #: faces that are searched for a pair of names that look alike


class FaceSize(NamedTuple):
    """A dimension of one part, from its `left` face to its `right` one."""

    left: str
    right: str
    size: Dimension


def part_of(face: str) -> str:
    """The part in a face's name: `shaft` in `shaft.shoulder`."""
    return face.partition(".")[0]


def read_sizes(sizes: object) -> dict[str, FaceSize]:
    """Name → size between two faces."""
    require_type("sizes", sizes, Mapping, '{"A1": ("ring.left", "ring.right", "2 0/-0.06")}')
    assert isinstance(sizes, Mapping)
    if not sizes:
        raise ToleranceError(
            tr('There are no sizes. Give some, as in {{"A1": ("ring.left", "ring.right", "2")}}.')
        )
    found = {}
    for key, entry in sizes.items():
        name = read_name(key)
        if name in found:
            raise ToleranceError(tr("Two sizes are called {name}. Give each its own name.", name=name))
        found[name] = _read_size(name, entry)
    return found


def read_name(text: object) -> str:
    """The name of a member."""
    name = normal_name(str(text))
    if not name.isidentifier():
        raise ToleranceError(
            tr("{text} cannot name a member. Use one word, such as A1 or ring_width.", text=quoted(text))
        )
    return name


def _read_size(name: str, entry: object) -> FaceSize:
    items = items_of(entry)
    if len(items) != 3:
        raise ToleranceError(
            tr(
                '{name} needs its left face, its right face and its size, as in ("ring.left", "ring.right", "2 '
                '0/-0.06"). It has {entry}.',
                name=name,
                entry=quoted(repr(entry)),
            )
        )
    left, right, size = _read_face(items[0]), _read_face(items[1]), read_member(name, items[2])
    if left == right:
        raise ToleranceError(
            tr(
                "{name} runs from {left} to the same face. Name the face at its other end.",
                name=name,
                left=Verbatim(left),
            )
        )
    if part_of(left) != part_of(right):
        raise ToleranceError(
            tr(
                "{name} runs from {left} to {right}, but a size belongs to one part. Check the spelling. If "
                "the distance is set at assembly, make it a part of its own, which touches both faces.",
                name=name,
                left=Verbatim(left),
                right=Verbatim(right),
            )
        )
    require_length(name, size)
    return FaceSize(left, right, size)


def require_length(name: str, size: Dimension) -> None:
    """Refuse a size that cannot lie between two faces."""
    if size.unit != MM:
        raise ToleranceError(
            tr("{name} is {size}, but a size between two faces is a length.", name=name, size=size)
        )
    if size.exact.nominal < 0:
        raise ToleranceError(
            tr(
                "{name} is {size}. Write it as a positive size: its faces give the direction.",
                name=name,
                size=size,
            )
        )


def _read_face(text: object) -> str:
    part, _, face = str(text).partition(".")
    if not (isinstance(text, str) and part.strip() and face.strip()):
        raise ToleranceError(
            tr('{text} is no face. Write the part, a dot and the face: "ring.left".', text=quoted(text))
        )
    return f"{part.strip()}.{face.strip()}"


def known_face(text: object, faces: Collection[str]) -> str:
    """A face that some size reaches."""
    face = _read_face(text)
    if face in faces:
        return face
    own = [other for other in faces if part_of(other) == part_of(face)]
    if own:
        names = {other.partition(".")[2]: other for other in own}
        close = get_close_matches(face.partition(".")[2].lower(), names, n=1, cutoff=0.6)
        guess = " " + tr("Did you mean {word}?", word=Verbatim(names[close[0]])) if close else ""
        raise ToleranceError(
            tr(
                "No size reaches {face}.{guess} That part has {own}.",
                face=quoted(face),
                guess=guess,
                own=listed(map(Verbatim, own)),
            )
        )
    parts = list(dict.fromkeys(map(part_of, faces)))
    raise ToleranceError(
        tr(
            "No size reaches {face}, or any other face of its part.{guess} The parts are {parts}.",
            face=quoted(face),
            guess=did_you_mean(face, faces),
            parts=listed(map(Verbatim, parts)),
        )
    )


def read_pair(what: str, pair: object, faces: Collection[str]) -> tuple[str, str]:
    """Two faces of the assembly."""
    items = items_of(pair)
    if len(items) != 2:
        raise ToleranceError(
            tr(
                '{what}: give a pair of faces, such as ("shaft.shoulder", "ring.left"), not {pair}.',
                what=what,
                pair=quoted(repr(pair)),
            )
        )
    return known_face(items[0], faces), known_face(items[1], faces)


def read_contacts(contacts: object, faces: Collection[str]) -> list[tuple[str, str]]:
    """The pairs of faces that touch."""
    if contacts is not None and not is_series(contacts):
        require_type("contacts", contacts, list, '[("shaft.shoulder", "ring.left")]')
    pairs = [read_pair(Phrase("Contacts"), pair, faces) for pair in items_of(contacts)]
    for a, b in pairs:
        if part_of(a) == part_of(b):
            raise ToleranceError(
                tr(
                    "{a} and {b} are faces of one part, so they cannot touch. Join two parts.",
                    a=Verbatim(a),
                    b=Verbatim(b),
                )
            )
    return pairs


def tree_of(sizes: Mapping[str, FaceSize], contacts: Iterable[tuple[str, str]]) -> FaceTree:
    """The faces as a tree. A ring of sizes is refused, since its tolerances would contradict each other."""
    tree = FaceTree()
    for name, (left, right, _) in sizes.items():
        if ring := tree.add(Move(left, right, name, +1)):
            raise ToleranceError(
                tr(
                    "The part {part} is dimensioned twice over: {ring} form a ring, so each of them follows from "
                    "the rest. Leave out the one that the function does not need.",
                    part=quoted(part_of(left)),
                    ring=listed(members_of(ring)),
                )
            )
    for a, b in contacts:
        ring = tree.add(Move(a, b))
        if members_of(ring):  # a ring of contacts alone only says twice that its faces are level
            touching = listed(
                tr("{face} on {other}", face=Verbatim(move.start), other=Verbatim(move.end))
                for move in ring
                if not move.member
            )
            raise ToleranceError(
                tr(
                    "The assembly cannot touch everywhere: {ring} form a ring with the contacts {touching}. Real "
                    "parts leave a gap at one of these. Take that contact out, and ask for its chain.",
                    ring=listed(members_of(ring)),
                    touching=touching,
                )
            )
    return tree


def backward_sizes(path: Iterable[Move]) -> list[str]:
    """A warning for each size of a path whose faces' own names say that it was typed from right to left."""
    found = []
    for move in path:
        left, right = (move.start, move.end) if move.sign > 0 else (move.end, move.start)
        first, second = (face.partition(".")[2].lower() for face in (left, right))
        if move.member and (first in _RIGHT or second in _LEFT):
            found.append(
                tr(
                    "{member} is typed from {left} to {right}, so {left} is taken to lie on the left. If it does "
                    "not, swap the two faces: the member's sign depends on their order.",
                    member=move.member,
                    left=Verbatim(left),
                    right=Verbatim(right),
                )
            )
    return found


def require_joined(tree: FaceTree, a: str, b: str) -> None:
    """Refuse two faces between which there is no path."""
    if tree.joins(a, b):
        return
    near, far = tree.reached_from(a), tree.reached_from(b)
    message = tr(
        "Nothing connects {a} with {b}. The first is joined to {near}, and the second to {far}. Add "
        "the size or the contact that is missing.",
        a=Verbatim(a),
        b=Verbatim(b),
        near=listed(map(Verbatim, near[1:]), limit=6),
        far=listed(map(Verbatim, far[1:]), limit=6),
    )
    if twins := _look_alike(near[:_MOST_COMPARED], far[:_MOST_COMPARED]):
        message += " " + tr(
            "Are {a} and {b} one face, spelt in two ways?", a=Verbatim(twins[0]), b=Verbatim(twins[1])
        )
    raise ToleranceError(message)


def _look_alike(near: list[str], far: list[str]) -> tuple[str, str] | None:
    for face in near:
        part, _, name = face.lower().partition(".")
        same_part = {f.lower().partition(".")[2]: f for f in far if part_of(f).lower() == part}
        if close := get_close_matches(name, same_part, n=1, cutoff=0.85):
            return face, same_part[close[0]]
    return None


def planes_of(names: Iterable[str], contacts: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Each face → one name for all the faces that touch it."""
    touching = tree_of({}, contacts)
    planes = {face: face for face in names}
    for face in touching.moves:
        planes[face] = min(touching.reached_from(face))
    return planes
