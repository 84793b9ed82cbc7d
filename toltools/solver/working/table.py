"""A table that shows as HTML in a notebook and as aligned text in a terminal."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from html import escape
from typing import Protocol, runtime_checkable

from toltools.solver.base.language import shown_text
from toltools.solver.working.circled import in_rings


@runtime_checkable
class Showable(Protocol):
    """Anything with a form of its own on a page."""

    def _repr_html_(self) -> str: ...


def to_html(thing: object) -> str:
    """A thing's own HTML if it has any. Everything else is text, and stays text."""
    if not isinstance(thing, str) and isinstance(thing, Showable):  # the second test is slow
        return thing._repr_html_()
    return _escaped(shown_text(thing))


@lru_cache(maxsize=2048)  # the pages of a class repeat most of their text
def _escaped(shown: str) -> str:
    # A span round each dollar sign and backslash keeps a page's maths renderer off the text.
    text = escape(true_minus(shown))
    return in_rings(text.replace("$", "<span>&#36;</span>").replace("\\", "<span>&#92;</span>"))


def true_minus(text: str) -> str:
    """Hyphens that stand for a minus sign, as the real sign."""
    return re.sub(r"(?<![\w-])-(?=[\d.])", "−", text)


class Table:
    """Rows of ready-rounded text or dimensions under a header."""

    def __init__(self, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        self.header = tuple(header)
        self.rows = tuple(tuple(row) for row in rows)

    def __repr__(self) -> str:
        lines = [[shown_text(cell) for cell in row] for row in (self.header, *self.rows)]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        lines.insert(1, ["-" * width for width in widths])
        return "\n".join(
            "  ".join(cell.ljust(width) for cell, width in zip(line, widths, strict=True)).rstrip()
            for line in lines
        )

    def _repr_html_(self) -> str:
        def row(tag: str, cells: Sequence[object]) -> str:
            start = f'<{tag} style="text-align:left;padding:3px 10px">'
            return "<tr>" + "".join(f"{start}{to_html(cell)}</{tag}>" for cell in cells) + "</tr>"

        body = "\n".join(row("td", cells) for cells in self.rows)
        return (
            '<table style="border-collapse:collapse;font-size:1em;line-height:1.4;margin:6px 0">'
            f'<thead style="border-bottom:1px solid #888">{row("th", self.header)}</thead>\n'
            f"<tbody>{body}</tbody></table>"
        )
