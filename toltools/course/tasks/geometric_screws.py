"""Lesson 19: the holes for a screw that can lean."""

from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between, pick
from toltools.course.task_kinds.wording import THREE_DECIMALS
from toltools.drawing.parts.joints import fastener_joint
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.fasteners import Joint, fixed_fastener
from toltools.solver.reading.sizes import dim
from toltools.solver.working.steps import Step, Steps

_SCREW_DATA = ("screw", "T1, cover", "T2, tapped hole", "P", "D", "drilled hole")


def _draw_screws(chance: Random) -> Given:
    screw, zone = pick(chance, (5, 6, 8, 10, 12, 14, 16, 20)), between(chance, 0.1, 0.5, 0.02)
    tapped, above = f"Ø{between(chance, 0.1, 0.4, 0.01)}", format_number(between(chance, 6, 24))
    below = format_number(between(chance, screw, 2 * screw + 4))
    hole = f"Ø{format_number(screw + between(chance, zone + 0.3, 1.8, 0.1))} +{pick(chance, (0.2, 0.3))}/0"
    return dict(zip(_SCREW_DATA, (f"M{screw}", f"Ø{zone}", tapped, above, below, hole), strict=True))


def _joints(given: Given) -> tuple[Joint, Joint, Joint]:
    """The joint as drawn with a projected zone and without one, and the joint whose tapped hole is sought."""
    screw, cover, tapped, above, below, hole = (given[name] for name in _SCREW_DATA)
    return (
        fixed_fastener(screw, zone=cover, fixed_zone=tapped, projected=True),
        fixed_fastener(screw, hole=hole, zone=cover, fixed_zone=tapped, projection=above, depth=below),
        fixed_fastener(screw, hole=hole, zone=cover, projection=above, depth=below),
    )


def _screws_key(given: Given) -> AnswerKey:
    projected, drawn, sought = _joints(given)
    screw, cover, tapped = drawn.fastener, drawn.zone, drawn.fixed_zone or 0
    ratio = float(given["P"]) / float(given["D"])

    def answers(lever: float, hole: float = drawn.hole) -> dict[str, float]:
        needed = screw + cover + lever * tapped
        return {"plain": needed, "spare": hole - needed, "zone": (hole - screw - cover) / lever}

    right = {"projected": projected.hole, "plain": drawn.hole - drawn.spare, "spare": drawn.spare}
    right["zone"] = sought.fixed_zone or 0
    slips = [
        Slip("floating-for-fixed", {"projected": screw + cover}),
        Slip("lean-ignored", answers(1)),
        Slip("lean-halved", answers(1 + ratio)),
        Slip("lever-inverted", answers(1 + 2 / ratio)),
        Slip("wrong-limit", answers(1 + 2 * ratio, dim(given["drilled hole"]).max)),
    ]
    quantities = [
        Quantity("projected", Phrase("Smallest hole, if T2 is projected")),
        Quantity("plain", Phrase("Smallest hole, if it is not"), tolerance=0.001),
        Quantity("spare", Phrase("Play left in the drilled hole"), tolerance=0.001),
        Quantity("zone", Phrase("Largest T2 for the drilled hole"), tolerance=0.0015),
    ]
    room, taken = figure((drawn.hole - screw - cover) * tapped), figure(screw + cover)
    follows = {"spare": f"{figure(drawn.hole)} - plain"}
    return AnswerKey(quantities, right, slips, follows, {"zone": [f"{room}/(plain - {taken})"]})


def _screws_working(given: Given) -> Steps:
    projected, drawn, sought = _joints(given)
    needed = format_number(drawn.hole - drawn.spare, 4)
    index = tr("needed", context="index")
    spare = rf"H - H_{{\mathrm{{{index}}}}} = {format_number(drawn.hole)} - {needed} = {format_number(drawn.spare, 4)}"
    return Steps(
        [
            Step(tr("With a projected zone"), projected.working[-1].lines),
            *drawn.working,
            Step(tr("The play that is left"), [spare], drawn.verdict),
            sought.working[-1],
        ]
    )


TASKS = [
    Task(
        "screw-holes",
        Phrase("The holes for a screw"),
        "19",
        sentences(
            Phrase(
                "A cover of thickness P is held by screws that are engaged over the depth D. Use the formula "
                "of a fixed fastener. Find the smallest hole H that is needed if T2 is projected, and if it is "
                "not. The drawing has no projected zone: find the play that is left in the drilled hole "
                "(negative if the screw can jam), and the largest T2 that this hole allows."
            ),
            THREE_DECIMALS,
        ),
        [
            Phrase("With a projected zone, H = F + T1 + T2. F is the screw's nominal diameter."),
            Phrase("Without one, T2 counts k = 1 + 2P/D times."),
            Phrase("Take the drilled hole at its smallest. Put it into the same formula, and solve for T2."),
        ],
        _draw_screws,
        _screws_key,
        _screws_working,
        lambda given: fastener_joint("fixed"),
    ),
]
