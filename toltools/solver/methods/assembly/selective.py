"""Selective assembly: holes and shafts are measured, sorted into groups, and paired group by group."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from toltools.solver.base.errors import ToleranceError
from toltools.solver.base.language import Phrase, tr, tr_plural
from toltools.solver.base.numbers import format_count, format_number, format_percent, round_up
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.field import Field
from toltools.solver.core.result import printed_places
from toltools.solver.methods.numerics.scatter import share_below
from toltools.solver.standards.fits import Fit
from toltools.solver.working import tex
from toltools.solver.working.shown_as_table import ShownAsTable
from toltools.solver.working.steps import Step, Steps
from toltools.solver.working.table import Table

MAX_GROUPS = 1000


@dataclass(frozen=True, repr=False)
class Group(Fit):
    """A fit of its own. The shares say how many of the good holes and shafts fall into it."""

    hole_share: float
    shaft_share: float


class Groups(ShownAsTable, tuple[Group, ...]):
    """The groups, from the smallest parts to the largest."""

    whole: Fit
    required: Field | None  #: as a clearance
    as_interference: bool  #: whether the figures print as an interference
    warnings: tuple[str, ...]

    @property
    def unmatched(self) -> float:
        """The share of the parts that find no partner, when equal numbers of good holes and shafts are made."""
        return max(0.0, 1 - sum(min(group.hole_share, group.shaft_share) for group in self))

    def signed(self, clearance: Field) -> Field:
        """A range of clearances as it prints: with the other sign for an interference."""
        return _signed(clearance, self.as_interference)

    def table(self) -> Table:
        """Each group's sizes, its fit, and its share of the parts."""
        rows = [
            (
                n,
                g.hole,
                g.shaft,
                self._span(g.clearance.exact),
                format_percent(g.hole_share),
                format_percent(g.shaft_share),
            )
            for n, g in enumerate(self, 1)
        ]
        kind = tr("Interference") if self.as_interference else tr("Clearance")
        return Table(
            [tr("Group"), tr("Hole"), tr("Shaft"), kind, tr("Of the holes"), tr("Of the shafts")], rows
        )

    def steps(self) -> Steps:
        """The working: the fit without sorting, the number of groups, and the groups."""
        unsorted, n = self.signed(self.whole.clearance.exact), self.whole.figure
        letter = (
            tr("i", context="symbol of an interference")
            if self.as_interference
            else tr("c", context="symbol of a clearance")
        )
        line = rf"{letter} = {n(unsorted.min)} \;\ldots\; {n(unsorted.max)}"
        steps = [
            Step(
                Phrase("Without sorting"),
                [line],
                tr("Required: {required}.", required=self._span(self.required)) if self.required else "",
            )
        ]
        if len({(group.hole.exact.tolerance, group.shaft.exact.tolerance) for group in self}) == 1:
            steps += self._equal_groups()
        else:
            note = tr(
                "The boundaries are given. Each group of holes is paired with the same group of shafts."
            )
            steps.append(Step(Phrase("Unequal groups"), note=note))
        note = tr("{unmatched} of the parts find no partner.", unmatched=format_percent(self.unmatched))
        return Steps(
            [*steps, Step(Phrase("Groups", context="of sorted parts"), note=note, table=self.table())],
            self.warnings,
        )

    def _span(self, clearance: Field) -> str:
        ends = self.signed(clearance)
        return tr("{low} to {high}", low=self.whole.figure(ends.min), high=self.whole.figure(ends.max))

    def _equal_groups(self) -> list[Step]:
        whole, count, n = self.whole, len(self), self.whole.figure
        widths = [
            rf"{letter} = \frac{{{n(part.tolerance)}}}{{{count}}} = {n(part.tolerance / count)}"
            for letter, part in (("a", whole.hole), ("b", whole.shaft))
        ]
        if not self.required or _fewest(whole, self.required) != count:
            return [
                Step(
                    Phrase("Widths of a group"),
                    widths,
                    tr("The number of groups is given: {count}.", count=count),
                )
            ]
        return [*self._counting(self.required), Step(Phrase("Widths of a group"), widths)]

    def _counting(self, required: Field) -> list[Step]:
        """How the number of groups is found: by the plain formula where that holds, or else by the room."""
        whole, n = self.whole, self.whole.figure
        hole, shaft, ends = whole.hole.exact, whole.shaft.exact, _end_clearances(whole)
        if ends[0] == ends[1] == required.middle and required.tolerance:
            of_hole, of_shaft = (
                _tolerance_of(tr("hole", context="index")),
                _tolerance_of(tr("shaft", context="index")),
            )
            of_required = _tolerance_of(tr("required", context="in a formula"))
            formula = rf"\frac{{{of_hole} + {of_shaft}}}{{{of_required}}}"
            figures = rf"\frac{{{n(hole.tolerance)} + {n(shaft.tolerance)}}}{{{n(required.tolerance)}}}"
            note = tr("The two tolerances are equal, and the fit is centred on the requirement.")
            ratio = (hole.tolerance + shaft.tolerance) / required.tolerance
            return [Step(Phrase("Number of groups"), [self._count_line(formula, figures, ratio)], note)]
        reached, wanted = self.signed(Field.between(min(ends), max(ends))), self.signed(required)
        below, above = (
            f"{n(a)} - {tex.bracketed(n(b))}"
            for a, b in ((reached.min, wanted.min), (wanted.max, reached.max))
        )
        room, smaller = _room(whole, required), min(hole.tolerance, shaft.tolerance)
        note = _ends_sentence(whole, self.as_interference)
        note += " " + tr("The room r is what these two leave to the nearer required limit.")
        steps = [Step(Phrase("Room"), [rf"r = \min({below}, {above}) = {n(room)}"], note)]
        if not smaller:
            return [
                *steps,
                Step(
                    Phrase("Number of groups"),
                    ["n = 1"],
                    tr("One part does not vary, so sorting gains nothing."),
                ),
            ]
        of_smaller = _tolerance_of(tr("smaller", context="in a formula"))
        line = self._count_line(
            rf"\frac{{{of_smaller}}}{{r}}", rf"\frac{{{n(smaller)}}}{{{n(room)}}}", smaller / room
        )
        note = tr("A group of the part with the smaller tolerance must fit into the room.")
        return [*steps, Step(Phrase("Number of groups"), [line], note)]

    def _count_line(self, formula: str, figures: str, ratio: Fraction) -> str:
        """The ratio prints rounded up, so that 4.001 does not read as 4."""
        return (
            rf"n \ge {formula} = {figures} = {format_number(round_up(ratio, 2))} \Rightarrow n = {len(self)}"
        )


