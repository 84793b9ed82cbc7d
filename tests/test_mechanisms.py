"""Mechanisms against closed forms, and against the same chains typed as formulas."""

import math
import pickle
from itertools import product

import numpy as np
import pytest
import sympy
from pytest import approx
from scipy.optimize import fsolve

from toltools import Chain, Mechanism, ToleranceError, dim, drawing
from toltools.exchange.documents.pdf import pdf
from toltools.solver.methods.numerics import loop_survey
from toltools.solver.working import tex
from toltools.solver.working.mathml import mathml

CLUTCH = ["b = (e - c)*sin(phi)", "a + c = (e - c)*cos(phi)"]
CLUTCH_SIZES = {"a": "27.645 ±0.0127", "c": "11.43 ±0.0127", "e": "50.8 ±0.0127"}
FOUR_BAR = ["a*cos(theta) + b*cos(beta) = d + c*cos(gamma)", "a*sin(theta) + b*sin(beta) = c*sin(gamma)"]
BARS = {"a": "40 ±0.1", "b": "120 ±0.1", "c": "80 ±0.1", "d": "100 ±0.1", "theta": "60° ±0.1°"}


def clutch(unknown=None, **sizes):
    return Mechanism(CLUTCH, unknown=unknown or {"b": "5", "phi": "7°"}, **{**CLUTCH_SIZES, **sizes})


def typed_clutch(**sizes):
    return Chain("phi = acos((a + c)/(e - c))", **{**CLUTCH_SIZES, **sizes})


def four_bar(beta="20°", gamma="70°", **sizes):
    return Mechanism(FOUR_BAR, unknown={"beta": beta, "gamma": gamma}, **{**BARS, **sizes})


def rocker_angle(a, b, c, d, theta, side=1):
    """Where the circle about the crank pin cuts the circle about the rocker's pivot."""
    x, y = a * np.cos(np.radians(theta)) - d, a * np.sin(np.radians(theta))
    reach = np.hypot(x, y)
    return np.degrees(np.arctan2(y, x) - side * np.arccos((reach**2 + c**2 - b**2) / (2 * reach * c))) % 360


def limits(result):
    return result.min, result.max


def test_chases_clutch():
    angle = clutch().chain("phi")
    assert clutch().positions == approx({"b": 4.8105, "phi": 7.0184}, abs=5e-5)
    assert angle.sensitivities() == approx({"a": -11.910, "c": -23.732, "e": 11.821}, abs=5e-4)
    assert [str(method()) for method in (angle.worst_case, angle.rss, angle.exact_range)] == [
        "7.018° ±0.603°",
        "7.018° ±0.369°",
        "7.018° +0.579°/-0.631°",
    ]
    assert angle.exact_range().proven and "Proven" in str(angle.exact_range().steps())


def test_the_slider_crank():
    place = Mechanism(
        ["x = r*cos(theta) + l*cos(beta)", "r*sin(theta) = e + l*sin(beta)"],
        unknown={"x": 100, "beta": "0°"},
        **{"r": "40 ±0.05", "l": "120 ±0.1", "e": "10 ±0.05", "theta": "60°"},
    ).chain("x")
    assert [place.sensitivities()[name] for name in "rle"] == approx([0.3183, 1.0218, 0.2098], abs=5e-5)
    assert place.worst_case().nominal == approx(137.443, abs=5e-4)
    assert (place.worst_case().upper, 3 * place.rss().sigma) == approx((0.1286, 0.1039), abs=5e-5)


