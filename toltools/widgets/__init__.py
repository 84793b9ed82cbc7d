"""The lessons' explorers and the exercise form. Importing this package loads ipywidgets."""

from toltools.widgets.chains import (
    arc_explorer,
    hole_explorer,
    hub_explorer,
    linear_explorer,
    triangle_explorer,
)
from toltools.widgets.explorer import Explorer
from toltools.widgets.self_check import exercise

__all__ = [
    "Explorer",
    "arc_explorer",
    "exercise",
    "hole_explorer",
    "hub_explorer",
    "linear_explorer",
    "triangle_explorer",
]
