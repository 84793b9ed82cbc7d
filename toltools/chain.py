"""`Chain`, the front door to the methods."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from toltools.core import blackboard, tex
from toltools.core.dimension import Dimension
from toltools.core.errors import ToleranceError, quoted
from toltools.core.formula import normal_name, parse
from toltools.core.model import Model, direction
from toltools.core.result import Result
from toltools.core.steps import maths_html
from toltools.core.table import Table, to_html
from toltools.methods.worst_case import worst_case
from toltools.sizes import Size, named


class Chain:
    """A closing member as a formula of toleranced members.

    >>> Chain("gap = A1 - A2", A1="50 ±0.2", A2="49.5 0/-0.1").worst_case()
    gap = 0.5 +0.3/-0.2
    """

    def __init__(self, formula: str, /, **members: Size) -> None:
        if not isinstance(formula, str):
            raise ToleranceError(f'A formula is text such as "A1 - A2", not {quoted(repr(formula))}.')
        parsed = parse(formula, "pi" in members)
        self.model = Model(parsed, {normal_name(n): named(f"Member {n}", s) for n, s in members.items()})
        self.model.value(self.model.point())  # impossible geometry is refused at once

    @property
    def formula(self) -> str:
        """The formula as it was given."""
        return self.model.formula.text

    @property
    def name(self) -> str:
        """The closing member's name: what stands before `=`, or AU."""
        return self.model.name

    @property
    def members(self) -> Mapping[str, Dimension]:
        """Name → dimension."""
        return MappingProxyType(self.model.members)

    def replace(self, /, **members: Size) -> "Chain":
        """A new chain with the same formula and some other sizes."""
        return Chain(self.formula, **{**self.members, **members})

    def expression(self) -> Any:
        """The formula as a SymPy expression."""
        from toltools.core import symbolic

        return symbolic.expression(self.model.formula)

    def derivatives(self) -> dict[str, Any]:
        """Name → partial derivative, as a SymPy expression in which angles count in radians."""
        from toltools.core import symbolic

        found = symbolic.derivatives(self.model.formula)
        return {name: found[name] for name in self.members}

    def sensitivities(self, at: str = "nominal") -> dict[str, float]:
        """Name → how far the closing member moves per mm or degree of that member."""
        return {name: float(slope) for name, slope in self.model.slopes(self.model.point(at)).items()}

    def directions(self, at: str = "nominal") -> dict[str, str]:
        """Name → "increasing", "decreasing", or "neutral" where the derivative is zero."""
        return {name: direction(slope) for name, slope in self.sensitivities(at).items()}

    def worst_case(self, at: str = "nominal") -> Result:
        """The first-order limits, with derivatives taken at the nominals or at the field middles."""
        return worst_case(self.model, at)

    def __repr__(self) -> str:
        sizes = "".join(f", {name}={str(size)!r}" for name, size in self.members.items())
        return f"Chain({self.formula!r}{sizes})"

    def _repr_html_(self) -> str:
        formula = blackboard.formula_latex(self.model.formula, blackboard.symbols(self.model))
        table = Table(["Member", "Size"], self.members.items())
        return maths_html(f"{tex.symbol(self.name)} = {formula}") + to_html(table)
