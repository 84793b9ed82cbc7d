"""Finds the stack-up in a file: its sheet, its header of one or more rows, and the text round it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, zip_longest
from pathlib import Path

from toltools.exchange.chains.chain_spec import MAX_MEMBERS, require_few
from toltools.exchange.chains.vocabulary import coefficient_in, unit_in
from toltools.exchange.stackups.headings import MEASURED, read_heading
from toltools.exchange.stackups.totals import Likeness, likeness
from toltools.exchange.storage.grids import HEADER_WITHIN, Grid, Row, Unusable
from toltools.exchange.storage.sheets import heading, read_grids
from toltools.solver.base.errors import ToleranceError, listed, located, quoted
from toltools.solver.base.language import Phrase, Verbatim, tr, tr_plural

_NAMES = {"name", "part", "feature", "id", "description"}
_TOLERANCES = {"tolerance", "pm", "band", "plus", "minus", "upper", "lower", "min", "max", "class"}
_DIRECTIONS = {"direction", "sensitivity", "adds", "subtracts"}
_SPARE_ROWS = 100  # for totals and remarks
_VALUE = re.compile(r"[-+−–±Øø⌀(]{0,2} ?[.,]?\d[\d.,]*(?![\d.,]* ?(?:σ|[sS]igma))|\?")

LAYOUTS = Phrase(
    'A table needs "name" and "direction", and one of these: "nominal" with "±"; "nominal" with '
    '"upper deviation" and "lower deviation", each with its sign; "min" and "max", the limits of '
    'size; or "size", typed as 20 ±0.1.'
)


@dataclass(frozen=True)
class Found:
    """A table. `above` holds the rows before its header."""

    titles: Sequence[str]
    header_rows: Sequence[Row]
    above: Sequence[Row]
    rows: Sequence[Row]
    grid: Grid


@dataclass(frozen=True)
class _Header:
    titles: Sequence[str]
    start: int
    end: int

    @property
    def rank(self) -> tuple[int, int]:
        """Of two headers, the one that says more about a chain ranks higher."""
        return completeness(self.titles), sum(bool(read_heading(title).role) for title in self.titles)


def holds_a_value(cell: str) -> bool:
    """Whether a cell begins with a number, or would if the spreadsheet had not spoiled it."""
    return isinstance(cell, Unusable) or bool(_VALUE.match(cell))


def completeness(titles: Sequence[str]) -> int:
    """For how many of sizes, names, tolerances and directions a row has headings. 0 if it is no header."""
    roles = {read_heading(title).role for title in titles}
    pairs = ({"min", "max"}, {"lower", "upper"}, {"adds", "subtracts"}, {"plus", "minus"})
    has_sizes = roles & {"nominal", "size", "measure", "mean"} or any(pair <= roles for pair in pairs)
    others = sum(bool(roles & kind) for kind in (_NAMES, _TOLERANCES, _DIRECTIONS))
    if "size" in roles and "nominal" in roles and not roles & _NAMES:  # "Dimension" then holds the names
        others += 1
    return 1 + others if has_sizes and others else 0


def find_table(path: Path) -> tuple[Found, list[str]]:
    """The file's stack-up, and notes on what else the file holds."""
    grids, notes = read_grids(path)
    tops = [(grid, list(islice(grid.rows, HEADER_WITHIN + 2))) for grid in grids]
    tables = [(grid, top, header) for grid, top in tops if (header := _best_header(top))]
    shown = [table for table in tables if not table[0].hidden]
    if not shown:
        raise _no_header(path.name, [top for grid, top in tops if not grid.hidden])
    if grids[0].delimiter:
        grid, top, header = max(shown, key=lambda table: (table[2].rank, len(table[2].titles)))
    else:
        grid, top, header = _first_whole(shown)
        if others := [quoted(other.title or "?") for other, _, _ in tables if other is not grid]:
            notes.append(
                tr_plural(
                    "{file} holds {count} table like a stack-up. Only {sheet}, with its headings in row {number}, "
                    "was read. Not read: {others}.",
                    "{file} holds {count} tables like a stack-up. Only {sheet}, with its headings in row {number}, "
                    "was read. Not read: {others}.",
                    len(tables),
                    file=Verbatim(path.name),
                    sheet=quoted(grid.title or "?"),
                    number=top[header.start].number,
                    others=listed(others),
                )
            )
        elif others := [quoted(other.title) for other, rows in tops if rows and other.title != grid.title]:
            notes.append(
                tr(
                    "The stack-up is in {sheet}. None was found in {others}.",
                    sheet=quoted(grid.title),
                    others=listed(others),
                )
            )
    rows = list(islice(chain(top[header.end :], grid.rows), MAX_MEMBERS + _SPARE_ROWS + 1))
    with located(path.name):
        require_few(len(rows) - _SPARE_ROWS)
    header_rows = top[header.start : header.end]
    with located(path.name):
        body = _body(rows, [row.cells for row in header_rows], notes)
    return Found(header.titles, header_rows, top[: header.start], body, grid), notes


