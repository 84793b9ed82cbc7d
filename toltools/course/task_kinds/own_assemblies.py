"""A teacher's own assembly as a task: the student finds its chain, and goes on to solve it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from random import Random

from toltools.course.loops.loop import Pair
from toltools.course.task import Given, Task
from toltools.course.task_kinds import loop_tasks, wording
from toltools.course.task_kinds.own_tasks import instructions, with_decimals
from toltools.course.task_kinds.textbook import shuffled
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.sections.layout import lay_out
from toltools.drawing.sections.views import assembly_sheet, shape_faults
from toltools.solver.assembly import Assembly
from toltools.solver.base.errors import ToleranceError, listed
from toltools.solver.base.language import Phrase, Verbatim, sentences, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.formulas.parser import parse
from toltools.solver.methods.finding.face_tree import Move
from toltools.solver.methods.finding.faces import backward_sizes

SOUGHT = "X"  #: a sought size's name, where the others are shuffled
_ORDER = "order of the sizes"  #: the given value that tells which of the teacher's sizes has which name


@dataclass(frozen=True)
class OwnAssembly:
    """All that a teacher says of an assembly, but for its numbers.

    Attributes:
        faces: Each size, by the teacher's name → its left and its right face.
        contacts: The faces that touch.
        gap: The left and the right face of the closing member.
        closing: The closing member's name.
        shapes: The parts' shapes, or their kinds, or nothing.
        allow_scheme: Whether a scheme will do where no section can be worked out.
        sought: The size that the student is to find, if there is one.
        method: "worst-case" or "rss".
    """

    faces: Mapping[str, Pair]
    contacts: Sequence[Pair]
    gap: Pair
    closing: str
    shapes: Mapping[str, str]
    allow_scheme: bool
    sought: str
    method: str

    def assembly(self, given: Given) -> Assembly:
        """The assembly of one sheet, with the names that its sizes have there."""
        shown = [name for name in given if name not in ("required", _ORDER)]
        own = given[_ORDER].split() if _ORDER in given else shown
        sizes = {name: (*self.faces[mine], given[name]) for name, mine in zip(shown, own, strict=True)}
        return Assembly(sizes, self.contacts)

    def sheet(self, given: Given) -> Drawing:
        """The section, and the drawings of the parts."""
        required = given.get("required")
        return assembly_sheet(
            self.assembly(given), self.gap, self.shapes, name=self.closing, closing=required
        )

    def require_sound(self, given: Given) -> None:
        """Refuse numbers, under the teacher's names, with which the gap closes or the parts overlap."""
        try:
            self._require_fit(given)
        except ToleranceError as error:
            # A size that is typed from right to left spoils every draw, and is the likelier cause.
            backward = backward_sizes(Move(*faces, name, +1) for name, faces in self.faces.items())
            raise ToleranceError(" ".join([str(error), *backward])) from None

    def _require_fit(self, given: Given) -> None:
        assembly, required = self.assembly(given), given.get("required")
        chain = assembly.chain(*self.gap, self.closing)
        if required:
            found = chain.solve_for(self.sought, required, self.method)
            assembly = assembly.replace(None, **{self.sought: found})
            chain = assembly.chain(*self.gap, self.closing)
        gap = chain.rss() if self.method == "rss" else chain.worst_case()
        drawn = listed((f"{name} = {size}" for name, size in given.items()), limit=len(given))
        if gap.max <= 0:
            raise ToleranceError(
                tr(
                    "With {sizes}, {left} does not lie to the left of {right}. Give the gap's left face first, "
                    "or change the sizes.",
                    sizes=drawn,
                    left=Verbatim(self.gap[0]),
                    right=Verbatim(self.gap[1]),
                )
            )
        if round(gap.min, 9) < 0:
            raise ToleranceError(
                tr(
                    "With {sizes}, the gap can close, since its lower limit is {limit} mm. "
                    "Widen the gap, or narrow the tolerances.",
                    sizes=drawn,
                    limit=format_number(gap.min, 3),
                )
            )
        if faults := self._faults(assembly):
            raise ToleranceError(
                tr(
                    "With {sizes}, the parts do not fit together. {faults}",
                    sizes=drawn,
                    faults=Verbatim(" ".join(faults[:3])),
                )
            )

    def _faults(self, assembly: Assembly) -> list[str]:
        try:
            profiles = lay_out(assembly, self.shapes, self.gap).profiles
        except ToleranceError as error:
            return [str(error)]
        if profiles:
            return shape_faults(assembly, {part: str(shape) for part, shape in profiles.items()}, self.gap)
        if self.allow_scheme:
            return []
        return [
            tr(
                "Either they overlap, or their names do not tell their shapes. See that each size has its left "
                "face first. Then describe the parts under [assembly.shapes], or set allow_scheme = true to "
                "have them drawn as bars."
            )
        ]


def assembly_task(
    name: str,
    title: str,
    statement: str,
    parts: OwnAssembly,
    draw: Callable[[Random], Given],
    *,
    numbers: bool = True,
    shuffle: bool = True,
) -> Task:
    """Make a task from a teacher's assembly.

    Args:
        name: The task's name.
        title: Its heading on a sheet.
        statement: The teacher's words. Sentences on the chain, the method and the precision are added.
        parts: The assembly.
        draw: Proposes the sizes, and "required" if one is sought.
        numbers: Whether numbers are asked for after the chain.
        shuffle: Whether the sizes are called A1, A2 and so on, in another order on each sheet.

    Returns:
        The task. It draws again where numbers give an assembly that does not hold together.
    """

    def sound_draw(chance: Random) -> Given:
        given = draw(chance)
        parts.require_sound(given)
        return _renamed(chance, given, parts.sought) if shuffle else given

    sheet = Phrase(
        "The section shows the assembly, with the drawings of its parts below. The gap is called {name}.",
        name=parts.closing,
    )
    text = [Verbatim(statement.lstrip()), sheet, wording.FIND_THE_CHAIN]
    if numbers:
        sought = SOUGHT if parts.sought and shuffle else parts.sought
        text += [Phrase("Then solve the chain."), *instructions(parse("A1 - A2"), parts.method, sought)]
    task = loop_tasks.loop_task(
        name,
        Verbatim(title),
        "",
        sentences(*text),
        (),
        draw=sound_draw,
        problem=lambda given: (parts.assembly(given), parts.gap),
        sheet=parts.sheet,
        solve=_solver(parts) if numbers else loop_tasks.chain_only,
        closing=parts.closing,
        hidden=[_ORDER],
    )
    return replace(task, key=lambda given: with_decimals(task.key(given)))


def _solver(parts: OwnAssembly) -> Callable[..., loop_tasks.Numbers]:
    if parts.sought:
        return partial(loop_tasks.sought_member, method=parts.method)
    return loop_tasks.rss if parts.method == "rss" else loop_tasks.worst_case


def _renamed(chance: Random, given: Given, sought: str) -> Given:
    order = shuffled(chance, [name for name in given if name not in ("required", sought)])
    sizes = {f"A{number}": given[name] for number, name in enumerate(order, 1)}
    if sought:
        sizes |= {SOUGHT: given[sought], "required": given["required"]}
        order.append(sought)
    return {**sizes, _ORDER: " ".join(order)}
