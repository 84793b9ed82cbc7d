import re
from xml.etree import ElementTree

from browser import offline_page

from toltools.cli import main
from toltools.core.mathml import mathml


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
        assert not re.search(r"https?:|<script|\$|\\[a-z(]{2}", html), path
        assert all((path.parent / link).exists() for link in re.findall(r'href="([^"]+)"', html))
        for formula in re.findall("<math.*?</math>", html):
            ElementTree.fromstring(formula.replace("&nbsp;", " "))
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
