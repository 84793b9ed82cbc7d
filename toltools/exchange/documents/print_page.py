"""The blocks of `pdf` as an HTML page that a browser prints on A4. It serves where there is no Typst."""

from collections.abc import Iterable

from toltools.exchange.documents.pages import Heading, Rendered, fragment, page
from toltools.exchange.documents.pdf import (
    Blank,
    Booklet,
    ClosePage,
    Fitted,
    Formulas,
    NewPage,
    Room,
    Together,
)
from toltools.solver.base.language import Verbatim, shown_text
from toltools.solver.working.mathml import mathml
from toltools.solver.working.table import Table, to_html

_STYLE = """
@page{size:A4;margin:18mm}@page close{margin:12mm 14mm}
.blank{display:inline-block;height:22pt;border:1px solid;vertical-align:middle}
.room{min-height:4.5cm;color:#555;font-size:9pt;margin-top:1em;break-after:page;break-inside:avoid}
.room:last-child{break-after:auto}
.new-page{display:none}.new-page+*{break-before:page}.together{break-inside:avoid}
.top{display:flex;justify-content:space-between}
.close{page:close}.close+.close{break-before:page}
.close table{width:100%;border-collapse:collapse}.close tbody tr{background:none}
.close td{border-bottom:1px solid #ccc;padding:2pt 0}.close td:first-child{width:33%;padding-right:1em}
@media print{.close{font-size:8.5pt;line-height:1.2}.close td math{font-size:9pt}
.close h1{font-size:13pt;margin:0}.close h2{font-size:10pt;margin:6pt 0 0;border:0}.close p{margin:3pt 0 0}
.booklet{zoom:.85;line-height:1.35}.fitted img,.fitted svg{max-height:20cm;width:auto}}
"""


def print_page(title: str, blocks: Iterable[object]) -> str:
    """A whole HTML file, from what `pdf` takes.

    Example:
        >>> '<div class="room">Your working</div>' in print_page("Exam", [Room("Your working")])
        True
    """
    return page(title, map(_for_browser, blocks), _STYLE)


def _box(kind: str, blocks: Iterable[object]) -> Rendered:
    return Rendered(f'<div class="{kind}">{fragment(map(_for_browser, blocks))}</div>')


def _symbol(latex: str, words: str) -> str:
    """A symbol stays on one line with the first word about it."""
    first, space, rest = map(Verbatim, shown_text(words).partition(" "))
    return f'<span style="white-space:nowrap">{mathml(latex)} {to_html(first)}</span>{space}{to_html(rest)}'


def _formulas(part: Formulas) -> list[object]:
    rows = "".join(
        f"<tr><td>{to_html(words)}</td><td>{mathml(latex)}</td></tr>" for words, latex in part.lines
    )
    symbols = "; ".join(_symbol(latex, words) for latex, words in part.symbols)
    return [Heading(part.title), Rendered(f"<table>{rows}</table><p>{symbols}</p>")]


def _for_browser(block: object) -> object:
    match block:
        case Booklet():
            return _box("booklet", [_box("top", [Verbatim(block.who), Verbatim(block.code)]), *block.blocks])
        case ClosePage():
            return _box("close", block)
        case Together():
            return _box("together", block)
        case Formulas():
            return _box("together", _formulas(block))
        case Fitted():
            return _box("fitted", [block.drawing])
        case NewPage():
            return _box("new-page", [])
        case Room():
            return Rendered(f'<div class="room">{to_html(block.title)}</div>')
        case Blank():
            return Rendered(f'<span class="blank" style="width:{block.width}cm"></span>')
        case Table():
            return Table(block.header, ([_for_browser(cell) for cell in row] for row in block.rows))
    return block
