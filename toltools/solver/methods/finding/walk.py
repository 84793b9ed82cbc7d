"""Turns a path into a chain, tells the walk, and points out the parts that take several sizes to cross."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any

from toltools.solver.base.arguments import items_of, member_name
from toltools.solver.base.errors import listed
from toltools.solver.base.language import Phrase, Verbatim, sentences, tr
from toltools.solver.core.dimension import Dimension, Unknown
from toltools.solver.core.model import Model, Origin
from toltools.solver.formulas.parser import parse
from toltools.solver.methods.finding.face_tree import Move, formula_of, members_of
from toltools.solver.methods.finding.faces import part_of, read_name
from toltools.solver.working.steps import Step
from toltools.solver.working.table import Table

Naming = Callable[[str], str]  #: the name of a part or a face → that name for the reader


@dataclass(frozen=True, repr=False)
class Detour:
    """A part that a chain crosses by several sizes, where one would do.

    Attributes:
        part: The part's name.
        faces: The two faces that the direct size would join, in the order of the walk.
        members: The sizes that it would replace.
        kept: The one whose tolerance it is taken to have: the sought one, or else the longest.
        gain: By how much the chain's worst-case tolerance would fall, in mm.
    """

    part: str
    faces: tuple[str, str]
    members: tuple[str, ...]
    kept: str
    gain: float
    advice: str

    def __repr__(self) -> str:
        return self.advice


def detours(path: Sequence[Move], sizes: Mapping[str, Dimension], shown: Naming) -> list[Detour]:
    """Each run of two or more sizes with no contact between them."""
    runs = (list(run) for is_size, run in groupby(path, lambda move: bool(move.member)) if is_size)
    return [_detour(run, sizes, shown) for run in runs if len(run) > 1]


def _detour(run: list[Move], sizes: Mapping[str, Dimension], shown: Naming) -> Detour:
    start, end, names = run[0].start, run[-1].end, members_of(run)
    kept = max(names, key=lambda name: (isinstance(sizes[name], Unknown), sizes[name].exact.nominal))
    size = sizes[kept]
    gain = sum(sizes[name].exact.tolerance for name in names if name != kept)
    advice = tr("It takes {names} to cross the part {part}.", names=listed(names), part=shown(part_of(start)))
    if isinstance(size, Unknown):
        advice += " " + tr(
            "One size from {start} to {end} could replace them. It would get {gain} more tolerance than is "
            "left for {kept}.",
            start=shown(start),
            end=shown(end),
            gain=size.with_unit(gain),
            kept=kept,
        )
    else:
        advice += " " + tr(
            "One size from {start} to {end} could replace them. Made as closely as {kept}, it would take "
            "{gain} off the chain's tolerance. Or it could have all their tolerance, {total}, for the "
            "same result as now.",
            start=shown(start),
            end=shown(end),
            kept=kept,
            gain=size.with_unit(gain),
            total=size.with_unit(gain + size.exact.tolerance),
        )
    return Detour(part_of(start), (start, end), tuple(names), kept, float(gain), advice)


def model_along(
    path: Sequence[Move],
    sizes: Mapping[str, Dimension],
    name: str | None = None,
    notes: Sequence[str] = (),
    *origins: Origin,
) -> Model:
    """The chain of a path. Its members keep the order of `sizes`."""
    used = set(members_of(path))
    members = {member: size for member, size in sizes.items() if member in used}
    formula = formula_of(path, members)
    if name is not None:
        formula = f"{read_name(name)} = {formula}"
    return Model(parse(formula, "pi" in members), members, notes, origins)


@dataclass(frozen=True)
class Walk:
    """Writes the first steps in the working of a chain that was found in an assembly or a process plan."""

    path: tuple[Move, ...]
    through_parts: bool  #: true in an assembly; a plan's walk leads through the states of faces
    shown: Naming = field(default=Verbatim, compare=False)

    def __call__(self, model: Model) -> Iterator[Step]:
        start, end = self.shown(self.path[0].start), self.shown(self.path[-1].end)
        if self.through_parts:
            aim = tr("Go from {start} to {end} through the parts.", start=start, end=end)
        else:
            aim = tr("Go from {start} to {end} along the sizes that made them.", start=start, end=end)
        linked = [name for name in members_of(self.path) if name not in model.members]
        if linked:
            aim += " " + tr(
                "The formula of another chain now stands in place of {linked}.", linked=listed(linked)
            )
        yield _walk_step(self.path, aim, self.shown)
        if self.through_parts and not linked and (found := detours(self.path, model.members, self.shown)):
            yield Step(Phrase("A shorter chain"), note=" ".join(detour.advice for detour in found))

    def renamed(self, names: Mapping[str, str]) -> "Walk":
        """The same walk along members with other names."""
        path = tuple(move._replace(member=names.get(move.member, move.member)) for move in self.path)
        return replace(self, path=path)


def by_member(setting: Any, model: Model) -> Any:
    """A setting in which the name of an assembly's part gives way to its sizes. A member's own key comes first."""
    parts = _sizes_of_parts(model)
    if not (parts and isinstance(setting, Mapping)):
        return setting
    named = {str(name) for key in setting for name in items_of(key)}
    found = {}
    for key, value in setting.items():
        names: list[object] = []
        for name in items_of(key):
            if str(name) in parts:
                names += [member for member in parts[str(name)] if member not in named]
            else:
                names.append(member_name(name, [*model.members, *parts]))
        found[tuple(names)] = value
    return found


def _sizes_of_parts(model: Model) -> dict[str, list[str]]:
    """Each part that the chain crosses → its members. A name that a member has means that member."""
    parts: dict[str, list[str]] = {}
    for origin in model.origins:
        if isinstance(origin, Walk) and origin.through_parts:
            for move in origin.path:
                if move.member in model.members and part_of(move.start) not in model.members:
                    parts.setdefault(part_of(move.start), []).append(move.member)
    return parts


def _walk_step(path: Sequence[Move], aim: str, shown: Naming) -> Step:
    rows = []
    for move in path:
        ends = shown(move.start), shown(move.end)
        if not move.member:
            rows.append((*ends, tr("over a contact"), ""))
        elif move.sign > 0:
            rows.append((*ends, tr("to the right"), f"+ {move.member}"))
        else:
            rows.append((*ends, tr("to the left"), f"− {move.member}"))
    note = sentences(
        aim, tr("A size that leads to the right is added, and one that leads to the left is subtracted.")
    )
    return Step(
        Phrase("The walk"),
        note=note,
        table=Table([tr("From", context="face"), tr("To", context="face"), tr("Way"), tr("Member")], rows),
    )
