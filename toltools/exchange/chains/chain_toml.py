"""Chain files in TOML. The format is in docs/files.md."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import tomli_w

from toltools.exchange.chains import assembly_toml, mechanism_toml, member_toml, plan_toml
from toltools.exchange.chains.chain_spec import ChainSpec, FileSpec, MemberSpec, by_symbol, require_few
from toltools.exchange.chains.member_toml import VALUE
from toltools.exchange.storage.decoding import check_keys, read_toml, take_version
from toltools.solver.base.errors import ToleranceError, listed, located, quoted, require_choice
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.reading.modifiers import has_envelope

VERSION = 2
MAX_CHAINS = 100
#: Each of these says what the closing member is. `gap` is a task file's word for `between`.
_ENDS = {"closing": str, "between": list, "gap": list, "stock": int}
_OWN_KEYS = {**_ENDS, "required": VALUE, "link": str, "members": dict}
_CHAIN_KEYS = {**_OWN_KEYS, "temperature": (*VALUE, list, dict)}
_FILE_KEYS = {
    **_CHAIN_KEYS,
    **dict.fromkeys(("name", "title", "method"), str),
    **dict.fromkeys(("m", "expansion", "material"), (*VALUE, dict)),
    **dict.fromkeys(("chains", "assembly", "plan", "mechanism"), dict),
}


def read(path: Path) -> FileSpec:
    """The chains of a TOML file, with their sizes still as typed."""
    data, notes = read_toml(path)
    if "statement" in data and "closing" not in data:
        raise ToleranceError(
            tr(
                "{name} is a task file, not a chain file: it has a statement. Give it to `toltools assign` after "
                "--tasks, which writes sheets and their solutions.",
                name=Verbatim(path.name),
            )
        )
    take_version(data, path, VERSION)
    folder = path.parent
    with located(path.name):
        _require_at_the_top(data)
        check_keys(data, _FILE_KEYS)
        _require_filled(data)
        _require_at_most_one(data, ("expansion", "material"), ("assembly", "plan"))
        spec = FileSpec([], [], data.get("title", ""), data.get("method", "worst-case"), notes)
        spec.m, spec.temperature = data.get("m"), data.get("temperature")
        spec.expansion = data.get("expansion", data.get("material"))
        if "assembly" in data:
            spec.assembly = assembly_toml.read_spec(data["assembly"], folder, member_toml.ALL_KEYS)
        if "plan" in data:
            spec.plan, spec.chains = plan_toml.read_spec(data["plan"], folder)
        if "mechanism" in data:
            spec.mechanism = mechanism_toml.read_spec(data["mechanism"])
        if len(spec.chains) + len(tables := data.get("chains", {})) > MAX_CHAINS:
            raise ToleranceError(
                tr("The file passes the limit of {max_chains} chains.", max_chains=MAX_CHAINS)
            )
        spec.chains += [_named_chain(name, table, spec, folder) for name, table in tables.items()]
        if spec.chains:  # with several chains, the members at the top are everybody's
            spec.shared = _members(data.pop("members", {}), folder)
        if not spec.chains or any(key in data for key in (*_ENDS, "required", "name")):
            own = {key: data[key] for key in _OWN_KEYS if key in data}
            spec.chains.append(_chain(data.get("name", ""), own, spec, folder))
        require_few(len(spec.members()))
    return spec


def _require_at_the_top(data: Mapping[str, Any]) -> None:
    """In TOML, every key below a table's header belongs to that table."""
    for table in ("assembly", "plan", "mechanism"):
        for key in data[table] if isinstance(data.get(table), dict) else ():
            if key in _FILE_KEYS:
                raise ToleranceError(
                    tr("{key} stands below [{table}]. Move it above the first table.", key=key, table=table)
                )


def _require_filled(table: Mapping[str, Any]) -> None:
    for key in ("temperature", "expansion", "material", "m"):
        if table.get(key) in ("", {}):
            raise ToleranceError(tr("{key} is empty. Give it a value, or leave it out.", key=key))


def _require_at_most_one(table: Mapping[str, Any], *groups: tuple[str, ...]) -> None:
    for keys in groups:
        if len(given := [key for key in keys if key in table]) > 1:
            raise ToleranceError(tr("{given} cannot stand together. Keep one of them.", given=listed(given)))


def _named_chain(name: str, table: Any, file: FileSpec, folder: Path) -> ChainSpec:
    with located(tr("Chain {name}", name=quoted(name)) if name else ""):
        if not isinstance(table, dict):
            raise ToleranceError(tr("It must be a table whose name is one word, such as [chains.gap]."))
        return _chain(name, table, file, folder)


def _chain(name: str, table: Mapping[str, Any], file: FileSpec, folder: Path) -> ChainSpec:
    if name and not name.isidentifier():
        raise ToleranceError(tr("The name of a chain is one word, as in [chains.gap]."))
    check_keys(table, _CHAIN_KEYS)
    _require_filled(table)
    _require_at_most_one(table, tuple(_ENDS))
    table = {"between" if key == "gap" else key: value for key, value in table.items()}
    _require_an_end(table, file)
    require_choice("link", table.get("link", "formula"), ("formula", "result"))
    return ChainSpec(
        name,
        table.get("closing", ""),
        str(table.get("required", "")),
        _members(table.get("members", {}), folder),
        table.get("link", "formula"),
        between=assembly_toml.read_faces("between", table["between"]) if "between" in table else None,
        stock=table.get("stock"),
        temperature=table.get("temperature"),
    )


