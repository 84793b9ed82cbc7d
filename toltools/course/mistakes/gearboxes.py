"""Mistakes in the two case studies (lessons 15 and 16)."""

from toltools.course.mistakes import Mistake
from toltools.solver.base.language import Phrase

MISTAKES = {
    "rings-not-shared": Mistake(
        Phrase("One ring is given the share of both"),
        Phrase("There are two equal rings, so each of them takes half."),
    ),
    "pair-as-one": Mistake(
        Phrase("Two equal parts count as one member"),
        Phrase(
            "They are two pieces, and each has its own error. Square each tolerance, and not the doubled one."
        ),
    ),
    "play-left-out": Mistake(
        Phrase("The end play is left out"),
        Phrase("The rings must not fill all the room. The end play is a member too."),
    ),
    "nothing-left": Mistake(
        Phrase("The worst case leaves nothing for the rings"),
        Phrase(
            "They can be made to size for every gearbox only if the tolerance that is left is greater than "
            "zero."
        ),
    ),
    "simpler-method": Mistake(
        Phrase("A simpler method works"),
        Phrase(
            "Try the worst case first. Then try RSS, if the batch is a series. Grind only if neither is "
            "possible."
        ),
    ),
    "shaft-not-moved": Mistake(
        Phrase("A shaft's end play is left out"),
        Phrase(
            "The section shows both shafts pushed to the right. Each of them can also move left by its end "
            "play."
        ),
    ),
    "plays-exchanged": Mistake(
        Phrase("An end play moves the wrong limit"),
        Phrase(
            "Move one shaft to the left in your mind, and keep the other still. Does the overhang grow or "
            "shrink?"
        ),
    ),
    "nominal-width": Mistake(
        Phrase("The nominal extra width is used"),
        Phrase("You can rely only on the narrowest pinion together with the widest wheel."),
    ),
    "mesh-misjudged": Mistake(
        Phrase("The verdict does not follow from the limits of C"),
        Phrase(
            "With C below zero the wheel sticks out on the right. With C above the smallest B it sticks "
            "out on the left."
        ),
    ),
    "ring-check": Mistake(
        Phrase("One end of the space is not checked"),
        Phrase(
            "The smallest space must hold the thinnest ring allowed. The blank must fill the largest space."
        ),
    ),
}