def _body(rows: Sequence[Row], header: Sequence[Sequence[str]], notes: list[str]) -> list[Row]:
    """The rows without rules and without the header of each printed page, as far as a second table."""
    body: list[Row] = []
    for row in rows:
        if all(re.fullmatch(r":?[-=_]{3,}:?|", cell) for cell in row.cells):
            continue
        is_repeated = row.cells in header
        is_header = is_repeated or (not any(map(_VALUE.match, row.cells)) and completeness(row.cells) > 2)
        if not is_header:
            body.append(row)
        elif any(_is_total_row(last, header[0]) for last in body[-3:]):
            notes.append(
                tr("Another table begins in row {number}. Only the one above it was read.", number=row.number)
            )
            break
        elif not is_repeated or (body and sum(map(bool, body[-1].cells)) == 1):
            raise ToleranceError(
                tr(
                    "Row {number} seems to begin a second table. Give each chain a file of its own, or delete "
                    "these headings if the chain goes on.",
                    number=row.number,
                )
            )
    return body


def _is_total_row(row: Row, titles: Sequence[str]) -> bool:
    directions = [
        row.raw(place) for place, title in enumerate(titles) if read_heading(title).role == "direction"
    ]
    is_directed = any(map(coefficient_in, directions))
    return not is_directed and any(likeness(cell) >= Likeness.TOTAL for cell in row.cells[:2])


def likely_members(table: Found) -> list[Row]:
    """The rows from which to judge what the columns hold: those with numbers, but no totals."""
    roles = [read_heading(title).role for title in table.titles]
    rows = [row for row in table.rows if any(map(holds_a_value, row.cells))]
    excluded = Likeness.TOTAL
    if "direction" in roles:
        place = roles.index("direction")
        if directed := [row for row in rows if coefficient_in(row.raw(place)) is not None]:
            rows, excluded = directed, Likeness.CERTAIN
    names = [place for place, role in enumerate(roles) if role in ("name", "part", "feature")] or [0, 1]
    parts = [row for row in rows if all(likeness(row.raw(place)) < excluded for place in names)]
    return parts or rows


def _first_whole(tables: list[tuple[Grid, list[Row], _Header]]) -> tuple[Grid, list[Row], _Header]:
    """A list of results or of parts may come before the stack-up, but it has no directions."""
    return max(tables, key=lambda table: (len(table[1]) > table[2].end, completeness(table[2].titles)))


def _no_header(name: str, tops: Sequence[Sequence[Row]]) -> ToleranceError:
    rows = [row for top in tops for row in top]
    if not rows:
        return ToleranceError(
            tr("{file} has no header row: it is empty. {advice}", file=Verbatim(name), advice=LAYOUTS)
        )
    likeliest = max(rows, key=lambda row: sum(bool(cell) and not _VALUE.match(cell) for cell in row.cells))
    found = listed((quoted(cell) for cell in likeliest.cells if cell), limit=30)
    return ToleranceError(
        tr(
            "{file} has no header row for a stack-up within the limit of {limit} rows from its "
            "top. Row {number} has the headings {headings}. {advice}",
            file=Verbatim(name),
            limit=HEADER_WITHIN,
            number=likeliest.number,
            headings=found,
            advice=LAYOUTS,
        )
    )


