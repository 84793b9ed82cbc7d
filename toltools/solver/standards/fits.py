"""A hole and a shaft together, and the search for a pair that gives a required clearance."""

from dataclasses import dataclass
from fractions import Fraction

from toltools.solver.base.arguments import require_type
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import Number, format_number
from toltools.solver.core.dimension import MM_PER_INCH, Dimension
from toltools.solver.core.field import Field
from toltools.solver.standards import iso286
from toltools.solver.working import tex
from toltools.solver.working.shown_as_table import ShownAsTable
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table

#: Fits in common use, from loose to tight, with typical uses.
COMMON = {
    "H11/c11": Phrase("rough joints with room for paint and dirt"),
    "H11/d11": Phrase("removable levers"),
    "H9/d9": Phrase("idler pulleys and loose bearings"),
    "H8/e8": Phrase("bearings that run warm or fast"),
    "H8/f7": Phrase("shafts in general machinery"),
    "H7/f7": Phrase("plain bearings"),
    "H7/g6": Phrase("hydraulic pistons, valve guides"),
    "H11/h11": Phrase("spacers and parts to be welded"),
    "H8/h7": Phrase("parts that slide on by hand"),
    "H7/h6": Phrase("centring spigots"),
    "H7/js6": Phrase("hand wheels"),
    "H7/k6": Phrase("fitted bolts"),
    "H7/m6": Phrase("dowel pins"),
    "H7/n6": Phrase("tightly located bushes"),
    "H7/p6": Phrase("gear rims"),
    "H7/r6": Phrase("gear rims"),
    "H7/s6": Phrase("shrink rings"),
    "H8/u8": Phrase("permanent heavy press fits"),
}

_PERFECT_FORM = Phrase(
    "These extremes are for straight, round parts. A size alone does not limit form, so the "
    "drawing also needs the envelope requirement or a form tolerance."
)
_UNDER_ENVELOPE = Phrase(
    "Both sizes have the envelope requirement, so errors of form cannot make the fit tighter."
)


def _on_basic_shaft(name: str) -> str:
    hole, shaft = name.split("/")
    letters = shaft.rstrip("0123456789")
    return f"{letters.upper()}{hole[1:]}/h{shaft[len(letters) :]}"


_USES: dict[str, str] = {**{_on_basic_shaft(name): use for name, use in COMMON.items()}, **COMMON}


