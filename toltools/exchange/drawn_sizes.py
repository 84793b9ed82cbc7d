"""The sizes of a task file, from which each student's numbers are drawn."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from random import Random
from typing import Any

from toltools.course.task import Given
from toltools.course.task_kinds.textbook import between, pick
from toltools.exchange.storage.decoding import check_keys
from toltools.solver.base.errors import ToleranceError, listed, located, quoted
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.base.numbers import as_fraction, finite_number, format_number
from toltools.solver.core.dimension import DEGREE, PURE, Dimension
from toltools.solver.formulas import evaluation
from toltools.solver.formulas.formula import Formula
from toltools.solver.formulas.parser import normal_name, parse
from toltools.solver.reading.sizes import dim

MAX_MEMBERS = 30
_RANGE_KEYS = {
    "nominal": (str, list, int, float),
    "step": (str, int, float),
    "deviations": (str, list),
    "plus": str,
}

Drawer = Callable[[Random, Given], str]  #: draws one size, after the sizes above it


def read_sizes(
    members: Mapping[str, Any], required: Any, table: str
) -> tuple[Callable[[Random], Given], str]:
    """Read what a task file says of its sizes.

    Args:
        members: Each name → one size, a list of sizes, a range, or "?".
        required: The closing member in one of those forms, or None.
        table: The heading that the members stand under, for messages.

    Returns:
        A function that draws the members, and "required" if one is sought; and the name of that one, or nothing.

    Example:
        >>> longer = {"plus": "A", "nominal": 0.5, "deviations": "±0.1"}
        >>> draw, _ = read_sizes({"A": "20 ±0.2", "B": longer}, None, "[members]")
        >>> draw(Random(0))
        {'A': '20 ±0.2', 'B': '20.5 ±0.1'}
    """
    if len(members) > MAX_MEMBERS:
        raise ToleranceError(tr("A task may have {max_members} members at most.", max_members=MAX_MEMBERS))
    sought, drawers = _sought(members, required, table), dict[str, Drawer]()
    for name, entry in [*members.items(), *([("required", required)] if sought else [])]:
        if name == sought:
            drawers[name] = _always(entry.replace(" ", ""))
            continue
        with located(name if name == "required" else tr("Member {name}", name=Verbatim(name))):
            drawers[name] = _drawer(entry, [above for above in drawers if above != sought])

    def draw(chance: Random) -> Given:
        given: dict[str, str] = {}
        for name, drawer in drawers.items():
            given[name] = drawer(chance, given)
        return given

    return draw, sought


def _sought(members: Mapping[str, Any], required: Any, table: str) -> str:
    """The member that is written as "?", or nothing."""
    open_sizes = {name: size for name, size in members.items() if isinstance(size, str) and "?" in size}
    if not open_sizes:
        if required is not None:
            raise ToleranceError(tr('required is of use only if a member is sought. Write that one as "?".'))
        return ""
    if len(open_sizes) > 1:
        raise ToleranceError(
            tr("Only one member can be sought, not {open_sizes}.", open_sizes=listed(open_sizes))
        )
    ((name, size),) = open_sizes.items()
    if size.replace(" ", "") not in ("?", "?°"):
        raise ToleranceError(
            tr(
                'The student finds the nominal of {name} too. Write "?", or "?°" for an angle.',
                name=Verbatim(name),
            )
        )
    if required is None or "required" in members:
        raise ToleranceError(
            tr(
                '{name} is sought, so the closing member must be given above {table}, as in required = "0.2 ±0.1".',
                name=Verbatim(name),
                table=table,
            )
        )
    return str(name)


def _always(size: str) -> Drawer:
    return lambda *_: size


def _drawer(entry: Any, above: list[str]) -> Drawer:
    """One fixed size, a list of sizes, or a range of nominals with a list of deviations."""
    if isinstance(entry, dict):
        return _range_drawer(entry, above)
    options = [str(_metric(size)) for size in (entry if isinstance(entry, list) and entry else [entry])]
    return lambda chance, _: pick(chance, options)


def _range_drawer(entry: dict[str, Any], above: list[str]) -> Drawer:
    check_keys(entry, _RANGE_KEYS, ("nominal", "deviations"))
    nominal = entry["nominal"]
    span = _metric("..".join(map(str, nominal)) if isinstance(nominal, list) else nominal)
    step = float(finite_number("step", entry.get("step", 1))) if span.tolerance else span.nominal or 1
    endings = [entry["deviations"]] if isinstance(entry["deviations"], str) else entry["deviations"]
    if not endings:
        raise ToleranceError(tr('Its list of deviations is empty. Give one or more, as in ["±0.1", "h9"].'))
    if span.tolerance and not 1e-6 <= step <= span.tolerance:
        unsaid = "" if "step" in entry else tr("Without a step, the nominals go up by 1.")
        needed = tr(
            "It needs a positive step of at most {width}, which is the width of its range of nominals.",
            width=format_number(span.tolerance),
        )
        raise ToleranceError(f"{unsaid} {needed}".lstrip())
    form = {DEGREE: "{}° {}", PURE: "{} {} [-]"}.get(span.unit, "{} {}")
    plus = _sum_of(entry["plus"], above) if "plus" in entry else None
    for ending in endings if plus is None else ():
        _metric(form.format(format_number(span.max), ending))

    def draw(chance: Random, given: Given) -> str:
        size = between(chance, span.min, span.max, step) if span.tolerance else span.nominal
        if plus is not None:
            size = float(as_fraction(size) + _at_the_nominals(plus, given))
        return str(_metric(form.format(format_number(size), pick(chance, endings))))

    return draw


def _sum_of(text: str, above: list[str]) -> Formula:
    formula = parse(text)
    if not formula.linear or "=" in text:
        raise ToleranceError(
            tr('plus must be a sum of sizes, such as "A1 + A2", not {text}.', text=quoted(text))
        )
    if others := [name for name in formula.names if name not in map(normal_name, above)]:
        raise ToleranceError(
            tr(
                "plus names {others}. It can name only sizes that stand above this one, and are not sought.",
                others=listed(others),
            )
        )
    return formula


def _at_the_nominals(formula: Formula, given: Given) -> Fraction:
    sizes = {normal_name(name): size for name, size in given.items()}
    nominals = {name: dim(sizes[name]).exact.nominal for name in formula.names}
    return as_fraction(evaluation.trace(formula, nominals, evaluation.EXACT)[-1])


def _metric(size: Any) -> Dimension:
    found = dim(size)
    if found.inches:
        raise ToleranceError(
            tr("Tasks are marked in millimetres, and {size} is in inches. Convert it.", size=quoted(size))
        )
    return found
