"""A teacher's own task: a check or a sought member, by the worst case or by RSS."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from random import Random

from toltools.course.answer_key import AnswerKey
from toltools.course.task import Given, Task
from toltools.course.task_kinds import wording
from toltools.course.task_kinds.chain_tasks import chain_task
from toltools.course.task_kinds.design_tasks import design_task
from toltools.course.task_kinds.rss_tasks import rss_key
from toltools.drawing.kit.canvas import Drawing
from toltools.solver.base.language import Phrase, Verbatim, sentences
from toltools.solver.chain import Chain
from toltools.solver.formulas.formula import Formula
from toltools.solver.formulas.parser import parse

METHODS = ("worst-case", "rss")

Sketch = Callable[..., Drawing]


def own_task(
    name: str,
    title: str,
    statement: str,
    formula: str,
    draw: Callable[[Random], Given],
    sketch: Sketch,
    *,
    method: str = "worst-case",
    sought: str = "",
) -> Task:
    """Make a task from a teacher's parts.

    Args:
        name: The task's name.
        title: Its heading on a sheet.
        statement: The teacher's words. Sentences on the method, the signs and the precision are added.
        formula: The chain.
        draw: Proposes the members, and "required" if one is sought.
        sketch: Draws the chain.
        method: One of `METHODS`.
        sought: The member to find. Without one, the closing member is asked for.

    Returns:
        The task.

    Example:
        >>> from toltools.drawing import loop
        >>> given = {"A": "20 ±0.3", "B": "5 ±0.4"}
        >>> task = own_task("gap", "A gap", "Find AU.", "A - B", lambda _: given, loop, method="rss")
        >>> list(task.key(given).answers)
        ['mean', 'sigma', 'largest', 'smallest']
    """
    parsed, chain = parse(formula), partial(Chain, formula)
    rules = sentences(*instructions(parsed, method, sought))
    text = Phrase("{statement} {rules}", statement=Verbatim(statement), rules=rules)
    title = Verbatim(title)
    if sought:
        task = design_task(name, title, "", text, (), formula, sought, draw, sketch, method)
    elif method == "rss":
        task = Task(
            name,
            title,
            "",
            text,
            (),
            draw,
            key=lambda given: rss_key(chain(**given)),
            working=lambda given: chain(**given).rss().steps(),
            picture=lambda given: sketch(chain(**given), solved=False),
        )
    else:
        half = re.search(r"\((\w+) ?/ ?2\) ?(\^|\*\*)", formula)
        halved = half[1] if half and half[1] in parsed.names else ""
        task = chain_task(name, title, "", text, (), chain=chain, draw=draw, sketch=sketch, halved=halved)
    return replace(task, key=lambda given: with_decimals(task.key(given)))


def instructions(formula: Formula, method: str, sought: str) -> list[str]:
    """The sentences on the method, the signs and the precision."""
    if method == "rss":
        parts = [wording.RSS] if formula.linear else [wording.RSS, wording.AT_THE_MIDDLES]
    else:
        parts = [wording.WORST_CASE if formula.linear else wording.FIRST_ORDER]
    if sought:
        parts += [
            Phrase("The member {name} is sought.", name=sought),
            wording.NOMINAL_AS_WRITTEN,
            wording.SIGNED_DEVIATIONS,
        ]
        if not formula.linear:
            parts.append(wording.SMALLEST_ROOT)
        if method == "rss":
            parts.append(wording.CENTRED)
    elif method != "rss" and formula.linear:
        parts.append(wording.SIGNED_DEVIATIONS)
    elif method != "rss":
        parts += [wording.SIGNED_SENSITIVITIES, wording.PER_DEGREE]
    return [*parts, wording.DECIMALS_BY_LABEL]


def with_decimals(key: AnswerKey) -> AnswerKey:
    """Small values need more than three decimals. How many depends on the variant, so its labels say it."""
    quantities = [
        replace(q, label=Phrase("{label} ({number} decimals)", label=q.label, number=q.places))
        if q.places > 3
        else q
        for q in key.quantities
    ]
    return replace(key, quantities=quantities)