def _require_an_end(table: Mapping[str, Any], file: FileSpec) -> None:
    if "closing" in table:
        if not table["closing"].strip():
            raise ToleranceError(tr('closing is empty. Write a formula such as "A1 - A2".'))
    elif "stock" in table and not file.plan:
        raise ToleranceError(tr("stock is the number of a cut, but the file has no [plan]."))
    elif "between" in table and not (file.assembly or file.plan):
        raise ToleranceError(tr("between names two faces, but the file has no [assembly] and no [plan]."))
    elif "stock" in table or "between" in table:
        if table.get("members") or "link" in table:
            raise ToleranceError(
                tr(
                    "A chain that is found between faces takes no members and no link. To add a member, put this "
                    'chain into a table [chains.gap], and write another with closing = "gap + runout".'
                )
            )
    elif file.plan:
        raise ToleranceError(
            tr('Nothing is asked for. Give the plan its drawing, or write between = ["L", "R"] or stock = 1.')
        )
    elif file.assembly:
        raise ToleranceError(
            tr('between is missing. Name the gap, as in between = ["ring.right", "shaft.groove"].')
        )
    else:
        raise ToleranceError(tr("closing is missing."))


def _members(table: Mapping[str, Any], folder: Path) -> list[MemberSpec]:
    require_few(len(table))
    for name in ("closing", "required"):
        if name in table:
            raise ToleranceError(
                tr(
                    "{name} stands below [members], and so counts as a member. Move it above.",
                    name=Verbatim(name),
                )
            )
    return [member_toml.read_member(name, entry, folder) for name, entry in table.items()]


def dumps(spec: FileSpec, folder: Path = Path()) -> str:
    """The text of a file in `folder` that `read` gives back as the same chains."""
    data = _given(version=_version_needed(spec), title=spec.title, method=spec.method, m=spec.m)
    data |= _given(temperature=spec.temperature, expansion=spec.expansion)
    if spec.assembly:
        data["assembly"] = spec.assembly.table(folder)
    if spec.plan:
        data["plan"] = spec.plan.table(spec.chains, folder)
    if spec.mechanism:
        data["mechanism"] = spec.mechanism.table()
    first, *others = spec.chains
    if not (others or spec.shared or first.is_found or first.temperature is not None):
        return _text_of(data | _chain_table(first, first.full_formula(), folder))
    shared, named = list(spec.shared), {}
    for chain in (chain for chain in spec.chains if not chain.drawn):
        formula = "" if chain.is_found else chain.formula or chain.full_formula()
        if chain.name:
            named[chain.name] = _chain_table(chain, formula, folder)
        else:
            data |= _chain_table(chain, formula, folder)
            shared += chain.members
    return _text_of(data | _given(members=_member_table(shared, folder), chains=named))


_SHORT_LIST = re.compile(r"\[\n((?: *[^ \]].*,\n){1,3}) *\]")  # up to three items, none of them a list


def _text_of(data: dict[str, Any]) -> str:
    """TOML in which a short list, such as a size with its two faces, stays on one line as people type it."""

    def on_one_line(match: re.Match[str]) -> str:
        items = (line.strip().removesuffix(",") for line in match[1].rstrip("\n").split("\n"))
        return f"[{', '.join(items)}]"

    return _SHORT_LIST.sub(on_one_line, tomli_w.dumps(data))


def _version_needed(spec: FileSpec) -> int:
    """The oldest version that holds all of the file."""
    new = [spec.assembly, spec.plan, spec.mechanism, spec.m, spec.expansion, spec.temperature]
    new += [chain.temperature for chain in spec.chains]
    is_new = (
        any(part is not None for part in new)
        or any(word in spec.method.lower() for word in ("bender", "shift"))
        or any(member.extras or has_envelope(member.size) for member in spec.members())
        or any("solve(" in chain.formula.replace(" ", "") for chain in spec.chains)
    )
    return 2 if is_new else 1


def _chain_table(chain: ChainSpec, formula: str, folder: Path) -> dict[str, Any]:
    return _given(
        closing=formula,
        between=chain.between,
        stock=chain.stock,
        required=chain.required,
        link="" if chain.link == "formula" else chain.link,
        temperature=chain.temperature,
        members=_member_table(chain.members, folder),
    )


def _member_table(members: list[MemberSpec], folder: Path) -> dict[str, Any]:
    """TOML puts plain values before tables, so all are tables if one is: the members keep their order."""
    tables = {spec.name: member_toml.table_of(spec, folder) for spec in by_symbol(members).values()}
    if all(list(table) == ["size"] for table in tables.values()):
        return {name: table["size"] for name, table in tables.items()}
    return tables


def _given(**values: Any) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value not in (None, "", {})}
