"""Widgets come back as they were left, mastery is earned, and Next follows its rule."""

import re
from datetime import timedelta
from itertools import count
from statistics import mean
from urllib.parse import unquote

import pytest
import simulated_students as simulated
from IPython.core.formatters import DisplayFormatter
from ipywidgets.widgets.widget import _instances
from test_notebooks import prose

from toltools import widgets
from toltools.commands.cli import main
from toltools.course import Quiz, all_tasks, content, get_task
from toltools.course.assemblies import examples
from toltools.course.mistakes import MISTAKES
from toltools.course.study import attempts
from toltools.course.study.attempts import FILE_NAME, AttemptsFile, attempts_file
from toltools.course.study.choosing import pick_next
from toltools.course.study.mastery import standings_in
from toltools.course.study.outline import course_tasks, section_on, sections
from toltools.course.study.quiz_view import QuizView
from toltools.course.study.task_log import TaskLog
from toltools.course.study.traps import fingerprint, new_seed, traps, traps_by_task
from toltools.widgets import practice_page

LIVE = "application/vnd.jupyter.widget-view+json"
TASK_FILE = next(
    path for path in sorted((content.root() / "tests/data/own_tasks").rglob("*.toml")) if path.is_file()
)


def restart():
    """Forget all but the file, as a new kernel does."""
    attempts._file_in.cache_clear()


def press(form, *names):
    for name in names:
        form.buttons[name].click()


def answer(form, misconception="", check=True):
    for name, text in simulated.answers_of(form.task.key(form.given), misconception).items():
        form.fields[name].value = text
    if check:
        press(form, "check")


def standing(task):
    return standings_in(attempts_file(), [task])[task]


def seen(form):
    texts = [part.value for part in (form.row, form.sheet, form.verdict, form.hints, form.solution)]
    return texts, form.row.options, {name: field.value for name, field in form.fields.items()}


def stored(thing):
    return {kind: data for kind, data in DisplayFormatter().format(thing)[0].items() if kind != LIVE}


@pytest.mark.parametrize("task", ["hole-distance", "write-frame", "solve-chain-1", TASK_FILE])
def test_a_form_comes_back_as_it_was_left(course_folder, task):
    form = widgets.exercise(task)
    untouched = stored(form)
    assert not (course_folder / FILE_NAME).exists()
    answer(form, check=False)
    first_row = seen(form)[2]
    press(form, "new", "hint", "solution")
    answer(form)
    left, data = seen(form), (course_folder / FILE_NAME).read_bytes()
    restart()
    again = widgets.exercise(task)
    assert seen(again) == left and "All right." in again.verdict.value
    assert stored(again) == untouched and (course_folder / FILE_NAME).read_bytes() == data
    again.row.value = "row 1"
    assert seen(again)[2] == first_row and all(first_row.values())
    assert again.verdict.value == again.hints.value == again.solution.value == ""


def test_clicked_chains_come_back(course_folder):
    def finders():
        return widgets.chain_finder(*examples.countershaft(), start="A3"), widgets.chain_explorer()

    finder, explorer = finders()
    untouched = stored(finder), stored(explorer)
    assert not (course_folder / FILE_NAME).exists()
    finder.picker.drawing.picks, explorer.finder.picker.drawing.picks = [["A3", 1], ["A5", -1]], [["A2", -1]]
    restart()
    finder, explorer = finders()
    assert finder.picker.drawing.picks == [["A3", 1], ["A5", -1]]
    assert explorer.finder.picker.drawing.picks == [["A2", -1]]
    assert (stored(finder), stored(explorer)) == untouched


def test_a_quiz_comes_back_and_stores_the_same_output_everywhere(course_folder, monkeypatch):
    QuizView("06", "").opened = [1, 4]
    restart()
    assert (QuizView("06", "").opened, QuizView("07", "").opened) == ([1, 4], [])
    inside = stored(Quiz("06"))
    assert LIVE in DisplayFormatter().format(Quiz("06"))[0] and "<details" in inside["text/html"]
    monkeypatch.chdir(course_folder.parent)
    assert DisplayFormatter().format(Quiz("06"))[0] == inside


