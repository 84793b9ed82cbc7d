"""Lessons 00 and 04: linear chains by the worst case."""

from functools import partial
from random import Random

from toltools.chain import Chain
from toltools.course.chain_tasks import chain_task
from toltools.course.printed import PrintedTable
from toltools.course.task import Given
from toltools.course.textbook import COARSE, between, toleranced
from toltools.drawing.parts.linear import hub_on_shaft, stack_in_pocket

STACK = "A1 + A2 + A3 - A4"


def _draw_hub(chance: Random) -> Given:
    width = between(chance, 16, 80)
    seat = round(width + between(chance, 0.4, 0.9, 0.1), 1)
    return {
        "A1": toleranced(chance, seat, COARSE[:4], "±"),
        "A2": toleranced(chance, width, COARSE[:3], "-+"),
    }


def draw_stack(chance: Random) -> Given:
    parts = [between(chance, 18, 40), between(chance, 30, 60), between(chance, 26, 50)]
    sizes = [*parts, sum(parts) - between(chance, 6, 22)]
    return {f"A{number}": toleranced(chance, size) for number, size in enumerate(sizes, 1)}


TASKS = [
    chain_task(
        "hub-gap",
        "The play of a hub",
        "00",
        "A hub of width A2 turns on a seat of length A1. Find the nominal size of the gap and its deviations.",
        [
            "The gap is what the hub leaves of the seat: gap = A1 − A2.",
            "The largest gap comes from the longest seat and the narrowest hub; the smallest from the reverse.",
            "A deviation is a limit less the nominal: upper = largest gap − nominal gap.",
        ],
        chain=partial(Chain, "gap = A1 - A2"),
        draw=_draw_hub,
        sketch=hub_on_shaft,
    ),
    chain_task(
        "linear-chain",
        "A linear chain",
        "04",
        "Three parts of lengths A1, A2 and A3 lie in a pocket of depth A4. How far do they stand out? Find "
        "the nominal size of AU and its deviations by the worst case.",
        [
            "Let each member grow in turn. Which ones push the last face out, and which one swallows it?",
            "A1, A2 and A3 are increasing and A4 is decreasing: AU = A1 + A2 + A3 − A4.",
            "Upper deviation: add the upper deviations of A1, A2 and A3, and subtract the lower one of A4.",
            "Check: your upper deviation less your lower one must equal the sum of all four tolerances.",
        ],
        chain=partial(Chain, STACK),
        draw=draw_stack,
        sketch=stack_in_pocket,
        printed=PrintedTable("linear_chain.csv", "5.1.1"),
    ),
]
