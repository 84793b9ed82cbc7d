"""Whether shapes agree with their assembly: faces in order, contacts that meet, and no parts that overlap."""

from collections.abc import Iterator, Mapping
from html import escape
from itertools import combinations, product
from typing import NamedTuple

from toltools.drawing.sections.places import Gap, Places
from toltools.drawing.sections.profiles import LEFT, RIGHT, Profile, meeting, shared
from toltools.solver.assembly import Assembly
from toltools.solver.base.errors import listed
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_number
from toltools.solver.methods.finding.faces import part_of

#: Parts may run into each other by this many mm, as tolerances make them do, and still be drawn clear.
SLACK = 0.5


class Faults(list[str]):
    """Sentences, which a notebook shows one under another."""

    def _repr_html_(self) -> str:
        return "<br>".join(map(escape, self)) or tr("The shapes fit the assembly.")


class Neighbours(NamedTuple):
    """Two steps of different parts that cannot pass each other: the face `left` must stay left of `right`."""

    left: str
    right: str
    room: float  #: negative where they overlap


def neighbours(profiles: Mapping[str, Profile], places: Places) -> Iterator[Neighbours]:
    """Every two steps that share some diameters."""
    for first, second in combinations([profile.stretches() for profile in profiles.values()], 2):
        for (a, b, mine), (c, d, theirs) in product(first, second):
            if shared(mine.ring, theirs.ring):
                ways = Neighbours(b, c, places[c] - places[b]), Neighbours(d, a, places[a] - places[d])
                yield max(ways, key=lambda way: way.room)


def faults_of(
    assembly: Assembly, profiles: Mapping[str, Profile], places: Places, gap: Gap | None, slack: float
) -> list[str]:
    """What is wrong, in sentences. With some slack, the gap itself may be closed by any amount."""
    return list(_out_of_order(assembly, profiles, places)) or [
        *_unseen_faces(assembly, profiles),
        *_missed_contacts(assembly, profiles),
        *_overlaps(profiles, places, gap if slack else None, slack),
    ]


def _out_of_order(assembly: Assembly, profiles: Mapping[str, Profile], places: Places) -> Iterator[str]:
    for name, (left, right, _) in assembly.sizes.items():
        faces = profiles[part_of(left)].faces
        if faces.index(left) > faces.index(right):
            yield tr(
                "{name} runs from {left} rightwards to {right}, but the shape lists them the other way round.",
                name=name,
                left=left,
                right=right,
            )
    for part, profile in profiles.items():
        for left, right, _ in profile.stretches():
            if places[left] > places[right]:
                yield tr(
                    "The shape of {part} has {left} before {right}, but the sizes put it further right.",
                    part=part,
                    left=left,
                    right=right,
                )


def _unseen_faces(assembly: Assembly, profiles: Mapping[str, Profile]) -> Iterator[str]:
    for part, faces in assembly.parts.items():
        profile = profiles[part]
        for face in faces:
            at = profile.faces.index(face)
            if 0 < at < len(profile.steps) and profile.steps[at - 1] == profile.steps[at]:
                yield tr(
                    "{face} cannot be seen, since the diameters on both sides of it are the same.", face=face
                )


def _missed_contacts(assembly: Assembly, profiles: Mapping[str, Profile]) -> Iterator[str]:
    for a, b in assembly.contacts:
        if not meeting(profiles, a, b) and not meeting(profiles, b, a):
            yield tr(
                "{a} and {b} should touch, but {about_a}, and {about_b}.",
                a=a,
                b=b,
                about_a=_seen(profiles, a),
                about_b=_seen(profiles, b),
            )


def _seen(profiles: Mapping[str, Profile], face: str) -> str:
    rings = [
        _ring_in_words(looks, f"{low:g}", f"{high:g}")
        for looks in (LEFT, RIGHT)
        for low, high in profiles[part_of(face)].surfaces(face, looks)
    ]
    if not rings:
        return tr("{face} has no surface", face=face)
    return tr("{face} looks {directions}", face=face, directions=listed(rings))


def _ring_in_words(looks: int, low: str, high: str) -> str:
    if looks == LEFT:
        return tr("left from Ø{low} to Ø{high}", low=low, high=high)
    return tr("right from Ø{low} to Ø{high}", low=low, high=high)


def _overlaps(
    profiles: Mapping[str, Profile], places: Places, gap: Gap | None, slack: float
) -> Iterator[str]:
    for left, right, room in neighbours(profiles, places):
        if room < -slack - 1e-6 and {left, right} != set(gap or ()):
            yield tr(
                "{first} and {second} overlap: {left} lies {distance} mm beyond {right}.",
                first=part_of(left),
                second=part_of(right),
                left=left,
                distance=format_number(-room, 3),
                right=right,
            )
