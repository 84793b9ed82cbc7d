"""A document as one self-contained HTML file. Its maths is MathML, so it needs no network."""

from collections.abc import Iterable
from dataclasses import dataclass

from markupsafe import Markup

from toltools.exchange.documents.templating import render
from toltools.solver.working.mathml import mathml, maths_style
from toltools.solver.working.steps import Steps
from toltools.solver.working.table import to_html


@dataclass(frozen=True)
class Heading:
    """A title in plain text. Level 1 is the whole document's."""

    text: str
    level: int = 2

    def _repr_html_(self) -> str:
        return f"<h{self.level}>{to_html(self.text)}</h{self.level}>"


@dataclass(frozen=True)
class Rendered:
    """HTML that this package made earlier."""

    html: str

    def _repr_html_(self) -> str:
        return self.html


def fragment(blocks: Iterable[object]) -> str:
    """Headings, paragraphs of plain text, tables, drawings and workings as HTML.

    Example:
        >>> print(fragment([Heading("Gap"), "A < B"]))
        <h2>Gap</h2>
        <p>A &lt; B</p>
    """
    return "\n".join(map(_block, blocks))


def _block(block: object) -> str:
    if isinstance(block, Heading | Rendered):
        return block._repr_html_()
    if isinstance(block, str):
        return f"<p>{to_html(block)}</p>"
    html = maths_style() + block.html(mathml) if isinstance(block, Steps) else to_html(block)
    return f'<div class="block">{html}</div>'


def page(title: str, blocks: Iterable[object], style: str = "") -> str:
    """A whole HTML file.

    Args:
        title: What the browser's tab shows.
        blocks: The content, as `fragment` takes it.
        style: CSS to follow the common one.
    """
    return render("page.html", title=str(title), body=Markup(fragment(blocks)), style=Markup(style))
