"""Finds where a block of members ends: at its subtotal, or where a second chain begins."""

from collections.abc import Sequence

from toltools.exchange.stackups import totals
from toltools.exchange.stackups.naming import Entry
from toltools.exchange.storage.grids import Row
from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import tr

_LONGEST_RUN = 100  # rows that a subtotal is tried against


def is_subtotal(name: str, row: totals.Evidence, above: Sequence[Entry]) -> bool:
    """Whether a row that is named as a sum adds up the members just above it. A doubtful one is refused."""
    if row.nominal is None or not totals.names_a_total(name):
        return False
    run = totals.Sum()
    for entry in reversed(above[-_LONGEST_RUN:]):
        if entry.size.field:
            run.add(entry.size.field, entry.coefficient, entry.quantity)
        if totals.names_a_sum(name) and (run.has_nominal(row.nominal) or run.has_nominal(-row.nominal)):
            return True
        if run.has_nominal(row.nominal) and row.field and run.has_tolerance(row.field):
            if row.likeness == totals.Likeness.MEASURE:
                raise totals.in_doubt()
            return True
    return False


def refuse_a_second_chain(between: Sequence[tuple[Row, str]]) -> None:
    """Refuse a member if a total or a chain's title parts it from the one before. Rows come with their captions."""
    for row, caption in between:
        is_title = sum(map(bool, row.cells)) == 1
        is_end = totals.names_the_result(caption) and any(map(str.isdigit, "".join(row.cells[1:])))
        if is_end or (is_title and totals.titles_a_chain(caption)):
            raise ToleranceError(
                tr(
                    "It seems to belong to a second chain, since row {number}, {caption}, stands between it and "
                    "the members above. Give each chain a file of its own. If all the rows are one chain, delete "
                    "row {number}, or give it a direction and a name of its own if it is a member.",
                    number=row.number,
                    caption=quoted(caption),
                )
            )
