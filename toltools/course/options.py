"""A choice as a key stores it: the options in the order of one sheet, and how a student may name them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from string import ascii_lowercase
from typing import Any, NamedTuple

from toltools.course.quantity import Code, Picked
from toltools.course.task_kinds.stored_words import restored
from toltools.solver.base.language import ENGLISH, Phrase, languages, sentences, tr, using_language
from toltools.solver.base.spelling import folded
from toltools.solver.working.table import Table

_FIGURE = re.compile(r"(?:ø|it)?([+-]?\d+(?:\.\d+)?)(?:mm)?")
_JOINERS = re.compile(r"(?<=\w)[-|/](?=[^\W\d])")


class Offered(NamedTuple):
    """One option of a sheet. `choices.Option` tells what the fields mean."""

    text: str
    key: str = ""
    also: Sequence[str] = ()
    when: str = ""


def plain(text: str) -> str:
    """A text without what students vary: case, accents, spaces, the decimal sign, brackets and a full stop.

    Example:
        >>> plain(" (Válcovitost  0,1). ")
        'valcovitost0.1'
    """
    letters = folded(text).translate(str.maketrans("−–⌀∅,", "--øø."))
    return re.sub(r"[\s()\"'„“”]", "", letters).rstrip(".")


def _is_meant(text: str, typed: str) -> bool:
    """Whether a plain text is the figure that an option is, or the option without its hyphens, bars and slashes.

    Example:
        >>> _is_meant("IT8", "8"), _is_meant("0.30", "0.3mm"), _is_meant("A | B", "ab"), _is_meant("A | B", "a-b")
        (True, True, True, False)
    """
    offered, given = _FIGURE.fullmatch(plain(text)), _FIGURE.fullmatch(typed)
    if offered and given:
        return float(offered[1]) == float(given[1])
    return typed == _JOINERS.sub("", plain(text))


@dataclass(frozen=True)
class Choice(Picked):
    """One of several options. The code of an option is its place on the sheet, counted from 1."""

    options: Sequence[Offered] = ()

    kind = "choice"
    noun = Phrase("an option")
    how = Phrase("one option")

    @cached_property
    def letters(self) -> Sequence[str]:
        """What stands before each option. That is a number where a letter could be taken for another option."""
        letters = ascii_lowercase[: len(self.options)]
        with using_language(ENGLISH):
            named = {plain(text) for option in self.options for text in (option.text, *option.also)}
        numbers = [str(place) for place in range(1, len(self.options) + 1)]
        return numbers if named & set(letters) else list(letters)

    def spellings(self, language: str = ENGLISH) -> list[set[str]]:
        """For each option, every plain text that names it on a sheet in that language."""
        with using_language(language):
            return [
                {plain(str(text)) for text in (letter, option.text, f"{letter}) {option.text}", *option.also)}
                for letter, option in zip(self.letters, self.options, strict=True)
            ]

    def read(self, text: str) -> Code | None:
        """The option that a letter or a text names, in any language. A loose spelling counts if it fits only one."""
        typed = plain(text)
        if code := self._named(typed, ENGLISH):
            return code
        with using_language(ENGLISH):
            meant = [place for place, option in enumerate(self.options, 1) if _is_meant(option.text, typed)]
        if len(meant) == 1:
            return Code(meant[0])
        return next(filter(None, (self._named(typed, language) for language in languages())), None)

    def _named(self, typed: str, language: str) -> Code | None:
        places = (place for place, named in enumerate(self.spellings(language), 1) if typed in named)
        return next(map(Code, places), None)

    def why_unreadable(self, text: str) -> str:
        """What to type instead."""
        return tr("not an option: give one of {letters}", letters=", ".join(self.letters))

    def option(self, code: float) -> Offered:
        """The option with this code."""
        return self.options[int(code) - 1]

    def show(self, value: float) -> str:
        """The text of an option."""
        return self.option(value).text

    def labelled(self, code: float) -> str:
        """An option as a sheet prints it, such as `b) RSS`."""
        return sentences(f"{self.letters[int(code) - 1]})", self.show(code))

    def lines(self) -> list[str]:
        """All the options as a sheet prints them."""
        return [self.labelled(place) for place in range(1, len(self.options) + 1)]

    def table(self) -> Table:
        """The options under the question."""
        return Table([self.label], [(line,) for line in self.lines()])

    def as_dict(self) -> dict[str, Any]:
        """The choice as a manifest stores it."""
        options = [{name: value for name, value in o._asdict().items() if value} for o in self.options]
        return {**super().as_dict(), "options": options}

    @classmethod
    def from_dict(cls, stored: Mapping[str, Any]) -> "Choice":
        """The choice from a manifest."""
        options = tuple(
            Offered(**{**o, "text": restored(o["text"], "option"), "also": tuple(o.get("also", ()))})
            for o in stored["options"]
        )
        return cls(stored["name"], stored["label"], points=stored["points"], options=options)
