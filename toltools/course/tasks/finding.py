"""Lesson 17, and its easiest level in lesson 04: find the chain in an assembly of one's own."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from random import Random

from toltools.course.assemblies.dealing import deal
from toltools.course.assemblies.layout import Pair
from toltools.course.assemblies.variant import CODE, read_variant
from toltools.course.task import Given, Task
from toltools.course.task_kinds.loop_tasks import Numbers, chain_only, loop_task, worst_case
from toltools.course.task_kinds.wording import FIND_THE_CHAIN, SIGNED_DEVIATIONS, THREE_DECIMALS
from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.sections.views import assembly_sheet
from toltools.solver.assembly import Assembly
from toltools.solver.base.language import Phrase, sentences
from toltools.solver.chain import Chain

_SHEET = Phrase("The section shows an assembly and its gap AU. Each part has its own drawing.")
_WALK = [
    Phrase(
        "Start at the left face of the gap. Which part is it on, and where does that part touch the next one?"
    ),
    Phrase(
        "On that part's drawing, find the size between those two faces. Add it if it takes you to the "
        "right, and subtract it if it takes you to the left. Then step over the contact."
    ),
    Phrase("If no size joins the two faces, go by way of a third face of the same part."),
    Phrase("Check with the nominal sizes. They must give a positive gap, like the one in the section."),
]
_SUMS = [
    Phrase(
        "Upper deviation: add the upper deviations of the increasing members, and subtract the lower "
        "ones of the decreasing members. For the lower deviation, do the reverse."
    ),
]


def _draw(level: int, chance: Random) -> Given:
    return deal(chance, level).given()


def _problem(given: Given) -> tuple[Assembly, Pair]:
    variant = read_variant(given)
    return variant.assembly, variant.gap


def _sheet(given: Given) -> Drawing:
    variant = read_variant(given)
    return assembly_sheet(variant.assembly, variant.gap, variant.shapes)


def _task(
    name: str, title: str, lesson: str, level: int, solve: Callable[[Chain, Given], Numbers] = chain_only
) -> Task:
    statement, hints = sentences(_SHEET, FIND_THE_CHAIN), _WALK
    if solve is worst_case:
        solving = Phrase("Then find the nominal size of AU and its deviations by the worst case.")
        statement = sentences(statement, solving, SIGNED_DEVIATIONS, THREE_DECIMALS)
        hints = [*_WALK, *_SUMS]
    task = loop_task(
        name,
        title,
        lesson,
        statement,
        hints,
        draw=partial(_draw, level),
        problem=_problem,
        sheet=_sheet,
        solve=solve,
        other_gaps=lambda given: read_variant(given).other_gaps,
        hidden=[CODE],
    )
    return replace(task, words=lambda given: [read_variant(given).purpose])


TASKS = [
    _task(
        "solve-chain-1", Phrase("Find the chain and solve it, level {level}", level=1), "04", 1, worst_case
    ),
    *(
        _task(f"find-chain-{level}", Phrase("Find the chain, level {level}", level=level), "17", level)
        for level in (1, 2, 3)
    ),
    *(
        _task(
            f"solve-chain-{level}",
            Phrase("Find the chain and solve it, level {level}", level=level),
            "17",
            level,
            worst_case,
        )
        for level in (2, 3)
    ),
]
