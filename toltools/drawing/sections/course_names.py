"""The names of parts and faces in the course's own assemblies. They are English inside, and translated when shown."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from toltools.solver.assembly import Assembly
from toltools.solver.base.language import Phrase, Verbatim, tr

_PARTS = (
    Phrase("shaft", context="part"),
    Phrase("countershaft", context="part"),
    Phrase("housing", context="part"),
    Phrase("cover", context="part"),
    Phrase("lid", context="part"),
    Phrase("bearing", context="part"),
    Phrase("ring", context="part"),
    Phrase("retainer", context="part"),
    Phrase("spacer", context="part"),
    Phrase("tube", context="part"),
    Phrase("shim", context="part"),
    Phrase("washer", context="part"),
    Phrase("circlip", context="part"),
    Phrase("nut", context="part"),
    Phrase("wheel", context="part"),
    Phrase("pinion", context="part"),
    Phrase("hub", context="part"),
    Phrase("pin", context="part"),
    Phrase("wall", context="part"),
    Phrase("bush", context="part"),
    Phrase("collar", context="part"),
    Phrase("thrust washer", context="part"),
)
_FACES = (
    Phrase("left", context="face"),
    Phrase("right", context="face"),
    Phrase("end", context="face"),
    Phrase("left_end", context="face"),
    Phrase("right_end", context="face"),
    Phrase("back", context="face"),
    Phrase("head", context="face"),
    Phrase("top", context="face"),
    Phrase("seat", context="face"),
    Phrase("shoulder", context="face"),
    Phrase("left_shoulder", context="face"),
    Phrase("right_shoulder", context="face"),
    Phrase("collar", context="face"),
    Phrase("step", context="face"),
    Phrase("groove_near", context="face"),
    Phrase("groove_far", context="face"),
    Phrase("rim_left", context="face"),
    Phrase("rim_right", context="face"),
    Phrase("left_wall", context="face"),
    Phrase("right_wall", context="face"),
    Phrase("inner_left", context="face"),
    Phrase("inner_right", context="face"),
    Phrase("pinion_left", context="face"),
    Phrase("pinion_right", context="face"),
    Phrase("flange", context="face"),
    Phrase("spigot", context="face"),
    Phrase("floor", context="face"),
    Phrase("outside", context="face"),
    Phrase("face", context="face"),
)


class CourseAssembly(Assembly):
    """An assembly whose names are the course's, and not a user's."""

    def replace(self, /, contacts: Iterable[tuple[str, str]] | None = None, **sizes: Any) -> Assembly:
        changed = super().replace(contacts, **sizes)
        return CourseAssembly(changed.sizes, changed.contacts)

    replace.__doc__ = Assembly.replace.__doc__

    def _shown_name(self, name: str) -> str:
        return face_name(self, name) if "." in name else course_part(name)


def _looked_up(name: str, table: Sequence[Phrase]) -> str:
    return str(table[table.index(name)]) if name in table else Verbatim(name)


def _kind(part: str) -> str:
    return re.sub(r" ?\d+$", "", part)


def is_course_part(part: str) -> bool:
    """Whether the course has a part of this name."""
    return _kind(part) in _PARTS


def course_part(part: str) -> str:
    """The name of one of the course's parts for the reader, with its number if it has one."""
    kind = _kind(part)
    name, number = _looked_up(kind, _PARTS), part.removeprefix(kind)
    if kind in _PARTS and number.isdigit():
        return tr("{part}{number}", part=name, number=number)
    return Verbatim(name + number)


def part_name(assembly: Assembly, part: str) -> str:
    """A part's name for the reader. A user's own assembly keeps the user's names."""
    return course_part(part) if isinstance(assembly, CourseAssembly) else Verbatim(part)


def face_alone(assembly: Assembly, face: str) -> str:
    """What follows the part in a face's name, for the reader."""
    return _looked_up(face.partition(".")[2], _FACES if isinstance(assembly, CourseAssembly) else ())


def face_name(assembly: Assembly, face: str) -> str:
    """The whole name of a face, such as "shaft.shoulder", for the reader."""
    if not isinstance(assembly, CourseAssembly):
        return Verbatim(face)
    part = part_name(assembly, face.partition(".")[0])
    return tr("{part}.{face}", part=part, face=face_alone(assembly, face))
