"""Mistakes in differentiating loop equations."""

from toltools.course.mistakes import Mistake
from toltools.solver.base.language import Phrase

MISTAKES = {
    "frozen-unknown": Mistake(
        Phrase("An unknown was held still"),
        Phrase(
            "When a size changes, the rod's angle changes too, or the loop would open. Differentiate both "
            "equations, and treat every unknown as a variable."
        ),
    ),
    "minus-lost": Mistake(
        Phrase("The minus of −B⁻¹A is missing"),
        Phrase(
            "A·ds + B·du = 0, so A·ds changes its sign when it goes to the other side. Check one sign on "
            "the drawing."
        ),
    ),
    "left-in-radians": Mistake(
        Phrase("A sensitivity is left in radians"),
        Phrase(
            "The loop equations give the angle's change in radians per mm. Multiply it by 180/π to get "
            "degrees per mm."
        ),
    ),
    "offset-side": Mistake(
        Phrase("The offset is taken on the wrong side"),
        Phrase(
            "The slider's path lies on the same side of the axis as the crank pin. So the rod falls only "
            "by r·sin θ − e."
        ),
    ),
}
