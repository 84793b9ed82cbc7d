"""The columns of a stack-up table, by their roles, and the notes on how they were read."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from toltools.exchange.stackups.cells import text_of
from toltools.exchange.stackups.finding import LAYOUTS
from toltools.exchange.stackups.headings import Heading
from toltools.exchange.storage.grids import Row, Unusable
from toltools.solver.base.errors import ToleranceError, listed, quoted
from toltools.solver.base.language import tr

NAMING = ("name", "feature", "part", "description", "id", "note")
TOLERANCES = ("lower", "upper", "plus", "minus", "pm", "tolerance", "min", "max", "band", "class")


@dataclass
class Column:
    """`cells` are those that are filled, in the rows that seem to be members."""

    place: int
    title: str
    heading: Heading
    role: str
    cells: list[str]

    def __str__(self) -> str:
        return quoted(self.title or tr("column {number}", number=self.place + 1))

    def mostly(self, test: Callable[[str], object]) -> bool:
        """Whether more than half of the cells pass the test."""
        return 2 * sum(bool(test(cell)) for cell in self.cells) > len(self.cells)


@dataclass
class Columns:
    """The columns that are read, by their roles."""

    titles: Sequence[str]
    roles: dict[str, Column] = field(default_factory=dict)
    unread: list[Column] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def __contains__(self, role: str) -> bool:
        return role in self.roles

    def __getitem__(self, role: str) -> Column:
        return self.roles[role]

    def raw(self, row: Row, role: str) -> str:
        """A cell as it is. It is empty if the table has no such column."""
        return row.raw(self.roles[role].place) if role in self.roles else ""

    def cell(self, row: Row, role: str) -> str:
        """A cell that is needed: one that cannot be trusted is refused."""
        return row.at(self.roles[role].place) if role in self.roles else ""

    def text(self, row: Row, role: str) -> str:
        """A needed cell in one spelling, empty if it holds only a dash."""
        return text_of(self.cell(row, role)) if role in self.roles else ""

    def glance(self, row: Row, role: str) -> str:
        """As `text`, but a cell that cannot be trusted is empty."""
        cell = self.raw(row, role)
        return "" if not cell or isinstance(cell, Unusable) else text_of(cell)

    def say(self, note: str) -> None:
        """Tell the user of a decision, once."""
        if note not in self.notes:
            self.notes.append(note)

    @contextmanager
    def unsaid(self) -> Iterator[None]:
        """Drop the notes that arise while a row is only tried."""
        before = list(self.notes)
        try:
            yield
        finally:
            self.notes = before

    def rename(self, old: str, new: str) -> None:
        """Give a column another role."""
        self.roles[new] = self.roles.pop(old)

    def refusal(self, cause: str, advice: str = LAYOUTS) -> ToleranceError:
        """An error that lists the headings."""
        found = listed((quoted(title) for title in self.titles if title), limit=30)
        return ToleranceError(
            tr(
                "{cause} The headings found are {headings}. {advice}",
                cause=cause,
                headings=found,
                advice=advice,
            )
        )
