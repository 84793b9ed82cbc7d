import math
import subprocess
import sys

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from toltools import Chain, ToleranceError, arc_height, arc_length, dim, hole_distance, triangle_height


def test_a_linear_chain_is_exact():
    result = Chain("A + B", A="0.1 +0.1", B="0.2 +0.2").worst_case()
    assert (result.nominal, result.upper, result.tolerance) == (0.3, 0.3, 0.3)
    cancelled = Chain("A + B - A", A="5 ±0.1", B="1")
    assert (cancelled.worst_case().tolerance, cancelled.worst_case().warnings) == (0, ())
    assert cancelled.directions() == {"A": "neutral", "B": "increasing"}


def test_a_member_of_nominal_zero_keeps_its_direction():
    result = Chain("gap = A - t", A="5 ±0.1", t="0 +0.2/0").worst_case()
    assert (result.name, result.lower, result.upper) == ("gap", -0.3, 0.1)
    assert result.shares == {"A": 0.5, "t": 0.5}


def test_a_result_feeds_the_next_chain_with_its_warnings():
    first = Chain("L * cos(a)", L="100 ±0.1", a="0° ±2°").worst_case()
    second = Chain("x - B", x=first, B="40 ±0.1").worst_case()
    assert (second.nominal, second.tolerance) == (60, 0.4)
    assert "derivative by a vanishes" in first.warnings[0]
    assert second.warnings[0].startswith("x: ")
    assert dim(first) is first


def test_derivatives_are_those_of_the_textbook():
    A1, A2 = sympy.symbols("A1 A2")
    root, half = sympy.sqrt(A1**2 - A2**2), sympy.sqrt(A1**2 - A2**2 / 4)
    assert hole_distance(118, 95).derivatives() == {"A1": A1 / root, "A2": -A2 / root}
    assert triangle_height(15, 24).derivatives() == {"A1": A1 / half, "A2": -A2 / (4 * half)}
    assert arc_height(25, 40).derivatives() == {"A1": 1 - A1 / half, "A2": A2 / (4 * half)}
    assert arc_length(50, "60°").derivatives() == {"A1": A2, "A2": A1}


def test_at_the_middles():
    result = arc_height("7.5 +0.1", "12 ±0.2").worst_case(at="middle")
    h = math.sqrt(7.55**2 - 36)
    assert result.nominal == 3
    assert (result.middle, result.tolerance) == approx((7.55 - h, (7.55 / h - 1) * 0.1 + 3 / h * 0.4))
    assert "7.55 ±0.05" in str(result.steps())
    with pytest.raises(ToleranceError, match='"nominal" or "middle"'):
        arc_height(25, 40).worst_case(at="centre")


def test_angles():
    assert arc_length("50", "60° ±30'").sensitivities() == approx(
        {"A1": math.pi / 3, "A2": 50 * math.pi / 180}
    )
    corner = Chain("180° - a - b", a="30.1° ±0.1°", b="60.2° ±12'").worst_case()
    assert (corner.nominal, corner.upper, corner.unit) == (89.7, 0.3, "°")
    assert Chain("pi - a", a="30°").worst_case().nominal == 150
    assert Chain("360° / z", z=6).worst_case() == dim("60°")
    slope = Chain("atan(h / L)", h="10 ±0.1", L="10").worst_case()
    assert (slope.nominal, slope.upper, slope.unit) == (approx(45), approx(math.degrees(0.005)), "°")
    assert Chain("R * acos(x / R)", R="10", x="5").worst_case().nominal == approx(10 * math.pi / 3)


@pytest.mark.parametrize(
    "name", ["E", "I", "N", "S", "gamma", "lambda", "pi", "formula", "self", "vůle", "sin"]
)
def test_any_identifier_names_a_member(name):
    chain = Chain(f"{name}^2", **{name: "3 ±0.01"})
    assert chain.derivatives() == {name: 2 * sympy.Symbol(name)}
    assert chain.worst_case().upper == 0.06


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("-A^2", -9),
        ("2^-A", 0.125),
        ("A**2**0", 3),
        ("0,5*A", 1.5),
        ("A − 1 − 1", 1),
        ("12/A/2", 2),
        ("hypot(A, 4)", 5),
        ("hypot(A; 4)", 5),
        ("√(A² + 16)", 5),
        ("2·-A", -6),
    ],
)
def test_precedence_and_spellings(formula, value):
    assert Chain(formula, A=3).worst_case().nominal == value


