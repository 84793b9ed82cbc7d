"""Any assembly as a widget in which to find a chain, outside an exercise."""

from collections.abc import Iterable, Mapping

import ipywidgets as w

from toltools.course.loops.loop import Loop, Pair
from toltools.course.marking import mark
from toltools.course.study.attempts import Memory
from toltools.course.study.traps import fingerprint
from toltools.course.task_kinds.loop_tasks import chain_only, loop_key
from toltools.drawing.kit.panels import Panels
from toltools.drawing.sections.views import assembly_sheet
from toltools.solver.assembly import Assembly
from toltools.solver.base.arguments import require_type
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr
from toltools.solver.core.dimension import Unknown
from toltools.solver.methods.finding.faces import read_pair
from toltools.solver.working.table import to_html
from toltools.widgets.explorer import Notice
from toltools.widgets.loop_picker import LoopPicker
from toltools.widgets.section_links import SectionLinks
from toltools.widgets.still import StillBox, button, discard, page, row

_LESSON = "17"  # on finding the chain


class ChainFinder(StillBox):
    """A `LoopPicker`, with advice on request and the worst case once the loop closes. It recalls its chain."""

    def __init__(
        self,
        assembly: Assembly,
        gap: Pair,
        shapes: Mapping[str, str] | None = None,
        name: str = "AU",
        start: str = "",
    ) -> None:
        self._stage, self.verdict, self.links, self.warning = w.VBox(), page(), SectionLinks(), w.HTML()
        self.buttons = {
            "check": button(tr("What is wrong?"), self._check),
            "next": button(tr("Show the next size"), self._next),
        }
        super().__init__([self._stage, row(*self.buttons.values()), self.warning, self.verdict, self.links])
        self.add_class("toltools-finder")
        self.show(assembly, gap, shapes, name, start=start)

    def show(
        self,
        assembly: Assembly,
        gap: Pair,
        shapes: Mapping[str, str] | None = None,
        name: str = "AU",
        other_gaps: Iterable[Pair] = (),
        start: str = "",
    ) -> None:
        """Put up an assembly, with the arguments of `chain_finder`. The advice knows the chains of `other_gaps`."""
        require_type(tr("The assembly"), assembly, Assembly, "Assembly(sizes, contacts)")
        gap = read_pair(tr("The gap"), gap, [face for faces in assembly.parts.values() for face in faces])
        sheet = assembly_sheet(assembly, gap, shapes, name=name)
        self._chain = assembly.chain(*gap, name)
        self._key = loop_key(assembly, gap, chain_only(self._chain, {}), closing=name, other_gaps=other_gaps)
        (loop,) = self._key.picked
        assert isinstance(loop, Loop)
        if start and (why := loop.why_unreadable(start)):
            raise ToleranceError(tr("The text of start is {cause}.", cause=why))
        earlier, self.picker = self._stage.children, LoopPicker(loop, sheet)
        self._stage.children = [self.picker]
        discard(earlier)
        self.picker.value = start
        self._still = self._view()
        self._memory = Memory(f"chain/{fingerprint([loop.sizes, loop.contacts, gap, start])}", self._warn)
        if isinstance(left := self._memory.recall(), str):
            self.picker.restore(left)
        self.picker.observe(self._changed, "value")
        self._tell(self._result())

    def still(self) -> list[object]:
        """The sheet with the loop as far as it has grown. A chain that was only recalled is left out."""
        return self._still or self._view()

    def _changed(self, _: object) -> None:
        self._still = []
        self._memory.keep(self.picker.value, typing=True)
        self._tell(self._result())

    def _warn(self, message: str) -> None:
        self.warning.value = to_html(Notice(tr("Not saved"), message))

    def _view(self) -> list[object]:
        return [Panels(*self.picker.pictures()), self.picker.progress.sentence(), *self._result()]

    def _result(self) -> list[object]:
        is_known = not any(isinstance(size, Unknown) for size in self._chain.members.values())
        closed = self.picker.progress.closed and is_known
        return [Notice(tr("Worst case"), str(self._chain.worst_case()))] if closed else []

    def _tell(self, things: list[object], mistakes: Iterable[str] = ()) -> None:
        self.verdict.value = "".join(map(to_html, things))
        self.links.show(mistakes, _LESSON)

    def _check(self) -> None:
        feedback = mark(self._key, {"chain": self.picker.value})
        words = tr("Nothing is wrong.") if feedback.all_right else feedback["chain"].words
        advice: list[object] = [Notice(*told) for told in feedback.advice()]
        self._tell(advice or [Notice(tr("Your chain"), words), *self._result()], feedback.mistakes)

    def _next(self) -> None:
        """Keep the walk as far as it is right, and add one size."""
        loop, own = self.picker.progress.loop, dict(self.picker.drawing.picks)
        picks = []
        for name, sign in loop.between(*loop.gap).items():
            picks.append([name, sign])
            if own.get(name) != sign:
                break
        self.picker.drawing.picks = picks


def chain_finder(
    assembly: Assembly,
    gap: Pair,
    shapes: Mapping[str, str] | None = None,
    *,
    name: str = "AU",
    start: str = "",
) -> ChainFinder:
    """Find a chain by clicking the sizes on an assembly's drawings, and watch the loop grow.

    Args:
        assembly: The parts, sizes and contacts.
        gap: The left and the right face of the gap.
        shapes: Each part → its shape, as for `drawing.section`.
        name: The closing member's name.
        start: The sizes that are picked at first, as a sum such as "A1 - A2".

    Returns:
        The widget. `picker.value` is the chain as text, and `show(...)` puts up another assembly.

    Raises:
        ToleranceError: If the gap has no chain, the shapes contradict the assembly, or `start` is no chain.

    Example:
        >>> from toltools import Assembly
        >>> sizes = {"A1": ("pin.head", "pin.end", "20.3 ±0.1"), "A2": ("wheel.left", "wheel.right", "20 -0.1")}
        >>> finder = chain_finder(Assembly(sizes, [("pin.head", "wheel.left")]), ("wheel.right", "pin.end"))
        >>> finder.picker.value = "A1 - A2"
        >>> finder.picker.progress.sentence()
        'The loop is closed.'
    """
    require_type("start", start, str, '"A1 - A2"')
    return ChainFinder(assembly, gap, shapes, name, start)
