"""Words that many pictures share, and lists of them in the reader's language."""

import re
from collections.abc import Iterable

from toltools.solver.base.language import Phrase, Verbatim, decimal_sign, shown_text

ROLE_NAMES = {
    "increasing": Phrase("increasing"),
    "decreasing": Phrase("decreasing"),
    "closing": Phrase("closing"),
}


def joined(things: Iterable[object], between: str = ", ") -> str:
    """Things as one finished text. Semicolons take the place of commas between numbers with a decimal comma."""
    texts = [shown_text(thing) for thing in things]
    if between == ", " and decimal_sign() == "," and any(re.search(r"\d,\d", text) for text in texts):
        between = "; "
    return Verbatim(between.join(texts))
