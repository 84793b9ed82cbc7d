"""The small part of LaTeX in which all working is written, and its plain-text form."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from toltools.solver.base.language import decimal_sign
from toltools.solver.base.numbers import Number, format_significant

GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi "  # noqa: SIM905
        "chi psi omega Delta Phi".split(),
        "αβγδεζηθκλµνξπρστφχψωΔΦ",
        strict=True,
    )
)
SIGNS = {
    "cdot": "·",
    "pm": "±",
    "partial": "∂",
    "circ": "°",
    "le": "≤",
    "ge": "≥",
    "approx": "≈",
    "sum": "Σ",
    "ldots": "…",
    "Rightarrow": "⇒",
    "%": "%",
    "_": "_",
    ",": "",
    ";": " ",
    " ": " ",
    "quad": "  ",
    "qquad": "    ",
    "dots": "…",
}
_RELATIONS = {"=", "≤", "≥", "≈", "⇒", "<", ">"}
_BEGIN, _END = r"\begin{pmatrix}", r"\end{pmatrix}"
_TOKEN = re.compile(r"\\(?:text|mathrm|operatorname|begin|end)\{[^{}]*\}|\\[A-Za-z]+|\\.|\d+(?:\.\d+)?|, |\S")


def symbol(name: str) -> str:
    """A member's name as maths: A1 with a subscript, alpha as a Greek letter, a word upright."""
    match = re.fullmatch(r"([^\W\d_]+)(\d+)|(A)(U)", name)
    if match:
        stem, index = (part for part in match.groups() if part)
        return f"{symbol(stem)}_{{{index}}}"
    if name in GREEK:
        return f"{{\\{name}}}"
    return name if len(name) == 1 and name != "_" else r"\mathrm{" + name.replace("_", r"\_") + "}"


def indexed(letter: str, name: str) -> str:
    """A quantity of a member: T with A1 gives T₁, and T with `ring` gives T_ring."""
    index = name[1:] if re.fullmatch(r"A(\d+|U)", name) else symbol(name)
    return f"{letter}_{{{index}}}"


def factor(value: Number, digits: int = 3) -> str:
    """A rounded number that may follow an operator: in brackets if it is negative."""
    return bracketed(format_significant(value, digits))


def bracketed(number: str) -> str:
    """A printed number, in brackets if it is negative."""
    return f"({number})" if number.startswith("-") else number


def signed_sum(terms: list[tuple[int, str]]) -> str:
    """Terms joined by their signs: `a - b + c`."""
    text = " ".join(f"{'-' if sign < 0 else '+'} {term}" for sign, term in terms)
    if not text:
        return "0"
    return text[2:] if text.startswith("+") else "-" + text[2:]


def equation(*sides: str) -> str:
    """`a = b = c`, without a side that only repeats the one before it."""
    kept = [side for i, side in enumerate(sides) if i == 0 or side != sides[i - 1]]
    return " = ".join(kept)


def matrix(rows: Iterable[Iterable[str]]) -> str:
    """A matrix of these entries."""
    body = r" \\ ".join(" & ".join(row) for row in rows)
    return f"{_BEGIN} {body} {_END}"


@dataclass(frozen=True)
class Box:
    """A piece of parsed maths: `kind` is row, frac, sqrt, root, scripts, fence, matrix, word, number or sign."""

    kind: str
    text: str = ""
    parts: tuple["Box", ...] = ()

    @property
    def cells(self) -> list[tuple["Box", ...]]:
        """The entries of a matrix, row by row."""
        return [row.parts for row in self.parts]


EMPTY = Box("row")


def separator() -> str:
    """What stands between arguments: a semicolon where decimals have commas."""
    return ";" if decimal_sign() == "," else ","


def shown_latex(latex: str) -> str:
    """A line with the reader's decimal sign, for a renderer that does not go through `parse`."""
    if decimal_sign() == ".":
        return latex

    def shown(match: re.Match[str]) -> str:
        token = match[0]
        if token == ", ":
            return f"{separator()} "
        return token.replace(".", f"{{{decimal_sign()}}}") if token[0].isdigit() else token

    return _TOKEN.sub(shown, latex)


def parse(latex: str) -> Box:
    """The structure of a line of working."""
    return _row(_TOKEN.findall(latex)[::-1], "")


def _row(stack: list[str], closer: str) -> Box:
    parts: list[Box] = []
    while stack and (token := stack.pop()) != closer:
        if token in "^_":
            last = parts.pop() if parts else EMPTY
            base, below, above = last.parts if last.kind == "scripts" else (last, EMPTY, EMPTY)
            script = _atom(stack.pop(), stack)
            parts.append(
                Box("scripts", parts=(base, script, above) if token == "_" else (base, below, script))
            )
        else:
            parts.append(_atom(token, stack))
    return parts[0] if len(parts) == 1 else Box("row", parts=tuple(parts))


