"""A page's HTML cut at its headings, as plain text for the contents and the search."""

import re
from html import unescape
from typing import NamedTuple

from toltools.exchange.documents.prose import HEADING

_UNREAD = re.compile(r'(?s)<(script|style|annotation)\b.*?</\1>|<span class="still">.*?</span>')
_BREAK = re.compile(r"</?(?:p|div|li|t[dh]|br|pre|summary|img|mtd|mfrac|h[1-6])\b[^<>]*>")


class Section(NamedTuple):
    level: int
    anchor: str
    heading: str
    text: str


def sections_of(html: str) -> list[Section]:
    """The sections of a page. Text before the first heading is one of level 0, with no anchor.

    Example:
        >>> sections_of('<h2 id="A-fit">A fit</h2><p>H7/<b>g6</b></p><p>turns</p>')
        [Section(level=2, anchor='A-fit', heading='A fit', text='H7/g6 turns')]
    """
    before, *pieces = HEADING.split(html)
    sections = [Section(0, "", "", opening)] if (opening := _plain(before)) else []
    for start in range(0, len(pieces), 4):
        level, anchor, heading, text = pieces[start : start + 4]
        sections.append(Section(int(level), unescape(anchor), _plain(heading), _plain(text)))
    return sections


def _plain(html: str) -> str:
    spaced = _BREAK.sub(" ", _UNREAD.sub("", html))
    return " ".join(unescape(re.sub("<[^<>]*>", "", spaced)).split())
