"""What a method returns: a dimension that knows how it was found."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from toltools.solver.base import numbers
from toltools.solver.base.language import shown_text
from toltools.solver.core.dimension import MM_PER_INCH, Dimension
from toltools.solver.core.field import Field
from toltools.solver.working.steps import Step, Steps, warning_html, warning_line


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Result(Dimension):
    """A calculated size, as the methods of `Chain` return it.

    It has all the attributes of a `Dimension`, and can be a member of the next chain.

    Attributes:
        name: The name of the member that was calculated.
        warnings: Sentences that say where the method's assumptions fail. Empty when all is well.
        shares: Each member's part of the result's spread. They add up to 1.

    Example:
        >>> from toltools import Chain
        >>> gap = Chain("gap = A - B", A="50 ±0.3", B="49 ±0.1").worst_case()
        >>> gap.min, gap.shares, gap.warnings
        (0.6, {'A': 0.75, 'B': 0.25}, ())
    """

    name: str
    shares: Mapping[str, float]
    working: Callable[[Any], Iterable[Step]]  #: writes the steps of this result when they are asked for

    def steps(self) -> Steps:
        """The working, as on a blackboard: formula, numbers put in, result.

        Example:
            >>> from toltools import Chain
            >>> Chain("A - B", A="50 ±0.3", B="49 ±0.1").worst_case().steps()[1].title
            'Nominal size'
        """
        return Steps(self.working(self), self.warnings)

    @property
    def suffix(self) -> str:
        return " in" if self.inches else ""  # an area has no unit here either, but it is no pure number

    def ranked(self) -> list[tuple[str, float]]:
        """The shares, largest first. Those that differ by float noise alone keep the members' order."""
        return sorted(self.shares.items(), key=lambda item: -round(item[1], 9))

    def __repr__(self) -> str:
        return "\n".join([f"{self.name} = {shown_text(self)}", *map(warning_line, self.warnings)])

    def page(self) -> str:
        """HTML with the name and the warnings. In a table's cell a result is only its size."""
        line = f'<div style="font-size:1.15em;margin:4px 0">{self.name} = {self._repr_html_()}</div>'
        return line + "".join(map(warning_html, self.warnings))

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return {"text/html": self.page()}


def printed_places(field: Field, *, linear: bool, inches: bool = False) -> int | None:
    """Short exact results print whole. Others get three decimals, four in inches, or more if they are fine."""
    if inches:
        field = field.times(1 / MM_PER_INCH)
    values = (field.nominal, field.lower, field.upper)
    if linear and all(numbers.ends_within(value, 5) for value in values):
        return None
    return min(7, max(4 if inches else 3, numbers.places_for(field.tolerance)))


def shares_of(parts: Mapping[str, numbers.Number]) -> dict[str, float]:
    """Each part as a share of their sum; all zero if the sum is."""
    total = sum(parts.values())
    return {name: float(part / total) if total else 0.0 for name, part in parts.items()}
