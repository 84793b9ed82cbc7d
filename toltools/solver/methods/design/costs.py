"""What a tolerance costs, and the economic tolerance."""

import math
from dataclasses import dataclass
from typing import Any

from toltools.solver.base.arguments import is_series
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import finite_number, format_number, format_significant
from toltools.solver.working.shown_as_table import ShownAsTable
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table


@dataclass(frozen=True)
class Cost:
    """What it costs to make one size: `base + b / T^power` for the tolerance T in mm.

    Args:
        b: The cost of precision. It must be positive.
        power: How steeply the cost rises as the tolerance narrows, from 0.1 to 10.
        base: The part of the cost that does not depend on the tolerance.
        least: The finest tolerance that the process can hold.
        most: The coarsest tolerance that is of any use.

    Raises:
        ToleranceError: If a figure is out of its range.

    Example:
        >>> turning = Cost(2, base=5)
        >>> turning(0.1)
        25.0
    """

    b: float
    power: float = 1
    base: float = 0
    least: float = 0
    most: float = math.inf

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            unbounded = name == "most" and isinstance(value, float) and value == math.inf
            if not unbounded:
                object.__setattr__(self, name, float(finite_number(tr("A cost's {name}", name=name), value)))
        if not (self.b > 0 and 0.1 <= self.power <= 10 and 0 <= self.least <= self.most and self.most > 0):
            raise ToleranceError(
                tr("A cost needs b > 0, a power from 0.1 to 10, and bounds with 0 ≤ least ≤ most.")
            )

    def __call__(self, tolerance: Any) -> Any:
        """The cost at a tolerance, or a list of the costs at several."""
        if is_series(tolerance):
            return [self(width) for width in tolerance]
        width = float(finite_number(tr("The tolerance"), tolerance))
        if not 1e-20 < width < 1e20:
            raise ToleranceError(tr("Only a positive tolerance has a cost, not {width}.", width=f"{width:g}"))
        return self.base + self.b / width**self.power

    def bounded(self, tolerance: float) -> float:
        return min(self.most, max(self.least, tolerance))


def as_cost(cost: Cost | float) -> Cost:
    """A plain number is the `b` of the curve b / T."""
    return cost if isinstance(cost, Cost) else Cost(cost)


@dataclass(frozen=True, repr=False)
class EconomicTolerance(ShownAsTable):
    """The `tolerance` at which making and assembly together cost least."""

    making: Cost
    assembly: float
    power: float

    @property
    def tolerance(self) -> float:
        p, q = self.making.power, self.power
        return self.making.bounded((p * self.making.b / (q * self.assembly)) ** (1 / (p + q)))

    @property
    def cost(self) -> float:
        return float(self.making(self.tolerance)) + self.assembly_cost(self.tolerance)

    def assembly_cost(self, tolerance: float) -> float:
        return float(self.assembly * tolerance**self.power)

    def table(self) -> Table:
        costs = self.making(self.tolerance), self.assembly_cost(self.tolerance), self.cost
        return Table(
            [
                tr("Tolerance"),
                tr("Making", context="cost"),
                tr("Assembly", context="cost"),
                tr("Total", context="cost"),
            ],
            [(format_significant(self.tolerance), *(format_number(c, 2) for c in costs))],
        )

    def steps(self) -> Steps:
        b, p, c, q = (format_number(x) for x in (self.making.b, self.making.power, self.assembly, self.power))
        total = rf"C = {format_number(self.making.base)} + \frac{{{b}}}{{T^{{{p}}}}} + {c} \cdot T^{{{q}}}"
        root = rf"\sqrt[{format_number(self.making.power + self.power)}]{{\frac{{{p} \cdot {b}}}{{{q} \cdot {c}}}}}"
        held = self.tolerance in (self.making.least, self.making.most)
        line = rf"{root} \Rightarrow T = " if held else f"T = {root} = "
        note = tr("The derivative by T is zero there.")
        if held:
            note += " " + tr("It lies beyond a bound, so the bound holds.")
        return Steps(
            [
                Step(Phrase("Total cost"), [total]),
                Step(Phrase("Its minimum"), [line + format_significant(self.tolerance)], note, self.table()),
            ]
        )


def economic_tolerance(making: Cost | float, assembly: float, power: float = 1) -> EconomicTolerance:
    """The tolerance at which making and assembly together cost least.

    Args:
        making: The cost of making, as a `Cost`. A plain number is the b of the curve b / T.
        assembly: The rate in the assembly cost `assembly · T^power`.
        power: The power in that cost, from 0.1 to 10.

    Returns:
        The optimum, with `.tolerance`, `.cost` and `.steps()`.

    Raises:
        ToleranceError: If the assembly cost does not rise with the tolerance.

    Example:
        >>> economic_tolerance(Cost(2), assembly=200).tolerance
        0.1
    """
    rate, exponent = (
        float(finite_number(tr("The assembly cost"), assembly)),
        float(finite_number(tr("The power", context="exponent"), power)),
    )
    if rate <= 0 or not 0.1 <= exponent <= 10:
        raise ToleranceError(
            tr(
                "The assembly cost must rise with the tolerance: give a positive rate, and a power from 0.1 to 10."
            )
        )
    return EconomicTolerance(as_cost(making), rate, exponent)
