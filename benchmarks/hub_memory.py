"""The memory that each student takes on a JupyterHub. Linux only, with Chromium and the proxy on PATH."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

sys.path.append(str(Path(__file__).parents[1] / "tests"))

from browser import KERNEL_IDLE, command, offline_page
from hubs import STUDENTS, documented_lines, hub, log_in, wait_for_notebook

from toltools.course.content import FIRST_LESSON

FURTHER = (
    "exercises/06_planar_chains.ipynb",
    "notebooks/06_planar_chains.ipynb",
    "notebooks/09_monte_carlo.ipynb",
)


def show(label: str, processes: list[psutil.Process]) -> None:
    """Resident memory counts shared libraries in every process. Private memory leaves them out."""
    memory = [process.memory_full_info() for process in processes]
    resident, private = sum(m.rss for m in memory) / 1e6, sum(m.uss for m in memory) / 1e6
    print(f"{label:<58} {resident:5.0f} MB resident {private:5.0f} MB private", flush=True)


def processes_of(student: str, the_hub: psutil.Process) -> list[psutil.Process]:
    return [p for p in the_hub.children(recursive=True) if p.environ().get("JUPYTERHUB_USER") == student]


def run_notebook(page, name: str) -> None:
    wait_for_notebook(page, f"toltools-course/{name}")
    command(page, "notebook:run-all-cells")
    page.wait_for_function(KERNEL_IDLE)


def main() -> None:
    with (
        TemporaryDirectory() as home,
        hub(Path(home), documented_lines()) as (address, process),
        offline_page() as page,
    ):
        the_hub = psutil.Process(process.pid)
        show("the hub and its proxy", [the_hub, *the_hub.children(recursive=True)])
        for student in STUDENTS:
            log_in(page, address, student)
            run_notebook(page, FIRST_LESSON)
            show(f"{student}, with lesson 00", processes_of(student, the_hub))
        for name in FURTHER:
            command(page, "docmanager:open", path=f"toltools-course/{name}")
            run_notebook(page, name)
            show(f"  and {name}", processes_of(STUDENTS[-1], the_hub))


if __name__ == "__main__":
    main()