@pytest.mark.parametrize(
    "method",
    [
        lambda chain: chain.worst_case(at="middle"),
        Chain.rss,
        Chain.six_sigma,
        Chain.exact_range,
        lambda chain: chain.monte_carlo(4000, seed=3, truncate=True, correlation={("a", "e"): 0.5}),
        lambda chain: chain.replace(a="?").solve_for("a", "7° ±1°"),
        lambda chain: chain.replace(a="27.645 ?").solve_for("a", "7° ±1°", method="exact-range"),
        lambda chain: chain.allocate("7° ±0.4°", method="rss").members["e"],
        lambda chain: chain.rename(a="flat", phi="psi").replace(flat="27.5 +0.1/0").exact_range(),
        lambda chain: Chain("R*wedge + a", wedge=chain, R="30 ±0.1").exact_range(),
        lambda chain: Chain("sqrt(max(wedge, 7°)/1° - 6)", wedge=chain).exact_range(),
        lambda chain: chain.replace(a=Chain("h - w", h="30 ±0.01", w="2.355 ±0.01")).rss(),
        lambda chain: Chain("R*wedge - K", wedge=chain, R=30, K="?").shim_set("K", "0.1..0.3", 0.02)[1],
        lambda chain: chain.at_temperature(80, expansion={"a": 11.5, "c": 23.6, "e": 11.5}).exact_range(),
        lambda chain: chain.at_temperature(
            {"c": "60 ±20"}, expansion={"a": 0, "c": 23.6, "e": 0}
        ).worst_case(),
        lambda chain: pickle.loads(pickle.dumps(chain)).worst_case(),
    ],
)
def test_every_method_gives_what_the_closed_form_gives(method):
    found, expected = method(clutch(e="50.8 +0.03/0").chain("phi")), method(typed_clutch(e="50.8 +0.03/0"))
    assert limits(found) == approx(limits(expected), abs=2e-6)
    assert len(found.warnings) == len(expected.warnings)
    if hasattr(found, "steps"):
        assert "\\" not in str(found.steps())


def test_drawings_take_it():
    found, typed = clutch().chain("phi"), typed_clutch()
    assert drawing.shares(found).alt == drawing.shares(typed).alt
    assert drawing.tangent(found, "a", "27..29").alt == drawing.tangent(typed, "a", "27..29").alt
    assert drawing.ranges(found.compare(runs=2000)).svg()


def test_its_formula_is_the_whole_chain():
    angle = clutch().chain("phi")
    assert Chain(angle.formula, **angle.members) == angle
    assert angle != clutch({"b": -5, "phi": "-7°"}).chain("phi") and angle != clutch().chain("phi = 2*phi")


@pytest.mark.parametrize("side", [1, -1])
def test_the_four_bar_keeps_its_branch_round_a_turn(side):
    rocker = (four_bar() if side > 0 else four_bar("-70°", "-110°")).chain("gamma")
    for theta in range(-180, 361, 30):
        turned, sizes = rocker.replace(theta=f"{theta}° ±0.1°"), np.array([40, 120, 80, 100, theta])
        assert turned.worst_case().nominal % 360 == approx(rocker_angle(*sizes, side))
        steps = np.eye(5) * 1e-5
        slopes = [(rocker_angle(*sizes + s, side) - rocker_angle(*sizes - s, side)) / 2e-5 for s in steps]
        assert list(turned.sensitivities().values()) == approx(slopes, abs=1e-6)


@pytest.mark.parametrize("swing", [0.1, 45, 180])
def test_a_proven_range_holds_every_assembly(swing):
    found = four_bar(theta=f"60° ±{swing}°").chain("gamma").exact_range()
    thetas = np.linspace(60 - swing, 60 + swing, 20001)
    corners = product(*((size - 0.1, size + 0.1) for size in (40, 120, 80, 100)))
    angles = np.array([rocker_angle(*corner, thetas) for corner in corners])
    assert found.proven and found.min <= angles.min() and angles.max() <= found.max
    assert limits(found) == approx((angles.min(), angles.max()), abs=1e-4)


def test_a_range_without_a_proof_says_so(monkeypatch):
    monkeypatch.setattr(loop_survey, "MOST_BOXES", 1)
    found = clutch(a="27.645 ±0.24").chain("phi").exact_range()
    assert not found.proven and "only searched" in found.warnings[-1] and "Proven" not in str(found.steps())
    assert limits(found) == approx(limits(typed_clutch(a="27.645 ±0.24").exact_range()), abs=1e-5)


