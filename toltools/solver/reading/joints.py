"""Reads a clearance hole together with the bolt, pin or thread that passes through it."""

import re
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, Verbatim, tr
from toltools.solver.base.spelling import read_decimal
from toltools.solver.core.dimension import INCH, MM_PER_INCH, Dimension
from toltools.solver.core.field import Field
from toltools.solver.reading.sizes import Size, read_size
from toltools.solver.reading.zones import feature_of, plain_number_doubts

_METRIC = re.compile(r"M ?(?P<size>\d{1,3}(?:[.,]\d+)?)(?: ?[x×] ?[\d.,]+){0,2}(?: ?- ?(?P<grade>\d[e-h]))?")
_UNIFIED = re.compile(
    r"(?:#(?P<number>\d\d?)|(?P<size>(?:\d[ -])?\d\d?/\d\d?|\d?\.\d+(?=.*UN)|\d(?=.*UN)))"
    r" ?- ?\d\d?(?: ?UN(?:C|F|EF)?)?(?: ?- ?(?P<grade>[123]A))?"
)
#: A numbered screw #N has the diameter 0.060 + 0.013·N inches.
_NUMBER_ZERO, _NUMBER_STEP = Fraction("0.060"), Fraction("0.013")


class Fastening(NamedTuple):
    """A fastener and its hole. Both show in inches only if both are in inches."""

    pin: Dimension
    bore: Dimension | None
    thread: bool  #: whether the fastener is a thread, taken at its nominal diameter
    grade: str  #: the thread's class, such as 6g, if one was typed
    warnings: tuple[str, ...]


def fastening_of(fastener: Size, hole: Size | None) -> Fastening:
    """Read both. If one is in inches, so is text for the other that names no unit and no ISO class."""
    match = None
    if isinstance(fastener, str):
        match = _METRIC.fullmatch(fastener.strip()) or _UNIFIED.fullmatch(fastener.strip())
    pin = feature_of(
        "shaft", _nominal_diameter(match) if match else read_size(Phrase("The fastener"), fastener)
    )
    thread, grade = bool(match), (match and match["grade"]) or ""
    if hole is None:
        return Fastening(pin, None, thread, grade, ())
    bore = feature_of("hole", hole)
    if pin.inches and not bore.code:
        bore = read_size(Phrase("The hole"), hole, INCH)
    if bore.inches and not pin.code and not thread:
        pin = read_size(Phrase("The fastener"), fastener, INCH)
    warnings = (
        *plain_number_doubts(tr("fastener"), fastener, bore),
        *plain_number_doubts(tr("hole"), hole, pin),
    )
    if pin.inches != bore.inches:
        pin, bore = replace(pin, inches=False), replace(bore, inches=False)
    return Fastening(pin, bore, thread, grade, warnings)


def _nominal_diameter(thread: re.Match[str]) -> Dimension:
    if thread.re is _METRIC:
        return Dimension(Field.of(read_decimal(thread["size"]), 0, 0))
    if thread["number"]:
        inches = _NUMBER_ZERO + _NUMBER_STEP * int(thread["number"])
    else:
        try:
            inches = sum(map(Fraction, re.split("[ -]", thread["size"])), Fraction(0))
        except ZeroDivisionError:
            raise ToleranceError(
                tr(
                    'The thread {thread} has no diameter. Write it as in "1/4-20".',
                    thread=Verbatim(thread[0]),
                )
            ) from None
    return Dimension(Field.of(inches * MM_PER_INCH, 0, 0), inches=True)
