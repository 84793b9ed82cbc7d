"""Rounds designed sizes for print, so that a design still holds when it is typed back as printed."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from toltools.solver.base.language import Phrase
from toltools.solver.base.numbers import as_fraction, ends_within, round_down, round_up
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.model import Model
from toltools.solver.core.result import printed_places
from toltools.solver.methods.analysis.statistics import rss
from toltools.solver.reading.requirement import Limits

Designed = TypeVar("Designed", bound=Dimension)

ROUNDED_NOTE = Phrase("The limits are rounded inwards, so that the design holds as it is printed.")

_MOST_LOST = Fraction(1, 20)  # of a tolerance; rather than lose more, print another decimal
_MOST_PLACES = 9
_NARROWINGS = (0, 1, 2, 4, 8, 16)  # units of the last decimal that are tried off each end


def rounded_inwards(size: Designed) -> Designed:
    """The size, to be printed with limits that lie within its true ones. Its attributes stay exact."""
    return next(_roundings(size, 0))


def round_design(
    model: Model, designed: Mapping[str, Designed], required: Dimension, method: str
) -> dict[str, Designed]:
    """The designed members of a model, rounded for print.

    Narrower fields are enough for the worst case. By RSS they also move the mean, so the result is tried.
    """
    first = {name: rounded_inwards(size) for name, size in designed.items()}
    if method != "rss":
        return first
    for more_places in range(_MOST_PLACES):
        for sizes in zip(*(_roundings(size, more_places) for size in designed.values()), strict=True):
            trial = dict(zip(designed, sizes, strict=True))
            if _holds_by_rss(model, trial, required):
                return trial
    return first


def _holds_by_rss(model: Model, sizes: Mapping[str, Dimension], required: Dimension) -> bool:
    found = rss(model.replace({name: size.with_field(size.printed) for name, size in sizes.items()}))
    return Limits(required.min, required.max).met_by(found)


def _roundings(size: Designed, more_places: int) -> Iterator[Designed]:
    """Ever narrower roundings of one size, all to the same number of decimals."""
    scale = as_fraction(size.shown(Fraction(1)))
    field = size.exact.times(scale)
    places = printed_places(size.exact, linear=True, inches=size.inches)
    if places is None:
        yield from [replace(size, places=None, rounded=None)] * len(_NARROWINGS)
        return
    while places < _MOST_PLACES and _loses_too_much(field, places):
        places += 1
    places += more_places
    nominal, lower, upper = _inner_ends(field, places)
    for units in _NARROWINGS:
        step = min(Fraction(units, 10**places), round_down((upper - lower) * _MOST_LOST, places))
        narrowed = (
            Field(nominal, lower + step, upper - step) if lower <= upper else Field(nominal, lower, lower)
        )
        yield replace(size, places=places, rounded=narrowed.times(1 / scale))


def _inner_ends(field: Field, places: int) -> tuple[Fraction, Fraction, Fraction]:
    nominal = field.nominal if ends_within(field.nominal, 7) else round(field.nominal, places)
    return nominal, round_up(field.min - nominal, places), round_down(field.max - nominal, places)


def _loses_too_much(field: Field, places: int) -> bool:
    _, lower, upper = _inner_ends(field, places)
    return upper - lower < field.tolerance * (1 - _MOST_LOST)
