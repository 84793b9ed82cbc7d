"""How often and in which sense each row counts: its direction, sensitivity and quantity."""

import re
from collections.abc import Sequence
from fractions import Fraction

from toltools.exchange.chains.chain_spec import MAX_MEMBERS
from toltools.exchange.chains.vocabulary import coefficient_in, goes_either_way, is_included, sign_in
from toltools.exchange.stackups.columns import Columns
from toltools.exchange.storage.decoding import limit_text
from toltools.exchange.storage.grids import Row
from toltools.exchange.storage.sheets import heading
from toltools.solver.base.errors import ToleranceError, listed, quoted
from toltools.solver.base.language import Verbatim, tr
from toltools.solver.base.numbers import as_fraction

_SEVERAL = re.compile(  # 2x spacer, spacer (2 pcs), spacer x2; but not pin 6 x 20
    r"(?<![\w.,/])(?:[2-9]|[1-9]\d) ?(?i:[x×]|pcs|ks|stk|off)(?![\w-]| ?[.,]?\d)"
    r"|(?<=[^\W\d_]{3}),? \(?[x×] ?(?:[2-9]|[1-9]\d)\)?$"
)
_PLAIN = (
    "",
    "1",
    "increasing",
    "decreasing",
    "zvetsujici",
    "zmensujici",
    "plus",
    "minus",
    "positive",
    "negative",
)


class Factors:
    """Reads the factors of one table."""

    def __init__(self, columns: Columns, rows: Sequence[Row]) -> None:
        self.columns = columns
        if "sensitivity" in columns and "direction" not in columns and "adds" not in columns:
            columns.rename("sensitivity", "direction")
        self._sensitivity_has_the_sign = "sensitivity" in columns and self._settle_sensitivity(rows)
        if "direction" in columns:
            self._explain_words(rows)
        elif "adds" in columns:
            columns.say(
                tr(
                    "Sizes under {adds} are added, and those under {subtracts} taken away.",
                    adds=columns["adds"],
                    subtracts=columns["subtracts"],
                )
            )

    def _settle_sensitivity(self, rows: Sequence[Row]) -> bool:
        column = self.columns["sensitivity"]
        pairs = [
            (sign, factor)
            for row in rows
            if (sign := coefficient_in(self.columns.raw(row, "direction")) or self._side(row))
            and (factor := coefficient_in(self.columns.glance(row, "sensitivity")))
        ]
        if all(factor > 0 for _, factor in pairs):
            self.columns.say(
                tr(
                    "Each row counts with its direction times {column}; an empty cell there is 1.",
                    column=column,
                )
            )
            return False
        if all(sign * factor > 0 and abs(sign) in (1, abs(factor)) for sign, factor in pairs):
            self.columns.say(
                tr(
                    "{column} has the sign of the direction in every row, so that sign was used once.",
                    column=column,
                )
            )
            return True
        raise self.columns.refusal(
            tr(
                "{column} has signs of its own that differ from the directions, so either could be meant.",
                column=column,
            ),
            tr(
                "Write the sensitivities without signs, and give each row the direction in which it moves the "
                "result."
            ),
        )

    def _explain_words(self, rows: Sequence[Row]) -> None:
        cells = dict.fromkeys(self.columns.raw(row, "direction") for row in rows)
        words = [cell for cell in cells if sign_in(cell) and (heading(cell) not in _PLAIN or cell in "←→↑↓")]
        if words:
            meanings = listed(Verbatim(f"{quoted(word)} = {sign_in(word):+}") for word in words)
            self.columns.say(tr("The directions were read so: {meanings}.", meanings=meanings))

    def _side(self, row: Row) -> int | None:
        """1 or -1 by the column that holds the size, and None if both or neither do."""
        adds, subtracts = (
            bool(text) and coefficient_in(text) != 0
            for text in (self.columns.glance(row, role) for role in ("adds", "subtracts"))
        )
        if adds != subtracts:
            return 1 if adds else -1
        return None

    def has_both_sides(self, row: Row) -> bool:
        """Whether the row has numbers among both the sizes that are added and those that are taken away."""
        return all(coefficient_in(self.columns.glance(row, role)) for role in ("adds", "subtracts"))

    def is_directed(self, row: Row) -> bool:
        """Whether a column of directions gives the row one."""
        direction = self.columns.raw(row, "direction")
        return coefficient_in(direction) is not None or goes_either_way(direction)

    def coefficient(self, row: Row) -> Fraction:
        """The direction times the sensitivity. It is 1 where only the nominal's sign can tell."""
        direction = self._direction(row)
        text = self.columns.text(row, "sensitivity")
        if not text:
            return direction
        factor = coefficient_in(text)
        if factor is None:
            raise ToleranceError(tr("The sensitivity {text} is not a number.", text=quoted(text)))
        return as_fraction(factor) if self._sensitivity_has_the_sign else direction * as_fraction(factor)

    def _direction(self, row: Row) -> Fraction:
        if "direction" not in self.columns:
            if self.has_both_sides(row):
                raise ToleranceError(
                    tr("It has a size on both sides of the loop. Give each size a row of its own.")
                )
            if not self._side(row) and "adds" in self.columns and self.columns.glance(row, "nominal"):
                raise ToleranceError(
                    tr("It is on neither side of the loop. Mark it as added or as taken away.")
                )
            return Fraction(self._side(row) or 1)
        text, column = self.columns.cell(row, "direction"), self.columns["direction"]
        value = 1 if goes_either_way(text) else coefficient_in(text)
        if value is None or (value == 0 and column.heading.role != "sensitivity"):
            raise ToleranceError(
                tr(
                    "The direction {text} must be + if a larger part makes the result larger, - if it makes it "
                    'smaller, or a coefficient such as -0.5. Write "closing" in the row of the requirement, and '
                    "delete a row that is neither.",
                    text=quoted(text),
                )
            )
        if (side := self._side(row)) and side * value < 0:
            raise ToleranceError(tr("Its direction does not agree with the column in which its size stands."))
        return as_fraction(value)

    def quantity(self, row: Row, name: str) -> int:
        """How many such parts the stack holds. A row that is switched off has none."""
        if "include" in self.columns:
            mark = self.columns.cell(row, "include")
            included = is_included(mark)
            if included is None:
                raise ToleranceError(
                    tr(
                        '{mark} under {column} must be "yes" or "no". If the column has no bearing on the result, put '
                        '"note" before its heading.',
                        mark=quoted(mark),
                        column=self.columns["include"],
                    )
                )
            if not included:
                return 0
        text = self.columns.text(row, "quantity").lower().removesuffix("pcs").removesuffix("ks").strip("x× ")
        if not text and _SEVERAL.search(name):
            raise ToleranceError(
                tr(
                    'Its name speaks of several parts. In a column "quantity", write how many of them lie in the '
                    "chain, or 1 if the size is that of them all."
                )
            )
        count = coefficient_in(text) if text else 1
        if count is None or count != int(count) or count < 0 or sign_in(text):
            raise ToleranceError(tr("The quantity {text} is not a whole number of parts.", text=quoted(text)))
        if count > MAX_MEMBERS:
            raise ToleranceError(
                tr(
                    "The quantity passes the limit of {limit} members.",
                    limit=limit_text(MAX_MEMBERS),
                )
            )
        return int(count)
