"""Mistakes in comparing two dimensionings of a part."""

from toltools.course.mistakes import Mistake
from toltools.solver.base.language import Phrase

MISTAKES = {
    "surplus-added": Mistake(
        Phrase("The tolerances of all the sizes are added"),
        Phrase(
            "Only the sizes on the walk from one face of the gap to the other count. The others cannot "
            "move its faces."
        ),
    ),
    "wider-chosen": Mistake(
        Phrase("The drawing that lets the gap vary more is chosen"),
        Phrase(
            "Compare the two tolerances of the gap. The smaller one is better, and it usually has the "
            "shorter chain."
        ),
    ),
}
