"""Draws members and evaluates a chain on them, one block of assemblies at a time."""

import math
from collections.abc import Iterator, Sequence
from functools import cache, reduce
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from toltools.solver.base.errors import ToleranceError, listed
from toltools.solver.base.language import tr
from toltools.solver.core.model import Model
from toltools.solver.formulas import evaluation
from toltools.solver.methods.numerics import loop_arrays
from toltools.solver.methods.numerics.correlation import Correlation, mixing
from toltools.solver.methods.numerics.scatter import mean_of, normal_tail, sigma_of

Array = NDArray[np.floating[Any]]

_ARRAYS: evaluation.Arithmetic = {
    **{
        name: getattr(np, name)
        for name in ("sqrt", "abs", "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan", "atan2")
    },
    "number": float,
    "pi": lambda: math.pi,
    "sum": lambda terms: reduce(np.add, terms),
    "mul": np.multiply,
    "div": np.divide,
    "pow": np.power,
    "min": lambda *terms: reduce(np.minimum, terms),
    "max": lambda *terms: reduce(np.maximum, terms),
    "hypot": lambda *sides: np.sqrt(sum(side * side for side in sides)),
    "sign": np.sign,
    "is_least": lambda which, terms: 1.0 * (np.argmin(np.broadcast_arrays(*terms), axis=0) == which),
    "solve": lambda loop, *sizes: loop_arrays.result(_ARRAYS, loop, *sizes),
}
_MOST_REDRAWS = 2000


class Sampler:
    """Block number b of a seed is always the same, whichever thread draws it."""

    def __init__(self, model: Model, seed: int, truncate: set[str], correlation: Correlation) -> None:
        self.model, self.seed = model, seed
        members = model.members
        self.means = {name: float(mean_of(member)) for name, member in members.items()}
        self.sigmas = {name: sigma_of(member) for name, member in members.items()}
        #: The limits of each sorted member, in its own standard deviations from its mean.
        self.windows = {
            name: tuple((end - self.means[name]) / sigma for end in (members[name].min, members[name].max))
            for name, sigma in self.sigmas.items()
            if name in truncate and sigma
        }
        self.linked, self.mixing = mixing(correlation, list(members))
        self.alone = [name for name, sigma in self.sigmas.items() if sigma and name not in self.linked]
        if model.formula.linear:
            point = {name: mean_of(member) for name, member in members.items()}
            self.centre = float(model.value(point))
            self.weights = {
                name: float(slope) * self.sigmas[name] for name, slope in model.slopes(point).items()
            }
        # Blocks stay within the processor's cache, and a long formula's arrays within a few megabytes.
        held = len(self.linked) + (0 if model.formula.linear else model.formula.size)
        self.block_size = max(1024, min(49152, 2**19 // max(held, 1)))
        if model.formula.loops:
            # Once glibc has freed one large array, it keeps that much memory at hand. Otherwise it returns
            # every block's memory to the system, and fetching it again takes a third of the time.
            np.empty(2**20)

    def block(self, number: int, size: int) -> Array:
        """The closing member of `size` assemblies; not finite where the geometry is impossible."""
        chance = np.random.Generator(np.random.SFC64(np.random.SeedSequence(self.seed, spawn_key=(number,))))
        if self.model.formula.linear:
            total = np.zeros(size, np.float32)  # deviations only: the large centre is added in full precision
            for name, draws in self._standard_draws(chance, size):
                draws *= self.weights[name]
                total += draws
            return cast(Array, np.add(total, self.centre, dtype=float))
        scales = {name: float(self.model.scale(name)) for name in self.means}
        inputs: dict[str, Any] = {name: mean * scales[name] for name, mean in self.means.items()}
        for name, draws in self._standard_draws(chance, size):
            inputs[name] = inputs[name] + draws.astype(float) * (self.sigmas[name] * scales[name])
        with np.errstate(all="ignore"):
            values = evaluation.trace(self.model.formula, inputs, _ARRAYS)[-1]
        return cast(Array, np.broadcast_to(values, size) / float(self.model.scale()))

    def _standard_draws(self, chance: np.random.Generator, size: int) -> Iterator[tuple[str, Array]]:
        """Every member that varies, drawn with mean 0 and σ 1 before any sorting."""
        groups = [[name] for name in self.alone]
        if self.linked:
            groups.append(self.linked)
        for group in groups:
            draws = self._group(chance, group, size)
            bad = self._outside(group, draws)
            for attempt in range(_MOST_REDRAWS + 1):
                if not bad.size:
                    break
                if attempt == _MOST_REDRAWS:
                    raise ToleranceError(
                        tr(
                            "Hardly any part of {names} lies within its limits. Check cp and shift.",
                            names=listed(group),
                        )
                    )
                again = self._group(chance, group, bad.size)
                draws[:, bad] = again
                bad = bad[self._outside(group, again)]
            yield from zip(group, draws, strict=True)

    def _group(self, chance: np.random.Generator, group: Sequence[str], size: int) -> Array:
        shapes = [self.model.members[name].distribution for name in group]
        if group is self.linked:
            normal = self.mixing @ _normal(chance, len(group) * size).reshape(-1, size)
            return np.array(
                [
                    z if s == "normal" else _shaped(s, np.interp(z, *_normal_table()))
                    for s, z in zip(shapes, normal, strict=True)
                ]
            )
        if shapes == ["normal"]:
            return _normal(chance, size)[None]
        return _shaped(shapes[0], chance.random((1, size)))

    def _outside(self, group: Sequence[str], draws: Array) -> NDArray[np.intp]:
        masks = [
            (z < self.windows[n][0]) | (z > self.windows[n][1])
            for n, z in zip(group, draws, strict=True)
            if n in self.windows
        ]
        return np.flatnonzero(reduce(np.logical_or, masks, np.False_))


def _normal(chance: np.random.Generator, size: int) -> Array:
    """Standard normal draws by Box and Muller's method, in single precision.

    Whole-array logarithms and sines are over twice as fast as NumPy's own draws. The draws reach 6.6σ,
    beyond which 3 in 10¹¹ would lie, and their rounding is far below any run's sampling error.
    """
    pairs = (size + 1) // 2
    bits = chance.bit_generator.random_raw(pairs).view(np.int32)  # signed, which converts faster
    radius, angle = draws = bits.astype(np.float32).reshape(2, pairs)
    radius += 0.5
    np.abs(radius, out=radius)
    radius *= 2.0**-31
    np.log(radius, out=radius)
    radius *= -2
    np.sqrt(radius, out=radius)
    angle *= math.tau * 2.0**-32
    cosine = np.cos(angle)
    np.sin(angle, out=angle)
    angle *= radius
    radius *= cosine
    return cast(Array, draws.ravel()[:size])


def _shaped(distribution: str, shares: Array) -> Array:
    """Even draws from 0 to 1 as a uniform or triangular distribution of σ 1."""
    if distribution == "uniform":
        return (shares - 0.5) * math.sqrt(12)
    return cast(Array, np.copysign(1 - np.sqrt(1 - 2 * np.abs(shares - 0.5)), shares - 0.5) * math.sqrt(6))


@cache
def _normal_table() -> tuple[Array, Array]:
    scores = np.linspace(-8, 8, 8001)
    return scores, np.array([normal_tail(-z) for z in scores])
