"""The chain model: a formula, its members, and its value and slopes at any sizes."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from toltools.core import evaluation, units
from toltools.core.dimension import DEGREE, Dimension, Unknown
from toltools.core.errors import GeometryError, ToleranceError, did_you_mean, listed, quoted, require_choice
from toltools.core.formula import FUNCTIONS, Formula
from toltools.core.numbers import Number, plain

Point = Mapping[str, Number]  #: one size for each member, in mm or degrees

RADIAN = evaluation.PI / 180


class Model:
    """What every method works on. Sizes go in and come out in mm and degrees."""

    def __init__(self, formula: Formula, members: Mapping[str, Dimension]) -> None:
        _check_names(formula, members)
        self.formula = formula
        self.members = dict(members)
        self.name = formula.closing or ("closing" if "AU" in members else "AU")
        self.unknown = [name for name, member in members.items() if isinstance(member, Unknown)]
        for name in _inside_trigonometry(formula, self.members):
            self.members[name] = replace(self.members[name], unit=DEGREE)
        try:
            self.unit, notes = self._units()
        except ToleranceError:  # a bare "?" that is added to angles is an angle
            bare = {n: m for n, m in self.members.items() if isinstance(m, Unknown) and not m.sized}
            self.members |= {name: replace(member, unit=DEGREE) for name, member in bare.items()}
            self.unit, notes = self._units()
        inherited = [f"{name}: {text}" for name, member in members.items() for text in member.warnings]
        self.warnings = tuple(dict.fromkeys(notes + inherited))

    def _units(self) -> tuple[str, list[str]]:
        return units.result_unit(self.formula, {name: member.unit for name, member in self.members.items()})

    def replace(self, members: Mapping[str, Dimension]) -> "Model":
        """The same formula with some other sizes."""
        return Model(self.formula, {**self.members, **members})

    def require_known(self) -> None:
        if self.unknown:
            raise ToleranceError(
                f"{listed(self.unknown)} is still unknown. Give it a size, or seek it with "
                f'solve_for("{self.unknown[0]}", required=...); only one member can be sought at a time.'
            )

    def scale(self, name: str | None = None) -> Fraction:
        """What one unit of a member, or of the result, is inside the formula."""
        return RADIAN if (self.members[name].unit if name else self.unit) == DEGREE else Fraction(1)

    def point(self, at: str = "nominal") -> dict[str, Number]:
        """Every member at its nominal, or at the middle of its field."""
        self.require_known()
        require_choice("point", at, ("nominal", "middle"))
        return {name: getattr(member.exact, at) for name, member in self.members.items()}

    def value(self, point: Point) -> Number:
        """The closing member at these sizes."""
        return self._trace(point)[-1] / self.scale()

    def slopes(self, point: Point) -> dict[str, Number]:
        """The sensitivities at these sizes, each per unit of its member."""
        try:
            slopes = evaluation.gradient(self.formula, self._trace(point), evaluation.EXACT)
        except evaluation.Undefined as fault:
            part, sizes = self._place(fault, point)
            raise GeometryError(
                f"The derivative of {part} is undefined{sizes}: the curve is vertical or has a corner there, "
                "so a first-order method cannot be used. Move the sizes away from this position."
            ) from None
        return {name: slopes[name] * self.scale(name) / self.scale() for name in self.members}

    def _trace(self, point: Point) -> list[Number]:
        inputs = {name: size * self.scale(name) for name, size in point.items()}
        try:
            return evaluation.trace(self.formula, inputs, evaluation.EXACT)
        except evaluation.Undefined as fault:
            part, sizes = self._place(fault, point)
            if "too large" in fault.reason or not sizes:
                raise ToleranceError(f"{part} {fault.reason}{sizes}. Check the formula.") from None
            raise GeometryError(
                f"The geometry is impossible{sizes}: {part} {fault.reason}. Check these sizes against "
                "the drawing."
            ) from None

    def _place(self, fault: evaluation.Undefined, point: Point) -> tuple[str, str]:
        sizes = self.describe({name: point[name] for name in self.formula.members_in(fault.node)})
        return quoted(self.formula.source(fault.node)), f" at {sizes}" if sizes else ""

    def describe(self, point: Point) -> str:
        """Sizes for a message: `A1 = 50 and alpha = 30°`."""
        return listed(
            f"{name} = {plain(size)}{DEGREE * (self.members[name].unit == DEGREE)}"
            for name, size in point.items()
        )


def direction(slope: Number) -> str:
    """What a member's sensitivity says about it."""
    return "increasing" if slope > 0 else "decreasing" if slope < 0 else "neutral"


def _inside_trigonometry(formula: Formula, members: Mapping[str, Dimension]) -> list[str]:
    """Each bare "?" that is the only member under a sine, cosine or tangent, and so an angle."""
    if not (bare := [name for name, m in members.items() if isinstance(m, Unknown) and not m.sized]):
        return []
    inside = [formula.members_in(node) for node in formula.nodes if node.op in ("sin", "cos", "tan")]
    return [name for name in bare if [name] in inside]


def _check_names(formula: Formula, members: Mapping[str, Dimension]) -> None:
    used = set(formula.names)
    missing = [name for name in formula.names if name not in members]
    spare = [name for name in members if name not in used]
    if missing:
        hint = f" You gave {listed(spare)}, which the formula does not use." if spare else ""
        hint += did_you_mean(missing[0], spare or members)
        if missing[0] in FUNCTIONS:
            hint += f" A function needs brackets: {missing[0]}(...)."
        raise ToleranceError(
            f'The formula uses {listed(missing)}, but no size is given. Add {missing[0]}="20 ±0.1", '
            f"or mend the spelling.{hint}"
        )
    if spare:
        raise ToleranceError(
            f"The formula does not use {listed(spare)}. Put it into the formula, or leave it out of the members."
        )
    if not members:
        raise ToleranceError('The formula has no members. Write one such as "A1 - A2" and give their sizes.')
    if formula.closing in members:
        raise ToleranceError(f"{formula.closing} names both the closing member and a component. Rename one.")
