"""The files that all pages share: styles, scripts and the index for the search."""

import json
from collections.abc import Iterable
from importlib.resources import files

from toltools.exchange.book.contents import Entry


def assets(entries: Iterable[Entry]) -> dict[str, str]:
    """The text of each file, by its name."""
    stored = files(__package__).joinpath("static").iterdir()
    found = {file.name: file.read_text("utf-8") for file in stored if file.name.endswith((".css", ".js"))}
    return {**found, "search-index.js": _search_index(entries)}


def _search_index(entries: Iterable[Entry]) -> str:
    """A script and not JSON, because a page that is opened from a disk may load nothing else."""
    pages = [
        {
            "address": entry.address,
            "title": entry.title,
            "kind": entry.kind,
            "sections": [[section.anchor, section.heading, section.text] for section in entry.sections],
        }
        for entry in entries
    ]
    return f"window.bookIndex = {json.dumps(pages, ensure_ascii=False, separators=(',', ':'))};\n"
