"""Kernel time per slider move, beside the same pictures redrawn through `interactive_output`.

Both run in one real kernel, so the time to send each update is included.
"""

import sys
from itertools import cycle
from pathlib import Path

from timing import median_seconds


def compare(name):
    import ipywidgets
    import matplotlib.pyplot as plt

    from toltools import widgets
    from toltools.drawing import Drawing, Panels

    def mover(control):
        if hasattr(control, "track"):
            track = control.track
            step = track.step if track.value + 2 * track.step <= track.max else -track.step
            values = cycle([track.value + step, track.value + 2 * step])
            return lambda: setattr(track, "value", next(values))
        return lambda: setattr(control, "index", 1 - min(control.index, 1))

    explorer = getattr(widgets, name)()
    key, control = next(iter(explorer.controls.items()))
    ours = median_seconds(mover(control), 31)

    def redraw(**values):
        for thing in explorer.view(**values):
            items = (
                [item for column in thing.columns for item in column]
                if isinstance(thing, Panels)
                else [thing]
            )
            for item in items:
                if isinstance(item, Drawing):
                    item.figure(plt.figure())
        plt.show()

    peer = getattr(widgets, name)()
    peer.view = lambda **_: []
    ipywidgets.interactive_output(redraw, peer.controls)
    theirs = median_seconds(mover(peer.controls[key]), 11)
    return f"{name:24}{ours * 1e3:8.1f} ms{theirs * 1e3:8.0f} ms{theirs / ours:8.1f}"


if __name__ == "__main__":
    import nbformat
    from nbclient import NotebookClient

    from toltools import widgets

    names = sys.argv[1:] or [name for name in widgets.__all__ if name.endswith("_explorer")]
    cells = [nbformat.v4.new_code_cell(f"from widget_updates import compare\ncompare({n!r})") for n in names]
    notebook = nbformat.v4.new_notebook(cells=cells)
    NotebookClient(notebook, kernel_name="python3").execute(cwd=str(Path(__file__).parent))
    print(f"{'explorer':24}{'toltools':>11}{'redrawn':>11}{'ratio':>8}")
    for cell in notebook.cells:
        print(cell.outputs[-1].data["text/plain"].strip("'"))
