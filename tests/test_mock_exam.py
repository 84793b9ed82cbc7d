"""The mock exam: its dealing, its secrets, its memory, its clock, its papers and its formula sheet."""

import io
import json
import re
import shutil
import time
from collections import Counter
from pathlib import Path

import pseudo
import pytest
from pypdf import PdfReader

from toltools import ToleranceError, widgets
from toltools.course import content
from toltools.course.exams import lesson_formulas
from toltools.course.exams.formula_sheet import formula_pages
from toltools.course.exams.mock import Exam, Question, deal, tasks_by_lesson
from toltools.course.study.attempts import Memory, attempts_file
from toltools.course.study.folder import mark_course_folder
from toltools.course.study.mastery import standings_in
from toltools.grading.handing_out.mock_papers import MockPapers, document, formula_sheet
from toltools.solver.base.language import languages, using_language
from toltools.widgets import exam as exam_module

#: By hand: the gap is 0.5 +0.3/0.
HUB = {"A1": "50 +0.2/0", "A2": "49.5 0/-0.1"}
RIGHT = {"nominal": "0,5", "upper": "0.3", "lower": "0"}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    mark_course_folder(tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def opened(*questions, ends=None):
    Memory("mock exam").keep(Exam("ABCD", list(questions), ends).as_dict())
    return widgets.mock_exam()


def answer(form, number, **answers):
    form.tabs[number].click()
    for name, text in answers.items():
        form.pages[number].fields[name].value = text


def hand_in(form):
    form.buttons["hand in"].click()
    form.buttons["confirm"].click()


def on_screen(widget):
    """The text of every widget that is in view, with the words that describe its pictures."""
    if widget.layout.display == "none":
        return ""
    own = [getattr(widget, name, "") for name in ("description", "value", "placeholder")]
    html = " ".join(text for text in own if isinstance(text, str))
    alts = re.findall(r'alt="([^"]*)"', html)
    return " ".join([pseudo.seen_in(html), *alts, *map(on_screen, getattr(widget, "children", ()))])


def pages_of(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def test_tasks_are_spread_over_the_lessons_in_no_fixed_order():
    exams = [deal([1, 3, 11], 6, None, str(code)) for code in range(8)]
    for exam in exams:
        assert Counter(q.task.lesson for q in exam.questions) == {"01": 2, "03": 2, "11": 2}
        assert len({q.name for q in exam.questions}) == 6
    assert {exam.questions[0].task.lesson for exam in exams} == {"01", "03", "11"}
    again = [json.dumps(q.given) for q in deal([0], 4, None, "x").questions]
    assert len(set(again)) == 4


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ({"lessons": [4, 99]}, 'no lesson "99"'),
        ({"lessons": "4,5"}, "list of numbers"),
        ({"lessons": []}, "at least one"),
        ({"tasks": 0}, "1 to 20"),
        ({"tasks": 2.5}, "whole number"),
        ({"minutes": -1}, "1 to 600"),
    ],
)
def test_wrong_arguments(arguments, said):
    with pytest.raises(ToleranceError, match=said):
        widgets.mock_exam(**arguments)


def test_the_first_form_decides_the_exam():
    form = widgets.mock_exam(tasks=2)
    for box in form.setup.lessons.values():
        box.value = False
    form.setup.start.click()
    assert form.exam is None and "at least one" in on_screen(form)
    form.setup.lessons["03"].value, form.setup.timed.value, form.setup.minutes.value = True, True, 30
    form.setup.start.click()
    assert {q.name for q in form.exam.questions} == {"fit", "choose-fit"}
    assert 1700 < form.exam.seconds_left() <= 1800


