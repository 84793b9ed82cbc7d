"""Puts a grading's files in place, and replaces or removes none but those it wrote and nobody has edited."""

import hashlib
import shutil
import signal
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path, PurePosixPath

from toltools.exchange.storage.files import printable
from toltools.grading.marks import records
from toltools.solver.base.errors import ToleranceError, cause_of
from toltools.solver.base.language import Verbatim, tr

UNFINISHED = ".toltools-unfinished"  #: is in the folder while files are being moved into place
_DRAFT = ".toltools-draft-"


def digest(content: bytes) -> str:
    """Tells one content of a file from another."""
    return hashlib.sha256(content).hexdigest()[:16]


class Draft:
    """The files of one grading, held back until all are written.

    Attributes:
        notes: A file that was left alone, and what the teacher should know of it.
    """

    def __init__(self, out: Path, scratch: Path, earlier: dict[str, list[str]]) -> None:
        self.out, self.scratch, self.earlier = out, scratch, earlier
        self.notes: list[tuple[str, str]] = []
        self._files: dict[str, list[str]] = {}
        self._places: dict[str, str] = {}
        self._staged: dict[str, Path] = {}

    def place(self, name: str) -> str:
        """Where a file goes: under its own name, or as `NAME.new.EXT` beside one that is not ours to replace."""
        if name not in self._places:
            self._places[name] = next(place for place in _places(name) if self._is_ours(place))
            if self._places[name] != name:
                self._files[name] = self.earlier.get(name, [])
                what = tr(
                    "This file is yours, or you have edited it, so it stays. The new one is {place}. Move "
                    "yours away to have it renewed.",
                    place=Verbatim(self._places[name]),
                )
                self.notes.append((name, what))
        return self._places[name]

    def write(self, name: str, content: str | bytes) -> Path:
        """Add a file, and say where its content can be read for now."""
        data = printable(content).encode() if isinstance(content, str) else content
        path = self.scratch / str(len(self._staged))
        path.write_bytes(data)
        self._stage(name, path, digest(data))
        return path

    def write_page(self, name: str, content: str) -> Path:
        """The same, but a page that has not changed is left as it is, with any edits of the teacher's."""
        data = content.encode(errors="replace")
        if self.earlier.get(name) == [digest(data)] and (self.out / name).is_file():
            self._files[name] = self.earlier[name]
            return self.out / name
        return self.write(name, data)

    def add(self, name: str, path: Path) -> None:
        """Add a file that was written into `scratch`."""
        self._stage(name, path, _file_digest(path))

    def outdated(self) -> list[str]:
        """Our files of an earlier grading that this one has not written again."""
        names = (name for name in self.earlier if name not in self._files)
        return [name for name in names if (self.out / name).exists() and self._is_ours(name)]

    def commit(self, record: records.Record) -> None:
        """Move everything into place.

        The record goes first and owns both the old and the new content of each file. So wherever the
        moving stops, no mark is lost, and the next grading puts the folder right.
        """
        outdated = self.outdated()
        either = {name: [*self.earlier.get(name, []), *digests] for name, digests in self._files.items()}
        with _uninterrupted():
            self._save(record, self.earlier | either)
            (self.out / UNFINISHED).touch()
            for place, path in self._staged.items():
                self._move(path, self.out / place)
            for name in outdated:
                (self.out / name).unlink()
            self._save(record, self._files)
            (self.out / UNFINISHED).unlink()

    def _stage(self, name: str, path: Path, content_digest: str) -> None:
        place = self.place(name)
        self._staged[place], self._files[place] = path, [content_digest]

    def _is_ours(self, name: str) -> bool:
        """Whether nothing is there, or a file just as we wrote it."""
        path = self.out / name
        if path.is_symlink() or ".." in PurePosixPath(name).parts or not path.is_relative_to(self.out):
            return False
        return not path.exists() or (path.is_file() and _file_digest(path) in self.earlier.get(name, ()))

    def _save(self, record: records.Record, files: dict[str, list[str]]) -> None:
        record.files = files
        with (self.scratch / records.FILE_NAME).open("wb") as file:
            file.writelines(record.lines())
        self._move(self.scratch / records.FILE_NAME, self.out / records.FILE_NAME)

    @staticmethod
    def _move(path: Path, target: Path) -> None:
        try:
            if not target.parent.is_dir():
                target.parent.mkdir(parents=True)
            path.replace(target)
        except OSError as error:
            raise ToleranceError(
                tr(
                    "{target} cannot be written ({cause}). Close it if it is open, and grade again. No mark is lost.",
                    target=target,
                    cause=cause_of(error),
                )
            ) from None


@contextmanager
def drafting(out: Path, earlier: dict[str, list[str]]) -> Iterator[Draft]:
    """A draft of the results, which leaves no trace unless it is committed.

    Args:
        out: The results folder.
        earlier: The files that an earlier grading wrote there, with their digests.
    """
    out.mkdir(parents=True, exist_ok=True)
    for left_by_a_crash in out.glob(f"{_DRAFT}*"):
        shutil.rmtree(left_by_a_crash, ignore_errors=True)
    with tempfile.TemporaryDirectory(prefix=_DRAFT, dir=out, ignore_cleanup_errors=True) as scratch:
        yield Draft(out, Path(scratch), earlier)


def _places(name: str) -> Iterator[str]:
    stem, _, suffix = name.rpartition(".")
    yield name
    yield f"{stem}.new.{suffix}"
    yield from (f"{stem}.new{number}.{suffix}" for number in count(2))


def _file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:16]


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ignore Ctrl+C and a request to end, for the moment that the renaming takes."""
    signals = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    before = {number: signal.signal(number, signal.SIG_IGN) for number in signals}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
