"""Mistakes with temperatures, samples and guard bands."""

from toltools.course.mistakes import Mistake
from toltools.solver.base.language import Phrase

MISTAKES = {
    "not-from-20": Mistake(
        Phrase("The temperature and its change are mixed up"),
        Phrase("Sizes hold at 20 °C. So ΔT is the temperature less 20, and the temperature is 20 + ΔT."),
    ),
    "growth-reversed": Mistake(
        Phrase("A growth has the wrong sign in the chain"),
        Phrase(
            "A growth enters the chain with the sign of its member. When a decreasing member grows, the "
            "gap shrinks."
        ),
    ),
    "one-part-grows": Mistake(
        Phrase("Only one part was allowed to grow"),
        Phrase(
            "Every part that is not at 20 °C changes its length. The gap changes by the difference of the "
            "growths."
        ),
    ),
    "no-room-to-slide": Mistake(
        Phrase("The clearance for fitting is left out"),
        Phrase(
            "The hole must grow by the interference, and then by the clearance with which the hub slides on."
        ),
    ),
    "radius-grows": Mistake(
        Phrase("The radius stands for the diameter"),
        Phrase(
            "Interference and clearance are differences of diameters. So put the whole diameter into α·d."
        ),
    ),
    "pp-for-ppk": Mistake(
        Phrase("Pp is given for Ppk"),
        Phrase(
            "They are equal only if the mean lies in the middle of the field. Ppk counts from the nearer limit."
        ),
    ),
    "n-for-n-minus-1": Mistake(
        Phrase("The squares are divided by n"),
        Phrase(
            "The mean comes from the same sample, so the squares are a little too small. Divide them by n − 1."
        ),
    ),
    "estimate-for-proof": Mistake(
        Phrase("The estimate is taken for the true index"),
        Phrase(
            "A sample proves only as much as the lower end of its interval. Compare that end with the demand."
        ),
    ),
    "expanded-for-standard": Mistake(
        Phrase("The expanded uncertainty U stands for u"),
        Phrase("A certificate gives U = 2·u. Halve it before you multiply by 1.645."),
    ),
    "guard-outwards": Mistake(
        Phrase("The limits were moved outwards"),
        Phrase("To prove that a part is good, accept fewer readings: move both limits towards the middle."),
    ),
    "guard-ignored": Mistake(
        Phrase("The reading was compared with the drawing's limits"),
        Phrase(
            "A reading inside a guard band does not prove that the part is good. Compare it with the "
            "acceptance limits."
        ),
    ),
}
