"""Dimension chains (tolerance stack-ups) that show their working.

Importing the package loads no SymPy, NumPy, matplotlib or ipywidgets: each comes when first needed.
"""

from toltools.builders import (
    arc_height,
    arc_length,
    hole_distance,
    link_loop,
    space_distance,
    triangle_height,
)
from toltools.chain import Chain
from toltools.core.dimension import Dimension
from toltools.core.errors import InfeasibleError, ToleranceError
from toltools.core.result import Result
from toltools.fitting import fit, nearest_classes, suggest_fits
from toltools.position import check_position
from toltools.sizes import dim
from toltools.standards import iso286, iso2768
from toltools.standards.datums import datum_system
from toltools.standards.fits import Fit
from toltools.standards.geometric import CHARACTERISTICS, Frame, recommended_tolerance

__all__ = [
    "CHARACTERISTICS",
    "Chain",
    "Dimension",
    "Fit",
    "Frame",
    "InfeasibleError",
    "Result",
    "ToleranceError",
    "arc_height",
    "arc_length",
    "check_position",
    "datum_system",
    "dim",
    "fit",
    "hole_distance",
    "iso2768",
    "iso286",
    "link_loop",
    "nearest_classes",
    "recommended_tolerance",
    "space_distance",
    "suggest_fits",
    "triangle_height",
]
