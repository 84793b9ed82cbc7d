"""The lessons' code cells in Czech. They run in this process, since a kernel for each would be slow."""

import ast
import shutil

import nbformat
import pytest
from pictures import assert_legible, drawings_in

from toltools.course import content

FOLDER = content.root() / "notebooks"


def run_cell(source, names):
    """Run a cell as a notebook does: it displays the value of its last line."""
    tree = ast.parse(source)
    if isinstance(last := tree.body[-1], ast.Expr):
        last.value = ast.Call(ast.Name("display", ast.Load()), [last.value], [])
    exec(compile(ast.fix_missing_locations(tree), "<cell>", "exec"), names)  # noqa: S102


@pytest.mark.filterwarnings("ignore:FigureCanvasAgg is non-interactive")
@pytest.mark.parametrize("path", sorted(FOLDER.glob("[0-9]*.ipynb")), ids=lambda path: path.stem)
def test_a_lesson_runs_in_czech_and_its_labels_do_not_touch(path, in_czech, tmp_path, monkeypatch):
    shutil.copytree(FOLDER / "data", tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    shown = []
    names = {"display": lambda *things: shown.extend(things)}
    monkeypatch.setattr("IPython.display.display", names["display"])
    for cell in nbformat.read(path, as_version=4).cells:
        if cell.cell_type == "code":
            run_cell(cell.source, names)

    pages = [thing._repr_html_() for thing in shown if hasattr(thing, "_repr_html_")]
    assert "ř" in "".join(filter(None, pages))
    for drawing in drawings_in(shown):
        assert_legible(drawing)
