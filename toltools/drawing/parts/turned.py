"""Sketches that are sections of a fixed assembly, with the labels of any chain on them."""

from dataclasses import dataclass
from functools import cached_property

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.parts.sheets import sheet_and_labels
from toltools.drawing.sections.assembled import assembled
from toltools.drawing.sections.course_names import CourseAssembly
from toltools.drawing.sections.scene import Scene, read_scene
from toltools.solver.chain import Chain
from toltools.solver.reading.sizes import Size


@dataclass(frozen=True)
class TurnedSketch:
    """An assembly whose lengths only set the proportions, so that the picture stands still under a slider.

    Each length is its left face, its right face and a number. The members take the chain's labels, in order.
    """

    title: str
    members: list[tuple[str, str, float]]
    others: list[tuple[str, str, float]]
    contacts: list[tuple[str, str]]
    gap: tuple[str, str]
    shapes: dict[str, str]

    @cached_property
    def _scene(self) -> Scene:
        sizes = {f"A{number}": size for number, size in enumerate([*self.members, *self.others], 1)}
        assembly = CourseAssembly(sizes, self.contacts)
        return read_scene(assembly, self.gap, self.shapes, "AU", None, solved=False, numbered=False)

    def draw(self, chain: Chain, solved: bool, required: Size | None = None) -> Drawing:
        empty, (*labels, closing) = sheet_and_labels(self.title, chain, solved, len(self.members), required)
        assembly, layout = self._scene.assembly, self._scene.layout
        names = dict(zip(assembly.sizes, chain.members, strict=False))
        moves = [move._replace(member=names[move.member]) for move in assembly.walk(*self.gap) if move.member]
        scene = Scene(assembly, layout, self.gap, closing, {label.name: label for label in labels}, False)
        sheet = assembled(scene, moves)
        sheet.alt = empty.alt
        return sheet
