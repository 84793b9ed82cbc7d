"""One assembly as a student gets it, and the given values that fix it for good.

Beside the sizes there is a drawing code, such as `circlip-6205-plain-BS-left-play a01 b01 a13 ...`. Its first word
is the family, the bearing, the family's own words and the gap. Each further word belongs to one size, in the order
A1, A2, ...: a letter for the part, and the places of the size's two faces among that part's faces. After a slash
come B1, B2, ..., the sizes of a second drawing of one part. Nothing that is drawn by chance is needed to read it.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from string import ascii_lowercase

from toltools.course.assemblies.catalogue import BEARINGS
from toltools.course.assemblies.families import FAMILIES
from toltools.course.assemblies.layout import Layout, Pair
from toltools.course.task import Given
from toltools.drawing.sections.course_names import CourseAssembly
from toltools.solver.assembly import Assembly
from toltools.solver.base.errors import ToleranceError, quoted, require_choice
from toltools.solver.base.language import ENGLISH, Phrase, sentences, tr, using_language
from toltools.solver.methods.finding.faces import part_of

GAP, CODE = "gap", "drawing code"  #: the given values that are not sizes

Sizes = Mapping[str, tuple[str, str, str]]  #: name → left face, right face, size


@dataclass(frozen=True)
class Design:
    """What an assembly is made of, and which of its gaps is asked for."""

    family: str
    bearing: str
    words: tuple[str, ...]
    asked: str

    @cached_property
    def layout(self) -> Layout:
        return FAMILIES[self.family].build(BEARINGS[self.bearing], *self.words)

    def __str__(self) -> str:
        return "-".join([self.family, self.bearing, *self.words, self.asked])


@dataclass(frozen=True)
class Variant:
    """A design with its dimensions. `redrawn` holds a second set of sizes for one of its parts, if there is one."""

    design: Design
    sizes: Sizes
    redrawn: Sizes

    @cached_property
    def assembly(self) -> Assembly:
        return CourseAssembly(self.sizes, self.design.layout.contacts)

    @property
    def gap(self) -> Pair:
        """The left and the right face of the closing member."""
        return self.design.layout.gaps[self.design.asked].faces

    @property
    def other_gaps(self) -> list[Pair]:
        """The gaps of the assembly that are not asked for."""
        layout = self.design.layout
        return [*(gap.faces for gap in layout.gaps.values() if gap.faces != self.gap), *layout.idle_gaps]

    @property
    def shapes(self) -> dict[str, str]:
        """Each part → its shape, for the drawings."""
        return {piece.name: piece.shape for piece in self.design.layout.pieces}

    @property
    def purpose(self) -> str:
        """What the gap is for, and where the loose parts lie."""
        layout = self.design.layout
        return sentences(layout.gaps[self.design.asked].purpose, layout.pushed)

    def with_second_drawing(self) -> "Variant":
        """The same assembly, with one part made to its other drawing."""
        redrawn = {part_of(left) for left, _, _ in self.redrawn.values()}
        kept = {name: size for name, size in self.sizes.items() if part_of(size[0]) not in redrawn}
        return Variant(self.design, {**kept, **self.redrawn}, {})

    def given(self) -> Given:
        """The text from which `read_variant` makes this variant again."""
        code = f"{self.design} {self._code_of(self.sizes)}"
        if self.redrawn:
            code += f" / {self._code_of(self.redrawn)}"
        sizes = {name: size for name, (_, _, size) in {**self.sizes, **self.redrawn}.items()}
        with using_language(ENGLISH):
            return {GAP: str(self.purpose), **sizes, CODE: code}

    def _code_of(self, sizes: Sizes) -> str:
        words = {pair: word for word, pair in _pairs_by_word(self.design.layout).items()}
        return " ".join(words[left, right] for left, right, _ in sizes.values())


def read_variant(given: Given) -> Variant:
    """The variant that some given values describe.

    Raises:
        ToleranceError: If the drawing code is damaged, or a size that it names is missing.
    """
    code = re.fullmatch(r"(\S+) ([^/]+)(?:/(.+))?", given.get(CODE, ""))
    if not code:
        raise ToleranceError(
            tr("The given values have no whole drawing code. Take them from the task again.")
        )
    design = _read_design(code[1])
    pairs = _pairs_by_word(design.layout)

    def sizes(letter: str, words: Sequence[str]) -> Sizes:
        found = {}
        for number, word in enumerate(words, 1):
            name = f"{letter}{number}"
            if word not in pairs:
                raise ToleranceError(
                    tr(
                        "In the drawing code, {word} names no two faces. Take it from the task again.",
                        word=quoted(word),
                    )
                )
            if name not in given:
                raise ToleranceError(
                    tr("The given values lack the size {name}. Take them from the task again.", name=name)
                )
            found[name] = (*pairs[word], given[name])
        return found

    return Variant(design, sizes("A", code[2].split()), sizes("B", (code[3] or "").split()))


def _read_design(text: str) -> Design:
    family, *rest = text.split("-")
    require_choice(Phrase("family of assemblies"), family, FAMILIES)
    allowed = [list(BEARINGS), *FAMILIES[family].words, FAMILIES[family].asked]
    if len(rest) == len(allowed) and all(
        word in options for word, options in zip(rest, allowed, strict=True)
    ):
        design = Design(family, rest[0], tuple(rest[1:-1]), rest[-1])
        if design.asked in design.layout.gaps:
            return design
    raise ToleranceError(
        tr("In the drawing code, {word} names no assembly. Take it from the task again.", word=quoted(text))
    )


def _pairs_by_word(layout: Layout) -> dict[str, Pair]:
    return {
        f"{letter}{first}{second}": (piece.faces[first], piece.faces[second])
        for letter, piece in zip(ascii_lowercase, layout.pieces, strict=False)
        for second in range(len(piece.faces))
        for first in range(second)
    }
