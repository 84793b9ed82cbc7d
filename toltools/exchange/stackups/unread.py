"""Stops at a column that is not read but may bear on the result, and says how the others were read."""

import re
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from toltools.exchange.chains.vocabulary import MILLIMETRE
from toltools.exchange.stackups.cells import amount_in, text_of
from toltools.exchange.stackups.columns import NAMING, TOLERANCES, Column, Columns
from toltools.exchange.stackups.heading_words import COMMON, CRYPTIC, IDEAS, OTHER_SUBJECTS, WEIGHTY
from toltools.exchange.stackups.lookalikes import (
    are_counts,
    are_factors,
    has_telling_cells,
    resembles_the_sizes,
)
from toltools.exchange.stackups.naming import Entry
from toltools.exchange.stackups.vague import USUAL_CLASS, ZONES
from toltools.exchange.storage.sheets import heading
from toltools.solver.base.errors import ToleranceError, listed
from toltools.solver.base.language import Phrase, Verbatim, tr

_CHOICES = Phrase(
    'The headings that bear on the result are "nominal", "±", "upper deviation", "lower '
    'deviation", "min", "max", "tolerance band", "direction", "sensitivity", "quantity", "unit", '
    '"distribution", "cp", "cpk", "sigma level", "standard deviation" and "expansion". Use one '
    "only if it means just that; a further size or tolerance needs a row of its own. If the column "
    'has no bearing, put "note" before its heading.'
)
_KINDS_OF_TOLERANCE = {"total", "band", "unilateral", "limit", "limits", "jednostranna", "celkova"}
_NUMBERS_ONLY = re.compile(r"(?=.*[1-9])[-+±Ø(]*[\d.,]+[-+/\d., )]*")
_KNOWN = (
    COMMON
    | {idea for ideas in IDEAS.values() for idea in ideas.split()}
    | {"bom", "required", "reqd", "needed"}
)
_SPREADS = ("cp", "cpk", "sigma", "sigma level", "standard deviation")
#: What each role is called for the user. Cp and Cpk are the same in every language.
_ROLE_WORDS = {
    "pm": Phrase("± tolerance", context="column"),
    "tolerance": Phrase("± tolerance", context="column"),
    "band": Phrase("whole tolerance", context="column"),
    "plus": Phrase("upper deviation", context="column"),
    "minus": Phrase("lower deviation", context="column"),
    "upper": Phrase("upper deviation", context="column"),
    "lower": Phrase("lower deviation", context="column"),
    "min": Phrase("smallest size", context="column"),
    "max": Phrase("largest size", context="column"),
    "adds": Phrase("increasing sizes", context="column"),
    "subtracts": Phrase("decreasing sizes", context="column"),
    "class": Phrase("tolerance class", context="column"),
    "expansion": Phrase("coefficient of expansion", context="column"),
    "nominal": Phrase("nominal", context="column"),
    "size": Phrase("size", context="column"),
    "measure": Phrase("measure", context="column"),
    "mean": Phrase("mean", context="column"),
    "direction": Phrase("direction", context="column"),
    "sensitivity": Phrase("sensitivity", context="column"),
    "quantity": Phrase("quantity", context="column"),
    "unit": Phrase("unit", context="column"),
    "tolerance unit": Phrase("tolerance unit", context="column"),
    "distribution": Phrase("distribution", context="column"),
    "sigma level": Phrase("sigma level", context="column"),
    "standard deviation": Phrase("standard deviation", context="column"),
    "shift": Phrase("shift", context="column"),
    "scatter": Phrase("scatter", context="column"),
    "asymmetry": Phrase("asymmetry", context="column"),
    "include": Phrase("include", context="column"),
    "material": Phrase("material", context="column"),
    "temperature": Phrase("temperature", context="column"),
}
_SELF_EVIDENT = {"rozmer", "smer", "jmenovity rozmer", "horni uchylka", "dolni uchylka", "rozdeleni"}


