"""Pictures in Czech: nothing is left in English, users' words stay, and every label has room."""

import inspect
from itertools import pairwise
from random import Random

import pseudo
import pytest
from fontTools.ttLib import TTFont
from matplotlib import font_manager
from matplotlib.figure import Figure
from pictures import assert_legible, drawings_in
from right_calls import GOOD

from toltools import Assembly, Chain, ToleranceError, drawing, widgets
from toltools.course import all_tasks
from toltools.course.assemblies.dealing import deal
from toltools.drawing.kit.shapes import text_height, text_width
from toltools.drawing.sections.course_names import CourseAssembly, course_part, face_alone, face_name
from toltools.drawing.sections.profiles import KINDS
from toltools.solver.base.language import using_language

LETTERS = "áčďéěíňóřšťúůýž" + "äĺľôŕ" + "ąćęłńśźż" + "öüß"  # Czech, Slovak, Polish and German
PICTURES = [name for name in drawing.__all__ if inspect.isfunction(getattr(drawing, name))]
PICTURES = [name for name in PICTURES if name not in ("shapes_of", "shape_faults")]


def picture(name):
    function = getattr(drawing, name)
    parameters = inspect.signature(function).parameters.values()
    needed = [p.name for p in parameters if p.default is p.empty and p.kind is p.POSITIONAL_OR_KEYWORD]
    return function(*(GOOD[name, key] if (name, key) in GOOD else GOOD[key] for key in needed))


def texts(sheet):
    return [label.text for label in sheet.labels]


def struck(sheet):
    """The labels that an outline, a box's edge or a dimension line runs through. Grid lines do not count."""
    lines = [
        ends
        for shape in sheet.shapes
        if shape.pen and shape.pen.colour != "#dddddd"
        for ends in pairwise([*shape.points, *shape.points[: shape.closed]])
    ]
    boxes = [(label.text, label.corners()) for label in sheet.labels]
    return [text for text, box in boxes if any(crosses(box, *ends) for ends in lines)]


def crosses(box, a, b):
    """Whether no side of a box, and not the line itself, has the line on one side and the box on the other."""
    for (x0, y0), (x1, y1) in ((box[0], box[1]), (box[1], box[2]), (a, b)):
        mine, theirs = ([(y0 - y1) * x + (x1 - x0) * y for x, y in points] for points in (box, (a, b)))
        if max(mine) <= min(theirs) or max(theirs) <= min(mine):
            return False
    return True


def assert_room_in_czech(draw):
    with using_language("cs"):
        czech = draw()
        assert_legible(czech)
        in_czech = struck(czech)
    assert not in_czech or len(in_czech) <= len(struck(draw())), (czech.alt, in_czech)


def test_the_check_for_struck_labels_can_fail():
    sheet = drawing.Drawing("Two words in boxes.")
    for y, word in ((0, "pin"), (40, "countershaft")):
        sheet.box((-20, y - 20), (20, y + 10))
        sheet.text((0, y), word)
    assert struck(sheet) == ["countershaft"]


def liberation_sans(weight):
    if "Liberation Sans" not in font_manager.get_font_names():
        pytest.skip("Liberation Sans is not installed")
    return TTFont(
        str(font_manager.findfont(font_manager.FontProperties(family="Liberation Sans", weight=weight)))
    )


@pytest.mark.parametrize("text", ["podskupina II. řádu", "Příliš žluťoučký kůň", "Łożysko", "Maß = 12,5"])
def test_bold_words_are_measured_as_liberation_sans_has_them(text, in_czech):
    font = liberation_sans("bold")
    real = sum(font["hmtx"][font.getBestCmap()[ord(letter)]][0] for letter in text) / font["head"].unitsPerEm
    assert text_width(text, 1, bold=True) == pytest.approx(real, rel=0.02)


def test_letters_with_marks_are_measured_as_liberation_sans_has_them(in_czech):
    font = liberation_sans("normal")
    names, advances, em = font.getBestCmap(), font["hmtx"], font["head"].unitsPerEm
    for letter in {*LETTERS, *LETTERS.upper(), "„", "“"}:
        width, height = advances[names[ord(letter)]][0] / em, font["glyf"][names[ord(letter)]].yMax / em
        assert text_width(letter, 1) == pytest.approx(width, abs=0.006), letter
        assert height - 0.01 <= text_height(letter, 1) <= max(0.74, height + 0.1), letter


@pytest.mark.parametrize("name", PICTURES)
def test_every_kind_of_picture_has_room_in_czech(name):
    assert_room_in_czech(lambda: picture(name))


