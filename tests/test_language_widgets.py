"""The explorers and the demos in another language."""

import re
from html import unescape

import pytest
from pseudo import CODE, leaks, seen_in

from toltools import widgets
from toltools.solver.base.language import using_language
from toltools.widgets.controls import Slider, shown
from toltools.widgets.demos import DEMOS

EXPLORERS = [name for name in widgets.__all__ if name.endswith("_explorer")]
#: Names of members, which never change, and symbols.
NAMES = ["gap", "play", "stroke", "bearing", "ring", "groove", "shaft", "case", "sleeve", "pinion", "housing"]
NAMES += ["shoulder", "cover", "bearing1", "bearing2", "cover1", "cover2", "ring1", "ring2"]
NAMES += ["end", "journal", "Cpk", "Ppk"]


def settings(explorer):
    """The start, and each control at its two ends."""
    start = explorer.values
    yield start
    for name, control in explorer.controls.items():
        if isinstance(control, Slider):
            ends = [control.track.min, control.track.max]
        else:
            ends = [
                one[1] if isinstance(one, tuple) else one for one in (control.options[0], control.options[-1])
            ]
        yield from ({**start, name: end} for end in ends)


def text_of(explorer):
    lists = [one for one in (*explorer.controls.values(), explorer.preset) if hasattr(one, "options")]
    labels = [option[0] if isinstance(option, tuple) else option for one in lists for option in one.options]
    spoken = map(unescape, re.findall('aria-label="([^"]*)"', explorer.pictures.value))
    parts = [*labels, *map(shown, explorer.controls.values()), explorer.reset.description, *spoken]
    return " ".join([*map(str, parts), seen_in(explorer.pictures.value), *map(str, explorer.things)])


@pytest.mark.parametrize("name", EXPLORERS)
def test_an_explorer_shows_no_english_and_takes_english_values(name, in_pseudo):
    with using_language("en"):
        english = list(settings(getattr(widgets, name)()))
    with using_language(CODE):
        explorer = getattr(widgets, name)()
        assert list(settings(explorer)) == english
        for values in english:
            explorer.set(**values)
            assert leaks(text_of(explorer), NAMES) == []


def test_czech_labels_over_english_values(in_czech):
    explorer = widgets.hole_explorer()
    explorer.preset.value = "row 2"
    assert (explorer.preset.label, f"{explorer.preset.value}") == ("řádek 2", "row 2")
    slider = explorer.controls["A1_upper"]
    assert (slider.description, slider.box.value) == ("A1 horní úchylka", "0,02")
    slider.box.value = "0,035"
    assert (slider.value, slider.problem.value, explorer.preset.label) == (0.035, "", "vlastní hodnoty")
    assert "<mn>0,055</mn>" in explorer.pictures.value  # the tolerance of 96 +0.035/-0.02


def test_the_demos(in_pseudo):
    gallery = widgets.gallery()
    assert leaks(" ".join(label for label, _ in gallery.choice.options)) == []
    for name in DEMOS:
        gallery.choice.value = name
        assert leaks(seen_in(gallery.question.value), NAMES) == []
