import json
import socket
import subprocess
import sys
import time
import tomllib
import zipfile
from urllib.parse import urlsplit
from urllib.request import urlopen

import pytest
from browser import (
    KERNEL_IDLE,
    chromium,
    command,
    offline_page,
    open_notebook,
    origin,
    printed_address,
    server,
)
from playwright.sync_api import expect

from toltools.commands.cli import main
from toltools.commands.lab import FIRST_LESSON
from toltools.course import content


@pytest.fixture
def taken_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield listener.getsockname()[1]


@pytest.fixture
def desktop_browser(tmp_path):
    """A program for `BROWSER`, which only writes down what it is asked to open."""
    program = tmp_path / "browser"
    program.write_text('#!/bin/sh\necho "$1" > "$0.part" && mv "$0.part" "$0.opened"\n')
    program.chmod(0o755)
    return program


def opened_by(browser):
    note, deadline = browser.with_suffix(".opened"), time.monotonic() + 60
    while not note.exists():
        assert time.monotonic() < deadline, "no browser was opened"
        time.sleep(0.1)
    return note.read_text().strip()


def test_fit_keeps_its_steps_in_json(capsys):
    assert main(["fit", "22 H9", "--json", "--steps"]) == 0
    assert "IT9" in json.loads(capsys.readouterr().out)["steps"].replace("_", "")


