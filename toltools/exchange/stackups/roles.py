"""Gives each column its role, from its heading and, where that leaves a choice, from its cells."""

import re
from collections.abc import Sequence
from itertools import pairwise

from toltools.exchange.chains.vocabulary import (
    MILLIMETRE,
    closes,
    coefficient_in,
    distribution_in,
    sign_in,
    unit_in,
)
from toltools.exchange.stackups.cells import amount_in, text_of
from toltools.exchange.stackups.columns import NAMING, TOLERANCES, Column, Columns
from toltools.exchange.stackups.headings import MEASURED, read_heading
from toltools.exchange.stackups.vague import is_misnamed
from toltools.exchange.storage.grids import Row, Unusable
from toltools.solver.base.language import tr

_PASSED = ("", "computed", "other", "misnamed", "chain")
_SIZE = re.compile(r"[-+(]? ?(?:S?Ø|R(?=\d+[.,]|\d+ )|dia\.? ?)? ?[.,]?\d|\?")
_SHOWN = 200  # rows are enough to show what a column holds


def assign_roles(titles: Sequence[str], likely: Sequence[Row]) -> Columns:
    """The roles of the columns, judged by the rows that are `likely` to be members."""
    rows, columns, found = likely[:_SHOWN], Columns(titles), []
    for place in range(max([len(titles), *(len(row.cells) for row in likely)])):
        title = titles[place] if place < len(titles) else ""
        cells = [cell for row in likely if (cell := row.raw(place)) and not isinstance(cell, Unusable)]
        if title or cells:
            meaning = read_heading(title)
            found.append(Column(place, title, meaning, meaning.role, cells[:_SHOWN]))
    _split_merged_tolerance(found, columns)
    for column in found:
        others = [other for other in found if other is not column]
        column.role = "misnamed" if is_misnamed(column, others) else _role_by_cells(column, others, columns)
    _tell_sides_from_deviations(found)
    for column in found:
        if column.role not in _PASSED and (not column.heading.derived or _is_needed(column, found)):
            _take(column, columns)
    _settle_sizes(columns, rows)
    columns.unread = [column for column in found if column not in columns.roles.values()]
    return columns


def _split_merged_tolerance(found: Sequence[Column], columns: Columns) -> None:
    """One "Tolerance" may stand over two columns. Their signs must show which is the lower deviation."""
    for left, right in pairwise(found):
        if left.role != "tolerance" or right.title or right.place != left.place + 1:
            continue
        firsts, seconds = ([coefficient_in(text_of(cell)) for cell in one.cells] for one in (left, right))
        pairs = [(a, b) for a, b in zip(firsts, seconds, strict=False) if a is not None and b is not None]
        if not len(pairs) == len(firsts) == len(seconds) or not any(min(pair) < 0 for pair in pairs):
            continue
        if all(first >= second for first, second in pairs):
            left.role, right.role = "upper", "lower"
        elif all(first <= second for first, second in pairs):
            left.role, right.role = "lower", "upper"
        else:
            continue
        right.heading = left.heading
        columns.say(
            tr("{column} was read as the heading of two columns, one for each deviation.", column=left)
        )


def _is_needed(derived: Column, found: Sequence[Column]) -> bool:
    """Whether no plain column gives what a column such as "Effective tolerance" gives."""
    plain = {column.role for column in found if not column.heading.derived}
    sizes = (cell for column in found if column.role in ("size", "nominal") for cell in column.cells)
    if derived.heading.percent and not all(amount_in(text_of(cell), MILLIMETRE) for cell in sizes):
        return False  # beside typed sizes, "Tol %" is a share of the result
    if derived.role in TOLERANCES:
        return not plain & set(TOLERANCES)
    if derived.role in ("sensitivity", "standard deviation", "sigma"):
        return derived.role not in plain
    return not plain & {"nominal", "size", "measure", "mean", "adds"}


