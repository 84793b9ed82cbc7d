import pytest
from pictures import assert_legible

from toltools import ToleranceError
from toltools.course import all_tasks, check, get_task
from toltools.course.loops.loop import Loop
from toltools.course.marking import mark

each_task = pytest.mark.parametrize("task", all_tasks().values(), ids=all_tasks())


@each_task
def test_every_row_has_a_picture_a_working_and_hints(task):
    for row in task.row_numbers():
        given = task.given(row)
        assert_legible(task.picture(given))
        assert len(task.working(given)) >= 2 and "\\" not in str(task.working(given))
    assert len(task.hints) >= 2


@each_task
def test_rounded_answers_pass_and_every_slip_is_named(task):
    for seed in range(20):
        _, key = task.variant(seed)
        typed = {q.name: q.show(key.answers[q.name]) for q in key.quantities}
        typed |= {q.name: typed[q.name].replace(".", ",") for q in key.numbers().quantities}
        assert mark(key, typed).all_right
        assert key.slips or any(isinstance(q, Loop) for q in key.quantities)
        for slip in key.slips:
            feedback = mark(key, {**key.answers, **slip.answers})
            assert any(m.cause for m in feedback.marks) and not feedback.all_right


# Worked by hand from row 1 of each table.
@pytest.mark.parametrize(
    ("task", "answers", "mistake"),
    [
        ("linear-chain", {"upper": 0.05, "lower": -0.3}, "not-swapped"),
        ("linear-chain", {"nominal": 144, "upper": 0.45, "lower": -0.6}, "direction"),
        ("linear-chain", {"nominal": -17, "upper": 0.3, "lower": -0.55}, "left-out"),
        ("linear-chain", {"upper": -0.65, "lower": 0.4}, "exchanged"),
        ("linear-chain", {"upper": 14.4, "lower": 13.35}, "limits"),
        ("linear-chain", {"upper": 400, "lower": -650}, "micrometres"),
        ("hole-distance", {"upper": 0.169, "lower": -0.169}, "half-tolerance"),
        ("hole-distance", {"upper": 0.055, "lower": -0.055}, "no-derivatives"),
        ("hole-distance", {"dA2": 1.357}, "direction"),
        ("arc-height", {"dA2": 1.333}, "chain-rule"),
    ],
)
def test_mistakes_made_by_hand(task, answers, mistake):
    assert check(task, 1, **answers).mistakes == [mistake]


def test_degrees_left_unconverted():
    feedback = get_task("arc-length").mark({"A1": "50 ±0.1", "A2": "60° ±0.5°"}, {"dA2": 50, "upper": 25.105})
    assert feedback.mistakes == ["radians"]


def test_an_error_is_carried_forward_but_zeros_are_not():
    feedback = check("hole-distance", 1, dA1=2, dA2=-1.357, nominal="69,993", upper=0.094, lower=-0.094)
    assert [m.verdict for m in feedback.marks] == ["wrong", "right", "right", "carried", "carried"]
    assert check("hole-distance", 1, dA1=0, dA2=0, upper=0, lower=0).points == 0


def test_feedback_keeps_the_answer_secret_and_typed_text_as_text():
    feedback = check("hole-distance", 1, nominal="<script>", upper=..., lower=float("nan"), dA1=5)
    assert [m.verdict for m in feedback.marks] == ["wrong", "blank", "unreadable", "blank", "unreadable"]
    assert "<script>" not in feedback._repr_html_() and "1.686" not in feedback._repr_html_()


def test_bad_requests():
    with pytest.raises(ToleranceError, match="Did you mean hole-distance"):
        check("hole-distanse")
    with pytest.raises(ToleranceError, match="rows 1 to 10"):
        check("hole-distance", 11)
    with pytest.raises(ToleranceError, match="Did you mean upper"):
        check("hole-distance", uper=1)


def test_the_working_of_a_sample_has_the_four_decimals_that_are_asked():
    values = ["20.00", "20.11", "20.23", "19.85", "20.32"]  # the squares add up to 0.13788, and s is 0.18566
    given = {"size": "Ø20 ±0.6", **{f"part {number}": x for number, x in enumerate(values, 1)}}
    working = str(get_task("sample-indices").working(given))
    assert "0.13788" in working and "= 0.1857" in working


@pytest.mark.parametrize("name", ["design-indicators", "assembly-time", "hole-position"])
def test_a_task_without_a_chain_gives_no_advice_about_a_loop(name):
    _, key = get_task(name).variant(1)
    assert not any("loop" in str(mark(key, {**key.answers, **slip.answers})) for slip in key.slips)