def refuse_weighty_columns(columns: Columns) -> None:
    """Refuse the table if a column that is not read looks as if it bears on the result."""
    for column in columns.unread:
        counts = Counter(column.cells)
        if column.role == "chain" and len(counts) > 1 and min(counts.values()) > 1:
            raise columns.refusal(
                tr("The column {column} seems to divide the rows among several chains.", column=column),
                tr(
                    'Give each chain a file of its own. If the rows are one chain, put "note" before that heading.'
                ),
            )
    doubtful = [column for column in columns.unread if column.cells and _may_bear(column, columns)]
    if "id" in columns and _may_count_parts(columns["id"]):
        doubtful.append(columns["id"])
    if doubtful:
        raise _refusal(doubtful[0], columns)


def refuse_columns_like_sizes(columns: Columns, entries: Sequence[Entry]) -> None:
    """Refuse the table if an unknown column holds numbers like the members' sizes or tolerances."""
    for column in columns.unread:
        is_unknown = column.role in ("", "measure") and not column.heading.derived and not _is_product(column)
        if (
            is_unknown
            and not column.heading.ideas & {"note", "weight"}
            and resembles_the_sizes(column, entries)
        ):
            raise _refusal(column, columns)


def _refusal(column: Column, columns: Columns) -> ToleranceError:
    if not column.title:
        return columns.refusal(
            tr(
                "Column {number} has no heading of its own, but looks as if it bears on the result.",
                number=column.place + 1,
            ),
            _CHOICES,
        )
    return columns.refusal(
        tr("The column {column} looks as if it bears on the result, but is not known.", column=column),
        _CHOICES,
    )


def describe_columns(columns: Columns) -> None:
    """Begin the notes with each column's role unless all are self-evident, and end them with those not read."""
    bearing = {role: column for role, column in columns.roles.items() if role not in NAMING}
    if not all(_is_self_evident(role, column) for role, column in bearing.items()):
        in_order = sorted(bearing.items(), key=lambda item: item[1].place)
        roles = (Verbatim(f"{column} = {_ROLE_WORDS.get(role, role)}") for role, column in in_order)
        columns.notes.insert(0, tr("The columns were read so: {roles}.", roles=listed(roles, limit=40)))
    if columns.unread:
        columns.say(
            tr("These columns were not read: {columns}.", columns=listed(map(str, columns.unread), limit=40))
        )


def _is_self_evident(role: str, column: Column) -> bool:
    is_plain = heading(column.title) in (role, _ROLE_WORDS.get(role), *_SELF_EVIDENT)
    return is_plain and role != "tolerance"


def _may_count_parts(column: Column) -> bool:
    repeats = len(set(column.cells)) < len(column.cells) and set(column.cells) != {"1"}
    return heading(column.title) in ("number", "num") and repeats and all(map(str.isdigit, column.cells))


def _may_bear(column: Column, columns: Columns) -> bool:
    if "note" in column.heading.ideas:
        return False
    texts = [text for cell in column.cells if (text := text_of(cell))]
    numbers = [amount.value for text in texts if (amount := amount_in(text.rstrip("% "), MILLIMETRE))]
    ideas, has_tolerances = column.heading.ideas, _has_tolerances(columns)
    if not column.title and (any(numbers) or any(map(_NUMBERS_ONLY.fullmatch, texts))):
        return not _numbers_the_rows(column, columns, numbers)
    is_a_spread = ideas & {"std", "sigma", "cp", "cpk"} and not ideas & OTHER_SUBJECTS
    if column.role == "other" and is_a_spread and any(numbers):
        return not any(role in columns for role in _SPREADS)
    if ideas & {"tol", "dev", "pm"} and not has_tolerances:
        return True
    if column.role == "computed" and ideas & {"factor", "sensitivity"} and not _is_product(column):
        return "sensitivity" not in columns and any(abs(number) != 1 for number in numbers)
    if column.role == "misnamed":
        is_a_width = ideas == {"band"} and _may_fill_a_gap(column, columns, texts, numbers)
        return is_a_width or has_telling_cells(column, columns)
    if column.role not in ("", "measure") or column.heading.derived or _is_product(column):
        return False
    are_whole = all(number.denominator == 1 and number >= 0 for number in numbers)
    if any(numbers) and not has_tolerances and (column.heading.unit or not are_whole):
        return True
    if (ideas == {"t"} and has_tolerances) or (ideas == {"k"} and set(numbers) == {1}):
        return False
    return _has_telling_heading(column, columns, texts, numbers) or has_telling_cells(column, columns)


