"""A linear chain as a CSV or XLSX table. The format is in docs/files.md."""

import re
from collections.abc import Collection, Mapping
from pathlib import Path

from toltools.core.errors import ToleranceError, listed, quoted
from toltools.core.formula import parse
from toltools.core.model import Model
from toltools.core.numbers import plain
from toltools.core.typed import one_spelling
from toltools.exchange.chain_spec import PROCESS_KEYS, ChainSpec, FileSpec, MemberSpec, by_symbol
from toltools.exchange.sheets import Row, Sheet, heading, read_sheet
from toltools.requirement import limits
from toltools.sizes import dim

_TITLES = {
    "name": ("name", "member", "clen", "nazev", "oznaceni", "nazev clenu"),
    "nominal": ("nominal", "nominal size", "jmenovity rozmer", "jr"),
    "lower": ("lower", "lower deviation", "dolni uchylka", "dolni mezni uchylka", "dolni odchylka", "ei"),
    "upper": ("upper", "upper deviation", "horni uchylka", "horni mezni uchylka", "horni odchylka", "es"),
    "size": ("size", "dimension", "rozmer"),
    "direction": ("direction", "coefficient", "smer", "koeficient"),
    "description": ("description", "popis", "note", "poznamka"),
    "distribution": ("distribution", "rozdeleni"),
    **{key: (key,) for key in PROCESS_KEYS[1:]},
}
_CLOSING = ("closing", "uzaviraci")


def _is_header(headings: Collection[str]) -> bool:
    has = {role for role, titles in _TITLES.items() if any(title in headings for title in titles)}
    return "name" in has and bool(has & {"nominal", "size"})


def read(path: Path) -> FileSpec:
    sheet = read_sheet(
        path, _is_header, "name, nominal, lower, upper and direction (or name, size and direction)"
    )
    columns = sheet.columns(_TITLES)
    # "rozměr" beside deviations is the nominal
    if "nominal" not in columns and {"lower", "upper"} & set(columns):
        columns["nominal"] = columns.pop("size")
    if missing := [
        r for r in ("direction", *(("lower", "upper") if "nominal" in columns else ())) if r not in columns
    ]:
        raise ToleranceError(
            f"{sheet.name} has no column for {listed(missing)}. A unit goes in brackets: lower (µm)."
        )
    unread = [
        quoted(title) for place, title in enumerate(sheet.header) if title and place not in columns.values()
    ]
    notes = [*sheet.notes, *[f"Not read in {sheet.name}: {listed(unread)}."] * bool(unread)]
    chain, rows = ChainSpec(), dict[str, int]()
    signs = _decimal_signs(sheet, columns)
    for row in sheet.rows:
        name = row.cells[columns["name"]] if columns["name"] < len(row.cells) else ""
        try:
            cells = {role: row.at(place) for role, place in columns.items()}
            process = {key: cells[key] for key in PROCESS_KEYS if cells.get(key)}
            spec = MemberSpec(
                name,
                _size(sheet, columns, cells, signs),
                cells["direction"],
                cells.get("description", ""),
                process,
            )
            if (first := rows.setdefault(spec.symbol, row.number)) != row.number:
                raise ToleranceError(
                    f"Row {first} has this name already, spaces and signs aside. Two parts need two names."
                )
            if spec.direction == "=" or heading(spec.direction) in _CLOSING:
                _close(chain, spec)
            else:
                size, coefficient = spec.dimension(), spec.coefficient()
                if size.nominal < 0 and coefficient < 0:
                    notes.append(f"{name} has a negative nominal and a negative direction, so it is added.")
                chain.members.append(spec)
        except ToleranceError as error:
            cause = str(error).removeprefix(f"Member {name}: ")
            raise ToleranceError(f"{sheet.name}, row {row.number}, member {quoted(name)}: {cause}") from None
    if not chain.members:
        raise ToleranceError(f"{sheet.name} has a header, but no members.")
    return FileSpec([chain], notes=notes)


def _close(chain: ChainSpec, spec: MemberSpec) -> None:
    if chain.name:
        raise ToleranceError(f"{chain.name} closes the chain already.")
    if spec.size:
        limits(spec.size)
    chain.name, chain.required = spec.symbol, spec.size


def _decimal_signs(sheet: Sheet, columns: Mapping[str, int]) -> set[str]:
    """The signs that are certainly used for decimals somewhere in the table."""

    def cells(row: Row) -> list[str]:
        return [
            row.cells[p]
            for role, p in columns.items()
            if role in ("nominal", "lower", "upper", "size") and p < len(row.cells)
        ]

    text = " ".join(cell for row in sheet.rows for cell in cells(row))
    return {a or b for a, b in re.findall(r"(?<!\d)0([.,])\d|\d([.,])\d\d?(?!\d)", text)}


