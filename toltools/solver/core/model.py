"""The chain model: a formula, its members, and its value and slopes at any sizes."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Protocol, runtime_checkable

from toltools.solver.base.errors import (
    GeometryError,
    ToleranceError,
    did_you_mean,
    listed,
    quoted,
    require_choice,
)
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import Number, format_number, format_significant
from toltools.solver.core import units
from toltools.solver.core.dimension import DEGREE, INCH, MM, MM_PER_INCH, Dimension, Unknown, unit_sign
from toltools.solver.formulas import anchoring, branches, closing, evaluation
from toltools.solver.formulas.formula import FUNCTIONS, Formula, Node
from toltools.solver.formulas.loop import Loop, Values
from toltools.solver.formulas.parser import parse
from toltools.solver.working.steps import Step

Point = Mapping[str, Number]  #: one size for each member, in mm or degrees
Origin = Callable[["Model"], Iterable[Step]]  #: writes how a chain was found, when its working is asked for

RADIAN = evaluation.PI / 180
_ONE = Fraction(1)
_POINT = Phrase("point", context="of a calculation")
_SHOWN_DIRECTIONS: dict[str, str] = {
    word: word for word in (Phrase("neutral"), Phrase("increasing"), Phrase("decreasing"))
}


@runtime_checkable
class NamingOrigin(Protocol):
    """An origin that holds the names of members, and so must follow when they are renamed."""

    def renamed(self, names: Mapping[str, str]) -> Origin: ...


class Model:
    """What every method works on. Sizes go in and come out in mm and degrees.

    `given` holds the members as they were typed. `members` holds them as the working shows them, which is in
    mm unless all lengths are in `inches`. `notes` are warnings about how the chain was put together, and
    `origins` write the steps with which every working of it begins.
    """

    def __init__(
        self,
        formula: Formula,
        members: Mapping[str, Dimension],
        notes: Sequence[str] = (),
        origins: Sequence[Origin] = (),
    ) -> None:
        _check_names(formula, members)
        self.formula, self.notes, self.origins = formula, tuple(notes), tuple(origins)
        self.name = formula.closing or ("closing" if "AU" in members else "AU")
        self.unknown = [name for name, member in members.items() if isinstance(member, Unknown)]
        self.given = {**members, **units.sought_angles(formula, members)}
        found = units.analyse(formula, self.given)
        self.unit, self.inches, self.adds_a_number = found.unit, found.inches, found.adds_a_number
        self.members = {name: self._as_worked(member) for name, member in self.given.items()}
        self.formula, self.branch_doubts = self._anchored(formula)
        inherited = [f"{name}: {text}" for name, member in members.items() for text in member.warnings]
        self.warnings = tuple(dict.fromkeys([*notes, *found.warnings, *self.branch_doubts, *inherited]))

    def _anchored(self, formula: Formula) -> tuple[Formula, list[str]]:
        if not formula.loops or any(map(units.is_bare, self.members.values())):
            return formula, []
        nominals = {name: float(m.exact.nominal * self.scale(name)) for name, m in self.members.items()}
        return anchoring.anchored(formula, nominals)

    def part(self, text: str) -> Formula:
        """Another formula of the same members, such as a part of this one."""
        return self._anchored(parse(text, "pi" in self.members))[0]

    def _as_worked(self, member: Dimension) -> Dimension:
        if member.unit != MM or member.inches == self.inches:
            return member
        if self.inches or isinstance(member, Unknown):
            return replace(member, inches=self.inches)
        typed = Step(Phrase("Inches"), note=Phrase("{size}, with 1 in = 25.4 mm.", size=member))
        return replace(member, inches=False, origin=(*member.origin, typed))

    def replace(self, members: Mapping[str, Dimension]) -> "Model":
        """The same formula with some other sizes."""
        return Model(self.formula, {**self.given, **members}, self.notes, self.origins)

    def first_steps(self) -> list[Step]:
        """How the chain was found, if it was not simply typed."""
        from toltools.solver.core.loop_working import equation_steps

        return [step for origin in (*self.origins, equation_steps) for step in origin(self)]

    def require_known(self) -> None:
        if self.unknown:
            raise ToleranceError(
                tr(
                    '{names} is still unknown. Give it a size, or seek it with solve_for("{first}", required=...); '
                    "only one member can be sought at a time.",
                    names=listed(self.unknown),
                    first=self.unknown[0],
                )
            )

    @property
    def shown_unit(self) -> str:
        """The unit that the closing member prints in."""
        return INCH if self.inches and self.unit == MM else self.unit

    def shown(self, value: Number) -> Number:
        """A value of the closing member, in the unit that it prints in."""
        return value / MM_PER_INCH if self.shown_unit == INCH else value

    def amount(self, value: Number, digits: int = 3) -> str:
        """A miss or a tolerance of the closing member for a sentence: its significant digits, and its unit."""
        return format_significant(self.shown(value), digits) + unit_sign(self.shown_unit)

    def shown_slope(self, name: str, slope: Number) -> Number:
        """A sensitivity in the units that its member and the closing member print in."""
        return self.shown(slope) / self.members[name].shown(Fraction(1)) if self.inches else slope

    def scale(self, name: str | None = None) -> Fraction:
        """What one mm or degree of a member, or of the result, is inside the formula."""
        unit = self.members[name].unit if name else self.unit
        if unit == DEGREE:
            return RADIAN
        return 1 / MM_PER_INCH if self.inches and unit == MM else _ONE

    def point(self, at: str = "nominal") -> dict[str, Number]:
        """Every member at its nominal, or at the middle of its field."""
        self.require_known()
        require_choice(_POINT, at, ("nominal", "middle"))
        return {name: getattr(member.exact, at) for name, member in self.members.items()}

    def value(self, point: Point) -> Number:
        """The closing member at these sizes."""
        value, scale = self.trace(point)[-1], self.scale()
        return value if scale == 1 else value / scale

    def slopes(self, point: Point) -> dict[str, Number]:
        """The sensitivities at these sizes, each per mm or degree of its member."""
        try:
            slopes = evaluation.gradient(self.formula, self.trace(point), evaluation.EXACT)
        except evaluation.Undefined as fault:
            part, sizes = self._place(fault, point)
            if isinstance(fault.cause, closing.DeadCentre):
                raise GeometryError(
                    tr(
                        "The mechanism stands at a dead centre at {sizes}. B is singular there, so it has no "
                        "sensitivities. Move it away from this position.",
                        sizes=sizes,
                    )
                ) from None
            raise GeometryError(
                tr(
                    "The derivative of {part} is undefined at {sizes}: the curve is vertical or has a corner "
                    "there, so a first-order method cannot be used. Move the sizes away from this position.",
                    part=part,
                    sizes=sizes,
                )
            ) from None
        return {name: slopes[name] * self.scale(name) / self.scale() for name in self.members}

    def position(self, loop: Loop, point: Point) -> Values:
        """The sizes and the unknowns of one of the formula's loops, as its equations take them."""
        self.trace(point)  # refuses a loop that cannot close
        return closing.close(
            loop, tuple(float(self._inside(name, point[name])) for name in loop.names)
        ).values

    def choices(self, point: Point) -> list[tuple[Node, Node]]:
        """Each `min` or `max` that counts at these sizes, with the term that it follows."""
        return list(branches.choices(self.formula, self.trace(point))) if self.formula.chooses else []

    def followed(self, point: Point) -> Formula:
        """The formula with only those terms of `min` and `max` that count at these sizes."""
        return branches.followed(self.formula, self.trace(point)) if self.formula.chooses else self.formula

    def trace(self, point: Point) -> list[Number]:
        """The value of every part of the formula at these sizes."""
        inputs = {name: self._inside(name, size) for name, size in point.items()}
        try:
            return evaluation.trace(self.formula, inputs, evaluation.EXACT)
        except evaluation.Undefined as fault:
            part, sizes = self._place(fault, point)
            reason = fault.explained(part)
            if not sizes:
                raise ToleranceError(tr("{reason} Check the formula.", reason=reason)) from None
            if fault.too_large:
                raise ToleranceError(
                    tr("{reason} That is at {sizes}. Check the formula.", reason=reason, sizes=sizes)
                ) from None
            raise GeometryError(
                tr(
                    "The geometry is impossible at {sizes}. {reason} Check these sizes against the drawing.",
                    sizes=sizes,
                    reason=reason,
                )
            ) from None

    def _inside(self, name: str, size: Number) -> Number:
        """A size as the formula takes it. Fractions multiply slowly, even by one."""
        scale = self.scale(name)
        return size if scale == 1 and type(size) is Fraction else size * scale

    def _place(self, fault: evaluation.Undefined, point: Point) -> tuple[str, str]:
        sizes = self.describe({name: point[name] for name in self.formula.members_in(fault.node)})
        return quoted(self.formula.source(fault.node)), sizes

    def describe(self, point: Point) -> str:
        """Sizes for a message: `A1 = 50 and alpha = 30°`."""
        signs = {DEGREE: DEGREE, INCH: " in"}
        return listed(
            f"{name} = {format_number(self.members[name].shown(size))}{signs.get(self.members[name].shown_unit, '')}"
            for name, size in point.items()
        )


