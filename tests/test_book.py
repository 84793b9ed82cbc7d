"""The reading copy as a book: contents, links, search, theme, and a phone's width."""

import json
import re
import shutil
from html import unescape
from io import BytesIO
from urllib.parse import unquote, urlsplit

import pytest
from browser import offline_page
from PIL import Image
from playwright.sync_api import expect

from toltools import ToleranceError
from toltools.course import content
from toltools.exchange.book.solution_links import without_solution_links
from toltools.exchange.site import export_course

LESSON = "notebooks/06_planar_chains.html"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book") / "kurz ž #1"
    export_course(folder, live_address=lambda path: f"live/?path={path.as_posix()}&run")
    (folder / "live").mkdir()
    return folder


@pytest.fixture(scope="module")
def browser():
    with offline_page() as page:
        yield page.context.browser


@pytest.fixture
def visit(browser, site):
    """Opens a page from the disk, as a new visitor."""

    def opened(address, width=1366, **options):
        page = browser.new_page(viewport={"width": width, "height": 700}, **options)
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(f"{site.as_uri()}/{address}")
        pages.append(page)
        return page

    pages, errors = [], []
    yield opened
    for page in pages:
        page.close()
    assert errors == []


@pytest.fixture
def course_of(tmp_path, monkeypatch):
    """Exports a course whose notebooks have one Markdown cell each."""

    def export(notebooks):
        for name, source in notebooks.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            cells = [{"cell_type": "markdown", "source": source}]
            (tmp_path / f"{name}.ipynb").write_text(json.dumps({"cells": cells}))
        monkeypatch.setattr(content, "root", lambda: tmp_path)
        return export_course(tmp_path / "site").parent

    return export


def text(path):
    return re.sub('base64,[^"]*', "", path.read_text(encoding="utf-8"))


def dangling(folder):
    """The links that lead to no file or no section, or that would break under a sub-path."""
    pages = {path: text(path) for path in folder.rglob("*.html")}
    anchors = {path: set(map(unescape, re.findall(' id="([^"]*)"', html))) for path, html in pages.items()}
    faults = []
    for path, html in pages.items():
        for link in set(re.findall(r'(?:href|src)="(?!data:)([^"]+)"', html)):
            parts = urlsplit(unescape(link))
            target = (path.parent / unquote(parts.path or path.name)).resolve()
            has_section = not parts.fragment or unquote(parts.fragment) in anchors.get(target, ())
            if not (target.is_relative_to(folder) and target.exists() and has_section):
                faults.append((path.name, link))
    return faults


def reading_order(folder):
    page, order = folder / "index.html", []
    while link := re.search('rel="next" href="([^"]+)"', text(page)):
        page = (page.parent / unquote(link[1])).resolve()
        order.append(page.relative_to(folder).with_suffix("").as_posix())
    return order


def search(page, words):
    page.keyboard.press("/")
    page.get_by_role("searchbox").fill(words)
    expect(page.get_by_role("status")).to_contain_text(re.compile("Found|Nothing"))
    return page.locator("dialog li")


def brightness(thing):
    """Of the commonest shade, from 0 to 255."""
    shades = Image.open(BytesIO(thing.screenshot())).convert("L").histogram()
    return shades.index(max(shades))


def test_every_link_leads_somewhere(site):
    assert dangling(site) == []


def test_next_leads_through_every_notebook(site):
    root = content.root()
    notebooks = [f"{name}/{path.stem}" for name in content.FOLDERS for path in (root / name).glob("*.ipynb")]
    assert sorted(reading_order(site)) == sorted(notebooks)


def test_the_parts_are_those_of_the_readme(site):
    readme = (content.root() / "README.md").read_text(encoding="utf-8")
    rows = re.findall(r"(?m)^\| ([\w ]+) \| (\[\d\d .*)", readme)
    lists = dict(re.findall(r"(?s)<h2>(.*?)</h2>(.*?)</ul>", text(site / "index.html")))
    assert len(rows) >= 7
    for part, lessons in rows:
        assert re.findall(r"notebooks/(\w+)", lists[part]) == re.findall(r"notebooks/(\w+)", lessons)


def test_any_notebook_finds_its_place(course_of):
    names = ["notebooks/03_a", "exercises/03_a", "notebooks/40_b", "exercises/extra", "notebooks/my #1 ž"]
    folder = course_of(dict.fromkeys(reversed(names), "Text"))
    assert reading_order(folder) == names and dangling(folder) == []
    assert 'rel="prev" href="../exercises/03_a.html"' in text(folder / "notebooks/40_b.html")


def test_anchors_are_those_of_jupyterlab(course_of):
    headings = ["1. What's *new*?", "A & `b`", "Díra  Ⓜ", "The sum $a + b$", "Try it", "Try it"]
    folder = course_of({"notebooks/01_a": "\n".join(f"## {heading}" for heading in headings)})
    anchors = map(unescape, re.findall('<h2 id="([^"]*)"', text(folder / "notebooks/01_a.html")))
    assert " ".join(anchors) == "1.-What's-new? A-&-b Díra--Ⓜ The-sum-$a-+-b$ Try-it Try-it-2"
    assert dangling(folder) == []


