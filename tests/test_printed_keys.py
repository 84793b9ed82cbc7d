"""The four printed keys of Petrů and Čep, against the solver."""

import hashlib
from dataclasses import replace

import pytest

from toltools.course import check, content, get_task
from toltools.course.printed import agrees

KEYS = content.root() / "solutions" / "keys"


def test_the_stored_figures_are_unchanged():
    text = "".join(path.read_text(encoding="utf-8") for path in sorted(KEYS.glob("*.csv")))
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == "cc778592723a98ee"


@pytest.mark.parametrize("name", ["linear-chain", "hole-distance", "arc-height"])
def test_every_figure_of_a_right_key(name):
    assert len(get_task(name).printed.rows) == 10
    assert get_task(name).disagreements() == []


def test_the_triangle_key_is_wrong_by_the_missing_half():
    task = get_task("triangle-height")
    wrong = ("dA2", "lower", "upper")
    assert task.disagreements() == [(row, name) for row in range(1, 12) for name in wrong]
    for row in task.printed.rows:
        slip = next(slip for slip in task.key(row.given).slips if slip.mistake == "chain-rule")
        assert all(agrees(slip.answers[name], row.key[name]) for name in wrong)
    assert check(task.name, 1, dA1=1.667, dA2=-0.667, nominal=9, lower=-0.4, upper=0.4).all_right


def test_a_wrong_figure_fails(tmp_path):
    task = get_task("hole-distance")
    forged = tmp_path / "key.csv"
    forged.write_text((KEYS / "hole_distance.csv").read_text().replace("59.925", "59.926"))
    task = replace(task, printed=replace(task.printed, file=str(forged)))
    assert task.disagreements() == [(2, "nominal")]
    assert "59.925 ✗ 59.926" in str(task.solutions())


def test_a_student_who_matches_a_wrong_key_is_told():
    for row in get_task("triangle-height").printed.rows:
        feedback = check("triangle-height", row.number, lower=row.key["lower"], upper=row.key["upper"])
        assert feedback.mistakes == ["chain-rule"]
        assert "that key is wrong" in str(feedback)
    assert "whole millimetres" in str(check("arc-height", 6, nominal="11"))
    assert not check("arc-height", 6, nominal="11,026").notes
