"""The circled letters that may follow a size. Only Ⓔ belongs there."""

import re
import unicodedata

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr

ENVELOPE = re.compile(r"[Ⓔⓔ🄔]|\( ?[Ee] ?\)|(?<=2768-[fmcv][HKL])-E\b")
_OF_A_FRAME = re.compile(r"[ⓂⓁⓅⓜⓛⓟ]|\( ?[MLP] ?\)")
_CIRCLED = re.compile(r"[Ⓐ-ⓩ]")


def has_envelope(text: str) -> bool:
    """Whether a typed size has Ⓔ."""
    return bool(ENVELOPE.search(text))


def split_envelope(text: str) -> tuple[bool, str]:
    """Whether a size has Ⓔ, and the rest. It needs the text as typed, since `one_spelling` drops the circle."""
    rest, count = ENVELOPE.subn(" ", text)
    if found := _OF_A_FRAME.search(rest):
        raise ToleranceError(
            tr(
                "{modifier} belongs in a tolerance frame, and not after a size: give it to Frame. After a size "
                "only Ⓔ, the envelope requirement, can stand.",
                modifier=found.group(),
            )
        )
    if found := _CIRCLED.search(rest):
        letter = unicodedata.normalize("NFKC", found.group())
        raise ToleranceError(
            tr("The circled {letter} has no meaning here. After a size only Ⓔ can stand.", letter=letter)
        )
    if count > 1:
        raise ToleranceError(tr("It has Ⓔ more than once; write it once, after the size."))
    return bool(count), rest