def test_no_task_gives_itself_away(folder):
    tasks = [task for tasks in tasks_by_lesson().values() for task in tasks]
    form = opened(*(Question(task.name, dict(task.given(1))) for task in tasks))
    for number, task in enumerate(tasks, 1):
        form.tabs[number].click()
        shown = on_screen(form)
        assert task.statement[:12] in shown
        assert not re.search(r"(?i)\b(lesson|hint|solution|level \d)", shown), task.name
        asked = [
            field.description for field in form.pages[number].fields.values() if hasattr(field, "description")
        ]
        assert shown.count(task.title) == " ".join(asked).count(
            task.title
        )  # a title may be the question itself
        assert not any(hint in shown for hint in task.hints)
        assert task.name not in shown or task.name in (
            "fit",
            "capability",
            "allocation",
            "slider-crank",
            "four-bar",
        )  # plain words


def test_marks_mistakes_and_solutions_come_at_the_end_and_count_once(folder):
    form = opened(*(Question("hub-gap", given) for given in (HUB, HUB | {"A1": "51 +0.2/0"}, HUB)))
    answer(form, 1, **RIGHT)
    answer(form, 2, nominal="1.5", upper="0.2", lower="0.1")  # the hub's deviations are not swapped
    assert [tab.description for tab in form.tabs.values()] == ["1", "2", "3 •"]
    form.buttons["hand in"].click()
    assert "empty field: 3." in on_screen(form) and "✓" not in on_screen(form)
    assert attempts_file().about("hub-gap")["hub-gap"] == []

    other_page = widgets.mock_exam()
    form.buttons["confirm"].click()
    hand_in(other_page)
    attempts = attempts_file().about("hub-gap")["hub-gap"]
    assert [(a["result"], a["mistakes"]) for a in attempts] == [("right", []), ("wrong", ["not-swapped"])]
    assert "not-swapped" in standings_in(attempts_file(), ["hub-gap"])["hub-gap"].mistakes
    for page in (form, other_page, widgets.mock_exam()):
        shown = on_screen(page)
        assert all(text in shown for text in ("4 of 9", "The play of a hub", "0.300 mm", "Solutions"))
        assert form.exam.questions[1].feedback().findings[0].cause in shown
    form.tabs[2].click()
    assert "lesson 04" in form.pages[2].children[1].html


def test_a_page_that_was_left_open_hands_in_the_latest_answers(folder):
    forgotten = opened(Question("hub-gap", HUB))
    answer(widgets.mock_exam(), 1, **RIGHT)
    hand_in(forgotten)
    assert "3 of 3" in on_screen(forgotten) and "3 of 3" in on_screen(widgets.mock_exam())


def test_a_page_that_was_left_open_does_not_replace_a_newer_exam(folder):
    forgotten, form = opened(Question("hub-gap", HUB, RIGHT)), widgets.mock_exam([0], tasks=1)
    hand_in(form)
    form.buttons["new"].click()
    form.setup.start.click()
    answer(form, 1, nominal="7")
    hand_in(forgotten)
    assert widgets.mock_exam().pages[1].fields["nominal"].value == "7"
    assert len(attempts_file().about("hub-gap")["hub-gap"]) == 1


def test_numbers_choices_and_chains_come_back(folder):
    questions = [deal([lesson], 9, None, "x").questions for lesson in (3, 17)]
    form = opened(
        *(
            q
            for group in questions
            for name in ("choose-fit", "find-chain-1")
            for q in [q for q in group if q.name == name][:1]
        )
    )
    choice, number, *_ = form.pages[1].fields.values()
    choice.index, number.value = 2, "-1,"
    form.buttons["next"].click()
    (chain,) = form.pages[2].fields.values()
    chain.value = "A1 -"
    again = widgets.mock_exam()
    choice, number, *_ = again.pages[1].fields.values()
    again.tabs[2].click()
    assert (choice.index, number.value, *(f.value for f in again.pages[2].fields.values())) == (
        2,
        "-1,",
        "A1 -",
    )


def test_time_that_ran_out_while_the_page_was_closed(folder):
    form = opened(Question("hub-gap", HUB, RIGHT), ends=time.time() - 1)
    assert "Time is up" in on_screen(form) and "3 of 3" in on_screen(form)


