"""Lesson 05: one member is sought."""

from collections.abc import Callable, Sequence
from random import Random

from toltools.chain import Chain
from toltools.core.numbers import plain
from toltools.course.answer_key import AnswerKey, Quantity, Slip
from toltools.course.chain_tasks import deviation_slips
from toltools.course.task import Given, Task
from toltools.course.textbook import between, pick, toleranced
from toltools.drawing.canvas import Drawing
from toltools.drawing.parts.design import bearing_circlip, wheel_on_pin
from toltools.sizes import dim


def design_task(
    name: str,
    title: str,
    lesson: str,
    statement: str,
    hints: Sequence[str],
    formula: str,
    sought: str,
    draw: Callable[[Random], Given],
    sketch: Callable[..., Drawing],
) -> Task:
    """A task that asks for the member `sought`. Its given values hold the members and "required"."""

    def chain(given: Given) -> Chain:
        return Chain(formula, **{member: size for member, size in given.items() if member != "required"})

    def key(given: Given) -> AnswerKey:
        found, required = chain(given).solve_for(sought, given["required"]), dim(given["required"])
        right = {
            "nominal": found.nominal,
            "tolerance": found.tolerance,
            "upper": found.upper,
            "lower": found.lower,
        }
        others = chain(given).replace(**{sought: found.nominal}).worst_case()
        spread = required.tolerance + others.tolerance
        middle = (found.upper + found.lower) / 2
        slips = [
            Slip(
                "as-closing",
                {"tolerance": spread, "upper": middle + spread / 2, "lower": middle - spread / 2},
            ),
            Slip("direction", {"upper": -found.lower, "lower": -found.upper}, sought),
            *deviation_slips(right),
            Slip("half-tolerance", {"tolerance": found.tolerance / 2}),
        ]
        # The same limits about another nominal lose only the nominal's point.
        follows = {"upper": f"{plain(found.max)} - nominal", "lower": f"{plain(found.min)} - nominal"}
        labels = {
            "nominal": "Nominal size",
            "tolerance": "Tolerance",
            "upper": "Upper deviation",
            "lower": "Lower deviation",
        }
        return AnswerKey(
            [Quantity(q, f"{label} of {sought}") for q, label in labels.items()], right, slips, follows
        )

    return Task(
        name,
        title,
        lesson,
        statement + " Take its nominal from the nominal sizes as they are written.",
        [
            *hints,
            "Check: put your answer into the chain. Its worst case must give exactly the required limits.",
        ],
        draw,
        key,
        lambda given: chain(given).solve_for(sought, given["required"]).steps(),
        lambda given: sketch(chain(given), solved=False, required=given["required"]),
    )


def _draw_groove(chance: Random) -> Given:
    return {
        "A1": "?",
        "bearing": f"{plain(between(chance, 12, 33))} 0/-{pick(chance, (0.1, 0.12, 0.15))}",
        "ring": f"{pick(chance, (1.2, 1.5, 1.75, 2, 2.5))} 0/-{pick(chance, (0.05, 0.06, 0.08))}",
        "required": toleranced(chance, pick(chance, (0.25, 0.3, 0.35, 0.4)), (0.1, 0.15, 0.2, 0.25), "±/"),
    }


def _draw_pin(chance: Random) -> Given:
    room = between(chance, 20, 45)
    return {
        "A1": toleranced(chance, room + between(chance, 12, 30), (0.05, 0.1, 0.15, 0.2), "±±/"),
        "A2": "?",
        "required": f"{plain(room)} +{plain(between(chance, 0.3, 0.8, 0.1))}/0",
    }


TASKS = [
    design_task(
        "circlip-groove",
        "The place of a circlip groove",
        "05",
        "The gap beside the circlip must keep to the required size. Find A1, by the worst case.",
        [
            "The gap closes the chain, although A1 is what you seek: gap = A1 − bearing − ring.",
            "The tolerance of A1 is what the other two leave of the gap's.",
            "Write the gap's upper deviation as ES(A1) − EI(bearing) − EI(ring), and solve for ES(A1).",
        ],
        "gap = A1 - bearing - ring",
        "A1",
        _draw_groove,
        bearing_circlip,
    ),
    design_task(
        "wheel-on-pin",
        "The wall that carries a pin",
        "05",
        "The room for the wheel must keep to the required size. Find the wall's thickness A2, by the worst case.",
        [
            "The room closes the chain: room = A1 − A2. So A2 is a decreasing member.",
            "The room's upper deviation is ES(A1) − EI(A2). It gives you the lower deviation of A2.",
        ],
        "room = A1 - A2",
        "A2",
        _draw_pin,
        wheel_on_pin,
    ),
]
