"""Mistakes in the decisions of lessons 01 to 07: on a measured part, a class, a gap, a working or a method."""

from toltools.course.mistakes import Mistake
from toltools.solver.base.language import Phrase

MISTAKES = {
    "deviation-reversed": Mistake(
        Phrase("The deviation has the wrong sign"),
        Phrase(
            "The actual deviation is the measured size less the nominal size. It is negative for a smaller "
            "part."
        ),
    ),
    "bad-part-accepted": Mistake(
        Phrase("A part outside its limits is accepted"),
        Phrase(
            "Compare the actual deviation with both deviations of the drawing, with their signs. A size "
            "near the nominal can still lie outside the field."
        ),
    ),
    "good-part-refused": Mistake(
        Phrase("A part within its limits is not accepted"),
        Phrase("Every size between the two limits is good, and so is a size exactly on a limit."),
    ),
    "rework-or-scrap": Mistake(
        Phrase("Rework and scrap are mixed up"),
        Phrase(
            "A tool can only remove material. That saves a shaft that is too large, and a hole that is too "
            "small."
        ),
    ),
    "beyond-a-limit": Mistake(
        Phrase("The choice goes beyond one of the required limits"),
        Phrase("Calculate both of its ends, and compare each with the requirement. Near is not enough."),
    ),
    "needlessly-fine": Mistake(
        Phrase("The choice is finer than it needs to be"),
        Phrase("It would work, but a coarser one works too and is cheaper to make."),
    ),
    "drilled-depth": Mistake(
        Phrase("The drilled depth stands for the thread"),
        Phrase("The screw jams where the full thread ends, before its tip reaches the bottom of the hole."),
    ),
    "gap-misjudged": Mistake(
        Phrase("The limits of the gap are misjudged"),
        Phrase(
            "Add each deviation to the nominal size. Judge by these two limits, and not by the nominal size."
        ),
    ),
    "move-or-narrow": Mistake(
        Phrase("Moving and narrowing are mixed up"),
        Phrase(
            "Compare the two tolerances. If the gap varies by no more than is allowed, moving a field is "
            "enough. If it varies by more, no move can help."
        ),
    ),
    "line-misjudged": Mistake(
        Phrase("This is not the first wrong line"),
        Phrase(
            "Solve the task yourself, and compare your result with each line, from the top. A later line "
            "can be wrong only because it uses an earlier one."
        ),
    ),
    "error-repeated": Mistake(
        Phrase("The wrong value of the working is repeated"),
        Phrase(
            "Do not only check the arithmetic of the line. Check also that it uses the right formula and "
            "figures. Then mend it, and work on from there."
        ),
    ),
    "shortage-unsigned": Mistake(
        Phrase("A missing tolerance is given as positive"),
        Phrase(
            "If the other members use more than the requirement allows, what is left is negative. Keep its "
            "sign."
        ),
    ),
    "budget-misjudged": Mistake(
        Phrase("The verdict does not follow from the budget"),
        Phrase("A member can be made only if the tolerance that is left for it is greater than zero."),
    ),
    "error-share-misjudged": Mistake(
        Phrase("The linearisation error is misjudged"),
        Phrase("Its size in millimetres does not decide. Divide it by the whole first-order tolerance."),
    ),
}
