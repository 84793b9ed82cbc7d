"""The one file that holds a student's attempts and the state of their widgets."""

import asyncio
import atexit
import gc
import json
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from datetime import MAXYEAR, UTC, datetime, timedelta
from functools import cache, partial
from pathlib import Path
from typing import Any

from toltools.course.study.folder import find_course_folder
from toltools.course.study.lines import Record, append, as_line, records_in
from toltools.solver.base.errors import ToleranceError, cause_of
from toltools.solver.base.language import tr

FILE_NAME = "attempts.jsonl"
VERSION = 1
PAUSE = 0.8  #: seconds without a key press, after which typing is written

Tell = Callable[[str], None]


def now() -> datetime:
    """The time that new records get."""
    return datetime.now(UTC)


def time_of(record: Record) -> datetime:
    """When a record was made."""
    return datetime.fromisoformat(record["at"]).astimezone(UTC)


def _is_record(record: Record) -> bool:
    """Whether a line has what every version's records have, and a time that another can follow."""
    try:
        if time_of(record).year == MAXYEAR:
            return False
    except (KeyError, TypeError, ValueError, OverflowError, OSError):
        return False
    return isinstance(record.get("version"), int) and isinstance(record.get("kind"), str)


class AttemptsFile:
    """A student's records. What cannot be written stays in memory, and is tried again with the next record.

    Args:
        path: The file. With None, the records last only as long as this object.
    """

    def __init__(self, path: Path | None) -> None:
        self.path = path
        self._unsaved: list[Record] = []
        self._typing: dict[str, Record] = {}
        self._timer: asyncio.TimerHandle | None = None
        self._has_told = False
        self._data = b""
        self._stored: list[Record] = []
        self._by_subject: dict[str, list[Record]] = {}

    def about(self, *subjects: str) -> dict[str, list[Record]]:
        """The records of each task or `state/KEY`, oldest first. Those of a later version are left alone."""
        self._read()
        found = {subject: list(self._by_subject.get(subject, [])) for subject in subjects}
        for record in self._waiting():
            found.get(_subject(record), []).append(record)
        order = partial(_place, now())
        return {subject: sorted(records, key=order) for subject, records in found.items()}

    def unread_lines(self) -> int:
        """How many lines are damaged, or come from a later version."""
        self._read()
        lines = sum(bool(line.strip(b" \t\0\xef\xbb\xbf\xff\xfe")) for line in self._data.splitlines())
        return lines - sum(record["version"] == VERSION for record in self._stored)

    def add(self, kind: str, fields: Record, tell: Tell | None = None) -> Record:
        """Write a record now. If that fails for the first time, `tell` gets a message for the student."""
        record = _record(kind, fields, now())
        self._unsaved.append(record)
        self.save(tell)
        return record

    def put_state(self, record: Record, tell: Tell | None, typing: bool) -> None:
        """Write a state, now or when the typing pauses. It takes the place of one that is still waiting."""
        self._typing[record["key"]] = record
        if self._timer:
            self._timer.cancel()
        if typing and (loop := _running_loop()):
            self._timer = loop.call_later(PAUSE, self.save, tell)
        else:
            self.save(tell)

    def save(self, tell: Tell | None = None) -> None:
        """Write all that is waiting."""
        waiting = self._waiting()
        if not waiting:
            return
        try:
            if self.path:
                append(self.path, waiting)
            else:
                self._take(waiting)
        except OSError as error:
            if tell and not self._has_told:
                self._has_told = True
                tell(
                    tr(
                        "Your answers cannot be saved in {file} ({cause}). You can go on working, "
                        "but new answers may be gone after a restart.",
                        file=self.path,
                        cause=cause_of(error),
                    )
                )
        else:
            self._typing, self._unsaved, self._has_told = {}, [], False

    def as_bytes(self) -> bytes:
        """Every record, as a file to take to another computer."""
        return b"".join(dict.fromkeys(map(as_line, self._all())))

    def merge(self, data: bytes, tell: Tell | None = None) -> int:
        """Add the records of another file that this one lacks, and count them.

        Raises:
            ToleranceError: If the data hold no record.
        """
        theirs = _by_content(filter(_is_record, records_in(data)))
        if not theirs:
            raise ToleranceError(
                tr("This file holds no progress. Choose a file such as {name}.", name=FILE_NAME)
            )
        ours = _by_content(self._all())
        new = [record for content, record in theirs.items() if content not in ours]
        self._unsaved += new
        self.save(tell)
        return len(new)

    def _waiting(self) -> list[Record]:
        return [*self._typing.values(), *self._unsaved]

    def _all(self) -> list[Record]:
        self._read()
        return [*self._stored, *self._waiting()]

    def _read(self) -> None:
        """Only lines that are new are parsed, unless somebody has changed the file."""
        try:
            data = self.path.read_bytes() if self.path else b""
        except FileNotFoundError:
            data = b""
        except OSError:
            return
        if data == self._data:
            return
        if not (data.startswith(self._data) and self._data.endswith(b"\n")):
            self._data, self._stored, self._by_subject = b"", [], {}
        with _no_collecting():
            self._take(filter(_is_record, records_in(data[len(self._data) :])))
        self._data = data

    def _take(self, records: Iterable[Record]) -> None:
        for record in records:
            self._stored.append(record)
            self._by_subject.setdefault(_subject(record), []).append(record)


