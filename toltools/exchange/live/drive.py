"""The files that a student finds in the live site."""

import json
from typing import Any

from toltools.course.editions import course_files, notebook_fingerprint
from toltools.exchange.book.solution_links import without_solution_links
from toltools.exchange.live.packing import Files, as_json

LIVE_WIDGET = "application/vnd.jupyter.widget-view+json"


def drive_files(*, solutions: bool) -> Files:
    """The course, by path."""
    return {
        name: _notebook(path.read_bytes(), solutions) if name.endswith(".ipynb") else path.read_bytes()
        for name, path in course_files().items()
        if solutions or not name.startswith("solutions/")
    }


def _notebook(data: bytes, solutions: bool) -> bytes:
    notebook = json.loads(data)
    cells = []
    for cell in notebook["cells"]:
        cell["source"] = source = "".join(cell["source"])
        if cell["cell_type"] == "markdown" and not solutions:
            cell["source"] = without_solution_links(source)
        for output in cell.get("outputs", ()):
            _join_lines(output)
        if cell["source"] or not source:
            cells.append(cell)
    notebook["cells"] = cells
    notebook["metadata"]["kernelspec"] = {
        "name": "python",
        "display_name": "Python (Pyodide)",
        "language": "python",
    }
    # A saved copy carries this along, so the page can tell later whether the student has changed it.
    notebook["metadata"]["toltools_edition"] = notebook_fingerprint(notebook)
    return as_json(notebook)


def _join_lines(output: dict[str, Any]) -> None:
    """A server would do this. Without one, a list of lines is shown with commas between them."""
    if "text" in output:
        output["text"] = "".join(output["text"])
    if "data" in output:
        output["data"] = {
            kind: "".join(value) if isinstance(value, list) else value
            for kind, value in output["data"].items()
            if kind != LIVE_WIDGET
        }


def stored_outputs(cell: dict[str, Any]) -> list[dict[str, Any]]:
    """A cell's outputs, each as data to display."""
    return [output.get("data") or {"text/plain": output.get("text", "")} for output in cell["outputs"]]