def _tell_sides_from_deviations(found: Sequence[Column]) -> None:
    """Beside "+Tol" and "-Tol", a bare "Positive" and "Negative" are the two sides of the loop."""
    for role, side in (("plus", "adds"), ("minus", "subtracts")):
        rivals = [column for column in found if column.role == role]
        bare = [column for column in rivals if column.heading.ideas == {role}]
        if len(rivals) == 2 and len(bare) == 1:
            bare[0].role = side


def _is_sign(cell: str) -> bool:
    return coefficient_in(cell) in (1, -1) or closes(cell)


def _role_by_cells(column: Column, beside: Sequence[Column], columns: Columns) -> str:
    role, cells, others = column.role, column.cells, {other.role for other in beside}
    holds_signs = column.mostly(_is_sign) and any(coefficient_in(c) == -1 or sign_in(c) for c in cells)
    if cells and all(text_of(cell) == "±" for cell in cells):  # the sign has a column of its own
        return "other"
    has_plus = any(coefficient_in(cell) == 1 for cell in cells)
    if role == "" and _has_signed_sizes(beside) and all(map(str.isalpha, cells)):  # "Side": left, right
        holds_signs = False
    if role in ("", "pm") and holds_signs and "direction" not in others and (has_plus or role):
        columns.say(tr("{column} was read as the directions.", column=column))
        return "direction"
    if role == "" and "unit" not in others and cells and all(map(_names_a_unit, cells)):
        return "unit"
    if role == "" and "distribution" not in others and _names_distributions(column):
        columns.say(tr("{column} was read as the distributions.", column=column))
        return "distribution"
    holds_sizes = column.mostly(lambda cell: _SIZE.match(text_of(cell)))
    if (
        role in ("size", "measure")
        and cells
        and not holds_sizes
        and others & (MEASURED - {"tolerance", "pm"})
    ):
        is_alone = not others & {"nominal", "size", "measure", "mean", "min", "adds"} and "name" in others
        return role if is_alone else "feature"
    if role == "size" and "nominal" in others and cells == [str(n + 1) for n in range(len(cells))]:
        return "id"
    if role == "sensitivity" and column.heading.ideas == {"factor"} and not column.mostly(coefficient_in):
        return "feature"
    if role == "distribution" and holds_sizes and not others & {"nominal", "size"}:  # a distance
        return "size"
    return role


def _has_signed_sizes(found: Sequence[Column]) -> bool:
    sizes = (cell for column in found if column.role in ("size", "nominal") for cell in column.cells)
    return any(text_of(cell).startswith("-") for cell in sizes)


def _names_a_unit(cell: str) -> bool:
    return len(cell) > 1 and cell != "IN" and unit_in(cell) is not None  # IN may be a country


def _names_distributions(column: Column) -> bool:
    """An inspection may be "normal" too, and a part "rectangular"."""
    if not column.mostly(lambda cell: len(cell) > 4 and distribution_in(cell)):
        return False
    named = {distribution_in(cell) for cell in column.cells} - {None}
    return len(named) > 1 or any(re.match("(?i)unif|gauss|rovnom|gleich", cell) for cell in column.cells)


def _take(column: Column, columns: Columns) -> None:
    if column.role in MEASURED and column.heading.remark:
        raise columns.refusal(
            tr("The heading {column} has a remark that is no known unit.", column=column),
            tr(
                "The units are mm, µm, cm, m, in, mil and deg. Convert any other. Remove the remark only if it "
                "does not change what the numbers mean."
            ),
        )
    first = columns.roles.setdefault(column.role, column)
    if first is column or not column.cells or column.cells == first.cells:
        return
    if not first.cells:
        columns.roles[column.role] = column
    elif column.role == "unit":
        columns.roles.setdefault("tolerance unit", column)
    elif column.role in NAMING:
        if column.role == "name":
            columns.roles.setdefault("feature", column)
    elif (
        column.role == "measure"
        and ("nominal" in columns or "size" in columns)
        or column.heading.multiple != first.heading.multiple
    ):
        return
    elif _is_conversion(first, column):
        columns.say(
            tr("{column} repeats {first} in another unit. {first} was used.", column=column, first=first)
        )
    else:
        raise columns.refusal(
            tr(
                "The columns {first} and {column} seem to hold the same thing, but differ.",
                first=first,
                column=column,
            ),
            tr('Put "note" before the heading of the one that does not count.'),
        )


