"""Reads a process plan. Each cut makes a new state of a face, and the states form a tree."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from toltools.solver.base.arguments import is_series, items_of, require_type
from toltools.solver.base.errors import ToleranceError, listed, located, quoted, require_choice
from toltools.solver.base.language import Phrase, Verbatim, tr
from toltools.solver.core.dimension import Dimension, Unknown
from toltools.solver.methods.finding.face_tree import FaceTree, Move, members_of
from toltools.solver.methods.finding.faces import require_length
from toltools.solver.reading.sizes import read_member


class Distance(NamedTuple):
    """A size between two faces. In a cut, `start` is the datum and `end` is the face that is cut."""

    start: str
    end: str
    size: Dimension


def read_faces(faces: object) -> dict[str, str]:
    """Each face → the way that it looks."""
    require_type("faces", faces, Mapping, '{"L": "left", "R": "right"}')
    assert isinstance(faces, Mapping)
    if len(faces) < 2:
        raise ToleranceError(tr('A plan needs two faces or more, such as {{"L": "left", "R": "right"}}.'))
    for face, side in faces.items():
        if not (isinstance(face, str) and face.strip()):
            raise ToleranceError(
                tr('{face} cannot name a face. Use a letter or a word, such as "L".', face=quoted(repr(face)))
            )
        with located(tr("Face {face}", face=Verbatim(face))):
            require_choice(tr("side"), side, ("left", "right"))
    first, *_, last = faces
    if (faces[first], faces[last]) != ("left", "right"):
        raise ToleranceError(
            tr(
                "List the faces from left to right. The first one, {first}, must look left, and the last one, "
                "{last}, must look right.",
                first=Verbatim(first),
                last=Verbatim(last),
            )
        )
    return dict(faces)


def read_distances(what: str, letter: str, entries: object, faces: Mapping[str, str]) -> dict[str, Distance]:
    """The entries of one list, named by a letter and their number."""
    if entries is not None and not is_series(entries):
        require_type(what, entries, list, '[("L", "R", "100 ±0.1")]')
    found = {}
    for number, entry in enumerate(items_of(entries), 1):
        name, items = f"{letter}{number}", items_of(entry)
        with located(tr("Entry {number} of {what}", number=number, what=what)):
            if len(items) != 3:
                raise ToleranceError(
                    tr(
                        'Give two faces and a size, such as ("L", "R", "100 ±0.1"), not {entry}.',
                        entry=quoted(repr(entry)),
                    )
                )
            require_two_faces(items[0], items[1], faces)
            found[name] = Distance(str(items[0]), str(items[1]), read_member(name, items[2]))
            require_length(name, found[name].size)
    return found


def require_two_faces(a: object, b: object, faces: Mapping[str, str]) -> None:
    """Refuse anything but two different faces of the part."""
    require_choice(tr("face"), a, faces)
    require_choice(tr("face"), b, faces)
    if a == b:
        raise ToleranceError(tr("Both ends are {a}. A size lies between two different faces.", a=Verbatim(a)))


def state(face: str, cut: int) -> str:
    """The name of a face as one cut leaves it. Cut 0 is the blank."""
    return (
        Phrase("{face} after cut {cut}", face=Verbatim(face), cut=cut)
        if cut
        else Phrase("{face} of the blank", face=Verbatim(face))
    )


class States:
    """The tree of a plan.

    Attributes:
        made_by: Each face → the numbers of the cuts that make its states, with 0 for the blank.
    """

    def __init__(
        self, faces: Sequence[str], blank: Mapping[str, Distance], cuts: Mapping[str, Distance]
    ) -> None:
        self.tree = FaceTree()
        self.made_by: dict[str, list[int]] = {face: [] for face in faces}
        self._order = {face: place for place, face in enumerate(faces)}
        if not cuts:
            raise ToleranceError(tr('The plan has no cuts. Give some, as in [("L", "R", "100 ±0.1")].'))
        self._add_blank(blank)
        if not blank:  # the first datum is then all that is known of the raw part
            self.made_by[next(iter(cuts.values())).start] = [0]
        for number, (name, cut) in enumerate(cuts.items(), 1):
            self._add_cut(number, name, cut)
        if missing := [face for face, made in self.made_by.items() if not made]:
            raise ToleranceError(
                tr(
                    "No size of the blank and no cut makes {missing}. Add one, or leave it out.",
                    missing=listed(map(Verbatim, missing)),
                )
            )

    def _add_blank(self, blank: Mapping[str, Distance]) -> None:
        for name, (a, b, _) in blank.items():
            self.made_by[a], self.made_by[b] = [0], [0]
            if ring := self.tree.add(Move(state(a, 0), state(b, 0), name, self._sign(a, b))):
                raise ToleranceError(
                    tr(
                        "The blank is dimensioned twice over: {ring} form a ring. Leave one out.",
                        ring=listed(members_of(ring)),
                    )
                )
        raw = [face for face, made in self.made_by.items() if made]
        if apart := [face for face in raw if not self.tree.joins(state(raw[0], 0), state(face, 0))]:
            raise ToleranceError(
                tr(
                    "No size of the blank connects {raw} with {apart}. Add one.",
                    raw=Verbatim(raw[0]),
                    apart=listed(map(Verbatim, apart)),
                )
            )

    def _add_cut(self, number: int, name: str, cut: Distance) -> None:
        if not self.made_by[cut.start]:
            raise ToleranceError(
                tr(
                    "Cut {number} is measured from {start}, which does not exist yet. Write the datum first and "
                    "the face that is cut second, and check the order of the cuts.",
                    number=number,
                    start=Verbatim(cut.start),
                )
            )
        self.tree.add(
            Move(self.last(cut.start), state(cut.end, number), name, self._sign(cut.start, cut.end))
        )
        self.made_by[cut.end].append(number)

    def _sign(self, start: str, end: str) -> int:
        return 1 if self._order[end] > self._order[start] else -1

    def last(self, face: str) -> str:
        """The newest state of a face."""
        return state(face, self.made_by[face][-1])

    def before(self, face: str, cut: int) -> int | None:
        """The cut that made a face as another cut finds it, or None if it does not exist yet."""
        return max((number for number in self.made_by[face] if number < cut), default=None)

    def overtaking(self, sizes: Mapping[str, Dimension]) -> Iterator[tuple[int, str, str]]:
        """Each cut that puts its face beyond the next one, as that is at the moment: its number and both faces."""
        faces = list(self._order)
        now = {face: state(face, 0) for face in faces if self.made_by[face][0] == 0}
        root = next(iter(now.values()))
        places = {root: Fraction(0)}
        for move in self.tree.spread_from(root):
            if move.start in places and not isinstance(sizes[move.member], Unknown):
                places[move.end] = places[move.start] + move.sign * sizes[move.member].exact.middle
        present = [self._order[face] for face in now]
        cuts = sorted((cut, face) for face in faces for cut in self.made_by[face] if cut)
        for cut, face in cuts:
            at = bisect_left(present, self._order[face])
            if face not in now:
                present.insert(at, self._order[face])
            now[face] = state(face, cut)
            for a, b in pairwise(faces[place] for place in present[max(at - 1, 0) : at + 2]):
                if now[a] in places and now[b] in places and places[now[b]] < places[now[a]]:
                    yield cut, a, b

    def cuts_on(self, path: Sequence[Move]) -> Iterator[int]:
        """The cuts whose states a path visits."""
        visited = {face for move in path for face in (move.start, move.end)}
        for face, cuts in self.made_by.items():
            yield from (cut for cut in cuts if cut and state(face, cut) in visited)
