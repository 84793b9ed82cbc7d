"""argparse's own words, in our catalogues. Python ships no translation of them."""

import argparse
import re
from collections.abc import Iterator
from contextlib import contextmanager

from toltools.solver.base.language import Phrase, translated

_WORDS = (
    Phrase("usage: "),
    Phrase("options"),
    Phrase("positional arguments"),
    Phrase("show this help message and exit"),
    Phrase("%(prog)s: error: %(message)s\n"),
    Phrase("argument %(argument_name)s: %(message)s"),
    Phrase("the following arguments are required: %s"),
    Phrase("unrecognized arguments: %s"),
    Phrase("expected one argument"),
    Phrase("expected at least one argument"),
    Phrase("not allowed with argument %s"),
    Phrase("ambiguous option: %(option)s could match %(matches)s"),
    Phrase("invalid %(type)s value: %(value)r"),
    Phrase("invalid choice: %(value)r (choose from %(choices)s)"),
)
_PLACEHOLDER = re.compile(r"%(?:\(\w+\))?.?")


def _word(english: str) -> str:
    """A translation with other placeholders than its English would crash argparse."""
    if english not in _WORDS:
        return english
    word = translated(english)
    return word if sorted(_PLACEHOLDER.findall(word)) == sorted(_PLACEHOLDER.findall(english)) else english


@contextmanager
def argparse_translated() -> Iterator[None]:
    """argparse looks its words up by the system's locale. For a while, it asks our catalogues instead."""
    names = vars(argparse)
    before = names["_"]
    names["_"] = _word
    try:
        yield
    finally:
        names["_"] = before
