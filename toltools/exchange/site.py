"""The whole course as static HTML, from the notebooks' stored outputs."""

import json
import re
from collections.abc import Mapping
from html import escape, unescape
from pathlib import Path
from typing import Any

import mistune
from pygments import highlight
from pygments.formatters.html import HtmlFormatter
from pygments.lexers.python import PythonLexer

from toltools.core.errors import ToleranceError
from toltools.core.mathml import mathml
from toltools.course import content
from toltools.exchange import files
from toltools.exchange.pages import Rendered, page

_MARK = "<!-- toltools course -->"
_FORMATTER = HtmlFormatter()
_STYLE = f"""{_FORMATTER.get_style_defs(".highlight")}
pre{{overflow-x:auto;font-size:.88em;padding:.5em .8em;margin:.4em 0}}.highlight{{border:1px solid #ddd}}
table{{border-collapse:collapse}}td,th{{padding:3px 10px;text-align:left}}
summary{{cursor:pointer}}code{{overflow-wrap:anywhere}}
"""
_markdown = mistune.create_markdown(escape=False, plugins=["table"])


def export_course(folder: Path) -> Path:
    """Write the pages, and return the table of contents."""
    index = folder / "index.html"
    if (
        folder.is_dir()
        and any(folder.iterdir())
        and not (index.is_file() and _MARK.encode() in index.read_bytes())
    ):
        raise ToleranceError(f"{folder} holds other files. Choose an empty folder.")
    lessons = sorted((content.root() / "notebooks").glob("[0-9]*.ipynb"))
    rows = [
        f'<li><a href="notebooks/{path.stem}.html">{escape(_title(path))}</a> · <a href="exercises/{path.stem}.html">'
        f'exercises</a> · <a href="solutions/{path.stem}.html">solutions</a></li>'
        for path in lessons
    ]
    opening = "<h1>Dimension chains</h1><p>A reading copy of the toltools course. "
    opening += "Its sliders and forms are still pictures.</p>"
    files.write(
        index,
        page(
            "Dimension chains",
            [
                Rendered(
                    f'{_MARK}{opening}<ul style="list-style:none;padding:0;line-height:2">{"".join(rows)}</ul>'
                )
            ],
        ),
    )
    for name in content.FOLDERS:
        for path in sorted((content.root() / name).glob("*.ipynb")):
            blocks = [
                Rendered('<a href="../index.html">Contents</a>'),
                *(Rendered(_cell(cell)) for cell in _cells(path)),
            ]
            files.write(folder / name / f"{path.stem}.html", page(_title(path), blocks, _STYLE))
    return index


def _cells(path: Path) -> list[dict[str, Any]]:
    return list(json.loads(path.read_text(encoding="utf-8"))["cells"])


def _title(path: Path) -> str:
    return "".join(_cells(path)[0]["source"]).splitlines()[0].lstrip("# ")


def _cell(cell: Mapping[str, Any]) -> str:
    source = "".join(cell["source"])
    if cell["cell_type"] == "markdown":
        return _prose(source)
    outputs = "".join(f'<div class="block">{_output(output)}</div>' for output in cell["outputs"])
    return str(highlight(source, PythonLexer(), _FORMATTER)) + outputs


def _prose(source: str) -> str:
    formulas: list[str] = []

    def hold(match: re.Match[str]) -> str:  # markdown must not see the underscores and backslashes
        shown = mathml(match[1] or match[2])
        formulas.append(
            f'<span class="block" style="display:block;text-align:center;padding:4px">{shown}</span>'
            if match[1]
            else shown.replace('displaystyle="true"', "", 1)
        )
        return f"⟦{len(formulas) - 1}⟧"

    html = str(_markdown(re.sub(r"\$\$(.+?)\$\$|\$(.+?)\$", hold, source)))
    html = (
        html.replace('.ipynb"', '.html"')
        .replace("<table>", '<div class="block"><table>')
        .replace("</table>", "</table></div>")
    )
    return re.sub(r"⟦(\d+)⟧", lambda match: formulas[int(match[1])], html)


def _output(output: Mapping[str, Any]) -> str:
    data = {kind: "".join(value) for kind, value in output.get("data", {}).items()}
    if "text/html" in data:
        html = data["text/html"].replace(
            "Run this cell to use the controls.", "Its controls work in JupyterLab."
        )
        return re.sub(r"\\\(\\displaystyle (.*?)\\\)", lambda match: mathml(unescape(match[1])), html)
    if "text/latex" in data:
        return mathml(data["text/latex"].strip("$").removeprefix(r"\displaystyle"))
    return (
        f'<pre style="white-space:pre-wrap">{escape(data.get("text/plain") or "".join(output["text"]))}</pre>'
    )
