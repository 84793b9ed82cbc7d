"""From a key press to the new result on the screen, in real JupyterLab, beside a slider that only sets a line of text.

The two take turns. Every slider of an explorer moves on to settings that the kernel has not seen. The time ends when
Chromium presents the frame with the last change of the result, all pictures decoded. Name explorers to run only those.
Drop-down lists are not timed, because an arrow key does not move them in a notebook.
"""

import random
import sys
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

import nbformat

from toltools import widgets

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from browser import offline_page, open_notebook, server

PRESSES = 16  # for each explorer, shared among its controls

CELL = """
import ipywidgets as w
from toltools import widgets

bare, line, stage = w.IntSlider(max=10_000), w.HTML("0"), w.VBox()
bare.observe(lambda change: setattr(line, "value", f"The value is {change.new}."), "value")
name = w.Text(continuous_update=False).add_class("name")

def put_up(change):
    stage.children = [getattr(widgets, change.new)().add_class(change.new)]

name.observe(put_up, "value")
w.VBox([w.HBox([name, w.HBox([bare, line]).add_class("bare")]), stage])
"""

# Chromium tells when a text with `elementtiming` reaches the screen. So each change gets such a text in its frame.
WATCH = """() => {
  const results = ".widget-html, .toltools-view, .toltools-finder";
  const stamp = document.body.appendChild(document.createElement("div"));
  stamp.style = "position:fixed;top:0;right:0;z-index:9999";
  const everything = {subtree: true, childList: true, characterData: true, attributes: true};
  let pressed, painted, changes = 0, shown = 0;
  addEventListener("keydown", event => { pressed = event.timeStamp; painted = null; }, true);
  new MutationObserver(async records => {
    const elements = records.map(({target}) => target.closest ? target : target.parentElement);
    const areas = elements.map(element => element?.closest(results)).filter(Boolean);
    if (!areas.length) return;
    const change = ++changes;
    const loading = [...new Set(areas)].flatMap(area => [...area.querySelectorAll("img")]).filter(img => !img.complete);
    await Promise.allSettled(loading.map(img => img.decode()));
    if (change === changes) stamp.innerHTML = `<p elementtiming="${change}">.</p>`;
  }).observe(document.querySelector(".jp-OutputArea"), everything);
  new PerformanceObserver(list => {
    for (const entry of list.getEntries()) [shown, painted] = [+entry.identifier, entry.renderTime];
  }).observe({type: "element"});
  const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
  window.settled = async () => {
    let before;
    do {
      before = changes;
      await new Promise(done => setTimeout(done, 90));
    } while (before !== changes || shown !== changes || kernel.status !== "idle");
    return painted && painted - pressed;
  };
}"""

# The key that leads to the control's farther end, and the control's name.
DESCRIBE = """control => {
  const [low, now, high] = ["min", "now", "max"].map(end => +control.getAttribute(`aria-value${end}`));
  const label = control.closest(".widget-inline-hbox").firstChild.textContent;
  return [high - now >= now - low ? "ArrowRight" : "ArrowLeft", label];
}"""


def press(page, control, key):
    """The milliseconds to the new result, or None if the key changed nothing."""
    control.focus()
    page.wait_for_timeout(random.uniform(20, 37))  # at any moment between two frames
    page.keyboard.press(key)
    return page.evaluate("settled()")


def compare(page, name):
    page.locator(".name input").fill(name)
    page.keyboard.press("Enter")
    explorer, bare = page.locator(f".{name}"), page.locator(".bare .noUi-handle")
    explorer.locator("svg, img").first.wait_for()
    page.evaluate("settled()")
    controls = explorer.locator(".noUi-handle").all()
    if not controls:
        return f"{name:24} has no slider"
    ours, theirs = {}, []
    for control in controls:
        key, label = control.evaluate(DESCRIBE)
        for _ in range(max(3, PRESSES // len(controls))):
            theirs.append(press(page, bare, "ArrowRight"))
            if time := press(page, control, key):
                ours.setdefault(label, []).append(time)
    usual, floor = mean(time for times in ours.values() for time in times), mean(filter(None, theirs))
    worst, which = max((mean(times), label) for label, times in ours.items())
    return f"{name:24}{usual:6.0f} ms{floor:6.0f} ms{usual / floor:7.2f}{worst / floor:9.2f} {which}"


if __name__ == "__main__":
    names = sys.argv[1:] or [name for name in widgets.__all__ if name.endswith("_explorer")]
    with TemporaryDirectory() as folder:
        home = Path(folder)
        (home / "course").mkdir()
        notebook = nbformat.v4.new_notebook(
            cells=[nbformat.v4.new_code_cell(CELL, metadata={"jupyter": {"source_hidden": True}})],
            metadata={"kernelspec": {"name": "python3", "display_name": "Python 3"}},
        )
        nbformat.write(notebook, home / "course" / "sliders.ipynb")
        with server(home, "lab", "course") as address, offline_page(1366, 1100) as page:
            open_notebook(page, address, "sliders.ipynb")
            page.locator(".bare").wait_for()
            page.evaluate(WATCH)
            print(f"{'explorer':24}{'toltools':>9}{'bare':>9}{'ratio':>7}{'slowest':>9}")
            for name in names:
                print(compare(page, name), flush=True)
