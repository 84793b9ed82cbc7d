"""A line of working as MathML, which a browser shows with no script and no network."""

from base64 import b64encode
from functools import cache, lru_cache
from html import escape
from pathlib import Path

from toltools.solver.base.language import decimal_sign
from toltools.solver.working import tex
from toltools.solver.working.circled import in_brackets
from toltools.solver.working.tex import Box

_SPACES = {"": "0.17em", " ": "0.3em", "  ": "1em", "    ": "2em"}


def mathml(latex: str) -> str:
    """Typeset a line of working.

    Args:
        latex: The line, in the subset of LaTeX that `tex.py` reads.

    Returns:
        A `<math>` element.

    Example:
        >>> mathml("A_{1}")
        '<math displaystyle="true"><msub><mi>A</mi><mn>1</mn></msub></math>'
    """
    return _mathml(latex, decimal_sign())


@lru_cache(maxsize=8192)
def _mathml(latex: str, _decimal_sign: str) -> str:
    """The decimal sign is a part of the cache's key, since `tex.parse` follows it."""
    return f'<math displaystyle="true">{_element(tex.parse(latex))}</math>'


@cache
def maths_style() -> str:
    """The style of workings, with a font of its own: without a maths font, roots and brackets do not stretch.

    Letters are slanted in the text font, because few fonts have Unicode's italic letters.
    """
    font = b64encode((Path(__file__).parent / "font" / "signs.woff").read_bytes()).decode()
    return (
        f"<style>@font-face{{font-family:toltools-signs;src:url(data:font/woff;base64,{font})}}"
        '.toltools-line math{font-family:toltools-signs,"Times New Roman","Liberation Serif",serif;'
        "font-size:1.2em}"
        ".toltools-line mi{text-transform:none;font-style:italic;padding-right:0.06em}"
        "[data-mathml]{display:inline!important}[data-mathml]+span{display:none}</style>"
    )


def _element(box: Box) -> str:
    match box.kind:
        case "number":
            return f"<mn>{box.text}</mn>"
        case "word":
            text = escape(in_brackets(box.text))
            if len(box.text) == 1 and box.text.isalpha():
                return f"<mi>{text}</mi>"
            return f"<mtext>{text.replace(' ', '&nbsp;')}</mtext>"
        case "sign":
            if box.text in _SPACES:
                return f'<mspace width="{_SPACES[box.text]}"></mspace>'
            text = {"-": "−", "'": "′"}.get(box.text) or escape(box.text)
            return f'<mo stretchy="false">{text}</mo>' if text in "()|[]" else f"<mo>{text}</mo>"
        case "matrix":
            rows = ("".join(f"<mtd>{_element(cell)}</mtd>" for cell in row) for row in box.cells)
            table = "".join(f"<mtr>{row}</mtr>" for row in rows)
            return f"<mrow><mo>(</mo><mtable>{table}</mtable><mo>)</mo></mrow>"
        case "row":
            return f"<mrow>{''.join(map(_term, (None, *box.parts), box.parts))}</mrow>"
    parts = [_element(part) for part in box.parts]
    match box.kind:
        case "fence":
            return f"<mrow><mo>{box.text[0]}</mo>{parts[0]}<mo>{box.text[1]}</mo></mrow>"
        case "root":
            return f"<mroot>{parts[1]}{parts[0]}</mroot>"
        case "scripts":
            base, below, above = parts
            has_below, has_above = (part != tex.EMPTY for part in box.parts[1:])
            if has_below and has_above:
                return f"<msubsup>{base}{below}{above}</msubsup>"
            if box.parts[2].text == "°":  # the sign is raised already
                return f"<mrow>{base}<mtext>°</mtext></mrow>"
            if has_below:
                return f"<msub>{base}{below}</msub>"
            if has_above:
                return f"<msup>{base}{above}</msup>"
            return f"<mrow>{base}</mrow>"
    return f"<m{box.kind}>{''.join(parts)}</m{box.kind}>"


def _term(before: Box | None, box: Box) -> str:
    """A plus or minus that follows no operand is a number's sign, and takes no space."""
    if box.kind == "sign" and box.text in ("+", "-") and not tex.is_operand(before):
        return _element(box).replace("<mo>", '<mo form="prefix">')
    return _element(box)
