"""What the workbench holds, as JSON. A chain file would not do, since it cannot hold a form with errors."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

from toltools.exchange.chains.assembly_toml import AssemblySpec
from toltools.exchange.chains.chain_spec import ChainSpec, FileSpec, MemberSpec
from toltools.exchange.chains.mechanism_toml import MechanismSpec
from toltools.exchange.chains.plan_toml import PlanSpec


def spec_as_json(spec: FileSpec) -> Any:
    """Folders, and the dates that TOML may hold, become text."""
    return json.loads(json.dumps(asdict(spec), default=str))


def spec_from_json(stored: Any) -> FileSpec:
    """The reverse of `spec_as_json`. Damaged data raise what Python raises for them."""
    spec = FileSpec(**stored)
    spec.shared = _members(stored["shared"])
    spec.chains = [
        ChainSpec(**chain | {"members": _members(chain["members"]), "between": _pair(chain["between"])})
        for chain in stored["chains"]
    ]
    if part := stored["assembly"]:
        contacts = [_pair(pair) for pair in part["contacts"]]
        spec.assembly = AssemblySpec(
            _members(part["members"]), _pairs(part["faces"]), contacts, part["shapes"]
        )
    if part := stored["plan"]:
        spec.plan = PlanSpec(
            part["faces"], _members(part["members"]), _pairs(part["ends"]), part["least_stock"]
        )
    if part := stored["mechanism"]:
        spec.mechanism = MechanismSpec(**part)
    return spec


def _members(stored: Any) -> list[MemberSpec]:
    return [MemberSpec(**member | {"folder": Path(member["folder"])}) for member in stored]


def _pair(stored: Any) -> Any:
    return stored and tuple(stored)


def _pairs(stored: Any) -> dict[str, Any]:
    return {name: _pair(pair) for name, pair in stored.items()}
