"""Which mistakes would show on given numbers, and new numbers on which one of them does."""

import json
from collections.abc import Collection, Iterable, Iterator
from hashlib import sha256
from itertools import islice
from secrets import token_hex

from toltools.course.answer_key import AnswerKey
from toltools.course.loops.faults import faults_of
from toltools.course.loops.loop import Loop
from toltools.course.loops.typed_loops import Signs, turned_round
from toltools.course.task import Given, Task
from toltools.solver.methods.finding.faces import part_of

_DRAWS = 200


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


def new_seed(task: Task, seen: Collection[str], seeds: Iterable[str], trap: str = "") -> str | None:
    """The first seed whose numbers are new, and show the mistake `trap`. It is None if many fail.

    Args:
        task: The task to draw numbers for.
        seen: The fingerprints of the numbers that the student knows. The task's rows count as known too.
        seeds: The seeds to try.
        trap: A key of `MISTAKES`, or nothing.
    """
    rows: list[Given] = [task.given(number) for number in task.row_numbers()]
    known = {*seen, *map(fingerprint, rows)}
    for seed in islice(seeds, _DRAWS):
        given, key = task.variant(seed)
        if fingerprint(given) not in known and (not trap or trap in traps(key)):
            return seed
    return None
