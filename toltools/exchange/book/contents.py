"""The order of the book: its parts, their chapters, and the pages of each chapter."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from toltools.course import content
from toltools.exchange.book.sections import Section, sections_of
from toltools.exchange.documents.notebook_page import Page

_FIRST_LESSONS = {
    0: "Sizes",
    4: "Chains",
    8: "Statistics",
    10: "Assembly",
    15: "Case studies",
    17: "Finding chains",
    19: "Real parts",
}
_UNNUMBERED = "Practice and tools"


class Entry(NamedTuple):
    """A page in the contents."""

    notebook: Path  #: relative to the course's root
    title: str
    sections: list[Section]

    @property
    def address(self) -> str:
        """Relative to the root of the site."""
        return quote(self.notebook.with_suffix(".html").as_posix())

    @property
    def kind(self) -> str:
        """The folder: notebooks, exercises or solutions."""
        return self.notebook.parts[0]


Chapter = list[Entry]  #: a lesson, then its exercises and its solutions


def parts_of(pages: Mapping[Path, Page]) -> dict[str, list[Chapter]]:
    """The chapters of each part, in the order of reading. Notebooks of one name make a chapter."""
    chapters: dict[str, Chapter] = {}
    for path in sorted(pages, key=_place):
        page = pages[path]
        chapters.setdefault(path.stem, []).append(Entry(path, page.title, sections_of(page.html)))
    parts: dict[str, list[Chapter]] = {}
    for name, chapter in chapters.items():
        parts.setdefault(_part(name), []).append(chapter)
    return parts


def _number(name: str) -> int | None:
    start = name.partition("_")[0]
    return int(start) if start.isdecimal() else None


def _place(path: Path) -> tuple[bool, str, int]:
    return _number(path.stem) is None, path.stem, content.FOLDERS.index(path.parts[0])


def _part(name: str) -> str:
    number = _number(name)
    if number is None:
        return _UNNUMBERED
    return _FIRST_LESSONS[max(first for first in _FIRST_LESSONS if first <= number)]
