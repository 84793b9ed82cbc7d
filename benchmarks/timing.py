"""The stopwatch that all benchmarks share."""

import statistics
import time


def median_seconds(action, repeats=5, warm_up=True):
    """The median time of `action()`."""
    if warm_up:
        action()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times)
