"""Faces and parts as a student reads them. A sheet names its parts, but none of their faces."""

import re

from toltools.drawing.sections.course_names import course_part
from toltools.solver.base.language import Phrase, Verbatim
from toltools.solver.methods.finding.faces import part_of

_FACES = {
    "left": Phrase("the left face", context="face"),
    "right": Phrase("the right face", context="face"),
    "end": Phrase("the end", context="face"),
    "left_end": Phrase("the left end", context="face"),
    "right_end": Phrase("the right end", context="face"),
    "back": Phrase("the outer face", context="face"),
    "head": Phrase("the head", context="face"),
    "shoulder": Phrase("the shoulder", context="face"),
    "left_shoulder": Phrase("the left shoulder", context="face"),
    "right_shoulder": Phrase("the right shoulder", context="face"),
    "collar": Phrase("the back of the collar", context="face"),
    "step": Phrase("the step", context="face"),
    "groove_near": Phrase("the near side of the groove", context="face"),
    "groove_far": Phrase("the far side of the groove", context="face"),
    "rim_left": Phrase("the left side of the rim", context="face"),
    "rim_right": Phrase("the right side of the rim", context="face"),
    "left_wall": Phrase("the left inner wall", context="face"),
    "right_wall": Phrase("the right inner wall", context="face"),
    "inner_left": Phrase("the left inner wall", context="face"),
    "inner_right": Phrase("the right inner wall", context="face"),
    "pinion_left": Phrase("the left side of the pinion", context="face"),
    "pinion_right": Phrase("the right side of the pinion", context="face"),
    "flange": Phrase("the flange", context="face"),
    "spigot": Phrase("the end of the spigot", context="face"),
    "floor": Phrase("the floor of the recess", context="face"),
    "outside": Phrase("the outer face", context="face"),
    "face": Phrase("the main face", context="face"),
}


class _CoursePart(str):
    """Like a `Phrase`, it is English to a program, and is translated when it is shown."""

    def __str__(self) -> str:
        return course_part(str.__str__(self))


def part_title(part: str, *, own: bool = False) -> str:
    """A part's name alone. A user's `own` name is not translated, here or in the functions below."""
    name = part.replace("_", " ")
    return Verbatim(name) if own else _CoursePart(name)


def part_words(part: str, *, own: bool = False) -> str:
    """A part, with its article.

    Example:
        >>> part_words("gear_shaft"), part_words("bearing 2"), part_words("ring2")
        ('the gear shaft', 'bearing 2', 'ring2')
    """
    name = part_title(part, own=own)
    return name if re.search(r"\d$", name) else Phrase("the {part}", part=name)


def face_words(face: str, *, own: bool = False) -> str:
    """A face of a part. A name that is not known here is quoted.

    Example:
        >>> face_words("gear_shaft.seat_2"), face_words("cover 1.spigot")
        ('the face “seat 2” of the gear shaft', 'the end of the spigot of cover 1')
    """
    return Phrase("{face} of {part}", face=_alone(face), part=part_words(part_of(face), own=own))


def two_faces(a: str, b: str, *, own: bool = False) -> str:
    """Two faces of one part.

    Example:
        >>> two_faces("shaft.left", "shaft.shoulder")
        'the left face and the shoulder of the shaft'
    """
    first, second = _alone(a), _alone(b)
    if {first, second} == {_FACES["left"], _FACES["right"]}:
        return Phrase("the left and the right face of {part}", part=part_words(part_of(a), own=own))
    return Phrase("{face} and {other}", face=first, other=face_words(b, own=own))


def _alone(face: str) -> str:
    name = face.partition(".")[2]
    return _FACES.get(name) or Phrase("the face “{name}”", name=Verbatim(name.replace("_", " ")))
