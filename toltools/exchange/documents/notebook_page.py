"""One notebook as the body of a page, from its stored outputs."""

import json
import mimetypes
import re
from base64 import b64encode
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote, urlsplit

from markupsafe import Markup
from pygments import highlight
from pygments.formatters.html import HtmlFormatter
from pygments.lexers.python import PythonLexer

from toltools.exchange.documents import prose
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Verbatim, tr

_FORMATTER = HtmlFormatter()
_LEXER = PythonLexer()
_PICTURES = ("image/svg+xml", "image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp")
_TERMINAL_CODE = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")

Bundle = Mapping[str, Any]


class Page(NamedTuple):
    title: str
    html: Markup


def notebook_page(path: Path, *, edit: Callable[[str], str] = str) -> Page:
    """Turn a notebook into the body of a page, with its pictures embedded.

    Args:
        path: The notebook.
        edit: Changes the source of each Markdown cell.

    Returns:
        Its title, which is its first heading or else its name, and the HTML.

    Raises:
        ToleranceError: If the file is no notebook, or has a formula or a picture that cannot be shown.

    Example:
        >>> from toltools.course import content
        >>> notebook_page(content.root() / "notebooks" / "03_fits.ipynb").title
        '03 Fits'
    """
    try:
        stored = json.loads(path.read_bytes())["cells"]
    except (ValueError, KeyError, TypeError):
        raise ToleranceError(tr("{path} is not a notebook.", path=path)) from None
    cells = []
    for number, cell in enumerate(stored, 1):
        try:
            cells.append(_cell(cell, path.parent, edit))
        except ToleranceError as error:
            raise ToleranceError(
                tr(
                    "Cell {number} of {path} cannot be exported. {error}",
                    number=number,
                    path=path,
                    error=error,
                )
            ) from None
    html = prose.with_unique_anchors("\n".join(cells))
    return Page(_first_heading(stored) or path.stem, Markup(html))


def _first_heading(cells: list[Bundle]) -> str | None:
    for cell in cells:
        if cell["cell_type"] == "markdown" and (
            heading := re.search("(?m)^#+ +(.+)", "".join(cell["source"]))
        ):
            return heading[1].strip()
    return None


def _cell(cell: Bundle, folder: Path, edit: Callable[[str], str]) -> Markup:
    source = "".join(cell["source"])
    if cell["cell_type"] == "markdown":
        embed = partial(_embedded, folder=folder, attachments=cell.get("attachments", {}))
        return Markup(prose.markdown_html(edit(source), embed))
    if cell["cell_type"] == "raw":
        return _text(source)
    code = Markup(highlight(source, _LEXER, _FORMATTER))
    block = Markup('<div class="block">{}</div>')
    return Markup("\n").join([code, *(block.format(_output(output, folder)) for output in cell["outputs"])])


def _output(output: Bundle, folder: Path) -> Markup:
    if output["output_type"] == "stream":
        return _text("".join(output["text"]), error=output["name"] == "stderr")
    if output["output_type"] == "error":
        return _text("\n".join(output["traceback"]) or f"{output['ename']}: {output['evalue']}", error=True)
    return _richest_form(output["data"], output.get("metadata", {}), folder)


def _richest_form(data: Bundle, metadata: Bundle, folder: Path) -> Markup:
    """Of the forms in which a result is stored, the best that a page without scripts can show."""
    embed = partial(_embedded, folder=folder, attachments={})
    html, plain_text = "".join(data.get("text/html", "")), "".join(data.get("text/plain", ""))
    picture = _picture_type(data)
    if html and not (picture and "<script" in html):
        return Markup(prose.embed_pictures(prose.typeset_html(html), embed))
    if picture:
        tag = Markup('<img src="{}" alt="{}"').format(_data_address(data, picture), plain_text)
        if width := metadata.get(picture, metadata).get("width"):
            tag += Markup(' width="{}"').format(width)
        return tag + Markup(">")
    if "text/markdown" in data:
        return Markup(prose.markdown_html("".join(data["text/markdown"]), embed))
    if "text/latex" in data:
        return Markup(prose.latex_html("".join(data["text/latex"])))
    if "application/json" in data:
        return _text(json.dumps(data["application/json"], indent=2, ensure_ascii=False))
    has_other_picture = any(kind.startswith("image/") or kind == "application/pdf" for kind in data)
    if has_other_picture or (data and "text/plain" not in data):
        raise ToleranceError(
            tr(
                "A page cannot show an output that is stored only as {formats}.",
                formats=Verbatim(", ".join(data)),
            )
        )
    return _text(plain_text)


def _text(text: str, *, error: bool = False) -> Markup:
    style = "output error" if error else "output"
    return Markup('<pre class="{}">{}</pre>').format(style, _TERMINAL_CODE.sub("", text))


def _picture_type(data: Bundle) -> str | None:
    return next((kind for kind in _PICTURES if kind in data), None)


def _data_address(data: Bundle, kind: str) -> str:
    """A stored picture as a `data:` address. SVG is text in an output, but base64 in an attachment."""
    stored = "".join(data[kind])
    if "<" in stored:
        if "xmlns=" not in stored:  # JupyterLab shows such a drawing, but a browser alone does not
            stored = stored.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1)
        stored = b64encode(stored.encode()).decode()
    return f"data:{kind};base64,{''.join(stored.split())}"


def _embedded(address: str, folder: Path, attachments: Mapping[str, Bundle]) -> str:
    """The picture itself in place of the name of an attachment or a file."""
    if address.startswith("attachment:"):
        name = address.removeprefix("attachment:")
        attachment = attachments.get(name) or attachments.get(unquote(name), {})
        if kind := _picture_type(attachment):
            return _data_address(attachment, kind)
        raise ToleranceError(tr("No picture named {name} is attached.", name=Verbatim(unquote(name))))
    if address.startswith(("data:", "http:", "https:", "//")):
        return address
    file = folder / unquote(urlsplit(address).path)
    kind = mimetypes.guess_type(file)[0] or ""
    if not file.is_file() or not kind.startswith("image/"):
        raise ToleranceError(tr("There is no picture at {file}.", file=file))
    return f"data:{kind};base64,{b64encode(file.read_bytes()).decode()}"
