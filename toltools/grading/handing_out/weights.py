"""Reads what a teacher says that each task is worth."""

import re
from collections.abc import Mapping, Sequence

from toltools.solver.base.errors import ToleranceError, did_you_mean, listed, quoted
from toltools.solver.base.language import tr, tr_plural
from toltools.solver.base.numbers import ends_within, finite_number, format_number

_MOST = 1000
_NAMED = re.compile(r"[\s,;]*([^\s,;=]+)\s*=\s*([^\s,;=]+(?:,\d+(?![^\s,;])(?!\s*=))?)[\s,;]*")


def read_weights(weights: str | Mapping[str, float], tasks: Sequence[str]) -> dict[str, float]:
    """Find the points of each task that has a weight.

    Args:
        weights: Pairs such as `fit=2,hole-distance=2,5`, or a number for each task in order, or a mapping.
        tasks: The names of the assignment's tasks.

    Returns:
        Points by the task's name, in the order of the tasks.

    Raises:
        ToleranceError: A task is unknown or named twice, a weight is no positive number, or one is missing.

    Example:
        >>> read_weights("fit=2,5,hub-gap=4", ["hub-gap", "fit"])
        {'hub-gap': 4, 'fit': 2.5}
        >>> read_weights("1,5; 3", ["hub-gap", "fit"])
        {'hub-gap': 1.5, 'fit': 3}
    """
    pairs: Sequence[tuple[str, object]]
    if not isinstance(weights, str):
        pairs = list(weights.items())
    elif "=" in weights:
        pairs = _tasks_with_weights(weights)
    else:
        pairs = _in_order(weights, tasks)
    found: dict[str, float] = {}
    for task, points in pairs:
        if task not in tasks:
            raise ToleranceError(
                tr(
                    "The weights name {task}, but the tasks are {tasks}.",
                    task=quoted(task),
                    tasks=listed(tasks),
                )
                + did_you_mean(task, tasks)
            )
        if task in found:
            raise ToleranceError(tr("The weights name {task} twice.", task=task))
        found[task] = _points(task, points)
    return {task: found[task] for task in tasks if task in found}


def points_text(points: float) -> str:
    """Points as a sheet prints them.

    Example:
        >>> points_text(1), points_text(2.5)
        ('1 point', '2.5 points')
    """
    if points == int(points):
        return tr_plural("{count} point", "{count} points", int(points))
    return tr("{points} points", context="with decimals", points=format_number(points))


def _tasks_with_weights(text: str) -> list[tuple[str, str]]:
    pairs, place = [], 0
    while place < len(text):
        pair = _NAMED.match(text, place)
        if not pair:
            raise ToleranceError(
                tr(
                    "The weights cannot be read from {text} on. Write them as fit=2,hub-gap=2.5.",
                    text=quoted(text[place:]),
                )
            )
        pairs.append((pair[1], pair[2]))
        place = pair.end()
    return pairs


def _in_order(text: str, tasks: Sequence[str]) -> list[tuple[str, str]]:
    """A bare comma parts two numbers, unless something else parts them or only one is wanted."""
    numbers = [number for number in re.split(r",?[;\s]+", text) if number]
    if len(numbers) == 1 and len(tasks) > 1:
        numbers = numbers[0].split(",")
    if len(numbers) != len(tasks):
        raise ToleranceError(
            tr(
                "The weights {text} must be one number for each of {tasks}. With decimal commas, part the "
                'numbers by semicolons: "1,5;2".',
                text=quoted(text),
                tasks=listed(tasks),
            )
        )
    return list(zip(tasks, numbers, strict=True))


def _points(task: str, written: object) -> float:
    points = finite_number(tr("The weight of {task}", task=task), written)
    if not 0 < points <= _MOST or not ends_within(points, 3):
        raise ToleranceError(
            tr(
                "The weight of {task} must be above 0 and at most {most}, with up to three decimals, not {written}.",
                task=task,
                most=_MOST,
                written=quoted(written),
            )
        )
    return int(points) if points.denominator == 1 else float(points)
