"""A small made-up class, and helpers that play its students."""

import csv
import json
from pathlib import Path

from toltools.cli import main

ROSTER = "id,name\n001,Student Alfa\n002,Studentka Béta\n003,Žák Gama\n"


def table(path, **options):
    with Path(path).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, **options))


def run(*arguments):
    return main([str(argument) for argument in arguments])


class Classroom:
    def __init__(self, home, roster=ROSTER, tasks="hole-distance", *options):
        self.home, self.folder, self.inbox, self.out = home, home / "hw", home / "in", home / "out"
        (home / "roster.csv").write_text(roster, encoding="utf-8")
        self.inbox.mkdir(exist_ok=True)
        assert (
            run(
                "assign", home / "roster.csv", "--tasks", tasks, "--out", self.folder, "--seed", "s", *options
            )
            == 0
        )

    def right(self, student, task="hole-distance"):
        rows = table(self.folder / "teacher" / "answers.csv")
        return {
            row["quantity"]: float(row["value"])
            for row in rows
            if (row["student"], row["task"]) == (student, task)
        }

    def cell(self, student, **changes):
        values = {**{name: f"{value:.3f}" for name, value in self.right(student).items()}, **changes}
        return (
            'answer("hole-distance", ' + ", ".join(f"{name}={value}" for name, value in values.items()) + ")"
        )

    def notebook(self, student, source=None):
        book = json.loads((self.folder / "students" / f"{student}.ipynb").read_text(encoding="utf-8"))
        book["cells"][-1]["source"] = self.cell(student) if source is None else source
        return book

    def hand_in(self, name, book):
        (self.inbox / name).write_text(json.dumps(book), encoding="utf-8")

    def grade(self, source=None, *options):
        """Student → (points, status)."""
        assert run("grade", self.folder, source or self.inbox, "--out", self.out, *options) == 0
        return {row["student"]: (int(row["points"]), row["status"]) for row in table(self.out / "grades.csv")}

    def result(self, name):
        return (self.out / name).read_text(encoding="utf-8")
