"""The student's file: nothing in it is ever lost, and no fault of it stops a lesson."""

import asyncio
import errno
import json
import shutil
import subprocess
import sys
from datetime import timedelta
from pathlib import Path
from types import SimpleNamespace

import pytest

from toltools import ToleranceError, widgets
from toltools.course.study import attempts, lines
from toltools.course.study.attempts import FILE_NAME, AttemptsFile, Memory
from toltools.course.study.folder import MARKER, find_course_folder, mark_course_folder
from toltools.course.study.mastery import standings_in

SAMPLE = Path(__file__).with_name("data") / "attempts_1"
STORED = (SAMPLE / FILE_NAME).read_bytes()
LEVELS = {"hub-gap": "mastered", "hole-distance": "shaky", "accept-or-scrap": "shaky", "fit": "untried"}


def levels(path):
    return {task: standing.level for task, standing in standings_in(AttemptsFile(path), LEVELS).items()}


def test_the_course_folder_is_found_from_below_and_its_marker_is_never_replaced(tmp_path, monkeypatch):
    (tmp_path / "course" / "exercises").mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "course" / "exercises")
    assert find_course_folder() is None
    shutil.copy(SAMPLE / MARKER, tmp_path / "course")
    assert find_course_folder() == tmp_path / "course"
    (tmp_path / "course" / MARKER).write_text("mine")
    mark_course_folder(tmp_path / "course")
    assert (tmp_path / "course" / MARKER).read_text() == "mine"


def test_a_stored_file_of_version_1_opens_whole(course_folder):
    shutil.copy(SAMPLE / FILE_NAME, course_folder)
    assert levels(course_folder / FILE_NAME) == LEVELS
    form = widgets.exercise("hole-distance")
    assert (form.row.value, form.fields["nominal"].value) == ("row 2", "±5 µm")
    assert "Hint 1 of 4" in form.hints.value and form.solution.value
    assert form.feedback.mistakes == ["no-derivatives"]
    assert widgets.exercise("accept-or-scrap").fields["shaft_verdict"].index == 1
    assert widgets.practice().form.task.name == "hub-gap"
    assert (course_folder / FILE_NAME).read_bytes() == STORED


def test_the_stored_states_of_the_exam_and_the_workbench_open_whole(course_folder):
    shutil.copy(SAMPLE.with_name("attempts_1_pages") / FILE_NAME, course_folder)
    bench = widgets.workbench()
    assert (bench.spec.title, bench.rows[0].fields["size"].value, len(bench.spec.chains)) == (
        "Čep",
        "20 +0,",
        2,
    )
    for name, part in (("bearing_assembly", "assembly"), ("pin_plan", "plan"), ("clutch", "mechanism")):
        Path(f"{name}.toml").write_text('closing = "A"\n[members]\nA = "1 ±0.1"', encoding="utf-8")
        bench = widgets.workbench(f"{name}.toml")
        assert bench.spec.title == "Mine" and getattr(bench.spec, part)
        assert "No result" not in bench.pictures.value + bench.message.value and not bench.trouble.value
    exam = widgets.mock_exam().exam
    assert [question.name for question in exam.questions] == ["hub-gap", "solve-chain-3"]
    assert [mark.verdict for mark in exam.questions[0].feedback().marks] == ["right", "right", "wrong"]
    assert widgets.practice().up_to.value == "03"


@pytest.mark.parametrize("damage", [b'{"a": 1}, {"b": 2}', b"[1]", b'{"a": [1\n2]}', b""])
def test_a_damaged_line_among_many_costs_no_other(damage):
    good = [{"number": number} for number in range(500)]
    data = (
        b"".join(map(lines.as_line, good[:250])) + damage + b"\n" + b"".join(map(lines.as_line, good[250:]))
    )
    assert list(lines.records_in(data)) == good


def with_lines(*extra):
    own = STORED.splitlines(keepends=True)
    return b"".join([*own[:3], *(line + b"\n" for line in extra), *own[3:]])


LATER = (
    b'{"version": 2, "at": "2030-01-01T00:00:00+00:00", "kind": "solution", "task": "fit", "numbers": "x"}'
)
SPOILED = {
    "bom and crlf": (b"\xef\xbb\xbf" + STORED.replace(b"\n", b"\r\n"), 0),
    "utf-16": (STORED.decode().replace("\n", "\r\n").encode("utf-16"), 0),
    "no last newline": (STORED.rstrip(), 0),
    "zeros after a crash": (STORED + b"\0" * 300, 0),
    "torn last line": (STORED + STORED[:70], 1),
    "garbage": (with_lines(b"\xff\x81{{", b"[1]", b"{}", b'{"a":' * 5000, b'{"version": 1, "at": 5}'), 5),
    "later version": (with_lines(LATER), 1),
}


