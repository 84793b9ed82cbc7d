"""The reading copy with a live notebook behind every page."""

import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from toltools.exchange.live import app, downloads
from toltools.exchange.live.drive import drive_files, stored_outputs
from toltools.exchange.live.folder import FOLDER, replace_live, require_room
from toltools.exchange.live.in_browser import LACKING
from toltools.exchange.live.packing import as_json, own_files
from toltools.exchange.live.runtime import runtime
from toltools.exchange.live.trial import Trial, try_course
from toltools.exchange.site import export_course
from toltools.solver.base.errors import listed
from toltools.solver.base.language import tr
from toltools.solver.base.libraries import COMPILED


def export_live(folder: Path, *, solutions: bool = True, numpy_from: str | None = None) -> list[str]:
    """Write the site. The folder is touched only once all of the live part is built.

    Args:
        folder: A new or empty folder, or one that an earlier export filled.
        solutions: Whether the site has the solutions.
        numpy_from: The address of Pyodide's distribution, or of a copy of it.

    Returns:
        Lines for the teacher, on what the site lacks.

    Raises:
        ToleranceError: If the folder holds other files, or Pyodide cannot be had.
    """
    require_room(folder)
    pyodide = downloads.pyodide()
    lock = json.loads(pyodide["pyodide-lock.json"])["packages"]
    extra = downloads.compiled_packages(lock, numpy_from or downloads.DISTRIBUTION)
    present = {module for entry in extra.entries.values() for module in entry["imports"]}
    course = drive_files(solutions=solutions)
    own = own_files(course, solutions=solutions)
    notebooks = {name: json.loads(data) for name, data in course.items() if name.endswith(".ipynb")}
    with TemporaryDirectory() as scratch, ThreadPoolExecutor() as pool:
        built = Path(scratch, FOLDER)
        pages = pool.submit(app.build_app, built, Path(scratch, "source"), course)
        trial = try_course(course, own, sorted(set(COMPILED) - present))
        own[LACKING] = as_json(_by_source(trial, notebooks))
        python = runtime(pyodide, extra, app.extension_folder(app.KERNEL), own, trial.imported)
        pages.result()
        app.finish_app(
            built, python, {name: n["metadata"]["toltools_edition"] for name, n in notebooks.items()}
        )
        export_course(folder, solutions=solutions, live_address=live_address)
        replace_live(folder, built)
    return _notes(extra.failure, trial, notebooks)


def live_address(notebook: Path) -> str:
    """Where a notebook runs, from the root of the site."""
    return f"{FOLDER}/lab/index.html?path={notebook.as_posix()}"


def _by_source(trial: Trial, notebooks: dict[str, Any]) -> dict[str, Any]:
    """What the kernel shows when it is asked to run one of these cells."""
    return {
        cell["source"]: {"library": COMPILED[module], "outputs": stored_outputs(cell)}
        for name, cells in trial.lacking.items()
        for place, module in cells
        for cell in [notebooks[name]["cells"][place]]
    }


def _notes(failure: str, trial: Trial, notebooks: dict[str, Any]) -> list[str]:
    lines = [failure] if failure else []
    if trial.lacking:
        libraries = listed(
            sorted({COMPILED[module] for cells in trial.lacking.values() for _, module in cells})
        )
        lines.append(
            tr("The site lacks {library}. These code cells will show their stored output:", library=libraries)
        )
    for name, cells in trial.lacking.items():
        code = [place for place, cell in enumerate(notebooks[name]["cells"]) if cell["cell_type"] == "code"]
        lines.append(f"  {name}: {', '.join(str(code.index(place) + 1) for place, _ in cells)}")
    return lines
