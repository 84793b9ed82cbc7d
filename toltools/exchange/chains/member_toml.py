"""One member of a chain file in TOML: a typed size, or a table."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from toltools.exchange.chains.chain_spec import PROCESS_KEYS, MemberSpec
from toltools.exchange.chains.member_kinds import GEOMETRIC_KEYS, SAMPLE_KEYS, file_of
from toltools.exchange.storage.decoding import check_keys
from toltools.solver.base.errors import ToleranceError, located
from toltools.solver.base.language import Verbatim, tr

VALUE = (str, int, float)
PLAIN_KEYS: dict[str, Any] = {"size": VALUE, "description": str, **dict.fromkeys(PROCESS_KEYS, VALUE)}
ALL_KEYS: dict[str, Any] = {
    **PLAIN_KEYS,
    "expansion": VALUE,
    "material": str,
    "temperature": (*VALUE, list),
    "measured": (str, list),
    "column": (str, int, list),
    "where": dict,
    "sheet": str,
    "unit": str,
    "kind": str,
    **dict.fromkeys(GEOMETRIC_KEYS, VALUE),
}


def read_member(name: str, entry: object, folder: Path, keys: Mapping[str, Any] = ALL_KEYS) -> MemberSpec:
    """A member of a file in `folder`, with its size still as typed. `keys` are those that it may have."""
    fields: dict[str, Any] = entry if isinstance(entry, dict) else {"size": entry}
    with located(tr("Member {name}", name=Verbatim(name))):
        check_keys(fields, keys)
        _require_companion(fields, GEOMETRIC_KEYS, "kind", 'kind = "position"')
        _require_companion(fields, SAMPLE_KEYS, "measured", 'measured = "pins.csv"')
        check_keys(fields, keys, () if "kind" in fields else ("size",))
    process = {key: str(fields[key]) for key in PROCESS_KEYS if key in fields}
    extras = {key: value for key, value in fields.items() if key not in PLAIN_KEYS}
    size, description = str(fields.get("size", "")), fields.get("description", "")
    return MemberSpec(name, size, "+", description, process, extras, folder)


def _require_companion(
    fields: Mapping[str, Any], keys: tuple[str, ...], companion: str, example: str
) -> None:
    alone = [key for key in keys if key in fields and companion not in fields]
    if alone:
        raise ToleranceError(
            tr(
                "{alone} counts only beside {companion}. Add {example}, or leave it out.",
                alone=alone[0],
                companion=companion,
                example=example,
            )
        )


def table_of(member: MemberSpec, folder: Path) -> dict[str, Any]:
    """The member's keys, for a file in `folder`. A file of measured values is still found from there."""
    texts = {"size": member.size, "description": member.description, **member.process}
    table = {key: text for key, text in texts.items() if text} | member.extras
    file = file_of(table.get("measured"))
    if file and not file.is_absolute() and folder.resolve() != member.folder.resolve():
        source = (member.folder / file).resolve()
        same_drive = source.drive == folder.resolve().drive
        table["measured"] = Path(
            os.path.relpath(source, folder.resolve()) if same_drive else source
        ).as_posix()
    return table if "kind" in table else {"size": member.size} | table


def entry_of(member: MemberSpec, folder: Path) -> str | dict[str, Any]:
    """The member as its typed size if that is all, and otherwise as a table."""
    table = table_of(member, folder)
    return member.size if list(table) == ["size"] else table
