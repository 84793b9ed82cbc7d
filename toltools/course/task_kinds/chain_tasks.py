"""What all worst-case check tasks share: their quantities, and the answers that the usual mistakes give."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from random import Random

from toltools.course.answer_key import COPIED, AnswerKey, Answers, Quantity, Slip, figure
from toltools.course.printed import PrintedTable
from toltools.course.task import Given, Task
from toltools.course.task_kinds.hand_rounding import half_unit, rounding_errors, rounding_of
from toltools.drawing.kit.canvas import Drawing
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase
from toltools.solver.base.numbers import places_for
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import DEGREE, MM
from toltools.solver.core.model import RADIAN

Slopes = Mapping[str, float]


def chain_task(
    name: str,
    title: str,
    lesson: str,
    statement: str,
    hints: Sequence[str],
    *,
    chain: Callable[..., Chain],
    draw: Callable[[Random], Given],
    sketch: Callable[..., Drawing],
    halved: str = "",
    printed: PrintedTable | None = None,
    follows: Mapping[str, str] | None = None,
) -> Task:
    """Make a task that asks for a chain's worst case, and for the sensitivities if it is curved.

    Args:
        name: The task's name. It, `title`, `lesson`, `statement`, `hints`, `draw` and `printed` go to `Task`.
        chain: Builds the chain from the given values.
        sketch: Draws that chain.
        halved: A member that enters the formula as its half.
        follows: Formulas by which one answer follows from others. `{A1}` stands for that member's nominal.

    Returns:
        The task. Without a lesson it is a teacher's own, and is drawn alike in every release.
    """

    @lru_cache(maxsize=32)
    def solved(*given: tuple[str, str]) -> tuple[Chain, AnswerKey]:
        built = chain(**dict(given))
        return built, _plain_key(built, halved)

    def key(given: Given) -> AnswerKey:
        return _full_key(*solved(*given.items()), follows or {})

    return Task(
        name,
        title,
        lesson,
        statement,
        hints,
        draw,
        key,
        working=lambda given: chain(**given).worst_case().steps(),
        picture=lambda given: sketch(chain(**given), solved=False),
        printed=printed,
        trial_key=None if lesson else lambda given: solved(*given.items())[1],
    )


def worst_case_key(chain: Chain) -> AnswerKey:
    """The key that asks for a chain's nominal and worst-case deviations."""
    return _full_key(chain, _plain_key(chain, ""), {})


def _full_key(chain: Chain, plain_key: AnswerKey, follows: Mapping[str, str]) -> AnswerKey:
    nominals = {member: figure(size.nominal) for member, size in chain.members.items()}
    ways = _follows(chain, plain_key.answers)
    for quantity, formula in follows.items():
        ways.setdefault(quantity, []).append(formula.format_map(nominals))
    quantities = _with_room_for_rounding(chain, plain_key)
    right, slips = plain_key.answers, [*plain_key.slips, *_copies(chain, plain_key)]
    # A slip in a ± member, or in its product, moves the two ends apart by the same amount.
    siblings = {"lower": [f"{figure(right['upper'] + right['lower'])} - upper"]}
    return AnswerKey(quantities, right, slips, ways, siblings)


def deviation_slips(right: Answers, *, unit: str = MM) -> Iterator[Slip]:
    """Mistakes in writing down any nominal with its two deviations."""
    nominal, lower, upper = right["nominal"], right["lower"], right["upper"]
    yield Slip("exchanged", {"lower": upper, "upper": lower})
    if nominal:
        yield Slip("limits", {"lower": nominal + lower, "upper": nominal + upper})
    if unit == MM:
        yield Slip("micrometres", {"lower": 1000 * lower, "upper": 1000 * upper})
    for scale in (2, 0.5):
        yield Slip("half-tolerance", {"lower": scale * lower, "upper": scale * upper})


def _plain_key(chain: Chain, halved: str) -> AnswerKey:
    """The key before room is made for rounding. A change to its slips or tolerances redraws task files."""
    result, slopes = chain.worst_case(), chain.sensitivities()
    if result.warnings:
        raise ToleranceError(result.warnings[0])
    places = places_for(result.tolerance)
    slack = 10**-places * (0.5 if result.places is None else 1.5)
    right = {"nominal": result.nominal, "lower": result.lower, "upper": result.upper}
    quantities, nominal_slack = [], slack
    if not chain.model.formula.linear:
        quantities = [_sensitivity(chain, name, slopes[name]) for name in chain.members]
        nominal_slack = max(slack, min(0.005, result.tolerance / 4))
        right = {**{f"d{name}": slope for name, slope in slopes.items()}, **right}
    quantities += [
        Quantity("nominal", Phrase("Nominal size"), result.unit, nominal_slack, places),
        Quantity("upper", Phrase("Upper deviation"), result.unit, slack, places),
        Quantity("lower", Phrase("Lower deviation"), result.unit, slack, places),
    ]
    slips = [*_member_slips(chain, slopes, result.nominal, halved), *deviation_slips(right, unit=result.unit)]
    return AnswerKey(quantities, right, slips)


def _sensitivity(chain: Chain, name: str, slope: float) -> Quantity:
    result, member = chain.model.unit, chain.members[name].unit
    units = {
        DEGREE: Phrase("{unit} per degree", context="unit", unit=result or 1),
        MM: Phrase("{unit} per mm", context="unit", unit=result or 1),
    }
    return Quantity(
        f"d{name}",
        Phrase("Sensitivity ∂{closing}/∂{name}", closing=chain.name, name=name),
        "" if result == member else units.get(member, result),
        min(0.005, abs(slope) / 50) or 0.005,
        places_for(slope, 3 if abs(slope) < 0.1 else 2),
    )


