"""Mistakes with sizes, tables, chains and their statistics, which tasks of many lessons share."""

from toltools.course.mistakes import Mistake
from toltools.solver.base.language import Phrase

MISTAKES = {
    "not-swapped": Mistake(
        Phrase("A decreasing member's deviations were not swapped"),
        Phrase(
            "The closing member is largest when a decreasing member is smallest. Its lower deviation "
            "belongs in the upper result, and its upper deviation in the lower result."
        ),
    ),
    "direction": Mistake(
        Phrase("A member's direction is reversed"),
        Phrase(
            "Let that member alone grow in your mind. If the closing member grows, it is increasing and "
            "its sensitivity is positive; if it shrinks, negative."
        ),
    ),
    "left-out": Mistake(
        Phrase("A member is left out"),
        Phrase("Walk round the loop again and tick off every member as you use it."),
    ),
    "sum-incomplete": Mistake(
        Phrase("Something is missing from a sum"),
        Phrase("List everything that belongs in the sum, and tick off each item as you add it."),
    ),
    "exchanged": Mistake(
        Phrase("Upper and lower are exchanged"),
        Phrase("The upper value is always the greater one, signs included: -0.1 is above -0.3."),
    ),
    "limits": Mistake(
        Phrase("Limits of size and deviations are mixed up"),
        Phrase("A deviation is a limit less the nominal size."),
    ),
    "half-tolerance": Mistake(
        Phrase("T and T/2 are mixed up"),
        Phrase("The tolerance T is the whole width of the field. The number after ± is T/2."),
    ),
    "micrometres": Mistake(
        Phrase("Micrometres and millimetres are mixed up"), Phrase("1 µm is 0.001 mm. Mind the unit asked.")
    ),
    "no-derivatives": Mistake(
        Phrase("The derivatives are ignored"),
        Phrase(
            "Only in a plain sum does every member count once. Here each deviation must be multiplied by "
            "its member's sensitivity."
        ),
    ),
    "chain-rule": Mistake(
        Phrase("The chain rule's ½ is missing"),
        Phrase(
            "The formula holds A2/2. When you differentiate by A2, the inner derivative ½ comes out as a "
            "factor."
        ),
    ),
    "radians": Mistake(
        Phrase("Degrees were not turned into radians"),
        Phrase(
            "Formulas and their derivatives count angles in radians: multiply degrees by π/180, and check "
            "your calculator's mode."
        ),
    ),
    "nominal-for-middle": Mistake(
        Phrase("The nominal stands for the middle"),
        Phrase(
            "Parts scatter about the middle of their field. It is the nominal only if the field is symmetric."
        ),
    ),
    "hole-for-shaft": Mistake(
        Phrase("A hole's class and a shaft's are mixed up"),
        Phrase(
            "Capitals are holes and small letters shafts. Their fields lie on opposite sides of the zero line."
        ),
    ),
    "neighbour-step": Mistake(
        Phrase("The neighbouring size step was read"),
        Phrase("A step runs from over one size up to and including the next: 30 belongs to 18 to 30."),
    ),
    "neighbour-grade": Mistake(
        Phrase("The neighbouring grade was read"), Phrase("You slipped by one column. Check its heading.")
    ),
    "no-delta": Mistake(
        Phrase("Δ is missing"),
        Phrase(
            "Holes K, M and N up to IT8, and from P on up to IT7, are raised by Δ: this grade's IT less "
            "the next finer one's."
        ),
    ),
    "radius-for-diameter": Mistake(
        Phrase("A radius is given for a diameter"),
        Phrase("The zone is a diameter, so the axis's distance from its place counts twice."),
    ),
    "added-for-squared": Mistake(
        Phrase("Values were added where squares were due"),
        Phrase("Square each term, add the squares, and take the root at the end."),
    ),
    "root-forgotten": Mistake(
        Phrase("The square root was not taken"),
        Phrase("A sum of squares is itself a square. Take its root before you go on."),
    ),
    "wrong-limit": Mistake(
        Phrase("The wrong limit was used"),
        Phrase(
            "Picture the extreme part or assembly that the question is about, and take the limit that it has."
        ),
    ),
    "as-closing": Mistake(
        Phrase("The sought member was solved as if it closed the chain"),
        Phrase(
            "Its tolerance is not the sum of the others. Write the equation for the real closing member, "
            "and solve that for the sought one."
        ),
    ),
    "corners-only": Mistake(
        Phrase("Only the limits were tried"),
        Phrase("An extreme can lie inside a field, where the derivative changes its sign."),
    ),
    "tangent-only": Mistake(
        Phrase("The first-order method was used"),
        Phrase(
            "Its tangent is level or nearly so here, and misses the curve. Put sizes into the formula itself."
        ),
    ),
    "sigma-for-3-sigma": Mistake(
        Phrase("σ and 3σ are mixed up"),
        Phrase("σ is a sixth of a normal member's tolerance. Limits lie at 3σ; a standard error is one σ."),
    ),
    "no-root": Mistake(
        Phrase("The square root of the runs is missing"),
        Phrase("A sampling error falls as 1/√n: a hundred times the runs give one more digit."),
    ),
    "per-cent": Mistake(
        Phrase("Per cent is given for per million"),
        Phrase("One per cent is 10,000 per million."),
    ),
    "rounded-down": Mistake(
        Phrase("A count was rounded down"),
        Phrase("With one group or shim fewer, some assemblies miss the requirement. Always round up."),
    ),
    "inverted": Mistake(
        Phrase("A ratio is upside down"),
        Phrase("The new design goes on top, and a part over its whole."),
    ),
    "copied": Mistake(
        Phrase("A given value is copied"),
        Phrase(
            "What the sheet gives or requires is where the work starts. Put it into the formula, and give "
            "what comes out."
        ),
    ),
    "unsigned-interference": Mistake(
        Phrase("An interference is given as positive"),
        Phrase(
            "A clearance is the hole less the shaft. Where the shaft is the larger, it keeps its minus sign."
        ),
    ),
    "three-for-six": Mistake(
        Phrase("The tolerance is divided by 3σ"),
        Phrase("A process spreads 3σ to each side, so the whole tolerance is set against 6σ: Cp = T/6σ."),
    ),
    "drift-ignored": Mistake(
        Phrase("Cp is given for Cpk"),
        Phrase(
            "They are equal only if the mean lies in the middle of the field. Otherwise Cpk = (1 − k)·Cp."
        ),
    ),
    "counted-twice": Mistake(
        Phrase("A shared member is still counted"),
        Phrase("It appears once with each sign, so its tolerance drops out twice: from each chain."),
    ),
}
