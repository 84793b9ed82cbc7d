"""Lesson 18: a working size after a change of datum, and the check of a whole plan."""

from collections.abc import Mapping
from dataclasses import replace
from random import Random

from toltools.course.answer_key import AnswerKey, Quantity, Slip, figure
from toltools.course.choices import mixed_key, yes_or_no
from toltools.course.task import Given, Task
from toltools.course.task_kinds.design_tasks import design_task
from toltools.course.task_kinds.textbook import between, hundredths, pick, toleranced
from toltools.course.task_kinds.wording import SOUGHT_MEMBER, THREE_DECIMALS
from toltools.drawing.diagrams.process_plans import tolerance_chart
from toltools.drawing.kit.canvas import Drawing
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, sentences, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.chain import Chain
from toltools.solver.process_plan import ProcessPlan
from toltools.solver.reading.sizes import Size, dim
from toltools.solver.working.steps import Step, Steps

#: A shaft with a collar between L and M.
_FACES = {"K": "left", "L": "left", "M": "right", "N": "right"}
_FACES_CUT = "KLNMLM"
_DATUMS = "Datums of cuts 1 to 6"
_CLEAR_OF_ZERO = 0.015  #: no verdict may hang on whether a stock of zero is enough


def _draw_change(chance: Random) -> Given:
    left, collar, right = between(chance, 20, 60), between(chance, 12, 40), between(chance, 25, 70)
    first = toleranced(chance, left + collar + right, hundredths(4, 16), "±-/")
    second = toleranced(chance, left, hundredths(3, 12), "±+/")
    below = between(chance, 0.1, 0.4, 0.01)
    used = dim(first).tolerance + dim(second).tolerance
    above = between(chance, max(0.05, used + 0.05 - below), max(0.45, used), 0.01)
    required = f"{format_number(collar)} +{format_number(above)}/-{format_number(below)}"
    return {"C1": first, "C2": second, "C3": "?", "required": required}


def _plan_of_change(sizes: Mapping[str, Size], required: str) -> ProcessPlan:
    cuts = [("K", "N", sizes["C1"]), ("K", "L", sizes["C2"]), ("N", "M", sizes["C3"])]
    return ProcessPlan(_FACES, [], cuts, [("L", "M", required)])


def _chart_of_change(chain: Chain, *, solved: bool, required: str) -> Drawing:
    return tolerance_chart(_plan_of_change(chain.members, required), solved=solved)


def _working_of_change(given: Given) -> Steps:
    """The plan's own chain is solved, so that the working begins with the walk."""
    width = _plan_of_change(given, given["required"]).chain("L", "M", "width")
    return width.solve_for("C3", given["required"]).steps()


def _draw_plan(chance: Random) -> Given:
    """Both ends are faced, and both sides of the collar are turned and then ground. The datums vary."""
    datums = ["N", pick(chance, "KKN"), "K", pick(chance, "KLN"), pick(chance, "KN"), pick(chance, "KN")]
    left, collar, right = between(chance, 25, 60), between(chance, 12, 45), between(chance, 30, 70)
    length, saw = left + collar + right, between(chance, 2, 3, 0.5)
    places = {"K": -saw, "N": length + saw}
    given = {"B1": f"{format_number(length + 2 * saw)} ±1"}
    stock_of_l, stock_of_m = between(chance, 0.8, 1, 0.1), between(chance, 0.1, 0.48, 0.01)
    aims = [0, left - stock_of_l, length, left + collar + stock_of_m, left, left + collar]
    deviations = [(15, 25), (5, 15), (4, 15), (5, 18), (2, 9), (2, 9)]
    for number, (datum, face, aim, ends) in enumerate(
        zip(datums, _FACES_CUT, aims, deviations, strict=True), 1
    ):
        given[f"C{number}"] = toleranced(chance, round(abs(aim - places[datum]), 2), hundredths(*ends), "±")
        places[face] = aim
    return {**given, _DATUMS: ", ".join(datums)}


def _plan(given: Given) -> ProcessPlan:
    sizes = [given[f"C{number}"] for number in range(1, 7)]
    cuts = list(zip(given[_DATUMS].split(", "), _FACES_CUT, sizes, strict=True))
    return ProcessPlan(_FACES, [("K", "N", given["B1"])], cuts)