def _tolerance_of(index: str) -> str:
    return rf"T_{{\mathrm{{{index}}}}}"


def _signed(clearance: Field, as_interference: bool) -> Field:
    return Field.between(-clearance.max, -clearance.min) if as_interference else clearance


def _ends_sentence(pair: Fit, as_interference: bool) -> str:
    first, last = _end_clearances(pair)
    if as_interference:
        return tr(
            "The smallest hole and the smallest shaft have an interference of {first}, and the largest two "
            "of {last}.",
            first=pair.figure(-first),
            last=pair.figure(-last),
        )
    return tr(
        "The smallest hole and the smallest shaft have a clearance of {first}, and the largest two of "
        "{last}.",
        first=pair.figure(first),
        last=pair.figure(last),
    )


def _end_clearances(pair: Fit) -> tuple[Fraction, Fraction]:
    """Of the two smallest parts, and of the two largest: they share a group however many there are."""
    return pair.hole.exact.min - pair.shaft.exact.min, pair.hole.exact.max - pair.shaft.exact.max


def _room(pair: Fit, required: Field) -> Fraction:
    """What the two end clearances leave to the nearer required limit. Negative if one lies outside."""
    ends = _end_clearances(pair)
    return min(min(ends) - required.min, required.max - max(ends))


def _fewest(pair: Fit, required: Field) -> int | None:
    """The least number of equal groups that will do, if any will.

    The outer groups reach beyond the end clearances by one group of the part with the smaller tolerance.
    """
    room, smaller = _room(pair, required), min(pair.hole.exact.tolerance, pair.shaft.exact.tolerance)
    if room > 0:
        return max(1, math.ceil(smaller / room))
    return 1 if room == smaller == 0 else None


