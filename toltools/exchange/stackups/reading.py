"""Reads a table row by row into a chain, and says what it decided and what it left out."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import takewhile
from pathlib import Path

from toltools.exchange.chains.chain_spec import ChainSpec, FileSpec, require_few, symbol_of, with_process
from toltools.exchange.chains.vocabulary import MILLIMETRE, closes, coefficient_in, goes_either_way
from toltools.exchange.stackups import expansions, totals
from toltools.exchange.stackups.blocks import refuse_a_second_chain
from toltools.exchange.stackups.factors import Factors
from toltools.exchange.stackups.finding import Found, likely_members
from toltools.exchange.stackups.judging import Judge
from toltools.exchange.stackups.naming import Entry, members_of, name_of, naming_roles
from toltools.exchange.stackups.processes import read_process, settle_sigma
from toltools.exchange.stackups.roles import assign_roles
from toltools.exchange.stackups.signs import settle_signs
from toltools.exchange.stackups.sizes import Size, Sizes
from toltools.exchange.stackups.unread import (
    describe_columns,
    refuse_columns_like_sizes,
    refuse_weighty_columns,
)
from toltools.exchange.storage.decoding import limit_text
from toltools.exchange.storage.grids import Row
from toltools.exchange.storage.sheets import heading, require_width
from toltools.solver.base.errors import ToleranceError, listed, located, quoted
from toltools.solver.base.language import Verbatim, tr, tr_plural
from toltools.solver.formulas import formula
from toltools.solver.reading.requirement import read_limits

_WITHDRAWN = {"obsolete", "deleted", "removed", "superseded", "cancelled", "inactive", "excluded", "not used"}
_WITHDRAWN |= {"zruseno", "neplatne", "vyrazeno", "entfallt"}


def read_stackup(path: Path, table: Found, notes: Sequence[str]) -> FileSpec:
    """The chain of a table. Its notes begin with `notes`."""
    if table.grid.delimiter == ",":
        require_width(path.name, table.titles, likely_members(table))
    with located(path.name):
        reader = _Reader(table)
    for row in table.rows:
        with _naming_row(path.name, row, reader.judge.name(row)):
            reader.take(row)
    if table.grid.delimiter == ",":
        require_width(path.name, table.titles, [entry.row for entry in reader.entries])
    if not reader.entries:
        raise ToleranceError(tr("{file} has a header, but no members.", file=Verbatim(path.name)))
    with located(path.name):
        chain = reader.chain()
    return FileSpec([chain], notes=[*notes, *reader.columns.notes])


@contextmanager
def _naming_row(file: str, row: Row, name: str) -> Iterator[None]:
    try:
        yield
    except ToleranceError as error:
        raise ToleranceError(
            tr(
                "{file}, row {number}, member {name}: {error}",
                file=Verbatim(file),
                number=row.number,
                name=quoted(name),
                error=error,
            )
        ) from None


class _Reader:
    def __init__(self, table: Found) -> None:
        self.table, likely = table, likely_members(table)
        self.columns = assign_roles(table.titles, likely)
        expansions.take_columns(self.columns)
        refuse_weighty_columns(self.columns)
        naming = naming_roles(self.columns)
        if sum(len(name_of(self.columns, naming, row)) + 3 for row in likely) > formula.MAX_LENGTH:
            raise ToleranceError(
                tr_plural(
                    "The name of its {count} member passes the limit of a formula, {limit} characters. Shorten it.",
                    "The names of its {count} members pass the limit of a formula, {limit} characters. Shorten them.",
                    len(likely),
                    count=limit_text(len(likely)),
                    limit=limit_text(formula.MAX_LENGTH),
                )
            )
        numbers = {row.number for row in likely}
        others = [*table.above, *(row for row in table.rows if row.number not in numbers)]
        remarks = [*table.grid.prose, *(" ".join(filter(None, row.cells)) for row in others)]
        self.sizes = Sizes(self.columns, likely, remarks, table.grid.delimiter)
        self.factors = Factors(self.columns, likely)
        settle_sigma(self.columns, self.sizes, likely)
        self.judge = Judge(self.columns, self.sizes, self.factors, table.rows)
        self.entries: list[Entry] = []
        self.left_out: list[Row] = []
        self.closing: tuple[str, Size] | None = None

    def take(self, row: Row) -> None:
        """Count the row as a member, take it for the closing one, or leave it out."""
        self.judge.refuse_a_continued_row(row)
        if closes(self.columns.raw(row, "direction")):
            self._close(row)
        elif (
            self.judge.is_remark(row)
            or self.judge.is_total(row)
            or not (quantity := self.factors.quantity(row, self.judge.name(row)))
        ):
            self.left_out.append(row)
        else:
            self._add(row, quantity)

    def _refuse_struck_out(self, row: Row) -> None:
        if any(column.place in row.struck for role, column in self.columns.roles.items() if role != "note"):
            raise ToleranceError(
                tr("It is struck out. Delete the row if it does not count, or else the line through it.")
            )

    def _refuse_withdrawn(self, row: Row) -> None:
        for column in self.columns.unread:
            if "note" not in column.heading.ideas and heading(row.raw(column.place)) in _WITHDRAWN:
                raise ToleranceError(
                    tr(
                        'It is marked {mark} under {column}. Delete the row if it does not count, or else put "note" '
                        "before that heading.",
                        mark=quoted(row.raw(column.place)),
                        column=column,
                    )
                )

    def _close(self, row: Row) -> None:
        self._refuse_struck_out(row)
        if self.closing:
            raise ToleranceError(tr("{closing} closes the chain already.", closing=Verbatim(self.closing[0])))
        required = self.sizes.requirement(row)
        if required.text:
            read_limits(required.text)
        self.closing = symbol_of(self.judge.name(row) or "closing"), required

    def _add(self, row: Row, quantity: int) -> None:
        self._refuse_struck_out(row)
        self._refuse_withdrawn(row)
        if self.entries:
            between = takewhile(lambda other: other.number > self.judge.last_member, reversed(self.left_out))
            refuse_a_second_chain([(other, self._caption(other)) for other in between])
        coefficient = self.factors.coefficient(row)
        size = self.sizes.read(row, coefficient * quantity)
        process = read_process(self.columns, row, size, coefficient * quantity)
        if goes_either_way(self.columns.raw(row, "direction")) and not _is_centred_on_zero(size, process):
            raise ToleranceError(
                tr(
                    "The direction ± suits only a nominal of zero with equal deviations. Write + if a larger part "
                    "makes the result larger, and - if it makes it smaller."
                )
            )
        name = self.judge.name(row) or f"row {row.number}"  # a member's name is the same in every language
        if process:
            with_process(0, process)  # so that a fault is refused with its row
        thermal = expansions.read_keys(self.columns, row)
        self.entries.append(Entry(row, name, size, coefficient, quantity, process, thermal))
        self.judge.count(self.entries[-1])
        require_few(self.judge.sum.count)

    def chain(self) -> ChainSpec:
        """The chain of all the rows that were taken."""
        settle_signs(self.columns, self.entries, self.judge.is_sum_confirmed)
        self.judge.refuse_a_hidden_total(self.entries)
        refuse_columns_like_sizes(self.columns, self.entries)
        self.judge.warn_of_other_results()
        chain = ChainSpec(members=members_of(self.columns, self.entries))
        if self.closing:
            chain.name, required = self.closing
            is_inch_chain = any(entry.size.unit.imperial for entry in self.entries)
            if (
                is_inch_chain
                and required.unit == MILLIMETRE
                and self._names_its_units
                and required.text[-1:].isdigit()
            ):
                required = replace(required, text=f"{required.text} mm")
            chain.required = required.text
        self._say_which_rows()
        describe_columns(self.columns)
        return chain

    @property
    def _names_its_units(self) -> bool:
        return "unit" in self.columns or any(column.heading.unit for column in self.columns.roles.values())

    def _say_which_rows(self) -> None:
        above = [row for row in self.table.above if any(map(_holds_a_number, row.cells))]
        if rows := [*above, *self.left_out]:
            names = (Verbatim(f"{row.number} ({quoted(self._caption(row), 40)})") for row in rows)
            self.columns.say(
                tr("These rows are no members, and were left out: {rows}.", rows=listed(names, limit=40))
            )
        if not self.closing and any(totals.sounds_like_a_requirement(self._caption(row)) for row in rows):
            self.columns.say(
                tr(
                    'A requirement is checked only if its row has the direction "closing", or if it is given with '
                    "--required."
                )
            )
        bare = [
            e for e in self.entries if e.size.unit == MILLIMETRE and not any("mm" in c for c in e.row.cells)
        ]
        if bare and not self._names_its_units and any(entry.size.unit.imperial for entry in self.entries):
            numbers = listed(str(entry.row.number) for entry in bare)
            self.columns.say(
                tr(
                    "These rows name no unit, and were read in mm, though others are in inches: {numbers}.",
                    numbers=numbers,
                )
            )
        if hidden := [str(e.row.number) for e in self.entries if e.row.number in self.table.grid.hidden_rows]:
            self.columns.say(
                tr(
                    "These rows are hidden in the sheet, and were counted all the same: {numbers}.",
                    numbers=listed(hidden),
                )
            )

    def _caption(self, row: Row) -> str:
        return next(
            (cell for cell in row.cells if any(map(str.isalpha, cell))), next(filter(None, row.cells))
        )


def _is_centred_on_zero(size: Size, process: dict[str, str]) -> bool:
    field = size.field
    return field is not None and field.nominal == field.middle == 0 and "asymmetry" not in process


def _holds_a_number(cell: str) -> bool:
    return coefficient_in(cell) is not None or "±" in cell or totals.sounds_like_a_requirement(cell)
