"""Chain files in TOML. The format is in docs/files.md."""

import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from toltools.core.errors import ToleranceError, located, quoted, require_choice
from toltools.exchange.chain_spec import PROCESS_KEYS, ChainSpec, FileSpec, MemberSpec, by_symbol
from toltools.exchange.decoding import check_keys, read_toml

VERSION = 1
MAX_CHAINS = 100
_VALUE = (str, int, float)
_CHAIN_KEYS = {"closing": str, "required": _VALUE, "link": str, "members": dict}


def read(path: Path) -> FileSpec:
    data, notes = read_toml(path, VERSION)
    with located(path.name):
        check_keys(
            data,
            {**_CHAIN_KEYS, "title": str, "method": str, "chains": dict},
            () if data.get("chains") else ("closing",),
        )
        if len(tables := data.get("chains", {})) > MAX_CHAINS:
            raise ToleranceError(f"A file may hold {MAX_CHAINS} chains at most.")
        chains = [_chain(name, table) for name, table in tables.items()]
        # With several chains, the members at the top are everybody's.
        shared = _members(data.pop("members", {})) if chains else []
        if "closing" in data or "required" in data:
            chains.append(_chain("", {key: data[key] for key in _CHAIN_KEYS if key in data}))
    return FileSpec(chains, shared, data.get("title", ""), data.get("method", "worst-case"), notes)


def _chain(name: str, table: Any) -> ChainSpec:
    try:
        if not isinstance(table, dict) or (name and not name.isidentifier()):
            raise ToleranceError("It must be a table whose name is one word, such as [chains.gap].")
        check_keys(table, _CHAIN_KEYS, ("closing",))
        require_choice("link", table.get("link", "formula"), ("formula", "result"))
        if not table["closing"].strip():
            raise ToleranceError('closing is empty. Write a formula such as "A1 - A2".')
        members = _members(table.get("members", {}))
    except ToleranceError as error:
        raise ToleranceError(f"Chain {quoted(name)}: " * bool(name) + str(error)) from None
    return ChainSpec(
        name, table["closing"], str(table.get("required", "")), members, table.get("link", "formula")
    )


def _members(table: Mapping[str, Any]) -> list[MemberSpec]:
    found = []
    for name, entry in table.items():
        fields = entry if isinstance(entry, dict) else {"size": entry}
        if name in ("closing", "required"):
            raise ToleranceError(f"{name} stands below [members], and so counts as a member. Move it above.")
        with located(f"Member {name}"):
            check_keys(
                fields, {"size": _VALUE, "description": str, **dict.fromkeys(PROCESS_KEYS, _VALUE)}, ("size",)
            )
        process = {key: str(fields[key]) for key in PROCESS_KEYS if key in fields}
        found.append(MemberSpec(name, str(fields["size"]), "+", fields.get("description", ""), process))
    return found


def dumps(spec: FileSpec) -> str:
    lines = [f"version = {VERSION}", *_pairs({"title": spec.title, "method": spec.method})]
    if len(spec.chains) == 1 and not spec.shared:
        return (
            "\n".join([*lines, *_chain_lines(spec.chains[0], "members", spec.chains[0].full_formula())])
            + "\n"
        )
    named = [chain for chain in spec.chains if chain.name]
    unnamed = [chain for chain in spec.chains if not chain.name]
    for chain in unnamed:
        lines += _chain_lines(ChainSpec("", "", chain.required, [], chain.link), "", chain.full_formula())
    lines += _member_lines(
        "members", [*spec.shared, *(member for chain in unnamed for member in chain.members)]
    )
    for chain in named:
        table = f"chains.{_key(chain.name)}"
        lines += [
            "",
            f"[{table}]",
            *_chain_lines(chain, f"{table}.members", chain.formula or chain.full_formula()),
        ]
    return "\n".join(lines) + "\n"


def _chain_lines(chain: ChainSpec, table: str, formula: str) -> list[str]:
    link = chain.link if chain.link != "formula" else ""
    return [
        *_pairs({"closing": formula, "required": chain.required, "link": link}),
        *_member_lines(table, chain.members),
    ]


def _member_lines(table: str, members: list[MemberSpec]) -> list[str]:
    lines = ["", f"[{table}]"] * bool(members)
    for spec in by_symbol(members).values():
        extras = _pairs({"description": spec.description, **spec.process})
        value = (
            f"{{ {', '.join([f'size = {_string(spec.size)}', *extras])} }}" if extras else _string(spec.size)
        )
        lines.append(f"{_key(spec.name)} = {value}")
    return lines


def _pairs(values: Mapping[str, str]) -> list[str]:
    return [f"{key} = {_string(value)}" for key, value in values.items() if value]


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_]+", name) else _string(name)
