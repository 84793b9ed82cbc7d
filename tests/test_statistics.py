import math
import tracemalloc

import pytest
from pytest import approx

from toltools import Chain, ToleranceError, arc_height, dim

UNIT = Chain("z", z="0 ±3")  # mean 0, σ 1


@pytest.mark.parametrize(
    ("z", "ppm", "places"),
    [
        (1, 317311, 0),
        (2, 45500, 0),
        (3, 2700, 0),
        (3.5, 465, 0),
        (4, 63, 0),
        (4.5, 6.8, 1),
        (5, 0.57, 2),
        (6, 0.002, 3),
    ],
)
def test_rejects_per_million(z, ppm, places):
    assert round(UNIT.rss().ppm(f"0 ±{z}"), places) == ppm


def test_drift_far_tails_and_single_limits():
    drifted = Chain("z", z=dim("0 ±3", shift=0.5)).rss()
    assert (round(drifted.ppm("0 ±3")), round(drifted.ppm("0 ±6"), 1)) == (66811, 3.4)
    assert drifted.capability("0 ±6") == (2, 1.5)
    for required in ("<= 10", "..10", "max 10", "≥ −10", "-10..", (None, 10)):
        assert UNIT.rss().ppm(required) == approx(7.619853e-18, rel=1e-6, abs=0)
    assert UNIT.rss().capability(">= -3") == (None, 1)


def test_rss_takes_middles_scatter_and_asymmetry():
    result = Chain("A - 2*B", A="20 +0.6/0", B="5 0/-0.4").rss()
    assert (result.nominal, result.mean, result.tolerance, result.sigma) == approx((10, 10.7, 1, 1 / 6))
    assert result.shares == approx({"A": 0.36, "B": 0.64}) and str(result) == "10.700 ±0.500"
    scatters = [
        Chain("A", A=dim("0 ±1", distribution=d)).rss().max for d in ("normal", "triangular", "uniform")
    ]
    assert scatters == approx([1, 1.22, 1.73], abs=0.005)
    skewed = Chain("A", A=dim("10 ±0.5", scatter=1.2, asymmetry=0.2)).rss()
    assert (skewed.mean, skewed.tolerance) == approx((10.1, 1.2))


def test_six_sigma():
    result = Chain("A + B", A="10 ±0.45", B=dim("5 ±0.3", cp=1, shift=0.5)).six_sigma()
    assert (result.mean, result.sigma, result.max) == approx(
        (15, math.hypot(0.1, 0.2), 15 + 4.5 * math.hypot(0.1, 0.2))
    )
    assert Chain("x", x=result).rss().sigma == approx(result.sigma)


def test_statistics_warn():
    assert (
        "dominated by A"
        in Chain("A + B", A=dim("1 ±1", distribution="uniform"), B="1 ±0.1").rss().warnings[0]
    )
    assert "too curved" in Chain("sin(a)", a="89° ±2°").rss().warnings[0]
    assert not Chain("A + B", A=dim("1 ±0.1", distribution="uniform"), B="1 ±1").rss().warnings


@pytest.mark.parametrize(
    ("distribution", "sigma", "q90", "beyond"),
    [
        ("normal", 1, 1.281552, 0.0455),
        ("uniform", 3**0.5, 2.4, 1 / 3),
        ("triangular", 1.5**0.5, 3 - 1.8**0.5, 1 / 9),
    ],
)
def test_simulated_distributions(distribution, sigma, q90, beyond):
    found = Chain("z", z=dim("0 ±3", distribution=distribution)).monte_carlo(1_000_000, seed=1)
    assert abs(found.mean) < 4 * found.mean_error == approx(4 * sigma / 1000, rel=0.01)
    assert abs(found.sigma - sigma) < 4 * found.sigma_error < 0.004
    assert abs(found.quantile(0.9) - q90) < 4 * found.quantile_error(0.9) < 0.012
    assert abs(found.ppm("0 ±2") - 1e6 * beyond) < 4 * found.ppm_error("0 ±2") < 2000


