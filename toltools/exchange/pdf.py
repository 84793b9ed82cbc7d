"""The blocks of `pages` as a PDF, set by Typst. Users' text goes in as string values, never as markup."""

from collections.abc import Iterable
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import typst

from toltools.core import tex
from toltools.core.dimension import Dimension
from toltools.core.steps import Steps
from toltools.core.table import Table, true_minus
from toltools.core.tex import Box
from toltools.drawing.canvas import Drawing
from toltools.drawing.panels import Panels
from toltools.exchange.files import printable
from toltools.exchange.pages import Heading

_SETUP = """#set page(paper: "a4", margin: 2cm, numbering: "1")
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 11pt)
#set table(stroke: (x, y) => (bottom: if y == 0 {0.7pt} else {0.3pt + gray}), inset: (x: 6pt, y: 5pt), align: horizon)
#let together(body) = context block(breakable: measure(body, width: 17cm).height > 25cm, above: 2em, body)
#show table.cell.where(y: 0): strong
"""
_SPACES = {"": "thin", " ": "med", "  ": "quad", "    ": "wide"}


class Together(list[object]):
    """Blocks that stay on one page if they fit on one."""


class Blank:
    """Room in a table for a written answer."""


@cache
def _compiler() -> typst.Compiler:
    # matplotlib's DejaVu Sans is always there, for machines with no sans-serif font of their own.
    spec = find_spec("matplotlib")
    fonts = [str(Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf")] if spec and spec.origin else []
    return typst.Compiler(font_paths=fonts)


def pdf(title: str, blocks: Iterable[object]) -> bytes:
    source = f"#set document(title: {_string(title)})\n{_SETUP}" + "\n\n".join(map(_block, blocks))
    return _compile(source, "pdf")


def png(drawing: Drawing) -> bytes:
    """A drawing as a picture of one and a half times its size; far quicker than through matplotlib."""
    return _compile(f"#set page(width: auto, height: auto, margin: 0pt)\n{_image(drawing, 10_000)}", "png")


def _compile(source: str, kind: str) -> bytes:
    made = _compiler().compile(source.encode(), format="png" if kind == "png" else "pdf", ppi=160)
    assert isinstance(made, bytes)
    return made


def _string(text: str) -> str:
    return '"' + " ".join(printable(text).split("\n")).replace("\\", "\\\\").replace('"', '\\"') + '"'


def _text(thing: object) -> str:
    if isinstance(thing, Dimension):
        return f"${_maths(tex.parse(thing.latex()))}$"
    return (
        "#box(width: 5cm, height: 16pt)"
        if isinstance(thing, Blank)
        else "#" + _string(true_minus(str(thing))) + ";"
    )


def _image(drawing: Drawing, widest: float = 480) -> str:
    _, _, width, height = drawing.frame()
    points = width * min(0.675, widest / width, widest * 1.4 / height)
    return f'#image(bytes({_string(drawing.svg())}), format: "svg", width: {points:.1f}pt, alt: {_string(drawing.alt)})'


def _block(block: object) -> str:
    if isinstance(block, Heading):
        return f"#heading(level: {block.level})[{_text(block.text)}]"
    if isinstance(block, Together):
        return "#together[" + "\n\n".join(map(_block, block)) + "]"
    if isinstance(block, Panels):
        boxes = ("\n".join(map(_block, column)) for column in block.columns)
        return " #h(1em) ".join(f"#box[{content}]" for content in boxes)
    if isinstance(block, Drawing):
        return _image(block)
    if isinstance(block, Table):
        header, *rows = (", ".join(f"[{_text(cell)}]" for cell in row) for row in (block.header, *block.rows))
        table = f"table(columns: {len(block.header)}, table.header({header}), {', '.join(rows)})"
        size, breakable = 9 if len(block.header) > 8 else 10, str(len(rows) > 12).lower()
        return f"#block(breakable: {breakable}, text(size: {size}pt, {table}))"
    if isinstance(block, Steps):
        parts = []
        for number, step in enumerate(block, 1):
            parts.append(
                f"#block(sticky: true)[#strong[{_text(f'{number}. {step.title}.')}] {_text(step.note)}]"
            )
            parts += [_block(step.table)] if step.table else []
            for line in step.lines:
                pieces = " ".join(
                    f"#box($display({_maths(tex.parse(piece))})$)" for piece in tex.breakable(line)
                )
                parts.append(
                    f'#pad(left: 1em)[#set text(top-edge: "bounds", bottom-edge: "bounds"); {pieces}]'
                )
        return "\n\n".join([*parts, *(_text(f"Warning: {warning}") for warning in block.warnings)])
    return _text(block)


def _maths(box: Box) -> str:
    parts = [_maths(part) for part in box.parts]
    match box.kind:
        case "row":
            return " ".join(parts) or '""'
        case "number":
            return box.text
        case "word":
            return box.text if len(box.text) == 1 and box.text.isalpha() else _string(box.text)
        case "sign":
            named = {**_SPACES, "Σ": "sum", "-": "-", "+": "+", "=": "="}
            return named.get(box.text) or (box.text if ord(box.text) > 127 else f"\\{box.text}")
        case "fence":
            return (
                f"abs({parts[0]})" if box.text == "||" else f"lr(\\{box.text[0]} {parts[0]} \\{box.text[1]})"
            )
        case "scripts":
            scripts = [
                f"{key}: {text}"
                for key, text, part in zip(("br", "tr"), parts[1:], box.parts[1:], strict=True)
                if part != tex.EMPTY
            ]
            return f"attach({', '.join([parts[0], *scripts])})"
    return f"{box.kind}({', '.join(parts)})"
