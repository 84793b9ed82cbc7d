"""The errors that bad input raises, and help in wording them."""

import errno
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from typing import Any

from toltools.solver.base.language import Verbatim, decimal_sign, shown_text, tr, tr_plural


class ToleranceError(ValueError):
    """Bad input. The message names the cause and the mend. It is a `ValueError`.

    Example:
        >>> from toltools import dim
        >>> try:
        ...     dim("20 ±")
        ... except ToleranceError as error:
        ...     print(error)
        Cannot read "20 ±" as a dimension. A deviation is missing after "±".
    """

    def _render_traceback_(self) -> list[str]:
        """In a notebook, show the message alone: the fault is in the input, not in these frames."""
        return [f"ToleranceError: {self}"]


class GeometryError(ToleranceError):
    """The formula, or its derivative, has no value at these sizes."""


class InfeasibleError(ToleranceError):
    """The known members leave no tolerance for a sought one. It is a `ToleranceError`.

    Args:
        message: What is wrong, and how to mend it.
        budget: Who uses how much of the required tolerance. It stays as `.budget`.

    Example:
        >>> from toltools import Chain
        >>> try:
        ...     Chain("A - B", A="50 ±0.2", B="?").solve_for("B", "30 ±0.1")
        ... except InfeasibleError as error:
        ...     print(error.shortfall)
        0.2
    """

    def __init__(self, message: str, budget: Any = None) -> None:
        super().__init__(message)
        self.budget = budget

    @property
    def shortfall(self) -> float:
        """By how much the known members exceed the required tolerance."""
        return float(-self.budget.left)


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put the place, such as a file's name, before the message of an error raised within."""
    try:
        yield
    except ToleranceError as error:
        error.args = (f"{place}: {error}" if place else str(error),)
        raise


def cause_of(error: OSError) -> str:
    """Why a file could not be read or written. The system's own words for it are English."""
    causes = {
        errno.ENOENT: tr("No such file or directory"),
        errno.EACCES: tr("Permission denied"),
        errno.EPERM: tr("Operation not permitted"),
        errno.EEXIST: tr("File exists"),
        errno.EISDIR: tr("Is a directory"),
        errno.ENOTDIR: tr("Not a directory"),
        errno.ENOSPC: tr("No space left on device"),
        errno.EROFS: tr("Read-only file system"),
        errno.ENAMETOOLONG: tr("File name too long"),
    }
    return causes.get(error.errno or 0) or error.strerror or str(error)


def quoted(text: object, limit: int = 60) -> str:
    """A user's text in quotes, cut short enough for a message."""
    shown = " ".join(str(text).split())
    if len(shown) > limit:
        shown = shown[: limit - 1] + "…"
    return tr('"{text}"', text=Verbatim(shown))


def listed(words: Iterable[str], last: str = "and", limit: int = 12) -> str:
    """`a, b and c` for a reader, cut short after `limit` words. `last` is "and" or "or"."""
    items = [shown_text(word) for word in words]
    if len(items) > limit:
        more = len(items) - limit
        items = [*items[:limit], tr_plural("{count} more", "{count} more", more)]
    if len(items) < 2:
        return items[0] if items else ""
    has_commas = decimal_sign() == "," and any(re.search(r"\d,\d", item) for item in items)
    others = Verbatim(("; " if has_commas else ", ").join(items[:-1]))
    if last == "or":
        return tr("{others} or {last}", others=others, last=items[-1])
    return tr("{others} and {last}", others=others, last=items[-1])


def closest(word: str, choices: Iterable[str], cutoff: float = 0.5) -> str | None:
    """The choice that a misspelt word most likely means, if any is close."""
    by_lower = {choice.lower(): choice for choice in choices}
    close = get_close_matches(word.lower(), by_lower, n=1, cutoff=cutoff)
    return by_lower[close[0]] if close else None


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence that suggests the closest choice, or nothing if none is close."""
    close = closest(word, choices)
    return " " + tr("Did you mean {word}?", word=Verbatim(close)) if close else ""


def require_choice(what: str, value: object, choices: Iterable[str]) -> None:
    """Refuse an option that is not among the choices. `what` is the option's name, in the reader's language."""
    options = list(choices)
    if not isinstance(value, str | None) or value not in options:
        names = listed(map(quoted, options), "or", limit=40)
        raise ToleranceError(
            tr("Unknown {what} {value}. Choose {names}.", what=what, value=quoted(value), names=names)
        )
