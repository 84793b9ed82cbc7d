"""Lesson 06: planar chains by the total differential."""

from random import Random

from toltools.course.printed import PrintedTable
from toltools.course.task import Given
from toltools.course.task_kinds.chain_tasks import chain_task
from toltools.course.task_kinds.textbook import between, hundredths, toleranced
from toltools.course.task_kinds.wording import FIRST_ORDER, PER_DEGREE, SIGNED_SENSITIVITIES
from toltools.drawing.parts import planar
from toltools.solver import builders
from toltools.solver.base.language import Phrase, sentences
from toltools.solver.core.dimension import DEGREE

_ASK = sentences(
    Phrase("Find both sensitivities, the nominal size of AU and its deviations, to three decimals."),
    FIRST_ORDER,
    SIGNED_SENSITIVITIES,
)
_COMBINE = Phrase(
    "Multiply each member's two deviations by its sensitivity. The greater products add up to the "
    "upper deviation, and the smaller ones to the lower."
)


def _draw_holes(chance: Random) -> Given:
    distance = between(chance, 60, 180)
    offset = between(chance, 0.5 * distance, 0.88 * distance)
    fine = hundredths(2, 20)
    return {"A1": toleranced(chance, distance, fine, "±"), "A2": toleranced(chance, offset, fine, "±±/")}


def _draw_triangle(chance: Random) -> Given:
    side = between(chance, 15, 90)
    return {
        "A1": toleranced(chance, side),
        "A2": toleranced(chance, between(chance, 1.1 * side, 1.76 * side, 2)),
    }


def _draw_segment(chance: Random) -> Given:
    radius = between(chance, 15, 90)
    chord = between(chance, 1.15 * radius, 1.76 * radius)
    return {"A1": toleranced(chance, radius, forms="+"), "A2": toleranced(chance, chord, forms="±±/")}


def _draw_sector(chance: Random) -> Given:
    angle = toleranced(chance, between(chance, 25, 135), (0.25, 0.5, 0.75, 1), "±±+", DEGREE)
    return {"A1": toleranced(chance, between(chance, 20, 120)), "A2": angle}


TASKS = [
    chain_task(
        "hole-distance",
        Phrase("The distance of two holes"),
        "06",
        sentences(Phrase("Two holes lie A1 apart, and A2 apart in y. AU is their distance in x."), _ASK),
        [
            Phrase("A1 is the hypotenuse of a right triangle whose legs are A2 and AU."),
            Phrase("AU = √(A1² − A2²). The derivative of √u is u′/(2√u)."),
            Phrase("∂AU/∂A1 = A1/AU and ∂AU/∂A2 = −A2/AU, both at the nominal sizes."),
            _COMBINE,
        ],
        chain=builders.hole_distance,
        draw=_draw_holes,
        sketch=planar.hole_plate,
        follows={"dA1": "{A1} / nominal", "dA2": "-{A2} / nominal"},
        printed=PrintedTable("hole_distance.csv", "5.2.1"),
    ),
    chain_task(
        "triangle-height",
        Phrase("The height of a point"),
        "06",
        sentences(
            Phrase(
                "A part of full height A2 ends in an isosceles point with sides A1. AU is the point's height."
            ),
            _ASK,
        ),
        [
            Phrase("The centre line cuts the point into two right triangles, each with the leg A2/2."),
            Phrase("AU = √(A1² − (A2/2)²). Write it as √(A1² − A2²/4) before you differentiate."),
            Phrase("∂AU/∂A1 = A1/AU and ∂AU/∂A2 = −A2/(4·AU)."),
            _COMBINE,
        ],
        chain=builders.triangle_height,
        draw=_draw_triangle,
        sketch=planar.pointed_part,
        follows={"dA1": "{A1} / nominal", "dA2": "-{A2} / (4 * nominal)"},
        halved="A2",
        printed=PrintedTable(
            "triangle_height.csv",
            "5.2.2",
            Phrase(
                "Your answer equals the printed key, but that key is wrong. Its ∂AU/∂A2 = -1.333 is the "
                "derivative by half the base: the chain rule's ½ is missing, and the printed deviations "
                "inherit the slip."
            ),
        ),
    ),
    chain_task(
        "arc-height",
        Phrase("The height of an arc"),
        "06",
        sentences(Phrase("A circular segment has the radius A1 and the chord A2. AU is its height."), _ASK),
        [
            Phrase(
                "Join the centre to one end of the chord. The chord lies h = √(A1² − (A2/2)²) from the centre."
            ),
            Phrase("AU = A1 − h. The radius appears twice, and both places count in its derivative."),
            Phrase("∂AU/∂A1 = 1 − A1/h and ∂AU/∂A2 = A2/(4·h). The radius is a decreasing member."),
            _COMBINE,
        ],
        chain=builders.arc_height,
        draw=_draw_segment,
        sketch=planar.segment,
        follows={"dA1": "1 - {A1} / ({A1} - nominal)", "dA2": "{A2} / (4 * ({A1} - nominal))"},
        halved="A2",
        printed=PrintedTable(
            "arc_height.csv",
            "5.2.3",
            Phrase(
                "Your answer equals the printed key, which rounds the nominal size to whole millimetres. The "
                "deviations count from the unrounded size, so give it to three decimals."
            ),
        ),
    ),
    chain_task(
        "arc-length",
        Phrase("The length of an arc"),
        "06",
        sentences(Phrase("An arc has the radius A1 and the angle A2. AU is its length."), _ASK, PER_DEGREE),
        [
            Phrase("AU = A1·A2 holds only with the angle in radians: multiply degrees by π/180."),
            Phrase("∂AU/∂A1 is the angle in radians. ∂AU/∂A2 is A1 per radian, or A1·π/180 per degree."),
            _COMBINE,
        ],
        chain=builders.arc_length,
        draw=_draw_sector,
        sketch=planar.sector,
    ),
]
