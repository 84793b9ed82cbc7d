"""What a member stands for, if it is not a size that is made to a tolerance of its own."""

from enum import Enum

from toltools.solver.base.language import Phrase


class Role(Enum):
    """Each value names the role in a message."""

    ZONE = Phrase("a tolerance zone")
    PLAY = Phrase("the play between two sizes")
    BONUS = Phrase("a bonus that a size earns")
    BOUNDARIES = Phrase("a size together with its zone")
    ENVELOPE = Phrase("a form that the envelope requirement holds")
    TEMPERATURE = Phrase("a temperature")

    @property
    def can_be_allocated(self) -> bool:
        """Whether a drawing can simply give it another tolerance."""
        return self is Role.ZONE

    @property
    def can_be_reworked(self) -> bool:
        """Whether cutting a face makes it larger or smaller."""
        return self is Role.BOUNDARIES