def _hopeless(pair: Fit, required: Field, as_interference: bool) -> ToleranceError:
    first, last = _end_clearances(pair)
    if abs(first - last) >= required.tolerance and first != last:
        mend = tr("The tolerances differ, so the fit changes from group to group: make them equal.")
    elif shift := (first + last) / 2 - required.middle:
        by = format_number(pair.hole.shown(shift), sign=True)
        mend = tr("Sorting narrows a fit but cannot move it: move the shaft's field by {by}.", by=by)
    else:
        mend = tr("Widen the requirement.")
    wanted = _signed(required, as_interference)
    return ToleranceError(
        tr(
            "No number of groups will do. {ends} Both must lie inside {low} to {high}. {mend}",
            ends=_ends_sentence(pair, as_interference),
            low=pair.figure(wanted.min),
            high=pair.figure(wanted.max),
            mend=mend,
        )
    )


def _slices(part: Dimension, count: int, boundaries: Sequence[Fraction]) -> list[tuple[Dimension, float]]:
    """The part's groups, cut at the boundaries or else equally, each with its share of the good parts."""
    size = part.exact
    inner = boundaries or [size.min + size.tolerance * n / count for n in range(1, count)]
    edges = [size.min, *inner, size.max]
    below = [share_below(part, float(edge)) if size.tolerance else n / count for n, edge in enumerate(edges)]
    good = below[-1] - below[0] or 1
    slices = []
    for n in range(count):
        field = Field.between(edges[n], edges[n + 1], size.nominal)
        places = None if printed_places(field, linear=True, inches=part.inches) is None else 4
        group = Dimension(field, prefix=part.prefix, places=places, inches=part.inches)
        slices.append((group, (below[n + 1] - below[n]) / good))
    return slices


def sort_into_groups(
    pair: Fit,
    required: Field | None,
    count: int | None = None,
    boundaries: tuple[Sequence[Fraction], Sequence[Fraction]] = ((), ()),
    as_interference: bool = False,
) -> Groups:
    """The fewest equal groups that meet a clearance, or `count` groups, cut at any `boundaries` that are given."""
    if count is None:
        if required is None:
            raise ToleranceError(
                tr(
                    'Give either clearance= or interference=, as a range such as "0.01..0.06", or the number of groups.'
                )
            )
        if (count := _fewest(pair, required)) is None:
            raise _hopeless(pair, required, as_interference)
    if count > MAX_GROUPS:
        raise ToleranceError(
            tr_plural(
                "It would take {count} group; the limit is {limit}. Widen the requirement.",
                "It would take {count} groups; the limit is {limit}. Widen the requirement.",
                count,
                count=format_count(count),
                limit=format_count(MAX_GROUPS),
            )
        )
    slices = zip(
        _slices(pair.hole, count, boundaries[0]), _slices(pair.shaft, count, boundaries[1]), strict=True
    )
    groups = Groups(Group(hole, shaft, p, q) for (hole, p), (shaft, q) in slices)
    groups.whole, groups.required, groups.as_interference = pair, required, as_interference
    groups.warnings = pair.warnings
    if required and (missed := sum(group.clearance not in Dimension(required) for group in groups)):
        if as_interference:
            groups.warnings += (
                tr_plural(
                    "{missed} of the {count} group misses the required interference.",
                    "{missed} of the {count} groups miss the required interference.",
                    count,
                    missed=missed,
                ),
            )
        else:
            groups.warnings += (
                tr_plural(
                    "{missed} of the {count} group misses the required clearance.",
                    "{missed} of the {count} groups miss the required clearance.",
                    count,
                    missed=missed,
                ),
            )
    return groups
