"""Tells members from the totals, results, requirements and remarks among them.

A name alone never decides, since a part may be called "Total length": the row's direction, place and numbers do.
"""

import math
import re
from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction
from functools import lru_cache

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import tr
from toltools.solver.base.spelling import folded
from toltools.solver.core.field import Field

_NEVER_PARTS = (
    "worst wc rss subtotal totals requirement requirements required result results resultant resulting lsl usl "
    "celkem soucet mezisoucet vysledek vysledny vysledna pozadavek pozadovany pozadovana pozadovano "
    "summe zwischensumme ergebnis spolu sucet medzisucet"
)
_TOTALS = (
    "total sum σ suma overall net stack stackup gap clearance interference endplay play closing nominal mean min "
    "max minimum maximum tolerance tol tolerances spec specification target limit limits sigma yield ppm cp cpk "
    "statistical monte summary margin assembly celkovy celkova vule presah mezera uzaviraci jmenovity minimalni "
    "maximalni nejhorsi gesamt spiel spalt schliessmass"
)
_MEASURES = (
    "length height width thickness depth size dimension dimensions dim dims value case up upper lower axial radial "
    "end final calculated grand sub of the all carlo root square squares std dev deviation variation range band "
    "plus minus positive negative member mm in inch delka vyska sirka tloustka rozmer clen pripad axialni horni "
    "dolni mez uchylka"
)
_NEVER_PART_WORDS, _MEASURE_WORDS = set(_NEVER_PARTS.split()), set(_MEASURES.split())
_TOTAL_WORDS = set(_TOTALS.split()) | _NEVER_PART_WORDS
_SIZES = {"length", "height", "width", "thickness", "depth", "delka", "vyska", "sirka", "tloustka"}
_SUBTOTALS = {"subtotal", "subtotals", "mezisoucet", "medzisucet", "zwischensumme"}
_SUMS = {"sum", "σ", "suma", "summe", "soucet", "sucet"}
_WHOLES = {"total", "totals", "celkem", "spolu", "gesamt"}
_GAPS = {"gap", "clearance", "interference", "endplay", "play", "vule", "presah", "mezera", "spiel", "spalt"}
_RESULTS = {
    "worst",
    "wc",
    "result",
    "resultant",
    "vysledek",
    "ergebnis",
    "nejhorsi",
    "stack",
    "stackup",
    "closing",
}
_QUALIFIERS = {"nominal", "tolerance", "tol", "min", "max", "minimum", "maximum", "overall", "net"}
_PLAIN_WORDS = _MEASURE_WORDS - {
    "root",
    "square",
    "squares",
    "std",
    "dev",
    "deviation",
    "positive",
    "negative",
}


class Likeness(IntEnum):
    """How much a name sounds like a total."""

    PART = 0  #: bearing
    HINT = 1  #: gap washer
    MEASURE = 2  #: total length
    TOTAL = 3  #: gap, total
    CERTAIN = 4  #: worst case, RSS


@lru_cache(maxsize=1024)
def _words(name: str) -> frozenset[str]:
    bare = re.sub(r"\bsub[ -]total", "subtotal", folded(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)))
    return frozenset(word for word in re.findall(r"[^\W\d_]+", bare) if len(word) > 1 or word == "σ")


def names_a_subtotal(name: str) -> bool:
    """Whether the name says that the row adds up only some of the members."""
    return bool(_words(name) & _SUBTOTALS)


def names_a_sum(name: str) -> bool:
    """Whether the name has a word for a sum that no part is called by."""
    return bool(_words(name) & (_SUBTOTALS | _SUMS))


def names_a_total(name: str) -> bool:
    """Whether the name has any word for a sum, as "Total length" has too."""
    return bool(_words(name) & (_SUBTOTALS | _SUMS | _WHOLES))


def names_a_gap(name: str) -> bool:
    """Whether the name is only that of a gap, which may be the result or a member."""
    return bool(_words(name) & _GAPS) and _words(name) <= _GAPS | _MEASURE_WORDS


def names_the_result(name: str) -> bool:
    """Whether the name is that of the plain result, and not of a requirement or a statistical figure."""
    results = _SUMS | _WHOLES | _GAPS | _RESULTS
    return bool(_words(name) & results) and _words(name) <= results | _QUALIFIERS | _PLAIN_WORDS


def titles_a_chain(text: str) -> bool:
    """Whether a line reads as the title of a chain, such as "Stack 2" or "Radial gap"."""
    is_numbered = re.match(r"\W*(stack|stackup|chain|loop|variant|retezec|obvod|masskette)\b", folded(text))
    return bool(is_numbered) or (bool(_words(text) & _GAPS) and len(_words(text)) < 5)


@lru_cache(maxsize=1024)
def likeness(name: str) -> Likeness:
    """How much the name sounds like a total."""
    words = _words(name)
    if not words & _TOTAL_WORDS:
        return Likeness.PART
    if words - _TOTAL_WORDS - _MEASURE_WORDS:
        return Likeness.HINT
    if words & _NEVER_PART_WORDS or (len(words) > 1 and words & {"target", "spec", "specification"}):
        return Likeness.CERTAIN
    return Likeness.MEASURE if words & _SIZES else Likeness.TOTAL


def sounds_like_a_requirement(text: str) -> bool:
    """Whether a row's label speaks of what the result must keep to."""
    return bool(
        re.search(r"\b(require|spec\b|specif|target|lsl|usl|allowed|pozad)", folded(text).replace("_", " "))
    )


