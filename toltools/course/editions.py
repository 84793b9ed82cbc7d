"""Tells which edition of a course file somebody has, even after it was run and saved."""

import codecs
import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

from toltools.course import content

#: Written by scripts/add_release.py.
RELEASES = Path(__file__).with_name("editions.json")
#: Starts a digest, which tells it from a fingerprint.
EXACT = "exact:"
_COPIED_FOLDERS = (*content.FOLDERS, "examples")


@dataclass(frozen=True)
class Released:
    """What earlier releases held: their names in order, and each file's fingerprints and digests."""

    releases: list[str]
    files: dict[str, list[str]]


def released() -> Released:
    stored = json.loads(RELEASES.read_bytes())
    return Released(stored["releases"], stored["files"])


def is_course_file(name: str) -> bool:
    """Whether a path with forward slashes is of the kind that a student is given."""
    parts = PurePosixPath(name).parts
    is_hidden = any(part.startswith((".", "__")) for part in parts)
    return len(parts) > 1 and parts[0] in _COPIED_FOLDERS and not is_hidden and "\\" not in name


def course_files() -> dict[str, Path]:
    """The files that a student is given, by their paths in the student's folder."""
    root = content.root()
    paths = sorted(path for folder in _COPIED_FOLDERS for path in (root / folder).rglob("*"))
    named = {path.relative_to(root).as_posix(): path for path in paths if path.is_file()}
    return {name: path for name, path in named.items() if is_course_file(name)}


def digest(data: bytes) -> str:
    """Names the exact bytes, and so a file that was never saved."""
    return EXACT + _hash(data)


def fingerprint(name: str, data: bytes) -> str | None:
    """Names a file's edition. A damaged notebook has none.

    Fingerprints are stored in students' folders, so the way they are made must never change.

    Example:
        >>> fingerprint("pins.csv", b"d\\r\\n25.01\\r\\n") == fingerprint("pins.csv", b"d\\n25.01")
        True
    """
    if not name.endswith(".ipynb"):
        return _hash(_plain_lines(data.removeprefix(codecs.BOM_UTF8)))
    try:
        return notebook_fingerprint(json.loads(data))
    except (ValueError, LookupError, TypeError, RecursionError):
        return None


def notebook_fingerprint(notebook: Mapping[str, Any]) -> str:
    """Names the cells' types and sources. Outputs, ids, metadata and empty last cells do not count."""
    cells = [
        (cell["cell_type"], _plain_lines("".join(cell["source"]).encode()).decode())
        for cell in notebook["cells"]
    ]
    while cells and not cells[-1][1].strip():
        cells.pop()
    return _hash(json.dumps(cells).encode())


def _hash(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:20]


def _plain_lines(text: bytes) -> bytes:
    return text.replace(b"\r\n", b"\n").replace(b"\r", b"\n").rstrip(b"\n")
