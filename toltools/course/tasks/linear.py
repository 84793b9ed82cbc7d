"""Lessons 00 and 04: linear chains by the worst case."""

from collections.abc import Sequence
from functools import partial
from random import Random

from toltools.course.printed import PrintedTable
from toltools.course.task import Given
from toltools.course.task_kinds.chain_tasks import chain_task
from toltools.course.task_kinds.textbook import DEVIATIONS, between, hundredths, toleranced
from toltools.course.task_kinds.wording import SIGNED_DEVIATIONS, THREE_DECIMALS
from toltools.drawing.parts.linear import hub_on_shaft, stack_in_pocket
from toltools.solver.base.language import Phrase, sentences
from toltools.solver.chain import Chain

STACK = "A1 + A2 + A3 - A4"


def _draw_hub(chance: Random) -> Given:
    width = between(chance, 16, 80)
    seat = round(width + between(chance, 0.5, 2, 0.05), 2)
    return {
        "A1": toleranced(chance, seat, hundredths(3, 25), "±"),
        "A2": toleranced(chance, width, hundredths(4, 22), "///-+"),
    }


def draw_stack(chance: Random, deviations: Sequence[float] = DEVIATIONS) -> Given:
    """Three parts that stand out of their pocket."""
    parts = [between(chance, 18, 40), between(chance, 30, 60), between(chance, 26, 50)]
    sizes = [*parts, sum(parts) - between(chance, 4, 32)]
    return {f"A{number}": toleranced(chance, size, deviations) for number, size in enumerate(sizes, 1)}


TASKS = [
    chain_task(
        "hub-gap",
        Phrase("The play of a hub"),
        "00",
        sentences(
            Phrase(
                "A hub of width A2 turns on a seat of length A1. Find the nominal size of the gap and its "
                "deviations by the worst case."
            ),
            SIGNED_DEVIATIONS,
            THREE_DECIMALS,
        ),
        [
            Phrase("The gap is what the hub leaves of the seat: gap = A1 − A2."),
            Phrase(
                "The largest gap comes from the longest seat and the narrowest hub; the smallest from the reverse."
            ),
            Phrase("A deviation is a limit less the nominal: upper = largest gap − nominal gap."),
        ],
        chain=partial(Chain, "gap = A1 - A2"),
        draw=_draw_hub,
        sketch=hub_on_shaft,
    ),
    chain_task(
        "linear-chain",
        Phrase("A linear chain"),
        "04",
        sentences(
            Phrase(
                "Three parts of lengths A1, A2 and A3 lie in a pocket of depth A4. How far do they stand out? "
                "Find the nominal size of AU and its deviations by the worst case."
            ),
            SIGNED_DEVIATIONS,
            THREE_DECIMALS,
        ),
        [
            Phrase(
                "Let each member grow in turn. Which ones push the last face out, and which one lets it move in?"
            ),
            Phrase("A1, A2 and A3 are increasing and A4 is decreasing: AU = A1 + A2 + A3 − A4."),
            Phrase(
                "Upper deviation: add the upper deviations of A1, A2 and A3, and subtract the lower one of A4."
            ),
            Phrase(
                "Check: your upper deviation less your lower one must equal the sum of all four tolerances."
            ),
        ],
        chain=partial(Chain, STACK),
        draw=draw_stack,
        sketch=stack_in_pocket,
        printed=PrintedTable("linear_chain.csv", "5.1.1"),
    ),
]
