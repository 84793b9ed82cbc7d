"""The chain is clicked in real Chromium, with no network: by mouse, keyboard and touch."""

import json
import os
import re
from pathlib import Path

import pytest
from browser import chromium, command, offline_page, open_notebook, printed_address, server
from playwright.sync_api import expect

# The gap of `GIVEN` is A2 - A1 - A5 - A6 - A7.
SETUP = f"""
import sys
sys.path.insert(0, {str(Path(__file__).parent)!r})
from dataclasses import replace
from sample_tasks import SAMPLES
from test_loops import GIVEN
from toltools.widgets import exercise, self_check
# Rows with the same numbers would share their answers.
draw = lambda chance: {{**GIVEN, "salt": str(chance.random())}}
loop = replace(SAMPLES["sample-loop"], name="loop", draw=draw, hidden=["salt"])
self_check.get_task = {{**SAMPLES, "loop": loop}}.get
"""


def shot(locator, name):
    """Keep a picture to look at, if a folder is named for them."""
    if folder := os.environ.get("TOLTOOLS_SCREENSHOTS"):
        locator.screenshot(path=Path(folder, f"{name}.png"))


def write_notebook(path, *sources):
    cells = [
        {
            "cell_type": "code",
            "id": f"c{n}",
            "metadata": {},
            "source": s,
            "outputs": [],
            "execution_count": None,
        }
        for n, s in enumerate(sources)
    ]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    path.write_text(json.dumps({"cells": cells, "metadata": kernel, "nbformat": 4, "nbformat_minor": 5}))


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    chromium()
    home = tmp_path_factory.mktemp("clicking")
    with server(home, "lab", "mine") as address:
        yield home / "mine", address


def open_form(page, lab, name, task="loop"):
    folder, address = lab
    (folder / "attempts.jsonl").unlink(missing_ok=True)  # each test starts with an empty form
    write_notebook(folder / f"{name}.ipynb", SETUP, f"exercise({task!r})")
    open_notebook(page, address, f"{name}.ipynb")
    return page.locator(".toltools-exercise")


def size(form, name):
    return form.locator(f"[data-size={name}]")


def walk(form, name, way):
    size(form, name).click()
    form.get_by_role("button", name=f"Walk {name} to the {way}").click()


def test_by_mouse_and_by_typing(lab):
    with offline_page(height=1300) as page:
        form = open_form(page, lab, "mouse")
        status, box = form.get_by_role("status"), form.locator(".toltools-chain input")
        expect(status).to_contain_text("Start at the right face of the spacer")
        walk(form, "A6", "left")
        walk(form, "A5", "left")
        walk(form, "A2", "right")
        expect(box).to_have_value("−A6 − A5 + A2")
        expect(status).to_contain_text("come to the left face of the bearing. Not joined to it: A2.")
        size(form, "A1").click()
        shot(page, "open")
        form.get_by_role("button", name="Walk A1 to the left").click()
        expect(status).to_contain_text("come to the far side of the groove of the shaft")
        form.get_by_role("button", name="Check").click()
        expect(form).to_contain_text("does not cross the circlip")

        box.fill("a2 - (a1 + a5 + a6 +")
        expect(form).to_contain_text("Not yet a chain")
        box.press_sequentially("a7)")
        expect(status).to_have_text("The loop is closed.")
        expect(size(form, "A7")).to_have_attribute("aria-label", re.compile("circlip: subtracted"))
        expect(box).to_have_value("a2 - (a1 + a5 + a6 +a7)")
        command(page, "apputils:change-theme", theme="JupyterLab Dark")
        expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "false")
        form.get_by_role("button", name="Check").click()
        expect(form).to_contain_text("✓ right")
        shot(page, "closed_dark")
        command(page, "apputils:change-theme", theme="JupyterLab Light")

        form.locator("select").select_option(label="row 2")
        expect(status).to_contain_text("Start at")
        form.locator("select").select_option(label="row 1")
        expect(status).to_have_text("The loop is closed.")
        form.get_by_role("button", name="Take back the last").click()
        expect(box).to_have_value("A2 − A1 − A5 − A6")
        form.get_by_role("button", name="Clear").click()
        expect(box).to_have_value("")


def test_by_keyboard_alone(lab):
    with offline_page() as page:
        form = open_form(page, lab, "keys")
        box = form.locator(".toltools-chain input")
        expect(size(form, "A1")).to_be_visible()
        form.get_by_role("button", name="New numbers").focus()
        page.keyboard.press("Tab")
        expect(size(form, "A1")).to_be_focused()
        keys = "ArrowLeft Tab Enter Tab Space ArrowDown + Delete Tab Tab - Tab Space Enter Tab Enter Escape"
        for key in keys.split():
            page.keyboard.press(key)
        expect(box).to_have_value("−A1 + A2 − A5 − A6")
        expect(size(form, "A7")).to_be_focused()
        shot(page, "keyboard")
        page.keyboard.press("ArrowLeft")
        expect(form.get_by_role("status")).to_have_text("The loop is closed.")
        # JupyterLab took none of these keys for a command of its own.
        assert page.locator(".jp-Cell").count() == 2


def test_by_touch_on_a_narrow_screen(lab):
    with offline_page(760, 1100, has_touch=True) as page:
        form = open_form(page, lab, "touch")
        command(page, "application:toggle-left-area")
        size(form, "A6").tap()
        form.get_by_role("button", name="Walk A6 to the left").tap()
        expect(form.get_by_role("status")).to_contain_text("the left face of the spacer")
        label = size(form, "A5").bounding_box()
        page.touchscreen.tap(
            label["x"] + label["width"] / 2, label["y"] + label["height"] + 14
        )  # a near miss
        left = form.get_by_role("button", name="Walk A5 to the left")
        assert min(left.bounding_box()[side] for side in ("width", "height")) >= 44
        shot(page, "touch")
        left.tap()
        expect(form.locator(".toltools-chain input")).to_have_value("−A6 − A5")
        assert size(form, "A5").bounding_box() == label


def test_radio_buttons(lab):
    with offline_page() as page:
        form = open_form(page, lab, "choices", "sample-choices")
        form.get_by_label("a) yes").check()
        form.get_by_role("button", name="Check").click()
        expect(form.get_by_role("cell", name="a) yes")).to_be_visible()
        shot(form, "choices")


def test_the_finder_on_the_demos_server(tmp_path):
    chromium()
    source = """
from toltools.course.assemblies import random_assembly
from toltools.widgets import chain_finder
found = random_assembly(3, 3)
chain_finder(found.assembly, found.gap, found.shapes)
"""
    write_notebook(tmp_path / "demo.ipynb", source)
    voila = printed_address(tmp_path, "--no-browser", module="toltools.commands.demo_server")
    with voila as url, offline_page() as page:
        page.goto(url, wait_until="commit")
        finder = page.locator(".toltools-finder")
        walk(finder, "A1", "right")
        expect(finder.locator("input")).to_have_value("A1")
        finder.get_by_role("button", name="Clear").click()
        for count in range(1, 4):
            finder.get_by_role("button", name="Show the next size").click()
            expect(finder.locator(".size:not([data-sign='0'])")).to_have_count(count)
        finder.get_by_role("button", name="What is wrong?").click()
        expect(finder.get_by_role("status")).to_contain_text("The loop is open.")
        expect(finder).to_contain_text("Your walk is right as far as")
        shot(finder, "voila")