def test_pages_and_stills_link_to_the_live_notebook(site):
    address = '"../live/?path=notebooks/06_planar_chains.ipynb&amp;run"'
    assert f"{address}>Open the live notebook" in text(site / LESSON)
    assert f"A still picture. <a href={address}>" in text(site / LESSON)
    assert not any("Run this cell to" in text(page) for page in site.rglob("*.html"))


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "Do [these](a.ipynb), with their [solutions](../solutions/a.ipynb). Go.",
            "Do [these](a.ipynb). Go.",
        ),
        ("The [solutions](../solutions/a.ipynb) cover every row.", ""),
        ("Try. The [solutions](../solutions/a.ipynb#One) help. Go on.", "Try. Go on."),
        ("One is in `exercises`, and another in `solutions`.", "One is in `exercises`."),
        ("Ask for [the key](../solutions/a.ipynb) later.", "Ask for the key later."),
        ("    Not every task has a solution.\n", "    Not every task has a solution.\n"),
    ],
)
def test_a_sentence_without_its_link_to_the_solutions(before, after):
    assert without_solution_links(before) == after


def test_no_solutions_even_after_an_export_with_them(site, tmp_path):
    folder = shutil.copytree(site, tmp_path / "site")
    own = [folder / "solutions" / name for name in ("03_fits.html", "mine.html")]
    for page in own:
        page.write_text("<p>My own page</p>")
    earlier = '</style></head>\n<body>\n<a href="../index.html">Contents</a>\n<h1>Solutions 04</h1>'
    (folder / "solutions" / "04_linear_chains.html").write_bytes(earlier.encode())
    assert "Solutions 06" in text(folder / "book" / "search-index.js")

    export_course(folder, solutions=False)
    assert sorted((folder / "solutions").iterdir()) == own and dangling(folder) == []
    for path in [*folder.rglob("*.html"), folder / "book" / "search-index.js"]:
        assert not re.search(r"solutions/|Solutions \d|>solutions<|live notebook</a>", text(path)), path


def test_search_loads_late_ignores_accents_and_lands_on_the_section(visit):
    page = visit("index.html")
    assert page.evaluate("window.bookIndex") is None
    for words in ("UZAVIRACI clen", "uzavi\u0301rací člen"):
        first = search(page, words).first
        assert first.locator("mark").all_inner_texts()[:2] == ["uzavírací", "člen"]
    page.keyboard.press("Enter")
    expect(page.locator("h2:target")).to_have_text("A chain is a closed loop")
    page.wait_for_load_state()
    assert 52 <= page.locator(":target").bounding_box()["y"] < 100  # just under the bar


def test_search_puts_headings_first_and_works_by_keyboard(visit):
    page = visit("notebooks/04_linear_chains.html")
    found = search(page, "worst case")
    in_heading = ["worst case" in heading.lower() for heading in found.locator("b").all_inner_texts()]
    assert in_heading == sorted(in_heading, reverse=True) and set(in_heading) == {True, False}
    found.last.scroll_into_view_if_needed()
    expect(found.nth(len(in_heading))).to_be_attached()
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator(":target")).to_have_text("The worst case")
    expect(page.locator("dialog")).to_be_hidden()
    assert "(M)" in search(page, "Ⓜ").first.inner_text()
    assert search(page, "<b>( [*\\").count() == 0
    page.keyboard.press("Escape")
    expect(page.locator("dialog")).to_be_hidden()


def test_the_theme_follows_the_system_until_it_is_switched(visit, site):
    page = visit(LESSON, color_scheme="dark")
    assert brightness(page) < 50 and brightness(page.locator("main img").first) < 50
    page.get_by_role("button", name="Dark theme", pressed=True).click()
    page.goto((site / "index.html").as_uri())
    assert brightness(page) > 240
    page.get_by_role("button", name="Dark theme", pressed=False).click()
    assert brightness(page) < 50
    page.emulate_media(color_scheme="light")
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")


def test_print_is_light_and_has_only_the_text(visit):
    page = visit(LESSON, color_scheme="dark")
    page.emulate_media(media="print")
    assert brightness(page) > 240
    assert page.locator("nav:visible, header:visible, .live:visible").count() == 0


def test_a_phone_without_javascript(visit):
    page = visit(LESSON, width=360, java_script_enabled=False, color_scheme="dark")
    assert page.locator("h1").is_visible() and brightness(page) < 50
    assert page.locator("button:visible").count() == 1
    page.get_by_role("button", name="Contents").click()
    page.locator("#book-contents").get_by_role("link", name="Exercises").click()
    expect(page.locator("h1")).to_have_text("Exercises 06: planar chains")


def test_nothing_is_wider_than_a_phone(visit, site):
    page = visit("index.html", width=360)
    for path in [site / "index.html", *site.glob("*/0[26]_*.html"), *site.glob("*/1[39]_*.html")]:
        page.goto(path.as_uri())
        page.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") == 360, path
    page.get_by_role("button", name="Contents").click()
    page.locator(".sections a").first.click()
    expect(page.locator("#book-contents")).to_be_hidden()


def test_the_book_stays_english_and_its_errors_do_not(course_of, in_pseudo):
    folder = course_of({"notebooks/01_a": "# A gap of 0.2"})
    assert "<h2>Sizes</h2>" in text(folder / "index.html") and ">A gap of 0.2<" in text(folder / "index.html")
    with pytest.raises(ToleranceError) as raised:
        course_of({"notebooks/01_a": "![](attachment:1.5.png)"})
    assert "1.5.png" in str(raised.value) and not re.search("exported|attached", str(raised.value))
