"""What all tasks share in which the closing member is required and one component is sought."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from random import Random

from toltools.course.answer_key import COPIED, AnswerKey, Quantity, Slip, figure
from toltools.course.task import Given, Task
from toltools.course.task_kinds.chain_tasks import deviation_slips
from toltools.course.task_kinds.hand_rounding import half_unit, rounding_errors, rounding_of
from toltools.drawing.kit.canvas import Drawing
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import places_for
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import MM, Dimension
from toltools.solver.methods.design.sought_member import Solved
from toltools.solver.reading.sizes import dim


def design_task(
    name: str,
    title: str,
    lesson: str,
    statement: str,
    hints: Sequence[str],
    formula: str,
    sought: str,
    draw: Callable[[Random], Given],
    sketch: Callable[..., Drawing],
    method: str = "worst-case",
) -> Task:
    """Make a task that asks for one member.

    Args:
        name: The task's name. It, `title`, `lesson`, `statement` and `hints` go to `Task`.
        formula: The chain.
        sought: The member to find.
        draw: Proposes the members, and the closing member under the name "required".
        sketch: Draws the chain and its requirement.
        method: "worst-case" or "rss".

    Returns:
        The task. Its key refuses numbers that give a negative size, or are too curved for the method.
    """

    def chain(given: Given) -> Chain:
        return Chain(formula, **{member: size for member, size in given.items() if member != "required"})

    return Task(
        name,
        title,
        lesson,
        statement,
        [*hints, Phrase("Check: put your answer into the chain. It must give exactly the required limits.")],
        draw,
        lambda given: sought_key(chain(given), sought, given["required"], method),
        lambda given: chain(given).solve_for(sought, given["required"], method).steps(),
        lambda given: sketch(chain(given), solved=False, required=given["required"]),
    )


def sought_key(chain: Chain, sought: str, required: str, method: str = "worst-case") -> AnswerKey:
    """The key that asks for one member. It refuses a negative size, and a chain too curved for the method."""
    found = chain.solve_for(sought, required, method)
    if found.closing.warnings:
        raise ToleranceError(found.closing.warnings[0])
    if found.unit == MM and found.min < 0 and found.nominal:
        raise ToleranceError(
            tr("{sought} comes out negative. Check the formula and the nominal sizes.", sought=sought)
        )
    return _key(chain, found, dim(required))


def _key(chain: Chain, found: Solved, closing: Dimension) -> AnswerKey:
    right = {name: getattr(found, name) for name in ("nominal", "tolerance", "upper", "lower")}
    middle, budget = (found.upper + found.lower) / 2, found.budget
    required, used = float(budget.required), float(budget.total)
    slope = float(budget.left) / found.tolerance

    def about_the_middle(closing_tolerance: float) -> dict[str, float]:
        width = closing_tolerance / slope
        return {"tolerance": width, "upper": middle + width / 2, "lower": middle - width / 2}

    added = math.hypot(required, used) if budget.method == "rss" else required + used
    slips = [
        Slip("as-closing", about_the_middle(added)),
        Slip("half-tolerance", {"tolerance": found.tolerance / 2}),
        Slip(COPIED, {"upper": closing.upper, "lower": closing.lower}),
        *deviation_slips(right, unit=found.unit),
    ]
    if abs(middle) > 1e-9:  # a symmetric field is its own mirror image
        slips.append(Slip("direction", {"upper": -found.lower, "lower": -found.upper}, found.name))
    if budget.method == "rss" and (left := required - float(sum(budget.used.values()))) > 0:
        slips.append(Slip("added-for-squared", about_the_middle(left)))
    follows = {
        # The same limits about another nominal lose only the nominal's point.
        "lower": [f"{figure(found.min)} - nominal", f"{figure(middle)} - tolerance / 2", "upper - tolerance"],
        "tolerance": ["upper - lower"],
        "upper": [f"{figure(found.max)} - nominal", f"{figure(middle)} + tolerance / 2", "lower + tolerance"],
    }
    siblings = {"lower": [f"{figure(2 * middle)} - upper"]}  # after a slip in a ± member
    key = AnswerKey(_quantities(chain, found, slope), right, slips, follows, siblings)
    if budget.method == "rss":
        return key.with_slip(Slip("root-forgotten", about_the_middle(float(budget.left) ** 2)))
    return key


def _quantities(chain: Chain, found: Solved, slope: float) -> list[Quantity]:
    places = places_for(found.tolerance)
    labels = {
        "nominal": Phrase("Nominal size of {name}", name=found.name),
        "tolerance": Phrase("Tolerance of {name}", name=found.name),
        "upper": Phrase("Upper deviation of {name}", name=found.name),
        "lower": Phrase("Lower deviation of {name}", name=found.name),
    }
    room = _room_for_rounding(chain, found, slope, places)
    return [
        Quantity(name, label, found.unit, round(room[name] + half_unit(places), 10), places)
        for name, label in labels.items()
    ]


def _room_for_rounding(chain: Chain, found: Solved, slope: float, places: int) -> dict[str, float]:
    """How far rounding on the way can move each answer. Every error is divided by the member's `slope`."""
    half, budget = half_unit(places), found.budget
    plain_sum = all(node.op in ("member", "sum") for node in chain.model.formula.nodes)
    if plain_sum and budget.method != "rss":
        ends = [end for member in chain.members.values() for end in (member.lower, member.upper)]
        rounding = sum(rounding_of(end, places) for end in ends)
        return {"nominal": 0, "tolerance": rounding, "upper": rounding, "lower": rounding}
    model = chain.model.replace({found.name: replace(found, warnings=())})
    errors, products = rounding_errors(model, places), half
    if not plain_sum:
        for name, member in model.members.items():
            reach = max(member.tolerance, abs(member.lower), abs(member.upper))
            products += 2 * half + (errors.slopes[name] + half_unit(3)) * reach
    width = products / slope
    if budget.method == "rss":  # the root of a difference magnifies the errors of its terms
        squares = len(model.members) * half / (1.5 * float(budget.left) * slope)
        width = width * float(budget.required / budget.left) + squares
    of_end = width + half
    return {"nominal": (errors.value + half) / slope, "tolerance": width, "upper": of_end, "lower": of_end}
