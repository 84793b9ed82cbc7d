"""Which of a part's six freedoms each datum removes, in the order of the frame."""

from collections.abc import Sequence
from dataclasses import dataclass

from toltools.solver.base.arguments import items_of
from toltools.solver.base.errors import ToleranceError, listed, quoted
from toltools.solver.base.language import Phrase, Verbatim, tr
from toltools.solver.working.shown_as_table import ShownAsTable
from toltools.solver.working.table import Table

FREEDOMS = (
    *(Phrase("slide along {axis}", axis=axis) for axis in "xyz"),
    *(Phrase("turn about {axis}", axis=axis) for axis in "xyz"),
)
_KINDS = ("plane", "axis", "common axis", "hole pattern")


@dataclass(frozen=True, repr=False)
class DatumSystem(ShownAsTable):
    """`removed` holds, for each datum, the freedoms that no earlier datum has taken."""

    datums: Sequence[str]
    removed: Sequence[tuple[str, ...]]

    @property
    def free(self) -> tuple[str, ...]:
        return tuple(f for f in FREEDOMS if not any(f in taken for taken in self.removed))

    def table(self) -> Table:
        places = zip(
            (
                tr("primary", context="datum"),
                tr("secondary", context="datum"),
                tr("tertiary", context="datum"),
            ),
            self.datums,
            self.removed,
            strict=False,
        )
        rows = [(place, Verbatim(datum), len(taken), listed(taken)) for place, datum, taken in places]
        return Table(
            [tr("Place", context="datum"), tr("Datum"), tr("Count"), tr("Freedoms")],
            [*rows, (tr("left free"), "", len(self.free), listed(self.free))],
        )


def datum_system(*datums: str) -> DatumSystem:
    """Which of a part's six freedoms each datum removes, in the order of the frame.

    Args:
        *datums: Up to three of "plane z" (square to z), "axis z", "common axis z" and "hole pattern z", each
            with x, y or z. One list of them will do as well.

    Returns:
        A table with `.removed`, for each datum, and what stays `.free`.

    Raises:
        ToleranceError: If a datum cannot be read, or removes no freedom.

    Example:
        >>> datum_system("plane z", "axis z").free
        ('turn about z',)
    """
    if len(datums) == 1:
        datums = tuple(items_of(datums[0]))
    if not 1 <= len(datums) <= 3:
        raise ToleranceError(tr("A datum system has one to three datums."))
    removed: list[tuple[str, ...]] = []
    axes = set()
    for datum in datums:
        kind, _, direction = str(datum).strip().lower().rpartition(" ")
        if kind not in _KINDS or direction not in ("x", "y", "z"):
            raise ToleranceError(
                tr(
                    "Cannot read the datum {datum}. Write {kinds}, then x, y or z.",
                    datum=quoted(datum),
                    kinds=listed(_KINDS, "or"),
                )
            )
        across = [axis for axis in "xyz" if axis != direction]
        holds = {f"turn about {axis}" for axis in across}
        holds |= {f"slide along {axis}" for axis in ([direction] if kind == "plane" else across)}
        if kind == "hole pattern" or (kind != "plane" and direction in axes):  # two parallel axes
            holds.add(f"turn about {direction}")
        if kind != "plane":
            axes.add(direction)
        removed.append(tuple(f for f in FREEDOMS if f in holds and not any(f in taken for taken in removed)))
        if not removed[-1]:
            raise ToleranceError(
                tr(
                    "The datum {datum} removes no freedom that the earlier ones left. Leave it out.",
                    datum=quoted(datum),
                )
            )
    return DatumSystem(datums, removed)
