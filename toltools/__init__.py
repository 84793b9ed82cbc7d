"""Dimension chains (tolerance stack-ups) that show their working.

Importing the package loads no SymPy, NumPy, matplotlib or ipywidgets: each comes when first needed.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from toltools import _old_paths
from toltools.solver.assembly import Assembly
from toltools.solver.base.errors import InfeasibleError, ToleranceError
from toltools.solver.base.language import set_language
from toltools.solver.boundaries import boundaries
from toltools.solver.builders import (
    arc_height,
    arc_length,
    hole_distance,
    link_loop,
    space_distance,
    triangle_height,
)
from toltools.solver.chain import Chain
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.result import Result
from toltools.solver.fasteners import fixed_fastener, floating_fastener
from toltools.solver.fits import fit, nearest_classes, sort_groups, suggest_fits
from toltools.solver.geometric_members import (
    assembly_shift,
    bonus_member,
    datum_shift,
    form_member,
    position_member,
    runout_member,
    tilt_member,
)
from toltools.solver.mechanism import Mechanism
from toltools.solver.methods.assembly.planning import Design, compare_designs
from toltools.solver.methods.design.costs import Cost, economic_tolerance
from toltools.solver.methods.measuring.guard_bands import guard_band
from toltools.solver.position import check_position
from toltools.solver.process_plan import ProcessPlan
from toltools.solver.reading.sizes import dim
from toltools.solver.standards import iso286, iso2768
from toltools.solver.standards.datums import datum_system
from toltools.solver.standards.fits import Fit
from toltools.solver.standards.geometric import CHARACTERISTICS, Frame, characteristics_table
from toltools.solver.standards.geometric_values import recommended_table, recommended_tolerance
from toltools.solver.standards.materials import expansion_table

if TYPE_CHECKING:
    from toltools.course.receipts import answer
    from toltools.exchange.measurements.measuring import measured
    from toltools.exchange.reports import write_report
    from toltools.exchange.solving import solve

__all__ = [
    "Assembly",
    "CHARACTERISTICS",
    "Chain",
    "Cost",
    "Design",
    "Dimension",
    "Fit",
    "Frame",
    "InfeasibleError",
    "Mechanism",
    "ProcessPlan",
    "Result",
    "ToleranceError",
    "answer",
    "arc_height",
    "arc_length",
    "assembly_shift",
    "bonus_member",
    "boundaries",
    "characteristics_table",
    "check_position",
    "compare_designs",
    "datum_shift",
    "datum_system",
    "dim",
    "economic_tolerance",
    "expansion_table",
    "fit",
    "fixed_fastener",
    "floating_fastener",
    "form_member",
    "guard_band",
    "hole_distance",
    "iso2768",
    "iso286",
    "link_loop",
    "measured",
    "nearest_classes",
    "position_member",
    "recommended_table",
    "recommended_tolerance",
    "runout_member",
    "set_language",
    "solve",
    "sort_groups",
    "space_distance",
    "suggest_fits",
    "tilt_member",
    "triangle_height",
    "write_report",
]


_ON_DEMAND = {
    "measured": "exchange.measurements.measuring",
    "answer": "course.receipts",
    "solve": "exchange.solving",
    "write_report": "exchange.reports",
}

_old_paths.install()


def __getattr__(name: str) -> Any:
    """What lies outside the solver loads when first used, which keeps `toltools fit` quick."""
    if name in _ON_DEMAND:
        return getattr(import_module(f"toltools.{_ON_DEMAND[name]}"), name)
    if name in _old_paths.MOVED:
        return import_module(f"toltools.{name}")
    raise AttributeError(f"module 'toltools' has no attribute {name!r}")


def __dir__() -> list[str]:
    """So that `help` and Tab also find the names that are not loaded yet."""
    return sorted({*globals(), *__all__})
