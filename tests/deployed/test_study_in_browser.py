"""Self-study in real Chromium: work outlives the server, Next sets the same trap again, and links open lessons."""

import time
from urllib.request import ProxyHandler, build_opener

from browser import TOKEN, chromium, command, offline_page, open_notebook, server
from playwright.sync_api import expect
from test_clicking import shot, write_notebook

from toltools import dim

QUIZ = 'from toltools.course import Quiz\nQuiz("06")'
FORM = 'from toltools.widgets import exercise\nexercise("hole-distance")'


def without_derivatives(form):
    """The upper deviation of a student who adds the two deviations as they stand on the page."""
    sizes = [form.get_by_role("row").filter(has_text=name).get_by_role("cell").last for name in ("A1", "A2")]
    first, second = (dim(size.inner_text()) for size in sizes)
    return f"{first.upper - second.lower:.3f}", f"{first.lower - second.upper:.3f}"


def answer(form, upper, lower):
    form.locator(".toltools-upper input").fill(upper)
    form.locator(".toltools-lower input").fill(lower)
    form.get_by_role("button", name="Check").click()
    expect(form).to_contain_text("The derivatives are ignored")


def wait_until_stored(file, text):
    deadline = time.monotonic() + 60
    while text not in file.read_text():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_a_wrong_answer_outlives_the_server_and_its_trap_comes_again(tmp_path):
    chromium()
    folder = tmp_path / "mine"
    with offline_page(height=650) as page:
        form, quiz = page.locator(".toltools-exercise"), page.locator(".toltools-quiz details")
        with server(tmp_path, "lab", "mine") as address:
            write_notebook(folder / "exercises" / "own.ipynb", QUIZ, FORM)
            open_notebook(page, address, "exercises/own.ipynb")
            quiz.nth(1).locator("summary").click()
            first = without_derivatives(form)
            answer(form, *first)
            form.locator(".toltools-nominal input").press_sequentially("69,99")
            wait_until_stored(folder / "attempts.jsonl", '"69,99"')
            command(page, "docmanager:save")
            assert "widget-view" not in (folder / "exercises" / "own.ipynb").read_text(encoding="utf-8")
        stored = (folder / "attempts.jsonl").read_bytes()

        with server(tmp_path, "lab", "mine") as address:
            open_notebook(page, address, "exercises/own.ipynb")
            expect(form.locator(".toltools-upper input")).to_have_value(first[0])
            expect(form.locator(".toltools-nominal input")).to_have_value("69,99")
            expect(form).to_contain_text("The derivatives are ignored")
            expect(page.locator(".toltools-quiz details[open]")).to_have_count(1)
            expect(quiz.nth(1)).to_have_attribute("open", "")
            form.get_by_role("link").scroll_into_view_if_needed()
            shot(page, "form_again")
            form.get_by_role("link", name="each member has a lever").click()
            expect(page.get_by_role("heading", name="The idea: each member has a lever")).to_be_in_viewport()
            assert (folder / "attempts.jsonl").read_bytes() == stored

        with server(tmp_path, "practice", "mine") as address:
            page.goto(f"{address}/?token={TOKEN}")
            expect(page.locator("[data-task=hole-distance]")).to_have_attribute("data-level", "shaky")
            shot(page, "map")
            page.get_by_role("button", name="Next").first.click()
            expect(page.locator("body")).to_contain_text(
                "Your last mistake was “The derivatives are ignored”"
            )
            expect(form).not_to_contain_text("118 ±0.03")
            answer(form, *without_derivatives(form))

            with page.expect_popup() as opened:
                form.get_by_role("link", name="each member has a lever").click()
            lesson = opened.value
            expect(
                lesson.get_by_role("heading", name="The idea: each member has a lever")
            ).to_be_in_viewport()
            with build_opener(ProxyHandler({})).open(lesson.url) as stranger:
                assert "/login" in stranger.url

            with page.expect_download() as download:
                page.get_by_role("button", name="Download my progress").click()
            assert download.value.path().read_bytes() == (folder / "attempts.jsonl").read_bytes()
