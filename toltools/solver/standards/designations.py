"""Reads sizes whose tolerance is named by a standard: `22 H9`, `90 ISO 2768-m`."""

import re
from dataclasses import replace
from fractions import Fraction

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr
from toltools.solver.base.numbers import format_number
from toltools.solver.core import notation
from toltools.solver.core.dimension import MM, Dimension
from toltools.solver.standards import iso286, iso2768

_CLASS = re.compile(r"(?!to |um|mm|(?i:in))([A-Za-z]{1,2}) ?(\d{1,2})(?![\d.,])\s*(.*)")
_GENERAL = re.compile(r"(?i:(?:ČSN |DIN |EN )*ISO ?2768)(?:-1)? ?-? ?(?:([a-zA-Z]) ?-?[HKL]?)?")

# Texts that look like a class, and mean something else. Classes e and E are used from grade 5 on.
_POWER_OF_TEN = re.compile(r"(?:([\d.,]+)[eE](0?[0-4])|(1)[eE](\d))(?![\d.,])")
_CHAMFER = re.compile(r"([\d.,]+) ?[xX×] ?[\d.,]+ ?(?:°|deg)")
_COUNT = re.compile(r"\d+ ?(?:×|[xX](?= |Ø|R|\d*[.,]\d|[2-9]\d|\d{3}|\d+ ?±))")
_COUNT_OR_CLASS = re.compile(r"[1-9]x\d+")
_THREAD = re.compile(r"(?:M|Tr|G) ?\d")


def read(text: str, unit: str = MM) -> Dimension | None:
    """The dimension, or None if the text names no standard. `unit` is that of numbers which name none."""
    _refuse_look_alikes(text)
    prefix, bare = notation.split_prefix(text)
    size, rest = notation.read_nominal(bare) or (None, "")
    if size is None:
        return None
    found = _general(size, rest, prefix) or _in_class(size, rest, prefix)
    if found and unit != MM and "mm" not in text:
        raise ToleranceError(tr("ISO classes are for sizes in mm. Write mm after the size, as in 22 mm H9."))
    if found and _COUNT_OR_CLASS.fullmatch(text):
        warning = Phrase(
            "{text} is read as the ISO class {code}, and not as a count of parts.", text=text, code=found.code
        )
        return replace(found, warnings=(*found.warnings, warning))
    return found


def _refuse_look_alikes(text: str) -> None:
    if match := _POWER_OF_TEN.match(text):
        digits, power = (part for part in match.groups() if part)
        raise ToleranceError(
            tr(
                "It could be a power of ten or an ISO class. For the number write {digits}e+{power}, or all "
                "its digits. For the class put a space before the letter.",
                digits=digits,
                power=power,
            )
        )
    if match := _CHAMFER.match(text):
        raise ToleranceError(
            tr(
                "It looks like a chamfer. Give its length alone, as in {length} ±0.2, and its angle as another "
                "member.",
                length=match[1],
            )
        )
    if _COUNT.match(text):
        raise ToleranceError(
            tr(
                "It looks like a count of parts, or a product. Give one size, and put the count into the "
                "formula. The ISO class x is written as in Ø8 x7."
            )
        )
    if _THREAD.match(text):
        raise ToleranceError(
            tr("It looks like a thread. Give the diameter or the length that the chain needs.")
        )


def _general(size: Fraction, rest: str, prefix: str) -> Dimension | None:
    if match := _GENERAL.fullmatch(rest):
        if not match[1]:
            raise ToleranceError(tr("The class is missing; write ISO 2768-m."))
        found = replace(iso2768.length(size, match[1]), prefix=prefix)
        if prefix != "R":
            return found
        edge = Phrase("The table of lengths was used. For a rounded edge, use iso2768.broken_edge.")
        return replace(found, warnings=(edge,))
    if _GENERAL.search(rest):
        raise ToleranceError(
            tr("Write a length in mm as 90 ISO 2768-m; an angle needs its shorter side, in iso2768.angle.")
        )
    return None


def _in_class(size: Fraction, rest: str, prefix: str) -> Dimension | None:
    if not (match := _CLASS.fullmatch(rest)):
        return None
    letter, grade, tail = match.groups()
    if letter == "IT":
        raise ToleranceError(
            tr(
                "A grade alone does not place the field; add a letter, as in h{grade} or js{grade}.",
                grade=grade,
            )
        )
    if re.match(r"[/-]? ?[A-Za-z]{1,2} ?\d", tail):
        raise ToleranceError(tr("It is a fit of two parts; use fit(...), or give one class."))
    found = iso286.size_in_class(size, letter, grade, prefix)
    if tail and notation.read(f"{format_number(size, 24)} mm {tail}") != found:
        raise ToleranceError(
            tr("The deviations do not match the class, which is {found}; give one or the other.", found=found)
        )
    return found
