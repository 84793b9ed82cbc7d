"""Rows and manifests store English. This makes such a text a `Phrase` again, which shows in any language."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache, reduce

from toltools.solver.base.language import Phrase, StoredPhrase

YES, NO = Phrase("yes", context="option"), Phrase("no", context="option")
PER_MILLION = Phrase("per million", context="unit")

_WORD = re.compile(r"[a-z]{2}")
_ONE_WORD = ("name", "other", "closing", "number", "count", "unit")  #: other placeholders take any text
_OF_A_MEMBER = ("direction", "left-out", "not-swapped")  #: mistakes in which one word is a member's name

#: The texts that have placeholders, by their context. Whatever fills them here is not used.
_PATTERNS = {
    "": (
        Phrase("{label} ({number} decimals)", label="", number=""),
        Phrase("Sensitivity ∂{closing}/∂{name}", closing="", name=""),
        Phrase("Chain of {name}", name=""),
        Phrase("Nominal size of {name}", name=""),
        Phrase("Tolerance of {name}", name=""),
        Phrase("Upper deviation of {name}", name=""),
        Phrase("Lower deviation of {name}", name=""),
    ),
    "unit": (
        Phrase("{unit} per degree", context="unit", unit=""),
        Phrase("{unit} per mm", context="unit", unit=""),
    ),
    "option": (Phrase("line {number}", context="option", number=""),),
    "slip": (
        Phrase("{names}, or {others}", context="slip", names="", others=""),
        Phrase("{name} and {other}", context="slip", name="", other=""),
    ),
    "given": (
        Phrase("part {number}", context="given", number=""),
        Phrase("process of {name}", context="given", name=""),
        Phrase("{count} gearboxes", context="given", count=""),
        Phrase("{count} units", context="given", count=""),
        Phrase("hole = {hole}; shaft = {shaft}", context="given", hole="", shaft=""),
        Phrase("k = {scatter}, α = {asymmetry}", context="given", scatter="", asymmetry=""),
    ),
}


@cache
def _expression(message: str) -> re.Pattern[str]:
    def group(found: re.Match[str]) -> str:
        return f"(?P<{found[1]}>{'[^ ]+' if found[1] in _ONE_WORD else '.+'})"

    return re.compile(re.sub(r"\\\{(\w+)\\\}", group, re.escape(message)))


def filled_pattern(english: str, context: str = "") -> Phrase | None:
    """The phrase with placeholders that gave this text, if there is one."""
    for pattern in _PATTERNS[context]:
        if found := _expression(pattern.message).fullmatch(english):
            values = found.groupdict()
            if "label" in values:
                values["label"] = restored(values["label"])
            for name in values.keys() & {"names", "others"}:
                values[name] = filled_pattern(values[name], context) or values[name]
            return StoredPhrase(pattern.message, context=context, **values)
    return None


@lru_cache(maxsize=2048)
def restored(english: str, context: str = "") -> str:
    """A stored text of a key: a quantity's label, or with that context a "unit", an "option" or a "slip".

    Example:
        >>> from toltools.solver.base.language import using_language
        >>> with using_language("cs"):
        ...     print(restored("Nominal size of A1"))
        Jmenovitý rozměr A1
    """
    if phrase := filled_pattern(english, context):
        return phrase
    if not _WORD.search(english):
        return english
    return StoredPhrase(english.replace("{", "{{").replace("}", "}}"), context=context)


def restored_place(mistake: str, where: str) -> str:
    """The stored `where` of a slip. A member's name stays as it is, even if it is a word such as "shaft"."""
    return where if mistake in _OF_A_MEMBER and " " not in where else restored(where, "slip")


def line_number(number: int) -> Phrase:
    """What a line of somebody's working is called."""
    return Phrase("line {number}", context="option", number=number)


def either(groups: Sequence[Sequence[str]]) -> str:
    """Members and pairs of members, one of which a slip concerns: `A1, or cover1 and cover2`."""

    def both(name: str, other: str) -> str:
        return Phrase("{name} and {other}", context="slip", name=name, other=other)

    def one_of(names: str, others: str) -> str:
        return Phrase("{names}, or {others}", context="slip", names=names, others=others)

    return reduce(one_of, (reduce(both, group) for group in groups))