def _size(sheet: Sheet, columns: Mapping[str, int], cells: Mapping[str, str], signs: set[str]) -> str:
    nominal = cells.get("nominal", "")
    if grouped := re.match(r"[1-9]\d{0,2}([.,])\d{3}(?!\d)", nominal or cells.get("size", "")):  # noqa: SIM102
        if signs and grouped[1] not in signs:
            raise ToleranceError(
                f"{grouped[0]} could hold a decimal sign or a thousands sign. Write it as the other rows do."
            )
    if "nominal" not in columns or cells.get("size"):
        if nominal:
            raise ToleranceError("It has both a size and a nominal. Keep one.")
        return _with_unit(sheet, columns["size"], cells["size"])
    ends = [cells["lower"], cells["upper"]]
    if "?" in (nominal, *ends) and set(ends) <= {"", "?"}:
        return f"{nominal.rstrip('?')} ?".strip()
    if (
        not nominal
        and not any(ends)
        and (cells["direction"] == "=" or heading(cells["direction"]) in _CLOSING)
    ):
        return ""
    if blank := [role for role in ("nominal", "lower", "upper") if not cells[role]]:
        raise ToleranceError(f"The {blank[0]} cell is empty. Write 0 if you mean zero.")
    nominal = _with_unit(sheet, columns["nominal"], nominal)
    lower, upper = (
        _deviation(sheet, columns[role], cells[role], nominal, role) for role in ("lower", "upper")
    )
    if lower[0] > upper[0]:
        raise ToleranceError(
            f"The lower deviation {cells['lower']} is above the upper one, {cells['upper']}. Exchange them."
        )
    if lower[0] == upper[0] != 0:
        raise ToleranceError(f"Both deviations are {cells['lower']}. Is a minus sign missing?")
    if min(lower[0], upper[0]) > dim(nominal).nominal / 2 > 0.5:
        raise ToleranceError(
            "The deviations are nearly as large as the nominal. If they are limits, subtract it."
        )
    return str(dim(f"{nominal} {upper[1]}/{lower[1]}"))


def _deviation(sheet: Sheet, place: int, cell: str, nominal: str, role: str) -> tuple[float, str]:
    """Its value, and its text with a sign and a unit."""
    text = _with_unit(sheet, place, one_spelling(cell))
    text = text if text[0] in "+-" else f"+{text}"
    unit = "mm" if dim(nominal).unit == "mm" else "°"
    text += f" {unit}" * text[-1].isdigit()
    try:
        size = dim(f"0 {unit} {text}")
    except ToleranceError:
        raise ToleranceError(f"The {role} deviation {quoted(cell)} is not a number in {unit}.") from None
    if size.lower and size.upper:
        raise ToleranceError(f"The {role} cell holds two deviations, {quoted(cell)}.")
    return size.lower + size.upper, text


def _with_unit(sheet: Sheet, place: int, text: str) -> str:
    """A heading such as `lower (µm)` gives its cells their unit. `dim` refuses one that it does not know."""
    unit = re.search(r"[(\[]\s*(.*?)\s*[)\]]", sheet.header[place])
    return f"{text} {unit[1]}" if unit and unit[1] != "mm" and text[-1:].isdigit() else text


def rows_of(spec: FileSpec) -> list[list[str]]:
    """A file of one linear chain as a table."""
    chain, *others = spec.chains
    formula = parse(chain.full_formula())
    members = by_symbol([*spec.shared, *chain.members])
    model = Model(formula, {symbol: dim(0) for symbol in members}) if not others and formula.linear else None
    if not model or model.value(model.point()):
        raise ToleranceError(
            "A table holds only one chain that is a plain sum of members. Save this one as .toml."
        )
    slopes = model.slopes(model.point())
    keys = [key for key in PROCESS_KEYS if any(member.process.get(key) for member in members.values())]
    rows = [
        [
            m.name,
            m.size,
            {1.0: "+", -1.0: "-"}.get(float(slopes[symbol])) or plain(slopes[symbol], 15),
            m.description,
            *(m.process.get(k, "") for k in keys),
        ]
        for symbol, m in members.items()
    ]
    closing = [[model.name, chain.required, "closing", "", *[""] * len(keys)]] * bool(
        chain.required or formula.closing
    )
    return [["name", "size", "direction", "description", *keys], *rows, *closing]
