"""What the minus sign of a nominal means: a direction, the direction again, or a negative size."""

from collections.abc import Sequence

from toltools.exchange.stackups.columns import Columns
from toltools.exchange.stackups.naming import Entry
from toltools.exchange.stackups.sizes import Size
from toltools.exchange.stackups.tolerances import size_text
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.core.field import Field


def settle_signs(columns: Columns, entries: Sequence[Entry], is_sum_confirmed: bool) -> None:
    """Move signs from sizes to directions where they belong there. A total row may confirm a plain sum."""
    negative = [entry for entry in entries if _is_negative(entry)]
    has_signs = any(entry.coefficient < 0 for entry in entries)
    if "direction" in columns and (has_signs or columns["direction"].heading.role != "sensitivity"):
        _beside_directions(columns, entries, negative)
    elif "adds" in columns:
        for entry in negative:
            if entry.coefficient > 0:
                raise entry.refusal(
                    tr("It is negative, but stands among the sizes that are added. Check its side.")
                )
            _make_positive(columns, entry)
    elif negative:
        columns.say(tr("The sign of each nominal was read as its direction."))
        for entry in negative:
            _make_positive(columns, entry)
            entry.coefficient = -entry.coefficient
    elif "direction" in columns:
        columns.say(
            tr(
                "{column} is positive in every row and no direction is given, so all rows are added.",
                column=columns["direction"],
            )
        )
    elif is_sum_confirmed or len(entries) == 1 or any(_has_plus(columns, entry) for entry in entries):
        columns.say(tr("No direction is given, so all rows are added."))
    else:
        raise columns.refusal(
            tr("No column gives the directions, and no nominal has a sign."),
            tr(
                'Add a column "direction", with + where a larger part makes the result larger, and - where it '
                "makes it smaller."
            ),
        )


def _is_negative(entry: Entry) -> bool:
    return entry.size.text.startswith("-") and (not entry.size.field or entry.size.field.nominal < 0)


def _has_plus(columns: Columns, entry: Entry) -> bool:
    return any(columns.glance(entry.row, role).startswith("+") for role in ("nominal", "size"))


def _beside_directions(columns: Columns, entries: Sequence[Entry], negative: Sequence[Entry]) -> None:
    doubled = [entry for entry in negative if entry.coefficient < 0]
    decreasing = [e for e in entries if e.coefficient < 0 and e.size.field and e.size.field.nominal]
    if doubled and len(doubled) >= len(decreasing):
        raise doubled[0].refusal(
            tr(
                "Its nominal and its direction are both negative, which could be one minus sign given twice, "
                "or two that cancel. Write every size as on the drawing, and let the direction alone say how "
                "it counts."
            ),
        )
    for entry in doubled:
        columns.say(
            tr(
                "{name} has a negative nominal and a negative direction, so it is added.",
                name=Verbatim(entry.name),
            )
        )


def _make_positive(columns: Columns, entry: Entry) -> None:
    field = entry.size.field
    if not field:
        entry.size = Size(entry.size.text[1:], None, entry.size.unit)
        return
    turned = Field(-field.nominal, -field.upper, -field.lower)
    has_deviations = any(
        columns.glance(entry.row, role) for role in ("lower", "minus", "pm", "tolerance", "class")
    )
    is_by_limits = ".." in entry.size.text or (columns.glance(entry.row, "min") and not has_deviations)
    if field.lower != -field.upper and not is_by_limits:
        raise entry.refusal(
            tr(
                "Its nominal is negative and its deviations are unequal, so they could belong to the part's "
                "own size or to the negative number. Write the size as on the drawing, and add a column "
                '"direction" with + or - in every row.'
            ),
        )
    entry.size = Size(size_text(turned, entry.size.unit), turned, entry.size.unit)
