"""Surveys a mechanism over its tolerances: proves that it keeps to one branch, or finds where it does not."""

import math
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice, product

from toltools.solver.base.errors import GeometryError
from toltools.solver.base.language import tr
from toltools.solver.core.model import Model
from toltools.solver.formulas import closing, enclosing
from toltools.solver.formulas.enclosing import Enclosure, Ends
from toltools.solver.formulas.evaluation import Arithmetic
from toltools.solver.formulas.intervals import INTERVALS, Interval, widened
from toltools.solver.formulas.loop import Loop, Values

MOST_BOXES = 200  #: tests that one proof may spend. It is a count, so results repeat.

_Sizes = tuple[float, ...]
_Cover = list[tuple[Ends, Enclosure]]


@dataclass(frozen=True)
class Survey:
    """For each loop, boxes that fill the tolerances and in which it has one solution; none without a proof."""

    covers: Mapping[Loop, _Cover]

    @property
    def proven(self) -> bool:
        return all(self.covers.values())

    def arithmetic(self) -> Arithmetic:
        """Intervals that keep to the proven branch, and give bounds even where one test alone fails."""
        if not self.proven:
            return INTERVALS
        return {
            **INTERVALS,
            "solve": lambda *args: _hull(found.result for found in self._enclosures(*args)),
            "solve_slopes": lambda *args: [
                _hull(slopes)
                for slopes in zip(*(found.slopes for found in self._enclosures(*args)), strict=True)
            ],
        }

    def _enclosures(self, loop: Loop, *sizes: Interval) -> list[Enclosure]:
        box, cover = enclosing.ends_of(sizes), self.covers[loop]
        found = enclosing.enclose(loop, box)
        if found and any(
            _within(loop, part, found.centre) and known.holds(found.centre) for part, known in cover
        ):
            return [found]
        return [known for part, known in cover if _overlap(part, box)]


def _hull(parts: Iterable[Interval]) -> Interval:
    lows, highs = zip(*enclosing.ends_of(list(parts)), strict=True)
    return Interval(min(lows), max(highs))


def survey(model: Model) -> Survey:
    """Raises with the sizes at which a loop cannot close, or stands at a dead centre."""
    return _survey(model) if model.formula.loops else Survey({})


@lru_cache(maxsize=16)
def _survey(model: Model) -> Survey:
    covers = {}
    for loop in model.formula.loops:
        scales = [float(model.scale(name)) for name in loop.names]
        members = [model.members[name] for name in loop.names]
        box = tuple((m.min * scale, m.max * scale) for m, scale in zip(members, scales, strict=True))
        roomy = enclosing.ends_of([widened(*ends) for ends in box])
        if not enclosing.enclose(loop, roomy):
            _Hunt(model, loop, box).run()
        covers[loop] = _cover(loop, roomy)
    return Survey(covers)


def _within(loop: Loop, box: Ends, values: Values) -> bool:
    return all(low <= values[name] <= high for name, (low, high) in zip(loop.names, box, strict=True))


def _overlap(one: Ends, other: Ends) -> bool:
    return all(a <= d and c <= b for (a, b), (c, d) in zip(one, other, strict=True))


def _cover(loop: Loop, whole: Ends) -> _Cover:
    """Halve the box until every part passes the test.

    Two halves are on one branch if they have the same solution at one point of the face between them. So each
    part must hold the position at the centre of every larger box that it touches.
    """
    cover: _Cover = []
    waiting: deque[tuple[Ends, list[Values]]] = deque([(whole, [])])
    for _ in range(MOST_BOXES):
        box, centres = waiting.popleft()
        centres = [centre for centre in centres if _within(loop, box, centre)]
        if found := enclosing.enclose(loop, box):
            if not all(map(found.holds, centres)):
                raise GeometryError(
                    tr(
                        "Within the tolerances the mechanism jumps to another branch, or one of its angles moves by "
                        "over half a turn. Narrow the fields."
                    )
                )
            cover.append((box, found))
            if not waiting:
                return cover
            continue
        try:
            centre = closing.close(loop, enclosing.middle_of(box)).values
            waiting += [(half, [*centres, centre]) for half in _halves(loop, box, centre)]
        except ArithmeticError:
            break
    return []


def _halves(loop: Loop, box: Ends, centre: Values) -> Iterator[Ends]:
    """The box, cut across the size that moves the equations most."""
    slopes = [closing.value_and_slopes(part, centre)[1] for part in loop.parts]
    pulls = [
        (high - low) * math.hypot(*(row.get(name, 0) for row in slopes), 1e-3)
        for name, (low, high) in zip(loop.names, box, strict=True)
    ]
    place = pulls.index(max(pulls))
    (low, high), middle = box[place], centre[loop.names[place]]
    for half in ((low, middle), (middle, high)):
        yield (*box[:place], half, *box[place + 1 :])


class _Hunt:
    """Looks for the sizes that bring a loop nearest to a dead centre."""

    def __init__(self, model: Model, loop: Loop, box: Ends) -> None:
        self.model, self.loop, self.box = model, loop, box
        self.least, self.least_at = math.inf, enclosing.middle_of(box)

    def run(self) -> None:
        self.margin(self.least_at)
        for corner in islice(product(*map(dict.fromkeys, self.box)), 64):
            self.margin(corner)
        for _ in range(3):
            before = self.least
            for place, (low, high) in enumerate(self.box):
                if low < high:
                    self.along(place, low, high)
            if self.least > 0.9 * before:
                break
        if self.least < 3 * closing.DEAD:
            raise GeometryError(
                tr(
                    "A dead centre lies within the tolerances, at {sizes}. Two branches meet there, so the "
                    "mechanism may jump from one to the other. Move it away from this position.",
                    sizes=self.described(self.least_at),
                )
            )

    def along(self, place: int, low: float, high: float) -> None:
        """Try one size at eleven values, and again and again round the best of them, while that helps."""
        start = self.least_at
        for _ in range(12):
            step = (high - low) / 10
            sizes = [low + step * count for count in range(11)]
            margins = [self.margin((*start[:place], size, *start[place + 1 :])) for size in sizes]
            best = sizes[margins.index(min(margins))]
            if max(margins) < 1.5 * min(margins):
                return
            low, high = max(low, best - step), min(high, best + step)

    def margin(self, sizes: _Sizes) -> float:
        try:
            margin = closing.close(self.loop, sizes).margin
        except ArithmeticError:
            raise GeometryError(
                tr(
                    "The loop cannot close for some sizes within the tolerances, such as {sizes}. On the way there "
                    "the mechanism reaches a dead centre. Narrow the tolerances, or move it away from this "
                    "position.",
                    sizes=self.described(sizes),
                )
            ) from None
        try:
            closing.result(self.loop, *sizes)
        except ArithmeticError as error:
            raise GeometryError(
                tr(
                    "The geometry ceases to exist within the tolerances, for instance at {sizes}. {error}",
                    sizes=self.described(sizes),
                    error=error,
                )
            ) from None
        if margin < self.least:
            self.least, self.least_at = margin, sizes
        return margin

    def described(self, sizes: _Sizes) -> str:
        inside, model = dict(zip(self.loop.names, sizes, strict=True)), self.model
        return model.describe({n: inside[n] / model.scale(n) for n in model.members if n in inside})
