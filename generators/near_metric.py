"""A complete graph on random points in the unit cube, most of whose arcs are shortest paths.

An arc weighs its length, times 100,000, times a factor of its own from 1 to 1.5, rounded.
"""

import numpy as np
from _drawing import MOST_NODES, require_range

import apsp_bench as ab


@ab.generator("near-metric", size=lambda n, **_: (n, n * (n - 1)))
def near_metric(rng: np.random.Generator, n: int, dimensions: int = 12) -> ab.Graph:
    require_range("near-metric", "n", n, 1, MOST_NODES)
    require_range("near-metric", "dimensions", dimensions, 1, 1000)
    # Imported here, since every family is loaded whenever one is used.
    from scipy.spatial.distance import cdist

    points = rng.random((n, dimensions))
    weights = np.rint(cdist(points, points) * 1e5 * rng.uniform(1, 1.5, (n, n)))
    return ab.Graph.from_arcs(*np.divmod(np.arange(n * n), n), weights.ravel(), n=n)