def test_a_simulation_over_a_whole_turn():
    rocker = four_bar(a=40, b=120, c=80, d=100, theta=dim("60° ±180°", distribution="uniform")).chain("gamma")
    found, angles = (
        rocker.monte_carlo(50_000, seed=1),
        rocker_angle(40, 120, 80, 100, np.arange(0, 360, 0.01)),
    )
    assert found.impossible == 0 and found.mean == approx(angles.mean(), abs=4 * found.mean_error)
    assert (found.smallest, found.largest) == approx((angles.min(), angles.max()), abs=1e-3)
    assert rocker.monte_carlo(50_000, seed=1, workers=1).mean == found.mean


def test_derivatives_are_minus_b_inverse_a():
    linkage = four_bar()
    a, b = linkage.matrices()
    at = {"a": 40, "b": 120, "c": 80, "d": 100, "theta": math.radians(60)}
    at |= {name: math.radians(angle) for name, angle in linkage.positions.items()}
    found = [float(slope.subs(at)) for slope in linkage.chain("gamma").derivatives().values()]
    assert found == approx([float(entry) for entry in (-b.inv() * a).row(1).subs(at)])
    c, beta, gamma = sympy.symbols("c beta gamma")
    assert linkage.chain("gamma").derivatives()["b"] == 1 / (c * sympy.sin(beta - gamma))


def test_a_coupler_point():
    found = four_bar().chain("y = a*sin(theta) + p*sin(beta)", p="120")
    tip = four_bar(b="120").chain("c*sin(gamma)")  # with p = b, the point is the rocker's tip
    assert found.worst_case().nominal == approx(
        80 * math.sin(math.radians(rocker_angle(40, 120, 80, 100, 60)))
    )
    assert limits(found.replace(b=120).exact_range()) == approx(limits(tip.exact_range()), abs=1e-6)


def test_two_loops():
    equations = [*FOUR_BAR, "x = d + c*cos(gamma) + l*cos(psi)", "c*sin(gamma) = l*sin(psi)"]
    unknown = {"x": 250, "psi": "30°", "beta": "20°", "gamma": "70°"}
    press = Mechanism(equations, unknown=unknown, **BARS, l="150 ±0.1")
    expected = four_bar().chain("x = d + c*cos(gamma) + sqrt(l^2 - (c*sin(gamma))^2)", l="150 ±0.1")
    for method in (Chain.worst_case, Chain.exact_range, lambda chain: chain.monte_carlo(3000, seed=1)):
        assert limits(method(press.chain("x"))) == approx(limits(method(expected)), abs=1e-6)
    assert press.chain("gamma").sensitivities()["l"] == 0 and not press.chain("gamma").worst_case().warnings


def test_three_equations_at_once():
    equations = ["hypot(x, y, z) = p", "hypot(x - s, y, z) = q", "hypot(x, y - s, z) = r"]
    sizes = {"p": "100 ±0.2", "s": "80 ±0.1", "q": "110 ±0.2", "r": "90 ±0.2"}
    tripod = Mechanism(equations, unknown={"x": 20, "y": 40, "z": 70}, **sizes).chain("z")
    typed = Chain("sqrt(p^2 - ((p^2 - q^2 + s^2)/(2*s))^2 - ((p^2 - r^2 + s^2)/(2*s))^2)", **sizes)
    for method in (Chain.worst_case, Chain.exact_range, lambda chain: chain.monte_carlo(3000, seed=1)):
        assert limits(method(tripod)) == approx(limits(method(typed)), abs=1e-6)
    far = tripod.replace(q="160 ±0.2")
    assert limits(far.rss()) == approx(limits(typed.replace(q="160 ±0.2").rss())) and not far.rss().warnings
    assert "may have jumped" in Chain(far.formula, **far.members).worst_case().warnings[0]


