"""A chain as a key stores it: the whole assembly as plain data, so that any student's loop can be judged."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from toltools.course.loops import face_words as words
from toltools.course.loops.typed_loops import Signs, loop_text, read_loop
from toltools.course.quantity import Code, Picked
from toltools.drawing.sections.course_names import is_course_part
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr
from toltools.solver.methods.finding.face_tree import FaceTree, Move
from toltools.solver.methods.finding.faces import part_of

Pair = tuple[str, str]


class Span(NamedTuple):
    """A size between two faces of one part."""

    left: str
    right: str
    nominal: float
    lower: float
    upper: float


@dataclass(frozen=True)
class Loop(Picked):
    """The chain of a gap. Its code has one digit in base 3 for each size: 0, 1 for plus, and 2 for minus.

    Attributes:
        sizes: All the sizes of the sheet.
        contacts: The faces that touch.
        gap: The face where the walk starts, and the one where it ends.
        closing: The closing member's name.
        other_gaps: The faces of gaps that are not asked for.
        sought: The size that the student is to find, if there is one.
        worked: The numbers that follow from a chain, as formulas of its totals. See `own_numbers.totals`.
        ties: How those numbers follow from each other, as formulas of them and of the totals.
        own_names: Whether a user named the parts, so that no language changes their names. It is not stored.
    """

    sizes: Mapping[str, Span] = field(default_factory=dict)
    contacts: Sequence[Pair] = ()
    gap: Pair = ("", "")
    closing: str = "AU"
    other_gaps: Sequence[Pair] = ()
    sought: str = ""
    worked: Mapping[str, str] = field(default_factory=dict)
    ties: Mapping[str, Sequence[str]] = field(default_factory=dict)
    own_names: bool = field(default=False, compare=False)

    kind = "loop"
    noun = Phrase("a chain")
    how = Phrase("a sum of sizes")

    @cached_property
    def tree(self) -> FaceTree:
        """The faces, joined by sizes and contacts."""
        tree = FaceTree()
        for name, size in self.sizes.items():
            tree.add(Move(size.left, size.right, name, +1))
        for a, b in self.contacts:
            tree.add(Move(a, b))
        return tree

    def between(self, a: str, b: str) -> dict[str, int]:
        """The chain from one face to another, in the order of the walk."""
        return {move.member: move.sign for move in self.tree.path(a, b) if move.member}

    def level(self, a: str, b: str) -> bool:
        """Whether two faces are one, or touch."""
        return self.tree.joins(a, b) and not self.between(a, b)

    def part_title(self, part: str) -> str:
        """A part's name alone."""
        return words.part_title(part, own=self.own_names)

    def part_words(self, part: str) -> str:
        """A part, for a sentence."""
        return words.part_words(part, own=self.own_names)

    def face_words(self, face: str) -> str:
        """A face, for a sentence."""
        return words.face_words(face, own=self.own_names)

    def two_faces(self, a: str, b: str) -> str:
        """Two faces of one part, for a sentence."""
        return words.two_faces(a, b, own=self.own_names)

    def code(self, signs: Signs) -> Code:
        """The code of a chain."""
        return Code(sum(signs.get(name, 0) % 3 * 3**place for place, name in enumerate(self.sizes)))

    def signs(self, code: float) -> dict[str, int]:
        """The chain with this code."""
        digits = {name: int(code) // 3**place % 3 for place, name in enumerate(self.sizes)}
        return {name: 1 if digit == 1 else -1 for name, digit in digits.items() if digit}

    def read(self, text: str) -> Code | None:
        """The chain that a student typed."""
        try:
            return self.code(read_loop(text, list(self.sizes), self.closing))
        except ToleranceError:
            return None

    def why_unreadable(self, text: str) -> str:
        """What keeps a text from being a chain."""
        try:
            read_loop(text, list(self.sizes), self.closing)
        except ToleranceError as error:
            return tr("not a chain: {cause}", cause=error)
        return ""

    def show(self, value: float) -> str:
        """A chain as a sum, with its increasing members first."""
        return loop_text(dict(sorted(self.signs(value).items(), key=lambda term: -term[1])))

    def as_dict(self) -> dict[str, Any]:
        """The loop as a manifest stores it."""
        own = ("sizes", "contacts", "gap", "closing", "other_gaps", "sought", "worked", "ties")
        return super().as_dict() | {name: getattr(self, name) for name in own}

    @classmethod
    def from_dict(cls, stored: Mapping[str, Any]) -> "Loop":
        """The loop from a manifest. One part that the course does not have shows that the names are a user's."""
        fields = {name: value for name, value in stored.items() if name != "kind"}
        fields["sizes"] = {name: Span(*size) for name, size in stored["sizes"].items()}
        fields["gap"] = tuple(stored["gap"])
        for name in ("contacts", "other_gaps"):
            fields[name] = tuple(map(tuple, stored[name]))
        parts = {part_of(size.left) for size in fields["sizes"].values()}
        return cls(**fields, own_names=not all(map(is_course_part, parts)))
