"""Selective assembly: holes and shafts are measured, sorted into groups, and paired group by group."""

import math
from dataclasses import dataclass
from fractions import Fraction

from toltools.core.dimension import Dimension, Field
from toltools.core.errors import ToleranceError, quoted
from toltools.core.numbers import percent, plain
from toltools.core.result import printed_places
from toltools.core.steps import Step, Steps
from toltools.core.table import Table
from toltools.core.tabular import Tabular
from toltools.methods.statistics import share_below
from toltools.standards.fits import Fit

MAX_GROUPS = 1000


@dataclass(frozen=True, repr=False)
class Group(Fit):
    """A fit of its own. The shares say how many of the good holes and shafts fall into it."""

    hole_share: float
    shaft_share: float


class Groups(Tabular, tuple[Group, ...]):
    """The groups, from the smallest parts to the largest."""

    whole: Fit
    required: Field
    warnings: tuple[str, ...]

    @property
    def unmatched(self) -> float:
        """The share of the parts that find no partner, when equal numbers of good holes and shafts are made."""
        return max(0.0, 1 - sum(min(group.hole_share, group.shaft_share) for group in self))

    def table(self) -> Table:
        rows = [
            (
                n,
                g.hole,
                g.shaft,
                f"{plain(g.min_clearance, 4)} to {plain(g.max_clearance, 4)}",
                percent(g.hole_share),
                percent(g.shaft_share),
            )
            for n, g in enumerate(self, 1)
        ]
        return Table(["Group", "Hole", "Shaft", "Clearance", "Of the holes", "Of the shafts"], rows)

    def steps(self) -> Steps:
        whole, count = self.whole, len(self)
        needs = dict.fromkeys(
            rf"\frac{{{plain(width)}}}{{{plain(room)}}}"
            for width, room in _demands(whole, self.required)
            if room > 0
        )
        least = ", ".join(needs) if len(needs) == 1 else rf"\max({', '.join(needs)})"
        first, last = map(plain, _end_clearances(whole))
        widths = [
            rf"{letter} = \frac{{{plain(part.tolerance)}}}{{{count}}} = {plain(part.tolerance / count, 4)}"
            for letter, part in (("a", whole.hole), ("b", whole.shaft))
        ]
        steps = [
            Step(
                "Without sorting",
                [rf"c = {plain(whole.min_clearance)} \;\ldots\; {plain(whole.max_clearance)}"],
                f"Required: {plain(self.required.min)} to {plain(self.required.max)}.",
            ),
            Step(
                "Number of groups",
                [rf"n \ge {least} \Rightarrow n = {count}"] * (bool(needs) and not self.warnings),
                f"The smallest hole and the smallest shaft have a clearance of {first}, and the largest two of {last}. "
                "A group may be only as wide as the room from there to each required limit.",
            ),
            Step("Widths of a group", widths),
            Step(
                "Groups", note=f"{percent(self.unmatched)} of the parts find no partner.", table=self.table()
            ),
        ]
        return Steps(steps, self.warnings)


def _end_clearances(pair: Fit) -> tuple[Fraction, Fraction]:
    """Of the two smallest parts, and of the two largest: they share a group however many there are."""
    return pair.hole.exact.min - pair.shaft.exact.min, pair.hole.exact.max - pair.shaft.exact.max


def _demands(pair: Fit, required: Field) -> list[tuple[Fraction, Fraction]]:
    """Each tolerance, with the room that its n-th part must fit into."""
    (first, last), a, b = _end_clearances(pair), pair.hole.exact.tolerance, pair.shaft.exact.tolerance
    return [
        (b, first - required.min),
        (a, required.max - first),
        (a, last - required.min),
        (b, required.max - last),
    ]


def _fewest(pair: Fit, required: Field) -> int:
    demands = _demands(pair, required)
    if all(room > 0 or room == width == 0 for width, room in demands):
        return max(1, *(math.ceil(width / room) if room else 1 for width, room in demands))
    first, last = _end_clearances(pair)
    if abs(first - last) >= required.tolerance and first != last:
        mend = "The tolerances differ, so the clearance changes from group to group: make them equal."
    else:
        shift = (first + last) / 2 - required.middle
        mend = f"Sorting narrows a clearance but cannot move it: move the shaft's field by {plain(shift, sign=True)}."
        mend = mend if shift else "Widen the requirement."
    raise ToleranceError(
        f"No number of groups will do. The two smallest parts have a clearance of {plain(first)} and the two largest "
        f"of {plain(last)}, and both must lie inside {plain(required.min)} to {plain(required.max)}. {mend}"
    )


def _slices(part: Dimension, count: int) -> list[tuple[Dimension, float]]:
    size = part.exact
    edges = [size.min + size.tolerance * n / count for n in range(count + 1)]
    below = [share_below(part, float(edge)) if size.tolerance else n / count for n, edge in enumerate(edges)]
    fields = [Field.between(edges[n], edges[n + 1], size.nominal) for n in range(count)]
    good = below[-1] - below[0] or 1
    return [
        (
            Dimension(field, prefix=part.prefix, places=printed_places(field, linear=True) and 4),
            (below[n + 1] - below[n]) / good,
        )
        for n, field in enumerate(fields)
    ]


def sort_into_groups(pair: Fit, required: Field, count: int | None = None) -> Groups:
    """The fewest equal groups that meet the clearance, or just `count` groups."""
    if count is None:
        count = _fewest(pair, required)
        if count > MAX_GROUPS:
            raise ToleranceError(
                f"It would take {count:,} groups; the limit is {MAX_GROUPS:,}. Widen the requirement."
            )
    if count not in range(1, MAX_GROUPS + 1):
        raise ToleranceError(f"groups must be a whole number from 1 to {MAX_GROUPS:,}, not {quoted(count)}.")
    slices = zip(_slices(pair.hole, int(count)), _slices(pair.shaft, int(count)), strict=True)
    groups = Groups(Group(hole, shaft, p, q) for (hole, p), (shaft, q) in slices)
    missed = sum(g.clearance.exact.min < required.min or g.clearance.exact.max > required.max for g in groups)
    groups.whole, groups.required = pair, required
    groups.warnings = (f"{missed} of the {count} groups miss the required clearance.",) * bool(missed)
    return groups
