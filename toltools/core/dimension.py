"""A toleranced size."""

import re
from dataclasses import dataclass
from fractions import Fraction
from html import escape

from toltools.core import numbers, tex
from toltools.core.errors import ToleranceError
from toltools.core.numbers import Number
from toltools.core.process import Process
from toltools.core.steps import Step, Steps
from toltools.core.table import true_minus

MM, DEGREE = "mm", "°"


@dataclass(frozen=True)
class Field:
    """A nominal and its two deviations, as exact fractions."""

    nominal: Fraction
    lower: Fraction
    upper: Fraction

    def __post_init__(self) -> None:
        if self.lower > self.upper:
            raise ToleranceError(
                f"The lower deviation {numbers.plain(self.lower)} is above the upper one, "
                f"{numbers.plain(self.upper)}. Exchange them."
            )

    @classmethod
    def of(cls, nominal: Number, lower: Number, upper: Number) -> "Field":
        """From a nominal and deviations."""
        return cls(numbers.exact(nominal), numbers.exact(lower), numbers.exact(upper))

    @classmethod
    def between(cls, low: Number, high: Number, nominal: Number | None = None) -> "Field":
        """From limits of size. Without a nominal, their middle serves."""
        low, high = numbers.exact(low), numbers.exact(high)
        base = (low + high) / 2 if nominal is None else numbers.exact(nominal)
        return cls(base, low - base, high - base)

    @property
    def min(self) -> Fraction:
        return self.nominal + self.lower

    @property
    def max(self) -> Fraction:
        return self.nominal + self.upper

    @property
    def middle(self) -> Fraction:
        return self.nominal + (self.lower + self.upper) / 2

    @property
    def tolerance(self) -> Fraction:
        return self.upper - self.lower


