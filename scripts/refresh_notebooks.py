"""Runs notebooks and stores their outputs: all of them, or the ones named on the command line."""

import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from toltools.commands.lab import keep_stills
from toltools.course import content

METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def refresh(path: Path) -> Path:
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook, kernel_name="python3", record_timing=False, store_widget_state=False, coalesce_streams=True
    ).execute(cwd=str(path.parent))
    keep_stills({"type": "notebook", "content": notebook})
    notebook.metadata = nbformat.from_dict(METADATA)
    nbformat.write(notebook, path)
    return path


if __name__ == "__main__":
    every = [path for name in content.FOLDERS for path in sorted((content.root() / name).glob("*.ipynb"))]
    with ProcessPoolExecutor(2) as pool:
        for done in pool.map(refresh, [Path(name) for name in sys.argv[1:]] or every):
            print("refreshed", done.parent.name, done.name)
