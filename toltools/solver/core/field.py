"""A tolerance field in exact numbers, with no unit and no way of printing."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from toltools.solver.base import numbers
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import Number


@dataclass(frozen=True)
class Field:
    """A nominal and its two deviations, as exact fractions."""

    nominal: Fraction
    lower: Fraction
    upper: Fraction

    def __post_init__(self) -> None:
        if self.lower > self.upper:
            raise ToleranceError(
                tr(
                    "The lower deviation {lower} is above the upper one, {upper}. Check their signs and their order.",
                    lower=numbers.format_number(self.lower),
                    upper=numbers.format_number(self.upper),
                )
            )

    @classmethod
    def of(cls, nominal: Number, lower: Number, upper: Number) -> "Field":
        """From a nominal and deviations."""
        return cls(numbers.as_fraction(nominal), numbers.as_fraction(lower), numbers.as_fraction(upper))

    @classmethod
    def between(cls, low: Number, high: Number, nominal: Number | None = None) -> "Field":
        """From limits of size. Without a nominal, their middle serves."""
        low, high = numbers.as_fraction(low), numbers.as_fraction(high)
        base = (low + high) / 2 if nominal is None else numbers.as_fraction(nominal)
        return cls(base, low - base, high - base)

    def times(self, factor: Fraction) -> "Field":
        """The field in another unit."""
        return Field(self.nominal * factor, self.lower * factor, self.upper * factor)

    @cached_property
    def min(self) -> Fraction:
        return self.nominal + self.lower

    @cached_property
    def max(self) -> Fraction:
        return self.nominal + self.upper

    @cached_property
    def middle(self) -> Fraction:
        return self.nominal + (self.lower + self.upper) / 2

    @cached_property
    def tolerance(self) -> Fraction:
        return self.upper - self.lower
