"""The lessons' explorers and the exercise form. Importing this package loads ipywidgets."""

from toltools.widgets.analysis import curvature_explorer, drift_explorer, groove_explorer, simulation_explorer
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
    "curvature_explorer",
    "drift_explorer",
    "exercise",
    "fit_explorer",
    "groove_explorer",
    "hole_explorer",
    "hub_explorer",
    "letters_explorer",
    "linear_explorer",
    "position_explorer",
    "simulation_explorer",
    "size_explorer",
    "triangle_explorer",
]
