"""Sizes, standards, formulas and chains in another language: no English is left, and what is shown reads back."""

import inspect
import json
import math
import re
from numbers import Real

import pseudo
import pytest
from right_calls import assemblies, geometric_chains, mechanisms, process_plans, solver

import toltools as t
from toltools import Chain, Frame, Mechanism, ToleranceError, dim, fit, iso2768
from toltools.solver.base.language import ENGLISH, using_language
from toltools.solver.reading.requirement import read_limits
from toltools.solver.standards.characteristics import CHARACTERISTICS, characteristic
from toltools.solver.standards.fits import COMMON
from toltools.solver.standards.materials import MATERIALS
from toltools.solver.working import tex
from toltools.solver.working.steps import Step, Steps, for_mathjax

HOLE = "Ø10 +0.2/0"
WRONG = [None, -1, 0.5, math.nan, "", "?", "K", "30°", "1 in", "50 H7/g6", [1, 2]]
#: What a user types, which every language shows as it is: functions, their arguments, and kinds of datum.
TYPED = {*t.__all__, "atan2", "rename", "chain", "True", "False", "None", "nan"}
TYPED |= {"zone", "size", "length", "height", "size_tolerance", "unknown", "at_least"}
TYPED |= {"plane", "axis", "common axis", "hole pattern", "gap"}
#: The methods and the files have tests of their own, and a search for fits is slow.
LEFT_OUT = {"set_language", "solve", "write_report", "answer", "worst_case", "sort_groups", "suggest_fits"}


TYPED |= {"pin", "wheel", "left", "right", "play"}  # the names in an assembly


def names_in(call):
    return {call.__name__, *(call.__code__.co_names if call.__name__ == "<lambda>" else ())}


CALLS = [
    (call, right)
    for module in (solver, geometric_chains, mechanisms)
    for call, right in module.CALLS
    if not names_in(call) & LEFT_OUT
    and ".methods." not in call.__module__
    and not isinstance(getattr(call, "__self__", None), Chain)
]


def shown(make):
    """All that a notebook can show of a call: its refusal, or its result with the working."""
    try:
        found = make()
    except (ToleranceError, TypeError) as error:
        return str(error)
    things = [found, found.steps()] if hasattr(found, "steps") else [found]
    pages = [thing._repr_html_() for thing in things if hasattr(thing, "_repr_html_")]
    texts = [repr(thing) for thing in things if not isinstance(thing, Chain | dict | list | Real | str)]
    return " ".join([*texts, *map(pseudo.seen_in, pages)])


def english_in(make, allowed=()):
    with using_language(ENGLISH):
        shown(make)  # a cache that keeps English would show below
    return pseudo.leaks(re.sub(r'"[^"]*"', "", shown(make)), {*TYPED, *allowed})


def test_no_call_shows_english_for_right_or_wrong_arguments(in_pseudo):
    found = {}
    for call, right in CALLS:
        parameters = inspect.signature(call).parameters
        allowed = {*parameters, *re.findall(r"[A-Za-z]+", repr(right))}
        allowed -= {"hole", "shaft", "flatness", "position"} - set(parameters)
        names = [
            name for name, p in parameters.items() if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)
        ]
        if call is t.Dimension:  # its other arguments are the library's own
            names = ["exact"]
        for change in [{}, *({name: value} for name in names for value in WRONG)]:
            if leaks := english_in(lambda: call(**{**right, **change}), allowed):  # noqa: B023
                found.setdefault((call.__name__, *leaks), change)
    assert found == {}


SIZES = [
    "Ø25 K7",
    "25 js7",
    "25 J7",
    "300 M6",
    "50 N9",
    "50 S8",
    "0.05 c11",
    "2x7",
    "R3 ISO 2768-c",
    "20.5 H7 (E)",
]
SIZES += [
    "600 IT7",
    "600 a11",
    "M8",
    "1e3",
    "2x45°",
    "20 (M)",
    "20²",
    "20 ±",
    "20 0.1",
    "0-0.2",
    "0.3..0.1",
    "5 xyz",
    "50 H7 +0.1",
]
FORMULAS = ["", "A +", "2 A", "A $", "cot(A)", "sine(A)", "sin(A, A)", "max(A,1,5)", "A + B", "A/0", "A^200"]
FORMULAS += ["sqrt(-A)", "log(-A)", "asin(A)", "sin(A)", "A*sin(30)", "A + 30°", "min(A, 2.5)", "A*sin(2)"]
SHOWN = [
    *(lambda size=size: dim(size) for size in SIZES),
    *(lambda formula=formula: Chain(formula, A="2.5 ±0.1") for formula in FORMULAS),
    *(lambda name=name: fit(f"50 {name}") for name in COMMON),
    *(lambda name=name: Frame(name, "Ø0.2 (M)", "A") for name in CHARACTERISTICS),
    *(lambda name=name: Frame(name, 0.2) for name in CHARACTERISTICS),
    *(lambda name=name: Frame(name, 0.2, "A").member() for name in CHARACTERISTICS),
    *(lambda name=name: iso2768.geometric(name, length=50, size_tolerance=0.1) for name in CHARACTERISTICS),
    *(
        lambda name=name: iso2768.table(name)
        for name in ("angle", "circular_runout", "straightness_flatness")
    ),
    lambda: fit("1.5 +0.002/0 in", "1.499 0/-0.001 in"),
    lambda: Frame("flatness", "0.05/100").member(),
    lambda: t.position_member(Frame("flatness", 0.1)),
    lambda: t.boundaries("shaft", HOLE, Frame("perpendicularity", "Ø0.1", "A")),
    lambda: t.datum_shift("shaft", "0.5 ±0.002 in", 0.1),
    lambda: t.assembly_shift("Ø8 +0.2/-0.1", "M8-6g"),
    lambda: t.fixed_fastener("M8", hole="8.1 +0.1", zone=0.5, fixed_zone="Ø0.2 (P) 5", projection=9),
    lambda: t.suggest_fits(50, interference="0.001..0.002", basis="shaft"),
    lambda: t.datum_system("plane z", "hole pattern z"),
    lambda: dim(1, expansion="xyz"),
    lambda: assemblies.PIN,
    lambda: assemblies.PIN.chains(play=("wheel.right", "pin.right"), gap=("wheel.left", "pin.right")),
    lambda: assemblies.PIN.walk(*assemblies.CONTACT),
    lambda: process_plans.PLAN.stock(7),
    lambda: process_plans.PLAN.leave_stock(1, -0.5, "B1"),
    lambda: Mechanism(["L*cos(phi) = s"], unknown={"phi": "50°", "b": 1}, L=50, s=30),
    lambda: Mechanism(["L*cos(phi) = s"], unknown={"phi": "0°"}, L=50, s=30.5),
]


