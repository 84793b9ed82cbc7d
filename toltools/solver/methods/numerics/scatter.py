"""How one member's sizes scatter: their mean, their σ, and the share below a size."""

import math

from toltools.solver.base.numbers import Number, as_fraction
from toltools.solver.core.dimension import Dimension
from toltools.solver.core.process import DISTRIBUTIONS

MAX_RUNS = 10**10  #: assemblies in one simulation


def normal_tail(z: float) -> float:
    """The share of a normal distribution above z standard deviations; accurate however small."""
    return math.erfc(z / math.sqrt(2)) / 2


def mean_of(member: Dimension, offset: float | None = None) -> Number:
    """Where a member's sizes centre: the middle of its field, moved by asymmetry and drift."""
    return (
        member.exact.middle
        + as_fraction(member.process.offset if offset is None else offset) * member.exact.tolerance / 2
    )


def sigma_of(member: Dimension) -> float:
    return member.process.k * member.tolerance / 6


def share_below(member: Dimension, size: float) -> float:
    """The share of a member's parts that are smaller than `size`."""
    return share_below_z(member.distribution, (size - float(mean_of(member))) / sigma_of(member))


def share_below_z(distribution: str, z: float) -> float:
    """The share that lies less than z standard deviations above the mean."""
    if distribution == "normal":
        return normal_tail(-z)
    x = max(-1, min(1, z * DISTRIBUTIONS[distribution] / 3))  # -1 and 1 are the distribution's ends
    return (1 + x) / 2 if distribution == "uniform" else 0.5 + x - x * abs(x) / 2
