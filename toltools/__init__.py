"""Dimension chains (tolerance stack-ups) that show their working.

Importing the package loads no SymPy, NumPy, matplotlib or ipywidgets: each comes when first needed.
"""

from toltools.builders import arc_height, arc_length, hole_distance, triangle_height
from toltools.chain import Chain
from toltools.core.dimension import Dimension
from toltools.core.errors import ToleranceError
from toltools.core.result import Result
from toltools.sizes import dim

__all__ = [
    "Chain",
    "Dimension",
    "Result",
    "ToleranceError",
    "arc_height",
    "arc_length",
    "dim",
    "hole_distance",
    "triangle_height",
]