def _atom(token: str, stack: list[str]) -> Box:
    if token == "{":
        return _row(stack, "}")
    if token == _BEGIN:
        return _matrix(stack)
    if token == r"\frac":
        return Box("frac", parts=(_atom(stack.pop(), stack), _atom(stack.pop(), stack)))
    if token == r"\sqrt":
        if stack[-1] == "[":
            stack.pop()
            return Box("root", parts=(_row(stack, "]"), _atom(stack.pop(), stack)))
        return Box("sqrt", parts=(_atom(stack.pop(), stack),))
    if token == r"\left":
        opening, inside = _atom(stack.pop(), stack), _row(stack, r"\right")
        return Box("fence", opening.text + _atom(stack.pop(), stack).text, (inside,))
    if token.startswith("\\"):
        name = token[1:]
        if name.endswith("}"):
            return Box("word", name[name.index("{") + 1 : -1].replace(r"\_", "_"))
        return Box("sign", SIGNS[name]) if name in SIGNS else Box("word", GREEK.get(name, name))
    if token == ", ":
        return Box("sign", separator())
    if token[0].isdigit():
        return Box("number", token.replace(".", decimal_sign()))
    return Box("word" if token.isalpha() else "sign", token)


def _matrix(stack: list[str]) -> Box:
    rows, row, tokens = [], list[Box](), list[str]()
    while True:
        token = stack.pop()
        if token not in ("&", r"\\", _END):
            tokens.append(token)
            continue
        row.append(_row(tokens[::-1], ""))
        tokens = []
        if token != "&":
            rows.append(Box("row", parts=tuple(row)))
            row = []
        if token == _END:
            return Box("matrix", parts=tuple(rows))


def is_operand(box: Box | None) -> bool:
    """Whether a plus or minus after this piece joins two terms, rather than signing a number."""
    return box is not None and (box.kind != "sign" or box.text in (")", "|", "'"))


def to_text(latex: str) -> str:
    """A line of working for a terminal."""
    if _BEGIN not in latex:
        return _text(parse(latex)).strip()
    first, *others = (_text(parse(side)) for side in latex.split(" = "))
    text = first
    for side in others:  # a matrix has several lines, so what follows one starts below it
        if "\n" in text:
            text += "\n" + " " * len(first)
        text += " = "
        text += side.replace("\n", "\n" + " " * len(text.rpartition("\n")[2]))
    return text


def _matrix_text(cells: Sequence[Sequence[Box]]) -> str:
    rows = [[_text(cell) for cell in row] for row in cells]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(f"[ {'   '.join(map(str.rjust, row, widths))} ]" for row in rows)


def _text(box: Box) -> str:
    match box.kind, box.parts:
        case "row", parts:
            pieces = []
            for before, part in zip((None, *parts), parts, strict=False):
                text = _text(part)
                if text in _RELATIONS or (text in ("+", "-") and is_operand(before)):
                    text = f" {text} "
                pieces.append(f"{text} " if text in (",", ";") else text)
            return "".join(pieces)
        case "matrix", _:
            return _matrix_text(box.cells)
        case "frac", (top, bottom):
            return f"{_tight(top)}/{_tight(bottom)}"
        case "sqrt", (inside,):
            return f"√({_text(inside)})"
        case "root", (degree, inside):
            return f"({_text(inside)})^(1/{_text(degree)})"
        case "fence", (inside,):
            return box.text[0] + _text(inside) + box.text[1]
        case "scripts", (base, below, above):
            low, high = _text(below), _text(above)
            if low and high and base == EMPTY:  # stacked deviations
                return f"{_text(base)} {high}/{low}"
            index = low if low.isdigit() or not low or (base.text, low) == ("A", "U") else f"_{low}"
            power = {"": "", "2": "²", "3": "³", "°": "°"}.get(high, f"^{_tight(above)}")
            return _text(base) + index + power
    return box.text


def _tight(box: Box) -> str:
    """The text of one side of a fraction, in brackets unless it is a single thing."""
    single = box.kind != "frac" and (len(box.parts) < 2 or box.kind != "row" or box.parts[0].text == "∂")
    return _text(box) if single else f"({_text(box)})"


def breakable(latex: str) -> list[str]:
    """A line cut where a page may wrap it: before each `=`, and inside long sums."""
    pieces, depth, start = [], 0, 0
    for match in re.finditer(r"\\begin|\\end|[{(]|[})]|\\left\||\\right\|| [=+-] ", latex):
        token = match.group()
        if token[0] != " ":
            depth += 1 if token in ("{", "(", r"\left|", r"\begin") else -1
        elif depth == 0 and (token == " = " or match.start() - start > 60):
            pieces.append(latex[start : match.start()])
            start = match.start()
    pieces.append(latex[start:])
    return [pieces[0], *("{}" + piece for piece in pieces[1:])]
