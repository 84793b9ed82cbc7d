"""Assigning and grading classes of 1,000 and 10,000 students, beside nbgrader on like questions.

Run it with `uv run --with nbgrader`. Arguments replace the class sizes.
"""

import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import nbformat

TASKS = ["linear-chain", "hole-distance", "triangle-height", "arc-height", "rss-chain"]
PEER_STUDENTS = 5


def timed(folder, *command):
    """Seconds, and peak memory in MB."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, "-m", *command], cwd=folder, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def hand_in(home):
    """Every student answers; every third gets one value wrong. Returns the last student's right answers."""
    answers = defaultdict(lambda: defaultdict(dict))
    with (home / "hw/teacher/answers.csv").open() as file:
        for row in csv.DictReader(file):
            answers[row["student"]][row["task"]][row["quantity"]] = float(row["value"])
    (home / "in").mkdir()
    for student, tasks in answers.items():
        book = json.loads((home / f"hw/students/{student}.ipynb").read_text("utf-8"))
        for cell, (task, values) in zip(book["cells"][3::2], tasks.items(), strict=True):
            typed = [
                f"{n}={-v if int(student) % 3 == i == 0 else v:.4f}"
                for i, (n, v) in enumerate(values.items())
            ]
            cell["source"] = f'answer("{task}", {", ".join(typed)})'
        (home / f"in/{student}.ipynb").write_text(json.dumps(book))
    return tasks


def nbgrader_seconds(home, tasks):
    """Per submission, to grade and write feedback on one answer cell and one test cell for each task."""
    cells = []
    for task, values in tasks.items():
        solution = f"### BEGIN SOLUTION\ngiven = {values!r}\n### END SOLUTION"
        test = f"assert all(abs(given[name] - value) < 0.001 for name, value in {values!r}.items())"
        for source, grade in ((solution, False), (test, True)):
            marks = {
                "grade": grade,
                "solution": not grade,
                "locked": grade,
                "schema_version": 3,
                "task": False,
            }
            marks |= {"grade_id": f"{task}-{grade}", **({"points": 1} if grade else {})}
            cells.append(nbformat.v4.new_code_cell(source, metadata={"nbgrader": marks}))
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    for folder in ["source/hw", *(f"submitted/s{n}/hw" for n in range(PEER_STUDENTS))]:
        (home / folder).mkdir(parents=True)
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), home / folder / "hw.ipynb")
    timed(home, "nbgrader", "generate_assignment", "hw", "--quiet")
    return (
        sum(timed(home, "nbgrader", step, "hw", "--quiet")[0] for step in ("autograde", "generate_feedback"))
        / PEER_STUDENTS
    )


peer = None
for count in map(int, sys.argv[1:] or (1000, 10_000)):
    with tempfile.TemporaryDirectory() as name:
        home = Path(name)
        (home / "roster.csv").write_text("id,name\n" + "".join(f"{n},Student {n}\n" for n in range(count)))
        assign = timed(home, "toltools", "assign", "roster.csv", "--tasks", ",".join(TASKS), "--out", "hw")
        tasks = hand_in(home)
        grade = timed(home, "toltools", "grade", "hw", "in", "--out", "results")
        peer = peer or nbgrader_seconds(home, tasks)
    print(
        f"{count} students: assign {assign[0]:.1f} s, {assign[1]:.0f} MB; grade {grade[0]:.1f} s, {grade[1]:.0f} MB"
    )
    print(f"  nbgrader takes {peer:.2f} s a submission, {peer / (grade[0] / count):.0f} times as long")
