import pytest
from pictures import assert_legible, drawings_in

from toltools import widgets
from toltools.course import all_tasks, get_task
from toltools.widgets.controls import Slider
from toltools.widgets.demos import DEMOS

EXPLORERS = [name for name in widgets.__all__ if name.endswith("_explorer")]


def shown(explorer):
    return explorer.pictures.value + explorer.maths.value


@pytest.mark.parametrize("name", EXPLORERS)
def test_every_control_to_its_ends(name):
    explorer = getattr(widgets, name)()
    start = shown(explorer)
    assert list(drawings_in(explorer.things))
    for key, control in explorer.controls.items():
        if isinstance(control, Slider):
            handle, low, high = control.track, control.track.min, control.track.max
            settings = [("value", value) for value in (low, (3 * low + high) / 4, (low + high) / 2, high)]
        else:
            handle, settings = control, [("index", index) for index in range(len(control.options))]
        views = set()
        for trait, value in settings:
            setattr(handle, trait, value)
            views.add(shown(explorer))
            for picture in drawings_in(explorer.things):
                assert_legible(picture)
        assert len(views) > 1, f"{key} changes nothing"
        explorer.reset.click()
        assert shown(explorer) == start


@pytest.mark.parametrize("name", EXPLORERS)
def test_there_is_a_still_picture(name):
    bundle = getattr(widgets, name)()._repr_mimebundle_()
    assert "<img" in bundle["text/html"] and "[Drawing: " in bundle["text/plain"]
    assert "application/vnd.jupyter.widget-view+json" in bundle


@pytest.mark.parametrize(
    ("name", "task"),
    [
        ("linear_explorer", "linear-chain"),
        ("hole_explorer", "hole-distance"),
        ("triangle_explorer", "triangle-height"),
        ("arc_explorer", "arc-height"),
    ],
)
def test_choosing_a_printed_row(name, task):
    explorer = getattr(widgets, name)()
    for row in get_task(task).printed.rows:
        explorer.preset.value = f"row {row.number}"
        assert explorer.preset.value == f"row {row.number}"
        text = str(explorer.things)
        assert f"AU = {row.key['nominal']}" in text or task == "arc-height"
        assert row.key.get("dA1", "").rstrip("0") in text
        assert all(f"{member} = {size}" in text for member, size in row.given.items())
    explorer.controls["A1"].track.value += 1
    assert explorer.preset.value == "your own numbers"


def test_impossible_geometry_shows_a_message():
    explorer = widgets.hole_explorer()
    explorer.controls["A2"].track.value = 130
    assert "geometry is impossible" in shown(explorer)


def test_typing_beside_a_slider():
    slider = widgets.arc_explorer().controls["A1"]
    slider.box.value = "8,5"
    assert (slider.value, slider.track.value) == (8.5, 8.5)
    slider.box.value = "much"
    assert (slider.value, slider.problem.value) == (8.5, "Type a number from 1 to 80.")


def test_the_exercise_form():
    form = widgets.exercise("hole-distance")
    assert "69.993" not in str(form._repr_mimebundle_()) + form.sheet.value + form.solution.value
    form.fields["nominal"].value, form.fields["upper"].value = "69,993", "0,055"
    form.buttons["check"].click()
    assert "✓ right" in form.verdict.value and "derivatives are ignored" in form.verdict.value
    form.buttons["hint"].click()
    assert "Hint 1 of 4" in form.hints.value and "Hint 2" not in form.hints.value
    form.buttons["solution"].click()
    assert "69.993" in form.solution.value
    form.row.value = "row 2"
    assert (form.fields["nominal"].value, form.solution.value, form.given["A1"]) == ("", "", "96 ±0.02")
    form.buttons["new"].click()
    assert form.row.value.startswith("variant")
    form.row.value = "row 1"
    assert form.fields["nominal"].value == "69,993"


@pytest.mark.parametrize("task", all_tasks())
def test_every_task_has_a_working_form(task):
    form = widgets.exercise(task)
    form.buttons["new"].click()
    key = form.task.key(form.given)
    for quantity in key.quantities:
        form.fields[quantity.name].value = quantity.show(key.answers[quantity.name])
    form.buttons["check"].click()
    assert "All right." in form.verdict.value


def test_the_gallery_has_every_explorer():
    gallery = widgets.gallery()
    for name, demo in DEMOS.items():
        gallery.choice.value = name
        assert gallery.stage.children == (gallery.explorer,) and demo.question.endswith("?")
    assert sorted(demo.explorer.__name__ for demo in DEMOS.values()) == sorted(EXPLORERS)


def test_a_slider_does_not_send_the_browsers_value_back_rounded(monkeypatch):
    """That would pull the handle back while the student moves it on."""
    slider, sent = Slider("θ", 60, 0, 360, 1), []
    monkeypatch.setattr(slider.track, "_send", lambda message, buffers=None: sent.append(message["method"]))
    slider.track.set_state({"value": 61.00000000000001})
    assert (slider.value, slider.box.value) == (61, "61") and "update" not in sent
    slider.value = 62
    assert slider.track.value == 62 and "update" in sent
