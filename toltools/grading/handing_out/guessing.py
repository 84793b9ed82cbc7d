"""Finds the values of a teacher's own task that one fixed answer gets right on many sheets."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import accumulate, islice

from toltools.grading.manifest import Entry
from toltools.solver.base.errors import listed
from toltools.solver.base.language import tr

_FEWEST, _MOST = 12, 300  #: sheets: fewer tell nothing, and more tell nothing new
_SHARE = 1 / 3


def guessable_values(entries: Iterable[Entry], tasks: Collection[str]) -> list[str]:
    """Warn of values that earn points without work.

    Args:
        entries: The class's variants.
        tasks: The names of the tasks to look at.

    Returns:
        A note for each task that has such values.
    """
    sheets = list(islice(entries, _MOST)) if tasks else []
    if len(sheets) < _FEWEST:
        return []
    notes = []
    for task in tasks:
        accepted = defaultdict[str, list[tuple[float, float]]](list)
        for key in (sheet.keys[task] for sheet in sheets):
            for quantity in key.quantities:
                right = key.answers[quantity.name] if quantity.signed else abs(key.answers[quantity.name])
                accepted[quantity.name].append((right - quantity.tolerance, right + quantity.tolerance))
        shares = {name: _most_overlapping(ranges) / len(sheets) for name, ranges in accepted.items()}
        if easy := [f"{name} ({share:.0%})" for name, share in shares.items() if share > _SHARE]:
            notes.append(
                tr(
                    "In {task}, one fixed answer is right on many of the sheets for {quantities}. That gives points "
                    "without work: vary the task's numbers more, or ask for other values.",
                    task=task,
                    quantities=listed(easy),
                )
            )
    return notes


def _most_overlapping(ranges: Sequence[tuple[float, float]]) -> int:
    ends = sorted([*((low - 1e-9, 1) for low, _ in ranges), *((high + 1e-9, -1) for _, high in ranges)])
    return max(accumulate(step for _, step in ends))