@pytest.mark.parametrize("fault", SPOILED)
def test_a_spoiled_file_is_read_and_added_to(course_folder, fault):
    path, (data, unread) = course_folder / FILE_NAME, SPOILED[fault]
    path.write_bytes(data)
    assert levels(path) == LEVELS
    assert ("damaged" in widgets.practice().notice.value) == bool(unread)
    widgets.exercise("fit").buttons["hint"].click()
    assert levels(path) == {**LEVELS, "fit": "shaky"}
    assert path.read_bytes().startswith(data) and AttemptsFile(path).unread_lines() == unread


@pytest.mark.parametrize("wrong", [None, -7, "text", [[]], {"a": {}}])
def test_no_edited_value_stops_a_lesson(course_folder, wrong):
    records = list(lines.records_in(STORED))
    edited = [{**record, name: wrong} for record in records for name in record]
    edited += [
        {**record, part: {**record[part], name: wrong}}
        for record in records
        for part in ("state", "answers")
        if isinstance(record.get(part), dict)
        for name in record[part]
    ]
    lines.append(course_folder / FILE_NAME, edited)
    page = widgets.practice()
    page.next.click()
    assert page.form
    for task in ("hole-distance", "accept-or-scrap"):
        assert widgets.exercise(task).fields


def stored_state(key):
    records = lines.records_in((SAMPLE.with_name("attempts_1_pages") / FILE_NAME).read_bytes())
    return next(record["state"] for record in records if record["key"] == key)


def test_edited_states_of_the_pages_give_fresh_ones(course_folder):
    Memory("practice").keep({"task": "hub-gap", "why": "new", "mistake": []})
    assert widgets.practice().form is None

    bench = stored_state("workbench")
    bench["spec"]["chains"][0]["between"] = ["a.left", "a.right"]  # but there is no assembly
    Memory("workbench").keep(bench)
    assert "cannot be opened" in widgets.workbench().trouble.value

    endless, without_text = stored_state("mock exam"), stored_state("mock exam")
    endless["ends"], without_text["questions"][1]["given"]["gap"] = float("inf"), None
    for exam in (endless, without_text):
        Memory("mock exam").keep(exam)
        assert "cannot be opened" in widgets.mock_exam().message.value


def test_a_state_with_half_a_character_or_the_last_date_there_is(course_folder):
    state = {"version": 1, "at": "2999-01-01T00:00:00Z", "kind": "state", "key": "key", "state": "µ\ud800"}
    lines.append(course_folder / FILE_NAME, [state, state | {"at": "9999-12-31T23:59:59.999999Z"}])
    memory = Memory("key")
    assert memory.recall() == "µ?"
    memory.keep("new")
    assert Memory("key").recall() == "new"


def test_an_attempt_from_the_future_does_not_outweigh_later_work(course_folder, monkeypatch):
    def check(nominal):
        form = widgets.exercise("hub-gap")
        form.fields["nominal"].value = nominal
        form.buttons["check"].click()

    next_year = attempts.now() + timedelta(365)
    with monkeypatch.context() as patch:
        patch.setattr(attempts, "now", lambda: next_year)
        check("111")
    check("222")
    file = attempts.attempts_file()
    assert [record["answers"]["nominal"] for record in file.about("hub-gap")["hub-gap"]] == ["111", "222"]
    assert standings_in(file, ["hub-gap"])["hub-gap"].overdue(attempts.now() + timedelta(2))


WRITER = """
import sys, pathlib
from toltools.course.study.lines import append
sys.stdin.read()
for number in range(300):
    append(pathlib.Path(sys.argv[1]), [{"by": sys.argv[2], "number": number, "filler": "x" * 9000}])
"""


def test_two_kernels_write_at_once(tmp_path):
    path = tmp_path / FILE_NAME
    writers = [
        subprocess.Popen([sys.executable, "-c", WRITER, path, name], stdin=subprocess.PIPE) for name in "ab"
    ]
    for writer in writers:
        writer.stdin.close()
    assert [writer.wait() for writer in writers] == [0, 0]
    written = [(record["by"], record["number"]) for record in map(json.loads, path.read_text().splitlines())]
    assert sorted(written) == [(name, number) for name in "ab" for number in range(300)]


