"""Reads the zones and the features that geometric members and fastener formulas are given."""

from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr, translated
from toltools.solver.base.numbers import Number, as_fraction, format_number, is_number
from toltools.solver.core.dimension import INCH, MM, Dimension
from toltools.solver.reading.sizes import FEATURES, Size, read_feature
from toltools.solver.standards.characteristics import kind_in_chain
from toltools.solver.standards.geometric import Frame
from toltools.solver.standards.geometric_values import TabledTolerance
from toltools.solver.standards.typed_zones import read_zone
from toltools.solver.standards.zone_members import RESTRICTED, require_within_limit

Zone = str | Number | Frame | TabledTolerance

_WHAT_TO_WRITE = {
    "location": "position_member(zone)",
    "form": "form_member(zone, size)",
    "orientation": "tilt_member(zone, length, height)",
    "run-out": Phrase(
        "runout_member(zone) if it is radial, or tilt_member(zone, length, height) if it is axial"
    ),
}


class ReadZone(NamedTuple):
    """A zone's width, its material modifier, and what its frame or table warns of."""

    size: Dimension
    material: str = ""
    warnings: tuple[str, ...] = ()
    kind: str = ""  #: how it acts in a chain; not known for a typed zone
    projected: Fraction | None = None  #: its height, if it is projected
    restricted: bool = False  #: whether it holds only on each piece of some length

    @property
    def width(self) -> Fraction:
        return self.size.exact.nominal


def zone_of(zone: Zone, kinds: Collection[str], beside: Dimension | None = None) -> ReadZone:
    """A typed zone, or a frame or tabled value of one of these kinds. It takes the unit of a size `beside` it."""
    if isinstance(zone, Frame):
        kind = _kind_among(zone.characteristic.name, bool(zone.datums), kinds)
        height = as_fraction(zone.projected) if zone.projected else None
        found = ReadZone(zone.zone, zone.material, tuple(zone.uncounted()), kind, height, bool(zone.per))
    elif isinstance(zone, TabledTolerance):
        found = ReadZone(zone.zone, "", tuple(zone.warnings), _kind_among(zone.name, True, kinds))
    else:
        typed = read_zone(zone, INCH if beside and beside.inches else MM)
        warnings = (RESTRICTED,) if typed.per else ()
        found = ReadZone(typed.size, typed.material, warnings, "", typed.projected, bool(typed.per))
    if found.width < 0:
        raise ToleranceError(tr("A zone cannot be negative, as {size} is. Give its width.", size=found.size))
    require_within_limit(found.width)
    if beside is None:
        return found
    doubts = unit_doubts(zone, beside)
    return found._replace(size=replace(found.size, inches=beside.inches), warnings=(*found.warnings, *doubts))


def unit_doubts(zone: Zone, beside: Dimension) -> list[str]:
    """A warning if a zone counts in mm by default, while the size `beside` it is in inches."""
    if isinstance(zone, Frame) and beside.inches and not zone.zone.inches and zone.width:
        return [
            tr(
                "The frame's zone is {width} mm, but the size is in inches. If the zone is in inches too, "
                'write "in" after it.',
                width=format_number(zone.width),
            )
        ]
    return plain_number_doubts(tr("zone"), zone, beside)


def plain_number_doubts(what: str, value: object, beside: Dimension) -> list[str]:
    """A warning if a Python number, which is always in mm, stands beside a size in inches."""
    if not (beside.inches and is_number(value) and value):
        return []
    return [
        tr(
            'The {what} {value} is a plain number, so it counts in mm. For inches, write "{value} in".',
            what=what,
            value=value,
        )
    ]


def _kind_among(name: str, datums: bool, kinds: Collection[str]) -> str:
    kind = kind_in_chain(name, datums=datums)
    if kind not in kinds:
        raise ToleranceError(
            tr(
                "A zone of {characteristic} cannot be used here. For a chain, write {call}.",
                characteristic=translated(name),
                call=_WHAT_TO_WRITE[kind],
            )
        )
    return kind


def feature_of(feature: str, size: Size) -> Dimension:
    """The size of a "hole" or a "shaft", which must be positive at both limits."""
    found = read_feature(feature, size)
    if found.min <= 0:
        raise ToleranceError(
            tr(
                "{what} must be positive at both limits, and {size} is not.",
                what=FEATURES[feature],
                size=found,
            )
        )
    return found
