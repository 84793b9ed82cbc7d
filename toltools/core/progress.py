"""A line on standard error that shows how far a long job has come."""

import sys
import time

from toltools.core.numbers import grouped


class Progress:
    """Call it with the amount done. It redraws a few times a second, and ends its line at the total."""

    def __init__(self, label: str, total: int, *, shown: bool = True) -> None:
        self.label, self.total, self.shown = label, total, shown
        self._next = 0.0

    def __call__(self, done: int) -> None:
        finished = done >= self.total
        if self.shown and (finished or time.monotonic() >= self._next):
            live = sys.stderr.isatty() or "ipykernel" in sys.modules  # a log gets whole lines, and fewer
            self._next = time.monotonic() + (0.25 if live else 5)
            line = "\r" * live + f"{self.label}: {grouped(done)} of {grouped(self.total)}"
            print(line, end="\n" * (finished or not live), file=sys.stderr, flush=True)
