"""The mistakes that the marker recognises, and what it says about each."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Mistake:
    title: str
    advice: str


MISTAKES = {
    "not-swapped": Mistake(
        "A decreasing member's deviations were not swapped",
        "The closing member is largest when a decreasing member is smallest. Its lower deviation belongs in "
        "the upper result, and its upper deviation in the lower result.",
    ),
    "direction": Mistake(
        "A member's direction is reversed",
        "Let that member alone grow in your mind. If the closing member grows, it is increasing and its "
        "sensitivity is positive; if it shrinks, negative.",
    ),
    "left-out": Mistake(
        "A member is left out", "Walk round the loop again and tick off every member as you use it."
    ),
    "exchanged": Mistake(
        "Upper and lower are exchanged",
        "The upper value is always the greater one, signs included: -0.1 is above -0.3.",
    ),
    "limits": Mistake(
        "Limits of size are given for deviations", "A deviation is a limit less the nominal size."
    ),
    "half-tolerance": Mistake(
        "T and T/2 are mixed up",
        "The tolerance T is the whole width of the field. The number after ± is T/2.",
    ),
    "micrometres": Mistake(
        "Micrometres and millimetres are mixed up", "1 µm is 0.001 mm. Mind the unit asked."
    ),
    "no-derivatives": Mistake(
        "The derivatives are ignored",
        "Only in a plain sum does every member count once. Here each deviation must be multiplied by its "
        "member's sensitivity.",
    ),
    "chain-rule": Mistake(
        "The chain rule's ½ is missing",
        "The formula holds A2/2. When you differentiate by A2, the inner derivative ½ comes out as a factor.",
    ),
    "radians": Mistake(
        "Degrees were not turned into radians",
        "A derivative by an angle is per radian. Multiply by π/180 to use it with degrees.",
    ),
}
