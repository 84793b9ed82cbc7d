"""Walks a folder or a zip of submissions. It unpacks nothing to disk, and changes nothing."""

import io
import re
import time
import unicodedata
import zipfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import IO

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, Verbatim, tr
from toltools.solver.base.numbers import format_count

MAX_FILES = 100_000
MAX_BYTES = 25_000_000  #: of one file, unpacked
MAX_INNER_FILES = 50  #: in a zip that a student uploaded

_MOODLE = re.compile(r"(?:^|/)(?P<name>[^/]*?)_(?P<id>\d+)_assignsubmission_(?:file|onlinetext)(?:_?/|_)")
_CANVAS = re.compile(
    r"(?:^|/)(?P<name>[^\W\d]+?)_(?P<late>(?i:late)_)?(?P<id>\d+)_(?:\d+_[^/]+|text\.html|link\.html)$"
)


@dataclass(frozen=True)
class Sender:
    """Who uploaded a file, as an LMS's zip says: its `key` for them, such as `participant:7`, and their name."""

    key: str
    name: str
    late: bool = False


@dataclass(frozen=True)
class Upload:
    """A file in a folder or a zip. `download` is the LMS's zip within a folder that it came from, if any."""

    path: str
    modified: float
    opener: Callable[[], IO[bytes]]
    download: str = ""

    def read(self) -> bytes:
        """The content.

        Raises:
            ToleranceError: The file is too large, or cannot be opened.
        """
        try:
            with self.opener() as file:
                data = file.read(MAX_BYTES + 1)
        except ToleranceError:
            raise
        except Exception as error:  # each kind of damage, encryption and compression has an error of its own
            raise ToleranceError(
                Phrase("The file cannot be opened ({error}).", error=Verbatim(str(error)[:80]))
            ) from None
        if len(data) > MAX_BYTES:
            raise ToleranceError(Phrase("The file is larger than {most} MB.", most=MAX_BYTES // 10**6))
        return data

    def sender(self) -> Sender | None:
        """Who uploaded it, if the path says so."""
        if match := _MOODLE.search(self.path):
            return Sender(f"participant:{match['id']}", match["name"])
        match = _CANVAS.search(re.sub(r"(?i)(?<=\.zip)/.*", "", self.path))
        if not match:
            return None
        late = bool(match["late"]) or match["name"].lower() == "late_anon"
        return Sender(f"id:{match['id']}", match["name"], late)


def _is_clutter(path: str) -> bool:
    parts = path.split("/")
    hidden = any(part.startswith((".", "~$")) and part not in (".", "..") for part in parts)
    return hidden or "__MACOSX" in parts or parts[-1] in ("Thumbs.db", "desktop.ini")


def find_uploads(source: Path, stack: ExitStack) -> list[Upload]:
    """List the files of a source.

    Args:
        source: A folder, a zip or a notebook.
        stack: Keeps zips open until it closes.

    Returns:
        Every file, in order of its path.

    Raises:
        ToleranceError: The source is none of these, or holds too many files.
    """
    if source.is_dir():
        found = []
        for path in sorted(source.rglob("*")):
            name = unicodedata.normalize("NFC", path.relative_to(source).as_posix())
            if _is_clutter(name) or not (path.is_file() or path.is_symlink()):
                continue
            upload = Upload(name, path.lstat().st_mtime, partial(_open_file, path))
            found += _download(upload, path, stack) or [upload]
    elif source.suffix.lower() == ".ipynb":
        found = [Upload(source.name, source.stat().st_mtime, partial(_open_file, source.resolve()))]
    else:
        try:
            found = list(_entries(stack.enter_context(zipfile.ZipFile(source)), ""))
        except (zipfile.BadZipFile, NotImplementedError, UnicodeError):
            raise ToleranceError(
                tr(
                    "{name} is not a readable zip. Give a folder, a zip, a notebook, or a .csv or .xlsx table.",
                    name=Verbatim(source.name),
                )
            ) from None
    if len(found) > MAX_FILES:
        raise ToleranceError(
            tr(
                "{name} holds more than {most} files.",
                name=Verbatim(source.name),
                most=format_count(MAX_FILES),
            )
        )
    return found


def _download(upload: Upload, path: Path, stack: ExitStack) -> list[Upload]:
    """The files of an LMS's zip that was put into the folder; nothing for any other file."""
    if path.suffix.lower() != ".zip" or path.is_symlink() or upload.sender():
        return []
    try:
        with zipfile.ZipFile(path) as archive:
            if not any(entry.sender() for entry in _entries(archive, "")):
                return []
        entries = _entries(stack.enter_context(zipfile.ZipFile(path)), f"{upload.path[:-4]}/")
        return [replace(entry, download=upload.path) for entry in entries]
    except (OSError, zipfile.BadZipFile, NotImplementedError, UnicodeError):
        return []  # it is reported when it is read as one student's file


def inner_uploads(upload: Upload, data: bytes) -> list[Upload]:
    """The notebooks in a zip that a student uploaded; one level only.

    Raises:
        ToleranceError: The zip is damaged, or holds no notebook or too many.
    """
    try:
        entries = _entries(zipfile.ZipFile(io.BytesIO(data)), f"{upload.path}/")
        found = [
            replace(entry, download=upload.download)
            for entry in entries
            if entry.path.lower().endswith(".ipynb")
        ]
    except (zipfile.BadZipFile, NotImplementedError, UnicodeError):
        raise ToleranceError(Phrase("The zip is damaged.")) from None
    if not 1 <= len(found) <= MAX_INNER_FILES:
        raise ToleranceError(Phrase("The zip holds {count} notebooks.", count=len(found)))
    return found


def _open_file(path: Path) -> IO[bytes]:
    if path.is_symlink():
        raise ToleranceError(Phrase("The file is a link, and links are not followed."))
    return path.open("rb")


def _open_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> IO[bytes]:
    # Other methods cannot be read in bounded steps.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ToleranceError(Phrase("The file is packed by an unusual method. Zip it again."))
    return archive.open(entry)


def _entries(archive: zipfile.ZipFile, prefix: str) -> Iterator[Upload]:
    for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
        name = entry.filename
        if not entry.flag_bits & 0x800:  # unmarked names are UTF-8 from a Mac, or from a Czech Windows
            raw = name.encode("cp437", "replace")
            name = raw.decode("utf-8" if raw == raw.decode(errors="ignore").encode() else "cp852")
        name = unicodedata.normalize("NFC", name.replace("\\", "/"))
        if not name.endswith("/") and not _is_clutter(name):
            yield Upload(
                prefix + name, time.mktime((*entry.date_time, 0, 0, -1)), partial(_open_entry, archive, entry)
            )