def test_the_far_tail_of_the_normal_draws_in_little_memory():
    tracemalloc.start()
    found = UNIT.monte_carlo(20_000_000, seed=2, workers=2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20e6
    for z, ppm in ((4, 63.34), (4.5, 6.795)):
        assert abs(found.ppm((-z, z)) - ppm) < 4 * found.ppm_error((-z, z))


def test_a_seed_gives_one_result_on_any_number_of_cores():
    chain = arc_height("25 +0.2", dim("40 ±0.1", distribution="uniform"))
    runs = [chain.monte_carlo(300_001, seed=5, workers=workers) for workers in (1, 2, 7)]
    assert len({(r.mean, r.sigma, r.min, r.ppm("9.9..10"), r.tally.size) for r in runs}) == 1
    assert runs[0].tally.size == 300_001 and runs[0].mean != chain.monte_carlo(300_001, seed=6).mean


def test_truncation_and_drift():
    chain = Chain("z", z=dim("0 ±1", cp=1 / 3))
    assert chain.monte_carlo(seed=1).largest > 3
    gauged = chain.monte_carlo(400_000, seed=1, truncate=True)
    assert gauged.ppm("0 ±1") == 0 and gauged.sigma == approx(0.53956, abs=0.002)
    assert Chain("z", z=dim("10 ±1", shift=-0.5)).monte_carlo(seed=1).mean == approx(9.5, abs=0.005)


@pytest.mark.parametrize("r", [-1, -0.5, 0.8, 1])
def test_correlation(r):
    found = Chain("a + b", a="0 ±3", b="0 ±3").monte_carlo(200_000, seed=1, correlation={("a", "b"): r})
    assert found.sigma == approx(math.sqrt(2 + 2 * r), abs=0.012)


def test_correlated_members_keep_their_shape():
    flat = dim("0 ±1", distribution="uniform")
    found = Chain("a + b", a=flat, b=flat).monte_carlo(200_000, seed=1, correlation={("a", "b"): 1})
    assert (found.quantile(0.75), found.largest) == approx((1, 2), abs=0.02)


def test_impossible_assemblies_are_counted():
    found = Chain("sqrt(x)", x=dim("0.5 ±1", distribution="uniform")).monte_carlo(200_000, seed=1)
    assert found.impossible == approx(50_000, abs=800) and str(found.impossible) in "".join(
        found.warnings[0].split()
    )
    assert found.rejects("0..9") == found.impossible


def test_members_without_tolerance():
    found = Chain("A * B", A="2", B="3").monte_carlo(seed=1)
    assert (found.min, found.max, found.sigma, found.ppm("6..7"), found.ppm("7..8")) == (6, 6, 0, 0, 1e6)


def test_progress_and_interruption(capsys):
    UNIT.monte_carlo(200_000, progress=True)
    assert "200000of200000" in "".join(capsys.readouterr().err.split())

    def stop(done):
        if done > 200_000:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        UNIT.monte_carlo(10**10, progress=stop)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"runs": 0}, "runs must be"),
        ({"runs": 2.5}, "whole number"),
        ({"seed": -1}, "seed"),
        ({"truncate": ["d"]}, "Unknown member"),
        ({"correlation": {("a", "b"): 2}}, "from -1 to 1"),
        ({"correlation": {("a", "b"): 1, ("b", "c"): 1}}, "contradict"),
    ],
)
def test_bad_simulations(options, message):
    with pytest.raises(ToleranceError, match=message):
        Chain("a + b + c", a="0 ±1", b="0 ±1", c="0 ±1").monte_carlo(**options)


def test_a_comparison_keeps_going_past_a_method_that_fails():
    comparison = arc_height("10 ±0.1", "19.9 ±0.1").compare("8..10")
    assert list(comparison.results) == ["Worst case", "RSS", "Six Sigma", "Monte Carlo"]
    assert "True range: The geometry ceases" in str(comparison)


def test_a_simulation_warns_of_a_jump_or_a_pole():
    assert "may jump" in Chain("atan2(y, x)", x="-10 ±0.1", y="0 ±0.1").monte_carlo(seed=1).warnings[0]
    assert "infinite" in Chain("tan(a)", a="89.5° ±1°").monte_carlo(seed=1).warnings[0]