PLATFORM = [
    "x^2 + y^2 = p^2",
    "(x + 170.4*cos(phi) - 159.1)^2 + (y + 170.4*sin(phi))^2 = q^2",
    "(x + 208.4*cos(phi + 50.6°))^2 + (y + 208.4*sin(phi + 50.6°) - 100)^2 = r^2",
]
LEGS = np.array([149.8, 153.8, 120])
POSES = [(-149, 16, 14), (-134, -66, 33), (-87, 122, -57), (-55, -139, -3), (147, -30, 122), (149, -13, 57)]


def platform_angle(pose, legs):
    """A plate on three legs, moved in 300 small steps by SciPy. None if it gets stuck."""

    def gaps(place, p, q, r):
        corner, turn = complex(*place[:2]), np.exp(1j * np.radians(place[2]))
        ends = [corner, corner + 170.4 * turn - 159.1, corner + 208.4 * turn * 1j ** (50.6 / 90) - 100j]
        return np.abs(ends) - (p, q, r)

    for step in np.linspace(LEGS, legs, 300):
        before, (pose, report, *_) = pose, fsolve(gaps, pose, args=tuple(step), full_output=True)
        if np.abs(report["fvec"]).max() > 1e-5 or np.abs(pose - before).max() > 15:
            return None
    return pose[2]


@pytest.mark.parametrize("pose", POSES)
@pytest.mark.parametrize("legs", [(150, 154, 170), (100, 190, 150), (190, 110, 90), (210, 215, 180)])
def test_each_of_six_branches_is_followed_or_the_jump_is_named(pose, legs):
    unknown = {"x": pose[0], "y": pose[1], "phi": f"{pose[2]}°"}
    tilt = Mechanism(PLATFORM, unknown=unknown, **dict(zip("pqr", LEGS, strict=True))).chain("phi")
    moved, expected = tilt.replace(**dict(zip("pqr", legs, strict=True))), platform_angle(pose, legs)
    said = " ".join(moved.worst_case().warnings)
    if expected is None:
        assert "stops at a dead centre" in said
    else:
        assert moved.worst_case().nominal == approx(expected, abs=1e-4) and "jump" not in said
        assert tilt.model.value(moved.model.point()) == approx(expected, abs=1e-4)  # as in a sweep


def test_two_positions_of_one_linkage_share_its_parts():
    rocker = four_bar().chain("gamma")
    later = rocker.replace(theta="200°").rename(theta="later")
    swing = Chain("end - start", end=later, start=rocker, **{name: BARS[name] for name in "abcd"})
    moved = [rocker_angle(40, b, 80, 100, 200) - rocker_angle(40, b, 80, 100, 60) for b in (120, 120.00001)]
    assert swing.sensitivities()["b"] == approx((moved[1] - moved[0]) / 1e-5, abs=1e-5)
    assert {"gamma", "gamma_2"} <= {symbol.name for symbol in swing.derivatives()["b"].free_symbols}


def test_inches():
    sizes = {"a": "1.0884 ±.0005 in", "c": ".45 ±.0005 in", "e": "2 ±.0005 in"}
    in_inches = clutch({"b": "0.2", "phi": "7°"}, **sizes)
    offset = 25.4 * math.sqrt(1.55**2 - 1.5384**2)
    assert in_inches.positions["b"] == approx(offset) and str(in_inches.chain("b").rss()).endswith(" in")
    assert limits(in_inches.chain("phi").exact_range()) == approx(limits(typed_clutch(**sizes).exact_range()))
    mixed = Chain("offset + shim", offset=in_inches.chain("b"), shim="1 ±0.1")
    assert mixed.worst_case().nominal == approx(offset + 1)


@pytest.mark.parametrize(("start", "nominal"), [("170°", 180), ("-170°", -180)])
def test_an_angle_near_half_a_turn_does_not_jump(start, nominal):
    equations = ["x = L*cos(phi)", "y = L*sin(phi)"]
    angle = Mechanism(equations, unknown={"L": 40, "phi": start}, x="-50 ±0.1", y="0 ±1").chain("phi")
    swing = math.degrees(math.atan(1 / 49.9))
    assert limits(angle.exact_range()) == approx((nominal - swing, nominal + swing))
    runs = angle.monte_carlo(20_000, seed=1)
    assert runs.sigma == approx(math.degrees(1 / 150), rel=0.03) and not runs.warnings


