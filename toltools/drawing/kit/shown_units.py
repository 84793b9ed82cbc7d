"""The unit that a picture is drawn in. Sizes arrive in mm or degrees, and inches are made here."""

from collections.abc import Iterable
from dataclasses import dataclass

from toltools.solver.base.language import tr
from toltools.solver.base.numbers import Number, format_number
from toltools.solver.core.dimension import INCH, MM, MM_PER_INCH, Dimension


@dataclass(frozen=True)
class ShownUnit:
    """`name` is "mm", "in", "°", or empty for a pure number."""

    name: str = MM
    mixed: bool = False  #: whether some of the picture's lengths were typed in inches and some in mm

    @property
    def inches(self) -> bool:
        return self.name == INCH

    def shown(self, value: Number) -> float:
        """A value in mm or degrees, in this unit."""
        return float(value / MM_PER_INCH if self.inches else value)

    def stored(self, value: float) -> float:
        """A value in this unit, in mm or degrees."""
        return float(value * MM_PER_INCH if self.inches else value)

    def title(self, quantity: str) -> str:
        """The title of an axis."""
        return (
            tr("{quantity}, {unit}", context="axis", quantity=quantity, unit=self.name)
            if self.name
            else quantity
        )

    def figure(self, value: Number, places: int = 6) -> str:
        """A value in mm or degrees as a number of this unit. Inches get two more decimals than `places`."""
        return format_number(self.shown(value), places + 2 if self.inches else places)

    def after(self, figure: str) -> str:
        """A figure with its unit. Millimetres go without saying, unless there are inches beside them."""
        return f"{figure} {self.name}" if self.inches or self.mixed else figure

    def label(self, value: Number, places: int = 6) -> str:
        """A value in mm or degrees, as it is written away from an axis."""
        return self.after(self.figure(value, places))


def length_unit(sizes: Iterable[Dimension]) -> ShownUnit:
    """Inches if all the lengths among the sizes are in inches, and otherwise mm."""
    in_inches = [size.inches for size in sizes if size.unit == MM]
    if in_inches and all(in_inches):
        return ShownUnit(INCH)
    return ShownUnit(MM, mixed=any(in_inches))