@pytest.mark.parametrize(
    ("formula", "members", "message"),
    [
        ("A1 - A2", {"A1": 1}, "uses A2, but no size"),
        ("ring - A", {"rnig": 1, "A": 1}, "Did you mean rnig"),
        ("A", {"A": 1, "B": 1}, "does not use B"),
        ("A", {"A": "20 0.1"}, "Member A: .* needs its sign"),
        ("A = A + 1", {"A": 1}, "both the closing member"),
        ("sqrt(A^2 - B^2)", {"A": 3, "B": 4}, "impossible at A = 3 and B = 4"),
        ("sqrt(A^2 - B^2)", {"A": 0.3, "B": 0.3}, "derivative .* undefined at A = 0.3 and B = 0.3"),
        ("abs(A - B)", {"A": 1, "B": 1}, "undefined"),
        ("acos(A / B)", {"A": 2, "B": 1}, "beyond 1"),
        ("A / (B - 1)", {"A": 2, "B": 1}, "divides by zero"),
        ("L * tan(a)", {"L": 2, "a": "90°"}, "right angle"),
        ("L * sin(a)", {"L": 2, "a": "30 ±1"}, "length a as an angle.*°"),
        ("L + a", {"L": 2, "a": "30°"}, "length L as an angle"),
        ("L * tan(60/2)", {"L": 2}, r"write \(60/2\)\*1°"),
        ("L * sin(180/z)", {"L": 2, "z": 6}, "write 180°"),
        ("90 - a", {"a": "30°"}, "write 90°"),
        ("__import__('os').getcwd()", {}, "not plain arithmetic"),
        ("A.real", {"A": 1}, "not plain arithmetic"),
        ("A if A else A", {"A": 1}, "unexpected"),
        ("2A", {"A": 1}, r"\* missing"),
        ("sqr(A)", {"A": 1}, "did you mean sqrt"),
        ("sqrt(A, A)", {"A": 1}, "one argument"),
        ("hypot(A, 0,5)", {"A": 1}, "one number or two"),
        ("(A", {"A": 1}, "ends too early"),
        ("", {}, "empty"),
        ("1 + 1", {}, "no members"),
        ("A + 9^9^9^9", {"A": 1}, "limit is 100"),
        ("((A^99)^99)^99", {"A": 9}, "too large"),
        ("exp(exp(A))", {"A": 99}, "too large"),
        ("A * 1e999999999", {"A": 1}, "too large or too long"),
        pytest.param("(" * 5000 + "A" + ")" * 5000, {"A": 1}, "limit is 40", id="deep"),
        pytest.param("-" * 5000 + "A", {"A": 1}, "limit is 40", id="signs"),
        pytest.param("A+" * 200_000 + "A", {"A": 1}, "200\u00a0000 characters", id="long"),
        pytest.param("A*A+" * 200 + "A", {"A": 1}, "may hold 500", id="large"),
    ],
)
def test_bad_input_names_the_cause(formula, members, message):
    with pytest.raises(ToleranceError, match=message):
        Chain(formula, **members).worst_case()


def test_ready_made_chains_explain_impossible_parts():
    with pytest.raises(ToleranceError, match="half the chord A2 = 30 is longer than the radius A1 = 10"):
        arc_height(10, 30)
    with pytest.raises(ToleranceError, match="A2 is an angle"):
        arc_length(10, 30)
    with pytest.raises(ToleranceError, match="A1 must be a positive length"):
        hole_distance(-10, 3)


