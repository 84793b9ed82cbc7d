"""Lesson 05: one member is sought."""

from random import Random

from toltools.course.task import Given
from toltools.course.task_kinds.design_tasks import design_task
from toltools.course.task_kinds.textbook import between, hundredths, pick, toleranced
from toltools.course.task_kinds.wording import SOUGHT_MEMBER
from toltools.drawing.parts.design import bearing_circlip, wheel_on_pin
from toltools.solver.base.language import Phrase, sentences
from toltools.solver.base.numbers import format_number
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field


def _draw_groove(chance: Random) -> Given:
    bearing, ring = pick(chance, (0.08, 0.1, 0.12, 0.15)), pick(chance, hundredths(4, 8))
    below = between(chance, 0.04, 0.25, 0.01)
    # If both members ended at their nominals, A1 would simply take the required lower deviation.
    over = pick(chance, hundredths(1, 3))
    above = between(chance, max(0.02, bearing + ring + over + 0.05 - below), 0.45, 0.01)
    return {
        "A1": "?",
        "bearing": f"{format_number(between(chance, 12, 33))} 0/-{bearing}",
        "ring": f"{pick(chance, (1.2, 1.5, 1.75, 2, 2.5))} +{over}/-{ring}",
        "required": str(Dimension(Field.of(between(chance, 0.3, 0.5, 0.05), -below, above))),
    }


def _draw_pin(chance: Random) -> Given:
    room = between(chance, 20, 45)
    return {
        "A1": toleranced(chance, room + between(chance, 8, 34), hundredths(3, 25), "±±/"),
        "A2": "?",
        "required": (
            f"{format_number(room)} "
            f"+{format_number(between(chance, 0.4, 1, 0.02))}/-{pick(chance, hundredths(2, 20))}"
        ),
    }


TASKS = [
    design_task(
        "circlip-groove",
        Phrase("The place of a circlip groove"),
        "05",
        sentences(
            Phrase("The gap beside the circlip must keep to the required size. Find A1, by the worst case."),
            SOUGHT_MEMBER,
        ),
        [
            Phrase("The gap closes the chain, although A1 is what you seek: gap = A1 − bearing − ring."),
            Phrase("The tolerance of A1 is what the other two leave of the gap's."),
            Phrase(
                "Write the gap's upper deviation as ES(A1) − EI(bearing) − EI(ring), and solve for ES(A1)."
            ),
        ],
        "gap = A1 - bearing - ring",
        "A1",
        _draw_groove,
        bearing_circlip,
    ),
    design_task(
        "wheel-on-pin",
        Phrase("The wall that carries a pin"),
        "05",
        sentences(
            Phrase(
                "The room for the wheel must keep to the required size. Find the wall's thickness A2, by the "
                "worst case."
            ),
            SOUGHT_MEMBER,
        ),
        [
            Phrase("The room closes the chain: room = A1 − A2. So A2 is a decreasing member."),
            Phrase("The room's upper deviation is ES(A1) − EI(A2). It gives you the lower deviation of A2."),
        ],
        "room = A1 - A2",
        "A2",
        _draw_pin,
        wheel_on_pin,
    ),
]