def direction(slope: Number) -> str:
    """What a member's sensitivity says about it."""
    if slope == 0:
        return "neutral"
    return "increasing" if slope > 0 else "decreasing"


def shown_direction(slope: Number) -> str:
    """`direction` as a word for a reader."""
    return _SHOWN_DIRECTIONS[direction(slope)]


def _check_names(formula: Formula, members: Mapping[str, Dimension]) -> None:
    used = set(formula.names)
    missing = [name for name in formula.names if name not in members]
    spare = [name for name in members if name not in used]
    if missing:
        hint = ""
        if spare:
            hint += " " + tr("You gave {names}, which the formula does not use.", names=listed(spare))
        hint += did_you_mean(missing[0], spare or members)
        if missing[0] in FUNCTIONS:
            hint += " " + tr("A function needs brackets: {function}(...).", function=missing[0])
        raise ToleranceError(
            tr(
                'The formula uses {names}, but no size is given. Add {first}="20 ±0.1", or mend the spelling.',
                names=listed(missing),
                first=missing[0],
            )
            + hint
        )
    if spare:
        raise ToleranceError(
            tr(
                "The formula does not use {names}. Put it into the formula, or leave it out of the members.",
                names=listed(spare),
            )
        )
    if not members:
        raise ToleranceError(
            tr('The formula has no members. Write one such as "A1 - A2" and give their sizes.')
        )
    if formula.closing in members:
        raise ToleranceError(
            tr(
                "{closing} names both the closing member and a component. Rename one.",
                closing=formula.closing,
            )
        )
