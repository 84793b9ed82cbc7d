"""Mistakes with frames, datums, general geometric tolerances and the time of an assembly."""

from toltools.course.mistakes import Mistake
from toltools.solver.base.language import Phrase

MISTAKES = {
    "frame-too-weak": Mistake(
        Phrase("The frame controls too little"),
        Phrase(
            "Ask what the zone may do. Form lets it shift and tilt, orientation lets it shift, and "
            "location fixes it. Roundness and circular run-out check each cross-section by itself."
        ),
    ),
    "frame-too-strict": Mistake(
        Phrase("The frame demands more than the function"),
        Phrase("It also limits something that the function leaves free, so it would reject good parts."),
    ),
    "other-kind-of-feature": Mistake(
        Phrase("The frame does not suit this feature"),
        Phrase("Ask whether the requirement is for a surface, an axis or a median plane."),
    ),
    "zone-shape": Mistake(
        Phrase("The zone has the wrong shape"),
        Phrase(
            "Ø stands only where the zone is the inside of a cylinder: for an axis that may deviate in any "
            "direction."
        ),
    ),
    "zone-one-side": Mistake(
        Phrase("The zone counts on one side only"),
        Phrase(
            "The value in a frame is the zone's whole width. A distance that is allowed to each side "
            "counts twice."
        ),
    ),
    "zone-doubled": Mistake(
        Phrase("A whole width is doubled"),
        Phrase("A difference between the highest and the lowest point is already the zone's whole width."),
    ),
    "datum-for-form": Mistake(
        Phrase("A tolerance of form has a datum"),
        Phrase("Form compares a feature with its own ideal shape, so it takes no datum."),
    ),
    "datum-missing": Mistake(
        Phrase("The frame has no datum"),
        Phrase("A direction, a place and a run-out are all measured from something. Name it as the datum."),
    ),
    "one-seat-for-two": Mistake(
        Phrase("One seat sets the shaft's axis"),
        Phrase(
            "The shaft turns in both bearings. Their common axis is two letters with a hyphen, in one "
            "compartment."
        ),
    ),
    "datum-order": Mistake(
        Phrase("The first two datums are exchanged"),
        Phrase(
            "The primary datum sets the part's direction in the machine: a face that is pulled tight, or a "
            "long fit."
        ),
    ),
    "datum-not-in-contact": Mistake(
        Phrase("The datum touches nothing in the machine"),
        Phrase(
            "Choose the features by which the part is held. Then the inspector holds it as the machine does."
        ),
    ),
    "freedoms-counted-again": Mistake(
        Phrase("The freedoms are counted for another order"),
        Phrase(
            "A datum removes only what is left. After a face, an axis stops two slides. After an axis, a "
            "face stops one."
        ),
    ),
    "tilt-in-flatness": Mistake(
        Phrase("The tilt is counted as flatness"),
        Phrase(
            "A zone of flatness tilts with the face. Compare the middle with the straight line through the "
            "two ends."
        ),
    ),
    "ends-only": Mistake(
        Phrase("Only the ends are compared"),
        Phrase("The whole face must lie in the zone. Take the highest and the lowest of all the points."),
    ),
    "other-side": Mistake(
        Phrase("The table is entered by the wrong side"),
        Phrase(
            "Flatness goes by the face's longer side. Perpendicularity goes by the shorter side of the angle."
        ),
    ),
    "other-of-two-values": Mistake(
        Phrase("The wrong one of two values is taken"),
        Phrase(
            "Parallelism is the larger of the size's tolerance and the flatness. Roundness is the smaller "
            "of the diameter's tolerance and the circular run-out."
        ),
    ),
    "no-waiting": Mistake(
        Phrase("The main line does not wait"),
        Phrase("A step can start only when the step before it and its subassembly are both finished."),
    ),
    "all-in-sequence": Mistake(
        Phrase("Work at different benches is added"),
        Phrase("The benches work at the same time. Where two lines meet, take the later time, not the sum."),
    ),
}
