"""The kernel's half of the picker. tests/test_clicking.py has the browser's."""

import json
from random import Random

import pytest
from pictures import assert_legible
from sample_tasks import SHAPES, problem
from test_loops import GIVEN

from toltools import ToleranceError
from toltools.course.assemblies import examples, random_assembly
from toltools.course.loops.face_words import face_words
from toltools.widgets import chain_explorer
from toltools.widgets.chain_finder import chain_finder


@pytest.fixture
def finder():
    return chain_finder(*problem(GIVEN), SHAPES)


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        (
            "",
            "Start at the right face of the spacer, and walk through the parts to the left face of the circlip.",
        ),
        ("-A5 - A6", "The loop is open. Your walk has come to the left face of the bearing."),
        ("A6", "Not joined to the start: A6."),
        ("A2 - A1 - A5 - A6 - A7 + A8", "You have reached the other side of the gap. Left over: A8."),
        ("A4 + A2 - A1 - A5 - A6 - A7", "Left over: A4."),
        ("A1 + A5 + A6 + A7 - A2", "they lead backwards"),
        ("-A7 + A2 - A5 - A1 - A6", "The loop is closed."),
    ],
)
def test_the_sentence_tells_where_the_loop_stands(finder, typed, said):
    finder.picker.value = typed
    assert said in finder.picker.drawing.loop["sentence"]
    assert (
        finder.picker.drawing.loop["closed"]
        == ("closed" in said)
        == ("0.5 +0.41/−0.25" in finder.verdict.value)
    )


def test_each_arrow_starts_where_the_last_one_ended(finder):
    finder.picker.value = "A2 - A1 - A5 - A6 - A7"
    arrows = finder.picker.drawing.loop["arrows"]
    assert list(arrows) == ["A6", "A5", "A1", "A2", "A7"]
    tails, heads = ([ends[end][0] for ends in arrows.values()] for end in (0, 1))
    assert tails[1:] == heads[:-1] and [h > t for t, h in zip(tails, heads, strict=True)].count(True) == 1


def test_clicks_and_text_follow_each_other(finder):
    picker = finder.picker
    picker.drawing.picks = [["A6", -1], ["A2", 1]]
    assert picker.box.value == "−A6 + A2"
    picker.box.value = "a2 - a6 - <b>"
    assert picker.drawing.picks == [["A6", -1], ["A2", 1]] and "Not yet" in picker.problem.value
    picker.box.value = "a2 - a6 - a5"
    assert (picker.value, len(picker.drawing.picks), picker.problem.value) == ("a2 - a6 - a5", 3, "")


def test_the_buttons_advise_and_lead_on(finder):
    finder.picker.value = "-A6 + A5"
    finder.buttons["check"].click()
    assert "wrong direction (A5)" in finder.verdict.value
    finder.buttons["next"].click()
    assert finder.picker.value == "−A6 − A5"
    for _ in range(4):
        finder.buttons["next"].click()
    assert finder.picker.progress.closed and "0.5 +0.41/−0.25" in finder.verdict.value


@pytest.mark.parametrize("level", [1, 2, 3])
def test_any_picks_give_a_legible_picture_of_steady_width(level):
    chance = Random(level)
    for seed in range(3):
        variant = random_assembly(level, seed)
        picker = chain_finder(variant.assembly, variant.gap, variant.shapes).picker
        left, _, width, _ = picker.drawing.loop["frame"]
        for _ in range(6):
            names = chance.sample(
                list(variant.assembly.sizes), chance.randint(1, len(variant.assembly.sizes))
            )
            picker.drawing.picks = [[name, chance.choice((1, -1))] for name in names]
            assert_legible(picker.pictures()[0])
            assert set(picker.drawing.loop["arrows"]) == set(names)
            assert picker.drawing.loop["frame"][::2] == (left, width)
        picker.value = variant.assembly.chain(*variant.gap).formula
        assert picker.progress.closed


def test_the_still_picture_shows_the_loop_and_the_browser_is_told_no_contacts():
    finder = chain_finder(*problem(GIVEN), SHAPES, start="-A6")
    bundle = finder._repr_mimebundle_()
    assert bundle["text/html"].count("<img") == 2 and "left face of the spacer" in bundle["text/plain"]
    assert set(json.loads(json.dumps(finder.picker.drawing.sheet))) == {
        "parts",
        "sizes",
        "axis",
        "colours",
        "words",
    }


def test_every_face_of_a_generated_assembly_is_told_in_plain_words():
    for seed in range(60):
        for faces in random_assembly(3, seed).assembly.parts.values():
            told = [face_words(face) for face in faces]
            assert len(set(told)) == len(faces) and "“" not in "".join(told)


def test_the_explorer_knows_the_chains_of_an_assemblys_other_gaps():
    explorer = chain_explorer(level=1)
    assemblies = {number: random_assembly(1, number) for number in range(1, 9)}
    assert any(found.other_gaps for found in assemblies.values())
    for number, found in assemblies.items():
        explorer.set(number=number)
        for gap in found.other_gaps:
            explorer.finder.picker.value = found.assembly.chain(*gap).formula
            explorer.finder.buttons["check"].click()
            assert "the chain of another gap" in explorer.finder.verdict.value


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("-A2 - A5 - A7", "The loop stays open"),
        ("A3 - A2 - A5 - A7 - A9 + A6", "A size is off the path (A6)"),
        ("A3 - A5 - A7 - A9", "A part is skipped (spacer)"),
        ("A3 - A8 - A2 - A5 - A7 - A9", "Two faces are confused"),
        ("A3 - A2 - A5 - A7 + A9", "wrong direction (A9)"),
        ("A8 - A9", "the chain of another gap"),
    ],
)
def test_the_usual_mistakes_of_lesson_17_get_their_own_advice(typed, said):
    finder = chain_finder(*examples.countershaft(), start=typed)
    finder.buttons["check"].click()
    assert said in finder.verdict.value


def test_wrong_input():
    assembly, gap = problem(GIVEN)
    with pytest.raises(ToleranceError, match="no size .A9"):
        chain_finder(assembly, gap, start="A9")
    with pytest.raises(ToleranceError, match="pair of faces"):
        chain_finder(assembly, None)


def test_a_screen_reader_hears_a_users_own_parts_by_their_names(in_czech):
    picker = chain_finder(*problem(GIVEN), SHAPES).picker
    heard = " ".join(size["words"]["0"] for size in picker.drawing.sheet["sizes"])
    assert "shaft" in heard and "hřídel" not in heard
