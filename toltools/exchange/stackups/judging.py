"""Gathers what a table shows of each row, from which `totals` tells whether it is a member."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from toltools.exchange.chains.vocabulary import MILLIMETRE, closes, coefficient_in
from toltools.exchange.stackups import totals
from toltools.exchange.stackups.blocks import is_subtotal
from toltools.exchange.stackups.cells import Amount, amount_in
from toltools.exchange.stackups.columns import TOLERANCES, Columns
from toltools.exchange.stackups.factors import Factors
from toltools.exchange.stackups.finding import holds_a_value
from toltools.exchange.stackups.naming import Entry, name_of, naming_roles
from toltools.exchange.stackups.sizes import NOMINALS, Size, Sizes
from toltools.exchange.stackups.tolerances import size_text
from toltools.exchange.stackups.totals import Likeness, likeness
from toltools.exchange.storage.grids import Row
from toltools.solver.base.errors import ToleranceError, listed, quoted
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.core.field import Field


class Judge:
    """Is asked about the rows in their order, and told of each member."""

    def __init__(self, columns: Columns, sizes: Sizes, factors: Factors, rows: Sequence[Row]) -> None:
        self.columns, self.sizes, self.factors, self.naming = columns, sizes, factors, naming_roles(columns)
        self.sum, self.is_sum_confirmed, self.last_member = totals.Sum(), False, 0
        self.total_rows: list[Row] = []
        self.members: list[Entry] = []
        self.last_part = next((row.number for row in reversed(rows) if self._seems_a_part(row)), 0)

    def count(self, entry: Entry) -> None:
        """Add a member to the sum with which later rows are compared."""
        self.last_member = entry.row.number
        self.members.append(entry)
        if field := entry.size.field:
            has_sign_twice = "adds" in self.columns and entry.coefficient < 0 and field.nominal < 0
            self.sum.add(field, -entry.coefficient if has_sign_twice else entry.coefficient, entry.quantity)

    def name(self, row: Row) -> str:
        """The row's name, which may be empty."""
        return name_of(self.columns, self.naming, row)

    def _likeness(self, row: Row) -> Likeness:
        """A total's label may stand in any column. A description counts only where there is no name."""
        name = self.name(row)
        kinds = (row.raw(column.place) for column in self.columns.unread if "type" in column.heading.ideas)
        if any(
            likeness(kind) == Likeness.CERTAIN or closes(kind) or kind.lower() == "total" for kind in kinds
        ):
            return Likeness.CERTAIN
        if any(map(str.isalpha, name)):
            return likeness(name)
        return max(likeness(cell) for cell in row.cells)

    def _seems_a_part(self, row: Row) -> bool:
        if self._likeness(row) >= Likeness.TOTAL:
            return False
        if "direction" in self.columns:
            return self.factors.is_directed(row)
        return self._size_if_any(row) is not None

    def is_remark(self, row: Row) -> bool:
        """A line of text, a section's title, or a row of a template that nobody filled in."""
        filled = [cell for cell in row.cells if cell]
        is_named = any(map(str.isalpha, self.name(row)))
        if len(filled) == 1 and (not self.sizes.filled(row) or not holds_a_value(filled[0])):
            return True
        is_zero = all(coefficient_in(cell) == 0 for cell in self.sizes.filled(row))
        if not is_named and is_zero and not (self.sizes.filled(row) and self.factors.is_directed(row)):
            return True
        if re.match(r"//|# ?[^\d ](?![A-Z/0]+[!?]?$)", filled[0]):
            if self._size_if_any(row):
                raise ToleranceError(tr("It looks commented out. Delete the row, or the mark before it."))
            return True
        return not (self.sizes.filled(row) or self.factors.is_directed(row))

    def _size_if_any(self, row: Row) -> Size | None:
        with self.columns.unsaid(), suppress(ToleranceError):
            return self.sizes.read(
                row, self.factors.coefficient(row) if self.factors.is_directed(row) else Fraction(1)
            )
        return None

    def is_total(self, row: Row) -> bool:
        """Whether the row sums up or speaks of the members counted so far. A doubtful one is refused."""
        sounds, directed = self._likeness(row), self.factors.is_directed(row)
        if sounds >= Likeness.TOTAL and self.columns.raw(row, "direction") == "0":
            directed = False  # the spreadsheet has summed the directions too
        is_last = row.number >= self.last_part
        if sounds == Likeness.PART and not is_last and (directed or self.name(row)):
            return False
        evidence = self._evidence(row, sounds, is_last)
        if is_subtotal(self.name(row), evidence, self.members):
            is_total = True
        elif "direction" not in self.columns:
            is_total = totals.is_total_by_numbers(evidence, self.sum)
        elif directed:
            is_total = totals.is_total_with_direction(evidence, self.sum)
        else:
            is_total = totals.is_total_without_direction(evidence, self.sum)
        if is_total and not directed and not evidence.after_total:
            self._refuse_an_unfinished_member(row, evidence)
        if not is_total and totals.names_a_subtotal(self.name(row)):
            raise totals.in_doubt()
        if is_total and not totals.names_a_subtotal(self.name(row)):
            self.total_rows.append(row)
        if is_total and evidence.nominal is not None and self.sum.has_nominal(evidence.nominal):
            self.is_sum_confirmed = True
        if not is_total and (totals.names_a_sum(self.name(row)) or (is_last and sounds >= Likeness.MEASURE)):
            self.columns.say(
                tr(
                    "Row {number}, {name}, was read as a member, not as a total.",
                    number=row.number,
                    name=quoted(self.name(row)),
                )
            )
        return is_total

    def _unexplained(self, row: Row, roles: Sequence[str]) -> list[str]:
        """The row's cells in these columns that hold a number which the members so far do not give."""
        unit = self.members[-1].size.unit if self.members else MILLIMETRE
        found = []
        for role in roles:
            if not (text := self.columns.glance(row, role)) or self.columns[role].heading.percent:
                continue
            own = self.columns[role].heading.unit
            if role not in (*NOMINALS, "min", "max"):
                own = own or self.sizes.units.of_tolerances
            amounts = [amount_in(part.strip(), own or unit) for part in text.split("±") if part]
            if not all(map(self._is_explained, filter(None, amounts))):
                found.append(text)
        return found

    def _is_explained(self, amount: Amount) -> bool:
        return not amount.value or self.sum.explains(amount.value, amount.slack)

    def _refuse_an_unfinished_member(self, row: Row, evidence: totals.Evidence) -> None:
        """A part's name with a tolerance, or a gap of some other size than the result, may lack only a cell."""
        name = self.name(row)
        if evidence.is_demand or (evidence.nominal is not None and self.sum.has_nominal(evidence.nominal)):
            return
        is_part = bool(name) and evidence.likeness < Likeness.MEASURE and not totals.names_a_total(name)
        could_be_member = totals.names_a_gap(name) or (is_part and evidence.nominal is None)
        if could_be_member and self._unexplained(row, ("nominal", "size", *TOLERANCES)):
            raise ToleranceError(
                tr(
                    "It is not the result of the rows above, so it could be a member or a requirement. Give a "
                    'member its nominal, which may be 0, and + or - in a column "direction". Write "closing" there '
                    "for a requirement. Delete the row if it is neither."
                )
            )

    def refuse_a_continued_row(self, row: Row) -> None:
        """Refuse a row that holds nothing but a deviation of the member above it."""
        tolerances = [text for role in TOLERANCES if (text := self.columns.glance(row, role))]
        if (
            not self.members
            or row.number != self.last_member + 1
            or len(tolerances) != sum(map(bool, row.cells))
        ):
            return
        if row.number < self.last_part or tolerances[0].startswith("-") or self._unexplained(row, TOLERANCES):
            raise ToleranceError(
                tr(
                    "It holds only a tolerance, which may belong to row {number}. Put both deviations of a "
                    'member into its own row: in one cell, as +0.1/-0.2, or under "upper deviation" and "lower '
                    'deviation".',
                    number=self.last_member,
                )
            )

    def warn_of_other_results(self) -> None:
        """Say where the table's own result is not what its members give."""
        if not all(entry.size.field for entry in self.members):
            return
        half, unit = self.sum.tolerance / 2, self.members[-1].size.unit
        offset = self.sum.middle - self.sum.nominal
        ours = size_text(Field(self.sum.nominal, offset - half, offset + half), unit)
        for row in self.total_rows:
            name = self.name(row)
            if name and not totals.names_the_result(name):
                continue
            if cells := self._unexplained(row, ("nominal", "size", *TOLERANCES)):
                self.columns.say(
                    tr(
                        "The table does not agree with this result: row {number} has {cells}, but the members give "
                        "{result} by worst case. Unless that row is a requirement, it is out of date or the table was "
                        "not read as it is meant.",
                        number=row.number,
                        cells=listed(map(Verbatim, cells)),
                        result=ours,
                    )
                )

    def _evidence(self, row: Row, sounds: Likeness, is_last: bool) -> totals.Evidence:
        size, nominal, sign = self._size_if_any(row), None, Fraction(1)
        with suppress(ToleranceError):
            amount = self.sizes.nominal(row)
            nominal = amount.value if amount else None
        field = size.field if size else None
        if size and not field:  # it is sought
            field = Field.of(0, 0, 0)
        elif field:
            nominal = field.nominal
        if self.factors.has_both_sides(row):
            field, nominal = None, None
        with suppress(ToleranceError):
            sign = self.factors.coefficient(row)
        previous = self.last_member or row.number
        return totals.Evidence(
            sounds,
            named=bool(self.name(row)) or not self.naming,
            field=field,
            nominal=None if nominal is None else sign * nominal,
            is_demand=totals.sounds_like_a_requirement(self.name(row)),
            numbers=sum(map(holds_a_value, self.sizes.filled(row))),
            is_last=is_last,
            after_total=is_last and any(previous < other.number for other in self.total_rows[-1:]),
            in_footer=is_last and (row.number > previous + 1 or bool(sounds) or not self.name(row)),
        )

    def _likeness_of_member(self, entry: Entry) -> Likeness:
        """Among named rows, one without a name sounds like a total."""
        if self.naming and not self.name(entry.row):
            return Likeness.TOTAL
        return likeness(entry.name)

    def refuse_a_hidden_total(self, entries: Sequence[Entry]) -> None:
        """Refuse a member that could be the sum of all the others, wherever it stands."""
        sized = [(entry, entry.size.field) for entry in entries if entry.size.field]
        whole = totals.Sum()
        for entry, field in sized:
            whole.add(field, entry.coefficient, entry.quantity)
        for entry, field in sized:
            others = replace(whole)
            others.add(field, entry.coefficient, -entry.quantity)
            sounds, directed = (
                self._likeness_of_member(entry),
                "direction" in self.columns or "adds" in self.columns,
            )
            if totals.could_be_total(sounds, field, entry.coefficient, others, directed=directed):
                raise entry.refusal(str(totals.in_doubt()))
