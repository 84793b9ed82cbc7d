"""The live site in real Chromium: under a sub-path, on the plainest server, and with no other host."""

import io
import json
import re
import shutil
import zipfile
from contextlib import redirect_stdout
from types import SimpleNamespace

import pytest
from browser import chromium, command
from classroom import Classroom, run
from playwright.sync_api import expect
from static_site import CLOSED_PORT, notebook_in_front, open_live, static_server, visitor, wait_until_run

from toltools.course import content
from toltools.exchange.live import downloads

LESSON, EXERCISES = "notebooks/06_planar_chains.ipynb", "exercises/06_planar_chains.ipynb"


def export(folder, *options):
    """Builds without NumPy, even if the cache has it, and returns what was printed."""
    fetch = downloads.fetch
    with pytest.MonkeyPatch.context() as patch, redirect_stdout(io.StringIO()) as printed:
        patch.setattr(
            downloads, "fetch", lambda at, name, sha: fetch(at, name, "0" if at == CLOSED_PORT else sha)
        )
        assert run("export", folder, "--live", "--numpy-from", CLOSED_PORT, *options) == 0
    return printed.getvalue()


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    chromium()
    root = tmp_path_factory.mktemp("server")
    printed = export(root / "~teacher" / "course")
    with static_server(root) as origin:
        yield SimpleNamespace(root=root, printed=printed, origin=origin, site=f"{origin}/~teacher/course")


@pytest.fixture
def page(built):
    with visitor() as page:
        asked = []
        page.context.on("request", lambda request: asked.append(request.url))
        yield page
    assert [url for url in asked if url.startswith("http") and not url.startswith(built.origin)] == []


def front(page):
    return page.locator(".jp-NotebookPanel:visible")


def outputs(page):
    return [output for cell in notebook_in_front(page)["cells"] for output in cell.get("outputs", ())]


def stored(page, path, text):
    """Wait until a file on the drive holds the text, and return all of it."""
    read = """path => jupyterapp.serviceManager.contents.get(path, {content: true, format: "text"})
        .then(file => file.content, () => "")"""
    for _ in range(300):
        if text in (found := page.evaluate(read, path)):
            return found
        page.wait_for_timeout(200)
    raise AssertionError(f"{path} never held {text}")


def set_cell(page, place, source):
    call = "([place, source]) => jupyterapp.shell.currentWidget.model.sharedModel.cells.at(place).setSource(source)"
    page.evaluate(call, [place, source])


def test_a_lesson_and_its_exercise_from_the_front_door(built, page):
    page.goto(f"{built.site}/notebooks/06_planar_chains.html")
    page.locator("a[href*='live/lab']").first.click()
    wait_until_run(page)
    assert "error" not in {output["output_type"] for output in outputs(page)}
    cell = front(page).locator(".jp-CodeCell", has_text="hole_explorer")
    cell.scroll_into_view_if_needed()
    expect(cell).to_contain_text("69.993")
    cell.locator(".noUi-handle").first.press("ArrowRight")
    expect(cell).not_to_contain_text("69.993")

    front(page).get_by_role("link", name="exercises", exact=True).last.click()
    expect(page.get_by_role("heading", name="Exercises 06")).to_be_visible()
    wait_until_run(page)
    form = front(page).locator(".toltools-exercise").first
    form.locator(".toltools-upper input").fill("0,055")  # 0.03 + 0.025
    form.locator(".toltools-lower input").fill("-0,055")
    form.get_by_role("button", name="Check").click()
    expect(form).to_contain_text("The derivatives are ignored")

    stored(page, "attempts.jsonl", '"kind": "attempt"')

    # The lesson's kernel is still running, and adds to the same file.
    command(page, "docmanager:open", path=LESSON)
    front(page).locator(".toltools-quiz summary").first.click()
    assert '"kind": "attempt"' in stored(page, "attempts.jsonl", "quiz")
    command(page, "docmanager:open", path=EXERCISES)
    set_cell(page, -1, "My own note")
    stored(page, EXERCISES, "My own note")

    page.reload()
    wait_until_run(page)
    expect(form.locator(".toltools-upper input")).to_have_value("0,055")
    assert notebook_in_front(page)["cells"][-1]["source"] == "My own note"
    assert "widget-view" not in stored(page, EXERCISES, "My own note")


def test_practice_the_exam_and_the_workbench(built, page):
    open_live(page, built.site, "notebooks/practice.ipynb")
    page.get_by_role("button", name="Next").first.click()
    form = page.locator(".toltools-exercise")
    form.get_by_role("button", name="Hint").click()
    stored(page, "attempts.jsonl", "hint")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download my progress").click()
    assert "hint" in download.value.path().read_text()

    open_live(page, built.site, "notebooks/exam.ipynb")
    page.get_by_role("button", name="All lessons").click()
    page.get_by_role("button", name="Start the exam").click()
    expect(page.get_by_role("button", name="Hand in", exact=True)).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("button", name="Exam sheet").first.click()
    assert "<table" in download.value.path().read_text(encoding="utf-8")

    open_live(page, built.site, "notebooks/workbench.ipynb")
    expect(page.locator(".toltools-workbench")).to_contain_text("is met")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the report as HTML").click()
    assert "Monte Carlo: This needs NumPy" in download.value.path().read_text(encoding="utf-8")


