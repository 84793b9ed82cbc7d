"""Which mistakes would show on given numbers, and new numbers on which one of them does."""

import json
import tomllib
from collections.abc import Collection, Iterable, Iterator, Set
from functools import cache
from hashlib import sha256
from itertools import islice
from pathlib import Path
from secrets import token_hex

from toltools.course.answer_key import AnswerKey
from toltools.course.loops.faults import faults_of
from toltools.course.loops.loop import Loop
from toltools.course.loops.typed_loops import Signs, turned_round
from toltools.course.task import Given, Task
from toltools.solver.methods.finding.faces import part_of

TRAPS_FILE = Path(__file__).with_name("traps.toml")
_DRAWS = 200  # before the search for numbers is given up
_SAMPLE = 16  # sets of numbers that are compared
_NONE: Set[str] = frozenset()


def fingerprint(given: object) -> str:
    """A short name that is the same for the same numbers."""
    return sha256(json.dumps(given, sort_keys=True, default=dict).encode()).hexdigest()[:12]


def traps(key: AnswerKey) -> set[str]:
    """The mistakes that lead to a wrong answer on these numbers, and that the marker would recognise."""
    found = {slip.mistake for slip in key.slips if key.shows(slip)}
    for loop in key.picked:
        if isinstance(loop, Loop):
            faults = (faults_of(loop, chain) for chain in _wrong_chains(loop) if chain)
            found |= {told[0].mistake for told in faults if told}
    return found


def _wrong_chains(loop: Loop) -> Iterator[Signs]:
    """The chains that are one slip away from the right one."""
    right = loop.between(*loop.gap)
    yield turned_round(right)
    yield from (loop.between(*gap) for gap in loop.other_gaps)
    yield from ({**right, name: -right.get(name, -1)} for name in loop.sizes)
    yield from ({name: right[name] for name in right if name != lost} for lost in right)
    for lost in right:
        part = part_of(loop.sizes[lost].left)
        rest = {name: sign for name, sign in right.items() if name != lost}
        yield {name: sign for name, sign in right.items() if part_of(loop.sizes[name].left) != part}
        for other, size in loop.sizes.items():
            if other not in right and part_of(size.left) == part:
                yield {**rest, other: right[lost]}


def random_seeds() -> Iterator[str]:
    """Seeds without end."""
    while True:
        yield token_hex(4)


@cache
def traps_by_task() -> dict[str, frozenset[str]]:
    """The mistakes that each task of the course can show, on some of its numbers."""
    stored = tomllib.loads(TRAPS_FILE.read_text(encoding="utf-8"))
    return {task: frozenset(mistakes) for task, mistakes in stored.items()}


def new_seed(task: Task, seen: Collection[str], seeds: Iterable[str], wanted: Set[str] = _NONE) -> str | None:
    """A seed whose numbers are new, and show as many as can be found of some mistakes.

    Args:
        task: The task to draw numbers for.
        seen: The fingerprints of the numbers that the student knows. The task's rows count as known too.
        seeds: The seeds to try.
        wanted: Keys of `MISTAKES`.

    Returns:
        The seed, or None if many seeds give no new numbers, or show none of the mistakes that are wanted.
    """
    rows: list[Given] = [task.given(number) for number in task.row_numbers()]
    known = {*seen, *map(fingerprint, rows)}
    best, most = None, 0
    for drawn, seed in enumerate(islice(seeds, _DRAWS)):
        if best and drawn >= _SAMPLE:
            break
        given, key = task.variant(seed)
        if fingerprint(given) in known:
            continue
        shown = len(wanted & traps(key)) if wanted else 0
        if shown == len(wanted):
            return seed
        if shown > most:
            best, most = seed, shown
    return best
