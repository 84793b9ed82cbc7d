import os

import pseudo
import pytest
from hypothesis import settings

from toltools.course.study.folder import mark_course_folder
from toltools.solver.base.language import FOLDER_VARIABLE, LANGUAGE_VARIABLE, using_language

collect_ignore = ["data"]  # its notebooks are stored samples, and are not to be run

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=150, database=None)
settings.load_profile("seeded")

os.environ.pop(LANGUAGE_VARIABLE, None)  # the tests expect English, whatever the developer's own choice


@pytest.fixture(scope="session")
def pseudo_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("locale")
    pseudo.write(folder)
    return folder


@pytest.fixture
def in_pseudo(pseudo_folder, monkeypatch):
    """The test runs in the pseudo-language, and its commands take `--lang` with the code that it gets."""
    monkeypatch.setenv(FOLDER_VARIABLE, str(pseudo_folder))
    with using_language(pseudo.CODE):
        yield pseudo.CODE


@pytest.fixture
def in_czech():
    with using_language("cs"):
        yield


@pytest.fixture
def course_folder(tmp_path, monkeypatch):
    """The test runs in an empty course folder, where widgets keep their state."""
    mark_course_folder(tmp_path / "course")
    monkeypatch.chdir(tmp_path / "course")
    return tmp_path / "course"
