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
from toltools.drawing.parts.design import bearing_circlip, turned_step, wheel_on_pin
from toltools.drawing.parts.linear import blind_screw, circlip_wheel, hub_on_shaft, stack_in_pocket
from toltools.drawing.parts.mechanisms import holes_in_space, links, rocker_pump, roller_clutch, tilted_arm
from toltools.drawing.parts.planar import hole_plate, pointed_part, sector, segment
from toltools.drawing.position_diagrams import (
    bonus_chart,
    gearbox_shaft,
    position_zone,
    positioned_hole,
    projected_zone,
    three_two_one,
)
from toltools.drawing.range_charts import ranges, tolerance_budget
from toltools.drawing.scatter_charts import bell, convergence, distributions, histogram
from toltools.drawing.size_diagrams import general_tolerances, notations, size_terms, stepped_pin
from toltools.drawing.tolerance_fields import fields
from toltools.drawing.zone_diagrams import zones

__all__ = [
    "Drawing",
    "Panels",
    "bearing_circlip",
    "bell",
    "blind_screw",
    "bonus_chart",
    "circlip_wheel",
    "clearance_ranges",
    "convergence",
    "distributions",
    "fields",
    "fit_fields",
    "fit_system",
    "frame",
    "gearbox_shaft",
    "general_tolerances",
    "grades",
    "histogram",
    "hole_plate",
    "holes_in_space",
    "hub_on_shaft",
    "letters",
    "links",
    "loop",
    "notations",
    "pointed_part",
    "position_zone",
    "positioned_hole",
    "projected_zone",
    "ranges",
    "rocker_pump",
    "roller_clutch",
    "sector",
    "segment",
    "shaft_in_hole",
    "shares",
    "size_terms",
    "stack_in_pocket",
    "stepped_pin",
    "tangent",
    "three_two_one",
    "tilted_arm",
    "tolerance_budget",
    "turned_step",
    "wheel_on_pin",
    "zones",
]
