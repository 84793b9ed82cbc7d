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
from toltools.widgets.standards import fit_explorer, letters_explorer, position_explorer, size_explorer

__all__ = [
    "Explorer",
    "arc_explorer",
    "exercise",
    "fit_explorer",
    "hole_explorer",
    "hub_explorer",
    "letters_explorer",
    "linear_explorer",
    "position_explorer",
    "size_explorer",
    "triangle_explorer",
]
