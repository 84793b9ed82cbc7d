"""What all worst-case check tasks share: their quantities, and the answers that the usual mistakes give."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from random import Random

from toltools.chain import Chain
from toltools.core.dimension import DEGREE, MM
from toltools.core.errors import ToleranceError
from toltools.core.model import RADIAN
from toltools.core.numbers import places_for, plain
from toltools.course.answer_key import AnswerKey, Answers, Quantity, Slip
from toltools.course.printed import PrintedTable
from toltools.course.task import Given, Task
from toltools.drawing.canvas import Drawing

Slopes = Mapping[str, float]


def chain_task(
    name: str, title: str, lesson: str, statement: str, hints: Sequence[str], *, chain: Callable[..., Chain],
    draw: Callable[[Random], Given], sketch: Callable[..., Drawing], halved: str = "",
    printed: PrintedTable | None = None,
) -> Task:  # fmt: skip
    """A task that asks for a chain's worst case. `halved` names a member that enters as its half."""
    return Task(
        name, title, lesson, statement, hints, draw,
        key=lambda given: worst_case_key(chain(**given), halved),
        working=lambda given: chain(**given).worst_case().steps(),
        picture=lambda given: sketch(chain(**given), solved=False),
        printed=printed,
    )  # fmt: skip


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


def worst_case_key(chain: Chain, halved: str = "") -> AnswerKey:
    """The nominal and the deviations, and before them the sensitivities of a curved chain."""
    result, slopes = chain.worst_case(), chain.sensitivities()
    if result.warnings:
        raise ToleranceError(result.warnings[0])
    curved = not chain.model.formula.linear
    quantities = [
        Quantity(
            f"d{name}",
            f"Sensitivity ∂{chain.name}/∂{name}",
            _per(result.unit, member.unit),
            min(0.005, abs(slopes[name]) / 50) or 0.005,
            places_for(slopes[name], 2 + (abs(slopes[name]) < 0.1)),
        )
        for name, member in chain.members.items()
        if curved
    ]
    # Sensitivities rounded to three decimals, and each product rounded again, still pass.
    places = places_for(result.tolerance)
    slack = 10**-places * (0.5 if result.places is None else 1.5)
    quantities += [
        Quantity(
            "nominal",
            "Nominal size",
            result.unit,
            max(slack, min(0.005, result.tolerance / 4)) if curved else slack,
            places,
        ),
        Quantity("upper", "Upper deviation", result.unit, slack, places),
        Quantity("lower", "Lower deviation", result.unit, slack, places),
    ]
    right = {
        **_first_order(chain, slopes),
        "nominal": result.nominal,
        "lower": result.lower,
        "upper": result.upper,
    }
    slips = [*_member_slips(chain, slopes, halved), *deviation_slips(right, unit=result.unit)]
    return AnswerKey(quantities, right, slips, _follows(chain) if curved else {})


def _per(result: str, member: str) -> str:
    return "" if result == member else f"{result or 1} per {'degree' if member == DEGREE else member}"


def _first_order(chain: Chain, slopes: Slopes) -> dict[str, float]:
    """The answers of a student who works rightly from these sensitivities."""
    moves = [(slopes[name] * m.lower, slopes[name] * m.upper) for name, m in chain.members.items()]
    answers = {"lower": sum(map(min, moves)), "upper": sum(map(max, moves))}
    if not chain.model.formula.linear:
        return {**{f"d{name}": slope for name, slope in slopes.items()}, **answers}
    true = chain.sensitivities()
    shift = sum((slopes[name] - true[name]) * member.nominal for name, member in chain.members.items())
    return {"nominal": float(chain.model.value(chain.model.point())) + shift, **answers}


def _member_slips(chain: Chain, slopes: Slopes, halved: str) -> Iterator[Slip]:
    members = chain.members
    varying = [name for name, member in members.items() if slopes[name] and member.tolerance]
    if halved:
        yield Slip("chain-rule", _first_order(chain, {**slopes, halved: 2 * slopes[halved]}))
    if angles := [name for name in varying if members[name].unit == DEGREE != chain.model.unit]:
        yield Slip(
            "radians", _first_order(chain, {**slopes, **{n: slopes[n] / float(RADIAN) for n in angles}})
        )
    if decreasing := [name for name in varying if slopes[name] < 0]:
        answers = {
            end: sum(slopes[n] * getattr(members[n], end) for n in varying) for end in ("lower", "upper")
        }
        yield Slip("not-swapped", answers, ", ".join(decreasing))
    if any(abs(slopes[name]) != 1 for name in varying):
        signs = {name: float((slope > 0) - (slope < 0)) for name, slope in slopes.items()}
        yield Slip("no-derivatives", _first_order(chain, signs))
    for name in varying:
        if members[name].middle or not chain.model.formula.linear:  # 0 ±t has no direction to get wrong
            yield Slip("direction", _first_order(chain, {**slopes, name: -slopes[name]}), name)
        yield Slip("left-out", _first_order(chain, {**slopes, name: 0}), name)


def _follows(chain: Chain) -> dict[str, str]:
    """Each deviation from the student's own sensitivities: Σ ξ·(field's middle) ± Σ |ξ|·T/2."""
    return {
        end: " + ".join(
            f"d{name} * {plain((m.lower + m.upper) / 2, 12)} {sign} abs(d{name}) * {plain(m.tolerance / 2, 12)}"
            for name, m in chain.members.items()
        )
        for end, sign in (("lower", "-"), ("upper", "+"))
    }