def _is_conversion(first: Column, second: Column) -> bool:
    if first.heading.unit == second.heading.unit or len(first.cells) != len(second.cells):
        return False
    for cells in zip(first.cells, second.cells, strict=True):
        one, other = (
            amount_in(text_of(cell), column.heading.unit or MILLIMETRE)
            for cell, column in zip(cells, (first, second), strict=True)
        )
        if not one or not other or abs(one.value - other.value) > one.slack + other.slack:
            return False
    return True


def _settle_sizes(columns: Columns, rows: Sequence[Row]) -> None:
    """Find which columns hold the nominals, and whether "+" and "-" are deviations or two sides of the loop."""
    if "nominal" in columns or "size" in columns:
        columns.roles.pop("measure", None)
    for role in ("measure", "mean"):
        if role in columns and "nominal" not in columns and "size" not in columns and "adds" not in columns:
            columns.say(tr("{column} was read as the nominal size.", column=columns[role]))
            columns.rename(role, "nominal")
    has_nominal = "nominal" in columns or "size" in columns
    for sides, other in (
        (("plus", "minus"), ("adds", "subtracts")),
        (("adds", "subtracts"), ("plus", "minus")),
    ):
        if all(role in columns for role in sides) and not any(role in columns for role in other):
            are_sides = not has_nominal or all(_marks_one_side(columns, row, sides) for row in rows)
            if are_sides == (sides[0] == "plus"):
                for old, new in zip(sides, other, strict=True):
                    columns.rename(old, new)
            break
    if not has_nominal and "adds" not in columns and "min" not in columns and "lower" in columns:
        _take_as_limits(columns, rows)
    for pair in (("lower", "upper"), ("plus", "minus"), ("min", "max"), ("adds", "subtracts")):
        _require_partner(columns, pair)
    if not any(role in columns for role in ("nominal", "size", "adds", "min")):
        raise columns.refusal(tr("No column holds the sizes."))


def _marks_one_side(columns: Columns, row: Row, sides: tuple[str, str]) -> bool:
    """Whether just one of two columns repeats the nominal, or holds a cross."""
    nominal = columns.glance(row, "nominal") or columns.glance(row, "size")
    marks = [text for role in sides if (text := columns.glance(row, role)) and coefficient_in(text) != 0]
    if not marks:
        return not coefficient_in(nominal)
    is_cross = not re.search(r"\d", marks[0])
    return len(marks) == 1 and (is_cross or marks[0].lstrip("-") == nominal.lstrip("-"))


def _take_as_limits(columns: Columns, rows: Sequence[Row]) -> None:
    """Without a nominal, a bare "lower" and "upper" can only be limits, and then no row goes through zero."""
    if "upper" not in columns or columns["lower"].heading.ideas != {"lower"}:
        return
    if all((coefficient_in(columns.glance(row, "lower")) or 0) >= 0 for row in rows):
        columns.say(
            tr(
                "{lower} and {upper} were read as limits of size.",
                lower=columns["lower"],
                upper=columns["upper"],
            )
        )
        columns.rename("lower", "min")
        columns.rename("upper", "max")


def _require_partner(columns: Columns, pair: tuple[str, str]) -> None:
    present = [role for role in pair if role in columns]
    if len(present) != 1:
        return
    if present[0] == "upper" and "minus" in columns and "plus" not in columns:
        columns.rename("upper", "plus")
    elif present[0] == "lower" and "plus" in columns and "minus" not in columns:
        columns.rename("plus", "upper")
    else:
        raise columns.refusal(
            tr("The column {column} has no partner for the other side.", column=columns[present[0]])
        )
