"""The columns for a temperature: the members' materials, their coefficients, and their own temperatures."""

import re
from collections.abc import Sequence

from toltools.exchange.chains.vocabulary import coefficient_in
from toltools.exchange.chains.warming import ends_of
from toltools.exchange.stackups.cells import text_of
from toltools.exchange.stackups.columns import Column, Columns
from toltools.exchange.storage.grids import Formatted, Row
from toltools.exchange.storage.sheets import heading
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_number
from toltools.solver.base.spelling import folded, read_number
from toltools.solver.standards.materials import read_expansion

KEYS = ("expansion", "material", "temperature")
_MATERIAL = re.compile(r"(part )?(material|materials|werkstoff|matl)")
_EXPANSION = re.compile(r"\b(cte|tce|expansion|roztaznost\w*|\w*ausdehnung\w*)\b")
_ALPHA = re.compile(r"(α|alpha|alfa)\b")
_PER_DEGREE = re.compile(r"[/·*] ?\(?(m[·* ]?)?(°|deg)? ?[kcf]\b|\bk ?\^?[-−]1|ppm")
_FAHRENHEIT = re.compile(r"(°|/|deg|[(\[]) ?f\b")
_TEMPERATURE = re.compile(
    r"((operating|working|provozni|pracovni) )?(temp|temperature|teplota|temperatur)( [cfk])?"
)
_GROWTHS = (4e-5, 4)  # in inches or mm
_MOST_PER_KELVIN = 3e-4  # a coefficient up to this is in 1/K, and not in 10⁻⁶/K


def take_columns(columns: Columns) -> None:
    """Give these columns their roles. A temperature is read only beside coefficients, which show that it is meant."""
    for key, fits in (
        ("expansion", _is_expansion),
        ("material", _is_material),
        ("temperature", _is_temperature),
    ):
        found = [column for column in columns.unread if column.cells and "note" not in column.heading.ideas]
        found = [column for column in found if fits(column)]
        if len(found) != 1:
            continue
        if key == "temperature" and "expansion" not in columns:
            if "material" in columns:
                columns.say(
                    tr(
                        '{column} counts only beside a column "expansion", which may hold the materials.',
                        column=found[0],
                    )
                )
            continue
        columns.roles[key] = found[0]
        columns.unread.remove(found[0])
    if "material" in columns:
        columns.say(
            tr(
                "{column} counts only if a temperature is given, as in --temperature 80.",
                column=columns["material"],
            )
        )


def _is_material(column: Column) -> bool:
    return bool(_MATERIAL.fullmatch(heading(column.title)))


def _is_temperature(column: Column) -> bool:
    title = heading(column.title)
    return bool(_TEMPERATURE.fullmatch(title) or (title == "t" and re.search("° ?[CF]", column.title)))


def _is_expansion(column: Column) -> bool:
    """A column of growths has the same words in its heading, but a length for its unit, or other numbers."""
    title = folded(column.title)
    is_per_degree = bool(_PER_DEGREE.search(title))
    if not (_EXPANSION.search(title) or (_ALPHA.match(title) and is_per_degree)):
        return False
    if column.heading.unit and not is_per_degree:
        return False
    is_named = is_per_degree or bool(re.search("cte|tce|coef|koef|souc", title))
    texts = [text for cell in column.cells if (text := text_of(cell)).strip("0.,")]
    return 2 * sum(_reads_as_coefficient(text, column, is_named) for text in texts) > len(texts)


def _reads_as_coefficient(text: str, column: Column, is_named: bool) -> bool:
    """Under a heading that does not name a coefficient, a number must be too large or too small for a growth."""
    try:
        read_expansion(_coefficient(text, column))
    except ToleranceError:
        return False
    number = coefficient_in(text)
    return is_named or number is None or not _GROWTHS[0] < abs(number) < _GROWTHS[1]


def _coefficient(text: str, column: Column) -> str:
    """A material as it is typed, or a number in 10⁻⁶/K."""
    try:
        number = read_number(text)
    except ToleranceError:
        return text
    if abs(number) <= _MOST_PER_KELVIN:
        number *= 1e6
    return format_number(number * 1.8 if _FAHRENHEIT.search(folded(column.title)) else number, 9)


def read_keys(columns: Columns, row: Row) -> dict[str, str]:
    """Those of `KEYS` that a row gives. An unknown material is no fault until a temperature needs it."""
    keys = {"material": columns.glance(row, "material")}
    if text := columns.text(row, "expansion"):
        keys["expansion"] = _coefficient(text, columns["expansion"])
        read_expansion(keys["expansion"])
        if _FAHRENHEIT.search(folded(columns["expansion"].title)):
            columns.say(tr("{column} is per °F, and was multiplied by 1.8.", column=columns["expansion"]))
    if text := columns.text(row, "temperature"):
        cell = columns.raw(row, "temperature")
        shown = cell.suffix if isinstance(cell, Formatted) else ""
        scale = re.search(r"\b[cfk]\b", folded(f"{shown} {columns['temperature'].title}"))
        keys["temperature"] = f"{text} {scale[0].upper()}" if scale and text[-1].isdigit() else text
        ends_of(keys["temperature"])
    return {key: text for key, text in keys.items() if text}


def merged(rows: Sequence[dict[str, str]]) -> dict[str, str]:
    """The keys of rows that are one part. Where they differ, all are kept, and refused once they are needed."""
    texts = {key: dict.fromkeys(row[key] for row in rows if key in row) for key in KEYS}
    return {key: " or ".join(found) for key, found in texts.items() if found}
