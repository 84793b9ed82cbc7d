"""The student's course folder. Only inside one is anything stored."""

import os
from contextlib import suppress
from pathlib import Path

MARKER = "toltools-course.toml"
_MARKER_TEXT = """\
# This file marks your course folder. While it is here, your answers are kept in attempts.jsonl.
version = 1
"""


def find_course_folder() -> Path | None:
    """The nearest marked folder, from the working directory upwards."""
    try:
        here = Path.cwd()
    except OSError:  # the working directory was deleted
        return None
    return next((folder for folder in (here, *here.parents) if os.path.isfile(folder / MARKER)), None)


def mark_course_folder(folder: Path) -> None:
    """Make a folder a course folder. A marker that is there stays as it is.

    Raises:
        OSError: If the marker cannot be written.
    """
    folder.mkdir(parents=True, exist_ok=True)
    with suppress(FileExistsError), (folder / MARKER).open("x", encoding="utf-8") as file:
        file.write(_MARKER_TEXT)
