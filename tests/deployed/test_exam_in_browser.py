"""Uploads, downloads, the exam's clock and printing, in real Chromium."""

import io
import time

import pytest
from browser import KERNEL_IDLE, chromium, command, offline_page, open_notebook, server
from playwright.sync_api import expect
from pypdf import PdfReader

from toltools.course.exams.mock import Exam, Question
from toltools.course.study.attempts import AttemptsFile, Memory
from toltools.course.study.folder import mark_course_folder
from toltools.grading.handing_out.mock_papers import document, formula_sheet
from toltools.solver.base.language import languages, using_language

TABLE = b"name,size,direction\npocket,50 +0.2,+\nblock,49.5 -0.1,-"


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    chromium()
    home = tmp_path_factory.mktemp("home")
    mark_course_folder(home / "mine")
    with server(home, "lab", "mine") as address, offline_page(1200) as page:
        yield page, address, home / "mine"


def test_the_workbench_moves_files_and_keeps_half_typed_text(lab):
    page, address, folder = lab
    open_notebook(page, address, "notebooks/workbench.ipynb")
    bench = page.locator(".toltools-workbench")
    expect(bench).to_contain_text("is met")
    expect(page.locator(".jp-FileBrowser")).to_be_visible()
    boxes = [
        part.bounding_box()
        for part in bench.locator(".toltools-member").first.locator("input, select, button").all()
    ]
    frame = bench.bounding_box()
    assert len(boxes) == 8 and max(box["y"] for box in boxes) - min(box["y"] for box in boxes) < 5
    assert boxes[-1]["x"] + boxes[-1]["width"] <= frame["x"] + frame["width"] and boxes[1]["width"] > 120

    with page.expect_file_chooser() as chooser:
        bench.get_by_role("button", name="Open from this computer").click()
    chooser.value.set_files({"name": "čep.csv", "mimeType": "text/csv", "buffer": TABLE})
    expect(bench).to_contain_text("Opened čep.csv")
    with page.expect_download() as download:
        bench.get_by_role("button", name="Download the report as HTML").click()
    assert download.value.suggested_filename == "čep.html"
    assert "pocket" in download.value.path().read_text(encoding="utf-8")

    size = bench.locator(".toltools-size input").first
    size.fill("50 +0,2/")  # with no Enter, and without leaving the field
    expect(bench).to_contain_text("No result")
    while "+0,2/" not in (folder / "attempts.jsonl").read_text():
        page.wait_for_timeout(100)
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    page.wait_for_function(KERNEL_IDLE)
    command(page, "notebook:run-all-cells")
    expect(bench).to_contain_text("as you left it")
    expect(size).to_have_value("50 +0,2/")


def test_the_clock_runs_on_after_a_reload_and_loses_no_key(lab):
    page, address, folder = lab
    file = AttemptsFile(folder / "attempts.jsonl")
    exam = Exam("ABCD", [Question("hub-gap", {"A1": "50 +0.2/0", "A2": "49.5 0/-0.1"})], time.time() + 1800)
    Memory("mock exam", file=file).keep(exam.as_dict())
    open_notebook(page, address, "notebooks/exam.ipynb")
    form, clock = page.locator(".toltools-exam"), page.get_by_role("timer").first
    expect(clock).to_contain_text("Time left: 2")
    expect(clock).not_to_have_text(clock.inner_text())
    form.locator(".toltools-nominal input").fill("0,5")
    with page.expect_download() as download:
        form.get_by_role("button", name="Exam sheet").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")

    open_notebook(page, address, "notebooks/exam.ipynb")
    expect(form.locator(".toltools-nominal input")).to_have_value("0,5")
    expect(clock).to_contain_text("Time left: 2")

    # The clock is put forward to its last second, and keys are pressed until it stops the typing.
    field = form.locator(".toltools-upper input").element_handle()
    field.type("0.3")
    code = "_.exam.ends -= _.exam.seconds_left() - 1; _.clock.send({'left': 1})"
    kernel = "jupyterapp.shell.currentWidget.sessionContext.session.kernel"
    page.evaluate(f"code => void {kernel}.requestExecute({{code}})", code)
    while field.evaluate("field => field === document.activeElement"):
        page.keyboard.press("0")
    expect(form).to_contain_text("Time is up")
    expect(form).to_contain_text("2 of 3")
    (attempt,) = file.about("hub-gap")["hub-gap"]
    assert attempt["answers"] == {"nominal": "0,5", "upper": field.evaluate("field => field.value")}


@pytest.mark.parametrize("language", languages())
def test_the_formula_sheet_prints_on_two_pages(lab, language):
    page = lab[0].context.browser.new_page()
    with using_language(language):
        page.set_content(document("", formula_sheet(), ".html").decode())
    pages = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
    assert [round(sheet.mediabox.width) for sheet in pages] == [595, 595]
    page.close()
