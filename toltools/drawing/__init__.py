"""Diagrams of any chain, and sketches of the course's parts. Each is a `Drawing`."""

from toltools.drawing.canvas import Drawing
from toltools.drawing.contributions import shares
from toltools.drawing.curves import tangent
from toltools.drawing.fit_diagrams import (
    clearance_ranges,
    fit_fields,
    fit_system,
    grades,
    letters,
    shaft_in_hole,
)
from toltools.drawing.frames import frame
from toltools.drawing.loops import loop
from toltools.drawing.panels import Panels
from toltools.drawing.parts.linear import blind_screw, circlip_wheel, hub_on_shaft, stack_in_pocket
from toltools.drawing.parts.planar import hole_plate, pointed_part, sector, segment
from toltools.drawing.position_diagrams import (
    bonus_chart,
    gearbox_shaft,
    position_zone,
    positioned_hole,
    projected_zone,
    three_two_one,
)
from toltools.drawing.size_diagrams import general_tolerances, notations, size_terms, stepped_pin
from toltools.drawing.tolerance_fields import fields
from toltools.drawing.zone_diagrams import zones

__all__ = [
    "Drawing",
    "Panels",
    "blind_screw",
    "bonus_chart",
    "circlip_wheel",
    "clearance_ranges",
    "fields",
    "fit_fields",
    "fit_system",
    "frame",
    "gearbox_shaft",
    "general_tolerances",
    "grades",
    "hole_plate",
    "hub_on_shaft",
    "letters",
    "loop",
    "notations",
    "pointed_part",
    "position_zone",
    "positioned_hole",
    "projected_zone",
    "sector",
    "segment",
    "shaft_in_hole",
    "shares",
    "size_terms",
    "stack_in_pocket",
    "stepped_pin",
    "tangent",
    "three_two_one",
    "zones",
]
