"""Names the members, and finds the rows that are one and the same part."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from toltools.exchange.chains.chain_spec import MemberSpec, direction_text, symbol_of
from toltools.exchange.stackups import expansions
from toltools.exchange.stackups.columns import NAMING, Columns
from toltools.exchange.stackups.sizes import Size
from toltools.exchange.storage.grids import Row, Unusable
from toltools.solver.base.errors import ToleranceError, listed, quoted
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.base.numbers import format_number

_COUNTED = re.compile(r"(?i)(?<![\w.,])(?:\d+ ?(?:[x×]|pcs|ks)|[x×] ?\d+)(?![\w.,]| ?\d)")


@dataclass
class Entry:
    """A row that is a member."""

    row: Row
    name: str
    size: Size
    coefficient: Fraction
    quantity: int
    process: dict[str, str]
    thermal: dict[str, str] = field(default_factory=dict)

    def refusal(self, cause: str) -> ToleranceError:
        """An error that names this row."""
        return ToleranceError(
            tr(
                "row {number}, member {name}: {cause}",
                number=self.row.number,
                name=quoted(self.name),
                cause=Verbatim(cause),
            )
        )


def label(columns: Columns, row: Row, role: str) -> str:
    """A cell that names or describes. It bears on no number, so one that cannot be trusted is only empty."""
    cell = columns.raw(row, role)
    return "" if isinstance(cell, Unusable) or not any(map(str.isalnum, cell)) else str(cell)


def naming_roles(columns: Columns) -> list[str]:
    """The columns that can name a member, the best first."""
    order = ["name", "part", "feature", "id", "description"]
    if "id" in columns and columns["id"].mostly(lambda cell: not any(map(str.isalpha, cell))):
        order = ["name", "part", "feature", "description", "id"]
    return [role for role in order if role in columns]


def name_of(columns: Columns, roles: Sequence[str], row: Row) -> str:
    """The first label that the row has in the columns of these roles."""
    return next(filter(None, (label(columns, row, role) for role in roles)), "")


def members_of(columns: Columns, entries: Sequence[Entry]) -> list[MemberSpec]:
    """One member for each part. Rows of the same name and size are one; a quantity makes several."""
    _tell_apart(columns, entries)
    members = []
    for same in _by_name(entries):
        first = same[0]
        for other in same[1:]:
            _require_same(first, other)
        coefficient = sum((entry.coefficient for entry in same), Fraction(0))
        direction = direction_text(coefficient)
        if len(same) > 1:
            columns.say(
                tr(
                    "Rows {numbers} have the same name, {name}, and the same size. They were read as one part, with "
                    "the coefficient {coefficient}. If they are separate parts, give each its own name.",
                    numbers=listed(str(entry.row.number) for entry in same),
                    name=quoted(first.name),
                    coefficient=format_number(coefficient),
                )
            )
        if first.quantity == 1 and _COUNTED.search(first.name):
            columns.say(
                tr(
                    '{name} was counted once. For several such parts, add a column "quantity".',
                    name=quoted(first.name),
                )
            )
        names = [first.name]
        if first.quantity > 1:
            names = [f"{first.name} #{number}" for number in range(1, first.quantity + 1)]
            columns.say(
                tr(
                    "{column} was read as a number of separate parts, each of the size in its row and varying on "
                    "its own.",
                    column=columns["quantity"],
                )
            )
        description = _description(columns, first)
        thermal = expansions.merged([entry.thermal for entry in same])
        members += [
            MemberSpec(name, first.size.text, direction, description, dict(first.process), dict(thermal))
            for name in names
        ]
    return members


def _by_name(entries: Sequence[Entry]) -> list[list[Entry]]:
    groups = defaultdict(list)
    for entry in entries:
        groups[symbol_of(entry.name)].append(entry)
    return list(groups.values())


def _description(columns: Columns, entry: Entry) -> str:
    texts = (label(columns, entry.row, role) for role in ("description", "feature", "part", "note"))
    return next((text for text in texts if text and text != entry.name), "")


def _tell_apart(columns: Columns, entries: Sequence[Entry]) -> None:
    """Several sizes of one housing share a name, and differ in their feature, part or id."""
    for role in NAMING:
        if role == "note" or role not in columns:
            continue
        for same in _by_name(entries):
            labels = [label(columns, entry.row, role) for entry in same]
            if len(set(labels)) > 1 and _separates(columns, role, same, labels):
                columns.say(
                    tr(
                        "Rows of one name were read as separate members where they differ under {column}.",
                        column=columns[role],
                    )
                )
                for entry, text in zip(same, labels, strict=True):
                    entry.name = f"{entry.name} {text}".strip()


def _separates(columns: Columns, role: str, same: Sequence[Entry], labels: Sequence[str]) -> bool:
    """Row numbers and descriptions differ even for the same part, so they only tell different sizes apart."""
    if role in ("feature", "part") or len({entry.size.field for entry in same}) > 1:
        return True
    if role == "id":
        return all(any(map(str.isalpha, text)) for text in labels)
    return role == "description" and "name" not in columns and len({entry.coefficient for entry in same}) == 1


def _require_same(first: Entry, other: Entry) -> None:
    is_same_size = first.size.field == other.size.field and first.size.unit.kind == other.size.unit.kind
    if not is_same_size or (first.process, first.quantity) != (other.process, other.quantity):
        raise other.refusal(
            tr(
                "Row {number} has this name already, spaces and signs aside, but another size, process or "
                "quantity. Two parts need two names.",
                number=first.row.number,
            )
        )
