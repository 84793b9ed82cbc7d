"""Mistakes with scatter, simulations, allocation and the methods of assembly (lessons 08 to 12)."""

from toltools.course.mistakes import Mistake
from toltools.solver.base.language import Phrase

MISTAKES = {
    "asymmetry-ignored": Mistake(
        Phrase("The asymmetry α is left out"),
        Phrase("A member's mean lies α·δ from the middle of its field. Use Δ + α·δ."),
    ),
    "scatter-ignored": Mistake(
        Phrase("The relative scatter k is left out"),
        Phrase("Only a normal member has k = 1. Multiply each half-tolerance by its k before you square it."),
    ),
    "scatter-not-squared": Mistake(
        Phrase("k is not squared"), Phrase("The whole product k·δ is squared, not only δ.")
    ),
    "asymmetry-sign": Mistake(
        Phrase("The sign of α is lost"),
        Phrase(
            "Find each member's mean first, as Δ + α·δ with the sign of α. Then subtract that of a "
            "decreasing member."
        ),
    ),
    "drift-added": Mistake(
        Phrase("The drift was counted towards the farther limit"),
        Phrase(
            "A drift to either side brings the mean nearer to a limit. Take k as positive, so that Cpk is "
            "below Cp."
        ),
    ),
    "one-standard-error": Mistake(
        Phrase("The interval reaches only one standard error"),
        Phrase(
            "The truth lies outside that about one time in three. Go as far to each side as the task says: "
            "2 or 1.96 standard errors."
        ),
    ),
    "root-of-the-rate": Mistake(
        Phrase("The root of the rate was taken"),
        Phrase(
            "The error comes from the rejects that were really counted. Take the root of the count, then "
            "scale it."
        ),
    ),
    "estimate-alone": Mistake(
        Phrase("The verdict rests on the estimate alone"),
        Phrase(
            "Another seed could give the opposite verdict. See whether the allowed rate lies inside the "
            "interval."
        ),
    ),
    "interval-misread": Mistake(
        Phrase("The interval is compared wrongly"),
        Phrase(
            "The requirement is met if both ends lie below the allowed rate, and missed if both lie above it."
        ),
    ),
    "beyond-the-workshop": Mistake(
        Phrase("The grade does not fit, or cannot be made"),
        Phrase(
            "Compare what is left with what the members need in the workshop's finest grade. A finer one "
            "is no answer."
        ),
    ),
    "not-the-coarsest": Mistake(
        Phrase("That is not the coarsest grade that fits"),
        Phrase(
            "Add the three tolerances grade by grade. Take the last grade whose sum is not more than what "
            "is left."
        ),
    ),
    "allocation-exists": Mistake(
        Phrase("An allocation does exist"),
        Phrase("The task is infeasible only if the workshop's finest grade needs more than what is left."),
    ),
    "earlier-question": Mistake(
        Phrase("An earlier question already decides"),
        Phrase("Ask in order, and stop at the first yes: wear, the worst case, RSS, sorting, fitting."),
    ),
    "not-for-adjustment": Mistake(
        Phrase("An adjuster is not needed"),
        Phrase(
            "It adds parts and can come loose. Choose it when the closing member must be set again in service."
        ),
    ),
    "not-for-full": Mistake(
        Phrase("Full interchangeability is not possible"),
        Phrase("It needs the sum of the members' tolerances to be within the required tolerance."),
    ),
    "not-for-partial": Mistake(
        Phrase("Partial interchangeability is not possible"),
        Phrase("It needs two things: a large batch, and a tolerance by RSS that is within the required one."),
    ),
    "not-for-selective": Mistake(
        Phrase("Selective assembly does not suit"),
        Phrase(
            "It needs a large batch, so that every part finds a partner, and only a hole and a shaft to match."
        ),
    ),
    "not-for-fitting": Mistake(
        Phrase("Fitting does not suit"),
        Phrase(
            "It takes a fitter's time on every unit. So it is for a few pieces, and only where metal may "
            "be removed."
        ),
    ),
    "one-tolerance-sorted": Mistake(
        Phrase("Only one part's tolerance is counted"),
        Phrase("In a group, the hole varies by a and the shaft by b. Add both tolerances before you divide."),
    ),
    "unsorted-limits": Mistake(
        Phrase("These are the limits without sorting"),
        Phrase(
            "After sorting, the smallest hole meets the smallest shaft, and the largest hole the largest shaft."
        ),
    ),
    "larger-room": Mistake(
        Phrase("The larger room was taken"),
        Phrase("Both required limits must hold, so the nearer one decides."),
    ),
    "formula-for-equal": Mistake(
        Phrase("The formula for equal tolerances was used"),
        Phrase("Here the clearance changes from group to group. Divide the smaller tolerance by the room."),
    ),
    "groups-miscounted": Mistake(
        Phrase("That is not the fewest groups that will do"),
        Phrase("Divide the smaller tolerance by the room, and round up."),
    ),
    "no-room": Mistake(
        Phrase("An end pair is not checked"),
        Phrase(
            "The two smallest parts share a group however fine you sort, and so do the two largest. Check "
            "both pairs."
        ),
    ),
    "room-exists": Mistake(
        Phrase("Some number of groups does work"),
        Phrase("If both end clearances lie inside the requirement, narrow enough groups will meet it."),
    ),
    "perfect-shim": Mistake(
        Phrase("The shim's own tolerance is left out"),
        Phrase(
            "A shim varies too, and so uses a part of the required tolerance. Only the rest is left for "
            "the step."
        ),
    ),
    "whole-spread": Mistake(
        Phrase("The whole spread is compensated"),
        Phrase("The gap may vary by its required tolerance. Subtract that from the spread."),
    ),
    "perfect-blank": Mistake(
        Phrase("The blank's own tolerance is left out"),
        Phrase("Most is ground from the thickest blank. Add the blank's tolerance to the stock."),
    ),
    "clamp-faces-exchanged": Mistake(
        Phrase("The two faces are exchanged"),
        Phrase("Grinding the sliding face opens the gap. Grinding the joint face closes it."),
    ),
}
