"""The live site beside JupyterLab: the wait from a link to a live slider, and what a first visit downloads.

Every visit has a new browser with an empty cache, and both servers are on loopback. JupyterLab's server is running
already, and its cells are started the moment its kernel is ready. It needs the extra `live`. Without an argument it
builds a site that lacks NumPy; the argument names the folder of another site.
"""

import statistics
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import requests

sys.path[:0] = [str(Path(__file__).parents[1] / folder) for folder in ("tests", "tests/deployed")]

from browser import TOKEN, server  # noqa: E402
from static_site import CLOSED_PORT, compressed_size, open_live, static_server, visitor  # noqa: E402

from toltools.exchange.live.site import export_live, live_address  # noqa: E402

LESSON = "notebooks/06_planar_chains.ipynb"
VISITS = 3
RUN_WHEN_READY = """() => {
    const panel = window.jupyterapp?.shell.currentWidget;
    if (panel?.sessionContext?.session?.kernel?.status !== "idle") return false;
    jupyterapp.commands.execute("notebook:run-all-cells");
    return true;
}"""
#: Both draw only the cells in view, so the slider's cell is scrolled to as soon as it has run.
SLIDER_IS_LIVE = """() => {
    const notebook = window.jupyterapp?.shell.currentWidget?.content;
    const cell = notebook?.widgets?.find((cell) => cell.model.sharedModel.source.includes("hole_explorer"));
    if (!cell?.model.outputs.toJSON().some((output) => output.data?.["application/vnd.jupyter.widget-view+json"])) {
        return false;
    }
    if (cell.node.querySelector(".noUi-handle")) return true;
    notebook.scrollToCell(cell);
}"""


def wait(link, *, run):
    with visitor() as page:
        start = time.perf_counter()
        page.goto(link, wait_until="commit")
        if run:
            page.wait_for_function(RUN_WHEN_READY, polling=50)
        page.wait_for_function(SLIDER_IS_LIVE, polling=50)
        return time.perf_counter() - start


def wait_in_lab(lab):
    """Its kernel is shut down afterwards, or the next visit would find all imported."""
    seconds = wait(f"{lab}/lab/tree/{LESSON}?token={TOKEN}&reset", run=True)
    for session in requests.get(f"{lab}/api/sessions?token={TOKEN}").json():
        requests.delete(f"{lab}/api/sessions/{session['id']}?token={TOKEN}").raise_for_status()
    return seconds


def main(scratch, folder):
    sent = []
    with static_server(folder, sent) as site, server(scratch, "lab", "course") as lab:
        next(scratch.rglob("tracker.jupyterlab-settings")).unlink()  # a student has the default settings
        with visitor() as page:
            open_live(page, site, "notebooks/00_start_here.ipynb")
        size = compressed_size(sent)
        wait_in_lab(lab)  # the disk's cache is warm from here on
        pairs = [
            (wait(f"{site}/{live_address(Path(LESSON))}", run=False), wait_in_lab(lab)) for _ in range(VISITS)
        ]
    ours, theirs = (statistics.median(times) for times in zip(*pairs, strict=True))
    print(
        f"Lesson 06, from the link to a live slider: {ours:.1f} s in the site, {theirs:.1f} s in JupyterLab"
    )
    print(f"  ratio {ours / theirs:.2f} (target: at most 1.5)")
    print(f"Lesson 00, first visit: {size / 1e6:.1f} MB with gzip (target: at most 25)")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        folder = Path(sys.argv[1] if sys.argv[1:] else f"{scratch}/site")
        if not sys.argv[1:]:
            export_live(folder, numpy_from=CLOSED_PORT)
        main(Path(scratch), folder)