@pytest.mark.parametrize(
    "question", [Question("gone", HUB), Question("hub-gap", {"A1": "?!"}), Question("hub-gap", HUB, [1])]
)
def test_a_damaged_exam_gives_the_first_form(folder, question):
    form = opened(question)
    assert form.exam is None and "cannot be opened" in on_screen(form)


def test_the_sheet_has_no_answers_and_the_solutions_have_them(folder, monkeypatch):
    form = opened(Question("hub-gap", HUB), Question("hub-gap", HUB))
    name, sheet = form.downloads["sheet"].click()
    first, second = pages_of(sheet)
    assert name == "exam-ABCD.pdf" and "Task 2 (3 points)" in second
    assert "50 +0.2/0" in first and "0.300" not in first and "play of a hub" not in first
    hand_in(form)
    assert "0.300 mm" in pages_of(form.downloads["solutions"].click()[1])[0]

    monkeypatch.setattr(exam_module, "can_make_pdf", lambda: False)
    form = widgets.mock_exam()
    name, page = form.downloads["solutions"].click()
    assert (name, form.kind.options) == ("solutions-ABCD.html", (("HTML", ".html"),)) and b"<math" in page


def test_a_page_to_print_holds_every_kind_of_block():
    papers = MockPapers(deal([2, 13, 17], 3, None, "7F3A"))
    for blocks in (papers.questions(), papers.solutions(), formula_sheet()):
        assert not re.search(
            r"toltools\.|[A-Z]\w+\(\w+=|\\[a-z]+", pseudo.seen_in(document("", blocks, ".html").decode())
        )


@pytest.mark.parametrize("language", languages())
def test_the_formula_sheet_is_two_pages(language):
    with using_language(language):
        pages = PdfReader(io.BytesIO(document("", formula_sheet(), ".pdf"))).pages
    assert [(round(page.mediabox.width), round(page.mediabox.height)) for page in pages] == [(595, 842)] * 2


def test_the_formula_sheet_follows_the_lessons(tmp_path, monkeypatch):
    def formulas():
        lesson_formulas.prose_of.cache_clear()
        return " ".join(latex for page in formula_pages() for part in page for _, latex in part.lines)

    assert r"ES = -ei + \Delta" in formulas() and "8.4" not in formulas()
    shutil.copytree(content.root() / "notebooks", tmp_path / "notebooks")
    lesson = Path(tmp_path, "notebooks", "12_fitting_shims_adjustment.ipynb")
    text = lesson.read_text(encoding="utf-8")
    with monkeypatch.context() as patch:
        patch.setattr(content, "root", lambda: tmp_path)
        lesson.write_text(text.replace("$$T_K = ", "$$T_K = Q + "), encoding="utf-8")
        assert "T_K = Q + " in formulas()
        lesson.write_text(text.replace("$$T_K = ", "$$K = "), encoding="utf-8")
        with pytest.raises(LookupError):
            formulas()
    assert "Q" not in formulas()


def symbols_in(latex):
    bare = re.sub(
        r"\\text\{[^{}]*\}|\\(frac|sqrt|sum|q?quad|cdot|left|right|partial|dots|pm|ge|Rightarrow)", " ", latex
    )
    return set(re.findall(r"\\[A-Za-z]+|ES|EI|IT|es|ei|[A-Za-z]", bare))


def test_every_symbol_is_explained_beside_its_formula():
    everywhere = {"A", "T", "ES", "EI", "U", "i", r"\xi"}  # the first two parts explain these for all
    parts = [part for page in formula_pages() for part in page]
    explained = [symbols_in(" ".join(latex for latex, _ in part.symbols)) for part in parts]
    assert everywhere <= explained[0] | explained[1]
    for part, own in zip(parts, explained, strict=True):
        used = symbols_in(" ".join(latex for _, latex in part.lines))
        assert used - everywhere <= own <= used, part.title


def test_the_words_of_the_formula_sheet_are_translated(in_pseudo):
    assert pseudo.leaks(pseudo.seen_in(document("", formula_sheet(), ".html").decode())) == []
