"""A notebook's Markdown and LaTeX as HTML that needs no script and no network."""

import re
from collections import Counter
from collections.abc import Callable
from html import escape, unescape
from typing import Any

import mistune
from math_core import LatexError, LatexToMathML

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.working.circled import in_rings

HEADING = re.compile(r'<h([1-6]) id="([^"]*)">(.*?)</h\1>', re.DOTALL)  #: its level, anchor and words

_LATEX = LatexToMathML(fancy_error=False, macros={"mbox": r"\text{#1}", "hbox": r"\text{#1}"})
_TAG = re.compile(r"\\tag\{([^{}]*)\}")  # math-core takes one only in an environment, and Jupyter anywhere

# What JupyterLab typesets. As there, maths does not run on past an empty line.
_BODY = r"(?:(?!\n\s*\n)(?:[^\\]|\\.))+?"
_DOLLARS = rf"\$\$(?P<display>{_BODY})\$\$|\$(?P<inline>{_BODY})\$"
_ENVIRONMENT = r"(?P<environment>\\begin\{(?P<name>[a-zA-Z]+\*?)\}.*?\\end\{(?P=name)\})"
_MATHS_IN_HTML = re.compile(
    r"(?P<verbatim><(?P<tag>pre|code|script|style|textarea)\b.*?</(?P=tag)>|<[^<>]*>|\\\$)"
    r"|\\\[(?P<brackets>.+?)\\\]|\\\((?P<parentheses>.+?)\\\)"
    r"|\$\$(?P<display>[^<$]+)\$\$|\$(?P<inline>[^<$]+)\$",
    re.DOTALL,
)
_MATHS_IN_MARKDOWN = re.compile(
    r"(?P<verbatim>^ *(?P<fence>~{3,}).*?^ *(?P=fence)|(?P<ticks>`+).+?(?P=ticks)|\]\([^()\s]*\)|\\\$)"
    rf"|\\\\\[(?P<brackets>.+?)\\\\\]|\\\\\((?P<parentheses>.+?)\\\\\)|{_DOLLARS}|{_ENVIRONMENT}",
    re.DOTALL | re.MULTILINE,
)
_MATHS_IN_LATEX = re.compile(
    rf"(?P<verbatim>\\\$)|\\\[(?P<brackets>.+?)\\\]|\\\((?P<parentheses>.+?)\\\)|{_DOLLARS}|{_ENVIRONMENT}",
    re.DOTALL,
)
_HELD = re.compile("\ue000(\\d+)\ue001")  # private-use characters, which Markdown leaves alone
_NOTEBOOK_LINK = re.compile(r"""(<a\b[^<>]*?\shref=["'][^"':]*)\.ipynb(?=["'#])""")
_IMAGE_SOURCE = re.compile(r"""(<img\b[^<>]*?\ssrc=)(["'])(.*?)\2""", re.DOTALL)


def formula_html(latex: str, *, display: bool = False) -> str:
    r"""One formula as MathML.

    Args:
        latex: The formula, without its dollar signs.
        display: Whether it stands on a line of its own.

    Returns:
        The HTML.

    Raises:
        ToleranceError: If the formula is malformed or has an unknown command.

    Example:
        >>> formula_html(r"\sqrt{a}")
        '<math><msqrt><mi>a</mi></msqrt></math>'
    """
    source = latex if latex.lstrip().startswith(r"\begin") else _TAG.sub(r"\\qquad\\text{(\1)}", latex)
    try:
        mathml = _LATEX.convert_with_local_state(source, displaystyle=display)
    except LatexError as error:
        raise ToleranceError(
            tr(
                "The formula {formula} cannot be typeset ({error}).",
                formula=Verbatim(latex.strip()),
                error=error,
            )
        ) from None
    if display:
        return f'<span class="formula">{mathml}</span>'
    return mathml


