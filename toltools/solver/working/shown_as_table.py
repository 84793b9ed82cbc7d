"""A base for results that are more than one size: they show as a table, with their warnings."""

from collections.abc import Sequence

from toltools.solver.working.steps import warning_html, warning_line
from toltools.solver.working.table import Table, to_html


class ShownAsTable:
    def table(self) -> Table:
        raise NotImplementedError

    def _notes(self) -> Sequence[str]:
        return getattr(self, "warnings", ())

    def __repr__(self) -> str:
        return "\n".join([repr(self.table()), *map(warning_line, self._notes())])

    def _repr_html_(self) -> str:
        return to_html(self.table()) + "".join(map(warning_html, self._notes()))
