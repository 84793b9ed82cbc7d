import json
import re
import sys
from base64 import b64encode
from html import unescape
from io import BytesIO
from xml.etree import ElementTree

import pytest
from browser import offline_page
from PIL import Image

from toltools import ToleranceError
from toltools.commands.cli import main
from toltools.course import content
from toltools.exchange.site import export_course
from toltools.solver.working.mathml import mathml

PAGE = "site/notebooks/07_mine.html"
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="9"><text y="9">Ø</text></svg>'


def markdown(source, **more):
    return {"cell_type": "markdown", "source": source.splitlines(keepends=True), **more}


def code(*outputs):
    return {"cell_type": "code", "source": ["x"], "outputs": outputs}


def result(data, **metadata):
    return {"output_type": "display_data", "data": data, "metadata": metadata}


def picture(kind, width):
    file = BytesIO()
    Image.new("RGB", (width, 9)).save(file, kind)
    return file.getvalue()


def stored(kind, width):
    return b64encode(picture(kind, width)).decode() + "\n"


@pytest.fixture
def page_of(tmp_path, monkeypatch):
    monkeypatch.setattr(content, "root", lambda: tmp_path)
    (tmp_path / "notebooks").mkdir()

    def convert(*cells):
        (tmp_path / "notebooks" / "07_mine.ipynb").write_text(json.dumps({"cells": cells}))
        export_course(tmp_path / "site")
        return (tmp_path / PAGE).read_text(encoding="utf-8")

    return convert


def formulas(html):
    """The characters of each formula."""
    return [re.sub("<[^>]*>", "", found) for found in re.findall("<math.*?</math>", html)]


def test_mathml():
    assert mathml(r"\frac{-A_{1}}{\sqrt{x^{2}}} < 1") == (
        '<math displaystyle="true"><mrow><mfrac><mrow><mo form="prefix">−</mo><msub><mi>A</mi><mn>1</mn></msub></mrow>'
        "<msqrt><msup><mi>x</mi><mn>2</mn></msup></msqrt></mfrac><mo>&lt;</mo><mn>1</mn></mrow></math>"
    )


def test_the_readable_copy(tmp_path):
    assert main(["export", str(tmp_path)]) == main(["export", str(tmp_path)]) == 0
    pages = list(tmp_path.rglob("*.html"))
    assert len(pages) > 3 * 17
    words = set()
    for path in pages:
        html = re.sub('base64,[^"]*', "", path.read_text(encoding="utf-8"))
        assert not re.search(r"https?:|<script>|\$|\\[a-z(]{2}", html), path
        for formula in re.findall("<math.*?</math>", html):
            ElementTree.fromstring(re.sub(r"&(?!lt;|amp;)\w+;", lambda name: unescape(name[0]), formula))
            words |= set(re.findall(r"<mi>(\w{4,})</mi>", formula))
    assert not words & {
        "frac",
        "tfrac",
        "cdot",
        "begin",
        "displaystyle",
        "quad",
        "times",
        "text",
    }

    with offline_page(width=390) as phone:
        phone.goto((tmp_path / "notebooks" / "06_planar_chains.html").as_uri())
        assert phone.evaluate("document.documentElement.scrollWidth") <= 390
        assert phone.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
        assert phone.locator("mfrac").first.bounding_box()["height"] > 20


def test_a_folder_with_other_files_is_refused(tmp_path):
    (tmp_path / "index.html").write_text("my page")
    assert main(["export", str(tmp_path)]) == 2


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        (r"$a \times b$ and $c \neq \infty$", ["a×b", "c≠∞"]),
        ("Thus\n$$\na_1 *\nb_1 * c\n$$\nholds.", ["a1∗b1∗c"]),
        (r"\begin{aligned} a &= 1 \\ b &= 2 \end{aligned}", ["a=1b=2"]),
        (r"\\(a\\) and \\[b\\]", ["a", "b"]),
        ("| x |\n|---|\n| $|a|$ |", ["|a|"]),
        ("<details>\n<summary>$a<b$</summary>\n</details>", ["a&lt;b"]),
    ],
)
def test_maths_in_prose(source, shown, page_of):
    assert formulas(page_of(markdown(source))) == shown


def test_a_bar_stands_over_its_letter(page_of):
    assert re.search("<mover[^>]*><mi>x</mi><mo", page_of(markdown(r"$\bar x$")))


@pytest.mark.parametrize(
    "source", ["`$a$`", "```\n$a$\n```", "~~~\n$a$\n~~~", "Code:\n\n    $a$", r"\$a\$", "[x](y$z$)"]
)
def test_dollars_that_are_no_maths(source, page_of):
    html = page_of(markdown(source))
    assert "<math" not in html and html.count("$") == 2


