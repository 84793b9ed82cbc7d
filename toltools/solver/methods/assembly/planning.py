"""Assembly planning: a nested parts list, and the indicators that compare two designs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from toltools.solver.base.arguments import require_type
from toltools.solver.base.errors import ToleranceError, quoted, require_choice
from toltools.solver.base.language import Phrase, tr, tr_plural
from toltools.solver.base.numbers import finite_number, format_fixed, format_number
from toltools.solver.working.shown_as_table import ShownAsTable
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table

MAX_LEVELS = 12


@dataclass(frozen=True)
class Unit:
    """A part, or an assembly of `items` in the order of joining. The first item is the base part."""

    name: str
    count: int = 1
    items: tuple["Unit", ...] = ()

    def assemblies(self) -> Iterator["Unit"]:
        """This assembly, then each of its subassemblies."""
        if self.items:
            yield self
            for item in self.items:
                yield from item.assemblies()


def parts_list(entry: object, level: int = 0) -> Unit:
    """From `{"product": ["base part", "4 × screw", {"subassembly": [...]}]}`."""
    if level > MAX_LEVELS:
        raise ToleranceError(
            tr_plural(
                "The parts list is nested more than {count} level deep. Does an assembly hold itself?",
                "The parts list is nested more than {count} levels deep. Does an assembly hold itself?",
                MAX_LEVELS,
            )
        )
    name, items = (
        next(iter(entry.items())) if isinstance(entry, Mapping) and len(entry) == 1 else (entry, None)
    )
    nested = isinstance(items, Sequence) and not isinstance(items, str) and len(items) > 0
    if not isinstance(name, str) or not name.strip() or not (nested or (level and name is entry)):
        raise ToleranceError(
            tr(
                'Cannot read {entry}. Write a part as "2 × pin", and an assembly as {{"name": [its items]}}.',
                entry=quoted(entry),
            )
        )
    count, _, rest = name.replace("×", "x", 1).partition("x ")
    counted = count.strip().isdecimal() and int(count) > 0 and rest.strip()
    inside = tuple(parts_list(item, level + 1) for item in items or ())
    return Unit(rest.strip(), int(count), inside) if counted else Unit(name.strip(), 1, inside)


@dataclass(frozen=True)
class Design:
    """The figures of one design, per product, for `compare_designs`.

    Args:
        cost: What it costs to make.
        labour: The working time that it takes.
        mass: Its finished mass.
        blank_mass: The mass of all its blanks.
        parts: How many parts it has.
        standard: How many of them are standard parts.
        unified: How many are shared with other products.
        carried_over: How many come from an earlier design.
        output: What it delivers: power, force or flow.

    Raises:
        ToleranceError: If a figure is not positive, or the figures contradict each other.

    Example:
        >>> Design(cost=900, labour=3, mass=8, blank_mass=10, parts=20).mass
        8.0
    """

    cost: float
    labour: float
    mass: float
    blank_mass: float
    parts: float
    standard: float = 0
    unified: float = 0
    carried_over: float = 0
    output: float = 1

    def __post_init__(self) -> None:
        for name, given in vars(self).items():
            value = float(finite_number(name, given))
            object.__setattr__(self, name, value)
            if name not in ("standard", "unified", "carried_over"):
                if value <= 0:
                    raise ToleranceError(
                        tr("{name} must be positive, not {value}.", name=name, value=f"{value:g}")
                    )
            elif not 0 <= value <= self.parts:
                raise ToleranceError(
                    tr(
                        "{name} must be from 0 to the number of parts, not {value}.",
                        name=name,
                        value=f"{value:g}",
                    )
                )
        if self.mass > self.blank_mass:
            raise ToleranceError(
                tr("The product cannot weigh more than its blanks: check mass and blank_mass.")
            )


#: Name → the figure above the line, the one below it, and whether more is better (None: neither).
INDICATORS: dict[str, tuple[str, str, bool | None]] = {
    Phrase("unit cost"): ("cost", "", False),
    Phrase("labour"): ("labour", "", False),
    Phrase("mass"): ("mass", "", False),
    Phrase("material use"): ("mass", "blank_mass", True),
    Phrase("cost per kg"): ("cost", "mass", None),
    Phrase("standard parts"): ("standard", "parts", True),
    Phrase("unified parts"): ("unified", "parts", True),
    Phrase("carried-over parts"): ("carried_over", "parts", True),
    Phrase("mass per output"): ("mass", "output", False),
    Phrase("cost per output"): ("cost", "output", False),
}


@dataclass(frozen=True, repr=False)
class DesignComparison(ShownAsTable):
    """`values` holds each indicator for the present and the new design. The first three are new over present."""

    present: Design
    new: Design

    def _terms(self, name: str, design: Design) -> tuple[float, float]:
        top, bottom, _ = INDICATORS[name]
        return getattr(design, top), getattr(design, bottom) if bottom else getattr(self.present, top)

    @property
    def values(self) -> dict[str, tuple[float, float]]:
        terms = {
            name: (*self._terms(name, self.present), *self._terms(name, self.new)) for name in INDICATORS
        }
        return {name: (a / b, c / d) for name, (a, b, c, d) in terms.items()}

    def verdict(self, name: str) -> str:
        """Whether the new design is "better", "worse" or the "same"; nothing for a neutral indicator."""
        require_choice(tr("indicator"), name, map(str.__str__, INDICATORS))  # they are typed in English
        (old, new), more = self.values[name], INDICATORS[name][2]
        if more is None:
            return ""
        if abs(new - old) < 1e-12:
            return Phrase("same", context="design")
        return (
            Phrase("better", context="design") if (new > old) == more else Phrase("worse", context="design")
        )

    def table(self) -> Table:
        rows = [
            (name, format_fixed(old, 2), format_fixed(new, 2), self.verdict(name))
            for name, (old, new) in self.values.items()
        ]
        return Table(
            [tr("Indicator"), tr("Present", context="design"), tr("New", context="design"), tr("New is")],
            rows,
        )

    def steps(self) -> Steps:
        def line(name: str) -> str:
            top, bottom = self._terms(name, self.new)
            return (
                rf"\text{{{name}}} = \frac{{{format_number(top)}}}{{{format_number(bottom)}}} = "
                rf"{format_fixed(top / bottom, 2)}"
            )

        against = [line(name) for name, (_, bottom, _) in INDICATORS.items() if not bottom]
        own = [line(name) for name, (_, bottom, _) in INDICATORS.items() if bottom]
        return Steps(
            [
                Step(Phrase("New over present"), against),
                Step(Phrase("The new design by itself"), own),
                Step(Phrase("Side by side"), table=self.table()),
            ]
        )


def compare_designs(present: Design, new: Design) -> DesignComparison:
    """The indicators of two designs, side by side.

    Args:
        present: The design that is made now.
        new: The one that could replace it.

    Returns:
        A table with `.values`, `.verdict(indicator)` and `.steps()`.

    Raises:
        TypeError: If either is not a `Design`.

    Example:
        >>> present = Design(cost=900, labour=3, mass=8, blank_mass=10, parts=20)
        >>> new = Design(cost=720, labour=2, mass=8, blank_mass=9, parts=14)
        >>> compare_designs(present, new).values["unit cost"]
        (1.0, 0.8)
    """
    for design in (present, new):
        require_type(
            tr("A design"), design, Design, "Design(cost=900, labour=3, mass=8, blank_mass=10, parts=20)"
        )
    return DesignComparison(present, new)