def test_sympy_equations():
    length, phi, s = sympy.symbols("L phi s")
    for equations in ([sympy.Eq(length * sympy.cos(phi), s)], length * sympy.cos(phi) - s, "L*cos(phi) - s"):
        ladder = Mechanism(equations, unknown={phi: "50°"}, L=50, s=25)
        assert ladder.chain(length * sympy.sin(phi)).worst_case().nominal == approx(25 * math.sqrt(3))


def test_a_loop_that_cannot_always_close():
    angle = clutch(a="27.645 ±0.5").chain("phi")
    with pytest.raises(ToleranceError, match=r"cannot close for some sizes .* a = 28.145.* dead centre"):
        angle.exact_range()
    assert "cannot close" in angle.worst_case().warnings[0] and "cannot close" in angle.rss().warnings[0]
    runs = angle.monte_carlo(5000, seed=1)
    assert runs.impossible == typed_clutch(a="27.645 ±0.5").monte_carlo(5000, seed=1).impossible > 100
    assert "cannot close" in runs.warnings[0] and runs.smallest > 0


def test_a_parallelogram_can_jump_at_its_dead_centre():
    rocker = four_bar("0°", "2°", a=40, b=100, c=40, d=100, theta="2° ±5°").chain("gamma")
    with pytest.raises(ToleranceError, match="dead centre lies within the tolerances.* may jump"):
        rocker.exact_range()
    assert all("may jump" in result.warnings[0] for result in rocker.compare(runs=9000).results.values())


def test_a_parallelogram_that_is_turned_through_its_dead_centre_says_so():
    rocker = four_bar("0°", "60°", a=40, b=100, c=40, d=100).chain("gamma")
    for theta in (*range(-170, 0, 10), *range(10, 180, 10), *range(190, 360, 10)):
        found = rocker.replace(theta=f"{theta}°").worst_case()
        is_crossed = found.nominal != approx(theta)
        assert is_crossed == (not 0 < theta < 180) == ("passes a dead centre" in " ".join(found.warnings))
    crossed = rocker.replace(theta="-60°")
    for chain in (crossed, crossed.rename(a="crank"), Chain("2*angle", angle=crossed)):
        assert "smoothly, it has beta = 0° and gamma = -60°" in chain.rss().warnings[0]
    assert not crossed.replace(theta="50°").rss().warnings


def test_a_position_that_needs_the_links_taken_apart_says_so():
    # The crank pin stays 50 to 110 from the rocker's pivot: it swings from 29.7° to 71.9°, or mirrored.
    swinging = four_bar("0°", "110°", a=90, b=30, c=80, d=100, theta="50°").chain("gamma")
    assert not swinging.replace(theta="65°").rss().warnings
    assert "stops at a dead centre" in swinging.replace(theta="-50°").rss().warnings[0]
    # This crank cannot pass 180°, but it reaches 300° by turning backwards.
    rocking = four_bar("30°", "90°", a=50, b=60, c=55, d=80).chain("gamma").replace(theta="300°")
    assert (
        rocking.worst_case().nominal == approx(rocker_angle(50, 60, 55, 80, 300))
        and not rocking.rss().warnings
    )


def test_starting_values_select_the_branch():
    assert clutch({"b": -1, "phi": "-40°"}).positions["phi"] == approx(-7.0184, abs=1e-4)
    assert "between two branches" in clutch({"b": 5, "phi": "0.3°"}).chain("b").rss().warnings[0]
    assert four_bar().replace(theta="250°").positions["gamma"] == approx(rocker_angle(40, 120, 80, 100, 250))


