"""Mistakes in finding a chain. The marker adds a sentence on the parts and faces that are concerned."""

from toltools.course.mistakes import Mistake
from toltools.solver.base.language import Phrase

MISTAKES = {
    "loop-open": Mistake(
        Phrase("The loop stays open"),
        Phrase(
            "Each size must start at the face where the last one ended, or at a face that touches it. A "
            "part can take more than one size to cross."
        ),
    ),
    "off-the-path": Mistake(
        Phrase("A size is off the path"),
        Phrase(
            "A drawing gives more sizes than one chain needs. Take only those that lead from one contact "
            "to the next."
        ),
    ),
    "part-skipped": Mistake(
        Phrase("A part is skipped"),
        Phrase(
            "Go from part to part over the faces that touch. A thin part, such as a washer or a circlip, "
            "counts too."
        ),
    ),
    "wrong-face": Mistake(
        Phrase("Two faces are confused"),
        Phrase(
            "Find the face in the section first, and then the same face on the part's drawing. See where "
            "each extension line starts."
        ),
    ),
    "loop-direction": Mistake(
        Phrase("A size is walked in the wrong direction"),
        Phrase("A size that you walk to the right is added. One that you walk to the left is subtracted."),
    ),
    "loop-reversed": Mistake(
        Phrase("The whole chain is reversed"),
        Phrase(
            "Start at the left face of the gap and end at its right face. Add what you walk to the right. "
            "The other way round, every sign changes and the gap comes out negative."
        ),
    ),
    "other-gap": Mistake(
        Phrase("This is the chain of another gap"),
        Phrase(
            "Find the two faces of the gap that is asked for. Start at one of them, and stop at the other."
        ),
    ),
}
