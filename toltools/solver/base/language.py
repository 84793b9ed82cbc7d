"""The language of all that the program shows, from gettext catalogues.

Inside the program, names and values are English and numbers have a decimal point. They take the reader's
form only where they are shown.
"""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache, lru_cache
from gettext import GNUTranslations, NullTranslations
from pathlib import Path
from string import Formatter
from struct import error as StructError

ENGLISH = "en"
LANGUAGE_VARIABLE = "TOLTOOLS_LANG"  #: the language to begin with; the system's locale has no say
FOLDER_VARIABLE = "TOLTOOLS_LOCALE"  #: a folder with catalogues of one's own
SHIPPED = Path(__file__).parents[2] / "locale"

_QUOTED_OR_POINT = re.compile(
    r"""
    (?<!\d) "[^"]*" | „[^“]*“                                         # after a digit, " is seconds
    | (?<![a-z_\d]) (?<!\w\.) (?P<whole>\d+) \. (?=\d+ (?!\d|\.\w))   # not in 5.2.1, v1.2 or 1.5.csv
    | (?<![^\s±+−/-]) (?P<bare>\.) (?=\d)                            # .002, as inches are written
    """,
    re.VERBOSE,
)
_COMMA_BETWEEN_NUMBERS = re.compile(r"(?<=\d), (?=[-−+±]?\d)")


class Verbatim(str):
    """Text that is shown as it stands: a user's own words, such as "bolt 8.8", or a finished message."""

    def __str__(self) -> str:
        return self


@dataclass(frozen=True, eq=False)
class _Language:
    code: str
    catalogue: NullTranslations
    decimal_sign: str


_current: _Language | None = None
_making_phrase = ContextVar("making_phrase", default=False)  #: English for this thread alone


def _catalogue_files() -> list[Path]:
    """The compiled catalogues, each in a folder CODE/LC_MESSAGES. The user's own come first."""
    own = os.environ.get(FOLDER_VARIABLE)
    folders = [Path(own), SHIPPED] if own else [SHIPPED]
    return [file for folder in folders for file in sorted(folder.glob("*/LC_MESSAGES/*.mo"))]


def languages() -> list[str]:
    """The codes of the languages that there are."""
    return [ENGLISH, *sorted({file.parts[-3] for file in _catalogue_files()} - {ENGLISH})]


@cache
def _load(code: str) -> _Language:
    catalogue = NullTranslations()
    if code == ENGLISH:
        return _Language(code, catalogue, ".")
    for file in _catalogue_files():
        if file.parts[-3] == code:
            try:
                with file.open("rb") as stream:
                    catalogue.add_fallback(GNUTranslations(stream))
            except (OSError, ValueError, LookupError, StructError):
                print(tr("Cannot read the catalogue {file}. Compile it again.", file=file), file=sys.stderr)
    sign = catalogue.pgettext(DECIMAL_SIGN.context, ".").strip()
    return _Language(code, catalogue, "," if sign == "," else ".")


def read_language(code: object) -> str:
    """The code of a language that there is, as its catalogues spell it."""
    from toltools.solver.base.errors import ToleranceError, listed, quoted  # it imports this module

    typed = code.strip().lower().replace("-", "_") if isinstance(code, str) else ""
    if typed == ENGLISH:
        return ENGLISH
    known = {language.lower(): language for language in languages()}
    for spelling in (typed, typed.partition("_")[0], {"cz": "cs"}.get(typed)):
        if spelling in known:
            return known[spelling]
    choices = listed(map(quoted, known.values()), "or")
    raise ToleranceError(tr("Unknown language {code}. Choose {choices}.", code=quoted(code), choices=choices))


def set_language(code: str) -> None:
    """Choose the language of all that is shown from now on. Values that a program reads stay as they are.

    Args:
        code: "cs" for Czech, or "en" for English.

    Raises:
        ToleranceError: If there is no such language.

    Example:
        >>> from toltools import dim, set_language
        >>> set_language("cs")
        >>> dim("20 ±0.1")
        20 ±0,1
        >>> set_language("en")
    """
    global _current
    _current = _load(read_language(code))


def _language() -> _Language:
    global _current
    if _making_phrase.get():
        return _load(ENGLISH)
    if _current is None:
        from toltools.solver.base.errors import located  # it imports this module

        _current = _load(ENGLISH)  # for the message, if the variable names no language
        with located(LANGUAGE_VARIABLE):
            _current = _load(read_language(os.environ.get(LANGUAGE_VARIABLE) or ENGLISH))
    return _current


def current_language() -> str:
    """The code of the language in use."""
    return _language().code


@contextmanager
def using_language(code: str) -> Iterator[None]:
    """Use another language for a while. `code` is English or one that `read_language` gave."""
    global _current
    before, _current = _current, _load(code)
    try:
        yield
    finally:
        _current = before