@dataclass(frozen=True, repr=False, eq=False)
class Dimension:
    """A size with its limits. Attributes are floats in mm or degrees; `exact` holds them as fractions."""

    exact: Field
    unit: str = MM  #: "mm", "°", or "" for a result that is neither a length nor an angle
    prefix: str = ""  #: Ø or R
    process: Process = Process()
    places: int | None = None  #: decimals to print; None prints every digit
    warnings: tuple[str, ...] = ()
    code: str = ""  #: the ISO 286 class, such as H7
    origin: tuple[Step, ...] = ()  #: how the deviations were looked up

    @property
    def nominal(self) -> float:
        return float(self.exact.nominal)

    @property
    def lower(self) -> float:
        """The lower deviation from the nominal."""
        return float(self.exact.lower)

    @property
    def upper(self) -> float:
        """The upper deviation from the nominal."""
        return float(self.exact.upper)

    @property
    def min(self) -> float:
        return float(self.exact.min)

    @property
    def max(self) -> float:
        return float(self.exact.max)

    @property
    def middle(self) -> float:
        return float(self.exact.middle)

    @property
    def tolerance(self) -> float:
        return float(self.exact.tolerance)

    @property
    def distribution(self) -> str:
        return self.process.distribution

    @property
    def cp(self) -> float | None:
        return self.process.cp

    @property
    def shift(self) -> float | None:
        return self.process.shift

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Dimension):
            return NotImplemented
        return (self.exact, self.unit, self.process) == (other.exact, other.unit, other.process)

    def __hash__(self) -> int:
        return hash((self.exact, self.unit, self.process))

    def as_dict(self) -> dict[str, float]:
        """The nominal, the deviations, the limits and the tolerance, for JSON."""
        return {
            name: getattr(self, name) for name in ("nominal", "lower", "upper", "min", "max", "tolerance")
        }

    def about(self, nominal: Number) -> "Dimension":
        """The same limits, written as deviations from another nominal."""
        field = Field.between(self.exact.min, self.exact.max, nominal)
        return Dimension(field, self.unit, self.prefix, self.process, self.places, self.warnings)

    def symmetric(self) -> "Dimension":
        """The same limits, written about the middle of the field."""
        return self.about(self.exact.middle)

    def number(self, value: Number, *, sign: bool = False) -> str:
        """A value rounded as this dimension rounds its own, without a unit."""
        if self.places is not None:
            return numbers.fixed(value, self.places, sign=sign) if value else "0"
        ends = isinstance(value, Fraction) and numbers.ends_within(value, 24)
        return numbers.plain(value, 24 if ends else 6, sign=sign)

    def _written(self, value: Fraction, *, sign: bool = False) -> str:
        if self.unit != DEGREE:
            return self.number(value, sign=sign)
        if self.places is not None or numbers.ends_within(value, 24):
            return self.number(value, sign=sign) + DEGREE
        minutes, seconds = divmod(abs(value) * 3600, 60)
        degrees, minutes = divmod(minutes, 60)
        text = f"{degrees}°" * bool(degrees or not sign) + f"{minutes}'"
        return ("-" if value < 0 else "+" * sign) + text + f'{self.number(seconds)}"' * bool(seconds)

    def written(self) -> tuple[str, str, str]:
        """As on a drawing: the text on the line, then the upper and lower deviations if they stack."""
        nominal = self._written(self.exact.nominal)
        if self.prefix:  # Ø81.0000 would look odd on a drawing
            nominal = re.sub(r"\.0+$", "", nominal)
        head = self.prefix + nominal + f" {self.code}" * bool(self.code)
        upper, lower = (self._written(value, sign=True) for value in (self.exact.upper, self.exact.lower))
        if not self.exact.upper and not self.exact.lower:
            return head, "", ""
        if upper[0] == "+" and lower == "-" + upper[1:]:
            return f"{head} ±{upper[1:]}", "", ""
        if self.unit != DEGREE:  # stacked deviations carry the same number of decimals
            width = max(len(text.partition(".")[2]) for text in (upper, lower))
            upper, lower = (
                numbers.fixed(value, width, sign=True) if value else "0"
                for value in (self.exact.upper, self.exact.lower)
            )
        return head, upper, lower

    def __str__(self) -> str:
        head, upper, lower = self.written()
        return f"{head} {upper}/{lower}" if upper else head

    def __repr__(self) -> str:
        return str(self)

    def latex(self) -> str:
        """The dimension as maths, with stacked deviations."""
        head, upper, lower = (
            text.replace("°", r"{}^{\circ}").replace('"', "''").replace(" ±", r"\;\pm ")
            for text in self.written()
        )
        head = head.replace(self.prefix, rf"\text{{{self.prefix}}}", 1) if self.prefix else head
        head = head.replace(f" {self.code}", rf"\ \text{{{self.code}}}", 1) if self.code else head
        return rf"{head}\,{{}}^{{{upper}}}_{{{lower}}}" if upper else head

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def _repr_html_(self) -> str:
        head, upper, lower = (escape(true_minus(text)) for text in self.written())
        style = "display:inline-block;vertical-align:middle;font-size:0.8em;line-height:1.1;text-align:left"
        stack = f' <span style="{style}">{upper}<br>{lower}</span>' if upper else ""
        return f'<span style="white-space:nowrap">{head}{stack}</span>'

    def steps(self) -> Steps:
        """How the limits, the tolerance and the middle follow from the deviations."""
        size, n = self.exact, self.number
        upper, lower = tex.bracketed(n(size.upper)), tex.bracketed(n(size.lower))
        es, ei = ("es", "ei") if self.code[:1].islower() else ("ES", "EI")
        limits = [
            rf"A_{{\max}} = A + {es} = {n(size.nominal)} + {upper} = {n(size.max)}",
            rf"A_{{\min}} = A + {ei} = {n(size.nominal)} + {lower} = {n(size.min)}",
        ]
        width = [
            f"T = {es} - {ei} = {n(size.upper)} - {lower} = {n(size.tolerance)}",
            rf"A_{{\text{{mid}}}} = \frac{{A_{{\max}} + A_{{\min}}}}{{2}} = "
            rf"\frac{{{n(size.max)} + {tex.bracketed(n(size.min))}}}{{2}} = {n(size.middle)}",
        ]
        return Steps(
            [*self.origin, Step("Limits of size", limits), Step("Tolerance and middle", width)], self.warnings
        )


@dataclass(frozen=True, repr=False, eq=False)
class Unknown(Dimension):
    """A member that is sought: `"?"`, or `"20 ?"` if its nominal is `sized` already."""

    sized: bool = False

    def written(self) -> tuple[str, str, str]:
        return f"{super().written()[0]} ?" if self.sized else "?" + DEGREE * (self.unit == DEGREE), "", ""
