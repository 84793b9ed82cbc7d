"""A linear chain as a table. The format is in docs/tables.md."""

from pathlib import Path

from toltools.exchange.chains.chain_spec import (
    PROCESS_KEYS,
    ChainSpec,
    FileSpec,
    MemberSpec,
    by_symbol,
    direction_text,
    require_few,
)
from toltools.exchange.stackups import expansions
from toltools.exchange.stackups.finding import Found, find_table
from toltools.exchange.stackups.reading import read_stackup
from toltools.solver.base.errors import ToleranceError, listed
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.core.model import Model
from toltools.solver.formulas.parser import parse
from toltools.solver.reading.requirement import read_limits
from toltools.solver.reading.sizes import dim

_HEADER = ["name", "size", "direction", "description"]
_COLUMNS = (*PROCESS_KEYS, *expansions.KEYS)


def read(path: Path) -> FileSpec:
    """The chain of a CSV, XLSX or Markdown table, with notes on what was decided in reading it."""
    table, notes = find_table(path)
    if chain := _as_saved(table):
        return FileSpec([chain], notes=notes)
    return read_stackup(path, table, notes)


def _as_saved(table: Found) -> ChainSpec | None:
    """The chain of a table just as `rows_of` writes it, in which every name is a member's. None for any other."""
    keys = list(table.titles[len(_HEADER) :])
    if list(table.titles[: len(_HEADER)]) != _HEADER or keys != [key for key in _COLUMNS if key in keys]:
        return None
    if "expansion" not in keys and set(keys) & set(expansions.KEYS):  # the full reader says what these mean
        return None
    if (
        table.above
        or table.grid.hidden_rows
        or any(row.struck or any(row.cells[len(table.titles) :]) for row in table.rows)
    ):
        return None
    chain = ChainSpec()
    try:
        require_few(len(table.rows) - 1)
        for row in table.rows:
            name, size, direction, description, *texts = map(row.at, range(len(table.titles)))
            given = {key: text for key, text in zip(keys, texts, strict=True) if text}
            thermal = {key: given.pop(key) for key in expansions.KEYS if key in given}
            spec = MemberSpec(name, size, direction, description, given, thermal)
            if direction == "closing" and row is table.rows[-1]:
                chain.name, chain.required = spec.symbol, size
            else:
                chain.members.append(spec)
        parse(chain.full_formula())
        for spec in by_symbol(chain.members).values():
            spec.dimension()
        if chain.required:
            read_limits(chain.required)
    except ToleranceError:  # the full reader names the row, or knows what else was meant
        return None
    return chain


def _require_only_columns(spec: FileSpec) -> None:
    """Refuse a file of which a table would lose a part."""
    parts = {
        tr("an assembly", context="lost in a table"): spec.assembly,
        tr("a process plan", context="lost in a table"): spec.plan,
        tr("a mechanism", context="lost in a table"): spec.mechanism,
        tr("the file's temperature", context="lost in a table"): next(
            (c.temperature for c in spec.chains if c.temperature is not None), spec.temperature
        ),
        tr("the file's expansion", context="lost in a table"): spec.expansion,
        "m": spec.m,
    }
    lost = [words for words, part in parts.items() if part is not None]
    for member in spec.members():
        lost += [
            tr("the key {key} of {member}", context="lost in a table", key=key, member=Verbatim(member.name))
            for key, value in member.extras.items()
            if key not in _COLUMNS or isinstance(value, list)
        ]
    if lost:
        raise ToleranceError(
            tr("A table cannot hold {lost}. Save this one as .toml.", lost=listed(lost, "or", 4))
        )


def rows_of(spec: FileSpec) -> list[list[str]]:
    """A file of one linear chain as a table."""
    _require_only_columns(spec)
    chain, *others = spec.chains
    formula = parse(chain.full_formula())
    members = by_symbol([*spec.shared, *chain.members])
    model = Model(formula, {symbol: dim(0) for symbol in members}) if not others and formula.linear else None
    if not model or model.value(model.point()):
        raise ToleranceError(
            tr("A table holds only one chain that is a plain sum of members. Save this one as .toml.")
        )
    slopes = model.slopes(model.point())
    texts = {symbol: member.process | member.extras for symbol, member in members.items()}
    keys = [key for key in _COLUMNS if any(given.get(key, "") != "" for given in texts.values())]
    if set(keys) & set(expansions.KEYS):
        keys = [key for key in _COLUMNS if key in (*keys, "expansion")]
    rows = [[*_HEADER, *keys]]
    for symbol, member in members.items():
        further = [str(texts[symbol].get(key, "")) for key in keys]
        rows.append([member.name, member.size, direction_text(slopes[symbol]), member.description, *further])
    if chain.required or formula.closing:
        rows.append([model.name, chain.required, "closing", "", *("" for _ in keys)])
    return rows
