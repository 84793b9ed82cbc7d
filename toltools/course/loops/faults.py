"""Says where a student's loop went wrong, in terms of parts and faces. It never names a size that is missing."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from toltools.course.loops.loop import Loop
from toltools.course.loops.typed_loops import Signs, turned_round
from toltools.solver.base.language import Phrase
from toltools.solver.methods.finding.faces import part_of

_NARROW = 6.0  #: mm between two faces that a reader may take for one another, as those of a groove


class Fault(NamedTuple):
    """One thing that is wrong with a loop. Its words are `Phrase`s, so it is the same in any language."""

    mistake: str  #: a key of `MISTAKES`
    where: str
    detail: str
    slips: int = 1  #: how many separate errors it takes


def faults_of(loop: Loop, own: Signs) -> list[Fault]:
    """What is wrong with a chain, in the order of the right walk. For the right chain that is nothing.

    Args:
        loop: The assembly and its gap.
        own: The student's chain.
    """
    start, end = loop.gap
    as_typed, as_turned = list(_by_part(loop, own)), list(_by_part(loop, turned_round(own)))
    if not as_typed:
        return []
    if _slips(as_turned) + 1 < _slips(as_typed) or not as_turned:
        detail = Phrase(
            "You walk from {start} towards {end}.", start=loop.face_words(end), end=loop.face_words(start)
        )
        as_typed = [Fault("loop-reversed", "", detail), *as_turned]
    return _other_gap(loop, own, as_typed) or _stopped_early(loop, own, as_typed) or as_typed


def open_ends(loop: Loop, signs: Signs) -> tuple[list[str], list[str]]:
    """The faces at which some sizes arrive and none goes on, and those from which they go on without arriving."""
    balance = Counter[str]()
    for name, sign in signs.items():
        balance[loop.sizes[name].right] += sign
        balance[loop.sizes[name].left] -= sign
    return list((+balance).elements()), list((-balance).elements())


def _listed(sizes: Iterable[str]) -> str:
    *others, last = sizes
    return Phrase("{others} and {last}", others=", ".join(others), last=last) if others else last


def _slips(faults: list[Fault]) -> int:
    return sum(fault.slips for fault in faults)


def _by_part(loop: Loop, own: Signs) -> Iterator[Fault]:
    right = loop.between(*loop.gap)
    owners = {name: part_of(size.left) for name, size in loop.sizes.items()}
    for part in dict.fromkeys(owners[name] for name in [*right, *own]):
        needed, used = ({n: s for n, s in chain.items() if owners[n] == part} for chain in (right, own))
        words = loop.part_words(part)
        if not used:
            faces = loop.two_faces(*_crossing(loop, needed))
            detail = Phrase(
                "Your loop does not cross {part}. It stays open between {faces}.", part=words, faces=faces
            )
            yield Fault("part-skipped", loop.part_title(part), detail)
        elif not needed:
            detail = Phrase("The gap does not change if {part} is made longer or shorter.", part=words)
            yield Fault("off-the-path", _listed(used), detail, len(used))
        elif used != needed:
            yield from _within_part(loop, needed, used)


def _crossing(loop: Loop, needed: Signs) -> tuple[str, str]:
    """The faces at which the right walk enters a part and leaves it."""
    leaves, enters = open_ends(loop, needed)
    return enters[0], leaves[-1]


def _within_part(loop: Loop, needed: Signs, used: Signs) -> Iterator[Fault]:
    """The faults on a part that both the right chain and the student's cross."""
    flipped = [name for name in used if needed.get(name) == -used[name]]
    extra = [name for name in used if name not in needed]
    missing = {name: sign for name, sign in needed.items() if name not in used}
    if confusion := _confused_face(loop, needed, used, swapped=bool(extra and missing)):
        yield confusion
        return
    for name in flipped:
        size = loop.sizes[name]
        detail = Phrase(
            "{name} joins {faces}. See at which of them your walk arrives first.",
            name=name,
            faces=loop.two_faces(size.left, size.right),
        )
        yield Fault("loop-direction", name, detail)
    if extra:
        size = loop.sizes[extra[0]]
        detail = Phrase(
            "{name} joins {faces}. The walk does not have to go that way.",
            name=extra[0],
            faces=loop.two_faces(size.left, size.right),
        )
        yield Fault("off-the-path", _listed(extra), detail, len(extra))
    if missing:
        ends, starts = open_ends(loop, missing)
        detail = Phrase("Nothing in your chain joins {faces}.", faces=loop.two_faces(starts[0], ends[0]))
        yield Fault("loop-open", loop.part_title(part_of(starts[0])), detail, len(missing))


