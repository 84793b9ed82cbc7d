"""Finds the cells that need a library which the site lacks, by running the course without that library."""

import ast
import hashlib
import json
import os
import subprocess
import sys
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from toltools.exchange.live.downloads import cache_folder
from toltools.exchange.live.in_browser import run_what_can
from toltools.exchange.live.packing import Files
from toltools.exchange.storage import files
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr

#: For each notebook that has such cells: each one's place among all cells, and the module that it lacks.
Lacking = dict[str, list[tuple[int, str]]]


def lacking_cells(course: Files, package: Files, missing: Collection[str]) -> Lacking:
    """Run the notebooks among `course` in a process of their own, unless that was done for the same files."""
    digest = hashlib.sha256(repr(sorted(missing)).encode())
    for name, data in sorted((course | package).items()):
        digest.update(name.encode() + hashlib.sha256(data).digest())
    kept = cache_folder() / "lacking" / f"{digest.hexdigest()[:20]}.json"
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
            files.write(kept, Path(folder, "lacking.json").read_bytes())
    return {
        name: [(place, module) for place, module in cells]
        for name, cells in json.loads(kept.read_bytes()).items()
    }


class _Blocker:
    """Refuses some modules, and notes when the course asks for one. Other libraries only look whether it is there."""

    def __init__(self, modules: Collection[str]) -> None:
        self.modules = modules
        self.asked: list[str] = []

    def find_spec(self, name: str, *_: object) -> None:
        if name not in self.modules:
            return
        frame = sys._getframe(1)
        while frame.f_back and "importlib" in frame.f_globals["__name__"]:
            frame = frame.f_back
        if frame.f_globals["__name__"].partition(".")[0] in ("toltools", "__main__"):
            self.asked.append(name)
        raise ModuleNotFoundError(name, name=name)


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
    sys.meta_path.insert(0, blocker)
    found = {}
    for path in sorted(root.glob("*/*.ipynb")):
        os.chdir(path.parent)
        if cells := list(_in_notebook(json.loads(path.read_bytes())["cells"], blocker)):
            found[path.relative_to(root).as_posix()] = cells
    (root / "lacking.json").write_text(json.dumps(found))


if __name__ == "__main__":
    _main()
