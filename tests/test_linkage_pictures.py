"""The drawings and the explorer of lesson 22."""

import math
import re

import nbformat
import pytest
from browser import expect, offline_page, open_notebook, server
from matplotlib.figure import Figure
from pictures import assert_legible

from toltools import Chain, ToleranceError, drawing, widgets
from toltools.course import check
from toltools.course.tasks.mechanisms import lesson_linkage


def test_the_sheet_stays_still_and_legible_round_a_turn():
    explorer, heights = widgets.linkage_explorer(), set()
    for theta in range(0, 361, 15):
        explorer.set(theta=theta)
        linkage = explorer.things[0].columns[0][0]
        assert_legible(linkage)
        heights.add(linkage.frame()[3])
    assert len(heights) == 1


def test_the_error_band_of_a_crank_pin():
    axes = drawing.error_band(Chain("r*sin(t)", r="40 +0.3/0", t="30° ±1°"), "t", ax=Figure().subplots())
    (line,) = (line for line in axes.lines if line.get_label() == "worst case")
    at_30 = [y for x, y in line.get_xydata() if x == 30]
    by_angle = 40 * math.cos(math.radians(30)) * math.radians(1)
    assert at_30 == pytest.approx([-by_angle, 0.15 + by_angle])


def test_an_error_band_owes_nothing_to_the_one_drawn_before():
    def upper_at_a_right_angle(r, k):
        axes = drawing.error_band(Chain("r*k*sin(t)", r=r, k=k, t="30°"), "t", ax=Figure().subplots())
        (line,) = (line for line in axes.lines if line.get_label() == "worst case")
        return max(y for x, y in line.get_xydata() if x == 90)

    assert upper_at_a_right_angle("40 ±0.1", 2) == pytest.approx(0.2)
    assert upper_at_a_right_angle("40 ±0.3", 2) == pytest.approx(0.6)
    assert upper_at_a_right_angle("40 ±0.3", 3) == pytest.approx(0.9)


def test_crank_angles_that_cannot_be_reached_are_hatched():
    assert "hatched" in drawing.error_band(lesson_linkage().chain("gamma").replace(b=143), "theta").alt


@pytest.mark.parametrize(("theta", "coupler"), [(0, 140), (0, 145), (180, 55)])
def test_the_explorer_keeps_its_chart_where_the_crank_cannot_go(theta, coupler):
    explorer = widgets.linkage_explorer()
    explorer.set(theta=theta, coupler=coupler)
    notice, chart = explorer.things
    assert re.search("cannot close|dead centre", repr(notice)) and "hatched" in chart.alt


def test_a_sensitivity_left_in_radians_is_recognised():
    # Row 1 has c = 48, beta = 15.80° and gamma = 60.92°, and 1/(48·sin(−45.12°)) is −0.0294.
    found = check("four-bar", 1, da=-0.0278, db=-0.0294, dc=0.0207, dd=0.0283)
    assert found.mistakes == ["left-in-radians"]


def test_a_sketch_refuses_the_chain_of_another_link():
    with pytest.raises(ToleranceError, match="rocker"):
        drawing.four_bar(lesson_linkage().chain("beta"))


def test_a_rod_angle_held_still_is_recognised():
    # Row 1 has r = 68, l = 111, e = 10 and theta = 93°, so that beta is 31.445°.
    assert check("slider-crank", 1, dr=-0.052, dl=0.853, de=0).mistakes == ["frozen-unknown"]


def test_the_play_button_turns_the_crank(tmp_path):
    cell = nbformat.v4.new_code_cell("from toltools import widgets\nwidgets.linkage_explorer()")
    with server(tmp_path, "lab", "course") as address, offline_page() as page:
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        nbformat.write(
            nbformat.v4.new_notebook(cells=[cell], metadata=kernel), tmp_path / "course/turn.ipynb"
        )
        open_notebook(page, address, "turn.ipynb")
        linkage = page.locator(".toltools-explorer svg").first
        expect(linkage).to_have_attribute("aria-label", re.compile("theta = 60°"))
        page.locator(".widget-play button").first.click()
        expect(linkage).to_have_attribute("aria-label", re.compile(r"theta = [23]\d\d°"))


@pytest.mark.parametrize("coupler", [55, 60, 61, 120, 140, 145])
def test_the_explorers_formulas_draw_the_band_that_the_solver_finds(coupler):
    explorer = widgets.linkage_explorer()
    explorer.set(coupler=coupler, theta=90)
    sizes = {"a": "40 ±0.1", "b": f"{coupler} ±0.1", "c": "80 ±0.1", "d": "100 ±0.1"}
    chain = lesson_linkage().chain("gamma").replace(theta="90°", **sizes)
    assert explorer.things[0].columns[1][0].svg() == drawing.error_band(chain, "theta", size=(560, 260)).svg()
