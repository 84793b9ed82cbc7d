"""In a small window, an explorer's controls and its result are in view together, and can be read."""

import nbformat
import pytest
from browser import TOKEN, chromium, command, offline_page, open_notebook, server

from toltools.widgets.demos import DEMOS

# The clicked chain has no slider.
WITH_SLIDERS = {name: demo for name, demo in DEMOS.items() if demo.explorer.__name__ != "chain_explorer"}
LAPTOP, TABLET = {"width": 1366, "height": 650}, {"width": 820, "height": 1100}

CELL = """
import ipywidgets as w
from toltools.widgets.demos import DEMOS

choice, stage = w.Dropdown(options=list(DEMOS), value=None), w.VBox()
choice.observe(lambda change: setattr(stage, "children", [DEMOS[change.new].explorer()]), "value")
w.VBox([choice, stage])
"""

FAULTS = """async (explorer, frame) => {
  const twoFrames = () => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
  await twoFrames();
  if (frame) explorer.scrollIntoView();
  await twoFrames();
  const box = element => element.getBoundingClientRect();
  const page = frame ? box(explorer.closest(frame)) : new DOMRect(0, 0, innerWidth, innerHeight);
  const view = explorer.querySelector(".toltools-view"), faults = [];
  const inside = (a, b) => a.top > b.top - 2 && a.bottom < b.bottom + 2 && a.left > b.left - 2 && a.right < b.right + 2;
  for (const part of explorer.querySelectorAll(".noUi-handle, select, input, button, .toltools-view"))
    if (box(part).width && !inside(box(part), page)) faults.push(`${part.className} is out of view`);
  for (const part of view.querySelectorAll(":scope > *, svg, table, math"))
    if (!inside(box(part), box(view))) faults.push(`${part.tagName} is cut off`);
  for (const label of explorer.querySelectorAll("label"))
    if (label.scrollWidth > label.clientWidth || label.offsetHeight > 30) faults.push(`${label.textContent} is cut`);
  for (const track of explorer.querySelectorAll(".noUi-base"))
    if (box(track).width < 80) faults.push("a slider is too short");
  for (const picture of view.querySelectorAll("svg")) {
    const {width, height} = picture.viewBox.baseVal;
    const scale = Math.min(box(picture).width / width, box(picture).height / height);
    if (14 * scale < 9.9) faults.push(`small labels are ${14 * scale} pixels high`);
  }
  return faults;
}"""


def faults_of_each(page, frame=None):
    """What is wrong with each explorer that the page's first list offers, on a laptop and on a tablet.

    In JupyterLab, `frame` is the notebook's pane. The file browser is open on the laptop only.
    """
    found = {}
    for name in reversed(WITH_SLIDERS):
        page.evaluate("document.querySelector('.toltools-explorer')?.classList.add('seen')")
        page.locator(".widget-dropdown select").first.select_option(index=list(DEMOS).index(name))
        explorer = page.locator(".toltools-explorer:not(.seen)")
        explorer.locator("svg").first.wait_for()
        for size in (LAPTOP, TABLET):
            page.set_viewport_size(size)
            if frame and page.locator("#filebrowser").is_visible() != (size == LAPTOP):
                command(page, "application:toggle-left-area")
            if faults := explorer.evaluate(FAULTS, frame):
                found[name, size["width"]] = faults
    return found


@pytest.mark.parametrize("language", ["en", "cs"])
def test_in_jupyterlab(tmp_path, language):
    chromium()
    (tmp_path / "mine").mkdir()
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(CELL)], metadata=kernel)
    nbformat.write(notebook, tmp_path / "mine" / "all.ipynb")
    with server(tmp_path, "lab", "mine", "--lang", language) as address, offline_page(**LAPTOP) as page:
        open_notebook(page, address, "all.ipynb")
        assert faults_of_each(page, ".jp-WindowedPanel-outer") == {}


@pytest.mark.parametrize("language", ["en", "cs"])
def test_in_the_demos(tmp_path, language):
    chromium()
    with server(tmp_path, "demo", "--lang", language) as address, offline_page(**LAPTOP) as page:
        page.goto(f"{address}/?token={TOKEN}")
        page.locator(".toltools-view svg").first.wait_for()
        assert faults_of_each(page) == {}
