"""A real JupyterHub with two students, in real Chromium."""

import shutil
import time
from pathlib import Path

from browser import KERNEL_IDLE, chromium, command, offline_page
from hubs import STUDENTS, documented_lines, hub, log_in, wait_for_notebook
from playwright.sync_api import expect

from toltools.course import content
from toltools.course.study.attempts import FILE_NAME as ATTEMPTS

FIRST, SECOND = STUDENTS
LESSON = f"toltools-course/{content.FIRST_LESSON}"
OLD_FOLDER = Path(__file__).parents[1] / "data" / "course_folders" / "ce8d608"
ANSWER = "0,4321"
NEWS_IS_OFF = """jupyterapp.isPluginActivated("@jupyterlab/apputils-extension:themes")
  && !jupyterapp.isPluginActivated("@jupyterlab/apputils-extension:announcements")"""


def first_form(page, address, student):
    """Log in, and run the lesson that opens."""
    log_in(page, address, student)
    wait_for_notebook(page, LESSON)
    command(page, "notebook:run-all-cells")
    page.wait_for_function(KERNEL_IDLE)
    return page.locator(".toltools-exercise").first


def field(form):
    return form.locator("input[type=text]").first


def wait_for_text(path, text):
    deadline = time.monotonic() + 60
    while not (path.exists() and text in path.read_text(encoding="utf-8")):
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_two_students_and_a_stranger(tmp_path):
    chromium()
    first, second = (tmp_path / name / "toltools-course" for name in STUDENTS)
    shutil.copytree(OLD_FOLDER, second)
    with offline_page(height=6000) as page:  # JupyterLab renders only the cells in view
        with hub(tmp_path, documented_lines()) as (address, _):
            log_in(page, address, "stranger")
            expect(page.get_by_text("Invalid username or password")).to_be_visible()
            log_in(page, address, FIRST, "a wrong password")
            expect(page.get_by_text("Invalid username or password")).to_be_visible()
            assert not (tmp_path / "stranger").exists() and not first.exists()

            form = first_form(page, address, FIRST)
            field(form).fill(ANSWER)
            form.get_by_role("button", name="Check").click()
            wait_for_text(first / ATTEMPTS, ANSWER)
            assert page.evaluate(NEWS_IS_OFF)
            command(page, "docmanager:save")
            saved = (first / content.FIRST_LESSON).read_text(encoding="utf-8")
            assert "codemirror_mode" in saved and "A still picture" in saved and "widget-view" not in saved

            expect(field(first_form(page, address, SECOND))).to_have_value("")
            assert page.goto(f"{address}/user/{SECOND}/lab").status == 200
            assert page.goto(f"{address}/user/{FIRST}/lab").status in (403, 404)
            assert "was renewed" in (second / "what_changed.txt").read_text(encoding="utf-8")
            assert (second / "exercises" / "01_sizes_and_tolerances.new_edition.ipynb").is_file()

        in_czech = documented_lines().replace('"en"', '"cs"')
        with hub(tmp_path, in_czech) as (address, _):
            form = first_form(page, address, FIRST)
            expect(field(form)).to_have_value(ANSWER)
            expect(form.get_by_role("button", name="Zkontrolovat")).to_be_visible()
            assert not (first / "backup").exists() and not (first / "what_changed.txt").exists()
