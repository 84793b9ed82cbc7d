"""Ties each loop of a formula to its position at the nominal sizes, from which all other solving begins."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from toltools.solver.base.errors import ToleranceError, listed
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_number
from toltools.solver.formulas import closing
from toltools.solver.formulas.closing import Position, distance
from toltools.solver.formulas.following import Way, follow
from toltools.solver.formulas.formula import Formula
from toltools.solver.formulas.loop import Group, Loop, Values

_SHIFTS = (0.2, -0.2, 1.0, -1.0, 2.0, -2.0, 3.0)
_CLEAR = 1.2  # how many times farther than the chosen branch the next one must lie
_FAR = 0.35  # radians
_SAME = 0.05  # the last stride before a dead centre ends about this near to it


def anchored(formula: Formula, sizes: Values) -> tuple[Formula, list[str]]:
    """The same formula, and doubts about its branches. A loop that cannot close is left for its value to refuse."""
    nodes, doubts = list(formula.nodes), []
    for place, node in enumerate(nodes):
        if not (loop := node.loop):
            continue
        own = {name: sizes[name] for name in loop.names}
        with suppress(ArithmeticError):
            if not loop.sides:
                loop, more = _on_nearest_branch(loop, own)
                doubts += more
            loop, more = _moved(loop, own)
            nodes[place] = replace(node, loop=loop)
            doubts += more
    return replace(formula, nodes=tuple(nodes)), doubts


def _described(loop: Loop, unknowns: Iterable[str], values: Values, places: int = 3) -> str:
    """Some positions for a message."""
    return listed(f"{name} = {figure(loop, name, values[name], places)}" for name in unknowns)


def figure(loop: Loop, name: str, value: float, places: int) -> str:
    """One position as people read it."""
    if loop.kinds[name] == "angle":
        return f"{format_number(math.degrees(value), places)}°"
    return format_number(value, places)


def _on_nearest_branch(loop: Loop, sizes: Values) -> tuple[Loop, list[str]]:
    """The loop with the sides of the position that lies nearest to the starting values."""
    values, sides, doubts = sizes, [], []
    for group in loop.groups:
        _require_independent(loop, group, values)
        best, rival = _two_nearest(loop, group, values)
        values = best.values
        sides.append(best.side)
        if best.margin < closing.DEAD:
            raise ToleranceError(
                tr(
                    "At its nominal sizes the mechanism stands at a dead centre, with {position}. B is singular there, "
                    "so it has no sensitivities and no branch. Move it away from this position.",
                    position=_described(loop, group.unknowns, values),
                )
            )
        if rival:
            near, far = (distance(loop, group, found.values, loop.starts) for found in (best, rival))
            both = tr(
                "The starting values lie between two branches: one with {first}, and one with {second}.",
                first=_described(loop, group.unknowns, values),
                second=_described(loop, group.unknowns, rival.values),
            )
            if far - near < 1e-6:
                raise ToleranceError(f"{both} {tr('Start nearer to the one that you mean.')}")
            if far < _CLEAR * near:
                doubts.append(f"{both} {tr('The first is taken. Start nearer to the one that you mean.')}")
    near_by = {name: values[name] for name in loop.kinds}
    return replace(loop, sides=tuple(sides), starts=near_by, near=near_by), doubts


def _two_nearest(loop: Loop, group: Group, values: Values) -> tuple[Position, Position | None]:
    tries = (
        closing.newton(loop, group, {**values, **start}, side)
        for start in closing.starts(loop, group, values, _SHIFTS)
        for side in (1, -1)
    )
    found = sorted(filter(None, tries), key=lambda one: distance(loop, group, one.values, loop.starts))
    if not found:
        raise ArithmeticError
    others = (one for one in found if distance(loop, group, one.values, found[0].values) > 1e-6)
    return found[0], next(others, None)


def _require_independent(loop: Loop, group: Group, values: Values) -> None:
    """At a dead centre B is singular in one position. With dependent equations it is so in all."""
    weight, pivots = closing.weights(loop, group, values), []
    for shift in (0.013, -0.171, 0.377):
        moved = {n: loop.starts[n] + shift * math.sqrt(i) * weight[n] for i, n in enumerate(weight, 1)}
        with suppress(ArithmeticError):
            pivots.append(closing.newton_step(group, {**values, **moved}, weight)[1].least_pivot)
    if pivots and max(pivots) < 1e-11:
        numbers = listed(str(loop.equations.index(equation) + 1) for equation in group.equations)
        raise ToleranceError(
            tr(
                "The equations are dependent, so they do not fix {unknowns}: B is singular in every position. "
                "Look at equation {numbers} for one that repeats or contradicts the others, and for a link of "
                "no length.",
                unknowns=listed(group.unknowns),
                numbers=numbers,
            )
        )


def _moved(loop: Loop, sizes: Values) -> tuple[Loop, list[str]]:
    """The loop at these sizes, and doubts about the way there from its first position."""
    way = _way_to(loop, sizes) if loop.first else None
    if way and way.arrived and not way.crossings:
        end = closing.turned_back(loop, loop.kinds, way.end, loop.near)
        loop = replace(loop, near={name: end[name] for name in loop.kinds}, near_sizes=sizes)
    values = closing.close(loop, tuple(sizes.values())).values
    near = {name: values[name] for name in loop.kinds}
    loop = replace(loop, near=near, near_sizes=sizes, first=loop.first or values)
    return loop, [*_far_starts(loop), *(_jumps(loop, way, values) if way else ())]


def _driver(loop: Loop, sizes: Values) -> str | None:
    """The one size that has changed, such as a crank's angle. If several have, the parts are others."""
    changed = [name for name in loop.names if sizes[name] != loop.first[name]]
    return changed[0] if len(changed) == 1 else None