def ladder(equations="L*cos(phi) = s", unknown=None, **sizes):
    return Mechanism(equations, unknown=unknown or {"phi": "50°"}, **{"L": 50, "s": 30, **sizes})


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: clutch(a=29), "a = 29.* cannot close"),
        (lambda: clutch().replace(a=29), "cannot close"),
        (lambda: clutch(a="29 ?"), "cannot close"),
        (lambda: clutch(a=27.94), "dead centre"),
        (lambda: clutch().chain("phi").replace(a=27.94).worst_case(), "dead centre"),
        (lambda: clutch({"b": 0, "phi": "0°"}), "between two branches"),
        (lambda: ladder(unknown={"phi": "50°", "s": 30}), "both an unknown and a size"),
        (lambda: ladder("L*cos(phi) = s + x", {"phi": "50°", "x": 0}), "too few equations"),
        (lambda: ladder(["L*cos(phi) = s", "L*sin(phi) = 40"]), "too many equations"),
        (
            lambda: ladder(["L*cos(phi) = s", "L = s"], {"phi": "5°", "x": 0}),
            "No equation holds the unknown x",
        ),
        (lambda: ladder(["L*cos(phi) = x", "L = s"], {"phi": "5°", "x": 0}), "Equation 2 holds no unknown"),
        (lambda: ladder(["x + y = L", "2*x + 2*y = s"], {"x": 1, "y": 2}), "dependent"),
        (lambda: ladder(["x = L", "x = s", "y = z"], {"x": 1, "y": 2, "z": 3}), "hold only x"),
        (lambda: ladder(unknown={"phi": 50}), "write it with °"),
        (lambda: ladder(unknown={"phi": "50° ±1°"}), "has deviations"),
        (lambda: ladder("L*cos(phi) = s; s = L"), "Equation 1: Cannot read"),
        (lambda: ladder("L*cos(phi) = s.real"), "not plain arithmetic"),
        (lambda: ladder("L*cos(phi) = S"), "Did you mean s"),
        (lambda: ladder(p=3), "No equation uses p"),
        (lambda: ladder(s="?"), "needs one"),
        (lambda: ladder(s=clutch().chain("b")), "both into one Mechanism"),
        (lambda: ladder().chain("psi"), "Did you mean phi"),
        (lambda: ladder().chain("L + s"), "none of the unknowns"),
        (lambda: ladder().chain("phi", s=3), "already has s"),
        (lambda: ladder().chain("phi").rename(s="phi", phi="angle"), "phi is an unknown"),
        (lambda: ladder().chain("2*phi").replace(s=Chain("phi + 1", phi=29)), "phi is an unknown"),
        (lambda: ladder().chain("phi").expression(), "no one expression"),
        (lambda: ladder(s="30 ±5").chain("sqrt(L*sin(phi) - 39)").exact_range(), "ceases to exist"),
        (lambda: Chain("solve(A)", A=1), "not an allowed function"),
    ],
)
def test_clear_refusals(call, message):
    with pytest.raises(ToleranceError, match=message):
        call()


def test_the_working_shows_its_matrices_in_every_form():
    steps = clutch().chain("phi").worst_case().steps()
    assert "[ 1   -39.075 ]\n" in str(steps) and "[ -0.2079    -0.4142   0.2063 ]" in str(steps)
    assert steps._repr_latex_().count(r"\begin{pmatrix}") == 5 == steps.html(mathml).count("<mtable>")
    assert pdf("Clutch", [steps]).startswith(b"%PDF")


def test_a_matrix_stays_whole_when_its_line_wraps():
    long_row = [" - ".join(["a"] * 40), "b"]
    pieces = tex.breakable(tex.equation("A", tex.matrix([long_row, ["c", r"\frac{1}{2}"]])))
    assert len(pieces) == 2 and mathml(pieces[1]).count("<mtd>") == 4


def test_other_text_for_a_size_replaces_every_mention():
    formula = clutch().chain("phi").model.formula
    text = formula.with_parts({node: "(2*r)" for node in formula.nodes if node.name == "c"})
    assert "b = (e - (2*r))*sin(phi); a + (2*r) = (e - (2*r))*cos(phi)" in text
