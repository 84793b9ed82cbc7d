"""Mistakes with material conditions, fasteners and geometric members."""

from toltools.course.mistakes import Mistake
from toltools.solver.base.language import Phrase

MISTAKES = {
    "bonus-forgotten": Mistake(
        Phrase("The bonus is left out"),
        Phrase("At its other limit of size the feature has the whole bonus, so its zone is t + T."),
    ),
    "bonus-independent": Mistake(
        Phrase("Bonus and size are taken as independent"),
        Phrase(
            "A feature at the limit that the modifier names has no bonus. On that side, the virtual size "
            "sets the wall."
        ),
    ),
    "other-material-limit": Mistake(
        Phrase("The bonus counts from the wrong limit"),
        Phrase("M names the smallest hole or the largest pin. L names the largest hole or the smallest pin."),
    ),
    "diameter-for-radius": Mistake(
        Phrase("A diameter is used where half of it counts"),
        Phrase("Sizes, zones and play are diameters. Only half of each lies to one side of the axis."),
    ),
    "floating-for-fixed": Mistake(
        Phrase("The formula of a floating fastener was used"),
        Phrase(
            "A screw cannot move aside in its thread. The clearance hole must take the zones of both parts."
        ),
    ),
    "lean-ignored": Mistake(
        Phrase("The screw's lean is left out"),
        Phrase(
            "Without a projected zone the screw can lean, so the tapped hole's zone counts 1 + 2P/D times."
        ),
    ),
    "lean-halved": Mistake(
        Phrase("The 2 in 1 + 2P/D is missing"),
        Phrase(
            "The screw can lean to either side. The zone grows by T2·P/D on each, so its diameter grows "
            "twice that."
        ),
    ),
    "lever-inverted": Mistake(
        Phrase("The lever is upside down"),
        Phrase("An error grows with the height above the feature, and falls with the feature's own length."),
    ),
    "tilt-halved": Mistake(
        Phrase("A tilt is halved like a position"),
        Phrase("A face can lean by the whole zone t over its length, and it can do so either way: ± t·H/L."),
    ),
}
