"""The blocks of `pages` as a PDF, set by Typst. Users' text goes in as string values, never as markup."""

import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from toltools.drawing.kit.canvas import Drawing
from toltools.drawing.kit.panels import Panels
from toltools.exchange.documents.pages import Heading
from toltools.exchange.storage.files import printable, replacing
from toltools.solver.base.language import Verbatim, current_language, shown_text
from toltools.solver.base.libraries import require_library
from toltools.solver.core.dimension import Dimension
from toltools.solver.working import tex
from toltools.solver.working.steps import Steps, warning_line
from toltools.solver.working.table import Table, true_minus
from toltools.solver.working.tex import Box

if TYPE_CHECKING:
    import typst

_SETUP = """#set page(paper: "a4", margin: 2cm, numbering: "1")
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 11pt)
#set table(stroke: (x, y) => (bottom: if y == 0 {0.7pt} else {0.3pt + gray}), inset: (x: 6pt, y: 5pt), align: horizon)
#let together(body) = context block(breakable: measure(body, width: 17cm).height > 25cm, above: 1.6em, body)
#show regex("[Ⓐ-Ⓩ]"): it => {  // none of the fonts has a circled letter
  let letter = str.from-unicode(it.text.to-unicode() - "Ⓐ".to-unicode() + "A".to-unicode())
  let inside = align(center + horizon, text(font: "DejaVu Sans", size: 0.65em, letter))
  box(width: 1em, height: 1em, radius: 50%, stroke: 0.5pt, baseline: 0.17em, inside)
}
#show regex("[^ ]+\\u{a0}=[^ ]{1,40}"): box  // a size is not broken at its slash
#show table.cell.where(y: 0): strong
#let fitted(picture, tallest) = {
  block(height: 1fr, width: 100%, layout(left => align(center, picture(calc.min(tallest, left.height)))))
  pagebreak(weak: true)
}
#let room(title) = block(height: 4.5cm, above: 1.6em, breakable: false, text(size: 9pt, fill: luma(90), title))
#let crib(body) = page(margin: (x: 1.4cm, y: 1.2cm), numbering: none, {
  set text(size: 9.5pt)
  set par(leading: 0.45em, spacing: 0.6em)
  set table(stroke: (x, y) => (bottom: 0.3pt + gray), inset: (x: 0pt, y: 3.5pt))
  show table.cell.where(y: 0): set strong(delta: 0)
  show heading: set block(above: 1em, below: 0.3em)
  show table: set text(top-edge: "bounds", bottom-edge: "bounds")
  body
})
#let booklet(who, code, body) = {
  let top = grid(columns: (1fr, auto), column-gutter: 1em, align: bottom, strong(who), code)
  set page(header: text(size: 10pt, top), margin: (top: 2.4cm))
  counter(page).update(1)
  body
}
"""
_SCALE, _WIDEST = 0.675, 480  # points: for one pixel of a drawing, and across the page
_PALETTE = 64  # colours: a third of the size, and a line drawing looks the same
_SPACES = {"": "thin", " ": "med", "  ": "quad", "    ": "wide"}
_DECIMAL_COMMA = r' class("normal", \,) '  # a bare comma parts arguments, and has a space after it
_LONE_LETTER = re.compile(r"(?i)(?<![^\s(])([aikosuvz]) ")  # a Czech word of one letter


class Together(list[object]):
    """Blocks that stay on one page if they fit on one."""


class NewPage:
    """What follows starts a page."""


@dataclass(frozen=True)
class Fitted:
    """A drawing that ends a page, and shrinks to what is left of it."""

    drawing: Drawing


@dataclass(frozen=True)
class Blank:
    """A box in a table for a written answer, `width` centimetres wide."""

    width: float = 4


@dataclass(frozen=True)
class Room:
    """The rest of the page, left free for handwriting; if little is left, the next page too."""

    title: str


@dataclass(frozen=True)
class Booklet:
    """Pages that are numbered from 1, and that each have `who` and `code` at the top.

    With `two_sided` their number is even, so that what follows starts a fresh sheet.
    """

    who: str
    code: str
    blocks: Sequence[object]
    two_sided: bool = False