@pytest.mark.parametrize("latex", [r"\tims", r"\frac{1}", "{a", "a^", r"\left( a", r"\begin{no}a\end{no}"])
def test_bad_maths_names_its_notebook(latex, page_of):
    for cell in (
        markdown(f"So ${latex}$."),
        code(result({"text/latex": f"${latex}$"})),
        code(result({"text/markdown": f"${latex}$"})),
        code(result({"text/html": rf"<p>\({latex}\)</p>"})),
    ):
        with pytest.raises(ToleranceError, match=r"Cell 2 of .*07_mine\.ipynb.*" + re.escape(latex)):
            page_of(markdown("# Mine"), cell)


def test_a_failed_export_writes_nothing(tmp_path, monkeypatch, capsys):
    (tmp_path / "solutions").mkdir()
    (tmp_path / "solutions" / "01_bad.ipynb").write_text(json.dumps({"cells": [markdown(r"$\tims$")]}))
    monkeypatch.setattr(content, "root", lambda: tmp_path)
    assert main(["export", str(tmp_path / "site")]) == 2
    assert "01_bad.ipynb" in capsys.readouterr().err and not (tmp_path / "site").exists()


def test_every_kind_of_picture_shows(tmp_path, page_of):
    (tmp_path / "notebooks" / "my photo.jpg").write_bytes(picture("jpeg", 19))
    attachments = {
        "a b.png": {"image/png": stored("png", 17)},
        "c.svg": {"image/svg+xml": b64encode(SVG.format(18).encode()).decode()},
    }
    page_of(
        code(
            result({"image/png": stored("png", 11), "text/plain": ["<Figure>"]}),
            result({"image/jpeg": stored("jpeg", 12)}),
            result({"image/gif": stored("gif", 13)}),
            result({"image/svg+xml": [SVG.format(14)]}),
            result({"image/png": stored("png", 30)}, **{"image/png": {"width": 15}}),
            result({"image/png": stored("png", 16), "text/html": "<script>draw()</script>"}),
        ),
        markdown(
            "![](attachment:a%20b.png) <img src='attachment:c.svg'> ![](my%20photo.jpg)",
            attachments=attachments,
        ),
    )
    (tmp_path / "notebooks" / "my photo.jpg").unlink()
    with offline_page() as page:
        page.goto((tmp_path / PAGE).as_uri())
        widths = page.evaluate("[...document.images].map(image => image.naturalWidth && image.width)")
    assert widths == list(range(11, 20))


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        (markdown("![](attachment:lost.png)"), "lost.png"),
        (markdown("![](lost.png)"), "lost.png"),
        (code(result({"application/pdf": "", "text/plain": "<Figure>"})), "application/pdf"),
        (code(result({"application/vnd.plotly.v1+json": {}})), "plotly"),
    ],
)
def test_what_cannot_be_shown_is_an_error(cell, cause, page_of):
    with pytest.raises(ToleranceError, match=f"07_mine.ipynb.*{cause}"):
        page_of(cell)


def test_the_other_outputs_and_cells(page_of):
    html = page_of(
        {"cell_type": "raw", "source": "<raw>"},
        code(
            {"output_type": "stream", "name": "stderr", "text": ["a < b\n"]},
            {"output_type": "error", "traceback": ["\x1b[31mKeyError\x1b[0m: <A9>"]},
            result({"text/markdown": "**bold** $x$", "text/plain": "plain fallback"}),
            result({"text/latex": r"Let $y$ < $$z$$", "text/plain": "plain fallback"}),
            result({"text/latex": r"\alpha"}),
            result({"application/json": {"gap": 1}, "text/plain": "plain fallback"}),
        ),
    )
    for shown in ("&lt;raw&gt;", "a &lt; b", "KeyError: &lt;A9&gt;", "<strong>bold", "Let <math", "gap"):
        assert shown in html
    assert formulas(html) == ["x", "y", "z", "α"] and "plain fallback" not in html
    assert "<title>07_mine</title>" in html


def test_titles_and_links(page_of):
    html = page_of(
        markdown("# A < B & C\n## Two words\n[x](a.ipynb#Two-words) [y](https://example.org/b.ipynb)")
    )
    for part in ("<title>A &lt; B &amp; C<", 'id="Two-words"', '"a.html#Two-words"', 'org/b.ipynb"'):
        assert part in html


def test_numbered_equations_stand_on_the_page(tmp_path, page_of):
    formulas = [r"\begin{equation} a \times b \end{equation}", r"$$ a = \mbox{gap} \tag{2} $$", "$$ a $$"]
    formulas.append(r"\begin{align} a &= b \\ c &= d \end{align}")
    page_of(*map(markdown, formulas))
    with offline_page() as page:
        page.goto((tmp_path / PAGE).as_uri())
        letters = page.locator("mi", has_text="a").all()
        assert len(letters) == 4
        assert all(0 < letter.bounding_box()["x"] < page.viewport_size["width"] for letter in letters)
        assert "(2)" in page.inner_text("body")


def test_a_live_site_without_its_extra_says_how_to_install_it(tmp_path, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "deno", None)
    assert main(["export", str(tmp_path), "--live", "--numpy-from", "http://127.0.0.1:9/"]) == 2
    assert 'pip install ".[live]"' in capsys.readouterr().err and not list(tmp_path.iterdir())
