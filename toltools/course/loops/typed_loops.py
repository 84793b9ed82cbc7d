"""Reads a chain as a student types it, and writes one. The text is never run."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence

from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import tr

Signs = Mapping[str, int]  #: each size of a chain → +1 or -1

_LOOKALIKES = str.maketrans("−–—‑[]{};", "----()(),", "'\"„“”_")
_TOKEN = re.compile(r"[^\W\d]\w*|\d+(?:\.\d+)?|\S")
_SIGN_LAST = re.compile(r"(\w+) *: *([+-]|0)")
_FIGURES = re.compile(r"[-+( ]*\d")
_CLOSING = ("gap", "au", "a0", "aδ", "play", "clearance", "vůle", "vule", "mezera")


def read_loop(text: str, names: Sequence[str], closing: str = "AU") -> dict[str, int]:
    """The sizes in a typed chain, with their signs.

    Args:
        text: A sum in any order, an equation that holds the closing member once, or one of +, - and 0 for each size.
        names: The sizes of the sheet, in its order.
        closing: The closing member's name.

    Raises:
        ToleranceError: If the text is no such chain. The message is a phrase for the student.

    Example:
        >>> read_loop("gap = a3 − (A1 + A2)", ["A1", "A2", "A3"])
        {'A3': 1, 'A1': -1, 'A2': -1}
        >>> read_loop("- 0 +", ["A1", "A2", "A3"])
        {'A1': -1, 'A3': 1}
    """
    text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).replace("∆", "Δ").strip().rstrip(".")
    if re.fullmatch(r"[-+0,\s()]+", text):
        signs = _one_sign_each(text, names)
    else:
        text = _SIGN_LAST.sub(lambda found: "" if found[2] == "0" else found[2] + found[1], text)
        signs = _equation(text, names, {*_CLOSING, _spelling(closing)})
    for name, count in signs.items():
        if abs(count) > 1:
            raise ToleranceError(tr("{name} stands more than once", name=name))
    if not any(signs.values()):
        raise ToleranceError(tr("no size is in it"))
    return {name: sign for name, sign in signs.items() if sign}


def loop_text(signs: Signs) -> str:
    """A chain as a sum, in the order given.

    Example:
        >>> loop_text({"A3": 1, "A1": -1}), loop_text({"A1": -1, "A3": 1})
        ('A3 − A1', '−A1 + A3')
    """
    terms = "".join(f" {'+' if sign > 0 else '−'} {name}" for name, sign in signs.items())
    return re.sub(r"^ − ", "−", terms).removeprefix(" + ")


def turned_round(signs: Signs) -> dict[str, int]:
    """The same chain, walked from its other end."""
    return {name: -sign for name, sign in signs.items()}


def _spelling(name: str) -> str:
    return name.replace("_", "").casefold()


def _one_sign_each(text: str, names: Sequence[str]) -> dict[str, int]:
    signs = ["-0+".index(sign) - 1 for sign in re.findall(r"[-+0]", text)]
    if len(signs) != len(names):
        raise ToleranceError(
            tr(
                "give one of +, − and 0 for each of the {total} sizes, or write a sum such as A1 - A2",
                total=len(names),
            )
        )
    return dict(zip(names, signs, strict=True))


def _equation(text: str, names: Sequence[str], closings: set[str]) -> dict[str, int]:
    """What the closing member equals. Working at the end, as in `A1 - A2 = 5 - 3 = 2`, is passed over."""
    known = {_spelling(name): name for name in names} | {name: name for name in names}
    sides = [side.strip() for side in text.split("=") if side.strip()]
    while len(sides) > 1 and _FIGURES.match(sides[-1]) and (sides[-1] != "0" or len(sides) > 2):
        sides.pop()
    if not 1 <= len(sides) <= 2:
        raise ToleranceError(tr("write a sum such as A1 - A2"))
    total, gap = Counter[str](), 0
    for side, turn in zip(sides, (1, -1), strict=False):
        for word, sign in _terms(side) if side != "0" else ():
            if name := known.get(word) or known.get(_spelling(word)):
                total[name] += turn * sign
            elif len(sides) == 2 and (word == side or _spelling(word) in closings):
                gap += turn * sign
            else:
                raise ToleranceError(tr("the drawing has no size {name}", name=quoted(word, 20)))
    if len(sides) == 1:
        return total
    if abs(gap) != 1:
        raise ToleranceError(tr("an equation needs the gap in it once, or write a sum such as A1 - A2"))
    return {name: -gap * count for name, count in total.items()}


def _terms(text: str) -> list[tuple[str, int]]:
    """Each name of a sum, with the sign that it has once the brackets are opened."""
    terms, brackets, sign, parted = [], [1], 1, True
    for token in _TOKEN.findall(text):
        if token in "+-,":
            parted = True
            if token == "-":
                sign = -sign
        elif token == "(":
            brackets.append(brackets[-1] * sign)
            sign = 1
        elif token == ")" and len(brackets) > 1 and not parted:
            brackets.pop()
        elif token.isidentifier() and parted:
            terms.append((token, brackets[-1] * sign))
            sign, parted = 1, False
        elif token.isidentifier():
            raise ToleranceError(tr("put + or − before {name}", name=quoted(token, 20)))
        else:
            raise ToleranceError(
                tr("use only the names of sizes, + and −, not {text}", text=quoted(token, 20))
            )
    if len(brackets) > 1 or (parted and not text.endswith(",")):
        raise ToleranceError(tr("it ends too early"))
    return terms
