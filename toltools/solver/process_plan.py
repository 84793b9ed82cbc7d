"""`ProcessPlan`, the front door for the chains of a part that is machined in several cuts."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import islice, pairwise

from toltools.solver.base.arguments import member_name, whole_number
from toltools.solver.base.errors import ToleranceError, listed
from toltools.solver.base.language import Phrase, Verbatim, tr
from toltools.solver.chain import Chain, chain_of
from toltools.solver.core.dimension import MM, Dimension, Unknown
from toltools.solver.core.field import Field
from toltools.solver.core.notation import read_length
from toltools.solver.core.result import Result
from toltools.solver.methods.finding import face_states
from toltools.solver.methods.finding.face_states import States, state
from toltools.solver.methods.finding.face_tree import Move
from toltools.solver.methods.finding.stock import Check, moved_for_stock, size_check, stock_check
from toltools.solver.methods.finding.walk import Walk, model_along
from toltools.solver.reading.sizes import Size
from toltools.solver.working.shown_as_table import ShownAsTable
from toltools.solver.working.table import Table

Entries = Iterable[tuple[str, str, Size]]


class ProcessPlan(ShownAsTable):
    """The cuts that make a part's faces, in their order (výrobní postup).

    The blank's sizes are called B1, B2 and so on, and the cuts' working sizes C1, C2. Any of them may be "?".

    Args:
        faces: Each face, from left to right, with the way that it looks: "left" or "right".
        blank: The sizes of the raw part, each as (face, face, size). A face that is not among them is cut from
            the solid.
        cuts: For each cut: (its datum, the face that is cut, the working size between them).
        drawing: The sizes that the finished part must have, each as (face, face, size).
        least_stock: The thinnest layer that a cut needs. Stock that can reach zero is never enough.

    Attributes:
        warnings: Each cut that may not clean up, and each size of the drawing that is not held.

    Raises:
        ToleranceError: If a face is unknown, a cut's datum does not exist yet, or the blank is dimensioned twice.

    Example:
        >>> plan = ProcessPlan(
        ...     faces={"L": "left", "S": "right", "R": "right"},
        ...     blank=[("L", "R", "105 ±1")],
        ...     cuts=[("R", "L", "102 ±0.2"), ("L", "S", "40 ±0.1"), ("L", "R", "100 ±0.1")],
        ... )
        >>> plan.chain("S", "R").worst_case(), plan.stock(3).worst_case()
        (AU = 60 ±0.2, stock = 2 ±0.3)
    """

    def __init__(
        self,
        faces: Mapping[str, str],
        blank: Entries,
        cuts: Entries,
        drawing: Entries = (),
        least_stock: Size = 0,
    ) -> None:
        self.faces = face_states.read_faces(faces)
        self.blank = face_states.read_distances("blank", "B", blank, self.faces)
        self.cuts = face_states.read_distances("cuts", "C", cuts, self.faces)
        self.drawing = tuple(face_states.read_distances("drawing", "D", drawing, self.faces).values())
        if any(isinstance(entry.size, Unknown) for entry in self.drawing):
            raise ToleranceError(
                tr('A size of the drawing is required, so it cannot be "?". Seek a working size.')
            )
        self.states = States(list(self.faces), self.blank, self.cuts)
        self.members = {name: entry.size for name, entry in {**self.blank, **self.cuts}.items()}
        self.least_stock = self._read_stock("least_stock", least_stock)

    def chain(self, a: str, b: str, name: str | None = None) -> Chain:
        """Find the chain of a size of the finished part.

        Args:
            a: One face.
            b: The other face. Their order does not matter.
            name: The closing member's name. By default it is AU.

        Returns:
            The chain. Its results warn if one of its cuts may not clean up. Seek a working size that was
            given as "?" with its `solve_for`.

        Raises:
            ToleranceError: If a face is unknown.

        Example:
            >>> faces = {"L": "left", "S": "right", "R": "right"}
            >>> plan = ProcessPlan(faces, [], [("L", "R", "50 0/-0.17"), ("R", "S", "?")])
            >>> plan.chain("L", "S").solve_for("C2", required="10 0/-0.36")
            C2 = 40 +0.19/0
        """
        face_states.require_two_faces(a, b, self.faces)
        return self._chain_along(self._finished_path(a, b), name)

    def stock(self, cut: int) -> Chain:
        """Find the chain of the layer that a cut removes (přídavek).

        Args:
            cut: The cut's number, counted from 1.

        Returns:
            The chain. It is negative where the tool cuts air.

        Raises:
            ToleranceError: If there is no such cut, or it makes its face from the solid.

        Example:
            >>> plan = ProcessPlan({"L": "left", "R": "right"}, [("L", "R", "52 ±1")], [("L", "R", "50 ±0.1")])
            >>> plan.stock(1).formula
            'stock = B1 - C1'
        """
        number = whole_number(Phrase("The cut's number"), cut, 1, len(self.cuts))
        path = self._stock_path(number)
        if not path:
            face = self.cuts[f"C{number}"].end
            raise ToleranceError(
                tr(
                    "Cut {number} makes {face} from the solid, so it has no stock. If the blank has that face, "
                    "give its size in blank.",
                    number=number,
                    face=Verbatim(face),
                )
            )
        return self._chain_along(path, "stock")

    def leave_stock(self, cut: int, at_least: Size, by: str) -> Dimension:
        """Move one size, with the deviations that it has, so that a cut just has enough stock.

        Args:
            cut: The cut's number, counted from 1.
            at_least: The thinnest layer that this cut must find.
            by: The size to move, such as "B1" for the blank or "C2" for an earlier cut.

        Returns:
            That size with its new nominal. Its `.steps()` give the working, and `replace` puts it into the plan.

        Raises:
            ToleranceError: If the size is not in the chain of that stock, or a size of the chain is still "?".

        Example:
            >>> plan = ProcessPlan({"L": "left", "R": "right"}, [("L", "R", "50 ±1")], [("L", "R", "50 ±0.1")])
            >>> plan.leave_stock(1, at_least=1.5, by="B1")
            52.6 ±1
        """
        chain, name = self.stock(cut), member_name(by, self.members)
        if name not in chain.members:
            raise ToleranceError(
                tr(
                    "{name} does not change the stock of cut {cut}. Move {members} instead.",
                    name=name,
                    cut=cut,
                    members=listed(chain.members, "or"),
                )
            )
        return moved_for_stock(chain.model, name, self._read_stock("at_least", at_least))

    def replace(self, /, **sizes: Size) -> "ProcessPlan":
        """A new plan with some other sizes.

        Args:
            **sizes: The new sizes, by their names, such as `C2="40 ±0.05"`.

        Raises:
            ToleranceError: If a name is unknown, or a size cannot be read.

        Example:
            >>> plan = ProcessPlan({"L": "left", "R": "right"}, [("L", "R", "52 ±1")], [("L", "R", "50 ±0.1")])
            >>> plan.replace(B1="51 ±1").warnings
            ('Cut 1 may not clean up R: its stock can fall to -0.1.',)
        """
        for name in sizes:
            member_name(name, self.members)
        blank, cuts = (
            [(start, end, sizes.get(name, size)) for name, (start, end, size) in entries.items()]
            for entries in (self.blank, self.cuts)
        )
        return ProcessPlan(self.faces, blank, cuts, self.drawing, Dimension(Field.of(self.least_stock, 0, 0)))

    @cached_property
    def checks(self) -> list[Check]:
        """The stock of each cut that has any, and then each size of the drawing, by the worst case."""
        sizes = []
        for a, b, required in self.drawing:
            chain = self._bare_chain(self._finished_path(a, b))
            sizes.append(size_check((a, b), chain.formula, _worst_case(chain), required))
        return [*self._stock_checks.values(), *sizes]

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Each cut that may not clean up, and each size of the drawing that is not held."""
        return (*self._faces_out_of_order, *(check.warning for check in self.checks if check.warning))

    def table(self) -> Table:
        """Every stock and every size of the drawing: its chain, its limits and the verdict."""
        return Table(
            [tr("What"), tr("Chain"), tr("Limits"), tr("Verdict")], [check.row() for check in self.checks]
        )

    @cached_property
    def _stock_checks(self) -> dict[int, Check]:
        found = {}
        for number, cut in enumerate(self.cuts.values(), 1):
            if path := self._stock_path(number):
                chain = self._bare_chain(path)
                result = _worst_case(chain)
                found[number] = stock_check(number, cut.end, chain.formula, result, self.least_stock)
        return found

    @cached_property
    def _faces_out_of_order(self) -> list[str]:
        results = {
            pair: _worst_case(self._bare_chain(self._finished_path(*pair))) for pair in pairwise(self.faces)
        }
        finished = [
            tr(
                "These sizes put {b} to the left of {a}, but the faces are listed the other way round. Check both.",
                b=Verbatim(b),
                a=Verbatim(a),
            )
            for (a, b), result in results.items()
            if result and result.max < 0
        ]
        return finished or [
            tr(
                "After cut {cut}, {b} lies to the left of {a}, but the faces are listed the other way round. "
                "Check the datum and the size of C{cut}.",
                cut=cut,
                b=Verbatim(b),
                a=Verbatim(a),
            )
            for cut, a, b in islice(self.states.overtaking(self.members), 1)
        ]

    def _finished_path(self, a: str, b: str) -> list[Move]:
        left, right = sorted((a, b), key=list(self.faces).index)
        return self.states.tree.path(self.states.last(left), self.states.last(right))

    def _stock_path(self, cut: int) -> list[Move]:
        """From the left side of the layer to its right side. Empty for a face that is cut from the solid."""
        face = self.cuts[f"C{cut}"].end
        before = self.states.before(face, cut)
        if before is None:
            return []
        old, new = state(face, before), state(face, cut)
        left, right = (old, new) if self.faces[face] == "left" else (new, old)
        return self.states.tree.path(left, right)

    def _bare_chain(self, path: Sequence[Move]) -> Chain:
        return chain_of(model_along(path, self.members))

    def _chain_along(self, path: Sequence[Move], name: str | None) -> Chain:
        checks = [self._stock_checks.get(cut) for cut in self.states.cuts_on(path)]
        notes = [*self._faces_out_of_order, *(check.warning for check in checks if check and check.warning)]
        notes = [tr("With the sizes of the plan: {note}", note=note) for note in notes]
        return chain_of(model_along(path, self.members, name, notes, Walk(tuple(path), through_parts=False)))

    def _read_stock(self, what: str, value: object) -> Fraction:
        unit = next(iter(self.members.values())).shown_unit or MM
        layer = read_length(what, value, unit)
        if layer < 0:
            raise ToleranceError(
                tr("{what} is the thickness of a layer, so it cannot be negative.", what=what)
            )
        return layer


def _worst_case(chain: Chain) -> Result | None:
    """None while a member is still sought."""
    return None if chain.model.unknown else chain.worst_case()
