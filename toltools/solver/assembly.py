"""`Assembly`, the front door for finding a chain among parts."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType
from typing import Any

from toltools.solver.base.arguments import is_series, member_name
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, Verbatim, tr
from toltools.solver.chain import Chain, chain_of
from toltools.solver.methods.finding import faces, links
from toltools.solver.methods.finding.face_tree import Move, members_of
from toltools.solver.methods.finding.faces import FaceSize, part_of
from toltools.solver.methods.finding.walk import Detour, Walk, detours, model_along
from toltools.solver.reading.sizes import Size
from toltools.solver.working.shown_as_table import ShownAsTable
from toltools.solver.working.table import Table

_LINKS = {
    "parallel": Phrase("parallel", context="link of chains"),
    "series": Phrase("series", context="link of chains"),
}


class Assembly(ShownAsTable):
    """Parts along one axis, with all their sizes and the faces at which they touch (sestava).

    A face is written "part.face". The parts and their faces need no list of their own.

    Args:
        sizes: Name → (left face, right face, size). Both faces belong to one part. A size is anything that
            `Chain` takes as a length, "?" too.
        contacts: The pairs of faces that touch. Push loose parts to one side first.

    Raises:
        ToleranceError: If a part is dimensioned twice over, the parts cannot touch at all these faces, or no
            size reaches a face of a contact.

    Example:
        >>> wheel = Assembly(
        ...     sizes={"A1": ("pin.shoulder", "pin.end", "20.3 ±0.1"), "A2": ("wheel.left", "wheel.right", "20 -0.1")},
        ...     contacts=[("pin.shoulder", "wheel.left")],
        ... )
        >>> wheel.chain("wheel.right", "pin.end").worst_case()
        AU = 0.3 +0.2/-0.1
    """

    def __init__(
        self, sizes: Mapping[str, tuple[str, str, Size]], contacts: Iterable[tuple[str, str]] = ()
    ) -> None:
        self._sizes = faces.read_sizes(sizes)
        self._members = {name: entry.size for name, entry in self._sizes.items()}
        self._faces = dict.fromkeys(face for size in self._sizes.values() for face in (size.left, size.right))
        self.contacts = tuple(faces.read_contacts(contacts, self._faces))
        self._tree = faces.tree_of(self._sizes, self.contacts)

    @property
    def sizes(self) -> Mapping[str, FaceSize]:
        """Name → (left face, right face, dimension)."""
        return MappingProxyType(self._sizes)

    @cached_property
    def parts(self) -> dict[str, list[str]]:
        """Each part → its faces."""
        found: dict[str, list[str]] = {}
        for face in self._faces:
            found.setdefault(part_of(face), []).append(face)
        return found

    def chain(self, a: str, b: str, name: str | None = None) -> Chain:
        """Find the chain between two faces.

        Args:
            a: The face to start from, normally the left one of the gap.
            b: The face to end at.
            name: The closing member's name. By default it is AU.

        Returns:
            The chain for the place of `b` less that of `a`. Its working begins with the walk. Its results
            warn of a member that starts at a face called right, or ends at one called left.

        Raises:
            ToleranceError: If a face is unknown, or the faces touch, or nothing connects them.

        Example:
            >>> pin = Assembly({"A1": ("pin.left", "pin.right", 50), "A2": ("pin.left", "pin.step", 20)})
            >>> pin.chain("pin.step", "pin.right", "head").formula
            'head = A1 - A2'
        """
        path = self.walk(a, b)
        notes = faces.backward_sizes(path)
        return chain_of(
            model_along(
                path,
                self._members,
                name,
                notes,
                Walk(tuple(path), through_parts=True, shown=self._shown_name),
            )
        )

    def walk(self, a: str, b: str) -> list[Move]:
        """The way from one face to another, size by size and contact by contact.

        Args:
            a: The face to start from.
            b: The face to end at.

        Returns:
            The moves. Each has a `start`, an `end`, a `member` and a `sign`. A contact has no member, and the sign 0.

        Raises:
            ToleranceError: As `chain` does.

        Example:
            >>> Assembly({"A1": ("pin.left", "pin.right", 50)}).walk("pin.right", "pin.left")
            [Move(start='pin.right', end='pin.left', member='A1', sign=-1)]
        """
        a, b = faces.known_face(a, self._faces), faces.known_face(b, self._faces)
        if a == b:
            raise ToleranceError(tr("Both ends are {a}. Name the two faces of the gap.", a=Verbatim(a)))
        faces.require_joined(self._tree, a, b)
        path = self._tree.path(a, b)
        if not members_of(path):
            raise ToleranceError(
                tr(
                    "{a} and {b} touch, so no chain lies between them. To find a gap there, take the contact out.",
                    a=Verbatim(a),
                    b=Verbatim(b),
                )
            )
        return path

    def detours(self, a: str, b: str) -> list[Detour]:
        """The parts that the chain between two faces crosses by several sizes, and what one size would gain.

        Args:
            a: The face to start from.
            b: The face to end at.

        Raises:
            ToleranceError: As `chain` does.

        Example:
            >>> pin = Assembly({"A1": ("pin.left", "pin.right", "50 ±0.1"), "A2": ("pin.left", "pin.step", "20 ±0.2")})
            >>> [(detour.part, detour.gain) for detour in pin.detours("pin.step", "pin.right")]
            [('pin', 0.4)]
        """
        return detours(self.walk(a, b), self._members, self._shown_name)

    def _shown_name(self, name: str) -> str:
        """The name of a part or a face for the reader. A user's names stay as they were typed."""
        return Verbatim(name)

    def chains(self, /, **gaps: tuple[str, str]) -> "LinkedChains":
        """Find the chains of several requirements, and how they are linked.

        Args:
            **gaps: Each closing member's name, with its two faces.

        Raises:
            ToleranceError: As `chain` does.

        Example:
            >>> pin = Assembly({"A1": ("p.left", "p.right", 50), "A2": ("p.left", "p.step", 20)})
            >>> pin.chains(head=("p.step", "p.right"), length=("p.left", "p.right")).shared
            {'A1': ['head', 'length']}
        """
        if not gaps:
            raise ToleranceError(tr('Name the gaps, as in chains(play=("ring.right", "shaft.groove")).'))
        pairs = {name: faces.read_pair(name, pair, self._faces) for name, pair in gaps.items()}
        paths = {name: self.walk(*pair) for name, pair in pairs.items()}
        found = {name: self.chain(*pair, name) for name, pair in pairs.items()}
        planes = faces.planes_of(self._faces, self.contacts)
        return LinkedChains(found, list(links.links_between(paths, planes)), links.shared_members(paths))

    def replace(self, /, contacts: Iterable[tuple[str, str]] | None = None, **sizes: Any) -> "Assembly":
        """A new assembly with some other sizes, or with its loose parts pushed the other way.

        Args:
            contacts: All the contacts of the new assembly, if they change.
            **sizes: For a name, its new size, or (left face, right face, size), or None to leave it out.

        Raises:
            ToleranceError: If a name is unknown and has no faces, or as `Assembly` does.

        Example:
            >>> pin = Assembly({"A1": ("pin.left", "pin.right", 50), "A2": ("pin.left", "pin.step", 20)})
            >>> pin.replace(A2=("pin.step", "pin.right", "30 ±0.1")).chain("pin.step", "pin.right")
            Chain('A2', A2='30 ±0.1')
        """
        entries: dict[str, Any] = dict(self._sizes)
        for name, new in sizes.items():
            if is_series(new):
                entries[name] = new
                continue
            left, right, _ = entries[member_name(name, self._sizes)]
            if new is None:
                del entries[name]
            else:
                entries[name] = (left, right, new)
        return Assembly(entries, self.contacts if contacts is None else contacts)

    def places(self) -> dict[str, float]:
        """Each face → its nominal place in mm, counted from the leftmost face that is joined to it.

        Example:
            >>> Assembly({"A1": ("pin.step", "pin.right", 30), "A2": ("pin.left", "pin.step", 20)}).places()
            {'pin.step': 20.0, 'pin.right': 50.0, 'pin.left': 0.0}
        """
        places: dict[str, float] = {}
        for first in self._faces:
            if first in places:
                continue
            joined = {first: Fraction(0)}
            for move in self._tree.spread_from(first):
                length = self._sizes[move.member].size.exact.nominal if move.member else 0
                joined[move.end] = joined[move.start] + move.sign * length
            leftmost = min(joined.values())
            places.update({face: float(place - leftmost) for face, place in joined.items()})
        return places

    def table(self) -> Table:
        """The sizes, and then the contacts."""
        sizes = [(name, Verbatim(a), Verbatim(b), size) for name, (a, b, size) in self._sizes.items()]
        contacts = [(tr("contact"), Verbatim(a), Verbatim(b), "") for a, b in self.contacts]
        header = [
            tr("Name", context="of a size"),
            tr("From", context="face"),
            tr("To", context="face"),
            tr("Size"),
        ]
        return Table(header, [*sizes, *contacts])


