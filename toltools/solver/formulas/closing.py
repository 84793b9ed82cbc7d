"""Closes a loop at one set of sizes by Newton's method, and finds its slopes −B⁻¹A there."""

import math
import operator
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import combinations, islice, product
from typing import NamedTuple

from toltools.solver.base.errors import quoted
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import Number
from toltools.solver.formulas import evaluation
from toltools.solver.formulas.elimination import Eliminated, Matrix, eliminate
from toltools.solver.formulas.formula import Formula
from toltools.solver.formulas.loop import Group, Loop, Values

DEAD = 3e-6  #: a position with a smaller margin is a dead centre, as far as floats can tell
LONGEST_TURN = 0.6  #: radians in one step; a longer one could leap to another branch
MOST_STEPS = 60
SHIFTS = (1.5, -1.5, 3.0)  #: how far further starts lie from the first, in radians or in typical lengths
_CLOSED = 2e-14  # the gap that may be left, as a share of the equation's terms

FLOATS: evaluation.Arithmetic = {
    **evaluation.EXACT,
    "number": float,
    "pi": lambda: math.pi,
    "sum": sum,
    "mul": operator.mul,
    "sin": math.sin,
    "cos": math.cos,
}


class Position(NamedTuple):
    values: Values  #: the sizes and the unknowns
    side: int  #: the sign of det B
    margin: float  #: from 0 at a dead centre up to about 1


def value_and_slopes(formula: Formula, values: Values) -> tuple[float, dict[str, float]]:
    parts = evaluation.trace(formula, values, FLOATS)
    return parts[-1], evaluation.gradient(formula, parts, FLOATS)


def weights(loop: Loop, group: Group, values: Values) -> dict[str, float]:
    """A large move of each unknown: a radian, or the longest size that it depends on."""
    longest = max([1.0, *(abs(values[name]) for name in group.needs if name not in loop.kinds)])
    return {name: longest if loop.kinds[name] == "length" else 1.0 for name in group.unknowns}


def newton_step(group: Group, values: Values, weight: Values) -> tuple[float, Eliminated]:
    """The largest gap and B⁻¹h, with the equations and the unknowns scaled to about one."""
    square, gaps = [], []
    for equation in group.equations:
        gap, slopes = value_and_slopes(equation, values)
        terms = sum(abs(slope) * weight.get(n, max(1, abs(values[n]))) for n, slope in slopes.items()) or 1
        square.append([slopes.get(name, 0) * weight[name] / terms for name in group.unknowns])
        gaps.append([gap / terms])
    return max(abs(gap) for (gap,) in gaps), eliminate(square, gaps)


def newton(
    loop: Loop,
    group: Group,
    start: Values,
    side: int,
    near: Values | None = None,
    most_steps: int = MOST_STEPS,
) -> Position | None:
    """The position that the steps lead to, unless they leave `side`. Side 0 allows both.

    Its angles lie within half a turn of `near`, which is the loop's by default.
    """
    values, weight = dict(start), weights(loop, group, start)
    with suppress(ArithmeticError, ValueError):
        for _ in range(most_steps):
            gap, solved = newton_step(group, values, weight)
            strayed = solved.side == -side
            if gap <= _CLOSED and (not strayed or solved.least_pivot < DEAD):
                closed = turned_back(loop, group.unknowns, values, near or loop.near)
                return Position(closed, solved.side, solved.least_pivot)
            if strayed or not solved.rows:
                break
            moves = {
                name: row[0] * weight[name] for name, row in zip(group.unknowns, solved.rows, strict=True)
            }
            turn = max((abs(moves[name]) for name in moves if loop.kinds[name] == "angle"), default=0)
            for name, move in moves.items():
                values[name] -= move / max(1, turn / LONGEST_TURN)
    return None


def turned_back(loop: Loop, unknowns: Iterable[str], values: Values, near: Values) -> Values:
    """Angles lose whole turns until they lie nearest to `near`. So 179° can become 181°."""
    turns = {name: round((values[name] - near[name]) / math.tau) for name in unknowns}
    return {**values, **{n: values[n] - math.tau * turns[n] for n in turns if n in loop.periodic}}