@pytest.mark.parametrize(
    ("chain", "warning"),
    [
        (arc_height("10 ±0.1", "19.9 ±0.1"), "ceases to exist"),
        (Chain("L * sin(a)", L="100", a="89° ±2°"), "too curved"),
        (Chain("L * sin(a)", L="100 ±0.1", a="90° ±2°"), "by a vanishes"),
        (Chain("R * a * pi / 180", R="10", a="30°"), "done for you"),
        (Chain("P * a / 360", P="2", a="90°"), "360°"),
        (Chain("L * sin(a / 2)", L="10", a="3"), "as an angle"),
    ],
)
def test_a_failed_assumption_gives_a_warning(chain, warning):
    result = chain.worst_case()
    assert warning in result.warnings[0]
    assert "Warning" in repr(result) and "Warning" in str(result.steps())


def test_the_working_reads_like_a_blackboard():
    steps = hole_distance("125 ±0.05", "75 ±0.02").worst_case().steps()
    for line in (
        "AU = √(A1² - A2²) = √(125² - 75²) = 100.000",
        "ξ2 = ∂AU/∂A2 = -A2/√(A1² - A2²) = -75/√(125² - 75²) = -0.75",
        "ES_U = ξ1·ES1 + ξ2·EI2 = 1.25·0.05 + (-0.75)·(-0.02) = +0.078",
    ):
        assert line in str(steps)
    assert r"\sqrt{125^{2} - 75^{2}}" in steps._repr_latex_()
    assert "AU = 3.000 +0.133/-0.200" in str(arc_height("7.5 +0.1", "12 ±0.2").worst_case().steps())


REFERENCES = {
    "sqrt(A^2 + B^2) - abs(A - 9*B)": lambda A, B: math.hypot(A, B) - abs(A - 9 * B),
    "A^B / hypot(A, B, 2)": lambda A, B: A**B / math.hypot(A, B, 2),
    "exp(A/B) * log(A)": lambda A, B: math.exp(A / B) * math.log(A),
    "A*sin(A/B) + B*cos(A/B) + A*tan(A/(4*B))": lambda A, B: (
        A * math.sin(A / B) + B * math.cos(A / B) + A * math.tan(A / 4 / B)
    ),
    "B*(asin(A/9) - acos(B/9) + atan(A/B) + 3*atan2(B, A))": lambda A, B: (
        B * (math.asin(A / 9) - math.acos(B / 9) + math.atan(A / B) + 3 * math.atan2(B, A))
    ),
}


@given(st.sampled_from(list(REFERENCES)), st.floats(1, 4), st.floats(1, 4))
def test_derivatives_match_finite_differences(formula, a, b):
    f, h = REFERENCES[formula], 1e-6
    chain = Chain(formula, A=a, B=b)
    expected = {"A": (f(a + h, b) - f(a - h, b)) / (2 * h), "B": (f(a, b + h) - f(a, b - h)) / (2 * h)}
    closed = {name: float(d.subs({"A": a, "B": b})) for name, d in chain.derivatives().items()}
    assert chain.sensitivities() == approx(expected, rel=1e-5, abs=1e-6)
    assert closed == approx(expected, rel=1e-5, abs=1e-6)


MEMBER = st.tuples(
    st.sampled_from([1, -1, 0.5, -2]),
    st.integers(0, 200),
    st.integers(-50, 50),
    st.integers(0, 50),
    st.floats(0, 1),
)


@given(st.lists(MEMBER, min_size=1, max_size=8))
def test_no_sample_of_a_linear_chain_leaves_its_worst_case(members):
    formula = " + ".join(f"{k} * A{i}" for i, (k, *_) in enumerate(members))
    sizes = {f"A{i}": f"{n} {low / 100:+}/{(low + t) / 100:+}" for i, (_, n, low, t, _) in enumerate(members)}
    result = Chain(formula, **sizes).worst_case()
    sample = sum(k * (n + (low + t * where) / 100) for k, n, low, t, where in members)
    assert result.min - 1e-9 <= sample <= result.max + 1e-9
    assert result.max == approx(
        sum(k * (n + (low + t * (k > 0)) / 100) for k, n, low, t, _ in members), abs=1e-9
    )


def test_import_and_a_first_result_load_nothing_heavy():
    script = (
        "import sys, toltools; toltools.hole_distance(5, 3).worst_case();"
        "print([m for m in ('sympy', 'numpy', 'matplotlib', 'ipywidgets') if m in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
