"""A working needs no MathJax and no maths font, before its cell is run and after."""

import nbformat
from browser import chromium, command, expect, offline_page, open_notebook, server

from toltools.solver.working.steps import Step, Steps, maths_html

LINE = r"\sqrt{A_{1}^{2} - \frac{a}{4}} < 7"


def test_no_latex_is_left_to_the_page():
    for html in (maths_html(LINE), Steps([Step("Root", [LINE])])._repr_html_()):
        assert "<msqrt>" in html and "\\" not in html and "&lt;" in html
    assert "SQRT" in maths_html(LINE, str.upper)


def test_a_fresh_copy_and_a_cell_that_was_run(tmp_path):
    chromium()
    source = f"from toltools.solver.working.steps import *\nSteps([Step('Root', [{LINE!r}])])"
    stored = {"text/html": Steps([Step("Root", [LINE])])._repr_html_(), "text/latex": "$not this$"}
    output = nbformat.v4.new_output("display_data", stored)
    cells = [nbformat.v4.new_code_cell(source, outputs=[output]) for _ in range(2)]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    (tmp_path / "mine").mkdir()
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), tmp_path / "mine" / "root.ipynb")
    with server(tmp_path, "lab", "mine") as address, offline_page() as page:
        open_notebook(page, address, "root.ipynb", run=False)
        command(page, "notebook:run-cell")
        run, fresh = page.locator(".toltools-line").first, page.locator(".toltools-line").last
        expect(run.locator("msqrt")).to_be_visible()
        assert run.inner_text().count("7") == fresh.inner_text().count("7") == 1
        assert fresh.inner_text().startswith("√A") and fresh.locator("math").count() == 0
        assert page.evaluate("document.fonts.load('1em toltools-signs').then(found => found.length)")
        assert page.locator("mjx-container").count() == 0