def distance(loop: Loop, group: Group, values: Values, other: Values) -> float:
    """How far apart two positions of a group are, in radians or typical lengths."""
    weight = weights(loop, group, values)
    return math.hypot(*((values[name] - other[name]) / weight[name] for name in group.unknowns))


def starts(loop: Loop, group: Group, values: Values, shifts: Sequence[float] = SHIFTS) -> Iterator[Values]:
    """Where to begin with a group's unknowns: at `near`, then with ever more of them moved away."""
    weight, first = weights(loop, group, values), {name: loop.near[name] for name in group.unknowns}
    moved = (
        {name: first[name] + shift * weight[name] for name, shift in zip(names, chosen, strict=True)}
        for count in range(len(first) + 1)
        for names in combinations(first, count)
        for chosen in product(shifts, repeat=count)
    )
    return ({**first, **changes} for changes in islice(moved, 64))


def _close_group(loop: Loop, group: Group, values: Values, side: int) -> Position | None:
    tries = (newton(loop, group, {**values, **start}, side) for start in starts(loop, group, values))
    return next(filter(None, tries), None)


def _followed(loop: Loop, sizes: Values) -> Values | None:
    """Where the sign of det B does not tell the branch, the mechanism is moved to the sizes."""
    if not (loop.is_tangled and loop.first):
        return None
    from toltools.solver.formulas.following import follow  # which closes the loop at each of its strides

    way = follow(loop, {**loop.near_sizes, **loop.near}, sizes)
    return way.end if way.arrived else None


@lru_cache(maxsize=512)
def close(loop: Loop, sizes: tuple[float, ...]) -> Position:
    """The position on the loop's branch. The sizes come in the order of `loop.names`."""
    values: Values = dict(zip(loop.names, sizes, strict=True))
    margin, followed = math.inf, _followed(loop, values)
    for group, side in zip(loop.groups, loop.sides or [0] * len(loop.groups), strict=True):
        found = newton(loop, group, {**followed, **values}, side) if followed else None
        found = found or _close_group(loop, group, values, side)
        if found is None:
            if side and newton(loop, group, {**loop.near, **values}, -side):
                raise ArithmeticError(tr("The loop closes there only by a jump to another branch."))
            raise ArithmeticError(tr("The loop cannot close there."))
        values, margin = found.values, min(margin, found.margin)
    return Position(values, 0, margin)


def matrices(loop: Loop, values: Values) -> tuple[Matrix, Matrix, Matrix]:
    """A, B and −B⁻¹A in numbers. Their columns follow `loop.names` and `loop.kinds`."""
    slopes = [value_and_slopes(equation, values)[1] for equation in loop.equations]
    a, b = ([[row.get(name, 0.0) for name in names] for row in slopes] for names in (loop.names, loop.kinds))
    return a, b, [[-entry for entry in row] for row in eliminate(b, a).rows]


def result(loop: Loop, *sizes: Number) -> float:
    """The loop's result at these sizes."""
    values = close(loop, tuple(map(float, sizes))).values
    try:
        return float(evaluation.trace(loop.result, values, FLOATS)[-1])
    except evaluation.Undefined as fault:
        raise ArithmeticError(fault.explained(quoted(loop.result.source(fault.node)))) from None


class DeadCentre(ArithmeticError):
    """B is singular."""


@lru_cache(maxsize=64)
def result_slopes(loop: Loop, *sizes: Number) -> list[float]:
    """The result's derivative by each size: its own, and that by way of each unknown."""
    position = close(loop, tuple(map(float, sizes)))
    if position.margin < DEAD:
        raise DeadCentre
    _, own = value_and_slopes(loop.result, position.values)
    rows = list(zip(loop.kinds, matrices(loop, position.values)[2], strict=True))
    slopes = [
        own.get(name, 0) + sum(own.get(unknown, 0) * row[column] for unknown, row in rows)
        for column, name in enumerate(loop.names)
    ]
    noise = 1e-13 * max(map(abs, slopes))  # such as the cosine of a right angle
    return [slope if abs(slope) > noise else 0.0 for slope in slopes]
