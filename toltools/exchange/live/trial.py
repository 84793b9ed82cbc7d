"""Runs the course without the libraries that a site lacks, to learn which cells need them, and what it imports."""

import ast
import hashlib
import json
import os
import subprocess
import sys
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from toltools.exchange.live.downloads import cache_folder
from toltools.exchange.live.in_browser import run_what_can
from toltools.exchange.live.packing import Files
from toltools.exchange.storage import files
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr


@dataclass(frozen=True)
class Trial:
    """What the run showed."""

    #: For each notebook that has such cells: each one's place among all cells, and the module that it lacks.
    lacking: dict[str, list[tuple[int, str]]]
    imported: list[str]


def try_course(course: Files, package: Files, missing: Collection[str]) -> Trial:
    """Run the notebooks among `course` in a process of their own, unless that was done for the same files."""
    digest = hashlib.sha256(repr(sorted(missing)).encode())
    for name, data in sorted((course | package).items()):
        digest.update(name.encode() + hashlib.sha256(data).digest())
    kept = cache_folder() / "trials" / f"{digest.hexdigest()[:20]}.json"
    if not kept.is_file():
        with TemporaryDirectory() as folder:
            for name, data in course.items():
                files.write(Path(folder, name), data)
            done = subprocess.run(
                [sys.executable, "-m", __name__, *missing],
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.PIPE,
                encoding="utf-8",
                env={**os.environ, "PYTHONUTF8": "1", "MPLBACKEND": "agg"},
            )
            if done.returncode:
                raise ToleranceError(f"{tr('The notebooks could not be tried.')}\n{done.stderr[-2000:]}")
            files.write(kept, Path(folder, "trial.json").read_bytes())
    return Trial(**json.loads(kept.read_bytes()))


class _Blocker(PathFinder):
    """Hides some modules, and notes when the course imports one. Other libraries only look whether it is there."""

    def __init__(self, modules: Collection[str]) -> None:
        self.modules = modules
        self.asked: list[str] = []

    def find_spec(self, name: str, *rest: Any) -> ModuleSpec | None:  # type: ignore[override]
        if name not in self.modules:
            return PathFinder.find_spec(name, *rest)
        frame = sys._getframe(1)
        while frame.f_back and frame.f_globals["__name__"] in ("importlib", "importlib._bootstrap"):
            frame = frame.f_back
        if frame.f_globals["__name__"].partition(".")[0] in ("toltools", "__main__"):
            self.asked.append(name)
        return None


def _in_notebook(cells: Iterable[dict[str, str]], blocker: _Blocker) -> Iterator[tuple[int, str]]:
    """A cell lacks a module if it asks for it, or fails after an earlier cell has asked."""
    from IPython.core.formatters import DisplayFormatter

    names = {
        "__name__": "__main__",
        "display": lambda *things: [DisplayFormatter().format(t) for t in things],
    }
    first = ""
    for place, cell in enumerate(cells):
        if cell["cell_type"] == "code":
            blocker.asked.clear()
            errors = run_what_can(_showing_its_value("".join(cell["source"])), names)
            first = first or next(iter(blocker.asked), "")
            if blocker.asked:
                yield place, blocker.asked[0]
            elif errors and first:
                yield place, first


def _showing_its_value(source: str) -> str:
    """The cell with `display` round its last expression, since a value may calculate only when it is shown."""
    tree = ast.parse(source)
    if tree.body and isinstance(last := tree.body[-1], ast.Expr):
        last.value = ast.Call(ast.Name("display"), [last.value], [])
    return ast.unparse(tree)


def _main() -> None:
    root, blocker = Path.cwd(), _Blocker(sys.argv[1:])
    sys.meta_path[sys.meta_path.index(PathFinder)] = blocker
    from IPython.core.interactiveshell import InteractiveShell

    InteractiveShell.instance(ipython_dir=str(root / ".ipython"))  # for what a kernel imports
    found = {}
    for path in sorted(root.glob("*/*.ipynb")):
        os.chdir(path.parent)
        if cells := list(_in_notebook(json.loads(path.read_bytes())["cells"], blocker)):
            found[path.relative_to(root).as_posix()] = cells
    (root / "trial.json").write_text(json.dumps({"lacking": found, "imported": sorted(sys.modules)}))


if __name__ == "__main__":
    _main()