def _confused_face(loop: Loop, needed: Signs, used: Signs, *, swapped: bool) -> Fault | None:
    """The student crosses a part rightly, but from or to another face than the one that matters."""
    ends, starts = open_ends(loop, used)
    if len(ends) != 1:
        return None
    pairs = zip((starts[0], ends[0]), _crossing(loop, needed), strict=True)
    mistaken = [(taken, meant) for taken, meant in pairs if taken != meant]
    if len(mistaken) != 1:
        return None
    ((taken, meant),) = mistaken
    apart = abs(sum(sign * loop.sizes[name].nominal for name, sign in loop.between(taken, meant).items()))
    if not swapped and apart > _NARROW:
        return None
    partners = [b if a == meant else a for a, b in loop.contacts if meant in (a, b)]
    face = loop.face_words(taken)
    if partners and meant not in loop.gap:
        part = loop.part_words(part_of(partners[0]))
        detail = Phrase("Your loop uses {face}, but {part} does not touch that face.", face=face, part=part)
    else:
        detail = Phrase("Your loop uses {face}, but the gap is not measured from that face.", face=face)
    return Fault("wrong-face", loop.part_title(part_of(taken)), detail)


def _stopped_early(loop: Loop, own: Signs, faults: list[Fault]) -> list[Fault]:
    """A walk that is right as far as it goes, and lacks more than its last part."""
    moves = [move for move in loop.tree.path(*loop.gap) if move.member][: len(own)]
    if len(faults) < 2 or own != {move.member: move.sign for move in moves}:
        return []
    detail = Phrase(
        "Your walk is right as far as {face}. It has not yet reached the gap's other face.",
        face=loop.face_words(moves[-1].end),
    )
    return [Fault("loop-open", loop.part_title(part_of(moves[-1].end)), detail, _slips(faults))]


def _other_gap(loop: Loop, own: Signs, faults: list[Fault]) -> list[Fault]:
    """A walk without a fault in itself, between two faces that are not those of the gap."""
    ends, starts = _open_planes(loop, own)
    turned, right = turned_round(own), loop.between(*loop.gap)
    if len(ends) != 1 or len(starts) != 1 or turned == right:
        return []
    detail = Phrase(
        "Your chain leads from {start} to {end}.",
        start=loop.face_words(starts[0]),
        end=loop.face_words(ends[0]),
    )
    if any(loop.between(*gap) in (own, turned) for gap in loop.other_gaps):
        return [Fault("other-gap", "", detail)]
    # Between faces that bound no gap, one slip is the likelier cause, and a lone size is no walk.
    if len(own) == 1 or _slips([fault for fault in faults if fault.mistake != "loop-reversed"]) < 2:
        return []
    elsewhere = not any(loop.level(face, end) for face in (*starts, *ends) for end in loop.gap)
    astray = _slips(faults) > 2 and len(right.keys() & own.keys()) < 2 and bool(own.keys() - right.keys())
    return [Fault("other-gap", "", detail, _slips(faults))] if elsewhere or astray else []


def _open_planes(loop: Loop, own: Signs) -> tuple[list[str], list[str]]:
    """The open ends that are left when those which touch each other are joined."""
    ends, starts = open_ends(loop, own)
    for end in list(ends):
        touching = [start for start in starts if loop.level(end, start)]
        if touching:
            ends.remove(end)
            starts.remove(touching[0])
    return ends, starts
