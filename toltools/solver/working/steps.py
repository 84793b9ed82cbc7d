"""The working of a result as data: titled steps, each with lines of LaTeX."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from html import escape
from textwrap import fill, indent

from toltools.solver.base.language import Phrase, shown_text, tr
from toltools.solver.working import tex
from toltools.solver.working.circled import in_brackets
from toltools.solver.working.mathml import mathml, maths_style
from toltools.solver.working.plain_html import plain_html
from toltools.solver.working.table import Table, to_html

_WARNING = Phrase("Warning")


@dataclass(frozen=True)
class Step:
    """One move on the blackboard. `title` and `note` are plain text; `lines` are LaTeX."""

    title: str
    lines: Sequence[str] = ()
    note: str = ""
    table: Table | None = None


def for_mathjax(latex: str) -> str:
    """A piece of maths that is left to the page's MathJax."""
    return rf"\(\displaystyle {escape(in_brackets(tex.shown_latex(latex)))}\)"


def for_any_page(latex: str) -> str:
    """A piece of maths twice: as MathML, and as ordinary HTML for a page that strips MathML.

    Such a page strips `maths_style` and `data-mathml` too, and only these two switch to the MathML.
    """
    return (
        f'<span data-mathml style="display:none">{mathml(latex)}</span>'
        f'<span style="font-family:serif;font-size:1.15em">{plain_html(latex)}</span>'
    )


def line_html(line: str, render: Callable[[str], str]) -> str:
    """One line of working, free to wrap on a narrow screen, with `render` for its maths."""
    start = '<span style="display:inline-block;margin:3px 0">'
    pieces = "".join(f"{start}{render(piece)}</span>" for piece in tex.breakable(line))
    return f'<div class="toltools-line" style="margin:2px 0 2px 1.2em">{pieces}</div>'


def maths_html(line: str, render: Callable[[str], str] | None = None) -> str:
    """One line of working that stands alone. Without a `render` of your own, it shows on any page."""
    return line_html(line, render) if render else maths_style() + line_html(line, for_any_page)


class Steps:
    """A whole working, followed by the result's warnings."""

    def __init__(self, steps: Iterable[Step], warnings: Iterable[str] = ()) -> None:
        self.steps = tuple(steps)
        self.warnings = tuple(warnings)

    def __iter__(self) -> Iterator[Step]:
        return iter(self.steps)

    def __len__(self) -> int:
        return len(self.steps)

    def __getitem__(self, index: int) -> Step:
        return self.steps[index]

    def __repr__(self) -> str:
        out = []
        for number, step in enumerate(self.steps, 1):
            body = [fill(shown_text(step.note), 92), str(step.table or ""), *map(tex.to_text, step.lines)]
            out += [f"{number}. {shown_text(step.title)}", *(indent(part, "   ") for part in body if part)]
        return "\n".join([*out, *(fill(warning_line(warning), 95) for warning in self.warnings)])

    def _repr_html_(self) -> str:
        return maths_style() + self.html(for_any_page)

    def html(self, render: Callable[[str], str]) -> str:
        """The working as HTML, with `render` for its maths."""
        out = []
        for number, step in enumerate(self.steps, 1):
            out.append(f'<div style="margin-top:8px"><b>{number}. {to_html(step.title)}.</b> ')
            out.append(f"{to_html(step.note)}</div>")
            if step.table:
                out.append(f'<div style="margin-left:1.2em">{to_html(step.table)}</div>')
            out += [line_html(line, render) for line in step.lines]
        return "\n".join([*out, *map(warning_html, self.warnings)])

    def _repr_latex_(self) -> str:
        rows = []
        for number, step in enumerate(self.steps, 1):
            rows.append(rf"&\textbf{{{number}. {shown_text(step.title)}}}")
            rows += [rf"&\quad {tex.shown_latex(line)}" for line in step.lines]
        rows += [rf"&\text{{{warning_line(warning)}}}" for warning in self.warnings]
        return "$$\\begin{aligned}\n" + " \\\\\n".join(rows) + "\n\\end{aligned}$$"


def warning_line(message: str) -> str:
    """A warning as plain text."""
    return tr("Warning: {message}", message=message)


def warning_html(message: str, label: str = _WARNING) -> str:
    """A message that stands out in the light and the dark theme."""
    style = "border-left:4px solid #e69f00;padding:4px 10px;margin:6px 0;line-height:1.4"
    return f'<div style="{style}"><b>{label}:</b> {to_html(message)}</div>'