def test_the_version(capsys):
    project = tomllib.loads((content.root() / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    with pytest.raises(SystemExit) as stop:
        main(["--version"])
    assert (stop.value.code, capsys.readouterr().out) == (0, f"toltools {project['version']}\n")


@pytest.mark.parametrize("port", ["-1", "65536"])
def test_a_port_that_cannot_exist(port, capsys):
    assert main(["demo", "--port", port]) == 2
    assert f"between 1 and 65535, not {port}" in capsys.readouterr().err


def test_copying_never_overwrites(tmp_path, capsys):
    assert main(["lab", str(tmp_path), "--copy-only"]) == 0
    mine, lost = tmp_path / FIRST_LESSON, tmp_path / "exercises" / "06_planar_chains.ipynb"
    mine.write_text("my work")
    lost.unlink()
    assert main(["lab", str(tmp_path), "--copy-only"]) == 0
    assert mine.read_text() == "my work" and lost.exists()
    assert "1 of your files differ" in capsys.readouterr().out


def test_a_folder_that_cannot_be_used(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert main(["lab", str(tmp_path / "file"), "--copy-only"]) == 2
    assert "Choose another folder" in capsys.readouterr().err


def test_the_wheel_carries_the_course(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(tmp_path)]
    subprocess.run(build, cwd=content.root(), check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    script = (
        "from toltools.cli import main; from toltools.course import check, content;"
        "main(['lab', '../mine', '--copy-only']); main(['export', '../pages']);"
        "print(content.root().name, check('hole-distance', nominal='69,993').points)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path / "site", text=True).endswith(
        "_data 1\n"
    )
    assert (tmp_path / "mine" / FIRST_LESSON).read_bytes() == (content.root() / FIRST_LESSON).read_bytes()
    assert "00 Start here" in (tmp_path / "pages" / "index.html").read_text(encoding="utf-8")


def test_the_workbench_in_a_real_browser(tmp_path):
    chromium()
    with server(tmp_path, "lab", "mine") as address, offline_page() as page:
        open_notebook(page, address, "notebooks/workbench.ipynb")
        bench = page.locator(".toltools-workbench")
        expect(bench).to_contain_text("is met")
        size = bench.locator(".toltools-size input").first
        for text, shown in (("20 0,1", "needs its sign"), ("20 ±0,1", "MISSED by")):
            size.fill(text)
            size.press("Enter")
            expect(bench).to_contain_text(shown)
        expect(bench.locator("math").first).to_be_attached()
        bench.get_by_role("button", name="Save").click()
        expect(bench).to_contain_text("Saved")
    assert main(["solve", str(tmp_path / "mine" / "notebooks" / "my_chain.toml")]) == 1


def test_the_printed_address_of_the_demos_when_the_port_is_taken(tmp_path, taken_port, desktop_browser):
    chromium()
    words = ["demo", "--no-browser", "--port", str(taken_port)]
    with printed_address(tmp_path, *words, BROWSER=str(desktop_browser)) as url, offline_page() as page:
        assert urlsplit(url).hostname == "127.0.0.1" and urlsplit(url).port != taken_port
        page.goto(url)
        expect(page.locator(".toltools-gallery")).to_contain_text("between 0.05 and 0.35")

        settings = json.loads(page.locator("#jupyter-config-data").text_content())
        kernel = f"{origin(url)}/api/kernels/{settings['kernelId']}"
        assert page.request.get(kernel).ok
        page.reload()
        deadline = time.monotonic() + 30
        while page.request.get(kernel).status != 404:
            assert time.monotonic() < deadline, "The reload left a kernel behind."
            page.wait_for_timeout(200)
    assert f"Port {taken_port} is not free" in (tmp_path / "server.log").read_text(encoding="utf-8")
    assert not desktop_browser.with_suffix(".opened").exists()


def test_the_page_of_the_demos_names_its_language(tmp_path):
    with printed_address(tmp_path, "demo", "--no-browser", "--lang", "cs") as url, urlopen(url) as page:
        assert b'<html lang="cs">' in page.read()


def test_the_demos_open_without_a_login_or_a_network(tmp_path, desktop_browser):
    chromium()
    with printed_address(tmp_path, "demo", BROWSER=str(desktop_browser)) as url, offline_page() as page:
        for stranger in (origin(url), f"{origin(url)}/?token=wrong"):
            assert urlsplit(page.request.get(stranger).url).path.endswith("/login")
        assert "token" not in opened_by(desktop_browser)
        page.goto(opened_by(desktop_browser), wait_until="commit")
        gallery = page.locator(".toltools-gallery")
        expect(gallery).to_contain_text("between 0.05 and 0.35")
        expect(page.get_by_text("import")).to_have_count(0)
        expect(page).to_have_title("Dimension chains: classroom demos")
        gallery.locator(".noUi-handle").press("ArrowRight")
        expect(gallery).to_contain_text("between 0.04 and 0.36")
        gallery.get_by_role("button", name="Reset").click()
        expect(gallery).to_contain_text("between 0.05 and 0.35")
        gallery.locator("select").first.select_option(label="06 Hole distance")
        expect(gallery.locator("math").first).to_be_visible()


def test_a_student_in_a_real_browser(tmp_path, taken_port, desktop_browser):
    chromium()
    words = ["lab", "mine", "--port", str(taken_port)]
    with printed_address(tmp_path, *words, BROWSER=str(desktop_browser)) as url, offline_page() as page:
        assert urlsplit(url).hostname == "127.0.0.1" and urlsplit(url).port != taken_port
        assert page.request.get(f"{origin(url)}/api/contents").status == 403
        assert opened_by(desktop_browser).startswith("file:")
        assert "DeprecationWarning" not in (tmp_path / "server.log").read_text(encoding="utf-8")
        page.goto(url)
        expect(page.get_by_role("heading", name="00 Start here")).to_be_visible()
        page.wait_for_function(KERNEL_IDLE)
        expect(page.get_by_text("Jupyter news")).to_have_count(0)
        page.get_by_role("link", name="lesson 06").first.click()
        expect(page.get_by_role("heading", name="06 Planar chains")).to_be_visible()
        expect(page.get_by_text("A still picture").last).to_be_attached()
        page.wait_for_function(KERNEL_IDLE)
        command(page, "notebook:run-all-cells")

        explorer = page.locator(".toltools-explorer").first
        expect(explorer.locator("svg").first).to_have_attribute(
            "aria-label", HOLES.format(118, "69.993 ±0.085")
        )
        explorer.locator(".noUi-handle").first.press("ArrowRight")
        expect(explorer.locator("svg").first).to_have_attribute(
            "aria-label", HOLES.format(118.5, "70.833 ±0.084")
        )
        command(page, "docmanager:save")
        saved = (tmp_path / "mine" / "notebooks" / "06_planar_chains.ipynb").read_text(encoding="utf-8")
        assert "A still picture" in saved and "widget-view" not in saved

        page.get_by_role("link", name="exercises", exact=True).last.click()
        expect(page.get_by_role("heading", name="Exercises 06")).to_be_visible()
        page.wait_for_function(KERNEL_IDLE)
        command(page, "notebook:run-all-cells")
        form = page.locator(".toltools-exercise").first
        form.locator(".toltools-nominal input").fill("69,993")
        form.locator(".toltools-upper input").fill("0,055")
        form.get_by_role("button", name="Check").click()
        expect(form).to_contain_text("✓ right")
        expect(form).to_contain_text("The derivatives are ignored")


HOLES = "A plate with two holes: A1 = {} ±0.03, A2 = 95 ±0.025, AU = {}."
