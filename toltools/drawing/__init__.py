"""Diagrams of any chain, and sketches of the course's parts. Each is a `Drawing`."""

from toltools.drawing.canvas import Drawing
from toltools.drawing.contributions import shares
from toltools.drawing.curves import tangent
from toltools.drawing.loops import loop
from toltools.drawing.panels import Panels
from toltools.drawing.parts.linear import blind_screw, circlip_wheel, hub_on_shaft, stack_in_pocket
from toltools.drawing.parts.planar import hole_plate, pointed_part, sector, segment
from toltools.drawing.tolerance_fields import fields

__all__ = [
    "Drawing",
    "Panels",
    "blind_screw",
    "circlip_wheel",
    "fields",
    "hole_plate",
    "hub_on_shaft",
    "loop",
    "pointed_part",
    "sector",
    "segment",
    "shares",
    "stack_in_pocket",
    "tangent",
]
