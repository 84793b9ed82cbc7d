"""What a task asks for in one box: a number, or something that is picked from what the sheet offers."""

from dataclasses import dataclass
from typing import Any, ClassVar

from toltools.solver.base.language import Phrase
from toltools.solver.base.numbers import format_fixed

_FIELDS_OF_VERSION_1 = ("name", "label", "unit", "tolerance", "places", "points")


@dataclass(frozen=True)
class Quantity:
    """A value that a task asks for. An answer within `tolerance` of the right one counts as right."""

    name: str
    label: str
    unit: str = "mm"
    tolerance: float = 0.0005
    places: int = 3
    points: int = 1
    signed: bool = True  #: False where only the magnitude counts, so that ±0.2 and -0.2 both mean 0.2
    rounded_up: bool = False  #: a count, which is the next whole number above its formula
    digits: int = 0  #: the significant digits, if those are asked for in place of decimals

    noun: ClassVar[str] = Phrase("a number")  #: what an answer to it is

    def same(self, a: float, b: float, times: float = 1) -> bool:
        """Whether two values differ by no more than `times` tolerances."""
        return abs(a - b) <= times * self.tolerance + 1e-9

    def show(self, value: float) -> str:
        """A value to the decimals that are asked for."""
        return format_fixed(value, self.places)

    def as_dict(self) -> dict[str, Any]:
        """The quantity as a manifest stores it. Later fields are left out where they have their defaults."""
        return {
            name: value
            for name, value in vars(self).items()
            if name in _FIELDS_OF_VERSION_1 or value != getattr(Quantity, name)
        }


class Code(int):
    """Stands for a picked answer among the numbers of a key. Its type tells it from a number that was typed."""


@dataclass(frozen=True)
class Picked(Quantity):
    """A quantity that is no number. Each possible answer to it has a `Code`."""

    unit: str = ""
    tolerance: float = 0
    places: int = 0

    kind: ClassVar[str]  #: what a manifest calls it
    how: ClassVar[str]  #: what a sheet prints in place of a precision

    def read(self, text: str) -> Code | None:
        """The answer that a student's text stands for, or None."""
        raise NotImplementedError

    def why_unreadable(self, text: str) -> str:
        """What to tell a student whose text stands for no answer."""
        raise NotImplementedError

    def as_dict(self) -> dict[str, Any]:
        """The quantity as a manifest stores it."""
        return {"kind": self.kind, "name": self.name, "label": self.label, "points": self.points}
