"""One row's process, from columns for its distribution, capability, σ and mean."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from toltools.exchange.chains.chain_spec import PROCESS_KEYS
from toltools.exchange.chains.vocabulary import coefficient_in, distribution_in
from toltools.exchange.stackups.cells import Amount, amount_in
from toltools.exchange.stackups.columns import Columns
from toltools.exchange.stackups.sizes import Size, Sizes
from toltools.exchange.storage.grids import Row, Unsaved
from toltools.solver.base.errors import ToleranceError, quoted
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_number
from toltools.solver.core.process import DISTRIBUTIONS

_SAME_SIGMA = 0.005  # a typed σ this close to the usual one, relatively, only repeats it
_LEVELS = (1, 12)  # the fewest and most σ that anyone puts into half a tolerance


def settle_sigma(columns: Columns, sizes: Sizes, rows: Sequence[Row]) -> None:
    """Decide whether a bare "sigma" is a level, such as 3, or a standard deviation."""
    if "shift" in columns and columns["shift"].heading.unit:
        raise columns.refusal(
            tr(
                "{column} is a length, but a shift is read as a share of half the tolerance.",
                column=columns["shift"],
            ),
            tr('Give that share without a unit, or give the process mean in a column "mean".'),
        )
    if "sigma" not in columns:
        return
    column, kinds = columns["sigma"], set[str]()
    for row in rows:
        text = columns.glance(row, "sigma")
        try:
            with columns.unsaid():
                size = sizes.read(row)
        except ToleranceError:  # it is refused when its row is read
            continue
        if text and size.field and size.field.tolerance:
            kinds.add(_kind_of_sigma(text, size.field.tolerance / size.unit.scale))
    if column.heading.unit:
        kinds = {"standard deviation"}
    role = kinds.pop() if kinds else "sigma level"
    if kinds or not role or role in columns:
        raise columns.refusal(
            tr(
                "{column} could be the number of σ in half the tolerance, or a standard deviation.",
                column=column,
            ),
            tr('Call it "sigma level" or "standard deviation".'),
        )
    columns.rename("sigma", role)


def _kind_of_sigma(text: str, tolerance: Fraction) -> str:
    level = _level(text)
    could_be_level = level is not None and _LEVELS[0] <= level <= _LEVELS[1]
    could_be_deviation = "σ" not in text and (level is None or level <= tolerance / 2)
    if could_be_level == could_be_deviation:
        return ""
    return "sigma level" if could_be_level else "standard deviation"


def _level(text: str) -> float | None:
    return coefficient_in(text.lower().removesuffix("sigma").strip("±σs "))


def read_process(columns: Columns, row: Row, size: Size, factor: Fraction) -> dict[str, str]:
    """The `PROCESS_KEYS` that the row gives, as typed."""
    process = {key: text for key in PROCESS_KEYS if (text := columns.text(row, key))}
    if "distribution" in process and not distribution_in(process["distribution"]):
        raise ToleranceError(
            tr(
                'The distribution {distribution} is not known. Choose "normal", "uniform" or "triangular", or '
                "delete the row if it is no member.",
                distribution=quoted(process["distribution"]),
            )
        )
    for key in ("shift", "asymmetry"):
        text = process.get(key, "")
        if text.endswith("%") and (share := coefficient_in(text[:-1])) is not None:
            process[key] = format_number(share / 100, 12)
    if not size.field or not size.field.tolerance:
        return process
    tolerance = size.field.tolerance
    if "scatter" not in process and (cp := _capability(columns, row, size, tolerance, process)):
        process["cp"] = format_number(cp, 12)
    if mean := _length(columns, row, "mean", size):
        process |= _asymmetry(columns, mean, size, factor, process)
    return process


def _length(columns: Columns, row: Row, role: str, size: Size) -> Amount | None:
    """A mean or a σ. One that is an unsaved formula is taken to follow from the tolerance."""
    text = "" if isinstance(columns.raw(row, role), Unsaved) else columns.text(row, role).removeprefix("±")
    if not text:
        return None
    amount = amount_in(text, columns[role].heading.unit or size.unit)
    if not amount:
        raise ToleranceError(
            tr("{text} under {column} is not a number.", text=quoted(text), column=columns[role])
        )
    return replace(amount, value=amount.value / columns[role].heading.multiple)


def _positive(columns: Columns, row: Row, role: str) -> float | None:
    text = columns.text(row, role)
    if not text:
        return None
    value = _level(text)
    if value is None or value <= 0:
        raise ToleranceError(
            tr("{text} under {column} must be a positive number.", text=quoted(text), column=columns[role])
        )
    return value


def _capability(
    columns: Columns, row: Row, size: Size, tolerance: Fraction, process: dict[str, str]
) -> float | None:
    """The Cp that other columns give, or None if the row's own Cp or its distribution holds."""
    given, cpk, level = (_positive(columns, row, role) for role in ("cp", "cpk", "sigma level"))
    sigma = _length(columns, row, "standard deviation", size)
    shape = distribution_in(process.get("distribution", "normal")) or "normal"
    if shape != "normal" and (cpk or level):
        columns.say(
            tr("A member that is not normal has the σ of its distribution, whatever its Cpk or sigma level.")
        )
        cpk = level = None
    if cpk and "shift" in process:
        cpk = None if given else cpk / (1 - min(0.99, abs(coefficient_in(process["shift"]) or 0)))
    stated = [cp for cp in (given, level and level / 3, cpk) if cp]
    if given and level and abs(level / 3 - given) > 0.02 and abs(level / 3 - (cpk or given)) > 0.02:
        raise ToleranceError(
            tr(
                "{level} is not three times {cp}. Keep one of the two.",
                level=columns["sigma level"],
                cp=columns["cp"],
            )
        )
    if sigma:
        usual = stated or [1 / DISTRIBUTIONS[shape]]
        miss = min(abs(tolerance / 6 / cp - sigma.value) for cp in usual)
        if sigma.value <= 0 or (stated and miss > sigma.slack + sigma.value / 100):
            raise ToleranceError(
                tr(
                    "The σ under {column} does not agree with the tolerance and the capability. Mend it, or put "
                    '"note" before the heading of the column that does not count.',
                    column=columns["standard deviation"],
                )
            )
        columns.say(tr("{column} was read as a standard deviation.", column=columns["standard deviation"]))
        if miss > _SAME_SIGMA * sigma.value:
            if stated:
                columns.say(
                    tr("Where a σ and a capability differ by rounding, the σ was used as it is typed.")
                )
            return float(tolerance / 6 / sigma.value)
    if cpk and cpk != given:
        columns.say(
            tr(
                "{column} sets the spread where it is given: σ = T/(6·Cpk), about the middle of the field.",
                column=columns["cpk"],
            )
        )
        return cpk
    if level and not given:
        columns.say(
            tr(
                "{column} was read as the number of σ in half the tolerance: 3 means Cp = 1.",
                column=columns["sigma level"],
            )
        )
        return level / 3
    return None


def _asymmetry(
    columns: Columns, mean: Amount, size: Size, factor: Fraction, process: dict[str, str]
) -> dict[str, str]:
    """Nothing, if the mean only repeats the middle of the field."""
    field = size.field
    assert field
    slack = min(mean.slack, field.tolerance / 20)
    if any(abs(abs(mean.value) - abs(times * field.middle)) <= slack for times in (1, factor)):
        return {}
    if "shift" in process or "asymmetry" in process:
        columns.say(
            tr("{column} was not used where a shift or an asymmetry is given.", column=columns["mean"])
        )
        return {}
    share = (abs(mean.value) - abs(field.middle)) / (field.tolerance / 2)
    if abs(share) >= 1 or field.min < 0:
        raise ToleranceError(
            tr(
                "The mean under {column} is not the middle of {size}, nor a process mean inside it. Mend it, or "
                'put "note" before that heading.',
                column=columns["mean"],
                size=size.text,
            )
        )
    columns.say(
        tr(
            "{column} was read as the process mean where it is not the middle of the field.",
            column=columns["mean"],
        )
    )
    return {"asymmetry": format_number(share, 12)}