def _numbers_the_rows(column: Column, columns: Columns, numbers: list[Fraction]) -> bool:
    are_whole = all(number.denominator == 1 for number in numbers)
    is_first = not any(columns.titles[: column.place])
    return is_first and are_whole and numbers == sorted(set(numbers))


def _has_tolerances(columns: Columns) -> bool:
    cells = [cell for role in ("size", "nominal", "adds") if role in columns for cell in columns[role].cells]
    are_typed = any(not amount_in(text_of(cell), MILLIMETRE) for cell in cells)
    return are_typed or any(role in columns for role in TOLERANCES)


def _may_fill_a_gap(column: Column, columns: Columns, texts: list[str], numbers: list[Fraction]) -> bool:
    """Whether a "Zone" of H7, or a "Range" of 2, may be the tolerance of a row that has no other."""
    sizes = [cell for role in ("size", "nominal") if role in columns for cell in columns[role].cells]
    bare = sum(amount_in(text_of(cell), MILLIMETRE) is not None for cell in sizes)
    if bare <= max((len(columns[role].cells) for role in TOLERANCES if role in columns), default=0):
        return False
    if heading(column.title) in ZONES:
        return all(map(USUAL_CLASS.fullmatch, texts)) or any(number.denominator > 1 for number in numbers)
    return any(numbers) or any(map(USUAL_CLASS.fullmatch, texts))


def _is_weighty(column: Column, numbers: list[Fraction]) -> bool:
    """Whether the heading is mainly about the chain. A common word beside an unknown one needs fitting numbers."""
    ideas, title = column.heading.ideas, heading(column.title)
    if ideas & WEIGHTY or title.replace(" ", "") in CRYPTIC:
        return True
    if "quantity" in ideas or title.startswith("per "):
        return are_counts(numbers) if ideas <= _KNOWN else are_factors(numbers)
    if ideas == {"weight"} or (ideas & {"factor", "times"} and not ideas <= _KNOWN):
        return are_factors(numbers)
    return bool(ideas & COMMON) and ideas <= _KNOWN - {"id"}


def _has_telling_heading(column: Column, columns: Columns, texts: list[str], numbers: list[Fraction]) -> bool:
    ideas = column.heading.ideas
    words = {word for text in texts for word in heading(text).split()}
    holds_values = any(numbers) or (not numbers and any(re.match(r"[-+±Ø]\S", text) for text in texts))
    if holds_values and _is_weighty(column, numbers):
        return True
    if "capability" in heading(column.title) and any(numbers):
        return True
    if "direction" in ideas and "direction" not in columns:
        return bool(texts)
    if "tol" in ideas:
        return bool(words & _KINDS_OF_TOLERANCE)
    return "half" in map(heading, texts) or (
        "type" in ideas and bool(words & {"band", "limits", "unilateral"})
    )


def _is_product(column: Column) -> bool:
    """Whether a heading such as "Dir × Nominal" stands for what the other columns already give."""
    ideas = column.heading.ideas
    factors, sizes = {"direction", "sensitivity", "quantity"}, {"nominal", "size", "tol", "mean"}
    return all((ideas & factors, ideas & sizes, re.search(r"[×*·]|\bx\b", column.title)))
