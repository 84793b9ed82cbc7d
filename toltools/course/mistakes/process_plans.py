"""Mistakes in reading a process plan."""

from toltools.course.mistakes import Mistake
from toltools.solver.base.language import Phrase

MISTAKES = {
    "old-state": Mistake(
        Phrase("An earlier state of a face was used"),
        Phrase(
            "A size on the drawing lies between the last states of its faces. Start at the cuts that "
            "finish them."
        ),
    ),
    "own-cut-only": Mistake(
        Phrase("Only the tolerance of the cut itself was counted"),
        Phrase(
            "The stock lies between the old state of the face and the new one. Every size on the path "
            "between them adds its tolerance."
        ),
    ),
    "all-cuts": Mistake(
        Phrase("The tolerances of all the cuts were added"),
        Phrase(
            "Only the sizes on the path count. Stop as soon as both fingers are on the same line of the chart."
        ),
    ),
    "nominal-stock": Mistake(
        Phrase("The nominal stock was judged"),
        Phrase("A cut must clean up every part, so it is the smallest stock that must be positive."),
    ),
}
