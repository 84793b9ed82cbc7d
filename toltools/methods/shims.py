"""A fixed compensator: the smallest set of shims that serves every assembly."""

import math
from dataclasses import dataclass
from fractions import Fraction

from toltools.core.dimension import Dimension, Field
from toltools.core.errors import ToleranceError
from toltools.core.numbers import Number, checked, percent
from toltools.core.result import printed_places
from toltools.core.steps import Step, Steps
from toltools.core.table import Table
from toltools.core.tabular import Tabular
from toltools.methods.compensation import Setting, short
from toltools.methods.statistics import StatisticalResult, rss

MAX_SHIMS = 1000


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Shim(Dimension):
    serves: Dimension  #: the values of the closing member, measured without a shim, that get this one
    share: float  #: of all assemblies


class ShimSet(Tabular, tuple[Shim, ...]):
    """The shims, thinnest first. `step` is the width of the band of assemblies that each one serves."""

    setting: Setting
    step: float
    warnings: tuple[str, ...]

    def pick(self, measured: Number | str) -> Shim:
        """The shim for an assembly that was measured without one."""
        value = checked("The measured value", measured)
        for shim in self:
            if shim.serves.exact.min <= value <= shim.serves.exact.max:
                return shim
        rest = self.setting.rest
        raise ToleranceError(
            f"No shim serves {short(value)}: the set covers {short(rest.min)} to {short(rest.max)}. Check the parts."
        )

    def table(self) -> Table:
        rows = [
            (n, f"{short(s.serves.min)} to {short(s.serves.max)}", s, percent(s.share))
            for n, s in enumerate(self, 1)
        ]
        return Table(["Shim", "Measured without it", "Thickness", "Expected use"], rows)

    def steps(self) -> Steps:
        found = self.setting
        own = abs(found.slope) * self[0].exact.tolerance
        widest, spread = found.required.tolerance - own, found.rest.exact.tolerance
        count = rf"n \ge \frac{{{short(spread)}}}{{{short(widest)}}} = {short(spread / widest)}"
        count += rf" \Rightarrow n = {len(self)}"
        steps = [
            Step(
                "Largest step",
                [f"s = {short(found.required.tolerance)} - {short(own)} = {short(widest)}"],
                "The required tolerance less the shim's own.",
            ),
            Step("Number of shims", [count]),
            Step(
                "Thinnest shim",
                [found.size_line("upper limit", *found.thin_end())],
                f"Each further shim is {short(self.step / abs(found.slope))} thicker.",
            ),
            Step("The set", table=self.table()),
        ]
        return Steps([*found.opening(), *steps], self.warnings)


def shim_set(found: Setting, tolerance: Fraction, even: bool) -> ShimSet:
    """The set starts at the thin end, which makes its thinnest shim as thick as it can be."""
    rest, weight = found.rest.exact, abs(found.slope)
    step = found.required.tolerance - weight * tolerance
    if tolerance < 0 or step <= 0:
        raise ToleranceError(
            f"shim_tolerance must be from 0 to under {short(found.required.tolerance / weight)}: the shim's "
            f"own scatter must leave some of the required tolerance."
        )
    count = max(1, math.ceil(rest.tolerance / step - Fraction(1, 10**9) * (not found.model.formula.linear)))
    if even and count % 2:
        count, step = count + 1, rest.tolerance / (count + 1)
    if count > MAX_SHIMS:
        raise ToleranceError(
            f"It would take {count:,} shims; the limit is {MAX_SHIMS:,}. Use an adjuster, or finer shims."
        )
    start, limit = found.thin_end()
    first = found.size_for(start, limit)
    if first < tolerance:
        raise found.too_thin("The thinnest shim", first - tolerance)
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
    fields = [Field(first + n * step / weight, -tolerance, Fraction(0)) for n in range(count)]
    shims = ShimSet(
        Shim(
            field,
            found.model.members[found.name].unit,
            places=printed_places(field, linear=True),
            serves=Dimension(Field.between(*sorted(edges[n : n + 2]))),
            share=passed[n + 1] - passed[n],
        )
        for n, field in enumerate(fields)
    )
    shims.setting, shims.step, shims.warnings = found, float(step), found.rest.warnings
    return shims


def _scatter(found: Setting) -> StatisticalResult:
    """How the measured value scatters: by RSS where that holds, and otherwise by simulation."""
    try:
        normal = rss(found.model)
        if not normal.warnings and all(m.distribution == "normal" for m in found.model.members.values()):
            return normal
    except ToleranceError:
        pass
    from toltools.methods.monte_carlo import monte_carlo

    return monte_carlo(found.model, 400_000, 1, False, {}, None, False)