def _key_of_plan(given: Given) -> AnswerKey:
    plan = _plan(given)
    width, stock = plan.chain("L", "M").worst_case(), plan.stock(6).worst_case()
    if abs(stock.min) < _CLEAR_OF_ZERO:
        raise ToleranceError(tr("The smallest stock is too close to zero."))
    right = {"width": width.nominal, "deviation": width.upper, "stock": stock.nominal, "least": stock.min}
    quantities = [
        Quantity("width", Phrase("Nominal width of the collar, L to M")),
        Quantity("deviation", Phrase("Deviation of that width, ±"), signed=False),
        Quantity("stock", Phrase("Nominal stock of cut 6")),
        Quantity("least", Phrase("Smallest stock of cut 6")),
    ]
    turned = (
        ProcessPlan(_FACES, plan.blank.values(), list(plan.cuts.values())[:4]).chain("L", "M").worst_case()
    )
    of_all_cuts = sum(cut.size.upper for cut in plan.cuts.values())
    slips = [
        Slip("old-state", {"width": turned.nominal, "deviation": turned.upper}),
        Slip("own-cut-only", {"least": stock.nominal - plan.members["C6"].upper}),
        Slip("all-cuts", {"deviation": of_all_cuts, "least": stock.nominal - of_all_cuts}),
        Slip("half-tolerance", {"deviation": width.tolerance, "least": stock.nominal - stock.tolerance}),
        Slip("wrong-limit", {"least": stock.max}),
    ]
    follows = {"least": [f"stock - {figure(stock.upper)}"]}
    # A slip in a size of both chains takes from the stock what it adds to the deviation.
    siblings = {"least": [f"{figure(stock.min + width.upper)} - deviation"]}
    verdict = yes_or_no(
        "cleans_up",
        Phrase("Does cut 6 always clean up?"),
        stock.min > 0,
        wrong_yes="nominal-stock",
        yes_when="least > 0",
        no_when="least <= 0",
    )
    return mixed_key(given, AnswerKey(quantities, right, slips, follows, siblings), verdict)


def _working_of_plan(given: Given) -> Steps:
    plan, steps = _plan(given), []
    chains = (
        (tr("The collar: the walk"), tr("The collar: its size"), plan.chain("L", "M", "width")),
        (tr("The stock: the walk"), tr("The stock: its size"), plan.stock(6)),
    )
    for of_walk, of_size, chain in chains:
        walk, _, nominal, upper, *_, result = chain.worst_case().steps()
        steps.append(Step(of_walk, note=walk.note, table=walk.table))
        note = tr("Every size has a symmetric field, so the deviations simply add.")
        steps.append(Step(of_size, [*nominal.lines, *upper.lines, *result.lines], note))
    if plan.stock(6).worst_case().min > 0:
        verdict = tr("The smallest stock is positive, so cut 6 always cleans up.")
    else:
        verdict = tr("The smallest stock is negative, so cut 6 may not clean up.")
    return Steps([*steps, Step(tr("Verdict"), note=verdict)])


_CHANGE_OF_DATUM = design_task(
    "change-of-datum",
    Phrase("A working size from another datum"),
    "18",
    sentences(
        Phrase(
            "The drawing requires the width of the collar, from L to M. The workshop turns the shaft "
            "round, and measures M from the other end. Find the working size C3, by the worst case."
        ),
        SOUGHT_MEMBER,
    ),
    [
        Phrase("Nobody makes the width directly, so it closes the chain. Walk from L to M along the cuts."),
        Phrase("The chain is width = C1 − C2 − C3. The tolerance of C3 is what the other two leave."),
        Phrase("C3 is decreasing. The upper deviation of the width is ES(C1) − EI(C2) − EI(C3)."),
    ],
    "width = C1 - C2 - C3",
    "C3",
    _draw_change,
    _chart_of_change,
)

TASKS = [
    replace(_CHANGE_OF_DATUM, working=_working_of_change),
    Task(
        "process-plan",
        Phrase("Check a process plan"),
        "18",
        sentences(
            Phrase(
                "The sides L and M of a collar are turned by cuts 2 and 4, and ground by cuts 5 and 6. In the "
                "chart a dot marks a cut's datum, and an arrow the face that is cut. Use the worst case. Find "
                "the finished width of the collar and the stock of cut 6, and say whether that cut always "
                "cleans up. A stock is negative where the tool misses the face."
            ),
            THREE_DECIMALS,
        ),
        [
            Phrase(
                "For the width, start at the arrowheads of cuts 5 and 6. Go along each to its dot, and up that "
                "line."
            ),
            Phrase(
                "For the stock, start at the arrowheads of cuts 6 and 4. M looks right, so the stock is the "
                "place of its old state less that of its new one."
            ),
            Phrase(
                "K and N have two states each. A dot belongs to the state that exists when that cut is made."
            ),
            Phrase("The smallest stock is the nominal stock less the ± of every size on its path."),
        ],
        _draw_plan,
        _key_of_plan,
        _working_of_plan,
        lambda given: tolerance_chart(_plan(given), solved=False),
    ),
]
