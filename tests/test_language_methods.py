"""The methods in another language: no English is left in a result or a working, and the numbers stay."""

import json
import math
import re
from collections import Counter
from functools import partial

import pseudo
import pytest
from right_calls import assemblies, process_plans, real_parts, solver

import toltools as t
from toltools import Assembly, Chain, Cost, Mechanism, ProcessPlan, ToleranceError, dim
from toltools.course.tasks import all_tasks
from toltools.drawing.sections.course_names import CourseAssembly
from toltools.exchange.chains.details import plan_data
from toltools.solver.base.language import ENGLISH, using_language
from toltools.solver.working import tex

GAP, SOUGHT, LEVER, STEEL = solver.GAP, solver.SOUGHT, solver.LEVER, real_parts.STEEL
ANGLES = Chain("K = A - B", A="60° ±1°", B="20° ?")
CURVED = Chain("K = sqrt(A^2 - B^2)", A="50 ±0.4", B="49 ±0.4")
UNEVEN = Chain("K = A - B", A=dim("50 ±0.5", distribution="uniform"), B=dim("40 ±0.1", cp=1.5))
STEPPED = {"A1": ("P.L", "P.R", "50 ±0.1"), "A2": ("P.L", "P.M", "20 ±0.2")}
#: What a user types, which every language shows as it is: names, functions and their arguments.
TYPED = {*t.__all__, "gap", "stock", "pin", "wheel", "play", "left", "right", "Cpk", "Ppk"}
TYPED |= {"True", "False", "None", "nan", "inf"}
#: The names of the members in the tasks, which no language changes.
MEMBERS = {"bearing", "collar", "cover", "end", "housing", "journal", "pinion", "ring", "room", "shaft"}
MEMBERS |= {"shoulder", "spacer", "tube", "width"}
MEMBERS |= {f"{part}{number}" for part in ("bearing", "cover", "ring", "tube") for number in range(1, 5)}


def crank():
    return Mechanism(["L*cos(phi) = S"], unknown={"phi": "50°"}, L="50 ±0.1", S="30 ±0.1").chain("phi")


def plan(last_cut):
    cuts = [("L", "K", "51 ±0.1"), ("L", "K", last_cut)]
    return ProcessPlan(process_plans.FACES, process_plans.BLANK, cuts, [("L", "K", "50 ±0.1")], "0.3")


def designs():
    return t.compare_designs(solver.DESIGN, t.Design(800, 3.5, 8, 9, 20, standard=4))


def sample():
    return t.measured([25.0] * 12 + [25.02] * 12 + [25.6], dim("25 ±0.05", cp=2))


