"""A pseudo-language: English with a mark on every small letter. Plain words in its output bypassed the catalogue.

`python tests/pseudo.py DIR` writes it, for `TOLTOOLS_LOCALE=DIR toltools … --lang eo`.
"""

import re
import sys
from html import unescape
from pathlib import Path

if __name__ == "__main__":
    sys.path.append(str(Path(__file__).parents[1] / "scripts"))

from babel.messages import Catalog
from catalogues import compiled, forms
from marked_texts import texts_by_part

from toltools.solver.base.language import DECIMAL_SIGN

CODE = "eo"  # gettext needs a real code, and no catalogue of ours has this one
_MARKED = str.maketrans("abcdefghijklmnopqrstuvwxyz", "áƀčďéƒĝĥíĵķĺɱňóƥɋřšťúṽŵẋýž")
_PLACEHOLDER = re.compile(r"(\{\w+\}|%\(\w+\)[sr]|%s)")
_UNSEEN = re.compile(r"<(style|script)\b.*?</\1>|<[^<>]*>", re.S)
#: Units, functions and symbols that are the same in every language.
SYMBOLS = {"sin", "cos", "tan", "asin", "acos", "atan", "sqrt", "abs", "exp", "log", "hypot", "min", "max"}
SYMBOLS |= {"rad", "ppm", "toltools", "alpha", "beta", "gamma", "phi", "psi", "theta"}


def disguised(english):
    pieces = _PLACEHOLDER.split(english)
    pieces[::2] = [re.sub(r"(?<=\d)\.(?=\d)", ",", piece.translate(_MARKED)) for piece in pieces[::2]]
    return "".join(pieces)


def write(folder):
    catalogue = Catalog(locale=CODE)
    for texts in texts_by_part().values():
        for context, english in texts:
            strings = tuple(map(disguised, forms(english)))
            if context == DECIMAL_SIGN.context:
                strings = (",",)
            catalogue.add(english, strings if len(strings) == 2 else strings[0], context=context or None)
    path = Path(folder, CODE, "LC_MESSAGES", "all.mo")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(compiled(catalogue))


def seen_in(html):
    """What a reader sees of a page or an SVG."""
    return unescape(_UNSEEN.sub(" ", html))


def leaks(text, allowed=()):
    """The English words and the numbers with a decimal point. `allowed` is what the user typed, such as names."""
    for own in sorted(allowed, key=len, reverse=True):
        text = re.sub(rf"(?<!\w){re.escape(own)}(?!\w)", " ", text)
    words = re.findall(r"(?<![^\W\d_])[A-Za-z][a-z]{2,}(?![^\W\d_])", text)
    points = re.findall(r"(?<![\w.])\d+\.\d+(?!\.?\d)", text)
    return sorted({*words, *points} - SYMBOLS)


if __name__ == "__main__":
    write(sys.argv[1])
