"""The TOML table `[assembly]`, which chain files and task files share."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from toltools.exchange.chains import member_toml
from toltools.exchange.chains.chain_spec import MemberSpec, by_symbol, require_few
from toltools.exchange.storage.decoding import check_keys
from toltools.solver.assembly import Assembly
from toltools.solver.base.errors import ToleranceError, located, quoted
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.core.dimension import Dimension


@dataclass
class AssemblySpec:
    """An assembly as typed. `faces` holds the left and the right face of each member, by its name."""

    members: list[MemberSpec]
    faces: dict[str, tuple[str, str]]
    contacts: list[tuple[str, str]]
    shapes: dict[str, str]

    def assembly(self, sizes: Mapping[str, Dimension] | None = None) -> Assembly:
        """The assembly, with its sizes, contacts and shapes checked. `sizes` replace the typed ones."""
        entries = {
            symbol: (*self.faces[member.name], sizes[symbol] if sizes else member.dimension())
            for symbol, member in by_symbol(self.members).items()
        }
        assembly = Assembly(entries, self.contacts)
        if self.shapes:
            from toltools.drawing.sections.profiles import read_shapes

            read_shapes(assembly, self.shapes)
        return assembly

    def table(self, folder: Path) -> dict[str, Any]:
        """The table that `read_spec` takes back, for a file in `folder`."""
        sizes = {m.name: [*self.faces[m.name], member_toml.entry_of(m, folder)] for m in self.members}
        table = {"contacts": self.contacts, "sizes": sizes, "shapes": self.shapes}
        return {key: value for key, value in table.items() if value}


def read_spec(
    table: Mapping[str, Any], folder: Path = Path(), keys: Mapping[str, Any] = member_toml.PLAIN_KEYS
) -> AssemblySpec:
    """What the table says, with its sizes still as typed.

    `keys` are those that a size may have. By default they leave out those that only a chain file acts on.
    """
    with located("[assembly]"):
        check_keys(table, {"sizes": dict, "contacts": list, "shapes": dict}, ("sizes",))
        require_few(len(table["sizes"]))
        members, faces = [], {}
        for name, entry in table["sizes"].items():
            left, right, size = _faces_and_size(name, entry)
            faces[name] = read_faces(tr("The ends of {name}", name=Verbatim(name)), [left, right])
            members.append(member_toml.read_member(name, size, folder, keys))
        contacts = [read_faces(tr("A contact"), pair) for pair in table.get("contacts", [])]
        shapes = table.get("shapes", {})
        check_keys(shapes, dict.fromkeys(shapes, str))
    return AssemblySpec(members, faces, contacts, dict(shapes))


def read_faces(what: str, pair: object) -> tuple[str, str]:
    """Two faces in a list."""
    if not (isinstance(pair, list) and len(pair) == 2 and all(isinstance(face, str) for face in pair)):
        raise ToleranceError(
            tr(
                '{what} must be two faces, as in ["shaft.shoulder", "ring.left"], not {pair}.',
                what=what,
                pair=quoted(pair),
            )
        )
    return pair[0], pair[1]


def _faces_and_size(name: str, entry: object) -> list[Any]:
    if isinstance(entry, list) and len(entry) == 3:
        return entry
    if isinstance(entry, dict) and "left" in entry and "right" in entry:
        size = {key: value for key, value in entry.items() if key not in ("left", "right")}
        return [entry["left"], entry["right"], size]
    if name in ("contacts", "closing", "between", "gap", "required"):
        raise ToleranceError(
            tr(
                "{name} stands below [assembly.sizes], and so counts as a size. Move it above.",
                name=Verbatim(name),
            )
        )
    raise ToleranceError(
        tr(
            '{name} needs its left face, its right face and its size, as in {name} = ["ring.left", '
            '"ring.right", "2 0/-0.06"], or as a table with left, right and size. It has {entry}.',
            name=Verbatim(name),
            entry=quoted(entry),
        )
    )