def markdown_html(source: str, embed: Callable[[str], str]) -> str:
    """Markdown as HTML, with its maths typeset and its links to notebooks turned to their pages.

    Args:
        source: The Markdown.
        embed: Gives the address to use for a picture, from the address that is written.

    Returns:
        The HTML.

    Raises:
        ToleranceError: If a formula cannot be typeset.

    Example:
        >>> markdown_html("[Fits](03_fits.ipynb)", str).strip()
        '<p><a href="03_fits.html">Fits</a></p>'
    """
    formulas: list[re.Match[str]] = []

    def hold(match: re.Match[str]) -> str:  # Markdown must not see the underscores and backslashes
        if match["verbatim"]:
            return match[0]
        formulas.append(match)
        return f"\ue000{len(formulas) - 1}\ue001"

    def as_written(held: re.Match[str]) -> str:
        return escape(formulas[int(held[1])][0])

    html = str(_markdown(_MATHS_IN_MARKDOWN.sub(hold, source)))
    # Dollar signs in indented code, in an address or in a picture's description were no maths after all.
    html = re.sub(r"(?s)<code\b.*?</code>|<[^<>]*>", lambda part: _HELD.sub(as_written, part[0]), html)
    html = _HELD.sub(lambda held: _typeset(formulas[int(held[1])]), html)
    html = html.replace("<table>", '<div class="block"><table>').replace("</table>", "</table></div>")
    return embed_pictures(_NOTEBOOK_LINK.sub(r"\1.html", html), embed)


def with_unique_anchors(html: str) -> str:
    """The HTML with a number after each repeated anchor. As in JupyterLab, a link finds the first."""
    seen = Counter[str]()

    def numbered(heading: re.Match[str]) -> str:
        level, anchor, words = heading.groups()
        anchor = anchor.replace(" ", "-")  # the spaces inside a formula
        seen[anchor] += 1
        suffix = f"-{seen[anchor]}" if seen[anchor] > 1 else ""
        return f'<h{level} id="{anchor}{suffix}">{words}</h{level}>'

    return HEADING.sub(numbered, html)


def embed_pictures(html: str, embed: Callable[[str], str]) -> str:
    """The HTML with the address of each picture passed through `embed`."""
    return _IMAGE_SOURCE.sub(lambda tag: f'{tag[1]}"{escape(embed(unescape(tag[3])))}"', html)


def typeset_html(html: str) -> str:
    """The HTML with MathML in place of the maths that it leaves to MathJax."""

    def typeset(match: re.Match[str]) -> str:
        if match["verbatim"]:
            return match[0]
        return _typeset(match, unescape)

    return _MATHS_IN_HTML.sub(typeset, html)


def latex_html(latex: str) -> str:
    """A LaTeX output as HTML. It is text with formulas in it, or one formula without delimiters."""
    parts, done = [], 0
    for match in _MATHS_IN_LATEX.finditer(latex):
        parts.append(escape(latex[done : match.start()]))
        parts.append("$" if match["verbatim"] else _typeset(match))
        done = match.end()
    if not parts:
        return formula_html(latex)
    return "".join(parts) + escape(latex[done:])


def _typeset(match: re.Match[str], decode: Callable[[str], str] = str) -> str:
    if inline := match["inline"] or match["parentheses"]:
        return formula_html(decode(inline))
    return formula_html(decode(match["display"] or match["brackets"] or match["environment"]), display=True)


class _Renderer(mistune.HTMLRenderer):
    def text(self, text: str) -> str:
        return in_rings(super().text(text))

    def heading(self, text: str, level: int, **attrs: Any) -> str:
        """JupyterLab's anchor is the text with a hyphen for each space, and with maths as it is typed."""
        words = text
        for letter in map(chr, range(ord("Ⓐ"), ord("Ⓩ") + 1)):
            words = words.replace(in_rings(letter), letter)
        anchor = unescape(re.sub("<[^<>]*>", "", words)).replace(" ", "-")
        return f'<h{level} id="{escape(anchor)}">{text}</h{level}>\n'


_markdown = mistune.create_markdown(
    renderer=_Renderer(escape=False, allow_harmful_protocols=True), plugins=["table", "strikethrough"]
)