def test_outside_a_course_folder_nothing_is_stored(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = widgets.practice()
    page.next.click()
    answer(page.form, "not-swapped")
    page.next.click()
    assert page.pick.mistake == "not-swapped" and "nothing is stored" in page.notice.value
    assert widgets.practice().form is None and list(tmp_path.iterdir()) == []


def test_mastery_takes_three_new_sets_and_a_wrong_answer_ends_it(course_folder):
    form = widgets.exercise("hub-gap")
    press(form, "check")
    assert standing("hub-gap").level == "untried"
    for level in ("shaky", "shaky", "mastered"):
        press(form, "new")
        answer(form, check=False)
        form.fields["lower"].value = ""
        press(form, "check")  # one value at a time is allowed
        answer(form)
        press(form, "solution")  # and so is reading the solution afterwards
        assert standing("hub-gap").level == level
    press(form, "new")
    answer(form, "not-swapped")
    assert standing("hub-gap").level == "shaky"


@pytest.mark.parametrize("trick", ["hint", "solution", "wrong first", "rows"])
def test_mastery_cannot_be_gamed(course_folder, trick):
    for turn in range(2, 5):
        form = widgets.exercise("hub-gap")
        press(form, "new")
        if trick == "rows":
            form.row.value = f"row {turn}"
        elif trick == "wrong first":
            answer(form, "not-swapped")
        else:
            press(form, trick)
        restart()
        answer(widgets.exercise("hub-gap"))
        assert standing("hub-gap").run == 0


def test_the_same_numbers_count_once(course_folder):
    press(widgets.exercise("hub-gap"), "new")
    for _ in range(3):
        restart()
        answer(widgets.exercise("hub-gap"))
    assert standing("hub-gap").run == 1


def test_new_numbers_are_neither_a_row_nor_met_before():
    task = get_task("find-chain-1")
    met = fingerprint(task.variant("met")[0])
    assert new_seed(task, {met}, ["met", "other"]) == "other"
    own = simulated.QuickTask(**vars(task) | {"lesson": ""})
    assert new_seed(own, (), ["row 3", "other"]) == "other"


def test_next_follows_its_rule_and_says_why(course_folder, monkeypatch):
    page = widgets.practice()

    def next_one():
        page.next.click()
        return page.form.task.name, page.pick.why

    assert next_one() == ("hub-gap", "new") and "read the lesson" in page.reason.value
    for _ in range(2):  # mending it on the same numbers is not enough
        answer(page.form, "not-swapped")
        answer(page.form)
        assert next_one() == ("hub-gap", "mistake") and "were not swapped" in page.reason.value
    answer(page.form)
    assert "1 of 3" in page.progress.value
    assert next_one() == ("size-limits", "new")
    assert next_one()[0] not in ("size-limits", "hub-gap")  # an exercise can be passed over
    page.choose("allocation")
    answer(page.form)
    assert next_one()[1] in ("new", "trap") and page.form.task.lesson == "10"
    assert "read the lesson" not in page.reason.value
    today = attempts.now()
    for days, why in ((1.9, "new"), (2.1, "due")):
        monkeypatch.setattr(practice_page, "now", lambda days=days: today + timedelta(days))
        assert next_one()[1] == why
    assert page.form.task.name == "hub-gap" and "2 days ago" in page.reason.value
    left = page.reason.value, seen(page.form)
    restart()
    page = widgets.practice()
    assert (page.reason.value, seen(page.form)) == left


def test_when_nothing_is_due_or_new_the_weakest_task_comes():
    file, tasks = AttemptsFile(None), [get_task("hub-gap"), get_task("linear-chain")]
    for task, seed in zip([*tasks, tasks[0]], "abc", strict=True):
        given, key = task.variant(seed)
        TaskLog(file, task).checked(given, 0, {}, task.mark(given, key.answers))
    assert pick_next(file, tasks, attempts.now(), lambda: "xyz")[:2] == ("linear-chain", "weakest")


@pytest.mark.parametrize(
    ("task", "mistake"),
    [("iso-class", "no-delta"), ("assembly-method", "not-for-fitting"), ("find-chain-2", "other-gap")],
)
def test_a_mistake_that_few_numbers_show_comes_again_each_time(task, mistake):
    file, seeds = AttemptsFile(None), []
    seed = next(seed for seed in map(str, count()) if simulated.attempt(task, seed, mistake)[2])
    for _ in range(4):
        answers, feedback, has_met = simulated.attempt(task, seed, mistake)
        assert has_met and seed not in seeds
        seeds.append(seed)
        TaskLog(file, get_task(task)).checked(get_task(task).variant(seed)[0], 0, answers, feedback)
        seed = pick_next(file, course_tasks(), attempts.now(), lambda: map(str, count())).seed


def test_simulated_students_reach_their_weak_spot_in_half_the_exercises():
    """Up to the first time that they meet it."""
    students = simulated.misconceptions()
    assert len(students) >= 0.95 * len(MISTAKES)
    with_next = mean(simulated.by_next(student)[0] for student in students)
    assert with_next <= mean(simulated.by_chance(student)[0] for student in students) / 2


def test_the_stored_traps_are_those_of_the_tasks():
    """If this fails, run scripts/list_traps.py."""
    stored = traps_by_task()
    assert stored.keys() == simulated.TASKS.keys() and set().union(*stored.values()) <= MISTAKES.keys()
    for name, task in simulated.ORIGINALS.items():
        assert traps(task.variant("sample 0")[1]) <= stored[name], name


def picks_of_a_student_who_is_always_right(file, tasks, how_many):
    picks = []
    for _ in range(how_many):
        picks.append(pick := pick_next(file, tasks, attempts.now(), lambda: map(str, count())))
        task = get_task(pick.task)
        answers, feedback, _ = simulated.attempt(pick.task, pick.seed, "")
        TaskLog(file, task).checked(task.variant(pick.seed)[0], 0, answers, feedback)
    return picks


def test_a_task_with_no_new_trap_waits_for_the_others():
    tasks = [get_task(name) for name in ("hub-gap", "linear-chain", "circlip-groove")]
    picks = picks_of_a_student_who_is_always_right(AttemptsFile(None), tasks, 3)
    assert [pick[:2] for pick in picks] == [
        ("hub-gap", "new"),
        ("circlip-groove", "new"),
        ("linear-chain", "untried"),
    ]


def test_a_task_comes_again_for_traps_that_one_set_of_numbers_cannot_show():
    """A part is either good or bad, so it cannot be both wrongly accepted and wrongly refused."""
    file, tasks = AttemptsFile(None), [get_task("accept-or-scrap"), get_task("iso-class")]
    picks = picks_of_a_student_who_is_always_right(file, tasks, 2)
    shown = [traps(tasks[0].variant(pick.seed)[1]) for pick in picks if pick.task == "accept-or-scrap"]
    assert {"bad-part-accepted", "good-part-refused"} <= set().union(*shown)


def test_a_task_that_went_wrong_for_no_known_reason_does_not_come_again_at_once(course_folder):
    page = widgets.practice()
    page.next.click()
    page.form.fields["nominal"].value = "777"
    press(page.form, "check")
    page.next.click()
    assert page.pick.task == "size-limits"


def test_reviews_leave_room_for_new_tasks(monkeypatch):
    file, today, ticks = AttemptsFile(None), attempts.now(), count()
    picks_of_a_student_who_is_always_right(file, course_tasks(), 8)
    monkeypatch.setattr(attempts, "now", lambda: today + timedelta(days=9, seconds=next(ticks)))
    reasons = [pick.why for pick in picks_of_a_student_who_is_always_right(file, course_tasks(), 8)]
    assert [why for why in reasons if why != "trap"][:5] == ["due", "new", "new", "new", "due"]


def test_next_keeps_to_the_lessons_that_were_read(course_folder):
    widgets.practice().up_to.value = "01"
    restart()
    page, met = widgets.practice(), set()
    for _ in range(8):
        page.next.click()
        answer(page.form)
        met.add(page.pick.task)
    assert met == {"hub-gap", "size-limits", "general-tolerance", "accept-or-scrap"}


def test_pages_close_the_widgets_that_they_replace():
    bench, page, exam = widgets.workbench(), widgets.practice(), widgets.mock_exam([0], tasks=1, minutes=5)

    def open_after_a_round():
        bench.buttons["New"].click()
        page.choose("find-chain-1")
        page.form.buttons["new"].click()
        exam.setup.start.click()
        exam.buttons["confirm"].click()
        exam.buttons["new"].click()
        return len(_instances)

    assert open_after_a_round() == open_after_a_round()
    assert all(kept.comm for kept in (*bench.buttons.values(), *exam.buttons.values(), exam.body, exam.kind))


def test_the_map_has_every_task():
    assert sorted(re.findall('data-task="(.*?)"', widgets.practice().map.lessons)) == sorted(all_tasks())


def test_every_mistake_has_a_section_that_exists():
    assert sections().keys() == MISTAKES.keys()
    places = {(section.lesson.file, section.heading) for found in sections().values() for section in found}
    headings = {
        file: re.findall("(?m)^#+ (.*)", prose(content.root() / "notebooks" / file)) for file in dict(places)
    }
    assert [(file, heading) for file, heading in places if headings[file].count(heading) != 1] == []


@pytest.mark.parametrize(
    ("mistake", "lesson", "wanted"),
    [
        ("left-out", "15", "04"),
        ("not-swapped", "11", "04"),
        ("not-swapped", "06", "06"),
        ("exchanged", "02", "01"),
    ],
)
def test_a_link_does_not_lead_to_a_lesson_on_something_else(mistake, lesson, wanted):
    assert section_on(mistake, lesson).lesson.number == wanted


def test_a_named_mistake_links_to_its_lesson(monkeypatch, tmp_path):
    monkeypatch.chdir(content.root() / "exercises")
    form = widgets.exercise("hub-gap")
    answer(form, "not-swapped")
    assert 'href="../notebooks/04_linear_chains.ipynb#The-worst-case"' in unquote(form.links.html)
    answer(form)
    assert form.links.outputs == ()
    monkeypatch.chdir(tmp_path)
    answer(form, "not-swapped")
    assert "in lesson 04" in form.links.html and "href" not in form.links.html


def test_practice_in_a_folder_that_cannot_be_made(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert main(["practice", str(tmp_path / "file" / "course")]) == 2
    assert "Choose another folder" in capsys.readouterr().err
