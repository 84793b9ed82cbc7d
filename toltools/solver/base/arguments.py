"""Takes the arguments of public calls in the forms that Python users have them, and refuses the rest."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from toltools.solver.base.errors import ToleranceError, quoted, require_choice
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import finite_number


def whole_number(what: str, value: object, least: int, most: int) -> int:
    """A count between two bounds. `1e6` and NumPy's integers will do."""
    number = value if type(value) is int else finite_number(what, value)
    if number != int(number) or not least <= number <= most:
        raise ToleranceError(
            tr(
                "{what} must be a whole number from {least} to {most}, not {value}.",
                what=what,
                least=least,
                most=f"{most:.10g}",
                value=quoted(value),
            )
        )
    return int(number)


def switch(what: str, value: object) -> bool:
    """True or False. Text is refused, since "no" would count as true."""
    if is_switch(value) or (type(value) is int and value in (0, 1)):
        return bool(value)
    if value is None:
        return False
    raise ToleranceError(
        tr("{what} must be True or False, not {value}.", what=what, value=quoted(repr(value)))
    )


def is_switch(value: object) -> bool:
    """Whether the value is Python's or NumPy's True or False."""
    return type(value).__name__ in ("bool", "bool_")


def is_series(value: object) -> bool:
    """Whether the value is a list, an array, a generator or the like, and not a single thing."""
    if isinstance(value, str | bytes | Mapping) or getattr(value, "ndim", 1) == 0:
        return False
    return isinstance(value, Iterable)


def items_of(value: Any) -> list[Any]:
    """The items of a series. A single thing is a series of one, and None is an empty one."""
    if value is None:
        return []
    return list(value) if is_series(value) else [value]


def member_name(value: object, members: Collection[str]) -> str:
    """The name of one of the members, from text or a SymPy symbol."""
    name = str(value) if isinstance(value, str) or getattr(value, "is_Symbol", False) is True else value
    if not (isinstance(name, str) and name in members):
        require_choice(tr("member"), name, members)
    return str(name)


def member_names(value: object, members: Collection[str]) -> list[str]:
    """The names of some of the members, from one name or any series of them. A dictionary may switch some off."""
    names = items_of(value)
    if isinstance(value, Mapping):
        names = [name for name, wanted in value.items() if not is_switch(wanted) or wanted]
    return list(dict.fromkeys(member_name(name, members) for name in names))


def require_type(what: str, value: object, kind: type | tuple[type, ...], example: str) -> None:
    """Refuse an argument of another type, and show what to write."""
    if not isinstance(value, kind):
        raise TypeError(
            tr(
                "{what} cannot be {value}. Write something like {example}.",
                what=what,
                value=quoted(repr(value)),
                example=example,
            )
        )
