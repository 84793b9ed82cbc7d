"""What the drawings of an assembly share: their arguments, read and checked, and the labels of the sizes."""

from dataclasses import dataclass
from functools import cached_property

from toltools.drawing.kit.captions import Caption, captions, told_apart
from toltools.drawing.kit.shapes import XY
from toltools.drawing.sections import bodies, schemes
from toltools.drawing.sections.course_names import part_name
from toltools.drawing.sections.layout import Layout, lay_out
from toltools.drawing.sections.leaders import fit_in_a_row, targets_of
from toltools.drawing.sections.places import Gap
from toltools.drawing.sections.sheet import Sheet
from toltools.solver.assembly import Assembly
from toltools.solver.base.arguments import require_type, switch
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.core.dimension import Dimension, Unknown
from toltools.solver.methods.finding.faces import read_name, read_pair
from toltools.solver.reading.sizes import Size

_MOST_SIZES = 100


@dataclass(frozen=True)
class Scene:
    """An assembly with its layout and labels. The sizes have roles only if it is shown solved."""

    assembly: Assembly
    layout: Layout
    gap: Gap | None
    closing: Caption | None
    labels: dict[str, Caption]
    numbered: bool

    @cached_property
    def targets(self) -> dict[str, XY]:
        """Each part → the point in the section at which its leader ends."""
        return targets_of(self.layout)

    @cached_property
    def numbers(self) -> dict[str, int]:
        """Each part → its item number. They run from left to right, and so say nothing about the chain."""
        order = sorted(self.targets, key=self.targets.__getitem__)
        return {part: number for number, part in enumerate(order, 1)}

    @cached_property
    def _hatches(self) -> dict[str, str]:
        return bodies.hatches_of(self.layout)

    def title(self, part: str) -> str:
        """A part's name as it is written on its drawing."""
        name = part_name(self.assembly, part).replace("_", " ")
        return Verbatim(f"{self.numbers[part]} – {name}" if self.numbered else name)

    def view(self, layout: Layout, parts: list[str], fills: dict[str, str]) -> Sheet:
        """Some parts in section, or as bars if they have no shapes."""
        if layout.profiles:
            return bodies.draw_parts(layout, parts, self._hatches, fills)
        return schemes.draw_bars(layout, parts, fills)


def read_gap(assembly: object, gap: object) -> Gap | None:
    """The two faces of the gap, if there is one. This also checks the assembly itself."""
    require_type(tr("The assembly"), assembly, Assembly, 'Assembly({"A1": ("ring.left", "ring.right", "2")})')
    assert isinstance(assembly, Assembly)
    if len(assembly.sizes) > _MOST_SIZES:
        raise ToleranceError(
            tr(
                "An assembly of {count} sizes is too large to draw. Draw one of up to {most}.",
                count=len(assembly.sizes),
                most=_MOST_SIZES,
            )
        )
    if gap is None:
        return None
    pair = read_pair(tr("The gap"), gap, [face for faces in assembly.parts.values() for face in faces])
    assembly.walk(*pair)
    return pair


def read_scene(
    assembly: Assembly,
    gap: object,
    shapes: object,
    name: str,
    closing: Size | None,
    solved: bool,
    numbered: bool,
    walked: bool = False,
) -> Scene:
    """Check the arguments of a drawing, and lay the assembly out."""
    pair, solved = read_gap(assembly, gap), switch("solved", solved)
    require_type(tr("The closing member's name"), name, str, '"AU"')
    name = read_name(name)
    if not pair and (solved or walked or closing is not None or name != "AU"):
        raise ToleranceError(
            tr(
                'A chain and its closing member belong to a gap. Name its faces: gap=("ring.right", '
                '"shaft.groove").'
            )
        )
    closing_label, labels = labels_of(assembly, pair, name, closing, solved, walked)
    width = None
    if closing is not None and closing_label and isinstance(closing_label.size, Dimension):
        width = closing_label.size.middle or None
    layout = lay_out(assembly, shapes, pair, width)
    numbered = switch("numbered", numbered) or not fit_in_a_row(
        part_name(assembly, part) for part in assembly.parts
    )
    return Scene(assembly, layout, pair, closing_label, labels, numbered)


def labels_of(
    assembly: Assembly, gap: Gap | None, name: str, closing: Size | None, solved: bool, walked: bool = False
) -> tuple[Caption | None, dict[str, Caption]]:
    """The label of the gap, if there is one, and those of the sizes by their names."""
    closing_label = _closing_label(assembly, gap, name, closing, solved) if gap else None
    moves = assembly.walk(*gap) if gap and (solved or walked) else []
    roles = {move.member: "increasing" if move.sign > 0 else "decreasing" for move in moves}
    labels = [Caption(key, entry.size, roles.get(key, "")) for key, entry in assembly.sizes.items()]
    return closing_label, {label.name: label for label in told_apart(labels)}


def _closing_label(assembly: Assembly, gap: Gap, name: str, closing: Size | None, solved: bool) -> Caption:
    if name in assembly.sizes:
        raise ToleranceError(
            tr('{name} is already a size of the assembly. Give the gap another, as in name="gap".', name=name)
        )
    if closing is None and not solved:
        return Caption(name, "?", "closing")
    chain = assembly.chain(*gap, name)
    known = not any(isinstance(member, Unknown) for member in chain.members.values())
    return captions(chain, solved=solved and known, closing=closing)[chain.name]
