"""What a table's tolerance columns mean. That is decided once, from all its rows, and never row by row."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from toltools.exchange.chains.vocabulary import MILLIMETRE
from toltools.exchange.stackups.cells import Amount, amount_in
from toltools.exchange.stackups.columns import Columns
from toltools.exchange.stackups.units import Units
from toltools.exchange.storage.grids import Row
from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr

_LARGE = 5  # mm; a whole tolerance of this size may well be in µm


class _Ends(NamedTuple):
    nominal: Fraction
    low: Amount
    high: Amount


def look_like_limits(nominal: Fraction, low: Fraction, high: Fraction) -> bool:
    """Whether two numbers lie round the nominal, or close by it, as limits do and deviations do not."""
    size, (least, most) = abs(nominal), sorted((abs(low), abs(high)))
    if low * high <= 0:
        return False
    return least <= size <= most or _are_close(size, least, most)


def _are_close(nominal: Fraction, *ends: Fraction) -> bool:
    return all(abs(abs(end) - abs(nominal)) <= abs(nominal) / 2 for end in ends)


def settle_conventions(columns: Columns, units: Units, rows: Sequence[Row]) -> None:
    """Give pairs of columns the role that their numbers show, and say how each tolerance column is read."""
    if "lower" in columns and "min" not in columns:
        _settle_lower_and_upper(columns, list(_ends(columns, units, rows, "lower", "upper")))
    if "min" in columns and "lower" not in columns:
        _settle_min_and_max(columns, list(_ends(columns, units, rows, "min", "max")))
    if "lower" in columns and "plus" not in columns:
        _settle_unsigned_lower(columns, list(_ends(columns, units, rows, "lower", "upper")))
    for role in ("upper", "plus", "pm", "tolerance", "band"):
        if role in columns:
            _refuse_bare_micrometres(columns, units, rows, role)


def _nominal(columns: Columns, units: Units, row: Row) -> Amount | None:
    for role in ("nominal", "size", "adds", "subtracts"):
        if text := columns.glance(row, role):
            try:
                return amount_in(text, units.of_size(row, role) or MILLIMETRE)
            except ToleranceError:  # it is refused when its row is read
                return None
    return None


def _ends(columns: Columns, units: Units, rows: Sequence[Row], *roles: str) -> Iterator[_Ends]:
    for row in rows:
        if not (nominal := _nominal(columns, units, row)):
            continue
        low, high = (
            amount_in(columns.glance(row, role), columns[role].heading.unit or nominal.unit) for role in roles
        )
        if low and high:
            yield _Ends(nominal.value, low, high)


def _are_limits(ends: _Ends) -> bool:
    return look_like_limits(ends.nominal, ends.low.value, ends.high.value)


def _settle_lower_and_upper(columns: Columns, rows: Sequence[_Ends]) -> None:
    sized = [ends for ends in rows if ends.nominal]
    is_bare = columns["lower"].heading.ideas == {"lower"}
    is_signed = any(ends.high.sign == "+" for ends in sized)
    is_certain = any(
        abs(ends.nominal) > 1 or ends.low.value < ends.nominal < ends.high.value for ends in sized
    )
    are_close = all(_are_limits(e) and _are_close(e.nominal, e.low.value, e.high.value) for e in sized)
    if is_bare and is_certain and are_close and not is_signed:
        columns.say(
            tr(
                "{lower} and {upper} were read as limits of size, not as deviations, because they lie close to "
                "the nominals.",
                lower=columns["lower"],
                upper=columns["upper"],
            )
        )
        columns.rename("lower", "min")
        columns.rename("upper", "max")


def _settle_min_and_max(columns: Columns, rows: Sequence[_Ends]) -> None:
    sized = [ends for ends in rows if ends.nominal]
    are_small = all(max(abs(ends.low.value), abs(ends.high.value)) < abs(ends.nominal) for ends in sized)
    reach_zero = any(ends.low.value <= 0 <= ends.high.value for ends in sized)
    if reach_zero and are_small and not any(map(_are_limits, sized)):
        columns.say(
            tr(
                "{min} and {max} were read as deviations, not as limits of size, because they lie close to zero.",
                min=columns["min"],
                max=columns["max"],
            )
        )
        columns.rename("min", "lower")
        columns.rename("max", "upper")


def _settle_unsigned_lower(columns: Columns, rows: Sequence[_Ends]) -> None:
    """A "lower tolerance" is often written without its minus. A "lower deviation" never is."""
    lower = columns["lower"]
    if any(ends.low.sign for ends in rows) or not any(ends.low.value for ends in rows):
        return
    if "tol" not in lower.heading.ideas:
        columns.say(
            tr(
                "{lower} has no minus sign in any row, and was read as it stands: above the nominal.",
                lower=lower,
            )
        )
    elif any(ends.low.value >= ends.high.value and ends.low.value for ends in rows):
        columns.rename("lower", "minus")
        columns.rename("upper", "plus")
    else:
        raise columns.refusal(
            tr(
                "The numbers under {lower} have no sign, so they could lie below the nominal or above it.",
                lower=lower,
            ),
            tr("Write each with its sign, as on the drawing."),
        )


def _refuse_bare_micrometres(columns: Columns, units: Units, rows: Sequence[Row], role: str) -> None:
    partner = {"upper": "lower", "plus": "minus"}.get(role, role)
    if units.of_tolerances or "tolerance unit" in columns:
        return
    if columns[role].heading.unit or columns[partner].heading.unit or columns[role].heading.percent:
        return
    texts = [columns.glance(row, one).lstrip("+-±") for row in rows for one in (role, partner)]
    if not all(text.isdigit() for text in texts if text):
        return
    for nominal, low, high in _ends(columns, units, rows, partner, role):
        largest = max(abs(low.value), abs(high.value))
        if nominal and largest >= max(_LARGE * high.unit.scale, abs(nominal) / 5):
            raise columns.refusal(
                tr(
                    "The tolerances under {column} are whole numbers, and large beside their nominals.",
                    column=columns[role],
                ),
                tr("Put their unit into the heading, as [µm], [mm] or [mil]."),
            )
