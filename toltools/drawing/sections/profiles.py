"""The shape of a turned part, read from a line such as "bearing: left 20/47 right"."""

import json
import re
from collections.abc import Mapping, Sequence
from html import escape
from itertools import pairwise
from typing import NamedTuple

from toltools.drawing.kit.shapes import Span
from toltools.drawing.kit.words import joined
from toltools.solver.assembly import Assembly
from toltools.solver.base.arguments import require_type
from toltools.solver.base.errors import ToleranceError, did_you_mean, listed, quoted
from toltools.solver.base.language import tr
from toltools.solver.methods.finding.faces import part_of

SHAFTS = ("shaft", "pin", "bolt")
WHEELS = ("wheel", "gear", "pulley")
KINDS = (
    *SHAFTS, *WHEELS, "bearing", "spacer", "bush", "collar", "circlip", "washer", "shim", "nut", "housing",
    "cover", "part",
)  # fmt: skip
LEFT, RIGHT = -1, 1

_NUMBER = r"\d{1,6}(?:[.,]\d+)?"
_DIAMETERS = re.compile(rf"(?:(M?)Ø?({_NUMBER})/)?([MZ]?)Ø?({_NUMBER})")
_DISTANCE = re.compile(rf"[+-]{_NUMBER}")
_EXAMPLE = '"bearing: left 20/47 right"'


class Step(NamedTuple):
    """A stretch of a part with one bore and one outside diameter. The marks are "M" for a thread, "Z" for teeth."""

    bore: float
    outside: float
    bore_mark: str = ""
    outside_mark: str = ""

    @property
    def ring(self) -> Span:
        """The diameters between which there is material."""
        return self.bore, self.outside

    def __str__(self) -> str:
        outside = f"{self.outside_mark}{self.outside:g}"
        return f"{self.bore_mark}{self.bore:g}/{outside}" if self.bore else outside


class Profile(NamedTuple):
    """A part's faces from left to right, and the steps between them.

    A face that no size reaches is in `loose`, with its distance from the face before it, or if negative from the
    face after it.
    """

    kind: str
    faces: tuple[str, ...]
    steps: tuple[Step, ...]
    loose: Mapping[str, float]

    def stretches(self) -> list[tuple[str, str, Step]]:
        """Each step with its left and right face."""
        return [(*ends, step) for ends, step in zip(pairwise(self.faces), self.steps, strict=True)]

    def surfaces(self, face: str, looks: int) -> list[Span]:
        """The rings of a face, as diameters, that look to the left or to the right."""
        at = self.faces.index(face)
        before, after = (None, *self.steps, None)[at : at + 2]
        solid, other = (before, after) if looks == RIGHT else (after, before)
        if solid is None:
            return []
        if other is None:
            return [solid.ring]
        rings = [
            (solid.bore, min(solid.outside, other.bore)),
            (max(solid.bore, other.outside), solid.outside),
        ]
        return [(low, high) for low, high in rings if low < high]

    def is_uncut(self) -> bool:
        """Whether the part is shown whole in a section, as solid shafts, pins and bolts are."""
        return self.kind in SHAFTS and not any(step.bore for step in self.steps)

    def is_whole(self) -> bool:
        """Whether every step has material, and holds on to the next."""
        return all(shared(a.ring, b.ring) for a, b in pairwise([self.steps[0], *self.steps]))

    def __str__(self) -> str:
        names = [f"{self.loose[f]:+g}" if f in self.loose else f.partition(".")[2] for f in self.faces]
        rest = (f"{step} {name}" for step, name in zip(self.steps, names[1:], strict=True))
        return " ".join([f"{self.kind}:", names[0], *rest])


class ShapeLines(dict[str, str]):
    """Each part → its shape. A notebook shows them one to a line, ready to be copied."""

    def _repr_html_(self) -> str:
        return f"<pre>{escape(json.dumps(self, indent=4, ensure_ascii=False))}</pre>"


def shared(a: Span, b: Span) -> Span | None:
    """The stretch that two spans have in common, if it has any length."""
    low, high = max(a[0], b[0]), min(a[1], b[1])
    return (low, high) if high - low > 1e-9 else None


def meeting(profiles: Mapping[str, Profile], left: str, right: str) -> list[Span]:
    """The rings over which one face looks to the right at another, which looks back."""
    mine = profiles[part_of(left)].surfaces(left, RIGHT)
    theirs = profiles[part_of(right)].surfaces(right, LEFT)
    return [ring for a in mine for b in theirs if (ring := shared(a, b))]


