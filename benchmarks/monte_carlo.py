"""Ten members at 10⁷ runs, beside a plain NumPy loop and OpenTURNS; and the memory of 10⁸ runs.

Run it with `uv run --with openturns`.
"""

import tracemalloc

import numpy as np
from timing import median_seconds

from toltools import Chain

RUNS, SIGMA = 10**7, 0.2 / 6
NAMES = [f"A{i}" for i in range(10)]
chain = Chain(" + ".join(NAMES), **dict.fromkeys(NAMES, "10 ±0.1"))


def numpy_loop():
    rng, total = np.random.default_rng(1), np.zeros(RUNS)
    for _ in NAMES:
        total += rng.normal(10, SIGMA, RUNS)
    return total.mean(), total.std()


def open_turns():
    import openturns as ot

    inputs = ot.JointDistribution([ot.Normal(10, SIGMA)] * len(NAMES))
    values = ot.SymbolicFunction(NAMES, [" + ".join(NAMES)])(inputs.getSample(RUNS))
    return values.computeMean(), values.computeStandardDeviation()


tracemalloc.start()
chain.monte_carlo(10**8, seed=1)
print(f"10⁸ runs: {tracemalloc.get_traced_memory()[1] / 1e6:.0f} MB of extra memory at the peak")
tracemalloc.stop()
ours = median_seconds(lambda: chain.monte_carlo(RUNS, seed=1))
print(f"toltools: {ours:.2f} s")
for name, peer, repeats in (("NumPy loop", numpy_loop, 5), ("OpenTURNS", open_turns, 1)):
    theirs = median_seconds(peer, repeats, warm_up=False)
    print(f"{name}: {theirs:.2f} s, {theirs / ours:.1f} times as long")