RESULTS = {
    "worst case": CURVED.worst_case,
    "worst case at the middles": lambda: GAP.worst_case(at="middle"),
    "flat": Chain("L*cos(K)", L="100 ±0.05", K="0° ±1°").worst_case,
    "change of term": Chain("min(A, B)", A="10 ±0.2", B="10.1 ±0.2").worst_case,
    "true range": CURVED.exact_range,
    "true range inside a field": Chain("L*cos(K)", L="100 ±0.05", K="0° ±1°").exact_range,
    "mechanism": lambda: crank().exact_range(),
    "rss": UNEVEN.rss,
    "rss of a sample": lambda: Chain("K = A - B", A=sample(), B="20 ±0.1").rss(),
    "six sigma": GAP.six_sigma,
    "bender": Chain("K = A - B", A="50 ±0.5", B=40).bender,
    "mean shift": lambda: UNEVEN.mean_shift(0.2),
    "monte carlo": lambda: UNEVEN.monte_carlo(500, 1, truncate=["A"], correlation={("A", "B"): 0.5}),
    "impossible assemblies": lambda: CURVED.replace(B="49.9 ±0.4").monte_carlo(500, 1),
    "comparison": lambda: GAP.compare("0..0.4", runs=500, seed=1, bender=True, mean_shift=0.2),
    "warm": lambda: LEVER.at_temperature("400 ±20", expansion="aluminium").rss(),
    "temperatures": lambda: STEEL.over_temperatures(20, {"A": 60.5, "B": 150, "K": 150}, ">= -0.13"),
    "one temperature": lambda: LEVER.over_temperatures(0, 80, "40..60", expansion="steel"),
    "sought": lambda: GAP.solve_for("K", "0..1"),
    "sought by rss": lambda: LEVER.solve_for("K", "50 ±3", "rss"),
    "sought on a curve": lambda: LEVER.solve_for("K", "50 ±3"),
    "sought by search": lambda: LEVER.solve_for("L", "50 ±3", "exact-range"),
    "sought when warm": lambda: STEEL.at_temperature(80).solve_for("K", "0..1"),
    "equal tolerances": lambda: GAP.allocate("0..0.4", fixed=["K"], costs={"A": 1}),
    "equal grades": lambda: GAP.allocate("0..0.4", "equal-grade"),
    "least cost": lambda: GAP.allocate("0..0.4", "least-cost"),
    "least cost by rss": lambda: LEVER.allocate("50 ±3", "least-cost", "rss", costs={"L": 1, "K": 2}),
    "economic tolerance": lambda: t.economic_tolerance(Cost(1, most=0.05), 100),
    "shims": lambda: SOUGHT.shim_set("K", "0.1..0.3", even=True),
    "one shim": lambda: GAP.shim_set("K", "0..1", shim_tolerance=0.05),
    "fitting": lambda: GAP.fitting("K", "0.1..0.3"),
    "no fitting": lambda: SOUGHT.fitting("K", "0..1"),
    "adjustment": lambda: GAP.adjustment("K", "0.1..0.3"),
    "no adjustment": lambda: SOUGHT.adjustment("K", "0..1"),
    "rework": lambda: GAP.rework("0.1..0.3"),
    "rework by rss": lambda: GAP.rework("-1..0.3", method="rss"),
    "groups": lambda: t.sort_groups("50 +0.41", "50 -0.08/-0.49", clearance="0.4..0.58"),
    "unlike groups": lambda: t.sort_groups("50 H7", "50 s6", interference="0.025..0.05"),
    "too few groups": lambda: t.sort_groups("50 H7", "50 s6", interference="0.03..0.045", groups=2),
    "designs": designs,
    "walk": lambda: assemblies.PIN.chain("wheel.right", "pin.right").worst_case(),
    "detour": lambda: Assembly(STEPPED).chain("P.M", "P.R").worst_case(),
    "plan": lambda: plan("50 ±0.1"),
    "little stock": lambda: plan("50.7 ±0.1"),
    "no stock": lambda: plan("52 ±0.1"),
    "stock": lambda: plan("51 ±0.1").stock(2).worst_case(),
    "more stock": lambda: plan("50 ±0.1").leave_stock(1, 1, "B1"),
    "sample": sample,
    "guard band": lambda: t.guard_band("25 ±0.01", 0.004),
}


def shown(found):
    """All that a notebook can show of a thing and of its working, as text and as a page."""
    things = [found, found.steps()] if callable(getattr(found, "steps", None)) else [found]
    pages = [thing.page() if hasattr(thing, "page") else thing._repr_html_() for thing in things]
    texts = [repr(thing) for thing in things if not isinstance(thing, Chain)]
    return " ".join([*texts, *map(pseudo.seen_in, pages)])


def english_in(text, allowed=()):
    """What stands in quotes or is an argument is typed, so it does not count."""
    untyped = re.sub(r'"[^"]*"|\b[a-z]{2,}_[a-z_]+|\w+\(\w+=.*?\)|\b[a-z]+=', "", text)
    return pseudo.leaks(untyped.replace("_", " "), {*TYPED, *allowed})


def numbers_in(text):
    return Counter(re.findall(r"\d+(?:\.\d+)?", re.sub(r"(?<=\d),(?=\d)", ".", text)))


def in_both_languages(show):
    with using_language(ENGLISH):
        english = show()  # a cache that keeps English would show below
    return english, show()


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_and_its_working_keep_their_numbers_and_no_english(name, in_pseudo):
    english, other = in_both_languages(lambda: shown(RESULTS[name]()))
    assert english_in(other) == []
    assert numbers_in(other) == numbers_in(english)


