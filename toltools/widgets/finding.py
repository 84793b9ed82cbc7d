"""The explorer of lessons 04 and 17: one assembly after another, each with a chain to click."""

from toltools.course.assemblies.dealing import random_assembly
from toltools.solver.base.language import Phrase, tr
from toltools.widgets.chain_finder import ChainFinder
from toltools.widgets.controls import choice
from toltools.widgets.explorer import Explorer

_LEVELS: dict[str, int] = {
    Phrase("1 (one size for each part)"): 1,
    Phrase("2 (one part takes several sizes)"): 2,
    Phrase("3 (a long chain)"): 3,
}
_ASSEMBLIES = 30


class ChainExplorer(Explorer):
    """An explorer whose drawing is a `ChainFinder`, kept as `finder`."""

    def __init__(self, level: int) -> None:
        first = random_assembly(level, 1)
        self.finder = ChainFinder(first.assembly, first.gap, first.shapes)
        controls = {
            "level": choice(tr("Level"), _LEVELS, level),
            "number": choice(tr("Assembly"), range(1, _ASSEMBLIES + 1)),
        }
        super().__init__(self._put_up, controls)
        self.children: tuple[object, ...] = (*self.children, self.finder)
        self.add_class("toltools-tall")  # it has no slider, and its sizes must stay large enough to click

    def _put_up(self, level: int, number: int) -> list[object]:
        found = random_assembly(level, number)
        self.finder.show(found.assembly, found.gap, found.shapes, other_gaps=found.other_gaps)
        return [found.purpose]

    def _redraw(self) -> None:
        super()._redraw()
        self.things += self.finder.picker.pictures()  # for the still picture: the finder shows them itself


def chain_explorer(level: int = 2) -> ChainExplorer:
    """Find the chain of a gap by clicking its sizes, in one assembly after another (lessons 04 and 17).

    Args:
        level: The level to start at. At 1 each part is crossed by one size. At 2 one part takes several, and
            at 3 two or three parts do.

    Returns:
        An explorer. Its controls are `level` and `number`, and `finder.picker.value` is the chain so far.

    Raises:
        ToleranceError: If there is no such level.

    Example:
        >>> explorer = chain_explorer(level=1)
        >>> explorer.set(number=5)
        >>> explorer.finder.picker.progress.closed
        False
    """
    return ChainExplorer(level)