def test_no_picture_bypasses_the_catalogue(in_pseudo):
    typed = ["cart", "frame", "wheel", "pin", "head", "left", "right", "end"]
    members = [
        "gap",
        "play",
        "space",
        "distance",
        "housing",
        "cover",
        "bearing",
        "ring",
        "tube",
        "pinion",
        "collar",
    ]
    members += ["shaft", "shoulder", "journal"]
    czech_terms = ["skupina", "podskupina", "operace", "pohyb", "proces"]
    found = {}
    for name in sorted(PICTURES):
        with using_language("en"):
            picture(name)
        seen = pseudo.seen_in(picture(name).svg())
        if leaks := set(pseudo.leaks(seen)) - {*typed, *members, *czech_terms}:
            found[name] = leaks
    assert not found, str(found)


@pytest.mark.parametrize(
    "shape",
    [
        "rod",
        "pin: a 20",
        "pin: a 20 c",
        "pin: a 20 a",
        "pin: a x b",
        "pin: a 30/20 b",
        "pin: b 20 a",
        "pin: +5 9 a 20 b",
    ],
)
def test_a_shape_is_refused_in_the_language_of_the_reader(shape, in_pseudo):
    with pytest.raises(ToleranceError) as refusal:
        drawing.section(Assembly({"A1": ("p.a", "p.b", "20.5")}), shapes={"p": shape})
    assert pseudo.leaks(str(refusal.value), [*KINDS, "rod", "left", "right"]) == []


def test_the_pictures_of_the_tasks_have_room_in_czech():
    for task in all_tasks().values():
        given = task.given(task.row_numbers()[0])
        assert_room_in_czech(lambda task=task, given=given: task.picture(given))


def test_the_pictures_of_the_explorers_are_legible_in_czech(in_czech):
    for name in (name for name in widgets.__all__ if name.endswith("_explorer")):
        for sheet in drawings_in(getattr(widgets, name)().things):
            assert_legible(sheet)


@pytest.mark.parametrize("level", [1, 2, 3])
def test_generated_assemblies_have_czech_names_and_keep_their_identifiers(level, in_czech):
    for seed in range(5):
        variant = deal(Random(seed), level)
        assembly = variant.assembly
        sheet = drawing.assembly_sheet(assembly, variant.gap, variant.shapes)
        assert_legible(sheet)
        assert struck(sheet) == []
        assert set(sheet.dimensions) == set(variant.sizes)
        assert set(sheet.faces) == {face for faces in assembly.parts.values() for face in faces}
        assert not any(part in text for part in assembly.parts for text in texts(sheet))
        assert all(face_alone(assembly, face) != face.partition(".")[2] for face in sheet.faces)
        assert_legible(drawing.face_tree(assembly, variant.gap))


def test_only_the_names_of_the_course_are_translated(in_czech):
    sizes = {"A1": ("shaft.left", "shaft.shoulder", "20.5 ±0.1")}
    assert "shaft" in texts(drawing.part_drawings(Assembly(sizes)))
    assert "hřídel" in texts(drawing.part_drawings(CourseAssembly(sizes).replace(A1="21 ±0.1")))
    assert face_name(CourseAssembly(sizes), "shaft.shoulder") == "osazení (hřídel)"
    assert list(map(course_part, ["bearing 1", "cover2", "flywheel3"])) == [
        "ložisko 1",
        "víčko 2",
        "flywheel3",
    ]


def test_numbers_get_a_comma_and_the_words_of_a_user_stay(in_czech):
    sizes, chain = {"bolt 8.8": "20.5 +0.25/0"}, Chain("A - B", A="50.5 ±0.1", B="49 +0.2/0")
    assert {"bolt 8.8", "+0,25"} <= set(texts(drawing.fields(sizes)))
    assert {"bolt 8.8", "20,6"} <= set(texts(drawing.ranges(sizes)))
    assert "bolt 8.8 = 20,5 +0,25/0" in drawing.fields(sizes).alt
    assert {"A = 50,5 ±0,1", "+0,2"} <= set(texts(drawing.loop(chain)))
    assert "Rev 1.2" in texts(drawing.shares(chain, title="Rev 1.2"))
    assert "bolt 8.8" in texts(drawing.assembly_scheme({"cart": ["frame", "bolt 8.8"]}))


def test_matplotlib_axes_keep_the_language_in_which_they_were_filled():
    ax = Figure().subplots()
    with using_language("cs"):
        drawing.ranges({"bolt 8.8": "20.5 +0.25/0"}, "20.4..20.8", ax=ax)
    ax.figure.draw_without_rendering()
    assert "20,5" in [tick.get_text() for tick in ax.get_xticklabels()]
    assert [tick.get_text() for tick in ax.get_yticklabels()] == ["bolt 8.8"]
    assert "min. 20,4" in [text.get_text() for text in ax.get_legend().get_texts()]
