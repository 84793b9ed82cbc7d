"""Reads sizes whose tolerance is named by a standard: `22 H9`, `90 ISO 2768-m`."""

import re
from dataclasses import replace

from toltools.core import notation
from toltools.core.dimension import Dimension
from toltools.core.errors import ToleranceError
from toltools.core.numbers import plain
from toltools.standards import iso286, iso2768

_CLASS = re.compile(r"(?!to |um|mm)([A-Za-z]{1,2}) ?(\d{1,2})(?![\d.,])\s*(.*)")
_GENERAL = re.compile(r"(?i:(?:ČSN |DIN |EN )*ISO ?2768)(?:-1)? ?-? ?(?:([a-zA-Z]) ?-?[HKL]?)?")


def read(text: str) -> Dimension | None:
    """The dimension, or None if the text names no standard. An error's message is the bare reason."""
    prefix, bare = notation.split_prefix(text)
    size, rest = notation.read_nominal(bare) or (None, "")
    if size is None:
        return None
    if match := _GENERAL.fullmatch(rest):
        if not match[1]:
            raise ToleranceError("the class is missing; write ISO 2768-m")
        edge = "The table of lengths was used. For a rounded edge, use iso2768.broken_edge."
        return replace(iso2768.length(size, match[1]), prefix=prefix, warnings=(edge,) * (prefix == "R"))
    if _GENERAL.search(rest):
        raise ToleranceError(
            "write a length as 90 ISO 2768-m; an angle needs its shorter side, in iso2768.angle"
        )
    if not (match := _CLASS.fullmatch(rest)):
        return None
    letter, grade, tail = match.groups()
    if letter == "IT":
        raise ToleranceError(
            f"a grade alone does not place the field; add a letter, as in h{grade} or js{grade}"
        )
    if re.match(r"[/-]? ?[A-Za-z]{1,2} ?\d", tail):
        raise ToleranceError("it is a fit of two parts; use fit(...), or give one class")
    found = iso286.size_in_class(size, letter, grade, prefix)
    if tail and notation.read(f"{plain(size, 24)} mm {tail}") != found:
        raise ToleranceError(
            f"the deviations do not match the class, which is {found}; give one or the other"
        )
    return found
