"""Geometric tolerances that come from a table, and the recommended values by grade."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from toltools.solver.base.errors import ToleranceError, quoted, require_choice
from toltools.solver.base.language import Phrase, shown_text, tr, translated
from toltools.solver.base.numbers import Number, finite_number, format_number
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.notation import read_length
from toltools.solver.standards.characteristics import english_name, kind_in_chain
from toltools.solver.standards.lookup import Row, step_of, step_words, table_rows
from toltools.solver.standards.zone_members import zone_member
from toltools.solver.working.steps import Step, Steps, warning_html, warning_line
from toltools.solver.working.table import Table, to_html


@dataclass(frozen=True, repr=False)
class TabledTolerance:
    """A geometric tolerance from a table: `value` in mm, and where it came from."""

    name: str
    value: float
    source: str
    warnings: Sequence[str] = ()

    @property
    def zone(self) -> Dimension:
        """The zone's width as a size."""
        return Dimension(Field.of(self.value, 0, 0))

    def member(self) -> Dimension:
        """The tolerance as a chain member, by the rules of `Frame.member`."""
        return zone_member(self.name, kind_in_chain(self.name), self.zone, self.warnings)

    def steps(self) -> Steps:
        return Steps(
            [Step(Phrase("Look-up"), [f"t = {format_number(self.value)}"], self.source)], self.warnings
        )

    def __float__(self) -> float:
        return self.value

    def _line(self) -> str:
        return f"{translated(self.name)} {shown_text(format_number(self.value))} mm ({self.source})"

    def _repr_html_(self) -> str:
        return f"<div>{to_html(self._line())}</div>" + "".join(map(warning_html, self.warnings))

    def __repr__(self) -> str:
        return "\n".join([self._line(), *map(warning_line, self.warnings)])


_GRADE_TABLES = {
    "straightness_flatness": ("straightness", "flatness"),
    "orientation_axial_runout": ("parallelism", "perpendicularity", "angularity", Phrase("axial run-out")),
    "roundness_cylindricity": ("roundness", "cylindricity"),
    "radial_runout_coaxiality_symmetry": (Phrase("radial run-out"), "coaxiality", "symmetry"),
}
_TABLE_OF = {name: table for table, names in _GRADE_TABLES.items() for name in names}
CAVEAT = Phrase(
    "This table has one source only (the annex of Peterka, 2019), and its size bands may be "
    "shifted by a row. Check the value before it goes on a drawing."
)


def _tabled_name(name: str) -> str:
    found = english_name(name) if isinstance(name, str) else name
    require_choice(Phrase("characteristic for this table"), found, _TABLE_OF)
    return found


def _steps(name: str) -> list[Row]:
    table = _TABLE_OF[_tabled_name(name)]
    return [row for row in table_rows("geometric_grades") if row["table"] == table]


def recommended_tolerance(name: str, size: Number, grade: int) -> TabledTolerance:
    """A recommended geometric tolerance by grade. Its one source is unconfirmed, and every value says so.

    Args:
        name: A characteristic of form or orientation, "coaxiality", "symmetry", "radial run-out" or
            "axial run-out".
        size: The feature's length or diameter, in mm.
        grade: From 1, the finest, to 16.

    Returns:
        The tolerance, with its `.value` in mm and `.member()` for a chain.

    Raises:
        ToleranceError: If the table has no such characteristic, size or grade.

    Example:
        >>> recommended_tolerance("flatness", 100, 7).source.startswith("Grade 7")
        True
    """
    name = _tabled_name(name)
    steps = _steps(name)
    if finite_number(Phrase("The grade"), grade) not in range(1, 17):
        raise ToleranceError(tr("Geometric grades run from 1 to 16, not {grade}.", grade=quoted(grade)))
    grade = int(finite_number(Phrase("The grade"), grade))
    if (row := step_of(steps, read_length(Phrase("The size"), size))) is None:
        span = step_words({"over_mm": steps[0]["over_mm"], "up_to_mm": steps[-1]["up_to_mm"]})
        raise ToleranceError(
            tr(
                "The table for {name} runs {span}, and has nothing for {size} mm.",
                name=translated(name),
                span=span,
                size=size,
            )
        )
    value = float(Fraction(row[f"grade{grade}_um"]) / 1000)
    return TabledTolerance(
        name, value, Phrase("Grade {grade}, {step}.", grade=grade, step=step_words(row)), (CAVEAT,)
    )


def recommended_table(name: str, up_to: float = 10_000) -> Table:
    """The table behind `recommended_tolerance`, in µm. Its one source is unconfirmed.

    Args:
        name: The characteristic, as `recommended_tolerance` takes it.
        up_to: Size steps that start here or above are left out.

    Raises:
        ToleranceError: If there is no table for that characteristic.

    Example:
        >>> recommended_table("flatness").header[:3]
        ('Size; grade (µm)', '1', '2')
    """
    grades, largest = range(1, 17), read_length("up_to", up_to)
    lines = [
        (step_words(row), *(row[f"grade{n}_um"] for n in grades))
        for row in _steps(name)
        if float(row["over_mm"]) < largest
    ]
    return Table([tr("Size; grade (µm)"), *map(str, grades)], lines)