def _with_room_for_rounding(chain: Chain, key: AnswerKey) -> list[Quantity]:
    """The quantities, with tolerances that pass a student who rounds at every step."""
    asked = {quantity.name: quantity for quantity in key.quantities}
    places = asked["nominal"].places
    half, errors = half_unit(places), rounding_errors(chain.model, places)
    needed, products = {"nominal": errors.value + half}, []
    if chain.model.formula.linear:
        for name, slope in chain.sensitivities().items():
            ends = chain.members[name].lower, chain.members[name].upper
            rounded = max(rounding_of(slope * end, places) for end in ends)
            products.append(rounded + rounding_of(slope, 3) * max(map(abs, ends)))
    else:
        for name, member in chain.members.items():
            needed[f"d{name}"] = errors.slopes[name] + half_unit(asked[f"d{name}"].places)
            # By the field's middle and half its tolerance, a member has two products to round.
            products.append(1.5 * half + needed[f"d{name}"] * max(abs(member.lower), abs(member.upper)))
        for name in _factors(chain, key.answers):
            by_slope = needed[f"d{name}"] * abs(chain.members[name].nominal) + half
            needed["nominal"] = max(needed["nominal"], by_slope)
    needed["upper"] = needed["lower"] = sum(products) + half
    return [
        replace(q, tolerance=round(needed[q.name], 10)) if needed[q.name] > q.tolerance + 1e-10 else q
        for q in key.quantities
    ]


def _factors(chain: Chain, right: Answers) -> list[str]:
    """The members that give the nominal when multiplied by their sensitivity, as both do for an arc's length."""
    return [n for n, m in chain.members.items() if abs(right[f"d{n}"] * m.nominal - right["nominal"]) < 1e-9]


def _member_slips(chain: Chain, slopes: Slopes, nominal: float, halved: str) -> Iterator[Slip]:
    fields = {name: (m.nominal, m.lower, m.upper) for name, m in chain.members.items()}
    linear = chain.model.formula.linear

    def worked_with(changes: Slopes) -> Answers:
        """The answers of a student who works rightly, but with some wrong sensitivities."""
        own = {**slopes, **changes}
        moves = [(own[name] * lower, own[name] * upper) for name, (_, lower, upper) in fields.items()]
        ends = {"lower": sum(map(min, moves)), "upper": sum(map(max, moves))}
        if linear:
            return {"nominal": nominal + sum((own[n] - slopes[n]) * fields[n][0] for n in changes), **ends}
        return {**{f"d{name}": slope for name, slope in own.items()}, **ends}

    varying = [name for name, (_, lower, upper) in fields.items() if slopes[name] and lower != upper]
    if halved:
        yield Slip("chain-rule", worked_with({halved: 2 * slopes[halved]}))
    if angles := [name for name in varying if chain.members[name].unit == DEGREE != chain.model.unit]:
        yield Slip("radians", worked_with({name: slopes[name] / float(RADIAN) for name in angles}))
    if decreasing := [name for name in varying if slopes[name] < 0]:
        lower, upper = (sum(slopes[name] * fields[name][end] for name in varying) for end in (1, 2))
        yield Slip("not-swapped", {"lower": lower, "upper": upper}, ", ".join(decreasing))
    if any(abs(slopes[name]) != 1 for name in varying):
        yield Slip("no-derivatives", worked_with({n: s / abs(s) for n, s in slopes.items() if s}))
    for name in varying:
        if not linear or chain.members[name].middle:  # 0 ±t has no direction to get wrong
            yield Slip("direction", worked_with({name: -slopes[name]}), name)
        yield Slip("left-out", worked_with({name: 0}), name)


def _copies(chain: Chain, key: AnswerKey) -> list[Slip]:
    """A member's nominal given as the result's. In a plain sum that is another member left out."""
    if chain.model.formula.linear:
        return []
    nominals = dict.fromkeys(member.nominal for member in chain.members.values() if member.nominal)
    return [slip for size in nominals if key.shows(slip := Slip(COPIED, {"nominal": size}))]


def _follows(chain: Chain, right: Answers) -> dict[str, list[str]]:
    """How the answers follow from the student's own sensitivities, nominal and other deviation."""
    ways = {end: [f"{figure(right['nominal'] + right[end])} - nominal"] for end in ("lower", "upper")}
    linear, members = chain.model.formula.linear, chain.members
    if linear:
        width = figure(right["upper"] - right["lower"])
    else:
        width = " + ".join(f"abs(d{name}) * {figure(m.tolerance)}" for name, m in members.items())
    ways["lower"].append(f"upper - ({width})")
    ways["upper"].append(f"lower + {width}")
    if linear:
        return ways
    for end, sign in (("lower", "-"), ("upper", "+")):  # Σ ξ·(field's middle) ± Σ |ξ|·T/2
        terms = (
            f"d{name} * {figure((m.lower + m.upper) / 2)} {sign} abs(d{name}) * {figure(m.tolerance / 2)}"
            for name, m in members.items()
        )
        ways[end].insert(0, " + ".join(terms))
    ways["nominal"] = [f"d{name} * {figure(members[name].nominal)}" for name in _factors(chain, right)]
    lengths = {name: m.nominal for name, m in members.items() if m.unit != DEGREE}
    if 1 < len(lengths) < len(members):
        # Beside an angle, a length's sensitivity is the sine or the arc that the nominal needs as well.
        terms = (f"d{name} * {figure(size)}" for name, size in lengths.items())
        rest = right["nominal"] - sum(right[f"d{name}"] * size for name, size in lengths.items())
        if abs(rest) < 1e-9:
            ways["nominal"].append(" + ".join(terms))
    return {name: formulas for name, formulas in ways.items() if formulas}
