"""`record.jsonl`: what a results folder remembers from one grading to the next.

It is JSON Lines: a header that lists the files written, then a line for each student with their answers.
Flags are stored in English, and under `wording` in their parts, so that a later grading can translate them.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from toltools.grading.lms.moodle_zip import Participant
from toltools.grading.manifest import Entry
from toltools.grading.marks.grades import Grade, rounded
from toltools.grading.remarks import put_together, taken_apart
from toltools.grading.submissions.attempts import Attempt
from toltools.grading.submissions.work import Cell, Work
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr

FILE_NAME, FORMAT, VERSION = "record.jsonl", "toltools-results", 1


@dataclass(frozen=True)
class Score:
    """A mark as it was published. `points` is None where nothing was marked."""

    points: float | None = None
    by_task: Mapping[str, float] = field(default_factory=dict)

    @classmethod
    def of(cls, grade: Grade) -> "Score":
        """The part of a grade whose change the teacher is told of."""
        if not grade.marked:
            return cls()
        return cls(grade.points, {task: rounded(points) for task, points in grade.by_task.items()})


@dataclass
class Kept:
    """What is remembered of one student.

    Attributes:
        variant: Tells their sheet from that of another assignment.
        work: Their answers.
        score: Their latest mark.
        before: The mark before it, for when a grading stops before it has listed its changes.
        participant: Their number in the Moodle assignment, once it is known.
        in_moodle: Whether Moodle's latest worksheet had a grade for them, or work that no source held.
        listed: The points that were written into `grades.csv` and `grades.xlsx`, which an edit keeps from renewal.
    """

    variant: str
    work: Work = field(default_factory=Work)
    score: Score = Score()
    before: Score = Score()
    participant: Participant | None = None
    in_moodle: bool = False
    listed: dict[str, float] = field(default_factory=dict)


@dataclass
class Record:
    """A results folder's memory.

    Attributes:
        students: What is kept of each.
        files: Each file that grading wrote, with the digests that it may have if nobody has edited it.
        solutions: Who was last shown the solutions.
    """

    students: dict[str, Kept] = field(default_factory=dict)
    files: dict[str, list[str]] = field(default_factory=dict)
    solutions: str = "all"

    def lines(self) -> Iterator[bytes]:
        """The file's content."""
        yield _line({"format": FORMAT, "version": VERSION, "solutions": self.solutions, "files": self.files})
        for student, kept in self.students.items():
            flags = (flag for flags in _flag_lists(kept.work) for flag in flags)
            wording = [taken_apart(flag) for flag in flags if isinstance(flag, Phrase)]
            yield _line({"id": student, **vars(kept), **({"wording": wording} if wording else {})})
        yield _line({"students": len(self.students)})  # so that a file that was cut short is noticed


def variant_of(entry: Entry) -> str:
    """A short text that differs between two assignments of one student."""
    return hashlib.sha256(json.dumps([entry.code, entry.given]).encode()).hexdigest()[:12]


def read_record(path: Path) -> Record:
    """Read what an earlier grading left.

    Raises:
        ToleranceError: The file is damaged, or of a later version.
    """
    try:
        with path.open("rb") as file:
            header, *students, end = (json.loads(line) for line in file if line.strip())
        if header["format"] != FORMAT:
            raise ValueError
        if header["version"] > VERSION:
            raise ToleranceError(
                tr(
                    "{path} is of format version {version}, and this toltools reads up to {latest}. Upgrade it.",
                    path=path,
                    version=header["version"],
                    latest=VERSION,
                )
            )
        if end["students"] != len(students):
            raise ValueError
        files = {name: list(digests) for name, digests in header["files"].items()}
        return Record({line["id"]: _kept(line) for line in students}, files, header["solutions"])
    except ToleranceError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError):
        raise ToleranceError(
            tr(
                "{path} is damaged. Restore it from a copy, or grade all the submissions into a new --out.",
                path=path,
            )
        ) from None


def _line(data: object) -> bytes:
    return json.dumps(data, separators=(",", ":"), default=vars).encode() + b"\n"


def _flag_lists(work: Work) -> list[list[str]]:
    return [work.file_flags, work.table_flags, work.lms_flags, work.notebook.flags if work.notebook else []]


def _kept(line: Mapping[str, Any]) -> Kept:
    work = Work(**line["work"])
    if work.notebook:
        work.notebook = Attempt(**line["work"]["notebook"])
    work.cells = {
        task: {quantity: Cell(**cell) for quantity, cell in cells.items()}
        for task, cells in line["work"]["cells"].items()
    }
    phrases: dict[str, str] = {phrase: phrase for phrase in map(put_together, line.get("wording", ()))}
    for flags in _flag_lists(work):
        flags[:] = [phrases.get(flag, flag) for flag in flags]
    participant = Participant(**line["participant"]) if line["participant"] else None
    score, before = Score(**line["score"]), Score(**line["before"])
    in_moodle, listed = line.get("in_moodle", False), dict(line.get("listed", {}))
    return Kept(line["variant"], work, score, before, participant, in_moodle, listed)