def test_a_kernel_sees_what_another_wrote_or_deleted(tmp_path):
    one, other = (Memory("key", file=AttemptsFile(tmp_path / FILE_NAME)) for _ in range(2))
    for state in ("first", "second"):
        one.keep(state)
        assert other.recall() == state
    (tmp_path / FILE_NAME).unlink()
    assert other.recall() is None


@pytest.mark.parametrize("code", [errno.EROFS, errno.ENOSPC])
def test_a_failure_to_save_is_told_once_and_made_good_later(course_folder, monkeypatch, code):
    path = course_folder / FILE_NAME
    path.write_bytes(STORED)

    def fail(path, records):
        if code == errno.ENOSPC:
            with path.open("ab") as file:
                file.write(lines.as_line(records[0])[:25])
        raise OSError(code, "No way")

    first, second = widgets.exercise("fit"), widgets.exercise("size-limits")
    with monkeypatch.context() as broken:
        broken.setattr(attempts, "append", fail)
        for form in (first, second):
            next(iter(form.fields.values())).value = "123456"
            form.buttons["check"].click()
            assert "✗ wrong" in form.verdict.value
        assert "cannot be saved" in first.warning.value and not second.warning.value
        assert widgets.exercise("fit").feedback and levels(path) == LEVELS
    second.buttons["hint"].click()
    assert levels(path) == {**LEVELS, "fit": "shaky"} and path.read_bytes().startswith(STORED)


def test_a_file_that_can_be_neither_read_nor_written(course_folder):
    (course_folder / FILE_NAME).mkdir()
    page = widgets.practice()
    page.next.click()
    assert "cannot be saved" in page.warning.value and page.form.fields


def test_typing_makes_one_line_when_it_pauses(tmp_path, monkeypatch):
    monkeypatch.setattr(attempts, "PAUSE", 0)
    path = tmp_path / FILE_NAME

    async def type_in():
        memory = Memory("key", file=AttemptsFile(path))
        for length in range(1, 7):
            memory.keep("69,993"[:length], typing=True)
        assert memory.recall() == "69,993" and not path.exists()
        await asyncio.sleep(0.01)

    asyncio.run(type_in())
    assert [record["state"] for record in lines.records_in(path.read_bytes())] == ["69,993"]


def test_a_clock_that_is_set_back_does_not_bring_back_an_old_state(tmp_path, monkeypatch):
    memory, yesterday = Memory("key", file=AttemptsFile(tmp_path / FILE_NAME)), attempts.now() - timedelta(1)
    memory.keep("old")
    monkeypatch.setattr(attempts, "now", lambda: yesterday)
    memory.keep("new")
    assert memory.recall() == "new"


def test_writing_without_fcntl_and_with_the_locks_of_windows(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "fcntl", None)
    lines.append(tmp_path / FILE_NAME, [{"on": "browser"}])
    calls = []
    msvcrt = SimpleNamespace(
        LK_LOCK="lock", LK_UNLCK="unlock", locking=lambda _, mode, size: calls.append(mode)
    )
    monkeypatch.setitem(sys.modules, "msvcrt", msvcrt)
    monkeypatch.setattr(lines, "sys", SimpleNamespace(platform="win32"))
    lines.append(tmp_path / FILE_NAME, [{"on": "windows"}])
    assert (tmp_path / FILE_NAME).read_text() == '{"on": "browser"}\n{"on": "windows"}\n'
    assert calls == ["lock", "unlock"]


def test_an_upload_merges_and_loses_nothing(course_folder):
    widgets.exercise("fit").buttons["hint"].click()
    page = widgets.practice()
    for added in (len(STORED.splitlines()) + 1, 0):
        page.upload.choose(FILE_NAME, with_lines(LATER))
        assert f"{added} new records" in page.notice.value
    assert levels(course_folder / FILE_NAME) == {**LEVELS, "fit": "shaky"}
    assert 'data-task="hub-gap" data-level="mastered"' in page.map.lessons
    assert page.download.click() == (FILE_NAME, (course_folder / FILE_NAME).read_bytes())
    assert LATER in page.download.click()[1]


@pytest.mark.parametrize("data", [b"", b"\x89PNG{", b'{"cells": []}'])
def test_an_upload_that_holds_no_progress(data):
    with pytest.raises(ToleranceError, match="holds no progress"):
        AttemptsFile(None).merge(data)
