"""The TOML table `[plan]` of a chain file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from toltools.exchange.chains import member_toml
from toltools.exchange.chains.chain_spec import ChainSpec, MemberSpec
from toltools.exchange.storage.decoding import check_keys
from toltools.solver.base.errors import ToleranceError, located, quoted
from toltools.solver.base.language import tr
from toltools.solver.core.dimension import Dimension
from toltools.solver.process_plan import ProcessPlan

_LETTERS = {"blank": "B", "cuts": "C"}


@dataclass
class PlanSpec:
    """A process plan as typed. `ends` holds the two faces of each member. Its drawing is among the file's chains."""

    faces: dict[str, str]
    members: list[MemberSpec]
    ends: dict[str, tuple[str, str]]
    least_stock: str = ""

    def plan(self, sizes: Mapping[str, Dimension], chains: Sequence[ChainSpec]) -> ProcessPlan:
        """The plan with these sizes, and with the drawing that the chains hold."""
        blank, cuts = (
            [(*self.ends[member.name], sizes[member.name]) for member in self._listed(key)]
            for key in _LETTERS
        )
        return ProcessPlan(self.faces, blank, cuts, _drawing(chains), self.least_stock or 0)

    def table(self, chains: Sequence[ChainSpec], folder: Path) -> dict[str, Any]:
        """The table that `read_spec` takes back, for a file in `folder`."""
        table: dict[str, Any] = {
            key: [[*self.ends[m.name], member_toml.entry_of(m, folder)] for m in self._listed(key)]
            for key in _LETTERS
        }
        table |= {"drawing": _drawing(chains), "least_stock": self.least_stock, "faces": self.faces}
        return {key: value for key, value in table.items() if value}

    def _listed(self, key: str) -> list[MemberSpec]:
        return [member for member in self.members if member.name.startswith(_LETTERS[key])]


def _drawing(chains: Sequence[ChainSpec]) -> list[tuple[str, str, str]]:
    return [(*chain.between, chain.required) for chain in chains if chain.drawn and chain.between]


def read_spec(table: Mapping[str, Any], folder: Path) -> tuple[PlanSpec, list[ChainSpec]]:
    """What the table says, and a chain D1, D2 and so on for each size of its drawing."""
    keys = {"faces": dict, "blank": list, "cuts": list, "drawing": list, "least_stock": member_toml.VALUE}
    with located("[plan]"):
        check_keys(table, keys, ("faces", "cuts"))
        spec = PlanSpec(dict(table["faces"]), [], {}, str(table.get("least_stock", "")))
        for key, letter in _LETTERS.items():
            for number, (a, b, size) in enumerate(_entries(table, key), 1):
                spec.members.append(member_toml.read_member(f"{letter}{number}", size, folder))
                spec.ends[f"{letter}{number}"] = a, b
        drawn = [
            ChainSpec(f"D{number}", required=str(size), between=(a, b), drawn=True)
            for number, (a, b, size) in enumerate(_entries(table, "drawing"), 1)
        ]
    return spec, drawn


def _entries(table: Mapping[str, Any], key: str) -> list[list[Any]]:
    entries: list[Any] = table.get(key, [])
    for number, entry in enumerate(entries, 1):
        if not (isinstance(entry, list) and len(entry) == 3 and all(isinstance(f, str) for f in entry[:2])):
            raise ToleranceError(
                tr(
                    'Entry {number} of {key} must be two faces and a size, as in {key} = [["L", "R", "100 ±0.1"]], '
                    "not {entry}.",
                    number=number,
                    key=key,
                    entry=quoted(entry),
                )
            )
    return entries
