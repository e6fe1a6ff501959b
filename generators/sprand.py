"""The cycle 0, 1, ..., n-1, 0 and m - n more arcs with random ends; parallel arcs merge.

After SPRAND of Cherkassky, Goldberg and Radzik. Weights are whole numbers from `low` to `high`.
"""

import numpy as np
from _drawing import HEAVIEST, MOST_NODES, require_range, require_weights, with_potential

import apsp_bench as ab


@ab.generator("sprand", size=lambda n, m, **_: (n, m))
def sprand(
    rng: np.random.Generator, n: int, m: int, low: int = 0, high: int = 10_000, potential: int = 0
) -> ab.Graph:
    require_range("sprand", "n", n, 2, MOST_NODES)
    require_range("sprand", "m", m, n)
    require_weights("sprand", low, high)
    require_range("sprand", "potential", potential, 0, HEAVIEST)
    tails = np.append(np.arange(n), rng.integers(0, n, m - n))
    strides = np.append(np.ones(n, np.int64), rng.integers(1, n, m - n))
    weights = rng.integers(low, high, m, endpoint=True)
    return with_potential(rng, ab.Graph.from_arcs(tails, (tails + strides) % n, weights), potential)
