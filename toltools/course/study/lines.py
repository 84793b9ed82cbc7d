"""A file of JSON lines that is only ever added to, so that no fault can spoil what is in it."""

import json
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

Record = dict[str, Any]

_BATCH = 200  # lines; parsing them as one list is three times as fast
_LOCKED_BYTE = 2**30  # far beyond the end, since Windows lets nobody read a locked byte


def as_line(record: Record) -> bytes:
    """A record as one line. It is ASCII, which survives any encoding that an editor saves it in."""
    return json.dumps(record).encode("ascii") + b"\n"


def records_in(data: bytes) -> Iterator[Record]:
    """The record of every line that holds one. Whatever stands before its brace, such as a BOM, is passed over."""
    lines = data.replace(b"\0", b"").splitlines()  # UTF-16 is ASCII with zeros in between
    for start in range(0, len(lines), _BATCH):
        batch = lines[start : start + _BATCH]
        yield from _all_at_once(batch) or _one_by_one(batch)


def _all_at_once(lines: list[bytes]) -> list[Record] | None:
    """None unless each line is one whole record."""
    with suppress(ValueError, RecursionError):
        records: list[Any] = json.loads(b"[%b]" % b",\n".join(lines))
        if len(records) == len(lines) and all(isinstance(record, dict) for record in records):
            return records
    return None


def _one_by_one(lines: list[bytes]) -> Iterator[Record]:
    for line in lines:
        if b"{" in line:
            with suppress(ValueError, RecursionError):
                yield json.loads(line[line.index(b"{") :].decode("utf-8", "replace"))


def append(path: Path, records: Iterable[Record]) -> None:
    """Add records at the end. A last line that was cut short stays a line of its own."""
    data = b"".join(map(as_line, records))
    with path.open("a+b", buffering=0) as file, _locked(file.fileno()):
        if size := file.seek(0, os.SEEK_END):
            file.seek(size - 1)
            if file.read(1) != b"\n":
                data = b"\n" + data
        while data:  # a full disk takes a part first, and fails on the rest
            data = data[file.write(data) :]


@contextmanager
def _locked(descriptor: int) -> Iterator[None]:
    """Make other kernels wait. Appending is not atomic on Windows, nor on a network drive."""
    if sys.platform == "win32":
        import msvcrt

        os.lseek(descriptor, _LOCKED_BYTE, os.SEEK_SET)
        msvcrt.locking(descriptor, msvcrt.LK_LOCK, 1)
        try:
            yield
        finally:
            os.lseek(descriptor, _LOCKED_BYTE, os.SEEK_SET)
            msvcrt.locking(descriptor, msvcrt.LK_UNLCK, 1)
    else:
        with suppress(ImportError, OSError):  # a browser has no locks, and nor have some drives
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX)  # closing the file frees it
        yield
