"""`lms_record.json`: the grades and comments written for an LMS, to tell ours from the teacher's later.

It lies in the assignment's folder, so it also serves a grading into a new results folder.
"""

import json
from dataclasses import dataclass, field
from pathlib import Path

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr

FILE_NAME, FORMAT, VERSION = "lms_record.json", "toltools-lms", 1


@dataclass(frozen=True)
class Written:
    """What we put into one row.

    Attributes:
        grade: None beside the teacher's grade.
        comment: Empty beside the teacher's comment.
        download: Once we have written something newer, the state of the LMS's row in which this still stood.
    """

    grade: float | None
    comment: str = ""
    download: str = ""


@dataclass
class LmsRecord:
    """A Canvas column's title, or "" for Moodle → the LMS's key for a student → what their row may hold of ours.

    That is what it held when it was last downloaded, and what was last written for it.
    """

    columns: dict[str, dict[str, list[Written]]] = field(default_factory=dict)

    def text(self) -> str:
        """The file's content."""
        return json.dumps({"format": FORMAT, "version": VERSION, "columns": self.columns}, default=vars)


def read_lms_record(*paths: Path) -> LmsRecord:
    """Read the first of these copies that exists.

    Raises:
        ToleranceError: The file is damaged, or of a later version.
    """
    path = next((path for path in paths if path.is_file()), None)
    if not path:
        return LmsRecord()
    try:
        stored = json.loads(path.read_bytes())
        if stored["format"] != FORMAT:
            raise ValueError
        if stored["version"] <= VERSION:
            return LmsRecord(
                {
                    title: {key: [Written(**each) for each in written] for key, written in rows.items()}
                    for title, rows in stored["columns"].items()
                }
            )
    except (ValueError, KeyError, TypeError, AttributeError):
        raise ToleranceError(
            tr(
                "{path} is damaged. Restore it, or remove it: grades that are in the LMS may then count as yours.",
                path=path,
            )
        ) from None
    raise ToleranceError(
        tr(
            "{path} is of format version {version}, and this toltools reads up to {latest}. Upgrade it.",
            path=path,
            version=stored["version"],
            latest=VERSION,
        )
    )
