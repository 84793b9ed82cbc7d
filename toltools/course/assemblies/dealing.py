"""Draws an assembly by chance: first its design, then its dimensioning, and last its numbers."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from random import Random
from typing import NamedTuple

from toltools.course.assemblies.catalogue import BEARINGS
from toltools.course.assemblies.dimensioning import dimension
from toltools.course.assemblies.families import FAMILIES
from toltools.course.assemblies.layout import Pair
from toltools.course.assemblies.sizing import size_up, tree_of
from toltools.course.assemblies.variant import Design, Sizes, Variant
from toltools.course.task_kinds.textbook import pick, shuffled
from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import tr
from toltools.solver.methods.finding.faces import part_of


class Level(NamedTuple):
    """The counts that make a level. A detour is a part that the chain crosses by several sizes."""

    members: range
    detours: range
    most_sizes: int


LEVELS = {
    1: Level(range(3, 5), range(1), 9),
    2: Level(range(4, 8), range(1, 2), 13),
    3: Level(range(6, 13), range(2, 4), 18),
}
_LEAST_SURPLUS, _TRIES = 2, 5000
_SMALL_FAMILIES = [name for name, family in FAMILIES.items() if 1 in family.levels]


def random_assembly(level: int = 1, seed: object = None) -> Variant:
    """An assembly to practise on, with more sizes than its gap needs.

    Args:
        level: At 1, the chain has three or four members, one for each part. At 2 it has up to seven, and one
            part takes several sizes to cross. At 3 it has up to twelve, and two or three parts do.
        seed: Anything with a steady text form. The same seed gives the same assembly. By default it is a new one.

    Returns:
        A variant, with its `assembly`, the two faces of its `gap`, its parts' `shapes` and a sentence on the gap's
        `purpose`.

    Raises:
        ToleranceError: If there is no such level.

    Example:
        >>> found = random_assembly(level=2, seed="any")
        >>> len(found.assembly.detours(*found.gap))
        1
    """
    if level not in list(LEVELS):
        raise ToleranceError(tr("The level is {level}. Choose 1, 2 or 3.", level=quoted(level)))
    return deal(Random(None if seed is None else str(seed)), level)


def deal(chance: Random, level: int) -> Variant:
    """An assembly of one level, with its sizes named in any order."""
    families = [name for name, family in FAMILIES.items() if level in family.levels]
    design, pairs = _structure(chance, level, families)
    sizes = size_up(chance, design.layout, [pairs])
    return Variant(design, _named("A", shuffled(chance, pairs), sizes), {})


def deal_two_drawings(chance: Random) -> Variant:
    """An assembly with two drawings of one part, which give the gap different chains. Either may be the shorter."""
    for _ in range(_TRIES):
        design, first = _structure(chance, 2, _SMALL_FAMILIES)
        piece = pick(chance, design.layout.pieces)
        others = [pair for pair in first if pair[0] not in piece.faces]
        both = [[pair for pair in first if pair not in others], dimension(chance, design.layout, piece)]
        own, redrawn = shuffled(chance, both)
        drawings = [[*others, *own], [*others, *redrawn]]
        if set(_members(design, drawings[0])) != set(_members(design, drawings[1])):
            sizes = size_up(chance, design.layout, drawings)
            named = _named("A", shuffled(chance, drawings[0]), sizes)
            return Variant(design, named, _named("B", shuffled(chance, redrawn), sizes))
    raise ToleranceError(tr("No part was found that can be dimensioned in two ways."))


def _structure(chance: Random, level: int, families: Sequence[str]) -> tuple[Design, list[Pair]]:
    """The family is chosen first, so that all of a level's families come up equally often."""
    rules, name = LEVELS[level], pick(chance, families)
    family = FAMILIES[name]
    for _ in range(_TRIES):
        words = tuple(pick(chance, options) for options in family.words)
        design = Design(name, pick(chance, list(BEARINGS)), words, pick(chance, family.asked))
        layout = design.layout
        count = sum(len(piece.rings) for piece in layout.pieces)
        if design.asked not in layout.gaps or design.asked in layout.easy_gaps or count > rules.most_sizes:
            continue
        pairs = [pair for piece in layout.pieces for pair in dimension(chance, layout, piece)]
        members = _members(design, pairs)
        parts = groupby(part_of(left) for left, _ in members)
        detours = sum(len(list(sizes)) > 1 for _, sizes in parts)
        if (
            len(members) in rules.members
            and detours in rules.detours
            and count - len(members) >= _LEAST_SURPLUS
        ):
            return design, pairs
    raise ToleranceError(
        tr("No assembly of the family {name} was found for level {level}.", name=name, level=level)
    )


def _members(design: Design, pairs: Sequence[Pair]) -> list[Pair]:
    path = tree_of(design.layout, pairs).path(*design.layout.gaps[design.asked].faces)
    return [pairs[int(move.member)] for move in path if move.member]


def _named(letter: str, pairs: Sequence[Pair], sizes: Mapping[Pair, str]) -> Sizes:
    return {f"{letter}{number}": (*pair, sizes[pair]) for number, pair in enumerate(pairs, 1)}