@dataclass
class Sum:
    """What the members so far add up to."""

    count: int = 0
    nominal: Fraction = Fraction(0)
    middle: Fraction = Fraction(0)
    tolerance: Fraction = Fraction(0)
    squares: float = 0

    def add(self, field: Field, coefficient: Fraction, quantity: int) -> None:
        """Count a row in."""
        self.count += quantity
        self.nominal += quantity * coefficient * field.nominal
        self.middle += quantity * coefficient * field.middle
        self.tolerance += quantity * abs(coefficient) * field.tolerance
        self.squares += quantity * float(coefficient * field.tolerance) ** 2

    def explains(self, value: Fraction, slack: Fraction) -> bool:
        """Whether a number, with either sign, is one that the members give by worst case or by RSS."""
        figures = [float(self.nominal), float(self.middle)]
        for half in (float(self.tolerance) / 2, math.sqrt(max(self.squares, 0)) / 2):
            limits = [float(self.middle) - half, float(self.middle) + half]
            figures += [half, 2 * half, *limits, *(limit - float(self.nominal) for limit in limits)]
        return any(abs(abs(value) - abs(figure)) <= slack + 1e-9 for figure in figures)

    def has_nominal(self, value: Fraction) -> bool:
        """Whether a number is the sum of two or more members."""
        return self.count > 1 and any(abs(value - total) < 1e-6 for total in (self.nominal, self.middle))

    def has_tolerance(self, field: Field) -> bool:
        """Whether a field is as wide as the members' worst case or RSS, give or take rounding."""
        rss = math.sqrt(max(self.squares, 0))
        return bool(self.tolerance) and (
            math.isclose(field.tolerance, self.tolerance, rel_tol=1e-3)
            or math.isclose(field.tolerance, rss, rel_tol=0.02)
        )


@dataclass(frozen=True)
class Evidence:
    """What is known of a row that may be a total."""

    likeness: Likeness
    named: bool
    is_demand: bool  #: its name speaks of a requirement
    field: Field | None  #: None if the row has no whole size
    nominal: Fraction | None  #: with the sign of its direction
    numbers: int  #: how many of its cells for sizes hold one
    is_last: bool  #: no row that sounds like a part follows
    after_total: bool  #: it is last, and a total stands before it
    in_footer: bool  #: it is last, and set off by an empty row or by its name


def is_total_with_direction(row: Evidence, above: Sum) -> bool:
    """For a row that has a direction. It is a member unless its name and its numbers both say otherwise."""
    if row.likeness < Likeness.MEASURE:
        return False
    if row.likeness == Likeness.CERTAIN:
        if row.is_last or row.nominal is None or above.has_nominal(row.nominal):
            return True
        raise in_doubt()
    if row.field is None:
        return row.is_last and (
            not row.numbers or (row.nominal is not None and above.has_nominal(row.nominal))
        )
    if row.nominal is None or not above.has_tolerance(row.field):
        return False
    if above.has_nominal(row.nominal) and row.likeness == Likeness.TOTAL:
        return True
    if above.has_nominal(row.nominal) or (above.has_nominal(-row.nominal) and row.likeness == Likeness.TOTAL):
        raise in_doubt()
    return False


def is_total_without_direction(row: Evidence, above: Sum) -> bool:
    """For a row whose direction is missing, in a table that has them. If it is no total, it is refused."""
    adds_up = row.nominal is not None and above.has_nominal(row.nominal)
    if row.likeness == Likeness.CERTAIN or (adds_up and (row.likeness or not row.named)):
        return True
    if row.likeness == Likeness.TOTAL:
        return row.is_last or not row.numbers
    if row.field is None:
        return _is_footnote(row)
    return row.is_last and adds_up and above.has_tolerance(row.field)


def is_total_by_numbers(row: Evidence, above: Sum) -> bool:
    """For a table without a column of directions, where a total looks just like a member."""
    adds_up = row.nominal is not None and above.has_nominal(row.nominal)
    is_sum = adds_up and (row.field is None or above.has_tolerance(row.field))
    if row.likeness == Likeness.CERTAIN or (row.likeness == Likeness.TOTAL and adds_up):
        return True
    if is_sum and (row.likeness == Likeness.MEASURE or not row.named):
        return True
    if row.field is None:
        return _is_footnote(row)
    sounds_like_one = row.likeness == Likeness.TOTAL or not row.named or (adds_up and bool(row.likeness))
    if row.is_demand or (row.is_last and above.count > 1 and (is_sum or sounds_like_one)):
        raise in_doubt()
    return False


def _is_footnote(row: Evidence) -> bool:
    """For a row without a whole size. One that has a name and a nominal may be a part that is not filled in."""
    if row.likeness >= Likeness.MEASURE:
        return row.is_last and (row.likeness == Likeness.TOTAL or row.numbers < 2)
    if row.numbers > 1 and row.named:
        return False
    return row.after_total or (row.in_footer and (row.nominal is None or not row.named))


def could_be_total(
    sounds: Likeness, field: Field, coefficient: Fraction, others: Sum, *, directed: bool
) -> bool:
    """Whether a row that was taken for a member, wherever it stands, is the sum of all the others."""
    if sounds >= Likeness.TOTAL and field.nominal and others.has_nominal(-coefficient * field.nominal):
        return True  # it closes the loop to zero
    if not field.nominal or not others.has_nominal(coefficient * field.nominal):
        return False
    return sounds >= Likeness.TOTAL or (
        others.has_tolerance(field) and (sounds == Likeness.MEASURE or not directed)
    )


def in_doubt() -> ToleranceError:
    """The refusal of a row that could be either."""
    return ToleranceError(
        tr(
            "It could be a member, or the total or the requirement of the rows above. If it is a member, give it "
            'the name of its part, and the table a column "direction". If it is not, delete the row.'
        )
    )