def test_cells_that_lack_numpy_keep_their_output_and_later_ones_run(built, page):
    path = "notebooks/09_monte_carlo.ipynb"
    named = re.search(rf"{path}: (.*)", built.printed)[1].split(", ")
    open_live(page, built.site, path)
    ours = [cell for cell in notebook_in_front(page)["cells"] if cell["cell_type"] == "code"]
    noted = [number for number, cell in enumerate(ours, 1) if "This site lacks NumPy" in str(cell["outputs"])]
    assert list(map(str, noted)) == named
    assert "error" not in {output["output_type"] for output in outputs(page)}
    assert "widget-view" in str(ours[-1]["outputs"])

    def text(outputs):
        return ["".join(output.get("text") or output["data"]["text/plain"]) for output in outputs]

    theirs = [
        c for c in json.loads((content.root() / path).read_bytes())["cells"] if c["cell_type"] == "code"
    ]
    for number in noted:
        assert text(ours[number - 1]["outputs"][1:]) == text(theirs[number - 1]["outputs"])


def test_an_assigned_notebook_is_filled_in_and_graded(built, page, tmp_path):
    lever = content.root() / "examples" / "lever_task.toml"
    room = Classroom(tmp_path, "id,name\n002,Studentka Béta\n", f"hole-distance,{lever}")
    page.goto(f"{built.site}/live/lab/index.html")
    with page.expect_file_chooser() as chooser:
        page.get_by_title("Upload Files").click()
    chooser.value.set_files(room.folder / "students" / "002.ipynb")
    page.locator(".jp-DirListing-item", has_text="002.ipynb").dblclick()
    expect(front(page)).to_contain_text("Studentka Béta")
    for place, task in ((3, "hole-distance"), (5, "lever")):
        values = ", ".join(f"{name}={value:.4f}" for name, value in room.right("002", task).items())
        set_cell(page, place, f'answer("{task}", {values})')
    page.wait_for_function("jupyterapp.shell.currentWidget.sessionContext.session?.kernel")
    command(page, "notebook:run-all-cells")
    expect(front(page)).to_contain_text("Receipt for lever")
    with page.expect_download() as download:
        front(page).locator("[data-command='docmanager:download']").click()
    download.value.save_as(room.inbox / download.value.suggested_filename)
    assert room.grade() == {"002": (len(room.right("002")) + len(room.right("002", "lever")), "graded")}


def texts_in(data):
    """A file, or every file of an archive."""
    if not data.startswith(b"PK"):
        return [data]
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return [archive.read(name) for name in archive.namelist()]


def test_a_second_export_without_solutions_reaches_saved_notebooks(built, page):
    """Leaving the solutions out changes the lessons' links, so they are a new edition."""
    folder, site = built.root / "again", f"{built.origin}/again"
    shutil.copytree(built.root / "~teacher" / "course", folder)
    (folder / "CNAME").write_text("the teacher's own")
    open_live(page, site, LESSON)
    assert "../solutions/" in stored(page, LESSON, "Planar")
    command(page, "docmanager:save")
    command(page, "docmanager:open", path=EXERCISES)
    expect(page.get_by_role("heading", name="Exercises 06")).to_be_visible()
    set_cell(page, 0, "My own note")
    stored(page, EXERCISES, "My own note")
    wait_until_run(page)

    export(folder, "--no-solutions")
    open_live(page, site, EXERCISES)
    expect(page.get_by_text("is kept as 06_planar_chains.mine-1.ipynb")).to_be_visible()
    assert "My own note" not in str(notebook_in_front(page))
    stored(page, "exercises/06_planar_chains.mine-1.ipynb", "My own note")
    form = front(page).locator(".toltools-exercise").first
    form.locator(".toltools-upper input").fill("0,055")
    form.locator(".toltools-lower input").fill("-0,055")
    form.get_by_role("button", name="Check").click()
    expect(form).to_contain_text("The derivatives are ignored")
    assert "../solutions/" not in stored(page, LESSON, "Planar")
    listing = "jupyterapp.serviceManager.contents.get('notebooks', {content: true}).then(JSON.stringify)"
    assert "mine-1" not in page.evaluate(listing)

    assert (folder / "CNAME").read_text() == "the teacher's own"
    assert not [path for path in folder.rglob("*") if "solutions" in path.relative_to(folder).parts]
    everything = [
        text for path in folder.rglob("*") if path.is_file() for text in texts_in(path.read_bytes())
    ]
    for secret in (b"# Solutions 0", b"](../solutions/06", b"1.686,-1.357", str(content.root()).encode()):
        assert not any(secret in text for text in everything), secret

    assert run("export", folder) == 0 and not (folder / "live").exists()
