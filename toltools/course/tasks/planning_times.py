"""Lesson 14: the labour and the lead time of an assembly that is built at several benches."""

from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.choices import choice, mixed_key
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between, pick
from toltools.drawing.diagrams.schemes import assembly_scheme
from toltools.drawing.kit.canvas import Drawing
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_fixed
from toltools.solver.working.steps import Step, Steps

#: The work, and the range of its minutes.
_WORK = {
    "screw the studs in": (8, 60),
    "build the wheel unit": (5, 25),
    "build the shaft unit": (5, 30),
    "put the shaft unit in": (5, 25),
    "build the cover unit": (10, 90),
    "put the cover unit on": (5, 25),
}
_STARTS = (
    Phrase("screw the studs in", context="option"),
    Phrase("build the wheel unit", context="option"),
    Phrase("build the cover unit", context="option"),
)


def _minutes(given: Given) -> list[float]:
    return [float(given[work]) for work in _WORK]


def _paths(given: Given) -> dict[str, float]:
    """For each work that starts at once, the time from there to the end if nothing had to wait."""
    studs, wheel, shaft, shaft_in, cover, cover_on = _minutes(given)
    times = (studs + shaft_in + cover_on, wheel + shaft + shaft_in + cover_on, cover + cover_on)
    return dict(zip(_STARTS, times, strict=True))


def _draw(chance: Random) -> Given:
    slowest = pick(chance, _STARTS)
    for _ in range(200):
        given = {work: f"{between(chance, *span, 0.1):.1f}" for work, span in _WORK.items()}
        others = _paths(given)
        if others.pop(slowest) > max(others.values()) + 2:
            return given
    raise ToleranceError(tr("No work came out clearly the slowest."))


def _key(given: Given) -> AnswerKey:
    studs, wheel, shaft, shaft_in, cover, cover_on = minutes = _minutes(given)
    paths = _paths(given)
    ready = max(studs, wheel + shaft) + shaft_in
    right = {"labour": sum(minutes), "ready": ready, "lead": max(paths.values())}

    def from_ready(time: float) -> dict[str, float]:
        return {"ready": time, "lead": max(time, cover) + cover_on}

    slips = [
        Slip(
            "sum-incomplete",
            {"labour": studs + shaft_in + cover_on},
            Phrase("the subassemblies", context="slip"),
        ),
        Slip("all-in-sequence", from_ready(studs + wheel + shaft + shaft_in)),
    ]
    if wheel + shaft > studs:
        slips.append(
            Slip("no-waiting", from_ready(studs + shaft_in), Phrase("for the shaft unit", context="slip"))
        )
    if cover > ready:
        slips.append(
            Slip("no-waiting", {"lead": ready + cover_on}, Phrase("for the cover unit", context="slip"))
        )
    labels = {
        "labour": Phrase("Labour"),
        "ready": Phrase("Time at which the shaft unit is in"),
        "lead": Phrase("Lead time"),
    }
    quantities = [Quantity(name, label, "min", 0.05, 1) for name, label in labels.items()]
    follows = {"lead": f"max(ready, {figure(cover)}) + {figure(cover_on)}"}
    slowest = max(paths, key=paths.__getitem__)
    return mixed_key(
        given,
        AnswerKey(quantities, right, slips, follows),
        choice(
            "faster", Phrase("Which work, done a minute faster, shortens the lead time?"), _STARTS, slowest
        ),
    )


def _working(given: Given) -> Steps:
    studs, wheel, shaft, shaft_in, cover, cover_on = times = [format_fixed(t, 1) for t in _minutes(given)]
    key = _key(given)
    labour, ready, lead, slowest = (q.show(key.answers[q.name]) for q in key.quantities)
    return Steps(
        [
            Step(
                tr("Labour"), [f"{' + '.join(times)} = {labour}"], tr("All the work counts, at every bench.")
            ),
            Step(
                tr("The shaft unit is in"),
                [rf"\max({studs}, {wheel} + {shaft}) + {shaft_in} = {ready}"],
                tr(
                    "The housing and the shaft unit must both be ready. The shaft unit starts from the wheel unit."
                ),
            ),
            Step(
                tr("Lead time"),
                [rf"\max({ready}, {cover}) + {cover_on} = {lead}"],
                tr("The cover unit must be ready too."),
            ),
            Step(
                tr("Where a minute helps"),
                note=tr("The longest path to the end starts with this work: {work}.", work=slowest),
            ),
        ]
    )


def _scheme(given: Given) -> Drawing:
    wheel = [tr("shaft", context="scheme"), tr("key", context="scheme"), tr("wheel", context="scheme")]
    shaft = [{tr("wheel unit", context="scheme"): wheel}, f"2 × {tr('bearing', context='scheme')}"]
    cover = [tr("cover", context="scheme"), tr("seal", context="scheme"), tr("plug", context="scheme")]
    parts = [
        tr("housing", context="scheme"),
        f"6 × {tr('stud', context='scheme')}",
        {tr("shaft unit", context="scheme"): shaft},
        {tr("cover unit", context="scheme"): cover},
    ]
    return assembly_scheme({tr("gearbox", context="scheme"): parts})


TASKS = [
    Task(
        "assembly-time",
        Phrase("Labour and lead time"),
        "14",
        Phrase(
            "Each line of the scheme has its own bench and worker. Every piece of work starts as early as "
            "the scheme allows, counted from time 0. Find the labour, the time at which the shaft unit is "
            "in the housing, and the lead time. All times are in minutes; keep their decimals."
        ),
        [
            Phrase(
                "Labour is the sum of all the work. The lead time is the time on the clock when the gearbox is "
                "finished."
            ),
            Phrase(
                "The wheel unit is the base of the shaft unit, so these two are built one after the other."
            ),
            Phrase(
                "Where a subassembly enters, take the later of two times. Then add the work that puts it in."
            ),
        ],
        _draw,
        _key,
        _working,
        _scheme,
    )
]
