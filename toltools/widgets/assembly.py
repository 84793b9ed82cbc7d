"""Explorers for lessons 10, 11, 12 and 14: cost, groups, shims and designs."""

from toltools import drawing
from toltools.drawing import Panels
from toltools.solver.base.language import tr
from toltools.solver.base.numbers import format_fixed, format_number, format_percent
from toltools.solver.chain import Chain
from toltools.solver.fits import sort_groups
from toltools.solver.methods.assembly.compensation import format_for_fitter
from toltools.solver.methods.assembly.planning import Design, compare_designs
from toltools.solver.methods.design.costs import Cost
from toltools.solver.reading.sizes import dim
from toltools.solver.working.table import Table
from toltools.widgets.controls import Slider
from toltools.widgets.explorer import Explorer, Notice


def cost_explorer() -> Explorer:
    """Move tolerance between an expensive member and a cheap one (lesson 10).

    Returns:
        An explorer. Its controls are `first` (A1's part of the tolerance 0.24) and `dear` (how many times
        as much A1 costs as A2, at the same tolerance).

    Example:
        >>> explorer = cost_explorer()
        >>> explorer.set(first=0.18, dear=9)
        >>> str(explorer.things[0]).splitlines()[-1].split()
        ['together', '0.24', '66.7']
    """

    def view(first: float, dear: float) -> list[object]:
        costs = {"A1": Cost(dear), "A2": Cost(1)}
        widths = {"A1": first, "A2": 0.24 - first}
        chain = Chain(
            "gap = A1 - A2", **{name: f"50 +{format_number(width)}" for name, width in widths.items()}
        )
        paid = {name: costs[name](width) for name, width in widths.items()}
        rows = [(name, format_number(widths[name]), format_fixed(paid[name], 1)) for name in widths]
        table = Table(
            [tr("Member"), tr("Tolerance"), tr("Cost")],
            [*rows, (tr("together"), "0.24", format_fixed(sum(paid.values()), 1))],
        )
        return [Panels(drawing.cost_curves(chain, costs), table)]

    return Explorer(
        view,
        {
            "first": Slider(tr("Tolerance of A1"), 0.12, 0.03, 0.22, 0.01),
            "dear": Slider(tr("b of A1 over b of A2"), 9, 1, 16, 1),
        },
    )


def groups_explorer() -> Explorer:
    """Sort holes and shafts into groups for selective assembly (lesson 11).

    Returns:
        An explorer. Its controls are `count` (the number of groups), and the shaft's `tolerance` and `shift`.

    Example:
        >>> explorer = groups_explorer()
        >>> explorer.set(count=5)
        >>> explorer.things[0]
        Met: Every group is within 0.4 to 0.58.
    """

    def view(count: float, tolerance: float, shift: float) -> list[object]:
        shaft = dim(f"50 {-0.285 + tolerance / 2:+.3f}/{-0.285 - tolerance / 2:+.3f}", shift=shift)
        groups = sort_groups("50 +0.41/0", shaft, "0.40..0.58", groups=round(count))
        if groups.warnings:
            verdict = Notice(tr("Missed"), groups.warnings[0])
        else:
            verdict = Notice(tr("Met"), tr("Every group is within 0.4 to 0.58."))
        left = tr("Parts without a partner: {share}.", share=format_percent(groups.unmatched))
        return [verdict, left, Panels(drawing.group_fields(groups), drawing.group_clearances(groups))]

    controls = {
        "count": Slider(tr("Groups"), 2, 1, 10, 1),
        "tolerance": Slider(tr("Shaft's tolerance"), 0.41, 0.11, 0.55, 0.02),
        "shift": Slider(tr("Shaft's drift, of T/2"), 0, -0.5, 0.5, 0.05),
    }
    return Explorer(view, controls)


def shim_explorer() -> Explorer:
    """Pick the shim for a measured space (lesson 12).

    Returns:
        An explorer. Its controls are the `measured` space and the shims' own `tolerance`.

    Example:
        >>> explorer = shim_explorer()
        >>> explorer.set(measured=3.98)
        >>> explorer.things[0]
        Shim 4 of 8: 3.84 0/-0.02; the gap becomes 0.14 to 0.16.
    """

    def view(measured: float, tolerance: float) -> list[object]:
        shims = Chain("gap = A1 - A2 - K", A1="50 ±0.2", A2="46 ±0.1", K="?").shim_set(
            "K", "0.1..0.2", tolerance
        )
        shim = shims.pick(measured)
        least, most = format_for_fitter(measured - shim.max), format_for_fitter(measured - shim.min)
        label = tr("Shim {number} of {count}", number=shims.index(shim) + 1, count=len(shims))
        verdict = Notice(
            label, tr("{shim}; the gap becomes {least} to {most}.", shim=shim, least=least, most=most)
        )
        return [verdict, drawing.shim_chart(shims, measured)]

    controls = {
        "measured": Slider(tr("Measured space"), 3.97, 3.7, 4.3, 0.01),
        "tolerance": Slider(tr("Shim's tolerance"), 0.02, 0, 0.08, 0.005),
    }
    return Explorer(view, controls)


def designs_explorer() -> Explorer:
    """Compare a new pneumatic cylinder with the present one (lesson 14).

    Returns:
        An explorer. Its controls are the new design's `cost`, `labour`, `mass` and `output`.

    Example:
        >>> explorer = designs_explorer()
        >>> explorer.set(cost=1500)
        >>> "unit cost 1.25" in str(explorer.things[0])
        True
    """
    present = Design(
        cost=1200,
        labour=45,
        mass=2.4,
        blank_mass=4,
        parts=30,
        standard=20,
        unified=1,
        carried_over=2,
        output=3,
    )

    def view(cost: float, labour: float, mass: float, output: float) -> list[object]:
        new = Design(
            cost,
            labour,
            mass,
            blank_mass=2.8,
            parts=13,
            standard=8,
            unified=1,
            carried_over=2,
            output=output,
        )
        comparison = compare_designs(present, new)
        return [Panels(drawing.design_changes(comparison), comparison)]

    controls = {
        "cost": Slider(tr("New cost"), 1080, 600, 2000, 20),
        "labour": Slider(tr("New labour, min"), 27, 10, 70, 1),
        "mass": Slider(tr("New mass, kg"), 2.1, 1, 2.8, 0.1),
        "output": Slider(tr("New force, kN"), 3, 2, 6, 0.1),
    }
    return Explorer(view, controls)
