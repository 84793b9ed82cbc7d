"""Lesson 04: what the worst case of a gap means for the design."""

from dataclasses import replace
from random import Random

from toltools.course.answer_key import AnswerKey, Slip, figure
from toltools.course.choices import Option, choice, mixed_key, yes_or_no
from toltools.course.task import Given
from toltools.course.task_kinds.chain_tasks import chain_task
from toltools.course.task_kinds.textbook import between, hundredths, pick, toleranced
from toltools.course.task_kinds.wording import SIGNED_DEVIATIONS, THREE_DECIMALS
from toltools.drawing.parts.linear import blind_screw, circlip_wheel
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.chain import Chain
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps

_ASK = sentences(
    Phrase("Find the nominal size of the gap and its deviations by the worst case."),
    SIGNED_DEVIATIONS,
    THREE_DECIMALS,
)
_REMEDIES = {
    "nothing": Phrase("nothing", context="option"),
    "move": Phrase("move a field", context="option"),
    "narrow": Phrase("narrow a field", context="option"),
}
_SHORT_REMEDIES = {"nothing": ("nic",), "move": ("move", "posunout"), "narrow": ("narrow", "zúžit")}
_REASONS = {
    "nothing": Phrase("Both limits lie within the requirement, so nothing must change."),
    "move": Phrase(
        "One limit lies outside, but the gap varies by less than is allowed. Moving a field is enough."
    ),
    "narrow": Phrase(
        "The gap varies by more than is allowed. No move can help, so a field must be narrowed."
    ),
}


def _screw_chain(**given: str) -> Chain:
    return Chain("gap = A1 + A2 + A3 - A4", **{name: given[name] for name in ("A1", "A2", "A3", "A4")})


def _draw_screw(chance: Random) -> Given:
    washer, thread = pick(chance, (1.6, 2, 2.5, 3)), between(chance, 12, 24)
    screw = 5 * between(chance, (washer + thread + 8) / 5, 12)
    given = {
        "A1": toleranced(chance, washer, hundredths(10, 30), "±"),
        "A2": toleranced(chance, screw - washer - thread, hundredths(5, 30), "±/-"),
        "A3": toleranced(chance, thread, (0.5, 0.6, 0.8, 1), "+"),
        "A4": toleranced(chance, screw, hundredths(25, 50), "±"),
    }
    # The nominal gap is zero so far. A thicker cover puts the smallest gap just above or just below zero.
    smallest = pick(chance, (1, -1)) * between(chance, 0.06, 0.4, 0.01)
    cover = dim(given["A2"])
    thickness = round(20 * (cover.nominal + smallest - _screw_chain(**given).worst_case().min)) / 20
    given["A2"] = str(dim(f"{thickness} {cover.upper:+}/{cover.lower:+}"))
    return {**given, "drilled depth": f"{format_number(thread + between(chance, 3, 6))} +1/0"}


_SCREW = chain_task(
    "screw-thread",
    Phrase("Does the screw jam?"),
    "04",
    sentences(
        Phrase(
            "A screw of length A4 holds a washer A1 and a cover A2. The full thread in the hole is A3 deep."
        ),
        _ASK,
        Phrase("Then say whether every screw can clamp its cover."),
    ),
    [
        Phrase(
            "Walk from the tip of the screw to its head, and back through the parts. Not every size is in "
            "the loop."
        ),
        Phrase("gap = A1 + A2 + A3 − A4. The screw is the only decreasing member."),
        Phrase(
            "Every screw clamps only if the smallest gap, the nominal size plus the lower deviation, is "
            "not negative."
        ),
    ],
    chain=_screw_chain,
    draw=_draw_screw,
    sketch=blind_screw,
)


def _screw_key(given: Given) -> AnswerKey:
    to_the_bottom = _SCREW.key({**given, "A3": given["drilled depth"]}).answers
    verdict = yes_or_no(
        "clamps",
        Phrase("Does every screw clamp its cover?"),
        _screw_chain(**given).worst_case().min >= 0,
        wrong_yes="gap-misjudged",
        wrong_no="gap-misjudged",
        yes_when="nominal + lower >= 0",
        no_when="nominal + lower < 0",
    )
    return mixed_key(given, _SCREW.key(given).with_slip(Slip("drilled-depth", to_the_bottom)), verdict)