@pytest.mark.parametrize("task", all_tasks().values(), ids=all_tasks())
def test_the_working_of_a_task_keeps_its_numbers_and_no_english(task, in_pseudo):
    given = task.given(task.row_numbers()[0])
    english, other = in_both_languages(lambda: shown(task.working(given)))
    assert english_in(other, MEMBERS) == []
    assert numbers_in(other) == numbers_in(english)


def refusal(call):
    try:
        call()
    except (ToleranceError, TypeError) as error:
        return str(error)
    return ""


def test_no_refusal_of_a_wrong_argument_stays_english(in_pseudo):
    calls = [*assemblies.CALLS, *process_plans.CALLS]
    calls += [
        (call, right)
        for call, right in (*solver.CALLS, *real_parts.CALLS)
        if ".methods." in call.__module__ or getattr(call, "__self__", None) in (GAP, SOUGHT, STEEL)
    ]
    arguments = {name for _, right in calls for name in right}
    said = [
        refusal(partial(call, **{**right, name: wrong}))
        for call, right in calls
        for name in right
        for wrong in (-1, 0.5, math.nan, "K", "30°")
    ]
    assert sum(map(bool, said)) > len(said) / 2
    assert english_in(" ".join(said), arguments) == []


def test_what_a_program_reads_is_the_same_in_czech(in_czech):
    def read():
        titles = [step.title for step in CURVED.exact_range().steps()]
        states = list(RESULTS["temperatures"]().states)
        verdicts = {name: designs().verdict(name) for name in designs().values}
        return json.dumps([titles, states, verdicts, plan_data(plan("50.7 ±0.1"))])

    english, czech = in_both_languages(read)
    assert czech == english


def test_a_czech_working_has_czech_symbols(in_czech):
    lines = [tex.to_text(line) for step in RESULTS["unlike groups"]().steps() for line in step.lines]
    assert lines[0].startswith("p = 0,018")  # 50 H7/s6 has an interference of 18 to 59 µm
    assert "T_menší" in " ".join(lines)


def test_a_walk_translates_the_names_of_the_course_but_not_those_of_a_user(in_czech):
    sizes = {"A1": ("shaft.left", "shaft.shoulder", "20 ±0.1")}
    ours, own = (
        repr(kind(sizes).chain("shaft.left", "shaft.shoulder").worst_case().steps()[0].table)
        for kind in (CourseAssembly, Assembly)
    )
    assert "osazení (hřídel)" in ours
    assert "shaft.shoulder" in own


def test_an_unknown_indicator_is_told_the_names_to_type(in_czech):
    assert "„unit cost“" in refusal(lambda: designs().verdict("cena"))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (
            lambda: ANGLES.solve_for("B", "40° ±0.5°"),
            "allows 1°, and the other members use 2°, a shortfall of 1°",
        ),
        (lambda: ANGLES.solve_for("B", "40° ±0.5°"), "A (2°)"),
        (lambda: ANGLES.solve_for("B", "10° ±1.5°"), "has to lie 30° from its own"),
        (lambda: ANGLES.solve_for("B", "40° ±1.5°"), "The nominal of B is 20°."),
        (lambda: ANGLES.adjustment("B", "40° ±1.5°"), "any B from 19.5° to 20.5°"),
        (
            lambda: LEVER.replace(K="10° ?").solve_for("K", "50 ±1"),
            "nominal 10° of K is too far from the 30°",
        ),
        (lambda: Chain("K = atan(A/B)", A="?", B=10).solve_for("A", "100° ±1°"), "makes K = 100°."),
    ],
)
def test_an_angle_in_a_design_message_has_its_sign(call, words):
    assert words in " ".join((refusal(call) or repr(call().steps())).split())


def test_a_face_that_is_named_by_numbers_keeps_its_point(in_czech):
    apart = Assembly({"A": ("1.1", "1.2", 5), "B": ("2.1", "2.2", 3)})
    said = refusal(lambda: apart.chain("1.1", "2.1"))
    assert re.findall(r"\d[.,]\d", said) == ["1.1", "2.1", "1.2", "2.2"]
