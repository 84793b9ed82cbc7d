"""A line of working in ordinary HTML, for a page that strips MathML, as JupyterLab does until a cell is run."""

from html import escape

from toltools.solver.working import tex
from toltools.solver.working.circled import in_brackets
from toltools.solver.working.tex import Box

_STACK = "display:inline-block;vertical-align:middle;text-align:center"
_SIGNS = {
    "-": "−",
    "'": "′",
    "": "\u2009",
    " ": "\u00a0",
    "  ": "\u2003",
    "    ": "\u2003\u2003",
    ",": ", ",
    ";": "; ",
}
_SPACED = {"=", "≤", "≥", "≈", "⇒", "<", ">", "·", "±"}


def plain_html(latex: str) -> str:
    """Typeset a line of working without MathML.

    Example:
        >>> plain_html("A_{1} = -2^{3}")
        '<i>A</i><sub>1</sub>&nbsp;=&nbsp;−2<sup>3</sup>'
    """
    return _html(tex.parse(latex))


def _html(box: Box) -> str:
    match box.kind, box.parts:
        case "row", parts:
            return "".join(map(_term, (None, *parts), parts))
        case "matrix", _:
            columns = ("<br>".join(map(_html, column)) for column in zip(*box.cells, strict=True))
            inside = "".join(f'<span style="{_STACK};padding:0 6px">{column}</span>' for column in columns)
            frame = "border-left:1px solid;border-right:1px solid;border-radius:8px"
            return f'<span style="{_STACK};{frame}">{inside}</span>'
        case "frac", (top, bottom):
            line = f'<span style="display:block;border-top:1px solid">{_html(bottom)}</span>'
            return f'<span style="{_STACK}">{_html(top)}{line}</span>'
        case "sqrt", (inside,):
            return f'√<span style="display:inline-block;border-top:1px solid">{_html(inside)}</span>'
        case "root", (degree, inside):
            return f"<sup>{_html(degree)}</sup>{_html(Box('sqrt', parts=(inside,)))}"
        case "fence", (inside,):
            return escape(box.text[0]) + _html(inside) + escape(box.text[1])
        case "scripts", (base, below, above):
            return _html(base) + _scripts(_html(below), _html(above))
        case "sign", _:
            return _SIGNS.get(box.text) or escape(box.text)
        case "word", _ if len(box.text) == 1:
            return f"<i>{escape(in_brackets(box.text))}</i>"
    return escape(in_brackets(box.text))


def _scripts(below: str, above: str) -> str:
    if below and above:
        return f'<span style="{_STACK};font-size:0.75em;line-height:1.1">{above}<br>{below}</span>'
    if above == "°":
        return above
    return "".join(f"<{tag}>{text}</{tag}>" for tag, text in (("sub", below), ("sup", above)) if text)


def _term(before: Box | None, box: Box) -> str:
    joins = box.text in _SPACED or (box.text in ("+", "-") and tex.is_operand(before))
    return f"&nbsp;{_html(box)}&nbsp;" if box.kind == "sign" and joins else _html(box)