def decimal_sign() -> str:
    """The point or the comma."""
    return _language().decimal_sign


def shown_text(thing: object) -> str:
    """A thing as text for a reader: a `Phrase` is translated, and numbers get the language's decimal sign.

    `Verbatim` text, paths and whatever stands in quotes stay as they are.

    Example:
        >>> with using_language("cs"):
        ...     print(shown_text('0.1..0.2 and -1.5, 2 in "part 1.2" of section 5.2.1'))
        0,1..0,2 and -1,5; 2 in "part 1.2" of section 5.2.1
    """
    if _language().decimal_sign == ".":
        return str(thing)
    if not isinstance(thing, str) and isinstance(thing, os.PathLike | Exception):
        return Verbatim(thing)
    text = str(thing)
    return text if isinstance(text, Verbatim) else _with_commas(text)


@lru_cache(maxsize=4096)  # a label is measured several times before it is drawn
def _with_commas(text: str) -> Verbatim:
    def with_sign(match: re.Match[str]) -> str:
        if match["whole"] or match["bare"]:
            return f"{match['whole'] or 0},"
        return match[0]

    changed = _QUOTED_OR_POINT.sub(with_sign, text)
    if changed != text:
        changed = _COMMA_BETWEEN_NUMBERS.sub("; ", changed)
    return Verbatim(changed)


def placeholders(pattern: str) -> set[str]:
    """The names in braces. Anything more in a pair of braces is a ValueError."""
    names = set()
    for _, name, spec, conversion in Formatter().parse(pattern):
        if name is None:
            continue
        if not name.isidentifier() or spec or conversion:
            raise ValueError(pattern)
        names.add(name)
    return names


@cache
def _fits(translation: str, english: str, optional: str) -> bool:
    """Whether a translation has the placeholders of its English. An editor saves one that has not."""
    try:
        return bool(translation) and placeholders(translation) ^ placeholders(english) <= {optional}
    except ValueError:
        return False


def _filled(pattern: str, values: dict[str, object]) -> str:
    if _language().code == ENGLISH:
        return pattern.format_map(values)
    return Verbatim(pattern.format_map({name: shown_text(value) for name, value in values.items()}))


def translated(english: str, context: str = "") -> str:
    """The translation of a text that is marked elsewhere, such as a stored word or a line of a data file."""
    language = _language()
    if language.code == ENGLISH or not english or isinstance(english, Phrase):
        return str(english)
    return _looked_up(language, english, context)


@lru_cache(maxsize=4096)  # gettext asks one catalogue after another
def _looked_up(language: _Language, english: str, context: str) -> Verbatim:
    if context:
        return Verbatim(language.catalogue.pgettext(context, english))
    return Verbatim(language.catalogue.gettext(english))


def tr(message: str, /, *, context: str = "", **values: object) -> str:
    """A message in the reader's language, with values in its {placeholders}.

    `context` tells apart two uses of one English word.

    Example:
        >>> tr("The gap is {size}.", size=0.2)
        'The gap is 0.2.'
    """
    pattern = translated(message, context)
    if pattern != message and not _fits(pattern, message, optional=""):
        pattern = message
    return _filled(pattern, values)


def tr_plural(singular: str, plural: str, count: int, /, **values: object) -> str:
    """Like `tr`, in the form that suits the count. It fills {count} too, unless a value has that name."""
    pattern = _language().catalogue.ngettext(singular, plural, count)
    if not _fits(pattern, plural, optional="count"):
        pattern = singular if count == 1 else plural
    return _filled(pattern, {"count": count, **values})


class Phrase(str):
    """A message that is made long before it is shown, such as a constant. It takes what `tr` takes.

    To a program it is the English text: in a comparison, as a key and in JSON. `str`, `print`, an f-string
    and `shown_text` give it in the reader's language.
    """

    message: str
    context: str
    values: dict[str, object]

    def __new__(cls, message: str, /, *, context: str = "", **values: object) -> "Phrase":
        before = _making_phrase.set(True)
        try:
            phrase = super().__new__(cls, message.format_map(values))
        finally:
            _making_phrase.reset(before)
        phrase.message, phrase.context, phrase.values = message, context, values
        return phrase

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, object]]:
        return (self.message,), {"context": self.context, **self.values}

    def __str__(self) -> str:
        return tr(self.message, context=self.context, **self.values)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)


class StoredPhrase(Phrase):
    """A phrase that is made again from stored text. Its English is marked elsewhere."""


def sentences(*parts: str) -> Phrase:
    """Whole sentences as one `Phrase`. Each is translated by itself, and empty ones are left out."""
    values = {f"part{number}": part for number, part in enumerate(parts) if part}
    return Phrase(" ".join(f"{{{name}}}" for name in values), context="", **values)


DECIMAL_SIGN = Phrase(".", context="decimal sign")