class LinkedChains(ShownAsTable, Mapping[str, Chain]):
    """The chains of several requirements on one assembly, by the names of their closing members.

    Attributes:
        links: For each two chains that share anything: their names, the kind of link, and what they share.
        shared: Each member that stands in several chains → those chains.
    """

    def __init__(
        self, chains: dict[str, Chain], found: Sequence[links.Link], shared: dict[str, list[str]]
    ) -> None:
        self._chains, self.links, self.shared = chains, found, shared

    @property
    def kind(self) -> str:
        """How they are linked: "parallel" by members, in "series" by datums, "combined", or "separate"."""
        kinds = {link.kind for link in self.links}
        if len(kinds) > 1:
            return "combined"
        return kinds.pop() if kinds else "separate"

    def __getitem__(self, name: str) -> Chain:
        return self._chains[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._chains)

    def __len__(self) -> int:
        return len(self._chains)

    def table(self) -> Table:
        """Each chain, and what it shares with the others."""
        rows = []
        for name, chain in self.items():
            own = [
                f"{other}: {', '.join(link.shared)} ({_LINKS[link.kind]})"
                for link in self.links
                if name in link.chains
                for other in link.chains
                if other != name
            ]
            rows.append(
                (
                    chain.formula.replace(" - ", " − "),
                    Verbatim("; ".join(own)) or tr("nothing", context="shared"),
                )
            )
        return Table([tr("Chain"), tr("Shares with")], rows)
