"""The unit of a cell that names none: from its heading, a unit column, or a line above the table."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from toltools.exchange.chains.vocabulary import ANGLE, INCH, MILLIMETRE, UNITS, Unit, unit_in
from toltools.exchange.stackups.columns import NAMING, TOLERANCES, Columns
from toltools.exchange.storage.grids import Row
from toltools.solver.base.errors import ToleranceError, listed, quoted
from toltools.solver.base.language import tr
from toltools.solver.base.spelling import folded

_NAMES = "|".join(word for word in UNITS if len(word) > 1 and word != "in")
_STATED = re.compile(
    r"\b(?:(?P<tolerances>toleran\w+|deviations?|[uo]d?chylky)(?: units?)?"
    r"|units?|dimensions?|dims|sizes|values|lengths|rozmery|jednotk[ay]|koty|hodnoty|masse|einheit|angaben)"
    r"(?: (?:and|a) (?:tolerances?|uchylky))?(?: (?:are|is|jsou|given|shown|uvedeny))*(?: in| v| ve|[ *]*[:=]| )"
    rf"[ *(\[]*(?P<unit>(?:{_NAMES})\b|in(?= *(?:$|[.,;)\]*])| unless))"
    rf"|(?:[(\[]|\bin |, |- )(?P<bare>inch|inches|in(?=[)\]]))[)\]]?\.?$"
)
_IN_A_LABEL = re.compile(rf"[(\[]({_NAMES}|in)\.?[)\]]|^(?:in )?({_NAMES}|in)\.?$")
_INCHES = re.compile(
    r"(?<!\d)(?<!\d[ -])\b(?:inch|inches|zoll|palce|palcich|palcoch|imperial)\b"
)  # not "2 inch pipe"
_PAIRS = ("lower", "upper"), ("plus", "minus"), ("min", "max"), ("adds", "subtracts")
_PARTNERS = {one: other for pair in _PAIRS for one, other in (pair, pair[::-1])}


class Units:
    """The units of one table. `remarks` are the lines of text round it."""

    def __init__(self, columns: Columns, rows: Sequence[Row], remarks: Iterable[str]) -> None:
        self.columns = columns
        lines = list(remarks)
        self.of_sizes, self.of_tolerances = _stated(lines, columns)
        self._about_inches = next(filter(_speaks_of_inches, lines), "")
        every = [*columns.roles.values(), *columns.unread]
        self._labels = [column.place for column in every if column.role in NAMING]
        self._in_is_a_side = any(
            re.search(r"(?i)\(out\)|^out$", row.raw(place)) for row in rows for place in self._labels
        )
        named = {unit_in(columns.glance(row, "unit")) for row in rows}
        self._has_other_units = bool(named - {None, MILLIMETRE})
        if "unit" in columns:
            columns.say(
                tr(
                    "{column} gives the unit of each number in its row that has no other.",
                    column=columns["unit"],
                )
            )

    def of_size(self, row: Row, role: str) -> Unit | None:
        """The unit of a row's nominal or limits. None if nothing says which it is."""
        headed, listed_unit = self._headed(role), self._in_row(row, "unit") or self._in_labels(row)
        if headed and listed_unit and headed != listed_unit:
            raise ToleranceError(
                tr(
                    "The heading {column} and the unit {unit} in this row disagree. Take the unit out of the "
                    "heading if each row has its own.",
                    column=self.columns[role],
                    unit=quoted(listed_unit.name),
                )
            )
        if unit := headed or listed_unit or self.of_sizes or self._implied(row):
            return unit
        if not re.fullmatch(r"[-+±Ø<>=/\d., ]+", self.columns.glance(row, role)):
            return None
        if self._has_other_units:
            raise ToleranceError(tr("Its unit is missing, and not all the other rows are in mm."))
        if text := next(filter(_speaks_of_inches, map(row.raw, self._labels)), self._about_inches):
            raise ToleranceError(
                tr(
                    "It names no unit, and {text} speaks of inches. Put [mm] or [in] into the heading of the "
                    'sizes, or add a column "unit".',
                    text=quoted(text),
                )
            )
        return None

    def _in_labels(self, row: Row) -> Unit | None:
        """The unit in a name such as "shaft (in)", or in a note that holds nothing else."""
        for place in self._labels:
            word = _unit_word(row.raw(place))
            if not word or (word == "in" and self._in_is_a_side):
                continue
            if UNITS[word] != MILLIMETRE:
                self.columns.say(tr("A unit in a row's name or note was read as the unit of that row."))
            return UNITS[word]
        return None

    def of_tolerance(self, row: Row, role: str) -> Unit | None:
        """The unit of a row's deviations. None if they have that of their nominal."""
        return self._headed(role) or self._in_row(row, "tolerance unit") or self.of_tolerances

    def _headed(self, role: str) -> Unit | None:
        columns, partner = self.columns, _PARTNERS.get(role, "")
        if columns[role].heading.unit or partner not in columns or not columns[partner].heading.unit:
            return columns[role].heading.unit
        columns.say(
            tr(
                "{column} was read in the unit of {other}.",
                column=columns[role],
                other=columns[partner],
            )
        )
        return columns[partner].heading.unit

    def _in_row(self, row: Row, role: str) -> Unit | None:
        text = self.columns.text(row, role)
        if text and not unit_in(text):
            raise ToleranceError(
                tr("The unit {text} is not known. Use mm, µm, cm, m, in, mil or deg.", text=quoted(text))
            )
        return unit_in(text) if text else None

    def _implied(self, row: Row) -> Unit | None:
        """Nobody gives a size in mm a tolerance in inches or degrees."""
        for role in TOLERANCES:
            if role not in self.columns:
                continue
            suffix = re.search(r"(?<=\d) ?(\D+)$", self.columns.glance(row, role))
            unit = unit_in(suffix[1]) if suffix else self.columns[role].heading.unit
            if unit and unit.imperial:
                self.columns.say(
                    tr("A size without a unit was read in inches where its tolerance is in inches or mils.")
                )
                return INCH
            if unit and unit.kind == ANGLE.kind:
                return ANGLE
        return None


@lru_cache(maxsize=256)
def _unit_word(label: str) -> str:
    match = _IN_A_LABEL.search(folded(label))
    return match[match.lastindex or 0] if match else ""


@lru_cache(maxsize=256)
def _speaks_of_inches(text: str) -> bool:
    return bool(_INCHES.search(folded(text)))


def _stated(remarks: Iterable[str], columns: Columns) -> tuple[Unit | None, Unit | None]:
    """The units of sizes and of tolerances, from lines such as "All dimensions in inches"."""
    sizes, tolerances = dict[Unit, str](), dict[Unit, str]()
    for line in remarks:
        for match in _STATED.finditer(folded(line[:1000])):
            found = tolerances if match["tolerances"] else sizes
            found.setdefault(UNITS[match["unit"] or match["bare"]], line)
    for found in (sizes, tolerances):
        if len(found) > 1:
            raise ToleranceError(
                tr(
                    "The lines {lines} name different units. Remove the one that is not about this table.",
                    lines=listed(map(quoted, found.values())),
                )
            )
        for unit, line in found.items():
            if unit != MILLIMETRE:
                columns.say(
                    tr(
                        "The line {line} sets the unit to {unit} where no other is given.",
                        line=quoted(line),
                        unit=quoted(unit.name),
                    )
                )
    return next(iter(sizes), None), next(iter(tolerances), None)