@dataclass(frozen=True, repr=False)
class Fit(ShownAsTable):
    """A hole and a shaft together. Make one with `fit`.

    Attributes:
        hole: The hole's dimension; `shaft` is the other one.
        kind: "clearance", "transition" or "interference".
        min_clearance: The least clearance in mm; `max_clearance` is the greatest. Negative is an interference.

    Raises:
        TypeError: If the hole or the shaft is not a dimension.

    Example:
        >>> from toltools import fit
        >>> press = fit("50 H7/s6")
        >>> press.kind, press.min_interference, press.max_interference
        ('interference', 0.018, 0.059)
    """

    hole: Dimension
    shaft: Dimension

    def __post_init__(self) -> None:
        for part in (self.hole, self.shaft):
            require_type(Phrase("A part of a Fit"), part, Dimension, 'fit("50 H7/g6")')

    @property
    def clearance(self) -> Dimension:
        """The closing member of the chain hole − shaft."""
        hole, shaft = self.hole.exact, self.shaft.exact
        field = Field.between(hole.min - shaft.max, hole.max - shaft.min, hole.nominal - shaft.nominal)
        return Dimension(field, inches=self.inches)

    @property
    def inches(self) -> bool:
        """Whether both parts were typed in inches, so that the fit prints in inches."""
        return self.hole.inches and self.shaft.inches

    @property
    def min_clearance(self) -> float:
        """The smallest hole less the largest shaft."""
        return self.clearance.min

    @property
    def max_clearance(self) -> float:
        """The largest hole less the smallest shaft."""
        return self.clearance.max

    @property
    def min_interference(self) -> float:
        """The smallest shaft less the largest hole."""
        return float(-self.clearance.exact.max)

    @property
    def max_interference(self) -> float:
        """The largest shaft less the smallest hole."""
        return float(-self.clearance.exact.min)

    @property
    def tolerance(self) -> float:
        """The fit tolerance: that of the hole and that of the shaft together."""
        return self.clearance.tolerance

    @property
    def kind(self) -> str:
        """One of "clearance", "transition" and "interference"."""
        if self.min_clearance >= 0:
            return "clearance"
        return "interference" if self.max_clearance <= 0 else "transition"

    @property
    def name(self) -> str:
        """`H7/g6`, or nothing for a fit from plain deviations."""
        classed = self.hole.code and self.shaft.code and self.hole.nominal == self.shaft.nominal
        return f"{self.hole.code}/{self.shaft.code}" if classed else ""

    @property
    def use(self) -> str:
        """What a common fit is typically for; otherwise nothing."""
        return _USES.get(self.name, "")

    @property
    def warnings(self) -> tuple[str, ...]:
        """What is doubtful about the two sizes."""
        own = self.hole.warnings + self.shaft.warnings
        if abs(self.hole.nominal - self.shaft.nominal) >= 1:
            return *own, tr("The hole and the shaft have different nominal sizes.")
        return own

    def figure(self, value: Number) -> str:
        """A length in mm, or in inches for a fit in inches."""
        return format_number(value / MM_PER_INCH, 5) if self.inches else format_number(value, 4)

    def _fine(self) -> tuple[Fraction, str]:
        """The factor from mm to the unit that clearances print in, and that unit."""
        return (1 / MM_PER_INCH, "in") if self.inches else (Fraction(1000), "µm")

    def extremes(self) -> str:
        """The kind of fit and its two extremes, in words."""
        scale, unit = self._fine()
        low, high = (format_number(abs(value) * scale) for value in (self.min_clearance, self.max_clearance))
        if self.kind == "clearance":
            return tr("clearance from {least} to {most} {unit}", least=low, most=high, unit=unit)
        if self.kind == "interference":
            return tr("interference from {least} to {most} {unit}", least=high, most=low, unit=unit)
        return tr(
            "transition, from {interference} {unit} of interference to {clearance} {unit} of clearance",
            interference=low,
            clearance=high,
            unit=unit,
        )

    def steps(self) -> Steps:
        """Both look-ups, then the extremes."""
        hole, shaft, gap = self.hole.exact, self.shaft.exact, self.clearance.exact
        steps = [
            Step(f"{part}: {str(step.title).lower()}", step.lines, step.note)
            for part, size in ((tr("Hole"), self.hole), (tr("Shaft"), self.shaft))
            for step in size.origin
        ]
        level = hole.nominal == shaft.nominal

        scale, unit = self._fine() if level or self.inches else (Fraction(1), "mm")

        letter = tr("c", context="symbol of a clearance")
        of_hole, of_shaft = tr("hole", context="index"), tr("shaft", context="index")

        def extreme(which: str, rule: str, a: Fraction, b: Fraction) -> str:
            a, b = ((value - hole.nominal if level else value) * scale for value in (a, b))
            return (
                rf"{letter}_{{\{which}}} = {rule} = {format_number(a)} - {tex.bracketed(format_number(b))} = "
                rf"{format_number(a - b)}"
            )

        lines = [
            extreme("max", "ES - ei" if level else r"D_{\max} - d_{\min}", hole.max, shaft.min),
            extreme("min", "EI - es" if level else r"D_{\min} - d_{\max}", hole.min, shaft.max),
            rf"T = T_{{\text{{{of_hole}}}}} + T_{{\text{{{of_shaft}}}}} = "
            + " + ".join(format_number(part.tolerance * scale) for part in (hole, shaft))
            + f" = {format_number(gap.tolerance * scale)}",
        ]
        on_form = _UNDER_ENVELOPE if self.hole.envelope and self.shaft.envelope else _PERFECT_FORM
        steps += [
            Step(Phrase("Clearances, in {unit}", unit=unit), lines),
            Step(
                Phrase("Kind of fit"),
                note=sentences(tr("It is a fit with {extremes}.", extremes=self.extremes()), on_form),
            ),
        ]
        return Steps(steps, self.warnings)

    def table(self) -> Table:
        """Both sizes, the kind of fit, and its typical use."""
        scale, unit = self._fine()
        rows = [
            (tr("Hole"), self.hole),
            (tr("Shaft"), self.shaft),
            (tr("Kind"), self.extremes()),
            (tr("Fit tolerance"), f"{format_number(self.tolerance * scale)} {unit}"),
        ]
        if self.use:
            rows.append((tr("Typical use"), self.use))
        return Table(
            [tr("Fit"), f"{format_number(self.hole.shown(self.hole.nominal))} {self.name}".strip()], rows
        )


class Fits(ShownAsTable, tuple[Fit, ...]):
    """Fits that show as one table."""

    warnings: tuple[str, ...] = ()

    def table(self) -> Table:
        """Each fit's name, extremes and typical use."""
        return Table(
            [tr("Fit"), tr("Kind"), tr("Typical use")], [(fit.name, fit.extremes(), fit.use) for fit in self]
        )


def fits_within(size: Fraction, clearance: Field, basis: str) -> list[Fit]:
    """Fits whose extremes stay within a clearance: common ones first, then the cheapest to make.

    The hole is of grade 5 to 13, and the shaft of the same grade or up to two finer.
    """
    found = []
    for grade in range(5, 14):
        holes = ["H"] if basis == "hole" else [letter.upper() for letter in iso286.LETTERS]
        shafts = iso286.defined_classes(
            size, iso286.LETTERS if basis == "hole" else "h", range(grade - 2, grade + 1)
        )
        found += [
            Fit(hole, shaft) for hole in iso286.defined_classes(size, holes, [grade]) for shaft in shafts
        ]
    inside = [
        f for f in found if clearance.min <= f.clearance.exact.min and f.clearance.exact.max <= clearance.max
    ]
    return sorted(
        inside, key=lambda f: (not f.use, -f.tolerance, abs(f.clearance.exact.middle - clearance.middle))
    )