def _way_to(loop: Loop, sizes: Values) -> Way:
    """A crank that cannot get there directly may turn the other way round."""
    way, driver = follow(loop, loop.first, sizes), _driver(loop, sizes)
    if way.arrived or not driver or not loop.repeats(driver):
        return way
    turn = math.copysign(math.tau, loop.first[driver] - sizes[driver])
    other = follow(loop, loop.first, {**sizes, driver: sizes[driver] + turn})
    return other if other.arrived else way


def _jumps(loop: Loop, way: Way, values: Values) -> Iterator[str]:
    end = closing.turned_back(loop, loop.kinds, way.end, values)
    is_stuck = not way.arrived and (loop.is_tangled or _driver(loop, values) is not None)
    if all(distance(loop, group, end, values) < _SAME for group in loop.groups):
        return
    if is_stuck:
        yield (
            tr(
                "On the direct way to these sizes the mechanism stops at a dead centre, near "
                "{dead_centre}. It closes again only by a jump, perhaps to another branch. "
                "Check that {position} is the position that you mean.",
                dead_centre=_described(loop, loop.kinds, end, 1),
                position=_described(loop, loop.kinds, values),
            )
        )
    elif way.arrived and way.crossings:
        yield (
            tr(
                "On the way to these sizes the mechanism passes a dead centre, near "
                "{dead_centre}, where it can jump to another branch. The result is for {position}. "
                "If it moves on smoothly, it has {smooth_position}. For that position, make a new Mechanism "
                "with these starting values.",
                dead_centre=_described(loop, loop.kinds, way.crossings[-1], 1),
                position=_described(loop, loop.kinds, values),
                smooth_position=_described(loop, loop.kinds, end),
            )
        )


def _far_starts(loop: Loop) -> Iterator[str]:
    """A formula's text keeps the branch and the starting values, but not the sizes at which they held."""
    for group in loop.groups:
        if len(group.unknowns) > 2 and distance(loop, group, loop.first, loop.starts) > _FAR:
            yield (
                tr(
                    "These sizes move the mechanism far from its starting values, so it may have jumped to another "
                    "branch. Check that {position} is the position that you mean.",
                    position=_described(loop, group.unknowns, loop.near),
                )
            )
