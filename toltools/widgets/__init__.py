"""The lessons' explorers and the exercise form. Importing this package loads ipywidgets."""

from toltools.widgets.analysis import curvature_explorer, drift_explorer, groove_explorer, simulation_explorer
from toltools.widgets.assembly import cost_explorer, designs_explorer, groups_explorer, shim_explorer
from toltools.widgets.bench import workbench
from toltools.widgets.case_studies import cover_explorer, mesh_explorer, ring_explorer
from toltools.widgets.chain_finder import chain_finder
from toltools.widgets.chains import (
    arc_explorer,
    hole_explorer,
    hub_explorer,
    linear_explorer,
    triangle_explorer,
)
from toltools.widgets.demos import gallery
from toltools.widgets.exam import mock_exam
from toltools.widgets.explorer import Explorer
from toltools.widgets.finding import chain_explorer
from toltools.widgets.frames import datum_order_explorer, zone_explorer
from toltools.widgets.geometric_chains import screw_explorer, wall_explorer
from toltools.widgets.mechanisms import linkage_explorer
from toltools.widgets.practice_page import practice
from toltools.widgets.process_plans import plan_explorer
from toltools.widgets.real_parts import guard_band_explorer, sample_explorer, temperature_explorer
from toltools.widgets.self_check import exercise
from toltools.widgets.standards import fit_explorer, letters_explorer, position_explorer, size_explorer

__all__ = [
    "Explorer",
    "arc_explorer",
    "chain_explorer",
    "chain_finder",
    "cost_explorer",
    "cover_explorer",
    "curvature_explorer",
    "datum_order_explorer",
    "designs_explorer",
    "drift_explorer",
    "exercise",
    "fit_explorer",
    "gallery",
    "groove_explorer",
    "groups_explorer",
    "guard_band_explorer",
    "hole_explorer",
    "hub_explorer",
    "letters_explorer",
    "linear_explorer",
    "linkage_explorer",
    "mesh_explorer",
    "mock_exam",
    "plan_explorer",
    "position_explorer",
    "practice",
    "ring_explorer",
    "sample_explorer",
    "screw_explorer",
    "shim_explorer",
    "simulation_explorer",
    "size_explorer",
    "temperature_explorer",
    "triangle_explorer",
    "wall_explorer",
    "workbench",
    "zone_explorer",
]
