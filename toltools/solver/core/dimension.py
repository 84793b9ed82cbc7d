"""A toleranced size."""

import re
from dataclasses import KW_ONLY, dataclass, replace
from fractions import Fraction
from functools import cached_property
from html import escape
from typing import NoReturn, Self

from toltools.solver.base import numbers
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, shown_text, tr
from toltools.solver.base.numbers import Number
from toltools.solver.core import lettering
from toltools.solver.core.field import Field
from toltools.solver.core.process import Process
from toltools.solver.core.roles import Role
from toltools.solver.working import tex
from toltools.solver.working.circled import in_rings
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import true_minus

MM, DEGREE, PURE, INCH = "mm", "°", "", "in"
MM_PER_INCH = Fraction(254, 10)


def unit_sign(unit: str) -> str:
    """What follows a lone number in a sentence. Millimetres go without saying."""
    return {INCH: " in", DEGREE: DEGREE}.get(unit, "")


@dataclass(frozen=True, repr=False, eq=False)
class Dimension:
    """A size with its limits. Make one with `dim`.

    Its attributes are floats in mm or degrees, also when it was typed, and prints, in inches.

    Attributes:
        nominal: The size that the deviations are measured from.
        lower: The lower deviation; `upper` is the other one.
        min: The smallest size allowed; `max` is the largest, and `middle` lies between them.
        tolerance: The width of the field, `max - min`.
        unit: "mm", "°", or "" for a pure number.
        envelope: Whether the size has the envelope requirement Ⓔ. It changes no limit.
        expansion: The coefficient of thermal expansion in 10⁻⁶/K, if one was given.
        exact: The nominal and the deviations as fractions.

    Raises:
        TypeError: For arithmetic such as `a + b`. Sizes add up in a `Chain`, by a method that you choose.

    Example:
        >>> from toltools import dim
        >>> pin = dim("20 +0.1/-0.2")
        >>> pin.min, pin.max, pin.tolerance
        (19.8, 20.1, 0.3)
        >>> 20.05 in pin
        True
    """

    exact: Field
    unit: str = MM
    prefix: str = ""  #: Ø or R
    process: Process = Process()
    places: int | None = None  #: decimals to print; None prints every digit
    warnings: tuple[str, ...] = ()
    code: str = ""  #: the ISO 286 class, such as H7
    origin: tuple[Step, ...] = ()  #: how the deviations were looked up
    _: KW_ONLY
    inches: bool = False  #: whether it prints in inches
    rounded: Field | None = None  #: what a designed size prints: its field, rounded inwards
    envelope: bool = False
    expansion: float | None = None
    material: str = ""  #: the name that gave the expansion, if one did
    warming: "Warming | None" = None  #: what it was at 20 °C, if it is at another temperature now
    role: Role | None = None  #: what it stands for, if it is no plain size

    def __post_init__(self) -> None:
        if not isinstance(self.exact, Field):
            raise TypeError(tr('A Dimension is made by dim. Write dim("20 ±0.1").'))

    @property
    def nominal(self) -> float:
        """The size that the deviations are measured from."""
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
        """The lower limit of size."""
        return float(self.exact.min)

    @property
    def max(self) -> float:
        """The upper limit of size."""
        return float(self.exact.max)

    @property
    def middle(self) -> float:
        """The middle of the field, which need not be the nominal."""
        return float(self.exact.middle)

    @property
    def tolerance(self) -> float:
        """The width of the field."""
        return float(self.exact.tolerance)

    @property
    def distribution(self) -> str:
        """How the parts scatter: "normal", "uniform" or "triangular"."""
        return self.process.distribution

    @property
    def cp(self) -> float | None:
        """The process capability, if one was given."""
        return self.process.cp

    @property
    def shift(self) -> float | None:
        """The drift of the process as a share of half the tolerance, if one was given."""
        return self.process.shift

    def as_dict(self) -> dict[str, float]:
        """The nominal, the deviations, the limits and the tolerance, for JSON.

        Example:
            >>> from toltools import dim
            >>> dim("1 +0.5/0").as_dict()
            {'nominal': 1.0, 'lower': 0.0, 'upper': 0.5, 'min': 1.0, 'max': 1.5, 'tolerance': 0.5}
        """
        return {
            name: getattr(self, name) for name in ("nominal", "lower", "upper", "min", "max", "tolerance")
        }

    def about(self, nominal: Number) -> "Dimension":
        """The same limits, written as deviations from another nominal.

        Args:
            nominal: The new nominal, in mm or degrees.

        Raises:
            ToleranceError: If it is not a number.

        Example:
            >>> from toltools import dim
            >>> dim("19.75 ±0.05").about(20)
            20 -0.2/-0.3
        """
        base = nominal if isinstance(nominal, Fraction) else numbers.finite_number(tr("The nominal"), nominal)
        rounded = None
        if self.rounded:
            printed_base = self.rounded.middle if base == self.exact.middle else base
            rounded = Field.between(self.rounded.min, self.rounded.max, printed_base)
        plain = self.with_field(Field.between(self.exact.min, self.exact.max, base))
        return replace(
            plain,
            places=self.places,
            warnings=self.warnings,
            rounded=rounded,
            warming=self.warming,
            role=self.role,
        )

    def symmetric(self) -> "Dimension":
        """The same limits, written about the middle of the field.

        Example:
            >>> from toltools import dim
            >>> dim("20 -0.2/-0.3").symmetric()
            19.75 ±0.05
        """
        return self.about(self.exact.middle)

    def with_field(self, field: Field) -> "Dimension":
        """A plain size of the same unit, process and material, with other limits."""
        return Dimension(
            field,
            self.unit,
            self.prefix,
            self.process,
            inches=self.inches,
            envelope=self.envelope,
            expansion=self.expansion,
            material=self.material,
        )

    def as_member(self) -> Self:
        """The size as a chain lists it."""
        return self

    def steps(self) -> Steps:
        """How the limits, the tolerance and the middle follow from the deviations.

        Example:
            >>> from toltools import dim
            >>> [step.title for step in dim("20 ±0.1").steps()]
            ['Limits of size', 'Tolerance and middle']
        """
        size, n = self.printed, self.number
        upper, lower = tex.bracketed(n(size.upper)), tex.bracketed(n(size.lower))
        es, ei = ("es", "ei") if self.code[:1].islower() else ("ES", "EI")
        limits = [
            rf"A_{{\max}} = A + {es} = {n(size.nominal)} + {upper} = {n(size.max)}",
            rf"A_{{\min}} = A + {ei} = {n(size.nominal)} + {lower} = {n(size.min)}",
        ]
        middle = tr("mid", context="index")
        width = [
            f"T = {es} - {ei} = {n(size.upper)} - {lower} = {n(size.tolerance)}",
            rf"A_{{\text{{{middle}}}}} = \frac{{A_{{\max}} + A_{{\min}}}}{{2}} = "
            rf"\frac{{{n(size.max)} + {tex.bracketed(n(size.min))}}}{{2}} = {n(size.middle)}",
        ]
        return Steps(
            [
                *self.origin,
                Step(Phrase("Limits of size"), limits),
                Step(Phrase("Tolerance and middle"), width),
            ],
            self.warnings,
        )

    # How it prints.

    @property
    def printed(self) -> Field:
        """The field that is printed, in mm or degrees."""
        return self.rounded or self.exact

    @property
    def shown_unit(self) -> str:
        """The unit that it prints in: "mm", "in", "°" or none."""
        return INCH if self.inches else self.unit

    @property
    def suffix(self) -> str:
        """What follows the last number. Millimetres go without saying, and each degree has its own sign."""
        return {INCH: " in", PURE: " [-]"}.get(self.shown_unit, "")

    @property
    def ending(self) -> str:
        """What follows the last deviation: the suffix, and Ⓔ if the size has it."""
        return f"{self.suffix} Ⓔ" if self.envelope else self.suffix

    @property
    def most_places(self) -> int:
        """The most decimals that a working gives it. A growth has many, but its coefficient is known only roughly."""
        if self.warming is None:
            return 7
        return max(5 if self.inches else 4, numbers.places_for(self.shown(self.exact.tolerance), 3))

    def shown(self, value: Number) -> Number:
        """A value in mm or degrees, in the unit that this dimension prints in."""
        return value / MM_PER_INCH if self.inches else value

    def number(self, value: Number, *, sign: bool = False) -> str:
        """A value in mm or degrees as this dimension prints its own, without a unit."""
        if self.rounded and self.places:  # one decimal more than is printed, to show what is rounded away
            return numbers.format_number(self.shown(value), self.places + 1, sign=sign)
        return lettering.figure(self.shown(value), self.places, sign=sign)

    def with_unit(self, value: Number) -> str:
        """As `number`, followed by "in" or "°" if that is its unit."""
        return self.number(value) + unit_sign(self.shown_unit)

    def written(self) -> tuple[str, str, str]:
        """As on a drawing: the text on the line, then the upper and lower deviations if they stack."""
        return self._written

    @cached_property
    def _written(self) -> tuple[str, str, str]:
        field = self.printed
        values = [
            numbers.as_fraction(self.shown(value)) for value in (field.nominal, field.upper, field.lower)
        ]
        if self.warming and self.places is None:
            values[0] = Fraction(numbers.format_number(values[0], self.most_places))
        nominal, upper, lower = lettering.figures(
            values, None if self.rounded else self.places, self.shown_unit
        )
        if self.prefix and not self.inches:  # Ø81.0000 would look odd on a drawing
            nominal = re.sub(r"\.0+$", "", nominal)
        head = f"{self.prefix}{nominal} {self.code}".strip()
        if not field.upper and not field.lower:
            return head, "", ""
        if upper[0] == "+" and lower == "-" + upper[1:]:
            return f"{head} ±{upper[1:]}", "", ""
        return head, upper, lower

    def __str__(self) -> str:
        head, upper, lower = self.written()
        return (f"{head} {upper}/{lower}" if upper else head) + self.ending

    def __repr__(self) -> str:
        return shown_text(self)

    def __format__(self, spec: str) -> str:
        """`f"{size:>20}"` aligns it, and `f"{size:.2f}"` sets its decimals."""
        decimals = re.fullmatch(r"(.*)\.(\d\d?)f", spec)
        try:
            if decimals:
                return format(str(replace(self, places=int(decimals[2]), rounded=None)), decimals[1])
            return format(str(self), spec)
        except ValueError:
            raise TypeError(
                tr(
                    'A size has no format "{spec}". Write one such as ">20" or ".2f", or format its .nominal.',
                    spec=spec,
                )
            ) from None

    def latex(self) -> str:
        """The dimension as maths, with stacked deviations."""
        head, upper, lower = (
            text.replace("°", r"{}^{\circ}").replace('"', "''").replace(" ±", r"\;\pm ")
            for text in self.written()
        )
        if self.prefix:
            head = head.replace(self.prefix, rf"\text{{{self.prefix}}}", 1)
        if self.code:
            head = head.replace(f" {self.code}", rf"\ \text{{{self.code}}}", 1)
        line = rf"{head}\,{{}}^{{{upper}}}_{{{lower}}}" if upper else head
        return rf"{line}\ \text{{{self.ending.strip()}}}" if self.ending else line

    def _repr_latex_(self) -> str:
        return f"${tex.shown_latex(self.latex())}$"

    def _repr_html_(self) -> str:
        head, upper, lower = (escape(true_minus(shown_text(text))) for text in self.written())
        style = "display:inline-block;vertical-align:middle;font-size:0.8em;line-height:1.1;text-align:left"
        stack = f' <span style="{style}">{upper}<br>{lower}</span>' if upper else ""
        return f'<span style="white-space:nowrap">{head}{stack}{in_rings(self.ending)}</span>'

    # How it behaves in Python.

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Dimension):
            return NotImplemented
        return self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> tuple[object, ...]:
        return self.exact, self.unit, self.process, self.envelope, self.expansion

    def __contains__(self, size: object) -> bool:
        """Whether a measured size, or a whole other field, lies within the limits."""
        if not isinstance(size, Dimension):
            return self.exact.min <= numbers.finite_number(tr("A measured size"), size) <= self.exact.max
        if size.unit != self.unit:
            raise ToleranceError(
                tr(
                    "{first} and {second} have different units, so neither lies within the other.",
                    first=size,
                    second=self,
                )
            )
        return self.min - numbers.NOISE <= size.min and size.max <= self.max + numbers.NOISE

    def _refuse_arithmetic(self, *_: object) -> NoReturn:
        raise TypeError(
            tr(
                'Sizes are combined by a method that you choose. Write Chain("a + b", a=a, b=b).worst_case(), '
                "or .rss(). For a plain number, write a.nominal, a.middle, a.min or a.max."
            )
        )

    def _refuse_number(self, *_: object) -> NoReturn:
        raise TypeError(
            tr("The size {size} is not one number. Write its .nominal, .middle, .min or .max.", size=self)
        )

    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = _refuse_arithmetic
    __truediv__ = __rtruediv__ = __pow__ = __rpow__ = __neg__ = __abs__ = _refuse_arithmetic
    __float__ = __int__ = __round__ = __lt__ = __le__ = __gt__ = __ge__ = _refuse_number


@dataclass(frozen=True)
class Warming:
    """How a size came to be what it is: `cold` at 20 °C, it grew by `growth` mm at `temperature` in °C."""

    cold: Dimension
    temperature: Dimension
    growth: Fraction


@dataclass(frozen=True, repr=False, eq=False)
class Unknown(Dimension):
    """A member that is sought: `"?"`, or `"20 ?"` if its nominal is `sized` already."""

    sized: bool = False

    def written(self) -> tuple[str, str, str]:
        if self.sized:
            return f"{super().written()[0]} ?", "", ""
        return "?°" if self.unit == DEGREE else "?", "", ""

    def _identity(self) -> tuple[object, ...]:
        return *super()._identity(), "sought", self.sized
