"""Explorers for lessons 05, 07, 08 and 09: design, curvature, drift and simulation."""

from toltools import drawing
from toltools.drawing import Panels
from toltools.solver.base.errors import GeometryError, InfeasibleError
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_count, format_fixed, format_number
from toltools.solver.builders import arc_height
from toltools.solver.chain import Chain
from toltools.solver.methods.analysis.comparison import rejects_text
from toltools.solver.reading.sizes import dim
from toltools.solver.working.table import Table
from toltools.widgets.controls import Slider, choice
from toltools.widgets.explorer import Explorer, Notice, warnings_of

_STROKE, _ALLOWED = "stroke = 2 * r * b / a", "118.5..121.5"


def groove_explorer() -> Explorer:
    """Dimension a circlip groove to its far side, or through its width (lesson 05).

    Returns:
        An explorer. Its controls are `near` (whether A1 runs to the near side), `width` (the groove's
        tolerance) and `play` (the largest gap).

    Example:
        >>> explorer = groove_explorer()
        >>> explorer.things[0]
        Feasible: A1 = 20 -0.08/-0.10
        >>> explorer.set(near=True)
        >>> explorer.things[0]
        Infeasible: No tolerance is left for A1.
    """

    def view(near: bool, width: float, play: float) -> list[object]:
        bought = {"bearing": "18 0/-0.12", "ring": "1.75 0/-0.06"}
        if near:
            groove = f"1.85 +{format_number(width)}"
            chain = Chain("gap = A1 + groove - bearing - ring", A1="18.15 ?", groove=groove, **bought)
        else:
            chain = Chain("gap = A1 - bearing - ring", A1="20 ?", **bought)
        required = f"0.15..{format_number(play)}"
        sketch = drawing.bearing_circlip(chain, solved=False, required=required)
        try:
            found = chain.solve_for("A1", required)
            verdict, budget = Notice(tr("Feasible"), f"A1 = {found}"), found.budget
        except InfeasibleError as error:
            verdict, budget = Notice(tr("Infeasible"), tr("No tolerance is left for A1.")), error.budget
        unused = (
            []
            if near
            else [
                tr("The groove's width, 1.85 +{width}/0, is not in this chain.", width=format_number(width))
            ]
        )
        return [verdict, Panels(sketch, drawing.tolerance_budget(budget, "A1")), *unused]

    controls = {
        "near": choice(
            tr("A1 runs to"), {tr("the groove's far side"): False, tr("the groove's near side"): True}
        ),
        "width": Slider(tr("Groove's tolerance"), 0.65, 0.01, 0.65, 0.01),
        "play": Slider(tr("Largest gap"), 0.35, 0.25, 1.2, 0.01),
    }
    return Explorer(view, controls)


def curvature_explorer() -> Explorer:
    """Widen the tolerance of a segment's chord until tangent and curve part (lesson 07).

    Returns:
        An explorer. Its controls are `chord` and `deviation`, the chord's ±.

    Example:
        >>> explorer = curvature_explorer()
        >>> explorer.set(chord=14, deviation=2)
        >>> explorer.things[0].label
        'No true range'
    """

    def view(deviation: float, chord: float) -> list[object]:
        chain = arc_height("7.5 +0.1/0", f"{format_number(chord)} ±{format_number(deviation)}")
        first = chain.worst_case()
        curve = drawing.tangent(chain, "A2", (chord - 3.6, chord + 3.6), (470, 320))
        try:
            true = chain.exact_range()
        except GeometryError as error:
            return [Notice(tr("No true range"), str(error)), curve]
        table = Table(
            [tr("Method"), tr("Height")], [(tr("first order"), first), (tr("true", context="range"), true)]
        )
        bars = drawing.ranges({tr("first order"): first, tr("true", context="range"): true}, width=400)
        return [Panels(curve, [bars, table]), *warnings_of(first)]

    return Explorer(
        view,
        {
            "deviation": Slider(tr("Chord ±"), 0.2, 0.05, 3.4, 0.05),
            "chord": Slider(tr("Chord"), 12, 4, 14.5, 0.1),
        },
    )


def drift_explorer() -> Explorer:
    """Let a pump's crank drift, and watch the rejects (lesson 08).

    Returns:
        An explorer. Its controls are the crank's `shift`, as a share of half its tolerance, and its `cp`.

    Example:
        >>> explorer = drift_explorer()
        >>> explorer.set(shift=0.5)
        >>> "mean 120.45," in str(explorer.things[0])
        True
    """

    def view(shift: float, cp: float) -> list[object]:
        stroke = Chain(_STROKE, r=dim("40 ±0.3", shift=shift, cp=cp), a="100 ±0.6", b="150 ±0.9").rss()
        capability = stroke.capability(_ALLOWED)
        rows = [
            (tr("mean"), format_fixed(stroke.mean)),
            ("σ", format_fixed(stroke.sigma)),
            ("Cp", format_fixed(capability.cp or 0, 2)),
            ("Cpk", format_fixed(capability.cpk, 2)),
            (tr("rejects per million"), rejects_text(stroke.ppm(_ALLOWED))),
        ]
        return [Panels(drawing.bell(stroke, _ALLOWED, (117.2, 122.8)), Table([tr("Stroke"), ""], rows))]

    controls = {
        "shift": Slider(tr("Crank's drift, of T/2"), 0, -0.95, 0.95, 0.05),
        "cp": Slider(tr("Crank's Cp"), 1, 0.5, 2.5, 0.05),
    }
    return Explorer(view, controls)


def simulation_explorer() -> Explorer:
    """Raise the number of Monte Carlo runs, and watch the histogram settle (lesson 09).

    Returns:
        An explorer. Its controls are `runs`, the members' `distribution`, and `seed`.

    Example:
        >>> explorer = simulation_explorer()
        >>> explorer.set(runs=300, distribution="uniform")
        >>> "Histogram of 300 runs" in str(explorer.things[0])
        True
    """

    def view(runs: int, distribution: str, seed: float) -> list[object]:
        sizes = {"r": "40 ±0.3", "a": "100 ±0.6", "b": "150 ±0.9"}
        chain = Chain(_STROKE, **{name: dim(size, distribution=distribution) for name, size in sizes.items()})
        found = chain.monte_carlo(runs, round(seed), workers=1)
        rows = [
            (tr("mean"), format_fixed(found.mean), format_fixed(found.mean_error)),
            ("σ", format_fixed(found.sigma), format_fixed(found.sigma_error)),
            (
                tr("rejects per million"),
                rejects_text(found.ppm(_ALLOWED)),
                rejects_text(found.ppm_error(_ALLOWED)),
            ),
        ]
        picture = drawing.histogram(found, _ALLOWED, chain.rss(), (117.2, 122.8))
        return [
            Panels(
                picture, Table([tr("Stroke"), tr("Estimate"), tr("Error", context="of an estimate")], rows)
            )
        ]

    distributions = {tr("normal"): "normal", tr("triangular"): "triangular", tr("uniform"): "uniform"}
    controls = {
        "runs": choice(
            tr("Runs"), {format_count(n): n for n in (30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000)}, 100
        ),
        "distribution": choice(tr("Members"), distributions),
        "seed": Slider(tr("Seed"), 1, 1, 20, 1),
    }
    return Explorer(view, controls)