def _screw_working(given: Given) -> Steps:
    smallest = _screw_chain(**given).worst_case().min
    verdict = (
        tr("Every screw clamps its cover.") if smallest >= 0 else tr("Some screws jam before they clamp.")
    )
    note = sentences(
        tr("The smallest gap is {gap} mm.", gap=format_number(smallest)),
        verdict,
        tr("The drilled depth is not in the loop."),
    )
    return Steps([*_SCREW.working(given), Step(tr("Decision"), note=note)])


def wheel_chain(**given: str) -> Chain:
    """The gap between a wheel and its circlip."""
    return Chain("gap = A1 - A2 - A3", **{name: given[name] for name in ("A1", "A2", "A3")})


def draw_wheel(chance: Random) -> Given:
    """The place of a groove, a wheel and a circlip."""
    wheel, clip = between(chance, 16, 60), pick(chance, (1.2, 1.5, 1.75, 2, 2.5))
    groove = round(wheel + clip + between(chance, 0.5, 1.2, 0.01), 2)
    return {
        "A1": toleranced(chance, groove, hundredths(4, 20), "±"),
        "A2": toleranced(chance, wheel, hundredths(3, 16), "/"),
        "A3": toleranced(chance, clip, hundredths(4, 9), "-"),
    }


def _draw_required_gap(chance: Random) -> Given:
    given = draw_wheel(chance)
    gap = wheel_chain(**given).worst_case()
    little, more = between(chance, 0.01, 0.05, 0.01), between(chance, 0.06, 0.1, 0.01)
    # The room that the requirement leaves at the two ends: at both, more than it lacks, or less than it lacks.
    room = pick(chance, ((little, more), (-little, more), (little, -more)))
    below, above = pick(chance, (room, room[::-1]))
    return {**given, "required gap": f"{gap.min - below:.2f}..{gap.max + above:.2f}"}


_WHEEL = chain_task(
    "what-to-change",
    Phrase("Move or narrow?"),
    "04",
    sentences(
        Phrase("A circlip A3 holds a wheel A2."),
        _ASK,
        Phrase(
            "Then compare the gap with the required one, and choose the cheapest change that makes every "
            "assembly good."
        ),
    ),
    [
        Phrase("gap = A1 − A2 − A3. Both decreasing members swap their deviations."),
        Phrase("Turn your deviations into limits. If both lie within the requirement, nothing must change."),
        Phrase(
            "If not, compare the gap's tolerance with the width of the requirement. A move cannot make it "
            "smaller."
        ),
    ],
    chain=wheel_chain,
    draw=_draw_required_gap,
    sketch=circlip_wheel,
)


def _remedy(given: Given) -> str:
    gap, required = wheel_chain(**given).worst_case(), dim(given["required gap"])
    if gap.tolerance > required.tolerance:
        return "narrow"
    return "nothing" if required.min <= gap.min and gap.max <= required.max else "move"


def _wheel_key(given: Given) -> AnswerKey:
    required, right = dim(given["required gap"]), _remedy(given)
    low, high, width = map(figure, (required.min, required.max, required.tolerance))
    narrow_enough = f"upper - lower <= {width}"
    when = {
        "nothing": f"nominal + lower >= {low} and nominal + upper <= {high}",
        "move": f"{narrow_enough} and nominal + lower < {low} or {narrow_enough} and nominal + upper > {high}",
        "narrow": f"upper - lower > {width}",
    }
    options = [
        Option(
            text,
            key,
            "gap-misjudged" if "nothing" in (key, right) else "move-or-narrow",
            when=when[key],
            also=_SHORT_REMEDIES[key],
        )
        for key, text in _REMEDIES.items()
    ]
    return mixed_key(
        given, _WHEEL.key(given), choice("change", Phrase("What to change"), options, right, shuffled=False)
    )


def _wheel_working(given: Given) -> Steps:
    required = dim(given["required gap"])
    low, high, width = map(format_number, (required.min, required.max, required.tolerance))
    allowed = tr(
        "The requirement is {low} to {high} mm, so it allows a tolerance of {width}.",
        low=low,
        high=high,
        width=width,
    )
    note = sentences(allowed, _REASONS[_remedy(given)])
    return Steps([*_WHEEL.working(given), Step(tr("Decision"), note=note)])


TASKS = [
    replace(_SCREW, key=_screw_key, working=_screw_working),
    replace(_WHEEL, key=_wheel_key, working=_wheel_working),
]