def test_no_size_formula_fit_or_frame_shows_english(in_pseudo):
    assert {number: leaks for number, make in enumerate(SHOWN) if (leaks := english_in(make))} == {}


def test_tables_of_names_give_the_english_beside_the_translation(in_pseudo):
    assert english_in(t.characteristics_table, CHARACTERISTICS) == []
    assert english_in(t.expansion_table, [material.name for material in MATERIALS]) == []
    assert "circular run-out" in repr(t.characteristics_table())


def values_for_programs():
    gap = Chain("A - B", A="50 H7", B=dim("49.5 ±0.1", expansion="steel", distribution="uniform"))
    frame = Frame("position", "Ø0.2 (M)", "A")
    return json.dumps(
        [
            [
                repr(gap),
                gap.directions(),
                gap.worst_case().as_dict(),
                [str(size) for size in gap.members.values()],
            ],
            [str(gap.members["B"].material), str(gap.members["B"].distribution), str(fit("50 H7/k6").kind)],
            [str(frame.characteristic.name), str(frame.characteristic.group), frame.member().role.value],
            [t.datum_system("plane z").free, t.datum_system("axis x", "plane x").removed],
            Mechanism(["L*cos(phi) = s"], unknown={"phi": "50.5°"}, L=50, s=30).chain("phi").formula,
        ]
    )


def test_values_that_programs_read_are_the_same_in_czech():
    with using_language("cs"):
        in_czech = values_for_programs()
    assert in_czech == values_for_programs()


@pytest.mark.parametrize(
    "size",
    [
        *("20.5 ±0.1", "-0.25 +0.1/-0.005", "Ø20.5 H7", "SR2.5 0/-0.1", "1234.567 ±0.001", "1.125 ±0.125"),
        *("1.500 ±.002 in", ".25 +.001/-.0005 in", "1.125 in", "Ø1.375 ±0.005 in (E)", "2.5 ±0.05 [-]"),
        *("30.5° ±0.25°", "30°20' ±10'", '30°1\'20.5" ±10"', "0.15..0.35", "12.5 ISO 2768-m"),
    ],
)
def test_a_size_that_is_shown_in_czech_reads_back(size, in_czech):
    typed = dim(size)
    assert not re.search(r"\d\.\d", repr(typed))
    again = dim(repr(typed))
    assert (again, again.inches, again.prefix, again.code) == (typed, typed.inches, typed.prefix, typed.code)


@pytest.mark.parametrize(
    ("typed", "czech"),
    [
        ("0.1..0.25", "0,1 až 0,25"),
        ("1.125..1.375 in", "1,125 až 1,375 in"),
        (">= -0.05", "nejméně -0,05"),
        ("<= 0.5°", "nejvýše 0,5°"),
    ],
)
def test_a_requirement_that_is_shown_in_czech_reads_back(typed, czech, in_czech):
    assert str(read_limits(typed)) == czech
    assert read_limits(czech) == read_limits(typed)


@pytest.mark.parametrize("language", ["in_czech", "in_pseudo"])
def test_the_names_that_are_shown_can_be_typed(language, request):
    request.getfixturevalue(language)
    for kind in CHARACTERISTICS.values():
        assert characteristic(str(kind.label)) is kind
    for material in MATERIALS:
        assert dim(1, expansion=str(material.label)).material == material.name


def test_czech_names_serve_for_the_table_of_grades(in_czech):
    found = t.recommended_tolerance("čelní házení", 50, 7)
    assert (found.name, found.value) == (
        "axial run-out",
        t.recommended_tolerance("axial run-out", 50, 7).value,
    )
    assert repr(found).startswith("čelní házení 0,0")


def test_maths_has_the_decimal_comma_and_a_semicolon_between_arguments():
    line = r"\min\left(1.5, A_{1,2}\right)\, \text{ISO 1.2}"
    steps = Steps([Step("1.5", [line])], ["2.5"])
    assert "<mn>1.5</mn><mo>,</mo>" in steps._repr_html_()
    with using_language("cs"):
        assert tex.to_text(line).startswith("min(1,5; A")
        assert "<mn>1,5</mn><mo>;</mo>" in steps._repr_html_()
        for latex in (for_mathjax(line), steps._repr_latex_()):
            assert r"(1{,}5; A_{1,2}\right)\, \text{ISO 1.2}" in latex
        for text in (repr(steps), pseudo.seen_in(steps._repr_html_()), steps._repr_latex_()):
            assert re.search("Upozornění: +2,5", text)
        assert dim("20.5")._repr_latex_() == "$20{,}5$"
