"""The record, in the student's folder, of the editions that were copied there."""

import json
from dataclasses import asdict, dataclass, field

from toltools.course.editions import is_course_file

NAME = ".toltools-editions.json"
VERSION = 1


class NewerFolder(Exception):
    """A later toltools wrote the record. Renewing its files would make them older."""


@dataclass
class Record:
    #: How many releases the toltools that wrote it knew. A later one knows more.
    releases: int
    #: For each course file, the fingerprint and the digest of every edition that was handed over.
    copied: dict[str, list[str]] = field(default_factory=dict)
    #: For each course file, the fingerprint of the edition that was last put beside the student's own.
    beside: dict[str, str] = field(default_factory=dict)

    def add(self, name: str, *marks: str) -> None:
        self.copied[name] = list(dict.fromkeys([*self.copied.get(name, []), *marks]))

    def as_bytes(self) -> bytes:
        return json.dumps({"version": VERSION, **asdict(self)}, indent=1).encode() + b"\n"


def parse(data: bytes, releases: int) -> Record | None:
    """The record in a file, or None if it is damaged. `releases` is how many this toltools knows."""
    try:
        stored = json.loads(data)
        if stored["version"] > VERSION or stored["releases"] > releases:
            raise NewerFolder
        copied, beside = stored["copied"], stored["beside"]
        is_whole = all(
            is_course_file(name) and isinstance(marks, list) and all(isinstance(mark, str) for mark in marks)
            for name, marks in copied.items()
        )
        return Record(releases, copied, dict(beside.items())) if is_whole else None
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return None