@dataclass(frozen=True)
class Formulas:
    """A part of a formula sheet. `lines` pair words with LaTeX, and `symbols` pair LaTeX with words."""

    title: str
    lines: Sequence[tuple[str, str]]
    symbols: Sequence[tuple[str, str]]


class ClosePage(list[Heading | Formulas]):
    """One page with narrow margins and small type."""


def can_make_pdf() -> bool:
    """Whether Typst is there. It is not where Python runs in a browser."""
    return find_spec("typst") is not None


@cache
def _compiler() -> "typst.Compiler":
    require_library("typst")
    import typst

    # matplotlib's DejaVu Sans is always there, for machines with no sans-serif font of their own.
    spec = find_spec("matplotlib")
    fonts = [str(Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf")] if spec and spec.origin else []
    return typst.Compiler(font_paths=fonts)


def pdf(title: str, blocks: Iterable[object]) -> bytes:
    """An A4 document. It carries no date, so the same blocks always give the same file.

    Args:
        title: What a viewer's window shows.
        blocks: Those of `pages`, and those of this module.

    Example:
        >>> pdf("Gap", [Heading("Gap"), "It is 0.2 mm."])[:4]
        b'%PDF'
    """
    opening = f"#set document(title: {_string(str(title))}, date: none)\n{_language_rule()}{_SETUP}"
    return _compile(opening + "\n\n".join(map(_block, blocks)), "pdf")


def _language_rule() -> str:
    """Typst hyphenates and sets quotes by the language. It takes a code of two or three letters, and no region."""
    code = re.match(r"(?i)[a-z]{2,3}(?![a-z])", current_language())
    return f'#set text(lang: "{code[0]}")\n' if code else ""


def write_joined(path: Path, title: str, documents: Iterable[bytes]) -> None:
    """Write the pages of several PDFs as one. Typst would need a megabyte a page to set them all at once.

    Args:
        path: The file to write.
        title: What a viewer's window shows.
        documents: The PDFs, in order.
    """
    from pypdf import PdfReader, PdfWriter

    writer = PdfWriter()
    writer.pdf_header = "%PDF-1.7"
    writer.add_metadata({"/Title": str(title)})
    for document in documents:
        reader = PdfReader(io.BytesIO(document))
        for page in reader.pages:
            writer.add_page(page, excluded_keys=["/StructParents"])
        writer.reset_translation(reader)  # lets the reader go
    writer.compress_identical_objects()  # such as a teacher's picture, which every document has
    with replacing(path) as file:
        writer.write(file)


def png(drawing: Drawing) -> bytes:
    """A drawing as a picture of one and a half times its size; far quicker than through matplotlib."""
    require_library("PIL")
    from PIL import Image

    source = f"#set page(width: auto, height: auto, margin: 0pt)\n{_image(drawing, 10_000)}"
    picture, out = Image.open(io.BytesIO(_compile(source, "png"))).convert("RGB"), io.BytesIO()
    picture.quantize(_PALETTE, Image.Quantize.MAXCOVERAGE).save(out, "png")
    return out.getvalue()


def _compile(source: str, kind: str) -> bytes:
    made = _compiler().compile(source.encode(), format="png" if kind == "png" else "pdf", ppi=160)
    assert isinstance(made, bytes)
    return made


def _string(text: str) -> str:
    return '"' + " ".join(printable(text).split("\n")).replace("\\", "\\\\").replace('"', '\\"') + '"'


def _text(thing: object) -> str:
    if isinstance(thing, Dimension):
        return f"${_maths(tex.parse(thing.latex()))}$"
    if isinstance(thing, Blank):
        return f"#box(width: {thing.width}cm, height: 22pt, stroke: 0.6pt)"
    return f"#{_string(_tied(true_minus(shown_text(thing))))};"


def _tied(text: str) -> str:
    """In Czech print, a word of one letter may not end a line."""
    return _LONE_LETTER.sub("\\1\u00a0", text) if current_language() == "cs" else text


def _image(drawing: Drawing, widest: float = _WIDEST) -> str:
    _, _, width, height = drawing.frame()
    points = width * min(_SCALE, widest / width, widest * 1.4 / height)
    return f'#image(bytes({_string(drawing.svg())}), format: "svg", width: {points:.1f}pt, alt: {_string(drawing.alt)})'


def _fitted(drawing: Drawing) -> str:
    _, _, width, height = drawing.frame()
    image = (
        f'image(bytes({_string(drawing.svg())}), format: "svg", height: height, alt: {_string(drawing.alt)})'
    )
    return f"#fitted(height => {image}, {height * min(_SCALE, _WIDEST / width):.1f}pt)"


def _booklet(booklet: Booklet) -> str:
    body = "\n\n".join(map(_block, booklet.blocks))
    if booklet.two_sided:
        body += '#pagebreak(to: "odd", weak: true)'
    return f"#booklet({_string(str(booklet.who))}, {_string(str(booklet.code))})[{body}]"


def _formulas(part: Formulas) -> str:
    rows = (
        f"[{_text(words)}], text(size: 10.5pt, $display({_maths(tex.parse(latex))})$)"
        for words, latex in part.lines
    )
    table = f"#table(columns: (6cm, 1fr), column-gutter: 1em, {', '.join(rows)})"
    symbols = (f"#box(${_maths(tex.parse(latex))}$)~{_text(words)}" for latex, words in part.symbols)
    return "\n\n".join([_block(Heading(part.title)), table, '#"; ";'.join(symbols)])


def _block(block: object) -> str:
    if isinstance(block, ClosePage):
        return "#crib[" + "\n\n".join(map(_block, block)) + "]"
    if isinstance(block, Formulas):
        return _formulas(block)
    if isinstance(block, Booklet):
        return _booklet(block)
    if isinstance(block, Room):
        return f"#room({_string(shown_text(block.title))})#pagebreak(weak: true)"
    if isinstance(block, NewPage):
        return "#pagebreak(weak: true)"
    if isinstance(block, Fitted):
        return _fitted(block.drawing)
    if isinstance(block, Heading):
        return f"#heading(level: {block.level})[{_text(block.text)}]"
    if isinstance(block, Together):
        return "#together[" + "\n\n".join(map(_block, block)) + "]"
    if isinstance(block, Panels):
        boxes = ("\n".join(map(_block, column)) for column in block.columns)
        return " #h(1em) ".join(f"#box(baseline: 100%)[{content}]" for content in boxes)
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
            title = Verbatim(f"{number}. {shown_text(step.title)}.")
            parts.append(f"#block(sticky: true)[#strong[{_text(title)}] {_text(step.note)}]")
            parts += [_block(step.table)] if step.table else []
            for line in step.lines:
                pieces = " ".join(
                    f"#box($display({_maths(tex.parse(piece))})$)" for piece in tex.breakable(line)
                )
                parts.append(
                    f'#pad(left: 1em)[#set text(top-edge: "bounds", bottom-edge: "bounds"); {pieces}]'
                )
        return "\n\n".join([*parts, *(_text(warning_line(warning)) for warning in block.warnings)])
    return _text(block)


def _maths(box: Box) -> str:
    parts = [_maths(part) for part in box.parts]
    match box.kind:
        case "row":
            return " ".join(parts) or '""'
        case "number":
            return box.text.replace(",", _DECIMAL_COMMA)
        case "word":
            return box.text if len(box.text) == 1 and box.text.isalpha() else _string(box.text)
        case "sign":
            named = {**_SPACES, "Σ": "sum", "-": "-", "+": "+", "=": "="}
            return named.get(box.text) or (box.text if ord(box.text) > 127 else f"\\{box.text}")
        case "fence":
            return (
                f"abs({parts[0]})" if box.text == "||" else f"lr(\\{box.text[0]} {parts[0]} \\{box.text[1]})"
            )
        case "matrix":
            rows = "; ".join(", ".join(map(_maths, row)) for row in box.cells)
            return f"mat(column-gap: #1em, {rows})"
        case "scripts":
            scripts = [
                f"{key}: {text}"
                for key, text, part in zip(("br", "tr"), parts[1:], box.parts[1:], strict=True)
                if part != tex.EMPTY
            ]
            return f"attach({', '.join([parts[0], *scripts])})"
    return f"{box.kind}({', '.join(parts)})"
