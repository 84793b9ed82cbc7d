"""What nbval cannot see: that notebooks were run, that prose agrees with outputs, and that links lead somewhere."""

import base64
import re
import subprocess
import sys

import nbformat
import pytest

from toltools.course import all_tasks, content

ROOT = content.root()
NOTEBOOKS = [path for folder in content.FOLDERS for path in sorted((ROOT / folder).glob("*.ipynb"))]
LESSONS = sorted((ROOT / "notebooks").glob("[0-9]*.ipynb"))
ERRATA = {4.058, 4.106, 0.174}  # slips that a source prints; test_case_studies checks them
each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda p: f"{p.parent.name}/{p.stem}")


def cells(path, kind):
    return [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == kind]


def prose(path):
    return "\n".join(cell.source for cell in cells(path, "markdown"))


def outputs(path):
    found = [o for cell in cells(path, "code") for o in cell.outputs]
    return "\n".join(o.get("text", "") + "\n".join(map(str, o.get("data", {}).values())) for o in found)


def decimals(text):
    return {float(number) for number in re.findall(r"(?<![\d.])\d+\.\d+(?!\.?\d)", text.replace("..", " "))}


@each_notebook
def test_it_was_run_and_is_compared_in_full(path):
    code = cells(path, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert not any(o.output_type == "error" or o.get("name") == "stderr" for c in code for o in c.outputs)
    assert max(len(cell.source.splitlines()) for cell in code) <= 12
    text = path.read_text(encoding="utf-8")
    assert not any(word in text for word in ("NBVAL_", "nbval-", "widget-view", "widget-state", str(ROOT)))


@each_notebook
def test_every_decimal_in_the_prose_stands_in_a_tested_cell(path):
    shown = outputs(path)
    encoded = re.findall(r'svg\+xml;base64,([^"]+)"', shown)
    pictures = "".join(base64.b64decode(data).decode() for data in encoded)
    tested = re.sub(r"<[^>]+>", " ", shown + pictures) + "\n".join(
        cell.source for cell in cells(path, "code")
    )
    assert decimals(re.sub("`[^`]*`", "", prose(path))) - decimals(tested) - ERRATA == set()


@each_notebook
def test_links_lead_somewhere(path):
    links = re.findall(r"\]\((?!http)([^)#]+)", prose(path))
    assert [link for link in links if not (path.parent / link).exists()] == []


@pytest.mark.parametrize("path", LESSONS[1:], ids=lambda path: path.stem)
def test_a_lesson_has_its_parts(path):
    assert 1100 <= len(prose(path).split()) <= 4000
    assert outputs(path).count("<img") >= 4
    assert all(part in prose(path) for part in ("**Predict", "<details", "## Summary", "usual mistakes"))
    assert f"({path.name})" in prose(LESSONS[0])


def test_every_task_has_an_exercise_and_a_solution():
    for task in all_tasks().values():
        for folder in ("exercises", "solutions"):
            (path,) = (ROOT / folder).glob(f"{task.lesson}_*.ipynb")
            assert any(f'"{task.name}"' in cell.source for cell in cells(path, "code"))


def test_nbval_fails_on_a_wrong_stored_figure(tmp_path):
    text = (ROOT / "solutions" / "04_linear_chains.ipynb").read_text(encoding="utf-8")
    (tmp_path / "forged.ipynb").write_text(text.replace("0.650 ✓", "0.651 ✓", 1), encoding="utf-8")
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "forged.ipynb"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "1 failed" in run.stdout
