"""The live site in real Chromium: under a sub-path, on the plainest server, and with no other host."""

import hashlib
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
from test_clicking import walk
from test_study_in_browser import answer, without_derivatives

from toltools.course import content
from toltools.exchange.live import downloads, packing

LESSON, EXERCISES = "notebooks/06_planar_chains.ipynb", "exercises/06_planar_chains.ipynb"
STAND_IN = "numpy-0-py3-none-any.whl"


def export(folder, *options, mirror=CLOSED_PORT, numpy=b""):
    """Returns what was printed. The lock gets other hashes, so that no real wheel comes from the cache."""
    pyodide = downloads.pyodide()
    lock = json.loads(pyodide["pyodide-lock.json"])
    lock["packages"]["numpy"] |= {"file_name": STAND_IN, "sha256": hashlib.sha256(numpy).hexdigest()}
    lock["packages"]["matplotlib"]["sha256"] = "0"
    pyodide["pyodide-lock.json"] = json.dumps(lock).encode()
    with pytest.MonkeyPatch.context() as patch, redirect_stdout(io.StringIO()) as printed:
        patch.setattr(downloads, "pyodide", lambda: pyodide)
        assert run("export", folder, "--live", "--numpy-from", mirror, *options) == 0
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
    answer(form, "0,055", "-0,055")  # 0.03 + 0.025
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


def test_practice_on_a_tablet_moves_progress_and_links_to_a_section(built, page):
    page.set_viewport_size({"width": 768, "height": 1024})
    open_live(page, built.site, "notebooks/practice.ipynb")
    expect(page.locator(".jp-FileBrowser")).to_be_hidden()
    page.locator("[data-task=hole-distance]").click()
    form = front(page).locator(".toltools-exercise")
    answer(form, *without_derivatives(form))
    with page.expect_download() as download:
        page.get_by_role("button", name="Download my progress").click()
    record = json.loads(download.value.path().read_text().splitlines()[-1])
    assert record["task"] == "hole-distance"

    elsewhere = json.dumps(record | {"at": "2020-01-01T00:00:00+00:00"}).encode()
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Upload progress").click()
    chooser.value.set_files({"name": "attempts.jsonl", "mimeType": "text/plain", "buffer": elsewhere})
    expect(front(page)).to_contain_text("1 new record was added")
    stored(page, "attempts.jsonl", "2020-01-01")

    form.get_by_role("link", name="each member has a lever").click()
    heading = page.get_by_role("heading", name="The idea: each member has a lever")
    expect(heading).to_be_in_viewport()
    wait_until_run(page)
    expect(heading).to_be_in_viewport()
    page.wait_for_function("!jupyterapp.shell.currentWidget.context.model.dirty")
    command(page, "application:close")
    page.wait_for_function("[...jupyterapp.serviceManager.sessions.running()].length === 1")


def test_the_exam_is_handed_in(built, page):
    open_live(page, built.site, "notebooks/exam.ipynb")
    page.get_by_role("button", name="Start the exam").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Exam sheet").click()
    assert "Task 5" in download.value.path().read_text(encoding="utf-8")
    page.get_by_role("button", name="Hand in", exact=True).click()
    page.get_by_role("button", name="Yes, hand in").click()  # it is shown by a None
    expect(front(page)).to_contain_text("Your points: 0 of")


def test_a_chain_is_clicked(built, page):
    open_live(page, built.site, "exercises/17_finding_the_chain.ipynb")
    form = front(page).locator(".toltools-exercise").first
    form.scroll_into_view_if_needed()
    walk(form, "A1", "left")
    expect(form.locator(".toltools-chain input")).to_have_value(re.compile("A1$"))
    form.get_by_role("button", name="Check").click()
    assert "A1" in stored(page, "attempts.jsonl", '"kind": "attempt"').splitlines()[-1]


def test_the_workbench_reports_without_monte_carlo(built, page):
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


def test_a_second_export_reaches_saved_notebooks(built, page):
    """It is in Czech, has a stand-in for NumPy and lacks the solutions. That changes links, so it is a new edition."""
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

    numpy = packing.zipped({"numpy/__init__.py": b"__version__ = '0.7'"} | packing.description("numpy", "0"))
    (built.root / STAND_IN).write_bytes(numpy)
    printed = export(folder, "--no-solutions", "--lang", "cs", mirror=built.origin, numpy=numpy)
    assert "matplotlib" in printed and "NumPy" not in printed
    open_live(page, site, EXERCISES)
    expect(page.locator(".jp-toast-message", has_text="06_planar_chains.mine-1.ipynb")).to_be_visible()
    assert "My own note" not in str(notebook_in_front(page))
    stored(page, "exercises/06_planar_chains.mine-1.ipynb", "My own note")
    form = front(page).locator(".toltools-exercise").first
    form.locator(".toltools-upper input").fill("0,055")
    form.locator(".toltools-lower input").fill("-0,055")
    form.get_by_role("button", name="Zkontrolovat").click()
    expect(form).to_contain_text("Nejsou použity derivace")
    set_cell(
        page, 1, "print('found', __import__('numpy').__version__)"
    )  # an import line would load it anyway
    command(page, "notebook:run-all-cells")
    expect(front(page)).to_contain_text("found 0.7")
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
