"""Texts that are made in one language and read in another.

A flag on a student's work is read by the student and by the teacher, and again at a later grading. So it is a
`Phrase`, and so is each part of it that depends on the language.
"""

from collections.abc import Iterable, Mapping
from typing import Any, Self

from toltools.solver.base.errors import quoted
from toltools.solver.base.language import (
    ENGLISH,
    Phrase,
    StoredPhrase,
    Verbatim,
    current_language,
    using_language,
)


def cited(text: str, limit: int = 60) -> Phrase:
    """As `quoted`, for a reader who is not known yet."""
    with using_language(ENGLISH):
        return Phrase('"{text}"', text=Verbatim(quoted(text, limit)[1:-1]))


def several(words: Iterable[str], last: str = "and", limit: int = 12) -> str:
    """As `listed`, for a reader who is not known yet. There is at least one word.

    Example:
        >>> print(several("abcd", limit=2))
        a, b and 2 more
    """
    items = [word if isinstance(word, Phrase) else Verbatim(word) for word in words]
    if len(items) > limit:
        items[limit:] = [Phrase("{number} more", number=len(items) - limit)]
    text: str = items[0]
    for item in items[1:-1]:
        text = Phrase("{others}, {next}", others=text, next=item)
    if len(items) == 1:
        return text
    if last == "or":
        return Phrase("{others} or {last}", others=text, last=items[-1])
    return Phrase("{others} and {last}", others=text, last=items[-1])


def taken_apart(phrase: Phrase) -> dict[str, Any]:
    """A phrase as JSON, from which `put_together` makes it again."""
    values = {name: taken_apart(v) if isinstance(v, Phrase) else v for name, v in phrase.values.items()}
    return {"message": phrase.message, "context": phrase.context, "values": values}


def put_together(parts: Mapping[str, Any]) -> Phrase:
    """The phrase that was taken apart."""
    values = {
        name: put_together(value) if isinstance(value, dict) else Verbatim(value)
        for name, value in parts["values"].items()
    }
    return StoredPhrase(parts["message"], context=parts["context"], **values)


class AsAssigned(Phrase):
    """A text of the course as a manifest has it. Other languages have only the course's present wording."""

    present: str

    @classmethod
    def of(cls, stored: str, present: str) -> Self:
        """The text that reads `stored` in English."""
        text = cls("{stored}", stored=stored)
        text.present = present
        return text

    def __str__(self) -> str:
        return str(self.values["stored"] if current_language() == ENGLISH else self.present)
