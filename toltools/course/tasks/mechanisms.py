"""Lesson 22: the sensitivities of a slider-crank and of a four-bar linkage, from their loop equations."""

import math
from collections.abc import Mapping
from functools import cache
from random import Random

from toltools.course.answer_key import AnswerKey, Answers, Quantity, Slip, figure
from toltools.course.task import Given, Task
from toltools.course.task_kinds.textbook import between, hundredths, toleranced
from toltools.drawing.parts.linkages import four_bar, slider_crank
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_fixed
from toltools.solver.chain import Chain
from toltools.solver.mechanism import Mechanism

SLIDER_CRANK = ("x = r*cos(theta) + l*cos(beta)", "r*sin(theta) = e + l*sin(beta)")
FOUR_BAR = ("a*cos(theta) + b*cos(beta) = d + c*cos(gamma)", "a*sin(theta) + b*sin(beta) = c*sin(gamma)")


@cache
def _first_slider() -> Chain:
    starts = {"x": "140", "beta": "10°"}
    return Mechanism(SLIDER_CRANK, unknown=starts, r=40, l=120, e=10, theta="60°").chain("x")


@cache
def lesson_linkage() -> Mechanism:
    """The four-bar of the lesson, without tolerances. Other sizes take its branch by `replace`."""
    starts = {"beta": "20°", "gamma": "70°"}
    return Mechanism(FOUR_BAR, unknown=starts, a=40, b=120, c=80, d=100, theta="60°")


def _slider(given: Given) -> Chain:
    return _first_slider().replace(**given)


def _draw_slider(chance: Random) -> Given:
    crank = between(chance, 35, 90)
    nominals = {
        "r": crank,
        "l": between(chance, 1.5 * crank, 2.6 * crank),
        "e": between(chance, 6, crank / 4),
    }
    sizes = {name: toleranced(chance, nominal, hundredths(8, 40), "±") for name, nominal in nominals.items()}
    return {**sizes, "theta": f"{between(chance, 45, 140):g}°"}


def _slider_answers(chain: Chain, slopes: Mapping[str, float]) -> dict[str, float]:
    half = sum(abs(slopes[name]) * chain.members[name].upper for name in "rle")
    return {**{f"d{name}": slopes[name] for name in "rle"}, "half": half}


def _slider_key(given: Given) -> AnswerKey:
    chain = _slider(given)
    slopes, (crank, rod, offset, angle) = chain.sensitivities(), chain.members.values()
    right = {"nominal": chain.worst_case().nominal, **_slider_answers(chain, slopes)}
    theta = math.radians(angle.nominal)
    held = {"r": math.cos(theta), "l": 1 / slopes["l"], "e": 0.0}
    mirrored = chain.replace(e=-offset.nominal)
    wrong_side = {**mirrored.sensitivities(), "e": -mirrored.sensitivities()["e"]}
    slips = [
        Slip("frozen-unknown", _slider_answers(chain, held)),
        Slip("minus-lost", {f"d{name}": -slopes[name] for name in "rle"}),
        Slip("offset-side", {"nominal": mirrored.worst_case().nominal, **_slider_answers(chain, wrong_side)}),
        Slip("no-derivatives", {"half": crank.upper + rod.upper + offset.upper}),
        Slip("half-tolerance", {"half": 2 * right["half"]}),
    ]
    quantities = [
        Quantity("nominal", Phrase("Nominal place x"), tolerance=0.025),
        *(
            Quantity(f"d{name}", Phrase("Sensitivity ∂{closing}/∂{name}", closing="x", name=name), "", 0.002)
            for name in "rle"
        ),
        Quantity("half", Phrase("Worst case of x, ±"), tolerance=0.003, signed=False),
    ]
    follows = {
        "half": " + ".join(f"abs(d{name}) * {figure(chain.members[name].upper)}" for name in "rle"),
        "dr": f"{figure(math.cos(theta))} - {figure(math.sin(theta))} * de",
    }
    return AnswerKey(quantities, right, slips, follows)


def _linkage(given: Given) -> Mechanism:
    return lesson_linkage().replace(**{name: given[name] for name in (*"abcd", "theta")})


def _draw_linkage(chance: Random) -> Given:
    spans = {"a": (20, 40), "b": (60, 110), "c": (35, 80), "d": (60, 100)}
    given = {
        name: toleranced(chance, between(chance, *ends), hundredths(5, 30), "±")
        for name, ends in spans.items()
    }
    given["theta"] = f"{between(chance, 30, 150):g}°"
    beta, gamma = _linkage(given).positions.values()
    if not (10 < beta < 70 and 25 < gamma - beta < 135):
        raise ToleranceError(
            tr("The linkage is too near a dead centre, or its angles are too small to draw.")
        )
    return {**given, "beta": f"{format_fixed(beta, 2)}°", "gamma": f"{format_fixed(gamma, 2)}°"}


