"""A fixed compensator: the smallest set of shims that serves every assembly."""

import math
from dataclasses import dataclass
from fractions import Fraction

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr, tr_plural
from toltools.solver.base.libraries import require_library
from toltools.solver.base.numbers import NOISE, Number, format_count, format_percent
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.notation import read_length
from toltools.solver.methods.analysis.statistics import StatisticalResult, rss
from toltools.solver.methods.assembly.compensation import Setting, format_for_fitter
from toltools.solver.methods.design.inward_rounding import rounded_inwards
from toltools.solver.working.shown_as_table import ShownAsTable
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table

MAX_SHIMS = 1000


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Shim(Dimension):
    """One thickness of a set."""

    serves: Dimension  #: the values of the closing member, measured without a shim, that get this one
    share: float  #: of all assemblies


class ShimSet(ShownAsTable, tuple[Shim, ...]):
    """The shims, thinnest first. `step` is the width of the band of assemblies that each one serves."""

    setting: Setting
    step: float
    warnings: tuple[str, ...]

    def pick(self, measured: Number | str) -> Shim:
        """The shim for one assembly.

        Args:
            measured: Its closing member, measured without a shim.

        Raises:
            ToleranceError: If no shim of the set serves that value.

        Example:
            >>> from toltools import Chain
            >>> pack = Chain("A - B - K", A="50 ±0.2", B="46 ±0.1", K="?")
            >>> pack.shim_set("K", "0.1..0.2", shim_tolerance=0.02).pick(4.11)
            4 0/-0.02
        """
        found = self.setting
        value = read_length(tr("The measured value"), measured, found.model.shown_unit)
        for shim in self:
            if shim.serves.min - NOISE <= value <= shim.serves.max + NOISE:
                return shim
        low, high = map(found.in_words, (found.rest.min, found.rest.max))
        raise ToleranceError(
            tr(
                "No shim serves {value}: the set covers {low} to {high}. Check the parts.",
                value=found.in_words(value),
                low=low,
                high=high,
            )
        )

    def table(self) -> Table:
        """Each shim, with the assemblies that it serves."""
        n = self.setting.figure
        rows = [
            (
                number,
                tr("{low} to {high}", low=n(shim.serves.min), high=n(shim.serves.max)),
                shim,
                format_percent(shim.share),
            )
            for number, shim in enumerate(self, 1)
        ]
        return Table([tr("Shim"), tr("Measured without it"), tr("Thickness"), tr("Expected use")], rows)

    def steps(self) -> Steps:
        """The working: the step, the number of shims, and the thinnest."""
        found, n = self.setting, self.setting.figure
        own = abs(found.slope) * self[0].exact.tolerance
        widest, spread = found.required.tolerance - own, found.rest.exact.tolerance
        count = (
            rf"n \ge \frac{{{n(spread)}}}{{{n(widest)}}} = {format_for_fitter(spread / widest)} "
            rf"\Rightarrow n = {len(self)}"
        )
        if len(self) == 1:
            why, further = tr("No compensation is needed: one size suits every assembly."), ""
        else:
            why = tr("An even number was asked for.") if len(self) >= spread / widest + 1 else ""
            further = tr(
                "Each further shim is {step} thicker.", step=found.in_words(self.step / abs(found.slope))
            )
        step = f"s = {n(found.required.tolerance)} - {n(own)} = {n(widest)}"
        steps = [
            Step(Phrase("Largest step"), [step], tr("The required tolerance less the shim's own.")),
            Step(Phrase("Number of shims"), [count], why),
            Step(
                Phrase("Thinnest shim"),
                [found.size_line(tr("upper limit", context="compensator"), *found.thin_end())],
                further,
            ),
            Step(Phrase("The set"), table=self.table()),
        ]
        return Steps([*found.opening(), *steps], self.warnings)


def shim_set(found: Setting, given_tolerance: Fraction | None, even: bool) -> ShimSet:
    """The set starts at the thin end, which makes its thinnest shim as thick as it can be."""
    found, tolerance = found.own_tolerance("shim_tolerance", given_tolerance)
    rest, weight = found.rest.exact, abs(found.slope)
    step = found.required.tolerance - weight * tolerance
    if tolerance < 0 or step <= 0:
        raise ToleranceError(
            tr(
                "shim_tolerance must be from 0 to under {limit}, and is {tolerance}. The shim's own scatter "
                "must leave some of the required tolerance.",
                limit=found.in_words(found.required.tolerance / weight),
                tolerance=found.in_words(tolerance),
            )
        )
    count = max(1, math.ceil(rest.tolerance / step - Fraction(NOISE)))
    if even and count % 2:
        count, step = count + 1, rest.tolerance / (count + 1)
    if count > MAX_SHIMS:
        raise ToleranceError(
            tr_plural(
                "It would take {count} shim; the limit is {limit}. Use an adjuster, or finer shims.",
                "It would take {count} shims; the limit is {limit}. Use an adjuster, or finer shims.",
                count,
                count=format_count(count),
                limit=format_count(MAX_SHIMS),
            )
        )
    start, limit = found.thin_end()
    first = found.size_for(start, limit)
    if first < tolerance:
        raise found.too_thin(first - tolerance)
    way = -1 if found.slope > 0 else 1
    edges = [start + way * min(rest.tolerance, n * step) for n in range(count)] + [
        start + way * rest.tolerance
    ]
    scatter = _scatter(found)
    # Assemblies beyond the ends are rare, and count with the end shims.
    passed = [
        0,
        *(scatter.ppm((float(e), None) if way > 0 else (None, float(e))) / 1e6 for e in edges[1:-1]),
        1,
    ]
    shims = []
    for n in range(count):
        size = found.size(Field(first + n * step / weight, -tolerance, Fraction(0)))
        serves = found.size(Field.between(*sorted(edges[n : n + 2])))
        shim = Shim(size.exact, size.unit, inches=size.inches, serves=serves, share=passed[n + 1] - passed[n])
        shims.append(rounded_inwards(found.as_typed(shim)))
    made = ShimSet(shims)
    made.setting, made.step, made.warnings = found, float(step), found.warnings
    return made


def _scatter(found: Setting) -> StatisticalResult:
    """How the measured value scatters: by RSS where that holds, and otherwise by simulation."""
    try:
        normal = rss(found.model)
        if not normal.warnings and all(m.distribution == "normal" for m in found.model.members.values()):
            return normal
    except ToleranceError:
        pass
    require_library("numpy")
    from toltools.solver.methods.analysis.monte_carlo import monte_carlo

    return monte_carlo(found.model, 400_000, 1, False, {}, None, False)
