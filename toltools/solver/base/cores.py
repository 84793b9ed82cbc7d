"""The processor's cores, which simulations and assignments share their work among."""

import os
import sys


def has_threads() -> bool:
    """Python in a browser has none."""
    return sys.platform not in ("emscripten", "wasi")


def available_cores() -> int:
    """How many cores this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