def _linkage_key(given: Given) -> AnswerKey:
    chain = _linkage(given).chain("gamma")
    slopes = chain.sensitivities()
    halves = {name: chain.members[name].upper for name in "abcd"}
    right = {**{f"d{name}": slopes[name] for name in halves}, "half": 3 * chain.rss().sigma}

    def times(factor: float, *names: str) -> Answers:
        return {name: factor * right[name] for name in names}

    slips = [
        Slip("left-in-radians", times(math.pi / 180, *right)),
        Slip("minus-lost", times(-1, "da", "db", "dc", "dd")),
        Slip("direction", times(-1, "dc"), "c"),
        Slip("direction", times(-1, "dd"), "d"),
        Slip("added-for-squared", {"half": chain.worst_case().upper}),
        Slip("half-tolerance", times(2, "half")),
    ]
    per_mm = Phrase("{unit} per mm", context="unit", unit="°")
    quantities = [
        *(
            Quantity(
                f"d{name}", Phrase("Sensitivity ∂{closing}/∂{name}", closing="γ", name=name), per_mm, 0.003
            )
            for name in halves
        ),
        Quantity("half", Phrase("3σ of γ, ±"), "°", 0.002, signed=False),
    ]
    squares = " + ".join(f"(d{name} * {figure(half)})^2" for name, half in halves.items())
    # All four share the factor 1/(c·sin(β − γ)), which is the sensitivity to b.
    follows = {f"d{name}": f"db * {figure(slopes[name] / slopes['b'])}" for name in "acd"}
    return AnswerKey(quantities, right, slips, {"half": f"sqrt({squares})", **follows})


TASKS = [
    Task(
        "slider-crank",
        Phrase("The place of a slider"),
        "22",
        Phrase(
            "A crank r stands exactly at the angle theta, and drives a slider through a rod l. The "
            "slider's path lies e above the crank's axis. From the two loop equations, find the slider's "
            "nominal place x and its sensitivities, with their signs. Then find the ± of x by the worst "
            "case to first order. Give three decimals, and keep four in sines, cosines and tangents."
        ),
        [
            Phrase(
                "Along the path, x = r·cos θ + l·cos β. Across it, r·sin θ = e + l·sin β. The second gives β."
            ),
            Phrase(
                "Differentiate the second equation: sin θ·dr = de + sin β·dl + l·cos β·dβ. Solve it for dβ."
            ),
            Phrase(
                "Differentiate the first: dx = cos θ·dr + cos β·dl − l·sin β·dβ. Put in dβ, and collect the terms."
            ),
            Phrase("The sensitivities are cos θ − sin θ·tan β to r, 1/cos β to l, and tan β to e."),
        ],
        _draw_slider,
        _slider_key,
        lambda given: _slider(given).worst_case().steps(),
        lambda given: slider_crank(_slider(given), solved=False),
    ),
    Task(
        "four-bar",
        Phrase("The angle of a rocker"),
        "22",
        Phrase(
            "The crank a of a four-bar linkage stands exactly at the angle theta. The loop closes with the "
            "coupler b at the angle beta and the rocker c at the angle gamma; the frame is d. Find the "
            "sensitivities of gamma to the four lengths, in degrees per mm and with their signs. Then find "
            "3σ of gamma. Use RSS: every size is normal, and its tolerance spans 6σ. Give three decimals, "
            "and keep four in sines and cosines. Do not round squares."
        ),
        [
            Phrase(
                "The equations are a·cos θ + b·cos β − c·cos γ − d = 0 and a·sin θ + b·sin β − c·sin γ = 0."
            ),
            Phrase(
                "Differentiate both. Multiply the first by cos β and the second by sin β, and add them: dβ "
                "drops out."
            ),
            Phrase(
                "That leaves c·sin(β − γ)·dγ = cos(β − θ)·da + db − cos(β − γ)·dc − cos β·dd, with dγ in radians."
            ),
            Phrase("Multiply each sensitivity by 180/π. Then 3σ is the root of the sum of (ξ·T/2)²."),
        ],
        _draw_linkage,
        _linkage_key,
        lambda given: _linkage(given).chain("gamma").rss().steps(),
        lambda given: four_bar(_linkage(given).chain("gamma"), solved=False),
    ),
]