def read_shapes(assembly: Assembly, shapes: object) -> tuple[dict[str, Profile], dict[str, str]]:
    """The profiles of all the parts, or else the bare kinds that were given for some of them."""
    if shapes is None:
        return {}, {}
    require_type("shapes", shapes, Mapping, f'{{"bearing": {_EXAMPLE}}}')
    assert isinstance(shapes, Mapping)
    profiles, kinds = {}, {}
    for part, text in shapes.items():
        if part not in assembly.parts:
            raise ToleranceError(
                tr(
                    "There is a shape for {part}, but no such part.{hint} The parts are {parts}.",
                    part=quoted(part),
                    hint=did_you_mean(str(part), assembly.parts),
                    parts=listed(assembly.parts),
                )
            )
        require_type(tr("The shape of {part}", part=part), text, str, _EXAMPLE)
        kind, _, rest = (piece.strip() for piece in text.partition(":"))
        if kind not in KINDS:
            raise ToleranceError(
                tr(
                    "The shape of {part} must begin with its kind, as in {example}, not with {kind}.{hint} "
                    "The kinds are {kinds}.",
                    part=part,
                    example=_EXAMPLE,
                    kind=quoted(kind),
                    hint=did_you_mean(kind, KINDS),
                    kinds=joined(KINDS),
                )
            )
        kinds[part] = kind
        if rest:
            profiles[part] = _read_profile(part, kind, rest, assembly.parts[part])
    if profiles and (missing := [part for part in assembly.parts if part not in profiles]):
        raise ToleranceError(
            tr(
                "No diameters are given for {missing}. Give them for every part or for none. "
                "drawing.shapes_of(assembly) writes a set to start from.",
                missing=listed(missing),
            )
        )
    return {part: profiles[part] for part in assembly.parts if profiles}, kinds


def _read_profile(part: str, kind: str, text: str, known: Sequence[str]) -> Profile:
    words = _words(text, known)
    if len(words) < 3 or len(words) % 2 == 0:
        raise ToleranceError(
            tr(
                "The shape of {part} must run face, diameters, face and so on, as in {example}. It has {text}.",
                part=part,
                example=_EXAMPLE,
                text=quoted(text),
            )
        )
    faces: list[str] = []
    loose = {}
    for word in words[::2]:
        face = f"{part}.{word}"
        if face not in known and _DISTANCE.fullmatch(word):
            face = f"{part}.({len(faces) + 1})"
            loose[face] = float(word.replace(",", "."))
        elif face not in known:
            raise ToleranceError(
                tr(
                    "The shape of {part} has the face {face}, which no size reaches.{hint} "
                    "Write a face without a size as its distance from the face before it, such as +10.",
                    part=part,
                    face=quoted(word),
                    hint=did_you_mean(face, known),
                )
            )
        elif face in faces:
            raise ToleranceError(
                tr("The shape of {part} has {face} twice. Name each face once.", part=part, face=face)
            )
        faces.append(face)
    if missing := [face for face in known if face not in faces]:
        raise ToleranceError(
            tr(
                "The shape of {part} lacks {missing}. List every face that has a size.",
                part=part,
                missing=listed(missing),
            )
        )
    profile = Profile(kind, tuple(faces), tuple(_read_step(part, word) for word in words[1::2]), loose)
    _require_anchors(part, profile)
    _require_one_piece(part, profile)
    return profile


def _words(text: str, known: Sequence[str]) -> list[str]:
    """The line's words. A face's name is one word even if it has spaces."""
    spaced = sorted((face.partition(".")[2] for face in known if " " in face), key=len, reverse=True)
    return re.findall("|".join([*map(re.escape, spaced), r"\S+"]), text.replace("−", "-"))


def _read_step(part: str, word: str) -> Step:
    found = _DIAMETERS.fullmatch(word)
    if not found:
        raise ToleranceError(
            tr(
                "The shape of {part} has {word} where diameters belong. Write 20 for a solid step, 20/47 for a "
                "bore and an outside, M20 for a thread and Z80 for teeth.",
                part=part,
                word=quoted(word),
            )
        )
    bore, outside = (float((found[group] or "0").replace(",", ".")) for group in (2, 4))
    if bore >= outside:
        raise ToleranceError(
            tr(
                "The shape of {part} has {word}, which leaves no material. The outside diameter comes last, "
                "and is larger than the bore.",
                part=part,
                word=quoted(word),
            )
        )
    return Step(bore, outside, found[1] or "", found[3])


def _require_anchors(part: str, profile: Profile) -> None:
    """Refuse a distance that is counted from nothing."""
    distances = [profile.loose.get(face) for face in profile.faces]
    ends = [-1.0, *distances, 1.0]
    if 0 in distances or any(a is not None and b is not None and a < 0 < b for a, b in pairwise(ends)):
        raise ToleranceError(
            tr(
                "The shape of {part} has a distance that leads from no face. Write +10 for a face 10 mm right "
                "of the one before it, and -10 for a face 10 mm left of the one after it.",
                part=part,
            )
        )


def _require_one_piece(part: str, profile: Profile) -> None:
    for face, (before, after) in zip(profile.faces[1:], pairwise(profile.steps), strict=False):
        if not shared(before.ring, after.ring):
            raise ToleranceError(
                tr(
                    "The shape of {part} falls apart at {face}: {before} and {after} share no material. Change a "
                    "diameter.",
                    part=part,
                    face=face,
                    before=before,
                    after=after,
                )
            )
