"""A line on standard error that shows how far a long job has come."""

import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_count

Item = TypeVar("Item")


class Progress:
    """Call it with the amount done. It redraws a few times a second, and ends its line at the total.

    Args:
        label: What is being done.
        total: The amount at which it is finished.
        shown: False keeps it silent.

    Example:
        >>> list(Progress("Counting", 3, shown=False).over("abc"))
        ['a', 'b', 'c']
    """

    def __init__(self, label: str, total: int, *, shown: bool = True) -> None:
        self.label, self.total, self.shown = label, total, shown
        self._next = 0.0

    def __call__(self, done: int) -> None:
        finished = done >= self.total
        if self.shown and (finished or time.monotonic() >= self._next):
            live = sys.stderr.isatty() or "ipykernel" in sys.modules  # a log gets whole lines, and fewer
            self._next = time.monotonic() + (0.25 if live else 5)
            start = "\r" if live else ""
            end = "" if live and not finished else "\n"
            line = tr(
                "{label}: {done} of {total}",
                label=self.label,
                done=format_count(done),
                total=format_count(self.total),
            )
            print(start + line, end=end, file=sys.stderr, flush=True)

    def over(self, items: Iterable[Item]) -> Iterator[Item]:
        """The items, each counted as one step."""
        for done, item in enumerate(items, 1):
            yield item
            self(done)