def _best_header(top: Sequence[Row]) -> _Header | None:
    headers = [header for header in _headers(top) if completeness(header.titles)]
    if not headers:
        return None
    first = max(headers, key=lambda header: completeness(header.titles))
    rivals = [header for header in headers if header.start <= first.end and header.end >= first.start]
    best = max(rivals, key=lambda header: (header.rank, header.end - header.start))
    if best.end < len(top) and _holds_units(top[best.end]):
        pairs = zip_longest(best.titles, top[best.end].cells, fillvalue="")
        titles = [f"{title} [{_unit_name(cell)}]" if _unit_name(cell) else title for title, cell in pairs]
        return _Header(titles, best.start, best.end + 1)
    return best


def _headers(top: Sequence[Row]) -> Iterator[_Header]:
    for place, row in enumerate(top[:HEADER_WITHIN]):
        if _holds_values(row):
            continue
        yield _Header(_spelled_out(row.cells), place, place + 1)
        if place + 1 < len(top) and _are_one_header(row, top[place + 1]):
            yield _Header(list(_joined(row.cells, top[place + 1].cells)), place, place + 2)


def _spelled_out(titles: Sequence[str]) -> Sequence[str]:
    """Alone, "Pos" is a position number. Beside "Neg" it is not."""
    if not any(heading(title) == "neg" for title in titles):
        return titles
    return [
        re.sub(r"(?i)^pos\b\.?", "Positive", title) if heading(title) == "pos" else title for title in titles
    ]


def _holds_values(row: Row) -> bool:
    """A header may have a stray number beside it, but only after several headings."""
    headings = sum(bool(read_heading(cell).role) for cell in row.cells)
    return headings < 3 and any(_VALUE.match(cell) for cell in row.cells)


def _holds_units(row: Row) -> bool:
    """Whether a row is one of units, with perhaps a dash or a hint such as ±1 where a column has none."""
    others = [cell for cell in row.cells if cell.strip("-–%()[] ") and not _unit_name(cell)]
    if any(holds_a_value(cell) and read_heading(cell).role != "pm" for cell in others):
        return False
    if any(read_heading(cell).role in MEASURED - {"pm"} for cell in others):
        return False
    is_statement = len(others) == 1 and sum(map(bool, row.cells)) == 2 and row.cells[0] == others[0]
    return not others or (
        any(map(_unit_name, row.cells)) and not is_statement
    )  # "Units, mm" is about all columns


def _unit_name(cell: str) -> str:
    unit = unit_in(cell.lstrip("([± "))
    return unit.name if unit else ""


def _are_one_header(upper: Row, lower: Row) -> bool:
    is_title = not any(upper.cells[1:]) or any(cell.endswith(":") for cell in upper.cells)
    is_data = any(map(holds_a_value, lower.cells))
    if is_title or is_data or lower.number != upper.number + 1 or _holds_units(lower):
        return False
    is_repeated = lower.cells == upper.cells
    return not is_repeated and sum(bool(read_heading(cell).ideas) for cell in lower.cells) > 1


def _joined(upper: Sequence[str], lower: Sequence[str]) -> Iterator[str]:
    """A merged cell, such as "Tolerance" over "+" and "-", has its text in its first column only."""
    group = ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        if not below:
            group = ""
            yield above
            continue
        group = above or group
        both, alone, unit = read_heading(f"{group} {below}"), read_heading(below), read_heading(group).unit
        if both.role == "other" and not above:
            yield below
        elif both.role or (above and not alone.role):
            yield f"{group} {below}".strip()
        elif unit and alone.role in MEASURED and not alone.unit:
            yield f"{below} [{unit.name}]"
        else:
            yield below
