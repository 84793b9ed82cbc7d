"""Corrections reach the student's folder, and the student's work is never lost."""

import errno
import json
import shutil
from pathlib import Path

import pytest
from traitlets.config import Config

from toltools.commands.cli import main
from toltools.commands.hub import configure
from toltools.commands.lab import copy_course
from toltools.commands.renewing.record import NAME as RECORD
from toltools.course import content, editions
from toltools.course.study.folder import MARKER
from toltools.solver.base.errors import ToleranceError

STORED = Path(__file__).parent / "data" / "course_folders"
LESSON, TABLE = content.FIRST_LESSON, "examples/pins.csv"
BESIDE = "notebooks/00_start_here.new_edition.ipynb"


def notebook(*sources, output="", **more):
    cells = [{"cell_type": "code", "source": source, "outputs": [output], **more} for source in sources]
    return json.dumps({"cells": cells, "metadata": {}, "nbformat": 4}, indent=1).encode()


def files(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


class Course:
    """A course of two files, which a test can correct, and one student's folder."""

    def __init__(self, home, capsys):
        self.root, self.folder, self.capsys = home / "course", home / "mine", capsys
        self.publish(notebook("first"))
        self.publish(b"d\n25.01\n", TABLE)

    def publish(self, data, name=LESSON):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_bytes(data)

    def save(self, data, name=LESSON):
        (self.folder / name).write_bytes(data)

    def read(self, name=LESSON):
        return (self.folder / name).read_bytes()

    def start(self, code=0):
        """What is said after the line that names the folder."""
        assert main(["lab", str(self.folder), "--copy-only"]) == code
        return self.capsys.readouterr().out.partition("\n")[2]

    def stays_as_it_is(self):
        before = files(self.folder)
        return self.start() == "" and files(self.folder) == before

    def backups(self):
        return [data for _, data in sorted(files(self.folder / "backup").items())]


@pytest.fixture
def course(tmp_path, capsys, monkeypatch):
    made = Course(tmp_path, capsys)
    monkeypatch.setattr(content, "root", lambda: made.root)
    assert made.start() == ""
    return made


def test_a_folder_of_the_first_release(tmp_path):
    """Its notebooks were run and saved in JupyterLab, and a cell was added to the exercises."""
    shutil.copytree(STORED / "ce8d608", tmp_path, dirs_exist_ok=True)
    old, exercises = files(tmp_path), "exercises/01_sizes_and_tolerances.ipynb"
    _, edited = copy_course(tmp_path)
    assert edited == [tmp_path / exercises] and (tmp_path / exercises).read_bytes() == old[exercises]
    assert (tmp_path / LESSON).read_bytes() == (content.root() / LESSON).read_bytes() != old[LESSON]
    assert files(next((tmp_path / "backup").iterdir()))[LESSON] == old[LESSON]
    beside = tmp_path / "exercises" / "01_sizes_and_tolerances.new_edition.ipynb"
    assert beside.read_bytes() == (content.root() / exercises).read_bytes()
    assert (tmp_path / MARKER).is_file()


def test_the_stored_record_still_opens(course):
    shutil.rmtree(course.folder)
    shutil.copytree(STORED / "record_1", course.folder)
    course.publish(notebook("second"))
    course.publish(b"d\n25.02\n", TABLE)
    assert "2 files were renewed" in course.start()
    assert (course.read(), course.read(TABLE)) == (notebook("second"), b"d\n25.02\n")


SAVED = {
    "outputs": notebook("a\nb", output="7"),
    "ids and metadata": notebook("a\nb", id="x1", metadata={"collapsed": True}, execution_count=3),
    "lines in a list": notebook(["a\n", "b"]),
    "line ends in a cell": notebook("a\r\nb\r\n"),
    "line ends in the file": b"\xef\xbb\xbf" + notebook("a\nb").replace(b"\n", b"\r\n"),
    "empty last cells": notebook("a\nb", "", [" "]),
}


@pytest.mark.parametrize("saved", SAVED.values(), ids=SAVED)
def test_a_saved_notebook_is_left_while_current_and_renewed_when_corrected(course, saved):
    course.publish(notebook("a\nb"))
    course.start()
    course.save(saved)
    assert course.stays_as_it_is()
    course.publish(notebook("corrected"))
    assert "1 file was renewed" in course.start()
    assert course.read() == notebook("corrected")
    assert course.backups() == [notebook("first"), saved] and course.stays_as_it_is()


def test_corrected_outputs_reach_a_copy_that_was_never_saved(course):
    course.publish(notebook("first", output="right"))
    course.start()
    assert course.read() == notebook("first", output="right")


EDITED = {
    "changed": notebook("First"),
    "added to": notebook("first", "mine"),
    "other type": notebook("first", cell_type="markdown"),
    "no cells": notebook(),
}


@pytest.mark.parametrize("mine", EDITED.values(), ids=EDITED)
def test_an_edited_notebook_gets_the_new_edition_beside_it_once(course, mine):
    course.save(mine)
    assert course.stays_as_it_is()
    course.publish(notebook("second"))
    assert BESIDE in course.start()
    assert (course.read(), course.read(BESIDE)) == (mine, notebook("second"))
    assert course.stays_as_it_is()
    (course.folder / BESIDE).unlink()
    assert course.stays_as_it_is()


def test_the_copy_beside_is_renewed_until_it_is_edited_too(course):
    course.save(notebook("mine"))
    for text in ("second", "third"):
        course.publish(notebook(text))
        assert BESIDE in course.start() and course.read(BESIDE) == notebook(text)
    course.save(notebook("mine too"), BESIDE)
    assert course.stays_as_it_is()
    course.publish(notebook("fourth"))
    course.start()
    assert (course.read(), course.read(BESIDE)) == (notebook("mine"), notebook("mine too"))
    assert course.read("notebooks/00_start_here.new_edition_2.ipynb") == notebook("fourth")


def test_deleting_ones_own_file_brings_the_new_edition(course):
    course.save(notebook("mine"))
    course.publish(notebook("second"))
    course.start()
    (course.folder / LESSON).unlink()
    course.publish(notebook("third"))
    course.start()
    assert course.read() == course.read(BESIDE) == notebook("third")


def test_data_files(course):
    course.save(b"\xef\xbb\xbfd\r\n25.01", TABLE)
    assert course.stays_as_it_is()
    course.publish(b"d\n25.02\n", TABLE)
    course.start()
    assert course.read(TABLE) == b"d\n25.02\n"
    course.save(b"d\n24.99\n", TABLE)
    course.publish(b"d\n25.03\n", TABLE)
    course.start()
    assert course.read(TABLE) == b"d\n24.99\n"
    assert course.read("examples/pins.new_edition.csv") == b"d\n25.03\n"


DAMAGED = [b"", b"\xff\xfe\x00", notebook("first")[:40], b"[]", b'{"cells": [3]}', b'{"cells": [{}]}']


@pytest.mark.parametrize("damaged", DAMAGED)
def test_a_damaged_notebook_stays_with_a_whole_one_beside_it(course, damaged):
    course.save(damaged)
    assert BESIDE in course.start()
    assert (course.read(), course.read(BESIDE)) == (damaged, notebook("first")) and course.stays_as_it_is()


OUTSIDE = json.dumps({"version": 1, "releases": 0, "copied": {"../x.ipynb": []}, "beside": {}}).encode()


@pytest.mark.parametrize("damaged", [*DAMAGED, OUTSIDE])
def test_a_damaged_record_is_kept_and_begun_again(course, damaged):
    course.save(damaged, RECORD)
    assert "was damaged" in course.start()
    assert course.backups() == [damaged]
    course.publish(notebook("second"))
    course.start()
    assert course.read() == notebook("second")


@pytest.mark.parametrize("later", ["version", "releases"])
def test_an_older_toltools_leaves_a_newer_folder(course, later):
    record = json.loads(course.read(RECORD))
    course.save(json.dumps({**record, later: record[later] + 1}).encode(), RECORD)
    before = files(course.folder)
    course.publish(notebook("older"))
    assert "A newer toltools" in course.start() and files(course.folder) == before


def test_notebooks_that_the_course_no_longer_has(course):
    for name in ("notebooks/run.ipynb", "notebooks/edited.ipynb"):
        course.publish(notebook("old"), name)
    course.start()
    course.save(notebook("old", output="7"), "notebooks/run.ipynb")
    course.save(notebook("mine"), "notebooks/edited.ipynb")
    for name in ("notebooks/run.ipynb", "notebooks/edited.ipynb", TABLE):
        (course.root / name).unlink()
    assert "1 notebook is no longer" in course.start()
    assert course.backups() == [notebook("old", output="7")]
    assert {"notebooks/edited.ipynb", TABLE} < files(course.folder).keys() and course.stays_as_it_is()


def test_a_linked_file_is_not_replaced(course, tmp_path):
    elsewhere = (course.folder / LESSON).rename(tmp_path / "elsewhere.ipynb")
    (course.folder / LESSON).symlink_to(elsewhere)
    course.publish(notebook("second"))
    course.start()
    assert (course.folder / LESSON).is_symlink() and elsewhere.read_bytes() == notebook("first")
    assert course.read(BESIDE) == notebook("second")


@pytest.mark.parametrize("name", ["notebooks", "backup"])
def test_nothing_is_written_through_a_linked_folder(course, tmp_path, name):
    (course.folder / name).mkdir(exist_ok=True)
    elsewhere = (course.folder / name).rename(tmp_path / "elsewhere")
    (course.folder / name).symlink_to(elsewhere)
    before = files(elsewhere)
    course.publish(notebook("second"))
    assert f"{name} is a link" in course.start(code=2)
    assert files(elsewhere) == before and course.read() == notebook("first")


def test_a_read_only_folder_still_opens(course, monkeypatch):
    def refuse(*_, **__):  # permissions would not stop a test that runs as root
        raise OSError(errno.EROFS, "Read-only file system")

    course.publish(notebook("second"))
    monkeypatch.setattr(Path, "mkdir", refuse)
    monkeypatch.setattr("toltools.commands.lab.serve", lambda *_: 0)
    assert main(["lab", str(course.folder)]) == 0
    assert f"{LESSON}: Read-only file system" in course.capsys.readouterr().out
    assert course.read() == notebook("first")


@pytest.mark.parametrize("steps", range(5))
def test_a_crash_before_each_move_loses_nothing(course, monkeypatch, steps):
    """Two files go to the backup, two take their places, and the record is written."""
    course.save(notebook("first", output="7"))
    course.publish(notebook("second"))
    course.publish(b"d\n25.02\n", TABLE)
    moves = []

    def move(path, target):
        if len(moves) == steps:
            raise KeyboardInterrupt
        moves.append(shutil.move(path, target))

    with monkeypatch.context() as patch:
        patch.setattr(Path, "rename", move)
        patch.setattr(Path, "replace", move)
        course.start(code=130)
    course.start()
    assert (course.read(), course.read(TABLE)) == (notebook("second"), b"d\n25.02\n")
    assert sorted(course.backups()) == [b"d\n25.01\n", notebook("first", output="7")]


def test_an_edited_file_of_the_first_release_that_never_changed_gets_no_copy(course, monkeypatch):
    only = editions.Released(["a"], {TABLE: [editions.fingerprint(TABLE, course.read(TABLE))]})
    monkeypatch.setattr(editions, "released", lambda: only)
    (course.folder / RECORD).unlink()
    course.save(b"mine", TABLE)
    assert course.start() == "" and course.stays_as_it_is()


def test_the_hub_adds_to_the_spawners_settings_and_admits_nobody():
    config = Config(
        {"DockerSpawner": {"args": ["--debug"], "environment": {"A": "1"}, "default_url": "/lab"}}
    )
    configure(config, "my course", lang="CS")
    assert set(config) == {"Spawner", "DockerSpawner"}
    assert config.DockerSpawner.args[0] == "--debug" and "hub_server" in config.DockerSpawner.args[1]
    assert config.DockerSpawner.environment.items() > {("A", "1"), ("TOLTOOLS_LANG", "cs")}
    assert config.DockerSpawner.default_url == "/lab/tree/my%20course/notebooks/00_start_here.ipynb"


@pytest.mark.parametrize("folder", ["/srv/course", "../course", "~/course", ".hidden", "{username}", None])
def test_a_hubs_folder_is_within_the_students_own(folder):
    with pytest.raises(ToleranceError, match="within each student's own"):
        configure(Config(), folder)
