"""The sentences on precision and signs that many statements share."""

from toltools.solver.base.language import Phrase, sentences

THREE_DECIMALS = Phrase("Give millimetres to three decimals.")
SIGNED_DEVIATIONS = Phrase("A deviation is a limit less the nominal size, so give it with its sign.")
FIRST_ORDER = Phrase(
    "Use the worst case to first order (the total differential), with the derivatives at the nominal sizes."
)
SIGNED_SENSITIVITIES = Phrase("Give sensitivities and deviations with their signs.")
PER_DEGREE = Phrase("A sensitivity to an angle is per degree.")
NOMINAL_AS_WRITTEN = Phrase("Take its nominal from the nominal sizes as they are written.")
SOUGHT_MEMBER = sentences(NOMINAL_AS_WRITTEN, SIGNED_DEVIATIONS, THREE_DECIMALS)

AS_A_SUM = Phrase("Give the chain as a sum of the sizes' names, in any order.")
FIND_THE_CHAIN = sentences(
    AS_A_SUM,
    Phrase(
        "Walk from the left face of the gap to its right face. A size that leads to the right has the "
        "sign +, and one that leads to the left has the sign −."
    ),
)
WORST_CASE = Phrase("Use the worst case.")
RSS = Phrase("Use RSS: every size is normal, and its tolerance spans 6σ. Do not round squares.")
AT_THE_MIDDLES = Phrase("Take the derivatives at the middles of the fields.")
SMALLEST_ROOT = Phrase("If several nominals would do, take the smallest positive one.")
CENTRED = Phrase("Place its field so that the mean of the closing member is the middle of the requirement.")
DECIMALS_BY_LABEL = Phrase("Give each value to three decimals, unless its label asks for more.")


def as_sentence(formula: str) -> str:
    """A chain's formula for the note of a step, with true minus signs and a full stop."""
    return f"{formula.replace(' - ', ' − ')}."