@contextmanager
def _no_collecting() -> Iterator[None]:
    """Python's searches for garbage would take a third of the time in which a large file is read."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _place(present: datetime, record: Record) -> tuple[bool, datetime]:
    """Work that a wrong clock has dated in the future comes first, or it would outweigh all that is done later.

    States need no such help, since each is dated after the one that it replaces.
    """
    at = time_of(record)
    return record["kind"] != "state" and at <= present, at


def _subject(record: Record) -> str:
    if record["version"] != VERSION:
        return ""
    return f"state/{record.get('key')}" if record["kind"] == "state" else str(record.get("task"))


def _record(kind: str, fields: Record, at: datetime) -> Record:
    return {"version": VERSION, "at": at.isoformat(timespec="microseconds"), "kind": kind, **fields}


def _by_content(records: Iterable[Record]) -> dict[str, Record]:
    return {json.dumps(record, sort_keys=True): record for record in records}


def _running_loop() -> asyncio.AbstractEventLoop | None:
    try:
        return asyncio.get_running_loop()
    except RuntimeError:
        return None


@cache
def _file_in(folder: Path) -> AttemptsFile:
    file = AttemptsFile(folder / FILE_NAME)
    atexit.register(file.save)
    return file


def attempts_file() -> AttemptsFile:
    """The file of the course folder. Outside one, it is a new and empty one that stores nothing."""
    folder = find_course_folder()
    return _file_in(folder) if folder else AttemptsFile(None)


class Memory:
    """What one widget keeps from one kernel to the next. Outside a course folder, it keeps nothing.

    Args:
        key: Names the widget, such as "workbench".
        tell: Shows the student a message. It is called once if saving fails.
        file: Where the state goes; by default, the file of the course folder.

    Example:
        >>> memory = Memory("workbench", print)
        >>> memory.recall() is None
        True
        >>> memory.keep({"formula": "A1 - A2"}, typing=True)
    """

    def __init__(self, key: str, tell: Tell | None = None, file: AttemptsFile | None = None) -> None:
        self._key, self._tell, self._file = key, tell, file or attempts_file()
        self._last: Record | None = None

    def recall(self) -> Any:
        """The state that was kept last, or None. Check its shape, since a student can edit the file."""
        (kept,) = self._file.about(f"state/{self._key}").values()
        self._last = kept[-1] if kept else None
        return _copy(self._last.get("state")) if self._last else None

    def keep(self, state: Any, *, typing: bool = False) -> None:
        """Keep anything that JSON can hold, unless it is what was kept or recalled last.

        Call it only when the student changes something. With `typing`, many calls in a row make one line.
        """
        state, at = _copy(state), now()
        if self._last:
            if self._last.get("state") == state:
                return
            at = max(at, time_of(self._last) + timedelta(microseconds=1))  # a clock may be set back
        self._last = _record("state", {"key": self._key, "state": state}, at)
        self._file.put_state(self._last, self._tell, typing)


def _copy(state: Any) -> Any:
    """Half of a surrogate pair becomes "?", since a kernel cannot send it to the browser."""
    return json.loads(json.dumps(state, ensure_ascii=False).encode(errors="replace"))
